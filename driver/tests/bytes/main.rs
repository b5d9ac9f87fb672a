//! What can be checked without a simulator: the bytes on the bus, and the pixels in a frame.

mod frame;
mod large_chips;
mod recorder;
mod refusals;
mod start_up;
mod tracer;
mod waveforms;
mod wire;
