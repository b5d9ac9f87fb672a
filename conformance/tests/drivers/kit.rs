//! The kit itself: a small driver with one mistake at a time fails just the scenario that looks for it.

use crate::support::*;
use embedded_hal::delay::DelayNs;
use embedded_hal::digital::{InputPin, OutputPin};
use embedded_hal::spi::SpiDevice;
use epdsim::kit::{Kit, Picture, Report, Scenario, Verdict};
use epdsim::{Frame, Panel, Rule, Shade, VirtualPanel};
use std::process::Command;

#[derive(Clone, Copy, PartialEq)]
enum Mistake {
    None,
    ScansUpwards,
    CutsLinesToEightBits,
    CountsPartialsInFiveBits,
    NeverResets,
    TakesTheGlassForWhite,
    WaitsAFixedTime,
}

/// For the GDEY029T94.
struct Driver {
    panel: VirtualPanel,
    mistake: Mistake,
    picture: Option<Picture>,
    is_new: bool,
    partials: u8,
}

impl Driver {
    fn new(panel: &VirtualPanel, mistake: Mistake) -> Self {
        if mistake != Mistake::NeverResets {
            panel.rst().set_low().unwrap();
            panel.delay().delay_ms(10);
            panel.rst().set_high().unwrap();
        }
        let driver = Self { panel: panel.clone(), mistake, picture: None, is_new: true, partials: 0 };
        driver.send(0x01, &[0x27, 0x01, u8::from(mistake == Mistake::ScansUpwards)]);
        driver
    }

    fn send(&self, command: u8, data: &[u8]) {
        self.panel.dc().set_low().unwrap();
        self.panel.spi().write(&[command]).unwrap();
        self.panel.dc().set_high().unwrap();
        self.panel.spi().write(data).unwrap();
    }

    fn write(&self, plane: u8, part: &Picture, is_set: fn(Shade) -> bool) {
        let cut = if self.mistake == Mistake::CutsLinesToEightBits { 0xFF } else { 0x1FF };
        let [top, bottom] = [part.y() & cut, part.y() + part.height() - 1].map(|y| (y as u16).to_le_bytes());
        let [left, right] = [part.x(), part.x() + part.width() - 1].map(|x| (x / 8) as u8);
        self.send(0x44, &[left, right]);
        self.send(0x45, &[top, bottom].concat());
        self.send(0x4E, &[left]);
        self.send(0x4F, &top);
        self.send(plane, &part.bits(is_set));
    }

    fn show(&self, part: &Picture, sequence: u8) {
        self.write(0x24, part, is_white);
        self.send(0x22, &[sequence]);
        self.send(0x20, &[]);
        if self.mistake == Mistake::WaitsAFixedTime {
            // Just long enough at the bench.
            self.panel.delay().delay_ms(3600);
        } else {
            while self.panel.busy().is_high().unwrap() {}
        }
        self.write(0x26, part, is_white);
    }

    fn refresh(&mut self) {
        let picture = self.picture.take().unwrap();
        let skips_the_flash =
            std::mem::take(&mut self.is_new) && self.mistake == Mistake::TakesTheGlassForWhite;
        self.write(0x26, &picture, |_| true);
        self.show(&picture, if skips_the_flash { 0xFF } else { 0xF7 });
    }

    fn partial(&mut self, window: &Picture) {
        self.partials += 1;
        assert!(self.partials < 32 || self.mistake != Mistake::CountsPartialsInFiveBits, "overflow");
        self.show(window, 0xFF);
    }
}

fn kit(mistake: Mistake) -> Kit<'static, Driver> {
    let draw = |driver: &mut Driver, picture: &Picture| driver.picture = Some(picture.clone());
    Kit::new(Panel::GDEY029T94, move |panel| Driver::new(panel, mistake), draw, Driver::refresh)
        .partial(Driver::partial)
        .sleep(|driver| driver.send(0x10, &[0x01]))
}

fn with(report: &Report, verdict: Verdict) -> Vec<Scenario> {
    let outcomes = report.outcomes().iter().filter(|outcome| outcome.verdict() == verdict);
    outcomes.map(|outcome| outcome.scenario()).collect()
}

#[track_caller]
fn assert_fails_only(kit: Kit<Driver>, scenario: Scenario, words: &str) -> VirtualPanel {
    let report = kit.run();
    assert!(with(&report, Verdict::Failed) == [scenario] && !report.passed(), "{report}");
    failure(&report, scenario, words).clone()
}

#[test]
fn a_sound_driver_passes_everything() {
    let report = kit(Mistake::None).configure(epdsim::Builder::deny_warnings).run();
    assert!(with(&report, Verdict::Passed).into_iter().eq(Scenario::all()), "{report}");
    assert_eq!(report.outcome(Scenario::ManyPartials).panel().unwrap().refreshes().len(), 42);
}

#[test]
fn a_mirrored_picture_is_named() {
    let report = kit(Mistake::ScansUpwards).run();
    finding(failure(&report, Scenario::Orientation, "mirrored top to bottom"), Rule::PictureMirrored);
}

#[test]
fn odd_windows_reach_past_line_255() {
    assert_fails_only(kit(Mistake::CutsLinesToEightBits), Scenario::OddWindows, "(8 x 5 at 120, 291)");
}

#[test]
fn a_late_panic_fails_many_partials() {
    assert_fails_only(kit(Mistake::CountsPartialsInFiveBits), Scenario::ManyPartials, "number 32");
}

#[test]
fn waking_needs_a_reset() {
    let panel = assert_fails_only(kit(Mistake::NeverResets), Scenario::SleepAndWake, "can never end");
    finding(&panel, Rule::CommandWhileAsleep);
}

#[test]
fn a_cold_start_has_an_old_picture_on_the_glass() {
    let kit = kit(Mistake::TakesTheGlassForWhite).skip(Scenario::SleepAndWake);
    finding(&assert_fails_only(kit, Scenario::ColdStart, "wrong"), Rule::StaleOldImage);
}

#[test]
fn a_fixed_delay_is_too_short_in_frost() {
    let panel = assert_fails_only(kit(Mistake::WaitsAFixedTime), Scenario::Frost, "command-while-busy");
    finding(&panel, Rule::CommandWhileBusy);
}

#[test]
fn a_denied_warning_fails_a_right_picture() {
    let fast = |builder: epdsim::Builder| builder.spi_hz(40_000_000);
    let kit = || kit(Mistake::None).skip(Scenario::ManyPartials);
    let report = kit().configure(fast).run();
    assert!(
        report.passed() && report.to_string().contains("orientation     pass  spi-too-fast\n"),
        "{report}"
    );
    let report = kit().configure(move |builder| fast(builder).deny(Rule::SpiTooFast)).run();
    failure(&report, Scenario::Orientation, "the picture is right, but the rule spi-too-fast is broken");
}

#[test]
#[should_panic(expected = "GDEY029T94: 0 passed, 3 failed, 3 skipped")]
fn a_driver_that_does_nothing_fails() {
    Kit::new(Panel::GDEY029T94, |_| (), |_, _| (), |_| ()).run().assert_passed();
}

#[test]
#[should_panic(expected = "at least two different shades")]
fn one_shade_is_refused() {
    let _ = kit(Mistake::None).shades([Shade::White; 2]);
}

#[test]
fn a_saved_failure_replays_in_the_command() {
    let folder = tempfile::tempdir().unwrap();
    let (report, saved) = (kit(Mistake::WaitsAFixedTime).run(), folder.path().join("new"));
    report.save_failures(&saved).unwrap();
    assert_eq!(std::fs::read_dir(&saved).unwrap().count(), 3);
    let picture = |name| Frame::load_png(saved.join(name)).unwrap();
    assert_eq!(Some(&picture("frost.expected.png")), report.outcome(Scenario::Frost).expected());

    let epdsim = |arguments: &[&str]| {
        Command::new(env!("CARGO_BIN_EXE_epdsim")).args(arguments).current_dir(&saved).output().unwrap()
    };
    assert!(epdsim(&["render", "frost.epd", "-o", "replayed.png"]).status.success());
    assert_eq!(picture("replayed.png"), picture("frost.actual.png"));
    let check = epdsim(&["check", "frost.epd"]);
    assert!(
        check.status.code() == Some(1)
            && String::from_utf8_lossy(&check.stdout).contains("command-while-busy")
    );

    let error = report.save_failures(saved.join("frost.epd")).unwrap_err();
    assert!(error.to_string().contains("frost.epd"), "{error}");
}
