//! The text that the tracer writes.

use std::convert::Infallible;
use std::fmt::{self, Write};
use std::time::Duration;

use embedded_hal::delay::DelayNs;
use embedded_hal::digital::{ErrorType, InputPin, OutputPin, PinState};
use embedded_hal::spi::{Operation, SpiDevice};
use epdsim_driver::panels::Gdew042t2;
use epdsim_driver::trace::Tracer;
use epdsim_driver::{Display, Full, NoBusy, Wiring};

use crate::recorder::{self, Recorder};

/// Keeps each piece that it is given, and refuses the one with a certain number.
#[derive(Default)]
struct Pieces {
    taken: Vec<String>,
    refuses: Option<usize>,
}

impl Write for Pieces {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        if self.refuses.take_if(|&mut number| number == self.taken.len()).is_some() {
            return Err(fmt::Error);
        }
        self.taken.push(text.into());
        Ok(())
    }
}

/// Reads high for some calls, and then low.
struct HighFor(u32);

impl ErrorType for HighFor {
    type Error = Infallible;
}

impl InputPin for HighFor {
    fn is_high(&mut self) -> Result<bool, Infallible> {
        let is_high = self.0 > 0;
        self.0 = self.0.saturating_sub(1);
        Ok(is_high)
    }

    fn is_low(&mut self) -> Result<bool, Infallible> {
        self.is_high().map(|is_high| !is_high)
    }
}

/// The lines after the header.
fn traced(run: impl FnOnce(&Tracer<&mut String>, recorder::Recorded)) -> Vec<String> {
    let mut text = String::new();
    let recorder = Recorder::default();
    recorder.reply_with(&[0x19, 0x00]);
    run(&Tracer::new(&mut text, "GDEY0213B74", 4_000_000), recorder.wiring());
    let events = text.strip_prefix("panel GDEY0213B74\nbus 4-wire 4000000Hz\n").unwrap();
    events.lines().map(String::from).collect()
}

#[test]
fn runs_are_folded_across_transfers_and_chip_select() {
    let lines = traced(|tracer, board| {
        let mut spi = tracer.spi(board.spi);
        let mut dc = tracer.dc(board.dc);
        let mut cs = tracer.cs(board.rst);
        dc.set_low().unwrap();
        spi.write(&[0x12, 0x24]).unwrap();
        dc.set_high().unwrap();
        for byte in [0x0A, 0x00, 0x00].into_iter().chain([0xFF; 4000]) {
            cs.set_low().unwrap();
            spi.write(&[byte]).unwrap();
            cs.set_high().unwrap();
        }
        spi.write(&[0xFF]).unwrap();
    });
    assert_eq!(lines, ["cmd 12", "cmd 24 0A 00 00 FF*4000", "cs high", "data FF"]);
}

#[test]
fn a_run_stays_within_the_format_s_limit() {
    let lines = traced(|tracer, board| {
        tracer.dc(board.dc).set_high().unwrap();
        tracer.spi(board.spi).write(&vec![0; 10_000_003]).unwrap();
    });
    assert_eq!(lines, ["data 00*10000000 00*3"]);
}

#[test]
fn polling_becomes_one_delay_and_one_wait() {
    let lines = traced(|tracer, board| {
        let mut busy = tracer.busy(HighFor(300), PinState::High);
        let mut delay = tracer.delay(board.delay);
        while busy.is_high().unwrap() {
            delay.delay_ms(10);
        }
        assert!(busy.is_low().unwrap());
        tracer.note_pause(Duration::from_micros(1500));
    });
    assert_eq!(lines, ["# BUSY is high", "delay 3000ms", "wait low", "delay 1500us"]);
}

#[test]
fn reads_resets_and_delays_keep_their_order() {
    let lines = traced(|tracer, board| {
        let mut spi = tracer.spi(board.spi);
        let mut dc = tracer.dc(board.dc);
        let mut rst = tracer.rst(board.rst);
        for level in [PinState::High, PinState::Low, PinState::High] {
            rst.set_state(level).unwrap();
        }
        dc.set_low().unwrap();
        spi.write(&[0x1B]).unwrap();
        dc.set_high().unwrap();
        let mut reply = [0; 2];
        spi.transaction(&mut [Operation::Read(&mut reply), Operation::Write(&[0x01])]).unwrap();
        assert_eq!(reply, [0x19, 0x00]);
        tracer.delay(board.delay).delay_ns(7);
    });
    assert_eq!(lines, ["rst low", "rst high", "cmd 1B", "read 2", "data 01", "delay 7ns"]);
}

/// Runs our driver through a tracer. Returns what the tracer made of the writes, and what reached the board.
fn wipe_through(out: &mut Pieces) -> (fmt::Result, Vec<recorder::Event>) {
    let recorder = Recorder::default();
    let board = recorder.wiring();
    let tracer = Tracer::new(out, "GDEW042T2", 4_000_000);
    let wiring = Wiring {
        spi: tracer.spi(board.spi),
        dc: tracer.dc(board.dc),
        rst: tracer.rst(board.rst),
        busy: NoBusy,
        delay: tracer.delay(board.delay),
    };
    Display::new(Gdew042t2, wiring).refresh(Full, &Gdew042t2::frame()).unwrap();
    (tracer.flush(), recorder.take_events())
}

#[test]
fn each_line_is_short_and_written_in_one_piece() {
    let mut out = Pieces::default();
    let board = Recorder::default().wiring();
    let tracer = Tracer::new(&mut out, "GDEY0213B74", 4_000_000);
    tracer.dc(board.dc).set_high().unwrap();
    let bytes: Vec<u8> = (0..=255).flat_map(|byte| vec![byte; usize::from(byte % 7) + 1]).collect();
    tracer.spi(board.spi).write(&bytes).unwrap();
    drop(tracer);
    assert!(out.taken.len() > 10);
    for piece in out.taken {
        assert!(piece.len() <= 96 && piece.find('\n') == Some(piece.len() - 1), "{piece:?}");
    }
}

#[test]
fn a_failed_write_ends_the_trace_and_leaves_the_driver_alone() {
    let (mut display, recorder) = recorder::display(Gdew042t2);
    display.refresh(Full, &Gdew042t2::frame()).unwrap();
    let untraced = recorder.take_events();

    let mut whole = Pieces::default();
    assert!(wipe_through(&mut whole) == (Ok(()), untraced.clone()));
    let mut cut = Pieces { refuses: Some(5), ..Pieces::default() };
    assert!(wipe_through(&mut cut) == (Err(fmt::Error), untraced));
    assert_eq!(cut.taken, whole.taken[..5]);
}
