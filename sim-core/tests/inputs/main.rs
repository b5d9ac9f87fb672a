//! Text traces, pin edges and captures, from the bytes of a file to events.

#[cfg(feature = "capture")]
mod channels;
mod comparing;
#[cfg(feature = "capture")]
mod files;
#[cfg(feature = "capture")]
mod formats;
mod logs;
mod pins;
mod replay;
#[cfg(feature = "capture")]
mod saved;
#[cfg(feature = "capture")]
mod simulated;
#[cfg_attr(not(feature = "capture"), expect(dead_code, reason = "the tests of captures use the rest"))]
mod support;
mod traces;
#[cfg(feature = "capture")]
mod vcd;
