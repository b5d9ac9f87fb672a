//! Random use: after every refresh the glass equals the picture, and no rule has been broken.

use std::time::Duration;

use embedded_graphics::geometry::Size;
use embedded_graphics::primitives::Rectangle;
use epdsim::Power;
use epdsim_driver::{Config, Error, Mode, Rotation, Spec};
use proptest::prelude::*;
use proptest::sample::select;
use proptest::test_runner::{RngSeed, TestRunner};

use crate::rig::{Board, Picture, Rig, builder, for_every_panel, modes};
use crate::scene::{Palette, ROTATIONS, Scene, Stroke, rectangle};

for_every_panel!(the_glass_follows_the_picture);

#[derive(Clone, Copy, Debug)]
enum Step {
    Draw(Rectangle, usize),
    Rotate(Rotation),
    Refresh {
        mode: Mode,
        call: Call,
        windowed: bool,
        page_bytes: Option<usize>,
    },
    /// Sleeps and wakes, and may then give the old picture back.
    Sleep {
        assume_shown: bool,
    },
    Reset,
    PowerOff,
    Measure,
}

#[derive(Clone, Copy, Debug, PartialEq)]
enum Call {
    Refresh,
    StartAndFinish,
    StartOnly,
}

fn steps(spec: &Spec) -> impl Strategy<Value = Vec<Step>> {
    let side = spec.size().width.max(spec.size().height);
    let place = || prop_oneof![-9..122, -9..side as i32];
    let length = || prop_oneof![0..12u32, 0..side];
    let draw = (place(), place(), length(), length(), 0..4usize)
        .prop_map(|(x, y, width, height, pen)| Step::Draw(rectangle(x, y, width, height), pen));
    // Partial refreshes carry the most state, so half are partial where the panel has them.
    let partial = if spec.supports(Mode::Partial) { Mode::Partial } else { Mode::Full };
    let refresh = (
        prop_oneof![Just(partial), select(modes(spec))],
        select(&[Call::Refresh, Call::Refresh, Call::StartAndFinish, Call::StartOnly][..]),
        any::<bool>(),
        proptest::option::weighted(0.3, 200..3000usize),
    )
        .prop_map(|(mode, call, windowed, page_bytes)| Step::Refresh {
            mode,
            call,
            windowed,
            page_bytes,
        });
    let step = prop_oneof![
        10 => draw,
        2 => select(&ROTATIONS[..]).prop_map(Step::Rotate),
        8 => refresh,
        2 => any::<bool>().prop_map(|assume_shown| Step::Sleep { assume_shown }),
        1 => select(&[Step::Reset, Step::PowerOff, Step::Measure][..]),
    ];
    proptest::collection::vec(step, 1..32)
}

fn configs() -> impl Strategy<Value = Config> {
    (proptest::option::of(0..4u16), any::<bool>()).prop_map(|(partials, keep_power)| {
        let config = partials.map_or(Config::new(), |partials| Config::new().full_after(partials));
        if keep_power { config.keep_power_on() } else { config }
    })
}

/// The least rectangle round some strokes, in coordinates of this rotation.
fn bounds(spec: &Spec, strokes: &[Stroke], rotation: Rotation) -> Rectangle {
    let areas = strokes.iter().map(|stroke| stroke.on_glass(spec.size()));
    let corners = areas.filter_map(|area| Some((area.top_left, area.bottom_right()?)));
    let Some((first, last)) = corners.reduce(|a, b| (a.0.component_min(b.0), a.1.component_max(b.1))) else {
        return Rectangle::zero();
    };
    // Turning on to a whole turn undoes the rotation.
    let turns = ROTATIONS.iter().position(|&other| other == rotation).unwrap();
    let size = if turns % 2 == 0 { spec.size() } else { Size::new(spec.size().height, spec.size().width) };
    Stroke { rotation: ROTATIONS[(4 - turns) % 4], area: Rectangle::with_corners(first, last), pen: 0 }
        .on_glass(size)
}

fn play(spec: &Spec, board: Board, config: Config, steps: &[Step]) {
    let mut rig = Rig::with(spec, board, config, builder(spec));
    let (mut scene, mut rotation) = (Scene::default(), Rotation::Deg0);
    let mut shown: Option<(Scene, Palette)> = None;
    for &step in steps {
        match step {
            Step::Draw(area, pen) => scene.0.push(Stroke { rotation, area, pen }),
            Step::Rotate(to) => rotation = to,
            Step::Refresh { mode, call, windowed, page_bytes } => {
                let new_strokes = &scene.0[shown.as_ref().map_or(0, |shown| shown.0.0.len())..];
                let window = windowed.then(|| (rotation, bounds(spec, new_strokes, rotation)));
                let picture = Picture { scene: &scene, palette: Palette::of(spec, mode), window, page_bytes };
                if call == Call::Refresh {
                    rig.show(mode, picture);
                } else {
                    rig.rest();
                    rig.display.start(mode, picture).unwrap();
                    rig.panel.advance(Duration::from_millis(300));
                    if call == Call::StartAndFinish {
                        rig.display.finish(picture).unwrap();
                    }
                    rig.assert_shows(picture);
                }
                shown = Some((scene.clone(), picture.palette));
            }
            Step::Sleep { assume_shown } => {
                rig.display.sleep().unwrap();
                assert_eq!(rig.panel.power(), Power::Asleep);
                rig.panel.advance(Duration::from_secs(3600));
                if let Some((scene, palette)) =
                    shown.as_ref().filter(|it| assume_shown && it.1 != Palette::Greys)
                {
                    rig.display.assume_shown(Picture::new(scene, *palette)).unwrap();
                }
            }
            Step::Reset => rig.display.reset().unwrap(),
            Step::PowerOff => rig.display.power_off().unwrap(),
            Step::Measure => {
                assert!(matches!(rig.display.temperature_celsius(), Ok(25) | Err(Error::NoSensor)))
            }
        }
    }
    rig.display.sleep().unwrap();
    rig.assert_clean();
}

/// `PROPTEST_CASES` makes the run longer.
fn the_glass_follows_the_picture(spec: &Spec) {
    let mut config =
        ProptestConfig { rng_seed: RngSeed::Fixed(1680), failure_persistence: None, ..Default::default() };
    if std::env::var_os("PROPTEST_CASES").is_none() {
        let is_large = spec.size().width > 400;
        config.cases = if is_large { 4 } else { 16 };
    }
    let cases = (select(&Board::ALL[..]), configs(), steps(spec));
    let outcome = TestRunner::new(config).run(&cases, |(board, config, steps)| {
        play(spec, board, config, &steps);
        Ok(())
    });
    outcome.unwrap_or_else(|failure| panic!("{failure}"));
}
