//! The traits of embedded-hal 0.2.

use super::{Busy, DataPin, Delay, Error, Pin, Spi, SpiBus, caller};
use crate::base::time::Nanos;
use embedded_hal::spi::Operation;
use embedded_hal_02::blocking::delay::{DelayMs, DelayUs};
use embedded_hal_02::blocking::spi::{Transfer, Write};
use embedded_hal_02::digital::v2::{InputPin, OutputPin, PinState};

macro_rules! spi {
    ($($part:ident<$word:ty>),*) => {$(
        impl Write<$word> for $part<$word> {
            type Error = Error;

            /// This version of the trait has no flush, so it returns with the bits out.
            #[track_caller]
            fn write(&mut self, words: &[$word]) -> Result<(), Error> {
                self.run_one(Operation::Write(words), caller())?;
                self.drain()
            }
        }

        impl Transfer<$word> for $part<$word> {
            type Error = Error;

            #[track_caller]
            fn transfer<'w>(&mut self, words: &'w mut [$word]) -> Result<&'w [$word], Error> {
                self.run_one(Operation::TransferInPlace(words), caller())?;
                Ok(words)
            }
        }
    )*};
}

macro_rules! pin {
    ($trait:ident for $pin:ty: $($method:ident($this:ident: $receiver:ty $(, $name:ident: $type:ty)?) -> $value:ty $body:block)*) => {
        impl $trait for $pin {
            type Error = Error;
            $(#[track_caller] fn $method($this: $receiver $(, $name: $type)?) -> Result<$value, Error> $body)*
        }
    };
    (output $pin:ty) => {
        pin!(OutputPin for $pin:
            set_low(self: &mut Self) -> () { self.set(false, caller()) }
            set_high(self: &mut Self) -> () { self.set(true, caller()) }
            set_state(self: &mut Self, state: PinState) -> () { self.set(state == PinState::High, caller()) });
    };
    (input $pin:ty, $is_high:ident) => {
        pin!(InputPin for $pin:
            is_high(self: &Self) -> bool { self.0.$is_high(caller()) }
            is_low(self: &Self) -> bool { Ok(!self.0.$is_high(caller())?) });
    };
}

macro_rules! delay {
    ($($count:ty),*) => {$(
        impl DelayMs<$count> for Delay {
            #[track_caller]
            fn delay_ms(&mut self, ms: $count) {
                self.0.delay(Nanos::millis(ms.into()), caller());
            }
        }

        impl DelayUs<$count> for Delay {
            #[track_caller]
            fn delay_us(&mut self, us: $count) {
                self.0.delay(Nanos::micros(us.into()), caller());
            }
        }
    )*};
}

spi!(Spi<u8>, Spi<u16>, SpiBus<u8>, SpiBus<u16>);
pin!(output Pin);
pin!(output DataPin);
pin!(input Busy, busy_is_high);
pin!(input DataPin, data_is_high);
delay!(u8, u16, u32);
