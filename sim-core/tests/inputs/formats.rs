//! Every capture format gives the same events, and a damaged file a clear error.

use epdsim::internal::base::Nanos;
use epdsim::internal::bus::{Level, Wiring, Word};
use epdsim::internal::formats::{Input, InputOptions};
use proptest::prelude::*;

use crate::files::{Samples, zipped};
use crate::support::{Host, Record, command_with_data, config, options, refusal};

/// The capture in every format that is one file.
fn single_files(samples: &Samples) -> [(&'static str, Vec<u8>); 9] {
    // The trigger is 100 µs in, and so is midnight on New Year's Eve.
    let logic_1 = |nanos: i64| format!("{:.15}", (nanos - 100_000) as f64 / 1e9);
    let iso = |nanos: i64| match nanos - 100_000 {
        since @ ..0 => format!("2025-12-31T23:59:59.{:09}+00:00", 1_000_000_000 + since),
        since => format!("2026-01-01T00:00:00.{since:09}+00:00"),
    };
    [
        ("sigrok 1", samples.sigrok(1, 1)),
        ("sigrok 2", samples.sigrok(2, 2)),
        ("sigrok, wide", samples.sigrok(2, 5)),
        ("DSView", samples.dsview()),
        ("sigrok VCD", samples.vcd(false).into()),
        ("Wokwi VCD", samples.vcd(true).into()),
        ("Logic 1 CSV", samples.csv("Time[s]", ", ", logic_1).into()),
        ("Logic 2 CSV", samples.logic_2_csv().into()),
        ("Logic 2 CSV, ISO times", samples.csv("Time [s]", ",", iso).into()),
    ]
}

fn short_run() -> (Host, Vec<Word>) {
    let (mut host, words) = (Host::new(Wiring::FourWire, 0, 500), command_with_data(0x01, 3));
    host.transfer(&words);
    (host, words)
}

proptest! {
    #![proptest_config(config(24))]

    #[test]
    fn random_traffic_comes_back_through_every_format(
        three_wire: bool,
        mode_3: bool,
        half in 100_u64..400,
        commands in prop::collection::vec((any::<u8>(), prop::collection::vec(any::<u8>(), 0..12), any::<bool>()), 2..8),
    ) {
        let wiring = if three_wire { Wiring::ThreeWire } else { Wiring::FourWire };
        let mut host = Host::new(wiring, if mode_3 { 3 } else { 0 }, half);
        host.reset(20_000);
        let mut words = Vec::new();
        for (command, data, select_each) in commands {
            let burst: Vec<_> = [Word::Command(command)].into_iter().chain(data.into_iter().map(Word::Data)).collect();
            burst.chunks(if select_each { 1 } else { 99 }).for_each(|transfer| host.transfer(transfer));
            words.extend(burst);
        }
        host.busy_pulse(30_000);
        let samples = Samples::of(&host, 24_000_000);

        let mut records: Vec<_> = single_files(&samples).map(|(format, bytes)| (format, Record::read(bytes))).into();
        for version in [0, 1] {
            let folder = tempfile::tempdir().unwrap();
            samples.logic_2_binary(folder.path(), version);
            let input = Input::open(folder.path(), &options("sck=0,sda=1,cs=2,dc=3,rst=4,busy=5"));
            records.push(("Logic 2 binary", input.and_then(Record::of)));
        }
        for (format, record) in records {
            let record = record.unwrap();
            prop_assert_eq!((&record.words, record.bus.wiring), (&words, wiring), "{}", format);
            prop_assert_eq!((record.notes, record.glitches, record.undersampled), (vec![], vec![], 0), "{}", format);
            prop_assert!(record.timings.iter().all(|(_, span)| span.0 >= half), "{}: {:?}", format, record.timings);
            prop_assert!(record.rates.iter().all(|&hz| u64::from(hz) * 2 * half <= 1_000_000_000), "{}", format);
            let (resets, busy) = (&record.resets, &record.busy);
            prop_assert_eq!((resets.len(), resets[1].1, busy.len(), busy[1].1), (3, Level::Low, 3, Level::High));
            prop_assert!((resets[2].0 - resets[1].0).0.abs_diff(20_000) < 50, "{}", format);
            prop_assert!((busy[2].0 - busy[1].0).0.abs_diff(30_000) < 18 * half, "{}", format);
        }
    }

    #[test]
    fn random_words_come_back_through_every_list(data in prop::collection::vec(0_u16..512, 1..40)) {
        let values: Vec<u16> = [0x124].into_iter().chain(data).collect();
        let words: Vec<_> = values.iter().map(|value| Word::new(*value as u8, *value > 255)).collect();
        let logic_1_ascii = |value: u16| match value as u8 {
            b',' if value < 256 => "COMMA".into(),
            b' ' if value < 256 => "' '".into(),
            c if value < 256 && c.is_ascii_graphic() && c != b'"' => char::from(c).to_string(),
            _ => format!("'{value}'"),
        };
        let logic_2_ascii = |value: u16| value.to_be_bytes().escape_ascii().to_string().replace("\\\"", "\"\"");
        type Row<'a> = &'a dyn Fn(f64, u16) -> String;
        let forms: [(&str, Row); 6] = [
            ("Time [s],Packet ID,MOSI,MISO", &|at, value| format!("{at:e},0,0x{value:03X},")),
            ("Time [s],Packet ID,MOSI,MISO", &|at, value| format!("{at:.9},,{value},0")),
            ("Time [s],Packet ID,MOSI,MISO", &|at, value| format!("{at:.9},,{},", logic_1_ascii(value))),
            ("Time [s], Analyzer Name, Decoded Protocol Result", &|at, value| {
                format!("{at:.15},SPI,MOSI: 0b {} {:08b};  MISO: 0b0\n{at:.15},UART,x", value >> 8, value & 255)
            }),
            ("name,type,start_time,duration,\"mosi\"", &|at, value| {
                format!("\"A\",\"enable\",{at:.9},0,\n\"A\",\"result\",{at:.9},0,0x{value:04X}")
            }),
            ("type,start_time,mosi", &|at, value| format!("\"result\",{at:.9},\"{}\"", logic_2_ascii(value))),
        ];
        for (names, row) in forms {
            let rows: Vec<_> = values.iter().zip(1..).map(|(value, n)| row(f64::from(n) * 2e-3, *value)).collect();
            let record = Record::read(format!("{names}\n{}\n", rows.join("\n"))).unwrap();
            prop_assert_eq!((&record.words, record.bus.wiring), (&words, Wiring::ThreeWire), "{}", rows[0]);
            prop_assert!(record.now.0.abs_diff(2_000_000 * (words.len() as u64 + 1)) < 1_000_000);
        }
    }
}

#[test]
fn a_capture_longer_than_what_is_studied_is_read_to_its_end() {
    let (mut host, words) = (Host::new(Wiring::FourWire, 0, 100), command_with_data(0x24, 36_000));
    host.transfer(&words);
    let samples = Samples::of(&host, 10_000_000);
    assert!(samples.changes.len() > 1 << 19);
    for bytes in [samples.sigrok(2, 1), samples.dsview()] {
        let input = Input::from_bytes("in", bytes, &InputOptions::default()).unwrap();
        assert!(input.header().captured && input.progress().fraction() > 0.5);
        assert!(Record::of(input).unwrap().words == words);
    }
}

#[test]
fn any_format_can_come_down_a_pipe() {
    let (host, words) = short_run();
    for (format, bytes) in single_files(&Samples::of(&host, 8_000_000)) {
        let input = Input::from_reader("pipe", std::io::Cursor::new(bytes), &InputOptions::default());
        assert_eq!(input.and_then(Record::of).unwrap().words, words, "{format}");
    }
}

#[test]
fn csv_as_a_spreadsheet_saves_it_reads_the_same() {
    let samples = Samples::of(&short_run().0, 8_000_000);
    let clean = samples.logic_2_csv();
    let german = clean.replace(',', ";").replace('.', ",");
    let quoted: String =
        german.lines().map(|line| format!("\"{}\"\r\n", line.replace(';', "\",\""))).collect();
    let forms = [
        format!("\u{feff}sep=;\r\n{}", german.replace('\n', ";;\r\n;;;\r\n")).into_bytes(),
        format!("Data from the bench\n\n{}", clean.to_uppercase().replace(',', "\t")).into_bytes(),
        clean.replace('\n', ",checked\n").replacen("checked", "Remarks", 1).into_bytes(),
        quoted.encode_utf16().flat_map(u16::to_le_bytes).collect(),
        [b"# Pr\xFCfung\r", clean.replace('\n', "\r").as_bytes()].concat(),
    ];
    let expected = format!("{:?}", Record::read(clean).unwrap());
    for bytes in forms {
        assert_eq!(format!("{:?}", Record::read(bytes).unwrap()), expected);
    }
}

#[test]
fn a_simulators_dump_is_read_among_its_other_variables() {
    let (host, words) = short_run();
    let dump = Samples::of(&host, 1_000_000_000).vcd(true);
    let others: String = (0..100).map(|n| format!("$var reg 1 r{n} state_{n} $end\n")).collect();
    let scope = format!(
        "$scope module tb $end\n{others}$var wire 8 v count [7:0] $end\n$var real 64 f volts $end\n\
         $var wire 1 ! pad_0 $end\n$scope module dut $end\n$var wire 1 ! CLK $end"
    );
    let dump = dump
        .replace("$var wire 1 ! CLK $end", &scope)
        .replace(
            "$enddefinitions $end",
            "$enddefinitions $end\n$dumpvars x! z# bxxxx v $end\nr3.3 f $comment #9 $end",
        )
        .replace("\n1\"", "\nb1 \"");
    let record = Record::read(dump).unwrap();
    assert_eq!((record.words, record.undersampled, record.notes), (words, 0, vec![]));
    // Within a nanosecond, and not the 500 ns of the grid that its edges lie on.
    assert_eq!(record.bus.hz, 999_800);
}

#[test]
fn one_binary_file_brings_the_others_of_its_export() {
    let (host, words) = short_run();
    let folder = tempfile::tempdir().unwrap();
    let file = |name: &str| folder.path().join(name);
    Samples::of(&host, 8_000_000).logic_2_binary(folder.path(), 0);
    let read = |channels| Input::open(&file("digital_1.bin"), &options(channels)).and_then(Record::of);
    assert_eq!(read("").unwrap().words, words);
    for path in [folder.path(), &file("digital_1.bin")] {
        let input = Input::open(path, &InputOptions::default()).unwrap();
        assert_eq!(input.files()[..2], [file("digital_0.bin"), file("digital_1.bin")]);
    }
    std::fs::rename(file("digital_0.bin"), file("other.bin")).unwrap();
    assert!(read("").is_err());
    assert_eq!(read("sck=other.bin,sda=digital_1,dc=Channel 3").unwrap().words, words);
    let bytes = std::fs::read(file("other.bin")).unwrap();
    std::fs::write(file("other.bin"), &bytes[..bytes.len() - 3]).unwrap();
    assert!(read("sck=other.bin").unwrap_err().to_string().ends_with("other.bin: the file is cut short"));
}

#[test]
fn eight_bit_words_need_dc_from_somewhere() {
    let list = "Time [s],Packet ID,MOSI,MISO\n0.1,0,0x10,0x00\n0.2,0,0x01,0xFF\n";
    assert!(refusal(list).contains("Export Raw Data"));
    let read = |channels| Input::from_bytes("in", list.into(), &options(channels)).unwrap();
    assert_eq!(Record::of(read("dc=miso")).unwrap().words, [Word::Command(0x10), Word::Data(0x01)]);
    assert!(read("dc=miso").require_dc().is_ok() && read("dc=none").require_dc().is_err());
    assert_eq!(Record::of(read("sda=miso,dc=none")).unwrap().words, [Word::Data(0x00), Word::Data(0xFF)]);
}

#[test]
fn a_space_is_a_word_however_the_table_is_padded() {
    for gap in ["", " "] {
        let list = format!("type,start_time,mosi\nresult,0.1,{gap}A\nresult,0.2,{gap} \n");
        let input = Input::from_bytes("in", list.into(), &options("dc=none")).unwrap();
        assert_eq!(Record::of(input).unwrap().words, [Word::Data(b'A'), Word::Data(b' ')]);
    }
}

#[test]
fn one_of_two_analysers_can_be_chosen() {
    let list = "name,type,start_time,mosi\nSD,result,0.1,0x40\nEPD,result,0.2,0x010\nEPD,result,0.3,0x101\n";
    assert!(refusal(list).starts_with("in:3: the table holds two SPI analysers, `SD` and `EPD`"));
    let record = Record::of(Input::from_bytes("in", list.into(), &options("cs=epd")).unwrap()).unwrap();
    assert_eq!(record.words, [Word::Command(0x10), Word::Data(0x01)]);
    assert!(record.ends[0] > Nanos::millis(200));
}

#[test]
fn damaged_and_foreign_files_say_what_is_wrong() {
    let samples = Samples::of(&short_run().0, 8_000_000);
    let session = samples.sigrok(1, 1);
    let mut flipped = session.clone();
    flipped[session.len() / 2] ^= 1;
    let archive = |members: &[(&str, &str)]| {
        zipped(
            &members
                .iter()
                .map(|(name, text)| (name.to_string(), text.as_bytes().to_vec()))
                .collect::<Vec<_>>(),
        )
    };
    let ini = "capturefile=l\nunitsize=1\nprobe1=CLK\nsamplerate=1 MHz\n";
    let vcd = "$timescale 1 s $end $var wire 1 ! CLK $end $enddefinitions $end\n";
    let cases: [(Vec<u8>, &str); 21] = [
        (session[..session.len() / 2].to_vec(), "damaged or cut short"),
        (flipped, "checksum is wrong"),
        (archive(&[("meta.json", "{}")]), "Export Raw Data"),
        (archive(&[("a.txt", "")]), "not a sigrok or DSView session"),
        (archive(&[("metadata", "total analog=1")]), "no digital channels"),
        (archive(&[("metadata", &ini.replace("1 MHz", "0 Hz"))]), "expected a sample rate"),
        (archive(&[("metadata", &ini.replace("size=1", "size=0"))]), "outside the limits"),
        (archive(&[("metadata", ini)]), "the capture is empty"),
        (archive(&[("metadata", ini), ("l-1", "0"), ("l-3", "1")]), "`l-2` is missing"),
        (
            archive(&[("header", "samplerate=1 MHz\ntotal samples=99\nprobe0=a"), ("L-0/0", "1")]),
            "fewer samples",
        ),
        (b"<SALEAE>\x01\0\0\0\x64\0\0\0".into(), "part of a Logic 2 save file"),
        ("$timescale 1 ns $end\n$var wire".into(), "in:2: the file is cut short"),
        (format!("{vcd}#5 1!\n#4 0!").into(), "in:3: the time goes backwards"),
        (format!("{vcd}#0 1!\n#9999999999 0!").into(), "in:3: the time is past the limit"),
        (format!("{vcd}#0 1?").into(), "in:2: no `$var` declares"),
        ("Time [s],A,B\n".into(), "the capture is empty"),
        ("Time [s],A,B\n0,5,1,0\n".into(), "in:2: the row has 4 fields under 3 names; a decimal comma"),
        ("Time [s],A,B\n0.5,3.29,0\n".into(), "in:2: `A` is `3.29`, not 0 or 1"),
        ("Time [s],A,B\n0.5,1,0\n0.6,1".into(), "in:3: the row has no level for `B`"),
        ("Time [s],A,B\n#VALUE!,1,0\n".into(), "in:2: expected a time"),
        ("Time [s],Packet ID,MOSI\n0,0,0x1234\n".into(), "in:2: the word `0x1234` has more than 9 bits"),
    ];
    for (bytes, cause) in cases {
        let message = refusal(bytes);
        assert!(message.contains(cause), "{cause}: {message}");
    }
}
