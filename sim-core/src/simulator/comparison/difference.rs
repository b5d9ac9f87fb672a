//! One way in which two runs differ.

use std::fmt;
use std::time::Duration;

use crate::base::time::Nanos;
use crate::bus::Origin;

/// What a [`Difference`] is a difference in.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Aspect {
    /// The model of panel.
    Panel,
    /// One run has a refresh that the other lacks.
    ExtraRefresh,
    /// The register that the command with this opcode sets.
    Register(u8),
    /// The voltages that were played, or the table that they came from.
    Waveform,
    /// A reset or a power loss cut a waveform short.
    Interruption,
    /// The speed of the ink, which follows the temperature.
    Temperature,
    /// Whether the refresh was confined to a window.
    Scan,
    /// The bits of RAM behind the visible pixels.
    Ram,
    /// The picture: some pixels are nearest to different pure colours.
    Glass,
    /// The picture is the same, but its ghosts or the depth of its colours are not.
    Tint,
    /// The power state at the end.
    Power,
}

/// A refresh of one run.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Moment {
    pub index: usize,
    pub start: Nanos,
    pub origin: Origin,
}

impl Moment {
    fn line(self) -> Option<u64> {
        if let Origin::Line(line) = self.origin { Some(line) } else { None }
    }
}

/// `line 14`, or `at 25.3 ms` where there are no lines.
impl fmt::Display for Moment {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.line() {
            Some(line) => write!(f, "line {line}"),
            None => write!(f, "at {}", self.start),
        }
    }
}

/// One way in which two runs differ in effect. Each pair of values gives the first run, then the second.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Difference {
    aspect: Aspect,
    subject: String,
    sides: Option<[String; 2]>,
    pub(super) moments: [Option<Moment>; 2],
}

impl Difference {
    pub(super) fn new(aspect: Aspect, subject: impl Into<String>, sides: Option<[String; 2]>) -> Self {
        Self { aspect, subject: subject.into(), sides, moments: [None, None] }
    }

    /// A difference, unless the two sides are worded alike.
    pub(super) fn between(aspect: Aspect, subject: impl Into<String>, sides: [String; 2]) -> Option<Self> {
        (sides[0] != sides[1]).then(|| Self::new(aspect, subject, Some(sides)))
    }

    /// What kind of thing differs.
    pub fn aspect(&self) -> Aspect {
        self.aspect
    }

    /// What differs, in words, such as `glass: 4 pixels (x 8 to 11, y 2 to 2)`.
    pub fn subject(&self) -> &str {
        &self.subject
    }

    /// How it is in each run, in words and units, unless the subject says it all.
    pub fn sides(&self) -> Option<[&str; 2]> {
        self.sides.as_ref().map(|sides| sides.each_ref().map(String::as_str))
    }

    /// At which refresh of each run it shows, counted from 0. Neither run has one for a difference in
    /// the panel or at the end, and only one has for an extra refresh.
    pub fn refreshes(&self) -> [Option<usize>; 2] {
        self.moments.map(|moment| Some(moment?.index))
    }

    /// When the waveforms of those refreshes began, in virtual time.
    pub fn times(&self) -> [Option<Duration>; 2] {
        self.moments.map(|moment| Some(moment?.start.into()))
    }

    /// The lines that started those refreshes, in runs that came from text.
    pub fn lines(&self) -> [Option<u64>; 2] {
        self.moments.map(|moment| moment?.line())
    }

    /// Where it shows, as a heading. The first run is `-`, and the second `+`.
    #[doc(hidden)]
    pub fn place(&self) -> String {
        let number = |moment: Moment| moment.index + 1;
        match self.moments {
            [None, None] if self.aspect == Aspect::Panel => "at the start".into(),
            [None, None] => "at the end".into(),
            [Some(first), None] => format!("refresh {} of - ({first})", number(first)),
            [None, Some(second)] => format!("refresh {} of + ({second})", number(second)),
            [Some(first), Some(second)] if first.index == second.index => {
                format!("refresh {} (- {first}, + {second})", number(first))
            }
            [Some(first), Some(second)] => {
                format!("refresh {} of - and {} of + (- {first}, + {second})", number(first), number(second))
            }
        }
    }
}

/// Its place and subject, and then a line for each side.
impl fmt::Display for Difference {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}: {}", self.place(), self.subject)?;
        match self.sides() {
            Some([first, second]) => write!(f, "\n  - {first}\n  + {second}"),
            None => Ok(()),
        }
    }
}
