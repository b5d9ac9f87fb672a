//! The registers at the playhead.

use crate::model::blame::Blame;
use crate::model::session::Session;
use crate::view::theme::Palette;
use egui::text::LayoutJob;
use egui::{Color32, FontId, RichText, ScrollArea, TextFormat, Ui};
use epdsim::internal::chip::{Command, Registers, Takes, hex};

pub fn ui(ui: &mut Ui, session: &Session, blame: &Blame) {
    let (run, registers) = (&session.run, session.simulator().registers());
    let ended = run.index.refreshes.partition_point(|refresh| refresh.pulse.end < session.time());
    let (before, since) = match ended.checked_sub(1) {
        Some(last) => (&run.index.refreshes[last].registers, format!("refresh {ended} began")),
        None => (run.checkpoints[0].simulator.registers(), "power-on".into()),
    };
    // Tables are long, so they go last.
    let mut stored: Vec<_> = run.chip().commands().filter(|command| command.stored_len() > 0).collect();
    stored.sort_by_key(|command| matches!(command.takes, Takes::Table(_)));
    let (changed, same): (Vec<_>, Vec<_>) =
        stored.into_iter().partition(|command| registers.get(command.opcode) != before.get(command.opcode));
    ScrollArea::vertical().auto_shrink(false).show(ui, |ui| {
        if !blame.registers.is_empty() {
            ui.colored_label(Palette::of(ui).warning, "Involved in the finding");
            for command in blame.registers.iter().filter_map(|&opcode| run.chip().command(opcode)) {
                register_ui(ui, command, registers, before);
            }
            ui.separator();
        }
        let headings =
            [format!("{} changed since {since}", changed.len()), format!("{} unchanged", same.len())];
        for (heading, commands) in headings.into_iter().zip([changed, same]) {
            ui.strong(heading);
            commands.into_iter().for_each(|command| register_ui(ui, command, registers, before));
            ui.separator();
        }
    });
}

/// Marks the bytes that differ from `before`.
pub fn register_ui(ui: &mut Ui, command: &Command, registers: &Registers, before: &Registers) {
    let (palette, opcode) = (Palette::of(ui), command.opcode);
    let mut bytes = LayoutJob::default();
    for (byte, old) in registers.get(opcode).iter().zip(before.get(opcode)) {
        let background = if byte == old { Color32::TRANSPARENT } else { palette.tint(palette.warning, 0.35) };
        let plain = TextFormat::simple(FontId::monospace(12.0), palette.text);
        bytes.append(&format!("{byte:02X}"), 0.0, TextFormat { background, ..plain.clone() });
        bytes.append(" ", 0.0, plain);
    }
    ui.horizontal_top(|ui| {
        ui.spacing_mut().interact_size.y = 0.0;
        ui.label(RichText::new(format!("{opcode:02X}h")).monospace().color(palette.accent));
        ui.vertical(|ui| {
            ui.spacing_mut().item_spacing.y = 1.0;
            let shown = match command.stored_len() {
                ..=6 => ui.horizontal_wrapped(|ui| (ui.label(command.name), ui.label(bytes)).1).inner,
                _ => (ui.label(command.name), ui.label(bytes)).1,
            };
            let (now, then) = (registers.describe(opcode), before.describe(opcode));
            if now != then {
                shown.on_hover_text(format!("It was: {then}"));
            }
            if !now.is_empty() && now != hex(registers.get(opcode)) {
                ui.label(RichText::new(now).small().weak());
            }
        });
    });
}
