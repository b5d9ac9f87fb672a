//! gdeh0154d67 0.3.0, in its default async build: the driver is its own canvas.

use crate::support::*;
use epdsim::kit::Kit;
use epdsim::{Panel, Shade};
use gdeh0154d67::GDEH0154D67;
use pollster::block_on;

/// The crate sends `On` as a set bit, which is white. Its `partial_update` sends less, and flashes all the same.
#[test]
fn full_and_partial_updates() {
    let kit = Kit::new(
        Panel::GDEY0154D67,
        |panel| {
            let epd = GDEH0154D67::new(panel.spi(), panel.dc(), panel.rst(), panel.busy(), panel.delay());
            block_on(epd.unwrap().init()).unwrap()
        },
        |epd, picture| paint(epd, picture, on_is(Shade::White)),
        |epd| block_on(epd.full_update()).unwrap(),
    )
    .partial(|epd, _| block_on(epd.partial_update()).unwrap())
    .sleep_and_wake(|epd| block_on(epd.turn_off()).unwrap(), |off| block_on(off.init()).unwrap());
    assert_listed("gdeh0154d67", &kit.run());
}
