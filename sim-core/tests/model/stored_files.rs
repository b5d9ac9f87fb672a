//! Files in version 1 of each format, as users have stored them. Never change these fixtures.

use crate::support::{glass, names, play_on, repository};
use epdsim::{Golden, Ink, Panel};

fn trace(path: &str) -> String {
    std::fs::read_to_string(repository(path)).unwrap()
}

#[test]
fn a_version_1_trace_and_panel_file_give_their_golden_frame() {
    let panel = Panel::load(repository("fixtures/v1/panel.toml")).unwrap();
    assert_eq!((panel.name(), panel.width(), panel.height(), panel.ink()), ("Tag", 32, 16, Ink::BlackWhite));
    let end = play_on(Some(panel), &trace("fixtures/v1/trace.epd")).finished();
    // A copy, so that EPDSIM_UPDATE cannot rewrite the fixture.
    let folder = tempfile::tempdir().unwrap();
    let golden = folder.path().join("frame.png");
    std::fs::copy(repository("fixtures/v1/frame.png"), &golden).unwrap();
    Golden::new(golden).assert(&glass(&end));
    let expected = ["capture-undersampled", "unknown-command", "partial-word", "spi-mode", "bus-timing"];
    assert_eq!(names(&end.findings()), expected);
}

#[test]
fn the_example_traces_do_what_the_manual_says() {
    let end = |name| play_on(None, &trace(&format!("fixtures/traces/{name}.epd"))).finished();
    Golden::new(repository("fixtures/golden/hello.png")).assert(&glass(&end("hello")));
    assert_eq!([end("hello").findings(), end("host-table").findings()], [[], []]);
    assert_eq!(names(&end("no-wait").findings()), ["command-while-busy"]);
}
