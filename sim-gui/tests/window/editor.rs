//! The table editor.

use crate::desk::*;
use egui::{Key, Modifiers, OutputCommand, vec2};
use egui_kittest::kittest::Queryable;
use epdsim::internal::base::Nanos;

fn editing() -> Desk {
    let mut desk = Desk::showing(own_table());
    desk.click("Editor");
    desk
}

#[track_caller]
fn takes_ms(desk: &Desk, millis: u64) {
    desk.says(&format!("Takes {}", Nanos::millis(millis)));
}

#[test]
fn lengths_repeats_and_the_frame_rate_change_the_duration_and_can_be_undone() {
    let mut desk = editing();
    desk.says("The ink is a model");
    takes_ms(&desk, 20 * (20 + 3 * 20 + 20));
    desk.enter("Group 0 frames A", "30");
    takes_ms(&desk, 20 * (30 + 3 * 20 + 20));
    desk.enter("Group 1 plays", "1");
    takes_ms(&desk, 20 * (30 + 20 + 20));
    // The SSD1680's next rate after 50 Hz is 62.5 Hz.
    desk.click("Raise the frame rate");
    takes_ms(&desk, 16 * 70);
    desk.click("Undo");
    desk.chord(Modifiers::COMMAND, Key::Z);
    takes_ms(&desk, 20 * 110);
    desk.chord(Modifiers::COMMAND | Modifiers::SHIFT, Key::Z);
    takes_ms(&desk, 20 * 70);
    desk.click("Revert");
    takes_ms(&desk, 20 * 100);
    desk.click("Undo");
    takes_ms(&desk, 20 * 70);
}

#[test]
fn a_level_changes_the_picture_at_once_and_imbalance_is_warned_of() {
    let mut desk = editing();
    desk.says("No DC imbalance");
    assert_eq!(desk.black_lines(), 100);
    // The last pull to black becomes one to white: 40 frames of 20 ms at -15 V are left over.
    desk.click("Group 2 level A");
    assert_eq!(desk.black_lines(), 0);
    desk.says("LUT0 = -12.00 V·s");
    desk.says("with your table");
    desk.click("Waveform");
    assert_eq!(desk.black_lines(), 100, "the run itself is as it was");
}

#[test]
fn one_drag_is_one_step_to_undo() {
    let mut desk = editing();
    let from = desk.rect("Group 0 frames A").center();
    desk.window.hover_at(from);
    desk.window.drag_at(from);
    (1..5).for_each(|n| desk.window.hover_at(from + vec2(20.0 * n as f32, 0.0)));
    desk.window.drop_at(from + vec2(80.0, 0.0));
    desk.settle();
    desk.says("(was ");
    desk.click("Undo");
    desk.does_not_say("(was ");
}

#[test]
fn a_table_that_is_copied_out_can_be_pasted_in() {
    let mut desk = editing();
    for (language, declaration) in [("Rust", "const LUT: [u8; 159]"), ("C", "uint8_t lut[159]")] {
        desk.enter("Group 0 frames A", "69");
        let copied = copy_as(&mut desk, language);
        assert!(copied.contains(declaration) && copied.contains("0x45, 0x00"), "{copied}");
        desk.click("Revert");
        desk.click("Paste…");
        desk.fill("Table", "{ 0x01, 0x02 }");
        desk.click("Use this table");
        desk.says("Paste a table");
        takes_ms(&desk, 20 * 100);
        desk.fill("Table", &copied);
        desk.click("Use this table");
        takes_ms(&desk, 20 * 149);
        desk.click("Revert");
    }
}

#[test]
fn the_verdict_says_first_whether_each_pixel_gets_its_shade() {
    let mut desk = editing();
    desk.says("All 30500 pixels end in the shade asked for\nTakes");
    // Both pulls are swapped, so the table is still balanced and leaves no ghost, but black comes out white.
    for _ in 0..3 {
        desk.click("Group 0 level A");
    }
    desk.click("Group 2 level A");
    desk.says("No DC imbalance");
    desk.says("12200 wrong pixels: LUT0 leaves white where black is asked for\nTakes");
    assert!(desk.app().glass.outline.covers(60, 100) && !desk.app().glass.outline.covers(60, 99));
    // A last pull that is too short gets more than half way, which is not enough.
    desk.click("Revert");
    desk.enter("Group 2 frames A", "6");
    assert_eq!(desk.black_lines(), 100);
    desk.says("LUT0 leaves dark grey where black is asked for");
}

pub fn copy_as(desk: &mut Desk, language: &str) -> String {
    desk.click("Copy as…");
    desk.window.get_by_label(language).click();
    desk.window.step();
    let commands = desk.window.output().platform_output.commands.clone();
    let [OutputCommand::CopyText(copied)] = &commands[..] else { panic!("nothing was copied") };
    desk.settle();
    copied.clone()
}

pub fn paste(desk: &mut Desk, text: &str) {
    desk.click("Paste…");
    desk.fill("Table", text);
    desk.click("Use this table");
}

#[test]
fn a_stand_in_is_copied_with_its_warning_even_after_an_edit() {
    const WARNING: &str = "Made up for the simulator: do not send it to real glass.\n";
    let drivers_own = copy_as(&mut editing(), "C");
    assert!(drivers_own.starts_with("static const"), "{drivers_own}");
    let mut desk = Desk::showing(bar(10));
    desk.click("Editor");
    for (language, comment) in [("C", "//"), ("Rust", "//"), ("Python", "#"), ("Trace", "#")] {
        assert!(copy_as(&mut desk, language).starts_with(&format!("{comment} {WARNING}")));
    }
    desk.enter("Group 0 frames A", "69");
    let edited = copy_as(&mut desk, "C");
    assert!(edited.contains(WARNING));
    paste(&mut desk, &drivers_own);
    assert!(!copy_as(&mut desk, "C").contains(WARNING), "this one is no stand-in");
    paste(&mut desk, &edited);
    assert_eq!(copy_as(&mut desk, "C"), edited);
}

#[test]
fn the_whole_run_is_replayed_with_the_edited_table() {
    // The same picture, 15 times with the driver's table, after one refresh with the built-in one.
    let again = ["cmd 22 C7\ncmd 20\nwait\n"; 14].concat();
    let mut desk =
        Desk::showing([PANEL, &traffic(0), &own_table()[PANEL.len()..].replace(SLEEP, &again)].concat());
    desk.click("Editor");
    desk.click("Replay the run");
    desk.until_it_says("Every pixel ends in the shade asked for, in every refresh");
    desk.says("the table plays 15 times");
    // Ten more frames of 20 ms at 15 V leave 3 V s each time.
    desk.enter("Group 2 frames A", "30");
    desk.until_it_says("45.0 V·s (was 0.0)");
    desk.says("after the whole run, with your table");
    assert_eq!(desk.black_lines(), 100);
    desk.click("Group 2 level A");
    desk.until_it_says("Pixels are wrong after 15 of 16 refreshes, first after 2");
    assert_eq!(desk.black_lines(), 0);
    desk.click("Replay the run");
    desk.says("after refresh 16, with your table");
}

#[test]
fn a_table_whose_rows_the_driver_exchanges_is_judged_by_what_it_draws() {
    let exchanged = own_table().replace(
        "80 60 40 00*9 40 60 80 00*9 80 60 40 00*9 40 60 80",
        "40 60 80 00*9 80 60 40 00*9 40 60 80 00*9 80 60 40",
    );
    let mut desk = Desk::showing(exchanged);
    desk.click("Editor");
    desk.says("whose black and white rows are exchanged");
    desk.enter("Group 2 frames A", "0");
    desk.says("wrong pixels");
}
