//! Painting the timeline's lanes. The work depends on the width of the screen, not the length of the run.

use super::scale::Scale;
use super::wires::WIRE_LANES;
use crate::model::bus_words::bus_at;
use crate::model::index::held;
use crate::model::run::Run;
use crate::model::search::{loss, opcode};
use crate::model::wire_faults::Wire;
use crate::view::theme::{Palette, small};
use crate::view::widgets::round_step;
use egui::{Align2, Color32, Painter, Pos2, Rect, Shape, Stroke, pos2, vec2};
use epdsim::Power;
use epdsim::internal::base::Nanos;
use epdsim::internal::bus::Level;
use std::ops::Range;

const RULER_HEIGHT: f32 = 17.0;
/// The least width of a word whose bits are drawn.
const WORD_WIDTH: f32 = 20.0;
/// Findings, commands, BUSY and reset are shown at any zoom.
const COMMON_LANES: usize = 4;
/// Refreshes and power give way to the wires.
const OVERVIEW_LANES: usize = 2;

/// Whether the timeline is zoomed in far enough to draw the wires.
pub fn shows_wires(run: &Run, scale: &Scale<'_>) -> bool {
    let word_time = bus_at(run, scale.time_at(scale.x.center())).word_time();
    word_time.as_secs() * scale.points_per_second() >= f64::from(WORD_WIDTH)
}

/// What the pointer is on.
pub struct Target {
    pub words: String,
    pub span: Range<Nanos>,
    pub finding: Option<usize>,
}

pub struct Lanes<'a> {
    names: &'a Painter,
    pub(super) painter: Painter,
    pub(super) palette: &'static Palette,
    pub(super) run: &'a Run,
    pub(super) scale: &'a Scale<'a>,
    /// The lane being painted.
    pub(super) lane: Rect,
    pub(super) pointer: Option<Pos2>,
    pub(super) target: Option<Target>,
}

impl<'a> Lanes<'a> {
    pub fn paint(
        names: &'a Painter,
        palette: &'static Palette,
        run: &'a Run,
        scale: &'a Scale<'a>,
        rect: Rect,
        pointer: Option<Pos2>,
    ) -> Option<Target> {
        let with_bits = shows_wires(run, scale);
        let count = COMMON_LANES + if with_bits { WIRE_LANES } else { OVERVIEW_LANES };
        let body = rect.with_min_y(rect.top() + RULER_HEIGHT);
        let height = body.height() / count as f32;
        let lane = body.with_max_y(body.top() + height).translate(vec2(0.0, -height));
        let painter = names.with_clip_rect(rect.expand2(vec2(5.0, 0.0)));
        painter.rect_filled(body, 3.0, palette.well);
        let mut lanes = Self { names, painter, palette, run, scale, lane, pointer, target: None };
        lanes.ruler(rect);
        lanes.findings();
        lanes.painter.set_clip_rect(rect);
        if !with_bits {
            lanes.refreshes();
        }
        lanes.commands();
        if with_bits {
            lanes.wires();
        }
        lanes.busy();
        if !with_bits {
            lanes.power();
        }
        lanes.reset();
        if with_bits {
            lanes.faults(Wire::Reset);
        }
        if scale.shows_gaps() {
            lanes.gaps(rect);
        }
        lanes.target
    }

    pub(super) fn next_lane(&mut self, name: &str) {
        self.lane = self.lane.translate(vec2(0.0, self.lane.height()));
        let at = self.lane.left_center() - vec2(8.0, 0.0);
        self.names.text(at, Align2::RIGHT_CENTER, name, small(), self.palette.weak);
    }

    /// Writes the first of the labels that fits.
    pub(super) fn label(&self, rect: Rect, labels: impl FnOnce() -> Vec<String>) {
        let shown = rect.intersect(self.painter.clip_rect());
        if shown.width() < 16.0 {
            return;
        }
        let mut galleys =
            labels().into_iter().map(|label| self.painter.layout_no_wrap(label, small(), self.palette.text));
        if let Some(galley) = galleys.find(|galley| galley.size().x + 4.0 <= shown.width()) {
            self.painter.galley(shown.center() - galley.size() / 2.0, galley, self.palette.text);
        }
    }

    /// A bar with its labels, the fullest first.
    pub(super) fn bar(&mut self, span: Range<Nanos>, colour: Color32, labels: impl Fn() -> Vec<String>) {
        let (left, right) = (self.scale.x_of(span.start), self.scale.x_of(span.end));
        let rect = Rect::from_x_y_ranges(left..=right.max(left + 1.5), self.lane.y_range().shrink(1.0));
        if rect.width() < 5.0 {
            self.painter.rect_filled(rect, 0.0, colour);
        } else {
            let (fill, edge) = (self.palette.tint(colour, 0.28), (1.0, self.palette.tint(colour, 0.75)));
            self.painter.rect(rect, 2.0, fill, edge, egui::StrokeKind::Inside);
            self.label(rect, &labels);
        }
        if self.pointer.is_some_and(|pointer| rect.expand2(vec2(2.0, 1.0)).contains(pointer)) {
            let words = format!("{}\nat {}, for {}", labels()[0], span.start, span.end - span.start);
            self.target = Some(Target { words, span, finding: None });
        }
    }

    fn ruler(&self, rect: Rect) {
        const SPACING: f32 = 100.0;
        let step = round_step(f64::from(SPACING) / self.scale.points_per_second() * 1e9);
        let tick_from = |time: Nanos| Nanos(time.0.div_ceil(step).saturating_mul(step));
        let decimals = 9usize.saturating_sub(step.ilog10() as usize);
        let (gaps, mut time) = (&self.scale.axis.gaps, tick_from(self.scale.times().start));
        while time <= self.scale.times().end {
            let x = self.scale.x_of(time);
            let gap = gaps.get(gaps.partition_point(|gap| gap.end <= time));
            let gap = gap.filter(|gap| gap.start < time && self.scale.shows_gaps());
            if gap.is_none() {
                self.painter.vline(x, rect.top() + 4.0..=rect.bottom(), (1.0, self.palette.line));
                let label = self.painter.layout_no_wrap(
                    format!("{:.decimals$} s", time.as_secs()),
                    small(),
                    self.palette.weak,
                );
                if x + 7.0 + label.size().x < rect.right() {
                    self.painter.galley(pos2(x + 7.0, rect.top() + 1.0), label, self.palette.weak);
                }
            }
            let room = self.scale.time_at(x + if gap.is_none() { SPACING * 0.9 } else { 2.0 });
            time = tick_from(gap.map_or(time + Nanos(1), |gap| gap.end).max(room));
        }
    }

    fn findings(&mut self) {
        self.next_lane("Findings");
        let mut findings: Vec<_> = self.run.findings.iter().enumerate().collect();
        findings.sort_by_key(|(_, finding)| finding.severity());
        for (number, finding) in findings {
            let time = finding.time().into();
            let (at, reach) =
                (pos2(self.scale.x_of(time), self.lane.center().y), (self.lane.height() * 0.4).min(7.0));
            if !self.scale.x.contains(at.x) {
                continue;
            }
            let corners =
                [(0.0, -1.0), (1.0, 0.0), (0.0, 1.0), (-1.0, 0.0)].map(|(x, y)| at + vec2(x, y) * reach);
            let (fill, edge) =
                (self.palette.severity(finding.severity()), Stroke::new(1.0, self.palette.well));
            self.painter.add(Shape::convex_polygon(corners.into(), fill, edge));
            if self.pointer.is_some_and(|pointer| pointer.distance(at) <= reach + 2.0) {
                let words = format!("{}: {}", finding.rule(), finding.message());
                self.target = Some(Target { words, span: time..time, finding: Some(number) });
            }
        }
    }

    fn refreshes(&mut self) {
        self.next_lane("Refresh");
        let refreshes = &self.run.index.refreshes;
        for n in self.scale.visible(refreshes.len(), |n| refreshes[n].play.clone()) {
            let (refresh, number) = (&refreshes[n], n + 1);
            let colour = if refresh.interrupted { self.palette.error } else { self.palette.good };
            self.bar(refresh.play.clone(), colour, || {
                let short = format!(
                    "{number}: {}{}",
                    refresh.kind,
                    if refresh.interrupted { ", cut short" } else { "" }
                );
                vec![format!("{short} ({})", refresh.source), short, number.to_string()]
            });
        }
    }

    fn commands(&mut self) {
        self.next_lane("Commands");
        let (commands, chip) = (&self.run.index.commands, self.run.chip());
        for n in self.scale.visible(commands.len(), |n| commands[n].start..commands[n].end) {
            let (command, lost) = (&commands[n], loss(commands[n].fate));
            let colour = if lost.is_some() { self.palette.error } else { self.palette.accent };
            self.bar(command.start..command.end, colour, || {
                let named = format!("{} {}", opcode(command), command.name(chip));
                let whole = match lost.map_or_else(|| command.describe(chip), String::from) {
                    fields if fields.is_empty() => named.clone(),
                    fields => format!("{named}: {fields}"),
                };
                vec![whole, named, opcode(command)]
            });
        }
    }

    fn changes<T: Copy>(
        &mut self,
        name: &str,
        changes: &[(Nanos, T)],
        look: impl Fn(T, Range<Nanos>) -> Option<(Color32, String)>,
    ) {
        self.next_lane(name);
        let span = |n| held(changes, n, self.run.end);
        // Thinning may land on a change that draws nothing, so the one after it is drawn as well.
        let mut shown: Vec<_> =
            self.scale.visible(changes.len(), span).into_iter().flat_map(|n| [n, n + 1]).collect();
        shown.dedup();
        let end = self.run.end;
        for n in shown.into_iter().filter(|&n| n < changes.len()) {
            if let Some((colour, label)) = look(changes[n].1, held(changes, n, end)) {
                self.bar(held(changes, n, end), colour, || vec![label.clone()]);
            }
        }
    }

    fn busy(&mut self) {
        let (index, palette) = (&self.run.index, self.palette);
        let (busy, label) = match &index.captured_busy[..] {
            [] => (&index.busy[..], "busy"),
            captured => (captured, "busy, as captured"),
        };
        // Some chips hold the pin at its busy level all through deep sleep.
        self.changes("BUSY", busy, |busy, span| {
            let middle = Nanos(span.start.0.midpoint(span.end.0));
            busy.then(|| match index.power_at(middle) {
                Power::Asleep => (palette.weak, "held in sleep".into()),
                _ => (palette.warning, label.into()),
            })
        });
    }

    fn power(&mut self) {
        let palette = self.palette;
        self.changes("Power", &self.run.index.power, |power, _| {
            let colour = match power {
                Power::Refreshing | Power::HighVoltage => crate::view::theme::row_colour(3),
                Power::Idle => palette.weak,
                _ => palette.line,
            };
            Some((colour, power.to_string()))
        });
    }

    fn reset(&mut self) {
        let palette = self.palette;
        self.changes("Reset", &self.run.index.reset, |level, _| {
            (level == Level::Low).then(|| (palette.text, "reset low".into()))
        });
    }

    fn gaps(&mut self, rect: Rect) {
        let gaps = &self.scale.axis.gaps;
        for gap in self.scale.visible(gaps.len(), |n| gaps[n].start..gaps[n].end).into_iter().map(|n| gaps[n])
        {
            let band =
                Rect::from_x_y_ranges(self.scale.x_of(gap.start)..=self.scale.x_of(gap.end), rect.y_range());

            let (body, length) = (band.with_min_y(rect.top() + RULER_HEIGHT), gap.end - gap.start);
            let hatching = self.painter.with_clip_rect(body);
            for n in 0..((body.width() + body.height()) / 9.0) as i32 {
                let top = body.left_top() + vec2(9.0 * n as f32, 0.0);
                let stroke = (1.0, self.palette.weak.gamma_multiply(0.22));
                hatching.line_segment([top, top + vec2(-1.0, 1.0) * body.height()], stroke);
            }
            self.label(body.with_max_y(body.top() + self.lane.height()), || {
                vec![format!("{length} idle"), length.to_string()]
            });
            if self.target.is_none() && self.pointer.is_some_and(|pointer| band.contains(pointer)) {
                let words = format!("{length} in which nothing happens, folded");
                self.target = Some(Target { words, span: gap.start..gap.end, finding: None });
            }
        }
    }
}
