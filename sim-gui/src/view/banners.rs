//! Messages above the glass. They never cover it, and never block the window.

use super::action::Action;
use super::dialogs::files::Files;
use super::theme::Palette;
use crate::model::feed::Ending;
use crate::model::workspace::Workspace;
use egui::{Align, Color32, Frame, Label, Layout, Margin, ScrollArea, Ui};

#[derive(Default)]
pub struct Banners {
    hid_notes: bool,
    hid_ending: bool,
}

impl Banners {
    pub fn ui(
        &mut self,
        ui: &mut Ui,
        workspace: &mut Workspace,
        files: &mut Files,
        actions: &mut Vec<Action>,
    ) {
        let palette = Palette::of(ui);
        let mut offer_channels = |ui: &mut Ui, names: &[String]| {
            if !names.is_empty() && ui.button("Choose the channels…").clicked() {
                actions.push(Action::Channels);
            }
        };
        if let Some(failure) = &workspace.failure {
            let kept =
                if workspace.session.is_some() { "\nWhat was open before is still shown." } else { "" };
            let text = format!("{}{kept}", failure.message);
            if banner(ui, "failure", palette.error, &text, |ui| offer_channels(ui, &failure.channel_names)) {
                workspace.failure = None;
            }
        }
        if let Some(outcome) = &files.outcome {
            let (colour, text) = match outcome {
                Ok(done) => (palette.good, done),
                Err(error) => (palette.error, error),
            };
            if banner(ui, "saved", colour, text, |_| {}) {
                files.outcome = None;
            }
        }
        let Some(session) = &workspace.session else { return };
        if let Some(Ending::Failed(why)) = session.feed.as_ref().and_then(|feed| feed.ending.as_ref()) {
            self.hid_ending = self.hid_ending || banner(ui, "ending", palette.error, why, |_| {});
        }
        let notes = session.reading.notes().join("\n");
        if !notes.is_empty() && !self.hid_notes {
            let names = if workspace.failure.is_none() { &session.reading.channel_names[..] } else { &[] };
            self.hid_notes = banner(ui, "notes", palette.accent, &notes, |ui| offer_channels(ui, names));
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
