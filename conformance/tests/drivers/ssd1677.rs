//! ssd1677 0.1.0: a blocking `SpiDevice`, and a builder for each register.
//!
//! Its errors do not implement `Debug`, so they cannot be unwrapped.

use crate::support::*;
use epdsim::Rule;
use epdsim::hal::{Busy, Delay, Pin, Spi};
use epdsim::kit::{Kit, Picture, Scenario};
use ssd1677::{Builder, DeepSleepMode, Dimensions, Display, Interface, RefreshMode, Region, UpdateRegion};

struct Rig {
    epd: Display<Interface<Spi, Pin, Pin, Busy>>,
    delay: Delay,
    bytes: Vec<u8>,
}

/// With the crate's default settings, as in its README.
fn kit() -> Kit<'static, Rig> {
    Kit::new(
        named("GDEQ0426T82"),
        |panel| {
            let config = Builder::new().dimensions(Dimensions::new(480, 800).unwrap()).build().unwrap();
            let interface = Interface::new(panel.spi(), panel.dc(), panel.rst(), panel.busy());
            let mut rig =
                Rig { epd: Display::new(interface, config), delay: panel.delay(), bytes: Vec::new() };
            assert!(rig.epd.reset(&mut rig.delay).is_ok());
            rig
        },
        |rig, picture| rig.bytes = picture.bits(is_white),
        |rig| assert!(rig.epd.update(&rig.bytes, &[], &mut rig.delay).is_ok()),
    )
    .sleep(|rig| assert!(rig.epd.deep_sleep(&mut rig.delay, DeepSleepMode::default()).is_ok()))
}

fn refresh_window(rig: &mut Rig, window: &Picture) {
    let [x, y, width, height] = [window.x(), window.y(), window.width(), window.height()].map(|n| n as u16);
    let update = UpdateRegion {
        region: Region::new(x, y, width, height),
        black_buffer: &window.bits(is_white),
        red_buffer: &[],
        mode: RefreshMode::Partial,
    };
    assert!(rig.epd.update_region(update, &mut rig.delay).is_ok());
}

#[test]
fn full_refreshes() {
    assert_listed("ssd1677", &kit().run());
}

/// The table has rows of 16 bytes, where the chip's have 10. No phase that has a voltage has any frames.
#[test]
fn its_partial_table_drives_nothing() {
    let report = kit().partial(refresh_window).run();
    assert_listed("ssd1677, windows", &report);
    finding(failure(&report, Scenario::OddWindows, "the glass did not change"), Rule::NoWaveform);
}
