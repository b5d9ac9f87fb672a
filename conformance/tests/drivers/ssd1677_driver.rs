//! ssd1677-driver 0.1.0: a blocking `SpiDevice`, and a wait for BUSY after every transfer. It has no sleep.

use crate::support::*;
use epdsim::kit::{Kit, Scenario};
use epdsim::{Rule, Shade};
use ssd1677_driver::basic_display::DisplayUpdateMode;
use ssd1677_driver::interface::Interface4Pin;
use ssd1677_driver::{ConfigBuilder, Dimensions, Display};

#[test]
fn it_never_writes_the_old_picture() {
    let kit = Kit::new(
        named("GDEQ0426T82"),
        |panel| {
            let config =
                ConfigBuilder::new().dimensions(Dimensions { rows: 480, cols: 800 }).auto_update(false);
            let interface = Interface4Pin::new(panel.spi(), panel.dc(), panel.rst(), panel.busy());
            let mut epd = Display::new(interface, vec![0; 48_000].leak(), config.build().unwrap());
            epd.reset(&mut panel.delay()).unwrap();
            epd
        },
        |epd, picture| paint(epd, picture, on_is(Shade::Black)),
        |epd| epd.update(DisplayUpdateMode::Slow).unwrap(),
    )
    .partial(|epd, _| epd.update(DisplayUpdateMode::Fast).unwrap());
    let report = kit.run();
    assert_listed("ssd1677-driver", &report);
    finding(failure(&report, Scenario::OddWindows, "`partial` number 1"), Rule::StaleOldImage);
}
