//! Push buttons for a user's code.

use embedded_hal::digital::{ErrorType, InputPin};
use epdsim::VirtualPanel;
use std::convert::Infallible;
use std::sync::Arc;
use std::sync::atomic::Ordering::Relaxed;
use std::sync::atomic::{AtomicBool, AtomicU32};
use std::time::Duration;

/// The least time for which a press, and the release after it, is seen: longer than any debouncing.
const TAP: Duration = Duration::from_millis(80);
/// What a look at a button costs, so that a bare loop on it lets time pass.
const READ: Duration = Duration::from_micros(100);

/// The key that presses a [`Button`]. It takes precedence over the window's own shortcut.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Key {
    /// The up arrow.
    Up,
    /// The down arrow.
    Down,
    /// The left arrow.
    Left,
    /// The right arrow.
    Right,
    /// Enter or Return.
    Enter,
    /// The space bar.
    Space,
    /// A letter from A to Z in either case, or a digit. With any other character, only the mouse works.
    Char(char),
}

/// The window's side of a button.
#[derive(Debug)]
pub struct Switch {
    pub label: String,
    pub key: Key,
    held: AtomicBool,
    news: AtomicBool,
    /// Presses that the code has not looked at yet.
    unseen: AtomicU32,
}

impl Switch {
    pub fn press(&self) {
        self.unseen.fetch_add(1, Relaxed);
        self.news.store(true, Relaxed);
        self.set_held(true);
    }

    pub fn set_held(&self, held: bool) {
        self.held.store(held, Relaxed);
    }

    pub fn is_held(&self) -> bool {
        self.held.load(Relaxed)
    }

    /// Whether it has been pressed since the last call.
    pub fn take_news(&self) -> bool {
        self.news.swap(false, Relaxed)
    }
}

/// An on-screen push button, as an [`InputPin`]. It reads low while it is pressed, as one with a pull-up does.
///
/// A press is kept until the code looks, so none is lost during a refresh. It then lasts while the button is held,
/// and at least 80 ms of virtual time. Each look costs 0.1 ms.
#[derive(Debug)]
pub struct Button {
    switch: Arc<Switch>,
    panel: VirtualPanel,
    high_when_pressed: bool,
    pressed: bool,
    /// The level stays as it is until this time.
    steady_until: Duration,
}

impl Button {
    pub(crate) fn new(label: &str, key: Key, panel: VirtualPanel) -> (Self, Arc<Switch>) {
        let switch = Arc::new(Switch {
            label: label.into(),
            key,
            held: false.into(),
            news: false.into(),
            unseen: 0.into(),
        });
        let steady_until = Duration::ZERO;
        (
            Self { switch: switch.clone(), panel, high_when_pressed: false, pressed: false, steady_until },
            switch,
        )
    }

    /// Makes it read high while it is pressed, as one with a pull-down does.
    #[must_use]
    pub fn active_high(self) -> Self {
        Self { high_when_pressed: true, ..self }
    }

    fn is_pressed(&mut self) -> bool {
        self.panel.advance(READ);
        let (now, unseen) = (self.panel.elapsed(), self.switch.unseen.load(Relaxed) > 0);
        let changes = if self.pressed { unseen || !self.switch.is_held() } else { unseen };
        if changes && now >= self.steady_until {
            (self.pressed, self.steady_until) = (!self.pressed, now + TAP);
            self.switch.unseen.fetch_sub(self.pressed.into(), Relaxed);
        }
        self.pressed
    }
}

impl ErrorType for Button {
    type Error = Infallible;
}

impl InputPin for Button {
    fn is_high(&mut self) -> Result<bool, Infallible> {
        Ok(self.is_pressed() == self.high_when_pressed)
    }

    fn is_low(&mut self) -> Result<bool, Infallible> {
        self.is_high().map(|high| !high)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn two_clicks_during_a_refresh_are_seen_as_two_presses_afterwards() {
        let panel = VirtualPanel::new(epdsim::Panel::GDEY0213B74);
        let (button, switch) = Button::new("A", Key::Enter, panel.clone());
        let mut button = button.active_high();
        for _ in 0..2 {
            switch.press();
            switch.set_held(false);
        }
        let mut look = || {
            panel.advance(Duration::from_millis(50));
            if button.is_high() == Ok(true) { '#' } else { '.' }
        };
        assert_eq!((0..10).map(|_| look()).collect::<String>(), "##..##....");
        switch.press();
        assert_eq!((0..5).map(|_| look()).collect::<String>(), "#####");
    }
}
