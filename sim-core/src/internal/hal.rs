//! The traffic of a live driver.

pub use crate::hal::slot::Tapped;
