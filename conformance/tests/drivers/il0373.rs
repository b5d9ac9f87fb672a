//! il0373 0.2.0: an `SpiBus` with its own chip select, which it may share with a memory chip.

use crate::support::*;
use epdsim::hal::{self, Busy, Pin};
use epdsim::kit::{Kit, Scenario};
use epdsim::{Panel, Power, Rule, Shade, VirtualPanel};
use il0373::{Builder, Color, Dimensions, Display, DisplayInterface, GraphicDisplay, Interface, Rotation};
use il0373::{SpiSramBus, SramDisplayInterface, SramGraphicDisplay};
use std::time::Duration;

type Driver = GraphicDisplay<'static, Interface<hal::SpiBus, Pin, Busy, Pin, Pin>>;

fn display<I: DisplayInterface<Error = hal::Error>>(panel: &VirtualPanel, interface: I) -> Display<I> {
    let config = Builder::new().dimensions(Dimensions { rows: 296, cols: 128 }).rotation(Rotation::Rotate90);
    let mut display = Display::new(interface, config.build().unwrap());
    display.reset(&mut panel.delay()).unwrap();
    display
}

fn driver(panel: &VirtualPanel) -> Driver {
    let interface = Interface::new(panel.spi_bus(), (panel.cs(), panel.busy(), panel.dc(), panel.rst()));
    GraphicDisplay::new(display(panel, interface), vec![0; 4736].leak(), vec![0; 4736].leak())
}

fn colours() -> impl Fn(Shade) -> Color {
    three_colours(Color::White, Color::Black, Color::Red)
}

/// `update` does not wait, so its caller must.
fn pause(panel: &VirtualPanel) {
    panel.advance(Duration::from_secs(75));
}

fn kit(after_update: fn(&VirtualPanel)) -> Kit<'static, (Driver, VirtualPanel)> {
    Kit::new(
        Panel::GDEW029Z13,
        |panel| (driver(panel), panel.clone()),
        |(epd, _), picture| paint(epd, picture, colours()),
        move |(epd, panel)| {
            epd.update().unwrap();
            after_update(panel);
        },
    )
    .sleep(|(epd, _)| epd.deep_sleep().unwrap())
    .rotated(1)
}

#[test]
fn with_a_pause_it_draws_but_deep_sleep_waits_for_the_wrong_level() {
    let report = kit(pause).run();
    assert_listed("il0373", &report);
    let panel = failure(&report, Scenario::SleepAndWake, "a wait that can never end");
    let stuck = finding(panel, Rule::BusyStuck);
    assert!(stuck.help().contains("invert the polarity"), "{stuck}");
}

#[test]
fn without_a_pause_the_second_picture_is_lost() {
    let report = kit(|_| ()).run();
    finding(failure(&report, Scenario::Orientation, "the glass did not change"), Rule::CommandWhileBusy);
}

/// Sent one by one, since the inverted wait of `deep_sleep` never lets them reach an idle chip.
#[test]
fn its_power_off_and_sleep_are_other_opcodes() {
    use il0373::command::Command;
    let panel = VirtualPanel::new(Panel::GDEW029Z13);
    let mut epd = driver(&panel);
    Command::PowerOff.execute(epd.interface()).unwrap();
    Command::DeepSleep.execute(epd.interface()).unwrap();
    panel.advance(Duration::from_secs(120));
    assert_eq!(commands_breaking(&panel, Rule::ParameterCount), [0x03]);
    assert_eq!(commands_breaking(&panel, Rule::UnknownCommand), [0x08]);
    assert_eq!(panel.power(), Power::HighVoltage);
    finding(&panel, Rule::LeftPowered);
}

#[test]
fn it_never_flushes_before_it_moves_chip_select() {
    let report = kit(pause).configure(epdsim::Builder::write_returns_early).run();
    finding(failure(&report, Scenario::Orientation, "wrong"), Rule::PartialWord);
}

fn draw_through_sram(read_sends_buffer: bool) -> (VirtualPanel, epdsim::Frame) {
    let panel = VirtualPanel::new(Panel::GDEW029Z13);
    let (bus, sram_select) = bus_with_sram(&panel, read_sends_buffer);
    let bus = SpiSramBus::new(bus, (panel.cs(), sram_select));
    let interface = SramDisplayInterface::new(bus, (panel.busy(), panel.dc(), panel.rst()));
    let mut epd = SramGraphicDisplay::new(display(&panel, interface));
    let picture = scene(296, 128, "il0373", Shade::Red);
    paint(&mut epd, &picture, colours());
    epd.update().unwrap();
    (panel, picture.rotated(1))
}

#[test]
fn it_draws_from_a_memory_chip_on_the_same_bus() {
    let (panel, picture) = draw_through_sram(true);
    panel.frame().assert_shows(&picture);
    panel.assert_no_errors();
}

/// It sends the opcodes of both planes with `SpiBus::read`.
#[test]
fn the_memory_chip_needs_a_bus_whose_read_sends_its_buffer() {
    let (panel, picture) = draw_through_sram(false);
    assert_ne!(panel.frame().flat(), picture);
    assert!(commands_breaking(&panel, Rule::ParameterCount).contains(&0x00));
}
