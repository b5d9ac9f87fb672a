//! The question of which panel, the list of keys, and the hint while a file is dragged in.

use super::action::MENUS;
use super::widgets::{all_panels, panel_list};
use crate::model::workspace::Workspace;
use egui::{Align2, Color32, Context, FontId, Grid, Id, LayerId, Modal, ModalResponse, Order, ScrollArea};
use egui::{TextEdit, Ui};
use epdsim::Panel;
use std::path::Path;

const MOUSE: [(&str, &str); 7] = [
    ("Probe a pixel", "click the glass"),
    ("Zoom the glass", "wheel"),
    ("Move the glass", "drag"),
    ("Scrub", "drag the timeline"),
    ("Zoom the timeline", "wheel"),
    ("Move the timeline", "right-drag"),
    ("Zoom to a bar", "double-click it"),
];

#[derive(Default)]
pub struct Dialogs {
    pub help: bool,
    panel_name: String,
    panel_error: String,
}

pub fn modal<T>(ctx: &Context, title: &str, content: impl FnOnce(&mut Ui) -> T) -> ModalResponse<T> {
    let frame = egui::Frame::popup(&ctx.global_style()).inner_margin(16).corner_radius(8.0);
    Modal::new(Id::unique(title)).frame(frame).show(ctx, |ui| {
        ui.heading(title);
        ui.add_space(4.0);
        content(ui)
    })
}

impl Dialogs {
    pub fn is_open(&self) -> bool {
        self.help
    }

    pub fn ui(&mut self, ctx: &Context, workspace: &mut Workspace) {
        if self.help {
            let shown = modal(ctx, "Keys and mouse", help_ui);
            self.help = !(shown.inner || shown.should_close());
        }
        self.question_ui(ctx, workspace);
        if ctx.input(|input| !input.raw.hovered_files.is_empty()) {
            let (painter, all) =
                (ctx.layer_painter(LayerId::new(Order::Foreground, Id::unique("drop"))), ctx.content_rect());
            painter.rect_filled(all, 0.0, Color32::from_black_alpha(170));
            painter.text(
                all.center(),
                Align2::CENTER_CENTER,
                "Drop to open",
                FontId::proportional(26.0),
                Color32::WHITE,
            );
        }
    }

    fn question_ui(&mut self, ctx: &Context, workspace: &mut Workspace) {
        let Some(question) = &workspace.question else { return };
        let mut cancelled = false;
        let shown = modal(ctx, "Which panel is it?", |ui| {
            ui.set_width(380.0);
            ui.label(format!("Nothing in {} names its panel.", question.request.source.name()));
            let list =
                ScrollArea::vertical().max_height(ctx.content_rect().height() - 260.0).show(ui, |ui| {
                    ui.set_min_height(340.0);

                    ui.with_layout(egui::Layout::top_down_justified(egui::Align::Min), |ui| {
                        let mut chosen = None;
                        if !question.fitting.is_empty() {
                            ui.weak("These fit its traffic, best first");
                            chosen = panel_list(ui, question.fitting.iter().cloned(), None);
                            ui.add_space(6.0);
                            ui.weak("Others");
                        } else if question.request.source.path().is_some() {
                            ui.weak("None of these fits its traffic");
                        }
                        panel_list(ui, all_panels().filter(|panel| !question.fitting.contains(panel)), None)
                            .or(chosen)
                    })
                });
            ui.separator();
            let typed = ui.horizontal(|ui| {
                let field =
                    TextEdit::singleline(&mut self.panel_name).hint_text("A shop's name, or a panel file");
                let field = ui.add(field.desired_width(250.0)).accessible_name("Panel name or file");
                let entered = field.lost_focus() && ui.input(|input| input.key_pressed(egui::Key::Enter));
                let used = ui.button("Use").clicked() || entered;
                cancelled = ui.button("Cancel").clicked();
                used.then(|| Panel::resolve(self.panel_name.trim(), Path::new("")))
            });
            if let Some(Err(error)) = &typed.inner {
                self.panel_error = error.to_string();
            }
            if !self.panel_error.is_empty() {
                ui.colored_label(ui.visuals().error_fg_color, &self.panel_error);
            }
            list.inner.inner.or(typed.inner.and_then(Result::ok))
        });
        if cancelled || shown.should_close() {
            workspace.cancel();
        } else if let Some(panel) = shown.inner {
            self.panel_error.clear();
            workspace.answer(panel);
        }
    }
}

/// Tells whether the user has had enough.
fn help_ui(ui: &mut Ui) -> bool {
    let section = |ui: &mut Ui, title: &str, rows: &mut dyn Iterator<Item = (&str, String)>| {
        ui.strong(title);
        Grid::new(title).spacing([14.0, 2.0]).min_row_height(16.0).show(ui, |ui| {
            for (what, how) in rows {
                ui.label(what.trim_end_matches('…'));
                ui.weak(how);
                ui.end_row();
            }
        });
        ui.add_space(8.0);
    };
    let ctx = ui.ctx().clone();
    ui.horizontal_top(|ui| {
        for (menus, with_mouse) in [(&MENUS[3..], false), (&MENUS[2..3], true), (&MENUS[..2], false)] {
            ui.vertical(|ui| {
                for (title, items) in menus {
                    section(ui, title, &mut items.iter().map(|item| (item.1, item.0.keys(&ctx))));
                }
                if with_mouse {
                    section(ui, "Mouse", &mut MOUSE.into_iter().map(|(what, how)| (what, how.into())));
                }
            });
            ui.add_space(18.0);
        }
    });
    ui.button("Close").clicked()
}
