//! What the `epdsim` command and the window are built from, by the folder that it comes from. It is not
//! part of the stable API: anything here may change in any release, so those packages pin this one's version.

pub mod base;
pub mod bus;
pub mod chip;
pub mod controller;
pub mod film;
pub mod formats;
pub mod hal;
pub mod panel;
pub mod rules;
pub mod simulator;
