//! What `check` judges, and its exit status.

use crate::scratch::{DRAW, SET_UP, Scratch, repository};
use epdsim::{Frame, Shade};

#[test]
fn only_an_error_fails() {
    let scratch = Scratch::new();
    scratch.run("check good.epd").exits(0).prints("good.epd: no findings").prints("1 refresh (1 full)");
    scratch.run("check warns.epd").exits(0).prints("warning[parameter-count]");
    scratch.run("check bad.epd").exits(1).prints("`epdsim explain command-while-busy`");
}

#[test]
fn flags_overrule_the_header_and_allow_overrules_deny() {
    let scratch = Scratch::new();
    scratch.run("check bad.epd --allow command-while-busy").exits(0).prints("no findings");
    scratch.run("check warns.epd --deny warnings").exits(1).prints("error[parameter-count]");
    scratch.run("check warns.epd -A ghosting,parameter-count -D parameter-count").exits(0);
    let allowed = format!("allow parameter-count\n{}", scratch.text("warns.epd"));
    scratch.pipe(&allowed, "check - --deny warnings").exits(0);
    scratch.pipe(&allowed, "check - --deny Parameter_Count").exits(1);
    scratch.run("check good.epd --ambient -20").exits(0).prints("-20 °C");
    scratch.run("check good.epd --panel gdew029t5d").exits(1).prints("wrong-controller");
    scratch.run("check good.epd --allow ghostin").refuses("did you mean ghosting?");
}

#[test]
fn folders_are_searched_in_order_and_a_broken_file_hides_no_other() {
    let scratch = Scratch::new();
    for name in ["all/b.EPD", "all/a/deep.epd", "all/.hidden.epd", "all/notes.txt"] {
        scratch.write(name, scratch.read("good.epd"));
    }
    scratch.write("all/a/broken.epd", "panel GDEY0213B74\ncmd 1Z");
    let report = scratch.run("check bad.epd all --format json").refuses("broken.epd:2: ").json();
    let paths = report["traces"]
        .as_array()
        .unwrap()
        .iter()
        .map(|trace| trace["path"].as_str().unwrap().replace('\\', "/"));
    assert_eq!(paths.collect::<Vec<_>>(), ["bad.epd", "all/a/deep.epd", "all/b.EPD"]);
    assert_eq!(report["unreadable"][0]["line"], 2);
    scratch.run("check bad.epd all").prints("3 traces checked, 1 failed: 1 error; 1 could not be read");
    scratch.write("none/notes.txt", "");
    scratch.run("check none").refuses("holds no .epd");
}

#[test]
fn the_expected_picture_is_compared_by_pixels() {
    let scratch = Scratch::new();
    let halves = |black_lines| {
        Frame::from_shades(122, 250, |_, y| if y < black_lines { Shade::Black } else { Shade::White })
    };
    halves(125).save_png(scratch.path("right.png")).unwrap();
    halves(123).save_png(scratch.path("wrong.png")).unwrap();
    halves(125).rotated(1).save_png(scratch.path("turned.png")).unwrap();

    scratch.run("check good.epd --expect right.png").exits(0).prints("the glass matches right.png");
    assert!(!scratch.path("right.diff.png").exists());
    scratch.run("check good.epd --expect wrong.png").exits(1).prints("244 pixels (x 0 to 121, y 123 to 124)");
    let difference = scratch.picture("wrong.diff.png");
    assert_eq!(
        [122, 123, 124, 125].map(|y| difference.shade(0, y) == Shade::Red),
        [false, true, true, false]
    );
    let report = scratch.run("check good.epd warns.epd --expect wrong.png --format json").exits(1).json();
    assert_eq!(report["traces"][1]["expect"]["pixels"], 244);
    assert_eq!(report["traces"][1]["expect"]["difference"], "wrong.diff-2.png");
    scratch.run("check good.epd --expect turned.png").exits(1).prints("turned 90 degrees");
    scratch.run("check good.epd --expect bad.epd").refuses("not a PNG");
}

#[test]
fn a_tolerance_lets_a_ghost_pass() {
    let scratch = Scratch::new();
    scratch.write("white.epd", [SET_UP, &DRAW.replace("00*2000", "FF*2000")].concat());
    scratch.run("render white.epd -o white.png").exits(0);
    let erased = [SET_UP, DRAW, "cmd 24 FF*4000\ncmd 22 FF\ncmd 20\n"].concat();
    scratch.pipe(&erased, "check - --expect white.png").exits(1).prints("only the tint");
    scratch.pipe(&erased, "check - --expect white.png --tolerance 30").exits(0);
}

#[test]
fn the_fixtures_are_as_the_manual_says() {
    let scratch = Scratch::new();
    for name in ["traces/hello.epd", "traces/no-wait.epd", "golden/hello.png"] {
        scratch.write(name, std::fs::read(repository("fixtures").join(name)).unwrap());
    }
    scratch.run("check traces/hello.epd --deny warnings --expect golden/hello.png").exits(0);
    scratch.run("check traces/no-wait.epd").exits(1);
}

#[test]
fn a_captured_busy_pulse_stands_beside_the_models() {
    let scratch = Scratch::new();
    let trace = "panel GDEY0213B74\nbusy low\ncmd 12\nbusy high\ndelay 3ms\nbusy low\n";
    // The model's software reset takes 4 ms.
    assert!(scratch.pipe(trace, "check -").exits(0).line("12h").ends_with("12h (Software reset) 3 ms 4 ms"));
    let pulse = &scratch.pipe(trace, "check - --format json").json()["traces"][0]["busy_pulses"][0];
    assert_eq!((pulse["captured_ms"].as_f64(), pulse["model_ms"].as_f64()), (Some(3.0), Some(4.0)));
}

#[test]
fn with_no_panel_those_that_fit_are_named() {
    let scratch = Scratch::new();
    let fitting = |trace: &str| {
        let done = scratch.pipe(trace, "check -").refuses("give one with --panel");
        done.err
            .lines()
            .skip(2)
            .filter_map(|line| line.split_whitespace().next())
            .map(String::from)
            .collect::<Vec<_>>()
    };
    let small = "cmd 01 C7 00 00\ncmd 11 03\ncmd 24 FF*5000\ncmd 22 F7\ncmd 20";
    assert_eq!(fitting(small)[..3], ["GDEY0154D67", "DEPG0150BN", "GDEH0154Z90"]);
    let old_table =
        "cmd 01 F9 00 00\ncmd 11 03\ncmd 44 00 0F\ncmd 32 00*70\ncmd 24 FF*4000\ncmd 22 C7\ncmd 20";
    assert_eq!(fitting(old_table), ["GDEH0213B72"]);
    let large = |psr| {
        format!(
            "cmd 00 {psr}\ncmd 50 77\ncmd 61 01 90 01 2C\ncmd 04\nwait\ncmd 10 FF*15000\ncmd 13 00*99 FF*14901\ncmd 12"
        )
    };
    assert_eq!(fitting(&large("1F"))[0], "GDEW042T2");
    assert_eq!(fitting(&large("0F"))[0], "GDEW042C37");
    scratch.pipe("cmd AE\ncmd D5 80\ncmd A8 3F\ncmd AF", "decode -").refuses("none of those");
}
