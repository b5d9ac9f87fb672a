//! The start of a capture as one channel clocks it, cut into transfers and words.

use crate::base::time::Nanos;
use crate::bus::Wiring;
use crate::bus::{Shifter, Word};
use crate::formats::capture::changes::{Change, MAX_CHANNELS, Mask, each};

/// A number for each channel.
pub struct Tally([usize; MAX_CHANNELS]);

impl Tally {
    /// How many of the sets each channel is in.
    pub fn of(sets: impl Iterator<Item = Mask>) -> Self {
        let mut counts = [0; MAX_CHANNELS];
        sets.flat_map(each).for_each(|channel| counts[channel.trailing_zeros() as usize] += 1);
        Self(counts)
    }

    pub fn edges(changes: &[Change]) -> Self {
        Self::of(changes.windows(2).map(|pair| pair[0].levels ^ pair[1].levels))
    }

    pub fn get(&self, channel: Mask) -> usize {
        self.0.get(channel.trailing_zeros() as usize).copied().unwrap_or(0)
    }

    /// These channels, the highest count first.
    pub fn ranked(&self, channels: Mask) -> Vec<Mask> {
        let mut ranked: Vec<_> = each(channels).collect();
        ranked.sort_by_key(|&channel| std::cmp::Reverse(self.get(channel)));
        ranked
    }
}

/// A rising edge of the clock.
#[derive(Clone, Copy)]
pub struct Tick {
    pub at: Nanos,
    pub levels: Mask,
    /// The channels that moved since the tick before.
    pub moved: Mask,
}

pub struct Ticks {
    pub all: Vec<Tick>,
    /// When the capture starts.
    start: Nanos,
    /// The channels that moved after the last tick.
    moved_after: Mask,
}

impl Ticks {
    pub fn new(changes: &[Change], clock: Mask) -> Self {
        let mut all = Vec::with_capacity(changes.len() / 2);
        let mut moved = 0;
        for pair in changes.windows(2) {
            let Change { at, levels, .. } = pair[1];
            moved |= pair[0].levels ^ levels;
            if !pair[0].levels & levels & clock != 0 {
                all.push(Tick { at, levels, moved: std::mem::take(&mut moved) });
            }
        }
        Self { all, start: changes.first().map_or(Nanos::ZERO, |first| first.at), moved_after: moved }
    }

    /// The ticks of each low pulse of `cs`; with no channel, all of them as one.
    fn transfers(&self, cs: Mask) -> Vec<&[Tick]> {
        self.all.chunk_by(|_, next| next.moved & cs == 0).filter(|run| run[0].levels & cs == 0).collect()
    }
}

/// The places in a transfer that look like the start of a word: after a pause, or where D/C moves.
fn seams(transfer: &[Tick], dc: Mask) -> impl Iterator<Item = usize> {
    let period =
        move |i: usize| transfer.get(i).filter(|_| i > 0).map_or(0, |tick| (tick.at - transfer[i - 1].at).0);
    // Sampling alone can make one period half as long again as the next.
    let pause = move |i: usize| period(i) - period(i) / 8 * 3 > period(i - 1).max(period(i + 1));
    (1..transfer.len()).filter(move |&i| transfer[i].moved & dc != 0 || pause(i))
}

/// How many ticks come before the first whole word, in a transfer that began before the capture did.
fn stray_bits(transfer: &[Tick], start: Nanos, ended: bool, dc: Mask, bits: usize) -> usize {
    let ends = || seams(transfer, dc).chain(ended.then_some(transfer.len()));
    let mut votes = vec![0; bits];
    ends().for_each(|end| votes[end % bits] += if end == transfer.len() { 3 } else { 2 });
    let phase = (0..bits).rev().max_by_key(|&phase| votes[phase]).unwrap_or(0);
    // After a silence a word starts, unless the first ticks stand apart, as those of power-up do.
    let silence =
        transfer.get(1).is_some_and(|second| transfer[0].at - start > (second.at - transfer[0].at) * 4);
    if silence && ends().all(|end| end != phase) { 0 } else { phase }
}

/// One way to cut ticks into words.
pub struct Framing<'a> {
    pub wiring: Wiring,
    /// Without the bits of a word that began before the capture did.
    pub transfers: Vec<&'a [Tick]>,
    /// How many such bits there were.
    pub skipped: usize,
    /// How many transfers were seen from start to end.
    pub closed: usize,
    /// How many places show where a word must end, and at how many of them one does.
    pub marks: usize,
    pub fitting: usize,
}

impl<'a> Framing<'a> {
    /// `dc` helps to find where words start, if it is known.
    pub fn new(ticks: &'a Ticks, cs: Mask, dc: Mask, wiring: Wiring) -> Self {
        let bits = usize::from(wiring.word_bits());
        let mut transfers = ticks.transfers(cs);
        let open_start = ticks.all.first().is_some_and(|tick| (tick.levels | tick.moved) & cs == 0);
        let open_end = ticks.all.last().is_some_and(|tick| (tick.levels | ticks.moved_after) & cs == 0);
        let ended = transfers.len() - usize::from(open_end);
        let mut skipped = 0;
        if open_start {
            skipped = stray_bits(transfers[0], ticks.start, ended > 0, dc, bits);
            transfers[0] = &transfers[0][skipped..];
        }
        let closed = &transfers[usize::from(open_start).min(ended)..ended];
        let mut marks: Vec<usize> = closed.iter().map(|transfer| transfer.len()).collect();
        let closed = marks.len();
        if closed < 2 {
            marks.extend(transfers.iter().flat_map(|transfer| seams(transfer, dc)));
        }
        let fitting = marks.iter().filter(|mark| mark.is_multiple_of(bits)).count();
        Self { wiring, transfers, skipped, closed, marks: marks.len(), fitting }
    }

    /// Words of 9 bits that the host packed into bytes, if the transfers look like that: all of them
    /// are padded with equal bits, and they differ in length.
    pub fn packed(ticks: &'a Ticks, cs: Mask, sda: Mask) -> Option<Self> {
        let wiring = Wiring::ThreeWire;
        let transfers = ticks.transfers(cs);
        let padded = |transfer: &&&[Tick]| {
            let mut shifter = Shifter::new(wiring);
            for tick in **transfer {
                shifter.push(tick.levels & sda != 0, false);
            }
            shifter.deselect().is_none()
        };
        // The first and the last may have been cut by the capture.
        let [first, inner @ .., _] = &transfers[..] else { return None };
        let varied = transfers.iter().any(|transfer| transfer.len() != first.len());
        let judged = if inner.len() < 2 { &transfers } else { inner };
        if !varied || judged.iter().filter(padded).count() * 10 < judged.len() * 9 {
            return None;
        }
        let skipped = if padded(&first) { 0 } else { Self::new(ticks, cs, 0, wiring).skipped };
        let marks = judged.len();
        let framing = Self { wiring, skipped, closed: marks, marks, fitting: marks, transfers };
        // Bytes that end in zeros pass for padded too, but read as the same command over and over.
        let words: Vec<Word> = framing.words().map(|word| framing.decode(word, sda, 0)).collect();
        let repeats =
            words.windows(2).filter(|pair| pair[0] == pair[1] && matches!(pair[0], Word::Command(_)));
        (repeats.count() * 10 < marks).then_some(framing)
    }

    /// The share of the marks at which a word ends; 1 if there are none.
    pub fn fit(&self) -> f64 {
        if self.marks == 0 { 1.0 } else { self.fitting as f64 / self.marks as f64 }
    }

    pub fn words(&self) -> impl Iterator<Item = &'a [Tick]> {
        self.transfers.iter().flat_map(|transfer| transfer.chunks_exact(self.wiring.word_bits().into()))
    }

    /// In how many words each channel moves between the first bit and the last.
    pub fn moves_inside_words(&self) -> Tally {
        Tally::of(self.words().map(|word| word[1..].iter().fold(0, |moved, tick| moved | tick.moved)))
    }

    /// The value of one of [`words`](Self::words). With no D/C, it is data.
    pub fn decode(&self, word: &[Tick], sda: Mask, dc: Mask) -> Word {
        let byte = word.iter().fold(0_u8, |byte, tick| byte << 1 | u8::from(tick.levels & sda != 0));
        let flag = if self.wiring == Wiring::ThreeWire { sda } else { dc };
        Word::new(byte, word[0].levels & flag == flag)
    }
}
