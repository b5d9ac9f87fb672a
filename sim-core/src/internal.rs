//! What the `epdsim` command and the window are built from. Not part of the stable API: anything
//! here may change in any release, so those packages pin this one's exact version.

pub use crate::error::{nearest, printable};
pub use crate::event::{Bus, Event, Glitch, Header, Interval, Level, Wiring};
pub use crate::time::Nanos;
pub use crate::bus::{PinDecoder, Pins, Shifter, Word};
pub use crate::input::{Channels, Input, InputOptions, Progress};
pub use crate::output::{refuse_overwrite, write_whole};
pub use crate::text::decode as decode_text;
pub use crate::trace::{Writer as TraceWriter, value};
pub use crate::vcd::VcdWriter;
