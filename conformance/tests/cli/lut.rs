//! `lut`.

use crate::scratch::{DRAW, SET_UP, Scratch};

/// Group 0 plays three times: 10 frames and then 5, at 50 Hz. Row 0 goes high and low; row 1 only low.
const TABLE: &str = "cmd 32 60 00*11 80 00*47 0A 05 00*4 02 00*77 22*6 00*3\n";

fn played() -> String {
    [SET_UP, TABLE, &DRAW.replace("F7", "C7").repeat(2), DRAW].concat()
}

#[test]
fn phases_balance_and_outcome_follow_from_the_bytes() {
    let done = Scratch::new().pipe(played(), "lut - --table 1").exits(0).omits("table 2");
    assert_eq!(done.line("played by"), "900 ms in 45 frames; played by refreshes 1, 2");
    assert_eq!(done.line("3 times"), "0 0 10 200 ms +15 -15 . . -15 . | 3 times");
    // 3 x (15 V x 0.2 s - 15 V x 0.1 s), and 3 x -15 V x 0.2 s.
    assert!(done.line("+4.50 V s").starts_with("LUT0 900 ms"));
    assert!(done.line("-9.00 V s").starts_with("LUT1 600 ms -9.00 V s white"));
    assert_eq!(done.line("never"), "LUT2 never 0 V s black, L* 22 white, L* 66 0, 1");
}

#[test]
fn stand_ins_and_unplayed_tables_are_named_as_such() {
    let scratch = Scratch::new();
    let done = scratch.pipe([SET_UP, TABLE, DRAW].concat(), "lut -").exits(0);
    done.prints("table 1: the host's table, line 9\n  note: no refresh plays it").prints("table 2: stand-in");
    scratch.run("lut good.epd --array c").exits(0).prints("do not send it to real glass");
    scratch.run("lut good.epd --table 2").refuses("it has 1 table");
    scratch.pipe(SET_UP, "lut -").refuses("no table is sent");
}

#[test]
fn an_array_that_is_copied_out_reads_back() {
    let scratch = Scratch::new();
    for language in ["c", "rust", "python"] {
        let source = scratch.pipe(played(), &format!("lut - --table 1 --array {language}")).exits(0).out;
        scratch.write("table.txt", &source);
        scratch.run("lut table.txt").refuses("give --panel");
        scratch
            .run("lut table.txt -p GDEY0213B74")
            .exits(0)
            .prints("900 ms in 45 frames")
            .prints("+4.50 V s");
        scratch.pipe(source.replacen("0x60", "0x600", 1), "lut - -p GDEY0213B74").refuses("more than a byte");
    }
    scratch.pipe("cmd 32 ZZ", "lut - -p GDEY0213B74").refuses("<stdin>:1: ");
    scratch.pipe("0x40, 20, 0, 0, 0, 1", "lut - -p GDEW042T2 --ambient 5").exits(0).prints("at 5 °C");
}

#[test]
fn the_plot_draws_each_row_to_scale() {
    let scratch = Scratch::new();
    scratch.pipe(played(), "lut - --table 1 -o plot.svg").exits(0).prints("table 1");
    let svg = scratch.text("plot.svg");
    let document = roxmltree::Document::parse(&svg).unwrap();
    let lines = document.descendants().filter(|node| node.has_attribute("fill-opacity"));
    let lines: Vec<_> = lines.filter_map(|node| node.attribute("d")).collect();
    // The axis is 610 wide for 900 ms, so the first 200 ms end 135.56 along it.
    assert_eq!(lines.len(), 4);
    assert!(lines[0].starts_with("M130 0V-30.0H265.56V30.0H333.33"), "{}", lines[0]);
    assert_eq!(lines[2], "M130 0V0.0H740.00V0");
}

#[test]
fn source_code_that_mentions_a_command_is_no_log() {
    let source =
        format!("/* Sent with\n   cmd 32\n*/\nconst uint8_t lut[] = {{ {} }};", "0x40, ".repeat(153));
    Scratch::new().pipe(source, "lut - -p GDEY0213B74").exits(0).prints("table 1: lut");
}
