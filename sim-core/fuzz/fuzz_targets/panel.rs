//! Panel files. One that is accepted prints as a file that means the same, and can be refreshed.
#![no_main]

use epdsim::Panel;
use epdsim::internal::chip::Role;
use epdsim_fuzz::{harmless, simulate};

const SOLOMON: &str =
    "cmd 24 0F*99\ncmd 22 F7\ncmd 20\nwait\ncmd 22 FF\ncmd 20\nwait\ncmd 1A 64 00\ncmd 22 D7\ncmd 20";
const ULTRACHIP: &str = "cmd 04\nwait\ncmd 13 0F*99\ncmd 12\nwait\ncmd 02";

libfuzzer_sys::fuzz_target!(|text: &str| match Panel::from_toml(text) {
    Ok(panel) => {
        let printed = panel.to_toml();
        harmless(&printed);
        assert_eq!(Panel::from_toml(&printed).unwrap().to_toml(), printed);
        let has_sequence = panel.profile().chip.has(Role::UpdateSequence);
        simulate(&panel, if has_sequence { SOLOMON } else { ULTRACHIP }, false);
    }
    Err(error) => harmless(error),
});
