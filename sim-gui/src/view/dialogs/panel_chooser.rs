//! Choosing a panel from the many, with a search and filters.

use crate::view::widgets::{describe, drop_down};
use egui::{Align, Button, Key, Label, Layout, ScrollArea, TextEdit, Ui, vec2};
use epdsim::internal::base::counted;
use epdsim::internal::chip::Chip;
use epdsim::internal::panel::PanelSearch;
use epdsim::{Ink, Panel};
use std::path::Path;

const WIDTH: f32 = 520.0;
/// The height of the dialog without its list.
const FRAME_HEIGHT: f32 = 270.0;

/// What there is to choose from.
pub struct Offer<'a> {
    /// Whether a built-in panel can be used here.
    pub allows: &'a dyn Fn(&Panel) -> bool,
    pub allows_files: bool,
    /// They fit the traffic, best first, and head the list.
    pub fitting: &'a [Panel],
    pub present: Option<&'a Panel>,
}

pub enum Choice {
    Panel(Panel),
    Cancelled,
}

#[derive(Default)]
pub struct PanelChooser {
    search: PanelSearch,
    /// The search has been given the keyboard.
    has_begun: bool,
    file: String,
    error: String,
}

impl PanelChooser {
    pub fn ui(&mut self, ui: &mut Ui, offer: &Offer<'_>) -> Option<Choice> {
        ui.set_width(WIDTH);
        let entered = self.search_ui(ui);
        let fitting: Vec<_> =
            offer.fitting.iter().filter(|panel| self.search.matches(panel)).cloned().collect();
        let mut others = self.search.panels();
        others.retain(|panel| (offer.allows)(panel) && !fitting.contains(panel));
        self.filters_ui(ui, fitting.len() + others.len());
        ui.separator();
        let clicked = list_ui(ui, &fitting, &others, offer.present);
        let first = fitting.iter().chain(&others).next().filter(|_| entered).cloned();
        ui.separator();
        let typed = ui.horizontal(|ui| {
            let from_file = if offer.allows_files { self.file_ui(ui) } else { None };
            let cancelled = ui.button("Cancel").clicked();
            from_file.map(Choice::Panel).or(cancelled.then_some(Choice::Cancelled))
        });
        if !self.error.is_empty() {
            ui.colored_label(ui.visuals().error_fg_color, &self.error);
        }
        clicked.or(first).map(Choice::Panel).or(typed.inner)
    }

    /// Tells whether the user has pressed Enter, to take the first panel that is listed.
    fn search_ui(&mut self, ui: &mut Ui) -> bool {
        let field =
            TextEdit::singleline(&mut self.search.words).hint_text("Search: 2.9, 400x300, waveshare, red");
        let field = ui.add(field.desired_width(f32::INFINITY).margin(5)).accessible_name("Search the panels");
        if !std::mem::replace(&mut self.has_begun, true) || ui.is_sizing_pass() {
            field.request_focus();
            self.has_begun = !ui.is_sizing_pass();
        }
        field.lost_focus() && ui.input(|input| input.key_pressed(Key::Enter))
    }

    fn filters_ui(&mut self, ui: &mut Ui, count: usize) {
        ui.horizontal(|ui| {
            let sizes = PanelSearch::sizes().into_iter().map(|inches| (inches, format!("{inches} inches")));
            drop_down(ui, "Size", &mut self.search.inches, "Any size", sizes);
            let chips = Chip::all().map(|chip| (chip, chip.name.to_owned()));
            drop_down(ui, "Chip", &mut self.search.chip, "Any chip", chips);
            let inks = [Ink::BlackWhite, Ink::Red, Ink::Yellow].map(|ink| (ink, ink.to_string()));
            drop_down(ui, "Ink colours", &mut self.search.ink, "Any ink", inks);
            ui.weak(counted(count as u64, "panel"));
        });
    }

    fn file_ui(&mut self, ui: &mut Ui) -> Option<Panel> {
        let field = TextEdit::singleline(&mut self.file).hint_text("Or the path of your own panel file");
        let field = ui.add(field.desired_width(WIDTH - 130.0)).accessible_name("Panel name or file");
        let entered = field.lost_focus() && ui.input(|input| input.key_pressed(Key::Enter));
        if !(ui.button("Use").clicked() || entered) {
            return None;
        }
        Panel::resolve(self.file.trim(), Path::new(""))
            .inspect_err(|error| self.error = error.to_string())
            .ok()
    }
}

/// Its height is fixed, so that the dialog stays still while the user types.
fn list_ui(ui: &mut Ui, fitting: &[Panel], others: &[Panel], present: Option<&Panel>) -> Option<Panel> {
    let height = (ui.ctx().content_rect().height() - FRAME_HEIGHT).clamp(60.0, 620.0);
    let mut clicked = None;
    let list = ScrollArea::vertical().min_scrolled_height(height).max_height(height).auto_shrink(false);
    list.show(ui, |ui| {
        ui.spacing_mut().item_spacing.y = 1.0;
        ui.with_layout(Layout::top_down_justified(Align::Min), |ui| {
            for (heading, panels) in [("These fit its traffic, best first", fitting), ("Others", others)] {
                if !fitting.is_empty() && !panels.is_empty() {
                    ui.weak(heading);
                }
                for panel in panels {
                    if row_ui(ui, panel, Some(panel) == present) {
                        clicked = Some(panel.clone());
                    }
                }
            }
            if fitting.is_empty() && others.is_empty() {
                ui.add(Label::new("No panel matches. Try fewer words, or loosen a filter."));
            }
        });
    });
    clicked
}

/// Tells whether it was clicked.
fn row_ui(ui: &mut Ui, panel: &Panel, is_present: bool) -> bool {
    let profile = panel.profile();
    let button = Button::selectable(is_present, panel.name()).shortcut_text(describe(panel));
    let button = ui.add(button.min_size(vec2(0.0, 22.0))).accessible_name(panel.name());
    let button = button.on_hover_ui(|ui| {
        ui.label(&profile.description);
        if !profile.aliases.is_empty() {
            ui.weak(format!("Also called {}", profile.aliases.join(", ")));
        }
    });
    button.clicked()
}
