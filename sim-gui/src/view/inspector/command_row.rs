//! One command in a list: its opcode, name and time, and below them its fields in words.

use crate::model::blame::{Involved, place};
use crate::model::search::{loss, opcode};
use crate::view::theme::{Palette, small};
use crate::view::widgets::instant;
use egui::text::{LayoutJob, TextWrapping};
use egui::{Align2, Color32, FontId, Galley, Response, Role, Sense, Ui, Vec2, WidgetInfo, vec2};
use epdsim::internal::chip::{Chip, hex};
use epdsim::internal::controller::Transfer;
use std::sync::Arc;

pub const ROW_HEIGHT: f32 = 36.0;
const PADDING: f32 = 6.0;
/// Where each part of a row begins.
const OPCODE_AT: Vec2 = vec2(PADDING, 4.0);
const NAME_AT: Vec2 = vec2(38.0, 2.0);
const DETAIL_AT: Vec2 = vec2(38.0, 19.0);
/// The bytes that a tooltip spells out.
const BYTES_SHOWN: usize = 96;

pub struct CommandRow<'a> {
    pub command: &'a Transfer,
    pub chip: &'static Chip,
    /// The playhead is at it.
    pub is_current: bool,
    /// Its part in the chosen finding.
    pub part: Option<&'a Involved>,
    /// It may grow beyond [`ROW_HEIGHT`] to say all of its second line.
    pub wraps: bool,
}

impl CommandRow<'_> {
    pub fn ui(self, ui: &mut Ui) -> Response {
        let (palette, command) = (Palette::of(ui), self.command);
        let (width, name) = (ui.available_width(), command.name(self.chip));
        let (detail, colour) = self.detail(palette);
        let lines = if self.wraps { usize::MAX } else { 1 };
        let detail = text(ui, detail, small(), colour, width - DETAIL_AT.x - PADDING, lines);
        let height =
            if self.wraps { ROW_HEIGHT.max(DETAIL_AT.y + detail.size().y + 3.0) } else { ROW_HEIGHT };
        let (rect, response) = ui.allocate_exact_size(vec2(width, height), Sense::click());
        let part = self.part.map(|part| match part.relation {
            None => ("at fault", palette.error),
            Some(_) => ("related", palette.warning),
        });
        response.widget_info(|| {
            let part = part.map_or(String::new(), |(word, _)| format!(", {word}"));
            WidgetInfo::selected(
                Role::Button,
                true,
                self.is_current,
                format!("{} {name}{part}", opcode(command)),
            )
        });

        let painter = ui.painter();
        if self.is_current {
            painter.rect_filled(rect, 4.0, ui.visuals().selection.bg_fill);
        } else if response.hovered() {
            painter.rect_filled(rect, 4.0, palette.control);
        }
        let corner = rect.right_top() + vec2(-PADDING, OPCODE_AT.y);
        let in_corner = match part {
            Some((word, colour)) => {
                painter.rect_filled(rect.with_max_x(rect.left() + 3.0), 1.0, colour);
                let place = place(command.origin).unwrap_or_else(|| command.start.to_string());
                painter.text(
                    corner,
                    Align2::RIGHT_TOP,
                    format!("{word}, {}", last_part(&place)),
                    small(),
                    colour,
                )
            }
            None => painter.text(
                corner,
                Align2::RIGHT_TOP,
                instant(command.start),
                FontId::monospace(11.0),
                palette.weak,
            ),
        };
        let colour = if loss(command.fate).is_some() { palette.error } else { palette.accent };
        painter.text(
            rect.min + OPCODE_AT,
            Align2::LEFT_TOP,
            opcode(command),
            FontId::monospace(12.0),
            colour,
        );
        let room = in_corner.left() - rect.left() - NAME_AT.x - PADDING;
        let name = text(ui, name.into(), FontId::proportional(13.5), palette.strong, room, 1);
        painter.galley(rect.min + NAME_AT, name, palette.strong);
        painter.galley(rect.min + DETAIL_AT, detail, palette.weak);
        response.on_hover_ui(|ui| self.tooltip_ui(ui))
    }

    fn relation(&self) -> Option<&str> {
        self.part?.relation.as_deref()
    }

    fn detail(&self, palette: &Palette) -> (String, Color32) {
        let fields = self.command.describe(self.chip);
        match (self.relation(), loss(self.command.fate)) {
            (Some(relation), _) => (relation.into(), palette.text),
            (None, Some(lost)) => (format!("{lost}  {fields}"), palette.error),
            (None, None) => (fields, palette.weak),
        }
    }

    fn tooltip_ui(&self, ui: &mut Ui) {
        let Transfer { bytes, count, origin, start, .. } = self.command;
        ui.strong(self.command.name(self.chip));
        let fields = self.command.describe(self.chip);
        if !fields.is_empty() {
            ui.label(fields);
        }
        if !bytes.is_empty() {
            let more = if *count > BYTES_SHOWN as u64 { " …" } else { "" };
            ui.monospace(format!("{}{more}", hex(&bytes[..bytes.len().min(BYTES_SHOWN)])));
        }
        if let Some(relation) = self.relation() {
            ui.label(relation);
        }
        let place = place(*origin).map_or(String::new(), |place| format!("{place}, "));
        ui.weak(format!("{place}at {}", instant(*start)));
    }
}

/// Text in at most so many lines of this width.
fn text(ui: &Ui, text: String, font: FontId, colour: Color32, width: f32, lines: usize) -> Arc<Galley> {
    let wrap = TextWrapping {
        max_rows: lines,
        break_anywhere: lines == 1,
        ..TextWrapping::truncate_at_width(width)
    };
    ui.painter().layout_job(LayoutJob { wrap, ..LayoutJob::simple_singleline(text, font, colour) })
}

/// A place in a source file without its folders.
fn last_part(place: &str) -> &str {
    place.rsplit(['/', '\\']).next().unwrap_or(place)
}
