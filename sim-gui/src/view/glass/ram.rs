//! What is drawn over a RAM plane to show how it is addressed.

use super::placement::Placement;
use crate::model::session::Session;
use crate::model::write_path::{Address, Stroke, WritePath};
use crate::view::theme::{COUNTER, CURSOR, PATH, Palette, REACH};
use crate::view::widgets::{arrow, key};
use egui::{Align2, Color32, FontId, Label, Painter, Pos2, Rect, RichText, Shape, StrokeKind, Ui, Vec2};
use egui::{pos2, vec2};
use epdsim::internal::base::counted;
use epdsim::internal::chip::{Chip, Role};
use epdsim::internal::film::Layout;
use std::ops::RangeInclusive;

const PIXELS_PER_BYTE: u16 = 8;
/// The room for the axes, left of the picture and above it.
pub const AXES_ROOM: Vec2 = vec2(44.0, 18.0);
/// The least distance between two strokes of a path that are both drawn, in points.
const STROKE_SPACING: f32 = 14.0;

#[derive(Clone, Copy, PartialEq)]
enum Axis {
    X,
    Y,
}

impl Axis {
    /// An address as the chip's commands give it. X is counted here in bytes.
    fn address(self, chip: &Chip, at: u16) -> String {
        match (self, chip.pixels_per_x_address()) {
            (Self::X, PIXELS_PER_BYTE) => format!("{at:02X}h"),
            (Self::X, _) => format!("{:03X}h", u32::from(at) * u32::from(PIXELS_PER_BYTE)),
            (Self::Y, _) => format!("{at:03X}h"),
        }
    }
}

/// A byte's place in the chip's own addresses, as in `X 03h, Y 00Ah`.
pub fn address(chip: &Chip, at: Address) -> String {
    format!("X {}, Y {}", Axis::X.address(chip, at.x), Axis::Y.address(chip, at.y))
}

#[derive(Default)]
pub struct RamView {
    pub path: Option<WritePath>,
}

impl RamView {
    pub fn follow(&mut self, session: &Session, plane: usize) {
        WritePath::follow(&mut self.path, &session.run, session.version().run, plane, session.time());
    }

    /// The counter, the window and the entry mode in words.
    pub fn readout_ui(&self, ui: &mut Ui, session: &Session, plane: usize) {
        let (simulator, chip) = (session.simulator(), session.run.chip());
        let cursor = simulator.ram_cursor();
        let span = |axis: Axis, range: &RangeInclusive<u16>| {
            format!("{} to {}", axis.address(chip, *range.start()), axis.address(chip, *range.end()))
        };
        let window = format!("X {}, Y {}", span(Axis::X, &cursor.window.x), span(Axis::Y, &cursor.window.y));
        let mode = match chip.opcode(Role::EntryMode) {
            Some(opcode) => format!("{:02X}h", simulator.registers().byte(opcode, 0)),
            None => "fixed".into(),
        };
        let write = match &self.path {
            Some(path) => {
                let all = counted(session.run.index.commands[path.command].count, "byte");
                format!("{} of {all}", path.bytes_by(session.time()))
            }
            None => "none at this moment".into(),
        };
        let unit = if chip.pixels_per_x_address() == PIXELS_PER_BYTE { "bytes" } else { "pixels" };
        let lines = [
            [("Counter", COUNTER, address(chip, cursor.counters[plane].into())), ("Window", CURSOR, window)],
            [
                ("Write", PATH, write),
                ("Entry mode", COUNTER, format!("{mode}: {}", simulator.registers().travel())),
            ],
        ];
        ui.spacing_mut().interact_size.y = 16.0;
        egui::Grid::new("addressing").spacing([8.0, 1.0]).min_row_height(16.0).show(ui, |ui| {
            for line in lines {
                for (name, colour, value) in line {
                    ui.horizontal(|ui| key(ui, colour, name));
                    let label = Label::new(RichText::new(format!("{value:<21}")).monospace()).extend();
                    ui.add(label).on_hover_text(format!("This chip counts X in {unit}, and Y in lines."));
                }
                ui.end_row();
            }
        });
    }

    /// `room` is the part of the pane that the picture may fill; the axes stay at its edges.
    pub fn paint(
        &self,
        ui: &Ui,
        painter: &Painter,
        room: Rect,
        at: Placement,
        session: &Session,
        plane: usize,
    ) {
        let simulator = session.simulator();
        let over_picture = painter.with_clip_rect(room.expand(3.0));
        for rect in reach(&simulator.scan_layout()) {
            let rect = Rect::from_two_pos(at.to_screen(rect.min), at.to_screen(rect.max));
            over_picture.rect_stroke(rect.expand(2.0), 0.0, (2.0, REACH), StrokeKind::Outside);
        }
        let cursor = simulator.ram_cursor();
        let window = Stroke {
            first: Address { x: *cursor.window.x.start(), y: *cursor.window.y.start() },
            last: Address { x: *cursor.window.x.end(), y: *cursor.window.y.end() },
        };
        let window = byte_rect(at, window.first).union(byte_rect(at, window.last));
        over_picture.rect_stroke(window, 0.0, (2.0, CURSOR), StrokeKind::Outside);
        if let Some(path) = &self.path {
            paint_path(&over_picture, at, &path.strokes(session.time()));
        }
        paint_counter(painter, at, session, cursor.counters[plane].into());
        for axis in [Axis::X, Axis::Y] {
            paint_axis(painter, Palette::of(ui), room, at, session.run.chip(), axis);
        }
    }
}

/// The parts of RAM that a refresh would put on the glass, in pixels.
fn reach(layout: &Layout) -> Vec<Rect> {
    let mut columns = layout.columns.clone();
    let mut lines: Vec<u16> = layout.lines.iter().flatten().copied().collect();
    if let Some(window) = &layout.window {
        let pixel = |byte: u16| usize::from(byte) * usize::from(PIXELS_PER_BYTE);
        columns.start = columns.start.max(pixel(*window.x.start()));
        columns.end = columns.end.min(pixel(window.x.end() + 1));
        lines.retain(|line| window.y.contains(line));
    }
    if columns.is_empty() {
        return Vec::new();
    }
    lines.sort_unstable();
    let block = |lines: &[u16]| {
        let down = f32::from(lines[0])..=f32::from(lines[lines.len() - 1] + 1);
        Rect::from_x_y_ranges(columns.start as f32..=columns.end as f32, down)
    };
    lines.chunk_by(|above, below| below - above <= 1).map(block).collect()
}

fn byte_rect(at: Placement, byte: Address) -> Rect {
    let left = f32::from(byte.x) * f32::from(PIXELS_PER_BYTE);
    at.rect([left, byte.y.into()], [left + f32::from(PIXELS_PER_BYTE - 1), byte.y.into()])
}

/// Draws as many strokes as can be told apart, and the jump into the last one.
fn paint_path(painter: &Painter, at: Placement, strokes: &[Stroke]) {
    let centre = |byte| byte_rect(at, byte).center();
    let Some((last, earlier)) = strokes.split_last() else { return };
    let mut drawn: Option<Pos2> = None;
    for stroke in earlier {
        let from = centre(stroke.first);
        if drawn.is_none_or(|drawn| drawn.distance(from) >= STROKE_SPACING) {
            arrow(painter, from, centre(stroke.last), (1.0, PATH));
            drawn = Some(from);
        }
    }
    if let Some(before) = earlier.last() {
        let jump = [centre(before.last), centre(last.first)];
        painter.extend(Shape::dotted_line(&jump, PATH, 5.0_f32.max(at.zoom), 1.0));
    }
    painter.line_segment([centre(last.first), centre(last.last)], (2.5, PATH));
    painter.circle(centre(strokes[0].first), 4.0, PATH, (1.0, Color32::BLACK));
}

/// The counter, with a long arrow for the way that it moves and a short one for the way that it then
/// steps aside.
fn paint_counter(painter: &Painter, at: Placement, session: &Session, counter: Address) {
    let travel = session.simulator().registers().travel();
    let sign = |up: bool| if up { 1.0 } else { -1.0 };
    let along_x = at.direction(Vec2::X * sign(travel.x_up));
    let along_y = at.direction(Vec2::Y * sign(travel.y_up));
    let (first, then) = if travel.y_first { (along_y, along_x) } else { (along_x, along_y) };
    let byte = byte_rect(at, counter);
    painter.rect_stroke(byte, 0.0, (3.0, Color32::BLACK), StrokeKind::Outside);
    painter.rect_stroke(byte, 0.0, (2.0, COUNTER), StrokeKind::Outside);
    for (way, length, width) in [(first, 34.0, 3.0), (then, 18.0, 1.5)] {
        let from = byte.center() + way * byte.size() / 2.0;
        // A dark edge keeps it visible on white, on black and on noise.
        arrow(painter, from, from + way * (length + 3.0), (width + 2.5, Color32::BLACK));
        arrow(painter, from, from + way * length, (width, COUNTER));
    }
}

fn paint_axis(painter: &Painter, palette: &Palette, room: Rect, at: Placement, chip: &Chip, axis: Axis) {
    let (way, pixels_each, count) = match axis {
        Axis::X => (Vec2::X, f32::from(PIXELS_PER_BYTE), chip.sources / PIXELS_PER_BYTE),
        Axis::Y => (Vec2::Y, 1.0, chip.ram_lines()),
    };
    let runs_across = at.direction(way).x.abs() > 0.5;
    let least_spacing = if runs_across { 50.0 } else { 26.0 };
    let step = ((least_spacing / (pixels_each * at.zoom)).ceil() as usize).next_power_of_two();
    let corner = at.whole().min.max(room.min) - Vec2::splat(5.0);
    let font = FontId::monospace(10.5);
    let mut name = Some(if axis == Axis::X { "X" } else { "Y" });
    for number in (0..count).step_by(step) {
        let middle = at.to_screen((way * pixels_each * (f32::from(number) + 0.5)).to_pos2());
        let (tick, outwards, anchor) = match runs_across {
            true if room.x_range().contains(middle.x) => {
                (pos2(middle.x, corner.y), -Vec2::Y, Align2::CENTER_BOTTOM)
            }
            false if room.y_range().contains(middle.y) => {
                (pos2(corner.x, middle.y), -Vec2::X, Align2::RIGHT_CENTER)
            }
            _ => continue,
        };
        painter.line_segment([tick - outwards * 3.0, tick + outwards], (1.0, palette.weak));
        let label = axis.address(chip, number);
        // The first label says which axis it is on.
        let (label, colour) = match name.take() {
            Some(name) => (format!("{name} {label}"), palette.strong),
            None => (label, palette.weak),
        };
        painter.text(tick + outwards, anchor, label, font.clone(), colour);
    }
}
