//! The picture that the bytes ask for: each write from the start of its window, every line scanned in order,
//! and each pixel driven to the shade that its bits name.

use super::targets::is_colour;
use super::writes;
use crate::chip::{Role, RowTarget};
use crate::controller::{Plane, RamWrite};
use crate::film::frame::Frame;
use crate::film::ink::{Ink, Particles, Shade};
use crate::film::play::RefreshKind;
use crate::film::waveform::OUTSIDE;
use crate::film::{Layout, Window};
use crate::rules::Scene;
use crate::rules::ledger::WriteRecord;
use crate::rules::watch::Run;

/// A reason to think that the glass differs from what was asked for. Each is cheap to find, so that a refresh
/// with none costs no look at its pixels.
#[derive(Clone, Copy)]
pub enum Doubt<'a> {
    /// A picture did not begin at its window's start.
    Displaced(&'a WriteRecord),
    /// The lines of RAM reach the glass out of order.
    Scrambled,
    /// Some of what was written lies outside what is scanned.
    Unscanned(&'a WriteRecord),
    /// The picture's bits choose no row.
    Bypassed,
    /// A set bit asks for black, on a chip where drivers have it ask for white.
    Inverted,
    /// This row does not take its pixels to its shade.
    Undriven(u8),
    /// The picture's plane is blank, and a picture went to the plane that this refresh ignores.
    OtherPlane(&'a WriteRecord),
}

impl Doubt<'_> {
    /// Each kind makes a finding of its own.
    pub fn key(self) -> u16 {
        match self {
            Self::Displaced(_) => 0,
            Self::Scrambled => 1,
            Self::Unscanned(_) => 2,
            Self::Bypassed => 3,
            Self::Inverted => 4,
            Self::Undriven(_) => 5,
            Self::OtherPlane(_) => 6,
        }
    }
}

fn is_displaced(write: &RamWrite, run: &Run<'_>) -> bool {
    let offset = writes::start_offset(write);
    let room = writes::room(&write.window.area);
    // Several vendors' drivers start on the window's last line. That rolls the picture by one line, which nobody minds.
    let starts_on_last_line =
        write.counter.is_some_and(|walk| walk.first_line == walk.y.end && walk.first_byte == walk.x.start);
    offset > 0
        && !starts_on_last_line
        && write.count <= room
        && (offset + write.count > room || write.count == run.profile.frame_bytes())
}

/// The last write to a plane, if it was displaced. An earlier one may have been written over.
fn displaced<'a>(plane: usize, run: &Run<'a>) -> Option<&'a WriteRecord> {
    run.ledger.fresh_writes(plane).last().filter(|record| is_displaced(&record.write, run))
}

fn is_scrambled(layout: &Layout) -> bool {
    layout
        .lines
        .windows(2)
        .any(|pair| matches!(*pair, [Some(above), Some(below)] if above.abs_diff(below) != 1))
}

fn leaves_out(layout: &Layout, written: &Window) -> bool {
    let holds = |window: &Window| {
        let has = |outer: &std::ops::RangeInclusive<u16>, inner: &std::ops::RangeInclusive<u16>| {
            outer.contains(inner.start()) && outer.contains(inner.end())
        };
        has(&window.x, &written.x) && has(&window.y, &written.y)
    };
    layout.window.as_ref().is_some_and(|window| !holds(window)) || layout.lines.contains(&None)
}

impl Scene<'_> {
    /// Whether the table is one whose rows can be held to the chip's convention. Tables for greys, and passes that
    /// only darken, give the rows meanings of their own.
    fn follows_convention(&self) -> bool {
        let lightens = (0..OUTSIDE).any(|row| self.ends_white(Particles::BLACK, row));
        let is_own_polarity = self.exchanges_changes();
        if self.is_host_table() {
            lightens && !is_own_polarity && !self.outcome.glass.greys
        } else {
            self.kind != RefreshKind::Grey
        }
    }

    /// The shade that a row is to leave, unless it may leave pixels as they are.
    fn meant_shade(&self, row: u8) -> Option<Shade> {
        let stays = [self.row_for(false, false), self.row_for(true, true)].contains(&row);
        if !self.follows_convention() || (stays && self.kind == RefreshKind::Partial && !self.reads_colour())
        {
            return None;
        }
        match (self.target(row)?, self.before.ink) {
            (RowTarget::Black, _) => Some(Shade::Black),
            (RowTarget::White, _) => Some(Shade::White),
            (RowTarget::Colour, Ink::Red) => Some(Shade::Red),
            (RowTarget::Colour, Ink::Yellow) => Some(Shade::Yellow),
            _ => None,
        }
    }

    fn undriven_row(&self) -> Option<u8> {
        // Waveshare drives black and white glass in three-colour mode, with rows that mean what it likes.
        if self.is_host_table() && self.reads_colour() && !self.before.ink.has_colour() {
            return None;
        }
        let meant: [Option<Shade>; OUTSIDE as usize] = std::array::from_fn(|row| self.meant_shade(row as u8));
        let misses = |&(state, row): &(u16, u8)| {
            let start = self.before.states[usize::from(state)].particles();
            meant
                .get(usize::from(row))
                .copied()
                .flatten()
                .is_some_and(|shade| shade != self.end_shade(start, row))
        };
        self.outcome.pairs.iter().copied().find(misses).map(|(_, row)| row)
    }
}

/// Whether every byte that a write's window holds is the same.
fn is_plain(plane: &Plane, window: &Window) -> bool {
    let addresses = window.y.clone().flat_map(|y| window.x.clone().filter_map(move |x| plane.address(x, y)));
    are_alike(plane, addresses)
}

fn are_alike(plane: &Plane, addresses: impl Iterator<Item = usize>) -> bool {
    let mut bytes = addresses.filter(|&address| plane.written[address]).map(|address| plane.bytes[address]);
    let first = bytes.next();
    bytes.all(|byte| Some(byte) == first)
}

/// Whether a write held only one value. That clears a plane, even if it leaves part of the window as it was.
pub fn wrote_plainly(plane: &Plane, write: &RamWrite) -> bool {
    if write.counter.is_none() {
        return is_plain(plane, &write.window.area);
    }
    let offset = writes::start_offset(write);
    let stored = write.count.min(writes::room(&write.window.area));
    are_alike(plane, (0..stored).filter_map(|index| address_after(index + offset, plane, write)))
}

fn ignored_picture<'a>(scene: &Scene<'_>, run: &Run<'a>) -> Option<&'a WriteRecord> {
    let record = run.ledger.fresh_writes(scene.other_plane()).last()?;
    let area = &record.write.window.area;
    let is_full =
        matches!(scene.kind, RefreshKind::Full | RefreshKind::Fast) && !scene.before.ink.has_colour();
    // A table of the host's may give either plane the picture.
    let is_read = [false, true].iter().any(|&picture| {
        scene.rows_differ(Particles::WHITE, scene.row_for(false, picture), scene.row_for(true, picture))
    });
    let is_ignored = is_full
        && !is_read
        && is_plain(&scene.ram[scene.picture_plane()], area)
        && !wrote_plainly(&scene.ram[scene.other_plane()], &record.write);
    is_ignored.then_some(record)
}

/// The first doubt about a refresh, addressing before ink.
pub fn doubt<'a>(scene: &Scene<'_>, run: &Run<'a>) -> Option<Doubt<'a>> {
    let layout = &scene.play.scan.layout;
    let fresh = run.ledger.fresh_writes(scene.picture_plane());
    if let Some(record) =
        displaced(scene.picture_plane(), run).or_else(|| displaced(scene.other_plane(), run))
    {
        return Some(Doubt::Displaced(record));
    }
    if is_scrambled(layout) {
        return Some(Doubt::Scrambled);
    }
    if let Some(record) = fresh.iter().find(|record| leaves_out(layout, &record.write.window.area)) {
        return Some(Doubt::Unscanned(record));
    }
    let is_ignored =
        [false, true].iter().all(|&other| scene.row_for(other, false) == scene.row_for(other, true));
    if is_ignored && !fresh.is_empty() {
        return Some(Doubt::Bypassed);
    }
    if let Some(record) = ignored_picture(scene, run) {
        return Some(Doubt::OtherPlane(record));
    }
    // Where a setting says which value is white, drivers use both.
    let has_one_polarity = !run.chip.has(Role::PanelSetting);
    let is_black = |other| scene.target(scene.row_for(other, true)) == Some(RowTarget::Black);
    if has_one_polarity && !is_ignored && (is_black(false) || is_black(true)) {
        return Some(Doubt::Inverted);
    }
    scene.undriven_row().map(Doubt::Undriven)
}

/// Where a counter that set out from the window's start is after so many bytes of a write.
fn address_after(bytes: u64, plane: &Plane, write: &RamWrite) -> Option<usize> {
    let walk = write.counter?;
    let area = &write.window.area;
    let width = area.x.len() as u64;
    let lines = area.y.len() as u64;
    let index = bytes.checked_rem(writes::room(area))?;
    let across = if walk.y_first { index / lines } else { index % width } as u16;
    let down = if walk.y_first { index % lines } else { index / width } as u16;
    let x = if walk.x.up { walk.x.start.wrapping_add(across) } else { walk.x.start.wrapping_sub(across) };
    let y = if walk.y.up { walk.y.start.wrapping_add(down) } else { walk.y.start.wrapping_sub(down) };
    plane.address(x, y)
}

/// A plane as it would be, had a write begun at its window's start.
fn realigned(plane: &Plane, write: &RamWrite) -> Plane {
    let mut asked = plane.clone();
    let offset = writes::start_offset(write);
    for index in 0..write.count {
        let meant = address_after(index, plane, write);
        let stored = address_after(index + offset, plane, write);
        if let (Some(meant), Some(stored)) = (meant, stored) {
            asked.bytes[meant] = plane.bytes[stored];
        }
    }
    asked
}

/// The connection of RAM to the glass, with the lines in order and none left out.
fn straightened(layout: &Layout) -> Layout {
    let scanned =
        || layout.lines.iter().enumerate().filter_map(|(y, line)| Some((y as i32, i32::from((*line)?))));
    let (first, last) = (scanned().next().unwrap_or_default(), scanned().next_back().unwrap_or_default());
    let height = layout.lines.len() as i32;
    let line = |y: i32| match is_scrambled(layout) {
        true if last.1 < first.1 => height - 1 - y,
        true => y,
        false if last.1 < first.1 => first.1 + first.0 - y,
        false => first.1 - first.0 + y,
    };
    Layout {
        lines: (0..height).map(|y| u16::try_from(line(y)).ok()).collect(),
        window: None,
        ..layout.clone()
    }
}

/// The picture that was asked for, as far as `doubt` bears on it. Elsewhere it is what the glass shows.
pub fn picture(doubt: Doubt<'_>, scene: &Scene<'_>, actual: &Frame) -> Frame {
    let glass = scene.before;
    let mut ram = scene.ram.clone();
    if let Doubt::Displaced(record) = doubt {
        ram[record.write.plane] = realigned(&ram[record.write.plane], &record.write);
    }
    let scanned = &scene.play.scan.layout;
    let layout = if matches!(doubt, Doubt::Scrambled | Doubt::Unscanned(_)) {
        &straightened(scanned)
    } else {
        scanned
    };
    let meant: [Option<Shade>; OUTSIDE as usize] = std::array::from_fn(|row| scene.meant_shade(row as u8));
    // For each state and row, where the table really takes it.
    let ends = |state: Particles| {
        std::array::from_fn(|row| scene.end_of(state, row as u8).shade(glass.ink, scene.outcome.glass.greys))
    };
    let ends: Vec<[Shade; OUTSIDE as usize]> =
        glass.states.iter().map(|state| ends(state.particles())).collect();
    let asked = |x: u32, y: u32| {
        let (column, line) = layout.ram_position(x as usize, y as usize)?;
        let is_within = |window: &Window| window.x.contains(&(column / 8)) && window.y.contains(&line);
        let is_asked_for = match doubt {
            Doubt::Unscanned(record) => is_within(&record.write.window.area),
            _ => layout.window.as_ref().is_none_or(is_within),
        };
        let picture = ram[scene.picture_plane()].bit(column, line).filter(|_| is_asked_for)?;
        let other = ram[scene.other_plane()].bit(column, line)?;
        let row = match doubt {
            Doubt::OtherPlane(_) => usize::from(scene.row_for(picture, other)),
            _ => usize::from(scene.row_for(other, picture)),
        };
        let plain = if picture { Shade::White } else { Shade::Black };
        Some(match doubt {
            Doubt::Bypassed | Doubt::Inverted if is_colour(actual.shade(x, y)) => return None,
            Doubt::Bypassed | Doubt::Inverted => plain,
            Doubt::Undriven(_) => meant[row]?,
            _ => ends[usize::from(glass.index[(y * glass.width + x) as usize])][row],
        })
    };
    Frame::from_shades(glass.width, glass.height, |x, y| asked(x, y).unwrap_or_else(|| actual.shade(x, y)))
}
