//! The modules for black/white glass on the SSD1677 and the UC8179.

use super::*;
use epd_waveshare::{epd3in7, epd5in83_v2, epd7in5_hd, epd7in5_v2};

#[test]
fn epd3in7_sleeps_with_ultrachip_s_commands() {
    type Epd = epd3in7::EPD3in7<Spi, Busy, Pin, Pin, Delay>;
    let report = kit(named("ED037TC1"), Rig::<Epd>::refresh).run();
    assert_listed("epd-waveshare 0.6 `epd3in7`", &report);
    let panel = failure(&report, Scenario::SleepAndWake, "not in deep sleep");
    assert_eq!(commands_breaking(panel, Rule::UnknownCommand), [0x50, 0x02, 0x07]);
}

#[test]
fn epd7in5_hd_starts_at_the_end_of_its_window() {
    type Epd = epd7in5_hd::Epd7in5<Spi, Busy, Pin, Pin, Delay>;
    let report = kit(named("WAVESHARE-7IN5-HD"), Rig::<Epd>::refresh).run();
    assert_listed("epd-waveshare 0.6 `epd7in5_hd`", &report);
    failure(&report, Scenario::Orientation, "moved 1 pixel up").assert_no_errors();
}

/// These modules set the chip to take a set bit for black, while their canvas sets it for white.
fn check_negative<E: WaveshareDisplay<Spi, Busy, Pin, Pin, Delay> + 'static>(module: &str, panel: &str) {
    let as_drawn = only_scenario(Scenario::ColdStart, kit(named(panel), Rig::<E>::refresh)).run();
    failure(&as_drawn, Scenario::ColdStart, "black shows as white, white shows as black");

    let draw_negative = |rig: &mut Rig<E>, picture: &Picture| rig.new = rig.plane(picture, Shade::White);
    let kit = Kit::new(named(panel), Rig::new, draw_negative, Rig::refresh);
    let report = kit.sleep_and_wake(Rig::sleep, Rig::wake).run();
    assert_listed(&format!("epd-waveshare 0.6 `{module}`, inverted"), &report);
}

#[test]
fn epd5in83_v2() {
    check_negative::<epd5in83_v2::Epd5in83<_, _, _, _, _>>("epd5in83_v2", "GDEW0583T8");
}

#[test]
fn epd7in5_v2() {
    check_negative::<epd7in5_v2::Epd7in5<_, _, _, _, _>>("epd7in5_v2", "GDEW075T7");
}
