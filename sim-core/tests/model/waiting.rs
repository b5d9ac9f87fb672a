//! Virtual time, and waits that end and that cannot.

use crate::support::{Host, assert_replays, names};
use embedded_hal::delay::DelayNs;
use embedded_hal::digital::InputPin;
use embedded_hal_async::delay::DelayNs as AsyncDelayNs;
use embedded_hal_async::digital::Wait;
use epdsim::{Panel, Shade, VirtualPanel};
use std::future::poll_fn;
use std::pin::pin;
use std::task::Poll;
use std::time::Duration;

/// A panel that has just begun a full refresh to black.
pub fn refreshing() -> VirtualPanel {
    let panel = VirtualPanel::new(Panel::GDEY0213B74);
    panel.time(0x47, &[0x77]);
    panel.send(0x22, &[0xF7]);
    panel.send(0x20, &[]);
    panel
}

/// The message that a wait is stopped with.
pub fn diagnosis(wait: impl FnOnce()) -> String {
    *std::panic::catch_unwind(std::panic::AssertUnwindSafe(wait)).unwrap_err().downcast().unwrap()
}

#[test]
fn a_byte_costs_its_clock_cycles() {
    let panel = VirtualPanel::builder(Panel::GDEY0213B74).spi_hz(1_000_000).build();
    panel.send(0x24, &[0; 999]);
    DelayNs::delay_us(&mut panel.delay(), 5);
    assert_eq!(panel.elapsed(), Duration::from_micros(8005));
}

#[test]
fn every_style_of_wait_ends_at_the_release_and_replays() {
    let styles: [fn(&VirtualPanel); 4] = [
        |panel| panel.wait(),
        |panel| {
            while panel.busy().is_high().unwrap() {
                DelayNs::delay_ms(&mut panel.delay(), 1);
            }
        },
        |panel| pollster::block_on(panel.busy().wait_for_low()).unwrap(),
        |panel| while panel.ask(0x2F, 1)[0] & 0x04 != 0 {},
    ];
    for wait in styles {
        let panel = refreshing();
        wait(&panel);
        let refresh = panel.refreshes()[0];
        assert!(panel.elapsed() - refresh.end() <= Duration::from_micros(1001));
        assert_replays(&panel);
    }
}

#[test]
fn frame_looks_ahead_and_frame_now_does_not() {
    let panel = refreshing();
    let before = panel.elapsed();
    assert_eq!((panel.frame().shade(0, 0), panel.frame_now().shade(0, 0)), (Shade::Black, Shade::White));
    assert_eq!((panel.elapsed(), panel.refreshes().len(), panel.is_busy()), (before, 1, true));
}

#[test]
fn a_wait_that_cannot_end_is_stopped_with_its_cause() {
    let asleep = VirtualPanel::new(Panel::GDEY0213B74);
    asleep.send(0x10, &[0x01]);
    assert!(diagnosis(|| asleep.wait()).contains("deep sleep"));
    assert!(diagnosis(|| pollster::block_on(asleep.busy().wait_for_low()).unwrap()).contains("deep sleep"));

    let idle = VirtualPanel::new(Panel::GDEW029T5D);
    let wrong_polarity = || {
        while idle.busy().is_high().unwrap() {
            DelayNs::delay_ms(&mut idle.delay(), 100);
        }
    };
    assert!(diagnosis(wrong_polarity).contains("invert the polarity"));
    assert_eq!(names(&idle.findings()), ["busy-stuck"]);
    assert_replays(&idle);
}

#[test]
fn a_main_loop_may_look_at_an_idle_pin_between_commands() {
    let panel = VirtualPanel::new(Panel::GDEY0213B74);
    for _ in 0..1000 {
        panel.wait();
        panel.send(0x7F, &[]);
        panel.advance(Duration::from_secs(60));
    }
    panel.assert_no_warnings();
}

#[test]
fn a_wait_raced_with_a_time_out_ends_as_on_hardware() {
    let released_within = |ms| {
        let panel = refreshing();
        let (mut busy, mut delay) = (panel.busy(), panel.delay());
        let (mut wait, mut time_out) =
            (pin!(busy.wait_for_low()), pin!(AsyncDelayNs::delay_ms(&mut delay, ms)));
        let race = poll_fn(|cx| match wait.as_mut().poll(cx) {
            Poll::Ready(_) => Poll::Ready(true),
            Poll::Pending => time_out.as_mut().poll(cx).map(|()| false),
        });
        (pollster::block_on(race), panel.elapsed().as_secs())
    };
    assert_eq!([released_within(1000), released_within(9000)], [(false, 1), (true, 3)]);
}

#[test]
fn the_wall_clock_counts_a_real_sleep() {
    let panel = VirtualPanel::builder(Panel::GDEY0213B74).wall_clock().build();
    panel.send(0x12, &[]);
    std::thread::sleep(Duration::from_millis(10));
    panel.send(0x11, &[0x03]);
    panel.assert_no_errors();
}

#[test]
fn parts_can_go_to_another_thread() {
    let panel = refreshing();
    let mut parts = (panel.busy(), panel.spi(), panel.dc(), panel.delay());
    std::thread::spawn(move || while parts.0.is_high().unwrap() {}).join().unwrap();
    assert!(!panel.is_busy());
}
