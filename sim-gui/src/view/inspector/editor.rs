//! The table editor. Its result is shown on the glass, and changes nothing in the run.

use super::groups::Groups;
use super::trial::TrialView;
use super::waveform::lanes_ui;
use crate::model::editor::{self, Editor, frame_rate_hz, step_frame_rate};
use crate::model::probe::row_name;
use crate::model::session::Session;
use crate::model::verdict::{Miss, imbalance};
use crate::view::action::Action;
use crate::view::dialogs::modal;
use crate::view::glass::layer::{Preview, PreviewVersion};
use crate::view::theme::Palette;
use crate::view::widgets::{no_refresh, refresh_heading};
use egui::{Align, Button, Label, Layout, RichText, ScrollArea, TextEdit, Ui};
use epdsim::internal::base::{Nanos, counted};
use epdsim::internal::formats::Language;

/// The room that is kept for the fields under the waveform.
const FIELDS_HEIGHT: f32 = 170.0;
/// The waveform shows the four source rows and VCOM.
const LANES: usize = 5;

#[derive(Default)]
pub struct EditorView {
    pub model: Editor,
    /// It is there while the table is tried on the whole run.
    pub whole_run: Option<TrialView>,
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
        let table = if self.model.is_edited() { "your table" } else { "its own table" };
        if let Some(TrialView { trial: Some(trial), serial, .. }) = &self.whole_run {
            return Some(Preview {
                glass: trial.glass.clone(),
                play: trial.play.clone(),
                wrong: trial.wrong.clone(),
                caption: format!("Preview: after the whole run, with {table}"),
                version: PreviewVersion::WholeRun { serial: *serial },
            });
        }
        let editor::Preview { played, after, verdict, .. } = &**self.model.preview()?;
        let (glass, when) = match self.elapsed {
            Some(elapsed) => (played.before.during(&played.play, elapsed), format!("{elapsed} into")),
            None => (after.clone(), "after".into()),
        };
        Some(Preview {
            glass,
            play: played.play.clone(),
            wrong: verdict.miss.as_ref().filter(|_| self.elapsed.is_none()).map(|miss| miss.pixels.clone()),
            caption: format!("Preview: {when} refresh {}, with {table}", number + 1),
            version: PreviewVersion::Refresh { edit: self.model.version, elapsed: self.elapsed },
        })
    }

    pub fn ui(&mut self, ui: &mut Ui, session: &mut Session, actions: &mut Vec<Action>) {
        let Some((.., played)) = session.refresh() else { return no_refresh(ui) };
        self.model.follow(played);
        let Some(preview) = self.model.preview().cloned() else { return };
        let version = self.model.version;
        self.heading_ui(ui, session);
        ui.horizontal(|ui| self.toolbar_ui(ui, &preview, actions));
        if let Some(whole_run) = &mut self.whole_run {
            whole_run.update(ui, session, &self.model);
        }
        self.verdict_ui(ui, &preview);
        let room = ui.available_height() - FIELDS_HEIGHT;
        match &self.whole_run {
            Some(whole_run) => whole_run.plots_ui(ui, room.clamp(140.0, 320.0)),
            None => {
                let lane_height = (room / (LANES as f32 + 2.0)).clamp(18.0, 64.0);
                self.elapsed = lanes_ui(ui, &preview.played, self.elapsed, lane_height, LANES);
            }
        }
        self.groups.ui(ui, &mut self.model, &preview.played.registers);
        self.paste_ui(ui);
        if self.model.version != version {
            session.playing = false;
            ui.ctx().request_repaint();
        }
    }

    fn heading_ui(&mut self, ui: &mut Ui, session: &mut Session) {
        ui.horizontal(|ui| {
            ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
                let mut replays = self.whole_run.is_some();
                let hint = "Plays the whole run again, with your table in every refresh that played this one";
                if ui.checkbox(&mut replays, "Replay the run").on_hover_text(hint).changed() {
                    self.whole_run = replays.then(TrialView::default);
                    session.playing = false;
                }
                ui.with_layout(Layout::left_to_right(Align::Center), |ui| refresh_heading(ui, session));
            });
        });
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
                if ui.button(language.to_string()).clicked()
                    && let Some(text) = self.model.copy(language)
                {
                    ui.ctx().copy_text(text);
                    self.said = (format!("Copied as {language}."), self.model.version);
                }
            }
        });
        ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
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

    /// Always four lines, so that nothing moves under the pointer as the table changes.
    fn verdict_ui(&self, ui: &mut Ui, preview: &editor::Preview) {
        let palette = Palette::of(ui);
        let verdict = match &self.whole_run {
            Some(whole_run) => whole_run.verdict(palette),
            None => {
                [picture_line(preview, palette), self.figures_line(preview), balance_line(preview, palette)]
            }
        };
        let (said, version) = &self.said;
        let note = if *version == self.model.version && !said.is_empty() {
            RichText::new(said).color(palette.accent)
        } else if self.model.is_from_stand_in() {
            RichText::new("The ink is a model, and this table a stand-in: never send it to real glass.")
                .weak()
        } else {
            RichText::new("The ink is a model, not a measurement. A wrong table can damage real glass.")
                .weak()
        };
        ui.scope(|ui| {
            ui.spacing_mut().item_spacing.y = 2.0;
            for line in verdict.into_iter().chain([note.small()]) {
                ui.add(Label::new(line).truncate());
            }
        });
    }

    fn figures_line(&self, preview: &editor::Preview) -> RichText {
        let was = self.model.original().filter(|_| self.model.is_edited());
        let old_duration = was.map_or(String::new(), |was| format!(" (was {})", was.duration()));
        let old_ghost = was.map_or(String::new(), |was| format!(" (was {:.1})", was.verdict.ghost_l));
        let (duration, ghost) = (preview.duration(), preview.verdict.ghost_l);
        RichText::new(format!("Takes {duration}{old_duration}; worst ghost {ghost:.1} L*{old_ghost}"))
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

fn picture_line(preview: &editor::Preview, palette: &Palette) -> RichText {
    let Some(Miss { pixels, row, asked, reached }) = &preview.verdict.miss else {
        return match preview.verdict.driven {
            0 => RichText::new("This refresh drives no pixel").color(palette.error),
            _ if preview.asked.rows_are_exchanged => {
                RichText::new("Draws as the driver's table, whose black and white rows are exchanged")
                    .color(palette.warning)
            }
            count => {
                RichText::new(format!("All {count} pixels end in the shade asked for")).color(palette.good)
            }
        };
    };
    let row = row_name(&preview.played.registers, *row);
    let faint = if reached == asked { "faint " } else { "" };
    let count = counted(pixels.count, "wrong pixel");
    RichText::new(format!("{count}: {row} leaves {faint}{reached} where {asked} is asked for"))
        .color(palette.error)
}

fn balance_line(preview: &editor::Preview, palette: &Palette) -> RichText {
    let Some(found) = imbalance(&preview.played.play) else {
        return RichText::new("No DC imbalance that would soon build up");
    };
    let rows: Vec<_> = found.rows.iter().map(|&row| row_name(&preview.played.registers, row)).collect();
    let (sum, count) = (found.volt_seconds, found.refreshes);
    RichText::new(format!(
        "DC imbalance: {} = {sum:+.2} V·s; at the limit after {count} refreshes",
        rows.join(" + ")
    ))
    .color(palette.warning)
}
