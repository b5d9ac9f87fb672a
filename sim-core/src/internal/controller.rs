//! What a controller holds and has heard.

pub use crate::controller::{Fate, Transfer};
