//! Readers and writers.

#[cfg(feature = "animation")]
pub use crate::formats::animation::{Animation, AnimationFormat, Look, TakeRefresh};
pub use crate::formats::array::{Language, MAX_ARRAY_TEXT, looks_like_arrays, read_arrays, write_array};
#[cfg(feature = "capture")]
pub use crate::formats::capture::is_analogue_table;
#[cfg(feature = "capture")]
pub use crate::formats::input::channel_names;
pub use crate::formats::input::{Input, fitting_panels};
pub use crate::formats::source::channels::Signal;
pub use crate::formats::source::{Channels, InputOptions, Progress};
pub use crate::formats::trace::{Skipped, Writer as TraceWriter, quote_log};
pub use crate::formats::vcd::{VcdWriter, write_vcd};
