//! sigrok sessions (`.sr`), versions 1 and 2: samples of a few bytes each, with no times.

use super::archive::{Archive, Unpacker};
use crate::base::error::{Error, Result};
use crate::formats::capture::changes::{Change, Changes, Channel, Levels, Mask, SampleRate, Sampling};

/// How many samples are unpacked at a time.
const BLOCK_SAMPLES: usize = 1 << 17;

const MASK_BYTES: usize = size_of::<Mask>();

pub fn open(archive: &Archive) -> Result<Levels> {
    let ini = archive.ini("metadata")?;
    let name =
        ini.get("capturefile").ok_or_else(|| Error::new("this sigrok session has no digital channels"))?;
    let rate = SampleRate::parse(ini.require("samplerate")?)?;
    let unit = match ini.number("unitsize")? {
        unit @ 1..=8 => unit as usize,
        unit => return Err(Error::new(format!("samples of {unit} bytes are outside the limits, 1 to 8"))),
    };
    let probe = |bit| Some(Channel::new(bit, ini.get(&format!("probe{}", bit + 1))?));
    let channels: Vec<_> = (0..8 * unit).filter_map(probe).collect();
    let members = match archive.member(name) {
        Some(whole) => vec![whole],
        None => archive.numbered(&format!("{name}-"), 1)?,
    };
    let samples = Samples {
        source: archive.unpack(members),
        unit,
        rate,
        mask: channels.iter().fold(0, |mask, channel| mask | channel.mask),
        block: vec![0; BLOCK_SAMPLES * unit + MASK_BYTES],
        done: 0,
        levels: None,
    };
    Ok(Levels::new(channels, Sampling::Rate(rate), samples))
}

struct Samples {
    source: Unpacker,
    /// Bytes in a sample.
    unit: usize,
    rate: SampleRate,
    mask: Mask,
    /// Longer than what it holds, so that any sample can be loaded as a whole `Mask`.
    block: Vec<u8>,
    done: u64,
    levels: Option<Mask>,
}

fn load(bytes: &[u8], at: usize) -> Mask {
    bytes[at..].first_chunk().map_or(0, |bytes| Mask::from_le_bytes(*bytes))
}

impl Samples {
    /// Finds the changes in the first `length` bytes of the block. Comparing the block with itself,
    /// one sample apart, passes over equal samples in bulk whatever their size.
    fn scan<const UNIT: usize>(&mut self, length: usize, out: &mut Vec<Change>) {
        const STRIDE: usize = 64;
        let block = &self.block[..];
        let mut at = 0;
        while at < length {
            let levels = load(block, at) & self.mask;
            if self.levels.replace(levels) != Some(levels) {
                out.push(Change::new(self.rate.time(self.done + (at / UNIT) as u64), levels));
            }
            at += UNIT;
            while at < length {
                let differs = load(block, at) ^ load(block, at - UNIT);
                if differs != 0 {
                    at += differs.trailing_zeros() as usize / 8;
                    at -= at % UNIT;
                    break;
                }
                at += MASK_BYTES;
                while at + STRIDE <= length && block[at..][..STRIDE] == block[at - UNIT..][..STRIDE] {
                    at += STRIDE;
                }
            }
        }
    }
}

impl Changes for Samples {
    fn read(&mut self, out: &mut Vec<Change>) -> Result<bool> {
        let count = self.source.fill(&mut self.block[..BLOCK_SAMPLES * self.unit])? / self.unit;
        let scans = [
            Self::scan::<1>,
            Self::scan::<2>,
            Self::scan::<3>,
            Self::scan::<4>,
            Self::scan::<5>,
            Self::scan::<6>,
            Self::scan::<7>,
            Self::scan::<8>,
        ];
        scans[self.unit - 1](self, count * self.unit, out);
        self.done += count as u64;
        if count < BLOCK_SAMPLES {
            out.extend(self.levels.map(|levels| Change::new(self.rate.time(self.done), levels)));
        }
        Ok(count == BLOCK_SAMPLES)
    }
}
