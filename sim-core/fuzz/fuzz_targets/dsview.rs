//! DSView sessions.
#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    epdsim_fuzz::check_zip(bytes, &["header", "L-0/0", "L-1/0", "L-2/0", "L-3/0", "L-0/1"]);
});
