//! The events that move a simulation, and the way from pin edges to command and data words.
//!
//! Both chip families take a bit on each rising clock edge while chip select is low, most
//! significant bit first, so SPI modes 0 and 3 are the same here. Chip select rising throws away an
//! unfinished word and nothing else.

mod decoder;
mod event;
mod origin;
mod pace;
mod phase;
mod recording;
mod shifter;
mod site;
mod timing;

pub use decoder::{PinDecoder, Pins};
pub use event::{Bus, Event, Glitch, Header, Interval, Level, Wiring};
pub(crate) use origin::Cause;
pub use origin::Origin;
pub use pace::Pacer;
#[cfg(feature = "capture")]
pub use pace::rate;
pub use recording::Recording;
pub use shifter::{Shifter, Word};
pub use site::{Site, SourceLine};

/// Where decoded events go.
pub type Sink<'a> = &'a mut dyn FnMut(Event<'_>);
