//! Choosing which channel of a capture carries which signal.

use super::modal;
use crate::model::workspace::{OpenCapture, Workspace};
use crate::view::widgets::drop_down;
use egui::{Context, Grid, Ui};
use epdsim::internal::bus::Wiring;
use epdsim::internal::formats::Signal;

/// What `--channels` takes for a signal that was not captured.
const ABSENT: &str = "none";

pub struct ChannelChooser {
    capture: OpenCapture,
    /// In the order of [`Signal::ALL`]; none where the signal is left to be found.
    chosen: [Option<String>; Signal::ALL.len()],
}

impl ChannelChooser {
    pub fn new(capture: OpenCapture) -> Self {
        let chosen = Signal::ALL.map(|signal| capture.options.input.channels.get(signal).map(String::from));
        Self { capture, chosen }
    }

    /// Tells whether the dialog stays open.
    pub fn ui(&mut self, ctx: &Context, workspace: &mut Workspace) -> bool {
        let shown = modal(ctx, "Which channel is which?", |ui| {
            Grid::new("channels").spacing([16.0, 6.0]).show(ui, |ui| self.fields_ui(ui));
            ui.separator();
            let buttons = ui.horizontal(|ui| {
                let agreed = ui.button("Read it again").clicked();
                if agreed {
                    self.read_again(workspace);
                }
                ui.button("Cancel").clicked() || agreed
            });
            buttons.inner
        });
        !(shown.inner || shown.should_close())
    }

    fn fields_ui(&mut self, ui: &mut Ui) {
        let OpenCapture { names, found, options, .. } = &mut self.capture;
        for (signal, chosen) in Signal::ALL.into_iter().zip(&mut self.chosen) {
            ui.label(meaning(signal));
            let automatic = match found.get(signal).filter(|_| options.input.channels.get(signal).is_none()) {
                Some(name) => format!("Find it ({name})"),
                None => "Find it".into(),
            };
            let channels = names.iter().map(|name| (name.clone(), name.clone()));
            let absent = (ABSENT.to_owned(), "Not captured".to_owned());
            drop_down(ui, meaning(signal), chosen, &automatic, channels.chain([absent]));
            ui.end_row();
        }
        ui.label("Bus");
        let wirings = [Wiring::FourWire, Wiring::ThreeWire].map(|wiring| (wiring, wiring.name().to_owned()));
        drop_down(ui, "Bus", &mut options.input.wiring, "Find it", wirings);
        ui.end_row();
    }

    fn read_again(&self, workspace: &mut Workspace) {
        let mut options = self.capture.options.clone();

        for (signal, name) in Signal::ALL.into_iter().zip(&self.chosen) {
            options.input.channels.set(signal, name.as_deref());
        }
        workspace.open_file(self.capture.path.clone(), options);
    }
}

fn meaning(signal: Signal) -> &'static str {
    match signal {
        Signal::Sck => "Clock (SCK)",
        Signal::Sda => "Data (SDA, MOSI)",
        Signal::Cs => "Chip select (CS)",
        Signal::Dc => "Data or command (D/C)",
        Signal::Rst => "Reset (RST)",
        Signal::Busy => "Busy (BUSY)",
    }
}
