//! epdsi 0.9.4: async or blocking, with a controller type for each chip and drawing by pages.

mod ssd1677;
mod uc8253;

use crate::support::*;
use epdsi::prelude::*;
use epdsim::hal::{Busy, Delay, Pin, Spi};
use epdsim::kit::{Kit, Picture, Report, Scenario};
use epdsim::{Fault, Frame, Panel, Rule, Shade, VirtualPanel};
use std::fmt::Debug;

type Bus = SpiBusWrapper<Spi, Pin, Pin, Busy>;

/// Glass that the crate does not list.
struct Glass<const WIDTH: u32, const HEIGHT: u32>;

impl<const WIDTH: u32, const HEIGHT: u32> EpdPanel for Glass<WIDTH, HEIGHT> {
    const WIDTH: u32 = WIDTH;
    const HEIGHT: u32 = HEIGHT;
}

trait Controller: EpdController<Bus, Error: Debug> + Copy + 'static {}
impl<C: EpdController<Bus, Error: Debug> + Copy + 'static> Controller for C {}

struct Rig<C, P> {
    epd: EpdDriver<Bus, C, P>,
    delay: Delay,
    picture: Option<Picture>,
}

impl<C: Controller, P: EpdPanel + 'static> Rig<C, P> {
    fn new(panel: &VirtualPanel, controller: C) -> Self {
        let bus = SpiBusWrapper::new(panel.spi(), panel.dc(), panel.rst(), panel.busy());
        let (mut epd, mut delay) = (EpdDriver::new(bus, controller), panel.delay());
        run!(epd.init(&mut delay));
        Self { epd, delay, picture: None }
    }

    fn kit(panel: Panel, controller: C, refresh: fn(&mut Self)) -> Kit<'static, Self> {
        let draw = |rig: &mut Self, picture: &Picture| rig.picture = Some(picture.clone());
        Kit::new(panel, move |panel| Self::new(panel, controller), draw, refresh)
            .sleep(|rig| run!(rig.epd.sleep(&mut rig.delay)))
    }

    fn write(&mut self, channel: ColorChannel, window: &Picture) {
        let (x, y) = (window.x(), window.y());
        run!(self.epd.set_window(x, y, x + window.width() - 1, y + window.height() - 1));
        run!(self.epd.set_cursor(x, y));
        run!(self.epd.write_frame(channel, &window.bits(is_white)));
    }

    fn refresh_both_planes(&mut self) {
        let picture = self.picture.take().unwrap();
        self.write(ColorChannel::RedYellow, &picture);
        self.write(ColorChannel::BlackWhite, &picture);
        run!(self.epd.refresh(&mut self.delay));
    }

    fn refresh_window(&mut self, window: &Picture) {
        self.write(ColorChannel::BlackWhite, window);
        run!(self.epd.refresh(&mut self.delay));
    }

    fn refresh_red_in_pages(&mut self, polarity: PlanePolarity) {
        let Self { epd, delay, picture } = self;
        let pages = (&mut [0; 1920][..], &mut [0; 1920][..]);
        run!(render_paged_tri_color(epd, delay, ColorChannel::RedYellow, pages, polarity, 64, |page| {
            let colours = three_colours(TriColor::White, TriColor::Black, TriColor::Accent);
            paint(page, picture.as_ref().unwrap(), colours);
        }));
    }

    fn refresh_in_pages(&mut self, picture: &impl Source, rotation: DisplayRotation, page_height: u32) {
        let Self { epd, delay, .. } = self;
        run!(render_paged(epd, delay, ColorChannel::BlackWhite, &mut [0; 4000], page_height, 0xFF, |page| {
            page.set_rotation(rotation);
            paint(page, picture, on_is(Shade::Black));
        }));
    }
}

fn solomon_kit<P: EpdPanel + 'static>(
    panel: Panel,
    variant: Ssd168xVariant,
) -> Kit<'static, Rig<Ssd168xController, P>> {
    let kit = Rig::kit(panel, Ssd168xController::for_panel::<P>(variant), |rig| {
        rig.epd.controller_mut().set_refresh_mode(Ssd168xRefreshMode::Full);
        rig.refresh_both_planes();
    });
    kit.partial(|rig, window| {
        rig.epd.controller_mut().set_refresh_mode(Ssd168xRefreshMode::Partial);
        rig.refresh_window(window);
        // The crate leaves the old picture to its caller.
        rig.write(ColorChannel::RedYellow, window);
        rig.write(ColorChannel::BlackWhite, window);
    })
}

#[test]
fn ssd1680() {
    assert_listed(
        "epdsi SSD1680",
        &solomon_kit::<GDEM0213B74>(Panel::GDEY0213B74, Ssd168xVariant::Ssd1680).run(),
    );
    assert_listed(
        "epdsi SSD1680",
        &solomon_kit::<GDEY0266T90>(named("GDEY0266T90"), Ssd168xVariant::Ssd1680).run(),
    );
}

#[test]
fn ssd1681() {
    assert_listed(
        "epdsi SSD1681",
        &solomon_kit::<Glass<200, 200>>(Panel::GDEY0154D67, Ssd168xVariant::Ssd1681).run(),
    );
}

/// The blocking build gives up on BUSY after a minute, so on red glass it has rows of its own.
fn of_this_build(row: &str) -> String {
    if cfg!(feature = "blocking-drivers") { format!("{row}, blocking") } else { row.into() }
}

#[test]
fn red_glass_in_pages() {
    fn kit<P: EpdPanel + 'static>(
        panel: &str,
        variant: Ssd168xVariant,
    ) -> Kit<'static, Rig<Ssd168xController, P>> {
        let controller = Ssd168xController::for_panel::<P>(variant);
        Rig::kit(named(panel), controller, |rig| rig.refresh_red_in_pages(PlanePolarity::SSD168X))
    }
    let name = &of_this_build("epdsi SSD1680, red, paged");
    assert_listed(name, &kit::<Glass<152, 152>>("GDEM0154Z91", Ssd168xVariant::Ssd1680).run());
    assert_listed(name, &kit::<GDEY0266Z90>("GDEY0266Z90", Ssd168xVariant::Ssd1680).run());
    let name = &of_this_build("epdsi SSD1681, red, paged");
    assert_listed(name, &kit::<GDEM0154Z90>("GDEH0154Z90", Ssd168xVariant::Ssd1681).run());
}

fn gray4(shade: Shade) -> Gray4Color {
    match shade {
        Shade::White => Gray4Color::White,
        Shade::LightGrey => Gray4Color::Light,
        Shade::DarkGrey => Gray4Color::Dark,
        _ => Gray4Color::Black,
    }
}

fn ssd1680_greys<P: EpdPanel + 'static>(panel: &str) -> Report {
    let controller = Ssd1680Controller::for_panel::<P>().with_gray4(P::GRAY4);
    let controller = controller.with_refresh_mode(Ssd168xRefreshMode::Gray4);
    let kit = Rig::<_, P>::kit(named(panel), controller, |Rig { epd, delay, picture }| {
        let pages = (&mut [0; 2400][..], &mut [0; 2400][..]);
        run!(render_paged_gray4(epd, delay, pages, Gray4Polarity::ADAFRUIT_SSD1680, 125, |page| {
            paint(page, picture.as_ref().unwrap(), gray4);
        }));
    });
    kit.shades(GREYS).run()
}

/// The crate's author has seen four greys on this glass.
#[test]
fn ssd1680_greys_raise_no_error() {
    let report = ssd1680_greys::<GDEY0266T90>("GDEY0266T90");
    assert_listed("epdsi SSD1680, greys, paged", &report);
    report.outcome(Scenario::Orientation).panel().unwrap().assert_no_errors();
}

/// Its table has 233 bytes with the frame rates at the end, so the chip reads those as 0: its slowest.
#[test]
fn ssd1680_greys_come_out_too_dark() {
    let report = ssd1680_greys::<GDEM0213B74>("GDEY0213B74");
    assert_listed("epdsi SSD1680, greys, paged", &report);
    let panel = failure(&report, Scenario::Orientation, "dark grey shows as black");
    assert!(finding(panel, Rule::LutLength).message().contains("233"));
    assert_eq!(panel.register(0x32)[144..150], [0; 6]);
}

type UltraChip = Rig<Uc8151dController, Glass<128, 296>>;

/// This controller takes up a mode only when it is set up.
fn set_mode(rig: &mut UltraChip, mode: Uc8151dRefreshMode) {
    if rig.epd.controller().refresh_mode() != mode {
        rig.epd.controller_mut().set_refresh_mode(mode);
        run!(rig.epd.init(&mut rig.delay));
    }
}

#[test]
fn uc8151d() {
    let kit = UltraChip::kit(Panel::GDEW029T5D, Uc8151dController::new(128, 296), |rig| {
        set_mode(rig, Uc8151dRefreshMode::Full);
        rig.refresh_both_planes();
    });
    let kit = kit.partial(|rig, window| {
        set_mode(rig, Uc8151dRefreshMode::Partial);
        rig.refresh_window(window);
    });
    assert_listed("epdsi UC8151D", &kit.run());
}

/// Each page turns about its own height, so only the first page gets any of the picture.
#[test]
fn half_a_turn_is_made_within_the_page() {
    let controller = Ssd1680Controller::for_panel::<GDEM0213B74>();
    let picture = scene(122, 250, "epdsi", Shade::Black);
    let in_pages_of = |lines| {
        let panel = VirtualPanel::new(Panel::GDEY0213B74);
        Rig::<_, GDEM0213B74>::new(&panel, controller).refresh_in_pages(
            &picture,
            DisplayRotation::Rotate180,
            lines,
        );
        panel
    };
    in_pages_of(250).frame().assert_shows(&picture.rotated(2));
    // Line 49 and every line after it fall on line 0, where the last one drawn wins.
    let shown = |x: u32, y: u32| match y {
        0 => picture.shade(121 - x, 249),
        1..50 => picture.shade(121 - x, 49 - y),
        _ => Shade::White,
    };
    in_pages_of(50).frame().assert_shows(&Frame::from_shades(122, 250, shown));

    let kit = Rig::<_, GDEM0213B74>::kit(Panel::GDEY0213B74, controller, |rig| {
        let picture = rig.picture.take().unwrap();
        rig.refresh_in_pages(&picture, DisplayRotation::Rotate180, 50);
    });
    failure(&kit.rotated(2).run(), Scenario::Orientation, "from line 50 down, the glass is all white");
}

#[test]
fn a_stuck_busy_line() {
    let panel = VirtualPanel::new(Panel::GDEY0213B74);
    let Rig { mut epd, mut delay, .. } = Rig::<_, GDEM0213B74>::new(&panel, Ssd1680Controller::new(122, 250));
    panel.inject(Fault::BusyStuck);
    // The blocking build gives up after a minute; the async one has no time-out.
    #[cfg(feature = "blocking-drivers")]
    assert!(epd.refresh(&mut delay).is_err() && (60..62).contains(&panel.elapsed().as_secs()));
    #[cfg(not(feature = "blocking-drivers"))]
    hang(|| run!(epd.refresh(&mut delay)));
    finding(&panel, Rule::BusyStuck);
}
