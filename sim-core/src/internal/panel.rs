//! Panels as data.

pub use crate::panel::{OtpSet, Profile};
