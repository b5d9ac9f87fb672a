//! The `[[forced]]` sections of a panel file: stand-ins that a driver picks by forcing a temperature.

use super::entry::Entry;
use super::keys::CELSIUS;
use crate::base::error::Result;
use crate::base::time::Nanos;
use crate::film::ink::Ink;
use crate::film::play::RefreshKind;
use crate::panel::Forced;

/// More than any panel is known to have.
const MAX_FORCED: usize = 8;
const KINDS: [RefreshKind; 3] = [RefreshKind::Fast, RefreshKind::Partial, RefreshKind::Grey];
const KEYS: [&str; 4] = ["kind", "above_c", "up_to_c", "length_ms"];

/// Reads the whole list, for glass with this ink.
pub(super) fn read(list: &Entry<'_>, ink: Ink) -> Result<Vec<Forced>> {
    let sections = list.sections()?;
    if sections.len() > MAX_FORCED {
        return Err(list.error(format!("{} are given, but the limit is {MAX_FORCED}", sections.len())));
    }
    sections.iter().map(|section| read_one(section, ink)).collect()
}

fn read_one(section: &Entry<'_>, ink: Ink) -> Result<Forced> {
    let entries = section.section()?;
    if let Some(stray) = entries.iter().find(|entry| !KEYS.contains(&entry.name.as_str())) {
        return Err(stray.unknown(KEYS));
    }
    let key = |name: &str| {
        let entry = entries.iter().find(|entry| entry.name == name);
        entry.ok_or_else(|| section.error(format!("`{name}` is missing")))
    };
    let forced = Forced {
        kind: key("kind")?.choice(KINDS, RefreshKind::to_string)?,
        above_c: key("above_c")?.number(CELSIUS)?,
        up_to_c: key("up_to_c")?.number(CELSIUS)?,
        length: key("length_ms")?.millis()?,
    };
    if forced.above_c >= forced.up_to_c {
        return Err(section.error("`above_c` must be below `up_to_c`"));
    }
    if forced.length == Nanos::ZERO {
        return Err(key("length_ms")?.error("must be more than 0"));
    }
    if forced.kind == RefreshKind::Grey && ink.has_colour() {
        return Err(key("kind")?.error("only black-white ink has a grey waveform"));
    }
    Ok(forced)
}
