//! `epdsim convert`.

use crate::output::{Output, format_of, is_standard};
use crate::source::{Source, Trace};
use crate::terminal::Bar;
use epdsim::internal::base::with_forward_slashes;
use epdsim::internal::formats::{Progress, TraceWriter, write_vcd};
use epdsim::{Panel, Result};
use std::path::{Path, PathBuf};

/// Write a trace or a capture as a text trace, or as VCD for PulseView and GTKWave
///
/// No panel is needed. Given one, a text trace names it, and VCD gets the model's BUSY.
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  epdsim convert board.sr -o board.epd
  epdsim convert board.vcd --channels sck=D0,sda=D1,dc=D3 -o - | less
  epdsim convert run.epd -o run.vcd")]
pub struct Convert {
    /// A text trace or a capture; - for standard input
    trace: PathBuf,
    /// A .epd or .vcd file; - for standard output
    #[arg(short, long, value_name = "FILE")]
    output: PathBuf,
    /// The kind of file, if its name does not tell
    #[arg(long, ignore_case = true)]
    format: Option<Format>,
    #[command(flatten)]
    source: Source,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Format {
    Epd,
    Vcd,
}

impl Convert {
    pub fn run(self) -> Result<()> {
        let format = format_of(&self.output, self.format)?;
        let progress = Progress::default();
        // Standard output may be a pager, which a bar would draw over.
        let _bar = (!is_standard(&self.output)).then(|| Bar::reading(std::slice::from_ref(&progress)));
        let trace = self.source.open_with_any_panel(&self.trace, &progress)?.tell_notes();
        let output = Output::new(&self.output, &trace.files())?;
        let Trace { input, mut header, panel, .. } = trace;
        output.write(|out| match format {
            Format::Vcd => write_vcd(out, &header, panel, |sink| input.play(&mut |event, _| sink(event))),
            Format::Epd => {
                if let Some(panel) = panel {
                    header.panel = Some((reference(&panel, &self.output), 0));
                }
                let mut writer = TraceWriter::new(out, &header)?;
                input.play(&mut |event, _| writer.event(event))?;
                writer.finish().map(drop)
            }
        })
    }
}

/// How a trace at `output` names a panel: a panel file is found from the trace's own folder.
fn reference(panel: &Panel, output: &Path) -> String {
    let Some(file) = &panel.profile().path else { return panel.name().into() };
    let output = std::path::absolute(output).unwrap_or_default();
    match output.parent().and_then(|folder| file.strip_prefix(folder).ok()) {
        // The two files may be moved together to another system.
        Some(relative) => with_forward_slashes(&relative.to_string_lossy()),
        None => file.display().to_string(),
    }
}
