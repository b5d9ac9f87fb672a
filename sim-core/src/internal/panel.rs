//! Panels as data.

pub use crate::panel::{FigureBasis, OtpSet, PanelSearch, Profile};
