//! The files that are read and written: traces, captures, tables as source code, and animations.
//!
//! `source` tells the format of a file, `trace` and `capture` read it, and `input` is the one door to both.

#[cfg(feature = "animation")]
pub mod animation;
pub mod array;
#[cfg(feature = "capture")]
pub mod capture;
pub mod input;
#[cfg(feature = "serde")]
mod json;
pub mod source;
pub mod trace;
pub mod vcd;
