//! The two buses, the two flavours, windows and reads, as bytes.

use embedded_graphics::{pixelcolor::BinaryColor, prelude::*, primitives::Rectangle};
use epdsim_driver::panels::{self, Badger2040, Gdew029t5d, Gdew042t2, Gdey0213b74};
use epdsim_driver::{
    AsyncDisplay, Display, Frame, Full, Mode, Paged, Partial, Spec, ThreeWire, Wires, Wiring,
};

use crate::recorder::{self, Event, Recorder};

fn three_wire(recorder: &Recorder) -> impl Wires + use<> {
    let Wiring { spi, rst, busy, delay, .. } = recorder.wiring();
    Wiring { spi, dc: ThreeWire, rst, busy, delay }
}

fn transfers(recorder: &Recorder) -> Vec<(bool, Vec<u8>)> {
    let transfer = |event| match event {
        Event::Transfer { is_data, bytes } => Some((is_data, bytes)),
        _ => None,
    };
    recorder.take_events().into_iter().filter_map(transfer).collect()
}

#[test]
fn blocking_and_async_send_the_same() {
    for &spec in panels::ALL {
        let frame = Frame::<BinaryColor, _>::new(spec, vec![0; spec.frame_bytes::<BinaryColor>()]).unwrap();
        let recorder = Recorder::default();

        let mut display = Display::new(spec, recorder.wiring());
        let results: Vec<_> = Mode::ALL.iter().map(|&mode| display.refresh(mode, &frame)).collect();
        display.sleep().unwrap();
        let blocking = recorder.take_events();

        pollster::block_on(async {
            let mut display = AsyncDisplay::new(spec, recorder.wiring());
            for (&mode, result) in Mode::ALL.iter().zip(results) {
                assert_eq!(display.refresh(mode, &frame).await, result);
            }
            display.sleep().await.unwrap();
        });
        assert!(recorder.take_events() == blocking, "{}", spec.name());
    }
}

#[test]
fn three_wire_sends_the_same_words_with_their_dc_bit_first() {
    let mut frame = Gdey0213b74::grey_frame();
    frame
        .draw_iter(
            (0..122).map(|x| Pixel(Point::new(x, x), embedded_graphics::pixelcolor::Gray2::new(x as u8))),
        )
        .unwrap();
    let (mut display, recorder) = recorder::display(Gdey0213b74);
    display.refresh(epdsim_driver::Grey, &frame).unwrap();
    let words = |(is_data, bytes): (bool, Vec<u8>)| {
        bytes.iter().map(|byte| format!("{}{byte:08b}", u8::from(is_data))).collect::<String>()
    };
    let expected: String = transfers(&recorder).into_iter().map(words).collect();

    Display::new(Gdey0213b74, three_wire(&recorder)).refresh(epdsim_driver::Grey, &frame).unwrap();
    let mut sent = String::new();
    for (_, bytes) in transfers(&recorder) {
        let bits: String = bytes.iter().map(|byte| format!("{byte:08b}")).collect();
        assert!(bits.len() % 9 < 8, "a whole byte of padding");
        sent += &bits[..bits.len() / 9 * 9];
    }
    assert!(sent == expected);
}

#[test]
fn a_window_is_widened_to_bytes_and_no_further() {
    let spot = Rectangle::with_corners(Point::new(263, 255), Point::new(272, 256));
    let mut frame = Gdew042t2::frame();
    let (mut display, recorder) = recorder::display(Gdew042t2);
    display.refresh(Full, &frame).unwrap();
    recorder.take_events();

    frame.fill_solid(&spot, BinaryColor::On).unwrap();
    display.refresh(Partial, frame.window(spot)).unwrap();
    // Columns 256 to 279 and rows 255 to 256, inclusive.
    assert_eq!(recorder.take_text()[..3], ["91", "90 01 00 01 17 00 FF 01 00 01", "13 FE 00 7F FE 00 7F"]);

    display.refresh(Partial, frame.window(Rectangle::new(Point::new(400, 0), Size::new(9, 9)))).unwrap();
    assert_eq!(recorder.take_events(), [], "a window off the glass refreshes nothing");
}

/// PTL in each UltraChip datasheet: "HRED must be greater than HRST", and so must VRED be than VRST.
#[test]
fn an_ultrachip_window_has_two_bytes_and_two_rows_at_least() {
    let frame = Gdew029t5d::frame();
    let (mut display, recorder) = recorder::display(Gdew029t5d);
    display.assume_shown(&frame).unwrap();
    for (pixel, window) in [
        (Point::new(0, 0), "90 00 0F 00 00 00 01 01"),
        (Point::new(23, 9), "90 10 1F 00 09 00 0A 01"),
        (Point::new(127, 295), "90 70 7F 01 26 01 27 01"),
    ] {
        display.refresh(Partial, frame.window(Rectangle::new(pixel, Size::new(1, 1)))).unwrap();
        let mut windows = recorder.take_text();
        windows.retain(|command| command.starts_with("90"));
        windows.dedup();
        assert_eq!(windows, [window]);
    }
}

/// Of 296 rows, pages of 5 leave one over.
#[test]
fn no_page_makes_an_ultrachip_window_of_one_row() {
    for page_rows in [1, 2, 3, 5, 295] {
        let mut picture =
            Paged::<BinaryColor, _, _>::new(Gdew029t5d, vec![0; 16 * page_rows], |_| Ok(())).unwrap();
        let (mut display, recorder) = recorder::display(Gdew029t5d);
        display.refresh(Full, &mut picture).unwrap();
        let commands = recorder.take_commands();
        for window in commands.iter().filter(|command| command[0] == 0x90) {
            let (first_row, last_row) = (&window[3..5], &window[5..7]);
            assert!(last_row > first_row, "pages of {page_rows}: {window:02X?}");
        }
        let new_plane = commands.iter().filter(|command| command[0] == 0x13);
        assert_eq!(new_plane.map(|command| command.len() - 1).sum::<usize>(), 16 * 296);
    }
}

/// POF switches the sensor off, and in the UC8151C and UC8176 datasheets only PON switches it on.
#[test]
fn the_sensor_is_on_when_it_is_read() {
    let sent_by = |spec: Spec| {
        let (mut display, recorder) = recorder::display(spec);
        display.reset().unwrap();
        recorder.take_events();
        recorder.reply_with(&[25]);
        assert_eq!(display.temperature_celsius(), Ok(25));
        recorder.take_text()
    };
    assert_eq!(sent_by(Badger2040::SPEC), ["04", "40", "50 D7", "02"]);
    assert_eq!(sent_by(Gdew042t2::SPEC), ["04", "40", "50 D7", "02"]);
    assert_eq!(sent_by(Gdew029t5d::SPEC), ["40"]);
}

#[test]
fn hidden_columns_stay_white() {
    let mut frame = Gdey0213b74::frame();
    frame.clear(BinaryColor::On).unwrap();
    let (mut display, recorder) = recorder::display(Gdey0213b74);
    display.refresh(Full, &frame).unwrap();
    assert!(recorder.take_text().contains(&format!("24{}", " 00*15 3F".repeat(250))));
}

#[test]
fn replies_are_decoded() {
    let (mut display, recorder) = recorder::display(Gdew029t5d);
    // The UC8151D datasheet's table for TSC: E7h is -25 degrees.
    recorder.reply_with(&[0xE7]);
    assert_eq!(display.temperature_celsius(), Ok(-25));
    recorder.reply_with(&[0x12]);
    assert_eq!(display.status().map(|status| (status.busy, status.register)), Ok((true, 0x12)));

    let mut display = Display::new(Gdey0213b74, three_wire(&recorder));
    // Nine bits of command, the D/C bit, the reply 0000_0101, and six spare bits.
    recorder.reply_with(&[0b1111_1111, 0b1100_0001, 0b0111_1111]);
    assert_eq!(display.status().map(|status| (status.busy, status.register)), Ok((true, 0x05)));
    assert_eq!(transfers(&recorder).pop().unwrap().1, [0b0001_0111, 0b1111_1111, 0b1100_0000]);
}
