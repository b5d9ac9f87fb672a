//! One pixel: why it is so, its particles, and its way through the refresh.

use super::capsule;
use super::plots::{Axis, Chart, Series};
use crate::view::glass::ram::address;
use crate::view::theme::{Palette, row_colour};

use crate::model::probe::{PixelNow, lightness, row_of, voltage};
use crate::model::session::Session;
use crate::model::why::Why;
use crate::model::write_path::Address;
use crate::view::widgets::{no_refresh, refresh_heading, signed};
use egui::{DragValue, Grid, Label, ScrollArea, Ui, vec2};
use epdsim::Ink;
use epdsim::internal::base::Nanos;
use epdsim::internal::film::BORDER;

/// The room that each plot needs, and the most that it can use.
const PLOT_HEIGHTS: std::ops::RangeInclusive<f32> = 96.0..=220.0;

struct Fact {
    name: &'static str,
    value: String,
}

#[derive(Default)]
pub struct Probe {
    why: Why,
}

impl Probe {
    pub fn ui(&mut self, ui: &mut Ui, session: &mut Session, pixel: &mut Option<[u32; 2]>) {
        let size = [session.run.panel().width(), session.run.panel().height()];
        let pixel = pixel.get_or_insert(size.map(|side| side / 2));
        ui.horizontal(|ui| {
            for ((at, side), name) in pixel.iter_mut().zip(size).zip(["x", "y"]) {
                let label = ui.label(name);
                ui.add(DragValue::new(at).range(0..=side - 1).speed(0.2)).labelled_by(label.id);
            }
            refresh_heading(ui, session);
        });
        let capsule_height = (ui.available_height() * 0.3).clamp(140.0, 260.0);
        ScrollArea::vertical().auto_shrink(false).show(ui, |ui| {
            self.why_ui(ui, session, *pixel);
            ui.horizontal_top(|ui| ink_ui(ui, session, *pixel, capsule_height));
            plots_ui(ui, session, *pixel);
        });
    }

    fn why_ui(&mut self, ui: &mut Ui, session: &mut Session, pixel: [u32; 2]) {
        let Some(answer) = self.why.answer(session, pixel) else { return };
        ui.strong(&answer.sentence);
        ui.horizontal_wrapped(|ui| {
            ui.spacing_mut().interact_size.y = 16.0;
            for write in &answer.writes {
                if ui.link(format!("Go to the write of {}", write.plane_name)).clicked() {
                    session.go_to(write.time);
                }
            }
        });
    }
}

/// The capsule, beside the figures that it is drawn from.
fn ink_ui(ui: &mut Ui, session: &Session, pixel: [u32; 2], height: f32) {
    let Some(pixel_now) = PixelNow::of(session, pixel) else { return };
    let ink = session.run.panel().ink();
    let size = vec2((height - 30.0).max(120.0), height);
    capsule::ui(ui, size, pixel_now.particles, ink, pixel_now.volts);
    let facts = ink_facts(&pixel_now, ink).into_iter().chain(ram_facts(session, pixel));
    ui.vertical(|ui| {
        Grid::new("facts").num_columns(2).spacing([8.0, 1.0]).min_row_height(16.0).show(ui, |ui| {
            for Fact { name, value } in facts {
                ui.weak(name);
                ui.add(Label::new(value).truncate());
                ui.end_row();
            }
        });
    });
}

fn ink_facts(pixel: &PixelNow, ink: Ink) -> Vec<Fact> {
    let particles = pixel.particles;
    let (shade, lightness) = (particles.shade(ink, true), particles.lightness(ink));
    let percent = |share: f64| format!("{:.0} %", share * 100.0);
    let mut facts = vec![
        Fact { name: "Looks", value: format!("{shade}, L* {lightness:.1}") },
        Fact { name: "Free", value: format!("{} of the way to white", percent(particles.free)) },
        Fact {
            name: "Stuck",
            value: format!(
                "{} white; a ghost of {} L*",
                percent(particles.stuck),
                signed(particles.ghost_l(ink), 1)
            ),
        },
    ];
    if ink != Ink::BlackWhite {
        facts.push(Fact { name: "Colour", value: format!("{ink} is {} ahead", percent(particles.colour)) });
    }
    facts.push(Fact { name: "DC balance", value: format!("{} V·s so far", signed(pixel.volt_seconds, 2)) });
    facts
}

fn ram_facts(session: &Session, [x, y]: [u32; 2]) -> Vec<Fact> {
    let Some((.., played)) = session.refresh() else { return Vec::new() };
    let Some((column, line)) = played.play.scan.layout.ram_position(x as usize, y as usize) else {
        return vec![Fact { name: "Address", value: "none: no RAM reaches it".into() }];
    };
    let (chip, byte) = (session.run.chip(), Address { x: column / 8, y: line });
    let mut facts =
        vec![Fact { name: "Address", value: format!("{}, bit {}", address(chip, byte), 7 - column % 8) }];
    for (plane, name) in session.simulator().ram().iter().zip(chip.plane_names()) {
        let Some(index) = plane.address(byte.x, byte.y) else { continue };
        let bit = u8::from(plane.bit(column, line) == Some(true));
        let noise = if plane.written[index] { "" } else { ", never written" };
        facts.push(Fact { name, value: format!("{bit} now, in byte {:02X}{noise}", plane.bytes[index]) });
    }
    facts
}

fn plots_ui(ui: &mut Ui, session: &mut Session, pixel: [u32; 2]) {
    let Some((.., played)) = session.refresh() else { return no_refresh(ui) };
    let (row, start, length) = (row_of(played, pixel), played.play.start, played.play.waveform.duration());
    let playhead = Some((session.time() - start).min(length).as_millis());
    let height = (ui.available_height() / 2.0 - 6.0).clamp(*PLOT_HEIGHTS.start(), *PLOT_HEIGHTS.end());

    let volts = Series { points: voltage(&played.play, row), colour: row_colour(row.min(BORDER)) };
    let peak = volts.points.iter().map(|point| point[1].abs()).fold(15.0, f64::max).round();
    let title = "Voltage across the ink (V; positive drives to black)";
    let y = Axis::marked(title, -1.3 * peak..=1.3 * peak, &[-peak, 0.0, peak]);
    let on_volts = Chart::new(Axis::through(length), y).show(ui, height, vec![volts], playhead);

    let light = Series { points: lightness(played, pixel), colour: Palette::of(ui).accent };
    let y = Axis::marked("Lightness (L*)", 15.0..=73.0, &[22.0, 44.0, 66.0]);
    let on_light = Chart::new(Axis::through(length), y).show(ui, height, vec![light], playhead);

    if let Some(millis) = on_volts.or(on_light) {
        session.go_to(start + Nanos::from_secs_f64(millis / 1e3).min(length));
    }
}
