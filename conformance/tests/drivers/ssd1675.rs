//! ssd1675 0.5.0: embedded-hal 0.2, with the size and the waveform from its caller.

use crate::support::*;
use epdsim::kit::{Kit, Scenario};
use epdsim::{Panel, Rule};
use ssd1675::{Builder, Color, Dimensions, Display, GraphicDisplay, Interface, Rotation};

/// A table of our own in the SSD1675A's layout: 30 frames the wrong way, and then 30 the right way.
const TABLE: [u8; 70] = {
    let mut table = [0; 70];
    (table[0], table[7], table[14], table[21]) = (0x90, 0x60, 0x90, 0x60);
    (table[35], table[36]) = (30, 30);
    table
};

fn kit(panel: Panel) -> epdsim::kit::Report {
    Kit::new(
        panel,
        |panel| {
            // It never drives its chip select, so the bus must: that takes an `SpiDevice`.
            let interface = Interface::new(panel.spi(), panel.cs(), panel.busy(), panel.dc(), panel.rst());
            let config = Builder::new().dimensions(Dimensions { rows: 250, cols: 128 }).lut(&TABLE);
            let config = config.dummy_line_period(0x30).gate_line_width(0x0A).rotation(Rotation::Rotate270);
            let display = Display::new(interface, config.build().unwrap());
            let mut display = GraphicDisplay::new(display, [0xFF; 4000], [0; 4000]);
            display.reset(&mut panel.delay()).unwrap();
            (display, panel.delay())
        },
        |(display, _), picture| {
            paint_07(display, picture, three_colours(Color::White, Color::Black, Color::Red))
        },
        |(display, delay)| display.update(delay).unwrap(),
    )
    .sleep(|(display, _)| display.deep_sleep().unwrap())
    .rotated(3)
    .run()
}

#[test]
fn scenarios() {
    let report = kit(Panel::GDEH0213B72);
    assert_listed("ssd1675", &report);
    let panel = report.outcome(Scenario::Orientation).panel().unwrap();
    assert_eq!(commands_breaking(panel, Rule::ParameterCount), [0x4F]);
    assert_eq!(panel.register(0x01), [250, 0, 0], "251 gates, where 249 would ask for 250");
}

#[test]
fn a_70_byte_table_draws_nothing_on_the_later_chip() {
    let report = kit(Panel::GDEH0213B73);
    let panel = failure(&report, Scenario::Orientation, "the glass did not change");
    assert!(finding(panel, Rule::NoWaveform).help().contains("GDEH0213B72"));
}
