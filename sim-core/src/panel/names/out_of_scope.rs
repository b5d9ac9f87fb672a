//! Names of glass that epdsim does not model, so that nobody is sent to a look-alike.
//!
//! The patterns are those of Waveshare's driver names and of the Good Display parts in GxEPD2.

use super::{essence, inches_in};

const FOUR_COLOUR: &str = "four-colour glass";
const SIX_COLOUR: &str = "six-colour glass";
const SEVEN_COLOUR: &str = "seven-colour glass";
const SIX_OR_SEVEN_COLOUR: &str = "six- or seven-colour glass";
const SEVERAL_CHIPS: &str = "a panel with several controller chips";

/// Sizes that are only made with two or four chips side by side.
const SEVERAL_CHIP_INCHES: [f64; 3] = [5.79, 10.85, 12.48];

/// Parts of a name, as [`essence`] gives it, that tell what the glass is.
const TELLING: [(&str, &str); 18] = [
    ("bwry", FOUR_COLOUR),
    ("4colo", FOUR_COLOUR),
    ("fourcolo", FOUR_COLOUR),
    ("quadcolo", FOUR_COLOUR),
    ("jd7966", FOUR_COLOUR),
    ("spectra6", SIX_COLOUR),
    ("6colo", SIX_COLOUR),
    ("sixcolo", SIX_COLOUR),
    ("gdep040e", SIX_COLOUR),
    ("gdep073e", SIX_COLOUR),
    ("gdep133c", SIX_COLOUR),
    ("acep", SEVEN_COLOUR),
    ("7colo", SEVEN_COLOUR),
    ("sevencolo", SEVEN_COLOUR),
    ("gdep0565d", SEVEN_COLOUR),
    ("gdey073d", SEVEN_COLOUR),
    ("impression", SIX_OR_SEVEN_COLOUR),
    ("inkyframe", SIX_OR_SEVEN_COLOUR),
];

/// What the name stands for, if that is out of scope.
pub(super) fn kind(name: &str) -> Option<&'static str> {
    let sized = inches_in(name);
    // The digits of a size are left out, or `1in54-colour` would read as four colours.
    let whole = essence(name);
    let after_size = sized.as_ref().map(|sized| essence(&sized.rest));
    let told = TELLING.into_iter().find(|(part, _)| match &after_size {
        Some(rest) if part.starts_with(|c: char| c.is_ascii_digit()) => rest.contains(part),
        _ => whole.contains(part),
    });
    if let Some((_, kind)) = told {
        return Some(kind);
    }
    let sized = sized?;
    by_letter(&sized.rest).or(SEVERAL_CHIP_INCHES.contains(&sized.inches).then_some(SEVERAL_CHIPS))
}

/// Waveshare marks the ink with one letter after the size, and Good Display with F and two digits.
fn by_letter(after_size: &str) -> Option<&'static str> {
    const FILLERS: [&str; 7] = ["", "in", "inch", "epaper", "hat", "module", "display"];
    let after_size = after_size.replace("e-paper", "").replace("e-ink", "");
    let mut words = after_size.split(|c: char| !c.is_ascii_alphanumeric());
    match words.find(|word| !FILLERS.contains(word))?.as_bytes() {
        [b'g' | b'h'] | [b'f', b'0'..=b'9', b'0'..=b'9', ..] => Some(FOUR_COLOUR),
        b"e" => Some(SIX_COLOUR),
        b"f" => Some(SEVEN_COLOUR),
        _ => None,
    }
}
