//! Plays a list of decoded words. It has no reset or BUSY, and D/C only as a ninth bit or as a
//! second data line.

use super::formats::saleae_words::{Listed, Value, WordList};
use super::{Capture, Sink, until_error};
use crate::base::error::{Error, Result};
use crate::base::time::Nanos;
use crate::bus::{Bus, Wiring};
use crate::bus::{Pacer, Word, rate};
use crate::formats::source::InputOptions;
use crate::formats::source::channels::Signal;

/// How many words are looked at together.
const BLOCK_WORDS: usize = 1 << 16;

fn next_block(list: &mut WordList) -> Result<Vec<Listed>> {
    std::iter::from_fn(|| list.next().transpose()).take(BLOCK_WORDS).collect()
}

/// The highest clock rate that the spacing of the words proves, if any.
fn least_hz(words: &[Listed], wiring: Wiring) -> Option<u32> {
    let over = |count: usize| {
        let spans = words.windows(count + 1).map(|run| run[count].at - run[0].at);
        // A sample lasts at most half a cycle, or the analyser could not have decoded the words.
        let half_cycles = 2 * count as u64 * u64::from(wiring.word_bits()) - 1;
        spans.filter(|span| *span > Nanos::ZERO).min().map(|span| rate(half_cycles, span * 2))
    };
    [1, 8, 64, 1024, words.len().max(2) - 1].into_iter().filter_map(over).max()
}

pub fn open(mut list: WordList, options: &InputOptions) -> Result<Capture> {
    let mut block = next_block(&mut list)?;
    let first = block.first().ok_or_else(|| Error::new("the table holds no SPI words"))?;
    let ascii = block.iter().any(|word| matches!(word.value, Value::Character(_)));
    let ninth_bit = block.iter().any(|word| word.value.resolve(ascii) > u8::MAX.into());
    let wiring = if ninth_bit { Wiring::ThreeWire } else { Wiring::FourWire };
    let lacks_dc = !ninth_bit && first.dc.is_none();
    if lacks_dc && !options.channels.is_absent(Signal::Dc) {
        return Err(Error::new(
            "these are 8-bit words with no D/C, so commands cannot be told from data\n\
             export the raw channels instead, with D/C among them: File > Export Raw Data in Logic 2, \
             as CSV or binary\n\
             for a 3-wire bus, you can also set the analyser to 9 bits a transfer and export again\n\
             to convert the bare words, give `--channels dc=none`",
        ));
    }
    if ninth_bit && options.wiring == Some(Wiring::FourWire) {
        return Err(Error::new("these words have 9 bits, so the bus is 3-wire and not 4-wire"));
    }
    let bus = Bus { wiring, hz: least_hz(&block, wiring).unwrap_or(Bus::default().hz) };
    let word = move |listed: &Listed| {
        let [.., ninth, byte] = listed.value.resolve(ascii).to_be_bytes();
        Word::new(byte, listed.dc.map_or(lacks_dc || ninth != 0, |dc| dc.resolve(ascii) & 1 == 1))
    };
    let player = move |sink: Sink<'_>| {
        let mut pacer = Pacer::new(Nanos::ZERO, bus);
        while !block.is_empty() {
            until_error(sink, |sink| {
                pacer.set_hz(pacer.bus().hz.max(least_hz(&block, wiring).unwrap_or(0)), sink);
                let word_time = pacer.bus().word_time();
                block.iter().for_each(|listed| pacer.word(word(listed), listed.at + word_time, sink));
                pacer.flush(sink);
            })?;
            block = next_block(&mut list)?;
        }
        Ok(())
    };
    let notes = vec![
        "a list of decoded words shows neither reset nor BUSY, and only a lower bound on the clock rate"
            .into(),
    ];
    Ok(Capture {
        bus,
        channels: options.channels.clone(),
        notes,
        lacks_dc,
        files: Vec::new(),
        player: Box::new(player),
    })
}
