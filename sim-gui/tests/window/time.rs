//! Playing, stepping and scrubbing.

use crate::desk::*;
use egui::{Key, Modifiers, pos2};
use epdsim::internal::base::Nanos;

/// The virtual seconds that pass in ten frames.
fn ten_frames(desk: &mut Desk) -> f64 {
    let start = desk.session().time();
    desk.window.run_steps(10);
    (desk.session().time() - start).as_secs()
}

#[test]
fn it_plays_in_real_time_and_at_other_speeds() {
    let mut desk = Desk::showing(bar(10));
    desk.click("Play");
    assert!((ten_frames(&mut desk) - 10.0 * FRAME_S).abs() < 1e-6);
    (0..8).for_each(|_| desk.key(Key::ArrowDown));
    assert!((ten_frames(&mut desk) - 0.1 * FRAME_S).abs() < 1e-6, "the slowest is 0.01");
    desk.key(Key::Space);
    assert_eq!(ten_frames(&mut desk), 0.0);
    desk.click("Speed");
    desk.click("100×");
    desk.key(Key::Space);
    assert!(!desk.session().playing && desk.black_lines() == 10, "it stops at the end");
}

#[test]
fn nothing_repaints_while_paused() {
    let mut desk = Desk::showing(two_bars());
    let rests = |desk: &mut Desk| {
        desk.window.run_steps(40);
        desk.window.output().viewport_output[&egui::ViewportId::ROOT].repaint_delay
            == std::time::Duration::MAX
    };
    for tab in ["Findings", "Commands", "Registers", "Pixel", "Waveform", "Editor", "Energy", "Compare"] {
        desk.click(tab);
        assert!(rests(&mut desk), "{tab}: {:?}", desk.window.ctx.repaint_causes());
        // This also checks that each widget has a name for a screen reader.
        desk.window.run();
    }
    desk.drop_file(desk.write("other.epd", bar(10)));
    desk.until_it_says("The first difference");
    assert!(rests(&mut desk), "comparing: {:?}", desk.window.ctx.repaint_causes());
    desk.click("Editor");
    desk.click("Replay the run");
    desk.until_it_says("Worst DC balance");
    desk.key(Key::Num3);
    desk.key(Key::B);
    desk.resize(egui::vec2(1920.0, 1080.0));
    assert!(rests(&mut desk), "wide: {:?}", desk.window.ctx.repaint_causes());
    desk.key(Key::Space);
    assert!(!rests(&mut desk));
}

#[test]
fn steps_land_on_commands_frames_phases_and_refreshes() {
    let mut desk = Desk::showing(own_table());
    let (play, pulse) = desk.session().refresh().map(|(_, r, _)| (r.play.clone(), r.pulse.clone())).unwrap();
    desk.key(Key::Home);
    desk.click("Next command");
    assert_eq!(desk.session().time(), Nanos(2000), "8 bits at 4 MHz");
    let mut step = |modifiers, key| {
        desk.chord(modifiers, key);
        desk.session().time()
    };
    assert_eq!(step(Modifiers::SHIFT, Key::ArrowRight), play.start);
    for (modifiers, key, frames) in [
        (Modifiers::SHIFT, Key::ArrowRight, 20),
        (Modifiers::SHIFT, Key::ArrowRight, 30),
        (Modifiers::NONE, Key::Period, 31),
        (Modifiers::NONE, Key::Period, 32),
        (Modifiers::NONE, Key::Comma, 31),
        (Modifiers::SHIFT, Key::ArrowLeft, 30),
        (Modifiers::NONE, Key::Comma, 29),
    ] {
        assert_eq!(step(modifiers, key), play.start + Nanos::millis(20 * frames));
    }
    assert_eq!(step(Modifiers::NONE, Key::PageDown), pulse.end);
    assert_eq!(step(Modifiers::NONE, Key::ArrowLeft), pulse.start);
    desk.go_to(play.start + Nanos::millis(20 * 33));
    desk.says("Group 1, phase 3 of 8, frame 4 of 10 at 50 Hz");
}

#[test]
fn the_timeline_scrubs_both_ways_with_an_idle_hour_folded() {
    let mut desk = Desk::showing(two_bars());
    let lanes = desk.rect("Timeline");
    let at =
        |share: f32| pos2(egui::lerp(lanes.left() + 70.0..=lanes.right() - 5.0, share), lanes.bottom() - 8.0);
    // It is 4.46 s long: 3.26 s up to the end of the full refresh, 0.6 s for the hour, and 0.6 s for the partial one.
    desk.drag(at(0.99), at(0.25));
    assert!((desk.session().time().as_secs() - 4.46 / 4.0).abs() < 0.05);
    desk.drag(at(0.25), at(0.8));
    assert!((1000.0..2600.0).contains(&desk.session().time().as_secs()) && desk.black_lines() == 100);
    desk.drag(at(0.8), at(1.0));
    assert_eq!(desk.black_lines(), 50);
    desk.drag(at(0.5), at(0.0));
    assert_eq!(desk.black_lines(), 0);

    desk.wheel(at(0.25), 300.0);
    let shown = desk.app().timeline.times(&desk.session().run);
    assert!(shown.contains(&Nanos::millis(1115)) && shown.end - shown.start < Nanos::millis(500));
}

#[test]
fn an_idle_hour_plays_in_a_moment_unless_that_is_turned_off() {
    let mut desk = Desk::showing(two_bars());
    desk.go_to(Nanos::secs(4));
    desk.key(Key::Space);
    assert!(ten_frames(&mut desk) > 600.0);
    desk.go_to(Nanos::secs(4));
    desk.click("Skip idle");
    desk.key(Key::Space);
    assert!(ten_frames(&mut desk) < 1.0);
}

#[test]
fn zoomed_right_in_the_timeline_shows_the_words_on_the_bus() {
    let mut desk = Desk::showing(bar(10));
    assert!(["Commands", "BUSY", "Power", "Reset", "Findings"].iter().all(|lane| desk.paints(lane)));
    desk.key(Key::Home);
    desk.key(Key::ArrowRight);
    desk.key(Key::ArrowRight);
    desk.click("Bits");
    assert!(["SCK", "SDA", "cmd 01", "data F9"].iter().all(|words| desk.paints(words)));
    desk.click("Whole run");
    assert!(!desk.paints("SCK"));
}
