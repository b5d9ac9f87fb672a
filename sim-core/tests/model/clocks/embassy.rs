//! The `embassy-time` feature.

use super::{begin_refresh, builder};
use crate::support::{Host, assert_replays, names};
use crate::waiting::refreshing;
use embassy_time::{Delay, Duration, Instant, Ticker, Timer, with_timeout};
use embedded_hal::delay::DelayNs;
use embedded_hal::digital::InputPin;
use embedded_hal_async::digital::Wait;
use epdsim::{Fault, VirtualPanel};

async fn is_released_within(panel: &VirtualPanel, seconds: u64) -> bool {
    with_timeout(Duration::from_secs(seconds), panel.busy().wait_for_low()).await.is_ok()
}

async fn time_outs(panel: &VirtualPanel) {
    begin_refresh(panel);
    assert!(!is_released_within(panel, 1).await);
    assert_eq!(panel.elapsed().as_secs(), 1);
    assert!(is_released_within(panel, 9).await);
    assert_eq!(panel.elapsed(), panel.refreshes()[0].end());

    panel.inject(Fault::BusyStuck);
    assert!(!is_released_within(panel, 30).await);
    assert_eq!(panel.elapsed().as_secs(), 33);
    panel.assert_no_warnings();
    assert_replays(panel);
}

#[test]
fn a_time_out_fires_if_it_is_due_first() {
    let panel = builder().build();
    panel.block_on(time_outs(&panel));
}

#[test]
fn timers_also_run_under_other_executors() {
    pollster::block_on(time_outs(&builder().build()));
    embassy_futures::block_on(time_outs(&builder().build()));
}

#[test]
fn a_timer_counts_on_the_panel_and_one_too_short_still_loses_the_command() {
    // The software reset takes 4 ms.
    let findings = |ms| {
        let panel = builder().build();
        panel.block_on(async {
            panel.send(0x12, &[]);
            Timer::after_millis(ms).await;
            panel.send(0x11, &[0x03]);
        });
        names(&panel.findings())
    };
    assert_eq!(findings(5), [""; 0]);
    assert_eq!(findings(3), ["command-while-busy"]);
}

#[test]
fn each_thread_has_its_own_clock() {
    let tick_for = |minutes: u64| {
        std::thread::spawn(move || {
            let panel = builder().build();
            panel.block_on(async {
                let mut ticker = Ticker::every(Duration::from_secs(60));
                for _ in 0..minutes {
                    panel.send(0x7F, &[]);
                    ticker.next().await;
                }
            });
            (Instant::now().as_micros(), panel.elapsed().as_micros())
        })
    };
    let threads = [tick_for(10), tick_for(1)];
    assert_eq!(
        threads.map(|thread| thread.join().unwrap()),
        [(600_000_000, 600_000_000), (60_000_000, 60_000_000)]
    );
}

#[test]
fn the_clock_counts_the_bus_and_never_goes_back_for_a_new_panel() {
    let start = Instant::now();
    for _ in 0..2 {
        let panel = builder().spi_hz(1_000_000).build();
        panel.block_on(async { panel.send(0x24, &[0; 999]) });
    }
    assert_eq!(start.elapsed(), Duration::from_millis(16));
}

#[test]
fn the_blocking_delay_moves_the_panel_too() {
    let panel = builder().build();
    Delay.delay_ms(50);
    assert!((50_000..50_200).contains(&panel.elapsed().as_micros()));
}

#[test]
fn a_spin_on_busy_reaches_its_own_deadline() {
    let spin = |panel: &VirtualPanel, seconds| {
        let deadline = Instant::now() + Duration::from_secs(seconds);
        while panel.busy().is_high().unwrap() {
            if Instant::now() >= deadline {
                return "timed out";
            }
        }
        "released"
    };
    let panel = refreshing();
    assert_eq!([spin(&panel, 1), spin(&panel, 9)], ["timed out", "released"]);
    assert_replays(&panel);
    panel.inject(Fault::BusyStuck);
    assert_eq!(spin(&panel, 5), "timed out");
}

#[test]
fn a_time_out_fires_on_the_wall_clock() {
    let panel = builder().wall_clock().build();
    panel.inject(Fault::BusyStuck);
    let start = std::time::Instant::now();
    let waited =
        panel.block_on(async { with_timeout(Duration::from_millis(20), panel.busy().wait_for_low()).await });
    assert!(waited.is_err() && start.elapsed().as_millis() >= 19);
}
