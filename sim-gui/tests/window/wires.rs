//! The wires of the bus in the timeline, and a capture's channels.

use crate::desk::*;
use egui::{Key, Shape};
use epdsim::Panel;
use epdsim_gui::internal::Options;

fn zoomed_in(trace: &str) -> Desk {
    let mut desk = Desk::showing([PANEL, trace, "delay 1ms\n"].concat());
    desk.key(Key::Home);
    desk.click("Bits");
    desk
}

/// What is written along a lane, from left to right.
fn along(desk: &Desk, lane: &str) -> Vec<String> {
    let name = desk.painted(lane).unwrap_or_else(|| panic!("there is no lane {lane}"));
    let text = |shape: &Shape| {
        let Shape::Text(text) = shape else { return None };
        let rect = text.galley.rect.translate(text.pos.to_vec2());
        let is_along = (rect.center().y - name.center().y).abs() < 4.0 && rect.left() > name.right();
        is_along.then(|| text.galley.text().to_owned())
    };
    desk.shapes().filter_map(text).collect()
}

#[test]
fn each_word_is_marked_with_its_bits_and_its_value() {
    let desk = zoomed_in("cmd 44 A5 0F\n");
    assert_eq!(along(&desk, "SDA").concat(), ["01000100", "10100101", "00001111"].concat());
    assert_eq!(along(&desk, "Word"), ["cmd 44", "data A5", "data 0F"]);
    assert!(desk.paints("D/C") && !desk.paints("D/C bit"));
}

#[test]
fn on_three_wires_the_first_of_nine_bits_is_shown_as_dc() {
    let desk = zoomed_in("bus 3-wire\ncmd 44 A5 0F\n");
    assert_eq!(along(&desk, "SDA").concat(), ["001000100", "110100101", "100001111"].concat());
    assert_eq!(along(&desk, "D/C bit"), ["0", "1", "1"]);
}

#[test]
fn chip_select_is_drawn_high_where_the_run_says_so() {
    let desk = zoomed_in("cmd 11\ncs high\ndelay 4us\ncs low\ndata 03\n");
    assert_eq!(along(&desk, "CS"), ["not selected"]);
    let lane = desk.painted("CS").unwrap().center().y;
    let is_high_at = |label: &str| {
        let x = desk.painted(label).unwrap().center().x;
        desk.shapes().find_map(|shape| match shape {
            Shape::LineSegment { points: [from, to], .. }
                if (from.y - lane).abs() < 9.0 && from.x < x && x < to.x =>
            {
                Some(from.y < lane)
            }
            _ => None,
        })
    };
    assert_eq!(["cmd 11", "not selected", "data 03"].map(is_high_at), [Some(false), Some(true), Some(false)]);
}

#[test]
fn a_timing_finding_zooms_to_the_wires_and_each_is_marked_on_its_own() {
    let faults = "bus 4-wire 21MHz\ncmd 11 03\ntiming data-hold 39ns\ncmd 3C 05\nglitch cut-word 4\ntiming data-setup 10ns\n";
    let mut desk = Desk::showing([PANEL, faults, "delay 1s\n"].concat());
    assert!(!desk.paints("SCK"));
    desk.click("Go to partial-word");
    assert_eq!(along(&desk, "CS"), ["word cut after bit 4"]);
    assert_eq!(along(&desk, "SCK"), ["clock too fast"]);
    let on_data: Vec<_> = along(&desk, "SDA").into_iter().filter(|label| label.len() > 1).collect();
    assert_eq!(on_data, ["hold 39 ns, needs 40 ns"], "a set-up of 10 ns is legal");
}

#[test]
fn the_demo_of_three_wires_opens_on_them() {
    let mut desk = Desk::new(|_, _| {});
    desk.click("Run Three wires");
    desk.loaded();
    assert_eq!(along(&desk, "D/C bit")[..2], ["0", "1"]);
}

#[test]
fn a_captures_channels_are_chosen_from_lists_after_a_refusal_or_once_it_is_open() {
    let mut desk = Desk::new(|app, folder| {
        std::fs::write(folder.join("bus.vcd"), capture()).unwrap();
        let mut options = Options { panel: Some(Panel::GDEY0213B74), ..Default::default() };
        options.input.channels = "dc=none".parse().unwrap();
        app.workspace.open_file(folder.join("bus.vcd"), options);
    });
    desk.until_it_says("Choose the channels…");
    desk.click("Choose the channels…");
    desk.says("Not captured");
    desk.click("Data or command (D/C)");
    desk.click("DC");
    desk.click("Read it again");
    desk.loaded();
    let index = &desk.session().run.index;
    assert!(index.refreshes.len() == 1 && !index.captured_busy.is_empty());

    desk.click("File");
    desk.click("Choose a capture's channels…");
    desk.says("Find it (BUSY)");
    desk.click("Busy (BUSY)");
    desk.click("Not captured");
    desk.click("Read it again");
    desk.loaded();
    let index = &desk.session().run.index;
    assert!(index.refreshes.len() == 1 && index.captured_busy.is_empty());
}
