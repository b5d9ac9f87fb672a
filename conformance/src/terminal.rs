//! Standard output and standard error: colour, closed pipes and the progress bar.

use anstream::AutoStream;
use anstyle::{AnsiColor, Style};
use epdsim::internal::base::printable;
use epdsim::internal::formats::Progress;
use epdsim::{Error, Result, Severity};
use indicatif::{ProgressBar, ProgressDrawTarget, ProgressStyle};
use std::fmt::Display;
use std::io::{self, BufWriter, IsTerminal, Write};
use std::path::Path;
use std::sync::LazyLock;
use std::sync::mpsc::{self, RecvTimeoutError};
use std::thread::{self, JoinHandle};
use std::time::Duration;

pub const BOLD: Style = Style::new().bold();
pub const DIM: Style = Style::new().dimmed();
pub const GOOD: Style = AnsiColor::BrightGreen.on_default().bold();
pub const BAD: Style = AnsiColor::BrightRed.on_default().bold();

/// The colours that rustc gives.
pub fn style_of(severity: Severity) -> Style {
    match severity {
        Severity::Error => BAD,
        Severity::Warning => AnsiColor::Yellow.on_default().bold(),
        Severity::Note => GOOD,
    }
}

/// A path that is harmless to a terminal.
pub fn shown(path: &Path) -> String {
    printable(&path.display().to_string())
}

/// Writes text to standard output, with its styles only if those are wanted there.
pub fn print(write: impl FnOnce(&mut dyn Write) -> Result<()>) -> Result<()> {
    write_until_closed(AutoStream::auto(io::stdout().lock()), write)
}

/// Writes to standard output with no byte changed.
pub fn print_bytes(write: impl FnOnce(&mut dyn Write) -> Result<()>) -> Result<()> {
    write_until_closed(io::stdout().lock(), write)
}

/// A reader that has gone away, as `head` does, ends the writing and is no failure.
fn write_until_closed(out: impl Write, write: impl FnOnce(&mut dyn Write) -> Result<()>) -> Result<()> {
    let mut out = BufWriter::new(Watched { out, failure: None });
    let written = write(&mut out);
    let flushed = out.flush();
    match out.into_parts().0.failure {
        Some(failure) if failure.kind() == io::ErrorKind::BrokenPipe => Ok(()),
        Some(failure) => Err(Error::new(format!("cannot write to standard output: {failure}"))),
        None => written.and(flushed.map_err(Error::from)),
    }
}

/// Keeps the reason that a write failed, which the writer's caller may blame on its input.
struct Watched<W> {
    out: W,
    failure: Option<io::Error>,
}

impl<W> Watched<W> {
    fn watch<T>(&mut self, act: impl FnOnce(&mut W) -> io::Result<T>) -> io::Result<T> {
        BAR.suspend(|| act(&mut self.out)).map_err(|error| {
            let kind = error.kind();
            self.failure = Some(error).filter(|_| kind != io::ErrorKind::Interrupted);
            kind.into()
        })
    }
}

impl<W: Write> Write for Watched<W> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.watch(|out| out.write(bytes))
    }

    fn flush(&mut self) -> io::Result<()> {
        self.watch(W::flush)
    }
}

/// Tells why the command could not run.
pub fn error(error: &Error) {
    say(Severity::Error, error);
}

/// Tells of something that was guessed or left out.
pub fn note(text: impl Display) {
    say(Severity::Note, text);
}

fn say(severity: Severity, text: impl Display) {
    let style = style_of(severity);
    // With standard error closed there is nobody to tell.
    let _ = BAR.suspend(|| writeln!(anstream::stderr(), "{style}{severity}{style:#}: {text}"));
}

static BAR: LazyLock<ProgressBar> = LazyLock::new(ProgressBar::hidden);

/// A progress bar on standard error, until it is dropped. It shows only on a terminal, and only
/// once the work has taken a while.
pub struct Bar(Option<(mpsc::Sender<()>, JoinHandle<()>)>);

impl Bar {
    const TICK: Duration = Duration::from_millis(200);
    const STEPS: u64 = 1000;

    /// Follows the reading of some inputs.
    pub fn reading(inputs: &[Progress]) -> Self {
        let inputs = inputs.to_vec();
        Self::new("reading", move || inputs.iter().map(Progress::fraction).sum::<f64>() / inputs.len() as f64)
    }

    /// Follows `fraction` from 0 to 1. While that is 0, as for a pipe, nothing shows.
    pub fn new(doing: &'static str, fraction: impl Fn() -> f64 + Send + 'static) -> Self {
        if !io::stderr().is_terminal() {
            return Self(None);
        }
        let (stop, stopped) = mpsc::channel();
        let drawing = thread::spawn(move || {
            let style = ProgressStyle::with_template("{msg} [{bar:40}] {percent} %, {eta} left");
            BAR.reset();
            BAR.set_style(style.expect("the template is fixed").progress_chars("=> "));
            BAR.set_length(Self::STEPS);
            BAR.set_message(doing);
            while stopped.recv_timeout(Self::TICK) == Err(RecvTimeoutError::Timeout) {
                if BAR.is_hidden() && fraction() > 0.0 {
                    BAR.set_draw_target(ProgressDrawTarget::stderr());
                }
                BAR.set_position((fraction() * Self::STEPS as f64) as u64);
            }
            BAR.finish_and_clear();
            BAR.set_draw_target(ProgressDrawTarget::hidden());
        });
        Self(Some((stop, drawing)))
    }
}

impl Drop for Bar {
    fn drop(&mut self) {
        if let Some((stop, drawing)) = self.0.take() {
            drop(stop);
            let _ = drawing.join();
        }
    }
}
