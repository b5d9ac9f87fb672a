//! Firmware in miniature. It has its own panic handler, which clashes with std's, and no allocator.
#![no_std]
#![no_main]
#![forbid(unsafe_code)]

#[cfg(feature = "leak-alloc")]
extern crate alloc;
#[cfg(feature = "leak-std")]
extern crate std;

use core::convert::Infallible;
use core::hint::black_box;

use embedded_graphics_core::pixelcolor::BinaryColor;
use embedded_graphics_core::prelude::*;
use embedded_graphics_core::primitives::Rectangle;
use embedded_hal::spi::Operation;
use embedded_hal::{delay, digital, spi};
use epdsim_driver::{Display, Error, Full, Partial, Wiring, panels::Gdey0213b74};

/// Any peripheral, of which the optimiser may assume nothing.
struct Part;

const WIRING: Wiring<Part, Part, Part, Part, Part> =
    Wiring { spi: Part, dc: Part, rst: Part, busy: Part, delay: Part };
const SPOT: Rectangle = Rectangle::new(Point::new(3, 5), Size::new(20, 10));

/// Generic code is compiled only where it is used.
#[used]
static BLOCKING: fn() -> Result<(), Error> = || {
    let mut display = Display::new(Gdey0213b74, WIRING);
    let mut frame = Gdey0213b74::frame();
    display.refresh(Full, &frame)?;
    let Ok(()) = frame.fill_solid(&black_box(SPOT), BinaryColor::On);
    display.refresh(Partial, frame.window(black_box(SPOT)))?;
    display.sleep()?;
    Ok(())
};

#[cfg(feature = "async")]
mod paged_async_and_traced {
    use core::task::{Context, Poll, Waker};

    use embedded_hal_async::{delay::DelayNs, spi::SpiDevice};
    use epdsim_driver::{AsyncDisplay, Paged, TriColor, panels::Gdew042c37};

    use super::*;

    #[used]
    static ASYNC: fn() -> Poll<Result<(), Error>> = || {
        let task = core::pin::pin!(async {
            let mut picture =
                Paged::new(Gdew042c37, [0; 1024], |page| page.fill_solid(&SPOT, TriColor::Accent))?;
            AsyncDisplay::new(Gdew042c37, WIRING).refresh(Full, &mut picture).await.map(drop)
        });
        task.poll(&mut Context::from_waker(Waker::noop()))
    };

    impl core::fmt::Write for Part {
        fn write_str(&mut self, text: &str) -> core::fmt::Result {
            black_box(text);
            Ok(())
        }
    }

    #[used]
    static TRACED: fn() -> Result<(), Error> = || {
        let tracer = epdsim_driver::trace::Tracer::new(Part, "GDEY0213B74", 4_000_000);
        let wiring = Wiring {
            spi: tracer.spi(Part),
            dc: tracer.dc(Part),
            rst: tracer.rst(Part),
            busy: tracer.busy(Part, digital::PinState::High),
            delay: tracer.delay(Part),
        };
        Display::new(Gdey0213b74, wiring).reset()
    };

    impl SpiDevice for Part {
        async fn transaction(&mut self, operations: &mut [Operation<'_, u8>]) -> Result<(), spi::ErrorKind> {
            spi::SpiDevice::transaction(self, operations)
        }
    }

    impl DelayNs for Part {
        async fn delay_ns(&mut self, ns: u32) {
            black_box(ns);
        }
    }
}

impl spi::ErrorType for Part {
    type Error = spi::ErrorKind;
}

impl spi::SpiDevice for Part {
    fn transaction(&mut self, operations: &mut [Operation<'_, u8>]) -> Result<(), spi::ErrorKind> {
        black_box(operations);
        black_box(Ok(()))
    }
}

impl digital::ErrorType for Part {
    type Error = Infallible;
}

impl digital::OutputPin for Part {
    fn set_low(&mut self) -> Result<(), Infallible> {
        black_box(Ok(()))
    }

    fn set_high(&mut self) -> Result<(), Infallible> {
        black_box(Ok(()))
    }
}

impl digital::InputPin for Part {
    fn is_high(&mut self) -> Result<bool, Infallible> {
        Ok(black_box(false))
    }

    fn is_low(&mut self) -> Result<bool, Infallible> {
        Ok(black_box(true))
    }
}

impl delay::DelayNs for Part {
    fn delay_ns(&mut self, ns: u32) {
        black_box(ns);
    }
}

#[panic_handler]
fn halt(_: &core::panic::PanicInfo<'_>) -> ! {
    loop {
        core::hint::spin_loop();
    }
}
