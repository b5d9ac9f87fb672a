//! What the ink does, and comparing it with stored pictures.

use crate::support::{Host, glass, run};
use crate::waiting::diagnosis;
use epdsim::internal::base::Nanos;
use epdsim::{Frame, Golden, Ink, Panel, RefreshKind, Shade, VirtualPanel};

const WHITE: &str = "panel GDEY0213B74|cmd 46 F7|wait|cmd 47 F7|wait|cmd 22 F7|cmd 20|wait";

/// How often the first pixel passes between light and dark in the last refresh of a trace.
fn flips(trace: &str) -> usize {
    let end = run(trace);
    let played = end.played().unwrap();
    let shade = |ms| Frame::of(&played.glass_at(played.play.start + Nanos::millis(ms))).shade(0, 0);
    (0..3000).step_by(40).map(shade).collect::<Vec<_>>().windows(2).filter(|pair| pair[0] != pair[1]).count()
}

#[test]
fn a_full_refresh_flashes_and_a_partial_one_does_not() {
    assert!(flips(WHITE) >= 4);
    assert_eq!(flips(&format!("{WHITE}|cmd 24 7F|cmd 22 FF|cmd 20")), 1);
    assert_eq!(flips(&format!("{WHITE}|cmd 24 BF|cmd 22 FF|cmd 20")), 0);
}

#[test]
fn a_partial_refresh_leaves_a_ghost_that_a_full_one_clears() {
    let black_then_white = "panel GDEY0213B74|cmd 46 F7|wait|cmd 47 F7|wait|cmd 26 7F|cmd 24 7F|cmd 22 F7|cmd 20|wait|\
                            cmd 47 F7|wait|cmd 22 FF|cmd 20|wait";
    let ghost = |trace: &str| {
        let frame = glass(&run(trace));
        frame.rgb(1, 0)[0] - frame.rgb(0, 0)[0]
    };
    assert!((4..25).contains(&ghost(black_then_white)), "{}", ghost(black_then_white));
    assert_eq!(ghost(&format!("{black_then_white}|cmd 47 F7|wait|cmd 22 F7|cmd 20")), 0);
}

#[test]
fn a_fixed_table_stops_short_in_the_cold() {
    let table = "40 00*11 40 00*11 40 00*11 40 00*23 0C 00*83 22*6 00*3";
    let grey = |celsius| {
        glass(&run(&format!("panel GDEY029T94|ambient {celsius}|cmd 32 {table}|cmd 22 C7|cmd 20"))).rgb(0, 0)
            [0]
    };
    assert!(grey(0) > grey(10) && grey(10) > grey(25) && grey(0) > grey(25) + 40);
}

#[test]
fn every_stand_in_draws_every_colour_across_the_rated_temperatures() {
    for (model, celsius) in
        Panel::all().flat_map(|panel| [0.0, 6.0, 16.0, 31.0, 40.0].map(|c| (panel.clone(), c)))
    {
        if model.profile().stand_ins.is_empty() {
            continue;
        }
        let panel = VirtualPanel::builder(model.clone()).ambient(celsius).build();
        let colour = model.ink() != Ink::BlackWhite;
        // Along each byte: black, white, then the colour.
        if model.profile().chip.has(epdsim::internal::chip::Role::UpdateSequence) {
            let size = panel.ram(epdsim::Plane::First).concat().len();
            panel.send(0x24, &vec![0x40; size]);
            panel.send(0x26, &vec![if colour { 0x20 } else { 0x00 }; size]);
            panel.update(0xF7);
        } else {
            panel.send(0x00, &[if colour { 0xCF } else { 0xDF }]);
            if colour {
                panel.send(0x50, &[if model.profile().chip.has_copy_bit() { 0x13 } else { 0x77 }]);
            }
            let size = panel.ram(epdsim::Plane::First).concat().len();
            panel.send(0x10, &vec![0x40; size]);
            panel.send(0x13, &vec![if colour { 0xDF } else { 0x40 }; size]);
            panel.time(0x04, &[]);
            panel.time(0x12, &[]);
        }
        let third = match model.ink() {
            Ink::Red => Shade::Red,
            Ink::Yellow => Shade::Yellow,
            _ => Shade::Black,
        };
        let shades = [0, 1, 2].map(|x| panel.frame().shade(x, 0));
        assert_eq!(shades, [Shade::Black, Shade::White, third], "{model:?} at {celsius}");
        assert_eq!(panel.refreshes()[0].kind(), RefreshKind::Full);
        // Only the corner of the glass is looked at, so no resolution is sent.
        let is_other_error = |finding: &&epdsim::Finding| {
            finding.severity() == epdsim::Severity::Error && finding.rule() != epdsim::Rule::GlassNotCovered
        };
        assert_eq!(panel.findings().iter().find(is_other_error), None);
    }
}

fn diagonal(shade: Shade) -> Frame {
    Frame::from_shades(8, 4, |x, y| if x == y { shade } else { Shade::White })
}

#[test]
fn pictures_survive_png_and_turning() {
    let frame = diagonal(Shade::Red);
    assert_eq!(Frame::from_png(&frame.to_png()).unwrap(), frame);
    assert_eq!(frame.rotated(1).rotated(3), frame);
    assert_eq!(frame.scaled(3).count(Shade::Red), 36);
    assert_eq!(frame.to_rgb()[..6], [255, 0, 0, 255, 255, 255]);
    assert!(Frame::from_png(b"GIF89a").unwrap_err().to_string().contains("not a PNG"));
}

#[test]
fn a_picture_in_memory_is_compared_by_shade() {
    diagonal(Shade::Red).assert_shows(&diagonal(Shade::Red));
    let message = diagnosis(|| diagonal(Shade::Red).assert_shows(&diagonal(Shade::Black)));
    assert_eq!(
        message,
        "4 pixels (x 0 to 3, y 0 to 3) differ from the picture; 0, 0 is red, not black; it is recoloured: black shows as red"
    );
    assert!(
        diagnosis(|| diagonal(Shade::Red).assert_shows(&diagonal(Shade::Red).rotated(1))).contains("4 x 8")
    );
}

#[test]
fn a_mismatch_leaves_the_actual_and_the_difference_picture() {
    let folder = tempfile::tempdir().unwrap();
    let path = |name: &str| folder.path().join(name);
    diagonal(Shade::Black).save_png(path("a.png")).unwrap();
    let golden = Golden::new(path("a.png"));
    let message = golden.check(&diagonal(Shade::DarkGrey)).unwrap_err().to_string();
    assert!(message.contains("4 pixels (x 0 to 3, y 0 to 3) differ"), "{message}");
    assert_eq!(Frame::load_png(path("a.actual.png")).unwrap(), diagonal(Shade::DarkGrey));
    assert_eq!(Frame::load_png(path("a.diff.png")).unwrap().count(Shade::Red), 4);

    assert!(golden.clone().tolerance(0x54).check(&diagonal(Shade::DarkGrey)).is_err());
    golden.clone().tolerance(0x55).assert(&diagonal(Shade::DarkGrey));
    golden.clone().region(4, 0, 4, 4).assert(&diagonal(Shade::Red));
    assert!(!path("a.actual.png").exists());
    assert!(golden.region(4, 0, 5, 4).check(&diagonal(Shade::Black)).is_err());
}

#[test]
fn a_missing_golden_fails_until_it_is_accepted() {
    // The variable is the whole process's, so the test runs itself again with it set.
    const NAME: &str = "frames::a_missing_golden_fails_until_it_is_accepted";
    if let Some(path) = std::env::var_os("GOLDEN_TO_ACCEPT") {
        return Golden::new(path).assert(&diagonal(Shade::Black));
    }
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("new/a.png");
    let message = Golden::new(&path).check(&diagonal(Shade::Black)).unwrap_err().to_string();
    assert!(message.contains("EPDSIM_UPDATE=1"), "{message}");
    let mut again = std::process::Command::new(std::env::current_exe().unwrap());
    again.args(["--exact", NAME]).env("GOLDEN_TO_ACCEPT", &path).env("EPDSIM_UPDATE", "1").output().unwrap();
    assert_eq!(Frame::load_png(path).unwrap(), diagonal(Shade::Black));
}
