//! Built-in panels and users' panel files.

use crate::support::{Host, assert_replays, repository};
use epdsim::internal::panel::FigureBasis;
use epdsim::{Ink, Panel, VirtualPanel};

#[test]
fn every_built_in_panel_prints_as_a_file_that_reads_the_same() {
    // The Finder of macOS leaves files of its own in a folder.
    let files = std::fs::read_dir(repository("sim-core/panels")).unwrap().map(|file| file.unwrap().path());
    assert_eq!(Panel::all().count(), files.filter(|path| !path.ends_with(".DS_Store")).count());
    for panel in Panel::all() {
        assert_eq!(Panel::from_toml(&panel.to_toml()).unwrap(), panel);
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
        ("[basis]\nmeasured = ['ful_ms']", 3, "did you mean `full_ms`"),
        ("[basis]\nmesured = []", 3, "did you mean `measured`"),
        ("[[forced]]\nkind = 'fast'", 2, "`above_c` is missing"),
        ("[[forced]]\nkind = 'slow'", 3, "fast, partial or grey"),
        ("[[forced]]\nkind = 'fast'\nabove_c = 95\nup_to_c = 90\nlength_ms = 9", 2, "must be below"),
        (
            "ink = 'red'\n[[forced]]\nkind = 'grey'\nabove_c = 85\nup_to_c = 90\nlength_ms = 9",
            4,
            "black-white",
        ),
        ("reset_cuts_supply_ms = 3", 2, "belongs in [board]"),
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

#[test]
fn a_figure_that_a_file_changes_is_assumed_until_it_says_otherwise() {
    use FigureBasis::{Assumed, Datasheet, Measured};
    let bases = |body: &str| {
        let panel = Panel::from_toml(&format!("extends = 'GDEY0213B74'\n{body}")).unwrap();
        assert_eq!(Panel::from_toml(&panel.to_toml()).unwrap(), panel);
        ["full_ms", "fast_ms", "frame_hz"].map(|key| panel.profile().basis_of(key))
    };
    assert_eq!(bases(""), [Datasheet, Measured, Assumed]);
    assert_eq!(bases("[stand_in]\nfull_ms = 2500"), [Assumed, Measured, Assumed]);
    assert_eq!(
        bases("[stand_in]\nfull_ms = 2500\n[basis]\nmeasured = ['Stand-In']"),
        [Measured, Measured, Assumed]
    );
}

#[test]
fn a_three_colour_file_may_fill_otp_as_version_1_allows() {
    let file = |sets: usize| {
        let waveform = "[[waveform]]\nabove_c = 60\n32 = '40*48 00*12 19 00*83 22*6'\n";
        Panel::from_toml(&format!("extends = 'GDEY0213Z98'\n{}", waveform.repeat(sets)))
    };
    let full = VirtualPanel::builder(file(28).unwrap()).ambient(3.0).build();
    assert!(full.update(0xF7) > 55_000);
    assert!(file(29).unwrap_err().to_string().contains("room for 28"));
}
