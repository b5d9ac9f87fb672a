//! The rule `picture-sheared`.

use super::prelude::*;
use crate::controller::{Plane, RamWrite};
use crate::rules::shared::writes;

pub const PAGE: Page = Page {
    name: "picture-sheared",
    severity: Severity::Note,
    why: "In a picture each line is much like the one before. If the data repeats like that at another \
          length than the width of the window, the rectangle of RAM that takes it, then the buffer's lines \
          have that other length. Each lands a little further along than the last, which slants the picture \
          into stripes. No byte count shows this when a landscape buffer is sent to portrait glass.",
    fix: "make the buffer's lines as long as the window's, or turn a landscape buffer before sending it",
    source: Source::other("a test of our own on the data; a pattern of diagonal stripes can set it off"),
    fires: "panel GDEY0213B74\ncmd 44 00 0F\ncmd 45 00 00 F9 00\n\
            cmd 24 00 FF*14 00 FF*14 00 FF*14 00 FF*14 00 FF*14 00 FF*14 00 FF*14 00 FF*14 00 FF*14 \
            00 FF*14 00 FF*14 00 FF*14 00 FF*14 00 FF*14 00 FF*14 00 FF*14 00 FF*14 00 FF*14 \
            FF*3730\n\
            cmd 22 F7\ncmd 20",
    near_miss: "panel GDEY0213B74\ncmd 44 00 0F\ncmd 45 00 00 F9 00\n\
            cmd 24 00 FF*15 00 FF*15 00 FF*15 00 FF*15 00 FF*15 00 FF*15 00 FF*15 00 FF*15 00 FF*15 \
            00 FF*15 00 FF*15 00 FF*15 00 FF*15 00 FF*15 00 FF*15 00 FF*15 00 FF*15 00 FF*15 \
            FF*3712\n\
            cmd 22 F7\ncmd 20",
    excuses: &[],
};

/// These figures are our choice. Fewer lines, or fewer bytes that change, are too little to go by.
const LEAST_LINES: usize = 16;
const LEAST_CHANGES: usize = 32;
/// A share of bytes that change beyond which the data is noise.
const NOISE_PERCENT: usize = 97;
/// The factor by which a length must do better.
const CLEARLY: usize = 2;

#[derive(Clone, Default)]
pub struct Watcher;

impl Watch for Watcher {
    fn see(&mut self, sight: &Sight<'_>, run: &Run<'_>) -> Option<Problem> {
        let Sight::Settled(scene) = sight else { return None };
        let plane = scene.picture_plane();
        let record = run.ledger.fresh_writes(plane).last()?;
        let width = record.write.window.area.x.len();
        let data = data_as_sent(&record.write, &scene.ram[plane])?;
        let length = better_length(&data, width, &record.write, run)?;
        let message = format!("the data repeats every {length} bytes, but a line of its window has {width}");
        let effect = format!(
            "if the buffer's lines are {} pixels long, the picture is sheared into diagonal streaks",
            8 * length
        );
        let help = if length as u32 == run.profile.height.div_ceil(8) {
            format!(
                "the buffer looks like a landscape one, {} pixels wide: turn it by a quarter before sending it",
                run.profile.height
            )
        } else {
            format!("make the window {length} bytes wide, or the buffer's lines {width} bytes long")
        };
        Some(
            Problem::new(message, effect)
                .help(help)
                .in_window(&record.write.window, run)
                .pointing(Some(record.cause), "the data was sent here"),
        )
    }
}

/// The start of a write's bytes in the order that they came, read back from RAM.
fn data_as_sent(write: &RamWrite, ram: &Plane) -> Option<Vec<u8>> {
    let area = &write.window.area;
    let width = area.x.len();
    let lines = (write.count.min(writes::room(area)) as usize).checked_div(width)?;
    let is_usual = write.counter.is_none_or(|walk| walk.x.up && !walk.y_first);
    if !is_usual || lines < LEAST_LINES || usize::from(*area.x.end()) >= ram.stride {
        return None;
    }
    let mut order: Vec<u16> = area.y.clone().collect();
    if write.counter.is_some_and(|walk| !walk.y.up) {
        order.reverse();
    }
    let mut data = Vec::with_capacity(lines * width);
    for start in order.into_iter().take(lines).filter_map(|y| ram.address(*area.x.start(), y)) {
        data.extend_from_slice(&ram.bytes[start..][..width]);
    }
    Some(data)
}

/// How many bytes differ from the one `length` further on.
fn changes(data: &[u8], length: usize) -> usize {
    // Small sums in a narrow type let the compiler count many bytes at once.
    let further = data.get(length..).unwrap_or_default();
    let count =
        |(here, there): (&[u8], &[u8])| here.iter().zip(there).map(|(a, b)| u8::from(a != b)).sum::<u8>();
    data.chunks(u8::MAX.into()).zip(further.chunks(u8::MAX.into())).map(|pair| usize::from(count(pair))).sum()
}

/// A line length at which each line is much more like the next than at the window's.
fn better_length(data: &[u8], width: usize, write: &RamWrite, run: &Run<'_>) -> Option<usize> {
    let at_width = changes(data, width);
    // A real picture changes less from line to line than one byte to the side. Noise changes nearly everywhere.
    let is_dip =
        |length: usize, at: usize| CLEARLY * at < changes(data, length - 1).min(changes(data, length + 1));
    if at_width < LEAST_CHANGES || 100 * at_width > NOISE_PERCENT * data.len() || is_dip(width, at_width) {
        return None;
    }
    let (glass_width, glass_height) = (run.profile.width as usize, run.profile.height as usize);
    let usual = [
        width - 1,
        width + 1,
        glass_width / 8,
        glass_width.div_ceil(8),
        glass_height / 8,
        glass_height.div_ceil(8),
    ];
    let dividing = (width / 2..=4 * width).filter(|&length| write.count.is_multiple_of(length as u64));
    let lengths =
        usual.into_iter().chain(dividing).filter(|&length| length > 2 && !length.is_multiple_of(width));
    let (at, length) = lengths.map(|length| (changes(data, length), length)).min()?;
    (CLEARLY * at < at_width && is_dip(length, at)).then_some(length)
}
