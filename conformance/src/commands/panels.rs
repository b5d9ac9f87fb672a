//! `epdsim panels`.

use crate::table::Table;
use crate::terminal;
use epdsim::internal::panel::PanelSearch;
use epdsim::{Error, Panel, Result};
use std::path::Path;

/// List or search the panels, or print one as a panel file to start your own from
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  epdsim panels
  epdsim panels 2.9 red                           Search by size, ink, pixels, chip or shop
  epdsim panels waveshare-2in13-v4 > mine.toml    Every figure, marked as measured or assumed
  epdsim panels mine.toml                         Check a panel file, and see all that it sets")]
pub struct Panels {
    /// A name, an alias or a panel file to print; or words to search for
    #[arg(value_name = "NAME|FILE.toml|WORD")]
    words: Vec<String>,
}

impl Panels {
    pub fn run(self) -> Result<()> {
        let words = self.words.join(" ");
        let named = Panel::resolve(&words, Path::new(""));
        if let (Ok(panel), [_]) = (&named, self.words.as_slice()) {
            return terminal::print_bytes(|out| Ok(out.write_all(panel.to_toml().as_bytes())?));
        }
        let found = PanelSearch::for_words(&words).panels();
        match named {
            _ if !found.is_empty() => list(&found),
            Ok(panel) => list(&[panel]),
            Err(error) => Err(self.nothing_found().unwrap_or(error)),
        }
    }

    /// The error for words that each match some panel, but none together.
    fn nothing_found(&self) -> Option<Error> {
        let matches_some = |word: &String| !PanelSearch::for_words(word).panels().is_empty();
        let words = self.words.join(" ");
        let is_too_narrow = self.words.iter().all(matches_some);
        is_too_narrow.then(|| Error::new(format!("no panel matches all of `{words}`; leave out a word")))
    }
}

fn list(panels: &[Panel]) -> Result<()> {
    let mut table = Table::new(["Name", "Chip", "Pixels", "Ink", ">Inches", "Full refresh", "Also called"]);
    for panel in panels {
        let profile = panel.profile();
        table.row([
            panel.name().into(),
            panel.chip().into(),
            format!("{} x {}", panel.width(), panel.height()),
            panel.ink().to_string(),
            profile.inches.to_string(),
            profile.full_refresh_in_words(),
            profile.aliases.join(", "),
        ]);
    }
    terminal::print(|out| Ok(table.write(out, 0)?))
}
