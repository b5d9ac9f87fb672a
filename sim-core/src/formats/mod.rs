//! The files that are read and written: traces, captures, tables as source code, and animations.

#[cfg(feature = "animation")]
pub mod animation;
pub mod array;
#[cfg(feature = "capture")]
mod capture;
pub mod input;
pub mod trace;
pub mod vcd;
