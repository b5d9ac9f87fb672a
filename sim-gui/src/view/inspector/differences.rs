//! The Compare tab: how a second run differs from the open one.

use crate::model::compare::Compare;
use crate::model::session::Session;
use crate::view::action::Action;
use crate::view::theme::Palette;
use crate::view::widgets::{card, nothing, paragraph};
use egui::{CursorIcon, Label, RichText, Role, ScrollArea, Sense, StrokeKind, Ui, UiBuilder, WidgetInfo};
use epdsim::internal::base::counted;
use epdsim::{Aspect, Comparison, Difference};

/// What the two runs are called, here and over their pictures.
pub const SIDES: [&str; 2] = ["A", "B"];
/// The most differences that are listed.
const LISTED: usize = 200;

pub fn ui(ui: &mut Ui, session: &mut Session, compare: Option<&mut Compare>, actions: &mut Vec<Action>) {
    let Some(compare) = compare else {
        nothing(ui, "One works, and the other does not?", "Open a second trace or capture, or drop it here.");
        ui.vertical_centered(|ui| Action::Compare.bind(ui.button(Action::Compare.name()), actions));
        return;
    };
    ui.horizontal(|ui| {
        Action::Compare.bind(ui.button("Another run…"), actions);
        if ui.button("Stop comparing").clicked() {
            actions.push(Action::StopComparing);
        }
    });
    if let Some(failure) = &compare.other.failure {
        ui.colored_label(Palette::of(ui).error, &failure.message);
    }
    let clicked = match &compare.comparison {
        Some(Ok(comparison)) => list_ui(ui, comparison).cloned(),
        Some(Err(error)) => return drop(ui.colored_label(Palette::of(ui).error, error)),
        None if compare.is_working() => return nothing(ui, "Comparing…", ""),
        None => return,
    };
    if let Some(difference) = clicked {
        compare.go_to(&difference, session);
        ui.ctx().request_repaint();
    }
}

/// Gives the difference that was clicked.
fn list_ui<'a>(ui: &mut Ui, comparison: &'a Comparison) -> Option<&'a Difference> {
    let Some(main) = comparison.main_difference() else {
        nothing(
            ui,
            "No difference in effect",
            "The registers, tables, RAM and pictures agree at every refresh.",
        );
        return None;
    };
    let others = || comparison.differences().iter().filter(|other| !std::ptr::eq(*other, main));
    let mut clicked = None;
    ScrollArea::vertical().auto_shrink(false).show(ui, |ui| {
        ui.strong(match comparison.pictures_differ() {
            true => "The first difference that matters",
            false => "The pictures agree. The first difference",
        });
        clicked = card_ui(ui, main, true).then_some(main);
        let count = others().count();
        if count > 0 {
            ui.strong(format!("{}, in order", counted(count as u64, "other difference")));
        }
        for difference in others().take(LISTED) {
            clicked = card_ui(ui, difference, false).then_some(difference).or(clicked);
        }
        if count > LISTED {
            ui.weak(format!("These are the first {LISTED}. `epdsim diff` lists them all."));
        }
    });
    clicked
}

/// Tells whether it was clicked.
fn card_ui(ui: &mut Ui, difference: &Difference, is_main: bool) -> bool {
    let shown = ui.scope_builder(UiBuilder::new().sense(Sense::click()), |ui| {
        card(ui).show(ui, |ui| {
            ui.take_available_width();
            ui.spacing_mut().item_spacing.y = 3.0;
            ui.add(Label::new(RichText::new(place(difference)).small().weak()).truncate());
            ui.strong(difference.subject());
            for (name, side) in SIDES.into_iter().zip(difference.sides().into_iter().flatten()) {
                paragraph(ui, name, side);
            }
        });
    });
    let response = shown.response.on_hover_cursor(CursorIcon::PointingHand);
    response
        .widget_info(|| WidgetInfo::labeled(Role::Button, true, format!("Go to {}", difference.subject())));
    if is_main || response.hovered() || response.has_focus() {
        ui.painter().rect_stroke(response.rect, 6.0, (1.5, Palette::of(ui).accent), StrokeKind::Inside);
    }
    response.clicked()
}

/// As in `Refresh 1 of A (line 9), refresh 2 of B (line 30)`.
fn place(difference: &Difference) -> String {
    let in_run = |side: usize| {
        let line = difference.lines()[side].map_or(String::new(), |line| format!(" (line {line})"));
        Some(format!("{} of {}{line}", difference.refreshes()[side]? + 1, SIDES[side]))
    };
    match [in_run(0), in_run(1)] {
        [Some(own), Some(other)] => format!("Refresh {own}, and {other}"),
        [Some(only), None] | [None, Some(only)] => format!("Refresh {only}"),
        [None, None] if difference.aspect() == Aspect::Panel => "At the start".into(),
        [None, None] => "At the end".into(),
    }
}
