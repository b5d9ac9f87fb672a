//! The bytes of a table register as groups.

use super::{Variant, op};
use crate::chip::{TableFormat, TablePart};
use crate::film::waveform::Group;
use std::ops::Range;

/// How the bytes of one group are laid out.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum GroupLayout {
    /// The four levels, the four lengths, and how often the group plays.
    SixBytes,
    /// How often the group plays, four phases with a level and a length in each, and how often
    /// each pair of phases plays. The datasheets call a pair a state.
    SevenBytes,
}

/// Where LUTC has its two option bytes, XON and ST_CHV.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum VcomOptions {
    Absent,
    BeforeGroups,
    AfterGroups,
}

const OPTIONS_LEN: usize = 2;
/// A phase of a seven-byte group has its level above its length.
const LEVEL_SHIFT: u8 = 6;
const FRAMES_MASK: u8 = 0x3F;

impl GroupLayout {
    pub fn bytes(self) -> usize {
        match self {
            Self::SixBytes => 6,
            Self::SevenBytes => 7,
        }
    }

    fn read(self, bytes: &[u8]) -> Group {
        let mut group = Group::default();
        match self {
            Self::SixBytes => {
                group.levels = Group::unpack(bytes[0]);
                group.frames.copy_from_slice(&bytes[1..5]);
                group.passes = bytes[5].into();
            }
            Self::SevenBytes => {
                let (phases, pair_plays) = bytes[1..].split_at(4);
                group.passes = bytes[0].into();
                group.pair_repeats = [0, 1].map(|pair| pair_plays[pair].saturating_sub(1));
                for (phase, byte) in phases.iter().enumerate() {
                    group.levels[phase] = byte >> LEVEL_SHIFT;
                    // The datasheet has a state with no plays end the table. GxEPD2's times for the
                    // SE0420NQ04 show that it is skipped.
                    let is_skipped = pair_plays[phase / 2] == 0;
                    group.frames[phase] = if is_skipped { 0 } else { byte & FRAMES_MASK };
                }
            }
        }
        group
    }

    fn write(self, group: &Group, bytes: &mut [u8]) {
        let passes = u8::try_from(group.passes).unwrap_or(u8::MAX);
        match self {
            Self::SixBytes => {
                bytes[0] = group.packed();
                bytes[1..5].copy_from_slice(&group.frames);
                bytes[5] = passes;
            }
            Self::SevenBytes if *group == Group::default() => bytes.fill(0),
            Self::SevenBytes => {
                bytes[0] = passes;
                let (phases, pair_plays) = bytes[1..].split_at_mut(4);
                for (phase, byte) in phases.iter_mut().enumerate() {
                    *byte = group.levels[phase] << LEVEL_SHIFT | group.frames[phase].min(FRAMES_MASK);
                }
                pair_plays.copy_from_slice(&group.pair_repeats.map(|repeats| repeats.saturating_add(1)));
            }
        }
    }
}

pub fn format(variant: &Variant) -> TableFormat {
    let six_bytes = TableFormat {
        shared_timing: false,
        max_frames: u8::MAX,
        passes: 0..=255,
        max_pair_repeats: 0,
        source_levels: ["GND", "VDH", "VDL", "VDHR"],
        vcom_levels: ["DC", "VDH", "VDL", "float"],
    };
    match variant.group_layout {
        GroupLayout::SixBytes => six_bytes,
        GroupLayout::SevenBytes => {
            TableFormat { max_frames: FRAMES_MASK, max_pair_repeats: 254, ..six_bytes }
        }
    }
}

/// Where the groups lie in a table register of `len` bytes.
fn place(variant: &Variant, opcode: u8, len: usize) -> Range<usize> {
    match (opcode, variant.vcom_options) {
        (op::LUTC, VcomOptions::BeforeGroups) => OPTIONS_LEN..len,
        (op::LUTC, VcomOptions::AfterGroups) => 0..len - OPTIONS_LEN,
        _ => 0..len,
    }
}

/// Every group of a table register, played or not.
pub fn read(variant: &Variant, opcode: u8, bytes: &[u8]) -> Vec<Group> {
    let layout = variant.group_layout;
    let groups = bytes[place(variant, opcode, bytes.len())].chunks_exact(layout.bytes());
    groups.map(|bytes| layout.read(bytes)).collect()
}

/// Fills a table register with these groups and then with empty ones. Its options stay.
pub fn write(variant: &Variant, opcode: u8, groups: &[Group], bytes: &mut [u8]) {
    let layout = variant.group_layout;
    let place = place(variant, opcode, bytes.len());
    for (n, bytes) in bytes[place].chunks_exact_mut(layout.bytes()).enumerate() {
        layout.write(&groups.get(n).copied().unwrap_or_default(), bytes);
    }
}

/// ST_CHV: a bit for each group in which VCOM swings to the gate voltages.
pub fn wide_swings(variant: &Variant, lutc: &[u8]) -> u8 {
    match variant.vcom_options {
        VcomOptions::Absent => 0,
        VcomOptions::BeforeGroups => lutc[OPTIONS_LEN - 1],
        VcomOptions::AfterGroups => lutc[lutc.len() - 1],
    }
}

/// The parts of a table register of `len` bytes.
pub fn parts(variant: &Variant, opcode: u8, len: usize) -> Vec<TablePart> {
    let place = place(variant, opcode, len);
    let group_len = variant.group_layout.bytes();
    let options = |len| (len > 0).then(|| TablePart { len, holds: "options".into() });
    let groups =
        (0..place.len() / group_len).map(|n| TablePart { len: group_len, holds: format!("group {n}") });
    options(place.start).into_iter().chain(groups).chain(options(len - place.end)).collect()
}

#[cfg(test)]
mod tests {
    use crate::chip::ultrachip::op::{LUTBW, LUTC};
    use crate::chip::{Chip, Registers};
    use crate::film::waveform::Table;

    fn registers(chip: &str, opcode: u8, bytes: &[u8]) -> Registers {
        let mut registers = Registers::new(Chip::named(chip).unwrap());
        registers.set(opcode, bytes);
        registers
    }

    /// IL91874 datasheet, section 8.2.16.
    #[test]
    fn the_il91874s_vcom_table_starts_two_bytes_in() {
        // XON, ST_CHV for the second group, and two groups: 3 frames high and 4 low; 5 frames high.
        let lutc = [0x00, 0x02, 0x60, 3, 4, 0, 0, 1, 0x40, 5, 0, 0, 0, 1];
        let mut registers = registers("IL91874", LUTC, &lutc);
        let phases = registers.waveform().phases;
        let played: Vec<_> = phases.iter().map(|phase| (phase.frames, phase.vcom_mv.unwrap())).collect();
        // VSH is 10 V after reset and VGH 16 V. Two frames at rest follow.
        assert_eq!(played, [(3, 10_000), (4, -10_000), (5, 16_000), (2, 0)]);
        assert_eq!(registers.describe(LUTC), "12 frames in 2 groups");
        assert_eq!(registers.table_parts(LUTC)[0].holds, "options");

        let mut table = registers.table();
        table.rows[Table::VCOM][0].frames[0] = 9;
        registers.set_table(&table);
        assert_eq!(registers.get(LUTC)[..5], [0x00, 0x02, 0x60, 9, 4]);
    }

    /// UC8253c datasheet, commands 20h to 24h.
    #[test]
    fn a_seven_byte_group_repeats_each_state_and_then_the_whole() {
        // 2 x (3 x (1 + 2) + 4 x (5 + 63)) frames, and a group whose second state is skipped.
        let table = [2, 0x41, 0x82, 0xC5, 0x3F, 3, 4, 1, 0x47, 0, 0x89, 0, 1, 0];
        let mut registers = registers("UC8253", LUTBW, &table);
        assert_eq!(registers.describe(LUTBW), "569 frames in 2 groups");
        let waveform = registers.waveform();
        let first: Vec<_> = waveform.phases[..8].iter().map(|phase| phase.source_mv[1] / 1000).collect();
        assert_eq!(first, [15, -15, 15, -15, 15, -15, 5, 0]);

        registers.set_table(&registers.table());
        assert_eq!(registers.get(LUTBW)[..7], table[..7]);
        assert_eq!(registers.waveform(), waveform);
    }
}
