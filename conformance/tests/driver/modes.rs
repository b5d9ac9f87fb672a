//! On every panel, in every mode and on every board, the glass shows what was drawn and no rule is broken.

use epdsim::{Power, RefreshKind};
use epdsim_driver::{Config, Mode, Spec, panels};

use crate::rig::{Board, Picture, Rig, builder, for_every_panel, modes};
use crate::scene::{Palette, Scene, Stroke, rectangle};

for_every_panel!(every_mode_on_every_board, every_mode_after_every_other, windows_and_pages, cold_and_heat);

#[test]
fn the_simulator_agrees_on_each_panel_s_chip_size_and_ink() {
    for spec in panels::ALL {
        let panel = epdsim::Panel::named(spec.name()).unwrap();
        let size = spec.size();
        let ours = format!("{:?} {} x {} {:?}", spec.chip(), size.width, size.height, spec.ink());
        let theirs = format!("{} {} x {} {:?}", panel.chip(), panel.width(), panel.height(), panel.ink());
        assert_eq!(ours.to_uppercase(), theirs.to_uppercase(), "{}", spec.name());
    }
}

fn every_mode_on_every_board(spec: &Spec) {
    for mode in modes(spec) {
        let traces = Board::ALL.map(|board| {
            let mut rig = Rig::new(spec, board);
            // A black and white picture first: every panel takes one, and a partial refresh needs one.
            rig.show(Mode::Full, Picture::new(&Scene::test_card(spec, 0), Palette::BlackWhite));
            for number in 1..3 {
                let card = Scene::test_card(spec, number);
                assert_eq!(rig.show(mode, Picture::new(&card, Palette::of(spec, mode))), mode, "{rig}");
                assert_eq!(rig.panel.power(), Power::Idle, "{rig}");
            }
            rig.display.sleep().unwrap();
            assert_eq!(rig.panel.power(), Power::Asleep, "{rig}");
            rig.assert_clean();
            assert_played(&rig, mode);
            rig.panel.trace().unwrap()
        });
        assert!(traces[0] == traces[1], "{mode}: blocking and async traffic differ");
    }
}

/// The simulator judges a refresh by what its waveform does to the ink.
fn assert_played(rig: &Rig, mode: Mode) {
    let [first, _, last] = rig.panel.refreshes()[..] else { panic!("{rig}: not three refreshes") };
    match mode {
        Mode::Full => assert_eq!(last.kind(), RefreshKind::Full, "{rig}"),
        Mode::Partial => assert_eq!(last.kind(), RefreshKind::Partial, "{rig}"),
        Mode::Grey => assert_eq!(last.kind(), RefreshKind::Grey, "{rig}"),
        _ => assert!(last.busy() < first.busy().mul_f64(0.8), "{rig}: {last:?} is no faster than {first:?}"),
    }
}

/// Nothing that one mode leaves in RAM or registers spoils the next, whether or not power stays on in between.
fn every_mode_after_every_other(spec: &Spec) {
    for config in [Config::new(), Config::new().keep_power_on()] {
        for (first, second) in
            modes(spec).into_iter().flat_map(|a| modes(spec).into_iter().map(move |b| (a, b)))
        {
            let mut rig = Rig::with(spec, Board::Blocking, config, builder(spec));
            let mut previous = Mode::Full;
            for (number, mode) in [Mode::Full, first, second, Mode::Full].into_iter().enumerate() {
                let used =
                    rig.show(mode, Picture::new(&Scene::test_card(spec, number), Palette::of(spec, mode)));
                let needs_full = mode == Mode::Partial && previous == Mode::Grey;
                assert_eq!(used, if needs_full { Mode::Full } else { mode }, "{rig}");
                previous = mode;
            }
            rig.display.sleep().unwrap();
            rig.assert_clean();
            let refreshes = rig.panel.refreshes();
            assert_eq!(
                refreshes[3].busy(),
                refreshes[0].busy(),
                "{rig}: a full refresh after {first} and {second}"
            );
        }
    }
}

fn windows_and_pages(spec: &Spec) {
    let (width, height) = (spec.size().width as i32, spec.size().height as i32);
    // One row of a picture in two planes, or two rows of one in black and white.
    let row_bytes = 2 * spec.size().width.div_ceil(8) as usize;
    let windows = [
        rectangle(3, 70, 2, 1),
        rectangle(13, 21, 30, 17),
        rectangle(width - 1, height - 1, 1, 1),
        rectangle(width - 45, height - 43, 100, 9),
        rectangle(-7, -7, 20, 20),
    ];
    for mode in modes(spec) {
        for page_bytes in [None, Some(row_bytes), Some(1024)] {
            let (mut rig, mut scene) = (Rig::new(spec, Board::Blocking), Scene::test_card(spec, 0));
            let palette = Palette::of(spec, mode);
            rig.show(mode, Picture { page_bytes, ..Picture::new(&scene, palette) });
            for (area, pen) in windows.into_iter().zip([1, 3, 0, 1, 2]) {
                scene.0.push(Stroke::upright(area, pen));
                let used =
                    rig.show(mode, Picture { page_bytes, ..Picture::new(&scene, palette).window(area) });
                assert_eq!(used, mode, "{rig}");
            }
            rig.assert_clean();
        }
    }
}

/// The waits of a board with no BUSY wire are long enough at both ends of the range that all the datasheets allow.
fn cold_and_heat(spec: &Spec) {
    for celsius in [0.0, 40.0] {
        let mut rig = Rig::with(spec, Board::NoBusy, Config::new(), builder(spec).ambient(celsius));
        for (number, mode) in modes(spec).into_iter().enumerate() {
            let card = Scene::test_card(spec, number);
            let picture = Picture::new(&card, Palette::of(spec, mode));
            rig.rest();
            rig.display.refresh(mode, picture).unwrap();
            assert!(!rig.panel.is_busy(), "{rig}: {mode} at {celsius} C");
            // Only stored waveforms follow the temperature.
            if mode == Mode::Full && spec.name() != "GDEH0213B72" {
                rig.assert_shows(picture);
            }
        }
        rig.assert_clean();
    }
}
