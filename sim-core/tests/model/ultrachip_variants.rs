//! What sets the UC8179, UC8253, UC8276 and IL91874 apart, against each one's datasheet.

use crate::support::{Host, black, glass, names, readable, run};
use epdsim::{Finding, Panel, Severity, Shade};
use std::time::Duration;

const REFRESH: &str = "cmd 04|wait|cmd 12|wait";

/// The words for a register after these lines.
fn words(panel: &str, lines: &str, opcode: u8) -> String {
    run(&format!("panel {panel}|{lines}")).registers().describe(opcode)
}

#[test]
fn the_same_bytes_mean_what_each_datasheet_says() {
    for (panel, command, meaning) in [
        ("GDEY075T7", "30 0B", "100 Hz"),
        ("GDEW0371W7", "30 0B", "120 Hz"),
        ("GDEY037T03", "30 0B", "60 Hz"),
        ("SE0420NQ04", "30 19", "140 Hz"),
        ("GDEW027W3", "30 3A", "82 Hz"),
        ("GDEY075T7", "82 4F", "VCOM -4.05 V"),
        ("GDEY037T03", "82 4F", "VCOM -8 V"),
        ("GDEW027W3", "82 4E", "VCOM -4 V"),
        ("GDEY075T7", "01 07 14 3F 3A 03", "VDH +15 V, VDL -14 V, VDHR +3 V, VGH +17 V"),
        ("GDEY037T03", "01 03 1A 3F 3A 83", "VDH +15 V, VDL -14 V, VDHR +2.7 V, VGH +10 V"),
        ("GDEW027W3", "01 03 01 2B 26 43", "VDH +11 V, VDL -10 V, VDHR -3 V, VGH +15 V"),
        ("GDEY075T7", "41 0B", "internal sensor, offset -5 °C"),
        ("GDEW027W3", "41 0B", "internal sensor, offset -3 °C"),
        ("GDEW027W3", "03 1B", "VDH off in 10 ms, VDL in 20 ms, VDHR in 40 ms"),
        ("GDEY075T7", "61 03 20 02 58", "800 x 600"),
        ("GDEW027W3", "62 00 10 10 05", "from S16 and G5"),
    ] {
        let opcode = u8::from_str_radix(&command[..2], 16).unwrap();
        assert_eq!(words(panel, &format!("cmd {command}"), opcode), meaning, "{panel}");
    }
}

#[test]
fn each_reads_its_own_revision() {
    for (panel, reply) in [
        (Panel::GDEY075T7, &[0xFF, 0xFF, 0xFF, 0xFF, 0xFF, 0xFF, 0x0C][..]),
        (Panel::GDEY037T03, &[0xFF, 0x09, 0xFF, 0xFF, 0xFF]),
        (Panel::SE0420NQ04, &[0xFF, 0x07, 0xFF, 0xFF, 0xFF]),
        (Panel::GDEW027W3, &[0xFF]),
    ] {
        let panel = readable(panel);
        assert_eq!(panel.ask(0x70, reply.len()), reply);
        panel.assert_no_warnings();
    }
}

#[test]
fn the_uc8179_reads_otp_with_no_dummy_byte_and_its_revision_from_there() {
    let panel = readable(Panel::GDEY075T7);
    let mut otp = vec![0xFF; 0xBE3];
    otp[0] = 0xA5;
    otp[0xBDD..].copy_from_slice(&[1, 2, 3, 4, 5, 6]);
    panel.send(0xA0, &[]);
    panel.send(0x10, &otp);
    panel.time(0xA1, &[]);
    panel.power_cycle();
    assert_eq!(panel.ask(0xA2, 2), [0xA5, 0xFF]);
    assert_eq!(panel.ask(0x70, 7), [1, 2, 3, 4, 5, 6, 0x0C]);
}

#[test]
fn the_il91874_reads_its_sensor_only_with_power() {
    let panel = readable(Panel::GDEW027W3);
    let degrees = || {
        panel.time(0x40, &[]);
        panel.read(1)[0]
    };
    assert_eq!(degrees(), 0);
    panel.time(0x05, &[]);
    assert_eq!(degrees(), 25);
}

#[test]
fn a_uc8179_window_has_ten_bits() {
    let window = "cmd 91|cmd 90 02 F8 03 1F 01 D0 01 DF 01|cmd 13 00*80|cmd 92";
    let trace = format!("panel GDEY075T7|cmd 00 1F|cmd 13 FF*48000|{window}|{REFRESH}");
    assert_eq!(black(&trace), Some([760, 464, 799, 479]));
}

#[test]
fn the_uc8179_copies_only_when_asked_and_when_it_reads_the_old_plane() {
    for (cdi, old) in [("21", 0x55), ("29", 0xAA), ("2B", 0x55)] {
        let end = run(&format!("panel GDEY075T7|cmd 00 1F|cmd 50 {cdi} 07|cmd 10 55|cmd 13 AA|{REFRESH}"));
        assert_eq!(end.ram()[0].bytes[0], old, "{cdi}");
    }
}

#[test]
fn one_forced_temperature_means_different_things_on_different_glass() {
    // GxEPD2's times for 6Eh. The last panel has nothing filed there, and plays its hottest ordinary waveform.
    for (panel, ms) in [("GDEY075T7", 435.0), ("GDEQ031T10", 1542.0), ("GDEW075T7", 0.85 * 4108.0)] {
        let end = run(&format!("panel {panel}|cmd 00 1F|cmd E0 02|cmd E5 6E|{REFRESH}"));
        let busy_ms = end.refreshes().next().unwrap().busy().as_secs_f64() * 1e3;
        assert!((busy_ms / ms - 1.0).abs() < 0.03, "{panel}: {busy_ms} ms");
    }
}

/// A UC8253 after one full refresh to white.
const SWAPPED: &str = "panel GDEY037T03|cmd 00 1F|cmd 10 00*12480|cmd 13 FF*12480|cmd 04|wait|cmd 12|wait";

#[test]
fn the_uc8253_shows_dtm1_on_every_second_refresh_until_a_reset() {
    let planes = "cmd 10 00*30 FF*12450|cmd 13 FF*30 00*30 FF*12420";
    let first_line = Some([0, 0, 239, 0]);
    let second_line = Some([0, 1, 239, 1]);
    for (between, shown) in [
        ("", first_line),
        ("cmd 12|wait", second_line),
        ("cmd 00 1E|wait|cmd 00 1F", second_line),
        ("rst low|delay 1ms|rst high|wait|cmd 00 1F", second_line),
    ] {
        assert_eq!(black(&format!("{SWAPPED}|{between}|{planes}|{REFRESH}")), shown, "{between}");
    }
    assert_eq!(run(SWAPPED).ram()[0].bytes[0], 0xFF);
    assert_eq!(run(&format!("{SWAPPED}|cmd 00 1E")).ram()[0].bytes[0], 0x00);
}

#[test]
fn a_soft_reset_of_the_uc8253_loses_commands_for_50_microseconds() {
    let rate = |pause: &str| words("GDEY037T03", &format!("cmd 00 0E|delay {pause}|cmd 30 13"), 0x30);
    assert_eq!(rate("40us"), "50 Hz");
    assert_eq!(rate("50us"), "100 Hz");
}

#[test]
fn lutopt_leaves_groups_out_of_a_picture_with_no_red() {
    // Two groups, of 10 and 20 frames. ATRED plays only the second. Two frames follow, at 50 Hz.
    let set_up = "panel GDEQ042Z21|cmd 00 2F|cmd 24 01 4A 00*3 01 01 01 54 00*3 01 01|cmd 2A 00 00 00 02 02";
    for (red, ms) in [("FF", 440), ("7F", 640)] {
        let end = run(&format!("{set_up}|cmd 10 00*15000|cmd 13 {red} FF*14999|{REFRESH}"));
        assert_eq!(end.refreshes().next().unwrap().busy(), Duration::from_millis(ms));
    }
}

/// An IL91874 with white planes, whose table swings VCOM low while every source rests: all that is driven goes black.
const BLACKENING: &str = "panel GDEW027W3|cmd 00 BF|cmd 30 90|cmd 20 00 00 80 40 00 00 00 01|\
                          cmd 10 FF*5808|cmd 13 FF*5808|cmd 04|wait";

#[test]
fn the_il91874_writes_to_the_window_that_the_command_carries() {
    // 16 columns by 3 lines at (24, 257), with the window itself sent in two pieces.
    let write = "cmd 15 00 18 01|data 01 00 10 00 03 00*6";
    let trace = format!("panel GDEW027W3|cmd 00 9F|cmd 13 FF*5808|{write}|{REFRESH}");
    assert_eq!(black(&trace), Some([24, 257, 39, 259]));
    assert_eq!(names(&run(&trace).findings()), [""; 0]);
}

#[test]
fn the_il91874_spares_the_ink_outside_the_window_of_its_refresh() {
    assert_eq!(black(&format!("{BLACKENING}|cmd 16 00 08 00 02 00 10 00 04")), Some([8, 2, 23, 5]));
    assert_eq!(black(&format!("{BLACKENING}|cmd 16 00")), None);
}

#[test]
fn dfv_en_spares_unchanged_pixels_in_its_own_refresh_only() {
    let changed = format!("{BLACKENING}|cmd 13 7F|cmd 16 80 00 00 00 00 10 00 04|wait");
    assert_eq!(black(&changed), Some([0, 0, 0, 0]));
    assert_eq!(glass(&run(&format!("{changed}|cmd 12"))).count(Shade::White), 0);
}

/// The first finding of a rule, which must be there.
#[track_caller]
fn finding(trace: &str, rule: &str) -> Finding {
    let findings = run(trace).findings();
    let found = findings.iter().find(|finding| finding.rule().name() == rule);
    found.unwrap_or_else(|| panic!("no {rule} in {:?}", names(&findings))).clone()
}

#[test]
fn each_way_of_coping_with_the_swap_is_left_alone() {
    let picture = "00*3000 FF*9480";
    let partial = "cmd E0 02|cmd E5 6E";
    let tables = "cmd 00 3F|cmd 20 01 1E 00*3 01 01 00*49|cmd 21 00*42|cmd 22 01 5E 00*3 01 01 00*49|\
                  cmd 23 01 9E 00*3 01 01 00*49|cmd 24 00*56";
    for way in [
        format!("cmd 00 1E|wait|cmd 00 1F|{partial}|cmd 10 FF*12480|cmd 13 {picture}"),
        format!("{partial}|cmd 13 FF*12480|cmd 10 {picture}"),
        format!("{tables}|cmd 13 {picture}"),
    ] {
        let trace = format!("{SWAPPED}|{way}|{REFRESH}");
        assert_eq!(black(&trace), Some([0, 0, 239, 99]), "{way}");
        assert_eq!(names(&run(&trace).findings()), [""; 0], "{way}");
    }
}

#[test]
fn what_rests_on_the_swap_is_only_a_warning() {
    let picture = "cmd 13 00*3000 FF*9480";
    let unwritten = "panel SE0420NQ04|cmd 00 1F|cmd 50 B7|cmd 13 FF*15000|cmd 04|wait|cmd 12|wait|cmd 12";
    for (trace, rule) in [
        (format!("{SWAPPED}|{picture}|cmd 12"), "stale-old-image"),
        (format!("{SWAPPED}|cmd E0 02|cmd E5 6E|cmd 10 FF*12480|{picture}|cmd 12"), "stale-old-image"),
        (unwritten.into(), "uninitialised-ram"),
    ] {
        assert_eq!(finding(&trace, rule).severity(), Severity::Warning, "{trace}");
        assert!(
            run(&trace).findings().iter().all(|finding| finding.severity() != Severity::Error),
            "{trace}"
        );
    }
}

#[test]
fn advice_names_what_is_different_about_the_chip() {
    let six_bytes = "panel SE0352N01|cmd 00 FF|cmd 22 80 19 01 00 00 01|cmd 04|wait|cmd 12";
    let nine_bits = "panel GDEW075T7|cmd 91|cmd 90 01 F0 00 2F 00 40 00 7F 01|cmd 13 00*512";
    let foreign = "panel GDEY029T94|cmd 13 FF*12480|cmd 00 1F 0D|cmd 50 97|cmd 61 F0 01 A0";
    for (trace, rule, words) in [
        (six_bytes, "no-waveform", "groups of 6 bytes"),
        (nine_bits, "invalid-window", "lost bit 9; column 559"),
        ("panel GDEW027W3|cmd 24 00*42|data 14 00*5 08 00 08 FF*8", "parameter-count", "reads as 14h"),
        ("panel GDEW027W3|cmd 91", "unknown-command", "with 16h"),
        ("panel GDEW027W3|cmd 15 00 00 00 00 00 04 00 04 FF", "invalid-window", "no width or no height"),
        ("panel GDEW027W3|cmd 15 00 A0 00 C8 00 AF 01 07 FF", "invalid-window", "sizes, not ends"),
        ("panel GDEW042T2|cmd 61 03 20 01 E0", "wrong-controller", "UC8179's format"),
        ("panel GDEW029T5D|cmd 61 00 B0 01 08", "wrong-controller", "IL91874's format"),
        (foreign, "wrong-controller", "probably the UC8253"),
    ] {
        let found = finding(trace, rule).to_string();
        assert!(found.contains(words), "{found}");
    }
}

#[test]
fn the_red_2in7_wakes_with_a_set_bit_for_black() {
    let picture = "cmd 00 0F|cmd 10 FF*44 00*5764|cmd 13 00*5808";
    assert_eq!(black(&format!("panel GDEW027C44|{picture}|{REFRESH}")), Some([0, 0, 175, 1]));
}
