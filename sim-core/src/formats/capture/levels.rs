//! Studies the start of a capture of pin levels, and then plays all of it.

use super::guess::{Doubt, Guesser, Reading};
use super::names::{self, Choice};
use super::recording::{Change, Changes, Channel, Mask, Recording, within_limit};
use super::survey::{Framing, Tally, Ticks};
use super::{Capture, Sink, sampling, status, until_error};
use crate::base::english::counted;
use crate::base::error::{Error, Result, printable};
use crate::base::time::Nanos;
use crate::bus::{self, PinDecoder, Pins};
use crate::bus::{Bus, Event, Wiring};
use crate::formats::input::InputOptions;
use crate::formats::input::channels::Signal;

/// How many changes are kept for study: those of some 30 000 words.
const CHANGES_KEPT: usize = 1 << 19;

/// The channel of each signal, in the order of [`Signal::ALL`]; zero for one that was not captured.
type Map = [Mask; Signal::ALL.len()];

pub fn open(recording: Recording, options: &InputOptions) -> Result<Capture> {
    let Recording { channels, sampling, wiring: stated, files, changes: mut source } = recording;
    let (mut start, mut more) = (Vec::new(), true);
    while more && start.len() < CHANGES_KEPT {
        more = source.read(&mut start)?;
    }
    if channels.is_empty() || start.is_empty() {
        return Err(Error::new("the capture is empty: it holds no digital samples"));
    }
    let edges = Tally::edges(&start);
    let active = channels.iter().filter(|c| edges.get(c.mask) > 0).fold(0, |all, channel| all | channel.mask);
    let choices = names::choose(&channels, active, &options.channels)?;
    let guesser =
        Guesser { changes: &start, edges: &edges, choices: &choices, forced: options.wiring, stated };
    let study = Study { channels: &channels, changes: &start, edges: &edges, choices: &choices };
    let reading = guesser.best().map_err(|doubt| study.explain(doubt))?;
    let resolution = sampling::resolution(sampling, &start, reading.sck);
    let map = study.complete(&reading, resolution, more)?;
    let notes = study.notes(&map, &reading);

    let bus = Bus { wiring: reading.wiring, ..Bus::default() };
    let board =
        |bus| Board { map, decoder: PinDecoder::new(bus, resolution), to_skip: reading.skipped, last: None };
    let bus = board(bus).first_bus(&start).unwrap_or(bus);
    let (board, rest) = (board(bus), more.then_some(source));
    Ok(Capture {
        bus,
        notes,
        lacks_dc: reading.wiring == Wiring::FourWire && reading.dc == 0,
        files,
        player: Box::new(move |sink: Sink<'_>| board.play(start, rest, sink)),
    })
}

/// What is known of the start of a capture.
struct Study<'a> {
    channels: &'a [Channel],
    changes: &'a [Change],
    edges: &'a Tally,
    choices: &'a [Choice; Signal::ALL.len()],
}

impl Study<'_> {
    fn name(&self, mask: Mask) -> String {
        names::list(self.channels, mask, " or ")
    }

    /// The text of `--channels` for a map.
    fn option(&self, map: &[Mask]) -> String {
        let item = |(signal, mask): (Signal, &Mask)| {
            let channel = self.channels.iter().find(|channel| channel.mask & mask != 0)?;
            Some(format!("{}={}", signal.key(), printable(&channel.name)))
        };
        let text = Signal::ALL.into_iter().zip(map).filter_map(item).collect::<Vec<_>>().join(",");
        match text.chars().all(|c| c.is_alphanumeric() || "=,_-./#".contains(c)) {
            true => format!("--channels {text}"),
            false => format!("--channels '{}'", text.replace('\'', r"'\''")),
        }
    }

    /// An error that goes on to list the channels.
    fn refusal(&self, cause: &str, advice: &str) -> Error {
        let line = |channel: &Channel| {
            format!(
                "  {}: {}\n",
                self.name(channel.mask),
                counted(self.edges.get(channel.mask) as u64, "edge")
            )
        };
        Error::new(format!(
            "{cause}; the channels are\n{}{advice}",
            self.channels.iter().map(line).collect::<String>()
        ))
    }

    fn explain(&self, doubt: Doubt) -> Error {
        match doubt {
            Doubt::NoBus => self.refusal(
                "found no SPI traffic",
                "if it is there, sample at four times its clock rate or more, \
                 or name its channels: `--channels sck=NAME,sda=NAME,cs=NAME,dc=NAME`",
            ),
            Doubt::Either(signal, either, best) => self.refusal(
                &format!("cannot tell whether {} is {}", signal.key(), self.name(either)),
                &format!(
                    "choose with, for example, `{}`",
                    self.option(&[best.sck, best.sda, best.cs, best.dc])
                ),
            ),
        }
    }

    /// Checks that the reading yields words, and adds reset and BUSY to it.
    fn complete(&self, reading: &Reading, resolution: Nanos, more: bool) -> Result<Map> {
        let &Reading { sck, sda, cs, dc, wiring, .. } = reading;
        let ticks = Ticks::new(self.changes, sck);
        let framing = Framing::new(&ticks, cs, dc, wiring);
        if !more && framing.transfers.is_empty() {
            let cause = match ticks.all.len() {
                0 => format!("the clock {} never rises", self.name(sck)),
                _ => format!(
                    "the select {} is high at every clock edge, so the panel hears nothing",
                    self.name(cs)
                ),
            };
            return Err(self.refusal(&cause, "check the probes, or name other channels with `--channels`"));
        }
        // Most transfers fit no size of word, and some pulse was seen in only one sample.
        let broken = |framing: &Framing<'_>| framing.closed >= 4 && framing.fit() < 0.5;
        if broken(&framing)
            && [Wiring::FourWire, Wiring::ThreeWire].iter().all(|w| broken(&Framing::new(&ticks, cs, dc, *w)))
            && [sck, sda].iter().any(|pin| sampling::shortest_pulse(self.changes, *pin) <= resolution)
        {
            return Err(Error::new(format!(
                "the capture was sampled too slowly: with a sample every {resolution}, clock pulses are missing\n\
                 sample at four times the clock rate or more, or slow the bus down"
            )));
        }

        let [rst, busy] = [Signal::Rst, Signal::Busy].map(|signal| self.choices[signal as usize]);
        // A wrong guess here would raise false errors, so a channel with a name of its own is left alone.
        let candidates = |choice: Choice| match choice {
            _ if choice.is_settled() => 0,
            Choice::Named(mask) => mask,
            Choice::Open(mask) => mask & names::matching(self.channels, |c| names::is_anonymous(&c.name)),
        };
        let free = (candidates(rst) | candidates(busy)) & !(sck | sda | cs | dc);
        let (like_busy, like_rst) = status::find(self.changes, &framing, reading, free);
        let pick = |choice: Choice, alike: Mask| match choice {
            _ if choice.is_settled() => choice.mask(),
            _ => Some(choice.mask() & alike).filter(|mask| mask.is_power_of_two()).unwrap_or(0),
        };
        Ok([sck, sda, cs, dc, pick(rst, like_rst), pick(busy, like_busy)])
    }

    fn notes(&self, map: &Map, reading: &Reading) -> Vec<String> {
        let mut notes = Vec::new();
        if self.choices.iter().zip(map).any(|(choice, mask)| *mask != 0 && !choice.is_settled()) {
            notes.push(format!("guessed the channels from their signals: {}", self.option(map)));
        }
        if reading.cs == 0 {
            notes.push("found no chip select, so every clock edge is taken as the panel's".into());
        }
        let unplaced = [Signal::Rst, Signal::Busy].into_iter().filter(|signal| map[*signal as usize] == 0);
        for signal in unplaced {
            let left = map.iter().fold(self.choices[signal as usize].mask(), |left, used| left & !used);
            if left != 0 {
                let (key, left) = (signal.key(), self.name(left));
                notes.push(format!(
                    "found no {key} channel; if it is {left}, say so with `--channels {key}=NAME`"
                ));
            }
        }
        if self.edges.get(reading.sda) > self.edges.get(reading.sck) {
            let (sda, sck) = (self.name(reading.sda), self.name(reading.sck));
            notes.push(format!(
                "the data line {sda} moves more often than the clock {sck}; are they swapped?"
            ));
        }
        if reading.skipped > 0 {
            let bits = counted(reading.skipped as u64, "bit");
            notes.push(format!("the capture starts inside a word; left out the rest of it, {bits}"));
        }
        notes
    }
}

/// Feeds the decoder, and passes reset and BUSY on.
struct Board {
    map: Map,
    decoder: PinDecoder,
    /// Clock edges that are still to be hidden from the decoder.
    to_skip: usize,
    last: Option<Change>,
}

impl Board {
    /// The bus as its first word shows it, if that is not the one it started with.
    fn first_bus(mut self, changes: &[Change]) -> Option<Bus> {
        let (mut bus, mut word_seen) = (None, false);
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
            changes.last().map(|last| within_limit(last.at)).transpose()?;
            until_error(sink, |sink| changes.drain(..).for_each(|change| self.change(change, sink)))?;
            let Some(source) = &mut rest else { break };
            if !source.read(&mut changes)? {
                rest = None;
            }
        }
        until_error(sink, |sink| self.decoder.finish(self.last.map_or(Nanos::ZERO, |last| last.at), sink))
    }

    fn change(&mut self, change: Change, sink: bus::Sink<'_>) {
        let [sck, sda, cs, dc, rst, busy] = self.map;
        let high = |channel: Mask| change.levels & channel != 0;
        let pins = Pins { sck: high(sck), sda: high(sda), cs: high(cs), dc: dc == 0 || high(dc) };
        let last = self.last.replace(change);
        let moved = last.map_or(Mask::MAX, |last| last.levels ^ change.levels);
        if last.is_none() || self.to_skip > 0 {
            self.to_skip -= usize::from(last.is_some() && moved & sck != 0 && pins.sck);
            self.decoder.start_from(pins);
        } else if moved & (sck | sda | cs | dc) != 0 {
            self.decoder.change(change.at, pins, sink);
        }
        if moved & (rst | busy) != 0 {
            self.decoder.catch_up(change.at, sink);
            for (channel, event) in
                [(rst, Event::Reset(high(rst).into())), (busy, Event::Busy(high(busy).into()))]
            {
                if moved & channel != 0 {
                    sink(event);
                }
            }
        }
    }
}
