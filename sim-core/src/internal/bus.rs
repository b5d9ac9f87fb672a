//! Events and pins.

pub use crate::bus::{
    Bus, Event, Glitch, Header, Interval, Level, Origin, PinDecoder, Pins, Recording, Shifter, Site,
    SourceLine, Wiring, Word,
};
