//! From events on the wires to the lines of a trace.
//!
//! Drivers send a picture a byte at a time and poll BUSY thousands of times, so bytes and delays are gathered
//! until another kind of event comes.

use core::fmt::{self, Write};
use core::mem;

use embedded_hal::digital::PinState;

use super::line::Line;

/// The trace format's limit for `BYTE*N` and `read N`.
const LONGEST_RUN: u32 = 10_000_000;
const LONGEST_RUN_TEXT: usize = " FF*10000000".len();

pub(super) const NS_IN_A_US: u64 = 1000;
pub(super) const NS_IN_A_MS: u64 = 1_000_000;

/// What has happened and is not yet in the line.
#[derive(Clone, Copy)]
enum Held {
    Nothing,
    Data { byte: u8, count: u32 },
    Read { count: u32 },
    Pause { ns: u64 },
}

pub(super) struct Log<W> {
    line: Line<W>,
    held: Held,
    dc: PinState,
    rst: PinState,
    cs: PinState,
    /// Chip select as the trace has it so far. It may move for every byte, so only what a byte meets is written.
    written_cs: PinState,
    /// What BUSY has read since the last byte or reset.
    last_busy_reading: Option<PinState>,
}

impl<W: Write> Log<W> {
    pub(super) fn new(out: W, panel: &str, spi_hz: u32) -> Self {
        let mut log = Self {
            line: Line::new(out),
            held: Held::Nothing,
            dc: PinState::Low,
            // A trace starts with these levels.
            rst: PinState::High,
            cs: PinState::Low,
            written_cs: PinState::Low,
            last_busy_reading: None,
        };
        log.whole_line(format_args!("panel {panel}"));
        log.whole_line(format_args!("bus 4-wire {spi_hz}Hz"));
        log
    }

    pub(super) fn set_dc(&mut self, level: PinState) {
        self.dc = level;
    }

    pub(super) fn set_cs(&mut self, level: PinState) {
        self.cs = level;
    }

    pub(super) fn set_rst(&mut self, level: PinState) {
        if mem::replace(&mut self.rst, level) != level {
            self.last_busy_reading = None;
            self.whole_line(format_args!("rst {}", name(level)));
        }
    }

    pub(super) fn write(&mut self, bytes: &[u8]) {
        for &byte in bytes {
            self.begin_byte();
            if self.dc == PinState::Low {
                self.end_line();
                self.line.push(format_args!("cmd {byte:02X}"));
                continue;
            }
            match &mut self.held {
                Held::Data { byte: same, count } if *same == byte && *count < LONGEST_RUN => *count += 1,
                _ => self.hold(Held::Data { byte, count: 1 }),
            }
        }
    }

    pub(super) fn read(&mut self, bytes: usize) {
        for _ in 0..bytes {
            self.begin_byte();
            match &mut self.held {
                Held::Read { count } if *count < LONGEST_RUN => *count += 1,
                _ => self.hold(Held::Read { count: 1 }),
            }
        }
    }

    fn begin_byte(&mut self) {
        self.last_busy_reading = None;
        let level = self.cs;
        if mem::replace(&mut self.written_cs, level) != level {
            self.whole_line(format_args!("cs {}", name(level)));
        }
    }

    pub(super) fn pause(&mut self, ns: u64) {
        match &mut self.held {
            Held::Pause { ns: total } => *total = total.saturating_add(ns),
            _ if ns == 0 => {}
            _ => {
                self.end_line();
                self.held = Held::Pause { ns };
            }
        }
    }

    /// A reading of the idle level is a wait: the driver has seen the chip end its work, however long that took.
    pub(super) fn read_busy(&mut self, level: PinState, busy_level: PinState) {
        if self.last_busy_reading.replace(level) == Some(level) {
            return;
        }
        if level == busy_level {
            // If the firmware hangs, this is its last line.
            self.whole_line(format_args!("# BUSY is {}", name(level)));
        } else {
            self.wait_for(Some(level));
        }
    }

    /// A wait for a level, or for BUSY to be released.
    pub(super) fn wait_for(&mut self, level: Option<PinState>) {
        match level {
            Some(level) => self.whole_line(format_args!("wait {}", name(level))),
            None => self.whole_line(format_args!("wait")),
        }
    }

    pub(super) fn transfer_failed(&mut self) {
        self.whole_line(format_args!("# the bus reported an error, so the last bytes may not have arrived"));
    }

    pub(super) fn flush(&mut self) -> fmt::Result {
        self.end_line();
        self.line.outcome
    }

    fn whole_line(&mut self, text: fmt::Arguments<'_>) {
        self.end_line();
        self.line.push(text);
        self.line.end();
    }

    fn end_line(&mut self) {
        self.hold(Held::Nothing);
        self.line.end();
    }

    /// Puts what is held into words, to hold `next` in its place.
    fn hold(&mut self, next: Held) {
        match mem::replace(&mut self.held, next) {
            Held::Nothing => {}
            Held::Data { byte, count } => self.push_data(byte, count),
            Held::Read { count } => {
                self.line.end();
                self.line.push(format_args!("read {count}"));
                self.line.end();
            }
            Held::Pause { ns } => {
                match ns {
                    ns if ns % NS_IN_A_MS == 0 => self.line.push(format_args!("delay {}ms", ns / NS_IN_A_MS)),
                    ns if ns % NS_IN_A_US == 0 => self.line.push(format_args!("delay {}us", ns / NS_IN_A_US)),
                    ns => self.line.push(format_args!("delay {ns}ns")),
                }
                self.line.end();
            }
        }
    }

    /// Adds a run to the `cmd` or `data` line that is open, or begins one.
    fn push_data(&mut self, byte: u8, count: u32) {
        if self.line.room() < LONGEST_RUN_TEXT {
            self.line.end();
        }
        if self.line.is_empty() {
            self.line.push(format_args!("data"));
        }
        match count {
            1 => self.line.push(format_args!(" {byte:02X}")),
            2 => self.line.push(format_args!(" {byte:02X} {byte:02X}")),
            _ => self.line.push(format_args!(" {byte:02X}*{count}")),
        }
    }
}

fn name(level: PinState) -> &'static str {
    match level {
        PinState::Low => "low",
        PinState::High => "high",
    }
}
