//! Searching the built-in panels, for the command and the window.

use super::names::{essence, inches_in};
use super::{Panel, Profile};
use crate::chip::Chip;
use crate::film::ink::Ink;

/// Words that shops put in every product's name.
const FILLERS: [&str; 9] = ["inch", "inches", "in", "\"", "epaper", "eink", "hat", "module", "display"];
/// A shorter word must match a whole word, or `b` would find every name with that letter.
const SHORTEST_FRAGMENT: usize = 3;

/// What a panel must match. The default matches every panel.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct PanelSearch {
    /// Words as a person types them, all of which must match: a size (`2.9`, `2in9`), pixels
    /// (`400x300`), an ink (`red`, `bw`), or part of a name, an alias, a chip or the description.
    pub words: String,
    /// One of [`Self::sizes`].
    pub inches: Option<f64>,
    /// The controller.
    pub chip: Option<&'static Chip>,
    /// The pigments.
    pub ink: Option<Ink>,
}

impl PanelSearch {
    /// A search with no other filter.
    pub fn for_words(words: &str) -> Self {
        Self { words: words.into(), ..Self::default() }
    }

    /// The diagonals of the built-in panels in inches, the smallest first.
    pub fn sizes() -> Vec<f64> {
        let mut sizes: Vec<_> = Panel::all().map(|panel| panel.profile().inches).collect();
        sizes.sort_by(f64::total_cmp);
        sizes.dedup();
        sizes
    }

    /// The built-in panels that match, by size and then by name.
    pub fn panels(&self) -> Vec<Panel> {
        let mut panels: Vec<_> = Panel::all().filter(|panel| self.matches(panel)).collect();
        panels.sort_by(|a, b| a.profile().inches.total_cmp(&b.profile().inches).then(a.name().cmp(b.name())));
        panels
    }

    /// Whether one panel matches.
    pub fn matches(&self, panel: &Panel) -> bool {
        let profile = panel.profile();
        let words = self.words.to_lowercase().replace('×', "x").replace(" x ", "x");
        let mut words = words.split(|c: char| c.is_whitespace() || "()".contains(c));
        self.inches.is_none_or(|inches| inches == profile.inches)
            && self.chip.is_none_or(|chip| chip == profile.chip)
            && self.ink.is_none_or(|ink| ink == profile.ink)
            && words.all(|word| word_matches(word.trim_matches(','), profile))
    }
}

fn word_matches(word: &str, profile: &Profile) -> bool {
    if word.is_empty() || FILLERS.contains(&word.replace('-', "").as_str()) {
        return true;
    }
    if let Some(inks) = inks_called(word) {
        return inks.contains(&profile.ink);
    }
    if let Some(inches) = size_alone(word) {
        // So `2.1` finds 2.13 and 2.15 inches.
        return profile.inches.to_string().starts_with(&inches);
    }
    let Profile { width, height, .. } = profile;
    let pixels =
        [format!("{width}x{height}"), format!("{height}x{width}"), width.to_string(), height.to_string()];
    pixels.iter().any(|pixels| pixels == word) || text_matches(word, profile)
}

fn inks_called(word: &str) -> Option<&'static [Ink]> {
    match word.replace(['-', '_', '/'], "").replace("color", "colour").as_str() {
        "bw" | "blackwhite" | "mono" | "monochrome" => Some(&[Ink::BlackWhite]),
        "red" | "bwr" => Some(&[Ink::Red]),
        "yellow" | "bwy" => Some(&[Ink::Yellow]),
        "colour" | "tricolour" | "threecolour" | "3colour" => Some(&[Ink::Red, Ink::Yellow]),
        _ => None,
    }
}

/// A word that is only a size, such as `2.90`, `2in9` or `2.9inch`, as `2.9`.
fn size_alone(word: &str) -> Option<String> {
    let sized = inches_in(word).filter(|_| word.starts_with(|c: char| c.is_ascii_digit()))?;
    let unit = sized.rest.trim_start_matches('-');
    (unit.is_empty() || FILLERS.contains(&unit)).then(|| format!("{:?}", sized.inches))
}

fn text_matches(word: &str, profile: &Profile) -> bool {
    let names = [profile.name.as_str(), profile.chip.name];
    let names = names.into_iter().chain(profile.aliases.iter().map(String::as_str));
    let mut texts = names.chain([profile.description.as_str()]).map(str::to_lowercase);
    if word.len() < SHORTEST_FRAGMENT {
        return texts
            .any(|text| text.split(|c: char| !c.is_alphanumeric() && c != '.').any(|whole| whole == word));
    }
    let fragment = essence(word);
    texts.any(|text| text.contains(word) || (!fragment.is_empty() && essence(&text).contains(&fragment)))
}
