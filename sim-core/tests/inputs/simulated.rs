//! From a capture to the picture and the findings.

use embedded_hal::digital::{InputPin, OutputPin};
use embedded_hal::spi::SpiDevice;
use epdsim::internal::base::Nanos;
use epdsim::internal::bus::{Level, Origin, Wiring, Word};
use epdsim::internal::formats::{Input, InputOptions};
use epdsim::internal::simulator::Simulator;
use epdsim::{Frame, Panel, Severity, Shade, VirtualPanel};

use crate::files::Samples;
use crate::support::{Host, Record, options};

const SOLOMON: &str = "GDEY0213B74";
const ULTRACHIP: &str = "GDEW029T5D";

/// The upper half black and the lower half white, for each family.
const SOLOMON_UPDATE: &str = "rst low\ndelay 10ms\nrst high\ndelay 10ms\ncmd 12\nwait\ncmd 01 F9 00 00\ncmd 11 03\n\
    cmd 44 00 0F\ncmd 45 00 00 F9 00\ncmd 24 00*2000 FF*2000\ncmd 22 F7\ncmd 20\nwait\ncmd 10 01\n";
const ULTRACHIP_UPDATE: &str = "rst low\ndelay 10ms\nrst high\ndelay 10ms\ncmd 04\nwait\ncmd 00 1F\ncmd 61 80 01 28\n\
    cmd 50 97\ncmd 10 FF*4736\ncmd 13 00*2368 FF*2368\ncmd 12\nwait\ncmd 02\nwait\ncmd 07 A5\n";

fn open(bytes: impl Into<Vec<u8>>, channels: &str) -> Input {
    Input::from_bytes("in", bytes.into(), &options(channels)).unwrap()
}

fn simulate(panel: &str, input: Input) -> Simulator {
    let mut simulator = Simulator::new(Panel::named(panel).unwrap(), input.header()).unwrap();
    input.play(&mut |event, _| simulator.feed(event, Origin::Unknown)).unwrap();
    simulator.finished()
}

fn rules(simulator: &Simulator) -> Vec<String> {
    simulator.findings().iter().map(|finding| finding.rule().to_string()).collect()
}

fn is_half_black(simulator: &Simulator) -> bool {
    let frame = Frame::of(&simulator.glass());
    (frame.shade(60, 20), frame.shade(60, 230)) == (Shade::Black, Shade::White)
}

fn dump(panel: Option<&str>, input: Input) -> Vec<u8> {
    let mut dump = Vec::new();
    input.write_vcd(&mut dump, panel.map(|name| Panel::named(name).unwrap())).unwrap();
    dump
}

#[test]
fn a_dump_gives_the_picture_and_the_findings_of_its_trace() {
    let too_soon = SOLOMON_UPDATE.replace("cmd 20\nwait", "cmd 20\ndelay 1s\ncmd 11 03\nwait");
    for (panel, bus, trace, expected) in [
        (SOLOMON, "4-wire 20MHz", SOLOMON_UPDATE, &[][..]),
        (SOLOMON, "3-wire 3MHz", &too_soon, &["command-while-busy"]),
        (ULTRACHIP, "4-wire 10MHz", ULTRACHIP_UPDATE, &[]),
    ] {
        let trace = || open(format!("bus {bus}\n{trace}"), "");
        let (direct, replayed) =
            (simulate(panel, trace()), simulate(panel, open(dump(Some(panel), trace()), "")));
        assert!(
            is_half_black(&replayed) && Frame::of(&replayed.glass()) == Frame::of(&direct.glass()),
            "{bus}"
        );
        assert_eq!(rules(&direct), expected);
        assert_eq!(rules(&replayed), expected);
        let pulses = replayed.pulses();
        assert!(
            pulses.len() >= 2 && pulses.iter().all(|p| p.measured.0.abs_diff(p.model.0) < 2000),
            "{pulses:?}"
        );
    }
}

#[test]
fn two_updates_need_no_reset_or_busy_channel() {
    for (panel, update) in [(SOLOMON, SOLOMON_UPDATE), (ULTRACHIP, ULTRACHIP_UPDATE)] {
        let dump = dump(Some(panel), open(format!("{update}delay 200s\n{update}"), ""));
        let replayed = simulate(panel, open(dump, "rst=none,busy=none"));
        assert_eq!((replayed.refresh_count(), is_half_black(&replayed)), (2, true));
        assert!(replayed.findings().iter().all(|finding| finding.severity() == Severity::Note));
    }
}

/// A board whose refresh takes 1 s, where the model's takes over 3 s.
fn quick_board() -> Host {
    let mut host = Host::new(Wiring::FourWire, 0, 130);
    host.reset(10_000_000);
    for word in Record::read(SOLOMON_UPDATE).unwrap().words {
        host.transfer(&[word]);
        match word {
            Word::Command(0x12) => host.busy_pulse(4_000_000),
            Word::Command(0x20) => host.busy_pulse(1_000_000_000),
            _ => {}
        }
    }
    host
}

#[test]
fn a_captured_busy_decides_and_survives_conversion() {
    let csv = Samples::of(&quick_board(), 24_000_000).unnamed(&[5, 2, 4, 1, 3, 0]).logic_2_csv();
    for bytes in [dump(None, open(csv.clone(), "")), dump(Some(SOLOMON), open(csv.clone(), "")), csv.into()] {
        let simulator = simulate(SOLOMON, open(bytes, ""));
        assert_eq!((is_half_black(&simulator), rules(&simulator)), (true, vec!["busy-mismatch".into()]));
        assert!(simulator.pulses()[1].measured.0.abs_diff(1_000_000_000) < 2000);
    }
}

#[test]
fn a_late_start_gets_one_note_and_its_picture() {
    let host = quick_board();
    // Just after the last word of the set-up.
    let late = Samples::of(&host, 24_000_000).between(host.ends[14] + 300, host.now).keeping(&[0, 1, 2, 3]);
    let simulator = simulate(SOLOMON, open(late.between(0, 500_000_000).vcd(false), ""));
    assert_eq!((is_half_black(&simulator), rules(&simulator)), (true, vec!["capture-late-start".into()]));
}

#[test]
fn with_no_panel_a_dump_has_no_busy() {
    let record = Record::read(dump(None, open("cmd 12\nwait\ncmd 20", ""))).unwrap();
    assert_eq!((record.words.len(), record.busy.len()), (2, 0));
    assert!(record.ends[1] - record.ends[0] > Nanos::millis(1));
}

#[test]
fn a_read_is_drawn_with_the_chips_reply() {
    let record = Record::read(dump(Some(ULTRACHIP), open("ambient 21\ncmd 40\nwait\nread 1", ""))).unwrap();
    assert_eq!(record.words, [Word::Command(0x40), Word::Data(21)]);
}

#[test]
fn a_live_run_is_saved_with_its_busy() {
    let panel = VirtualPanel::named(SOLOMON).unwrap();
    panel.dc().set_low().unwrap();
    panel.spi().write(&[0x12]).unwrap();
    while panel.busy().is_high().unwrap() {}
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("live.vcd");
    panel.save_vcd(&path).unwrap();
    let record = Record::of(Input::open(&path, &InputOptions::default()).unwrap()).unwrap();
    let levels: Vec<_> = record.busy.iter().map(|(_, level)| *level).collect();
    assert_eq!(
        (record.words, levels),
        (vec![Word::Command(0x12)], vec![Level::Low, Level::High, Level::Low])
    );
    assert_eq!(record.busy[2].0 - record.busy[1].0, Nanos::millis(4));
}

/// A dump whose channels are `D0` to `D5`, less those that are left out.
fn nameless(dump: &[u8], left_out: &str) -> String {
    let names = ["SCK", "SDA", "CS", "DC", "RST", "BUSY"].into_iter().enumerate();
    names.fold(String::from_utf8_lossy(dump).into_owned(), |text, (n, name)| {
        let new_name = if left_out.contains(name) { "MISO".into() } else { format!("D{n}") };
        text.replace(&format!(" {name} $end"), &format!(" {new_name} $end"))
    })
}

/// Our dumps hold the select low from one wait to the next, as some drivers do, which makes it look like BUSY.
#[test]
fn a_select_that_is_held_low_is_told_from_busy() {
    let short = |update: &str| update.replace("*2000", "*20").replace("*2368", "*20").replace("*4736", "*40");
    let too_soon = SOLOMON_UPDATE.replace("cmd 20\nwait", "cmd 20\ndelay 1s\ncmd 11 03\nwait");
    for (panel, update) in [(SOLOMON, SOLOMON_UPDATE), (SOLOMON, &too_soon), (ULTRACHIP, ULTRACHIP_UPDATE)] {
        let (dump, sent) = (dump(Some(panel), open(short(update), "")), Record::read(short(update)).unwrap());
        for (left_out, guess) in [
            ("", "cs=D2,dc=D3,rst=D4,busy=D5"),
            ("BUSY", "cs=D2,dc=D3,rst=D4"),
            ("CS", "dc=D3,rst=D4,busy=D5"),
        ] {
            let record = Record::read(nameless(&dump, left_out)).unwrap();
            assert!(
                record.notes[0].ends_with(&format!(" sck=D0,sda=D1,{guess}")),
                "{update}{:?}",
                record.notes
            );
            assert_eq!(record.words, sent.words);
        }
    }
}
