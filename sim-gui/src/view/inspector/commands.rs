//! The command log, in words.

use super::command_row::{CommandRow, ROW_HEIGHT};
use crate::model::blame::Blame;
use crate::model::search::Search;
use crate::model::session::Session;
use crate::view::widgets::{centring, nothing};
use egui::{ScrollArea, TextEdit, Ui};
use epdsim::internal::base::counted;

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
                let row = CommandRow {
                    command: &commands[number],
                    chip,
                    is_current: Some(number) == current,
                    part: blame.part_of(number),
                    wraps: false,
                };
                if row.ui(ui).clicked() {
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
