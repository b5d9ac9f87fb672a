//! The forms of `check`'s report.

use crate::scratch::{Scratch, repository};
use serde_json::Value;

#[test]
fn a_finding_quotes_its_line_from_a_file_or_a_pipe() {
    let scratch = Scratch::new();
    let snippet = "11 | cmd 22 F7\n12 | cmd 20\n   | ------ BUSY began here\n13 | cmd 4E 01  # too soon\n   | ^^^^^^^^^ at ";
    scratch
        .run("check bad.epd")
        .prints("--> bad.epd:13:1")
        .prints(snippet)
        .prints("= help: ")
        .prints("= see: ");
    let utf16 = format!("\u{feff}{}", scratch.text("bad.epd").replace('\n', "\r\n"));
    let utf16: Vec<u8> = utf16.encode_utf16().flat_map(u16::to_le_bytes).collect();
    scratch.pipe(utf16, "check -").prints("--> <stdin>:13:1").prints(snippet);
}

#[test]
fn json_gives_the_times_that_the_bus_takes() {
    let report = Scratch::new().run("check bad.epd --format json").exits(1).json();
    let (trace, finding) = (&report["traces"][0], &report["traces"][0]["findings"][0]);
    assert_eq!((&report["version"], &trace["panel"]), (&1.into(), &"GDEY0213B74".into()));
    // 8022 words of 2 µs, and a software reset of 4 ms.
    assert_eq!((&finding["time_ms"], &trace["refreshes"][0]["start_ms"]), (&20.044.into(), &20.044.into()));
    assert_eq!((&finding["rule"], &finding["severity"]), (&"command-while-busy".into(), &"error".into()));
    assert_eq!(
        (&finding["line"], &finding["count"], &finding["command"]),
        (&13.into(), &1.into(), &0x4E.into())
    );
}

#[test]
fn a_library_user_serialises_what_the_json_report_holds() {
    let scratch = Scratch::new();
    let report = scratch.run("check bad.epd --format json").json();
    let panel = epdsim::VirtualPanel::replay(scratch.path("bad.epd")).unwrap();
    assert_eq!(panel.findings().len(), 1);
    assert_eq!(serde_json::to_value(panel.findings()).unwrap(), report["traces"][0]["findings"]);
    assert_eq!(serde_json::to_value(panel.refreshes()).unwrap(), report["traces"][0]["refreshes"]);
}

/// Keys of `old` that `new` lacks, or holds another type under.
fn lost_keys(old: &Value, new: &Value, path: &str) -> Vec<String> {
    match (old, new) {
        (Value::Object(old), Value::Object(new)) => {
            let lost = |(key, old)| match new.get(key) {
                Some(new) => lost_keys(old, new, &format!("{path}.{key}")),
                None => vec![format!("{path}.{key}")],
            };
            old.iter().flat_map(lost).collect()
        }
        (Value::Array(old), Value::Array(new)) if old.is_empty() || !new.is_empty() => {
            old.iter().zip(new).flat_map(|(old, new)| lost_keys(old, new, path)).collect()
        }
        _ if !old.is_array() && std::mem::discriminant(old) == std::mem::discriminant(new) => Vec::new(),
        _ => vec![path.into()],
    }
}

#[test]
fn json_still_holds_every_key_of_version_1() {
    let scratch = Scratch::new();
    scratch.write("captured.epd", format!("{}busy high\ndelay 3s\nbusy low\n", scratch.text("bad.epd")));
    scratch.write("broken.epd", "cmd ZZ");
    epdsim::Frame::from_shades(122, 250, |_, _| epdsim::Shade::White)
        .save_png(scratch.path("white.png"))
        .unwrap();
    let new = scratch.run("check captured.epd broken.epd --expect white.png --format json").exits(2);
    // This file is a promise to users' scripts, and is never written again.
    let old: Value =
        serde_json::from_slice(&std::fs::read(repository("fixtures/v1/report.json")).unwrap()).unwrap();
    assert_eq!(lost_keys(&old, &new.json(), ""), [""; 0]);
    let renamed = serde_json::from_str(&new.out.replace("\"busy_ms\"", "\"busy\"")).unwrap();
    assert_eq!(lost_keys(&old, &renamed, ""), [".traces.refreshes.busy_ms"]);
}

#[test]
fn junit_has_a_case_for_each_trace() {
    let done = Scratch::new().run("check good.epd bad.epd warns.epd gone.epd --format junit").exits(2);
    let document = roxmltree::Document::parse(&done.out).unwrap();
    let counts = ["tests", "failures", "errors"].map(|name| document.root_element().attribute(name).unwrap());
    assert_eq!(counts, ["4", "1", "1"]);
    let failure = document.descendants().find(|node| node.has_tag_name("failure")).unwrap();
    assert_eq!(failure.parent().unwrap().attribute("name"), Some("bad.epd"));
    assert_eq!(failure.attribute("type"), Some("command-while-busy"));
    assert!(failure.text().unwrap().contains("13 | cmd 4E 01"));
}

#[test]
fn github_gets_one_line_for_each_finding() {
    let done = Scratch::new().run("check ./bad.epd warns.epd gone.epd --format github").exits(2);
    let starts: Vec<_> =
        done.out.lines().filter_map(|line| line.strip_prefix("::")?.split("::").next()).collect();
    let wanted = [
        "error file=bad.epd,line=13,title=command-while-busy",
        "warning file=warns.epd,line=14,title=parameter-count",
        "error file=gone.epd,title=cannot be read",
    ];
    assert_eq!((starts, done.out.lines().count()), (wanted.into(), 4));
}

#[test]
fn github_gets_paths_as_the_repository_spells_them() {
    let scratch = Scratch::new();
    scratch.write("traces/deep/bad.epd", scratch.read("bad.epd"));
    scratch.run("check traces --format github").exits(1).prints("::error file=traces/deep/bad.epd,");
}

#[test]
#[cfg(unix)]
fn odd_names_and_comments_stay_text() {
    use crate::scratch::finish;

    let scratch = Scratch::new();
    let name = "a,b:<c>&\"%0A\n::d\u{1b}[31m.epd";
    scratch.write(name, scratch.text("bad.epd").replace("too soon", "]]> \u{1b}[2J \u{7} \u{ffff}"));
    let run = |format| finish(scratch.command("check --format").args([format, name]), b"").exits(1);
    assert_eq!(run("json").json()["traces"][0]["path"], name);
    run("human").prints("]]> \\u{1b}[2J \\u{7}").omits("\u{1b}");
    run("github").prints("file=a%2Cb%3A<c>&\"%250A%0A%3A%3Ad%1B[31m.epd,line=13,");
    let junit = run("junit");
    let document = roxmltree::Document::parse(&junit.out).unwrap();
    let case = document.descendants().find(|node| node.has_tag_name("testcase")).unwrap();
    assert_eq!(case.attribute("name"), Some("a,b:<c>&\"%0A\\n::d\\u{1b}[31m.epd"));
}
