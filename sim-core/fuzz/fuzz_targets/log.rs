//! Traces inside logs, and the quoting of a log's lines.
#![no_main]

use epdsim::internal::formats::{Input, InputOptions, quote_log};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    for log in [false, true] {
        let options = InputOptions { log, ..InputOptions::default() };
        epdsim_fuzz::check(Input::from_bytes("fuzz", bytes.to_vec(), &options));
    }
    for line in quote_log(bytes, &(1..100).collect()).values() {
        epdsim_fuzz::harmless(line.replace('\t', " "));
    }
});
