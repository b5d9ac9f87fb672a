//! The `epdsim-gui` command.

use clap::Parser;
use clap::builder::{PossibleValuesParser, TypedValueParser};
use epdsim::Panel;
use epdsim::internal::base::{Nanos, units};
use epdsim::internal::bus::Wiring;
use epdsim::internal::formats::{Channels, InputOptions};
use epdsim_gui::internal::{DEMOS, Demo, Options, launch};
use std::io::Write;
use std::path::{Path, PathBuf};
use std::process::ExitCode;

/// Watch an e-paper refresh, then find out why it looks that way.
#[derive(Parser)]
#[command(version)]
struct Arguments {
    /// A text trace or a capture; `-` follows standard input. With none, a gallery of demos opens
    trace: Option<PathBuf>,
    /// A second trace or capture, to compare the first with
    #[arg(requires = "trace")]
    other: Option<PathBuf>,
    /// The panel, in place of the one that the trace names
    #[arg(long, value_name = "NAME|FILE.toml", value_parser = |name: &str| Panel::resolve(name, Path::new("")))]
    panel: Option<Panel>,
    /// The temperature, in place of the trace's
    #[arg(long, value_name = "C", allow_negative_numbers = true, value_parser = units::celsius)]
    ambient: Option<f64>,
    /// How a captured bus is wired
    #[arg(long, value_name = "4-wire|3-wire", value_parser = str::parse::<Wiring>)]
    bus: Option<Wiring>,
    /// Which channel of a capture is which, as in sck=D0,sda=D1; the rest are found
    #[arg(long, value_name = "SIGNAL=CHANNEL,...")]
    channels: Option<Channels>,
    /// Open one of the gallery's demos
    #[arg(long, value_name = "NAME", conflicts_with = "trace", value_parser = demo_names())]
    demo: Option<&'static Demo>,
    /// Start paused at this time, such as 1.5s
    #[arg(long, value_name = "TIME", value_parser = units::time)]
    at: Option<Nanos>,
}

fn demo_names() -> impl TypedValueParser<Value = &'static Demo> {
    PossibleValuesParser::new(DEMOS.iter().map(|demo| demo.name))
        .try_map(|name| DEMOS.iter().find(|demo| demo.name == name).ok_or("no such demo"))
}

fn main() -> ExitCode {
    let Arguments { trace, other, panel, ambient, bus, channels, demo, at } = Arguments::parse();
    let input =
        InputOptions { wiring: bus, channels: channels.unwrap_or_default(), ..InputOptions::default() };
    let options = Options { panel, ambient_c: ambient, input };
    let shown = launch(|app| {
        app.workspace.open_at = at;
        if let Some(path) = other {
            app.compare_with(path, options.clone());
        }
        match (trace, demo) {
            (Some(path), _) if path == Path::new("-") => app.workspace.follow(std::io::stdin(), options),
            (Some(path), _) => app.workspace.open_file(path, options),
            (None, Some(demo)) => app.workspace.open_demo(demo, options),
            (None, None) => app.gallery.options = options,
        }
        Ok(())
    });
    shown.map_or_else(
        |error| {
            let _ = writeln!(std::io::stderr(), "error: {error}");
            ExitCode::from(2)
        },
        |()| ExitCode::SUCCESS,
    )
}
