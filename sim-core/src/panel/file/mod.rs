//! Panel files: TOML to a [`Profile`], and back.
//!
//! The `toml` crate parses the text, but serde's derive does not fill the profile, for these reasons:
//!
//! - It would put a procedural macro and `syn` into the default build of every user's tests.
//! - Keys match in any case and with `-` for `_`, and a wrong one gets the nearest key or its right
//!   section. A derive matches exact spellings, and can only list every field.
//! - `extends` lays a file over a built-in panel, and a size that the chip lacks is blamed on the line
//!   that gave it. With a derive, that needs a second profile made of optional, spanned fields.
//! - The one table in `keys` also gives each key its range, and the comment that is printed beside it.

mod basis;
mod entry;
mod forced;
mod keys;
mod read;
mod slips;
mod waveforms;
mod write;

pub(super) use read::read;
pub(super) use write::write;

use super::Profile;
use crate::base::error::{Error, Result};
use std::io::Read;
use std::path::Path;

/// The largest panel file: a hundred times one with every OTP set filled.
const MAX_FILE_MIB: u64 = 4;
const MAX_FILE_BYTES: u64 = MAX_FILE_MIB << 20;

/// Reads a file in any encoding.
pub(super) fn load(path: &Path) -> Result<Profile> {
    let mut bytes = Vec::new();
    std::fs::File::open(path)?.take(MAX_FILE_BYTES + 1).read_to_end(&mut bytes)?;
    if bytes.len() as u64 > MAX_FILE_BYTES {
        return Err(Error::new(format!("a panel file may have at most {MAX_FILE_MIB} MiB")));
    }
    let mut profile = read(&crate::base::text::decode(&bytes)?)?;
    profile.path = Some(std::path::absolute(path)?);
    Ok(profile)
}
