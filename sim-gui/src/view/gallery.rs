//! What the window shows when nothing is open.

use super::action::Action;
use super::glass::layer::image;
use super::theme::{BEZEL, PAPER, Palette};
use super::widgets::{card, describe, nothing, panel_button};
use crate::demos::{DEMOS, Demo, Shelf, upright};
use crate::model::Wake;
use crate::model::job::Job;
use crate::model::source::Options;
use crate::model::workspace::Workspace;
use egui::{
    CursorIcon, Label, Rect, RichText, Role, ScrollArea, Sense, StrokeKind, TextureHandle, TextureOptions,
};
use egui::{Ui, UiBuilder, Vec2, WidgetInfo, pos2, vec2};
use epdsim::{Frame, Panel};

const GAP: f32 = 10.0;
const WIDEST: f32 = 1760.0;
const SHELVES: [Shelf; 3] = [Shelf::Working, Shelf::Mistakes, Shelf::EntryModes];
/// The height of all but the rows of pictures.
const TEXT_HEIGHT: f32 = 440.0;
const LEAST_PICTURE_HEIGHT: f32 = 70.0;

pub struct Gallery {
    /// What demos are opened with.
    pub options: Options,
    /// The panel that the pictures are for.
    drawn_for: Option<Panel>,
    drawing: Option<Job<Vec<Frame>>>,
    pictures: Vec<TextureHandle>,
    wake: Wake,
}

impl Gallery {
    pub fn new(wake: &Wake) -> Self {
        Self {
            options: Options::default(),
            drawn_for: None,
            drawing: None,
            pictures: Vec::new(),
            wake: wake.clone(),
        }
    }

    /// Each demo's picture is the glass that it really leaves.
    fn update_pictures(&mut self, ui: &Ui, panel: &Panel) {
        if self.drawn_for.as_ref() != Some(panel) {
            let panel = self.drawn_for.insert(panel.clone()).clone();
            self.drawing = Some(Job::start(String::new(), &self.wake, move |control| {
                let picture = |demo: &Demo| {
                    control.proceed()?;
                    let ran = demo.run(Some(&panel))?;
                    Ok(ran.frame().rotated(upright(ran.panel())))
                };
                DEMOS.iter().map(picture).collect()
            }));
        }
        if let Some(frames) = Job::take_result(&mut self.drawing) {
            let load = |frame: &Frame| ui.ctx().load_texture("demo", image(frame), TextureOptions::LINEAR);
            self.pictures = frames.unwrap_or_default().iter().map(load).collect();
        }
    }

    pub fn ui(&mut self, ui: &mut Ui, workspace: &mut Workspace, actions: &mut Vec<Action>) {
        let panel = self.options.panel.clone().unwrap_or(Panel::GDEY0213B74);
        match workspace.job() {
            None => self.update_pictures(ui, &panel),
            // The window was started with something to open, and nobody has asked for demos.
            Some(job) if self.drawn_for.is_none() => {
                return nothing(ui, &format!("{}…", job.label), "Cancel shows the demos.");
            }
            Some(_) => {}
        }
        let width = (ui.available_width() - 56.0).min(WIDEST);
        let picture_height = (ui.available_height() - TEXT_HEIGHT) / SHELVES.len() as f32;
        let picture_height = picture_height.min(width / 9.0).max(LEAST_PICTURE_HEIGHT).floor();
        let height = TEXT_HEIGHT + SHELVES.len() as f32 * picture_height;
        let margin = (ui.available_size() - vec2(width, height)) / 2.0;
        ScrollArea::vertical().auto_shrink(false).show(ui, |ui| {
            ui.add_space(margin.y.max(0.0) * 0.7 + 12.0);
            ui.horizontal(|ui| {
                ui.add_space(margin.x);
                ui.vertical(|ui| {
                    ui.set_width(width);
                    title_ui(ui, actions);
                    for shelf in SHELVES {
                        ui.add_space(6.0);
                        ui.horizontal(|ui| Self::heading_ui(ui, shelf, &panel, actions));
                        if let Some(demo) = self.shelf_ui(ui, shelf, &panel, vec2(width, picture_height)) {
                            let options = Options { panel: Some(panel.clone()), ..self.options.clone() };
                            workspace.open_demo(demo, options);
                        }
                    }
                });
            });
        });
    }

    fn heading_ui(ui: &mut Ui, shelf: Shelf, panel: &Panel, actions: &mut Vec<Action>) {
        match shelf {
            Shelf::Working => {
                ui.heading("Run our driver on");
                if panel_button(ui, panel).clicked() {
                    actions.push(Action::ChoosePanel);
                }
                ui.weak(describe(panel));
            }
            Shelf::Mistakes => drop(ui.heading("See what a mistake looks like")),
            Shelf::EntryModes => {
                ui.heading("Watch RAM fill in each entry mode");
                ui.weak("Command 11h sets the way that the address counter travels.");
            }
        }
    }

    /// Gives the demo that was clicked. `size` is the shelf's width and its pictures' height.
    fn shelf_ui(&self, ui: &mut Ui, shelf: Shelf, panel: &Panel, size: Vec2) -> Option<&'static Demo> {
        let demos: Vec<_> = DEMOS.iter().enumerate().filter(|(_, demo)| demo.shelf == shelf).collect();
        let card_width = ((size.x + GAP) / demos.len() as f32 - GAP).floor();
        let mut clicked = None;
        ui.horizontal_top(|ui| {
            ui.spacing_mut().item_spacing.x = GAP;
            for (number, demo) in demos {
                if card_ui(ui, demo, panel, self.pictures.get(number), vec2(card_width, size.y)) {
                    clicked = Some(demo);
                }
            }
        });
        clicked
    }
}

fn title_ui(ui: &mut Ui, actions: &mut Vec<Action>) {
    ui.label(RichText::new("Watch a refresh, then find out why it looks that way").size(24.0).strong());
    ui.horizontal(|ui| {
        Action::Open.bind(ui.add(egui::Button::new(Action::Open.name()).selected(true)), actions);
        ui.weak("or drop one on this window: .epd, sigrok, VCD, Saleae or DSView.");
    });
}

/// Tells whether it was clicked. `size` is the card's width and its picture's height.
fn card_ui(ui: &mut Ui, demo: &Demo, panel: &Panel, picture: Option<&TextureHandle>, size: Vec2) -> bool {
    let palette = Palette::of(ui);
    let scope = UiBuilder::new().sense(Sense::click()).layout(egui::Layout::top_down(egui::Align::Min));
    let shown = ui.scope_builder(scope, |ui| {
        card(ui).show(ui, |ui| {
            ui.set_width(size.x - 22.0);
            ui.spacing_mut().item_spacing.y = 2.0;
            let (room, _) = ui.allocate_exact_size(vec2(ui.available_width(), size.y), Sense::hover());
            if let Some(picture) = picture {
                let scale = ((room.size() - vec2(10.0, 10.0)) / picture.size_vec2()).min_elem();
                let rect = Rect::from_center_size(room.center(), picture.size_vec2() * scale);
                ui.painter().rect(rect.expand(5.0), 3.0, BEZEL, (1.0, palette.line), StrokeKind::Inside);
                ui.painter().image(
                    picture.id(),
                    rect,
                    Rect::from_min_max(pos2(0.0, 0.0), pos2(1.0, 1.0)),
                    PAPER,
                );
            }
            ui.add(Label::new(RichText::new(demo.title).size(15.0).strong()).truncate());
            ui.add(Label::new(RichText::new(demo.blurb).small()).truncate());
            if demo.shelf == Shelf::EntryModes {
                return;
            }
            let footnote = match (demo.breaks, demo.panel_for(Some(panel))) {
                (Some(rule), _) => RichText::new(rule.name()).color(palette.error),
                (None, used) if used == *panel => RichText::new(format!("on the {}", used.name())).weak(),
                (None, used) => RichText::new(format!("not on this panel: uses the {}", used.name())).weak(),
            };
            ui.add(Label::new(footnote.small()).truncate());
        });
    });
    let response = shown.response.on_hover_cursor(CursorIcon::PointingHand);
    response.widget_info(|| WidgetInfo::labeled(Role::Button, true, format!("Run {}", demo.title)));
    if response.hovered() || response.has_focus() {
        ui.painter().rect_stroke(response.rect, 6.0, (2.0, palette.accent), StrokeKind::Inside);
    }
    response.clicked()
}
