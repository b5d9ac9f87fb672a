//! Working out which pins are the panel's, when `--pins` does not say.
//!
//! The program is first run in silence with nothing wired, until it has sent the start of a picture. D/C
//! and chip select are then the pins by which its bytes read as the chip's commands and their parameters.

mod reading;
#[cfg(test)]
mod tests;
mod traffic;

use super::process::{Printing, converse};
use super::wire::{Message, Request};
use crate::sketch::build::Program;
use epdsim::Result;
use epdsim::internal::base::Nanos;
use epdsim::internal::chip::Chip;
use epdsim::internal::hal::PinMap;
use reading::Reading;
use traffic::Traffic;

/// The program is followed for no more than this many messages, and this much of its time.
const MAX_MESSAGES: usize = 1_000_000;
const MAX_TIME: Nanos = Nanos::secs(120);
/// Whether enough is known is judged after every so many messages.
const MESSAGES_PER_LOOK: usize = 4096;

/// The pins that the program's traffic shows. There are none if it does not read as any chip's.
pub fn scout(program: &Program<'_>, chip: &'static Chip) -> Result<PinMap> {
    let mut traffic = Traffic::new(chip.busy_level());
    let mut messages = 0;
    let mut is_done = false;
    converse(&program.executable, Printing::Nowhere, |Request { message, wants_reply }| {
        if is_done {
            return None;
        }
        let is_last = matches!(message, Message::Crashed(_) | Message::Spinning);
        let reply = traffic.take(message);
        messages += 1;
        let knows_all = || Reading::best(&traffic, chip).is_some_and(|reading| reading.busy().is_some());
        let has_seen_enough = messages % MESSAGES_PER_LOOK == 0 && (traffic.is_full() || knows_all());
        is_done = is_last || has_seen_enough || messages == MAX_MESSAGES || traffic.now > MAX_TIME;
        wants_reply.then(|| reply.at(traffic.now))
    })?;
    // A driver for the wrong chip needs its pins too, if it is to be told so.
    let reading = std::iter::once(chip).chain(Chip::all()).find_map(|chip| Reading::best(&traffic, chip));
    Ok(reading.map(|reading| reading.pin_map()).unwrap_or_default())
}
