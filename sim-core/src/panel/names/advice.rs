//! What to tell someone whose name for a panel is not known.

use super::{essence, inches_in, out_of_scope};
use crate::base::english::listed;
use crate::base::error::Error;
use crate::base::text::quoted;
use crate::chip::Chip;
use crate::panel::{Panel, PanelSearch};

/// No name is longer, and comparing a long one with all of them would take time.
const LONGEST_NAME: usize = 64;
/// The most panels that one message names.
const MOST_NAMED: usize = 4;
/// Up to this many wrong, missing or swapped characters make a slip of the keyboard.
const SLIP: usize = 2;
/// Shops round sizes differently: 1.5 and 1.54 inches are the same glass.
const NEAR_INCHES: f64 = 0.045;

/// The error for a name that is no built-in panel's.
pub(in crate::panel) fn unknown(name: &str) -> Error {
    let start: String = name.chars().take(LONGEST_NAME).collect();
    if let Some(kind) = out_of_scope::kind(&start) {
        return Error::new(format!(
            "{} is {kind}, which is out of scope; epdsim models panels with one chip, in black and white, \
             greys, red or yellow",
            quoted(name)
        ));
    }
    Error::new(format!("no panel is called {}; {}", quoted(name), advice(&start)))
}

fn advice(name: &str) -> String {
    if let Some(chip) = Chip::named(name) {
        let panels = PanelSearch { chip: Some(chip), ..PanelSearch::default() }.panels();
        return format!("that is a chip, used by {}", some_of(&panels, chip.name));
    }
    let ranked = ranked(name, Panel::all());
    // A slip in the digits of a part number changes its size, but one in a shop's name is another product.
    if let Some(guess) = ranked.first()
        && guess.distance <= 1
        && shop(guess.name).is_none()
    {
        return did_you_mean(&ranked, guess.distance);
    }
    if let Some(sized) = inches_in(name) {
        return by_size(name, sized.inches);
    }
    let words = name.replace(['-', '_'], " ");
    let found = PanelSearch::for_words(&words).panels();
    match ranked.first() {
        _ if !found.is_empty() && !words.trim().is_empty() => {
            format!("it matches {}", some_of(&found, &words))
        }
        Some(guess) if 2 * guess.distance <= essence(guess.name).len() => {
            did_you_mean(&ranked, guess.distance)
        }
        _ => "`epdsim panels` lists them".into(),
    }
}

/// Advice that names only glass of the size that was asked for, from the same shop if there is any.
fn by_size(name: &str, inches: f64) -> String {
    let within = |margin: f64| -> Vec<_> {
        Panel::all().filter(|panel| (panel.profile().inches - inches).abs() <= margin).collect()
    };
    let Some(panels) = [within(0.0), within(NEAR_INCHES)].into_iter().find(|panels| !panels.is_empty())
    else {
        return format!(
            "none of the built-in ones has {inches} inches; `epdsim panels` lists them, and a panel file can add yours"
        );
    };
    let size = panels[0].profile().inches;
    let mut ranked = ranked(name, panels.into_iter());
    if let Some(shop) = shop(name)
        && ranked.iter().any(|guess| self::shop(guess.name) == Some(shop))
    {
        ranked.retain(|guess| self::shop(guess.name) == Some(shop));
    }
    if ranked[0].distance <= SLIP {
        return format!(
            "{} `epdsim panels {size}` lists that size",
            did_you_mean(&ranked, ranked[0].distance)
        );
    }
    let names: Vec<_> = ranked.iter().take(MOST_NAMED).map(|guess| guess.name).collect();
    format!("the nearest of that size: {}; `epdsim panels {size}` lists them all", listed(&names, "and"))
}

/// The shop that a name is from. Only Waveshare's drivers start with `epd`.
fn shop(name: &str) -> Option<&'static str> {
    let name = name.to_ascii_lowercase();
    let named = ["waveshare", "weact", "inky", "pimoroni"].into_iter().find(|shop| name.contains(shop));
    named.or(name.starts_with("epd").then_some("waveshare"))
}

/// The one of a panel's names that is nearest to what was typed.
struct Guess {
    name: &'static str,
    /// In single edits.
    distance: usize,
}

/// A guess for each panel, the likeliest first.
fn ranked(typed: &str, panels: impl Iterator<Item = Panel>) -> Vec<Guess> {
    let wanted = essence(typed);
    let shop_wanted = shop(typed);
    let guess = |name: &'static str| Guess { name, distance: strsim::osa_distance(&wanted, &essence(name)) };
    let best_of = |panel: Panel| {
        let is_other_shop = |guess: &Guess| shop_wanted.is_some() && shop(guess.name) != shop_wanted;
        panel.built_in()?.names().map(guess).min_by_key(|guess| (is_other_shop(guess), guess.distance))
    };
    let mut guesses: Vec<_> = panels.filter_map(best_of).collect();
    guesses.sort_by_key(|guess| guess.distance);
    guesses
}

fn did_you_mean(ranked: &[Guess], distance: usize) -> String {
    let best = ranked.iter().take_while(|guess| guess.distance == distance);
    let names: Vec<_> = best.take(MOST_NAMED).map(|guess| guess.name).collect();
    format!("did you mean {}?", listed(&names, "or"))
}

/// The first few of these panels, and the search that lists the rest.
fn some_of(panels: &[Panel], search: &str) -> String {
    let names: Vec<_> = panels.iter().map(Panel::name).collect();
    if names.len() <= MOST_NAMED {
        return listed(&names, "and");
    }
    let more = names.len() - MOST_NAMED;
    format!("{} and {more} more; `epdsim panels {search}` lists them", names[..MOST_NAMED].join(", "))
}
