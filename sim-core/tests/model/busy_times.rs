//! BUSY times against those that others measured on hardware, and the table of them in the manual.

use crate::support::{play_on, repository};
use epdsim::Panel;

/// A panel, what is timed, the lines before it, the lines that are timed, and the measured ms.
type Case = (&'static str, String, String, String, f64);

/// A Solomon table of one group, in the layout of a chip with this many groups.
fn solomon_table(groups: usize, frames: u32) -> String {
    let (a, b) = (frames / 2, frames - frames / 2);
    let rest = if groups == 12 { "00*82 22*6".into() } else { format!("00*{}", 5 * groups - 2) };
    format!("cmd 32 40*{} {a:02X} {b:02X} {rest}", 5 * groups)
}

fn solomon() -> Vec<Case> {
    let built_in: [(_, &[(u8, f64)]); 8] = [
        ("WAVESHARE-2IN13-V4", &[(0xF7, 2271.0)]),
        ("GDEY0213B74", &[(0xC0, 91.0), (0xF8, 95.0), (0x83, 140.0), (0xD4, 1617.0), (0xFC, 457.0)]),
        (
            "GDEY029T94",
            &[(0xF8, 95.9), (0x83, 140.4), (0xD4, 1616.0), (0xD7, 1715.0), (0xFC, 403.0), (0xFC, 362.0)],
        ),
        ("GDEM029T94", &[(0xF8, 95.9), (0x83, 140.4), (0xF4, 3155.0), (0xFC, 458.0)]),
        ("GDEY0213Z98", &[(0xF8, 94.7), (0x83, 139.6), (0xF7, 14589.0)]),
        ("GDEY0154D67", &[(0xF8, 96.0), (0x83, 141.0), (0xF4, 2510.0), (0xD4, 1907.0), (0xFC, 459.0)]),
        ("GDEH0213B72", &[(0xC0, 91.3), (0xC3, 172.6)]),
        ("GDEH0213B73", &[(0xC0, 90.2), (0xC3, 229.8)]),
    ];
    let mut cases = Vec::new();
    for (panel, times) in built_in {
        for &(sequence, measured) in times {
            let what = match sequence {
                0xC0 | 0xF8 => "power on",
                0x83 => "power off",
                0xC3 => "power on and off",
                0xD4 | 0xD7 => "stand-in, fast",
                0xFC => "stand-in, partial",
                _ => "stand-in, full",
            };
            let before = format!("cmd 1A 64 00\ncmd 22 {sequence:02X}");
            cases.push((panel, format!("{what} ({sequence:02X}h)"), before, "cmd 20".into(), measured));
        }
    }
    let (b72, b73) = ("cmd 01 F9 00 00\ncmd 3A 30\ncmd 3B 0A", "cmd 01 F9 00 00\ncmd 3A 2C\ncmd 3B 0B");
    for (panel, groups, set_up, frames, sequence, measured) in [
        ("GDEH0213B72", 7, b72, 10, 0x04, 192.4),
        ("GDEH0213B72", 7, b72, 90, 0xC4, 1686.0),
        ("GDEH0213B73", 10, b73, 10, 0x04, 199.0),
        ("GDEH0213B73", 10, b73, 180, 0xC7, 3820.2),
        ("GDEM029T94", 12, "", 32, 0xCC, 736.7),
        ("GDEM029T94", 12, "cmd 3F 22", 262, 0xC4, 5406.8),
        ("GDEY0213B74", 12, "cmd 3F 22", 262, 0xC7, 5392.0),
        ("GDEY0154D67", 12, "cmd 3F 22", 16, 0xCF, 598.5),
        ("GDEY0154D67", 12, "cmd 3F 22", 50, 0xCF, 1284.5),
    ] {
        let table = solomon_table(groups, frames);
        let before = format!("{set_up}\n{table}\ncmd 22 C0\ncmd 20\nwait\ncmd 22 {sequence:02X}");
        cases.push((
            panel,
            format!("table of {frames} frames ({sequence:02X}h)"),
            before,
            "cmd 20".into(),
            measured,
        ));
    }
    cases
}

/// Tables of one row on the chips whose layouts differ from the SSD1680's.
fn other_solomon_layouts() -> Vec<Case> {
    let ssd1677 = |frames: u8| format!("cmd 32 40*50 {frames:02X} 00*49 22*5");
    // 13 passes of 20 frames, and the end option that the drivers send.
    let ssd1683 = "cmd 32 00*168 0D 54 00*3 01 00*50 02 00 00\ncmd 3F 07".to_string();
    let first_generation = |last_line: &str, lengths: &str| {
        format!("cmd 01 {last_line} 00\ncmd 0C D7 D6 9D\ncmd 3A 1A\ncmd 32 55*20 {lengths}")
    };
    let case = |(panel, table, frames, sequence, measured): (_, String, u32, u8, _)| {
        let before = format!("{table}\ncmd 22 C0\ncmd 20\nwait\ncmd 22 {sequence:02X}");
        (panel, format!("table of {frames} frames ({sequence:02X}h)"), before, "cmd 20".into(), measured)
    };
    [
        ("ED037TC1", ssd1677(28), 28, 0xCF, 781.0),
        ("ED037TC1", ssd1677(38), 38, 0xCF, 980.0),
        ("ED037TC1", ssd1677(76), 76, 0xC7, 1740.0),
        ("GDEH116T91", ssd1677(28), 28, 0xCC, 644.0),
        ("GDEQ0426T82", ssd1677(188), 188, 0xC7, 3944.0),
        ("GDEY042T81", ssd1683, 260, 0xCF, 5403.0),
        ("GDEH029A1", first_generation("27 01", "AA"), 20, 0x04, 412.0),
        ("GDEH029A1", first_generation("27 01", "FF FF 1F"), 76, 0xC4, 1575.0),
        ("GDEP015OC1", first_generation("C7 00", "AA"), 20, 0x04, 291.0),
        ("GDEP015OC1", first_generation("C7 00", "FF FF 1F"), 76, 0xC4, 1113.0),
    ]
    .map(case)
    .into()
}

fn ultrachip() -> Vec<Case> {
    let mut cases = Vec::new();
    let mut add = |panel, what: &str, before: &str, timed: &str, measured| {
        cases.push((panel, what.into(), before.into(), timed.into(), measured));
    };
    let powered = "cmd 04\nwait";
    for (panel, on, off, full) in [
        ("GDEW029T5D", 96.6, 39.7, 3251.0),
        ("GDEW029Z13", 79.9, 39.0, 17812.0),
        ("GDEW042T2", 37.0, 40.0, 4109.0),
        ("GDEW0371W7", 126.3, 39.6, 2954.0),
    ] {
        add(panel, "power on", "", "cmd 04", on);
        add(panel, "power off", powered, "cmd 02", off);
        add(panel, "stand-in, full", powered, "cmd 12", full);
    }
    add("GDEW042T2", "power off at 100 Hz", "cmd 30 3A\ncmd 04\nwait", "cmd 02", 19.3);
    let table =
        |pll: &str, frames: u8| format!("cmd 00 BF\ncmd 30 {pll}\ncmd 23 40 {frames:02X} 00 00 00 01");
    for (panel, pll, frames, measured) in [
        ("GDEW029T5D", "3C", 33, 704.9),
        ("GDEW042T2", "3A", 54, 563.8),
        ("GDEW042T2", "3A", 152, 1545.7),
        ("GDEW0371W7", "04", 70, 1482.7),
    ] {
        let before = format!("{}\n{powered}", table(pll, frames));
        add(panel, &format!("table of {frames} frames"), &before, "cmd 12", measured);
    }
    for (frames, measured) in
        [(8, 148.0), (16, 227.0), (32, 389.0), (64, 710.0), (96, 1032.0), (128, 1354.0), (192, 1998.0)]
    {
        let before = format!("bus 12MHz\n{}", table("3A", frames));
        let what = format!("power on, picture and {frames} frames");
        add("BADGER2040", &what, &before, "cmd 04\nwait\ncmd 13 FF*4736\ncmd 12", measured);
    }
    cases
}

#[track_caller]
fn assert_within_12_percent(what: &str, model: f64, measured: f64) {
    assert!((model / measured - 1.0).abs() <= 0.12, "{what}: {model} ms, measured {measured}");
}

#[test]
fn each_is_within_12_percent_and_stands_in_the_manual() {
    let mut cases = [solomon(), other_solomon_layouts(), ultrachip()].concat();
    cases.sort_by_key(|case| case.0);
    let mut table = String::new();
    for (panel, what, before, timed, measured) in cases {
        let end_ms =
            |lines: &str| play_on(None, &format!("panel {panel}\n{lines}")).finished().now().as_millis();
        let model = end_ms(&format!("{before}\n{timed}")) - end_ms(&before);
        assert_within_12_percent(&format!("{panel}, {what}"), model, measured);
        table += &format!("| {panel} | {what} | {measured} | {model:.0} |\n");
    }
    let page = std::fs::read_to_string(repository("docs/fidelity.md")).unwrap().replace('\r', "");
    assert!(page.contains(&table), "docs/fidelity.md should hold:\n{table}");
}

/// The panel file that `docs/fidelity.md` gives for it, against Companion-Firmware's measurement.
#[test]
fn a_panel_file_gives_the_gdey0154d67_t03_its_shorter_partial_refresh() {
    let panel = Panel::from_toml("extends = 'GDEY0154D67'\n[stand_in]\npartial_ms = 210").unwrap();
    let model = play_on(Some(panel), "cmd 22 FF\ncmd 20").finished().now().as_millis();
    assert_within_12_percent("GDEY0154D67-T03, FFh", model, 447.0);
}
