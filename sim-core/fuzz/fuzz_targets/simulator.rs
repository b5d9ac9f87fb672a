//! The simulator, fed any trace. How data is cut into events must change neither the glass nor the rules broken.
//!
//! Few mutations of a text are traces, so the input is a shorthand for one. To read it, set `SHOW_TRACE`.
#![no_main]

use std::fmt::Write;
use std::sync::LazyLock;

use epdsim::Panel;
use epdsim_fuzz::simulate;

/// A panel with each chip, and each family with colour.
#[rustfmt::skip]
const NAMES: [&str; 22] = [
    "GDEY0213B74", "GDEY0213Z98", "GDEH0213B72", "GDEH0213B73", "GDEY0154D67",
    "GDEW029T5D", "BADGER2040", "GDEW042T2", "GDEW042C37", "GDEW0371W7",
    "GDEY042T81", "GDEY042Z98", "GDEQ0426T82", "GDEH075Z90", "INKY-WHAT-RED", "GDEH029A1", "GDEP015OC1",
    "GDEY075T7", "GDEY075Z08", "GDEY037T03", "SE0420NQ04", "GDEW027C44",
];

const HEADERS: [&str; 4] = ["", "captured", "bus 3-wire 30MHz", "glass 0*100 3*100 1*100 2*84"];

#[rustfmt::skip]
const LINES: &[&str] = &[
    "wait", "wait low", "wait high", "rst low", "rst high", "cs high", "cs low", "power off", "power on",
    "busy low", "busy high", "busy stuck low", "busy stuck off", "read 1", "read 300", "read 2 = 19 00",
    "delay 1us", "delay 2ms", "delay 90ms", "delay 1s", "delay 100s", "delay 1000000000s", "ambient -100",
    "ambient 200", "supply 0", "supply 50", "bus 1Hz", "bus 1GHz", "glitch cut-word 3", "timing data-setup 1ns",
    "gap",
];

/// Small glass keeps a refresh quick.
static PANELS: LazyLock<[Panel; NAMES.len()]> = LazyLock::new(|| {
    NAMES.map(|name| Panel::from_toml(&format!("extends = '{name}'\nwidth = 24\nheight = 16")).unwrap())
});

fn expand(header: &str, mut bytes: impl Iterator<Item = u8>) -> Result<String, std::fmt::Error> {
    let mut trace = format!("{header}\ndelay 0s\n");
    while let Some(kind) = bytes.next() {
        let mut next = || bytes.next().unwrap_or_default();
        match kind {
            ..0x80 => {
                trace += "cmd";
                (0..=kind % 16).try_for_each(|_| write!(trace, " {:02X}", next()))?;
            }
            0x80..0xA0 => {
                let scale = if kind == 0x9F { 64 } else { 1 };
                write!(trace, "data {:02X}*{}", next(), u32::from(next().max(1)) * scale)?;
            }
            0xA0.. => trace += LINES[usize::from(kind - 0xA0) % LINES.len()],
        }
        trace.push('\n');
    }
    Ok(trace)
}

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let [panel, header, rest @ ..] = bytes else { return };
    let panel = &PANELS[usize::from(*panel) % PANELS.len()];
    let trace =
        expand(HEADERS[usize::from(*header) % HEADERS.len()], rest.iter().copied().take(600)).unwrap();
    if std::env::var_os("SHOW_TRACE").is_some() {
        eprintln!("# {} at 24 x 16\n{trace}", panel.name());
    }
    assert_eq!(simulate(panel, &trace, false), simulate(panel, &trace, true));
});
