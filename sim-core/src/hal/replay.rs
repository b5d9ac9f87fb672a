//! A virtual panel that has been through a trace, a log or a capture.

use std::path::Path;

use super::builder::Builder;
use super::panel::VirtualPanel;
use crate::base::error::{Error, Result};
use crate::bus::{Header, Origin, Wiring};
use crate::formats::input::Input;
use crate::formats::source::InputOptions;
use crate::panel::Panel;
use crate::simulator::Simulator;

/// How much of a replayed file's traffic is kept. It is far more than a live run keeps, since a
/// file has an end, but a few lines with large repeat counts must not fill the memory.
const KEPT_BYTES: usize = 256 << 20;

/// What a builder was told that its header cannot show, since there a default looks like a choice.
#[derive(Default)]
pub(super) struct Overrides {
    pub hz: Option<u32>,
    pub seed: Option<u64>,
    pub input: InputOptions,
}

impl VirtualPanel {
    /// Plays a text trace or a log on the panel that it names, and gives that panel as the file left it.
    /// A malformed file gives an [`Error`] that names its line.
    ///
    /// A logic-analyser capture names no panel, so it needs [`Builder::replay`].
    ///
    /// ```
    /// # let folder = tempfile::tempdir()?;
    /// # let path = folder.path().join("run.epd");
    /// std::fs::write(&path, "panel GDEY0213B74\ncmd 47 77\nwait\ncmd 22 F7\ncmd 20\nwait")?;
    /// let panel = epdsim::VirtualPanel::replay(&path)?;
    /// assert_eq!(panel.frame().shade(60, 100), epdsim::Shade::Black);
    /// panel.assert_no_errors();
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn replay(path: impl AsRef<Path>) -> Result<Self> {
        let path = path.as_ref();
        let input = Input::open(path, &InputOptions::default())?;
        let Some((name, line)) = &input.header().panel else {
            let cause = "no panel is named; give one with `VirtualPanel::builder(panel).replay(path)`";
            return Err(Error::new(cause).in_file(input.name()));
        };
        let folder = path.parent().unwrap_or(Path::new(""));
        let panel =
            Panel::resolve(name, folder).map_err(|error| error.at_line(*line).in_file(input.name()))?;
        Self::builder(panel).play(input)
    }

    /// What was guessed or left out in reading the file that this panel [replayed](Self::replay), a
    /// sentence each: which channel was taken for which signal, or which lines of a log were skipped.
    pub fn replay_notes(&self) -> Vec<String> {
        self.port.with(|board, slot| board.on(slot, Origin::Unknown, |slot| slot.notes.clone()))
    }
}

impl Builder {
    /// Plays a text trace, a log or a capture, and gives the panel as the file left it. The builder's panel,
    /// and whatever else it has been told, take the place of the file's header. Reading a capture
    /// needs the `capture` feature.
    ///
    /// ```
    /// use epdsim::{Panel, Rule, VirtualPanel};
    ///
    /// # let folder = tempfile::tempdir()?;
    /// # let path = folder.path().join("run.epd");
    /// std::fs::write(&path, "ambient 25\ncmd 47 77\nwait\ncmd 22 F7\ncmd 20\nwait")?;
    /// let frozen = VirtualPanel::builder(Panel::GDEY0213B74).ambient(-20.0).replay(&path)?;
    /// assert!(frozen.findings().iter().any(|finding| finding.rule() == Rule::TemperatureOutOfRange));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn replay(mut self, path: impl AsRef<Path>) -> Result<VirtualPanel> {
        if self.header.bus.wiring == Wiring::ThreeWire {
            self.overrides.input.wiring = Some(Wiring::ThreeWire);
        }
        let input = Input::open(path.as_ref(), &self.overrides.input)?;
        self.play(input)
    }

    /// Says which channel of a capture carries which signal, for [`replay`](Self::replay). The text is
    /// that of the command's `--channels`, such as `sck=D0,sda=D1,busy=none`. Signals that are left
    /// out are looked for.
    pub fn channels(mut self, channels: &str) -> Result<Self> {
        self.overrides.input.channels = channels.parse()?;
        Ok(self)
    }

    /// A file's header, with what this builder was told in place of what that says.
    fn overriding(&self, file: &Header) -> Header {
        let own = &self.header;
        let mut header = file.clone();
        header.panel.clone_from(&own.panel);
        header.bus.hz = self.overrides.hz.unwrap_or(file.bus.hz);
        header.bus.wiring = self.overrides.input.wiring.unwrap_or(file.bus.wiring);
        header.ambient = own.ambient.or(file.ambient);
        header.supply = own.supply.or(file.supply);
        header.seed = self.overrides.seed.unwrap_or(file.seed);
        if !own.glass.is_empty() {
            header.glass.clone_from(&own.glass);
        }
        // A rule that is both allowed and denied is allowed, so the file's word for it has to go.
        header.allow.retain(|(allowed, _)| own.deny.iter().all(|(denied, _)| denied != allowed));
        header.allow.extend_from_slice(&own.allow);
        header.deny.extend_from_slice(&own.deny);
        header
    }

    fn play(mut self, input: Input) -> Result<VirtualPanel> {
        input.require_dc()?;
        self.header = self.overriding(input.header());
        // `build` takes its header to be sound, which a file's need not be.
        Simulator::new(self.panel.clone(), &self.header).map_err(|error| error.in_file(input.name()))?;
        let mut notes = input.notes().to_vec();
        let skipped = input.skipped();
        let panel = self.build();
        panel.port.with(|board, slot| {
            board.on(slot, Origin::Unknown, |slot| {
                slot.recording_limit = slot.recording_limit.max(KEPT_BYTES);
                slot.simulator.keep_all_refreshes();
                input.play(&mut |event, line| {
                    slot.feed(event, line.into());
                    slot.simulator.now().within_limit().map(drop)
                })?;
                // Parts that are used from here on carry on at the file's last clock rate.
                slot.bus.hz = slot.simulator.bus().hz;
                notes.extend(skipped.notes());
                slot.notes = notes;
                Ok::<_, Error>(())
            })
        })?;
        Ok(panel)
    }
}
