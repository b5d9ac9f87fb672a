//! The command log, in words.

use crate::model::blame::{Blame, Involved, place};
use crate::model::search::{Search, loss, opcode};
use crate::model::session::Session;
use crate::view::theme::{Palette, small};
use crate::view::widgets::{centring, instant, nothing};
use egui::text::{LayoutJob, TextWrapping};
use egui::{
    Align2, Color32, FontId, Pos2, Response, Role, ScrollArea, Sense, TextEdit, Ui, WidgetInfo, pos2, vec2,
};
use epdsim::internal::base::counted;

use epdsim::internal::chip::{Chip, hex};
use epdsim::internal::controller::Transfer;

const ROW_HEIGHT: f32 = 36.0;
/// The bytes that a tooltip spells out.
const BYTES_SHOWN: usize = 96;

#[derive(Default)]
pub struct Commands {
    pub wants_focus: bool,
    query: String,
    search: Search,
    /// The command at the playhead when the list last scrolled to it.
    followed: Option<usize>,
}

impl Commands {
    pub fn ui(&mut self, ui: &mut Ui, session: &mut Session, blame: &Blame) {
        let (commands, chip) = (&session.run.index.commands, session.run.chip());
        let row = ui.horizontal(|ui| {
            let field = TextEdit::singleline(&mut self.query).hint_text("Search: 24h, window, lost");
            let field =
                ui.add(field.desired_width(ui.available_width() - 130.0).margin(4)).accessible_name("Search");
            if std::mem::take(&mut self.wants_focus) {
                field.request_focus();
            }
            let searching = self.search.advance(&self.query, commands, chip, session.version());
            ui.weak(match self.search.hits() {
                Some(hits) => {
                    format!("{} of {}{}", hits.len(), commands.len(), if searching { "…" } else { "" })
                }
                None => counted(commands.len() as u64, "command"),
            });
            searching
        });
        if row.inner {
            ui.ctx().request_repaint();
        }
        let (hits, current) = (self.search.hits(), session.run.index.command_at(session.time()));
        let count = hits.map_or(commands.len(), <[_]>::len);
        if count == 0 {
            return nothing(
                ui,
                "No commands",
                if hits.is_some() { "None has all of these words." } else { "" },
            );
        }
        ui.spacing_mut().item_spacing.y = 0.0;
        let mut list = ScrollArea::vertical().auto_shrink(false);
        if std::mem::replace(&mut self.followed, current) != current {
            let number = current.unwrap_or(0);
            let row = hits.map_or(number, |hits| hits.partition_point(|&hit| hit < number));
            list = list.vertical_scroll_offset(centring(ui, row, count, ROW_HEIGHT));
        }
        let mut clicked = None;
        list.show_rows(ui, ROW_HEIGHT, count, |ui, rows| {
            for number in rows.map(|row| hits.map_or(row, |hits| hits[row])) {
                let look = Look { is_current: Some(number) == current, part: blame.part_of(number) };
                if row_ui(ui, &commands[number], chip, look).clicked() {
                    clicked = Some((number, commands[number].end));
                }
            }
        });
        if let Some((number, end)) = clicked {
            // The list stays still under the pointer.
            self.followed = Some(number);
            session.go_to(end);
        }
    }
}

/// How a row stands out.
#[derive(Clone, Copy)]
pub struct Look<'a> {
    /// The playhead is at it.
    pub is_current: bool,
    /// Its part in the chosen finding.
    pub part: Option<&'a Involved>,
}

pub fn row_ui(ui: &mut Ui, command: &Transfer, chip: &'static Chip, look: Look<'_>) -> Response {
    let palette = Palette::of(ui);
    let (rect, response) = ui.allocate_exact_size(vec2(ui.available_width(), ROW_HEIGHT), Sense::click());
    let (name, fields, lost) = (command.name(chip), command.describe(chip), loss(command.fate));
    let current = look.is_current;
    let part = look.part.map(|part| match part.relation {
        None => ("at fault", palette.error),
        Some(_) => ("related", palette.warning),
    });
    response.widget_info(|| {
        let part = part.map_or(String::new(), |(word, _)| format!(", {word}"));
        WidgetInfo::selected(Role::Button, true, current, format!("{} {name}{part}", opcode(command)))
    });
    let painter = ui.painter();
    if current || response.hovered() {
        painter.rect_filled(
            rect,
            4.0,
            if current { ui.visuals().selection.bg_fill } else { palette.control },
        );
    }
    let write = |at: Pos2, text: String, font: FontId, colour: Color32, right: f32| {
        let job = LayoutJob::simple_singleline(text, font, colour);
        let galley =
            painter.layout_job(LayoutJob { wrap: TextWrapping::truncate_at_width(right - at.x), ..job });
        painter.galley(at, galley, colour);
    };
    let time = painter.text(
        rect.right_top() + vec2(-6.0, 4.0),
        Align2::RIGHT_TOP,
        instant(command.start),
        FontId::monospace(11.0),
        palette.weak,
    );
    let mut details_end = rect.right() - 6.0;
    if let Some((word, colour)) = part {
        painter.rect_filled(rect.with_max_x(rect.left() + 3.0), 1.0, colour);
        let place = place(command.origin).map_or(String::new(), |place| format!(", {}", last_part(&place)));
        let corner = pos2(details_end, rect.top() + 19.0);
        details_end =
            painter.text(corner, Align2::RIGHT_TOP, format!("{word}{place}"), small(), colour).left() - 6.0;
    }
    let colour = if lost.is_some() { palette.error } else { palette.accent };
    write(rect.min + vec2(6.0, 4.0), opcode(command), FontId::monospace(12.0), colour, rect.right());
    write(
        rect.min + vec2(38.0, 2.0),
        name.into(),
        FontId::proportional(13.5),
        palette.strong,
        time.left() - 6.0,
    );
    let (detail, colour) = match lost {
        Some(lost) => (format!("{lost}  {fields}"), palette.error),
        None => (fields.clone(), palette.weak),
    };
    let relation = look.part.and_then(|part| part.relation.clone());
    let (detail, colour) = relation.clone().map_or((detail, colour), |relation| (relation, palette.text));
    write(rect.min + vec2(38.0, 19.0), detail, small(), colour, details_end);
    response.on_hover_ui(|ui| {
        ui.strong(name);
        if !fields.is_empty() {
            ui.label(fields);
        }
        if !command.bytes.is_empty() {
            let more = if command.count > BYTES_SHOWN as u64 { " …" } else { "" };
            ui.monospace(format!("{}{more}", hex(&command.bytes[..command.bytes.len().min(BYTES_SHOWN)])));
        }
        for line in relation.into_iter().chain(place(command.origin)) {
            ui.weak(line);
        }
    })
}

/// A place in a source file without its folders.
fn last_part(place: &str) -> &str {
    place.rsplit(['/', '\\']).next().unwrap_or(place)
}
