//! Coordinates that were sent in the wrong unit, or with their bytes swapped.

use crate::chip::Role;
use crate::controller::{Address, Axis, ByteOrder, Edge, RamWrite, WindowSource, WriteWindow};
use crate::rules::watch::Run;

/// No chip counts lines with fewer than nine bits.
const LEAST_LINE_RANGE: u16 = 512;

/// The coordinates in a Solomon window or counter register, if the host has set it.
fn sent_to(role: Role, run: &Run<'_>) -> Vec<Address> {
    let Some(opcode) = run.chip.opcode(role).filter(|_| run.set_by(role).is_some()) else {
        return Vec::new();
    };
    let bytes = run.registers.get(opcode);
    let axis = if matches!(role, Role::WindowX | Role::CounterX) { Axis::X } else { Axis::Y };
    let read = |edge, bytes| Address::read(opcode, axis, edge, bytes, ByteOrder::LowFirst);
    if matches!(role, Role::CounterX | Role::CounterY) {
        return vec![read(Edge::Start, bytes)];
    }
    let (start, end) = bytes.split_at(bytes.len() / 2);
    vec![read(Edge::Start, start), read(Edge::End, end)]
}

/// A line address with bits in its high byte that the chip ignores.
pub fn with_stray_bits(run: &Run<'_>) -> Option<Address> {
    let range = run.chip.ram_lines().next_power_of_two().max(LEAST_LINE_RANGE);
    let mut lines = [Role::WindowY, Role::CounterY].into_iter().flat_map(|role| sent_to(role, run));
    lines.find(|address| address.sent >= range)
}

/// Advice for a coordinate that lies past RAM, and would fit with its two bytes swapped.
pub fn if_swapped(address: &Address, run: &Run<'_>) -> Option<String> {
    let (limit, what) = match address.axis {
        Axis::X => (run.chip.sources, "column"),
        Axis::Y => (run.chip.ram_lines(), "line"),
    };
    let swapped = address.sent.swap_bytes();
    if address.sent <= limit || swapped > limit {
        return None;
    }
    let first = match address.order? {
        ByteOrder::LowFirst => "low",
        ByteOrder::HighFirst => "high",
    };
    Some(format!(
        "{what} {} would fit with its two bytes swapped, as {swapped}: {:02X}h takes the {first} byte first",
        address.sent, address.opcode
    ))
}

/// Whether a coordinate counts bytes of a line. Chips that count pixels there give it two bytes, or a window
/// command that holds both axes.
fn counts_bytes(address: &Address, run: &Run<'_>) -> bool {
    address.order.is_none() && matches!(run.chip.role(address.opcode), Some(Role::WindowX | Role::CounterX))
}

fn pixel_advice(address: &Address) -> String {
    format!(
        "{:02X}h takes bytes, not pixels: divide by 8, so that {} becomes {}",
        address.opcode,
        address.sent,
        address.sent / 8
    )
}

/// Whether a coordinate is one that most Solomon chips count in bytes, and this one in pixels.
fn counts_pixels(opcode: u8, run: &Run<'_>) -> bool {
    run.chip.pixels_per_x_address() == 1
        && matches!(run.chip.role(opcode), Some(Role::WindowX | Role::CounterX))
}

/// Advice for such a coordinate, which was given as on the other chips.
pub fn byte_advice(opcode: u8, run: &Run<'_>) -> Option<String> {
    counts_pixels(opcode, run).then(|| {
        format!("on the {}, {opcode:02X}h takes pixels, not bytes, each value as two bytes with the low one first", run.chip.name)
    })
}

/// Advice for a window whose columns were given in bytes: cut to half its length, or ending on the glass's last byte.
fn window_in_bytes(run: &Run<'_>) -> Option<String> {
    let [_, end] = sent_to(Role::WindowX, run)[..] else { return None };
    let count = run.ledger.record(end.opcode)?.heard.as_ref()?.count;
    let is_in_bytes = count == 2 || u64::from(end.sent) + 1 == run.profile.stride();
    byte_advice(end.opcode, run).filter(|_| is_in_bytes)
}

/// Advice for a window that was given in the wrong unit, or with its bytes swapped.
pub fn window_advice(window: &WriteWindow, run: &Run<'_>) -> Option<String> {
    let stride = run.chip.sources / 8;
    let in_pixels =
        |address: &Address| counts_bytes(address, run) && address.sent > stride && address.sent / 8 <= stride;
    let advice =
        |address| if in_pixels(address) { Some(pixel_advice(address)) } else { if_swapped(address, run) };
    window_in_bytes(run).or_else(|| window.addresses.iter().rev().find_map(advice))
}

/// Advice for a counter that was given in the wrong unit, or with its bytes swapped.
pub fn counter_advice(write: &RamWrite, run: &Run<'_>) -> Option<String> {
    let walk = write.counter?;
    let columns = &write.window.area.x;
    let in_pixels = |address: &Address| {
        let eighth = address.sent / 8;
        let is_misplaced = address.sent != walk.x.start && address.sent >= 8;
        let fits_better =
            eighth == walk.x.start || (columns.contains(&eighth) && !columns.contains(&address.sent));
        let fits_ram = address.sent > run.chip.sources / 8 && eighth <= run.chip.sources / 8;
        counts_bytes(address, run) && is_misplaced && (fits_better || fits_ram)
    };
    let advice = |address: Address| {
        if in_pixels(&address) {
            Some(pixel_advice(&address))
        } else if address.sent == walk.x.start && walk.first_byte != walk.x.start {
            byte_advice(address.opcode, run)
        } else {
            if_swapped(&address, run)
        }
    };
    [Role::CounterX, Role::CounterY].into_iter().flat_map(|role| sent_to(role, run)).find_map(advice)
}

/// Advice for a whole picture that went into RAM's longer lines, because no window was set.
pub fn unset_window_advice(write: &RamWrite, run: &Run<'_>) -> Option<String> {
    let line = write.window.area.x.len() as u64;
    let is_unset = write.window.source == WindowSource::WholeRam;
    let is_sheared = is_unset && write.count == run.profile.frame_bytes() && line != run.profile.stride();
    is_sheared.then(|| {
        format!("set the window to the glass with 44h and 45h; without them a line has {line} bytes")
    })
}

/// Every piece of advice that there is, as one text.
pub fn all_of(advice: impl IntoIterator<Item = Option<String>>) -> Option<String> {
    let advice: Vec<_> = advice.into_iter().flatten().collect();
    (!advice.is_empty()).then(|| advice.join(". Also, "))
}
