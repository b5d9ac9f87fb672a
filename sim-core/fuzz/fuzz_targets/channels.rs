//! The text of `--channels`.
#![no_main]

use epdsim::internal::formats::{Input, InputOptions};

libfuzzer_sys::fuzz_target!(|text: &str| {
    let capture = include_bytes!("../seeds/csv/levels.csv").to_vec();
    let options = text.parse().map(|channels| InputOptions { channels, ..InputOptions::default() });
    epdsim_fuzz::check(options.and_then(|options| Input::from_bytes("fuzz", capture, &options)));
});
