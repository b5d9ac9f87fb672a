//! Solomon commands, against the SSD1680 datasheet unless another source is named.

use crate::support::{Host, black, glass, names, readable, run};
use epdsim::{Panel, Plane, Power, RefreshKind, Shade, VirtualPanel};
use std::time::Duration;

/// White RAM with one black pixel, at column 0 of line 2.
const DOT: &str = "cmd 47 F7|wait|cmd 46 F7|wait|cmd 4F 02 00|cmd 24 7F";
const FULL: &str = "cmd 22 F7|cmd 20|wait";

#[test]
fn gate_order_follows_section_8_1() {
    // GD swaps neighbours, SM interlaces, and TB counts from G295.
    for (order, gate) in [("00", 2), ("04", 3), ("02", 4), ("01", 293)] {
        let trace = format!("panel GDEY029T94|cmd 01 27 01 {order}|{DOT}|{FULL}");
        assert_eq!(black(&trace), Some([0, gate, 0, gate]), "{order}");
    }
}

#[test]
fn only_scanned_gates_change() {
    let fill = |gates| black(&format!("panel GDEY029T94|{gates}|cmd 47 77|wait|{FULL}"));
    assert_eq!(fill("cmd 01 63 00 00"), Some([0, 0, 127, 99]));
    assert_eq!(fill("cmd 01 63 00 00|cmd 0F 14 00"), Some([0, 20, 127, 119]));
}

#[test]
fn b7_moves_ram_eight_sources() {
    let dot = |panel, mode| black(&format!("panel {panel}|{mode}|cmd 47 F7|wait|cmd 4E 01|cmd 24 7F|{FULL}"));
    assert_eq!(dot("GDEY0213B74", ""), Some([8, 0, 8, 0]));
    assert_eq!(dot("GDEY0213B74", "cmd 21 00 00"), Some([0; 4]));
    assert_eq!(dot("DEPG0213BN", ""), Some([0; 4]));
    assert_eq!(dot("DEPG0213BN", "cmd 21 00 80"), Some([8, 0, 8, 0]));
}

#[test]
fn bypass_and_inversion_act_on_the_scan_and_not_on_ram() {
    let pixels = 128 * 296;
    for (option, count) in [("00", 1), ("08", pixels - 1), ("04", pixels)] {
        let end = run(&format!("panel GDEY029T94|cmd 21 {option} 80|{DOT}|{FULL}"));
        assert_eq!((glass(&end).count(Shade::Black), end.ram()[0].bytes[44]), (count, 0x7F));
    }
    let red =
        |option| glass(&run(&format!("panel GDEY0213Z98|cmd 21 {option} 80|{DOT}|{FULL}"))).count(Shade::Red);
    assert_eq!([red("00"), red("40"), red("80")], [122 * 250, 0, 0]);
}

#[test]
fn the_pattern_fill_is_a_chequerboard() {
    // First value 1, cells 16 high and 32 wide.
    let frame = glass(&run(&format!("panel GDEY029T94|cmd 47 92|wait|{FULL}")));
    let shades = [(0, 0), (31, 15), (32, 0), (0, 16), (32, 16)].map(|(x, y)| frame.shade(x, y));
    assert_eq!(shades, [Shade::White, Shade::White, Shade::Black, Shade::Black, Shade::White]);
}

#[test]
fn the_border_follows_3ch() {
    for (control, shade) in
        [("04", Shade::Black), ("05", Shade::White), ("50", Shade::Black), ("C0", Shade::White)]
    {
        let frame = glass(&run(&format!("panel GDEY029T94|cmd 3C {control}|{DOT}|{FULL}"))).with_border(1);
        assert_eq!(frame.shade(0, 0), shade, "{control}");
    }
}

#[test]
fn ping_pong_swaps_the_planes_in_mode_2_only() {
    let planes = |panel, sequence| {
        let end = run(&format!("panel {panel}|cmd 24 AA*6512|cmd 26 55*6512|cmd 22 {sequence}|cmd 20"));
        [end.ram()[0].bytes[0], end.ram()[1].bytes[0]]
    };
    assert_eq!(planes("GDEY0213B74", "FF"), [0x55, 0xAA]);
    assert_eq!(planes("GDEY0213B74", "F7"), [0xAA, 0x55]);
    assert_eq!(planes("GDEY029T94", "FF"), [0xAA, 0x55]);
}

#[test]
fn mode_1_stays_a_full_refresh_when_37h_has_lost_its_marks() {
    let end = run(&format!("panel GDEY029T94|cmd 37 00*5 40 00*4|{DOT}|{FULL}"));
    assert_eq!((end.refreshes().next().unwrap().kind(), end.findings()), (RefreshKind::Full, vec![]));
}

#[test]
fn the_temperature_chooses_the_waveform() {
    let refresh = |lines: &str| run(&format!("panel GDEY0213B74|{lines}")).refreshes().last().unwrap();
    let warm = refresh(&format!("{DOT}|{FULL}"));
    let cold = refresh(&format!("ambient 3|{DOT}|{FULL}"));
    let forced = refresh(&format!("{DOT}|cmd 1A 64 00|cmd 22 D7|cmd 20"));
    let sensed_again = refresh(&format!("{DOT}|cmd 1A 64 00|{FULL}"));
    assert!(cold.busy() > warm.busy() + Duration::from_secs(1));
    assert_eq!(
        [warm, forced, sensed_again].map(|r| r.kind()),
        [RefreshKind::Full, RefreshKind::Fast, RefreshKind::Full]
    );
}

#[test]
fn a_host_table_lasts_as_section_6_6_says() {
    // (RP + 1) x ((TPA + TPB)(SRAB + 1) + (TPC + TPD)(SRCD + 1)) = 3 x (5 x 2 + 9 x 4) = 138 frames,
    // then an empty group, then 7 frames. At FR = 2 a frame is 20 ms.
    let table = "40*60 02 03 01 04 05 03 02 00*7 07 00*69 22*6 00*3";
    let end = run(&format!("panel GDEY029T94|{DOT}|cmd 32 {table}|cmd 22 C0|cmd 20|wait|cmd 22 04|cmd 20"));
    assert_eq!(end.refreshes().next().unwrap().busy(), Duration::from_millis(145 * 20));
}

#[test]
fn reads_give_temperature_status_and_ram() {
    let panel = VirtualPanel::builder(Panel::GDEY0213B74).spi_hz(2_000_000).ambient(-2.5).build();
    assert_eq!(panel.ask(0x1B, 2), [0x7F, 0xF0]);
    panel.update(0xB1);
    // -2.5 is -40 sixteenths: FD8h.
    assert_eq!(panel.ask(0x1B, 2), [0xFD, 0x80]);
    assert_eq!(panel.ask(0x2F, 1), [0x01]);
    panel.send(0x12, &[]);
    assert_eq!(panel.ask(0x2F, 1), [0x05]);
    panel.wait();
    panel.send(0x26, &[1, 2, 3]);
    panel.send(0x4E, &[0]);
    panel.send(0x41, &[1]);
    assert_eq!(panel.ask(0x27, 4)[1..], [1, 2, 3]);
    // Ping-pong is bit 6 of the seventh byte.
    assert_eq!(panel.ask(0x2D, 11)[6] & 0x40, 0x40);
    assert_eq!(readable(Panel::GDEH0213B72).ask(0x2F, 1), [0x21]);
    panel.assert_no_warnings();
}

#[test]
fn supply_and_high_voltage_are_detected() {
    let panel = readable(Panel::GDEY0213B74);
    panel.time(0x14, &[0x00]);
    assert_eq!((panel.ask(0x2F, 1), names(&panel.findings())), (vec![0x21], vec!["clock-off"]));
    panel.update(0xC0);
    panel.time(0x14, &[0x00]);
    // Code 7 is 2.6 V.
    for (volts, status) in [(2.7, 0x01), (2.5, 0x11)] {
        panel.set_supply(volts);
        panel.time(0x15, &[0x07]);
        assert_eq!(panel.ask(0x2F, 1), [status]);
    }
}

#[test]
fn vcom_is_sensed_and_otp_survives_a_power_cycle() {
    let panel = readable(Panel::GDEY029T94);
    panel.update(0xC0);
    panel.send(0x29, &[0x42]);
    assert_eq!(panel.time(0x28, &[]), 3000);
    // -2 V is code 50h.
    assert_eq!(panel.register(0x2C), [0x50]);
    let id = *b"0123456789";
    panel.send(0x38, &id);
    panel.send(0x09, &[1, 2, 3, 4]);
    assert_eq!(panel.ask(0x2E, 10), [0; 10]);
    for program in [0x2A, 0x36, 0x08] {
        panel.time(program, &[]);
    }
    panel.power_cycle();
    assert_eq!(panel.ask(0x2E, 10), id);
    assert_eq!(panel.ask(0x0A, 4), [1, 2, 3, 4]);
    assert_eq!(panel.ask(0x2D, 11)[1], 0x50);
    assert_eq!(crate::support::names(&panel.findings()), ["otp-written"; 3]);
}

#[test]
fn a_waveform_burnt_into_otp_is_played_and_changes_the_crc() {
    let panel = readable(Panel::GDEY029T94);
    let crc = || {
        panel.time(0x34, &[]);
        panel.ask(0x35, 2)
    };
    let before = crc();
    // Set 35 starts at 159 x 35, and its range at 5724 + 3 x 35. It drives every pixel black.
    let mut image = vec![0; 5832];
    let set = &mut image[159 * 35..];
    for row in 0..4 {
        set[12 * row] = 0x40;
    }
    (set[60], set[144]) = (50, 0x20);
    set[155..158].copy_from_slice(&[0x41, 0xA8, 0x32]);
    image[5829..].copy_from_slice(&[0x40, 0x01, 0x1E]); // above 20 °C (140h), up to 30 °C (1E0h)
    panel.send(0x24, &image);
    panel.update(0x80);
    panel.time(0x30, &[]);
    panel.power_cycle();
    assert_ne!(crc(), before);
    assert_eq!(panel.update(0xF7), 91 + 5 + 50 * 20 + 140);
    assert_eq!(panel.frame().count(Shade::White), 0);
    panel.update(0x80);
    panel.time(0x31, &[]);
    assert_eq!(panel.ram(Plane::First).concat()[5829..5832], image[5829..]);
}

#[test]
fn resets_and_sleep_keep_what_they_should() {
    let kept = |act: &dyn Fn(&VirtualPanel)| {
        let panel = VirtualPanel::new(Panel::GDEY029T94);
        panel.send(0x24, b"picture");
        panel.send(0x3C, &[0x05]);
        act(&panel);
        panel.wait();
        assert_eq!(panel.power(), Power::Idle);
        (panel.register(0x3C) == [0x05], panel.ram(Plane::First)[0].starts_with(b"picture"))
    };
    let sleep = |panel: &VirtualPanel, mode| {
        panel.send(0x10, &[mode]);
        assert!(panel.is_busy() && panel.power() == Power::Asleep);
        panel.reset();
    };
    assert_eq!(kept(&|panel| panel.reset()), (true, true));
    assert_eq!(kept(&|panel| panel.send(0x12, &[])), (false, true));
    assert_eq!(kept(&|panel| sleep(panel, 0x01)), (true, true));
    assert_eq!(kept(&|panel| sleep(panel, 0x03)), (false, false));
    assert_eq!(kept(&|panel| panel.power_cycle()), (false, false));
}

#[test]
fn the_soft_start_sets_the_power_on_time() {
    let panel = VirtualPanel::new(Panel::GDEY029T94);
    panel.send(0x0C, &[0xF4, 0xF4, 0xF4, 0x00]);
    assert_eq!(panel.update(0xC0), 3 * 10 + 1);
}

#[test]
fn energy_is_current_times_voltage_times_time() {
    // The GDEY0213B74's datasheet: 3 V, 3.5 mA in a refresh, 20 uA awake, 1 uA asleep.
    let end = run(&format!("panel GDEY0213B74|{DOT}|{FULL}|delay 100s|cmd 10 01|delay 1000s"));
    let refresh = end.refreshes().next().unwrap();
    let expected = 3.0 * 3.5 * refresh.busy().as_secs_f64();
    assert!((refresh.energy_mj() - expected).abs() < 1e-6);
    assert!((end.energy_mj() - (expected + 6.0 + 3.0)).abs() < 1e-3);
}
