//! `decode`, `convert`, `explain` and `panels`.

use crate::scratch::Scratch;
use epdsim::{Panel, Rule};

#[test]
fn decode_lists_commands_and_their_effects_in_time_order() {
    let done = Scratch::new().run("decode bad.epd").exits(0);
    assert!(
        done.line("Driver output").starts_with("4.002 4 01 F9 00 00 Driver output control: 250 gate lines")
    );
    assert!(done.line("RAM, red").ends_with("00 .. Write RAM, red: 4000 bytes"));
    assert!(done.line("4E 01").ends_with("[lost: BUSY]"));
    assert_eq!(done.line("released"), "4.002 -- BUSY released after 4 ms");
    let times =
        done.out.lines().skip(1).map(|line| line.split_whitespace().next().unwrap().parse::<f64>().unwrap());
    assert!(times.is_sorted());
}

#[test]
fn decode_gives_what_came_before_a_bad_line() {
    let trace = "panel GDEY0213B74\ncmd EE 01 02\ncmd 11 03\ncmd 1Z";
    Scratch::new().pipe(trace, "decode -").refuses("<stdin>:4: ").prints("unknown command [2 bytes sent]");
}

#[test]
fn a_trace_keeps_its_effect_through_vcd_and_back() {
    let scratch = Scratch::new();
    scratch.run("convert good.epd -o good.vcd").exits(0);
    scratch.run("convert good.vcd -o back.epd").exits(0);
    for other in ["good.vcd", "back.epd"] {
        scratch.run(&format!("diff good.epd {other}")).exits(0);
    }
    scratch.run("check good.vcd").refuses("GDEY0213B74");
    scratch
        .pipe(scratch.read("good.vcd"), "check - -p GDEY0213B74")
        .exits(0)
        .prints("20h (Master activation)");
    scratch.run("convert good.vcd --channels sck=nothing -o -").refuses("nothing");
    scratch
        .run("convert good.vcd -p weact-2in9 --ambient 5 -o -")
        .prints("panel GDEY029T94\n")
        .prints("ambient 5\n");
    scratch.pipe("cmd 12", "convert - -o - --format vcd").exits(0).prints("$enddefinitions");
}

#[test]
fn a_panel_file_is_found_from_its_trace_wherever_that_is_written() {
    let scratch = Scratch::new();
    scratch.write("a/mine.toml", scratch.run("panels waveshare-2in13-v3").exits(0).out);
    scratch.write("a/run.epd", scratch.text("good.epd").replace("GDEY0213B74", "mine.toml"));
    scratch.run("convert a/run.epd -o a/beside.epd").exits(0);
    scratch.run("convert a/run.epd -o apart.epd").exits(0);
    assert!(scratch.text("a/beside.epd").contains("panel mine.toml\n"));
    scratch.run("diff a/beside.epd apart.epd").exits(0);
    scratch.run("diff good.epd apart.epd").exits(0);
    scratch.run("convert a/run.epd -o a/mine.toml --format epd").refuses("would overwrite an input");
}

#[test]
fn the_path_of_a_panel_file_works_on_every_system() {
    let scratch = Scratch::new();
    scratch.write("panels/mine.toml", "extends = 'GDEY0213B74'\nname = 'Mine'");
    scratch.write("typed.epd", scratch.text("good.epd").replace("GDEY0213B74", r#""panels\mine.toml""#));
    scratch.run("check typed.epd").exits(0);
    scratch.run("convert typed.epd -o written.epd").exits(0);
    assert!(scratch.text("written.epd").contains("panel panels/mine.toml\n"));
}

#[test]
fn every_rule_and_panel_is_listed() {
    let scratch = Scratch::new();
    let rules = scratch.run("explain").exits(0);
    Rule::all().for_each(|rule| assert!(rules.line(&format!("{rule} ")).ends_with(rule.summary()), "{rule}"));
    scratch.run("explain LUT_LENGTH").exits(0).prints("warning[lut-length]").prints("    cmd 32 00*159");
    scratch.run("explain busy-stuk").refuses("did you mean busy-stuck?");
    let panels = scratch.run("panels").exits(0);
    assert_eq!(panels.out.lines().count(), Panel::all().count() + 1);
    assert!(panels.line("GDEW042C37").starts_with("GDEW042C37 UC8176 400 x 300 yellow"));
    scratch.run("panels GDEY0213B47").refuses("did you mean GDEY0213B74?");
}

#[test]
fn no_channel_of_a_binary_export_is_overwritten() {
    let scratch = Scratch::new();
    // Version 0: the first level, the first and last time, and the times of the edges.
    let channel = |edges: &[f64]| {
        let mut bytes = [&b"<SALEAE>"[..], &[0; 12], &0f64.to_le_bytes(), &1f64.to_le_bytes()].concat();
        bytes.extend((edges.len() as u64).to_le_bytes());
        bytes.extend(edges.iter().flat_map(|time| time.to_le_bytes()));
        bytes
    };
    scratch
        .write("export/digital_0.bin", channel(&std::array::from_fn::<_, 16, _>(|n| 1e-6 * (n + 2) as f64)));
    scratch.write("export/digital_1.bin", channel(&[1e-6]));
    scratch.write("export/digital_2.bin", channel(&[]));
    let convert =
        |to| scratch.run(&format!("convert export --channels sck=0,sda=1,dc=2 --format epd -o {to}"));
    convert("-").exits(0).prints("cmd FF");
    convert("export/digital_1.bin").refuses("would overwrite an input");
    assert_eq!(scratch.read("export/digital_1.bin"), channel(&[1e-6]));
}

#[test]
fn panels_are_searched_and_say_what_was_measured() {
    let scratch = Scratch::new();
    let found = scratch.run("panels 2.9 red").exits(0);
    assert!(found.out.lines().skip(1).all(|line| line.contains("128 x 296") && line.contains(" red ")));
    assert!(found.line("GDEW029Z13").contains("17.8 s, measured"));
    assert!(found.line("GDEY029Z94").contains("15.0 s, assumed"));
    let file = scratch.run("panels epd2in9b_V3").exits(0);
    assert!(file.line("full_ms").contains("(measured)") && file.line("max_c").contains("(assumed)"));
    scratch.run("panels 4.2 ssd1680").refuses("leave out a word");
    scratch.run("panels epd7in3f").refuses("out of scope");
    scratch.run("panels missing.toml").refuses("missing.toml");
}

#[test]
fn convert_keeps_the_name_of_a_panel_that_it_does_not_know() {
    let scratch = Scratch::new();
    let trace = "panel MY-OWN-2IN9\ncmd 12\nwait";
    let done = scratch.pipe(trace, "convert - -o -").exits(0).prints("panel MY-OWN-2IN9\n");
    assert!(done.err.contains("without a panel: <stdin>:1: "), "{}", done.err);
    scratch.pipe(trace, "convert - -o - --format vcd").exits(0).omits("BUSY");
}

#[test]
fn a_log_is_reported_by_its_own_lines_from_a_file_and_a_pipe() {
    let scratch = Scratch::new();
    let coloured = |line| format!("\x1b[0;32mI (304) epd: {line}\x1b[0m\r\r\n");
    let log = format!("\0boot\r\n{}", scratch.text("bad.epd").lines().map(coloured).collect::<String>());
    scratch.write("bad.log", &log);
    for done in [scratch.run("check bad.log"), scratch.pipe(&log, "check -")] {
        done.exits(1).prints("14 | I (304) epd: cmd 4E 01  # too soon\n").prints("skipped 1 line");
    }
    assert!(scratch.run("render bad.log -o glass.png").exits(0).err.contains("skipped 1 line"));

    let stray = scratch.text("good.epd") + "all done\n";
    scratch.pipe(&stray, "check -").refuses("give `--log`");
    scratch.pipe(&stray, "check - --log").exits(0).prints("`all done`");
}

#[test]
fn voltages_beside_an_export_are_passed_over() {
    let scratch = Scratch::new();
    let bits = (0..16).map(|half| format!("0.00{},{},1,0\n", 10 + half, half % 2));
    scratch.write("export/digital.csv", format!("Time [s],CLK,DIN,DC\n{}", bits.collect::<String>()));
    scratch.write("export/analog.csv", "Time [s],CLK,DIN\n0.000000000,0.000,3.291\n");
    scratch.run("check export -p GDEY0213B74").exits(0).omits("analog");
    scratch.run("convert export -o -").exits(0).prints("cmd FF");
    scratch.run("convert export -o export/digital.csv --format epd").refuses("would overwrite an input");
    scratch.run("check export/analog.csv -p GDEY0213B74").refuses("export the digital channels");
}

#[cfg(unix)]
#[test]
fn stopping_a_conversion_leaves_only_the_old_output() {
    use std::io::Write;
    use std::os::unix::process::ExitStatusExt;

    // The numbers of SIGINT and SIGTERM. After Ctrl-C in a pipeline, the input ends too.
    for (signal, input_ends) in [(2, false), (2, true), (15, false)] {
        let scratch = Scratch::new();
        scratch.write("out/run.epd", "old");
        let files = || std::fs::read_dir(scratch.path("out")).unwrap().count();
        let mut child = scratch.command("convert - -o out/run.epd").spawn().unwrap();
        let mut input = child.stdin.take();
        input.as_mut().unwrap().write_all(b"cmd 12\nwait\n").unwrap();
        while files() == 1 {
            assert!(child.try_wait().unwrap().is_none(), "it ended before it wrote anything");
            std::thread::sleep(std::time::Duration::from_millis(5));
        }
        let kill = format!("kill -{signal} {}", child.id());
        assert!(std::process::Command::new("sh").args(["-c", &kill]).status().unwrap().success());
        input.take_if(|_| input_ends);
        assert_eq!(child.wait().unwrap().signal(), Some(signal));
        assert_eq!((files(), scratch.text("out/run.epd")), (1, "old".into()));
    }
}
