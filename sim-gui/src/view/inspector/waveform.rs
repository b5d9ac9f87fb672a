//! The waveform of each row and of VCOM, with what each row does to the ink.

use super::plots::time_marks;
use crate::model::editor::table_row_name;
use crate::model::probe::{phase_at, pixels_by_row};
use crate::model::session::Session;
use crate::view::theme::{Palette, rgb, row_colour, small};
use crate::view::widgets::{no_refresh, refresh_heading, signed};
use egui::{
    Align2, Color32, FontId, Painter, Rangef, Rect, RichText, Role, Sense, StrokeKind, Ui, WidgetInfo,
};
use egui::{pos2, vec2};
use epdsim::internal::base::{Nanos, counted};
use epdsim::internal::chip::volts;
use epdsim::internal::film::{BORDER, Particles, Phase, Play, Table, TableSource};
use epdsim::internal::simulator::Played;

const NAMES_WIDTH: f32 = 58.0;
const OUTCOME_WIDTH: f32 = 92.0;
const HEADER_HEIGHT: f32 = 16.0;
const TIME_AXIS_HEIGHT: f32 = 15.0;
/// The least height of a lane that has room for a scale of its own.
const ROOMY_LANE: f32 = 34.0;
const VOLT_AXIS_WIDTH: f32 = 34.0;

pub fn ui(ui: &mut Ui, session: &mut Session) {
    let Some((.., played)) = session.refresh() else { return no_refresh(ui) };
    let played = played.clone();
    let (play, time) = (&played.play, session.time());
    refresh_heading(ui, session);
    let playing = (play.start..played.end).contains(&time);
    ui.label(match phase_at(play, time - play.start).filter(|_| playing) {
        Some((number, phase, frame)) => format!(
            "Group {}, phase {} of {}, frame {} of {} at {:.0} Hz",
            phase.group,
            number + 1,
            play.waveform.phases.len(),
            frame + 1,
            phase.frames,
            1.0 / phase.frame.as_secs()
        ),
        None => {
            format!("{} in {}", counted(play.waveform.phases.len() as u64, "phase"), play.waveform.duration())
        }
    });
    let height =
        ((ui.available_height() - 2.0 * HEADER_HEIGHT - TIME_AXIS_HEIGHT - 46.0) / 6.0).clamp(22.0, 110.0);
    let pressed = lanes_ui(ui, &played, (time >= play.start).then_some(time - play.start), height, 6);
    let stand_in = match play.source {
        TableSource::Otp { stand_in: true, .. } => {
            " Makers do not publish built-in waveforms: this is a stand-in that we made up."
        }
        _ => "",
    };
    let note = "Positive drives to black. The squares show where a row leaves a black and a white pixel.";
    ui.label(RichText::new(format!("{note}{stand_in}")).small().weak());
    if let Some(elapsed) = pressed {
        session.go_to(play.start + elapsed);
    }
}

/// The voltage on a table row's electrode; none while it floats.
fn millivolts(phase: &Phase, row: usize) -> Option<i32> {
    match row {
        Table::VCOM => phase.vcom_mv,
        Table::BORDER => phase.border_mv,
        source => Some(phase.source_mv[source]),
    }
}

pub fn table_row_colour(ui: &Ui, row: usize) -> Color32 {
    if row < Table::VCOM { row_colour(row as u8) } else { Palette::of(ui).weak }
}

/// Draws the first `rows` rows, and gives the instant that the user is pressing on.
pub fn lanes_ui(
    ui: &mut Ui,
    played: &Played,
    playhead: Option<Nanos>,
    lane_height: f32,
    rows: usize,
) -> Option<Nanos> {
    let play = &*played.play;
    let size = vec2(ui.available_width(), lane_height * rows as f32 + HEADER_HEIGHT + TIME_AXIS_HEIGHT);
    let ((response, painter), palette) =
        (ui.allocate_painter(size, Sense::click_and_drag()), Palette::of(ui));
    response.widget_info(|| WidgetInfo::labeled(Role::Canvas, true, "Waveform of each row"));
    let (all, length) = (response.rect, play.waveform.duration());
    let body = Rect::from_min_max(
        all.min + vec2(NAMES_WIDTH + VOLT_AXIS_WIDTH, HEADER_HEIGHT),
        all.max - vec2(OUTCOME_WIDTH, TIME_AXIS_HEIGHT),
    );
    let x_of = |time: Nanos| {
        body.left() + body.width() * (time.as_secs() / length.as_secs().max(1e-9)).min(1.0) as f32
    };
    let time_at = |x: f32| {
        Nanos::from_secs_f64(length.as_secs() * f64::from((x - body.left()) / body.width())).min(length)
    };
    painter.rect_filled(body, 3.0, palette.well);
    let heading =
        |x: f32, align, text: &str| painter.text(pos2(x, all.top()), align, text, small(), palette.weak);
    let mut start = Nanos::ZERO;
    for (n, group) in play.waveform.phases.chunk_by(|a, b| a.group == b.group).enumerate() {
        let end = group.iter().fold(start, |sum, phase| sum + phase.duration());
        let band = Rect::from_x_y_ranges(x_of(start)..=x_of(end), body.y_range());
        if n % 2 == 1 {
            painter.rect_filled(band, 0.0, palette.tint(palette.weak, 0.1));
        }
        if band.width() > 12.0 {
            let word = if band.width() > 52.0 { "group " } else { "" };
            heading(band.center().x, Align2::CENTER_TOP, &format!("{word}{}", group[0].group));
        }
        start = end;
    }
    heading(body.right() + 8.0, Align2::LEFT_TOP, "Result");
    heading(all.right(), Align2::RIGHT_TOP, "V·s");
    let phases = &play.waveform.phases;
    let peak_mv =
        (0..rows).flat_map(|row| phases.iter().filter_map(move |phase| millivolts(phase, row))).map(i32::abs);
    let peak_mv = peak_mv.max().unwrap_or(0).max(15_000) as f32;
    let scale_label =
        |at, align, text: String| painter.text(at, align, text, FontId::proportional(10.5), palette.weak);
    for time in time_marks(length) {
        let tick = pos2(x_of(time), body.bottom());
        painter.vline(tick.x, tick.y..=tick.y + 3.0, (1.0, palette.weak));
        scale_label(tick + vec2(0.0, 3.0), Align2::CENTER_TOP, time.as_millis().to_string());
    }
    scale_label(body.right_bottom() + vec2(8.0, 3.0), Align2::LEFT_TOP, "time (ms)".into());
    let pixels = (lane_height >= ROOMY_LANE).then(|| pixels_by_row(play));
    for row in 0..rows {
        let lane = Rect::from_min_size(
            body.min + vec2(0.0, lane_height * row as f32),
            vec2(body.width(), lane_height),
        );
        let (colour, name) = (table_row_colour(ui, row), table_row_name(&played.registers, row));
        let at = pos2(all.left(), lane.center().y);
        if let Some(count) = pixels.and_then(|pixels| pixels.get(row).copied()) {
            painter.text(at, Align2::LEFT_BOTTOM, name, small(), palette.text);
            painter.text(at, Align2::LEFT_TOP, format!("{count} px"), small(), palette.weak);
        } else {
            painter.text(at, Align2::LEFT_CENTER, name, small(), palette.text);
        }
        let marks: &[(f32, &str)] =
            if lane_height >= ROOMY_LANE { &[(-0.36, "+"), (0.36, "−")] } else { &[(0.0, "±")] };
        for (height, sign) in marks {
            let at = lane.left_center() + vec2(-3.0, height * lane_height);
            scale_label(at, Align2::RIGHT_CENTER, format!("{sign}{:.0} V", peak_mv / 1e3));
        }
        painter.hline(lane.x_range(), lane.center().y, (1.0, palette.line));
        let (mut start, mut last_y) = (Nanos::ZERO, None);
        for run in phases.chunk_by(|a, b| millivolts(a, row) == millivolts(b, row)) {
            let end = run.iter().fold(start, |sum, phase| sum + phase.duration());
            let x = Rangef::new(x_of(start), x_of(end));
            let y =
                millivolts(&run[0], row).map(|mv| lane.center().y - mv as f32 / peak_mv * lane_height * 0.4);
            if let Some(y) = y {
                let area = Rect::from_x_y_ranges(x, Rangef::new(y, lane.center().y).as_positive());
                painter.rect_filled(area, 0.0, colour.gamma_multiply(0.25));
                painter.hline(x, y, (1.5, colour));
                painter.vline(x.min, Rangef::new(last_y.unwrap_or(y), y).as_positive(), (1.0, colour));
            }
            (start, last_y) = (end, y);
        }
        if row != Table::VCOM {
            let room = Rect::from_x_y_ranges(body.right() + 8.0..=all.right(), lane.y_range());
            paint_outcome(
                &painter,
                palette,
                room,
                play,
                if row == Table::BORDER { BORDER } else { row as u8 },
            );
        }
    }
    if let Some(time) = playhead {
        painter.vline(x_of(time), body.y_range(), (1.5, palette.strong));
    }
    let pressed = response.interact_pointer_pos().map(|pointer| time_at(pointer.x));
    if let Some(pointer) = response.hover_pos().filter(|&pointer| body.contains(pointer))
        && let Some((_, phase, _)) = phase_at(play, time_at(pointer.x))
    {
        let row = (((pointer.y - body.top()) / lane_height) as usize).min(rows - 1);
        let level = millivolts(&phase, row).map_or("not driven".into(), volts);
        let (name, frames) = (table_row_name(&played.registers, row), counted(phase.frames.into(), "frame"));
        response.on_hover_text_at_pointer(format!("{name}: {level} for {frames} ({})", phase.duration()));
    }
    pressed
}

fn paint_outcome(painter: &Painter, palette: &Palette, room: Rect, play: &Play, row: u8) {
    let side = (room.height() - 6.0).min(17.0);
    let paint = |particles: Particles| rgb(particles.rgb(play.film.ink));
    for (n, particles) in play.outcomes(row).into_iter().enumerate() {
        let centre = room.left_center() + vec2(side / 2.0 + (side + 3.0) * n as f32, 0.0);
        let square = Rect::from_center_size(centre, vec2(side, side));
        painter.rect(square, 2.0, paint(particles), (1.0, palette.weak), StrokeKind::Inside);
    }
    let sum = signed(play.transfers[usize::from(row)].volt_seconds, 2);
    painter.text(room.right_center(), Align2::RIGHT_CENTER, sum, FontId::monospace(11.0), palette.text);
}
