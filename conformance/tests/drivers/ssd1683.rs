//! ssd1683 0.3.1: a blocking `SpiDevice`, and bytes in place of a canvas.

use crate::support::*;
use epdsim::VirtualPanel;
use epdsim::hal::{Busy, Delay, Pin, Spi};
use epdsim::kit::{Kit, Picture, Scenario};
use ssd1683::{DeepSleepMode, Display, Interface};
use std::collections::BTreeSet;

/// The crate fills RAM from the last line up, as Good Display's sample does for its mirrored pictures.
fn bottom_row_first(picture: &Picture) -> Vec<u8> {
    let row_bytes = picture.width() as usize / 8;
    picture.bits(is_white).rchunks(row_bytes).collect::<Vec<_>>().concat()
}

struct Rig {
    epd: Display<Spi, Busy, Pin, Pin, Delay>,
    bytes: Vec<u8>,
}

impl Rig {
    fn new(panel: &VirtualPanel) -> Self {
        let interface = Interface::new(panel.spi(), panel.busy(), panel.rst(), panel.dc());
        Self { epd: Display::new(interface, panel.delay(), 400, 300), bytes: Vec::new() }
    }

    fn draw(&mut self, picture: &Picture) {
        self.bytes = picture.bits(is_white);
    }

    fn draw_bottom_up(&mut self, picture: &Picture) {
        self.bytes = bottom_row_first(picture);
    }

    fn refresh(&mut self) {
        self.epd.normal_init().unwrap();
        self.epd.write_all(&self.bytes).unwrap();
        self.epd.normal_update().unwrap();
    }

    fn refresh_fast(&mut self) {
        self.epd.fast_init(false).unwrap();
        self.epd.write_all(&self.bytes).unwrap();
        self.epd.fast_update().unwrap();
    }

    fn refresh_window(&mut self, window: &Picture) {
        let [x, y, width, height] =
            [window.x(), window.y(), window.width(), window.height()].map(|n| n as u16);
        self.epd.part_write(x, y, width, height, &bottom_row_first(window)).unwrap();
        self.epd.part_update().unwrap();
    }
}

fn kit(draw: fn(&mut Rig, &Picture), refresh: fn(&mut Rig)) -> Kit<'static, Rig> {
    Kit::new(named("GDEY042T81"), Rig::new, draw, refresh)
        .sleep(|rig| rig.epd.deep_sleep(DeepSleepMode::PreserveRAM).unwrap())
}

#[test]
fn rows_in_their_usual_order_come_out_mirrored() {
    let report = kit(Rig::draw, Rig::refresh).run();
    assert_listed("ssd1683", &report);
    failure(&report, Scenario::Orientation, "mirrored top to bottom");
}

/// It starts at the end of a window that runs upwards, and one line early. So only the first row is out of place.
#[test]
fn bottom_row_first_with_windows() {
    let report = kit(Rig::draw_bottom_up, Rig::refresh).partial(Rig::refresh_window).run();
    assert_listed("ssd1683, bottom row first, windows", &report);
    let glass = failure(&report, Scenario::OddWindows, "(32 x 13 at 128, 201)").frame();
    let expected = report.outcome(Scenario::OddWindows).expected().unwrap();
    let wrong = expected.pixels().filter(|&(x, y, shade)| glass.shade(x, y) != shade);
    assert_eq!(wrong.map(|(_, y, _)| y).collect::<BTreeSet<_>>(), BTreeSet::from([200, 213]));
}

#[test]
fn bottom_row_first_and_fast() {
    assert_listed("ssd1683, bottom row first, fast", &kit(Rig::draw_bottom_up, Rig::refresh_fast).run());
}
