//! Telling a command that was sent as data: surplus bytes that parse as a command of this chip.

use crate::bus::Cause;
use crate::chip::{Chip, Role, Takes};
use crate::controller::{Seam, Transfer};

/// Fewer bytes than this after a RAM or table opcode are taken for chance.
const LEAST_BULK: u64 = 5;

#[derive(Clone, Copy, Debug)]
pub struct Swallowed {
    pub opcode: u8,
    /// Where its opcode was sent.
    pub cause: Cause,
}

/// Whether this chip or a sister takes so many bytes after an opcode. Drivers mix sisters' lengths.
fn family_accepts(chip: &Chip, opcode: u8, count: u64) -> bool {
    let sisters = Chip::all().filter(|other| other.is_sister_of(chip));
    sisters.filter_map(|other| other.command(opcode)).any(|command| command.accepts(count))
}

/// Whether the data from `offset` on, which starts with `opcode`, reads as one command or several.
fn parses(chip: &Chip, sent: &Transfer, offset: u64, opcode: u8) -> bool {
    let Some(command) = chip.command(opcode) else { return false };
    let rest = sent.count - offset - 1;
    match command.takes {
        Takes::Ram(_) => rest >= LEAST_BULK,
        Takes::Table(len) => (LEAST_BULK..=2 * len as u64).contains(&rest),
        Takes::Reply(_) => rest == 0,
        _ if family_accepts(chip, opcode, rest) => true,
        _ => {
            let next = offset + 1 + command.stored_len() as u64;
            sent.bytes.get(next as usize).is_some_and(|&opcode| parses(chip, sent, next, opcode))
        }
    }
}

/// Surplus pixels or table bytes are mostly 00h and FFh, which some chips also have as opcodes.
fn is_padding(sent: &Transfer, offset: u64, opcode: u8) -> bool {
    let rest = sent.bytes.get(offset as usize..).unwrap_or_default();
    matches!(opcode, 0x00 | 0xFF) && rest.iter().all(|&byte| byte == opcode)
}

/// The places where a short command's own data could have ended: where it was complete, and then anywhere. Only
/// the bytes decide, so that a recording gives what the live run gave; the seams say where each came from.
fn ends_of_parameters(chip: &Chip, sent: &Transfer) -> Vec<Seam> {
    let command = sent.opcode.and_then(|opcode| chip.command(opcode));
    let is_setting =
        command.is_some_and(|command| matches!(command.takes, Takes::Setting(_) | Takes::Parameters(_)));
    let stored = command.map_or(0, |command| command.stored_len() as u64);
    let is_complete = |offset| sent.opcode.map_or(offset == 0, |opcode| family_accepts(chip, opcode, offset));
    let offsets = 0..sent.bytes.len() as u64;
    let short = offsets.clone().filter(|&offset| is_setting && offset > 0 && offset + 1 == stored);
    let end_at = |offset: u64| {
        let seam = sent.seams.iter().rfind(|seam| seam.offset <= offset)?;
        Some(Seam { offset, cause: Cause { opcode: Some(sent.bytes[offset as usize]), ..seam.cause } })
    };
    let mut complete: Vec<u64> = offsets.filter(|&offset| is_complete(offset)).collect();
    // This chip's own length comes first: at a sister's shorter one, a table's zeros would read as commands.
    complete.sort_by_key(|&offset| offset != stored);
    complete.into_iter().chain(short).filter_map(end_at).collect()
}

/// Vendors' arrays end with the values of other registers, and each chip's table has its own length.
fn is_some_table(chip: &Chip, sent: &Transfer) -> bool {
    let has_length =
        |other: &Chip| other.has(Role::WholeTable) && *other.table_lengths().end() as u64 == sent.count;
    sent.opcode == chip.opcode(Role::WholeTable) && sent.opcode.is_some() && Chip::all().any(has_length)
}

pub(super) fn find(chip: &Chip, sent: &Transfer) -> Option<Swallowed> {
    if sent.seams.is_empty() {
        return None;
    }
    let command = sent.opcode.and_then(|opcode| chip.command(opcode));
    let ends = match command.map(|command| command.takes) {
        Some(Takes::Ram(_)) => sent.seams.clone(),
        Some(Takes::Reply(_)) => return None,
        _ if command.is_some_and(|command| sent.count <= command.stored_len() as u64) => return None,
        Some(Takes::Table(_)) | None
            if sent.opcode.is_some_and(|opcode| family_accepts(chip, opcode, sent.count)) =>
        {
            return None;
        }
        Some(Takes::Unmodelled) => return None,
        _ if is_some_table(chip, sent) => return None,
        _ => ends_of_parameters(chip, sent),
    };
    let is_write = command.is_some_and(|command| matches!(command.takes, Takes::Ram(_)));
    // A write that just fills a window larger than the glass has no surplus.
    if is_write && ends.iter().any(|end| end.offset > 0 && sent.count.is_multiple_of(end.offset)) {
        return None;
    }
    ends.into_iter().find_map(|Seam { offset, cause }| {
        let opcode = cause.opcode?;
        let is_command = !is_padding(sent, offset, opcode) && parses(chip, sent, offset, opcode);
        is_command.then_some(Swallowed { opcode, cause })
    })
}
