//! What is refused before anything is compiled.

use super::{command, sketch, sketchbook};
use crate::scratch::finish;

#[test]
fn a_missing_compiler_is_named() {
    let scratch = sketchbook();
    let mut without_path = command(&scratch, "Boxes --panel GDEY0213B74");
    without_path.env("PATH", scratch.path("nowhere")).env_remove("CXX");
    finish(&mut without_path, b"").refuses("no C++ compiler was found");
    sketch(&scratch, "Boxes --compiler no-such-c++")
        .refuses("`no-such-c++`, from --compiler: it was not found");
}

#[test]
fn slips_in_the_arguments_are_named() {
    let scratch = sketchbook();
    scratch.write("empty/notes.txt", "");
    scratch.write("two/a.ino", "void setup() {}");
    scratch.write("two/b.ino", "void setup() {}");
    for (arguments, cause) in [
        ("Absent.ino", "Absent.ino: cannot read"),
        ("good.epd", "give an .ino file"),
        ("empty", "holds no .ino file"),
        ("two", "several sketches"),
        ("Boxes --library absent", "absent: no such folder"),
        ("Boxes --library good.epd", "needs a folder"),
        ("Boxes --library empty", "no C or C++ files"),
        ("Boxes --define 1", "give a name"),
        ("Boxes --pins clock=1", "unknown pin"),
        ("Boxes --allow ghostng", "ghosting"),
        ("Boxes -o glass.jpg", "must end in .png"),
        ("Boxes -o absent/glass.png", "its folder does not exist"),
        ("Boxes -o glass.png --record glass.png", "cannot share a file"),
        ("Boxes --record Boxes/Boxes.ino", "would overwrite an input"),
        ("Boxes --record Boxes/panel.ino", "would overwrite an input"),
        ("Boxes --expect absent.png", "absent.png"),
    ] {
        sketch(&scratch, arguments).refuses(cause);
    }
}
