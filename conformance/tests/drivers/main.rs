//! Published drivers, unmodified, on a virtual panel. `docs/drivers.md` has the results.
//!
//! A test of a driver's fault asserts what the simulator shows. None of it was seen on real glass.

mod datafuri;
mod epdsi;
mod gdeh0154d67;
mod il0373;
mod kit;
mod ours;
mod ssd1675;
mod ssd1677;
mod ssd1677_driver;
mod ssd1680;
mod ssd1681;
mod ssd1683;
mod support;
mod tracer;
mod uc8151;
mod waveshare;
mod waveshare_05;
mod waveshare_async;
mod weact;
