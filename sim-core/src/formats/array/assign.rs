//! Which registers the bytes of each array belong in.

use super::Pasted;
use super::find::{Array, MIN_TABLE};
use crate::base::english::{counted, listed};
use crate::base::error::{Error, Result};
use crate::base::hex;
use crate::chip::ultrachip::op::{LUTBB, LUTBD, LUTBW, LUTC, LUTWB, LUTWW, PLL, PWR, VDCS};
use crate::chip::{Chip, Registers, Role};
use crate::panel::Panel;

/// The words that name each UltraChip register in drivers. The first is the one that we write.
pub const ULTRACHIP_NAMES: [(u8, &[&str]); 9] = [
    (LUTC, &["vcom", "vcomdc", "20", "c"]),
    (LUTWW, &["ww", "21"]),
    (LUTBW, &["bw", "kw", "22", "r", "red"]),
    (LUTWB, &["wb", "wk", "23", "w", "white"]),
    (LUTBB, &["bb", "kk", "24", "b", "k", "black"]),
    (LUTBD, &["bd", "25", "border"]),
    (PLL, &["pll"]),
    (PWR, &["pwr"]),
    (VDCS, &["vdcs"]),
];
/// The longest table of any UltraChip register.
const MAX_ULTRACHIP_TABLE: usize = 60;

/// The most bytes on one pasted `cmd` or `data` line, which is far more than any table has.
const MAX_LINE_BYTES: usize = 4096;

/// Arrays, each after the opcode of its register.
type Assigned = Vec<(u8, Array)>;

impl Pasted {
    fn new(array: &Array, blank: &Registers) -> Self {
        Self { name: array.name.clone(), line: array.line, registers: blank.clone(), notes: Vec::new() }
    }
}

/// The `cmd` and `data` lines of a trace, if the text begins with one.
pub fn commands(text: &str, blank: &Registers) -> Result<Option<Pasted>> {
    let mut sent: Vec<Array> = Vec::new();
    for (line, text) in (1..).zip(text.lines()) {
        let text = text.split('#').next().unwrap_or_default().trim();
        let (word, rest) = text.split_once(char::is_whitespace).unwrap_or((text, ""));
        let bytes = || hex::bytes(rest, MAX_LINE_BYTES).map_err(|error| error.at_line(line));
        match (word.to_ascii_lowercase().as_str(), sent.last_mut()) {
            ("cmd", _) if !rest.starts_with('=') => {
                sent.push(Array { name: String::new(), line, bytes: bytes()? })
            }
            ("data", Some(last)) => last.bytes.extend(bytes()?),
            ("", _) | (_, Some(_)) => {}
            (_, None) => return Ok(None),
        }
    }
    Ok(sent.first().map(|first| {
        let mut pasted = Pasted::new(first, blank);
        for (opcode, bytes) in sent.iter().filter_map(|command| command.bytes.split_first()) {
            pasted.registers.set(*opcode, bytes);
        }
        pasted
    }))
}

/// Why none of these arrays is a table for the chip.
fn no_table(arrays: &[Array], chip: &Chip, takes: &str) -> Error {
    let Some(longest) =
        arrays.iter().max_by_key(|array| array.bytes.len()).filter(|array| !array.bytes.is_empty())
    else {
        return Error::new("no array of bytes was found");
    };
    let suits = |panel: &Panel, array: &Array| {
        let other = panel.profile().chip;
        if other.has(Role::WholeTable) {
            other.table_lengths().contains(&array.bytes.len())
        } else {
            register_named(array).is_some()
        }
    };
    let other =
        arrays.iter().find_map(|array| Some((array, Panel::all().find(|panel| suits(panel, array))?)));
    let (array, advice) = other.map_or((longest, String::new()), |(array, panel)| {
        (array, format!("; it suits the {}, as in the {}", panel.chip(), panel.name()))
    });
    let has = counted(array.bytes.len() as u64, "byte");
    Error::new(format!("this array has {has}, but the {} takes {takes}{advice}", chip.name))
        .at_line(array.line)
}

/// For a chip that takes its whole table in one command.
pub fn whole_tables(mut arrays: Vec<Array>, blank: &Registers) -> Result<Vec<Pasted>> {
    let chip = blank.chip();
    let (table, whole) = chip.table_lengths().into_inner();
    // GxEPD2 keeps the opcode in front of its tables for the first generation.
    for array in &mut arrays {
        if array.bytes.len() == table + 1 && array.bytes.first().copied() == chip.opcode(Role::WholeTable) {
            array.bytes.remove(0);
        }
    }
    let fits = |chip: &Chip, array: &Array| chip.table_lengths().contains(&array.bytes.len());
    let is_foreign =
        |array: &Array| Chip::all().any(|other| other.has(Role::WholeTable) && fits(other, array));
    let is_near = |array: &Array| (table * 2 / 3..=table * 3 / 2).contains(&array.bytes.len());
    let is_table = |array: &Array| fits(chip, array) || is_near(array) && !is_foreign(array);
    if !arrays.iter().any(is_table) {
        return Err(no_table(&arrays, chip, &format!("{table}, or {whole} with its voltages")));
    }
    arrays.retain(is_table);
    let assign = |array: &Array| {
        let mut pasted = Pasted::new(array, blank);
        let len = array.bytes.len();
        let mut rest = &array.bytes[..if len > whole { table } else { len }];
        for opcode in chip.waveform_registers() {
            pasted.registers.set(opcode, rest);
            rest = rest.get(blank.get(opcode).len()..).unwrap_or_default();
        }
        if !fits(chip, array) {
            let fate = if len < table { "taken as zero" } else { "left out" };
            pasted.notes.push(format!(
                "it has {len} bytes, but the {}'s table has {table}; the rest are {fate}",
                chip.name
            ));
        }
        pasted
    };
    Ok(arrays.iter().map(assign).collect())
}

fn words(name: &str) -> impl Iterator<Item = String> {
    name.split(|c: char| !c.is_ascii_alphanumeric()).map(str::to_ascii_lowercase)
}

/// The register that one word of a name points to, after how weak a sign that word is.
fn register_in(word: &str) -> Option<(usize, u8)> {
    let word = word.trim_start_matches("lut");
    let stem = word.trim_end_matches(|c: char| c.is_ascii_digit());
    // `vcom0` and `ww1` are numbered; `21` and `r21` are opcodes.
    let word = if stem.is_empty() || stem == "r" && word.len() == 3 { &word[stem.len()..] } else { stem };
    ULTRACHIP_NAMES
        .iter()
        .find_map(|(opcode, names)| Some((names.iter().position(|name| *name == word)?, *opcode)))
}

/// What is left of a name without the words for its register.
fn family_name(name: &str) -> Vec<String> {
    words(name).filter(|word| register_in(word).is_none()).collect()
}

/// The register that an array's name points to, if its length suits.
fn register_named(array: &Array) -> Option<u8> {
    let (_, opcode) = words(&array.name).filter_map(|word| register_in(&word)).min()?;
    let is_table = (LUTC..=LUTBD).contains(&opcode);
    (if is_table { MIN_TABLE..=MAX_ULTRACHIP_TABLE } else { 1..=5 })
        .contains(&array.bytes.len())
        .then_some(opcode)
}

/// The five tables of 20h to 24h, if they have been joined into this array.
fn taken_apart(array: &Array, blank: &Registers) -> Option<Assigned> {
    let own = [LUTC, LUTWW, LUTBW, LUTWB, LUTBB].map(|opcode| blank.get(opcode).len());
    let layouts = [own, [44, 42, 42, 42, 42], [42; 5], [60; 5], [56, 42, 56, 56, 56], [56; 5]];
    let lengths = layouts.into_iter().find(|lengths| lengths.iter().sum::<usize>() == array.bytes.len())?;
    let mut bytes = array.bytes.iter().copied();
    let part =
        |len| Array { name: array.name.clone(), line: array.line, bytes: bytes.by_ref().take(len).collect() };
    Some((LUTC..).zip(lengths.map(part)).collect())
}

/// Each array with its register, and what was assumed if their names did not tell.
fn ultrachip_registers(arrays: Vec<Array>, blank: &Registers) -> Result<(Assigned, Option<&'static str>)> {
    if arrays.iter().filter_map(register_named).any(|opcode| (LUTC..=LUTBD).contains(&opcode)) {
        return Ok((
            arrays.into_iter().filter_map(|array| Some((register_named(&array)?, array))).collect(),
            None,
        ));
    }
    let in_order = Some("no names tell the tables apart, so they are taken in the order of 20h to 24h");
    let joined: Vec<_> = arrays.iter().filter_map(|array| taken_apart(array, blank)).flatten().collect();
    if !joined.is_empty() {
        return Ok((joined, in_order));
    }
    let is_table = |array: &Array| (MIN_TABLE..=MAX_ULTRACHIP_TABLE).contains(&array.bytes.len());
    let count = arrays.iter().filter(|array| is_table(array)).count();
    let (opcodes, note) = match count {
        0 => {
            let group = blank.chip().group_bytes().unwrap_or_default();
            let takes =
                format!("five tables, of {group} bytes a group and at most {} each", blank.get(LUTC).len());
            return Err(no_table(&arrays, blank.chip(), &takes));
        }
        1 => (LUTBW..=LUTBW, Some("its name does not say which table it is, so it is taken as that of 22h")),
        _ if count.is_multiple_of(5) => (LUTC..=LUTBB, in_order),
        _ => {
            return Err(Error::new(format!(
                "cannot tell which of the {count} arrays is which; put vcom, ww, bw, wb or bb in each name"
            )));
        }
    };
    Ok((opcodes.cycle().zip(arrays.into_iter().filter(is_table)).collect(), note))
}

/// For a chip with one command for each row of its table.
pub fn row_tables(arrays: Vec<Array>, blank: &Registers) -> Result<Vec<Pasted>> {
    let (arrays, assumed) = ultrachip_registers(arrays, blank)?;
    let mut sets: Vec<(Pasted, Vec<u8>)> = Vec::new();
    for (opcode, array) in arrays {
        // It joins the waveform whose names are like its own, or else the last, if that has room.
        let has_room = |(_, given): &(Pasted, Vec<u8>)| !given.contains(&opcode);
        let own = family_name(&array.name);
        let alike = sets.iter().rposition(|set| has_room(set) && family_name(&set.0.name) == own);
        let place = alike.unwrap_or(sets.len() - usize::from(sets.last().is_some_and(has_room)));
        if place == sets.len() {
            sets.push((Pasted::new(&array, blank), Vec::new()));
        }
        let (pasted, given) = &mut sets[place];
        given.push(opcode);
        pasted.registers.set(opcode, &array.bytes);
        let room = blank.get(opcode).len();
        if array.bytes.iter().skip(room).any(|&byte| byte != 0) {
            let chip = blank.chip().name;
            let len = array.bytes.len();
            pasted.notes.push(format!("the {chip} keeps only {room} of the {len} bytes for {opcode:02X}h"));
        }
    }
    let finish = |(mut pasted, given): (Pasted, Vec<u8>)| {
        pasted.notes.extend(assumed.map(String::from));
        let missing: Vec<_> = (LUTC..=LUTBB)
            .filter(|opcode| !given.contains(opcode))
            .map(|opcode| format!("{opcode:02X}h"))
            .collect();
        if !missing.is_empty() {
            pasted
                .notes
                .push(format!("no array was found for {}, which rest at 0 V", listed(&missing, "and")));
        }
        pasted
    };
    Ok(sets.into_iter().map(finish).collect())
}
