//! Waveform tables as arrays in source code.
