//! Draws a run as pin edges, in a value change dump for PulseView or GTKWave.

mod run;
mod writer;

pub use run::write_vcd;
pub use writer::VcdWriter;

/// The first word of `$version` in a file of ours, whose times are exact and not sampled.
pub const CREATOR: &str = "epdsim";
