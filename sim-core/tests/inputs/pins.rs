//! The pin-level decoder.

use epdsim::internal::base::Nanos;
use epdsim::internal::bus::{Bus, Glitch, Interval, PinDecoder, Wiring, Word};
use proptest::prelude::*;

use crate::support::{Host, Record, command_with_data, config};

/// Decodes what an analyser at this rate sees or, with none, the exact edges.
fn decode(host: &Host, sample_hz: Option<u64>) -> Record {
    let hz = sample_hz.unwrap_or(1_000_000_000);
    let resolution = Nanos(sample_hz.map_or(0, |hz| 1_000_000_000_u64.div_ceil(hz)));
    let mut record = Record { bus: Bus { wiring: host.wiring, ..Bus::default() }, ..Record::default() };
    let mut decoder = PinDecoder::new(record.bus, resolution);
    decoder.start_from(host.changes[0].1.pins);
    for (sample, wires) in host.sampled(hz) {
        decoder.change(Nanos(sample * 1_000_000_000 / hz), wires.pins, &mut |event| record.add(event));
    }
    decoder.finish(Nanos(host.now), &mut |event| record.add(event));
    record
}

fn sending(mode: u8, half: u64, length: usize) -> Host {
    let mut host = Host::new(Wiring::FourWire, mode, half);
    host.transfer(&command_with_data(0x24, length));
    host
}

proptest! {
    #![proptest_config(config(64))]

    #[test]
    fn legal_traffic_keeps_its_words_and_times_at_any_sample_rate(
        three_wire: bool,
        mode_3: bool,
        half in 50_u64..2000,
        tenths_of_samples_a_cycle in 21_u64..200,
        transfers in prop::collection::vec((any::<u8>(), 0_usize..60, 0_u64..3_000_000), 1..6),
    ) {
        let wiring = if three_wire { Wiring::ThreeWire } else { Wiring::FourWire };
        let mut host = Host::new(wiring, if mode_3 { 3 } else { 0 }, half);
        let mut words = Vec::new();
        for (command, length, pause) in transfers {
            host.transfer(&command_with_data(command, length));
            words.extend(command_with_data(command, length));
            host.now += pause;
        }
        let record = decode(&host, Some(tenths_of_samples_a_cycle * 50_000_000 / half));
        prop_assert_eq!(&record.words, &words);
        prop_assert_eq!(&record.glitches, &[]);
        // No interval of this host but the data hold, which equals it, is shorter than half a cycle.
        prop_assert!(record.timings.iter().all(|(_, span)| span.0 >= half), "{:?}", record.timings);
        prop_assert!(record.rates.iter().all(|&hz| u64::from(hz) * 2 * half <= 1_000_000_000));
        for (seen, real) in record.ends.iter().zip(&host.ends) {
            prop_assert!(seen.0.abs_diff(*real) < 1000 + 3 * 18 * half, "{} for {}", seen.0, real);
        }
    }
}

#[test]
fn a_long_burst_neither_drifts_nor_fills_with_delays() {
    // 7.94 MHz sampled at 24 MHz: one word alone puts the rate 5 % too low, or 750 µs in this burst.
    let host = sending(0, 63, 15_000);
    let record = decode(&host, Some(24_000_000));
    assert!(record.ends[15_000].0.abs_diff(host.ends[15_000]) < 20_000);
    assert!(record.pacing < 16, "{}", record.pacing);
    assert_eq!(record.undersampled, 1);
}

#[test]
fn gaps_between_bytes_are_gathered_and_hide_no_fast_clock() {
    let mut host = Host::new(Wiring::FourWire, 0, 20);
    for word in command_with_data(0x24, 1000) {
        host.transfer(&[word]);
        host.now += 10_000;
    }
    let record = decode(&host, None);
    assert_eq!(record.bus.hz, 25_000_000);
    assert!(record.pacing < 16, "{}", record.pacing);
    assert_eq!(record.now, Nanos(host.now));
}

#[test]
fn a_slower_clock_is_followed_at_once() {
    let mut host = sending(0, 50, 1);
    host.half = 500;
    host.transfer(&[Word::Data(0)]);
    assert_eq!(decode(&host, None).rates, [10_000_000, 10_000_000, 1_000_000]);
}

#[test]
fn each_interval_is_reported_once_as_an_upper_bound() {
    let expected = |extra: u64| {
        [
            (Interval::SelectSetup, 300),
            (Interval::ClockHigh, 100),
            (Interval::ClockLow, 100),
            (Interval::DataHold, 100),
            (Interval::DataSetup, 100),
            (Interval::SelectHold, 100),
            (Interval::SelectHigh, 300),
        ]
        .map(|(interval, span)| (interval, Nanos(span + extra)))
    };
    let mut host = Host::new(Wiring::FourWire, 0, 100);
    host.transfer(&[Word::Command(0x24)]);
    host.transfer(&[Word::Data(0x55)]);
    for (rate, extra) in [(None, 0), (Some(100_000_000), 10)] {
        let timings = decode(&host, rate).timings;
        assert!(timings.len() == 7 && expected(extra).iter().all(|t| timings.contains(t)), "{timings:?}");
    }
    assert_eq!(decode(&sending(0, 1000, 4), None).timings, []);
}

#[test]
fn modes_1_and_2_are_reported_once_a_command() {
    for mode in [1, 2] {
        for (half, sample_hz) in [(125, None), (125, Some(24_000_000)), (5000, Some(1_000_000))] {
            assert_eq!(decode(&sending(mode, half, 40), sample_hz).glitches, [Glitch::DataOnEdge]);
        }
    }
}

/// Software that sets data `lead` ns before it raises the clock, or with `lead` negative, after.
fn bit_banged(lead: i64) -> Host {
    let mut host = Host::new(Wiring::FourWire, 0, 5003);
    for byte in 0..=255_u8 {
        host.select(true);
        for bit in (0..8).rev().map(|bit| byte >> bit & 1 == 1) {
            host.set(lead.unsigned_abs(), |w| if lead > 0 { w.pins.sda = bit } else { w.pins.sck = true });
            host.set(host.half, |w| (w.pins.sda, w.pins.sck) = (bit, true));
            host.set(host.half, |w| w.pins.sck = false);
        }
        host.select(false);
    }
    host
}

#[test]
fn software_is_judged_by_the_side_of_the_edge_that_data_moves_on() {
    assert_eq!(decode(&bit_banged(60), Some(1_000_000)).glitches, []);
    assert_eq!(decode(&bit_banged(60), None).glitches, []);
    assert!(decode(&bit_banged(-60), None).glitches.contains(&Glitch::DataOnEdge));
}

#[test]
fn a_cut_word_is_lost_and_the_next_is_whole() {
    let mut host = Host::new(Wiring::FourWire, 0, 125);
    host.select(true);
    host.bits(0b10101, 5);
    host.select(false);
    host.transfer(&[Word::Command(0x12)]);
    let record = decode(&host, None);
    assert_eq!((record.words, record.glitches), (vec![Word::Command(0x12)], vec![Glitch::CutWord(5)]));
    // At about two samples a cycle, the analyser may be what lost the bits.
    assert_eq!(decode(&host, Some(9_000_000)).glitches, []);
}

#[test]
fn dc_counts_at_the_last_bit_and_must_not_move() {
    let mut host = Host::new(Wiring::FourWire, 0, 125);
    host.select(true);
    host.bits(0x2, 4);
    host.wires.pins.dc = true;
    host.bits(0x4, 4);
    let record = decode(&host, None);
    assert_eq!((record.words, record.glitches), (vec![Word::Data(0x24)], vec![Glitch::DcMoved]));
}

#[test]
fn another_device_only_passes_time() {
    let mut host = Host::new(Wiring::FourWire, 1, 5);
    host.bits(0x555, 11);
    let record = decode(&host, None);
    assert_eq!((record.words.len(), record.glitches.len(), record.timings.len()), (0, 0, 0));
    assert_eq!(record.now, Nanos(host.now));
}
