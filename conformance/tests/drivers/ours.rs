//! The kit on epdsim-driver: every panel, with no warning allowed.

use crate::support::*;
use embedded_graphics::pixelcolor::{BinaryColor, Gray2};
use embedded_graphics::prelude::{DrawTarget, Pixel, Point};
use embedded_graphics::primitives::Rectangle;
use epdsim::hal::{Busy, Delay, Pin, Spi};
use epdsim::kit::{Kit, Scenario};
use epdsim::{Builder, Panel, Shade, VirtualPanel};
use epdsim_driver::*;
use pollster::block_on;

type Parts = Wiring<Spi, Pin, Pin, Busy, Delay>;

fn parts(panel: &VirtualPanel) -> Parts {
    Wiring { spi: panel.spi(), dc: panel.dc(), rst: panel.rst(), busy: panel.busy(), delay: panel.delay() }
}

fn frame<C: Color>(spec: &Spec) -> Frame<C, Vec<u8>> {
    Frame::new(spec, vec![0; spec.frame_bytes::<C>()]).unwrap()
}

type Rig<C> = (Display<&'static Spec, Parts>, Frame<C, Vec<u8>>);

fn kit<C: Color + 'static>(
    spec: &'static Spec,
    mode: Mode,
    colour: impl Fn(Shade) -> C + 'static,
) -> Kit<'static, Rig<C>> {
    Kit::new(
        Panel::named(spec.name()).unwrap(),
        move |panel| (Display::new(spec, parts(panel)), frame(spec)),
        move |(_, frame), picture| paint(frame, picture, &colour),
        move |(display, frame)| _ = display.refresh(mode, &*frame).unwrap(),
    )
    .sleep_and_wake(
        |(display, frame)| (display.sleep().unwrap(), frame),
        |(asleep, frame)| (asleep.wake(), frame),
    )
    .configure(Builder::deny_warnings)
}

fn having(mode: Mode) -> impl Iterator<Item = &'static Spec> {
    panels::ALL.iter().copied().filter(move |spec| spec.supports(mode))
}

/// The panels that take too long for every scenario in every run of the tests.
const LARGE: [&Spec; 6] = [
    &panels::Gdey037t03::SPEC,
    &panels::Gdey042t81::SPEC,
    &panels::Gdey042z98::SPEC,
    &panels::Gdeq0426t82::SPEC,
    &panels::Gdey075t7::SPEC,
    &panels::Gdey075z08::SPEC,
];

#[derive(Clone, Copy)]
enum Depth {
    EveryScenario,
    Only(Scenario),
}

impl Depth {
    #[track_caller]
    fn assert_passes<D>(self, kit: Kit<'_, D>) {
        match self {
            Self::EveryScenario => kit.run().assert_passed(),
            Self::Only(scenario) => only_scenario(scenario, kit).run().assert_passed(),
        }
    }
}

fn small_having(mode: Mode) -> impl Iterator<Item = &'static Spec> {
    having(mode).filter(|spec| !LARGE.contains(spec))
}

/// A full refresh in the panel's richest colour type, and a partial one if it has that.
fn check_blocking(spec: &'static Spec, depth: Depth) {
    if spec.ink() != Ink::BlackWhite {
        return depth.assert_passes(kit(spec, Mode::Full, tri_color));
    }
    let mut kit = kit(spec, Mode::Full, on_is(Shade::Black));
    if spec.supports(Mode::Partial) {
        kit = kit.window_alignment(1).partial(|(display, frame), window| {
            assert_eq!(display.refresh(Partial, frame.window(rectangle(window))).unwrap(), Mode::Partial);
        });
    }
    depth.assert_passes(kit);
}

fn check_fast(spec: &'static Spec, depth: Depth) {
    match spec.ink() {
        Ink::BlackWhite => depth.assert_passes(kit(spec, Mode::Fast, on_is(Shade::Black))),
        _ => depth.assert_passes(kit(spec, Mode::Fast, tri_color)),
    }
}

fn tri_color(shade: Shade) -> TriColor {
    three_colours(TriColor::White, TriColor::Black, TriColor::Accent)(shade)
}

/// An async display, and the pixels of its picture that are not white.
type PagedRig<C> = (AsyncDisplay<&'static Spec, Parts>, Vec<Pixel<C>>);

fn paged_kit<C: Color + 'static>(
    spec: &'static Spec,
    colour: impl Fn(Shade) -> C + 'static,
) -> Kit<'static, PagedRig<C>> {
    const PAGES: usize = 3;
    let show = move |(display, ink): &mut PagedRig<C>, mode: Mode, area: Rectangle| {
        let buffer = vec![0; spec.frame_bytes::<C>() / PAGES];
        let mut picture = Paged::new(spec, buffer, |page| page.draw_iter(ink.iter().copied())).unwrap();
        assert_eq!(block_on(display.refresh(mode, picture.window(area))), Ok(mode));
    };
    let mut kit = Kit::new(
        named(spec.name()),
        move |panel| (AsyncDisplay::new(spec, parts(panel)), Vec::new()),
        move |(_, ink), picture| {
            let inked = picture.pixels().filter(|&(_, _, shade)| !is_white(shade));
            *ink = inked.map(|(x, y, shade)| Pixel(point(x, y), colour(shade))).collect();
        },
        move |rig| show(rig, Mode::Full, Rectangle::new(Point::zero(), spec.size())),
    );
    if spec.supports(Mode::Partial) {
        kit = kit.window_alignment(1).partial(move |rig, window| show(rig, Mode::Partial, rectangle(window)));
    }
    kit.sleep_and_wake(
        |(display, ink)| (block_on(display.sleep()).unwrap(), ink),
        |(asleep, ink)| (asleep.wake(), ink),
    )
    .configure(Builder::deny_warnings)
}

fn check_async_and_paged(spec: &'static Spec, depth: Depth) {
    match spec.ink() {
        Ink::BlackWhite => depth.assert_passes(paged_kit(spec, on_is(Shade::Black))),
        _ => depth.assert_passes(paged_kit(spec, tri_color)),
    }
}

#[test]
fn small_panels() {
    small_having(Mode::Full).for_each(|spec| check_blocking(spec, Depth::EveryScenario));
}

#[test]
fn fast_refreshes_on_small_panels() {
    small_having(Mode::Fast).for_each(|spec| check_fast(spec, Depth::EveryScenario));
}

/// This scenario has a full refresh, sleep and a partial refresh in it.
#[test]
fn large_panels_sleep_and_wake() {
    for spec in LARGE {
        check_blocking(spec, Depth::Only(Scenario::SleepAndWake));
        check_async_and_paged(spec, Depth::Only(Scenario::SleepAndWake));
    }
}

#[test]
#[ignore = "takes a minute; .ci/run runs it"]
fn large_panels_in_every_scenario() {
    for spec in LARGE {
        check_blocking(spec, Depth::EveryScenario);
        check_fast(spec, Depth::EveryScenario);
        check_async_and_paged(spec, Depth::EveryScenario);
    }
}

#[test]
fn four_greys() {
    having(Mode::Grey)
        .for_each(|spec| kit::<Gray2>(spec, Mode::Grey, gray2).shades(GREYS).run().assert_passed());
}

#[test]
fn async_on_three_wires_in_landscape() {
    for spec in [&panels::Gdey0213b74::SPEC, &panels::Gdew029t5d::SPEC] {
        Kit::new(
            Panel::named(spec.name()).unwrap(),
            |panel| {
                let Wiring { spi, rst, busy, delay, .. } = parts(panel);
                let display = AsyncDisplay::new(spec, Wiring { spi, dc: ThreeWire, rst, busy, delay });
                (display, frame::<BinaryColor>(spec).rotated(Rotation::Deg90))
            },
            |(_, frame), picture| paint(frame, picture, on_is(Shade::Black)),
            |(display, frame)| _ = block_on(display.refresh(Full, &*frame)).unwrap(),
        )
        .partial(|(display, frame), window| {
            _ = block_on(display.refresh(Partial, frame.window(rectangle(window)))).unwrap()
        })
        .sleep_and_wake(
            |(display, frame)| (block_on(display.sleep()).unwrap(), frame),
            |(asleep, frame)| (asleep.wake(), frame),
        )
        .configure(|builder| builder.three_wire().deny_warnings())
        .window_alignment(1)
        .rotated(1)
        .run()
        .assert_passed();
    }
}
