//! The timeline's lanes for the wires of the bus. They are drawn in SPI mode 0 from the words that the
//! chip heard: a capture's own edges are not kept.

use super::lanes::{Lanes, Target};
use crate::model::bus_words::{BusWord, Cycle, words};
use crate::model::index::held;
use crate::model::wire_faults::{Wire, WireFault};
use crate::view::theme::small;
use egui::{Align2, Color32, Rangef, Rect, Shape, Stroke, StrokeKind, pos2, vec2};
use epdsim::internal::base::Nanos;
use epdsim::internal::bus::{Level, Wiring};
use std::ops::Range;

/// The most words and faults that are drawn, for a bus that turns much faster within the view.
const MOST: usize = 400;
/// The least width of a clock cycle whose bit is written out.
const DIGIT_WIDTH: f32 = 7.5;
/// How many lanes [`Lanes::wires`] paints.
pub const WIRE_LANES: usize = 5;

/// A wire goes to a level.
#[derive(Clone, Copy)]
struct Edge {
    time: Nanos,
    high: bool,
}

impl Lanes<'_> {
    pub(super) fn wires(&mut self) {
        let words: Vec<_> = words(self.run, self.scale.times()).take(MOST).collect();
        self.select_lane(&words);
        self.clock_lane(&words);
        self.data_lane(&words);
        self.dc_lane(&words);
        self.word_lane(&words);
    }

    /// Most runs record chip select only where it matters. It is then known to be low during each word,
    /// and is dashed in between.
    fn select_lane(&mut self, words: &[BusWord]) {
        self.next_lane("CS");
        let (changes, times) = (&self.run.index.select, self.scale.times());
        let span = |n| held(changes, n, Nanos::NEVER);
        let mut known: Vec<(Range<Nanos>, bool)> = Vec::new();
        for n in self.scale.visible(changes.len(), span) {
            let recorded = span(n);
            if changes[n].1 == Level::High {
                known.push((recorded, true));
            } else {
                let heard = words.iter().filter(|word| recorded.contains(&word.start));
                known.extend(heard.map(|word| (word.start..word.end(), false)));
            }
        }
        let (solid, mut from) = (self.wire_stroke(), times.start);
        let mut was_high = true;
        for (span, high) in known {
            if span.start > from {
                self.unknown(from..span.start, was_high);
                was_high = true;
            }
            let x = Rangef::new(self.scale.x_of(span.start), self.scale.x_of(span.end));
            self.painter.hline(x, self.level_y(high), solid);
            if high != was_high {
                self.painter.vline(x.min, self.level_y(true)..=self.level_y(false), solid);
            }
            if high {
                self.label(Rect::from_x_y_ranges(x, self.lane.y_range()), || vec!["not selected".into()]);
            }
            from = span.end;
            was_high = high;
        }
        if from < times.end {
            self.unknown(from..times.end, was_high);
        }
        self.faults(Wire::Select);
    }

    /// A stretch between words in which chip select may have been high.
    fn unknown(&mut self, span: Range<Nanos>, was_high: bool) {
        let x = Rangef::new(self.scale.x_of(span.start), self.scale.x_of(span.end));
        let top = self.level_y(true);
        let corners = [pos2(x.min, self.level_y(was_high)), pos2(x.min, top), pos2(x.max, top)];
        self.painter.extend(Shape::dashed_line(&corners, self.wire_stroke(), 3.0, 3.0));
        if self.pointer.is_some_and(|pointer| Rect::from_x_y_ranges(x, self.lane.y_range()).contains(pointer))
        {
            let words = "No word is sent here, and the run does not say whether chip select rose.".into();
            self.target = Some(Target { words, span, finding: None });
        }
    }

    fn clock_lane(&mut self, words: &[BusWord]) {
        self.next_lane("SCK");
        let cycles = words.iter().flat_map(|word| word.cycles());
        let pulses = cycles
            .flat_map(|cycle| [Edge { time: cycle.rise, high: true }, Edge { time: cycle.end, high: false }]);
        self.signal([Edge { time: Nanos::ZERO, high: false }].into_iter().chain(pulses));
        self.faults(Wire::Clock);
    }

    fn data_lane(&mut self, words: &[BusWord]) {
        self.next_lane("SDA");
        let cycles = || words.iter().flat_map(|word| word.cycles());
        for cycle in cycles() {
            let rect = self.span_rect(cycle.start..cycle.end);
            if cycle.is_dc {
                self.painter.rect_filled(rect, 0.0, self.palette.tint(self.palette.accent, 0.35));
            }
            self.digit(cycle, self.palette.weak);
        }
        self.signal(cycles().map(|cycle| Edge { time: cycle.start, high: cycle.bit == Some(true) }));
        self.faults(Wire::Data);
    }

    /// The D/C pin or, on a 3-wire bus, the bit that stands for it.
    fn dc_lane(&mut self, words: &[BusWord]) {
        let is_three_wire = words.first().is_some_and(|word| word.bus.wiring == Wiring::ThreeWire);
        if is_three_wire {
            self.next_lane("D/C bit");
            for cycle in words.iter().flat_map(|word| word.cycles()).filter(|cycle| cycle.is_dc) {
                let (bit, meaning) = if cycle.bit == Some(true) { ("1", "data") } else { ("0", "a command") };
                self.bar(cycle.start..cycle.end, self.palette.accent, || {
                    vec![format!("The first of the nine bits is D/C: {bit} for {meaning}")]
                });
                self.digit(cycle, self.palette.text);
            }
        } else {
            self.next_lane("D/C");
            self.signal(words.iter().map(|word| Edge { time: word.start, high: word.is_data }));
        }
        self.faults(Wire::DataOrCommand);
    }

    fn word_lane(&mut self, words: &[BusWord]) {
        self.next_lane("Word");
        for word in words {
            let (kind, colour) =
                if word.is_data { ("data", self.palette.weak) } else { ("cmd", self.palette.accent) };
            self.bar(word.start..word.end(), colour, || {
                let byte = word.byte.map_or("??".into(), |byte| format!("{byte:02X}"));
                vec![format!("{kind} {byte}"), byte]
            });
        }
    }

    /// Flags the faults of a wire on the present lane, unless their rule is allowed.
    pub(super) fn faults(&mut self, wire: Wire) {
        let (run, times) = (self.run, self.scale.times());
        let recorded = &run.index.wire_faults;
        let recorded = &recorded[recorded.partition_point(|fault| fault.time < times.start)..];
        let recorded = recorded.iter().take_while(|fault| fault.time <= times.end).take(MOST).cloned();
        let found = run.findings.iter().filter_map(WireFault::of_finding);
        let mut free_from = f32::MIN;
        for fault in recorded.chain(found).filter(|fault| fault.wire == wire) {
            let same_rule = run.findings.iter().enumerate().filter(|(_, found)| found.rule() == fault.rule);
            let nearest =
                same_rule.min_by_key(|(_, found)| Nanos::from(found.time()).0.abs_diff(fault.time.0));
            let Some((number, finding)) = nearest else { continue };
            let x = self.scale.x_of(fault.time);
            if !self.scale.x.expand(1.0).contains(x) {
                continue;
            }
            let colour = self.palette.severity(finding.severity());
            self.painter.vline(x, self.lane.y_range(), (3.0, colour));
            let label = self.painter.layout_no_wrap(fault.label, small(), self.palette.strong);
            let size = vec2(label.size().x + 8.0, self.lane.height());
            let left = x.max(free_from).min(self.scale.x.max - size.x);
            let flag = Rect::from_min_size(pos2(left, self.lane.top()), size);
            self.painter.rect(flag, 2.0, self.palette.tint(colour, 0.4), (1.0, colour), StrokeKind::Inside);
            self.painter.galley(flag.center() - label.size() / 2.0, label, self.palette.strong);
            free_from = flag.right();
            if self.pointer.is_some_and(|pointer| flag.contains(pointer)) {
                let words = format!("{}: {}", finding.rule(), finding.message());
                self.target = Some(Target { words, span: fault.time..fault.time, finding: Some(number) });
            }
        }
    }

    /// Writes out the bit of a clock cycle, if there is room.
    fn digit(&self, cycle: Cycle, colour: Color32) {
        let rect = self.span_rect(cycle.start..cycle.end);
        if let Some(bit) = cycle.bit.filter(|_| rect.width() >= DIGIT_WIDTH) {
            self.painter.text(rect.center(), Align2::CENTER_CENTER, u8::from(bit), small(), colour);
        }
    }

    fn span_rect(&self, span: Range<Nanos>) -> Rect {
        Rect::from_x_y_ranges(self.scale.x_of(span.start)..=self.scale.x_of(span.end), self.lane.y_range())
    }

    fn level_y(&self, high: bool) -> f32 {
        if high { self.lane.top() + 2.5 } else { self.lane.bottom() - 2.5 }
    }

    fn wire_stroke(&self) -> Stroke {
        Stroke::new(1.0, self.palette.good)
    }

    fn signal(&self, edges: impl Iterator<Item = Edge>) {
        let mut corners = edges.map(|edge| pos2(self.scale.x_of(edge.time), self.level_y(edge.high)));
        let Some(mut from) = corners.next() else { return };
        for to in corners {
            self.painter.hline(from.x..=to.x, from.y, self.wire_stroke());
            self.painter.vline(to.x, Rangef::new(from.y, to.y).as_positive(), self.wire_stroke());
            from = to;
        }
        self.painter.hline(from.x..=self.scale.x.max, from.y, self.wire_stroke());
    }
}
