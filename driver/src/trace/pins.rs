//! The wrapped pins and delay.

use core::fmt::Write;

use embedded_hal::delay;
use embedded_hal::digital::{ErrorType, InputPin, OutputPin, PinState};
use embedded_hal_async::delay as async_delay;
use embedded_hal_async::digital::Wait;

use super::Tracer;
use super::log::{NS_IN_A_MS, NS_IN_A_US};

#[derive(Clone, Copy, Debug)]
pub(super) enum Role {
    DataCommand,
    Reset,
    ChipSelect,
}

/// An `OutputPin` from [`Tracer::dc`], [`Tracer::rst`] or [`Tracer::cs`].
#[derive(Debug)]
pub struct TracedPin<'a, T, W: Write> {
    pub(super) inner: T,
    pub(super) role: Role,
    pub(super) tracer: &'a Tracer<W>,
}

impl<T, W: Write> TracedPin<'_, T, W> {
    fn note(&self, level: PinState) {
        self.tracer.note(|log| match self.role {
            Role::DataCommand => log.set_dc(level),
            Role::Reset => log.set_rst(level),
            Role::ChipSelect => log.set_cs(level),
        });
    }
}

impl<T: ErrorType, W: Write> ErrorType for TracedPin<'_, T, W> {
    type Error = T::Error;
}

impl<T: OutputPin, W: Write> OutputPin for TracedPin<'_, T, W> {
    fn set_low(&mut self) -> Result<(), T::Error> {
        self.inner.set_low()?;
        self.note(PinState::Low);
        Ok(())
    }

    fn set_high(&mut self) -> Result<(), T::Error> {
        self.inner.set_high()?;
        self.note(PinState::High);
        Ok(())
    }
}

/// An `InputPin` or a `Wait` from [`Tracer::busy`].
#[derive(Debug)]
pub struct TracedBusy<'a, T, W: Write> {
    pub(super) inner: T,
    pub(super) busy_level: PinState,
    pub(super) tracer: &'a Tracer<W>,
}

impl<T: ErrorType, W: Write> ErrorType for TracedBusy<'_, T, W> {
    type Error = T::Error;
}

impl<T: InputPin, W: Write> InputPin for TracedBusy<'_, T, W> {
    fn is_high(&mut self) -> Result<bool, T::Error> {
        let is_high = self.inner.is_high()?;
        self.tracer.note(|log| log.read_busy(PinState::from(is_high), self.busy_level));
        Ok(is_high)
    }

    fn is_low(&mut self) -> Result<bool, T::Error> {
        let is_low = self.inner.is_low()?;
        self.tracer.note(|log| log.read_busy(PinState::from(!is_low), self.busy_level));
        Ok(is_low)
    }
}

/// Each wait is written before it begins, so that one that never ends is in the trace.
impl<T: Wait, W: Write> Wait for TracedBusy<'_, T, W> {
    async fn wait_for_high(&mut self) -> Result<(), T::Error> {
        self.tracer.note(|log| log.wait_for(Some(PinState::High)));
        self.inner.wait_for_high().await
    }

    async fn wait_for_low(&mut self) -> Result<(), T::Error> {
        self.tracer.note(|log| log.wait_for(Some(PinState::Low)));
        self.inner.wait_for_low().await
    }

    async fn wait_for_rising_edge(&mut self) -> Result<(), T::Error> {
        self.tracer.note(|log| log.wait_for(Some(PinState::High)));
        self.inner.wait_for_rising_edge().await
    }

    async fn wait_for_falling_edge(&mut self) -> Result<(), T::Error> {
        self.tracer.note(|log| log.wait_for(Some(PinState::Low)));
        self.inner.wait_for_falling_edge().await
    }

    async fn wait_for_any_edge(&mut self) -> Result<(), T::Error> {
        self.tracer.note(|log| log.wait_for(None));
        self.inner.wait_for_any_edge().await
    }
}

/// A `DelayNs` from [`Tracer::delay`].
#[derive(Debug)]
pub struct TracedDelay<'a, T, W: Write> {
    pub(super) inner: T,
    pub(super) tracer: &'a Tracer<W>,
}

impl<T, W: Write> TracedDelay<'_, T, W> {
    fn note(&self, count: u32, unit_ns: u64) {
        self.tracer.note(|log| log.pause(u64::from(count) * unit_ns));
    }
}

impl<T: delay::DelayNs, W: Write> delay::DelayNs for TracedDelay<'_, T, W> {
    fn delay_ns(&mut self, ns: u32) {
        self.note(ns, 1);
        self.inner.delay_ns(ns);
    }

    fn delay_us(&mut self, us: u32) {
        self.note(us, NS_IN_A_US);
        self.inner.delay_us(us);
    }

    fn delay_ms(&mut self, ms: u32) {
        self.note(ms, NS_IN_A_MS);
        self.inner.delay_ms(ms);
    }
}

impl<T: async_delay::DelayNs, W: Write> async_delay::DelayNs for TracedDelay<'_, T, W> {
    async fn delay_ns(&mut self, ns: u32) {
        self.note(ns, 1);
        self.inner.delay_ns(ns).await;
    }

    async fn delay_us(&mut self, us: u32) {
        self.note(us, NS_IN_A_US);
        self.inner.delay_us(us).await;
    }

    async fn delay_ms(&mut self, ms: u32) {
        self.note(ms, NS_IN_A_MS);
        self.inner.delay_ms(ms).await;
    }
}
