//! Finding the bus in a capture.

use epdsim::internal::bus::{Glitch, Wiring, Word};
use epdsim::internal::formats::{Channels, Input, InputOptions};
use proptest::prelude::*;

use crate::files::Samples;
use crate::support::{Host, Record, command_with_data, config, options, refusal};

const HZ: u64 = 24_000_000;
const COMMANDS: [(u8, usize); 8] =
    [(0x12, 0), (0x01, 3), (0x11, 1), (0x44, 2), (0x4E, 1), (0x24, 40), (0x22, 1), (0x20, 0)];

/// How a driver frames its words.
#[derive(Clone, Copy, Debug)]
enum Style {
    SelectEachWord,
    SelectEachCommand,
    /// Another device is polled after each command.
    SharedBus,
    /// Words of 9 bits, packed into bytes.
    Packed,
}

/// A reset, a set-up and a refresh.
fn update(wiring: Wiring, mode: u8, style: Style) -> (Host, Vec<Word>) {
    let (mut host, mut words) = (Host::new(wiring, mode, 250), Vec::new());
    host.reset(100_000);
    for (command, length) in COMMANDS {
        let burst = command_with_data(command, length);
        match style {
            Style::SelectEachWord => burst.chunks(1).for_each(|word| host.transfer(word)),
            Style::Packed => {
                host.select(true);
                burst.iter().for_each(|&word| host.word(word));
                host.bits(0, (8 - burst.len() % 8) as u8 % 8);
                host.select(false);
            }
            _ => host.transfer(&burst),
        }
        if length == 0 {
            host.busy_pulse(2_000_000);
        }
        if let Style::SharedBus = style {
            host.set(1000, |wires| wires.other_cs = false);
            [0xD0, command.into(), 0x00].into_iter().for_each(|byte| host.bits(byte, 8));
            host.now += 500;
            host.set(1000, |wires| wires.other_cs = true);
        }
        words.extend(burst);
    }
    (host, words)
}

fn plain() -> (Samples, Vec<Word>) {
    let (host, words) = update(Wiring::FourWire, 0, Style::SelectEachCommand);
    (Samples::of(&host, HZ), words)
}

fn read(samples: &Samples, channels: &str) -> epdsim::Result<Record> {
    Record::of(Input::from_bytes("in", samples.vcd(false).into(), &options(channels))?)
}

proptest! {
    #![proptest_config(config(64))]

    #[test]
    fn unnamed_channels_are_found_in_any_order(
        order in Just((0..7).collect::<Vec<usize>>()).prop_shuffle(),
        three_wire: bool,
        mode_3: bool,
        style in prop::sample::select(&[Style::SelectEachWord, Style::SelectEachCommand, Style::SharedBus, Style::Packed][..]),
        busy_is_low: bool,
    ) {
        let three_wire = three_wire || matches!(style, Style::Packed);
        let wiring = if three_wire { Wiring::ThreeWire } else { Wiring::FourWire };
        let (mut host, words) = update(wiring, if mode_3 { 3 } else { 0 }, style);
        host.changes.iter_mut().for_each(|(_, wires)| wires.busy ^= busy_is_low);
        let samples = Samples::of(&host, HZ).unnamed(&order);
        let record = read(&samples, "").unwrap();
        let keys = ["sck", "sda", "cs", "dc", "rst", "busy"].into_iter().zip(&samples.names);
        let guess: Vec<_> = keys.filter(|(key, _)| !three_wire || *key != "dc").map(|(k, name)| format!("{k}={name}")).collect();
        prop_assert_eq!(record.notes, [format!("guessed the channels from their signals: --channels {}", guess.join(","))]);
        prop_assert_eq!((record.words, record.glitches), (words, vec![]));
    }

    #[test]
    fn a_capture_may_start_and_end_anywhere(
        three_wire: bool,
        with_select: bool,
        first in 1_usize..30,
        (bits_in, bits_out) in (1_u64..7, 1_u64..7),
    ) {
        let wiring = if three_wire { Wiring::ThreeWire } else { Wiring::FourWire };
        let (host, words) = update(wiring, 0, Style::SelectEachCommand);
        let inside = |word: usize, bits: u64| host.ends[word] - bits * 500 + 250;
        let last = words.len() - 1;
        let samples = Samples::of(&host, HZ).between(inside(first, bits_in), inside(last, bits_out));
        let record = read(&samples.keeping(if with_select { &[0, 1, 2, 3] } else { &[0, 1, 3] }), "").unwrap();
        prop_assert_eq!((&record.words[..], record.glitches), (&words[first + 1..last], vec![]));
        let note = format!("the capture starts inside a word; left out the rest of it, {bits_in} bit");
        prop_assert!(record.notes.iter().any(|said| said.starts_with(&note)), "{:?}", record.notes);
    }
}

#[test]
fn busy_is_not_taken_for_a_missing_select() {
    for (wiring, order) in [(Wiring::FourWire, &[5, 3, 1, 0][..]), (Wiring::ThreeWire, &[5, 1, 0])] {
        let (host, words) = update(wiring, 0, Style::SelectEachCommand);
        let record = read(&Samples::of(&host, HZ).unnamed(order), "").unwrap();
        assert_eq!(record.words, words);
        assert!(
            record.notes[0].ends_with("busy=D0") && record.notes[1].contains("no chip select"),
            "{record:?}"
        );
    }
}

/// Bytes for another device on the bus.
fn talk_to_another(host: &mut Host, bytes: u16) {
    host.set(1000, |wires| wires.other_cs = false);
    (0..bytes).for_each(|byte| host.bits(byte.wrapping_mul(byte).wrapping_mul(73) >> 3, 8));
    host.set(1000, |wires| wires.other_cs = true);
}

#[test]
fn another_devices_bytes_are_not_taken_for_9_bit_commands() {
    let (mut host, words) = update(Wiring::ThreeWire, 0, Style::SelectEachCommand);
    talk_to_another(&mut host, 360);
    for order in [&[0, 1, 2, 6][..], &[0, 1, 2]] {
        let record = read(&Samples::of(&host, HZ).unnamed(order), "").unwrap();
        assert!(record.words == words, "{:?}", record.notes);
    }
}

/// With the select as its clock, D/C reads as a 9-bit command and a 9-bit data word for each 18 words.
#[test]
fn a_select_that_pulses_for_each_word_is_no_clock() {
    let (mut host, mut words) = (Host::new(Wiring::FourWire, 0, 250), Vec::new());
    for length in 1..8 {
        words.extend(command_with_data(0x44 + length as u8 % 2, length));
        words.extend(command_with_data(0x24, 16 - length));
    }
    words.chunks(1).for_each(|word| host.transfer(word));
    assert_eq!(read(&Samples::of(&host, HZ).unnamed(&[0, 1, 2, 3]), "").unwrap().words, words);
}

#[test]
fn a_busy_that_is_low_while_another_device_is_served_is_no_select() {
    let mut host = Host::new(Wiring::FourWire, 0, 250);
    host.changes[0].1.busy = true;
    host.wires.busy = true;
    let set_up = [(0x01, 5), (0x06, 3), (0x04, 0), (0x00, 1), (0x30, 1), (0x61, 3), (0x50, 1)];
    for (command, length) in set_up.into_iter().chain([(0x10, 40), (0x13, 40), (0x12, 0), (0x02, 0)]) {
        host.transfer(&command_with_data(command, length));
        if length == 0 {
            host.set(100_000, |wires| wires.busy = false);
            talk_to_another(&mut host, 20);
            host.now += 5_000_000;
            host.set(1000, |wires| wires.busy = true);
        }
    }
    let record = read(&Samples::of(&host, HZ).unnamed(&[0, 1, 2, 3, 5, 6]), "").unwrap();
    assert!(record.notes[0].ends_with("cs=D2,dc=D3,busy=D4"), "{:?}", record.notes);
}

#[test]
fn a_faulty_bus_is_found_all_the_same() {
    let (mut host, words) = update(Wiring::FourWire, 0, Style::SelectEachCommand);
    host.select(true);
    host.bits(0b101, 3);
    host.select(false);
    let record = read(&Samples::of(&host, HZ).unnamed(&[3, 2, 1, 0]), "").unwrap();
    assert_eq!((record.words, record.glitches), (words, vec![Glitch::CutWord(3)]));

    let mode_1 = Samples::of(&update(Wiring::FourWire, 1, Style::SelectEachCommand).0, HZ);
    assert!(read(&mode_1.unnamed(&[3, 2, 1, 0]), "").unwrap().glitches.contains(&Glitch::DataOnEdge));
}

#[test]
fn two_displays_need_a_choice() {
    let (mut host, words) = update(Wiring::FourWire, 0, Style::SelectEachCommand);
    let (second, start) = (host.clone(), host.now);
    for (at, mut wires) in second.changes {
        (wires.other_cs, wires.pins.cs) = (wires.pins.cs, true);
        host.changes.push((start + at, wires));
    }
    host.now *= 2;
    let samples = Samples::of(&host, HZ).unnamed(&[0, 1, 2, 3, 6]);
    let message = read(&samples, "").unwrap_err().to_string();
    assert!(message.starts_with("in: cannot tell whether cs is `D2` or `D4`; the channels are"), "{message}");
    assert!(
        message.contains("`D2`: 16 edges") && message.ends_with("`--channels sck=D0,sda=D1,cs=D2,dc=D3`")
    );
    assert_eq!(read(&samples, "cs=D4").unwrap().words, words);
}

#[test]
fn the_option_overrides_names_in_any_spelling() {
    let (mut samples, words) = plain();
    samples.names =
        ["SPI CLK PCB2, right", "CS", "MOSI", "Channel 3", "RES", "BUSY"].map(String::from).into();
    let record = read(&samples, "SCK = spi clk pcb2, right, mosi=CS,cs=2,dc=D3,busy=none").unwrap();
    assert_eq!((record.words, record.busy.len(), record.resets.len(), record.notes), (words, 0, 3, vec![]));
}

#[test]
fn a_wrong_option_is_explained() {
    let samples = plain().0;
    let message = |channels| read(&samples, channels).unwrap_err().to_string();
    assert!(message("sda=MOIS").starts_with("in: no channel is named `MOIS`; did you mean `MOSI`?"));
    assert!(message("sck=CLK,sda=clk").contains("to two signals"));
    assert!(message("cs=RES").contains("the select `RES` is high at every clock edge"));
    for (text, cause) in
        [("clock", "SIGNAL=CHANNEL"), ("led=1", "unknown signal"), ("cs=1,ss=2", "twice"), ("cs=", "needs")]
    {
        assert!(text.parse::<Channels>().unwrap_err().to_string().contains(cause), "{text}");
    }
}

#[test]
fn bytes_without_dc_can_be_converted_but_not_simulated() {
    let (samples, words) = plain();
    let input =
        Input::from_bytes("in", samples.keeping(&[0, 1, 2]).sigrok(2, 1), &InputOptions::default()).unwrap();
    assert!(input.require_dc().unwrap_err().to_string().contains("capture D/C as well"));
    let as_data = words.iter().map(|(Word::Command(byte) | Word::Data(byte))| Word::Data(*byte));
    assert_eq!(Record::of(input).unwrap().words, as_data.collect::<Vec<_>>());
}

#[test]
fn the_wiring_can_be_given() {
    let options = InputOptions { wiring: Some(Wiring::ThreeWire), ..InputOptions::default() };
    let input = Input::from_bytes("in", plain().0.sigrok(2, 1), &options).unwrap();
    assert_eq!(input.header().bus.wiring, Wiring::ThreeWire);
}

#[test]
fn slow_sampling_is_noted_once_and_too_slow_is_refused() {
    let (host, words) = update(Wiring::FourWire, 0, Style::SelectEachWord);
    for hz in [4_000_000, 4_300_000, 6_000_000] {
        for bytes in [Samples::of(&host, hz).sigrok(2, 1), Samples::of(&host, hz).logic_2_csv().into()] {
            let record = Record::read(bytes).unwrap();
            assert_eq!((&record.words, record.undersampled, record.glitches), (&words, 1, vec![]), "{hz}");
        }
    }
    for hz in [2_500_000, 3_000_000, 3_500_000] {
        assert!(refusal(Samples::of(&host, hz).sigrok(2, 1)).contains("sampled too slowly"), "{hz}");
    }
}
