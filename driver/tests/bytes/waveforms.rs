//! The tables as they go out, against the flat form in which their vendors print them.

use embedded_graphics::pixelcolor::{BinaryColor, Gray2};
use epdsim_driver::panels::*;
use epdsim_driver::{Chip, Color, Frame, Ink, Mode, Spec, Waveform};

use crate::recorder;

fn sent<C: Color>(spec: Spec, mode: Mode) -> Vec<String> {
    let frame = Frame::<C, _>::new(spec, vec![0; spec.frame_bytes::<C>()]).unwrap();
    let (mut display, recorder) = recorder::display(spec);
    if mode == Mode::Partial {
        display.assume_shown(&frame).unwrap();
    }
    assert_eq!(display.refresh(mode, &frame), Ok(mode));
    recorder.take_text()
}

#[track_caller]
fn assert_sends(spec: Spec, mode: Mode, expected: &[&str]) {
    let sent = if mode == Mode::Grey { sent::<Gray2>(spec, mode) } else { sent::<BinaryColor>(spec, mode) };
    assert!(sent.windows(expected.len()).any(|run| run == expected), "{sent:#?}");
}

#[test]
#[rustfmt::skip]
fn solomon_tables_have_their_chips_layout() {
    assert_sends(Gdeh0213b72::SPEC, Mode::Full, &[
        "2C 55", "03 15", "04 41 A8 32", "3A 30", "3B 0A",
        "32 80 60 40 00*4 10 60 20 00*4 80 60 40 00*4 10 60 20 00*11 03 03 00 00 02 09 09 00 00 02 03 03 00 00 02 00*20",
        "22 C7",
    ]);
    assert_sends(Gdeh0213b72::SPEC, Mode::Partial, &["32 00*7 80 00*6 40 00*20 0A 00*34", "22 C7"]);
    assert_sends(Gdeh0213b73::SPEC, Mode::Partial, &["32 00*10 80 00*9 40 00*29 0A 00*49", "22 CF"]);
    assert_sends(Gdem029t94::SPEC, Mode::Partial, &[
        "32 00 40 00*10 80 80 00*10 40 40 00*11 80 00*22 0A 00*5 02 01 00*6 01 00*69 22*6 00 00 00",
        "3F 22", "03 17", "04 41 B0 32", "2C 36", "22 CF",
    ]);
    assert_sends(Gdey0213b74::SPEC, Mode::Grey, &[
        "32 40 48 80 00*9 08 48 10 00*9 02 48 04 00*9 20 48 01 00*21 0A 19 00 03 08 00 00 14 01 00 14 01 00 03 \
         0A 03 00 08 19 00 00 01 00*5 01 00*56 22*6 00 00 00",
        "3F 22", "03 17", "04 41 00 32", "2C 1C", "22 C7",
    ]);
}

#[test]
fn ultrachip_tables_are_padded_to_their_length() {
    let expected = [
        "20 00 19 01 00 00 01 00*38",
        "21 00 19 01 00 00 01 00*36",
        "22 80 19 01 00 00 01 00*36",
        "23 40 19 01 00 00 01 00*36",
        "24 00 19 01 00 00 01 00*36",
        "04",
    ];
    assert_sends(Gdew029t5d::SPEC, Mode::Partial, &expected);
}

#[test]
fn a_forced_temperature_replaces_the_sensor_for_its_mode_only() {
    assert_sends(Gdey0213b74::SPEC, Mode::Fast, &["1A 64 00", "22 D7", "20"]);

    let spec = Spec::new("mine", Chip::Uc8151d, 104, 212, Ink::BlackWhite, Waveform::built_in(5000))
        .with_waveform(Mode::Fast, Waveform::built_in_at(2000, 90));
    assert_sends(spec, Mode::Fast, &["E0 02", "E5 5A", "04"]);
    assert_sends(spec, Mode::Full, &["E0 00", "04"]);
}

#[test]
fn an_ultrachip_is_reset_between_a_table_and_a_stored_waveform() {
    let (mut display, recorder) = recorder::display(Gdew042t2::SPEC);
    let resets = [Mode::Full, Mode::Full, Mode::Partial, Mode::Fast, Mode::Full, Mode::Full].map(|mode| {
        display.refresh(mode, &Gdew042t2::frame()).unwrap();
        recorder.take_events().contains(&recorder::Event::Reset { high: false })
    });
    assert_eq!(resets, [true, false, false, false, true, false]);
}
