//! Drivers that keep the host's time.

use super::{begin_refresh, builder};
use crate::support::{Host, names};
use crate::waiting::diagnosis;
use embedded_hal::digital::{InputPin, OutputPin};
use embedded_hal::spi::SpiDevice;
use embedded_hal_async::digital::Wait;
use epdsim::{Fault, VirtualPanel};
use std::time::{Duration, Instant};

/// A refresh that has just begun, and a stuck wire.
fn busy_panels() -> impl Iterator<Item = VirtualPanel> {
    [begin_refresh, |panel: &VirtualPanel| panel.inject(Fault::BusyStuck)].into_iter().map(|make_busy| {
        let panel = builder().wall_clock().build();
        make_busy(&panel);
        panel
    })
}

#[test]
fn a_real_time_out_comes_before_the_end_of_a_wait() {
    let runtime = tokio::runtime::Builder::new_current_thread().enable_time().build().unwrap();
    for panel in busy_panels() {
        let waited = runtime.block_on(async {
            tokio::time::timeout(Duration::from_millis(10), panel.busy().wait_for_low()).await
        });
        assert!(waited.is_err());
        panel.assert_no_warnings();
    }
}

#[test]
fn a_real_time_out_comes_before_the_end_of_a_spin() {
    for panel in busy_panels() {
        let start = Instant::now();
        while start.elapsed() < Duration::from_millis(10) {
            assert!(panel.busy().is_high().unwrap());
        }
    }
}

#[test]
fn a_wait_ends_by_itself_or_is_stopped() {
    let panel = builder().wall_clock().patience(Duration::from_millis(10)).build();
    panel.send(0x12, &[]);
    pollster::block_on(panel.busy().wait_for_low()).unwrap();
    panel.send(0x12, &[]);
    panel.block_on(panel.busy().wait_for_low()).unwrap();
    panel.send(0x10, &[0x01]);
    panel.assert_no_warnings();
    assert!(diagnosis(|| pollster::block_on(panel.busy().wait_for_low()).unwrap()).contains("deep sleep"));
}

#[test]
fn a_sleep_that_the_panel_missed_is_named_with_its_remedy() {
    let panel = builder().build();
    panel.rst().set_low().unwrap();
    std::thread::sleep(Duration::from_millis(2));
    panel.rst().set_high().unwrap();
    panel.send(0x12, &[]);
    std::thread::sleep(Duration::from_millis(10));
    panel.send(0x11, &[0x03]);

    let findings = panel.findings();
    assert_eq!(names(&findings), ["reset-too-short", "command-while-busy"]);
    for finding in findings {
        assert!(finding.help().contains("no virtual time") && finding.help().contains("wall_clock()"));
    }
}

#[test]
fn a_sleep_gets_no_blame_for_a_later_mistake() {
    let panel = builder().build();
    panel.send(0x12, &[]);
    std::thread::sleep(Duration::from_millis(10));
    panel.wait();
    // One call, so that there is no gap in which the host could be held up.
    panel.dc().set_low().unwrap();
    panel.spi().write(&[0x12, 0x11]).unwrap();
    assert!(!panel.findings()[0].help().contains("wall_clock()"));
}
