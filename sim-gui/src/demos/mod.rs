//! The gallery's programs. Each really runs on a virtual panel; none is a stored trace.

mod art;
mod broken;
mod working;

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

#[derive(Debug)]
pub struct Demo {
    /// For `--demo`.
    pub name: &'static str,
    pub title: &'static str,
    pub blurb: &'static str,
    /// The rule that it breaks, if it is a broken one.
    pub breaks: Option<Rule>,
    needs: Needs,
    usual: Panel,
    code: fn(&VirtualPanel, &'static Spec) -> crate::Outcome,
}

pub static DEMOS: [Demo; 8] = [
    Demo {
        name: "full",
        title: "Full refresh",
        blurb: "Every pixel flashes, then settles.",
        breaks: None,
        needs: Needs::Mode(Mode::Full),
        usual: Panel::GDEY0213B74,
        code: working::full,
    },
    Demo {
        name: "clock",
        title: "Partial clock",
        blurb: "No flash, but old digits leave ghosts.",
        breaks: None,
        needs: Needs::Mode(Mode::Partial),
        usual: Panel::GDEY0213B74,
        code: working::clock,
    },
    Demo {
        name: "greys",
        title: "Four greys",
        blurb: "The driver's table stops the ink part-way.",
        breaks: None,
        needs: Needs::Mode(Mode::Grey),
        usual: Panel::GDEY0213B74,
        code: working::greys,
    },
    Demo {
        name: "colour",
        title: "Three colours",
        blurb: "The slow third pigment comes up last.",
        breaks: None,
        needs: Needs::Colour,
        usual: Panel::GDEY0213Z98,
        code: working::colour,
    },
    Demo {
        name: "no-wait",
        title: "No wait for BUSY",
        blurb: "The second page is sent too soon, and lost.",
        breaks: Some(Rule::CommandWhileBusy),
        needs: Needs::ItsOwn,
        usual: Panel::GDEY029T94,
        code: broken::no_wait,
    },
    Demo {
        name: "stale",
        title: "Stale old picture",
        blurb: "The first page stays under the second.",
        breaks: Some(Rule::StaleOldImage),
        needs: Needs::ItsOwn,
        usual: Panel::GDEY029T94,
        code: broken::stale,
    },
    Demo {
        name: "noise",
        title: "Red RAM never written",
        blurb: "Power-on noise comes out as red snow.",
        breaks: Some(Rule::UninitialisedRam),
        needs: Needs::ItsOwn,
        usual: Panel::GDEY0213Z98,
        code: broken::noise,
    },
    Demo {
        name: "cut-short",
        title: "Reset too soon",
        blurb: "A short delay leaves a negative picture.",
        breaks: Some(Rule::RefreshInterrupted),
        needs: Needs::ItsOwn,
        usual: Panel::GDEY029T94,
        code: broken::cut_short,
    },
];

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
        let panel = VirtualPanel::builder(self.panel_for(wanted)).keep_history().build();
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
