//! epd-datafuri 0.1.1: a blocking `SpiDevice`. Each refresh resets the chip, and ends with `sleep`.
//!
//! It is written for Adafruit's MagTag, whose two kinds of glass are not built in. The nearest stand in.

use crate::support::*;
use embedded_graphics::pixelcolor::Gray2;
use epd_datafuri::displays::{adafruit_thinkink_290_mfgn as solomon, adafruit_thinkink_290_t5 as ultrachip};
use epd_datafuri::prelude::*;
use epdsim::kit::{Kit, Scenario};
use epdsim::{Panel, Rule, Shade};

/// The crate documents 1 as light grey and 2 as dark grey, the other way round from embedded-graphics.
fn documented_grey(shade: Shade) -> Gray2 {
    gray2(match shade {
        Shade::DarkGrey => Shade::LightGrey,
        Shade::LightGrey => Shade::DarkGrey,
        _ => shade,
    })
}

/// The two modules have the same methods, but share no trait for them.
macro_rules! mono_kit {
    ($module:ident, $panel:expr) => {
        Kit::new(
            $panel,
            |panel| {
                let epd = $module::ThinkInk2in9Mono::new(panel.spi(), panel.busy(), panel.dc(), panel.rst());
                (epd.unwrap(), panel.delay(), $module::Display2in9Mono::new())
            },
            |(_, _, canvas), picture| paint(canvas, picture, on_is(Shade::White)),
            |(epd, delay, canvas)| epd.update_and_display(canvas.buffer(), delay).unwrap(),
        )
        .sleep(|_| ())
        .rotated(3)
    };
}

macro_rules! grey_kit {
    ($module:ident, $panel:expr) => {
        Kit::new(
            $panel,
            |panel| {
                let epd = $module::ThinkInk2in9Gray2::new(panel.spi(), panel.busy(), panel.dc(), panel.rst());
                (epd.unwrap(), panel.delay(), $module::Display2in9Gray2::new())
            },
            |(_, _, canvas), picture| paint(canvas, picture, documented_grey),
            |(epd, delay, canvas)| {
                epd.update_gray2_and_display(canvas.high_buffer(), canvas.low_buffer(), delay).unwrap()
            },
        )
        .sleep(|_| ())
        .rotated(3)
        .shades(GREYS)
    };
}

#[test]
fn ssd1680_mono() {
    assert_listed("epd-datafuri SSD1680, mono", &mono_kit!(solomon, Panel::GDEM029T94).run());
}

#[test]
fn ssd1680_greys() {
    assert_listed("epd-datafuri SSD1680, greys", &grey_kit!(solomon, Panel::GDEM029T94).run());
}

#[test]
fn il0373_mono_writes_only_the_old_plane() {
    let report = mono_kit!(ultrachip, Panel::GDEW029T5D).run();
    assert_listed("epd-datafuri IL0373, mono", &report);
    let panel = failure(&report, Scenario::Orientation, "wrong");
    assert!(
        finding(panel, Rule::RamOverflow).message().contains("230 lines"),
        "it sends no resolution either"
    );
    let noise = finding(panel, Rule::UninitialisedRam);
    assert!(noise.help().contains("13h") && noise.help().contains("no data at all"), "{noise}");
}

#[test]
fn il0373_greys_asks_for_384_gates() {
    // Its table has the timing of Waveshare's for the GDEW042T2, so the film gets that panel's speed.
    let glass = Panel::from_toml("extends = 'BADGER2040'\nname = 'MagTag'\nink_speed = 1.7").unwrap();
    let report = grey_kit!(ultrachip, glass).run();
    assert_listed("epd-datafuri IL0373, greys", &report);
    let panel = failure(&report, Scenario::SleepAndWake, "not in deep sleep");
    assert!(finding(panel, Rule::ResolutionTooLarge).message().contains("384"));
}
