//! From a finding to its cause, and from a pixel to the reason for its shade.

use crate::desk::*;
use egui::{Color32, Key, Shape};
use epdsim::Shade;
use epdsim::internal::base::Nanos;

#[test]
fn a_findings_pixels_are_outlined_on_the_glass_that_shows_them() {
    let mut desk = Desk::showing([PANEL, SETUP, "cmd 24 FF*3200\n", FULL, SLEEP].concat());
    desk.click("Go to uninitialised-ram");
    desk.says("This finding's 6100 pixels (x 0 to 121, y 200 to 249)");
    assert!(desk.session().simulator().is_busy(), "the playhead is where the refresh at fault begins");
    assert!(desk.picture().count(Shade::Black) > 2000, "yet its noise is on view");
    let outline = &desk.app().glass.outline;
    assert!((0..122).all(|x| outline.covers(x, 199) && (200..250).all(|y| !outline.covers(x, y))));
    desk.click("Go to uninitialised-ram");
    desk.does_not_say("This finding's");
    assert!(!desk.app().glass.outline.covers(60, 199));
}

/// The rows that the chosen finding lists, as they are named for a screen reader.
fn involved(desk: &Desk) -> Vec<String> {
    let is_involved = |line: &&str| line.ends_with(", at fault") || line.ends_with(", related");
    desk.text().lines().filter(is_involved).map(String::from).collect()
}

#[test]
fn a_click_shows_the_moment_the_commands_and_the_register_together() {
    // The window is too short, so the last 50 lines are never written.
    let short_window = SETUP.replace("45 00 00 F9", "45 00 00 C7");
    let mut desk = Desk::showing([PANEL, &short_window, "cmd 24 FF*3200\n", FULL, SLEEP].concat());
    desk.click("Go to uninitialised-ram");
    let rows = involved(&desk);
    assert_eq!(rows[0], "20h Master activation, at fault");
    let window = rows.iter().find(|row| row.starts_with("45h")).expect("the window is related");
    let (pane_bottom, register) = (desk.rect("Play").top(), desk.painted("00 00 C7 00 ").unwrap());
    assert!(desk.rect(window).bottom() < pane_bottom && register.bottom() < pane_bottom, "all is in view");

    desk.click(window);
    let (index, time) = (&desk.session().run.index, desk.session().time());
    assert_eq!(index.commands[index.command_at(time).unwrap()].opcode, Some(0x45));
    desk.click("Commands");
    assert!(involved(&desk).contains(window));
    desk.click("Registers");
    desk.says("Involved in the finding");
}

#[test]
fn the_finding_to_mend_comes_first_and_those_that_follow_from_it_are_folded() {
    // The write is lost to the reset's BUSY, so the refresh shows noise. The fast clock came first, and is harmless.
    let trace = [PANEL, "bus 4-wire 21MHz\n", SETUP, "cmd 12\n", &ram("24", 10), "wait\n", FULL, SLEEP];
    let mut desk = Desk::showing(trace.concat());
    let listed = |desk: &Desk| {
        let text = desk.text();
        let rules =
            text.lines().filter_map(|line| line.strip_prefix("Go to ").filter(|rest| rest.contains('-')));
        rules.map(String::from).collect::<Vec<_>>()
    };
    assert_eq!(listed(&desk), ["command-while-busy", "spi-too-fast"]);
    desk.click("1 more finding follows from this one");
    desk.window.run_steps(20);
    assert_eq!(listed(&desk), ["command-while-busy", "uninitialised-ram", "spi-too-fast"]);
}

#[test]
fn a_click_on_a_wrong_pixel_says_who_wrote_it_which_row_it_took_and_what_that_did() {
    // 26h is left white, so the partial refresh takes the bar to be gone already.
    let stale =
        [PANEL, SETUP, &ram("24", 200), &ram("26", 0), FULL, &ram("26", 0), &ram("24", 0), PARTIAL, SLEEP];
    let mut desk = Desk::showing(stale.concat());
    desk.click("Glass");
    desk.says(
        "In refresh 2 this pixel took row LUT3, because the 24h on line 14 put a 1 in RAM 24h and the 26h on \
         line 13 put a 1 in RAM 26h; that row gave it no voltage and left it black, though white was asked for.",
    );
    desk.click("Go to the write of RAM 26h");
    let (index, time) = (&desk.session().run.index, desk.session().time());
    assert_eq!(index.commands[index.command_at(time).unwrap()].opcode, Some(0x26));
    desk.says("and took it from white to black.");

    let desk = probing(&[PANEL, &traffic(10).replace("01 F9", "01 C7")].concat(), "60", "220");
    desk.says("Refresh 1 does not scan this pixel's line, and so left it white.");
    let desk = probing(&[PANEL, SETUP, FULL].concat(), "60", "220");
    desk.says("RAM 24h was never written");
}

fn probing(trace: &str, x: &str, y: &str) -> Desk {
    let mut desk = Desk::showing(trace);
    desk.click("Pixel");
    desk.enter("x", x);
    desk.enter("y", y);
    desk
}

/// The mean height of the dots of one colour in the capsule, from 0 at the back to 1 at the viewer.
fn height_of(desk: &Desk, colour: Color32) -> f32 {
    let capsule = desk.rect("Capsule, as modelled");
    let height = |shape: &Shape| match shape {
        Shape::Circle(dot) if dot.fill == colour => {
            Some((capsule.bottom() - dot.center.y) / capsule.height())
        }
        _ => None,
    };
    let heights: Vec<_> = desk.shapes().filter_map(height).collect();
    heights.iter().sum::<f32>() / heights.len() as f32
}

#[test]
fn the_pigments_in_the_capsule_move_with_the_playhead() {
    let (black, white) = (Color32::from_rgb(0x0A, 0x0A, 0x0C), Color32::from_rgb(0xFC, 0xFC, 0xF8));
    // The first phase of this table drives a pixel of its second row to black for 400 ms.
    let mut desk = probing(&own_table(), "60", "200");
    let start = desk.session().run.index.refreshes[0].play.start;
    let [before, during, after] = [0, 70, 390].map(|millis| {
        desk.go_to(start + Nanos::millis(millis));
        height_of(&desk, black) - height_of(&desk, white)
    });
    assert!(before < -0.3 && during.abs() < 0.2 && after > 0.2, "{before}, {during}, {after}");
    assert!(desk.paints("+15.0 V below") && desk.paints("Model, viewer above"));

    let red_bar = ["panel GDEY0213Z98\n", SETUP, "cmd 24 FF*4000\ncmd 26 FF*1600 00*2400\n", FULL].concat();
    let mut desk = probing(&red_bar, "60", "50");
    assert!(height_of(&desk, Color32::RED) > 0.6);
    desk.key(Key::Home);
    assert!(height_of(&desk, Color32::RED) < 0.4);
}

#[test]
fn every_plot_names_its_axes_and_their_units() {
    let mut desk = probing(&own_table(), "60", "200");
    for words in ["Voltage across the ink (V", "Lightness (L*)", "by time (ms)"] {
        desk.says(words);
    }
    assert!(["-15", "66", "1500"].iter().all(|label| desk.paints(label)));
    desk.click("Waveform");
    assert!(["+15 V", "−15 V", "1500", "time (ms)"].iter().all(|label| desk.paints(label)));
    desk.click("Energy");
    desk.says("Current\nby time");
    let half_way = Nanos(desk.session().run.end.0 / 2).to_string();
    assert!(["1 µA", "10 mA", &half_way].iter().all(|label| desk.paints(label)));
}
