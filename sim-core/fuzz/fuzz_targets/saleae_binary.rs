//! Logic 2 binary exports.
#![no_main]

use epdsim::internal::formats::{Input, InputOptions};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let folder = tempfile::tempdir().unwrap();
    let files = ["clk", "mosi", "cs", "dc", "busy"].map(|name| folder.path().join(name));
    for (file, content) in files.iter().zip(epdsim_fuzz::parts(bytes)) {
        std::fs::write(file, content).unwrap();
    }
    epdsim_fuzz::check(Input::open(&files[0], &InputOptions::default()));
});
