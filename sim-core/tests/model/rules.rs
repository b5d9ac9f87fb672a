//! Each rule's own examples, and what findings say.

use crate::support::{Host, names, play_on, run};
use epdsim::{Panel, Rule, Severity, VirtualPanel};

/// The findings of an example, which may name the panel file that its page describes.
fn example(trace: &str) -> Vec<epdsim::Finding> {
    let file = Panel::GDEY0213B74.to_toml().replace("reset_cuts_supply_ms = 0", "reset_cuts_supply_ms = 3");
    let board = trace.contains("panel board.toml").then(|| Panel::from_toml(&file).unwrap());
    play_on(board, trace).finished().findings()
}

fn fires(trace: &str, rule: Rule) -> bool {
    example(trace).iter().any(|finding| finding.rule() == rule)
}

#[test]
fn each_rule_fires_on_its_example_and_not_on_its_near_miss() {
    let wrong = |rule: &Rule| !fires(rule.page().fires, *rule) || fires(rule.page().near_miss, *rule);
    assert_eq!(Rule::all().filter(wrong).collect::<Vec<_>>(), []);
}

#[test]
fn no_near_miss_is_an_error_of_another_kind() {
    for rule in Rule::all() {
        let findings = example(rule.page().near_miss);
        assert!(findings.iter().all(|finding| finding.severity() < Severity::Error), "{rule}: {findings:?}");
    }
}

#[test]
fn lost_commands_fold_into_one_finding_that_lists_them() {
    let findings =
        run("panel GDEY0213B74|cmd 24 FF*6512|cmd 22 F7|cmd 20|delay 1s|cmd 4E 00|cmd 24 00*4000").findings();
    let [finding] = &findings[..] else { panic!("{findings:?}") };
    assert_eq!((finding.rule(), finding.count(), finding.line()), (Rule::CommandWhileBusy, 2, Some(6)));
    // 91 + 5 + 3000 + 140 ms, less the second that has passed.
    assert!(finding.message().contains("2.24 s"), "{finding}");
    assert!(finding.effect().contains("24h with 4000 bytes"), "{finding}");
}

#[test]
fn busy_cannot_take_a_command_that_the_chip_lacks() {
    let findings = run("panel GDEY0154D67|cmd 24 FF*5000|cmd 22 F7|cmd 20|cmd 7F|cmd FF").findings();
    assert_eq!(names(&findings), ["unknown-command"]);
}

#[test]
fn advice_names_the_likely_cause() {
    for (trace, advice) in [
        ("panel GDEY029T94|cmd 45 00 00 01 27|cmd 24 00*9000", "swapped, as 295"),
        ("panel GDEW029T5D|cmd 91|cmd 90 00 7F 00 00 27 01 01|cmd 13 00*4736", "swapped, as 295"),
        ("panel GDEY0213B74|cmd 32 11*70", "GDEH0213B72"),
        ("panel GDEY0213B74|cmd 32 11*159", "3Fh, 03h, 04h and 2Ch"),
        ("panel GDEY0213B74|cmd 44 00 79|cmd 24 00*4000", "divide by 8"),
        ("panel GDEW042T2|cmd 91|cmd 90 01 10 00 3F 00 00 00 0F 01|cmd 13 00*96", "column 319"),
        ("panel GDEW029T5D|cmd 00 1F|cmd 13 00*4736", "send TRES"),
        ("panel GDEY0213B74|cmd 24 FF*4000|cmd 4E 00", "a line has 22 bytes"),
        (
            "panel GDEY029T94|cmd 44 00 08|cmd 45 00 00 28 00|cmd 24 00*320|cmd 4E 00",
            "exactly 8 bytes by 40 lines",
        ),
        (
            "panel GDEW042T2|cmd 91|cmd 90 00 00 00 47 00 00 00 27 01|cmd 13 00*320",
            "exactly 8 bytes by 40 lines",
        ),
        ("panel GDEY0213B74|cmd 32|cmd 11 03", "the slice is not empty"),
        // 510 frames at 15 V, each of 296 + 48 lines of 58 µs.
        (
            "panel GDEH0213B72|cmd 24 00*5920|cmd 26 00*5920|cmd 32 40*28 00*7 FF 00 00 00 01|cmd 22 C7|cmd 20",
            "LUT0 adds 152.6 V s",
        ),
        ("panel GDEW029T5D|wait low", "invert the polarity"),
    ] {
        let findings = run(trace).findings();
        assert!(findings.iter().any(|finding| finding.help().contains(advice)), "{trace}: {findings:?}");
    }
}

#[test]
fn the_wrong_family_is_named_first_in_either_direction() {
    let solomon = "cmd 12|delay 10ms|cmd 01 27 01 00|cmd 11 03|cmd 44 00 0F|cmd 45 00 00 27 01|cmd 4E 00|cmd 24 FF*4736";
    let ultrachip = "cmd 06 17 17 17|cmd 04|cmd 00 1F|cmd 61 80 01 28|cmd 50 97|cmd 13 FF*4736|cmd 12";
    for (panel, traffic, likely) in [("GDEW029T5D", solomon, "SSD16"), ("GDEY029T94", ultrachip, "UC81")] {
        let findings = run(&format!("panel {panel}|{traffic}")).findings();
        assert_eq!(findings[0].rule(), Rule::WrongController);
        assert!(findings[0].message().contains(&format!("probably the {likely}")), "{findings:?}");
    }
}

#[test]
fn picture_rules_count_and_place_the_pixels() {
    let unwritten = run("panel GDEY029T94|cmd 44 00 0F|cmd 24 FF*4000|cmd 22 F7|cmd 20").findings();
    assert_eq!(
        unwritten.last().unwrap().pixels().unwrap().to_string(),
        "5888 pixels (x 0 to 127, y 250 to 295)"
    );

    // The UC8171 keeps its old plane unless N2OCP is set, so the black lines are never cleared.
    let draw = |cdi: &str| {
        run(&format!(
            "panel GDEW0371W7|allow refresh-too-often|cmd 00 3F|cmd 01 07 07 3F 3F|cmd 61 F0 01 A0|cmd 50 {cdi} 07|\
             cmd 20 00 14 00 00 00 01|cmd 22 80 14 00 00 00 01|cmd 23 40 14 00 00 00 01|cmd 04|wait|\
             cmd 10 FF*12480|cmd 13 00*60 FF*12420|cmd 12|wait|cmd 13 FF*12480|cmd 12"
        ))
        .findings()
    };
    assert_eq!(draw("21")[0].rule(), Rule::StaleOldImage);
    assert_eq!(draw("21")[0].pixels().unwrap().to_string(), "480 pixels (x 0 to 239, y 0 to 1)");
    assert_eq!(draw("29"), []);
}

#[test]
fn a_reset_is_assumed_only_where_a_capture_cannot_show_it() {
    let found = |lines: &str| names(&run(&format!("panel GDEY0213B74|{lines}|cmd 12")).findings());
    assert_eq!(found("captured|cmd 10 01|delay 1s"), ["capture-late-start"]);
    for lines in [
        "cmd 10 01|delay 1s",
        "captured|cmd 10 01",
        "captured|rst high|cmd 10 01|delay 1s",
        "captured|cmd 10 01|busy high|delay 1s",
    ] {
        assert_eq!(found(lines), ["command-while-asleep"], "{lines}");
    }
}

#[test]
fn a_command_that_a_capture_cuts_short_is_not_held_against_the_driver() {
    let found = |header: &str, end: &str| {
        names(&run(&format!("panel GDEY0213B74|{header}|cmd 12|wait|{end}")).findings())
    };
    for (end, rule) in
        [("cmd 01 F9", "parameter-count"), ("cmd 32 00*99", "lut-length"), ("cmd 10", "sleep-not-entered")]
    {
        assert_eq!(found("captured", end), [""; 0], "{end}");
        assert!(found("captured", &format!("{end}|delay 1ms")).contains(&rule), "{end}");
        assert!(found("", end).contains(&rule), "{end}");
    }
    assert_eq!(found("captured", "cmd 32 00*159"), ["lut-length"]);
    assert_eq!(found("captured", "cmd 10 00"), ["sleep-not-entered"]);
}

#[test]
fn a_picture_that_a_capture_missed_is_not_held_against_the_next() {
    let trace = "panel GDEY029T94|captured|data 00*100|cmd 22 F7|cmd 20|wait|\
                 cmd 26 00*4736|cmd 24 00*4736|cmd 22 FF|cmd 20";
    assert_eq!(names(&run(trace).findings()), ["capture-late-start"]);
}

#[test]
fn rules_are_allowed_and_denied_in_a_trace() {
    let severities = |header: &str| -> Vec<_> {
        let findings = run(&format!("panel GDEY0213B74|{header}|cmd 74 54|cmd 10 00")).findings();
        findings.iter().map(|finding| finding.severity()).collect()
    };
    assert_eq!(severities(""), [Severity::Warning; 2]);
    assert_eq!(severities("deny unknown-command"), [Severity::Error, Severity::Warning]);
    assert_eq!(severities("deny warnings|allow unknown-command"), [Severity::Error]);
}

#[test]
fn a_live_finding_points_at_the_caller_and_the_assertion_prints_it() {
    let panel = VirtualPanel::builder(Panel::GDEY0213B74)
        .deny(Rule::UnknownCommand)
        .allow(Rule::SleepNotEntered)
        .build();
    panel.send(0x74, &[0x54]);
    panel.send(0x10, &[0x00]);
    assert_eq!(names(&panel.findings()), ["unknown-command"]);
    assert!(panel.findings()[0].location().unwrap().file().ends_with("support.rs"));
    let message =
        *std::panic::catch_unwind(|| panel.assert_no_errors()).unwrap_err().downcast::<String>().unwrap();
    assert!(message.contains("error[unknown-command]") && message.contains("SSD1675B"), "{message}");
}

#[test]
fn a_pin_set_by_state_is_traced_to_its_caller_too() {
    let panel = VirtualPanel::new(Panel::GDEY0213B74);
    for level in [false, true] {
        embedded_hal::digital::OutputPin::set_state(&mut panel.rst(), level.into()).unwrap();
    }
    assert_eq!(panel.findings()[0].location().unwrap().file(), file!());
}

#[test]
fn a_warning_fails_only_the_stricter_assertion() {
    let panel = VirtualPanel::new(Panel::GDEY0213B74);
    panel.send(0x74, &[0x54]);
    panel.assert_no_errors();
    assert!(std::panic::catch_unwind(|| panel.assert_no_warnings()).is_err());
}
