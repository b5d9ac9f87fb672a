//! What the datasheets say.

pub use crate::chip::{Basis, Chip, Command, Registers, Role, Section, TableFormat, Takes, hex, volts};
