//! Waveform tables pasted from source code.
#![no_main]

use epdsim::Panel;
use epdsim::internal::formats::{Language, read_arrays, write_array};
use epdsim_fuzz::harmless;

libfuzzer_sys::fuzz_target!(|text: &str| {
    for panel in [Panel::GDEY0213B74, Panel::GDEH0213B72, Panel::GDEW042T2, Panel::GDEW029T5D] {
        let base = panel.profile().registers();
        for pasted in read_arrays(text, &base).map_err(harmless).unwrap_or_default().into_iter().take(2) {
            pasted.notes.iter().chain([&pasted.name]).for_each(harmless);
            let _ = pasted.registers.waveform();
            let written = write_array(&pasted.registers, Language::ALL[text.len() % Language::ALL.len()]);
            assert!(read_arrays(&written, &base).unwrap()[0].registers.table() == pasted.registers.table());
        }
    }
});
