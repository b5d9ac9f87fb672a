//! Messages above the glass. They never cover it, and never block the window.

use super::files::Files;
use super::theme::Palette;
use crate::model::feed::Ending;
use crate::model::workspace::Workspace;
use egui::{Align, Color32, Frame, Label, Layout, Margin, ScrollArea, TextEdit, Ui};
use epdsim::internal::bus::Wiring;

#[derive(Default)]
pub struct Banners {
    hid_notes: bool,
    hid_ending: bool,
    channels: String,
    wiring: Option<Wiring>,
}

impl Banners {
    pub fn ui(&mut self, ui: &mut Ui, workspace: &mut Workspace, files: &mut Files) {
        let palette = Palette::of(ui);
        if let Some(failure) = &workspace.failure {
            let kept =
                if workspace.session.is_some() { "\nWhat was open before is still shown." } else { "" };
            let wants_channels = ["--channels", "--bus"].iter().any(|flag| failure.message.contains(flag));
            let mut retry = false;
            if banner(ui, "failure", palette.error, &format!("{}{kept}", failure.message), |ui| {
                retry = wants_channels && failure.request.source.path().is_some() && self.channels_ui(ui);
            }) {
                workspace.failure = None;
            } else if retry {
                self.retry(workspace);
            }
        }
        if let Some(outcome) = &files.outcome {
            let (colour, text) =
                outcome.as_ref().map_or_else(|e| (palette.error, e), |done| (palette.good, done));
            if banner(ui, "saved", colour, text, |_| {}) {
                files.outcome = None;
            }
        }
        let Some(session) = &workspace.session else { return };
        if let Some(Ending::Failed(why)) = session.feed.as_ref().and_then(|feed| feed.ending.as_ref()) {
            self.hid_ending = self.hid_ending || banner(ui, "ending", palette.error, why, |_| {});
        }
        if !session.notes.is_empty() {
            self.hid_notes =
                self.hid_notes || banner(ui, "notes", palette.accent, &session.notes.join("\n"), |_| {});
        }
    }

    /// The window's form of the flags that a capture's error asks for. Tells whether to try again.
    fn channels_ui(&mut self, ui: &mut Ui) -> bool {
        let row = ui.horizontal_wrapped(|ui| {
            let label = ui.monospace("--channels");
            ui.add(TextEdit::singleline(&mut self.channels).hint_text("sck=D0,sda=D1").desired_width(200.0))
                .labelled_by(label.id);
            for (wiring, name) in [(Wiring::FourWire, "4-wire"), (Wiring::ThreeWire, "3-wire")] {
                if ui.selectable_label(self.wiring == Some(wiring), name).clicked() {
                    self.wiring = Some(wiring).filter(|_| self.wiring != Some(wiring));
                }
            }
            ui.button("Try again").clicked()
        });
        row.inner
    }

    fn retry(&self, workspace: &mut Workspace) {
        let Some(failure) = &mut workspace.failure else { return };
        let (mut options, path) =
            (failure.request.options.clone(), failure.request.source.path().map(Into::into));
        match (self.channels.parse(), path) {
            (Ok(channels), Some(path)) => {
                (options.input.channels, options.input.wiring) = (channels, self.wiring);
                workspace.open_file(path, options);
            }
            (Err(error), _) => failure.message = format!("--channels: {error}"),
            (_, None) => {}
        }
    }
}

/// Tells whether the user has dismissed it.
fn banner(ui: &mut Ui, id: &str, colour: Color32, text: &str, more: impl FnOnce(&mut Ui)) -> bool {
    let fill = Palette::of(ui).tint(colour, 0.16);
    let frame = Frame::new().fill(fill).stroke((1.0, colour)).corner_radius(6.0).inner_margin(8);
    let shown = frame.outer_margin(Margin { left: 10, right: 10, top: 8, bottom: 0 }).show(ui, |ui| {
        let row = ui.with_layout(Layout::right_to_left(Align::Min), |ui| {
            let dismissed = ui.button("Dismiss").clicked();
            ui.vertical(|ui| {
                ScrollArea::vertical().id_salt(id).max_height(130.0).auto_shrink([false, true]).show(
                    ui,
                    |ui| {
                        ui.add_space(3.0);
                        ui.add(Label::new(text).wrap().selectable(true));
                    },
                );
                more(ui);
            });
            dismissed
        });
        row.inner
    });
    shown.inner
}
