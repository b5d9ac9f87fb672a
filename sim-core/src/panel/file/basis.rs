//! The `[basis]` section of a panel file, which says what its figures rest on.

use super::entry::{Entry, plain_key};
use super::keys::{SECTIONS, TOP};
use crate::base::error::{Result, nearest};
use crate::base::text::quoted;
use crate::panel::{FigureBasis, Profile};

/// The lists of the section, each with its comment. What none of them names is assumed.
pub(super) const LISTS: [(FigureBasis, &str); 3] = [
    (FigureBasis::Datasheet, "Stated in the panel's own datasheet."),
    (FigureBasis::Measured, "Measured by others on this glass."),
    (FigureBasis::Inferred, "Relied on by working drivers, or fitted to their tables."),
];

/// Sections that have one basis as a whole, since their keys are not fixed.
const WHOLE_SECTIONS: [&str; 3] = ["defaults", "forced", "waveform"];

/// Everything that can have a basis, in the order of a printed file.
pub(super) fn figures() -> impl Iterator<Item = &'static str> {
    let keys = std::iter::once(&TOP).chain(&SECTIONS).flat_map(|section| section.keys);
    keys.map(|key| key.name).chain(WHOLE_SECTIONS)
}

/// Reads the section, given all the entries at the top of the file.
pub(super) fn read(top: &[Entry<'_>], profile: &mut Profile) -> Result<()> {
    // A figure that the file changes no longer rests on what the panel that it extends had.
    for entry in top {
        for figure in figures_in(entry)? {
            profile.basis.remove(figure);
        }
    }
    let Some(section) = top.iter().find(|entry| entry.name == "basis") else { return Ok(()) };
    for list in section.section()? {
        let bases = LISTS.map(|(basis, _)| basis);
        let Some(basis) = bases.into_iter().find(|basis| basis.to_string() == list.name) else {
            let names = bases.map(|basis| basis.to_string());
            return Err(list.unknown(names.iter().map(String::as_str)));
        };
        for name in list.names()? {
            for figure in figures_called(&plain_key(name.trim()), top, &list)? {
                profile.basis.insert(figure, basis);
            }
        }
    }
    Ok(())
}

fn figure(name: &str) -> Option<&'static str> {
    figures().find(|figure| *figure == name)
}

fn is_section(name: &str) -> bool {
    SECTIONS.iter().any(|section| section.name == name)
}

/// The figures that an entry at the top of the file gives.
fn figures_in(entry: &Entry<'_>) -> Result<Vec<&'static str>> {
    if is_section(&entry.name) {
        return Ok(entry.section()?.iter().filter_map(|key| figure(&key.name)).collect());
    }
    Ok(Vec::from_iter(figure(&entry.name)))
}

/// A key stands for itself, and a section for those of its keys that the file gives.
fn figures_called(name: &str, top: &[Entry<'_>], list: &Entry<'_>) -> Result<Vec<&'static str>> {
    if is_section(name) {
        return top.iter().find(|entry| entry.name == name).map_or(Ok(Vec::new()), figures_in);
    }
    let Some(figure) = figure(name) else {
        let advice = nearest(name, figures()).map(|near| format!("; did you mean `{near}`?"));
        return Err(list.error(format!(
            "{} is no key or section{}",
            quoted(name),
            advice.unwrap_or_default()
        )));
    };
    Ok(vec![figure])
}
