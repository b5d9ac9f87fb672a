//! Standard scenarios for the author of a driver.
//!
//! Give a [`Kit`] the driver's operations as closures. It runs each [`Scenario`] on a fresh panel,
//! compares the glass with what it asked for after every refresh, and returns a [`Report`].
//!
//! ```
//! use embedded_hal::{delay::DelayNs, digital::{InputPin, OutputPin}, spi::SpiDevice};
//! use epdsim::kit::{Kit, Scenario, Verdict};
//! use epdsim::{Panel, Shade, VirtualPanel};
//!
//! // The smallest of drivers. Yours takes the panel's parts instead.
//! struct Driver(VirtualPanel);
//!
//! impl Driver {
//!     fn new(panel: &VirtualPanel) -> Self {
//!         panel.rst().set_low().unwrap();
//!         panel.delay().delay_ms(10);
//!         panel.rst().set_high().unwrap();
//!         let driver = Self(panel.clone());
//!         driver.send(0x44, &[0, 15]);
//!         driver.send(0x45, &[0, 0, 249, 0]);
//!         driver
//!     }
//!
//!     fn send(&self, command: u8, data: &[u8]) {
//!         while self.0.busy().is_high().unwrap() {}
//!         self.0.dc().set_low().unwrap();
//!         self.0.spi().write(&[command]).unwrap();
//!         self.0.dc().set_high().unwrap();
//!         self.0.spi().write(data).unwrap();
//!     }
//! }
//!
//! let report = Kit::new(
//!     Panel::GDEY0213B74,
//!     Driver::new,
//!     |driver, picture| driver.send(0x24, &picture.bits(|shade| shade == Shade::White)),
//!     |driver| {
//!         driver.send(0x22, &[0xF7]);
//!         driver.send(0x20, &[]);
//!     },
//! )
//! .sleep(|driver| driver.send(0x10, &[0x01]))
//! .run();
//!
//! println!("{report}");
//! report.assert_passed();
//! assert_eq!(report.outcome(Scenario::OddWindows).verdict(), Verdict::Skipped);
//! ```

mod patterns;
mod picture;
mod report;
mod run;
mod scenario;
#[cfg(test)]
mod tests;

pub use picture::Picture;
pub use report::{Outcome, Report, Verdict};
pub use scenario::Scenario;

use crate::film::ink::{Ink, Shade};
use crate::hal::builder::Builder;
use crate::hal::panel::VirtualPanel;
use crate::panel::Panel;

type Init<'a, D> = Box<dyn Fn(&VirtualPanel) -> D + 'a>;
type Draw<'a, D> = Box<dyn Fn(&mut D, &Picture) + 'a>;
/// Gives what wakes the driver; nothing, if it is to be made anew.
type Sleep<'a, D> = Box<dyn Fn(D) -> Option<Wake<'a, D>> + 'a>;
type Wake<'a, D> = Box<dyn FnOnce() -> D + 'a>;

/// A driver under test. `D` is whatever its closures need: the driver, its bus, its buffer.
///
/// A closure that panics fails its scenario, so `unwrap` the driver's results. Wrap async calls in
/// any executor's `block_on`. No time passes between one closure and the next.
#[must_use]
pub struct Kit<'a, D> {
    panel: Panel,
    init: Init<'a, D>,
    draw: Draw<'a, D>,
    refresh: Box<dyn Fn(&mut D) + 'a>,
    partial: Option<Draw<'a, D>>,
    sleep: Option<Sleep<'a, D>>,
    configure: Box<dyn Fn(Builder) -> Builder + 'a>,
    quarter_turns: u8,
    shades: Vec<Shade>,
    alignment: u32,
    skipped: Vec<Scenario>,
}

impl<'a, D> Kit<'a, D> {
    /// Takes what every driver has.
    ///
    /// - `init` makes the driver from a panel's parts, and sets the controller up.
    /// - `draw` puts a whole picture in the driver's buffer.
    /// - `refresh` shows what was drawn, with a full refresh.
    pub fn new(
        panel: Panel,
        init: impl Fn(&VirtualPanel) -> D + 'a,
        draw: impl Fn(&mut D, &Picture) + 'a,
        refresh: impl Fn(&mut D) + 'a,
    ) -> Self {
        let colour = match panel.ink() {
            Ink::BlackWhite => None,
            Ink::Red => Some(Shade::Red),
            Ink::Yellow => Some(Shade::Yellow),
        };
        Self {
            panel,
            init: Box::new(init),
            draw: Box::new(draw),
            refresh: Box::new(refresh),
            partial: None,
            sleep: None,
            configure: Box::new(|builder| builder),
            quarter_turns: 0,
            shades: [Shade::White, Shade::Black].into_iter().chain(colour).collect(),
            alignment: 8,
            skipped: Vec::new(),
        }
    }

    /// Shows what was drawn, given the one window of it that has changed. It follows `draw`, in
    /// place of `refresh`, and a full refresh has always come since `init` or a wake.
    pub fn partial(self, partial: impl Fn(&mut D, &Picture) + 'a) -> Self {
        Self { partial: Some(Box::new(partial)), ..self }
    }

    /// Puts the controller into deep sleep. The driver is then dropped and `init` makes another, as
    /// on a host that restarts when it wakes.
    pub fn sleep(self, sleep: impl Fn(&mut D) + 'a) -> Self {
        let sleep = move |mut driver| {
            sleep(&mut driver);
            None
        };
        Self { sleep: Some(Box::new(sleep)), ..self }
    }

    /// In place of [`sleep`](Self::sleep), for a driver that wakes the controller itself. `wake` gets
    /// what `sleep` returned, which may be of another type.
    pub fn sleep_and_wake<S: 'a>(self, sleep: impl Fn(D) -> S + 'a, wake: impl Fn(S) -> D + 'a) -> Self {
        let wake = std::rc::Rc::new(wake);
        let sleep = move |driver| {
            let (asleep, wake) = (sleep(driver), wake.clone());
            Some(Box::new(move || wake(asleep)) as Wake<'a, D>)
        };
        Self { sleep: Some(Box::new(sleep)), ..self }
    }

    /// Says that the driver turns its canvas clockwise by this many quarter turns to put it on the
    /// glass: 1 for the usual `Rotate90`. Pictures and windows then come in the canvas's coordinates.
    pub fn rotated(self, quarter_turns: u8) -> Self {
        Self { quarter_turns: quarter_turns % 4, ..self }
    }

    /// The shades to draw in: unless set, white, black and the panel's colour if it has one.
    ///
    /// # Panics
    /// If fewer than two differ, since no picture could then be told from another.
    #[track_caller]
    pub fn shades(mut self, shades: impl IntoIterator<Item = Shade>) -> Self {
        self.shades.clear();
        for shade in shades {
            if !self.shades.contains(&shade) {
                self.shades.push(shade);
            }
        }
        assert!(self.shades.len() >= 2, "the kit needs at least two different shades to draw in");
        self
    }

    /// Windows start and end on multiples of this many pixels across the glass, or at its edge. It
    /// is 8, a byte of RAM, unless set; give 1 if the driver takes any rectangle.
    pub fn window_alignment(self, pixels: u32) -> Self {
        Self { alignment: pixels.max(1), ..self }
    }

    /// Sets the wiring and the rules of each scenario's panel. A rule that is denied fails a scenario.
    pub fn configure(self, configure: impl Fn(Builder) -> Builder + 'a) -> Self {
        Self { configure: Box::new(configure), ..self }
    }

    /// Leaves a scenario out.
    pub fn skip(mut self, scenario: Scenario) -> Self {
        self.skipped.push(scenario);
        self
    }

    /// Runs every scenario. One that fails stops there, and the others still run.
    pub fn run(&self) -> Report {
        Report::new(self.panel.name(), Scenario::all().map(|scenario| self.play(scenario)).collect())
    }
}

impl<D> std::fmt::Debug for Kit<'_, D> {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_struct("Kit").field("panel", &self.panel).finish_non_exhaustive()
    }
}
