//! The bar along the top: menus, the panel, the temperature, and work in progress.

use super::App;
use super::action::{Action, MENUS};
use super::widgets::panel_button;
use crate::model::job::Job;
use crate::model::source::Source;
use egui::{Align, Frame, Label, Layout, Margin, MenuBar, Panel, ProgressBar, Slider, SliderClamping, Ui};
use std::time::Duration;

impl App {
    pub(super) fn menu_ui(&mut self, ui: &mut Ui) {
        let frame = Frame::new().fill(ui.visuals().panel_fill).inner_margin(Margin::symmetric(10, 5));
        Panel::top("menu").frame(frame).show(ui, |ui| {
            MenuBar::new().ui(ui, |ui| {
                ui.spacing_mut().button_padding.x = 6.0;
                for (name, items) in MENUS {
                    ui.menu_button(name, |ui| {
                        items
                            .iter()
                            .for_each(|item| item.0.menu_item(ui, self.can(item.0), &mut self.actions));
                    });
                }
                Action::Help.bind(ui.button("Help"), &mut self.actions);
                ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
                    ui.reset_style();
                    self.conditions_ui(ui);
                    ui.with_layout(Layout::left_to_right(Align::Center), |ui| self.status_ui(ui));
                });
            });
        });
    }

    /// From right to left.
    fn conditions_ui(&mut self, ui: &mut Ui) {
        let (Some(session), Some(mut celsius)) = (&self.workspace.session, self.workspace.ambient_c()) else {
            return;
        };
        ui.spacing_mut().slider_width = 110.0;
        let slider = Slider::new(&mut celsius, -20.0..=60.0).suffix(" °C").max_decimals(0);
        let slider = slider.clamping(SliderClamping::Edits).update_while_editing(false);
        let slider = ui.name_inputs("Temperature", |ui| ui.add(slider));
        let changed = slider.on_hover_text("Plays the same traffic again at this temperature").changed();
        ui.weak("Ambient");
        ui.add_space(10.0);
        // Running code was written for its panel.
        let can_change = !matches!(session.source, Source::Code(_));
        if ui.add_enabled_ui(can_change, |ui| panel_button(ui, session.run.panel())).inner.clicked() {
            self.actions.push(Action::ChoosePanel);
        }
        ui.weak("Panel");
        ui.add_space(10.0);
        if changed {
            self.workspace.rerun(None, Some(celsius));
        }
    }

    fn status_ui(&mut self, ui: &mut Ui) {
        ui.separator();
        if let Some(job) = self.workspace.job() {
            if progress_ui(ui, job) {
                self.workspace.cancel();
            }
        } else if let Some(job) = &self.files.saving {
            if progress_ui(ui, job) {
                self.files.saving = None;
            }
        } else if let Some(session) = &self.workspace.session {
            // There would be no way back to running code.
            if session.leash.is_none() {
                Action::Gallery.bind(ui.button("Demos"), &mut self.actions);
            }
            let name = ui.add(Label::new(egui::RichText::new(session.source.name()).strong()).truncate());
            match &session.source {
                Source::File(path) => {
                    name.on_hover_text(format!("{}\nIt is read again when it changes.", path.display()));
                }
                Source::Demo(demo) => {
                    drop(ui.add(Label::new(egui::RichText::new(demo.blurb).weak()).truncate()))
                }
                Source::Pipe | Source::Code(_) => {}
            }
        }
    }
}

/// Tells whether the user has cancelled.
fn progress_ui<T: Send + 'static>(ui: &mut Ui, job: &Job<T>) -> bool {
    ui.ctx().request_repaint_after(Duration::from_millis(100));
    let cancelled = ui.button("Cancel").clicked();
    ui.add(ProgressBar::new(job.fraction()).desired_width(110.0).desired_height(8.0));
    ui.add(Label::new(&job.label).truncate());
    cancelled
}
