//! The gallery's programs. Each really runs on a virtual panel; none is a stored trace.

mod addressing;
mod art;
mod broken;
mod list;
mod small_driver;
mod working;

pub use list::DEMOS;

use epdsim::{Error, Ink, Panel, Result, Rule, VirtualPanel};
use epdsim_driver::{Mode, Spec, panels};

/// What a demo asks of a panel.
#[derive(Clone, Copy, Debug)]
enum Needs {
    Mode(Mode),
    Colour,
    /// It is written for its usual panel alone.
    ItsOwn,
}

/// The gallery's rows.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Shelf {
    Working,
    Mistakes,
    EntryModes,
}

/// The view that a demo is about, and opens on.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Shows {
    Ink,
    /// Its bus is slowed down, so that RAM can be watched as it fills.
    Ram,
    /// Its bus has three wires.
    Wires,
}

/// A clock at which a picture of 200 x 200 takes four seconds to send.
const WATCHABLE_HZ: u32 = 10_000;

#[derive(Debug)]
pub struct Demo {
    /// For `--demo`.
    pub name: &'static str,
    pub title: &'static str,
    pub blurb: &'static str,
    pub shelf: Shelf,
    pub shows: Shows,
    /// The rule that it breaks, if it is a broken one.
    pub breaks: Option<Rule>,
    needs: Needs,
    usual: Panel,
    code: Code,
}

type Code = fn(&VirtualPanel, &'static Spec) -> crate::Outcome;

impl Demo {
    pub fn runs_on(&self, panel: &Panel) -> bool {
        // A panel file may borrow a built-in name, but the driver knows only the real one.
        let spec = panels::named(panel.name()).filter(|_| panel.profile().path.is_none());
        spec.is_some_and(|spec| match self.needs {
            Needs::Mode(mode) => spec.supports(mode),
            Needs::Colour => panel.ink() != Ink::BlackWhite,
            Needs::ItsOwn => *panel == self.usual,
        })
    }

    /// The panel that is wanted, if the demo runs on it, or else its usual one.
    pub fn panel_for(&self, wanted: Option<&Panel>) -> Panel {
        wanted.filter(|panel| self.runs_on(panel)).unwrap_or(&self.usual).clone()
    }

    pub fn run(&self, wanted: Option<&Panel>) -> Result<VirtualPanel> {
        let builder = VirtualPanel::builder(self.panel_for(wanted)).keep_history();
        let builder = match self.shows {
            Shows::Ink => builder,
            Shows::Ram => builder.spi_hz(WATCHABLE_HZ),
            Shows::Wires => builder.three_wire(),
        };
        let panel = builder.build();
        let spec =
            panels::named(panel.panel().name()).ok_or_else(|| Error::new("the driver lacks this panel"))?;
        (self.code)(&panel, spec).map_err(|error| Error::new(format!("the demo failed: {error}")))?;
        Ok(panel)
    }
}

/// The quarter turns that show a demo upright: they draw on tall glass sideways.
pub fn upright(panel: &Panel) -> u8 {
    if panel.height() > panel.width() { 3 } else { 0 }
}
