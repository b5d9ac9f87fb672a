//! However a program ends, it leaves its report and its picture, with the cause.

use super::{DRAW, assert_drawn, sketchbook, with_panel};

/// Draws, and then does `last` on line 4. Gives the report's `program` key.
#[track_caller]
fn ending(last: &str, status: i32) -> serde_json::Value {
    let scratch = sketchbook();
    let code = format!("void setup() {{ {DRAW}\n{last}\n}}\nvoid loop() {{}}");
    let report = with_panel(&scratch, &code, "--format json").exits(status).json();
    assert_drawn(&scratch);
    report["traces"][0]["program"].clone()
}

#[track_caller]
fn assert_fails_on_its_line(last: &str, cause: &str) {
    let program = ending(last, 1);
    assert_eq!(program["ending"], "failed");
    assert!(program["message"].as_str().unwrap().contains(cause), "{program}");
    assert_eq!(program["places"][0]["line"], 4, "{program}");
}

#[test]
#[ignore = "needs a C++ compiler"]
fn a_crash_is_named_with_its_line() {
    assert_fails_on_its_line("*(volatile int *)0 = 1;", "memory that is not its own");
    assert_fails_on_its_line("SPI.transfer((byte *)8, 100);", "memory that is not its own");
    assert_fails_on_its_line("abort();", "aborted");
    assert_fails_on_its_line("throw 1;", "aborted");
    assert_fails_on_its_line(
        "struct A { static int f(int n) { return f(n + 1) + 1; } }; A::f(0);",
        "recursion",
    );
}

#[test]
#[ignore = "needs a C++ compiler"]
fn an_exit_status_is_kept() {
    assert_eq!(ending("exit(0);", 0)["ending"], "finished");
    assert!(ending("exit(3);", 1)["message"].as_str().unwrap().ends_with('3'));
}

#[test]
#[ignore = "needs a C++ compiler"]
fn an_endless_loop_is_a_failure_only_before_anything_is_drawn() {
    let program = ending("while (true);", 0);
    assert_eq!(program["message"], "the program halted in an endless loop at a.ino:4");

    let during_refresh =
        "void setup() { panel.begin(); panel.fill(40); panel.startRefresh(); for (;;); } void loop() {}";
    with_panel(&sketchbook(), during_refresh, "").exits(0);

    let code = "void setup() {\npanel.begin();\nfor (byte i = 0; i < 300; i++) {}\n}\nvoid loop() {}";
    with_panel(&sketchbook(), code, "").exits(1).prints("error[program-failed]").prints("a.ino:5");
}

#[test]
#[ignore = "needs a C++ compiler"]
fn a_wait_for_a_sleeping_panel_is_stopped() {
    let scratch = sketchbook();
    let code =
        format!("void setup() {{ {DRAW} panel.sleep();\nwhile (digitalRead(4)) {{}}\n}}\nvoid loop() {{}}");
    with_panel(&scratch, &code, "").exits(1).prints("error[busy-stuck]").prints("a.ino:4").omits("program-");
    with_panel(&scratch, &code, "--allow busy-stuck").exits(1).prints("error[program-hung]");
    assert_drawn(&scratch);
}

#[test]
#[ignore = "needs a C++ compiler"]
fn nothing_is_printed_after_the_time_is_up() {
    let code = "void setup() {} void loop() { Serial.println(millis() / 1000); delay(1000); }";
    let done = with_panel(&sketchbook(), code, "--for 3.5s --format junit").exits(0);
    assert_eq!(done.err.split_whitespace().collect::<Vec<_>>(), ["0", "1", "2", "3"]);
    roxmltree::Document::parse(&done.out).unwrap();
}

#[test]
#[ignore = "needs a C++ compiler"]
fn wrong_pins_get_one_message() {
    let scratch = sketchbook();
    let code = format!("void setup() {{ {DRAW} exit(0); }} void loop() {{}}");
    with_panel(&scratch, &code, "--pins dc=2,cs=3").refuses("none reached the panel");
    with_panel(&scratch, "void setup() { pinMode(300, OUTPUT); } void loop() {}", "").refuses("pin 300");
    // Drivers say so that a pin is not wired.
    with_panel(&scratch, "void setup() { pinMode(-1, OUTPUT); exit(0); } void loop() {}", "").exits(0);
}
