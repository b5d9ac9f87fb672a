//! Plays a capture of pin levels, once its start has been studied.

use super::changes::{Change, Changes, Channel, Levels, Mask, within_limit};
use super::study::{self, Conclusion, Map, Opening};
use super::{Capture, Sink, until_error};
use crate::base::error::{Error, Result};
use crate::base::time::Nanos;
use crate::bus::{self, Bus, Event, PinDecoder, Pins, Wiring};
use crate::formats::source::channels::Signal;
use crate::formats::source::{Channels, InputOptions};

/// The most changes after a gap that wait for a sign of where a word ends.
const CHANGES_TO_ALIGN: usize = 1 << 17;

/// How many changes are kept for study: those of some 30 000 words.
const CHANGES_KEPT: usize = 1 << 19;

pub fn open(levels: Levels, options: &InputOptions) -> Result<Capture> {
    let Levels { channels, sampling, wiring, files, changes: mut source } = levels;
    let mut start = Vec::new();
    let mut goes_on = true;
    while goes_on && start.len() < CHANGES_KEPT {
        goes_on = source.read(&mut start)?;
    }
    if channels.is_empty() || start.is_empty() {
        return Err(Error::new("the capture is empty: it holds no digital samples"));
    }
    let opening = Opening { channels: &channels, changes: &start, sampling, wiring, goes_on };
    let conclusion = study::conclude(&opening, options)?;

    let usual_bus = Bus { wiring: conclusion.wiring, ..Bus::default() };
    let bus = Probes::new(&conclusion, usual_bus).first_bus(&start).unwrap_or(usual_bus);
    let probes = Probes::new(&conclusion, bus);
    let rest = goes_on.then_some(source);
    Ok(Capture {
        bus,
        lacks_dc: conclusion.wiring == Wiring::FourWire && conclusion.map[Signal::Dc] == 0,
        channels: chosen_names(&channels, &conclusion.map),
        notes: conclusion.notes,
        files,
        player: Box::new(move |sink: Sink<'_>| probes.play(start, rest, sink)),
    })
}

fn chosen_names(channels: &[Channel], map: &Map) -> Channels {
    let mut chosen = Channels::default();
    for signal in Signal::ALL {
        let channel = channels.iter().find(|channel| channel.mask == map[signal]);
        chosen.set(signal, Some(channel.map_or("none", |channel| &channel.name)));
    }
    chosen
}

/// Feeds the decoder, and passes reset and BUSY on.
struct Probes {
    map: Map,
    decoder: PinDecoder,
    /// Clock edges that are still to be hidden from the decoder.
    to_skip: usize,
    last: Option<Change>,
    wiring: Wiring,
    /// The channels that have been recorded at any time so far.
    ever_seen: Mask,
    /// Since a gap began: the changes from its end on, until one shows where the words start.
    after_gap: Option<Vec<Change>>,
}

impl Probes {
    fn new(conclusion: &Conclusion, bus: Bus) -> Self {
        let decoder = PinDecoder::new(bus, conclusion.resolution);
        Self {
            map: conclusion.map,
            decoder,
            to_skip: conclusion.skipped_bits,
            last: None,
            wiring: bus.wiring,
            ever_seen: 0,
            after_gap: None,
        }
    }

    /// The bus as its first word shows it, if that is not the one it started with.
    fn first_bus(mut self, changes: &[Change]) -> Option<Bus> {
        let mut bus = None;
        let mut word_seen = false;
        for &change in changes {
            self.change(change, &mut |event| match event {
                Event::Bus(measured) if !word_seen => bus = Some(measured),
                Event::Command(_) | Event::Data(_) => word_seen = true,
                _ => {}
            });
            if word_seen || bus.is_some() {
                break;
            }
        }
        bus
    }

    fn play(
        mut self,
        mut changes: Vec<Change>,
        mut rest: Option<Box<dyn Changes>>,
        sink: Sink<'_>,
    ) -> Result<()> {
        loop {
            if let Some(last) = changes.last() {
                within_limit(last.at)?;
            }
            until_error(sink, |sink| changes.drain(..).for_each(|change| self.change(change, sink)))?;
            let Some(source) = &mut rest else { break };
            if !source.read(&mut changes)? {
                rest = None;
            }
        }
        until_error(sink, |sink| {
            self.resume(sink);
            self.decoder.finish(self.last.map_or(Nanos::ZERO, |last| last.at), sink);
        })
    }

    fn change(&mut self, change: Change, sink: bus::Sink<'_>) {
        self.ever_seen |= !change.unseen;
        let lost = change.unseen & self.ever_seen;
        if lost != 0 && lost & self.map.union() != 0 {
            self.resume(sink);
            if self.after_gap.is_none() {
                self.decoder.gap(change.at, sink);
                self.after_gap = Some(Vec::new());
            }
        } else if let Some(waiting) = &mut self.after_gap {
            waiting.push(change);
            if waiting.len() >= CHANGES_TO_ALIGN {
                self.resume(sink);
            }
        } else {
            self.follow(change, sink);
        }
    }

    /// Plays what has come since the end of a gap, without the rest of a word that the gap cut.
    fn resume(&mut self, sink: bus::Sink<'_>) {
        let Some(waiting) = self.after_gap.take_if(|waiting| !waiting.is_empty()) else { return };
        self.to_skip = study::bits_of_cut_word(&waiting, &self.map, self.wiring);
        self.last = None;
        waiting.into_iter().for_each(|change| self.follow(change, sink));
    }

    fn follow(&mut self, change: Change, sink: bus::Sink<'_>) {
        let map = self.map;
        let last = self.last.replace(change);
        let changed =
            last.map_or(Mask::MAX, |last| (last.levels ^ change.levels) | last.unseen) & !change.unseen;
        let moved = |signal| changed & map[signal] != 0;
        let high = |signal| change.levels & map[signal] != 0;

        let pins = Pins {
            sck: high(Signal::Sck),
            sda: high(Signal::Sda),
            cs: high(Signal::Cs),
            dc: map[Signal::Dc] == 0 || high(Signal::Dc),
        };
        if last.is_none() {
            self.decoder.start_from(pins);
        } else if self.to_skip > 0 {
            self.to_skip -= usize::from(moved(Signal::Sck) && pins.sck);
            self.decoder.start_from(pins);
        } else if moved(Signal::Sck) || moved(Signal::Sda) || moved(Signal::Cs) || moved(Signal::Dc) {
            self.decoder.change(change.at, pins, sink);
        }
        if moved(Signal::Rst) {
            self.decoder.catch_up(change.at, sink);
            sink(Event::Reset(high(Signal::Rst).into()));
        }
        if moved(Signal::Busy) {
            self.decoder.catch_up(change.at, sink);
            sink(Event::Busy(high(Signal::Busy).into()));
        }
    }
}
