//! Windows, counters and the size of writes.

use super::{Page, Problem, Rule};
use crate::base::english::counted;
use crate::chip::Chip;
use crate::film::Window;

const WINDOWS: [&str; 2] =
    ["SSD1680 datasheet, sections 8.3 to 8.5", "UC8151d datasheet, commands DTM1 (10h) and PTL (90h)"];

pub const INVALID_WINDOW: Page = Page {
    why: "The data does not land where it was meant to. The usual causes are a coordinate cut to 8 bits, pixels given \
          where bytes are wanted, and the two bytes of a coordinate in the wrong order. An end that is just one too \
          far is common and harmless, and is let through.",
    fix: "keep the window inside RAM, with its end at or after its start; both ends are included",
    references: WINDOWS,
    fires: "panel GDEW042T2\ncmd 91\ncmd 90 01 10 00 3F 00 00 00 0F 01\ncmd 13 00*96",
    near_miss: "panel GDEW042T2\ncmd 91\ncmd 90 01 10 01 3F 00 00 00 0F 01\ncmd 13 00*96",
};

pub const OVERFLOW: Page = Page {
    why: "A Solomon chip wraps round and overwrites the start of the window; we assume that an UltraChip drops the \
          surplus. If the cause is a wrong line length, the picture is also sheared.",
    fix: "make the buffer and the window agree: whole bytes a line, both ends included",
    references: WINDOWS,
    fires: "panel GDEY0213B74\ncmd 44 00 0F\ncmd 45 00 00 F9 00\ncmd 24 FF*4250",
    near_miss: "panel GDEY0213B74\ncmd 44 00 0F\ncmd 45 00 00 F9 00\ncmd 24 FF*4000",
};

pub const SHORT_WRITE: Page = Page {
    why: "Data that is not a whole number of the window's lines usually has another line length than the window, \
          which shears the picture, or was sized with a width rounded down, which leaves the last lines as they were.",
    fix: "make the buffer and the window agree: round the width up to whole bytes, and give the last byte as the end, not the one after",
    references: WINDOWS,
    fires: "panel GDEY0213B74\ncmd 44 00 0F\ncmd 24 FF*3750\ncmd 4E 00",
    near_miss: "panel GDEY0213B74\ncmd 44 00 0F\ncmd 24 FF*4000\ncmd 4E 00",
};

pub const COUNTER_OUTSIDE: Page = Page {
    why: "Setting a window does not move the address counter, and the counter only turns round when it equals the \
          window's end. From outside, the data lands somewhere else.",
    fix: "after 44h and 45h, set the counter to the window's start with 4Eh (in bytes, not pixels) and 4Fh",
    references: ["SSD1680 datasheet, section 8.6", ""],
    fires: "panel GDEY0213B74\ncmd 44 04 07\ncmd 24 00*4",
    near_miss: "panel GDEY0213B74\ncmd 44 04 07\ncmd 4E 04\ncmd 24 00*4",
};

pub const RESOLUTION: Page = Page {
    why: "TRES counts pixels, and the datasheets give no meaning to more sources or gates than the chip has. The \
          model uses the chip's own number.",
    fix: "give TRES (61h) the glass's width and then its height, high byte first",
    references: ["", "UC8151d datasheet, command TRES (61h); the outcome is assumed"],
    fires: "panel GDEW029T5D\ncmd 61 80 01 80",
    near_miss: "panel GDEW029T5D\ncmd 61 80 01 28",
};

pub fn resolution(chip: &Chip, (sources, gates): (u16, u16)) -> Option<Problem> {
    (sources > chip.sources || gates > chip.gates).then(|| {
        let message = format!(
            "TRES (61h) asks for {sources} x {gates}, but the {} has {} x {}",
            chip.name, chip.sources, chip.gates
        );
        let effect = format!("the model uses {} x {}", sources.min(chip.sources), gates.min(chip.gates));
        Problem::new(Rule::ResolutionTooLarge, message, effect)
    })
}

/// Advice for a frame whose size still comes from PSR.
pub fn resolution_advice(frame: &Window) -> String {
    format!(
        "send TRES (61h); without it, RES in PSR (00h) makes the frame {} x {}",
        8 * frame.x.len(),
        frame.y.len()
    )
}

fn span(window: &Window) -> String {
    format!(
        "bytes {} to {} of lines {} to {}",
        window.x.start(),
        window.x.end(),
        window.y.start(),
        window.y.end()
    )
}

/// Advice for a last line that would fit with its two bytes swapped.
pub fn swap_advice(command: &str, first: &str, swapped: u16) -> String {
    format!(
        "the window would fit with the two bytes of its last line swapped, as {swapped}: {command} takes the {first} byte first"
    )
}

pub fn window_past_ram(chip: &Chip, window: &Window, hint: Option<String>) -> Problem {
    let (bytes, lines) = (chip.sources / 8, chip.gates);
    let message = format!("the window is {}, but RAM has only {bytes} bytes by {lines} lines", span(window));
    let in_pixels = chip.is_solomon() && *window.x.end() > bytes;
    Problem::new(Rule::InvalidWindow, message, "data for addresses past RAM was dropped")
        .help(in_pixels.then(|| "44h takes bytes, not pixels: divide by 8".to_string()))
        .help(hint)
}

pub fn window_reversed(window: &Window, hint: Option<String>) -> Problem {
    let (unit, start, end) = match window.x.is_empty() {
        true => ("column", window.x.start() * 8, window.x.end() * 8 + 7),
        false => ("line", *window.y.start(), *window.y.end()),
    };
    let message = format!("the partial window (90h) starts at {unit} {start} but ends at {unit} {end}");
    let masked = start > 255 && end < 256 && end + 256 >= start;
    Problem::new(Rule::InvalidWindow, message, "nothing was written to it, or refreshed in it")
        .help(masked.then(|| {
            format!("the end has lost bit 8; {unit} {} would fit, so do not mask it to 8 bits", end + 256)
        }))
        .help(hint)
}

pub fn counter_outside((x, y): (u16, u16), window: &Window) -> Problem {
    let message = format!("a write began at byte {x} of line {y}, outside the window of {}", span(window));
    Problem::new(
        Rule::CounterOutsideWindow,
        message,
        "the data was stored from there, not from the window's start",
    )
}

pub fn counts_away(axis: &str, (start, end): (u16, u16), up: bool, left_ram: bool) -> Problem {
    let way = if up { "up" } else { "down" };
    let message =
        format!("the {axis} window runs from {start} to {end}, but the entry mode (11h) counts {axis} {way}");
    let (rule, effect) = match left_ram {
        true => (Rule::InvalidWindow, "the counter ran out of RAM, and that data was dropped"),
        false => (Rule::CounterOutsideWindow, "the data was stored outside the window"),
    };
    Problem::new(rule, message, effect)
        .keyed(1u8)
        .help("swap the start and the end, or change the entry mode".to_string())
}

pub fn overflow(chip: &Chip, count: u64, window: &Window, hint: Option<String>) -> Problem {
    let (width, lines) = (window.x.len() as u64, window.y.len() as u64);
    let message = format!(
        "{count} bytes were written to a window of {} ({width} bytes by {lines} lines)",
        width * lines
    );
    let fate = if chip.is_solomon() { "wrapped round over its start" } else { "were dropped" };
    let stride = (count.is_multiple_of(lines) && !count.is_multiple_of(width * lines))
        .then(|| format!("that is {} bytes a line; send {width}, or widen the window", count / lines));
    Problem::new(Rule::RamOverflow, message, format!("the last {} {fate}", count - width * lines))
        .help(stride)
        .help(hint)
}

/// Advice for a Solomon window that is still the whole of RAM.
pub fn window_advice(window: &Window) -> String {
    format!("set the window to the glass with 44h and 45h; without them a line has {} bytes", window.x.len())
}

pub fn short_write(count: u64, along: u64, window: &Window) -> Problem {
    let (width, lines) = (window.x.len() as u64, window.y.len() as u64);
    let message = format!(
        "{} into a window of {width} bytes by {lines} lines stopped {} into a line",
        counted(count, "byte"),
        counted(along, "byte")
    );
    let exact = [lines, lines - 1].into_iter().find(|lines| count == (width - 1) * lines);
    Problem::new(Rule::ShortWrite, message, "the rest of the window kept its old contents").help(exact.map(|lines| {
        format!(
            "that is exactly {} by {}: a window's end is its last byte or line, not the one after; and a width is \
             rounded up to whole bytes",
            counted(width - 1, "byte"),
            counted(lines, "line")
        )
    }))
}
