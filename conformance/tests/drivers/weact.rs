//! weact-studio-epd 0.1.3: async or blocking, through display-interface-spi.

use crate::support::*;
use display_interface_spi::SPIInterface;
use embedded_hal_bus::spi::ExclusiveDevice;
use epdsim::hal::{Busy, Delay, Pin, Spi};
use epdsim::kit::{Kit, Report, Scenario};
use epdsim::{Panel, Power, RefreshKind, Rule, Shade, VirtualPanel};
use weact_studio_epd::graphics::*;
use weact_studio_epd::*;

type Driver<const VISIBLE: u32, const HEIGHT: u32> =
    DisplayDriver<SPIInterface<Spi, Pin>, Busy, Pin, Delay, 128, VISIBLE, HEIGHT, Color>;

fn driver<const VISIBLE: u32, const HEIGHT: u32>(panel: &VirtualPanel) -> Driver<VISIBLE, HEIGHT> {
    let interface = SPIInterface::new(panel.spi(), panel.dc());
    let mut epd = Driver::new(interface, panel.busy(), panel.rst(), panel.delay());
    run!(epd.init());
    epd
}

fn colours() -> impl Fn(Shade) -> Color {
    only(Shade::Black, Color::Black, Color::White)
}

fn kit<const VISIBLE: u32, const HEIGHT: u32, const BYTES: usize>(
    panel: Panel,
    rotation: DisplayRotation,
) -> Kit<'static, (Driver<VISIBLE, HEIGHT>, DisplayBlackWhite<128, HEIGHT, BYTES>)> {
    Kit::new(
        panel,
        |panel| (driver(panel), DisplayBlackWhite::new()),
        move |(_, canvas), picture| {
            canvas.set_rotation(rotation);
            paint(canvas, picture, colours());
        },
        |(epd, canvas)| run!(epd.full_update(canvas)),
    )
    .sleep_and_wake(
        |(mut epd, canvas)| {
            run!(epd.sleep());
            (epd, canvas)
        },
        |(mut epd, canvas)| {
            run!(epd.wake_up());
            (epd, canvas)
        },
    )
    .rotated(rotation as u8)
}

fn small(rotation: DisplayRotation) -> Report {
    let kit = kit::<122, 250, 4000>(Panel::GDEY0213B74, rotation);
    kit.skip(Scenario::SleepAndWake).skip(Scenario::ColdStart).skip(Scenario::Frost).run()
}

#[test]
fn a_full_and_a_fast_refresh_show_what_was_drawn() {
    let panel = VirtualPanel::new(Panel::GDEY0213B74);
    let (mut epd, mut canvas) = (driver::<122, 250>(&panel), Display213BlackWhite::new());
    let [first, second] = [("WeAct 1", Shade::Black), ("WeAct 2", Shade::White)]
        .map(|(text, disc)| scene(122, 250, text, disc));

    paint(&mut canvas, &first, colours());
    run!(epd.full_update(&canvas));
    panel.frame().assert_shows(&first);
    insta::assert_snapshot!("full", panel.frame());

    paint(&mut canvas, &second, colours());
    run!(epd.fast_update(&canvas));
    panel.frame().assert_shows(&second);
    insta::assert_binary_snapshot!("ghost.png", panel.frame().to_png());
    assert!(panel.frame().rgb(48, 64) < panel.frame().rgb(100, 64), "the disc leaves a ghost");

    run!(epd.sleep());
    assert_eq!(
        (kinds(&panel), panel.power()),
        (vec![RefreshKind::Full, RefreshKind::Partial], Power::Asleep)
    );
    panel.assert_no_errors();
}

#[test]
fn whole_frames_on_the_small_glass() {
    let kit = kit::<122, 250, 4000>(Panel::GDEY0213B74, DisplayRotation::Rotate270);
    assert_listed(
        "weact-studio-epd 2.13, `fast_update`",
        &kit.partial(|(epd, canvas), _| run!(epd.fast_update(canvas))).run(),
    );
}

#[test]
fn windows_on_the_large_glass() {
    let kit =
        kit::<128, 296, 4736>(Panel::GDEY029T94, DisplayRotation::Rotate0).partial(|(epd, _), window| {
            let (x, y, width, height) = (window.x(), window.y(), window.width(), window.height());
            run!(epd.fast_partial_update_from_buffer(&window.bits(is_white), x, y, width, height));
        });
    let report = kit.run();
    assert_listed("weact-studio-epd 2.9, windows", &report);
    failure(&report, Scenario::OddWindows, "(40 x 1 at 0, 7) panicked: assertion failed: start_y < end_y");
}

#[test]
fn red_glass_through_embedded_hal_bus() {
    let kit = Kit::new(
        Panel::GDEY0213Z98,
        |panel| {
            let device = ExclusiveDevice::new(panel.spi_bus(), panel.cs(), panel.delay()).unwrap();
            let interface = SPIInterface::new(device, panel.dc());
            let mut epd =
                WeActStudio213TriColorDriver::new(interface, panel.busy(), panel.rst(), panel.delay());
            run!(epd.init());
            (epd, Display213TriColor::new())
        },
        |(_, canvas), picture| {
            paint(canvas, picture, three_colours(TriColor::White, TriColor::Black, TriColor::Red))
        },
        |(epd, canvas)| run!(epd.full_update(canvas)),
    );
    let kit = kit.sleep(|(epd, _)| run!(epd.sleep())).configure(epdsim::Builder::write_returns_early);
    assert_listed("weact-studio-epd 2.13, red", &kit.run());
}

/// The canvas is 128 wide and the glass 122, so turning it moves the origin off the glass.
#[test]
fn two_rotations_put_the_first_six_lines_off_the_glass() {
    for rotation in [DisplayRotation::Rotate90, DisplayRotation::Rotate180] {
        let report = small(rotation);
        finding(failure(&report, Scenario::Orientation, "moved 6 pixels right"), Rule::InkOffGlass);
    }
    small(DisplayRotation::Rotate0).assert_passed();
}
