//! Plays traces and keeps their frames, in a form that `compare.mjs` can read from any target.

mod traces;

use std::io::Write;
use std::sync::LazyLock;

use epdsim::internal::base::Nanos;
use epdsim::internal::formats::{Input, InputOptions};
use epdsim::internal::simulator::{Played, Simulator};
use epdsim::{Frame, Panel, RefreshKind, Shade};

use traces::Trace;

type Result<T> = std::result::Result<T, Box<dyn std::error::Error>>;

/// The comparison would prove little unless the traces reached all of these.
const KINDS: [RefreshKind; 4] =
    [RefreshKind::Full, RefreshKind::Fast, RefreshKind::Partial, RefreshKind::Grey];
const SHADES: [Shade; 6] =
    [Shade::White, Shade::LightGrey, Shade::DarkGrey, Shade::Black, Shade::Red, Shade::Yellow];

/// One record after another. Each is a line with its length in bytes and its name, and then those bytes.
pub fn records() -> &'static [u8] {
    static RECORDS: LazyLock<Vec<u8>> = LazyLock::new(|| play_all().expect("the traces play"));
    &RECORDS
}

/// Where [`records`] are in the module's memory.
#[unsafe(no_mangle)]
pub extern "C" fn records_address() -> *const u8 {
    records().as_ptr()
}

/// The length of [`records`].
#[unsafe(no_mangle)]
pub extern "C" fn records_length() -> usize {
    records().len()
}

#[derive(Default)]
struct Records {
    bytes: Vec<u8>,
    kinds_seen: Vec<RefreshKind>,
    shades_seen: Vec<Shade>,
}

fn play_all() -> Result<Vec<u8>> {
    let mut records = Records::default();
    for trace in traces::all()? {
        records.play(&trace)?;
    }
    for kind in KINDS {
        assert!(records.kinds_seen.contains(&kind), "no trace has a {kind:?} refresh");
    }
    for shade in SHADES {
        assert!(records.shades_seen.contains(&shade), "no trace ends a refresh with {shade:?} on the glass");
    }
    Ok(records.bytes)
}

impl Records {
    fn play(&mut self, trace: &Trace) -> Result<()> {
        self.add(&format!("trace {}", trace.name), trace.text.as_bytes())?;
        let input = Input::from_bytes(&trace.name, trace.text.clone().into(), &InputOptions::default())?;
        let (panel, _line) = input.header().panel.as_ref().ok_or("the trace names no panel")?;
        let mut simulator = Simulator::new(Panel::named(panel)?, input.header())?;
        let mut last_start = None;
        input.play(&mut |event, line| {
            simulator.feed(event, line.into())?;
            if let Some(played) = simulator.played()
                && last_start != Some(played.play.start)
            {
                last_start = Some(played.play.start);
                self.add_refresh(&format!("{}, refresh at {} ns", trace.name, played.play.start.0), played)?;
            }
            Ok(())
        })?;
        simulator.finish();
        self.add(&format!("energy {}", trace.name), &simulator.energy_mj().to_le_bytes())?;
        self.add(&format!("findings {}", trace.name), format!("{:?}", simulator.findings()).as_bytes())?;
        self.kinds_seen.extend(simulator.refreshes().map(|refresh| refresh.kind()));
        Ok(())
    }

    /// Adds the glass halfway through a refresh, and at its end.
    fn add_refresh(&mut self, name: &str, played: &Played) -> epdsim::Result<()> {
        let halfway = Nanos(played.play.start.0.midpoint(played.end.0));
        self.add(&format!("frame {name}, halfway"), &Frame::of(&played.glass_at(halfway)).to_rgb())?;

        let end = Frame::of(&played.glass_at(played.end));
        self.shades_seen.extend(SHADES.into_iter().filter(|&shade| end.count(shade) > 0));
        self.add(&format!("frame {name}, at the end"), &end.to_rgb())
    }

    fn add(&mut self, name: &str, bytes: &[u8]) -> epdsim::Result<()> {
        writeln!(self.bytes, "{} {name}", bytes.len())?;
        self.bytes.extend_from_slice(bytes);
        Ok(())
    }
}
