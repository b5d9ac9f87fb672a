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
    // The SSD1680's next rate after 50 Hz is taken to be 75 Hz.
    desk.click("Raise the frame rate");
    desk.says("Takes 933.3 ms");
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
        desk.click("Copy as…");
        desk.window.get_by_label(language).click();
        desk.window.step();
        let [OutputCommand::CopyText(copied)] = &desk.window.output().platform_output.commands.clone()[..]
        else {
            panic!("nothing was copied")
        };
        assert!(copied.contains(declaration) && copied.contains("0x45, 0x00"), "{copied}");
        desk.settle();
        desk.click("Revert");
        desk.click("Paste…");
        desk.fill("Table", "{ 0x01, 0x02 }");
        desk.click("Use this table");
        desk.says("Paste a table");
        takes_ms(&desk, 20 * 100);
        desk.fill("Table", copied);
        desk.click("Use this table");
        takes_ms(&desk, 20 * 149);
        desk.click("Revert");
    }
}
