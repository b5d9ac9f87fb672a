//! Time, text and files.

pub use crate::base::english::{count_in, counted, listed};
pub use crate::base::error::{nearest, printable};
pub use crate::base::files::{abandon_writing, refuse_overwrite, with_forward_slashes, write_whole};
pub use crate::base::text::{Lines, decode as decode_text, quoted};
pub use crate::base::time::Nanos;
pub use crate::base::units;
