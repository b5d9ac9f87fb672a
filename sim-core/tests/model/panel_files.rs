//! Built-in panels and users' panel files.

use crate::support::{Host, assert_replays, repository};
use epdsim::{Ink, Panel, VirtualPanel};

#[test]
fn every_built_in_panel_prints_as_a_file_that_reads_the_same() {
    assert_eq!(Panel::all().count(), 15);
    for panel in Panel::all() {
        assert_eq!(Panel::from_toml(&panel.to_toml()).unwrap(), panel);
        for name in panel.profile().aliases.iter().map(String::as_str).chain([panel.name()]) {
            assert_eq!(Panel::named(&name.to_lowercase()).unwrap(), panel);
        }
    }
}

#[test]
fn the_manual_lists_each_panel_as_it_is() {
    let page = std::fs::read_to_string(repository("docs/panels.md")).unwrap().replace("**", "");
    for panel in Panel::all() {
        let (size, aliases) =
            (format!("{} x {}", panel.width(), panel.height()), panel.profile().aliases.join(", "));
        let row = format!("| {} | {} | {size} | {} | {aliases} |", panel.name(), panel.chip(), panel.ink());
        assert!(page.contains(&row), "docs/panels.md lacks {row}");
    }
}

#[test]
fn a_wrong_name_gets_advice() {
    for (name, advice) in
        [("GDEW029T5", "GDEW029T5D"), ("ssd1681", "used by GDEY0154D67"), ("", "epdsim panels")]
    {
        let message = Panel::named(name).unwrap_err().to_string();
        assert!(message.contains(advice), "{message}");
    }
}

#[test]
fn a_bad_file_gets_its_line_and_key() {
    for (body, line, cause) in [
        ("hieght = 3", 2, "did you mean `height`"),
        ("\nwidth = 'wide'", 3, "expected a number"),
        ("width = 400", 2, "more than the SSD1680's 176"),
        ("width = 1.5", 2, "whole number"),
        ("ink = 'green'", 2, "black-white, red or yellow"),
        ("full_ms = 3000", 2, "belongs in [stand_in]"),
        ("[stand_in]\nfull_ms = 1e30", 3, "must be from 0 to 120000"),
        ("[defaults]\n99 = '00'", 3, "no such register"),
        ("[[waveform]]\nname = 'idle'", 2, "drives nothing"),
        ("version = 2", 2, "a newer one is needed"),
        ("name = ", 2, "name ="),
    ] {
        let error = Panel::from_toml(&format!("extends = 'GDEY029T94'\n{body}")).unwrap_err();
        assert!(error.line() == Some(line) && error.to_string().contains(cause), "{body}: {error}");
    }
    assert!(Panel::from_toml("# nothing").unwrap_err().to_string().contains("empty"));
    assert!(Panel::from_toml("name = 'Mine'").unwrap_err().to_string().contains("`chip` is missing"));
}

#[test]
fn a_file_reads_the_same_however_it_was_saved() {
    let clean =
        Panel::from_toml("extends = 'GDEY029T94'\nink = 'red'\nink_speed = 0.75\nping_pong = true").unwrap();
    assert_eq!(clean.ink(), Ink::Red);
    let text = "\u{feff}EXTENDS\t= 'gdey029t94'\r\n\r\nInk = 'RED' # 25 °C\r\nink-speed = 0,75\r\nping_pong = TRUE\r\n";
    let folder = tempfile::tempdir().unwrap();
    let utf16: Vec<u8> = text.encode_utf16().flat_map(u16::to_le_bytes).collect();
    let latin1: Vec<u8> = text.chars().skip(1).map(|c| c as u8).collect();
    for bytes in [text.as_bytes().to_vec(), utf16, latin1, text.replace('\n', "").into_bytes()] {
        std::fs::write(folder.path().join("mine.toml"), bytes).unwrap();
        assert_eq!(Panel::load(folder.path().join("mine.toml")).unwrap().to_toml(), clean.to_toml());
    }
}

#[test]
fn a_waveform_in_a_file_replaces_the_stand_in_within_its_range() {
    let text =
        "extends = 'GDEY029T94'\n[[waveform]]\nabove_c = 20\nup_to_c = 30\n32 = '40*48 00*12 19 00*83 22*6'";
    let model = Panel::from_toml(text).unwrap();
    assert_eq!(Panel::from_toml(&model.to_toml()).unwrap(), model);
    let panel = VirtualPanel::new(model);
    assert_eq!(panel.update(0xF7), 91 + 5 + 25 * 20 + 140);
    panel.set_ambient(20.0);
    assert!(panel.update(0xF7) > 3000);
    assert_replays(&panel);
}
