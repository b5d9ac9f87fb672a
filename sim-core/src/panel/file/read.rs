//! Reads a panel file.

use super::entry::{Entry, Lines};
use super::keys::{SECTIONS, Section, Slot, TOP};
use super::{basis, forced, slips, waveforms};
use crate::base::error::{Error, Result};
use crate::base::text::quoted;
use crate::chip::Chip;
use crate::film::ink::Ink;
use crate::film::play::RefreshKind;
use crate::panel::{Panel, Profile, stand_in};
use toml::de::DeTable;

/// The newest version of the format.
const VERSION: f64 = 1.0;
/// Keys at the top of a file that are not in the key table.
const OTHER_KEYS: [&str; 6] = ["version", "extends", "basis", "defaults", "forced", "waveform"];
/// What a file that extends no panel must give.
const REQUIRED: [&str; 4] = ["name", "chip", "width", "height"];

/// The keys and sections at the top of a file.
struct File<'a> {
    entries: Vec<Entry<'a>>,
}

/// Reads the text of a panel file.
pub(in crate::panel) fn read(text: &str) -> Result<Profile> {
    let text = slips::mend(text);
    let lines = Lines::new(&text);
    let document = DeTable::parse(&text).map_err(|error| {
        let line = lines.of(error.span().map_or(0, |span| span.start));
        let source = text.lines().nth(line as usize - 1).unwrap_or_default().trim();
        Error::new(format!("{} in {}", error.message(), quoted(source))).at_line(line)
    })?;
    let file = File { entries: lines.entries(document.get_ref())? };
    file.profile()
}

impl<'a> File<'a> {
    fn find(&self, name: &str) -> Option<&Entry<'a>> {
        self.entries.iter().find(|entry| entry.name == name)
    }

    fn profile(&self) -> Result<Profile> {
        if self.entries.is_empty() {
            return Err(Error::new("the panel file is empty; `epdsim panels NAME` prints one to start from"));
        }
        self.check_version()?;
        let mut profile = self.starting_profile()?;
        let inherited_chip = profile.chip;
        self.store_plain_keys(&mut profile)?;
        self.check_required_keys()?;
        if profile.chip != inherited_chip {
            profile.defaults.clear();
        }
        if profile.ink.has_colour() {
            // Black and white glass that the file extends may have had one.
            profile.forced.retain(|forced| forced.kind != RefreshKind::Grey);
        }
        self.store_defaults(&mut profile)?;
        self.check_agreement(&profile)?;
        self.fill_otp(&mut profile)?;
        basis::read(&self.entries, &mut profile)?;
        Ok(profile)
    }

    fn check_version(&self) -> Result<()> {
        let Some(entry) = self.find("version") else { return Ok(()) };
        if entry.number(1.0..=f64::from(u32::MAX))? > VERSION {
            return Err(entry.error("this epdsim reads panel files of version 1; a newer one is needed"));
        }
        Ok(())
    }

    /// The panel that the file extends, less what identifies it; or else typical figures.
    fn starting_profile(&self) -> Result<Profile> {
        let Some(entry) = self.find("extends") else { return Ok(Profile::typical()) };
        let base = Panel::named(entry.text()?).map_err(|error| entry.error(error))?;
        Ok(Profile {
            aliases: Vec::new(),
            description: String::new(),
            inches: 0.0,
            evidence: format!("Figures not given here are those of the {}.", base.name()),
            ..base.profile().clone()
        })
    }

    fn store_plain_keys(&self, profile: &mut Profile) -> Result<()> {
        for entry in self.entries.iter().filter(|entry| !OTHER_KEYS.contains(&entry.name.as_str())) {
            match SECTIONS.iter().find(|section| section.name == entry.name) {
                Some(section) => {
                    for entry in entry.section()? {
                        store(&entry, section, profile)?;
                    }
                }
                None => store(entry, &TOP, profile)?,
            }
        }
        Ok(())
    }

    fn check_required_keys(&self) -> Result<()> {
        let missing = REQUIRED.into_iter().find(|name| self.find(name).is_none());
        match missing {
            Some(name) if self.find("extends").is_none() => Err(Error::new(format!(
                "key `{name}` is missing; give it, or `extends` with a built-in panel"
            ))),
            _ => Ok(()),
        }
    }

    fn store_defaults(&self, profile: &mut Profile) -> Result<()> {
        let Some(section) = self.find("defaults") else { return Ok(()) };
        for entry in section.section()? {
            let (opcode, bytes) = entry.register(profile.chip)?;
            profile.defaults.insert(opcode, bytes);
        }
        Ok(())
    }

    /// Designs the stand-ins, and adds the file's own waveforms after them.
    fn fill_otp(&self, profile: &mut Profile) -> Result<()> {
        if let Some(list) = self.find("forced") {
            profile.forced = forced::read(list, profile.ink)?;
        }
        let own = self.find("waveform");
        let own_count = own.map(Entry::sections).transpose()?.map_or(0, |sections| sections.len());
        let otp_sets = profile.chip.otp_sets().unwrap_or(usize::MAX);
        profile.stand_ins = stand_in::design(profile, otp_sets.saturating_sub(own_count));
        if profile.stand_ins.len() > otp_sets {
            let cause =
                format!("the stand-ins need {} sets, but OTP has {otp_sets}", profile.stand_ins.len());
            return Err(self.blame(&["forced", "stand_in", "chip"], &cause));
        }
        own.map_or(Ok(()), |list| waveforms::read(list, profile))
    }

    /// Checks what no single key can show.
    fn check_agreement(&self, profile: &Profile) -> Result<()> {
        let chip = profile.chip;
        if profile.name.is_empty() || profile.name.chars().any(char::is_control) {
            return Err(self.blame(&["name"], "must be one line of text"));
        }
        if profile.first_source + profile.width > chip.sources.into() {
            let cause = format!(
                "{} pixels from source {} need more than the {}'s {}",
                profile.width, profile.first_source, chip.name, chip.sources
            );
            return Err(self.blame(&["width", "first_source", "chip"], &cause));
        }
        if profile.height > chip.gates.into() {
            let cause =
                format!("{} lines need more than the {}'s {} gates", profile.height, chip.name, chip.gates);
            return Err(self.blame(&["height", "chip"], &cause));
        }
        if profile.min_c > profile.max_c || profile.min_supply_v > profile.max_supply_v {
            return Err(self.blame(&["limits"], "a minimum is above its maximum"));
        }
        Ok(())
    }

    /// An error at the first of `suspects` that the file gives.
    fn blame(&self, suspects: &[&str], cause: &str) -> Error {
        match suspects.iter().find_map(|key| self.find(key)) {
            Some(entry) => entry.error(cause),
            None => Error::new(cause),
        }
    }
}

/// Puts the value of one key of `section` into the profile.
fn store(entry: &Entry<'_>, section: &Section, profile: &mut Profile) -> Result<()> {
    let key = section.key(&entry.name).ok_or_else(|| misplaced(entry, section))?;
    match (key.slot)(profile) {
        Slot::Text(text) => *text = entry.text()?.into(),
        Slot::Names(names) => *names = entry.names()?,
        Slot::Flag(flag) => *flag = entry.flag()?,
        Slot::Count(count, range) => *count = entry.count(range)?,
        Slot::Number(number, range) => *number = entry.number(range)?,
        Slot::Millis(time) => *time = entry.millis()?,
        Slot::Chip(chip) => *chip = entry.choice(Chip::all(), |chip| chip.name.into())?,
        Slot::Ink(ink) => *ink = entry.choice(Ink::ALL, Ink::to_string)?,
    }
    Ok(())
}

/// The error for a key that `section` lacks.
fn misplaced(entry: &Entry<'_>, section: &Section) -> Error {
    if TOP.key(&entry.name).is_some() {
        return entry.error("belongs at the top of the file, before any [section]");
    }
    if let Some(home) = SECTIONS.iter().find(|other| other.key(&entry.name).is_some()) {
        return entry.error(format!("belongs in [{}]", home.name));
    }
    let keys = section.keys.iter().map(|key| key.name);
    let sections = SECTIONS.iter().map(|section| section.name);
    entry.unknown(keys.chain(sections).chain(OTHER_KEYS))
}
