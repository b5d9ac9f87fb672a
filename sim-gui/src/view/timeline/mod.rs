//! The timeline: which part of the run it shows, and the pointer on it.

pub mod lanes;
pub mod scale;
pub mod transport;
pub mod wires;

use super::action::Action;
use super::screen::consume_wheel;
use super::theme::Palette;
use crate::model::blame::Blame;
use crate::model::bus_words::bus_at;
use crate::model::run::Run;
use crate::model::session::Session;
use egui::{PointerButton, Response, Role, Sense, Shape, Stroke, Ui, WidgetInfo, pos2};
use epdsim::internal::base::Nanos;
use lanes::{Lanes, Target, shows_wires};
use scale::Scale;
use std::ops::Range;

/// The room for the lanes' names.
const NAMES_WIDTH: f32 = 70.0;
/// How far down the marks of a finding's related places are: in the lane of the findings.
const RELATED_MARK_DEPTH: f32 = 27.0;
/// The closest zoom, in seconds across.
const SHORTEST: f64 = 1e-7;
/// How many words the bits of a command are shown with.
const WORDS_ACROSS: u64 = 14;

#[derive(Default)]
pub struct Timeline {
    /// The places at its two ends; none for the whole run.
    zoomed: Option<Range<f64>>,
    /// Where the playhead last was. The view follows it only when it moves.
    followed: Nanos,
    /// It was last drawn with the wires of the bus, which need more height.
    pub shows_wires: bool,
}

impl Timeline {
    pub fn places(&self, run: &Run) -> Range<f64> {
        self.zoomed.clone().unwrap_or(0.0..run.axis.place(run.end).max(SHORTEST))
    }

    pub fn times(&self, run: &Run) -> Range<Nanos> {
        let places = self.places(run);
        run.axis.time(places.start)..run.axis.time(places.end)
    }

    pub fn show_all(&mut self) {
        self.zoomed = None;
    }

    fn show(&mut self, run: &Run, start: f64, length: f64) {
        let (whole, length) = (run.axis.place(run.end), length.max(SHORTEST));
        let start = start.min(whole - length).max(0.0);
        self.zoomed = (length < whole).then_some(start..start + length);
    }

    /// Zooms to the words on either side of the playhead.
    pub fn show_wires_at_playhead(&mut self, session: &Session) {
        let (run, time) = (&session.run, session.time());
        let length = (bus_at(run, time).word_time() * WORDS_ACROSS).as_secs();
        self.show(run, run.axis.place(time) - length / 2.0, length);
    }

    /// Zooms to the words at the playhead or, if the bus is idle, to the start of the last command.
    pub fn show_bits(&mut self, session: &mut Session) {
        let (run, time) = (&session.run, session.time());
        let Some(command) = run.index.commands.get(run.index.command_at(time).unwrap_or(0)) else { return };
        let word = bus_at(run, command.start).word_time();
        let from = if (command.start..command.end).contains(&time) { time } else { command.start };
        self.show(run, run.axis.place(from - word * 2), (word * WORDS_ACROSS).as_secs());
        session.go_to(if time - from > word * (WORDS_ACROSS - 3) || time < from {
            from + word
        } else {
            time
        });
    }

    pub fn ui(&mut self, ui: &mut Ui, session: &mut Session, blame: &Blame, actions: &mut Vec<Action>) {
        let (response, painter) = ui.allocate_painter(ui.available_size(), Sense::click_and_drag());
        response.widget_info(|| WidgetInfo::labeled(Role::Canvas, true, "Timeline"));
        let rect = response
            .rect
            .with_min_x(response.rect.left() + NAMES_WIDTH)
            .with_max_x(response.rect.right() - 5.0);
        self.steer(ui, &response, rect.x_range(), session);
        let scale = Scale { axis: &session.run.axis, places: self.places(&session.run), x: rect.x_range() };
        let with_wires = shows_wires(&session.run, &scale);
        if std::mem::replace(&mut self.shows_wires, with_wires) != with_wires {
            ui.ctx().request_repaint();
        }
        let palette = Palette::of(ui);
        let target = Lanes::paint(&painter, palette, &session.run, &scale, rect, response.hover_pos());
        for place in blame.involved.iter().filter(|place| place.relation.is_some()) {
            let x = scale.x_of(place.time);
            if rect.x_range().contains(x) {
                painter.circle_stroke(pos2(x, rect.top() + RELATED_MARK_DEPTH), 4.0, (1.5, palette.warning));
            }
        }
        let x = scale.x_of(session.time());
        if rect.x_range().expand(1.0).contains(x) {
            let tip = vec![
                pos2(x - 5.0, rect.top() + 8.0),
                pos2(x + 5.0, rect.top() + 8.0),
                pos2(x, rect.top() + 16.0),
            ];
            painter.add(Shape::convex_polygon(tip, palette.strong, Stroke::NONE));
            painter.vline(x, rect.top() + 10.0..=rect.bottom(), (1.5, palette.strong));
        }
        let Some(Target { words, span, finding }) = target else { return };
        if let Some(number) = finding.filter(|_| response.clicked()) {
            actions.push(Action::Finding(number));
        } else if response.double_clicked() {
            let [start, end] = [span.start, span.end].map(|time| session.run.axis.place(time));
            self.show(&session.run, start - (end - start) * 0.1, (end - start) * 1.2);
        }
        if !response.dragged() {
            response.on_hover_text_at_pointer(words);
        }
    }

    fn steer(&mut self, ui: &Ui, response: &Response, x: egui::Rangef, session: &mut Session) {
        let places = self.places(&session.run);
        let length = places.end - places.start;
        let share = |at: f32| f64::from((at - x.min) / x.span()).clamp(0.0, 1.0);
        let (scroll, pinch) = ui.input(|input| (input.smooth_scroll_delta(), input.zoom_delta()));
        let mut moved = 0.0;
        if let Some(pointer) = response.hover_pos() {
            let new = (length / f64::from(pinch * (scroll.y / 100.0).exp())).max(SHORTEST);
            if new != length {
                self.show(&session.run, places.start + (length - new) * share(pointer.x), new);
            }
            moved = scroll.x;
            if scroll != egui::Vec2::ZERO {
                consume_wheel(ui);
            }
        }
        if response.dragged_by(PointerButton::Secondary) || response.dragged_by(PointerButton::Middle) {
            moved = response.drag_delta().x;
        } else if let Some(pointer) = response.interact_pointer_pos()
            && (response.clicked() || ui.input(|input| input.pointer.primary_down()))
        {
            session.go_to(session.run.axis.time(places.start + length * share(pointer.x)));
            self.followed = session.time();
        }
        if moved != 0.0 {
            self.show(&session.run, places.start - f64::from(moved / x.span()) * length, length);
        }
        let playhead = session.run.axis.place(session.time());
        let has_moved = std::mem::replace(&mut self.followed, session.time()) != session.time();
        if self.zoomed.is_some() && has_moved && !places.contains(&playhead) {
            self.show(&session.run, playhead - length * if session.playing { 0.1 } else { 0.5 }, length);
        }
    }
}
