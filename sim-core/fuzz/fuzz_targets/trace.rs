//! Text traces, and the decoding of text.
#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| epdsim_fuzz::check_bytes(bytes));
