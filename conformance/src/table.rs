//! Text in columns.

use crate::terminal::BOLD;
use std::io::{self, Write};

/// Rows under a line of headings. A heading that begins with `>` has its column set to the right.
pub struct Table {
    right: Vec<bool>,
    rows: Vec<Vec<String>>,
}

impl Table {
    pub fn new<'a>(headings: impl IntoIterator<Item = &'a str>) -> Self {
        let heading = |text: &str| (text.starts_with('>'), text.trim_start_matches('>').to_owned());
        let (right, headings) = headings.into_iter().map(heading).unzip();
        Self { right, rows: vec![headings] }
    }

    pub fn row(&mut self, cells: impl IntoIterator<Item = String>) {
        self.rows.push(cells.into_iter().collect());
    }

    pub fn write(&self, out: &mut dyn Write, indent: usize) -> io::Result<()> {
        let width =
            |n| self.rows.iter().filter_map(|row| row.get(n)).map(|cell: &String| cell.chars().count()).max();
        let widths: Vec<usize> = (0..self.right.len()).filter_map(width).collect();
        for (n, row) in self.rows.iter().enumerate() {
            let cells = row.iter().zip(widths.iter().zip(&self.right));
            let padded = cells.map(
                |(cell, (&width, &right))| {
                    if right { format!("{cell:>width$}") } else { format!("{cell:width$}") }
                },
            );
            let style = if n == 0 { BOLD } else { anstyle::Style::new() };
            writeln!(
                out,
                "{:indent$}{style}{}{style:#}",
                "",
                padded.collect::<Vec<_>>().join("  ").trim_end()
            )?;
        }
        Ok(())
    }
}
