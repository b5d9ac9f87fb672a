//! What every command owes to the shell that runs it.

use crate::scratch::{Scratch, finish};

/// Each way of reading a file called `IN`.
const READERS: [&str; 6] = [
    "check IN",
    "render IN -o out.png",
    "decode IN",
    "diff good.epd IN",
    "lut IN -o out.svg",
    "convert IN -o out.vcd",
];

#[test]
fn bad_input_is_named_and_leaves_old_output_alone() {
    let scratch = Scratch::new();
    scratch.write("late.epd", format!("{}cmd 24 GG\n", scratch.text("good.epd")));
    scratch.write("empty.epd", "");
    scratch.write("misspelt.epd", "\npanel GDEY0213B47\ncmd 12");
    let outputs = ["out.png", "out.svg", "out.vcd"];
    outputs.iter().for_each(|name| scratch.write(name, "old"));
    let files = || scratch.path("").read_dir().unwrap().count();
    let before = files();
    for (input, cause) in [
        ("late.epd", "late.epd:14: "),
        ("empty.epd", "empty"),
        ("misspelt.epd", "misspelt.epd:2: no panel is called"),
        ("gone.epd", "gone.epd: cannot open"),
    ] {
        let needs_panel = |reader: &&&str| input != "misspelt.epd" || !reader.starts_with("convert");
        for reader in READERS.iter().filter(needs_panel) {
            scratch.run(&reader.replace("IN", input)).refuses(cause);
        }
    }
    assert_eq!((outputs.map(|name| scratch.text(name)), files()), (["old"; 3].map(String::from), before));
}

#[test]
fn no_output_replaces_an_input() {
    let scratch = Scratch::new();
    let trace = scratch.read("good.epd");
    for (command, name) in [("convert", "t.epd"), ("render", "t.png"), ("lut", "t.svg")] {
        scratch.write(name, &trace);
        scratch.run(&format!("{command} {name} -o ./{name}")).refuses("would overwrite an input");
        assert_eq!(scratch.read(name), trace);
    }
}

#[cfg(unix)]
#[test]
fn no_output_replaces_the_file_behind_standard_input() {
    let scratch = Scratch::new();
    let input = std::fs::File::open(scratch.path("good.epd")).unwrap();
    let done = scratch.command("convert - -o good.epd").stdin(input).output().unwrap();
    assert!(String::from_utf8_lossy(&done.stderr).contains("would overwrite an input"));
}

#[cfg(windows)]
#[test]
fn wildcards_are_expanded_where_the_shell_does_not() {
    Scratch::new().run("check *.epd").exits(1).prints("3 traces checked");
}

#[test]
fn bad_flags_say_what_is_wanted() {
    let scratch = Scratch::new();
    for (arguments, cause) in [
        ("render good.epd -o x.jpg", ".png, .gif or .apng"),
        ("render good.epd -o x.png --rotate 45", "give 0, 90, 180 or 270"),
        ("render good.epd -o x.png --scale 0", "1..=16"),
        ("render good.epd -o nowhere/x.png", "its folder does not exist"),
        ("convert good.epd -o x.sr", ".epd or .vcd"),
        ("lut good.epd -o x.png", ".svg"),
        ("demo -o good.epd", "cannot make this folder"),
        ("check - -", "only once"),
        ("diff - -", "only once"),
    ] {
        scratch.run(arguments).refuses(cause);
    }
}

#[test]
fn a_closed_pipe_is_quiet_and_keeps_the_verdict() {
    let scratch = Scratch::new();
    for (arguments, status) in [
        ("decode good.epd", 0),
        ("convert good.epd -o - --format vcd", 0),
        ("render good.epd -o -", 0),
        ("completions bash", 0),
        ("explain", 0),
        ("check bad.epd", 1),
        ("check bad.epd --format json", 1),
        ("diff good.epd warns.epd", 0),
    ] {
        let (reader, writer) = std::io::pipe().unwrap();
        drop(reader);
        assert_eq!(
            finish(scratch.command(arguments).stdout(writer), b"").exits(status).err,
            "",
            "{arguments}"
        );
    }
}

#[test]
fn colour_is_used_only_when_wanted() {
    let scratch = Scratch::new();
    let has_colour = |variables: &[&str]| {
        let mut command = scratch.command("check bad.epd");
        finish(command.envs(variables.iter().map(|name| (name, "1"))), b"").out.contains('\u{1b}')
    };
    assert_eq!(
        [&[][..], &["CLICOLOR_FORCE"], &["CLICOLOR_FORCE", "NO_COLOR"]].map(has_colour),
        [false, true, false]
    );
}

#[test]
fn every_command_has_examples_and_completions() {
    let scratch = Scratch::new();
    let script = scratch.run("completions fish").exits(0).out;
    for command in
        ["demo", "check", "render", "decode", "diff", "lut", "convert", "explain", "panels", "completions"]
    {
        scratch.run(&format!("{command} --help")).exits(0).prints("Examples:");
        assert!(script.contains(&format!("-a \"{command}\"")), "{command}");
    }
}
