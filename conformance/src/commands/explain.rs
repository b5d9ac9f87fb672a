//! `epdsim explain`.

use crate::phrases::wrapped;
use crate::table::Table;
use crate::terminal::{self, BOLD, style_of};
use epdsim::{Result, Rule};
use std::io::{self, Write};

/// Tell why a rule matters and how to keep it; with no name, list the rules
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  epdsim explain
  epdsim explain stale-old-image")]
pub struct Explain {
    /// The name in a finding's brackets
    rule: Option<String>,
}

impl Explain {
    pub fn run(self) -> Result<()> {
        let Some(name) = self.rule else { return terminal::print(|out| Ok(list(out)?)) };
        let rule = name.parse()?;
        terminal::print(|out| Ok(page(out, rule)?))
    }
}

fn list(out: &mut dyn Write) -> io::Result<()> {
    let mut table = Table::new(["Rule", "Severity", "Fires when"]);
    for rule in Rule::all() {
        table.row([rule.to_string(), rule.severity().to_string(), rule.summary().into()]);
    }
    table.write(out, 0)
}

fn page(out: &mut dyn Write, rule: Rule) -> io::Result<()> {
    let (page, style) = (rule.page(), style_of(rule.severity()));
    writeln!(out, "{style}{}[{rule}]{style:#}: {BOLD}{}{BOLD:#}\n", rule.severity(), rule.summary())?;
    writeln!(out, "{}\n\n{}", wrapped(page.why), wrapped(&format!("Fix: {}.", page.fix)))?;
    for (heading, trace) in [("This trace breaks it", page.fires), ("This one does not", page.near_miss)] {
        writeln!(out, "\n{BOLD}{heading}:{BOLD:#}")?;
        trace.lines().try_for_each(|line| writeln!(out, "    {line}"))?;
    }
    writeln!(out, "\n{BOLD}It rests on:{BOLD:#}")?;
    writeln!(out, "    {}", page.source)
}
