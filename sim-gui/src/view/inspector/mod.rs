//! The pane beside the glass with its tabs and, on a wide screen, the column beside that.

pub mod capsule;
pub mod command_row;
pub mod commands;
pub mod differences;
pub mod editor;
pub mod energy;
pub mod findings;
pub mod groups;
pub mod plots;
pub mod probe;
pub mod registers;
pub mod trial;
pub mod waveform;

use super::action::Action;
use super::glass::Extras;
use super::settings::Settings;
use super::theme::Palette;
use crate::model::compare::Compare;
use crate::model::session::Session;
use egui::{Frame, Margin, Panel, RichText, Ui};
use serde::{Deserialize, Serialize};
use std::ops::Range;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub enum Tab {
    Findings,
    Commands,
    Registers,
    Pixel,
    Waveform,
    Editor,
    Energy,
    Compare,
}

/// A little smaller than other text, so that all the tabs fit in one line.
const TAB_TEXT_SIZE: f32 = 12.5;

const TABS: [Tab; 8] = [
    Tab::Findings,
    Tab::Commands,
    Tab::Registers,
    Tab::Pixel,
    Tab::Waveform,
    Tab::Editor,
    Tab::Energy,
    Tab::Compare,
];

/// What the tabs share with the rest of the window.
pub struct Around<'a> {
    pub settings: &'a mut Settings,
    /// The probed pixel.
    pub pixel: &'a mut Option<[u32; 2]>,
    /// The part of the run that the timeline shows.
    pub places: Range<f64>,
    pub compare: Option<&'a mut Compare>,
}

#[derive(Default)]
pub struct Inspector {
    pub findings: findings::Findings,
    pub commands: commands::Commands,
    pub editor: editor::EditorView,
    /// The commands and the registers are in a column of their own, and so have no tabs.
    pub has_column: bool,
    probe: probe::Probe,
    listed_refresh: Option<usize>,
}

impl Inspector {
    pub fn ui(&mut self, ui: &mut Ui, session: &mut Session, around: Around<'_>, actions: &mut Vec<Action>) {
        let Around { settings, pixel, places, compare } = around;
        if !self.offers(settings.tab) {
            settings.tab = Tab::Findings;
        }
        ui.horizontal_wrapped(|ui| self.tabs_ui(ui, session, &mut settings.tab));
        ui.separator();
        let blame = self.findings.blame(session);
        ui.push_id(settings.tab, |ui| match settings.tab {
            Tab::Findings => self.findings.ui(ui, session, actions),
            Tab::Commands => self.commands.ui(ui, session, &blame),
            Tab::Registers => registers::ui(ui, session, &blame),
            Tab::Pixel => self.probe.ui(ui, session, pixel),
            Tab::Waveform => waveform::ui(ui, session),
            Tab::Editor => self.editor.ui(ui, session, actions),
            Tab::Energy => energy::ui(ui, session, settings, places, &mut self.listed_refresh),
            Tab::Compare => differences::ui(ui, session, compare, actions),
        });
        ui.take_available_space();
    }

    fn offers(&self, tab: Tab) -> bool {
        match tab {
            Tab::Commands | Tab::Registers => !self.has_column,
            _ => true,
        }
    }

    fn tabs_ui(&self, ui: &mut Ui, session: &Session, chosen: &mut Tab) {
        ui.spacing_mut().item_spacing.x = 1.0;
        ui.spacing_mut().button_padding.x = 4.0;
        let findings = &session.run.findings;
        let worst = findings.iter().map(|finding| finding.severity()).max();
        for tab in TABS.into_iter().filter(|&tab| self.offers(tab)) {
            let name = format!("{tab:?}");
            let text = match worst.filter(|_| tab == Tab::Findings) {
                Some(worst) => {
                    RichText::new(format!("{name} {}", findings.len())).color(Palette::of(ui).severity(worst))
                }
                None => RichText::new(&name),
            };
            ui.selectable_value(chosen, tab, text.size(TAB_TEXT_SIZE)).accessible_name(name);
        }
    }

    /// The commands above the registers.
    pub fn column_ui(&mut self, ui: &mut Ui, session: &mut Session) {
        let blame = self.findings.blame(session);
        let height = ui.available_height();
        let frame = Frame::new().inner_margin(Margin { top: 8, ..Margin::ZERO });
        let below = Panel::bottom("registers").frame(frame).resizable(true).default_size(height * 0.42);
        below.size_range(height * 0.2..=height * 0.8).show(ui, |ui| {
            ui.heading("Registers");
            registers::ui(ui, session, &blame);
        });
        ui.heading("Commands");
        self.commands.ui(ui, session, &blame);
        ui.take_available_space();
    }

    pub fn on_glass(&self, session: &Session, tab: Tab) -> Extras<'static> {
        let marks = self.findings.pixels(session).cloned();
        match tab {
            Tab::Editor => Extras { preview: self.editor.preview(session), ..Extras::default() },
            Tab::Compare => Extras::default(),
            _ => Extras { marks, preview: self.findings.preview(session), other: None },
        }
    }
}
