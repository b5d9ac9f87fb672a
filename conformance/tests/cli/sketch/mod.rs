//! `epdsim sketch`. The tests that need a C++ compiler are ignored by `cargo test`, and `.ci/arduino` runs them.

mod building;
mod endings;
mod refusals;
mod running;
mod waveshare;

use crate::scratch::{Done, Scratch, finish, repository};
use epdsim::{Frame, Shade};
use std::path::Path;
use std::process::Command;

/// The start of a sketch that uses the TinyPanel library. What follows it begins on line 3.
const WITH_PANEL: &str = "#include <TinyPanel.h>\nTinyPanel panel;\n";
/// Blackens the top 40 lines.
const DRAW: &str = "panel.begin(); panel.fill(40); panel.startRefresh(); panel.wait();";

/// A folder with a copy of `tests/sketches`.
fn sketchbook() -> Scratch {
    fn copy(scratch: &Scratch, from: &Path, to: &str) {
        for entry in from.read_dir().unwrap().map(Result::unwrap) {
            let to = format!("{to}/{}", entry.file_name().display());
            if entry.path().is_dir() {
                copy(scratch, &entry.path(), &to);
            } else {
                scratch.write(&to, std::fs::read(entry.path()).unwrap());
            }
        }
    }
    let scratch = Scratch::new();
    copy(&scratch, &repository("conformance/tests/sketches"), ".");
    scratch
}

/// The tests share one cache, and see none of the user's libraries.
fn command(scratch: &Scratch, arguments: &str) -> Command {
    let mut command = scratch.command(&format!("sketch {arguments}"));
    command.env("EPDSIM_CACHE", env!("CARGO_TARGET_TMPDIR"));
    command.env("HOME", scratch.path("home")).env("USERPROFILE", scratch.path("home"));
    command
}

fn sketch(scratch: &Scratch, arguments: &str) -> Done {
    finish(&mut command(scratch, &format!("{arguments} --panel GDEY0213B74")), b"")
}

/// Runs `a.ino`, which is [`WITH_PANEL`] and then `code`, and draws the glass in `glass.png`.
fn with_panel(scratch: &Scratch, code: &str, flags: &str) -> Done {
    scratch.write("a.ino", [WITH_PANEL, code].concat());
    sketch(scratch, format!("a.ino --library TinyPanel -o glass.png {flags}").trim_end())
}

#[track_caller]
fn assert_shows(frame: &Frame, is_black: impl Fn(usize, usize) -> bool) {
    for y in 0..frame.height() {
        for x in 0..frame.width() {
            let expected = if is_black(x as usize, y as usize) { Shade::Black } else { Shade::White };
            assert_eq!(frame.shade(x, y), expected, "at {x}, {y}");
        }
    }
}

#[track_caller]
fn assert_drawn(scratch: &Scratch) {
    assert_shows(&scratch.picture("glass.png"), |_, y| y < 40);
}
