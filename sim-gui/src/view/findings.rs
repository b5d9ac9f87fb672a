//! The rules that were broken, with their advice.

use super::action::Action;
use super::theme::Palette;
use super::widgets::{card, nothing};
use crate::model::bus_words::bus_at;
use crate::model::session::Session;
use egui::{
    Align, CursorIcon, Layout, RichText, Role, ScrollArea, Sense, StrokeKind, Ui, UiBuilder, WidgetInfo,
};
use epdsim::internal::base::{Nanos, counted};
use epdsim::internal::film::Pixels;
use epdsim::{Finding, Rule};
use std::time::Duration;

#[derive(Default)]
pub struct Findings {
    /// By rule and time, since a run that is still growing may list it elsewhere later.
    chosen: Option<(Rule, Duration)>,
    scroll_to_it: bool,
}

impl Findings {
    pub fn go_to(&mut self, number: usize, session: &mut Session) {
        let Some(finding) = session.run.findings.get(number) else { return };
        (self.chosen, self.scroll_to_it) = (Some((finding.rule(), finding.time())), true);
        // The chip takes a command as its word ends. Only then is the refresh that it starts the one in view.
        let (time, commands) = (Nanos::from(finding.time()), &session.run.index.commands);
        let begins_one = commands.binary_search_by_key(&time, |command| command.start).is_ok();
        let word = if begins_one && finding.command().is_some() {
            bus_at(&session.run, time).word_time()
        } else {
            Nanos::ZERO
        };
        session.go_to(time + word);
    }

    fn is_chosen(&self, finding: &Finding) -> bool {
        self.chosen == Some((finding.rule(), finding.time()))
    }

    pub fn pixels<'a>(&self, session: &'a Session) -> Option<&'a Pixels> {
        session.run.findings.iter().find(|finding| self.is_chosen(finding))?.pixels()
    }

    pub fn ui(&mut self, ui: &mut Ui, session: &Session, actions: &mut Vec<Action>) {
        if session.run.findings.is_empty() {
            let commands = counted(session.run.index.commands.len() as u64, "command");
            let said = format!("{commands} checked against {} rules.", Rule::all().count());
            return nothing(ui, "No rule is broken", &said);
        }
        ui.weak("Click a finding to go to its moment and mark its pixels.");
        ScrollArea::vertical().auto_shrink(false).show(ui, |ui| {
            for (number, finding) in session.run.findings.iter().enumerate() {
                let (chosen, colour) =
                    (self.is_chosen(finding), Palette::of(ui).severity(finding.severity()));
                let shown = ui.scope_builder(UiBuilder::new().sense(Sense::click()), |ui| {
                    card(ui).show(ui, |ui| finding_ui(ui, finding, chosen));
                });
                let response = shown.response.on_hover_cursor(CursorIcon::PointingHand);
                response.widget_info(|| {
                    WidgetInfo::labeled(Role::Button, true, format!("Go to {}", finding.rule()))
                });
                if chosen || response.hovered() || response.has_focus() {
                    ui.painter().rect_stroke(response.rect, 6.0, (1.5, colour), StrokeKind::Inside);
                }
                if chosen && std::mem::take(&mut self.scroll_to_it) {
                    response.scroll_to_me(None);
                }
                if response.clicked() && chosen {
                    self.chosen = None;
                } else if response.clicked() {
                    actions.push(Action::Finding(number));
                }
            }
        });
    }
}

fn finding_ui(ui: &mut Ui, finding: &Finding, in_full: bool) {
    let palette = Palette::of(ui);
    ui.take_available_width();
    ui.horizontal(|ui| {
        ui.colored_label(palette.severity(finding.severity()), finding.severity().to_string());
        ui.label(RichText::new(finding.rule().name()).monospace().strong());
        ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
            let line = finding.line().map_or(String::new(), |line| format!(", line {line}"));
            let count =
                if finding.count() > 1 { format!(", {} times", finding.count()) } else { String::new() };
            let place = RichText::new(format!("at {}{line}{count}", Nanos::from(finding.time())));
            ui.add(egui::Label::new(place.small().weak()).truncate());
        });
    });
    ui.strong(finding.message());
    let mut rows = vec![("Effect", finding.effect().to_owned()), ("Fix", finding.help().into())];
    if in_full {
        rows.extend(finding.location().map(|location| ("Code", location.to_string())));
        rows.extend([("Why", finding.rule().page().why.into()), ("See", finding.reference().into())]);
    }
    for (name, text) in rows {
        ui.horizontal_top(|ui| {
            ui.allocate_ui_with_layout(egui::vec2(38.0, 0.0), Layout::top_down(Align::Min), |ui| {
                ui.take_available_width();
                ui.colored_label(if name == "Fix" { palette.good } else { palette.weak }, name);
            });
            ui.vertical(|ui| ui.label(text));
        });
    }
}
