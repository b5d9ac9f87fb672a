//! Finds BUSY and reset among channels whose names do not tell.

use super::guess::{MIN_BUSY, Reading};
use super::recording::{Change, Mask, each};
use super::survey::Framing;
use crate::bus::Word;
use crate::time::Nanos;

/// Commands that start a BUSY pulse: UltraChip's power off, power on and refresh, and Solomon's
/// software reset and master activation.
const SLOW_COMMANDS: [u8; 4] = [0x02, 0x04, 0x12, 0x20];

/// Deep sleep, in each family. Only a reset ends it.
const SLEEP_COMMANDS: [u8; 2] = [0x07, 0x10];

/// BUSY answers a slow command within this time. The figure is our own, and generous.
const ANSWER_TIME: Nanos = Nanos::millis(1);

/// Of the `free` channels, those that behave as BUSY, and those that behave as reset.
pub fn find(changes: &[Change], framing: &Framing<'_>, bus: &Reading, free: Mask) -> (Mask, Mask) {
    if free == 0 {
        return (0, 0);
    }
    let timed = framing.words().filter_map(|word| match framing.decode(word, bus.sda, bus.dc) {
        Word::Command(command) => Some((word.last()?.at, command)),
        Word::Data(_) => None,
    });
    let commands: Vec<(Nanos, u8)> = timed.collect();
    let command_before = |at: Nanos| commands[..commands.partition_point(|(end, _)| *end <= at)].last();
    let high_for_words = framing.words().fold(Mask::MAX, |high, word| high & word[0].levels);

    let (mut busy, mut reset) = (0, 0);
    for channel in each(free).filter(|channel| !selects_another(changes, bus, *channel)) {
        let edges = changes.windows(2).filter(|pair| (pair[0].levels ^ pair[1].levels) & channel != 0);
        let edges: Vec<Nanos> = edges.map(|pair| pair[1].at).collect();
        let answers = |(at, until): &(&Nanos, &Nanos)| {
            let slow = command_before(**at).filter(|(_, command)| SLOW_COMMANDS.contains(command));
            slow.is_some_and(|(end, _)| **at - *end <= ANSWER_TIME) && **until - **at >= MIN_BUSY
        };
        let answered = edges.iter().zip(edges.iter().skip(1).chain([&Nanos::NEVER])).filter(answers).count();
        let wakes =
            |at: &Nanos| command_before(*at).is_none_or(|(_, command)| SLEEP_COMMANDS.contains(command));
        // Resets and sleep move BUSY too, so not every pulse need be an answer.
        if answered > 0 && answered * 8 >= edges.len() {
            busy |= channel;
        } else if high_for_words & channel != 0 && edges.iter().any(wakes) && !commands.is_empty() {
            reset |= channel;
        }
    }
    (busy, reset)
}

/// Whether the channel is low for most of the clock edges that are not the panel's, and for no others.
fn selects_another(changes: &[Change], bus: &Reading, channel: Mask) -> bool {
    let rises = || changes.windows(2).filter(|pair| !pair[0].levels & pair[1].levels & bus.sck != 0);
    let count = |wanted: Mask| rises().filter(|pair| pair[1].levels & (channel | bus.cs) == wanted).count();
    bus.cs != 0 && count(0) == 0 && count(bus.cs) >= 8 && count(bus.cs) >= count(bus.cs | channel)
}
