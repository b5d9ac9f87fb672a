//! sigrok sessions, and the guessing of channels.
#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| epdsim_fuzz::check_zip(
    bytes,
    &["metadata", "logic-1-1", "logic-1-2"]
));
