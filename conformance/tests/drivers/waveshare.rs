//! epd-waveshare 0.6.0: a blocking `SpiDevice` and a delay, lent to each call.

mod colour;
mod first_generation;
mod large;

use crate::support::*;
use epd_waveshare::graphics::VarDisplay;
use epd_waveshare::prelude::*;
use epd_waveshare::{epd1in54_v2, epd2in9_v2, epd2in9bc, epd2in9d, epd2in13_v2, epd4in2};
use epdsim::hal::{Busy, Delay, Pin, Spi};
use epdsim::kit::{Kit, Picture, Scenario};
use epdsim::{Frame, Panel, Power, RefreshKind, Rule, Shade, VirtualPanel};

type Epd1in54 = epd1in54_v2::Epd1in54<Spi, Busy, Pin, Pin, Delay>;
type Epd2in13 = epd2in13_v2::Epd2in13<Spi, Busy, Pin, Pin, Delay>;
type Epd2in9 = epd2in9_v2::Epd2in9<Spi, Busy, Pin, Pin, Delay>;
type Epd2in9bc = epd2in9bc::Epd2in9bc<Spi, Busy, Pin, Pin, Delay>;
type Epd2in9d = epd2in9d::Epd2in9d<'static, Spi, Busy, Pin, Pin, Delay>;
type Epd4in2 = epd4in2::Epd4in2<Spi, Busy, Pin, Pin, Delay>;

struct Rig<E> {
    epd: E,
    spi: Spi,
    delay: Delay,
    /// What was drawn, and what was drawn before that.
    new: Vec<u8>,
    old: Vec<u8>,
}

impl<E: WaveshareDisplay<Spi, Busy, Pin, Pin, Delay>> Rig<E> {
    /// `Some(0)` makes each wait a bare spin; otherwise it polls every 10 ms.
    fn polling(panel: &VirtualPanel, every_us: Option<u32>) -> Self {
        let (mut spi, mut delay) = (panel.spi(), panel.delay());
        let epd = E::new(&mut spi, panel.busy(), panel.dc(), panel.rst(), &mut delay, every_us).unwrap();
        Self { epd, spi, delay, new: Vec::new(), old: Vec::new() }
    }

    fn new(panel: &VirtualPanel) -> Self {
        Self::polling(panel, None)
    }

    fn plane(&self, picture: &impl Source, ink: Shade) -> Vec<u8> {
        let (width, height) = (self.epd.width(), self.epd.height());
        let mut buffer = vec![0xFF; epd_waveshare::buffer_len(width as usize, height as usize)];
        let mut canvas = VarDisplay::new(width, height, &mut buffer, false).unwrap();
        paint(&mut canvas, picture, only(ink, Color::Black, Color::White));
        buffer
    }

    fn draw(&mut self, picture: &impl Source) {
        let new = self.plane(picture, Shade::Black);
        self.old = std::mem::replace(&mut self.new, new);
    }

    fn refresh(&mut self) {
        self.epd.update_and_display_frame(&mut self.spi, &self.new, &mut self.delay).unwrap();
    }

    fn refresh_window(&mut self, window: &Picture) {
        let Self { epd, spi, delay, .. } = self;
        let (x, y, width, height) = (window.x(), window.y(), window.width(), window.height());
        epd.update_partial_frame(spi, delay, &window.bits(is_white), x, y, width, height).unwrap();
        epd.display_frame(spi, delay).unwrap();
    }

    fn sleep(mut self) -> Self {
        self.epd.sleep(&mut self.spi, &mut self.delay).unwrap();
        self
    }

    fn wake(mut self) -> Self {
        self.epd.wake_up(&mut self.spi, &mut self.delay).unwrap();
        self
    }
}

fn kit<E>(panel: Panel, refresh: fn(&mut Rig<E>)) -> Kit<'static, Rig<E>>
where
    E: WaveshareDisplay<Spi, Busy, Pin, Pin, Delay> + 'static,
{
    Kit::new(panel, Rig::new, Rig::draw, refresh).sleep_and_wake(Rig::sleep, Rig::wake)
}

impl Rig<Epd2in9> {
    fn refresh_both_planes(&mut self) {
        self.epd.update_old_frame(&mut self.spi, &self.new, &mut self.delay).unwrap();
        self.refresh();
    }

    fn quick(&mut self) {
        self.epd.update_and_display_new_frame(&mut self.spi, &self.new, &mut self.delay).unwrap();
    }
}

#[test]
fn a_full_and_a_quick_refresh_show_what_was_drawn() {
    let panel = VirtualPanel::new(Panel::GDEM029T94);
    let mut rig = Rig::<Epd2in9>::new(&panel);
    let [first, second] = [("Waveshare 1", Shade::Black), ("Waveshare 2", Shade::White)]
        .map(|(text, disc)| scene(128, 296, text, disc));

    rig.draw(&first);
    rig.refresh_both_planes();
    panel.frame().assert_shows(&first);
    insta::assert_snapshot!("full", panel.frame());

    rig.draw(&second);
    rig.quick();
    panel.frame().assert_shows(&second);
    insta::assert_binary_snapshot!("ghost.png", panel.frame().to_png());

    rig.sleep();
    assert_eq!(
        (kinds(&panel), panel.power()),
        (vec![RefreshKind::Full, RefreshKind::Partial], Power::Asleep)
    );
    panel.assert_no_errors();
}

#[test]
fn an_ultrachip_refresh_may_outlast_the_program() {
    let panel = VirtualPanel::new(Panel::GDEW042T2);
    let (mut rig, picture) = (Rig::<Epd4in2>::new(&panel), scene(400, 300, "epd4in2", Shade::Black));
    rig.draw(&picture);
    rig.refresh();
    assert!(panel.is_busy() && panel.frame_now().count(Shade::Black) == 0);
    panel.frame().assert_shows(&picture);
    insta::assert_binary_snapshot!("epd4in2.png", panel.frame().to_png());
    panel.assert_no_errors();
}

#[test]
fn a_bare_spin_ends_at_the_edge_and_polling_within_10_ms_of_it() {
    for (every_us, late_by_us) in [(Some(0), 1), (None, 10_001)] {
        let panel = VirtualPanel::new(Panel::GDEY0213B74);
        let mut rig = Rig::<Epd2in13>::polling(&panel, every_us);
        rig.draw(&scene(122, 250, "spin", Shade::Black));
        rig.refresh();
        let refresh = panel.refreshes()[0];
        assert!((panel.elapsed() - refresh.start() - refresh.busy()).as_micros() <= late_by_us);
    }
}

fn epd2in13_kit() -> Kit<'static, Rig<Epd2in13>> {
    kit(Panel::GDEY0213B74, |rig| {
        rig.epd.set_refresh(&mut rig.spi, &mut rig.delay, RefreshLut::Full).unwrap();
        rig.refresh();
    })
}

#[test]
fn epd2in13_quick() {
    let kit = epd2in13_kit().partial(|rig, _| {
        rig.epd.set_refresh(&mut rig.spi, &mut rig.delay, RefreshLut::Quick).unwrap();
        rig.refresh();
    });
    let report = kit.run();
    assert_listed("epd-waveshare 0.6 `epd2in13_v2`, quick", &report);
    let panel = failure(&report, Scenario::SleepAndWake, "not in deep sleep");
    assert_eq!(commands_breaking(panel, Rule::SleepWhileBusy), [0x10]);
    assert_eq!(commands_breaking(panel, Rule::UnknownCommand), [0x3A, 0x3B]);
    assert!(finding(panel, Rule::LutLength).message().contains("159"));
}

#[test]
fn epd2in13_opens_a_window_a_byte_too_wide() {
    let report = epd2in13_kit().partial(Rig::refresh_window).run();
    assert_listed("epd-waveshare 0.6 `epd2in13_v2`, windows", &report);
    let panel = failure(&report, Scenario::OddWindows, "lines of 3 bytes go to a RAM window of 4");
    finding(panel, Rule::ShortWrite);
}

/// Only `wake_up` loads the full table again after a quick refresh.
fn epd2in9_kit() -> Kit<'static, Rig<Epd2in9>> {
    kit(Panel::GDEM029T94, |rig| {
        rig.epd.wake_up(&mut rig.spi, &mut rig.delay).unwrap();
        rig.refresh_both_planes();
    })
}

#[test]
fn epd2in9_quick() {
    assert_listed(
        "epd-waveshare 0.6 `epd2in9_v2`, quick",
        &epd2in9_kit().partial(|rig, _| rig.quick()).run(),
    );
}

#[test]
fn epd2in9_keeps_the_quick_table_for_the_next_full_refresh() {
    let kit = kit(Panel::GDEM029T94, Rig::refresh_both_planes).partial(|rig, _| rig.quick());
    let report = kit.skip(Scenario::ManyPartials).run();
    let panel = failure(&report, Scenario::OddWindows, "`refresh` of the second picture");
    assert_eq!(kinds(panel).last(), Some(&RefreshKind::Partial));
}

#[test]
fn epd2in9_gives_the_x_counter_pixels_for_bytes() {
    let report = epd2in9_kit().partial(Rig::refresh_window).run();
    assert_listed("epd-waveshare 0.6 `epd2in9_v2`, windows", &report);
    let panel = failure(&report, Scenario::OddWindows, "`partial` number 1");
    assert_eq!((panel.register(0x44), panel.register(0x4E)), (vec![5, 8], vec![40]));
    assert!(finding(panel, Rule::InvalidWindow).help().contains("pixels"));
}

#[test]
fn epd1in54() {
    let report = kit(Panel::GDEY0154D67, Rig::<Epd1in54>::refresh).partial(Rig::refresh_window).run();
    assert_listed("epd-waveshare 0.6 `epd1in54_v2`, windows", &report);
    failure(&report, Scenario::OddWindows, "sheared");
}

/// Its wait passes while the chip is busy, and hangs once it is idle.
#[test]
fn epd2in9d_has_busy_the_wrong_way_round() {
    assert_listed("epd-waveshare 0.6 `epd2in9d`", &kit(Panel::GDEW029T5D, Rig::<Epd2in9d>::refresh).run());

    let panel = VirtualPanel::new(Panel::GDEW029T5D);
    let mut rig = Rig::<Epd2in9d>::new(&panel);
    panel.advance(std::time::Duration::from_secs(1));
    rig.draw(&scene(128, 296, "epd2in9d", Shade::Black));
    let message = hang(|| rig.refresh());
    assert!(message.contains("low") && message.contains("interface.rs"), "{message}");
}

#[test]
fn epd4in2_quick() {
    let kit = kit(Panel::GDEW042T2, |rig: &mut Rig<Epd4in2>| {
        rig.epd.set_lut(&mut rig.spi, &mut rig.delay, Some(RefreshLut::Full)).unwrap();
        rig.refresh();
    });
    let kit = kit.partial(|Rig { epd, spi, delay, new, old }, _| {
        epd.set_lut(spi, delay, Some(RefreshLut::Quick)).unwrap();
        epd.update_old_frame(spi, old, delay).unwrap();
        epd.update_and_display_new_frame(spi, new, delay).unwrap();
    });
    assert_listed("epd-waveshare 0.6 `epd4in2`, quick", &kit.run());
}

#[test]
fn epd4in2_quick_windows_send_nine_stray_bytes() {
    let panel = VirtualPanel::new(Panel::GDEW042T2);
    let mut rig = Rig::<Epd4in2>::new(&panel);
    rig.draw(&Frame::from_shades(400, 300, |_, _| Shade::White));
    rig.refresh();
    let Rig { epd, spi, delay, .. } = &mut rig;
    epd.set_lut(spi, delay, Some(RefreshLut::Quick)).unwrap();
    epd.update_partial_old_frame(spi, delay, &[0xFF; 20], 16, 30, 16, 10).unwrap();
    epd.update_partial_new_frame(spi, delay, &[0x00; 20], 16, 30, 16, 10).unwrap();
    epd.display_frame(spi, delay).unwrap();
    let is_inside = |x, y| (16..32).contains(&x) && (30..40).contains(&y);
    panel.frame().assert_shows(&Frame::from_shades(400, 300, |x, y| {
        if is_inside(x, y) { Shade::Black } else { Shade::White }
    }));
    assert!(finding(&panel, Rule::RamOverflow).effect().contains("last 9"));
    panel.assert_no_errors();
}

/// The end of the window is worked out from `x & 0xf8`, which drops bit 8.
#[test]
fn epd4in2_windows_from_x_256_end_before_they_start() {
    let report = kit(Panel::GDEW042T2, Rig::<Epd4in2>::refresh).partial(Rig::refresh_window).run();
    assert_listed("epd-waveshare 0.6 `epd4in2`, windows", &report);
    finding(failure(&report, Scenario::OddWindows, "(8 x 5 at 392, 295)"), Rule::InvalidWindow);
    // The manual shows this report; the table and the reason are the kit's own words.
    for line in report.to_string().lines().take(10) {
        assert_in_page("kit.md", line);
    }
}
