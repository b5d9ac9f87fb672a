//! UltraChip commands, against the UC8151d datasheet unless another source is named.

use crate::support::{Host, black, glass, names, readable, run};
use epdsim::{Panel, Plane, Power, Shade, VirtualPanel};
use std::time::Duration;

/// One black pixel, at column 0 of line 2.
const DOT: &str = "cmd 13 FF*32 7F FF*4703";
const REFRESH: &str = "cmd 04|wait|cmd 12|wait";

#[test]
fn ud_and_shl_flip_within_the_active_area() {
    for (psr, x, y) in [("9F", 0, 2), ("97", 0, 293), ("9B", 127, 2), ("93", 127, 293)] {
        assert_eq!(black(&format!("panel GDEW029T5D|cmd 00 {psr}|{DOT}|{REFRESH}")), Some([x, y, x, y]));
    }
}

#[test]
fn tres_overrides_res_and_gsst_moves_the_area() {
    let area = |lines| black(&format!("panel GDEW029T5D|{lines}|cmd 13 00*5920|{REFRESH}"));
    assert_eq!(area("cmd 00 1F"), Some([0, 0, 95, 229]));
    assert_eq!(area("cmd 61 40 00 64|cmd 00 9F"), Some([0, 0, 63, 99]));
    assert_eq!(area("cmd 00 1F|cmd 61 40 00 64|cmd 65 10 00 05"), Some([16, 5, 79, 104]));
}

#[test]
fn ddx_chooses_the_colour_of_each_pair_of_bits() {
    use Shade::{Black, Red, White};
    // The first four pixels have DTM1, DTM2 = 00, 01, 10 and 11. The table is under CDI.
    for (cdi, shades) in [
        ("47", [White, Red, Black, Red]),
        ("57", [Black, Red, White, Red]),
        ("67", [Red, White, Red, Black]),
        ("77", [Red, Black, Red, White]),
    ] {
        let trace =
            format!("panel GDEW029Z13|cmd 00 8F|cmd 50 {cdi}|cmd 10 30*4736|cmd 13 50*4736|{REFRESH}");
        let frame = glass(&run(&trace));
        assert_eq!([0, 1, 2, 3].map(|x| frame.shade(x, 0)), shades, "{cdi}");
    }
}

#[test]
fn vbd_chooses_the_border() {
    for (cdi, shade) in [("57", Shade::Black), ("97", Shade::White), ("D7", Shade::White)] {
        let frame = glass(&run(&format!("panel GDEW029T5D|cmd 00 9F|cmd 50 {cdi}|{DOT}|{REFRESH}")));
        assert_eq!(frame.with_border(1).shade(0, 0), shade, "{cdi}");
    }
}

#[test]
fn partial_mode_governs_writes_and_refreshes_each_at_its_own_time() {
    let window = "cmd 91|cmd 90 12 21 00 0A 00 13 01";
    let refresh_in_window = format!("panel GDEW029T5D|cmd 00 9F|cmd 13 00*4736|{window}|{REFRESH}");
    let write_in_window =
        format!("panel GDEW029T5D|cmd 00 9F|cmd 13 FF*4736|{window}|cmd 13 00*30|cmd 92|{REFRESH}");
    // The low three bits of the columns count as 000 and 111.
    assert_eq!(black(&refresh_in_window), Some([16, 10, 39, 19]));
    assert_eq!(black(&write_in_window), Some([16, 10, 39, 19]));
}

#[test]
fn new_is_copied_to_old_in_black_and_white_mode_only() {
    let old = |panel, set_up| {
        run(&format!("panel {panel}|{set_up}|cmd 10 55*16|cmd 13 AA*16|{REFRESH}")).ram()[0].bytes[0]
    };
    assert_eq!(old("GDEW029T5D", "cmd 00 9F"), 0xAA);
    assert_eq!(old("GDEW029Z13", "cmd 00 8F"), 0x55);
    assert_eq!(old("GDEW0371W7", "cmd 00 1F"), 0x55);
    assert_eq!(old("GDEW0371W7", "cmd 00 1F|cmd 50 29 07"), 0xAA);
}

#[test]
fn a_table_ends_at_its_first_empty_group_and_two_frames_follow() {
    // 3 x (1 + 2 + 3 + 4) + 2 frames at 100 Hz.
    let table = "40 01 02 03 04 03 40 05 05 05 05 00 40 09 09 09 09 09";
    let end =
        run(&format!("panel GDEW029T5D|cmd 00 BF|cmd 30 3A|cmd 23 {table}|cmd 10 FF*4736|{DOT}|{REFRESH}"));
    assert_eq!(end.refreshes().next().unwrap().busy(), Duration::from_millis(320));
}

#[test]
fn the_same_pwr_bytes_give_each_chip_its_own_voltage() {
    for (panel, volts) in
        [("BADGER2040", "VDH +11 V"), ("GDEW029T5D", "VDH +15 V"), ("GDEW0371W7", "VDH +11 V")]
    {
        let end = run(&format!("panel {panel}|cmd 01 03 00 2B 2B 03"));
        assert!(end.registers().describe(0x01).starts_with(volts), "{panel}");
    }
}

#[test]
fn dsp_refreshes_only_when_both_planes_are_complete() {
    let refreshes = |lines| run(&format!("panel BADGER2040|cmd 00 9F|cmd 04|wait|{lines}")).refreshes().len();
    assert_eq!(refreshes("cmd 13 FF*4736|cmd 11"), 0);
    assert_eq!(refreshes("cmd 10 FF*4736|cmd 13 FF*4736|cmd 11"), 1);
    assert_eq!(refreshes("cmd 10 FF*4736|cmd 11|cmd 13 FF*4736|cmd 11"), 0);
    assert_eq!(refreshes("cmd 10 FF*4736|cmd 13 FF*4736|cmd 11|cmd 12"), 1);
}

#[test]
fn auto_powers_refreshes_and_sleeps() {
    for (code, power, dot) in
        [("A5", Power::Idle, true), ("A7", Power::Asleep, true), ("A6", Power::Idle, false)]
    {
        let end = run(&format!("panel GDEW029T5D|cmd 00 9F|{DOT}|cmd 17 {code}"));
        assert_eq!((end.power_state(), glass(&end).shade(0, 2) == Shade::Black), (power, dot));
    }
}

#[test]
fn a_refresh_during_power_on_waits_for_it() {
    let end = run(&format!("panel BADGER2040|cmd 00 9F|cmd 04|{DOT}|cmd 12"));
    assert_eq!(
        (glass(&end).shade(0, 2), names(&end.findings())),
        (Shade::Black, vec!["command-while-powering"])
    );
}

#[test]
fn a_forced_temperature_chooses_the_waveform() {
    let busy = |lines: &str| {
        run(&format!("panel GDEW029T5D|{lines}|cmd 00 9F|{DOT}|{REFRESH}")).refreshes().next().unwrap().busy()
    };
    assert_eq!(busy("cmd E0 02|cmd E5 03"), busy("ambient 3"));
    assert_eq!(busy("cmd E5 03"), busy(""));
    assert!(busy("ambient 3") > busy(""));
}

#[test]
fn reads_give_status_temperature_supply_and_glass() {
    let panel = readable(Panel::GDEW029T5D);
    let measure = |opcode, count| {
        panel.time(opcode, &[]);
        panel.read(count)
    };
    assert_eq!((panel.ask(0x71, 1), panel.ask(0x70, 2)), (vec![0x13], vec![0xFF, 0x0D]));
    panel.time(0x04, &[]);
    assert_eq!(panel.ask(0x71, 1), [0x15]);
    panel.set_ambient(-25.0);
    assert_eq!(measure(0x40, 2), [0xE7, 0x00]);
    panel.set_ambient(20.5);
    panel.send(0x41, &[0x80]);
    assert_eq!(measure(0x40, 2), [0x14, 0x80]);
    for (volts, normal) in [(2.6, 1), (2.4, 0)] {
        panel.set_supply(volts);
        assert_eq!(measure(0x51, 1), [normal]);
    }
    // -2 V is -0.1 - 0.05 x 38.
    assert_eq!((panel.time(0x80, &[0x11]), panel.ask(0x81, 1)), (5000, vec![38]));
    assert_eq!(panel.ask(0x44, 1), [1]);
    let cracked = Panel::from_toml("extends = 'GDEW029T5D'\ncracked = true").unwrap();
    assert_eq!(readable(cracked).ask(0x44, 1), [0]);
    panel.assert_no_warnings();
}

#[test]
fn otp_is_programmed_for_good() {
    let panel = readable(Panel::GDEW029T5D);
    panel.send(0xA0, &[]);
    panel.send(0x10, &[0xA5, 0x07]);
    panel.time(0xA1, &[]);
    panel.power_cycle();
    assert_eq!(panel.ask(0xA2, 4)[1..], [0xA5, 0x07, 0xFF]);
    assert_eq!(panel.ask(0x70, 1), [0x07]);
}

#[test]
fn resets_and_sleep_keep_what_they_should() {
    let kept = |act: &dyn Fn(&VirtualPanel)| {
        let panel = VirtualPanel::new(Panel::GDEW029T5D);
        panel.send(0x13, b"picture");
        panel.send(0x30, &[0x3A]);
        act(&panel);
        (panel.register(0x30) == [0x3A], panel.ram(Plane::Second)[0].starts_with(b"picture"))
    };
    let sleep = |panel: &VirtualPanel| {
        panel.send(0x07, &[0xA5]);
        panel.reset();
    };
    assert_eq!(kept(&|panel| panel.send(0x02, &[])), (true, true));
    assert_eq!(kept(&|panel| panel.send(0x00, &[0x00])), (false, true));
    assert_eq!(kept(&|panel| panel.reset()), (false, true));
    assert_eq!(kept(&sleep), (false, false));
}
