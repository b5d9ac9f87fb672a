//! `epdsim sketch`.

use crate::Status;
use crate::hosted::{Options, Outcome};
use crate::sketch::{Project, Settings, build, run, scout};
use epdsim::internal::base::Nanos;
use epdsim::internal::hal::Pinout;
use epdsim::{Error, Result};
use std::path::PathBuf;

/// A sketch never ends by itself. This is longer than the board waits for a BUSY that is stuck.
const DEFAULT_MINUTES: u64 = 15;

/// Compile an Arduino sketch or C firmware, and run it unmodified on a virtual panel
///
/// It needs GCC or Clang. Without --for, the run stops after 15 minutes of virtual time. The report and
/// the exit status are those of `check`.
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  epdsim sketch Hello.ino --panel GDEY029T94 -o glass.png
  epdsim sketch Clock --panel GDEY0213B74 --library ../libraries --pins cs=5,dc=17,rst=16,busy=4 --for 1h
  epdsim sketch main.c --panel GDEW042T2 --library drivers --format junit > report.xml")]
pub struct Sketch {
    /// An .ino file or its folder, or C and C++ files that include epdsim.h
    #[arg(value_name = "SKETCH", required = true)]
    files: Vec<PathBuf>,
    #[command(flatten)]
    options: Options,
    /// A library, or a folder of libraries; those of the Arduino IDE are found without it
    #[arg(short, long, value_name = "DIR", help_heading = "Compiling")]
    library: Vec<PathBuf>,
    /// Define a macro, such as a pin name that only one board has
    #[arg(long, value_name = "NAME[=VALUE]", value_parser = macro_definition, help_heading = "Compiling")]
    define: Vec<String>,
    /// The C++ compiler [default: $CXX, or else the first of c++, g++ and clang++ that is found]
    #[arg(long, value_name = "COMMAND", help_heading = "Compiling")]
    compiler: Option<String>,
}

fn macro_definition(text: &str) -> Result<String> {
    let is_name = text.starts_with(|first: char| first.is_ascii_alphabetic() || first == '_');
    if is_name { Ok(text.into()) } else { Err(Error::new("give a name, as in DEBUG or D4=2")) }
}

impl Sketch {
    pub fn run(self) -> Result<Status> {
        let project = Project::find(&self.files)?;
        let mut host = self.options.prepare(&project.main)?;
        host.protect(project.files())?;
        let settings = Settings { libraries: self.library, defines: self.define, compiler: self.compiler };
        let program = match build(&project, &settings) {
            Ok(program) => program,
            Err(error) => return host.refuse(error),
        };

        let mut notes = Vec::new();
        if !host.pins().names_dc() {
            let given = host.pins();
            host.assume_pins(scout(&program, host.panel().profile().chip)?);
            if host.pins() != given {
                notes.push(format!("its traffic shows these pins, which --pins overrules: {}", host.pins()));
            }
        }

        let mut board = host.board(Pinout::ARDUINO, Nanos::secs(60 * DEFAULT_MINUTES))?;
        let run = run(&program, &mut board, host.owns_stdout())?;
        let ending = run.ending(&host, &board);
        let locate = |origin| run.places(origin);
        host.finish(&board, Outcome { ending: Ok(ending), notes, locate: &locate })
    }
}
