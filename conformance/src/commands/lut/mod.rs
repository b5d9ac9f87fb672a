//! `epdsim lut`.

mod find;
mod listing;
mod svg;

use crate::output::{Output, format_of, is_standard};
use crate::source::Source;
use crate::terminal::{self, Bar};
use crate::text::Text;
use epdsim::internal::base::{counted, decode_text};
use epdsim::internal::chip::Registers;
use epdsim::internal::film::{Film, Particles, Waveform};
use epdsim::internal::formats::{Language, MAX_ARRAY_TEXT, Progress, looks_like_arrays, write_array};
use epdsim::{Error, Ink, Result};
use std::io::Read;
use std::path::{Path, PathBuf};

/// Show waveform tables: their phases, and each row's DC balance and outcome
///
/// It takes the tables that a trace sends or plays; or, with --panel, those in C, Rust or Python source, or
/// bare bytes. Outcomes come from the ink model, which is approximate: they do not prove a table safe for glass.
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  epdsim lut run.epd
  epdsim lut EPD_2in9_V2.c --panel GDEM029T94 --ambient 5
  epdsim lut run.epd --table 2 -o plot.svg
  epdsim lut board.sr --panel GDEW042T2 --array rust")]
pub struct Lut {
    /// A text trace, a capture, or a file with arrays in it; - for standard input
    #[arg(value_name = "TRACE|FILE")]
    file: PathBuf,
    /// Show only the table with this number
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u32).range(1..))]
    table: Option<u32>,
    /// Plot the rows in this file as well; - for the plot alone on standard output
    #[arg(short, long, value_name = "FILE.svg")]
    output: Option<PathBuf>,
    /// Print the tables as source code instead
    #[arg(long, value_name = "LANGUAGE", ignore_case = true)]
    array: Option<Spelling>,
    #[command(flatten)]
    source: Source,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Spelling {
    C,
    Rust,
    Python,
    Trace,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Plot {
    Svg,
}

/// A table, and the ink that it acts on.
struct Found {
    /// Its place among those found, from 1.
    number: usize,
    /// Where it is from.
    title: String,
    registers: Registers,
    waveform: Waveform,
    film: Film,
    celsius: f64,
    /// The row for each value of a pixel's two RAM bits, if it was played.
    rows: Option<[u8; 4]>,
    /// The refreshes that played it, by number.
    plays: Vec<u64>,
    /// It is our stand-in for a waveform that is not published.
    is_stand_in: bool,
    notes: Vec<String>,
}

/// What one row of a table does.
struct Outcome {
    row: u8,
    name: &'static str,
    volt_seconds: f64,
    /// Where it leaves a black pixel, and a white one.
    ends: [Particles; 2],
}

impl Found {
    /// The rows that a pixel can take.
    fn outcomes(&self) -> Vec<Outcome> {
        let outcome = |(row, name)| {
            let transfer = self.waveform.transfer(row, self.film, self.waveform.duration());
            let ends = [Particles::BLACK, Particles::WHITE].map(|start| transfer.apply(start));
            Outcome { row, name, volt_seconds: transfer.volt_seconds, ends }
        };
        (0..)
            .zip(self.registers.row_names())
            .filter(|&(row, _)| self.registers.uses_row(row))
            .map(outcome)
            .collect()
    }

    /// `light grey, L* 52`.
    fn shade(&self, particles: Particles) -> String {
        let ink = self.film.ink;
        format!("{}, L* {:.0}", particles.shade(ink, ink == Ink::BlackWhite), particles.lightness(ink))
    }

    fn heading(&self) -> String {
        format!("table {}: {}", self.number, self.title)
    }
}

impl Lut {
    pub fn run(self) -> Result<()> {
        let progress = Progress::default();
        let bar = Bar::reading(std::slice::from_ref(&progress));
        let mut text = Text::new(&self.file)?;
        let (mut tables, inputs) = match self.source.open_text(&mut text, &progress) {
            Ok(trace) => {
                // Source code passes for a log if a comment or a string in it reads as a line of a trace.
                let arrays = trace.input.skipped().is_log().then(|| self.pasted(&text)?.ok());
                match arrays.flatten() {
                    Some(arrays) => arrays,
                    None => {
                        let inputs = trace.files();
                        (find::in_trace(trace.tell_notes().start()?)?, inputs)
                    }
                }
            }
            Err(not_a_trace) => self.pasted(&text).ok_or(not_a_trace)??,
        };
        drop(bar);
        let name = text.name();
        if tables.is_empty() {
            return Err(Error::new("no table is sent and no waveform is played").in_file(Path::new(&name)));
        }
        if let Some(number) = self.table {
            let count = counted(tables.len() as u64, "table");
            tables.retain(|table| table.number == number as usize);
            if tables.is_empty() {
                return Err(Error::new(format!("there is no table {number}; it has {count}"))
                    .in_file(Path::new(&name)));
            }
        }
        if let Some(path) = &self.output {
            format_of::<Plot>(path, None)
                .map_err(|_| Error::new("the name must end in .svg").in_file(path))?;
            Output::new(path, &inputs)?.write(|out| Ok(svg::write(out, &tables)?))?;
            if is_standard(path) {
                return Ok(());
            }
        }
        terminal::print(|out| {
            for (n, table) in tables.iter().enumerate() {
                out.write_all(if n > 0 { b"\n" } else { b"" })?;
                match self.array {
                    Some(spelling) => out.write_all(source_code(table, spelling).as_bytes())?,
                    None => listing::write(out, table)?,
                }
            }
            Ok(())
        })
    }

    /// Reads a text as arrays, if it looks as if it were meant so.
    fn pasted(&self, text: &Text) -> Option<Result<(Vec<Found>, Vec<PathBuf>)>> {
        let mut bytes = Vec::new();
        let read = text
            .again()
            .and_then(|source| source.take(2 * MAX_ARRAY_TEXT as u64 + 4).read_to_end(&mut bytes));
        let source = read.ok().and_then(|_| decode_text(&bytes).ok());
        let source = source.filter(|source| !source.contains('\0') && looks_like_arrays(source))?;
        Some(self.in_arrays(text, &source))
    }

    fn in_arrays(&self, text: &Text, source: &str) -> Result<(Vec<Found>, Vec<PathBuf>)> {
        let name = PathBuf::from(text.name());
        let needs_panel =
            "this is no trace; to read it as arrays, give --panel, since chips lay tables out differently";
        let panel = self.source.panel()?.ok_or_else(|| Error::new(needs_panel).in_file(&name))?;
        let tables =
            find::in_arrays(source, &panel, self.source.ambient()).map_err(|error| error.in_file(&name))?;
        Ok((tables, [self.file.clone()].into_iter().chain(panel.profile().path.clone()).collect()))
    }
}

fn source_code(table: &Found, spelling: Spelling) -> String {
    let (language, comment) = match spelling {
        Spelling::C => (Language::C, "//"),
        Spelling::Rust => (Language::Rust, "//"),
        Spelling::Python => (Language::Python, "#"),
        Spelling::Trace => (Language::Trace, "#"),
    };
    let warning = table
        .is_stand_in
        .then(|| format!("{comment} Made up for the simulator: do not send it to real glass.\n"));
    format!(
        "{comment} {}\n{}{}",
        table.heading(),
        warning.unwrap_or_default(),
        write_array(&table.registers, language)
    )
}
