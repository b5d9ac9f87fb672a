//! Small widgets that several views share.

use super::theme::Palette;
use crate::model::Wake;
use crate::model::session::Session;
use egui::{Align, ComboBox, Layout, StrokeKind, Ui, vec2};
use egui::{Color32, Context, Frame, Margin, Painter, Pos2, Response, RichText, Sense, Shape, Stroke};
use epdsim::Panel;
use epdsim::internal::base::Nanos;
use std::sync::Arc;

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
    format!(
        "{} inches, {} × {}, {}{colour}",
        panel.profile().inches,
        panel.width(),
        panel.height(),
        panel.chip()
    )
}

/// The button that opens the list of panels.
pub fn panel_button(ui: &mut Ui, present: &Panel) -> Response {
    let hint = format!("{}\nClick to choose another.", describe(present));
    ui.add(egui::Button::new(present.name()).right_text("▾")).accessible_name("Panel").on_hover_text(hint)
}

/// A choice of one of `items`, each with its words, or of none.
pub fn drop_down<T: PartialEq>(
    ui: &mut Ui,
    name: &str,
    chosen: &mut Option<T>,
    none: &str,
    items: impl IntoIterator<Item = (T, String)>,
) {
    let items = items.into_iter().map(|(item, words)| (Some(item), words));
    let items: Vec<_> = [(None, none.to_owned())].into_iter().chain(items).collect();
    let present =
        items.iter().find(|(item, _)| item == chosen).map_or("?".into(), |(_, words)| words.clone());
    let list = ComboBox::from_id_salt(name).selected_text(present).width(130.0).height(520.0);
    let shown = list.show_ui(ui, |ui| {
        ui.spacing_mut().item_spacing.y = 0.0;
        for (item, words) in items {
            ui.selectable_value(chosen, item, words);
        }
    });
    shown.response.accessible_name(name);
}

/// Text with a word in its margin.
pub fn paragraph(ui: &mut Ui, name: impl Into<RichText>, text: &str) {
    const MARGIN_WIDTH: f32 = 38.0;
    ui.horizontal_top(|ui| {
        ui.spacing_mut().interact_size.y = 0.0;
        ui.allocate_ui_with_layout(vec2(MARGIN_WIDTH, 0.0), Layout::top_down(Align::Min), |ui| {
            ui.take_available_width();
            ui.visuals_mut().override_text_color = Some(Palette::of(ui).weak);
            ui.label(name.into());
        });
        ui.vertical(|ui| ui.label(text));
    });
}

/// A line with a head of a fixed size, unless it is too short for one.
pub fn arrow(painter: &Painter, from: Pos2, to: Pos2, stroke: impl Into<Stroke>) {
    let stroke = stroke.into();
    let head = 4.0 + 2.0 * stroke.width;
    if from.distance(to) < head {
        painter.line_segment([from, to], stroke);
        return;
    }
    let back = (from - to).normalized() * head;
    painter.line_segment([from, to + back], stroke);
    let corners = vec![to, to + back + back.rot90() * 0.5, to + back - back.rot90() * 0.5];
    painter.add(Shape::convex_polygon(corners, stroke.color, Stroke::NONE));
}

/// Lets another thread ask for a frame.
pub fn waker(ctx: &Context) -> Wake {
    let ctx = ctx.clone();
    Arc::new(move || ctx.request_repaint())
}
