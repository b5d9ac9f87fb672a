//! Value change dumps.
#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| epdsim_fuzz::check_bytes(&[b"$", bytes].concat()));
