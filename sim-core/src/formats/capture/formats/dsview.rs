//! DSView sessions (`.dsl`), from version 2: a stream for each channel, of one bit a sample.

use super::archive::{Archive, Unpacker};
use crate::base::error::{Error, Result};
use crate::formats::capture::changes::{
    Change, Changes, Channel, Levels, MAX_CHANNELS, Mask, SampleRate, Sampling, each,
};

/// How many samples are unpacked at a time.
const BLOCK_SAMPLES: usize = 1 << 17;

/// How many are compared at a time.
const GROUP_SAMPLES: usize = u64::BITS as usize;

pub fn open(archive: &Archive) -> Result<Levels> {
    let ini = archive.ini("header")?;
    if ini.get("device mode").is_some_and(|mode| mode != "0") {
        return Err(Error::new("this DSView session is not in logic-analyser mode"));
    }
    if archive.has("data") {
        return Err(Error::new(
            "this is a version 1 DSView session; export it from DSView as VCD, and give that",
        ));
    }
    let rate = SampleRate::parse(ini.require("samplerate")?)?;
    let mut channels = Vec::new();
    let mut tracks = Vec::new();
    for bit in 0..MAX_CHANNELS {
        let Some(name) = ini.get(&format!("probe{bit}")) else { continue };
        let blocks = archive.numbered(&format!("L-{bit}/"), 0)?;
        if !blocks.is_empty() {
            channels.push(Channel::new(bit, name));
            tracks.push(Track {
                bit,
                source: archive.unpack(blocks),
                groups: vec![[0; 8]; BLOCK_SAMPLES / GROUP_SAMPLES],
            });
        }
    }
    let total = if tracks.is_empty() { 0 } else { ini.number("total samples")? };
    let moves = vec![0; BLOCK_SAMPLES / GROUP_SAMPLES];
    Ok(Levels::new(channels, Sampling::Rate(rate), Tracks { tracks, rate, total, done: 0, levels: 0, moves }))
}

struct Track {
    bit: usize,
    source: Unpacker,
    /// The block, with the earliest sample of each group in its lowest bit.
    groups: Vec<[u8; 8]>,
}

struct Tracks {
    tracks: Vec<Track>,
    rate: SampleRate,
    total: u64,
    done: u64,
    levels: Mask,
    /// For each group, the samples in which any channel differs from the sample before.
    moves: Vec<u64>,
}

impl Changes for Tracks {
    fn read(&mut self, out: &mut Vec<Change>) -> Result<bool> {
        let count = (self.total - self.done).min(BLOCK_SAMPLES as u64) as usize;
        self.moves.fill(0);
        self.moves[0] = u64::from(self.done == 0);
        for track in &mut self.tracks {
            let bytes = &mut track.groups.as_flattened_mut()[..count.div_ceil(8)];
            if track.source.fill(bytes)? < bytes.len() {
                return Err(Error::new(format!(
                    "channel {} has fewer samples than the session says",
                    track.bit
                )));
            }
            let mut before = self.levels >> track.bit & 1;
            for (moves, group) in self.moves.iter_mut().zip(&track.groups) {
                let samples = u64::from_le_bytes(*group);
                *moves |= samples ^ (samples << 1 | before);
                before = samples >> (GROUP_SAMPLES - 1);
            }
        }
        for (group, moves) in self.moves.iter().enumerate() {
            let samples = each(*moves).map(|bit| group * GROUP_SAMPLES + bit.trailing_zeros() as usize);
            for sample in samples.take_while(|sample| *sample < count) {
                let level =
                    |track: &Track| u64::from_le_bytes(track.groups[group]) >> (sample % GROUP_SAMPLES) & 1;
                self.levels = self.tracks.iter().fold(0, |levels, track| levels | level(track) << track.bit);
                out.push(Change::new(self.rate.time(self.done + sample as u64), self.levels));
            }
        }
        self.done += count as u64;
        if self.done == self.total && self.total > 0 {
            out.push(Change::new(self.rate.time(self.total), self.levels));
            // A checksum is only tested at the end of its member.
            for track in &mut self.tracks {
                std::io::copy(&mut track.source, &mut std::io::sink())?;
            }
        }
        Ok(self.done < self.total)
    }
}
