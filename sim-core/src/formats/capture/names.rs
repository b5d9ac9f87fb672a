//! Finds signals by the names of channels.

use super::changes::{Channel, Mask};
use crate::base::error::{Error, Result, nearest};
use crate::base::text::quoted;
use crate::formats::source::Channels;
use crate::formats::source::channels::{PerSignal, Signal};
use crate::formats::source::detect::simplified;

/// Words in a name that say whose signal it is.
const DISPLAYS: [&str; 8] = ["epd", "eink", "ink", "epaper", "paper", "disp", "display", "lcd"];
const OTHER_DEVICES: [&str; 13] =
    ["miso", "cipo", "poci", "sd", "sdcs", "srcs", "sram", "flash", "touch", "tp", "i2c", "rck", "latch"];

fn words(name: &str) -> Vec<String> {
    name.split(|c: char| !c.is_alphanumeric())
        .filter(|word| !word.is_empty())
        .map(str::to_lowercase)
        .collect()
}

fn mentions(name: &str, list: &[&str]) -> bool {
    words(name).iter().any(|word| list.contains(&&**word))
}

/// The signal that one word names, and that name's place among the signal's names.
fn signal_of_word(word: &str) -> Option<(Signal, usize)> {
    let unnumbered = word.trim_end_matches(|c: char| c.is_ascii_digit());
    // `nCS`, `CSB`, `RESX`. An `nEnable` is a power switch, though.
    let plain = [unnumbered.strip_prefix('n'), unnumbered.strip_suffix(['n', 'b', 'x'])];
    let plain = plain.into_iter().flatten().filter(|plain| *plain != "enable");
    [word, unnumbered].into_iter().chain(plain).find_map(|form| {
        Signal::ALL
            .into_iter()
            .find_map(|signal| Some((signal, signal.names().iter().position(|n| *n == form)?)))
    })
}

/// How well a name fits a signal. The lower, the better.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Rank {
    /// It does not mention a display, as `EPD_RST` does.
    is_general: bool,
    /// Its place among the signal's names.
    place: usize,
    /// The signal's name is only a part of it.
    is_part: bool,
}

/// The signal that a channel's name suggests.
pub fn signal_of(name: &str) -> Option<(Signal, Rank)> {
    if mentions(name, &OTHER_DEVICES) {
        return None;
    }
    let words = words(name);
    let whole = signal_of_word(&words.concat());
    // `EPD D/C` has its name in two words.
    let part = || {
        words
            .windows(2)
            .rev()
            .map(<[_]>::concat)
            .chain(words.iter().rev().cloned())
            .find_map(|w| signal_of_word(&w))
    };
    let (signal, place) = whole.or_else(part)?;
    Some((signal, Rank { is_general: !mentions(name, &DISPLAYS), place, is_part: whole.is_none() }))
}

/// The number in a name that nobody chose: `3`, `D3`, `Channel 3`, `digital_3`.
fn default_number(name: &str) -> Option<u32> {
    let name = simplified(name);
    ["", "d", "ch", "channel", "digital", "probe"]
        .iter()
        .find_map(|start| name.strip_prefix(start)?.parse().ok())
}

/// Whether a name says nothing of the channel's use, as `D3` and `Pin13` do.
pub fn is_anonymous(name: &str) -> bool {
    name.len() <= 1 || name.ends_with(|c: char| c.is_ascii_digit())
}

/// Whether `--channels` can mean this channel by `name`.
pub fn answers_to(channel: &Channel, name: &str) -> bool {
    std::iter::once(&channel.name)
        .chain(&channel.aliases)
        .any(|own| own.to_lowercase() == name.to_lowercase())
}

fn find(channels: &[Channel], name: &str) -> Result<Mask> {
    let number = default_number(name);
    let tests: [&dyn Fn(&Channel) -> bool; 4] = [
        &|channel| channel.name == name,
        &|channel| answers_to(channel, name),
        &|channel| number.is_some() && default_number(&channel.name) == number,
        // A renamed channel can still be given by its place, unless that number is another's name.
        &|channel| default_number(&channel.name).is_none() && Some(channel.mask.trailing_zeros()) == number,
    ];
    match tests.iter().map(|test| matching(channels, test)).find(|found| *found != 0) {
        Some(found) if found.is_power_of_two() => Ok(found),
        Some(_) => {
            Err(Error::new(format!("several channels are named {}; give a number from 0", quoted(name))))
        }
        None => {
            let near = nearest(name, channels.iter().map(|channel| &*channel.name));
            let advice = near.map(|near| format!("; did you mean {}?", quoted(near))).unwrap_or_default();
            let all = list(channels, Mask::MAX, ", ");
            Err(Error::new(format!("no channel is named {}{advice}\nthe channels are {all}", quoted(name))))
        }
    }
}

/// The channels that pass a test.
pub fn matching(channels: &[Channel], test: impl Fn(&Channel) -> bool) -> Mask {
    channels.iter().filter(|channel| test(channel)).fold(0, |mask, channel| mask | channel.mask)
}

/// The names of a set of channels.
pub fn list(channels: &[Channel], mask: Mask, between: &str) -> String {
    let names: Vec<_> = channels.iter().filter(|c| c.mask & mask != 0).map(|c| quoted(&c.name)).collect();
    names.join(between)
}

/// What is known of a signal before its traffic has been studied.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Choice {
    /// It is on one of these channels or, with none, was not captured.
    Named(Mask),
    /// It may be on any of these, or not captured.
    Open(Mask),
}

impl Choice {
    pub fn mask(self) -> Mask {
        let (Self::Named(mask) | Self::Open(mask)) = self;
        mask
    }

    /// Whether the traffic has no say.
    pub fn is_settled(self) -> bool {
        matches!(self, Self::Named(mask) if mask.count_ones() <= 1)
    }
}

/// The other channels whose names would have done for the signal that `chosen` carries. A name that mentions
/// a display has no rival that does not.
pub fn rivals(channels: &[Channel], signal: Signal, chosen: Mask) -> Mask {
    let rank =
        |channel: &Channel| signal_of(&channel.name).filter(|(own, _)| *own == signal).map(|(_, rank)| rank);
    let Some(best) = channels.iter().find(|channel| channel.mask == chosen).and_then(rank) else { return 0 };
    matching(channels, |channel| rank(channel).is_some_and(|rank| rank.is_general <= best.is_general))
        & !chosen
}

/// A choice for each signal. `active` holds the channels that move.
pub fn choose(channels: &[Channel], active: Mask, asked: &Channels) -> Result<PerSignal<Choice>> {
    let mut named = PerSignal::<Option<Mask>>::default();
    let mut taken = 0;
    for signal in Signal::ALL {
        let Some(name) = asked.get(signal) else { continue };
        let mask = if asked.is_absent(signal) { 0 } else { find(channels, name)? };
        if mask & taken != 0 {
            return Err(Error::new(format!("`--channels` gives {} to two signals", quoted(name))));
        }
        named[signal] = Some(mask);
        taken |= mask;
    }
    // Beside an `A1`, `A0` is only a pin's number.
    let numbered = matching(channels, |channel| channel.name.eq_ignore_ascii_case("A1")) != 0;
    let ignored = taken | matching(channels, |channel| numbered && channel.name.eq_ignore_ascii_case("A0"));
    for signal in Signal::ALL {
        // With two buses, `uc_CLK` goes with `uc_MOSI`.
        let clock = channels.iter().find(|channel| Some(channel.mask) == named[Signal::Sck]);
        let kin = clock.map(|clock| words(&clock.name)).unwrap_or_default();
        let rank = |channel: &Channel| {
            let (_, rank) =
                signal_of(&channel.name).filter(|(s, _)| *s == signal && channel.mask & ignored == 0)?;
            let shared = words(&channel.name).iter().filter(|word| kin.contains(word)).count();
            Some((channel.mask & active == 0, std::cmp::Reverse(shared), rank))
        };
        if let (None, Some(best)) = (named[signal], channels.iter().filter_map(rank).min()) {
            named[signal] = Some(matching(channels, |channel| rank(channel) == Some(best)));
        }
    }
    let spoken_for = |channel: &Channel| {
        mentions(&channel.name, &OTHER_DEVICES) || (signal_of(&channel.name).is_some() && !numbered)
    };
    let claimed = named.map(Option::unwrap_or_default).union();
    let free = active & !claimed & !matching(channels, spoken_for);
    Ok(named.map(|mask| mask.map_or(Choice::Open(free), Choice::Named)))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn usual_names_are_known() {
        let names: [&[&str]; 6] = [
            &["CLK", "Clk", "SCL", "SCLK", "rpi_CLK", "SPI CLK PCB2, right", "logic2-spi-clk"],
            &["MOSI", "SDA", "SDI", "SDIO", "SER", "DIN", "SI", "COPI", "EPD DIN"],
            &[
                "CS#", "nCS", "NCS", "CSB", "uc_CSN", "nCS1", "SS", "NSS", "CE", "ECS", "Enable", "/CS",
                "cs_n",
            ],
            &["DC", "D/C", "D/nC", "RS", "A0", "CD", "D/C#", "EPD_D/C", "Data/Command"],
            &["RES", "RST#", "RST_N", "Reset", "nReset", "NRESET", "RESX"],
            &["Busy", "BUSY_N", "BSY"],
        ];
        for (signal, names) in Signal::ALL.into_iter().zip(names) {
            for name in names {
                assert_eq!(signal_of(name).map(|(signal, _)| signal), Some(signal), "{name}");
            }
        }
        for name in ["D0", "Channel 1", "Pin13", "MISO", "nEnable", "VCC", "SD_CS", "I2C SDA", ""] {
            assert!(signal_of(name).is_none(), "{name}");
        }
    }
}
