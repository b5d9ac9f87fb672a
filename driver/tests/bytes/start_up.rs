//! From reset to deep sleep on the five panels whose datasheets are public, against the datasheets' own values.

use embedded_graphics::pixelcolor::BinaryColor;
use epdsim_driver::panels::{Gdeh0213b73, Gdem0154z91, Gdew042c37, Gdew0371w7, Gdey0213b74};
use epdsim_driver::{Frame, Full, Panel, Supports};

use crate::recorder::{self, Event};

fn show_white_and_sleep(panel: impl Supports<Full>) -> Vec<String> {
    let frame =
        Frame::<BinaryColor, _>::new(&panel, vec![0; panel.spec().frame_bytes::<BinaryColor>()]).unwrap();
    let (mut display, recorder) = recorder::display(panel);
    display.refresh(Full, &frame).unwrap();
    display.sleep().unwrap();
    recorder.take_text()
}

/// Good Display, GDEY0213B74, section 7, in the order of the SSD1680 datasheet's section 9.1.
#[test]
#[rustfmt::skip]
fn gdey0213b74() {
    assert_eq!(show_white_and_sleep(Gdey0213b74), [
        "12",          // SW reset
        "01 F9 00 00", // 250 gates, from G0 upwards
        "11 03",       // X then Y, both increasing
        "21 00 80",    // RAM as it is; sources S8 to S167
        "18 80",       // internal temperature sensor
        "44 00 0F", "45 00 00 F9 00", "4E 00", "4F 00 00", "24 FF*4000",
        "44 00 0F", "45 00 00 F9 00", "4E 00", "4F 00 00", "26 FF*4000",
        "3C 05",       // the border follows LUT1
        "22 F7", "20", // clock, analog, temperature, display mode 1, analog off, clock off
        "10 01",       // deep sleep mode 1
    ]);
}

/// Good Display, GDEM0154Z91, section 7. Section 5 belongs to a 200 x 200 module.
#[test]
#[rustfmt::skip]
fn gdem0154z91() {
    assert_eq!(show_white_and_sleep(Gdem0154z91), [
        "12",
        "01 97 00 00", // "Set A[8:0]=0097h"
        "11 03",
        "21 00 80",
        "18 80",
        "44 00 12", "45 00 00 97 00", "4E 00", "4F 00 00", "24 FF*2888",
        "44 00 12", "45 00 00 97 00", "4E 00", "4F 00 00", "26 00*2888", // a clear bit is not red
        "3C 05",
        "22 F7", "20",
        "10 01",
    ]);
}

/// Waveshare, 2.13inch e-Paper V2 specification, section 5.
#[test]
#[rustfmt::skip]
fn gdeh0213b73() {
    assert_eq!(show_white_and_sleep(Gdeh0213b73), [
        "12",
        "74 54", // analog block control
        "7E 3B", // digital block control
        "01 F9 00 00",
        "11 03",
        "18 80",
        "44 00 0F", "45 00 00 F9 00", "4E 00", "4F 00 00", "24 FF*4000",
        "44 00 0F", "45 00 00 F9 00", "4E 00", "4F 00 00", "26 FF*4000",
        "3C 01", // the border follows LUT1; this chip has no bit 2
        "2C 50", "03 15", "04 41 A8 32", "3A 2C", "3B 0B", // GxEPD2's settings and table
        "32 A0 90 50 00*7 50 90 A0 00*7 A0 90 50 00*7 50 90 A0 00*17 0F 0F 00 00 00 0F 0F 00 00 03 0F 0F 00*38",
        "22 C7", "20",
        "10 01",
    ]);
}

/// Good Display, GDEW042C37, section 6.
#[test]
#[rustfmt::skip]
fn gdew042c37() {
    assert_eq!(show_white_and_sleep(Gdew042c37), [
        "00 0F",          // 400 x 300, waveform from OTP, three colours
        "61 01 90 01 2C", // 400 x 300
        "50 F7",          // border floating, DDX 11, 10 lines
        "06 17 17 17",    // booster soft start
        "92", "10 FF*15000",
        "92", "13 FF*15000", // with DDX 11 a set bit is not yellow
        "92", "00 0F",
        "50 77",          // border LUTW
        "04", "12",
        "50 F7",          // border floating
        "02",
        "07 A5",
    ]);
}

/// Good Display, GDEW0371W7, sections 4.2 and 5.
///
/// The reference program is for a waveform in registers, so its PLL and VCOM_DC settings, which a stored
/// waveform brings with it, are not sent. Its PSR of 2Fh is, by section 5, three-colour mode.
#[test]
#[rustfmt::skip]
fn gdew0371w7() {
    assert_eq!(show_white_and_sleep(Gdew0371w7), [
        "00 1F",             // waveform from OTP, black/white
        "61 F0 01 A0",       // as in 4.2
        "50 A1 07",          // border floating, DDX 01, 10 lines
        "06 17 17 1D",       // as in 4.2
        "01 07 07 3F 3F 0D", // as in 4.2
        "92", "13 FF*12480",
        "92", "10 FF*12480",
        "92", "00 1F",
        "50 21 07",          // border LUTKW
        "04", "12",
        "50 A1 07",          // border floating, as in 4.1
        "02",
        "07 A5",
    ]);
}

/// The SSD1680 datasheet's section 9.1 asks for 10 ms after power and 10 ms after the software reset.
#[test]
fn reset_has_the_datasheet_pauses() {
    let (mut display, recorder) = recorder::display(Gdey0213b74.spec());
    display.reset().unwrap();
    let mut events = recorder.take_events();
    events.retain(|event| *event != Event::Delay { ns: 0 });
    let ms = |ms: u32| Event::Delay { ns: ms * 1_000_000 };
    let rst = |high| Event::Reset { high };
    let sw_reset = Event::Transfer { is_data: false, bytes: vec![0x12] };
    assert_eq!(events[..8], [rst(true), ms(10), rst(false), ms(2), rst(true), ms(10), sw_reset, ms(10)]);
}
