//! Small widgets that several views share.

use super::theme::Palette;
use crate::model::session::Session;
use egui::{Color32, Frame, Margin, Response, RichText, Sense, Shape, Stroke, StrokeKind, Ui, vec2};
use epdsim::Panel;
use epdsim::internal::base::Nanos;

/// The fonts have none of these, so they are drawn.
#[derive(Clone, Copy)]
pub enum Icon {
    Play,
    Pause,
    Back,
    Forward,
    Start,
    End,
}

pub fn icon_button(ui: &mut Ui, icon: Icon, name: &str) -> Response {
    let is_main = matches!(icon, Icon::Play | Icon::Pause);
    let size = vec2(if is_main { 40.0 } else { 24.0 }, 24.0);
    let response = ui.add(egui::Button::new("").min_size(size).selected(is_main)).accessible_name(name);
    let (centre, colour) = (response.rect.center(), ui.style().interact(&response).fg_stroke.color);
    let at = |x: f32, y: f32| centre + vec2(x, y);
    let triangle = |base: f32, tip: f32| {
        let corners = vec![at(base, -5.5 * tip.signum()), at(tip, 0.0), at(base, 5.5 * tip.signum())];
        Shape::convex_polygon(corners, colour, Stroke::NONE)
    };
    let bar = |x: f32, width: f32| Shape::line_segment([at(x, -5.5), at(x, 5.5)], (width, colour));
    let chevron = |x: f32| Shape::line(vec![at(-x, -4.5), at(x, 0.0), at(-x, 4.5)], (1.6, colour));
    ui.painter().extend(match icon {
        Icon::Play => vec![triangle(-4.0, 6.0)],
        Icon::Pause => vec![bar(-3.0, 3.0), bar(3.0, 3.0)],
        Icon::Back => vec![chevron(-2.5)],
        Icon::Forward => vec![chevron(2.5)],
        Icon::Start => vec![triangle(4.5, -3.0), bar(-4.0, 2.0)],
        Icon::End => vec![triangle(-4.5, 3.0), bar(4.0, 2.0)],
    });
    response
}

/// A square of colour, with what it means.
pub fn key(ui: &mut Ui, colour: Color32, meaning: &str) {
    let (rect, _) = ui.allocate_exact_size(vec2(11.0, 11.0), Sense::hover());
    ui.painter().rect(rect, 2.0, colour, (1.0, Palette::of(ui).weak), StrokeKind::Inside);
    ui.small(meaning);
    ui.add_space(4.0);
}

pub fn card(ui: &Ui) -> Frame {
    let palette = Palette::of(ui);
    Frame::new()
        .fill(palette.well)
        .stroke((1.0, palette.line))
        .corner_radius(6.0)
        .inner_margin(Margin::same(10))
}

/// What a pane says when it has nothing to show.
pub fn nothing(ui: &mut Ui, title: &str, advice: &str) {
    ui.add_space(40.0);
    ui.vertical_centered(|ui| {
        ui.heading(title);
        ui.weak(advice);
    });
}

pub fn no_refresh(ui: &mut Ui) {
    nothing(ui, "No refresh", "Nothing in this run has driven the ink. Findings may say why.");
}

/// Says which refresh a pane is about.
pub fn refresh_heading(ui: &mut Ui, session: &Session) {
    let Some((number, refresh, _)) = session.refresh() else { return };
    ui.horizontal(|ui| {
        ui.strong(format!("Refresh {} of {}", number + 1, session.run.index.refreshes.len()));
        let cut = if refresh.interrupted { ", cut short" } else { "" };
        ui.add(
            egui::Label::new(RichText::new(format!("{}{cut}: {}", refresh.kind, refresh.source)).weak())
                .truncate(),
        );
    });
}

/// An instant to the microsecond, so that a column of them lines up.
pub fn instant(time: Nanos) -> String {
    let micros = time.0 / 1000;
    format!("{}.{:03} {:03} s", micros / 1_000_000, micros / 1000 % 1000, micros % 1000)
}

/// The first of 1, 2, 5, 10, 20 and so on that is no less than `least`.
pub fn round_step(least: f64) -> u64 {
    let mut steps = (0..19).flat_map(|power| [1, 2, 5].map(|first| first * 10u64.pow(power)));
    steps.find(|&step| step as f64 >= least).unwrap_or(u64::MAX)
}

/// How far to scroll a list, which fills the rest of `ui`, to have a row in its middle.
pub fn centring(ui: &Ui, row: usize, count: usize, row_height: f32) -> f32 {
    let furthest = count as f32 * row_height - ui.available_height();
    ((row as f32 + 0.5) * row_height - ui.available_height() / 2.0).min(furthest).max(0.0)
}

/// With its sign, unless it rounds to nothing.
pub fn signed(value: f64, decimals: usize) -> String {
    let text = format!("{value:+.decimals$}");
    if text.parse() == Ok(0.0) { text[1..].into() } else { text }
}

pub fn describe(panel: &Panel) -> String {
    let colour =
        if panel.ink() == epdsim::Ink::BlackWhite { String::new() } else { format!(", {}", panel.ink()) };
    format!("{} × {}, {}{colour}", panel.width(), panel.height(), panel.chip())
}

/// The built-in panels, the smallest first.
pub fn all_panels() -> impl Iterator<Item = Panel> {
    let mut panels: Vec<_> = Panel::all().collect();
    panels.sort_by_key(|panel| (panel.width() * panel.height(), panel.name().to_owned()));
    panels.into_iter()
}

/// A list of panels to choose from.
pub fn panel_list(
    ui: &mut Ui,
    panels: impl Iterator<Item = Panel>,
    present: Option<&Panel>,
) -> Option<Panel> {
    let mut chosen = None;
    ui.spacing_mut().item_spacing.y = 1.0;
    for panel in panels {
        let button =
            egui::Button::selectable(Some(&panel) == present, panel.name()).shortcut_text(describe(&panel));
        let button = ui.add(button.min_size(vec2(320.0, 0.0))).accessible_name(panel.name());
        if button.on_hover_text(&panel.profile().description).clicked() {
            chosen = Some(panel);
        }
    }
    chosen
}

pub fn panel_box(ui: &mut Ui, panels: impl Iterator<Item = Panel>, present: &Panel) -> Option<Panel> {
    let list = egui::ComboBox::from_id_salt("panel").selected_text(present.name()).height(480.0);
    let shown = list.show_ui(ui, |ui| panel_list(ui, panels, Some(present)));
    shown.response.accessible_name("Panel").on_hover_text(describe(present));
    shown.inner.flatten()
}

/// A plot that only shows: the window's own controls move through time.
pub fn plot<'a>(palette: &Palette, name: &str, height: f32, y_marks: &'static [f64]) -> egui_plot::Plot<'a> {
    // A mark's step sets how strongly it is drawn, and these are all to be seen.
    let step_size = y_marks[y_marks.len() - 1] - y_marks[0];
    let marks = move |_| y_marks.iter().map(|&value| egui_plot::GridMark { value, step_size }).collect();
    let plot = egui_plot::Plot::new(name).height(height).y_axis_min_width(44.0).show_crosshair(false);
    let plot = plot.y_grid_spacer(marks).grid_color(palette.line);
    let still = plot.allow_drag(false).allow_zoom(false).allow_scroll(false).allow_boxed_zoom(false);
    still.allow_axis_zoom_drag(false).allow_double_click_reset(false).reset()
}

pub fn line(points: Vec<[f64; 2]>, colour: Color32) -> egui_plot::Line<'static> {
    egui_plot::Line::new("", points).color(colour).width(1.6).allow_band(false).allow_hover(false)
}

/// Draws a line with the playhead, and gives the x that the user is pressing on.
pub fn show_plot(
    ui: &mut Ui,
    plot: egui_plot::Plot<'_>,
    line: egui_plot::Line<'static>,
    playhead: f64,
) -> Option<f64> {
    let colour = Palette::of(ui).strong;
    let shown = plot.show(ui, move |plot| {
        plot.line(line);
        plot.vline(egui_plot::VLine::new("", playhead).color(colour).allow_hover(false));
    });
    shown.response.interact_pointer_pos().map(|pointer| shown.transform.value_from_position(pointer).x)
}
