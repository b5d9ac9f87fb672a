//! `epdsim panels`.

use crate::table::Table;
use crate::terminal;
use epdsim::{Panel, Result};
use std::path::Path;

/// List the panels, or print one as a panel file to start your own from
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  epdsim panels
  epdsim panels waveshare-2in13-v4 > mine.toml
  epdsim panels mine.toml                         Check a panel file, and see all that it sets")]
pub struct Panels {
    /// A name, an alias or a panel file
    #[arg(value_name = "NAME|FILE.toml")]
    name: Option<String>,
}

impl Panels {
    pub fn run(self) -> Result<()> {
        if let Some(name) = self.name {
            let panel = Panel::resolve(&name, Path::new(""))?;
            return terminal::print_bytes(|out| Ok(out.write_all(panel.to_toml().as_bytes())?));
        }
        let mut table = Table::new(["Name", "Chip", "Pixels", "Ink", "Also called"]);
        for panel in Panel::all() {
            let (size, aliases) =
                (format!("{} x {}", panel.width(), panel.height()), &panel.profile().aliases);
            table.row([
                panel.name().into(),
                panel.chip().into(),
                size,
                panel.ink().to_string(),
                aliases.join(", "),
            ]);
        }
        terminal::print(|out| Ok(table.write(out, 0)?))
    }
}
