//! ssd1681 0.3.0: a blocking `SpiDevice` with a chip select of its own as well, and a bare spin on BUSY.

use crate::support::*;
use epdsim::kit::Kit;
use epdsim::{Panel, Shade};
use ssd1681::prelude::*;

fn check(panel: Panel) {
    let kit = Kit::new(
        panel,
        |panel| {
            let mut spi = panel.spi();
            let epd =
                Ssd1681::new(&mut spi, panel.cs(), panel.busy(), panel.dc(), panel.rst(), &mut panel.delay());
            (epd.unwrap(), spi)
        },
        |(epd, spi), picture| {
            let (mut black, mut red) = (Display1in54::bw(), Display1in54::red());
            paint(&mut black, picture, on_is(Shade::Black));
            paint(&mut red, picture, on_is(Shade::Red));
            epd.update_bw_frame(spi, black.buffer()).unwrap();
            epd.update_red_frame(spi, red.buffer()).unwrap();
        },
        |(epd, spi)| epd.display_frame(spi).unwrap(),
    );
    assert_listed("ssd1681", &kit.run());
}

#[test]
fn black_and_white_glass() {
    check(Panel::GDEY0154D67);
}

#[test]
fn red_glass() {
    check(named("GDEH0154Z90"));
}
