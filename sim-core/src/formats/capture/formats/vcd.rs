//! Value change dumps (IEEE 1364), as sigrok, Wokwi and HDL simulators write them. Only variables
//! of one bit are channels.

use std::collections::HashMap;

use crate::base::error::{Error, Result};
use crate::base::text::{Lines, quoted, scaled_decimal};
use crate::base::time::Nanos;
use crate::formats::capture::changes::{
    BATCH, Change, Changes, Channel, Levels, MAX_CHANNELS, Mask, SampleRate, Sampling, Timeline,
};
use crate::formats::capture::names;
use crate::formats::source::{Channels, Stream};
use crate::formats::vcd::CREATOR;

/// The most words of a declaration that are kept; the rest of a long comment is passed over.
const MAX_WORDS: usize = 64;

/// The most scopes that are kept in a variable's full name, and the most characters of each.
const MAX_SCOPE: usize = 32;

const FEMTOS_PER_NANO: i128 = 1_000_000;

/// The file as words between white space, wherever its lines break.
struct Tokens {
    lines: Lines<Stream>,
    line: String,
    at: usize,
}

impl Tokens {
    fn next(&mut self) -> Result<Option<&str>> {
        loop {
            let rest = &self.line.as_bytes()[self.at..];
            if let Some(gap) = rest.iter().position(|byte| !byte.is_ascii_whitespace()) {
                let start = self.at + gap;
                self.at = start + rest[gap..].iter().take_while(|byte| !byte.is_ascii_whitespace()).count();
                return Ok(Some(&self.line[start..self.at]));
            }
            let Some(line) = self.lines.next_line()? else { return Ok(None) };
            line.clone_into(&mut self.line);
            self.at = 0;
        }
    }

    fn until_end(&mut self) -> Result<Vec<String>> {
        let mut words = Vec::new();
        loop {
            match self.next()? {
                None => return Err(Error::new("the file is cut short: `$end` is missing")),
                Some(word) if word.eq_ignore_ascii_case("$end") => return Ok(words),
                Some(word) if words.len() < MAX_WORDS => {
                    words.extend(word.split_whitespace().map(String::from))
                }
                Some(_) => {}
            }
        }
    }
}

/// What stands before `$enddefinitions`.
#[derive(Default)]
struct Definitions {
    step_femtos: Option<i128>,
    rate: Option<SampleRate>,
    /// The text of `$version`, if we wrote the file.
    ours: Option<String>,
    /// Every identifier, with its place in `wires` if it has one bit.
    identifiers: HashMap<String, Option<usize>>,
    wires: Vec<Channel>,
}

impl Definitions {
    fn read(tokens: &mut Tokens) -> Result<Self> {
        let mut found = Self::default();
        let mut scopes = Vec::new();
        loop {
            let cut_short = || Error::new("the file is cut short: `$enddefinitions` is missing");
            let keyword = tokens.next()?.ok_or_else(cut_short)?.to_lowercase();
            // sigrok-cli can put a line of its own first.
            if !keyword.starts_with('$') {
                continue;
            }
            let words = tokens.until_end()?;
            match &*keyword {
                "$enddefinitions" => return Ok(found),
                "$timescale" => found.step_femtos = Some(timescale(&words.concat())?),
                "$scope" => {
                    scopes.push(words.last().map_or("", |name| name).chars().take(MAX_SCOPE).collect())
                }
                "$upscope" => drop(scopes.pop()),
                "$var" => found.declare(&words, &scopes[scopes.len().saturating_sub(MAX_SCOPE)..])?,
                "$version" if words.first().is_some_and(|word| word == CREATOR) => {
                    found.ours = words.last().cloned()
                }
                // "Acquisition with 5/8 channels at 24 MHz", from sigrok and DSView.
                "$comment" if words.windows(2).any(|pair| pair == ["channels", "at"]) => {
                    let rate = words.rsplit(|word| word == "at").next().unwrap_or_default();
                    let rate = rate.get(..2).unwrap_or(rate);
                    found.rate = SampleRate::parse(&rate.concat()).ok();
                }
                _ => {}
            }
        }
    }

    fn declare(&mut self, words: &[String], scopes: &[String]) -> Result<()> {
        let [kind, width, identifier, name @ ..] = words else {
            return Err(Error::new("`$var` needs a type, a width, an identifier and a name"));
        };
        let name = name.join(" ");
        let is_wire =
            width == "1" && !["real", "event", "string", "parameter"].contains(&&*kind.to_lowercase());
        let place = *self.identifiers.entry(identifier.clone()).or_insert_with(|| {
            is_wire.then(|| {
                self.wires.push(Channel::new(0, &name));
                self.wires.len() - 1
            })
        });
        if let Some(wire) = place.map(|place| &mut self.wires[place]) {
            // A simulator lists a net once for each module that it enters, under that module's name for it.
            wire.aliases.extend([format!("{}.{name}", scopes.join(".")), name.clone()]);
            if names::signal_of(&wire.name).is_none() && names::signal_of(&name).is_some() {
                wire.name = name;
            }
        }
        Ok(())
    }

    /// Gives a bit to each wire. Where there are too many, those that were asked for or have a
    /// telling name come first.
    fn choose_channels(&mut self, asked: &Channels) -> Vec<Channel> {
        let mut order: Vec<usize> = (0..self.wires.len()).collect();
        if order.len() > MAX_CHANNELS {
            order.sort_by_cached_key(|&place| {
                let wire = &self.wires[place];
                (
                    !asked.values().any(|name| names::answers_to(wire, name)),
                    names::signal_of(&wire.name).is_none(),
                )
            });
        }
        for (bit, &place) in order.iter().enumerate() {
            self.wires[place].mask = if bit < MAX_CHANNELS { 1 << bit } else { 0 };
        }
        let chosen = || self.wires.iter().filter(|wire| wire.mask != 0);
        let distinct = |wire: &Channel| match chosen().filter(|other| other.name == wire.name).count() {
            1 => wire.clone(),
            _ => Channel { name: wire.aliases[0].clone(), ..wire.clone() },
        };
        chosen().map(distinct).collect()
    }
}

/// The size of a time step, in femtoseconds.
fn timescale(text: &str) -> Result<i128> {
    let units = [("fs", 0), ("ps", 3), ("ns", 6), ("us", 9), ("ms", 12), ("s", 15)];
    let lower = text.to_lowercase();
    let step = units.iter().find_map(|(unit, power)| scaled_decimal(lower.strip_suffix(unit)?, *power));
    step.filter(|femtos| (1..=i64::MAX.into()).contains(femtos))
        .ok_or_else(|| Error::new(format!("expected a time scale such as `1 ns`, found {}", quoted(text))))
}

pub fn open(source: Stream, asked: &Channels) -> Result<Levels> {
    let mut tokens = Tokens { lines: Lines::new(source)?, line: String::new(), at: 0 };
    let mut found = Definitions::read(&mut tokens).map_err(|error| error.at_line(tokens.lines.number()))?;
    let step_femtos = found.step_femtos.ok_or_else(|| Error::new("the file has no `$timescale`"))?;
    let channels = found.choose_channels(asked);
    let step = Nanos((step_femtos / FEMTOS_PER_NANO).max(1) as u64);
    let sampling = match found.rate {
        _ if found.ours.is_some() => Sampling::Exact,
        Some(rate) if rate.resolution() >= step => Sampling::Rate(rate),
        _ => Sampling::Steps(step),
    };
    let mask = |place: Option<usize>| place.map_or(0, |place| found.wires[place].mask);
    let masks =
        found.identifiers.iter().map(|(identifier, place)| (identifier.clone(), mask(*place))).collect();
    // A wire that is not driven yet counts as high: deselected, and out of reset.
    let dump = Dump {
        tokens,
        masks,
        step_femtos,
        timeline: Timeline::default(),
        now: None,
        levels: Mask::MAX,
        unseen: 0,
    };
    let wiring = found.ours.and_then(|last_word| last_word.parse().ok());
    Ok(Levels { wiring, ..Levels::new(channels, sampling, dump) })
}

struct Dump {
    tokens: Tokens,
    masks: HashMap<String, Mask>,
    step_femtos: i128,
    timeline: Timeline,
    /// The time whose changes are being read, in the file's steps and in the run.
    now: Option<(u64, Nanos)>,
    levels: Mask,
    /// Every channel between `$dumpoff` and `$dumpon`, and otherwise none.
    unseen: Mask,
}

impl Dump {
    /// Reads one item; false at the end of the file.
    fn step(&mut self, out: &mut Vec<Change>) -> Result<bool> {
        let Some(token) = self.tokens.next()? else {
            out.extend(self.now.map(|(_, at)| Change { at, levels: self.levels, unseen: self.unseen }));
            return Ok(false);
        };
        let unexpected =
            || Error::new(format!("expected a time or a change of value, found {}", quoted(token)));
        let (level, identifier) = match token.as_bytes() {
            [b'#', ..] => {
                let steps: u64 = token[1..].parse().map_err(|_| unexpected())?;
                let nanos = (i128::from(steps) * self.step_femtos + FEMTOS_PER_NANO / 2) / FEMTOS_PER_NANO;
                let before = self.now.replace((steps, self.timeline.place(nanos)?));
                let before = before.filter(|(earlier, _)| *earlier != steps);
                out.extend(before.map(|(_, at)| Change { at, levels: self.levels, unseen: self.unseen }));
                return Ok(true);
            }
            [b'$', ..] => {
                match &*token.to_ascii_lowercase() {
                    "$comment" => drop(self.tokens.until_end()?),
                    "$dumpoff" => self.unseen = Mask::MAX,
                    "$dumpon" => self.unseen = 0,
                    _ => {}
                }
                return Ok(true);
            }
            // Vectors, reals and strings have a space before their identifier.
            [b'b' | b'B' | b'r' | b'R' | b's' | b'S', ..] => {
                (token.bytes().last(), self.tokens.next()?.unwrap_or_default())
            }
            [level, _, ..] if b"01xXzZuUwWhHlL-".contains(level) => (Some(*level), &token[1..]),
            _ => return Err(unexpected()),
        };
        let undeclared = || Error::new(format!("no `$var` declares the identifier {}", quoted(identifier)));
        let mask = self.masks.get(identifier).ok_or_else(undeclared)?;
        match level {
            Some(b'1' | b'h' | b'H') => self.levels |= mask,
            Some(b'0' | b'l' | b'L') => self.levels &= !mask,
            // An unknown or floating wire keeps its level.
            _ => {}
        }
        Ok(true)
    }
}

impl Changes for Dump {
    fn read(&mut self, out: &mut Vec<Change>) -> Result<bool> {
        for _ in 0..BATCH {
            if !self.step(out).map_err(|error| error.at_line(self.tokens.lines.number()))? {
                return Ok(false);
            }
        }
        Ok(true)
    }
}
