//! A waveform table of any chip, and the voltages it plays.

mod player;
mod table;

pub(crate) use player::{Border, Supplies, Tail};
pub use table::{Group, Table, level};

use crate::base::time::Nanos;
use crate::film::ink::{Film, Transfer};

/// The row of pixels whose gates are scanned while their sources rest at 0 V: outside a partial
/// window. Rows 0 to 3 are the table's own.
pub const OUTSIDE: u8 = 4;
/// The row of the border electrode.
pub const BORDER: u8 = 5;
/// The row of pixels whose gates are not scanned. Nothing happens to them.
pub const UNSCANNED: u8 = 6;
/// How many rows a pixel can be in.
pub const ROWS: usize = 7;

/// A stretch of frames in which no voltage changes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Phase {
    /// The group it comes from.
    pub group: u8,
    /// Its length in frames.
    pub frames: u32,
    /// The length of a frame.
    pub frame: Nanos,
    /// The source voltage of each table row.
    pub source_mv: [i32; 4],
    /// The AC part of VCOM; none while it floats.
    pub vcom_mv: Option<i32>,
    /// The border voltage; none while it floats or follows VCOM.
    pub border_mv: Option<i32>,
}

impl Phase {
    /// How long it lasts.
    pub fn duration(&self) -> Nanos {
        self.frame * u64::from(self.frames)
    }

    /// The voltage across the ink of a pixel in `row`.
    pub fn volts(&self, row: u8) -> f64 {
        let electrode_mv = match row {
            0..OUTSIDE => Some(self.source_mv[usize::from(row)]),
            OUTSIDE => Some(0),
            BORDER => self.border_mv,
            _ => None,
        };
        match (electrode_mv, self.vcom_mv) {
            (Some(electrode_mv), Some(vcom_mv)) => f64::from(electrode_mv - vcom_mv) / 1e3,
            _ => 0.0,
        }
    }
}

/// A table as it plays.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Waveform {
    /// In order, with the frames that the chip adds at the end.
    pub phases: Vec<Phase>,
}

fn total_duration(phases: &[Phase]) -> Nanos {
    phases.iter().fold(Nanos::ZERO, |sum, phase| sum + phase.duration())
}

impl Waveform {
    /// How long it plays.
    pub fn duration(&self) -> Nanos {
        total_duration(&self.phases)
    }

    /// Whether any table row puts a voltage across the ink.
    pub fn drives(&self) -> bool {
        self.phases.iter().any(|phase| (0..OUTSIDE).any(|row| phase.volts(row) != 0.0))
    }

    /// A row as runs of constant voltage across the ink.
    pub fn runs(&self, row: u8) -> impl Iterator<Item = (f64, Nanos)> + '_ {
        let runs = self.phases.chunk_by(move |a, b| a.volts(row) == b.volts(row));
        runs.map(move |run| (run[0].volts(row), total_duration(run)))
    }

    /// What the first `elapsed` of a row does to a pixel.
    pub fn transfer(&self, row: u8, film: Film, elapsed: Nanos) -> Transfer {
        let mut transfer = Transfer::new(film);
        let mut left = if row == UNSCANNED { Nanos::ZERO } else { elapsed };
        for (volts, duration) in self.runs(row) {
            if left == Nanos::ZERO {
                break;
            }
            transfer.drive(volts, duration.min(left).as_secs());
            left = left - duration;
        }
        transfer
    }

    /// [`Self::transfer`] for every row.
    pub fn transfers(&self, film: Film, elapsed: Nanos) -> [Transfer; ROWS] {
        std::array::from_fn(|row| self.transfer(row as u8, film, elapsed))
    }
}
