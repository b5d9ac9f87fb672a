//! Mistakes that are caught before anything is sent.

use embedded_graphics::pixelcolor::{BinaryColor, Gray2};
use epdsim_driver::panels::{self, Gdeh0213b72, Gdew042c37, Gdew042t2, Gdey0213b74, Gdey0213z98};
use epdsim_driver::{Chip, Error, Frame, Full, Ink, Mode, Paged, Spec, TriColor, Waveform};

use crate::recorder;

#[test]
fn a_spec_refuses_at_run_time_what_its_type_would_not_compile() {
    let (mut display, recorder) = recorder::display(Gdey0213z98::SPEC);
    let (mono, grey, color) = (Gdey0213b74::frame(), Gdey0213b74::grey_frame(), Gdey0213z98::frame());
    assert_eq!(display.refresh(Mode::Partial, &mono), Err(Error::UnsupportedMode(Mode::Partial)));
    assert_eq!(display.refresh(Mode::Full, &grey), Err(Error::UnsupportedColor(Mode::Full)));

    let mut display = epdsim_driver::Display::new(Gdey0213b74::SPEC, display.release());
    assert_eq!(display.refresh(Mode::Full, &color), Err(Error::UnsupportedColor(Mode::Full)));
    assert_eq!(display.refresh(Mode::Grey, &mono), Err(Error::UnsupportedColor(Mode::Grey)));
    assert_eq!(display.refresh(Mode::Full, &Gdew042t2::frame()), Err(Error::PictureSize));
    assert_eq!(display.assume_shown(&grey), Err(Error::UnsupportedColor(Mode::Full)));
    assert_eq!(recorder.take_events(), []);
}

#[test]
fn short_buffers_are_refused() {
    let too_small = |needed_bytes| Some(Error::BufferTooSmall { needed_bytes });
    assert_eq!(Frame::<BinaryColor, _>::new(Gdey0213b74, [0; 3999]).err(), too_small(4000));
    assert_eq!(Frame::<Gray2, _>::new(Gdey0213b74, []).err(), too_small(8000));
    assert_eq!(Paged::<TriColor, _, _>::new(Gdew042c37, [0; 99], |_| Ok(())).err(), too_small(100));
    assert!(Paged::<TriColor, _, _>::new(Gdew042c37, [0; 100], |_| Ok(())).is_ok());
}

#[test]
fn a_panel_must_fit_its_chip() {
    for (width, height) in [(0, 100), (100, 0), (201, 200), (200, 201), (u16::MAX, u16::MAX)] {
        let spec = Spec::new("odd", Chip::Ssd1681, width, height, Ink::BlackWhite, Waveform::built_in(1));
        assert_eq!(Frame::<BinaryColor, _>::new(spec, [0; 8000]).err(), Some(Error::PanelSize));
        let (mut display, recorder) = recorder::display(spec);
        assert_eq!(display.reset(), Err(Error::PanelSize));
        assert_eq!(recorder.take_events(), []);
    }
}

#[test]
fn another_chips_table_is_refused() {
    let ssd1675a_table = *Gdeh0213b72::SPEC.waveform(Mode::Full).unwrap();
    let (mut display, recorder) =
        recorder::display(Gdey0213b74::SPEC.with_waveform(Mode::Full, ssd1675a_table));
    assert_eq!(display.refresh(Full, &Gdey0213b74::frame()), Err(Error::TableLength { expected_bytes: 153 }));
    assert_eq!(recorder.take_events(), []);
}

#[test]
fn the_ssd1675a_has_no_sensor() {
    assert_eq!(recorder::display(Gdeh0213b72).0.temperature_celsius(), Err(Error::NoSensor));
}

#[test]
fn panels_are_found_by_name() {
    assert_eq!(panels::named("gdey0213B74"), Some(&Gdey0213b74::SPEC));
    assert_eq!(panels::named("GDEY0213"), None);
}
