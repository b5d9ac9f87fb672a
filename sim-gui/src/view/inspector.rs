//! The pane beside the glass, and its tabs.

use super::action::Action;
use super::glass::Extras;
use super::settings::Settings;
use super::theme::Palette;
use super::{commands, editor, energy, findings, probe, registers, waveform};
use crate::model::session::Session;
use egui::{RichText, Ui};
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
}

const TABS: [Tab; 7] =
    [Tab::Findings, Tab::Commands, Tab::Registers, Tab::Pixel, Tab::Waveform, Tab::Editor, Tab::Energy];

#[derive(Default)]
pub struct Inspector {
    pub findings: findings::Findings,
    pub commands: commands::Commands,
    pub editor: editor::EditorView,
    listed_refresh: Option<usize>,
}

impl Inspector {
    /// `places` is the part of the run that the timeline shows.
    pub fn ui(
        &mut self,
        ui: &mut Ui,
        session: &mut Session,
        settings: &mut Settings,
        pixel: &mut Option<[u32; 2]>,
        places: Range<f64>,
        actions: &mut Vec<Action>,
    ) {
        ui.horizontal(|ui| {
            (ui.spacing_mut().item_spacing.x, ui.spacing_mut().button_padding.x) = (1.0, 6.0);
            for tab in TABS {
                let name = format!("{tab:?}");
                let worst = session.run.findings.iter().map(|finding| finding.severity()).max();
                let text = match worst.filter(|_| tab == Tab::Findings) {
                    Some(worst) => RichText::new(format!("{name} {}", session.run.findings.len()))
                        .color(Palette::of(ui).severity(worst)),
                    None => RichText::new(&name),
                };
                ui.selectable_value(&mut settings.tab, tab, text).accessible_name(name);
            }
        });
        ui.separator();
        ui.push_id(settings.tab, |ui| match settings.tab {
            Tab::Findings => self.findings.ui(ui, session, actions),
            Tab::Commands => self.commands.ui(ui, session),
            Tab::Registers => registers::ui(ui, session),
            Tab::Pixel => probe::ui(ui, session, pixel),
            Tab::Waveform => waveform::ui(ui, session),
            Tab::Editor => self.editor.ui(ui, session, actions),
            Tab::Energy => energy::ui(ui, session, settings, places, &mut self.listed_refresh),
        });
        ui.take_available_space();
    }

    pub fn on_glass(&self, session: &Session, tab: Tab) -> Extras {
        match tab {
            Tab::Findings => Extras { marks: self.findings.pixels(session).cloned(), preview: None },
            Tab::Editor => Extras { marks: None, preview: self.editor.preview(session) },
            _ => Extras::default(),
        }
    }
}
