//! The common mistakes, made on every kind of built-in panel.

use crate::support::{names, play_on};
use epdsim::internal::chip::hex;
use epdsim::{Ink, Panel};

/// The steps of a sound driver for one panel, as trace lines.
struct Steps {
    set_up: String,
    /// The plane that a full refresh shows in black and white, and the other.
    picture: String,
    other_plane: String,
    refresh: &'static str,
    refresh_and_stay_on: &'static str,
    power_off: &'static str,
    sleep: &'static str,
    /// A table that drives changing pixels only, and a refresh that plays it.
    partial: String,
    play: &'static str,
    /// Writes a white old picture, and a new one filled with the byte that replaces `NEW`.
    change: String,
}

/// A table that drives row 1 to white and row 2 to black for 20 frames, in each layout.
fn partial_table(len: usize) -> String {
    let shared = |groups: usize, timing: &str| {
        let rest = format!("00*{}", groups - 1);
        format!("00 {rest} 80 {rest} 40 {rest} 00 {rest} 00 {rest} {timing}")
    };
    match len {
        30 => "18 18 00*18 AA 00*9".into(),
        70 => shared(7, "14 00*34"),
        100 => shared(10, "14 00*49"),
        105 => shared(10, "14 00*49 22*5"),
        153 => shared(12, "14 00*83 22*6 00*3"),
        227 => "00*84 01 54 00*3 01 00*36 01 94 00*3 01 00*92 02 00 00".into(),
        // As foreign traffic for another family, which sends no table.
        _ => String::new(),
    }
}

fn solomon(panel: &Panel) -> Steps {
    let chip = panel.profile().chip;
    let stride = panel.width().div_ceil(8);
    let size = stride * panel.height();
    let last_line = hex(&(panel.height() as u16 - 1).to_le_bytes());
    let order = if panel.profile().gates_interlaced { "02" } else { "00" };
    let offset = if panel.profile().first_source == 8 { "cmd 21 00 80" } else { "" };
    let columns = match chip.pixels_per_x_address() {
        1 => format!("00 00 {}", hex(&(panel.width() as u16 - 1).to_le_bytes())),
        _ => format!("00 {:02X}", stride - 1),
    };
    let table_len = *chip.table_lengths().start();
    let mut steps = Steps {
        set_up: format!(
            "cmd 12|wait|cmd 01 {last_line} {order}|{offset}|cmd 44 {columns}|cmd 45 00 00 {last_line}"
        ),
        picture: format!("cmd 24 F0*{size}"),
        other_plane: format!("cmd 26 00*{size}"),
        refresh: "cmd 22 F7|cmd 20",
        refresh_and_stay_on: "cmd 22 F4|cmd 20",
        power_off: "cmd 22 83|cmd 20",
        sleep: "cmd 10 01",
        partial: format!("cmd 32 {}", partial_table(table_len)),
        play: if table_len == 227 { "cmd 22 CF|cmd 20|wait" } else { "cmd 22 C7|cmd 20|wait" },
        change: format!("cmd 26 FF*{size}|cmd 24 NEW*{size}"),
    };
    if chip.exchanges_banks() {
        steps.other_plane = String::new();
        // A refresh with no power exchanges the banks and moves no ink.
        steps.change = format!("cmd 24 FF*{size}|cmd 22 04|cmd 20|wait|cmd 24 NEW*{size}");
    }
    steps
}

/// The panel, with stand-ins if its OTP is blank.
fn with_waveforms(panel: Panel) -> Panel {
    if panel.profile().otp_sets().next().is_some() {
        return panel;
    }
    Panel::from_toml(&format!("extends = '{}'\n[stand_in]\nfull_ms = 2000", panel.name())).unwrap()
}

fn ultrachip(panel: &Panel) -> Steps {
    let (size, colour) = (panel.width() / 8 * panel.height(), panel.ink() != Ink::BlackWhite);
    let tres = [(panel.width() as u16).to_be_bytes(), (panel.height() as u16).to_be_bytes()].concat();
    let chip = panel.profile().chip;
    let has_short_tres = chip.command(0x61).is_none_or(|command| command.stored_len() == 3);
    let tres = hex(&tres[usize::from(has_short_tres)..]);
    let red_is_0 = if chip.has_copy_bit() { "cmd 50 13 07" } else { "cmd 50 77" };
    // A row that holds one level for 30 frames.
    let row = |(opcode, level): (u8, u8)| match (panel.chip(), opcode) {
        ("UC8253" | "UC8276", _) => format!("cmd {opcode:02X} 01 {:02X} 00*3 01 01 00*35", level | 30),
        ("IL91874", 0x20) => "cmd 20 00*3 1E 00*3 01 00*30".into(),
        _ => format!("cmd {opcode:02X} {level:02X} 1E 00*3 01 00*30"),
    };
    let (psr, picture, other) = if colour { ("0F", "10", "13") } else { ("1F", "13", "10") };
    Steps {
        set_up: format!("cmd 00 {psr}|cmd 61 {tres}|{}", if colour { red_is_0 } else { "" }),
        picture: format!("cmd {picture} F0*{size}"),
        other_plane: format!("cmd {other} FF*{size}"),
        refresh: "cmd 04|wait|cmd 12",
        refresh_and_stay_on: "cmd 04|wait|cmd 12",
        power_off: "cmd 02",
        sleep: "cmd 07 A5",
        partial: [(0x20, 0x00), (0x21, 0x00), (0x22, 0x80), (0x23, 0x40), (0x24, 0x00)].map(row).join("|"),
        play: "cmd 00 3F|cmd 04|wait|cmd 12|wait",
        change: format!("cmd 10 FF*{size}|cmd 13 NEW*{size}"),
    }
}

#[test]
fn each_is_named_on_every_kind_of_panel_and_a_sound_driver_is_left_alone() {
    let mut kinds_tried = Vec::new();
    for panel in Panel::all().map(with_waveforms) {
        let has_sequence = panel.profile().chip.has(epdsim::internal::chip::Role::UpdateSequence);
        let (steps, foreign) = if has_sequence {
            (solomon(&panel), ultrachip(&panel))
        } else {
            (ultrachip(&panel), solomon(&panel))
        };
        let Steps {
            set_up,
            picture,
            other_plane,
            refresh,
            refresh_and_stay_on,
            power_off,
            sleep,
            partial,
            play,
            change,
        } = steps;
        let either = |solomon: &'static str, ultrachip| if has_sequence { solomon } else { ultrachip };
        let drawn = format!("{set_up}|{picture}|{other_plane}");
        let shown = format!("{drawn}|{refresh}|wait|{power_off}|wait");
        let findings =
            |lines: &str| play_on(Some(panel.clone()), &lines.replace('|', "\n")).finished().findings();
        let mut sound = names(&findings(&format!("{shown}|{sleep}")));
        // These steps count Y up, whichever way the glass is wired.
        sound.retain(|&rule| !(rule == "picture-mirrored" && panel.profile().gates_reversed));
        assert_eq!(sound, [""; 0], "{panel:?}");

        // One panel stands for those with its chip, its ink and its wiring.
        let profile = panel.profile();
        let kind = (profile.chip, profile.ink == Ink::BlackWhite, profile.ping_pong, profile.gates_reversed);
        if kinds_tried.contains(&kind) {
            continue;
        }
        kinds_tried.push(kind);
        let mut mistakes = vec![
            ("command-while-busy", format!("{drawn}|{refresh}|delay 1s|{picture}")),
            ("command-while-asleep", format!("{shown}|{sleep}|{picture}")),
            ("busy-stuck", format!("{set_up}|wait {}", either("high", "low"))),
            ("refresh-interrupted", format!("{drawn}|{refresh}|delay 500ms|rst low")),
            (
                "refresh-without-power",
                format!("{drawn}|{}", either("cmd 22 B1|cmd 20|wait|cmd 22 04|cmd 20", "cmd 12")),
            ),
            ("no-waveform", format!("{drawn}|{play}")),
            ("uninitialised-ram", format!("{set_up}|{other_plane}|{refresh}")),
            ("wrong-controller", format!("{}|{}|{}", foreign.set_up, foreign.picture, foreign.refresh)),
            ("sleep-while-busy", format!("{drawn}|{refresh}|{sleep}")),
            ("sleep-not-entered", format!("{shown}|{}", either("cmd 10 00", "cmd 07 00"))),
            ("sleep-with-power-on", format!("{drawn}|{refresh_and_stay_on}|wait|{sleep}")),
            ("left-powered", format!("{drawn}|{refresh_and_stay_on}|wait|delay 600s")),
            ("lut-overwritten", format!("{drawn}|{partial}|{refresh}")),
            ("parameter-count", format!("{set_up}|{}", either("cmd 01 F9", "cmd 06 17"))),
            ("ram-overflow", format!("{set_up}|{picture} F0*250")),
            ("temperature-out-of-range", format!("ambient -10|{shown}")),
            ("spi-too-fast", format!("bus 40MHz|{set_up}")),
            ("reset-too-short", "rst low|delay 5us|rst high".into()),
        ];
        if panel.ink() == Ink::BlackWhite {
            // A soft reset keeps planes that swap from driving every second refresh the other way.
            let unswap = if panel.profile().chip.swaps_planes() {
                format!("cmd 00 00|wait|{set_up}|{partial}|")
            } else {
                String::new()
            };
            let pushed = format!("{}|{play}|{unswap}", change.replace("NEW", "00")).repeat(60);
            mistakes.extend([
                ("uninitialised-ram", format!("{set_up}|{partial}|{picture}|{play}")),
                ("stale-old-image", format!("{shown}|{partial}|{}|{play}", change.replace("NEW", "FF"))),
                ("dc-imbalance", format!("{set_up}|{partial}|{pushed}")),
            ]);
        } else {
            mistakes.push(("uninitialised-ram", format!("{set_up}|{picture}|{refresh}")));
        }
        for (rule, lines) in mistakes {
            let found = names(&findings(&lines));
            assert!(found.contains(&rule), "{panel:?} gave {found:?}, not {rule}, for {lines:.300}");
        }
    }
}
