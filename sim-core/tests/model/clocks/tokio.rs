//! The `tokio` feature.

use super::{begin_refresh, builder};
use crate::support::{Host, assert_replays};
use crate::waiting::diagnosis;
use embedded_hal_async::delay::DelayNs;
use embedded_hal_async::digital::Wait;
use epdsim::Fault;
use std::time::Duration;
use tokio::runtime::{Builder, Runtime};
use tokio::time::{Instant, sleep, timeout};

fn runtime(paused: bool) -> Runtime {
    Builder::new_current_thread().enable_time().start_paused(paused).build().unwrap()
}

#[test]
fn a_paused_clock_jumps_to_whichever_comes_first() {
    let panel = builder().tokio_clock().build();
    let runtime = runtime(true);
    runtime.block_on(async {
        begin_refresh(&panel);
        let start = Instant::now();
        assert!(timeout(Duration::from_secs(1), panel.busy().wait_for_low()).await.is_err());
        assert!(timeout(Duration::from_secs(1), panel.delay().delay_ms(1500)).await.is_err());
        assert!(timeout(Duration::from_secs(9), panel.busy().wait_for_low()).await.is_ok());
        // Tokio's timers count whole milliseconds.
        assert!(start.elapsed().abs_diff(panel.refreshes()[0].busy()) <= Duration::from_millis(1));

        panel.inject(Fault::BusyStuck);
        assert!(timeout(Duration::from_secs(30), panel.busy().wait_for_low()).await.is_err());
        sleep(Duration::from_secs(600)).await;
    });
    assert_eq!(panel.elapsed().as_secs(), 633);
    panel.assert_no_warnings();
    assert_replays(&panel);
    assert!(diagnosis(|| runtime.block_on(panel.busy().wait_for_low()).unwrap()).contains("wire is stuck"));
}

#[test]
fn sleeps_count_and_time_outs_fire_whether_paused_or_not() {
    for paused in [true, false] {
        runtime(paused).block_on(async {
            let panel = builder().tokio_clock().build();
            panel.send(0x12, &[]);
            sleep(Duration::from_millis(5)).await;
            panel.send(0x12, &[]);
            panel.busy().wait_for_low().await.unwrap();
            panel.send(0x11, &[0x03]);
            panel.inject(Fault::BusyStuck);
            assert!(timeout(Duration::from_millis(10), panel.busy().wait_for_low()).await.is_err());
            panel.assert_no_warnings();
        });
    }
}

#[test]
fn a_spawned_task_is_woken_by_an_edge_that_another_causes() {
    runtime(true).block_on(async {
        let panel = builder().tokio_clock().build();
        let mut busy = panel.busy();
        let watcher = tokio::spawn(async move { busy.wait_for_falling_edge().await });
        sleep(Duration::from_secs(1)).await;
        panel.send(0x12, &[]);
        watcher.await.unwrap().unwrap();
        assert_eq!(panel.elapsed().as_millis(), 1004);
    });
}

#[test]
fn a_time_out_that_the_panel_cannot_see_is_pointed_to_the_remedy() {
    let panel = builder().build();
    panel.inject(Fault::BusyStuck);
    let wait = async { timeout(Duration::from_secs(1), panel.busy().wait_for_low()).await };
    assert!(diagnosis(|| _ = runtime(true).block_on(wait)).contains("`tokio_clock()`"));
}
