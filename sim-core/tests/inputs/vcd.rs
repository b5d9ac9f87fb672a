//! What the VCD writer draws reads back as it was.

use epdsim::internal::base::Nanos;
use epdsim::internal::bus::{Bus, Event, Interval, Level, Wiring};
use epdsim::internal::formats::VcdWriter;
use proptest::prelude::*;

use crate::support::{Record, config};

/// The dump of some events, and the record of the events themselves.
fn draw(bus: Bus, events: &[Event<'_>]) -> (Vec<u8>, Record) {
    let mut writer = VcdWriter::new(Vec::new(), bus, true).unwrap();
    let mut record = Record { bus, ..Record::default() };
    for event in events {
        writer.event(record.now, *event).unwrap();
        record.add(*event);
    }
    (writer.finish(record.now).unwrap(), record)
}

/// The strictest write timing of the chips that run at this rate, from their datasheets.
fn minimum(interval: Interval, hz: u32) -> u64 {
    let ultrachip = hz <= 10_000_000;
    match interval {
        Interval::SelectSetup => 60,
        Interval::SelectHold => 65,
        Interval::SelectHigh => 100,
        Interval::ClockHigh | Interval::ClockLow if ultrachip => 35,
        Interval::ClockHigh | Interval::ClockLow => 25,
        Interval::DataSetup if ultrachip => 30,
        Interval::DataSetup => 10,
        Interval::DataHold => 40,
    }
}

proptest! {
    #![proptest_config(config(64))]

    #[test]
    fn a_dump_is_legal_and_reads_back(
        three_wire: bool,
        hz in prop::sample::select(&[100_000, 3_000_000, 4_000_000, 10_000_000, 12_000_000, 20_000_000][..]),
        steps in prop::collection::vec((any::<u8>(), prop::collection::vec(any::<u8>(), 0..9), 0_u64..4), 1..9),
    ) {
        let bus = Bus { wiring: if three_wire { Wiring::ThreeWire } else { Wiring::FourWire }, hz };
        let mut events = Vec::new();
        for (command, data, kind) in &steps {
            events.extend([Event::Command(*command), Event::Data(data)]);
            let pause = Event::Delay(Nanos(u64::from(*command) * 10 + 10));
            match kind {
                0 => events.extend([Event::Reset(Level::Low), pause, Event::Reset(Level::High)]),
                1 => events.extend([Event::Busy(Level::High), pause, Event::Busy(Level::Low)]),
                2 => events.push(pause),
                _ => {}
            }
        }
        let (dump, drawn) = draw(bus, &events);
        let read = Record::read(dump).unwrap();
        prop_assert_eq!((read.words, read.bus.wiring, read.glitches, read.notes), (drawn.words, bus.wiring, vec![], vec![]));
        prop_assert!(read.rates.iter().all(|rate| rate.abs_diff(hz) <= hz / 500), "{:?}", read.rates);
        prop_assert!(read.timings.iter().all(|(interval, span)| span.0 >= minimum(*interval, hz)), "{:?}", read.timings);
        for (read, drawn) in [(&read.resets[1..], &drawn.resets), (&read.busy[1..], &drawn.busy)] {
            prop_assert_eq!(read.len(), drawn.len());
            prop_assert!(read.iter().zip(drawn).all(|(a, b)| a.1 == b.1 && a.0.0.abs_diff(b.0.0) < 50), "{:?} {:?}", read, drawn);
        }
    }
}

#[test]
fn busy_edges_land_inside_the_event_that_spans_them() {
    let mut writer = VcdWriter::new(Vec::new(), Bus::default(), true).unwrap();
    writer.busy(Nanos::ZERO, Level::High).unwrap();
    writer.busy(Nanos::micros(21), Level::Low).unwrap();
    writer.event(Nanos::ZERO, Event::Data(&[0x55; 20])).unwrap();
    let record = Record::read(writer.finish(Nanos::micros(40)).unwrap()).unwrap();
    assert_eq!(record.busy, [(Nanos::ZERO, Level::High), (Nanos::micros(21), Level::Low)]);
    assert_eq!(record.words.len(), 20);
}

#[test]
fn words_that_the_panel_does_not_hear_are_not_drawn() {
    let events =
        [Event::Select(Level::High), Event::Command(1), Event::Select(Level::Low), Event::Command(2)];
    let (dump, drawn) = draw(Bus::default(), &events);
    assert_eq!(Record::read(dump).unwrap().words, drawn.words[1..]);
}

#[test]
fn a_reset_of_no_length_is_still_seen() {
    let events = [Event::Command(1), Event::Reset(Level::Low), Event::Reset(Level::High)];
    assert_eq!(Record::read(draw(Bus::default(), &events).0).unwrap().resets.len(), 3);
}
