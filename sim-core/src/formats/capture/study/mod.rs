//! Studies the start of a capture of pin levels, to find which channel carries which signal.

mod guess;
mod sampling;
mod status;
mod survey;

use super::changes::{Change, Channel, Mask, Sampling, each};
use super::names::{self, Choice};
use crate::base::english::counted;
use crate::base::error::{Error, Result, printable};
use crate::base::time::Nanos;
use crate::bus::Wiring;
use crate::formats::source::InputOptions;
use crate::formats::source::channels::{PerSignal, Signal};
use guess::{Doubt, Guesser, Reading};
use survey::{Framing, Tally, Ticks};

/// No bus has a clock so slow that none of its pulses is shorter than this.
const LONGEST_PULSE: Nanos = Nanos::secs(1);

/// The channel of each signal; zero for one that was not captured.
pub type Map = PerSignal<Mask>;

/// What a file says of itself, and its first changes.
pub struct Opening<'a> {
    pub channels: &'a [Channel],
    pub changes: &'a [Change],
    pub sampling: Sampling,
    /// The wiring, if the file names it.
    pub wiring: Option<Wiring>,
    /// The capture goes on after these changes.
    pub goes_on: bool,
}

/// How a capture is to be read.
pub struct Conclusion {
    pub map: Map,
    pub wiring: Wiring,
    /// The most that an interval can be out by.
    pub resolution: Nanos,
    /// Bits at the start that belong to a word which began before the capture.
    pub skipped_bits: usize,
    /// What was guessed, for the user.
    pub notes: Vec<String>,
}

pub fn conclude(opening: &Opening<'_>, options: &InputOptions) -> Result<Conclusion> {
    let &Opening { channels, changes, .. } = opening;
    let edges = &Tally::edges(changes);
    let active = names::matching(channels, |channel| edges.get(channel.mask) > 0);
    let choices = &names::choose(channels, active, &options.channels)?;
    let guesser = Guesser { changes, edges, choices, forced: options.wiring, stated: opening.wiring };
    let study = Study { channels, changes, edges, choices };

    let reading = guesser.best().map_err(|doubt| study.explain(doubt))?;
    let resolution = sampling::resolution(opening.sampling, changes, reading.sck);
    let ticks = Ticks::new(changes, reading.sck);
    let framing = Framing::new(&ticks, reading.cs, reading.dc, reading.wiring);
    if !opening.goes_on && framing.transfers.is_empty() {
        return Err(study.no_words(&reading, &ticks));
    }
    if study.misses_pulses(&reading, &ticks, resolution) {
        return Err(Error::new(format!(
            "the capture was sampled too slowly: with a sample every {resolution}, clock pulses are missing\n\
             sample at four times the clock rate or more, or slow the bus down"
        )));
    }
    let pulse = sampling::shortest_pulse(changes, reading.sck);
    if matches!(opening.sampling, Sampling::Unstated) && (LONGEST_PULSE..Nanos::NEVER).contains(&pulse) {
        return Err(Error::new(format!(
            "no clock pulse is shorter than {pulse}, so the times do not seem to be in the unit that they were read in\n\
             give their unit in the name of their column, as in `Time [us]`"
        )));
    }
    let mut map = study.with_reset_and_busy(&reading, &framing);
    let mut notes = Vec::new();
    for signal in Signal::ALL.into_iter().filter(|&signal| options.channels.get(signal).is_none()) {
        notes.extend(study.weigh_rivals(signal, &mut map, &reading, &framing));
    }
    notes.splice(..0, study.notes(&map, &reading));
    Ok(Conclusion { map, wiring: reading.wiring, resolution, skipped_bits: reading.skipped, notes })
}

/// How many clock edges come before the first whole word, in changes that start after a gap.
pub fn bits_of_cut_word(changes: &[Change], map: &Map, wiring: Wiring) -> usize {
    Framing::new(&Ticks::new(changes, map[Signal::Sck]), map[Signal::Cs], map[Signal::Dc], wiring).skipped
}

/// What is known of the start of a capture.
struct Study<'a> {
    channels: &'a [Channel],
    changes: &'a [Change],
    edges: &'a Tally,
    choices: &'a PerSignal<Choice>,
}

impl Study<'_> {
    fn name(&self, mask: Mask) -> String {
        names::list(self.channels, mask, " or ")
    }

    /// The text of `--channels` for a map, quoted for a shell if need be.
    fn option(&self, map: &Map) -> String {
        let item = |signal: Signal| {
            let channel = self.channels.iter().find(|channel| channel.mask & map[signal] != 0)?;
            Some(format!("{}={}", signal.key(), printable(&channel.name)))
        };
        let text = Signal::ALL.into_iter().filter_map(item).collect::<Vec<_>>().join(",");
        if text.chars().all(|c| c.is_alphanumeric() || "=,_-./#".contains(c)) {
            format!("--channels {text}")
        } else {
            format!("--channels '{}'", text.replace('\'', r"'\''"))
        }
    }

    /// An error that goes on to list the channels.
    fn refusal(&self, cause: &str, advice: &str) -> Error {
        let mut text = format!("{cause}; the channels are\n");
        for channel in self.channels {
            let edges = counted(self.edges.get(channel.mask) as u64, "edge");
            text += &format!("  {}: {edges}\n", self.name(channel.mask));
        }
        Error::new(text + advice)
    }

    fn explain(&self, doubt: Doubt) -> Error {
        match doubt {
            Doubt::NoBus => self.refusal(
                "found no SPI traffic",
                "if it is there, sample at four times its clock rate or more, \
                 or name its channels: `--channels sck=NAME,sda=NAME,cs=NAME,dc=NAME`",
            ),
            Doubt::Either { signal, channels, best } => self.refusal(
                &format!("cannot tell whether {} is {}", signal.key(), self.name(channels)),
                &format!("choose with, for example, `{}`", self.option(&best.map())),
            ),
        }
    }

    fn no_words(&self, reading: &Reading, ticks: &Ticks) -> Error {
        let cause = if ticks.all.is_empty() {
            format!("the clock {} never rises", self.name(reading.sck))
        } else {
            let select = self.name(reading.cs);
            format!("the select {select} is high at every clock edge, so the panel hears nothing")
        };
        self.refusal(&cause, "check the probes, or name other channels with `--channels`")
    }

    /// Whether most transfers fit no size of word, and some pulse was seen in only one sample.
    fn misses_pulses(&self, reading: &Reading, ticks: &Ticks, resolution: Nanos) -> bool {
        let is_broken = |wiring| {
            let framing = Framing::new(ticks, reading.cs, reading.dc, wiring);
            framing.closed >= 4 && framing.fit() < 0.5
        };
        let has_single_sample = |pin| sampling::shortest_pulse(self.changes, pin) <= resolution;
        is_broken(Wiring::FourWire)
            && is_broken(Wiring::ThreeWire)
            && (has_single_sample(reading.sck) || has_single_sample(reading.sda))
    }

    fn with_reset_and_busy(&self, reading: &Reading, framing: &Framing<'_>) -> Map {
        // A wrong guess here would raise false errors, so a channel with a name of its own is left alone.
        let anonymous = names::matching(self.channels, |channel| names::is_anonymous(&channel.name));
        let candidates = |signal| match self.choices[signal] {
            choice if choice.is_settled() => 0,
            Choice::Named(mask) => mask,
            Choice::Open(mask) => mask & anonymous,
        };
        let mut map = reading.map();
        let free = (candidates(Signal::Rst) | candidates(Signal::Busy)) & !map.union();
        let alike = status::find(self.changes, framing, reading, free);
        for (signal, alike) in [(Signal::Rst, alike.reset), (Signal::Busy, alike.busy)] {
            let choice = self.choices[signal];
            let fitting = choice.mask() & alike;
            if choice.is_settled() {
                map[signal] = choice.mask();
            } else if fitting.is_power_of_two() {
                map[signal] = fitting;
            }
        }
        map
    }

    /// Where the names of two channels would do for a signal, says so. The board's own reset is often
    /// beside the panel's, so for reset and BUSY the one that behaves most like it is taken.
    fn weigh_rivals(
        &self,
        signal: Signal,
        map: &mut Map,
        reading: &Reading,
        framing: &Framing<'_>,
    ) -> Option<String> {
        let rivals = names::rivals(self.channels, signal, map[signal]) & !map.union();
        if rivals == 0 {
            return None;
        }
        let merit = |channel: Mask| match signal {
            Signal::Rst => status::wake_ups(self.changes, framing, reading, channel),
            Signal::Busy => Some(status::answers(self.changes, framing, reading, channel)),
            _ => None,
        };
        let candidates = rivals | map[signal];
        // Of equals the last is taken, which is the one with the more telling name.
        map[signal] = each(rivals).chain([map[signal]]).max_by_key(|&channel| merit(channel))?;
        let key = signal.key();
        Some(format!(
            "{key} could be {}; took {}, and `--channels {key}=NAME` chooses another",
            self.name(candidates),
            self.name(map[signal])
        ))
    }

    fn notes(&self, map: &Map, reading: &Reading) -> Vec<String> {
        let mut notes = Vec::new();
        if Signal::ALL.into_iter().any(|signal| map[signal] != 0 && !self.choices[signal].is_settled()) {
            notes.push(format!("guessed the channels from their signals: {}", self.option(map)));
        }
        if reading.cs == 0 {
            notes.push("found no chip select, so every clock edge is taken as the panel's".into());
        }
        for signal in [Signal::Rst, Signal::Busy] {
            let left = self.choices[signal].mask() & !map.union();
            if map[signal] == 0 && left != 0 {
                let key = signal.key();
                let left = self.name(left);
                notes.push(format!(
                    "found no {key} channel; if it is {left}, say so with `--channels {key}=NAME`"
                ));
            }
        }
        if self.edges.get(reading.sda) > self.edges.get(reading.sck) {
            notes.push(format!(
                "the data line {} moves more often than the clock {}; are they swapped?",
                self.name(reading.sda),
                self.name(reading.sck)
            ));
        }
        if reading.skipped > 0 {
            let bits = counted(reading.skipped as u64, "bit");
            notes.push(format!("the capture starts inside a word; left out the rest of it, {bits}"));
        }
        notes
    }
}
