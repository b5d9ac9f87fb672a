//! Play, pause, step and speed.

use crate::model::session::Session;
use crate::model::step::{Direction, Unit};
use crate::view::action::{Action, SPEED_STEPS};
use crate::view::settings::Settings;
use crate::view::widgets::{Icon, icon_button, instant};
use egui::{Align, ComboBox, Label, Layout, RichText, Ui};

const UNITS: [(Unit, &str); 5] = [
    (Unit::Byte, "Byte"),
    (Unit::Command, "Command"),
    (Unit::Frame, "Frame"),
    (Unit::Phase, "Phase"),
    (Unit::Refresh, "Refresh"),
];

pub fn ui(ui: &mut Ui, session: &mut Session, settings: &mut Settings, actions: &mut Vec<Action>) {
    ui.horizontal(|ui| {
        ui.set_min_height(24.0);
        ui.spacing_mut().item_spacing.x = 3.0;
        let gap = if ui.available_width() > 1200.0 { 12.0 } else { 2.0 };
        let (icon, name) = if session.playing { (Icon::Pause, "Pause") } else { (Icon::Play, "Play") };
        Action::Start.bind(icon_button(ui, Icon::Start, Action::Start.name()), actions);
        Action::Play.bind(icon_button(ui, icon, name), actions);
        Action::End.bind(icon_button(ui, Icon::End, Action::End.name()), actions);
        let speeds = ComboBox::from_id_salt("speed").width(62.0).height(400.0);
        let speeds = speeds.selected_text(format!("{}×", session.speed)).show_ui(ui, |ui| {
            for speed in SPEED_STEPS.into_iter().rev() {
                ui.selectable_value(&mut session.speed, speed, format!("{speed}×"));
            }
        });
        speeds.response.accessible_name("Speed").on_hover_text("Speed (Up, Down)");
        for (unit, name) in UNITS {
            let [back, forward] = [Direction::Back, Direction::Forward].map(|way| Action::Step(unit, way));
            ui.add_space(gap);
            back.bind(icon_button(ui, Icon::Back, back.name()), actions);
            ui.label(name);
            forward.bind(icon_button(ui, Icon::Forward, forward.name()), actions);
        }
        ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
            Action::ShowAll.bind(ui.button("Whole run"), actions);
            Action::ShowBits.bind(ui.button("Bits"), actions);
            ui.add_space(gap);
            ui.checkbox(&mut settings.skip_idle, "Skip idle")
                .on_hover_text("Plays each folded gap in a moment. Running code always keeps its true pace.");
            ui.add_space(gap);
            if ui.available_width() > 220.0 {
                ui.weak(format!("of {}", session.run.end));
            }
            ui.add(
                Label::new(RichText::new(instant(session.time())).monospace().size(13.5).strong()).truncate(),
            );
        });
    });
}
