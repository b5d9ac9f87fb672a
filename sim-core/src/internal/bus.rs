//! Events and pins.

pub use crate::bus::{
    Bus, Event, Glitch, Header, Interval, Level, Origin, PinDecoder, Pins, Recording, Site, SourceLine,
    Wiring, Word,
};
