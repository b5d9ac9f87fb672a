//! The modules for three-colour glass. Each is drawn on with the canvas type that it comes with.

use super::*;
use epd_waveshare::color::TriColor;
use epd_waveshare::{epd1in54c, epd2in7b, epd2in13bc, epd2in66b, epd5in83b_v2, epd7in5b_v2};

/// The black plane and the coloured plane.
type Planes = [Vec<u8>; 2];

pub(super) trait Module: WaveshareThreeColorDisplay<Spi, Busy, Pin, Pin, Delay> + 'static {}
impl<E: WaveshareThreeColorDisplay<Spi, Busy, Pin, Pin, Delay> + 'static> Module for E {}

impl<E: Module> Rig<E> {
    fn display(&mut self) {
        self.epd.display_frame(&mut self.spi, &mut self.delay).unwrap();
    }
}

fn colour_kit<E: Module>(panel: &str, planes: fn(&Rig<E>, &Picture) -> Planes) -> Kit<'static, Rig<E>> {
    colour_kit_with(panel, planes, Rig::display)
}

fn colour_kit_with<E: Module>(
    panel: &str,
    planes: fn(&Rig<E>, &Picture) -> Planes,
    refresh: fn(&mut Rig<E>),
) -> Kit<'static, Rig<E>> {
    let draw = move |rig: &mut Rig<E>, picture: &Picture| {
        let [black, colour] = planes(rig, picture);
        rig.epd.update_color_frame(&mut rig.spi, &mut rig.delay, &black, &colour).unwrap();
    };
    Kit::new(named(panel), Rig::new, draw, refresh).sleep_and_wake(Rig::sleep, Rig::wake)
}

/// For a module whose canvas has two colours: one canvas for each plane.
fn two_canvases<E: WaveshareDisplay<Spi, Busy, Pin, Pin, Delay>>(rig: &Rig<E>, picture: &Picture) -> Planes {
    let is_yellow = picture.pixels().any(|(_, _, shade)| shade == Shade::Yellow);
    let colour = if is_yellow { Shade::Yellow } else { Shade::Red };
    [rig.plane(picture, Shade::Black), rig.plane(picture, colour)]
}

/// For a module whose canvas has three.
macro_rules! one_canvas {
    ($canvas:ty) => {
        |_, picture| {
            let mut canvas = <$canvas>::default();
            paint(&mut canvas, picture, three_colours(TriColor::White, TriColor::Black, TriColor::Chromatic));
            [canvas.bw_buffer().to_vec(), canvas.chromatic_buffer().to_vec()]
        }
    };
}

#[test]
fn epd1in54c() {
    let kit = colour_kit::<epd1in54c::Epd1in54c<_, _, _, _, _>>("GDEW0154C39", two_canvases);
    assert_listed("epd-waveshare 0.6 `epd1in54c`", &kit.run());
}

#[test]
fn epd2in9bc() {
    for panel in ["GDEW029Z10", "GDEW029Z13"] {
        assert_listed("epd-waveshare 0.6 `epd2in9bc`", &colour_kit::<Epd2in9bc>(panel, two_canvases).run());
    }
}

#[test]
fn epd2in13bc_sets_the_bit_that_it_should_clear_for_red() {
    type Epd = epd2in13bc::Epd2in13bc<Spi, Busy, Pin, Pin, Delay>;
    let report = colour_kit::<Epd>("GDEW0213Z16", one_canvas!(epd2in13bc::Display2in13bc)).run();
    assert_listed("epd-waveshare 0.6 `epd2in13bc`", &report);
    failure(&report, Scenario::Orientation, "white shows as red");

    let report = colour_kit::<Epd>("GDEW0213Z16", two_canvases).run();
    assert_listed("epd-waveshare 0.6 `epd2in13bc`, two canvases", &report);
}

#[test]
fn epd2in66b() {
    let kit = colour_kit::<epd2in66b::Epd2in66b<_, _, _, _, _>>(
        "GDEY0266Z90",
        one_canvas!(epd2in66b::Display2in66b),
    );
    assert_listed("epd-waveshare 0.6 `epd2in66b`", &kit.run());
}

#[test]
fn epd2in7b_sends_the_black_and_the_white_table_in_each_other_s_place() {
    let report = colour_kit::<epd2in7b::Epd2in7b<_, _, _, _, _>>("GDEW027C44", two_canvases).run();
    assert_listed("epd-waveshare 0.6 `epd2in7b`", &report);
    failure(&report, Scenario::Orientation, "black shows as white, white shows as black");
}

#[test]
fn epd5in83b_v2() {
    type Epd = epd5in83b_v2::Epd5in83<Spi, Busy, Pin, Pin, Delay>;
    let kit = colour_kit::<Epd>("GDEW0583Z83", one_canvas!(epd5in83b_v2::Display5in83));
    assert_listed("epd-waveshare 0.6 `epd5in83b_v2`", &kit.run());
}

/// `display_frame` does not wait for its refresh, and `update_color_frame` does not wait before it writes.
#[test]
fn epd7in5b_v2_needs_its_caller_to_wait() {
    type Epd = epd7in5b_v2::Epd7in5<Spi, Busy, Pin, Pin, Delay>;
    let planes: fn(&Rig<Epd>, &Picture) -> Planes = one_canvas!(epd7in5b_v2::Display7in5);
    let report = only_scenario(Scenario::Orientation, colour_kit("GDEW075Z08", planes)).run();
    finding(failure(&report, Scenario::Orientation, "the glass did not change"), Rule::CommandWhileBusy);

    let kit = colour_kit_with("GDEW075Z08", planes, |rig| {
        rig.display();
        rig.epd.wait_until_idle(&mut rig.spi, &mut rig.delay).unwrap();
    });
    assert_listed("epd-waveshare 0.6 `epd7in5b_v2`, with waits", &kit.run());
}
