//! Finding a built-in panel by name, and advice for a name that is none.

use super::Panel;
use super::built_in::{BUILT_IN, BuiltIn};
use crate::base::english::listed;
use crate::base::error::{Error, nearest};
use crate::base::text::quoted;

/// The place in [`BUILT_IN`] of the panel with this name or alias. It parses no panel file.
pub(super) fn find(name: &str) -> Option<usize> {
    BUILT_IN.iter().position(|panel| panel.names().any(|known| known.eq_ignore_ascii_case(name)))
}

/// The error for a name that [`find`] does not know.
pub(super) fn unknown(name: &str) -> Error {
    Error::new(format!("no panel is called {}; {}", quoted(name), advice(name)))
}

fn advice(name: &str) -> String {
    let on_chip: Vec<_> = Panel::all().filter(|panel| panel.chip().eq_ignore_ascii_case(name)).collect();
    if !on_chip.is_empty() {
        let users: Vec<_> = on_chip.iter().map(Panel::name).collect();
        return format!("that is a chip, used by {}", listed(&users, "and"));
    }
    let names = BUILT_IN.iter().map(|panel| panel.name);
    let aliases = BUILT_IN.iter().flat_map(|panel: &BuiltIn| panel.aliases).copied();
    match nearest(name, names.chain(aliases)) {
        Some(near) => format!("did you mean {near}?"),
        None => "`epdsim panels` lists them".into(),
    }
}
