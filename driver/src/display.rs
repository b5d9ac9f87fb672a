//! The blocking and the async display: two faces of one engine.

use core::fmt;
use core::pin::pin;
use core::task::{Context, Poll, Waker};

use crate::engine::Engine;
use crate::wiring::{Async, Blocking};
use crate::{AsyncWires, Color, Config, Error, Full, Mode, Panel, Picture, Spec, Status, Supports, Wires};

/// A panel on a blocking bus.
///
/// The controller is reset and set up when it is first needed, and again after sleep or an error.
///
/// ```
/// use embedded_graphics::{pixelcolor::BinaryColor, prelude::*, primitives::Rectangle};
/// use epdsim_driver::{Display, Error, Full, Partial, Wires, panels::Gdey0213b74};
///
/// fn blink(wiring: impl Wires) -> Result<(), Error> {
///     let mut display = Display::new(Gdey0213b74, wiring);
///     let mut frame = Gdey0213b74::frame();
///     display.refresh(Full, &frame)?;
///
///     let spot = Rectangle::new(Point::new(13, 20), Size::new(30, 30));
///     let Ok(()) = frame.fill_solid(&spot, BinaryColor::On);
///     display.refresh(Partial, frame.window(spot))?;
///     display.sleep()?;
///     Ok(())
/// }
/// ```
pub struct Display<P, W>(Engine<P, W, Blocking>);

/// A panel on an async bus. It has the methods of [`Display`], and sends the same bytes.
///
/// BUSY is polled between async delays, so any `InputPin` will do. A future may be dropped at any point: the
/// next call lets a running refresh end, and resets the controller.
///
/// ```
/// use epdsim_driver::{AsyncDisplay, AsyncWires, Error, Full, panels::Gdew042t2};
///
/// async fn wipe(wiring: impl AsyncWires) -> Result<(), Error> {
///     let mut display = AsyncDisplay::new(Gdew042t2, wiring);
///     display.refresh(Full, &Gdew042t2::frame()).await?;
///     display.sleep().await?;
///     Ok(())
/// }
/// ```
pub struct AsyncDisplay<P, W>(Engine<P, W, Async>);

/// A display in deep sleep, where its controller draws least and ignores the bus. It has to be woken before use:
///
/// ```compile_fail,E0599
/// # use epdsim_driver::{Display, Full, Wires, panels::Gdey0213b74};
/// fn too_late(display: Display<Gdey0213b74, impl Wires>) {
///     let mut sleeping = display.sleep().unwrap();
///     let _ = sleeping.refresh(Full, &Gdey0213b74::frame());
/// }
/// ```
#[derive(Debug)]
pub struct Sleeping<D>(D);

impl<D> Sleeping<D> {
    /// Makes the display usable again. The reset that wakes the controller is sent by the next call that needs it.
    ///
    /// Most Solomon controllers keep their picture through sleep. The SSD1677 and the UltraChip ones do not, so their
    /// next partial refresh becomes a full one, unless [`assume_shown`](Display::assume_shown) gives it back first.
    pub fn wake(self) -> D {
        self.0
    }
}

/// A failure to enter deep sleep, which hands the display back. `?` turns it into an [`Error`].
#[non_exhaustive]
pub struct SleepError<D> {
    /// What went wrong.
    pub error: Error,
    /// The display, which may be used or put to sleep again.
    pub display: D,
}

impl<D> From<SleepError<D>> for Error {
    fn from(failure: SleepError<D>) -> Self {
        failure.error
    }
}

impl<D> fmt::Debug for SleepError<D> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("SleepError").field("error", &self.error).finish_non_exhaustive()
    }
}

impl<D> fmt::Display for SleepError<D> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "the display could not be put to sleep: {}", self.error)
    }
}

impl<D> core::error::Error for SleepError<D> {}

/// Runs a future of the blocking flavour. Nothing in it is ever pending, so one poll ends it.
macro_rules! block {
    ($future:expr) => {{
        let mut future = pin!($future);
        loop {
            if let Poll::Ready(output) = future.as_mut().poll(&mut Context::from_waker(Waker::noop())) {
                break output;
            }
        }
    }};
}

macro_rules! suspend {
    ($future:expr) => {
        $future.await
    };
}

macro_rules! methods {
    ($display:ident, $wires:ident, $run:ident $(, $async:tt)?) => {
        impl<P: Panel, W: $wires> $display<P, W> {
            /// Takes over a [`Wiring`](crate::Wiring). Nothing is sent yet.
            pub fn new(panel: P, wiring: W) -> Self {
                Self(Engine::new(panel, wiring))
            }

            /// The same display, with other settings from now on.
            #[must_use]
            pub fn with_config(mut self, config: Config) -> Self {
                self.0.configure(config);
                self
            }

            /// The panel's description.
            pub fn spec(&self) -> &Spec {
                self.0.panel.spec()
            }

            /// Shows a picture, and waits until it is on the glass.
            ///
            /// Returns the mode that was used. [`Partial`](crate::Partial) becomes [`Full`] when one is due by
            /// [`Config::full_after`], and when the controller does not hold what the glass shows: at first,
            /// and after greys, a reset or an error.
            pub $($async)? fn refresh<M: Into<Mode>, C: Color>(
                &mut self,
                mode: M,
                mut picture: impl Picture<C>,
            ) -> Result<Mode, Error>
            where
                P: Supports<M, C>,
            {
                $run!(self.0.refresh(mode.into(), &mut picture))
            }

            /// The first half of [`refresh`](Self::refresh): sends the picture, and returns while the ink moves.
            pub $($async)? fn start<M: Into<Mode>, C: Color>(
                &mut self,
                mode: M,
                mut picture: impl Picture<C>,
            ) -> Result<Mode, Error>
            where
                P: Supports<M, C>,
            {
                $run!(self.0.start(mode.into(), &mut picture))
            }

            /// Whether a refresh that was started is still running. It reads BUSY once, and has no time-out.
            ///
            /// With [`NoBusy`](crate::NoBusy) it is always false, and [`finish`](Self::finish) waits in full.
            pub fn is_busy(&mut self) -> Result<bool, Error> {
                self.0.is_busy()
            }

            /// The second half of [`refresh`](Self::refresh): waits for the end, and switches the power off.
            ///
            /// After a partial refresh it writes `picture` as the old one for the next. If that is not the
            /// picture that was started, the next partial refresh becomes a full one. So it does if `finish`
            /// is left out, in which case the next call does the waiting.
            pub $($async)? fn finish<C: Color>(&mut self, mut picture: impl Picture<C>) -> Result<(), Error> {
                $run!(self.0.finish(&mut picture))
            }

            /// Tells the controller what the glass already shows, without a refresh.
            ///
            /// This lets partial and windowed refreshes go on after the controller has lost its RAM, or the
            /// host has restarted. With any other picture they leave wrong pixels until the next full refresh.
            pub $($async)? fn assume_shown<C: Color>(&mut self, mut picture: impl Picture<C>) -> Result<(), Error>
            where
                P: Supports<Full, C>,
            {
                $run!(self.0.assume_shown(&mut picture))
            }

            /// Resets the controller and sets it up, once any running refresh has ended or timed out.
            ///
            /// Call it after cutting the panel's supply, and after an error if no other call follows soon:
            /// until then the high voltage may be on.
            pub $($async)? fn reset(&mut self) -> Result<(), Error> {
                $run!(self.0.reset())
            }

            /// Switches off the high voltage that [`Config::keep_power_on`] left on.
            pub $($async)? fn power_off(&mut self) -> Result<(), Error> {
                $run!(self.0.power_off())
            }

            /// Lets any running refresh end, switches the power off and enters deep sleep.
            pub $($async)? fn sleep(mut self) -> Result<Sleeping<Self>, SleepError<Self>> {
                let slept = $run!(self.0.sleep());
                match slept {
                    Ok(()) => Ok(Sleeping(self)),
                    Err(error) => Err(SleepError { error, display: self }),
                }
            }

            /// Measures the temperature with the controller's own sensor, and leaves the high voltage off.
            ///
            /// The panel answers on its one data pin. Unless the board leads that back to the bus's input,
            /// the result means nothing.
            pub $($async)? fn temperature_celsius(&mut self) -> Result<i8, Error> {
                $run!(self.0.temperature_celsius())
            }

            /// Reads the status register, without waiting for a running refresh.
            ///
            /// It needs a bus that can read, as [`temperature_celsius`](Self::temperature_celsius) does.
            pub $($async)? fn status(&mut self) -> Result<Status, Error> {
                $run!(self.0.status())
            }

            /// Hands the peripherals back, and leaves the controller as it is.
            pub fn release(self) -> W {
                self.0.link.wires
            }
        }

        impl<P: Panel, W: $wires> Sleeping<$display<P, W>> {
            /// Hands the peripherals back, and leaves the controller asleep.
            pub fn release(self) -> W {
                self.0.release()
            }
        }

        impl<P: Panel, W> fmt::Debug for $display<P, W> {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                let panel = self.0.panel.spec().name();
                f.debug_struct(stringify!($display)).field("panel", &panel).finish_non_exhaustive()
            }
        }
    };
}

methods!(Display, Wires, block);
methods!(AsyncDisplay, AsyncWires, suspend, async);
