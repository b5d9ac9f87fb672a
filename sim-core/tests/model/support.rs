//! Running a trace, and the least that can be called a driver.

use embedded_hal::delay::DelayNs;
use embedded_hal::digital::{InputPin, OutputPin};
use embedded_hal::spi::SpiDevice;
use epdsim::internal::formats::{Input, InputOptions};
use epdsim::internal::simulator::Simulator;
use epdsim::{Finding, Frame, Panel, Shade, VirtualPanel};
use proptest::test_runner::{Config, RngSeed};
use std::path::{Path, PathBuf};

/// A trace played to its last line, on the panel that it names unless another is given.
pub fn play_on(panel: Option<Panel>, trace: &str) -> Simulator {
    let input = Input::from_bytes("test.epd", trace.into(), &InputOptions::default()).unwrap();
    let panel = panel.unwrap_or_else(|| Panel::named(&input.header().panel.as_ref().unwrap().0).unwrap());
    let mut simulator = Simulator::new(panel, input.header()).unwrap();
    input.play(&mut |event, line| simulator.feed(event, line.into())).unwrap();
    simulator
}

/// A trace played until its last refresh has run out. A `|` ends a line.
pub fn run(trace: &str) -> Simulator {
    play_on(None, &trace.replace('|', "\n")).finished()
}

pub fn names(findings: &[Finding]) -> Vec<&'static str> {
    findings.iter().map(|finding| finding.rule().name()).collect()
}

pub fn glass(simulator: &Simulator) -> Frame {
    Frame::of(&simulator.glass())
}

/// The left, top, right and bottom pixels of a shade.
pub fn bounds(frame: &Frame, shade: Shade) -> Option<[u32; 4]> {
    let marked = frame.pixels().filter(|pixel| pixel.2 == shade).map(|(x, y, _)| [x, y, x, y]);
    marked.reduce(|a, b| [a[0].min(b[0]), a[1].min(b[1]), a[2].max(b[2]), a[3].max(b[3])])
}

/// Where the glass is black after a trace.
pub fn black(trace: &str) -> Option<[u32; 4]> {
    bounds(&glass(&run(trace)), Shade::Black)
}

pub fn seeded(cases: u32) -> Config {
    Config { cases, rng_seed: RngSeed::Fixed(1680), failure_persistence: None, ..Config::default() }
}

/// A file of the repository.
pub fn repository(path: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("..").join(path)
}

/// A blocking 4-wire host.
pub trait Host {
    fn send(&self, opcode: u8, data: &[u8]);
    fn read(&self, count: usize) -> Vec<u8>;
    fn wait(&self);
    fn reset(&self);

    fn ask(&self, opcode: u8, count: usize) -> Vec<u8> {
        self.send(opcode, &[]);
        self.read(count)
    }

    /// Sends a command, waits for it, and tells how many milliseconds that took.
    fn time(&self, opcode: u8, data: &[u8]) -> u128;

    /// A Solomon update sequence.
    fn update(&self, sequence: u8) -> u128 {
        self.send(0x22, &[sequence]);
        self.time(0x20, &[])
    }
}

impl Host for VirtualPanel {
    fn send(&self, opcode: u8, data: &[u8]) {
        self.dc().set_low().unwrap();
        self.spi().write(&[opcode]).unwrap();
        self.dc().set_high().unwrap();
        self.spi().write(data).unwrap();
    }

    fn read(&self, count: usize) -> Vec<u8> {
        let mut reply = vec![0; count];
        self.spi().read(&mut reply).unwrap();
        reply
    }

    fn wait(&self) {
        let busy_is_high = self.panel().profile().chip.busy_level() == epdsim::internal::bus::Level::High;
        while self.busy().is_high().unwrap() == busy_is_high {}
    }

    fn reset(&self) {
        self.rst().set_low().unwrap();
        self.delay().delay_ms(10);
        self.rst().set_high().unwrap();
        self.delay().delay_ms(10);
    }

    fn time(&self, opcode: u8, data: &[u8]) -> u128 {
        self.send(opcode, data);
        let start = self.elapsed();
        self.wait();
        (self.elapsed() - start).as_millis()
    }
}

/// A panel on a bus that is slow enough for reads.
pub fn readable(panel: Panel) -> VirtualPanel {
    VirtualPanel::builder(panel).spi_hz(2_000_000).build()
}

/// The recording of a live run gives the same glass, time, refreshes and findings.
#[track_caller]
pub fn assert_replays(panel: &VirtualPanel) {
    let replay = play_on(Some(panel.panel().clone()), &panel.trace().unwrap());
    assert_eq!(std::time::Duration::from(replay.now()), panel.elapsed());
    let replay = replay.finished();
    assert_eq!(glass(&replay), panel.frame());
    let pulses = |refreshes: Vec<epdsim::Refresh>| -> Vec<_> {
        refreshes.iter().map(|refresh| (refresh.kind(), refresh.start(), refresh.busy())).collect()
    };
    assert_eq!(pulses(replay.refreshes().collect()), pulses(panel.refreshes()));
    let told = |findings: Vec<Finding>| -> Vec<_> {
        findings
            .iter()
            .map(|finding| (finding.rule(), finding.count(), finding.message().to_string()))
            .collect()
    };
    assert_eq!(told(replay.findings()), told(panel.findings()));
}
