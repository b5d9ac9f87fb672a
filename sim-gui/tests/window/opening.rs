//! The ways in: the gallery, files, captures and pipes, good and bad.

use crate::desk::*;
use egui::{Key, Modifiers};

use epdsim::{Panel, Shade};
use epdsim_gui::internal::{DEMOS, Options};
use std::io::Write;

#[test]
fn the_gallery_runs_each_demo_and_comes_back() {
    let mut desk = Desk::new(|_, _| {});
    for demo in &DEMOS {
        desk.click(&format!("Run {}", demo.title));
        desk.loaded();
        desk.says(demo.blurb);
        if let Some(rule) = demo.breaks {
            desk.says(&format!("Go to {rule}"));
        }
        desk.click("Demos");
        desk.says("Watch a refresh");
    }
}

#[test]
fn a_demo_runs_on_the_panel_that_is_chosen() {
    let mut desk = Desk::new(|_, _| {});
    desk.click("Panel");
    desk.click("GDEY0154D67");
    desk.click("Run Full refresh");
    desk.loaded();
    assert_eq!((desk.picture().width(), desk.picture().height()), (200, 200));
    desk.click("Panel");
    desk.enter("Search the panels", "GDEW029T5D");
    desk.loaded();
    assert_eq!((desk.picture().width(), desk.picture().height()), (128, 296));
}

#[test]
fn a_file_opens_by_argument_by_dropping_and_by_dialog() {
    let mut desk = Desk::showing(bar(10));
    assert_eq!(desk.black_lines(), 10);

    desk.drop_file(desk.write("dropped.epd", bar(20)));
    desk.loaded();
    desk.key(Key::End);
    desk.says("dropped.epd");
    assert_eq!(desk.black_lines(), 20);

    desk.chord(Modifiers::COMMAND, Key::O);
    desk.enter("Path", desk.write("chosen.epd", bar(30)).to_str().unwrap());
    desk.loaded();
    desk.key(Key::End);
    assert_eq!(desk.black_lines(), 30);
}

#[test]
fn a_file_that_is_dropped_on_the_dialog_answers_it() {
    let mut desk = Desk::showing(bar(10));
    desk.chord(Modifiers::COMMAND, Key::O);
    desk.says("drop the file");
    desk.drop_file(desk.write("dropped.epd", bar(20)));
    desk.loaded();
    desk.does_not_say("drop the file");
}

#[test]
fn a_changed_file_is_read_again_and_a_spoilt_one_leaves_the_picture() {
    let mut desk = Desk::showing(bar(10));
    desk.write("open.epd", bar(120));
    desk.until(|desk| desk.black_lines() == 120);
    desk.write("open.epd", [PANEL, "cmd 12\ncmd XY\n"].concat());
    desk.until_it_says("open.epd:3");
    assert_eq!(desk.black_lines(), 120);
    desk.write("open.epd", bar(5));
    desk.until(|desk| desk.black_lines() == 5);
    desk.does_not_say("open.epd:3");
}

#[test]
fn a_bad_file_shows_its_error_and_leaves_the_open_one_alone() {
    let mut desk = Desk::showing(bar(10));
    for (path, cause) in [
        (desk.write("empty.epd", ""), "is empty"),
        (desk.write("misspelt.epd", "panel GDEY0213B47\ncmd 12\n"), "GDEY0213B74"),
        (desk.write("huge.epd", [PANEL, "cmd 24 00*99999999999\n"].concat()), "huge.epd:2"),
        (desk.write("picture.png", desk.picture().to_png()), "picture.png"),
        (desk.path("missing.epd"), "cannot open"),
    ] {
        desk.drop_file(path);
        desk.loaded();
        let message = &desk.app().workspace.failure.as_ref().unwrap().message;
        assert!(message.contains(cause), "{message}");
        desk.says(message);
        assert_eq!((desk.session().source.name().as_str(), desk.black_lines()), ("open.epd", 10));
        desk.click("Dismiss");
        desk.does_not_say("still shown");
    }
}

#[test]
fn a_file_as_a_windows_editor_saves_it_reads_the_same() {
    let text = format!("\u{FEFF}{}", bar(10).to_uppercase().replace('\n', "\r\n"));
    let utf16: Vec<u8> = text.encode_utf16().flat_map(u16::to_le_bytes).collect();
    assert_eq!(Desk::showing(utf16).black_lines(), 10);
}

#[test]
fn it_asks_for_a_panel_that_is_not_named_and_asks_only_once() {
    let mut desk = Desk::showing(traffic(10));
    desk.says("Which panel is it?");
    let fitting = &desk.app().workspace.question.as_ref().unwrap().fitting;
    assert!(fitting.contains(&Panel::GDEY0213B74) && !fitting.contains(&Panel::GDEW042T2));
    desk.enter("Panel name or file", "GDEY0213B47");
    desk.says("Which panel is it?");
    desk.click("GDEY0213B74");
    desk.loaded();
    assert_eq!(desk.black_lines(), 10);
    desk.write("open.epd", traffic(120));
    desk.until(|desk| desk.black_lines() == 120);
}

#[test]
fn a_capture_is_told_by_its_content_and_its_busy_is_kept() {
    let mut desk = Desk::showing(capture());
    if desk.app().workspace.question.is_some() {
        desk.click("GDEY0213B74");
        desk.loaded();
    }
    assert!((0..20).all(|y| desk.picture().shade(60, y) == if y < 10 { Shade::Black } else { Shade::White }));
    let edges = &desk.session().run.index.captured_busy;
    let longest = edges.windows(2).filter(|pair| pair[0].1).map(|pair| pair[1].0 - pair[0].0).max().unwrap();
    assert!((3.0..3.5).contains(&longest.as_secs()), "the waveform takes 3 s, and BUSY {longest}");
}

#[test]
fn standard_input_is_shown_as_it_arrives_and_a_stray_print_does_not_end_it() {
    let (reader, mut pipe) = std::io::pipe().unwrap();
    let mut desk = Desk::new(|app, _| app.workspace.follow(reader, Options::default()));
    let refreshes = |count| move |desk: &Desk| desk.session().run.index.refreshes.len() == count;
    pipe.write_all([PANEL, &traffic(10)].concat().as_bytes()).unwrap();
    desk.until_it_says("Following the input");
    desk.until(refreshes(1));
    desk.key(Key::End);
    assert_eq!(desk.black_lines(), 10);
    desk.does_not_say("skipped");
    pipe.write_all(["battery at 87 %\n", &ram("24", 20), "oops\n", FULL].concat().as_bytes()).unwrap();
    desk.until(refreshes(2));
    desk.says("Following the input");
    desk.says("skipped 2 lines");
    desk.key(Key::End);
    assert_eq!(desk.black_lines(), 20);
}

#[test]
fn the_window_works_during_a_load_and_the_load_can_be_cancelled() {
    let mut desk = Desk::showing(bar(10));
    // A pipe with nothing in it loads for ever.
    let (reader, mut pipe) = std::io::pipe().unwrap();
    desk.window.state_mut().workspace.follow(reader, Options::default());
    desk.key(Key::Home);
    desk.says("Waiting for standard input");
    assert_eq!(desk.black_lines(), 0);
    desk.click("Cancel");
    // Its reader goes once it has seen that nobody wants it.
    while pipe.write_all(bar(20).as_bytes()).is_ok() {}
    desk.key(Key::End);
    assert_eq!((desk.session().source.name().as_str(), desk.black_lines()), ("open.epd", 10));
}

#[test]
fn a_run_with_no_refresh_has_something_to_say_in_every_tab_and_view() {
    let mut desk = Desk::showing([PANEL, "delay 1ms\n"].concat());
    for tab in ["Findings", "Commands", "Registers", "Pixel", "Energy", "Waveform", "Editor"] {
        desk.click(tab);
        for key in [Key::Num5, Key::Num3, Key::B, Key::Period, Key::PageUp, Key::ArrowRight, Key::Num1] {
            desk.key(key);
        }
    }
    desk.says("No refresh");
}

#[test]
fn a_panel_is_found_by_words_and_by_size_chip_and_ink() {
    let mut desk = Desk::showing(bar(10));
    desk.click("Panel");
    desk.says(&format!("{} panels", Panel::all().count()));
    desk.click("Chip");
    desk.click("SSD1680");
    desk.does_not_say("GDEW029T5D");
    desk.click("Size");
    desk.click("2.13 inches");
    desk.does_not_say("GDEY029T94");
    desk.says("DEPG0213BN");
    desk.click("Ink colours");
    desk.click("red");
    desk.does_not_say("DEPG0213BN");
    desk.click("GDEY0213Z98");
    desk.loaded();
    assert_eq!(desk.session().run.panel().name(), "GDEY0213Z98");

    // The search has the keyboard at once, and Enter takes the first that is listed.
    desk.click("Panel");
    desk.window.event(egui::Event::Text("no such thing".into()));
    desk.settle();
    desk.says("No panel matches");
    desk.enter("Search the panels", "badger2040");
    desk.loaded();
    assert_eq!(desk.session().run.panel().name(), "BADGER2040");
}
