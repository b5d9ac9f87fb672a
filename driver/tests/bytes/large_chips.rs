//! The SSD1683, SSD1677, UC8179 and UC8253, against the command tables of their datasheets.

use embedded_graphics::{prelude::*, primitives::Rectangle};
use epdsim_driver::panels::{Gdeq0426t82, Gdey037t03, Gdey042t81, Gdey042z98, Gdey075t7, Gdey075z08};
use epdsim_driver::{Config, Fast, Full, Mode, Partial, Waveform};

use crate::recorder;

#[test]
#[rustfmt::skip]
fn the_ssd1683_hides_the_old_picture_from_a_full_refresh() {
    let frame = Gdey042t81::frame();
    let (mut display, recorder) = recorder::display(Gdey042t81);
    display.refresh(Full, &frame).unwrap();
    assert_eq!(recorder.take_text(), [
        "12",
        "01 2B 01 00", // 300 gates
        "11 03",
        "18 80",
        "44 00 31", "45 00 00 2B 01", "4E 00", "4F 00 00", "24 FF*15000",
        "44 00 31", "45 00 00 2B 01", "4E 00", "4F 00 00", "26 FF*15000",
        "3C 01",       // this chip has no bit 2
        "21 40 00",    // red RAM is bypassed as 0; a single chip
        "22 F7", "20",
    ]);
    display.refresh(Fast, &frame).unwrap();
    // The temperature is one byte.
    assert_eq!(recorder.take_text()[10..], ["3C 01", "21 40 00", "1A 6E", "22 D7", "20"]);
    display.refresh(Partial, &frame).unwrap();
    assert_eq!(recorder.take_text()[5..9], ["3C 80", "21 00 00", "22 FF", "20"]);
}

#[test]
fn the_ssd1683_keeps_red_on_red_glass() {
    let (mut display, recorder) = recorder::display(Gdey042z98);
    display.refresh(Fast, &Gdey042z98::frame()).unwrap();
    assert_eq!(recorder.take_text()[13..], ["26 00*15000", "3C 01", "1A 5A", "22 D7", "20"]);
}

/// Only the layout of display mode 2 has four rows (section 6.6).
#[test]
fn the_ssd1683_plays_greys_in_display_mode_2() {
    const GREY: Waveform = Waveform::table(6000, &[(0x32, &[0; 227])]);
    let (mut display, recorder) = recorder::display(Gdey042t81::SPEC.with_waveform(Mode::Grey, GREY));
    display.refresh(Mode::Grey, &epdsim_driver::panels::Gdew042t2::grey_frame()).unwrap();
    assert_eq!(recorder.take_text()[15..], ["21 00 00", "32 00*227", "22 CF", "20"]);
}

#[test]
#[rustfmt::skip]
fn the_ssd1677_counts_x_in_pixels_and_reversed_glass_counts_y_down() {
    let frame = Gdeq0426t82::frame();
    let (mut display, recorder) = recorder::display(Gdeq0426t82);
    display.refresh(Full, &frame).unwrap();
    assert_eq!(recorder.take_text(), [
        "12",
        "01 DF 01 02",       // 480 gates, SM = 1
        "11 01",             // X up, Y down
        "18 80",
        "0C AE C7 C3 C0 80", // booster level 2
        "44 00 00 1F 03", "45 DF 01 00 00", "4E 00 00", "4F DF 01", "24 FF*48000",
        "44 00 00 1F 03", "45 DF 01 00 00", "4E 00 00", "4F DF 01", "26 FF*48000",
        "3C 01",
        "22 F7", "20",
    ]);
    // Columns 400 to 599, and rows 371 to 409, which are lines 108 down to 70.
    let spot = Rectangle::new(Point::new(403, 371), Size::new(195, 39));
    display.refresh(Partial, frame.window(spot)).unwrap();
    assert_eq!(recorder.take_text()[..4], ["44 90 01 57 02", "45 6C 00 46 00", "4E 90 01", "4F 6C 00"]);

    let mut display = display.sleep().unwrap().wake();
    assert_eq!(recorder.take_text(), ["10 03"]);
    assert_eq!(display.refresh(Partial, &frame), Ok(Mode::Full), "that sleep loses RAM");
}

#[test]
#[rustfmt::skip]
fn the_uc8179_has_ten_bit_columns() {
    let frame = Gdey075t7::frame();
    let (mut display, recorder) = recorder::display(Gdey075t7);
    display.refresh(Full, &frame).unwrap();
    assert_eq!(recorder.take_text(), [
        "00 1F",
        "61 03 20 01 E0", // 800 x 480
        "50 A1 07",       // border floating, DDX 01, 10 lines
        "01 07 07 3F 3F 09",
        "06 17 17 28 17",
        "92", "13 FF*48000",
        "92", "10 FF*48000",
        "92", "00 1F",
        "50 21 07",       // border LUTKW
        "E0 00",          // the temperature is the sensor's
        "04", "12",
        "50 A1 07",
        "02",
    ]);
    let corner = Rectangle::new(Point::new(784, 478), Size::new(16, 2));
    display.refresh(Partial, frame.window(corner)).unwrap();
    let sent = recorder.take_text();
    assert_eq!(sent[..3], ["91", "90 03 10 03 1F 01 DE 01 DF 01", "13 FF*4"]);
    assert_eq!(sent[7..11], ["E0 02", "E5 6E", "04", "12"]);
}

#[test]
fn the_uc8179_in_three_colours() {
    let (mut display, recorder) = recorder::display(Gdey075z08);
    display.refresh(Fast, &Gdey075z08::frame()).unwrap();
    // With DDX 11 a set bit is not red. The border plays LUTW.
    let expected =
        ["10 FF*48000", "92", "13 FF*48000", "92", "00 0F", "50 13 07", "E0 02", "E5 5A", "04", "12"];
    assert_eq!(recorder.take_text()[6..16], expected);
}

/// The recorder has no BUSY wire, so the driver waits for almost two minutes after a refresh of 26 s.
#[test]
fn a_long_blind_wait_does_not_keep_the_high_voltage_on() {
    let (display, recorder) = recorder::display(Gdey075z08);
    display.with_config(Config::new().keep_power_on()).refresh(Full, &Gdey075z08::frame()).unwrap();
    // AUTO with A5h is PON, DRF and POF.
    assert_eq!(recorder.take_text()[12..], ["E0 00", "17 A5"]);

    let (display, recorder) = recorder::display(Gdey042z98);
    display.with_config(Config::new().keep_power_on()).refresh(Full, &Gdey042z98::frame()).unwrap();
    assert_eq!(recorder.take_text()[15..], ["22 F7", "20"]);
}

#[test]
fn the_uc8253_gets_a_soft_reset_between_two_refreshes() {
    const SET_UP: [&str; 3] = ["00 1F 0D", "61 F0 01 A0", "50 D7"];
    let frame = Gdey037t03::frame();
    let (mut display, recorder) = recorder::display(Gdey037t03);
    display.refresh(Full, &frame).unwrap();
    assert_eq!(recorder.take_text()[..3], SET_UP);
    for _ in 0..2 {
        assert_eq!(display.refresh(Partial, &frame), Ok(Mode::Partial));
        let sent = recorder.take_text();
        assert_eq!(sent[0], "00 1E 0D");
        assert_eq!(sent[1..4], SET_UP);
    }
}

#[test]
fn tables_are_padded_to_each_chip_s_own_length() {
    const SHORT: Waveform = Waveform::table(500, &[(0x20, &[1]), (0x21, &[1]), (0x22, &[1])]);
    let (mut display, recorder) = recorder::display(Gdey075t7::SPEC.with_waveform(Mode::Full, SHORT));
    display.refresh(Full, &Gdey075t7::frame()).unwrap();
    assert_eq!(recorder.take_text()[13..16], ["20 01 00*59", "21 01 00*41", "22 01 00*59"]);

    let (mut display, recorder) = recorder::display(Gdey037t03::SPEC.with_waveform(Mode::Full, SHORT));
    display.refresh(Full, &Gdey037t03::frame()).unwrap();
    assert_eq!(recorder.take_text()[11..14], ["20 01 00*55", "21 01 00*41", "22 01 00*55"]);
}
