//! One pixel: its RAM, its row, its particles, and its way through the refresh.

use super::theme::{Palette, row_colour};
use super::widgets::{line, no_refresh, plot, refresh_heading, round_step, show_plot, signed};
use crate::model::probe::{lightness, row_name, row_of, voltage};
use crate::model::session::Session;
use egui::{DragValue, Grid, ScrollArea, Ui};
use egui_plot::GridMark;
use epdsim::internal::base::Nanos;
use epdsim::internal::film::cell;

pub fn ui(ui: &mut Ui, session: &mut Session, pixel: &mut Option<[u32; 2]>) {
    let size = [session.run.panel().width(), session.run.panel().height()];
    let pixel = pixel.get_or_insert(size.map(|side| side / 2));
    ui.horizontal(|ui| {
        for ((at, side), name) in pixel.iter_mut().zip(size).zip(["x", "y"]) {
            let label = ui.label(name);
            ui.add(DragValue::new(at).range(0..=side - 1).speed(0.2)).labelled_by(label.id);
        }
        ui.weak("Click the glass to probe another pixel.");
    });
    ScrollArea::vertical().auto_shrink(false).show(ui, |ui| {
        Grid::new("facts").num_columns(2).spacing([12.0, 2.0]).min_row_height(16.0).show(ui, |ui| {
            for (name, fact) in facts(session, *pixel) {
                ui.weak(name);
                ui.add(egui::Label::new(fact).truncate());
                ui.end_row();
            }
        });
        ui.separator();
        plots_ui(ui, session, *pixel);
    });
}

fn facts(session: &Session, [x, y]: [u32; 2]) -> Vec<(&'static str, String)> {
    let (simulator, mut facts) = (session.simulator(), Vec::new());
    if let Some((number, _, played)) = session.refresh() {
        let (scan, registers) = (&played.play.scan, &played.registers);
        match scan.layout.ram_position(x as usize, y as usize) {
            Some((column, line)) => {
                facts.push((
                    "Address",
                    format!("byte {}, bit {}, of line {line}", column / 8, 7 - column % 8),
                ));
                for (plane, name) in simulator.ram().iter().zip(registers.chip().plane_names()) {
                    let Some(address) = plane.address(column / 8, line) else { continue };
                    let (bit, byte) = (u8::from(plane.bit(column, line) == Some(true)), plane.bytes[address]);
                    let noise = if plane.written[address] { "" } else { ", never written" };
                    facts.push((name, format!("{bit} now, in byte {byte:02X}{noise}")));
                }
            }
            None => facts.push(("Address", "none: no RAM reaches this pixel".into())),
        }
        let row = row_name(registers, row_of(played, [x, y]));
        facts.push((
            "Table row",
            match scan.cells[(y * played.before.width + x) as usize] {
                bits @ ..cell::OUTSIDE => {
                    format!("{row} in refresh {}, from bits {} and {}", number + 1, bits & 1, bits >> 1 & 1)
                }
                _ => format!("{row} in refresh {}", number + 1),
            },
        ));
    }
    let glass = simulator.glass();
    if let Some(state) = glass.pixel(x, y) {
        let (particles, ink) = (state.particles(), glass.ink);
        let (shade, lightness) = (particles.shade(ink, glass.greys), particles.lightness(ink));
        let colour = if ink == epdsim::Ink::BlackWhite {
            String::new()
        } else {
            format!(", {ink} {:.2}", particles.colour)
        };
        facts.extend([
            (
                "Looks",
                format!("{shade}, L* {lightness:.1}, with a ghost of {}", signed(particles.ghost_l(ink), 1)),
            ),
            (
                "Pigment",
                format!(
                    "free {:.2}, stuck {:.2}{colour} (0 black, 1 white)",
                    particles.free, particles.stuck
                ),
            ),
            ("DC balance", format!("{} V·s so far", signed(state.volt_seconds(), 2))),
        ]);
    }
    facts
}

/// In milliseconds. None is so near the end that its label would be cut off.
fn time_marks(length: Nanos) -> Vec<GridMark> {
    let times = (0..length.0 - length.0 / 12).step_by(round_step(length.0 as f64 / 6.0) as usize);
    times.map(|time| GridMark { value: Nanos(time).as_millis(), step_size: length.as_millis() }).collect()
}

fn plots_ui(ui: &mut Ui, session: &mut Session, pixel: [u32; 2]) {
    let Some((.., played)) = session.refresh() else { return no_refresh(ui) };
    refresh_heading(ui, session);
    let (row, start, length) = (row_of(played, pixel), played.play.start, played.play.waveform.duration());
    let playhead = (session.time() - start).min(length).as_millis();
    let height = ((ui.available_height() - 54.0) / 2.0).max(80.0);
    let palette = Palette::of(ui);
    let plot = |name, y_marks| {
        let plot = plot(palette, name, height, y_marks).default_x_bounds(0.0, length.as_millis().max(1e-3));
        let plot = plot.x_grid_spacer(move |_| time_marks(length)).grid_spacing(14.0..=200.0);
        plot.x_axis_formatter(|mark, _| format!("{} s", mark.value / 1e3))
    };
    ui.small("Voltage across the ink; positive drives to black");
    let volts = plot("volts", &[-15.0, 0.0, 15.0])
        .include_y(-17.0)
        .include_y(17.0)
        .y_axis_formatter(|mark, _| format!("{} V", mark.value));
    let first = show_plot(ui, volts, line(voltage(&played.play, row), row_colour(row.min(5))), playhead);
    ui.small("Lightness, L*");
    let light = line(lightness(played, pixel), palette.accent);
    let second = show_plot(
        ui,
        plot("lightness", &[25.0, 45.0, 65.0]).include_y(18.0).include_y(70.0),
        light,
        playhead,
    );
    if let Some(millis) = first.or(second) {
        session.go_to(start + Nanos::from_secs_f64(millis / 1e3).min(length));
    }
}
