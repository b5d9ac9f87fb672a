//! A refresh as a value. The glass at any instant is a pure function of the glass before, one of
//! these, and the time since it began.

use crate::base::time::Nanos;
use crate::film::Scan;
use crate::film::ink::{Film, Particles, Transfer};
use crate::film::waveform::{ROWS, Waveform};
use std::sync::Arc;

/// What a refresh does to the ink, judged from its waveform.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum RefreshKind {
    /// Pixels end black, white or coloured, whatever they showed before.
    Full,
    /// A full refresh with the panel's short built-in waveform.
    Fast,
    /// Only the pixels that change are driven, so some keep what they showed.
    Partial,
    /// The rows of the table end in three or more shades of grey.
    Grey,
}

/// In lower case.
impl std::fmt::Display for RefreshKind {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.pad(match self {
            Self::Full => "full",
            Self::Fast => "fast",
            Self::Partial => "partial",
            Self::Grey => "grey",
        })
    }
}

/// Where the table in the registers came from.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum TableSource {
    /// Nothing has been loaded since reset.
    Empty,
    /// The host sent it.
    Host,
    /// The chip loaded it from OTP.
    Otp {
        /// The name of the set, such as `full`.
        name: Arc<str>,
        /// We made it up, since makers do not publish theirs.
        stand_in: bool,
    },
}

impl std::fmt::Display for TableSource {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        match self {
            Self::Empty => f.write_str("no table"),
            Self::Host => f.write_str("the host's table"),
            Self::Otp { name, stand_in: true } => write!(f, "stand-in for the built-in {name} waveform"),
            Self::Otp { name, .. } => write!(f, "OTP waveform \"{}\"", crate::base::error::printable(name)),
        }
    }
}

/// Shades further apart than this, in ΔE, are different colours; black to white is 44.
pub(crate) const DIFFERENT: f64 = 15.0;
/// Greys further apart than this are meant to differ. A ghost is about 3.
const DISTINCT_GREY: f64 = 5.0;

/// One playing of a waveform.
#[derive(Clone, Debug)]
pub struct Play {
    /// When its first frame begins.
    pub start: Nanos,
    /// The ink, at the temperature it had then.
    pub film: Film,
    /// Where the table came from.
    pub source: TableSource,
    /// The voltages.
    pub waveform: Waveform,
    /// Each pixel's row.
    pub scan: Arc<Scan>,
    /// What the whole of each row does.
    pub transfers: [Transfer; ROWS],
}

impl Play {
    /// Works out what each row of `waveform` does to this film.
    pub fn new(start: Nanos, film: Film, waveform: Waveform, source: TableSource, scan: Arc<Scan>) -> Self {
        let transfers = waveform.transfers(film, Nanos::NEVER);
        Self { start, film, source, waveform, scan, transfers }
    }

    /// When its last frame ends.
    pub fn end(&self) -> Nanos {
        self.start + self.waveform.duration()
    }

    /// Where a row takes a black pixel and a white one.
    pub fn outcomes(&self, row: u8) -> [Particles; 2] {
        [Particles::BLACK, Particles::WHITE].map(|start| self.transfers[usize::from(row)].apply(start))
    }

    /// Whether a row leaves black and white pixels apart, so that they keep what they showed.
    pub fn holds(&self, row: u8) -> bool {
        let [from_black, from_white] = self.outcomes(row);
        from_black.distance(from_white, self.film.ink) > DIFFERENT
    }

    /// Whether a row makes a black pixel plainly lighter.
    fn lightens(&self, row: u8) -> bool {
        let [from_black, _] = self.outcomes(row);
        from_black.distance(Particles::BLACK, self.film.ink) > DIFFERENT
    }

    /// How many distinct greys the rows make of a white pixel, black and white included.
    fn greys(&self) -> usize {
        let mut lightness = self.scan.layout.rows.map(|row| {
            let [_, from_white] = self.outcomes(row);
            from_white.lightness(self.film.ink)
        });
        lightness.sort_by(f64::total_cmp);
        let gaps = lightness.array_windows().filter(|[darker, lighter]| lighter - darker > DISTINCT_GREY);
        1 + gaps.count()
    }

    fn is_from_otp(&self, wanted: &str) -> bool {
        matches!(&self.source, TableSource::Otp { name, .. } if &**name == wanted)
    }

    /// Judges the kind from the rows that the RAM bits can choose.
    pub fn kind(&self) -> RefreshKind {
        if self.is_from_otp("fast") {
            return RefreshKind::Fast;
        }
        if self.is_from_otp("full") {
            // Frost can stop it short without making it a partial one.
            return RefreshKind::Full;
        }
        let rows = self.scan.layout.rows;
        let holds = rows.iter().any(|&row| self.holds(row));
        if holds && rows.iter().any(|&row| self.lightens(row)) {
            // Its "stay" rows often nudge the ink, which would count as a third grey below.
            RefreshKind::Partial
        } else if !self.film.ink.has_colour() && self.greys() > 2 {
            RefreshKind::Grey
        } else if holds {
            RefreshKind::Partial
        } else {
            RefreshKind::Full
        }
    }
}
