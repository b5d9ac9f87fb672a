//! What a resolution that the host sent says about the chip that it was meant for.

use crate::chip::ultrachip::geometry::{active_size, position, size_as_sent};
use crate::chip::ultrachip::{Variant, op};
use crate::chip::{Chip, Registers};
use crate::controller::Transfer;
use crate::controller::observation::{Observation, Size};
use crate::panel::{Panel, Profile};

/// Tells of a TRES in this chip's format, or in a sister chip's where that leaves part of the glass out.
pub fn told(
    variant: &Variant,
    registers: &Registers,
    sent: &Transfer,
    profile: &Profile,
) -> Option<Observation> {
    let size = |(sources, gates)| Size { sources, gates };
    let is_whole = sent.bytes.len() == registers.get(op::TRES).len();
    let own = is_whole.then(|| size(position(variant, &sent.bytes)));
    let read = size(active_size(variant, registers));
    let covers_glass = u32::from(read.sources) >= profile.width && u32::from(read.gates) >= profile.height;
    let foreign = || {
        let meant = size(size_as_sent(&sent.bytes)?);
        // A format of the same length is another only if it has bits that this chip ignores.
        let is_understood =
            own.is_some_and(|own| own.sources / 8 == meant.sources / 8 && own.gates == meant.gates);
        if covers_glass || is_understood {
            return None;
        }
        Some(Observation::ForeignResolution { format_of: chip_for(sent.count, meant)?, meant, read })
    };
    foreign().or(own.map(Observation::Resolution))
}

/// A chip whose TRES has this length and can hold this size. One that is sold on such glass comes first.
fn chip_for(length: u64, size: Size) -> Option<&'static Chip> {
    let suits = |chip: &&'static Chip| {
        chip.command(op::TRES).is_some_and(|command| command.accepts(length))
            && (8..=chip.sources).contains(&size.sources)
            && (1..=chip.gates).contains(&size.gates)
    };
    let any = Chip::all().find(suits)?;
    let has_size =
        |panel: &Panel| (panel.width(), panel.height()) == (size.sources.into(), size.gates.into());
    let sold: Vec<_> = Panel::all().filter(has_size).map(|panel| panel.profile().chip).collect();
    Some(Chip::all().filter(suits).find(|chip| sold.contains(chip)).unwrap_or(any))
}
