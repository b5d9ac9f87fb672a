//! The rules that were broken, with their advice, and the way from each to its cause.

use super::command_row::CommandRow;
use super::registers::register_ui;
use crate::model::blame::{Blame, Involved, moment};
use crate::model::session::Session;
use crate::view::action::Action;
use crate::view::glass::layer::{Preview, PreviewVersion};
use crate::view::theme::Palette;
use crate::view::widgets::{card, nothing, paragraph};
use egui::{
    Align, CollapsingHeader, CursorIcon, Label, Layout, RichText, Role, ScrollArea, Sense, StrokeKind, Ui,
};
use egui::{UiBuilder, WidgetInfo};
use epdsim::internal::base::{Nanos, counted};
use epdsim::internal::film::Pixels;
use epdsim::internal::rules::{Thread, threads};
use epdsim::{Finding, Rule};
use std::time::Duration;

/// What tells a finding from the others. A run that is still growing may list it elsewhere later.
#[derive(PartialEq)]
struct Identity {
    rule: Rule,
    time: Duration,
    message: String,
}

impl Identity {
    fn of(finding: &Finding) -> Self {
        Self { rule: finding.rule(), time: finding.time(), message: finding.message().into() }
    }
}

#[derive(Default)]
pub struct Findings {
    chosen: Option<Identity>,
    scroll_to_it: bool,
}

impl Findings {
    pub fn go_to(&mut self, number: usize, session: &mut Session) {
        let Some(finding) = session.run.findings.get(number) else { return };
        self.chosen = Some(Identity::of(finding));
        self.scroll_to_it = true;
        session.go_to(moment(&session.run, finding));
    }

    fn chosen<'a>(&self, session: &'a Session) -> Option<&'a Finding> {
        session.run.findings.iter().find(|finding| self.chosen == Some(Identity::of(finding)))
    }

    pub fn pixels<'a>(&self, session: &'a Session) -> Option<&'a Pixels> {
        self.chosen(session)?.pixels()
    }

    /// At a finding's own moment, the refresh at fault has yet to play. Its pixels are then shown as that
    /// refresh leaves them, since that is the evidence.
    pub fn preview(&self, session: &Session) -> Option<Preview> {
        let finding =
            self.chosen(session).filter(|finding| session.time() == moment(&session.run, finding))?;
        let pixels = finding.pixels()?;
        let (number, _, played) =
            session.refresh().filter(|(_, refresh, _)| refresh.pulse.contains(&session.time()))?;
        Some(Preview {
            glass: played.glass_at(played.end),
            play: played.play.clone(),
            wrong: Some(pixels.clone()),
            caption: format!("The glass as refresh {} will leave it.", number + 1),
            version: PreviewVersion::Evidence,
        })
    }

    /// What the chosen finding is about; nothing if none is chosen.
    pub fn blame(&self, session: &Session) -> Blame {
        self.chosen(session).map(|finding| Blame::of(&session.run, finding)).unwrap_or_default()
    }

    pub fn ui(&mut self, ui: &mut Ui, session: &mut Session, actions: &mut Vec<Action>) {
        if session.run.findings.is_empty() {
            let commands = counted(session.run.index.commands.len() as u64, "command");
            let said = format!("{commands} checked against {} rules.", Rule::all().count());
            return nothing(ui, "No rule is broken", &said);
        }
        let mut wanted = None;
        ScrollArea::vertical().auto_shrink(false).show(ui, |ui| {
            ui.weak("Mend the first one first. Click a finding to see its cause.");
            for thread in threads(&session.run.findings) {
                wanted = self.thread_ui(ui, session, &thread, actions).or(wanted);
            }
        });
        if let Some(time) = wanted {
            session.go_to(time);
        }
    }

    /// A finding, with those that follow from it folded under it. Gives the moment that the user wants to
    /// go to, among those that are involved.
    fn thread_ui(
        &mut self,
        ui: &mut Ui,
        session: &Session,
        thread: &Thread<'_>,
        actions: &mut Vec<Action>,
    ) -> Option<Nanos> {
        let mut wanted = self.card_ui(ui, session, thread.lead, actions);
        let heading = match thread.followers.len() {
            0 => return wanted,
            1 => "1 more finding follows from this one".into(),
            count => format!("{count} more findings follow from this one"),
        };
        let holds_chosen = thread.followers.iter().any(|finding| self.chosen == Some(Identity::of(finding)));
        let fold = CollapsingHeader::new(heading).id_salt((thread.lead.rule().name(), thread.lead.time()));
        fold.open((holds_chosen && self.scroll_to_it).then_some(true)).show(ui, |ui| {
            for finding in &thread.followers {
                wanted = self.card_ui(ui, session, finding, actions).or(wanted);
            }
        });
        wanted
    }

    fn card_ui(
        &mut self,
        ui: &mut Ui,
        session: &Session,
        finding: &Finding,
        actions: &mut Vec<Action>,
    ) -> Option<Nanos> {
        let is_chosen = self.chosen == Some(Identity::of(finding));
        let mut wanted = None;
        let shown = card(ui).show(ui, |ui| {
            ui.take_available_width();
            ui.spacing_mut().item_spacing.y = 3.0;
            let summary =
                ui.scope_builder(UiBuilder::new().sense(Sense::click()), |ui| summary_ui(ui, finding));
            if is_chosen {
                wanted = causes_ui(ui, session, finding);
                paragraph(ui, "Why", finding.rule().page().why);
                paragraph(ui, "See", finding.reference());
            }
            summary.response.on_hover_cursor(CursorIcon::PointingHand)
        });
        let (summary, whole) = (shown.inner, shown.response.rect);
        summary.widget_info(|| WidgetInfo::labeled(Role::Button, true, format!("Go to {}", finding.rule())));
        if is_chosen || summary.hovered() || summary.has_focus() {
            let colour = Palette::of(ui).severity(finding.severity());
            ui.painter().rect_stroke(whole, 6.0, (1.5, colour), StrokeKind::Inside);
        }
        if is_chosen && std::mem::take(&mut self.scroll_to_it) {
            // A card that is taller than the pane is shown from its top.
            let is_tall = whole.height() > ui.clip_rect().height();
            ui.scroll_to_rect(whole, is_tall.then_some(Align::Min));
        }
        if summary.clicked() && is_chosen {
            self.chosen = None;
        } else if summary.clicked() {
            let number = session.run.findings.iter().position(|listed| std::ptr::eq(listed, finding));
            actions.extend(number.map(Action::Finding));
        }
        wanted
    }
}

fn summary_ui(ui: &mut Ui, finding: &Finding) {
    ui.take_available_width();
    ui.horizontal(|ui| {
        ui.colored_label(Palette::of(ui).severity(finding.severity()), finding.severity().to_string());
        ui.label(RichText::new(finding.rule().name()).monospace().strong());
        ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
            let line = finding.line().map_or(String::new(), |line| format!(", line {line}"));
            let count =
                if finding.count() > 1 { format!(", {} times", finding.count()) } else { String::new() };
            let place = RichText::new(format!("at {}{line}{count}", Nanos::from(finding.time())));
            ui.add(Label::new(place.small().weak()).truncate());
        });
    });
    ui.strong(finding.message());
    paragraph(ui, "Effect", finding.effect());
    paragraph(ui, RichText::new("Fix").color(Palette::of(ui).good), finding.help());
}

/// The commands that are involved, and their registers as they stand at the playhead.
fn causes_ui(ui: &mut Ui, session: &Session, finding: &Finding) -> Option<Nanos> {
    let (run, blame) = (&session.run, Blame::of(&session.run, finding));
    if blame.involved.iter().all(|place| place.command.is_none() && place.relation.is_none()) {
        return None;
    }
    let mut wanted = None;
    ui.separator();
    for involved in &blame.involved {
        let Involved { time, command, relation } = involved;
        match (command, relation) {
            (Some(number), _) => {
                let is_current = run.index.command_at(session.time()) == Some(*number);
                let command = &run.index.commands[*number];
                let row =
                    CommandRow { command, chip: run.chip(), is_current, part: Some(involved), wraps: true };
                if row.ui(ui).clicked() {
                    wanted = Some(command.end);
                }
            }
            (None, Some(relation)) if ui.link(format!("At {time}: {relation}")).clicked() => {
                wanted = Some(*time)
            }
            (None, _) => {}
        }
    }
    let registers = session.simulator().registers();
    if !blame.registers.is_empty() {
        ui.label(RichText::new("Their registers, at the playhead").small().weak());
    }
    for command in blame.registers.iter().filter_map(|&opcode| run.chip().command(opcode)) {
        register_ui(ui, command, registers, registers);
    }
    ui.separator();
    wanted
}
