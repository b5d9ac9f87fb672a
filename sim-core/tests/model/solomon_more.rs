//! Where the SSD1683, SSD1677, SSD1619A, SSD1608 and SSD1607 differ from the SSD1680.

use crate::support::{Host, black, glass, names, readable, run};
use epdsim::internal::chip::{Chip, Registers};
use epdsim::{Panel, RefreshKind, Severity, Shade, VirtualPanel};
use std::time::Duration;

const FULL: &str = "cmd 22 F7|cmd 20|wait";

/// The milliseconds of a table's waveform, and the volts that each row starts with.
fn played(chip: &str, settings: &[(u8, &[u8])]) -> (u128, [f64; 4]) {
    let mut registers = Registers::new(Chip::named(chip).unwrap());
    for (opcode, bytes) in settings {
        registers.set(*opcode, bytes);
    }
    let waveform = registers.waveform();
    let volts = [0, 1, 2, 3].map(|row| waveform.phases.first().map_or(0.0, |phase| phase.volts(row)));
    (Duration::from(waveform.duration()).as_millis(), volts)
}

/// An SSD1683 table at 50 Hz with these groups at these addresses.
fn seven_byte_table(groups: &[(usize, [u8; 7])]) -> Vec<u8> {
    let mut table = vec![0; 227];
    for (at, group) in groups {
        table[*at..][..7].copy_from_slice(group);
    }
    table[224] = 2;
    table
}

#[test]
fn ssd1683_counts_are_literal_and_the_longest_row_sets_the_length() {
    let length = |group| {
        let table = seven_byte_table(&[(168, group), (126, [1, 0x84, 0, 0, 0, 1, 0])]);
        played("SSD1683", &[(0x32, &table), (0x22, &[0xCF])]).0
    };
    // Section 6.6: 3 x ((2 + 3) x 2 + (4 + 5) x 1) frames.
    assert_eq!(length([3, 0x42, 0x83, 0x44, 0x85, 2, 1]), 57 * 20);
    assert_eq!(length([3, 0x42, 0x83, 0x44, 0x85, 0, 1]), 27 * 20);
    assert_eq!(length([0, 0x42, 0x83, 0x44, 0x85, 2, 1]), 4 * 20);
}

#[test]
fn bit_3_of_22h_lays_the_ssd1683_table_out() {
    let pulse = |level: u8| [1, level << 6 | 10, 0, 0, 0, 1, 0];
    let rows = |groups: &[_], sequence| {
        played("SSD1683", &[(0x32, &seven_byte_table(groups)), (0x22, &[sequence])]).1
    };
    // Figure 6-7, then figure 6-6.
    assert_eq!(rows(&[(168, pulse(1)), (126, pulse(2)), (84, pulse(3))], 0xCF), [15.0, -15.0, 5.0, 0.0]);
    assert_eq!(rows(&[(42, pulse(2))], 0xCF), [0.0, 0.0, 0.0, -15.0]);
    assert_eq!(rows(&[(168, pulse(1)), (112, pulse(2)), (56, pulse(3))], 0xC7), [15.0, -15.0, 5.0, 0.0]);
    // While VCOM floats, no row has a voltage across its ink.
    assert_eq!(rows(&[(0, pulse(3)), (168, pulse(1))], 0xCF), [0.0; 4]);
}

#[test]
fn the_ssd1683_skips_pixels_that_are_set_in_26h_unless_it_is_bypassed() {
    let blackened = |option| {
        let trace = format!("panel GDEY042T81|cmd 21 {option} 00|cmd 24 00*15000|cmd 26 FF*15000|{FULL}");
        glass(&run(&trace)).count(Shade::Black)
    };
    assert_eq!([blackened("00"), blackened("40")], [0, 400 * 300]);
}

#[test]
fn the_ssd1683_has_one_byte_of_temperature() {
    let panel = VirtualPanel::builder(Panel::GDEY042T81).ambient(-7.0).build();
    assert_eq!(panel.ask(0x1B, 1), [0x7F]);
    panel.update(0xB1);
    assert_eq!(panel.ask(0x1B, 1), [0xF9]);
    let kind = |forced: u8| {
        let panel = VirtualPanel::new(Panel::GDEY042T81);
        panel.time(0x46, &[0x77]);
        panel.time(0x47, &[0x77]);
        panel.send(0x1A, &[forced]);
        panel.update(0xD7);
        panel.refreshes()[0].kind()
    };
    assert_eq!([kind(25), kind(0x6E)], [RefreshKind::Full, RefreshKind::Fast]);
}

#[test]
fn the_ssd1683_programs_otp_by_itself_on_17h() {
    let panel = readable(Panel::GDEY042T81);
    panel.send(0x38, &[0xA5; 10]);
    assert_eq!(panel.time(0x17, &[0x55]), 0);
    assert_eq!(panel.ask(0x2E, 1), [0]);
    assert!(panel.time(0x17, &[0x36]) > 100);
    assert_eq!(panel.ask(0x2E, 10), [0xA5; 10]);
}

#[test]
fn the_ssd1677_counts_x_in_pixels() {
    // The window ends on the last pixel of a byte, or on its first.
    for end in ["BF 03", "B8 03"] {
        let window = format!("cmd 44 B0 03 {end}|cmd 45 A6 02 A7 02|cmd 4E B0 03|cmd 4F A6 02");
        let trace = format!("panel GDEM133T91|cmd 47 F7|wait|{window}|cmd 24 00*4|{FULL}");
        assert_eq!(black(&trace), Some([944, 678, 959, 679]), "{end}");
        assert_eq!(names(&run(&trace).findings()), [""; 0]);
    }
}

#[test]
fn the_ssd1677_scans_down_from_line_687() {
    let dot = "cmd 47 F7|wait|cmd 45 00 00 AF 02|cmd 4F AD 02|cmd 24 7F";
    assert_eq!(black(&format!("panel WAVESHARE-7IN5-HD|cmd 01 AF 02 01|{dot}|{FULL}")), Some([0, 2, 0, 2]));
}

#[test]
fn reversed_glass_shows_line_479_at_the_top_and_only_with_sm() {
    let line_of = |order: &str, line: &str| {
        let trace =
            format!("panel GDEQ0426T82|cmd 01 DF 01 {order}|cmd 47 F7|wait|cmd 4F {line}|cmd 24 7F|{FULL}");
        black(&trace).map(|[_, top, _, _]| top)
    };
    assert_eq!([line_of("02", "DF 01"), line_of("02", "0A 00")], [Some(0), Some(469)]);
    // Line 10 now goes to G10, which is the sixth of the even gates.
    assert_eq!(line_of("00", "0A 00"), Some(474));
}

#[test]
fn the_ssd1677_table_has_its_rates_after_the_timing() {
    let mut table = [0; 105];
    table[0] = 0x40;
    table[50] = 10;
    table[55] = 10;
    table[100] = 0x24;
    assert_eq!(played("SSD1677", &[(0x32, &table)]), (10 * 20 + 10 * 10, [15.0, 0.0, 0.0, 0.0]));
}

#[test]
fn the_ssd1619a_frame_rates_are_those_of_its_datasheet() {
    let mut table = [0; 70];
    table[35] = 99;
    for (dummy, width, hz) in [(0x79, 0x0E, 15), (0x2C, 0x0A, 50), (0x21, 0x06, 100), (0x0C, 0x02, 200)] {
        // The chip adds a frame, which makes 100.
        let (ms, _) = played("SSD1619A", &[(0x32, &table), (0x3A, &[dummy]), (0x3B, &[width])]);
        assert!((ms * hz).abs_diff(100_000) < 500, "{ms} ms at {hz} Hz");
    }
}

/// Thirty frames in which the SSD1608 drives pixels whose new bit is 0 to black, and the others to white.
const NEW_ONLY: &str = "cmd 32 99 99 00*18 FF 00*9";

#[test]
fn the_ssd1608_table_has_a_byte_a_phase() {
    let mut table = [0; 30];
    table[0] = 0b11_00_10_01;
    table[20] = 0x52;
    table[29] = 0x30;
    // Section 7, command 3Bh: 320 + 22 lines of 62 µs.
    let ms = (2 + 5 + 3) * 342 * 62 / 1000;
    assert_eq!(played("SSD1608", &[(0x32, &table), (0x04, &[0x04])]), (ms, [12.0, -12.0, 0.0, 0.0]));
}

#[test]
fn the_ssd1608_exchanges_its_banks_after_every_refresh() {
    let show = "cmd 22 C4|cmd 20|wait";
    let two_pictures = format!("panel GDEH029A1|{NEW_ONLY}|cmd 24 00*9600|{show}|cmd 24 FF*9600|{show}");
    assert_eq!(black(&two_pictures), None);
    assert_eq!(black(&format!("{two_pictures}|{show}")), Some([0, 0, 127, 295]));
}

#[test]
fn the_ssd1608_can_bypass_the_old_picture() {
    // Only white to black drives.
    let trace = |option| {
        let table = "cmd 32 10 10 00*18 FF 00*9";
        format!("panel GDEH029A1|{table}|cmd 21 {option}|cmd 24 00*9600|cmd 22 C4|cmd 20|wait")
    };
    assert_eq!([black(&trace("80")), black(&trace("90"))], [None, Some([0, 0, 127, 295])]);
}

#[test]
fn an_initial_display_plays_the_table_once_more_on_one_row() {
    let trace =
        |sequence| format!("panel GDEH029A1|{NEW_ONLY}|cmd 21 00|cmd 24 FF*9600|cmd 22 {sequence}|cmd 20");
    assert_eq!(black(&trace("C8")), Some([0, 0, 127, 295]));
    assert_eq!(black(&trace("CC")), None);
    let busy = |sequence| run(&trace(sequence)).refreshes().next().unwrap().busy();
    assert_eq!(busy("CC") - busy("C4"), Duration::from_micros(30 * 342 * 62));
}

#[test]
fn the_first_generation_loses_its_registers_to_the_pin_and_its_ram_to_sleep() {
    let panel = readable(Panel::GDEP015OC1);
    panel.send(0x32, &[0x5A; 30]);
    panel.send(0x24, &[0x12, 0x34]);
    assert_eq!(panel.ask(0x33, 30), [0x5A; 30]);
    panel.reset();
    assert_eq!(panel.ask(0x33, 30), [0; 30]);
    assert_eq!(panel.ask(0x25, 3)[1..], [0x12, 0x34]);
    let slept = run("panel GDEP015OC1|cmd 24 12 34|cmd 10 01|rst low|delay 1ms|rst high");
    assert!(!slept.ram()[0].written[0]);
}

#[test]
fn the_first_generation_takes_its_soft_start_from_each_byte_of_0ch() {
    let panel = VirtualPanel::new(Panel::GDEP015OC1);
    assert_eq!(panel.update(0xC0), 33);
    // What GxEPD2 sends, and measures.
    panel.send(0x0C, &[0xD7, 0xD6, 0x9D]);
    assert_eq!(panel.update(0xC0), 73);
}

#[test]
fn each_chip_lists_its_own_voltages() {
    for (panel, listed, unlisted) in [
        ("GDEH0213B72", "03 19", "03 1A"),
        ("GDEH0213B72", "04 50 A8 3E", "04 41 A8 18"),
        ("GDEH0213B73", "03 07", "03 06"),
        ("GDEH0213B73", "04 4B A8 1A", "04 41 A8 3C"),
        ("GDEY042T81", "04 21 CC 0A", "04 41 CD 32"),
        ("GDEM133T91", "2C A0", "2C A4"),
        ("GDEH029A1", "03 EA", "03 EB"),
        ("GDEH029A1", "04 0E", "04 0F"),
    ] {
        let found = |command| names(&run(&format!("panel {panel}|cmd {command}")).findings());
        assert_eq!(found(listed), [""; 0], "{panel} {listed}");
        assert_eq!(found(unlisted), ["voltage-out-of-range"], "{panel} {unlisted}");
    }
    let chip = Chip::named("SSD1675A").unwrap();
    let words = |opcode, bytes: &[u8]| chip.command(opcode).unwrap().describe(chip, bytes);
    assert_eq!(words(0x03, &[0x19]), "VGH +21 V");
    assert_eq!(words(0x04, &[0x50, 0xA8, 0x3E]), "VSH1 +18 V, VSH2 +5 V, VSL -18 V");
}

/// As bootdsc/Fastwave-Eink-Driver measured on an SSD1681.
#[test]
fn frame_rates_have_four_bits_and_a_normal_end_adds_40_ms() {
    let length = |rate: u8, end: u8| {
        let mut table = [0; 153];
        table[60] = 75;
        table[144] = rate << 4;
        played("SSD1681", &[(0x32, &table), (0x3F, &[end])]).0
    };
    assert_eq!([length(0x5, 0x07), length(0x5, 0x22)], [600, 640]);
    assert_eq!([length(0xA, 0x07), length(0x2, 0x22)], [1200, 1540]);
}

#[test]
fn the_table_reads_back_from_byte_0() {
    for (panel, len) in [(Panel::GDEY0213B74, 153), (Panel::GDEH0213B72, 70)] {
        let panel = readable(panel);
        let table: Vec<u8> = (1..=len).collect();
        panel.send(0x32, &table);
        assert_eq!(panel.ask(0x33, table.len() + 1), [&table[..], &[0]].concat());
        assert_eq!(panel.findings(), []);
    }
}

#[test]
fn the_counters_are_heard_while_a_table_loads_but_not_during_a_refresh() {
    let trace = |sequence| {
        format!(
            "panel GDEY0154D67|cmd 47 F7|wait|cmd 22 {sequence}|cmd 20|cmd 4F 05 00|wait|cmd 24 7F|{FULL}"
        )
    };
    assert_eq!(black(&trace("B1")), Some([0, 5, 0, 5]));
    assert_eq!(names(&run(&trace("B1")).findings()), ["command-while-powering"]);
    assert_eq!(black(&trace("F7")), Some([0; 4]));
}

/// The first finding of a trace: its rule, its severity and its help.
fn first_finding(trace: &str) -> (&'static str, Severity, String) {
    let findings = run(trace).findings();
    let first = findings.first().unwrap_or_else(|| panic!("no finding for {trace}"));
    (first.rule().name(), first.severity(), first.help().to_string())
}

#[test]
fn a_finding_that_rests_on_a_guess_is_a_warning() {
    let slept = format!("cmd 46 F7|wait|cmd 47 F7|wait|{FULL}|cmd 10 03|rst low|delay 1ms|rst high");
    let partial = "cmd 47 77|wait|cmd 22 FF|cmd 20";
    let unscanned = format!("cmd 01 DF 01 00|cmd 47 77|wait|{FULL}");
    for (panel, lines, rule) in [
        ("GDEM133T91", format!("{slept}|{partial}"), "uninitialised-ram"),
        ("GDEM133T91", format!("cmd 4D 80 00 78 00|cmd 25 80*500|{FULL}"), "uninitialised-ram"),
        ("GDEQ0426T82", unscanned, "glass-not-covered"),
        ("GDEH029A1", format!("cmd 24 00*9600|{FULL}"), "no-waveform"),
        ("GDEY042T81", format!("cmd 24 00*7500 FF*7500|cmd 26 FF*15000|{FULL}"), "colour-hides-picture"),
    ] {
        let (found, severity, _) = first_finding(&format!("panel {panel}|{lines}"));
        assert_eq!((found, severity), (rule, Severity::Warning), "{panel} {lines}");
    }
    // Nobody disputes what the SSD1683 loses.
    assert_eq!(first_finding(&format!("panel GDEY042T81|{slept}|{partial}")).1, Severity::Error);
}

#[test]
fn the_first_finding_speaks_in_the_terms_of_its_chip() {
    let large = format!("cmd 24 FF*81600|{FULL}");
    let never_played = "cmd 32 00*168 00 54 00*54 02 00 00|cmd 22 CF|cmd 20";
    for (panel, lines, words) in [
        ("GDEM133T91", format!("cmd 44 00 00 77 00|{large}"), "44h takes pixels, not bytes"),
        ("GDEM133T91", format!("cmd 44 00 77|{large}"), "44h takes pixels, not bytes"),
        ("GDEM133T91", "cmd 44 40 01 7F 01|cmd 4E 28 00|cmd 24 00*8".into(), "4Eh takes pixels, not bytes"),
        ("WAVESHARE-7IN5-HD", format!("cmd 24 FF*58080|{FULL}"), "a line has 120 bytes"),
        ("GDEQ0426T82", format!("cmd 01 DF 01 00|cmd 47 77|wait|{FULL}"), "SM = 1"),
        ("GDEY042T81", format!("cmd 24 00*15000|{FULL}"), "21h 40h"),
        ("GDEY042T81", never_played.into(), "RP and SR must be 1"),
        ("GDEH029A1", "cmd 24 00*9600|cmd 22 C4|cmd 20".into(), "leave bit 4 of 22h clear"),
        ("GDEM029T94", "cmd 47 F7|wait|cmd 32 66*30|cmd 22 C4|cmd 20".into(), "such as GDEH029A1"),
        ("GDEW042T2", "cmd 3C 05|cmd 44 00 31|cmd 45 00 00 2B 01".into(), "such as GDEY042T81"),
    ] {
        let (_, _, help) = first_finding(&format!("panel {panel}|{lines}"));
        assert!(help.contains(words), "{panel} {lines}: {help}");
    }
}

#[test]
fn a_window_refreshed_after_a_swap_undoes_the_last_change_unless_that_was_written_again() {
    let window = |line: &str| {
        format!("cmd 44 02 05|cmd 45 {line} 00 {line} 00|cmd 4E 02|cmd 4F {line} 00|cmd 24 00*4")
    };
    let trace = |again: &str| {
        let white = format!("panel GDEY042T81|cmd 46 77|wait|cmd 47 F7|wait|{FULL}|cmd 46 F7|wait");
        format!("{white}|{}|cmd 22 FF|cmd 20|wait|{again}|{}|cmd 20|wait", window("10"), window("20"))
    };
    assert_eq!(black(&trace("")), Some([16, 32, 47, 32]));
    let (rule, severity, _) = first_finding(&trace(""));
    assert_eq!((rule, severity), ("stale-old-image", Severity::Warning));
    assert_eq!(black(&trace(&window("10"))), Some([16, 16, 47, 32]));
    assert_eq!(run(&trace(&window("10"))).findings(), []);
}

#[test]
fn built_in_greys_are_the_picture_that_was_asked_for() {
    let set_up =
        "panel GDEM0397T81|cmd 01 DF 01 02|cmd 11 01|cmd 44 00 00 1F 03|cmd 45 DF 01 00 00|cmd 4F DF 01";
    let end = run(&format!("{set_up}|cmd 24 0F*48000|cmd 26 33*48000|cmd 1A 5A 00|cmd 22 D7|cmd 20"));
    assert_eq!(end.refreshes().next().unwrap().kind(), RefreshKind::Grey);
    assert_eq!(end.findings(), []);
}
