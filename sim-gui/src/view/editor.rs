//! The table editor. Its result is shown on the glass, and changes nothing in the run.

use super::action::Action;
use super::dialogs::modal;
use super::groups::Groups;
use super::layer::Preview;
use super::theme::Palette;
use super::waveform::lanes_ui;
use super::widgets::{no_refresh, refresh_heading};
use crate::model::editor::{self, Editor, frame_rate_hz, imbalance, step_frame_rate};
use crate::model::probe::row_name;
use crate::model::session::Session;
use egui::{Button, Label, RichText, ScrollArea, TextEdit, Ui};
use epdsim::internal::base::Nanos;
use epdsim::internal::formats::{Language, write_array};

#[derive(Default)]
pub struct EditorView {
    pub model: Editor,
    groups: Groups,
    /// The instant of the preview, while the user is pressing on the waveform.
    elapsed: Option<Nanos>,
    /// The text being pasted, and what is wrong with it.
    pasting: Option<(String, String)>,
    /// What the last paste or copy did, and the version of the table that it is about.
    said: (String, u64),
}

impl EditorView {
    pub fn preview(&self, session: &Session) -> Option<Preview> {
        // While the run plays, it has the glass.
        let (number, ..) = session.refresh().filter(|_| !session.playing || self.elapsed.is_some())?;
        let editor::Preview { played, after, .. } = &**self.model.preview()?;
        let table = if self.model.is_edited() { "your table" } else { "its own table" };
        let (glass, when) = match self.elapsed {
            Some(elapsed) => (played.before.during(&played.play, elapsed), format!("{elapsed} into")),
            None => (after.clone(), "after".into()),
        };
        let caption = format!("Preview: {when} refresh {}, with {table}", number + 1);
        let version = (self.model.version, self.elapsed.unwrap_or(Nanos::NEVER).0);
        Some(Preview { glass, play: played.play.clone(), caption, version })
    }

    pub fn ui(&mut self, ui: &mut Ui, session: &mut Session, actions: &mut Vec<Action>) {
        let Some((.., played)) = session.refresh() else { return no_refresh(ui) };
        self.model.follow(played);
        let (Some(preview), version) = (self.model.preview().cloned(), self.model.version) else { return };
        refresh_heading(ui, session);
        ui.horizontal(|ui| self.toolbar_ui(ui, &preview, actions));
        self.verdict_ui(ui, &preview);
        let lane_height = ((ui.available_height() - 170.0) / 6.5).clamp(19.0, 64.0);
        self.elapsed = lanes_ui(ui, &preview.played, self.elapsed, lane_height, 5);
        self.groups.ui(ui, &mut self.model, &preview.played.registers);
        self.paste_ui(ui);
        if self.model.version != version {
            session.playing = false;
            ui.ctx().request_repaint();
        }
    }

    fn toolbar_ui(&mut self, ui: &mut Ui, preview: &editor::Preview, actions: &mut Vec<Action>) {
        ui.spacing_mut().item_spacing.x = 3.0;
        Action::Undo.bind(ui.add_enabled(self.model.can_undo(), Button::new("Undo")), actions);
        Action::Redo.bind(ui.add_enabled(self.model.can_redo(), Button::new("Redo")), actions);
        let revert = ui.add_enabled(self.model.is_edited(), Button::new("Revert"));
        if revert.on_hover_text("Back to the table that the run played").clicked() {
            self.model.revert();
        }
        ui.add_space(8.0);
        if ui.button("Paste…").on_hover_text("A table as a C, Rust or Python array").clicked() {
            self.pasting = Some(Default::default());
        }
        ui.menu_button("Copy as…", |ui| {
            for language in Language::ALL {
                if ui.button(language.to_string()).clicked() {
                    ui.ctx().copy_text(write_array(&preview.played.registers, language));
                    self.said = (format!("Copied as {language}."), self.model.version);
                }
            }
        });
        ui.with_layout(egui::Layout::right_to_left(egui::Align::Center), |ui| {
            let faster =
                ui.button("+").accessible_name("Raise the frame rate").on_hover_text("Raise the frame rate");
            ui.label(frame_rate_hz(&preview.played.play).map_or("- Hz".into(), |hz| format!("{hz:.1} Hz")));
            let slower =
                ui.button("−").accessible_name("Lower the frame rate").on_hover_text("Lower the frame rate");
            if faster.clicked() || slower.clicked() {
                self.model.change(false, |registers| step_frame_rate(registers, faster.clicked()));
            }
        });
    }

    /// Always three lines, so that nothing moves under the pointer as the table changes.
    fn verdict_ui(&self, ui: &mut Ui, preview: &editor::Preview) {
        let (palette, play) = (Palette::of(ui), &preview.played.play);
        let was = self.model.original().filter(|_| self.model.is_edited());
        let duration = was.map_or(String::new(), |was| format!(" (was {})", was.duration()));
        let ghost = was.map_or(String::new(), |was| format!(" (was {:.1})", was.ghost_l));
        let figures =
            format!("Takes {}{duration}; worst ghost {:.1} L*{ghost}", preview.duration(), preview.ghost_l);
        let balance = match imbalance(play) {
            Some(found) => {
                let rows: Vec<_> =
                    found.rows.iter().map(|&row| row_name(&preview.played.registers, row)).collect();
                let (rows, sum, count) = (rows.join(" + "), found.volt_seconds, found.refreshes);
                RichText::new(format!(
                    "DC imbalance: {rows} = {sum:+.2} V·s; at the limit after {count} refreshes"
                ))
                .color(palette.warning)
            }
            None => RichText::new("No DC imbalance that would soon build up").color(palette.good),
        };
        let note = match &self.said {
            (said, version) if *version == self.model.version && !said.is_empty() => {
                RichText::new(said).color(palette.accent)
            }
            _ => RichText::new("The ink is a model, not a measurement. A wrong table can damage real glass.")
                .weak(),
        };
        ui.scope(|ui| {
            ui.spacing_mut().item_spacing.y = 2.0;
            for line in [RichText::new(figures).strong(), balance, note.small()] {
                ui.add(Label::new(line).truncate());
            }
        });
    }

    fn paste_ui(&mut self, ui: &Ui) {
        let Some((text, problem)) = &mut self.pasting else { return };
        let mut done = false;
        let shown = modal(ui.ctx(), "Paste a table", |ui| {
            ui.set_width(600.0);
            ui.weak("An array from a driver, in C, Rust or Python, with or without its comments.");
            ScrollArea::vertical().max_height(280.0).show(ui, |ui| {
                let field = ui.add(
                    TextEdit::multiline(text).code_editor().desired_rows(16).desired_width(f32::INFINITY),
                );
                if ui.memory(|memory| memory.focused().is_none()) {
                    field.request_focus();
                }
                field.accessible_name("Table");
            });
            if !problem.is_empty() {
                ui.colored_label(ui.visuals().error_fg_color, &*problem);
            }
            ui.horizontal(|ui| {
                if ui.button("Use this table").clicked() {
                    match self.model.paste(text) {
                        Ok(said) => (self.said, done) = ((said, self.model.version), true),
                        Err(error) => *problem = error.to_string(),
                    }
                }
                done |= ui.button("Cancel").clicked();
            });
        });
        if done || shown.should_close() {
            self.pasting = None;
        }
    }
}
