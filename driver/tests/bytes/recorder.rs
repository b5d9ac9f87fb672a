//! Fake peripherals that write down what they are sent.

use std::cell::RefCell;
use std::convert::Infallible;
use std::rc::Rc;

use embedded_hal::spi::Operation;
use embedded_hal::{delay, digital, spi};
use epdsim_driver::{Display, NoBusy, Panel, Wiring};

#[derive(Clone, Debug, PartialEq)]
pub enum Event {
    Reset { high: bool },
    Delay { ns: u32 },
    Transfer { is_data: bool, bytes: Vec<u8> },
}

#[derive(Default)]
struct Log {
    dc: bool,
    events: Vec<Event>,
    reply: Vec<u8>,
}

/// The bus and the delay.
#[derive(Clone, Default)]
pub struct Recorder(Rc<RefCell<Log>>);

pub struct Pin(Recorder, fn(&mut Log, bool));

pub type Recorded = Wiring<Recorder, Pin, Pin, NoBusy, Recorder>;

pub fn display<P: Panel>(panel: P) -> (Display<P, Recorded>, Recorder) {
    let recorder = Recorder::default();
    (Display::new(panel, recorder.wiring()), recorder)
}

impl Recorder {
    pub fn wiring(&self) -> Recorded {
        let dc = Pin(self.clone(), |log, high| log.dc = high);
        let rst = Pin(self.clone(), |log, high| log.events.push(Event::Reset { high }));
        Wiring { spi: self.clone(), dc, rst, busy: NoBusy, delay: self.clone() }
    }

    pub fn reply_with(&self, bytes: &[u8]) {
        self.0.borrow_mut().reply = bytes.to_vec();
    }

    pub fn take_events(&self) -> Vec<Event> {
        std::mem::take(&mut self.0.borrow_mut().events)
    }

    /// Each command since the last call, followed by its data.
    pub fn take_commands(&self) -> Vec<Vec<u8>> {
        let mut commands: Vec<Vec<u8>> = Vec::new();
        for event in self.take_events() {
            match event {
                Event::Transfer { is_data: true, bytes } => commands.last_mut().unwrap().extend(bytes),
                Event::Transfer { is_data: false, bytes } => commands.push(bytes),
                Event::Reset { .. } | Event::Delay { .. } => {}
            }
        }
        commands
    }

    /// The same in hex, with `BYTE*N` for a run of over three.
    pub fn take_text(&self) -> Vec<String> {
        let run = |run: &[u8]| match run.len() {
            length @ 4.. => format!(" {:02X}*{length}", run[0]),
            length => format!(" {:02X}", run[0]).repeat(length),
        };
        let line = |bytes: Vec<u8>| {
            format!("{:02X}{}", bytes[0], bytes[1..].chunk_by(|a, b| a == b).map(run).collect::<String>())
        };
        self.take_commands().into_iter().map(line).collect()
    }
}

impl spi::ErrorType for Recorder {
    type Error = Infallible;
}

impl spi::SpiDevice for Recorder {
    fn transaction(&mut self, operations: &mut [Operation<'_, u8>]) -> Result<(), Infallible> {
        let log = &mut *self.0.borrow_mut();
        for operation in operations {
            match operation {
                Operation::Write(bytes) => {
                    log.events.push(Event::Transfer { is_data: log.dc, bytes: bytes.to_vec() })
                }
                Operation::Read(bytes) => bytes.copy_from_slice(&log.reply),
                Operation::TransferInPlace(bytes) => {
                    log.events.push(Event::Transfer { is_data: log.dc, bytes: bytes.to_vec() });
                    bytes.copy_from_slice(&log.reply);
                }
                other => panic!("the driver does not use {other:?}"),
            }
        }
        Ok(())
    }
}

impl delay::DelayNs for Recorder {
    fn delay_ns(&mut self, ns: u32) {
        self.0.borrow_mut().events.push(Event::Delay { ns });
    }
}

/// Each async operation is pending once, as on real hardware.
async fn pend() {
    let mut polled = false;
    std::future::poll_fn(|context| {
        context.waker().wake_by_ref();
        if std::mem::replace(&mut polled, true) {
            std::task::Poll::Ready(())
        } else {
            std::task::Poll::Pending
        }
    })
    .await;
}

impl embedded_hal_async::spi::SpiDevice for Recorder {
    async fn transaction(&mut self, operations: &mut [Operation<'_, u8>]) -> Result<(), Infallible> {
        pend().await;
        spi::SpiDevice::transaction(self, operations)
    }
}

impl embedded_hal_async::delay::DelayNs for Recorder {
    async fn delay_ns(&mut self, ns: u32) {
        pend().await;
        delay::DelayNs::delay_ns(self, ns);
    }
}

impl digital::ErrorType for Pin {
    type Error = Infallible;
}

impl digital::OutputPin for Pin {
    fn set_low(&mut self) -> Result<(), Infallible> {
        self.set_state(digital::PinState::Low)
    }

    fn set_high(&mut self) -> Result<(), Infallible> {
        self.set_state(digital::PinState::High)
    }

    fn set_state(&mut self, state: digital::PinState) -> Result<(), Infallible> {
        (self.1)(&mut self.0.0.borrow_mut(), state.into());
        Ok(())
    }
}
