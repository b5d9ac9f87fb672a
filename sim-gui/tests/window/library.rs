//! A user's own code in the window.

use crate::desk::*;
use embedded_graphics::{pixelcolor::BinaryColor, prelude::*, primitives::Rectangle};
use embedded_hal::{delay::DelayNs, digital::InputPin};
use epdsim::internal::base::Nanos;
use epdsim::{Panel, VirtualPanel};
use epdsim_driver::{Display, Partial, Wiring, panels::Gdey0213b74};
use epdsim_gui::{Button, Key, Window};
use std::sync::mpsc::{RecvTimeoutError, channel};
use std::time::Duration;

type Outcome = Result<(), Box<dyn std::error::Error>>;

fn window() -> Window {
    Window::new(Panel::GDEY0213B74).speed(20.0)
}

fn running(window: Window, code: impl FnOnce(VirtualPanel) -> Outcome + Send + 'static) -> Desk {
    Desk::new(|app, _| window.start(app, code).unwrap())
}

/// Shows a bar of 10 lines, and as many more each time that `more` has returned.
fn bars(panel: &VirtualPanel, mut more: impl FnMut() -> Outcome) -> Outcome {
    let (spi, dc, rst, busy, delay) = (panel.spi(), panel.dc(), panel.rst(), panel.busy(), panel.delay());
    let (mut display, mut frame) =
        (Display::new(Gdey0213b74, Wiring { spi, dc, rst, busy, delay }), Gdey0213b74::frame());
    for y in (0..).step_by(10) {
        frame.fill_solid(&Rectangle::new(Point::new(0, y), Size::new(122, 10)), BinaryColor::On)?;
        display.refresh(Partial, &frame)?;
        more()?;
    }
    Ok(())
}

/// Waits for a press and its release.
fn pressed(panel: &VirtualPanel, button: &mut Button) -> Outcome {
    for level in [true, false] {
        while button.is_high()? == level {
            panel.delay().delay_ms(10);
        }
    }
    Ok(())
}

fn rests_with(lines: usize) -> impl Fn(&Desk) -> bool {
    move |desk| !desk.session().simulator().is_busy() && desk.black_lines() == lines
}

#[test]
fn a_button_is_pressed_by_mouse_and_by_its_key() {
    let mut window = window();
    let mut button = window.button("More", Key::Char('r'));
    let mut desk = running(window, move |panel| bars(&panel, || pressed(&panel, &mut button)));
    desk.until(rests_with(10));
    desk.click("More");
    desk.until(rests_with(20));
    desk.key(egui::Key::R);
    desk.until(rests_with(30));
    assert_eq!(desk.app().settings.turns["GDEY0213B74"], 0, "the button's key is not the window's");
    assert!(desk.session().run.findings.is_empty());
}

#[test]
fn the_code_keeps_to_the_playhead_and_stops_with_the_window() {
    let (ticks, ticked) = channel();
    let mut desk = running(window(), move |panel| {
        loop {
            ticks.send(())?;
            panel.delay().delay_ms(1000);
        }
    });
    desk.until(|desk| desk.session().time() > Nanos::secs(5));
    desk.key(egui::Key::Space);
    desk.says("held while paused");
    desk.window.run_steps(50);
    // It may be 60 ms of real time ahead, and one delay.
    assert!(ticked.try_iter().count() as f64 <= desk.session().time().as_secs() + 4.0);
    drop(desk);
    let mut outcomes = std::iter::repeat_with(|| ticked.recv_timeout(Duration::from_secs(60))).take(9);
    assert_eq!(outcomes.find(Result::is_err), Some(Err(RecvTimeoutError::Disconnected)));
}

#[test]
fn running_code_goes_on_at_another_temperature() {
    let mut window = window();
    let mut button = window.button("More", Key::Char('m'));
    let mut desk = running(window, move |panel| bars(&panel, || pressed(&panel, &mut button)));
    desk.until(rests_with(10));
    desk.enter("Temperature", "10");
    desk.loaded();
    desk.click("More");
    desk.until(rests_with(20));
    assert!(desk.session().run.ambient_c() == 10.0 && desk.session().run.findings.is_empty());
}

#[test]
fn a_panic_is_shown_with_its_place_and_the_run_can_still_be_scrubbed() {
    let mut desk = running(window(), |panel| bars(&panel, || panic!("the flash is empty")));
    desk.until_it_says("the flash is empty");
    desk.says("library.rs:");
    desk.key(egui::Key::End);
    assert_eq!(desk.black_lines(), 10);
    desk.key(egui::Key::Home);
    assert_eq!(desk.black_lines(), 0);
}

#[test]
fn an_error_and_a_plain_return_are_told_apart() {
    running(window(), |_| Err("no sensor".into())).until_it_says("returned an error: no sensor");
    running(window(), |_| Ok(())).until_it_says("Your code has returned");
}

#[test]
fn a_wait_that_cannot_end_is_diagnosed_within_half_a_minute() {
    // An idle SSD1680 holds BUSY low, so this has the polarity wrong.
    let mut desk = running(window(), |panel| {
        while panel.busy().is_low()? {
            panel.delay().delay_ms(10);
        }
        Ok(())
    });
    desk.until(|desk| !desk.session().is_live() || desk.session().time() > Nanos::secs(30));
    desk.says("stopped in a wait");
    desk.says("Go to busy-stuck");
}

#[test]
fn code_that_is_stuck_elsewhere_is_said_to_be_and_the_window_still_works() {
    let (_never, wait) = channel::<()>();
    let mut desk = running(window(), move |panel| bars(&panel, || Ok(wait.recv()?)));
    desk.until_it_says("not using the panel");
    desk.key(egui::Key::Home);
    desk.key(egui::Key::End);
    assert_eq!(desk.black_lines(), 10);
}
