//! Waveform tables.

use super::{Page, Problem, Rule, commands};
use crate::base::english::listed;
use crate::bus::Cause;
use crate::chip::Chip;
use crate::chip::solomon::op;
use crate::film::ink::MID_L;
use crate::film::play::{Play, TableSource};
use crate::panel::Panel;

pub const NO_WAVEFORM: Page = Page {
    why: "A refresh plays whatever is in the table registers, and after a reset that is nothing. The Solomon \
          chips lay their tables out differently, so one written for another of them usually has zeros where the \
          lengths should be.",
    fix: "load a waveform from OTP, or send a table in this chip's layout, before the refresh",
    references: ["SSD1680 datasheet, sections 6.6 to 6.9", "UC8151c datasheet, commands 20h to 24h"],
    fires: "panel GDEY0213B74\ncmd 24 FF*6512\ncmd 22 C7\ncmd 20",
    near_miss: "panel GDEY0213B74\ncmd 24 FF*6512\ncmd 22 F7\ncmd 20",
};

pub const LENGTH: Page = Page {
    why: "Command 32h takes 153 bytes on the SSD1680 and SSD1681, 100 on the SSD1675B and 70 on the SSD1675A. \
          Vendors' arrays are a few bytes longer, because they end with values that belong to other commands.",
    fix: "send exactly the chip's table length to 32h",
    references: ["SSD1680 datasheet, section 6.7", ""],
    fires: "panel GDEY0213B74\ncmd 32 00*159",
    near_miss: "panel GDEY0213B74\ncmd 32 00*153",
};

pub const OVERWRITTEN: Page = Page {
    why: "Loading a built-in waveform overwrites the table registers, so a table sent just before is never played.",
    fix: "choose one source for the waveform",
    references: ["SSD1680 datasheet, section 6.9", "UC8151d datasheet, Power Management"],
    fires: "panel GDEY0213B74\ncmd 32 00*153\ncmd 22 B1\ncmd 20",
    near_miss: "panel GDEY0213B74\ncmd 22 B1\ncmd 20\nwait\ncmd 32 00*153",
};

pub const MODE_CLEARED: Page = Page {
    why: "Bytes 2 to 6 of 37h say which waveforms in OTP belong to display mode 2. Drivers write zeros there when \
          they turn ping-pong on, and by the datasheet a mode 2 load then finds nothing. No report says what real \
          chips do; the model falls back on the marks stored in OTP.",
    fix: "read the bytes with 2Dh and write them back with the ping-pong bit set, or send your own table",
    references: ["SSD1680 datasheet, section 6.9 and command 37h", ""],
    fires: "panel GDEY0213B74\ncmd 37 00*5 40 00*4\ncmd 22 B9\ncmd 20",
    near_miss: "panel GDEY0213B74\ncmd 37 00*5 40 00*4\ncmd 22 B1\ncmd 20",
};

fn lengths(chip: &Chip) -> [u64; 2] {
    let lengths = chip.table_lengths();
    [*lengths.start() as u64, *lengths.end() as u64]
}

/// Advice, if a table of this length is another chip's.
fn made_for_another(chip: &Chip, length: u64) -> Option<String> {
    let fits = |other: &&Chip| {
        other.is_solomon() && lengths(other).contains(&length) && !lengths(chip).contains(&length)
    };
    let other = Chip::all().find(fits)?;
    let panels: Vec<_> = Panel::all()
        .filter(|panel| panel.chip() == other.name)
        .take(2)
        .map(|p| p.name().to_string())
        .collect();
    Some(format!(
        "a {length}-byte table is the {}'s, which suggests the {}; if the panel is right, use a {}-byte table for the {}",
        other.name,
        listed(&panels, "or"),
        lengths(chip)[0],
        chip.name
    ))
}

pub fn length(chip: &Chip, count: u64) -> Problem {
    let [table, whole] = lengths(chip);
    let effect = match count.checked_sub(table) {
        _ if count == 0 => "the table was left as it was".into(),
        Some(extra) => format!("the last {extra} were dropped"),
        None => format!("the other {} kept their old values", table - count),
    };
    let trailer: Vec<_> =
        chip.waveform_registers()[1..].iter().map(|opcode| format!("{opcode:02X}h")).collect();
    let trailer = format!(
        "send the first {table} bytes to 32h; the rest belong to {}, in that order",
        listed(&trailer, "and")
    );
    Problem::new(
        Rule::LutLength,
        format!("32h got {count} bytes, but the {}'s table has {table}", chip.name),
        effect,
    )
    .help(format!("send exactly {table} bytes"))
    .help((count == 0).then(|| commands::no_data_advice(op::WRITE_LUT, table)))
    .help((count == whole).then_some(trailer).or_else(|| made_for_another(chip, count)))
}

/// Judges whether a refresh can draw. `sent` is the length of the host's table, if it sent one.
pub fn no_waveform(play: &Play, chip: &Chip, sent: Option<u64>) -> Option<Problem> {
    let foreign = sent.filter(|_| chip.is_solomon()).and_then(|length| made_for_another(chip, length));
    let lightness = |row, start: usize| play.outcomes(row)[start].lab(play.film.ink)[0];
    let draws = || (0..4).any(|row| lightness(row, 0) > MID_L) && (0..4).any(|row| lightness(row, 1) < MID_L);
    let (message, effect) = match &play.source {
        _ if foreign.is_some() && !draws() => {
            ("the table is laid out for another chip", "it cannot draw both black and white")
        }
        _ if play.waveform.drives() => return None,
        TableSource::Empty => ("a refresh ran with no waveform table loaded", "no ink moved"),
        _ if play.waveform.phases.is_empty() => {
            ("every phase of the waveform table has a length of zero", "no ink moved")
        }
        _ => ("the waveform table puts no voltage across any pixel", "no ink moved"),
    };
    let help = match (&play.source, chip.is_solomon()) {
        (TableSource::Empty, true) => {
            "send the table's bytes after 32h, or set bits 5 and 4 of 22h (F7h, not C7h) to load one from OTP"
        }
        (TableSource::Empty, false) => {
            "send tables to 20h to 24h, or clear REG (bit 5 of PSR, 00h) to use the ones in OTP"
        }
        _ => "run `epdsim lut` on the trace to see how the chip reads the table",
    };
    Some(Problem::new(Rule::NoWaveform, message, effect).help(help.to_string()).help(foreign))
}

pub fn no_set_in_otp(celsius: f64, mode_2: bool) -> Problem {
    let message =
        format!("OTP has no {}waveform for {celsius:.1} °C", if mode_2 { "display mode 2 " } else { "" });
    Problem::new(Rule::NoWaveform, message, "the display was not updated")
        .keyed(1u8)
        .help("use another mode or temperature, or send your own table".to_string())
}

pub fn overwritten(chip: &Chip, sent: Cause) -> Problem {
    let help = if chip.is_solomon() {
        "to play your table, clear bit 4 of 22h (C7h or CFh, not F7h or FFh)"
    } else {
        "to play your tables, set REG (bit 5 of PSR, 00h)"
    };
    let message = format!("a load from OTP replaced the table sent at {}, which was never played", sent.time);
    Problem::new(Rule::LutOverwritten, message, "the built-in waveform is used instead")
        .help(help.to_string())
}

pub fn mode_bits_cleared() -> Problem {
    let effect = "the model used the marks stored in OTP; a real chip may not update at all";
    Problem::new(
        Rule::OtpModeCleared,
        "a mode 2 waveform was loaded, but 37h now marks none as mode 2",
        effect,
    )
}
