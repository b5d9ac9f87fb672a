//! Traces inside logs, as serial monitors and loggers save them.

use std::io::{Read, Write};

use epdsim::internal::bus::Event;
use epdsim::internal::formats::{Input, InputOptions};
use proptest::prelude::*;

use crate::support::{config, refusal};

const TRACE: [&str; 11] = [
    "panel GDEY0213B74",
    "bus 4-wire 2MHz",
    "rst low",
    "delay 10ms",
    "rst high",
    "cmd 12",
    "wait",
    "cmd 24 00 01",
    "data 4A 58 B7 00*37 FF*357",
    "read 2 = 19 00",
    "power off",
];

/// What came out of a file.
#[derive(Debug)]
struct Played {
    /// The header's panel and bus, and then each event.
    events: Vec<String>,
    lines: Vec<u64>,
    skipped: u64,
    notes: String,
}

fn play(log: impl Into<Vec<u8>>) -> Played {
    let log = log.into();
    let shown = String::from_utf8_lossy(&log).into_owned();
    let played = Input::from_bytes("in", log, &InputOptions::default()).and_then(play_input);
    played.unwrap_or_else(|error| panic!("{error}\n{shown}"))
}

fn play_input(input: Input) -> epdsim::Result<Played> {
    let header = input.header();
    let mut events = vec![format!("{:?} {:?}", header.panel.as_ref().map(|(name, _)| name), header.bus)];
    let mut lines = Vec::new();
    let skipped = input.skipped();
    input.play(&mut |event, line| {
        events.push(format!("{event:?}"));
        lines.extend(line);
        Ok(())
    })?;
    Ok(Played { events, lines, skipped: skipped.count(), notes: skipped.notes().join("\n") })
}

fn clean() -> Played {
    play(TRACE.join("\n"))
}

/// The trace in a logger's form, in which `{}` is the line and `{n}` a number that grows.
fn logged(form: &str) -> Vec<String> {
    let line = |(n, line): (usize, &&str)| form.replace("{n}", &(n * n + 7).to_string()).replace("{}", line);
    TRACE.iter().enumerate().map(line).collect()
}

#[rustfmt::skip]
const FORMS: [(&str, &str); 38] = [
    ("Arduino IDE", "10:02:05.{n} -> {}\r"),
    ("PlatformIO", "10:02:05.{n} > {}␍␊"),
    ("PlatformIO, colours shown", "␛[0;32mI ({n}) epd: {}␛[0m"),
    ("colours with no escape", "[0;32mI ({n}) epd: {}[0m"),
    ("ESP-IDF", "\x1b[0;32mI ({n}) epd: {}\x1b[0m\r"),
    ("ESP-IDF through a terminal", "I (12:00:{n}.250) epd: {}\r\r"),
    ("Arduino on ESP32", "[ {n}][I][epd.cpp:{n}] send{n}(): {}"),
    ("ESPHome", "[12:00:{n}]\x1b[0;36m[D][epaper:{n}]: {}\x1b[0m"),
    ("esp-println", "\x1b[32mINFO - {}\x1b[0m"),
    ("Zephyr", "[00:00:00.007,{n}] \x1b[0m<inf> epd: {}\x1b[0m\r"),
    ("Zephyr's shell", "\x1b[1;32muart:~$ \x1b[m\x1b[8D\x1b[J[00:00:00.007,{n}] <dbg> epd: step{n}: {}"),
    ("defmt", "0.00{n} INFO  {}"),
    ("defmt on one line", "0.00{n} [INFO ] {} (badge src/trace.rs:{n})"),
    ("defmt with its module", "INFO  {} └─ badge::emit @ src/trace.rs:18"),
    ("RTT Viewer", "00> <info> app: {}"),
    ("Particle", "00000{n} [app.epd] TRACE: {}"),
    ("env_logger", "[2026-12-24T10:02:{n}Z INFO  badge::panel] {}"),
    ("tracing", "2026-12-24T10:02:05.{n}Z DEBUG ThreadId({n}) badge::bus: {}"),
    ("Python", "INFO:root:{}"),
    ("Python with times", "2026-12-24 10:02:05,{n} - panel - DEBUG - {}"),
    ("pyserial", "b'{}\\r\\n'"),
    ("journalctl", "Dec 24 10:02:{n} raspberrypi python3[812]: {}"),
    ("dmesg", "[  {n}.000123] epd spi0.0: {}"),
    ("logcat", "12-24 10:02:05.{n}  812  830 I Epd     : {}"),
    ("glog", "I1224 10:02:05.{n} 812 epd.cc:{n}] {}"),
    ("Docker", "board-1  | {}"),
    ("minicom and Tera Term", "[Thu Dec 24 10:02:{n}.303 2026] {}\r"),
    ("CoolTerm", "12/24/2026 10:02:{n} AM\t{}"),
    ("grabserial", "[0.{n} 0.00{n}] {}"),
    ("HTerm", "{}<\\r><\\n>"),
    ("a counter in hex", "00A3F{n} #{n} {}"),
    ("milliseconds", "[{n}ms] {}"),
    ("a bare tag", "EPD {}"),
    ("a tag that is a word of the trace", "INFO - data - {}"),
    ("a tag that starts as one", "database: {}"),
    ("JSON", "{\"time\":{n},\"level\":\"info\",\"message\":\"{}\",\"tag\":\"epd\"}"),
    ("logfmt", "ts={n} level=info msg=\"{}\""),
    ("CSV", "0.{n},RX,{}"),
];

#[test]
fn every_loggers_form_reads_as_the_clean_trace() {
    let clean = clean();
    for (logger, form) in FORMS {
        let played = play(logged(form).join("\n"));
        assert_eq!((&played.events, &played.lines), (&clean.events, &clean.lines), "{logger}");
        assert_eq!(played.notes, "read as a log, and skipped 0 lines", "{logger}");
    }
}

#[test]
fn whatever_a_log_starts_with_is_skipped() {
    let starts: [&[u8]; 20] = [
        b"$ cargo run --release",
        b"$GPGGA,123519,4807.038,N",
        b"=~=~=~=~=~=~=~= PuTTY log 2026.12.24 10:02:05 =~=~=~=~=~=~=~=",
        b"rst:0x1 (POWERON_RESET),boot:0x13 (SPI_FAST_FLASH_BOOT)",
        b"rst cause:2, boot mode:(3,6)",
        b"Time,Temperature,Humidity",
        b"Data logger 1.3",
        b"Version 1.2",
        b"Panel test starting",
        b"Init",
        b"speed 115200",
        b"wait for the serial port",
        b"\xff\xfe\x80\x1c\xe0",
        b"\xfe\xff\x00\xe0|",
        b"\xe0\x00\xfc\x00\x80",
        b"\0",
        b"\0\0\0boot",
        b"x\0",
        b"noise\rwith\rreturns",
        b"Flashing 10%\rFlashing 100%",
    ];
    let clean = clean();
    for start in starts {
        let played = play([start, b"\r\n", TRACE.join("\r\n").as_bytes()].concat());
        let name = String::from_utf8_lossy(start);
        assert_eq!(played.events, clean.events, "{name}");
        assert_eq!((played.lines[0], played.skipped), (clean.lines[0] + 1, 1), "{name}");
    }
}

#[test]
fn noise_and_zero_bytes_next_to_a_line_do_not_hide_it() {
    let clean = clean();
    for noise in [&b"\0"[..], b"\0\0\0", b"\xff\xfe", b"\xa2b\x90 r\x1c|l", "⸮⸮r".as_bytes(), b"Starting..."]
    {
        let [first, rest] = [&TRACE[..5], &TRACE[5..]].map(|lines| lines.join("\n") + "\n");
        let played = play([noise, first.as_bytes(), noise, rest.as_bytes(), &[0; 500]].concat());
        assert_eq!((&played.events, &played.lines), (&clean.events, &clean.lines), "{noise:?}");
    }
}

#[test]
fn a_log_reads_the_same_in_utf_16_and_with_any_line_end() {
    let clean = clean();
    for end in ["\n", "\r\n", "\r", "\n\r", "\r\r\n"] {
        let log = format!("\u{feff}{}{end}", logged("\x1b[32mI ({n}) epd: {}").join(end));
        for bytes in
            [log.bytes().collect::<Vec<_>>(), log.encode_utf16().flat_map(u16::to_le_bytes).collect()]
        {
            let played = play(bytes);
            assert_eq!((&played.events, &played.lines), (&clean.events, &clean.lines), "{end:?}");
        }
    }
}

#[test]
fn other_prints_are_never_taken_for_the_trace() {
    #[rustfmt::skip]
    let bare = [
        "data ready", "wait for the forecast", "Radio power off", "Power off", "please wait", "Loading... wait",
        "panel ready", "version 2", "allow retries", "read 5 samples", "e-Paper busy high", "sending cmd 12",
        "# cmd 12", "cmd 3 failed", "delay is 5ms", "data: 12", "metadata 12",
        "data 21.5", "data 12 kB", "500 ms wait", "Not a panel GDEW042T2", "// cmd 12",
    ];
    #[rustfmt::skip]
    let tagged = [
        "I (9) app: power off", "I (9) sd: cmd 17", "I (9) i2c: data 12 34", "I (9) modem: rst low", "wait",
        "I (9) bme280: ambient 21", "I (9) epd: will power off", "E (9) epd: power off", "I (9) oled: panel ssd1306",
        "I (9) store: panel GDEW042T2",
    ];
    let located = ["[INFO ] power off (badge src/radio.rs:4)", "[DEBUG] power on (badge src/trace.rs:4)"];
    let clean = clean();
    for (form, prints) in
        [("{}", &bare[..]), ("I ({n}) epd: {}", &tagged), ("[INFO ] {} (badge src/trace.rs:18)", &located)]
    {
        for (print, place) in prints.iter().flat_map(|print| [0, 1, 4, 8, 11].map(|place| (print, place))) {
            let mut lines = logged(form);
            lines.insert(place, print.to_string());
            let played = play(format!("boot\n{}", lines.join("\n")));
            assert_eq!((&played.events, played.skipped), (&clean.events, 2), "{print} at {place}");
        }
    }
}

#[test]
fn a_damaged_line_is_named_by_its_number() {
    #[rustfmt::skip]
    let damaged = [
        "data 4A 5G B7", "data 4A58 B7", "data 4A 58 FF*", "data 4A \u{1}8 B7", "data 4A \08 B7", "data 4A 8 B7",
        "cmd 2Z", "cmd22 F7", "cmd", "cmd 22 F7cmd 20", "data 4A 58 B7 91 WiFi up", "data 4A 58 cmd 20",
        "dta 4A 58 B7", "md 22 F7", "d\u{1}ta 4A 58", "4A 58 B7", "A 58 FF*20", "page 1cmd 24", "reset low",
        "delay 10", "data [74, 88]", "data 4A 58 Connecting to the network", "cmd22",
        "cmdZ12", "cmd~20", "cmd WiFi connected", "data 35 #E 44", "cmd 74#54", "#md 12", "data 00 F*36", "--- 12 messages dropped ---",
    ];
    for (form, line) in ["{}", "I (9) epd: {}", "[INFO ] {} (badge src/trace.rs:18)"]
        .iter()
        .flat_map(|form| damaged.map(|line| (form, line)))
    {
        let mut lines = logged(form);
        lines.insert(9, form.replace("{}", line));
        let notes = play(format!("boot\n{}", lines.join("\n"))).notes;
        assert!(notes.contains("\nline 11 "), "{form} {line}: {notes}");
    }
    let played = play("boot\ncmd 24\ndata 4A 5G B7\ncmd 20");
    assert_eq!((&played.events[2], played.lines[1]), (&"Gap".to_owned(), 3));
}

#[test]
fn a_slip_in_a_clean_trace_is_refused_even_in_its_first_line() {
    for slip in [
        "pannel GDEY0213B74",
        "reset low",
        "01 F9 00 00",
        "12",
        "cmd 1G",
        "DEALY 5ms",
        "delay 10",
        "rst lo",
        "wiat",
        "cmd",
    ] {
        for (before, line) in [("", 1), ("# Mine\n\n", 3), ("cmd 12\n", 2)] {
            let message = refusal(format!("{before}{slip}\ncmd 12\nwait\n"));
            assert!(message.starts_with(&format!("in:{line}: ")), "{slip}: {message}");
        }
    }
    assert!(refusal("Dear diary,\nplease wait").starts_with("in:1: unknown word `Dear`"));
}

#[test]
fn a_driver_may_print_from_several_places() {
    let log = "INFO  [main] panel GDEY0213B74\n\
               DEBUG [epd] rst high (lib.rs:30)\n\
               TRACE [epd] cmd 12 (interface.rs:12)\n\
               DEBUG [epd] wait (busy.rs:7)\n\
               TRACE [epd] data 01 (interface.rs:20)";
    assert_eq!(play(log).events, play("panel GDEY0213B74\nrst high\ncmd 12\nwait\ndata 01").events);
}

#[test]
fn a_board_that_restarts_may_print_its_header_again() {
    let once = format!("boot\n{}\n", TRACE.join("\n"));
    let played = play(once.repeat(2));
    assert_eq!(played.events.iter().filter(|event| *event == "Command(18)").count(), 2);
    assert_eq!(played.notes.lines().count(), 1, "{}", played.notes);
    assert!(play(format!("{once}panel GDEW042T2")).notes.contains("line 13 was left out"));
}

#[test]
fn a_piped_log_is_played_as_it_arrives() {
    for (start, log) in [("boot\nI (1) epd: rst high\nI (2) epd: cmd 00\n", false), ("cmd 00\n", true)] {
        let tag = if log { "" } else { "I (3) epd: " };
        let (source, mut pipe) = std::io::pipe().unwrap();
        pipe.write_all(start.as_bytes()).unwrap();
        let input =
            Input::from_reader("pipe", source, &InputOptions { log, ..InputOptions::default() }).unwrap();
        let skipped = input.skipped();
        let played = input.play(&mut |event, _| match event {
            Event::Command(last @ 0..3) => Ok(write!(pipe, "a print\n{tag}cmd {:02X}\n", last + 1)?),
            Event::Command(_) => Err(epdsim::Error::new("done")),
            _ => Ok(()),
        });
        assert!(played.unwrap_err().to_string().ends_with("done"));
        assert_eq!(skipped.count(), 3 + u64::from(!log));
    }
}

#[test]
fn an_endless_line_is_refused_at_the_limit() {
    for byte in [b'x', 0] {
        let endless = b"boot\nrst low\ncmd 12\n".chain(std::io::repeat(byte));
        let error =
            Input::from_reader("in", endless, &InputOptions::default()).and_then(play_input).unwrap_err();
        assert_eq!(error.to_string(), "in:4: the line is longer than the limit of 4 MiB");
    }
}

#[test]
fn only_so_many_lines_are_named() {
    let notes = play(format!("boot\ncmd 24\n{}", "data 4A 5G\n".repeat(500))).notes;
    assert_eq!(notes.lines().count(), 12);
    assert!(notes.contains("490 further lines"), "{notes}");
}

proptest! {
    #![proptest_config(config(256))]

    #[test]
    fn no_line_makes_the_reader_panic_or_steer_a_terminal(
        lines in prop::collection::vec(
            "(cmd|data|wait|panel|4A|0|\\*| |\\[|\\(\\)|\"|#|m|:|é|└|\u{a0}|\x1b|\0|\r|a\\.rs:1|\\.\\.){0,12}",
            1..8,
        ),
    ) {
        let read = Input::from_bytes("in", format!("boot\n{}", lines.join("\n")).into(), &InputOptions::default());
        let said = read.and_then(play_input).map_or_else(|error| error.to_string(), |played| played.notes);
        prop_assert!(!said.contains(|c: char| c.is_control() && c != '\n'), "{said:?}");
    }
}
