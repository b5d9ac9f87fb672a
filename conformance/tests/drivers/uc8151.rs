//! uc8151 0.2.0: embedded-hal 0.2, its own chip select, and a landscape canvas for the Badger 2040.

use crate::support::*;
use epdsim::kit::{Kit, Report, Scenario};
use epdsim::{Panel, Rule, Shade};
use uc8151::{LUT, Uc8151};

fn report(table: LUT) -> Report {
    Kit::new(
        Panel::BADGER2040,
        |panel| {
            let mut epd = Uc8151::new(panel.spi_bus(), panel.cs(), panel.dc(), panel.busy(), panel.rst());
            epd.setup(&mut panel.delay(), table).unwrap();
            epd
        },
        |epd, picture| paint(epd, picture, on_is(Shade::White)),
        |epd| epd.update().unwrap(),
    )
    .partial(|epd, window| epd.partial_update(rectangle(window).try_into().unwrap()).unwrap())
    .rotated(3)
    .run()
}

#[test]
fn stored_waveform() {
    let report = report(LUT::Internal);
    assert_listed("uc8151 `Internal`", &report);
    // It sends a frame straight after PON, and DSP just before DRF, which together make one refresh.
    let panel = report.outcome(Scenario::Orientation).panel().unwrap();
    assert_eq!(panel.refreshes().len(), 2);
    finding(panel, Rule::CommandWhilePowering);
}

#[test]
fn normal_table() {
    let report = report(LUT::Normal);
    assert_listed("uc8151 `Normal`", &report);
    failure(&report, Scenario::ManyPartials, "outside the window have faded");
}

#[test]
fn medium_table() {
    assert_listed("uc8151 `Medium`", &report(LUT::Medium));
}

#[test]
fn fast_table() {
    assert_listed("uc8151 `Fast`", &report(LUT::Fast));
}

#[test]
fn ultrafast_table() {
    let report = report(LUT::Ultrafast);
    assert_listed("uc8151 `Ultrafast`", &report);
    failure(&report, Scenario::Frost, "too weak");
}
