//! The `epdsim` command, run as a user runs it.

mod check;
mod diff;
mod lut;
mod pages;
mod reading;
mod render;
mod reports;
mod scratch;
mod shell;
mod sketch;
mod symptoms;
