//! What the datasheets say.

pub use crate::chip::{Basis, CHIPS, Chip, Command, Family, Registers, Role, Takes, hex, volts};
