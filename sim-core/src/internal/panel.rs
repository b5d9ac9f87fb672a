//! Panels as data.

pub use crate::panel::{FigureBasis, PanelSearch};
