//! Two runs side by side.

use crate::desk::*;
use egui::{Key, Modifiers};
use epdsim::Shade;

fn comparing(own: &str, other: &str) -> Desk {
    let mut desk = Desk::showing(own);
    desk.chord(Modifiers::COMMAND, Key::D);
    desk.enter("Path", desk.write("other.epd", other).to_str().unwrap());
    compared(&mut desk);
    desk
}

fn compared(desk: &mut Desk) {
    desk.until(|desk| !desk.app().compare.as_ref().unwrap().is_working());
}

fn black_lines_of_other(desk: &Desk) -> usize {
    desk.app().glass.side_by_side.other.frame().unwrap().count(Shade::Black) / 122
}

#[test]
fn both_glasses_are_shown_with_the_pixels_that_differ_and_the_cause_on_top() {
    // The border differs too, and is set first, but it is 21h that inverts the picture.
    let inverted =
        [PANEL, SETUP, "cmd 18 80\ncmd 3C 05\ncmd 21 08 80\n", &ram("24", 100), &ram("26", 100), FULL, SLEEP];
    let desk = comparing(&inverted.concat(), &bar(100));
    assert_eq!((desk.black_lines(), black_lines_of_other(&desk)), (150, 100));
    desk.says("Different: 30500 pixels");
    desk.says("B: other.epd, refresh 1");
    let text = desk.text();
    let (top, rest) = text
        .split_once("The first difference that matters")
        .unwrap()
        .1
        .split_once("other difference")
        .unwrap();
    assert!(top.contains("21h") && !top.contains("3Ch") && rest.contains("3Ch"), "{text}");
}

#[test]
fn an_extra_clearing_refresh_does_not_misalign_the_rest() {
    let cleared_first = [PANEL, &traffic(0), &two_bars()[PANEL.len()..]].concat();
    let mut desk = comparing(&two_bars(), &cleared_first);
    desk.says("The pictures agree");
    desk.key(Key::Home);
    desk.key(Key::PageDown);
    desk.says("B: other.epd, refresh 2");
    desk.says("No pixel differs");
    assert_eq!((desk.black_lines(), black_lines_of_other(&desk)), (100, 100));

    let extra = desk
        .text()
        .lines()
        .find(|line| line.starts_with("Go to ") && !line.starts_with("Go to the "))
        .unwrap()
        .to_owned();
    desk.click(&extra);
    desk.says("A: open.epd, no refresh yet");
    desk.says("B: other.epd, refresh 1");
}

#[test]
fn ram_is_compared_too_and_the_second_file_is_read_again_when_it_changes() {
    let mut desk = Desk::showing(bar(100));
    desk.click("Compare");
    // It names no panel, so it is played on the same one.
    desk.drop_file(desk.write("other.epd", [&traffic(90), SLEEP].concat()));
    compared(&mut desk);
    desk.says("Different: 1220 pixels");
    desk.click("RAM 24h");
    desk.says("Different: 1280 pixels");
    desk.write("other.epd", bar(100));
    desk.until_it_says("No difference in effect");
    desk.click("Stop comparing");
    desk.does_not_say("other.epd");
}

#[test]
fn a_bad_second_file_and_one_of_another_size_leave_the_first_alone() {
    let mut desk = comparing(&bar(10), "panel GDEY0213B74\ncmd XY\n");
    desk.says("other.epd:2");
    assert_eq!(desk.black_lines(), 10);
    desk.drop_file(desk.write("larger.epd", ["panel GDEY029T94\n", &traffic(10)].concat()));
    compared(&mut desk);
    desk.says("not of one size");
    assert_eq!(desk.black_lines(), 10);
}
