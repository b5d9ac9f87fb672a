//! Reads a panel file.

use super::keys::{CELSIUS, Key, MILLIS, SECTIONS, Slot};
use super::{OtpSet, Panel, Profile, stand_in};
use crate::base::english::listed;
use crate::base::error::{Error, Result, nearest};
use crate::base::text::quoted;
use crate::base::time::Nanos;
use crate::chip::{Chip, Takes};
use crate::film::ink::Ink;
use crate::film::play::TableSource;
use std::collections::BTreeMap;
use std::ops::RangeInclusive;
use toml::Spanned;
use toml::de::{DeTable, DeValue};

/// The most `[[waveform]]` entries that an UltraChip panel may have; Solomon OTP sets its own limit.
const MAX_WAVEFORMS: usize = 64;

/// Keys at the top of a file that are not in the key table.
const OTHER_KEYS: [&str; 4] = ["version", "extends", "defaults", "waveform"];

/// One key with its value. Keys are compared in lower case.
struct Entry<'a> {
    name: String,
    line: u64,
    value: &'a DeValue<'a>,
}

impl<'a> Entry<'a> {
    fn error(&self, cause: impl std::fmt::Display) -> Error {
        Error::new(format!("key {}: {cause}", quoted(&self.name))).at_line(self.line)
    }

    fn expected(&self, what: &str) -> Error {
        self.error(format!("expected {what}, found {}", self.value.type_str()))
    }

    fn unknown(&self, known: impl IntoIterator<Item = &'a str>) -> Error {
        let advice =
            nearest(&self.name, known).map_or_else(String::new, |name| format!("; did you mean `{name}`?"));
        self.error(format!("no such key here{advice}"))
    }

    fn text(&self) -> Result<&'a str> {
        let text = self.value.as_str().ok_or_else(|| self.expected("text in quotes"))?;
        Ok(text.trim())
    }

    fn number(&self, range: RangeInclusive<f64>) -> Result<f64> {
        let number = match self.value {
            DeValue::Integer(integer) => {
                i64::from_str_radix(integer.as_str(), integer.radix()).ok().map(|n| n as f64)
            }
            DeValue::Float(float) => float.as_str().parse().ok(),
            _ => return Err(self.expected("a number")),
        };
        let limits = || self.error(format!("must be from {} to {}", range.start(), range.end()));
        number.filter(|number| range.contains(number)).ok_or_else(limits)
    }

    fn choice<T: Copy>(&self, choices: &[(String, T)]) -> Result<T> {
        let text = self.text()?;
        let found = choices.iter().find(|(name, _)| name.eq_ignore_ascii_case(text));
        let names: Vec<_> = choices.iter().map(|(name, _)| name).collect();
        found
            .map(|found| found.1)
            .ok_or_else(|| self.error(format!("{} is not {}", quoted(text), listed(&names, "or"))))
    }

    /// A key that is an opcode, with the bytes of that register.
    fn register(&self, chip: &Chip) -> Result<(u8, Vec<u8>)> {
        let digits = self.name.trim_start_matches("0x").trim_end_matches('h');
        let opcode =
            u8::from_str_radix(digits, 16).map_err(|_| self.error("expected a register's opcode in hex"))?;
        let command = chip
            .command(opcode)
            .filter(|command| matches!(command.takes, Takes::Setting(_) | Takes::Table(_)));
        let command = command.ok_or_else(|| self.error(format!("the {} has no such register", chip.name)))?;
        let bytes =
            crate::base::hex::bytes(self.text()?, command.stored_len()).map_err(|error| self.error(error))?;
        Ok((opcode, bytes))
    }

    fn store(&self, slot: Slot<'_>) -> Result<()> {
        match slot {
            Slot::Text(text) => *text = self.text()?.into(),
            Slot::Names(names) => {
                let items = self.value.as_array().ok_or_else(|| self.expected("a list of names"))?;
                let name = |item: &Spanned<DeValue<'_>>| item.get_ref().as_str().map(String::from);
                *names = items
                    .iter()
                    .map(name)
                    .collect::<Option<_>>()
                    .ok_or_else(|| self.error("names go in quotes"))?;
            }
            Slot::Flag(flag) => *flag = self.value.as_bool().ok_or_else(|| self.expected("true or false"))?,
            Slot::Count(count, range) => {
                let number = Some(self.number(range)?).filter(|number| number.fract() == 0.0);
                *count = number.ok_or_else(|| self.error("must be a whole number"))? as u32;
            }
            Slot::Number(number, range) => *number = self.number(range)?,
            Slot::Millis(time) => *time = Nanos::from_secs_f64(self.number(MILLIS)? / 1e3),
            Slot::Chip(chip) => {
                let chips: Vec<_> = Chip::all().map(|chip| (chip.name.into(), chip)).collect();
                *chip = self.choice(&chips)?;
            }
            Slot::Ink(ink) => *ink = self.choice(&Ink::ALL.map(|ink| (ink.to_string(), ink)))?,
        }
        Ok(())
    }
}

/// Where each line of the text starts.
struct Lines(Vec<usize>);

impl Lines {
    fn of(&self, offset: usize) -> u64 {
        self.0.partition_point(|&start| start <= offset) as u64
    }

    fn entries<'a>(&self, table: &'a DeTable<'a>) -> Result<Vec<Entry<'a>>> {
        let mut entries = BTreeMap::new();
        for (key, value) in table {
            let (name, line) = (key.get_ref().to_lowercase().replace('-', "_"), self.of(key.span().start));
            if let Some(twin) = entries.insert(name.clone(), Entry { name, line, value: value.get_ref() }) {
                return Err(twin.error("is given twice"));
            }
        }
        let mut entries: Vec<_> = entries.into_values().collect();
        entries.sort_by_key(|entry| entry.line);
        Ok(entries)
    }

    fn section<'a>(&self, entry: &Entry<'a>) -> Result<Vec<Entry<'a>>> {
        self.entries(entry.value.as_table().ok_or_else(|| entry.expected("a [section]"))?)
    }
}

/// A line pasted from a web page has no-break spaces, which TOML allows only inside quotes.
fn plain_spaces(line: &str) -> String {
    const QUOTES: [char; 2] = ['"', '\''];
    let quoted = line.find(QUOTES).unwrap_or(line.len())..line.rfind(QUOTES).unwrap_or_default();
    line.char_indices().map(|(at, c)| if c == '\u{a0}' && !quoted.contains(&at) { ' ' } else { c }).collect()
}

/// Mends what people type but TOML forbids: `0,75` and `TRUE`.
fn tolerate(line: &str) -> String {
    let Some((key, rest)) = line.split_once('=') else { return line.into() };
    let value = rest.split('#').next().unwrap_or_default().trim();
    let mended = value.replacen(',', ".", 1).to_lowercase();
    let is_decimal = value.contains(',') && mended.parse::<f64>().is_ok() && !value.ends_with(',');
    // `3,000` could be three or three thousand, so it stays an error.
    let is_ambiguous =
        value.split_once(',').is_some_and(|(whole, fraction)| fraction.len() == 3 && whole != "0");
    if (is_decimal && !is_ambiguous) || mended.parse::<bool>().is_ok() {
        format!("{key}= {mended}")
    } else {
        line.into()
    }
}

pub(super) fn read(text: &str) -> Result<Profile> {
    let mended = text.trim_start_matches('\u{feff}').lines().map(|line| tolerate(&plain_spaces(line)));
    let text = mended.collect::<Vec<_>>().join("\n");
    let lines = Lines([0].into_iter().chain(text.match_indices('\n').map(|(at, _)| at + 1)).collect());
    let document = DeTable::parse(&text).map_err(|error| {
        let line = lines.of(error.span().map_or(0, |span| span.start));
        let source = text.lines().nth(line as usize - 1).unwrap_or_default().trim();
        Error::new(format!("{} in {}", error.message(), quoted(source))).at_line(line)
    })?;
    let top = lines.entries(document.get_ref())?;
    if top.is_empty() {
        return Err(Error::new("the panel file is empty; `epdsim panels NAME` prints one to start from"));
    }
    let find = |name: &str| top.iter().find(|entry| entry.name == name);
    if let Some(entry) = find("version")
        && entry.number(1.0..=f64::from(u32::MAX))? > 1.0
    {
        return Err(entry.error("this epdsim reads panel files of version 1; a newer one is needed"));
    }
    let mut profile = match find("extends") {
        Some(entry) => inherit(Panel::named(entry.text()?).map_err(|error| entry.error(error))?.profile()),
        None => Profile::typical(),
    };
    let required: &[&str] =
        if find("extends").is_some() { &[] } else { &["name", "chip", "width", "height"] };
    let inherited_chip = profile.chip;
    for entry in top.iter().filter(|entry| !OTHER_KEYS.contains(&&*entry.name)) {
        match SECTIONS[1..].iter().find(|(section, _)| *section == entry.name) {
            Some((_, keys)) => {
                lines.section(entry)?.iter().try_for_each(|entry| store(entry, keys, &mut profile))?
            }
            None => store(entry, SECTIONS[0].1, &mut profile)?,
        }
    }
    if let Some(missing) = required.iter().find(|name| find(name).is_none()) {
        return Err(Error::new(format!(
            "key `{missing}` is missing; give it, or `extends` with a built-in panel"
        )));
    }
    if profile.chip != inherited_chip {
        profile.defaults.clear();
    }
    for entry in find("defaults").map(|entry| lines.section(entry)).transpose()?.unwrap_or_default() {
        let (opcode, bytes) = entry.register(profile.chip)?;
        profile.defaults.insert(opcode, bytes);
    }
    if let Err((keys, cause)) = check(&profile) {
        return Err(keys
            .iter()
            .find_map(|key| find(key))
            .map_or_else(|| Error::new(&cause), |entry| entry.error(&cause)));
    }
    profile.stand_ins = stand_in::design(&profile);
    if let Some(entry) = find("waveform") {
        read_waveforms(entry, &lines, &mut profile)?;
    }
    Ok(profile)
}

/// A built-in panel, less what identifies it.
fn inherit(base: &Profile) -> Profile {
    let evidence = format!("Figures not given here are those of the {}.", base.name);
    Profile { aliases: Vec::new(), description: String::new(), evidence, ..base.clone() }
}

fn store(entry: &Entry<'_>, keys: &[Key], profile: &mut Profile) -> Result<()> {
    if let Some(key) = keys.iter().find(|key| key.name == entry.name) {
        return entry.store((key.slot)(profile));
    }
    Err(match SECTIONS.iter().find(|(_, keys)| keys.iter().any(|key| key.name == entry.name)) {
        Some(("", _)) => entry.error("belongs at the top of the file, before any [section]"),
        Some((section, _)) => entry.error(format!("belongs in [{section}]")),
        None => {
            let sections = SECTIONS[1..].iter().map(|section| section.0).chain(OTHER_KEYS);
            entry.unknown(keys.iter().map(|key| key.name).chain(sections))
        }
    })
}

/// What no single key can show, with the keys that may be to blame.
fn check(profile: &Profile) -> Result<(), (&'static [&'static str], String)> {
    let Chip { name, sources, gates, .. } = *profile.chip;
    if profile.name.is_empty() || profile.name.chars().any(char::is_control) {
        Err((&["name"], "must be one line of text".into()))
    } else if profile.first_source + profile.width > sources.into() {
        let cause = format!(
            "{} pixels from source {} need more than the {name}'s {sources}",
            profile.width, profile.first_source
        );
        Err((&["width", "first_source", "chip"], cause))
    } else if profile.height > gates.into() {
        Err((
            &["height", "chip"],
            format!("{} lines need more than the {name}'s {gates} gates", profile.height),
        ))
    } else if profile.min_c > profile.max_c || profile.min_supply_v > profile.max_supply_v {
        Err((&["limits"], "a minimum is above its maximum".into()))
    } else {
        Ok(())
    }
}

fn read_waveforms(list: &Entry<'_>, lines: &Lines, profile: &mut Profile) -> Result<()> {
    let items = list.value.as_array().ok_or_else(|| list.expected("[[waveform]] with two brackets"))?;
    let room = profile.chip.otp_sets().map_or(MAX_WAVEFORMS, |sets| sets - profile.stand_ins.len());
    let has_modes = profile.chip.has_display_modes();
    if items.len() > room {
        return Err(list.error(format!("{} are given, but OTP has room for {room}", items.len())));
    }
    for item in items {
        let item =
            Entry { name: list.name.clone(), line: lines.of(item.span().start), value: item.get_ref() };
        let named = |name: &str| TableSource::Otp { name: name.into(), stand_in: false };
        let (above_c, up_to_c) = CELSIUS.into_inner();
        let mut set = OtpSet {
            source: named("unnamed"),
            mode_2: false,
            above_c,
            up_to_c,
            registers: profile.registers(),
        };
        for entry in lines.section(&item)? {
            match &*entry.name {
                "name" => set.source = named(entry.text()?),
                "mode" => set.mode_2 = entry.number(1.0..=if has_modes { 2.0 } else { 1.0 })? > 1.0,
                "above_c" => set.above_c = entry.number(CELSIUS)?,
                "up_to_c" => set.up_to_c = entry.number(CELSIUS)?,
                name if name.len() > 4 || !name.starts_with(|c: char| c.is_ascii_digit()) => {
                    return Err(entry.unknown(["name", "mode", "above_c", "up_to_c"]));
                }
                _ => {
                    let (opcode, bytes) = entry.register(profile.chip)?;
                    if !profile.chip.waveform_registers().contains(&opcode) {
                        return Err(entry.error("is not one of the registers that a waveform in OTP sets"));
                    }
                    set.registers.set(opcode, &bytes);
                }
            }
        }
        if set.above_c >= set.up_to_c {
            return Err(item.error("`above_c` must be below `up_to_c`"));
        }
        if !set.registers.waveform().drives() {
            return Err(item
                .error("its table drives nothing; give it under its opcode, as in `32 = \"80 66 00*10\"`"));
        }
        profile.waveforms.push(set);
    }
    Ok(())
}

#[cfg(test)]
mod tests {
    #[test]
    fn no_break_spaces_count_as_spaces_except_in_text() {
        let text = "extends~=~'GDEY029T94'~\n~\n~width =~8~# px\nname = 'a~b'".replace('~', "\u{a0}");
        let profile = super::read(&text).unwrap();
        assert_eq!((profile.width, &*profile.name), (8, "a\u{a0}b"));
    }
}
