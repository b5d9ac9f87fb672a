//! `VirtualPanel::replay` and `Builder::replay`.

use embedded_hal::digital::OutputPin;
use embedded_hal::spi::SpiDevice;
use epdsim::{Panel, Power, Rule, Severity, Shade, VirtualPanel};
use std::time::Duration;
use tempfile::NamedTempFile;

const BLACK: &str = "cmd 47 77\nwait\ncmd 22 F7\ncmd 20\nwait\n";

fn file(text: &str) -> NamedTempFile {
    let file = NamedTempFile::new().unwrap();
    std::fs::write(&file, text).unwrap();
    file
}

#[test]
fn a_replayed_panel_is_as_the_file_left_it_and_can_be_driven_on() {
    let panel = VirtualPanel::replay(file(&format!("panel GDEY0213B74\n{BLACK}cmd FE"))).unwrap();
    assert_eq!(panel.frame().count(Shade::Black), 122 * 250);
    assert_eq!(panel.refreshes().len(), 1);
    let unknown = panel.findings().into_iter().find(|finding| finding.rule() == Rule::UnknownCommand);
    assert_eq!(unknown.unwrap().line(), Some(7));

    for (is_data, byte) in [(false, 0x10), (true, 0x01)] {
        panel.dc().set_state(is_data.into()).unwrap();
        panel.spi().write(&[byte]).unwrap();
    }
    assert_eq!(panel.power(), Power::Asleep);
    assert_eq!(VirtualPanel::replay(file(&panel.trace().unwrap())).unwrap().frame(), panel.frame());
}

#[test]
fn a_builder_overrides_only_what_it_was_told() {
    let trace = file("panel NO-SUCH-PANEL\nbus 1MHz\nallow unknown-command\ncmd FE");
    let builder = || VirtualPanel::builder(Panel::GDEY029T94);
    let plain = builder().replay(&trace).unwrap();
    assert_eq!((plain.frame().height(), plain.elapsed()), (296, Duration::from_micros(8)));
    assert!(plain.findings().iter().all(|finding| finding.rule() != Rule::UnknownCommand));

    let told = builder().spi_hz(4_000_000).deny(Rule::UnknownCommand).replay(&trace).unwrap();
    assert_eq!(told.elapsed(), Duration::from_micros(2));
    assert_eq!(told.findings()[0].severity(), Severity::Error);
}

#[test]
fn a_malformed_file_is_an_error_with_its_place() {
    for (text, line, cause) in [
        ("panel GDEY0213B74\ncmd 12\ncmd 1G", Some(3), "expected a byte in hex"),
        ("\npanel GDEY0213B47\ncmd 12", Some(2), "GDEY0213B74"),
        ("panel GDEY0213B74\nallow gosting\ncmd 12", Some(2), "ghosting"),
        ("panel GDEY0213B74\nglass 3*5\ncmd 12", None, "hold 5 pixels"),
        ("panel GDEY0213B74\nbus 1Hz\ndelay 3153600000s\ncmd 12", Some(4), "100 years"),
        ("cmd 12", None, "no panel is named"),
    ] {
        let trace = file(text);
        let error = VirtualPanel::replay(&trace).unwrap_err();
        let message = error.to_string();
        assert_eq!(error.line(), line, "{message}");
        assert!(message.starts_with(trace.path().to_str().unwrap()) && message.contains(cause), "{message}");
    }
}

#[cfg(feature = "capture")]
#[test]
fn a_capture_replays_on_the_builders_panel() {
    let first = VirtualPanel::replay(file(&format!("panel GDEY0213B74\n{BLACK}"))).unwrap();
    let folder = tempfile::tempdir().unwrap();
    let dump = folder.path().join("run.vcd");
    first.save_vcd(&dump).unwrap();
    let builder = || VirtualPanel::builder(Panel::GDEY0213B74);
    assert_eq!(builder().channels("sck=SCK").unwrap().replay(&dump).unwrap().frame(), first.frame());
    let error = builder().channels("sck=D7").unwrap().replay(&dump).unwrap_err();
    assert!(error.to_string().contains("no channel is named `D7`"), "{error}");
}
