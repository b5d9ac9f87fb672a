//! Which files are compiled, and what is said when they cannot be.

use super::{DRAW, WITH_PANEL, assert_drawn, command, sketch, sketchbook, with_panel};
use crate::scratch::finish;

const PRINTS_ANSWER: &str =
    "#include <Answer.h>\nvoid setup() { Serial.println(answer()); exit(0); }\nvoid loop() {}";

#[test]
#[ignore = "needs a C++ compiler"]
fn libraries_are_found_by_their_headers_and_recompiled_when_one_changes() {
    let scratch = sketchbook();
    scratch.write("a.ino", PRINTS_ANSWER);
    sketch(&scratch, "a.ino").refuses("a.ino:1: cannot find Answer.h");

    // One is on a shelf that is named, and needs another that the IDE installed.
    scratch.write("shelf/Answer/Answer.h", "int answer();");
    scratch.write("shelf/Answer/oddly named.cpp", "#include <Half.h>\nint answer() { return 2 * HALF; }");
    scratch.write("shelf/Answer/for_another_board.cpp", "#include <avr/io.h>");
    scratch.write("shelf/Answer/examples/main.cpp", "int answer() { return 0; }");
    scratch.write("home/Arduino/libraries/Half/src/Half.h", "#define HALF 21");
    sketch(&scratch, "a.ino --library shelf").exits(0).prints("42\n");
    scratch.write("home/Arduino/libraries/Half/src/Half.h", "#define HALF 12");
    sketch(&scratch, "a.ino --library shelf").exits(0).prints("24\n");
}

#[test]
#[ignore = "needs a C++ compiler"]
fn a_library_may_be_reached_by_a_path_from_another() {
    let scratch = sketchbook();
    scratch.write("a.ino", PRINTS_ANSWER);
    scratch.write("shelf/Answer/Answer.h", "#include \"../Sums/sums.h\"");
    scratch.write("shelf/Sums/sums.h", "int answer();");
    scratch.write("shelf/Sums/sums.cpp", "int answer() { return 42; }");
    sketch(&scratch, "a.ino --library shelf/Answer --library shelf/Sums").exits(0).prints("42\n");
}

#[test]
#[ignore = "needs a C++ compiler"]
fn a_second_run_compiles_nothing_and_an_edit_only_the_sketch() {
    let scratch = sketchbook();
    scratch.write("TinyPanel/src/Unused.cpp", "int unused() { return 1; }");
    let objects_after = |code: &str| {
        scratch.write("a.ino", [WITH_PANEL, code].concat());
        let mut command = command(&scratch, "a.ino -l TinyPanel -p GDEY0213B74");
        finish(command.env("EPDSIM_CACHE", scratch.path("my cache")), b"").exits(0);
        let files = scratch.path("my cache/compiled-sketches").read_dir().unwrap().map(Result::unwrap);
        let lists = files.filter(|file| file.path().extension().is_some_and(|ending| ending == "inputs"));
        // A list is written each time that its file is compiled.
        let read = |file: std::fs::DirEntry| {
            (file.metadata().unwrap().modified().unwrap(), std::fs::read_to_string(file.path()).unwrap())
        };
        lists.map(read).collect::<std::collections::BTreeSet<_>>()
    };
    let first = objects_after("void setup() { exit(0); } void loop() {}");
    assert!(first.iter().any(|(_, inputs)| inputs.contains("TinyPanel.cpp")));
    assert!(!first.iter().any(|(_, inputs)| inputs.contains("Unused.cpp")));
    assert_eq!(objects_after("void setup() { exit(0); } void loop() {}"), first);
    assert_eq!(
        objects_after("void setup() { delay(1); exit(0); } void loop() {}").difference(&first).count(),
        1
    );
}

#[test]
#[ignore = "needs a C++ compiler"]
fn a_sketch_may_be_saved_as_windows_saves_it() {
    let scratch = sketchbook();
    let text = format!(
        "\u{feff}#include <arduino.h>\n#include <spi.h>\n{WITH_PANEL}void setup() {{ größe(); }} // °C\nvoid größe() {{ {DRAW} exit(0); }}\nvoid loop() {{}}"
    );
    let utf_16 = text.replace('\n', "\r\n").encode_utf16().flat_map(u16::to_le_bytes).collect::<Vec<_>>();
    scratch.write("My $ketch #1/Übung.INO", utf_16);
    let mut command = command(&scratch, "-l TinyPanel -p GDEY0213B74 -o glass.png");
    finish(command.arg("My $ketch #1"), b"").exits(0);
    assert_drawn(&scratch);
}

#[test]
#[ignore = "needs a C++ compiler"]
fn the_files_of_a_sketch_folder_belong_to_it() {
    let scratch = sketchbook();
    scratch.write("Own/Own.ino", PRINTS_ANSWER);
    scratch.write("Own/Answer.h", "extern \"C\" int answer();");
    scratch.write(
        "Own/src/deep/answer.c",
        "#include <Arduino.h>\nint answer(void) { return max(BASE, EPDSIM); }",
    );
    scratch.write("Own/hello.cpp", "#include <Arduino.h>\nsize_t greeted = Serial.print(\"hello \");");
    sketch(&scratch, "Own --define BASE=40").exits(0).prints("hello 40\n");

    // Sketches that merely share a folder are not tabs of one another.
    scratch.write("a.ino", "void setup() { Serial.println('a'); exit(0); } void loop() {}");
    scratch.write("b.ino", "void setup() { Serial.println('b'); exit(0); } void loop() {}");
    scratch.write("main.c", "int main(void) { return 7; }");
    assert!(sketch(&scratch, "b.ino").exits(0).out.starts_with("b\n"));
}

#[test]
#[ignore = "needs a C++ compiler"]
fn a_program_that_does_not_build_is_refused_with_the_cause() {
    let scratch = sketchbook();
    let refuses = |code: &str, cause: &str| drop(with_panel(&scratch, code, "").refuses(cause));
    refuses("void setup() { later(); }\nvoid later() {\nmisspelt(); }\nvoid loop() {}", "a.ino:5:");
    refuses("int pin = D4;", "give it with --define");
    refuses("void setup() {}", "the program has no loop()");
    refuses("void absent(); void setup() { absent(); } void loop() {}", "absent");
    refuses("#include <GxEPD2_BW.h>", "install the library \"GxEPD2\"");
    refuses("#include <WiFi.h>", "#ifndef EPDSIM");
    let report = with_panel(&scratch, "#include <None.h>", "--format json").exits(2).json();
    assert_eq!(report["unreadable"][0]["line"], 3);
    assert!(!scratch.path("glass.png").exists());
}
