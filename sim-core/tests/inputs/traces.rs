//! The text trace format.

use std::io::Write;

use epdsim::internal::base::Nanos;
use epdsim::internal::bus::{Bus, Event, Glitch, Header, Interval, Level, Wiring, Word};
use epdsim::internal::formats::{Input, InputOptions, TraceWriter};
use proptest::prelude::*;

use crate::support::{Record, config, refusal};

fn open(text: impl Into<Vec<u8>>) -> epdsim::Result<Input> {
    Input::from_bytes("in", text.into(), &InputOptions::default())
}

/// The events of a trace as text, in a form that does not depend on how they were merged.
fn events(input: Input) -> Vec<String> {
    let mut list = Vec::new();
    let played = input.play(&mut |event, _| {
        push(&mut list, event);
        Ok(())
    });
    played.unwrap();
    list
}

fn push(list: &mut Vec<String>, event: Event<'_>) {
    match event {
        Event::Data(bytes) => list.extend(bytes.iter().map(|byte| format!("Data({byte})"))),
        Event::Delay(span) => {
            let before = list.pop_if(|last| last.parse::<u64>().is_ok());
            list.push((before.map_or(0, |nanos| nanos.parse().unwrap()) + span.0).to_string());
        }
        other => list.push(format!("{other:?}")),
    }
}

fn written(header: &Header, events: &[Event<'_>]) -> String {
    let mut writer = TraceWriter::new(Vec::new(), header).unwrap();
    events.iter().for_each(|event| writer.event(*event).unwrap());
    String::from_utf8(writer.finish().unwrap()).unwrap()
}

#[test]
fn a_trace_gives_its_header_and_events_with_their_lines() {
    let text = "# A title\nambient -7.5\nbus 3-wire 1MHz\npanel my panels/a.toml # mine\nallow Ghosting, \"LUT-length\"\n\
                rst low\n\ndelay 1.5ms\ncmd 01 F9*2\nread 2 = 19 00\nwait high\nbus 2MHz\n";
    let input = open(text).unwrap();
    let bus = Bus { wiring: Wiring::ThreeWire, hz: 1_000_000 };
    let allow = vec![("ghosting".into(), 5), ("lut-length".into(), 5)];
    let panel = Some(("my panels/a.toml".into(), 4));
    assert_eq!(*input.header(), Header { panel, bus, ambient: Some(-7.5), allow, ..Header::default() });
    let mut expected = [
        (Event::Reset(Level::Low), 6),
        (Event::Delay(Nanos(1_500_000)), 8),
        (Event::Command(0x01), 9),
        (Event::Data(&[0xF9, 0xF9]), 9),
        (Event::Read { count: 2, expected: &[0x19, 0] }, 10),
        (Event::Wait(Some(Level::High)), 11),
        (Event::Bus(Bus { hz: 2_000_000, ..bus }), 12),
    ]
    .into_iter();
    let progress = input.progress();
    let played = input.play(&mut |event, line| {
        assert_eq!(Some((event, line.unwrap())), expected.next());
        Ok(())
    });
    assert_eq!((played, expected.len(), progress.fraction()), (Ok(()), 0, 1.0));
}

#[test]
fn traces_as_people_type_them_read_the_same() {
    let clean = open("bus 4-wire 2.5MHz\nambient 7.5\ncmd 44 00 0F FF*3\ndelay 1500us\nwait low\n").unwrap();
    let (header, clean) = (clean.header().clone(), events(clean));
    for text in [
        &b"BUS\t4-WIRE\t2.5 mhz\r\n\r\nAMBIENT 7.5 C\r\n  CMD 0X44, 0x00, 0xf, ff * 3,\r\nDelay 1.5 MS\r\nWAIT LOW"[..],
        b"bus;4wire;2500kHz;\rambient;7,5;;\r;;;\rcmd;44h;0;F\rdata FF;FF;FF\rdelay;1,5ms\rwait;low;\r\x1a",
        b"# Gr\xF6\xDFe\nbus 2,5MHz\nambient +7.5\xB0C\ncmd\xA044 00 0F FF*3#x\ndelay 1.5e3 \xB5s\nwait low\n",
    ] {
        let input = open(text).unwrap();
        assert_eq!(*input.header(), header);
        assert_eq!(events(input), clean);
    }
}

#[test]
fn mistakes_are_refused_with_their_line_and_cause() {
    for (line, cause) in [
        ("dealy 1ms", "did you mean `delay`?"),
        ("FF FF", "need `cmd` or `data`"),
        ("cmd", "expected a byte in hex, 00 to FF, found nothing"),
        ("cmd 100", "found `100`"),
        ("cmd 12; wait", "`wait` needs a line of its own"),
        ("cmd 12*2", "cannot be repeated"),
        ("data FF*4,000", "found `000`"),
        ("data FF*A0", "repeat count in decimal"),
        ("data FF*10000001", "past the limit of 10000000"),
        ("data 0*10000000 0*10000000 0*10000000", "add up past the limit"),
        ("read 99999999999999999999999", "past the limit"),
        ("read 2 = 00", "needs 2 bytes"),
        ("delay 10", "with its unit"),
        ("delay 1,000ms", "write 1000 or 1.000"),
        ("delay -1ms", "negative"),
        ("delay 1e30s", "limit of 100 years"),
        ("ambient NaN", "expected a temperature"),
        ("ambient 77F", "expected a temperature"),
        ("ambient 1e9", "outside the limits"),
        ("supply -1", "outside the limits"),
        ("bus 4-wire 0Hz", "outside the limits"),
        ("bus 5-wire", "`4-wire` or `3-wire`"),
        ("rst lo", "`low` or `high`"),
        ("rst low high", "the end of the line"),
        ("panel GDEW042T2", "before the first event"),
        ("\u{1b}[2Jx", "`\\u{1b}[2Jx`"),
    ] {
        let message = refusal(format!("wait\n{line}\n"));
        assert!(message.starts_with("in:2: ") && message.contains(cause), "{line}: {message}");
    }
}

#[test]
fn files_that_cannot_be_traces_say_why() {
    assert_eq!(refusal(""), "in: the file is empty");
    assert_eq!(refusal("\u{feff}"), "in: the file is empty");
    assert_eq!(refusal("\n# soon\n"), "in: the file is empty but for blank lines and comments");
    assert!(refusal("version 2\nwarp 9").starts_with("in:1: this trace is version 2"));
    assert!(refusal("panel A\npanel B").starts_with("in:2: line 1 has already named"));
    assert!(refusal("glass 3*16777216 0").contains("past the limit"));
    assert!(refusal("delay 3e9s\ndelay 3e9s").starts_with("in:2: the run is past the limit of 100 years"));
    assert!(refusal(*b"\x89PNG\r\n").contains("a picture"));
    assert!(refusal(*b"\x7f\x01\x13\x01\x0aData save2\x01").contains("Export data"));
}

#[test]
fn a_sink_error_stops_the_trace_and_gets_its_place() {
    let error = open("\nwait\nnonsense").unwrap().play(&mut |_, _| Err(epdsim::Error::new("full")));
    assert_eq!(error.unwrap_err().to_string(), "in:2: full");
}

#[test]
fn a_pipe_is_played_as_its_lines_arrive() {
    let (source, mut pipe) = std::io::pipe().unwrap();
    pipe.write_all(b"cmd 00\r").unwrap();
    let input = Input::from_reader("pipe", source, &InputOptions::default()).unwrap();
    // Each line is written only once the one before it has been played.
    let played = input.play(&mut |event, _| match event {
        Event::Command(last @ 0..3) => Ok(write!(pipe, "\ncmd {:02X}\r", last + 1)?),
        _ => Err(epdsim::Error::new("done")),
    });
    assert_eq!(played.unwrap_err().to_string(), "pipe:4: done");
}

#[test]
fn the_writer_merges_and_wraps() {
    let ramp: Vec<u8> = (0..40).collect();
    let events = [
        Event::Command(0x24),
        Event::Data(&[0xFF; 3]),
        Event::Data(&[0xFF, 0xFF, 1, 1]),
        Event::Delay(Nanos::secs(1)),
        Event::Delay(Nanos(1)),
        Event::Data(&ramp),
    ];
    let text = written(&Header::default(), &events);
    let lines: Vec<_> = text.lines().collect();
    assert_eq!(lines[..4], ["version 1", "bus 4-wire 4MHz", "cmd 24 FF*5 01 01", "delay 1.000000001s"]);
    assert_eq!(lines[5..], ["data 1F 20 21 22 23 24 25 26 27"]);
}

#[test]
fn the_writer_refuses_what_could_not_be_read() {
    let mut writer = TraceWriter::new(Vec::new(), &Header::default()).unwrap();
    assert!(writer.event(Event::Ambient(f64::NAN)).is_err());
    writer.event(Event::Delay(Nanos::NEVER)).unwrap();
    assert!(writer.finish().is_err());
}

#[test]
fn a_recording_of_any_length_stays_inside_the_allowance() {
    let text = written(&Header::default(), &[Event::Read { count: 50_000_000, expected: &[] }]);
    assert_eq!(Record::read(text).unwrap().words, [] as [Word; 0]);
}

fn any_event() -> impl Strategy<Value = Event<'static>> {
    use Level::{High, Low};
    let bytes = || {
        prop::collection::vec((any::<u8>(), 1_usize..9), 1..40)
            .prop_map(|runs| &*runs.into_iter().flat_map(|(b, n)| vec![b; n]).collect::<Vec<_>>().leak())
    };
    let fixed = vec![
        Event::Wait(None),
        Event::Wait(Some(Low)),
        Event::Reset(High),
        Event::Select(Low),
        Event::Busy(High),
        Event::BusyStuck(None),
        Event::BusyStuck(Some(Low)),
        Event::Power(false),
        Event::Power(true),
        Event::Timing(Interval::DataSetup, Nanos(0)),
        Event::Timing(Interval::SelectHigh, Nanos(35)),
        Event::Glitch(Glitch::CutWord(8)),
        Event::Glitch(Glitch::DcMoved),
        Event::Glitch(Glitch::DataOnEdge),
        Event::Undersampled,
        Event::Gap,
        Event::Read { count: 3, expected: &[] },
    ];
    prop_oneof![
        3 => prop::sample::select(fixed),
        1 => any::<u8>().prop_map(Event::Command),
        1 => bytes().prop_map(Event::Data),
        1 => bytes().prop_map(|expected| Event::Read { count: expected.len() as u32, expected }),
        1 => (1_u64..1 << 55, 0_u32..55).prop_map(|(nanos, shift)| Event::Delay(Nanos((nanos >> shift).max(1)))),
        1 => (-100.0..200.0).prop_map(Event::Ambient),
        1 => (0.0..50.0).prop_map(Event::Supply),
        1 => (1_u32..1_000_000_000).prop_map(|hz| Event::Bus(Bus { wiring: Wiring::ThreeWire, hz })),
    ]
}

proptest! {
    #![proptest_config(config(128))]

    #[test]
    fn what_is_written_reads_back(
        panel in "[a-c \n\r\0#\"\\\\u{},;*=é\u{2028}\u{feff}]{1,12}",
        seed: u64,
        captured: bool,
        ambient in prop::option::of(-100.0..200.0),
        glass in prop::collection::vec((0_u8..5, 1_u32..300), 0..50),
        list in prop::collection::vec(any_event(), 0..30),
    ) {
        let deny = vec![(panel.clone(), 0)];
        let header = Header { panel: Some((panel, 2)), seed, captured, ambient, glass, deny, ..Header::default() };
        let input = open(written(&header, &list)).unwrap();
        let mut read = input.header().clone();
        read.deny[0].1 = 0;
        prop_assert_eq!(read, header);
        let mut expected = Vec::new();
        list.iter().for_each(|event| push(&mut expected, *event));
        prop_assert_eq!(events(input), expected);
    }
}

#[cfg(not(feature = "capture"))]
#[test]
fn a_capture_names_the_feature_that_it_needs() {
    assert!(refusal("$timescale 1 ns $end").contains("`capture` feature"));
}
