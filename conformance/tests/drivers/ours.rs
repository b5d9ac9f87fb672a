//! The kit on epdsim-driver: every panel, with no warning allowed.

use crate::support::*;
use embedded_graphics::pixelcolor::{BinaryColor, Gray2};
use epdsim::hal::{Busy, Delay, Pin, Spi};
use epdsim::kit::Kit;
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

#[test]
fn black_and_white_panels() {
    for spec in having(Mode::Full).filter(|spec| spec.ink() == Ink::BlackWhite) {
        let mut kit = kit(spec, Mode::Full, on_is(Shade::Black));
        if spec.supports(Mode::Partial) {
            kit = kit.window_alignment(1).partial(|(display, frame), window| {
                assert_eq!(display.refresh(Partial, frame.window(rectangle(window))).unwrap(), Mode::Partial);
            });
        }
        kit.run().assert_passed();
    }
}

#[test]
fn colour_panels() {
    for spec in having(Mode::Full).filter(|spec| spec.ink() != Ink::BlackWhite) {
        let colours = three_colours(TriColor::White, TriColor::Black, TriColor::Accent);
        kit(spec, Mode::Full, colours).run().assert_passed();
    }
}

#[test]
fn fast_refreshes() {
    having(Mode::Fast).for_each(|spec| kit(spec, Mode::Fast, on_is(Shade::Black)).run().assert_passed());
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
