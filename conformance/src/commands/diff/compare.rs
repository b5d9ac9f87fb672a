//! What differs between two refreshes, in words and units.

use crate::phrases;
use epdsim::Frame;
use epdsim::internal::base::{Nanos, counted, printable};
use epdsim::internal::bus::Origin;
use epdsim::internal::chip::{Registers, Role, Takes, hex};
use epdsim::internal::film::{BORDER, Glass, cell};
use epdsim::internal::simulator::{Played, Simulator};

/// One refresh of one trace.
pub struct Snapshot {
    pub played: Played,
    pub origin: Origin,
    pub after: Glass,
}

pub struct Difference {
    pub what: String,
    /// How it is in each trace.
    pub sides: Option<[String; 2]>,
}

/// A difference, if the two are worded differently.
fn differing(what: &str, sides: [String; 2]) -> Option<Difference> {
    (sides[0] != sides[1]).then(|| Difference { what: what.into(), sides: Some(sides) })
}

pub fn panels(starts: [&Simulator; 2]) -> Vec<Difference> {
    let panels = starts
        .map(|start| format!("{} ({})", printable(start.panel().name()), phrases::panel(start.panel())));
    differing("panel", panels).into_iter().collect()
}

pub fn ends(ends: &[Simulator; 2]) -> Vec<Difference> {
    let counts = ends.each_ref().map(|end| phrases::refreshes(end.refresh_count()));
    let mut differences = Vec::from_iter(differing("number of refreshes", counts));
    // Otherwise the last refresh has told of the glass.
    if !differences.is_empty() || ends[0].played().is_none() {
        differences.extend(glass(&ends[0].glass(), &ends[1].glass()));
    }
    differences.extend(differing("power state", ends.each_ref().map(|end| end.power_state().to_string())));
    differences
}

pub fn refreshes(sides: [&Snapshot; 2]) -> Vec<Difference> {
    let plays = sides.map(|side| &side.played);
    let same_chip = plays[0].registers.chip() == plays[1].registers.chip();
    let mut differences = if same_chip { registers(plays) } else { Vec::new() };
    if (0..4)
        .chain([BORDER])
        .any(|row| !plays[0].play.waveform.runs(row).eq(plays[1].play.waveform.runs(row)))
    {
        let describe = |played: &Played| {
            format!("{}, {}, {}", played.play.kind(), played.play.waveform.duration(), played.play.source)
        };
        differences.extend(differing("waveform", plays.map(describe)));
        // Rows of waveforms from different places have nothing in common to set side by side.
        if plays[0].play.source == plays[1].play.source {
            differences.extend((0..4).chain([BORDER]).filter_map(|n| row(plays, n)));
        }
    }
    let ending = |side: &Snapshot| match side.played.end - side.played.play.start {
        played if side.played.end < side.played.play.end() => format!("cut short after {played}"),
        _ => "played to its end".into(),
    };
    differences.extend(differing("end of the waveform", sides.map(ending)));
    differences.extend(differing(
        "speed of the ink, which follows the temperature",
        plays.map(|played| format!("{:.2}", played.play.film.mobility)),
    ));
    let [a, b] = sides.map(|side| &side.after);
    if same_chip && (a.width, a.height) == (b.width, b.height) {
        differences.extend((0..2).filter_map(|plane| ram(plays, plane, a.width)));
    }
    differences.extend(glass(a, b));
    differences
}

fn registers(plays: [&Played; 2]) -> Vec<Difference> {
    let chip = plays[0].registers.chip();
    let has_effect = |opcode: u8| match chip.role(opcode) {
        // These only steer transfers to and from RAM, so RAM shows their effect.
        Some(Role::EntryMode | Role::ReadPlane | Role::WindowX | Role::WindowY) => false,
        Some(Role::PartialWindow) => plays.iter().any(|played| played.play.scan.layout.window.is_some()),
        _ => true,
    };
    let settings = chip
        .commands()
        .filter(|command| matches!(command.takes, Takes::Setting(_)) && has_effect(command.opcode));
    let describe =
        |registers: &Registers, opcode| match (hex(registers.get(opcode)), registers.describe(opcode)) {
            (bytes, fields) if fields.is_empty() || fields == bytes => bytes,
            (bytes, fields) => format!("{bytes}: {fields}"),
        };
    let differs = |&opcode: &u8| plays[0].registers.get(opcode) != plays[1].registers.get(opcode);
    let opcodes = settings.map(|command| command.opcode).filter(differs);
    opcodes
        .filter_map(|opcode| {
            differing(&chip.label(opcode), plays.map(|played| describe(&played.registers, opcode)))
        })
        .collect()
}

/// Where a row's voltage first differs.
fn row(plays: [&Played; 2], row: u8) -> Option<Difference> {
    let [a, b] = plays.map(|played| played.play.waveform.runs(row).collect::<Vec<_>>());
    if a == b {
        return None;
    }
    let same = a.iter().zip(&b).take_while(|(a, b)| a == b).count();
    let from = a[..same].iter().fold(Nanos::ZERO, |sum, run| sum + run.1);
    let describe = |runs: &[(f64, Nanos)], played: &Played| {
        let next = runs
            .get(same)
            .map_or("it ends".into(), |&(volts, time)| format!("{} for {time}", phrases::volts(volts)));
        format!("{next}; {} in all", phrases::balance(played.play.transfers[usize::from(row)].volt_seconds))
    };
    let name = plays[0].registers.row_names().get(usize::from(row)).copied().unwrap_or("the border");
    let what =
        format!("voltage of {name}, from {}", if same == 0 { "the start".into() } else { from.to_string() });
    Some(Difference { what, sides: Some([describe(&a, plays[0]), describe(&b, plays[1])]) })
}

/// The bits of one plane behind the visible pixels.
fn ram(plays: [&Played; 2], plane: usize, width: u32) -> Option<Difference> {
    let read = |cell: u8| match cell {
        cell::OUTSIDE.. => "not scanned",
        _ if cell >> (plane + usize::from(cell::UNWRITTEN_SHIFT)) & 1 == 1 => "never written",
        _ => ["clear", "set"][usize::from(cell >> plane & 1)],
    };
    let pairs =
        plays[0].play.scan.cells.iter().zip(&plays[1].play.scan.cells).map(|(&a, &b)| [a, b].map(read));
    pixels(plays[0].registers.chip().plane_names()[plane], width, pairs)
}

fn glass(a: &Glass, b: &Glass) -> Option<Difference> {
    if (a.width, a.height) != (b.width, b.height) {
        return None;
    }
    let frames = [a, b].map(Frame::of);
    let places = || (0..a.height).flat_map(|y| (0..a.width).map(move |x| (x, y)));
    let shades = places().map(|(x, y)| frames.each_ref().map(|frame| frame.shade(x, y)));
    pixels("glass", a.width, shades).or_else(|| {
        let apart = |(x, y)| (0..3).map(|n| frames[0].rgb(x, y)[n].abs_diff(frames[1].rgb(x, y)[n])).max();
        let most = places().filter_map(apart).max().filter(|&most| most > 0)?;
        Some(Difference {
            what: format!("glass: the same picture, but its tint differs by up to {most} of 255"),
            sides: None,
        })
    })
}

/// Counts and bounds the pixels that differ, and tells what each trace has in them.
fn pixels<T: Copy + PartialEq + std::fmt::Display>(
    what: &str,
    width: u32,
    pairs: impl Iterator<Item = [T; 2]>,
) -> Option<Difference> {
    let (mut count, mut left, mut top, mut right, mut bottom) = (0, u32::MAX, u32::MAX, 0, 0);
    let mut tallies: [Vec<(T, u64)>; 2] = Default::default();
    for (at, pair) in (0..).zip(pairs).filter(|(_, [a, b])| a != b) {
        let (x, y) = (at % width, at / width);
        (count, left, top, right, bottom) = (count + 1, left.min(x), top.min(y), right.max(x), y);
        for (tally, value) in tallies.iter_mut().zip(pair) {
            phrases::count_in(tally, value);
        }
    }
    let describe = |tally: Vec<(T, u64)>| {
        let parts: Vec<_> = tally.iter().map(|(value, count)| format!("{count} {value}")).collect();
        parts.join(", ")
    };
    let what = format!("{what}: {} (x {left} to {right}, y {top} to {bottom})", counted(count, "pixel"));
    (count > 0).then(|| Difference { what, sides: Some(tallies.map(describe)) })
}
