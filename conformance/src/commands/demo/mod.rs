//! `epdsim demo`.

mod firmware;

use crate::Status;
use crate::animate::LiveAnimation;
use crate::phrases;
use crate::report::{Checked, Report, human};
use crate::table::Table;
use crate::terminal::{self, shown};
use epdsim::internal::base::{Nanos, write_whole};
use epdsim::internal::formats::{AnimationFormat, Look};
use epdsim::internal::simulator::Simulator;
use epdsim::{Error, Panel, Result, VirtualPanel};
use epdsim_driver::Wiring;
use std::io::Write;
use std::path::PathBuf;

/// Run our own driver, live, on a virtual panel: a report, a picture and an animation
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  epdsim demo
  epdsim demo -o out && epdsim decode out/demo.epd")]
pub struct Demo {
    /// Where demo.png, demo.gif and demo.epd go; it is made if need be
    #[arg(short, long, value_name = "FOLDER", default_value = "epdsim-demo")]
    output: PathBuf,
}

impl Demo {
    pub fn run(self) -> Result<Status> {
        let panel = VirtualPanel::new(Panel::GDEY0213B74);
        let wiring = Wiring {
            spi: panel.spi(),
            dc: panel.dc(),
            rst: panel.rst(),
            busy: panel.busy(),
            delay: panel.delay(),
        };
        firmware::run(wiring).map_err(|error| Error::new(format!("the driver failed: {error}")))?;

        std::fs::create_dir_all(&self.output)
            .map_err(|error| Error::new(format!("cannot make this folder: {error}")).in_file(&self.output))?;
        let [png, gif, epd] = ["demo.png", "demo.gif", "demo.epd"].map(|name| self.output.join(name));
        let look = Look { border: 3, quarter_turns: firmware::QUARTER_TURNS, scale: 3, ..Look::default() };
        look.arrange(panel.frame()).save_png(&png)?;
        let animation = LiveAnimation::plan(&panel, look)?;
        write_whole(&gif, |out| animation.write(out, AnimationFormat::Gif))?;
        panel.save_trace(&epd)?;

        let checked = Checked::new("epdsim-driver".into(), &panel.inspect(Simulator::finished));
        terminal::print(|out| {
            writeln!(
                out,
                "epdsim-driver drew on a virtual {} ({}).\n",
                checked.panel.name(),
                checked.panel.summary()
            )?;
            refreshes(out, &checked)?;
            human::trace(out, &checked)?;
            let mut files = Table::new(["Written", ""]);
            for (path, what) in [
                (&png, "the glass at the end"),
                (&gif, "the ink moving, in real time"),
                (&epd, "the traffic"),
            ] {
                files.row([shown(path), what.into()]);
            }
            writeln!(out)?;
            files.write(out, 0)?;
            Ok(writeln!(out, "\nNext, try `epdsim decode {0}` or `epdsim lut {0}`.", shown(&epd))?)
        })?;
        Ok(Report { traces: vec![Ok(checked)] }.status())
    }
}

fn refreshes(out: &mut dyn Write, checked: &Checked) -> std::io::Result<()> {
    let mut table = Table::new([">Refresh", "Kind", ">At", ">BUSY", ">Energy"]);
    for (number, refresh) in (1..).zip(&checked.refreshes) {
        let [at, busy] = [refresh.start(), refresh.busy()].map(|time| Nanos::from(time).to_string());
        table.row([
            format!("{number}"),
            refresh.kind().to_string(),
            at,
            busy,
            phrases::energy(refresh.energy_mj()),
        ]);
    }
    table.write(out, 2)?;
    writeln!(out)
}
