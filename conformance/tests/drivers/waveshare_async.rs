//! epd-waveshare-async 0.3.2: async, with the parts behind the crate's own traits.

use crate::support::*;
use embedded_graphics::{pixelcolor::BinaryColor, prelude::*, primitives::Rectangle};
use embedded_hal::digital::PinState;
use epd_waveshare_async::epd2in9_v2::*;
use epd_waveshare_async::hw::*;
use epd_waveshare_async::{DisplayPartial, DisplaySimple, Sleep, Wake};
use epdsim::kit::{Kit, Picture, Report, Scenario};
use epdsim::{Panel, Shade, VirtualPanel, hal};
use pollster::block_on;

struct Board(hal::Pin, hal::Pin, hal::Busy, hal::Delay);

impl ErrorHw for Board {
    type Error = hal::Error;
}

impl SpiHw for Board {
    type Spi = hal::Spi;
}

impl DcHw for Board {
    type Dc = hal::Pin;
    fn dc(&mut self) -> &mut hal::Pin {
        &mut self.0
    }
}

impl ResetHw for Board {
    type Reset = hal::Pin;
    fn reset(&mut self) -> &mut hal::Pin {
        &mut self.1
    }
}

impl BusyHw for Board {
    type Busy = hal::Busy;
    fn busy(&mut self) -> &mut hal::Busy {
        &mut self.2
    }
    fn busy_when(&self) -> PinState {
        DEFAULT_BUSY_WHEN
    }
}

impl DelayHw for Board {
    type Delay = hal::Delay;
    fn delay(&mut self) -> &mut hal::Delay {
        &mut self.3
    }
}

type Rig<B> = (Epd2In9V2<Board, StateReady>, hal::Spi, B);

fn init<B>(panel: &VirtualPanel, mode: RefreshMode, buffer: B) -> Rig<B> {
    let (epd, mut spi) =
        (Epd2In9V2::new(Board(panel.dc(), panel.rst(), panel.busy(), panel.delay())), panel.spi());
    (block_on(epd.init(&mut spi, mode)).unwrap(), spi, buffer)
}

fn with_sleep<B: 'static>(kit: Kit<'static, Rig<B>>) -> Kit<'static, Rig<B>> {
    kit.sleep_and_wake(
        |(epd, mut spi, buffer)| (block_on(epd.sleep(&mut spi)).unwrap(), spi, buffer),
        |(epd, mut spi, buffer)| (block_on(epd.wake(&mut spi)).unwrap(), spi, buffer),
    )
}

fn kit(
    mode: RefreshMode,
    draw: fn(&mut Epd2In9BinaryBuffer, &Picture),
) -> Kit<'static, Rig<Epd2In9BinaryBuffer>> {
    with_sleep(Kit::new(
        Panel::GDEM029T94,
        move |panel| init(panel, mode, new_binary_buffer()),
        move |(_, _, buffer), picture| draw(buffer, picture),
        move |(epd, spi, buffer)| {
            block_on(epd.set_refresh_mode(spi, mode)).unwrap();
            block_on(epd.write_base_framebuffer(spi, buffer)).unwrap();
            block_on(epd.display_framebuffer(spi, buffer)).unwrap();
        },
    ))
}

fn by_pixels(buffer: &mut Epd2In9BinaryBuffer, picture: &Picture) {
    paint(buffer, picture, on_is(Shade::White));
}

#[test]
fn full_and_partial() {
    let kit = kit(RefreshMode::Full, by_pixels).partial(|(epd, spi, buffer), _| {
        block_on(epd.set_refresh_mode(spi, RefreshMode::Partial)).unwrap();
        block_on(epd.display_framebuffer(spi, buffer)).unwrap();
    });
    assert_listed("epd-waveshare-async `Full`, `Partial`", &kit.run());
}

#[test]
fn full_slow() {
    assert_listed("epd-waveshare-async `FullSlow`", &kit(RefreshMode::FullSlow, by_pixels).run());
}

fn greys(bypass: fn() -> Bypass) -> Report {
    let kit = Kit::new(
        Panel::GDEM029T94,
        |panel| init(panel, RefreshMode::Gray2, new_gray2_buffer()),
        |(_, _, buffer), picture| paint(buffer, picture, gray2),
        move |(epd, spi, buffer)| {
            block_on(epd.set_ram_bypass(spi, bypass(), bypass())).unwrap();
            block_on(epd.display_framebuffer(spi, buffer)).unwrap();
        },
    );
    with_sleep(kit).shades(GREYS).run()
}

/// `Gray2::BLACK` is sent as two zeros, and row 0 of the table ends by driving towards white.
#[test]
fn four_greys_come_out_as_a_negative() {
    let report = greys(|| Bypass::Normal);
    assert_listed("epd-waveshare-async `Gray2`", &report);
    failure(&report, Scenario::Orientation, "black shows as white");
}

#[test]
fn four_greys_with_both_planes_inverted() {
    assert_listed("epd-waveshare-async `Gray2`, inverted", &greys(|| Bypass::Inverted));
}

/// It rounds the left edge up with `x + x % 8`, which is a whole byte only for multiples of 4.
#[test]
fn fill_solid_smears_unless_its_left_edge_is_a_multiple_of_4() {
    for left in 8..16 {
        let panel = VirtualPanel::new(Panel::GDEM029T94);
        let (mut epd, mut spi, mut buffer) = init(&panel, RefreshMode::Full, new_binary_buffer());
        let area = Rectangle::new(point(left, 10), Size::new(60, 20));
        let Ok(()) = buffer.fill_solid(&area, BinaryColor::On);
        block_on(epd.display_framebuffer(&mut spi, &buffer)).unwrap();
        let is_right =
            panel.frame().pixels().all(|(x, y, shade)| is_white(shade) == area.contains(point(x, y)));
        assert_eq!(is_right, left % 4 == 0, "at x = {left}");
        panel.assert_no_errors();
    }
}

/// The fault is in the buffer, so no rule can see it, but a picture drawn in runs does.
#[test]
fn the_kit_sees_the_smear() {
    let kit = kit(RefreshMode::Full, |buffer, picture| {
        let pixels: Vec<_> = picture.pixels().collect();
        for run in pixels.chunk_by(|a, b| (a.1, a.2) == (b.1, b.2)) {
            let (x, y, shade) = run[0];
            let Ok(()) = buffer.fill_solid(
                &Rectangle::new(point(x, y), Size::new(run.len() as u32, 1)),
                is_white(shade).into(),
            );
        }
    });
    failure(&kit.run(), Scenario::Orientation, "wrong").assert_no_warnings();
}
