//! The groups of one table row, as fields to edit.

use super::waveform::table_row_colour;
use crate::model::editor::{Editor, table_row_name};
use crate::view::theme::{Palette, rgb};
use egui::{Button, DragValue, Grid, Id, Response, RichText, ScrollArea, Ui, vec2};
use epdsim::internal::chip::{Registers, TableFormat};
use epdsim::internal::film::{Group, View, level};
use std::ops::RangeInclusive;

const PHASES: [char; 4] = ['A', 'B', 'C', 'D'];

#[derive(Default)]
pub struct Groups {
    row: usize,
    /// The field whose drag or typing made the last change, and is still going on.
    changing: Option<Id>,
}

impl Groups {
    pub fn ui(&mut self, ui: &mut Ui, editor: &mut Editor, registers: &Registers) {
        let mut table = registers.table();
        let format = registers.chip().table_format();
        // Some layouts have no room for a row.
        let rows: Vec<_> = (0..table.rows.len()).filter(|&row| !table.rows[row].is_empty()).collect();
        if !rows.contains(&self.row) {
            self.row = rows.first().copied().unwrap_or(0);
        }
        ui.horizontal(|ui| {
            ui.spacing_mut().item_spacing.x = 2.0;
            for row in rows {
                let button = ui.selectable_value(&mut self.row, row, table_row_name(registers, row));
                ui.painter().hline(
                    button.rect.x_range().shrink(5.0),
                    button.rect.bottom() - 1.0,
                    (2.0, table_row_colour(ui, row)),
                );
            }
            if format.shared_timing {
                ui.label(RichText::new("  All rows share their timing.").small().weak());
            }
        });
        let form =
            Form { names: format.level_names(self.row), pairs: format.max_pair_repeats > 0, format: &format };
        let (mut active, mut changed) = (None, false);
        ScrollArea::vertical().auto_shrink(false).show(ui, |ui| {
            ui.spacing_mut().interact_size = vec2(31.0, 20.0);
            ui.spacing_mut().button_padding = vec2(2.0, 1.0);
            Grid::new("groups").spacing([5.0, 3.0]).min_col_width(0.0).min_row_height(14.0).show(ui, |ui| {
                form.header_ui(ui);
                // One empty group is shown, to grow the table with.
                let used = table
                    .rows
                    .iter()
                    .filter_map(|row| row.iter().rposition(|group| group.frames != [0; 4]))
                    .max();
                for n in 0..table.rows[self.row].len().min(used.map_or(1, |last| last + 2)) {
                    let before = table.rows[self.row][n];
                    let mut group = before;
                    let fields = form.group_ui(ui, n, &mut group);
                    active = fields
                        .iter()
                        .find(|field| field.dragged() || field.has_focus())
                        .map(|field| field.id)
                        .or(active);
                    if group != before {
                        changed = true;
                        table.rows[self.row][n] = group;
                        if format.shared_timing {
                            table.rows[0][n] = Group { levels: table.rows[0][n].levels, ..group };
                        }
                    }
                }
            });
        });
        let goes_on = active.is_some() && active == self.changing;
        let stored = changed && editor.change(goes_on, |registers| registers.set_table(&table));
        self.changing = active.filter(|_| goes_on || stored);
    }
}

struct Form<'a> {
    names: [&'static str; 4],
    pairs: bool,
    format: &'a TableFormat,
}

impl Form<'_> {
    fn header_ui(&self, ui: &mut Ui) {
        let mut heading =
            |text: String, hint: &str| ui.label(RichText::new(text).small().weak()).on_hover_text(hint);
        heading(String::new(), "");
        for phase in PHASES {
            heading(format!("{phase}, frames"), "The phase's level, and its length in frames");
        }
        heading("Plays".into(), "How many times the group plays");
        for pair in ["AB", "CD"].into_iter().filter(|_| self.pairs) {
            heading(format!("+{pair}"), "Extra plays of this pair of phases, each time");
        }
        ui.end_row();
    }

    /// Gives its number fields.
    fn group_ui(&self, ui: &mut Ui, n: usize, group: &mut Group) -> Vec<Response> {
        let (palette, mut fields) = (Palette::of(ui), Vec::new());
        let mut number = |ui: &mut Ui, value: u16, range: RangeInclusive<u16>, name: String| {
            let mut value = value;
            let field = DragValue::new(&mut value).range(range).speed(0.2);
            fields.push(ui.add(field).accessible_name(format!("Group {n} {name}")));
            value
        };
        ui.weak(n.to_string());
        for (phase, letter) in PHASES.into_iter().enumerate() {
            ui.horizontal(|ui| {
                ui.spacing_mut().item_spacing.x = 1.0;
                let (code, frames) = (&mut group.levels[phase], &mut group.frames[phase]);
                let colour = match *code {
                    level::HIGH => rgb(View::SCALE_ENDS[0]),
                    level::LOW => rgb(View::SCALE_ENDS[1]),
                    level::COLOUR => palette.error,
                    _ => palette.line,
                };
                let (share, text) = if *frames == 0 { (0.15, palette.weak) } else { (0.5, palette.strong) };
                let name = RichText::new(self.names[usize::from(*code)]).small().color(text);
                let button =
                    ui.add(Button::new(name).fill(palette.tint(colour, share)).min_size(vec2(40.0, 20.0)));
                if button
                    .accessible_name(format!("Group {n} level {letter}"))
                    .on_hover_text("Click for the next level")
                    .clicked()
                {
                    *code = (*code + 1) % 4;
                }
                *frames = number(
                    ui,
                    (*frames).into(),
                    0..=self.format.max_frames.into(),
                    format!("frames {letter}"),
                ) as u8;
            });
        }
        group.passes = number(ui, group.passes, self.format.passes.clone(), "plays".into());
        for (repeats, pair) in group.pair_repeats.iter_mut().zip(["AB", "CD"]).filter(|_| self.pairs) {
            *repeats = number(
                ui,
                (*repeats).into(),
                0..=self.format.max_pair_repeats.into(),
                format!("repeats {pair}"),
            ) as u8;
        }
        ui.end_row();
        fields
    }
}
