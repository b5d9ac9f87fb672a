//! The executor in virtual time, and the edges that `Wait` latches.

use super::{begin_refresh, builder};
use crate::support::{Host, assert_replays};
use crate::waiting::{diagnosis, refreshing};
use embassy_futures::join::join;
use embassy_futures::select::select;
use embassy_futures::yield_now;
use embedded_hal::digital::InputPin;
use embedded_hal_async::delay::DelayNs;
use embedded_hal_async::digital::Wait;
use epdsim::{Fault, VirtualPanel};
use std::future::{pending, poll_fn};
use std::task::Poll;
use std::time::Duration;

fn is_released_within(panel: &VirtualPanel, ms: u32) -> bool {
    panel.block_on(select(panel.busy().wait_for_low(), panel.delay().delay_ms(ms))).is_first()
}

#[test]
fn the_clock_jumps_to_whichever_comes_first() {
    let panel = refreshing();
    let start = panel.elapsed();
    assert!(!is_released_within(&panel, 1000));
    assert_eq!(panel.elapsed() - start, Duration::from_secs(1));
    assert!(is_released_within(&panel, 9000));
    assert_eq!(panel.elapsed(), panel.refreshes()[0].end());
    assert!(panel.trace().unwrap().trim_end().ends_with("wait"));
    assert_replays(&panel);
}

#[test]
fn a_stuck_wire_lets_a_time_out_fire_and_stops_a_wait_without_one() {
    let panel = builder().build();
    panel.inject(Fault::BusyStuck);
    assert!(!is_released_within(&panel, 600_000));
    panel.assert_no_warnings();
    assert!(diagnosis(|| panel.block_on(panel.busy().wait_for_low()).unwrap()).contains("wire is stuck"));
}

#[test]
fn a_wait_sees_a_pulse_that_passed_in_another_tasks_blocking_delay() {
    async fn race(panel: &VirtualPanel) {
        let software_reset = async {
            panel.send(0x12, &[]);
            panel.advance(Duration::from_millis(10));
        };
        let levels = join(async { panel.busy().wait_for_high().await }, async {
            panel.busy().wait_for_any_edge().await
        });
        let edges = join(async { panel.busy().wait_for_rising_edge().await }, async {
            panel.busy().wait_for_falling_edge().await
        });
        let (seen, ()) = join(join(levels, edges), software_reset).await;
        assert_eq!(seen, ((Ok(()), Ok(())), (Ok(()), Ok(()))));
        assert_eq!(panel.elapsed().as_millis(), 10);
    }
    let panel = builder().build();
    panel.block_on(race(&panel));
    pollster::block_on(race(&builder().build()));
}

#[test]
fn a_wait_follows_a_fault_that_another_task_clears_or_injects() {
    let panel = refreshing();
    panel.inject(Fault::BusyStuck);
    let mend = async {
        panel.delay().delay_ms(100).await;
        panel.clear_faults();
    };
    panel.block_on(join(panel.busy().wait_for_low(), mend)).0.unwrap();
    assert_eq!(panel.elapsed(), panel.refreshes()[0].end());

    let panel = refreshing();
    let cut = async {
        panel.delay().delay_ms(100).await;
        panel.inject(Fault::PowerLoss { after: Duration::from_secs(1), lasts: Duration::from_millis(1) });
    };
    panel.block_on(join(panel.busy().wait_for_low(), cut)).0.unwrap();
    assert_eq!(panel.elapsed().as_secs(), 1);
}

#[test]
fn a_task_that_only_yields_does_not_stop_the_clock() {
    let panel = refreshing();
    let forever = async {
        loop {
            yield_now().await;
        }
    };
    panel.block_on(select(forever, panel.delay().delay_ms(50)));

    let start = panel.elapsed();
    let spin = async {
        while panel.busy().is_high().unwrap() {
            yield_now().await;
        }
    };
    assert!(panel.block_on(select(spin, panel.delay().delay_ms(500))).is_second());
    assert!((500..=502).contains(&(panel.elapsed() - start).as_millis()));
}

#[test]
fn time_passes_on_the_panels_that_the_future_uses_and_no_others() {
    let [first, second, unused] = [(); 3].map(|()| builder().build());
    first.block_on(async {
        begin_refresh(&second);
        first.delay().delay_ms(5000).await;
    });
    assert!(!second.is_busy());
    assert_eq!(unused.elapsed(), Duration::ZERO);
}

#[test]
fn another_thread_may_wake_the_future_but_a_dead_wait_is_stopped() {
    let panel = builder().patience(Duration::from_secs(60)).build();
    let mut waking = None;
    panel.block_on(poll_fn(|cx| {
        if waking.is_some() {
            return Poll::Ready(());
        }
        let waker = cx.waker().clone();
        waking = Some(std::thread::spawn(move || waker.wake()));
        Poll::Pending
    }));
    assert!(diagnosis(|| panel.block_on(pending())).contains("nothing has woken it"));

    let impatient = builder().patience(Duration::from_millis(5)).build();
    let mut kept = Vec::new();
    let deadlock = poll_fn(|cx| {
        kept.push(cx.waker().clone());
        Poll::Pending
    });
    assert!(diagnosis(|| impatient.block_on(deadlock)).contains("nothing has woken it"));
}
