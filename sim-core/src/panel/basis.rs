//! What each figure of a panel rests on.

use std::fmt;

/// Where a figure comes from. None was measured by this project.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum FigureBasis {
    /// The panel's own datasheet states it.
    Datasheet,
    /// Someone measured it on this glass, and published the result.
    Measured,
    /// Working drivers rely on it, or it was fitted so that their tables work.
    Inferred,
    /// It is borrowed from similar glass, or chosen.
    Assumed,
}

/// As a panel file spells it.
impl fmt::Display for FigureBasis {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Datasheet => "datasheet",
            Self::Measured => "measured",
            Self::Inferred => "inferred",
            Self::Assumed => "assumed",
        })
    }
}
