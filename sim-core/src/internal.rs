//! What the `epdsim` command and the window are built from. Not part of the stable API: anything
//! here may change in any release, so those packages pin this one's exact version.

#[cfg(feature = "animation")]
pub use crate::animation::*;
pub use crate::array::*;
pub use crate::bus::{PinDecoder, Pins, Shifter, Word};
pub use crate::controller::{
    Basis, CHIPS, Chip, Command, Family, Fate, Layout, Plane as RamPlane, RamCursor, Registers, Scan, Takes,
    Transfer, Window, cell, hex, volts,
};
pub use crate::error::{nearest, printable};
pub use crate::event::{Bus, Event, Glitch, Header, Interval, Level, Wiring};
pub use crate::fit::*;
pub use crate::frame::View;
pub use crate::glass::{Glass, MAX_STATES, PixelState};
pub use crate::hal::slot::Tapped;
pub use crate::ink::{Film, Particles};
pub use crate::input::{Channels, Input, InputOptions, Progress};
pub use crate::output::{refuse_overwrite, write_whole};
pub use crate::panel::{OtpSet, Profile};
pub use crate::play::{Play, TableSource};
pub use crate::recording::Recording;
pub use crate::rules::{Origin, Page, Pixels, Policy};
pub use crate::simulator::{Entry, Played, Pulse, Simulator};
pub use crate::text::{Lines, decode as decode_text, quoted};
pub use crate::time::Nanos;
pub use crate::trace::{Writer as TraceWriter, value};
pub use crate::vcd::{VcdWriter, write_vcd};
pub use crate::waveform::{BORDER, Group, OUTSIDE, Phase, ROWS, Table, UNSCANNED, Waveform, level};
pub use crate::words::{counted, listed};
