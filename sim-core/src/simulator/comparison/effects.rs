//! What differs between two refreshes, or two ends of a run, in words and units.

use std::fmt::Display;

use super::difference::{Aspect, Difference};
use super::picture::{same_size, shades, unequal};
use super::snapshot::Snapshot;
use crate::base::english::count_in;
use crate::base::error::printable;
use crate::base::time::Nanos;
use crate::base::units::{signed_volts, volt_seconds};
use crate::chip::{Role, Takes, hex};
use crate::film::cell;
use crate::film::frame::Frame;
use crate::film::glass::Glass;
use crate::film::waveform::BORDER;
use crate::panel::Panel;
use crate::simulator::{Played, Simulator};

/// The rows of a table that drive the pixels and the border.
const DRIVEN_ROWS: [u8; 5] = [0, 1, 2, 3, BORDER];

pub fn panels(panels: [&Panel; 2]) -> Option<Difference> {
    let describe = |panel: &Panel| format!("{} ({})", printable(panel.name()), panel.summary());
    Difference::between(Aspect::Panel, "panel", panels.map(describe))
}

pub fn power(ends: [&Simulator; 2]) -> Option<Difference> {
    Difference::between(Aspect::Power, "power state", ends.map(|end| end.power_state().to_string()))
}

pub fn extra_refresh(snapshot: &Snapshot) -> Difference {
    let picture = match shades(&snapshot.after).split_first() {
        Some((shade, rest)) if rest.iter().all(|other| other == shade) => format!("leaves the glass {shade}"),
        _ => "draws a picture".into(),
    };
    let subject = format!("only this run has it: a {} refresh that {picture}", snapshot.played.play.kind());
    Difference::new(Aspect::ExtraRefresh, subject, None)
}

/// Everything that differs between two refreshes, causes before effects.
pub fn refreshes(sides: [&Snapshot; 2]) -> Vec<Difference> {
    let plays = sides.map(|side| &side.played);
    let [first, second] = sides.map(|side| &side.after);
    let same_chip = plays[0].registers.chip() == plays[1].registers.chip();
    let same_layout = same_chip && same_size(first, second);
    let planes: Vec<_> = (0..2).filter(|_| same_layout).filter_map(|plane| ram(plays, plane)).collect();

    let mut differences = if same_chip { registers(plays, !planes.is_empty()) } else { Vec::new() };
    differences.extend(waveform(plays));
    differences.extend(Difference::between(Aspect::Interruption, "end of the waveform", sides.map(ending)));
    differences.extend(Difference::between(
        Aspect::Temperature,
        "speed of the ink, which follows the temperature",
        plays.map(|played| format!("{:.2}", played.play.film.mobility)),
    ));
    if same_layout {
        differences.extend(Difference::between(Aspect::Scan, "what is refreshed", plays.map(extent)));
        differences.extend(planes);
    }
    differences.extend(glass(first, second));
    differences
}

fn registers(plays: [&Played; 2], ram_differs: bool) -> Vec<Difference> {
    let chip = plays[0].registers.chip();
    let has_effect = |opcode: u8| match chip.role(opcode) {
        // These only steer transfers to and from RAM, so RAM shows whether they had any effect.
        Some(Role::EntryMode | Role::WindowX | Role::WindowY) => ram_differs,
        Some(Role::ReadPlane) => false,
        Some(Role::PartialWindow) => plays.iter().any(|played| played.play.scan.layout.window.is_some()),
        _ => true,
    };
    let describe = |played: &Played, opcode| {
        let bytes = hex(played.registers.get(opcode));
        let fields = played.registers.describe(opcode);
        if fields.is_empty() || fields == bytes { bytes } else { format!("{bytes}: {fields}") }
    };
    let settings = chip.commands().filter(|command| matches!(command.takes, Takes::Setting(_)));
    settings
        .map(|command| command.opcode)
        .filter(|&opcode| plays[0].registers.get(opcode) != plays[1].registers.get(opcode))
        .filter(|&opcode| has_effect(opcode))
        .filter_map(|opcode| {
            let sides = plays.map(|played| describe(played, opcode));
            Difference::between(Aspect::Register(opcode), chip.label(opcode), sides)
        })
        .collect()
}

fn waveform(plays: [&Played; 2]) -> Vec<Difference> {
    let [first, second] = plays.map(|played| &played.play);
    let rows: Vec<_> = DRIVEN_ROWS.into_iter().filter_map(|n| row(plays, n)).collect();
    if rows.is_empty() {
        return rows;
    }
    let sides =
        [first, second].map(|play| format!("{}, {}, {}", play.kind(), play.waveform.duration(), play.source));
    let mut differences = Vec::from_iter(Difference::between(Aspect::Waveform, "waveform", sides));
    // Rows of waveforms from different places have nothing in common to set side by side.
    if first.source == second.source {
        differences.extend(rows);
    }
    differences
}

/// Where a row's voltage first differs.
fn row(plays: [&Played; 2], row: u8) -> Option<Difference> {
    let runs = plays.map(|played| played.play.waveform.runs(row).collect::<Vec<_>>());
    if runs[0] == runs[1] {
        return None;
    }
    let shared = runs[0].iter().zip(&runs[1]).take_while(|(first, second)| first == second).count();
    let from = match runs[0][..shared].iter().fold(Nanos::ZERO, |sum, &(_, time)| sum + time) {
        Nanos::ZERO => "the start".into(),
        time => time.to_string(),
    };
    let describe = |side: usize| {
        let next = match runs[side].get(shared) {
            Some(&(volts, time)) => format!("{} for {time}", signed_volts(volts)),
            None => "it ends".into(),
        };
        let balance = plays[side].play.transfers[usize::from(row)].volt_seconds;
        format!("{next}; {} in all", volt_seconds(balance))
    };
    let name = plays[0].registers.row_names().get(usize::from(row)).copied().unwrap_or("the border");
    let subject = format!("voltage of {name}, from {from}");
    Some(Difference::new(Aspect::Waveform, subject, Some([describe(0), describe(1)])))
}

fn ending(side: &Snapshot) -> String {
    if side.was_cut_short() {
        format!("cut short after {}", side.played.end - side.played.play.start)
    } else {
        "played to its end".into()
    }
}

fn extent(played: &Played) -> String {
    if played.play.scan.layout.window.is_some() { "the partial window" } else { "the whole glass" }.into()
}

/// What the scan found in one plane, for one pixel.
fn bit(cell: u8, plane: usize) -> &'static str {
    let is_set = |bit: usize| cell >> bit & 1 == 1;
    match cell {
        cell::OUTSIDE.. => "not scanned",
        _ if is_set(plane + usize::from(cell::UNWRITTEN_SHIFT)) => "never written",
        _ if is_set(plane) => "set",
        _ => "clear",
    }
}

/// The bits of one plane behind the visible pixels.
pub fn ram(plays: [&Played; 2], plane: usize) -> Option<Difference> {
    let cells = plays.map(|played| &played.play.scan.cells);
    if cells[0] == cells[1] {
        return None;
    }
    let bits = cells.map(|cells| cells.iter().map(|&cell| bit(cell, plane)).collect());
    pixels(Aspect::Ram, plays[0].registers.chip().plane_names()[plane], &bits, plays[0].before.width)
}

pub fn glass(first: &Glass, second: &Glass) -> Option<Difference> {
    if !same_size(first, second) || first == second {
        return None;
    }
    pixels(Aspect::Glass, "glass", &[first, second].map(shades), first.width).or_else(|| tint(first, second))
}

fn tint(first: &Glass, second: &Glass) -> Option<Difference> {
    let [first, second] = [first, second].map(|glass| Frame::of(glass).to_rgb());
    let most = first.iter().zip(second).map(|(first, second)| first.abs_diff(second)).max()?;
    let subject = format!("glass: the same picture, but its tint differs by up to {most} of 255");
    (most > 0).then(|| Difference::new(Aspect::Tint, subject, None))
}

/// Counts and bounds the pixels whose values differ, and tells what each run has in them.
fn pixels<T: Copy + PartialEq + Display>(
    aspect: Aspect,
    name: &str,
    values: &[Vec<T>; 2],
    width: u32,
) -> Option<Difference> {
    let pixels = unequal(&values[0], &values[1], width)?;
    let describe = |values: &Vec<T>| {
        let mut tally = Vec::new();
        for (&value, _) in values.iter().zip(&*pixels.marked).filter(|(_, marked)| **marked) {
            count_in(&mut tally, value);
        }
        let parts: Vec<_> = tally.iter().map(|(value, count)| format!("{count} {value}")).collect();
        parts.join(", ")
    };
    Some(Difference::new(aspect, format!("{name}: {pixels}"), Some(values.each_ref().map(describe))))
}
