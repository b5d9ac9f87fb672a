//! CSV of levels and of words.
#![no_main]

use epdsim::internal::formats::{Input, InputOptions};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    for channels in ["", "dc=none", "dc=miso"] {
        let options = InputOptions { channels: channels.parse().unwrap(), ..InputOptions::default() };
        epdsim_fuzz::check(Input::from_bytes("fuzz", bytes.to_vec(), &options));
    }
});
