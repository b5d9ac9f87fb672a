//! The pages of the manual that are made from the simulator's own tables. `EPDSIM_UPDATE=1` rewrites them.

use crate::scratch::repository;
use epdsim::internal::base::counted;
use epdsim::internal::chip::{Basis, Chip, Command, Takes, hex};
use epdsim::internal::panel::{FigureBasis, PanelSearch};
use epdsim::{Panel, Rule};

#[track_caller]
fn assert_current(path: &str, title: &str, from: &str, body: &str) {
    let page = format!(
        "# {title}\n\n<!-- Made from {from} by `EPDSIM_UPDATE=1 cargo test --test cli pages`. Edit it there. -->\n\n{body}"
    );
    if std::env::var("EPDSIM_UPDATE").is_ok_and(|value| !matches!(&*value, "" | "0")) {
        std::fs::write(repository(path), &page).unwrap();
    }
    let stored = std::fs::read_to_string(repository(path)).unwrap_or_default();
    assert!(stored.lines().eq(page.lines()), "{path} is stale; run this test with EPDSIM_UPDATE=1");
}

/// Plain text as Markdown. What is between backticks is already that.
fn escaped(text: &str) -> String {
    let escape = |(n, part): (usize, &str)| {
        if n % 2 == 0 { part.replace('*', "\\*").replace('<', "\\<") } else { part.into() }
    };
    text.split('`').enumerate().map(escape).collect::<Vec<_>>().join("`").replace('|', "\\|")
}

fn rule_section(rule: Rule) -> String {
    let page = rule.page();
    let lines = |trace: &str| trace.lines().map(|line| format!("`{line}`")).collect::<Vec<_>>().join("<br>");
    format!(
        "\n## {rule}\n\n**{}:** {}\n\n{}\n\n**Fix:** {}.\n\n**Rests on:** {}.\n\n| Breaks it | Does not |\n|---|---|\n| {} | {} |\n",
        rule.severity(),
        escaped(rule.summary()),
        escaped(page.why),
        escaped(page.fix),
        escaped(&page.source.to_string()),
        lines(page.fires),
        lines(page.near_miss),
    )
}

#[test]
fn the_rule_reference_is_current() {
    let introduction = "\
A rule describes one mistake, and a finding is a report that your driver made it. If you know only what the screen looks
like, start from [My screen is wrong](symptoms.md). `epdsim explain RULE` prints a rule's section of this page.

| Severity | Meaning |
|---|---|
| error | Real hardware would show the wrong picture, hang or be harmed |
| warning | It is outside the datasheet or unwise, but working drivers do it |
| note | It is worth knowing, and may be what you meant |

A rule that is listed as an error gives only a warning when the case is harmless, such as a lost command that would have
changed nothing, or when the finding rests on a guess about the chip.

Each section ends with two short [text traces](trace-format.md): one that breaks the rule, and a similar one that does
not. The host is the computer that runs the driver, and Solomon and UltraChip are the two families of chips. The
[glossary](e-paper.md#glossary) explains the other terms.

You can silence a rule or make it stricter in three places. The builder is the one that makes a `VirtualPanel` in Rust.

| To | On the command line | In a trace's header | On the builder |
|---|---|---|---|
| Silence a rule | `--allow ghosting` | `allow ghosting` | `.allow(Rule::Ghosting)` |
| Make it an error | `--deny lut-length` | `deny lut-length` | `.deny(Rule::LutLength)` |
| Make every warning an error | `--deny warnings` | `deny warnings` | `.deny_warnings()` |

| Rule | Severity | Fires when |
|---|---|---|
";
    let row =
        |rule: Rule| format!("| [{rule}](#{rule}) | {} | {} |\n", rule.severity(), escaped(rule.summary()));
    let body: String = [introduction.into()]
        .into_iter()
        .chain(Rule::all().map(row))
        .chain(Rule::all().map(rule_section))
        .collect();
    assert_current("docs/rules.md", "Rules", "sim-core/src/rules", &body);
}

fn data(command: &Command) -> String {
    let most = command.stored_len() as u64;
    let least = (0..=most).find(|&count| command.accepts(count)).unwrap_or(most);
    let count = if least < most { format!("{least} or {most} bytes") } else { counted(most, "byte") };
    match command.takes {
        Takes::Nothing => String::new(),
        Takes::Setting(reset) => format!("{count}; `{}`", hex(reset)),
        Takes::Parameters(_) | Takes::Table(_) => count,
        Takes::Ram(_) if most > 0 => format!("{count}, then pixels"),
        Takes::Ram(_) => "pixels".into(),
        Takes::Reply(Some(count)) => format!("reads {}", counted(count as u64, "byte")),
        Takes::Reply(None) => "reads any number".into(),
        Takes::Unmodelled => "any number".into(),
    }
}

fn reads_the_same(a: &Command, b: &Command) -> bool {
    (a.opcode, a.name, data(a), a.basis, a.model) == (b.opcode, b.name, data(b), b.basis, b.model)
}

/// One table for chips of a family. A row that holds for only some of them names those.
fn family_section(name: &str, chips: &[&Chip]) -> String {
    let mut rows: Vec<(&Command, Vec<&str>)> = Vec::new();
    for (chip, command) in chips.iter().flat_map(|chip| chip.commands().map(move |command| (chip, command))) {
        match rows.iter_mut().find(|row| reads_the_same(row.0, command)) {
            Some(row) => row.1.push(chip.name),
            None => rows.push((command, vec![chip.name])),
        }
    }
    rows.sort_by_key(|row| row.0.opcode);
    let row = |(command, on): (&Command, Vec<&str>)| {
        let on = if on.len() == chips.len() { "all".into() } else { on.join(", ") };
        let basis = match command.basis {
            Basis::Datasheet => "datasheet",
            Basis::Reported => "reported",
            Basis::Assumed => "assumed",
        };
        let (opcode, data, model) = (command.opcode, data(command), escaped(command.model));
        format!("| {opcode:02X}h | {} | {on} | {data} | {basis} | {model} |\n", command.name)
    };
    let heading = "| Code | Command | Chips | Data; value after reset | Rests on | In the model |\n|---|---|---|---|---|---|";
    format!("\n## {name}\n\n{heading}\n{}", rows.into_iter().map(row).collect::<String>())
}

#[test]
fn the_command_reference_is_current() {
    let mut body = String::from(
        "\
This page lists every command of every chip, and what the model does with it. Keep the chip's datasheet beside it: names
in capitals, such as MUX, TB and N2OCP, are the datasheet's names for fields of that command, and B7 is bit 7 of its
second data byte. OLD and NEW are an UltraChip's two planes of RAM. The [glossary](e-paper.md#glossary) explains the
other terms, and `epdsim decode` puts the fields of your own commands into words.

A panel may start with other values than its chip, which `epdsim panels NAME` shows. This project has checked no command
on real glass, so each is marked with the weakest evidence that its model rests on.

| Rests on | Meaning |
|---|---|
| datasheet | The datasheet says so |
| reported | Others measured it on hardware, or widely used drivers rely on it |
| assumed | No source settles it, so we chose |

| Chip | Most columns x lines | Commands | Datasheet |
|---|---|---|---|
",
    );
    for chip in Chip::all() {
        body += &format!(
            "| {} | {} x {} | {} | {} |\n",
            chip.name,
            chip.sources,
            chip.gates,
            chip.commands().count(),
            chip.datasheet
        );
    }
    let chips: Vec<_> = Chip::all().collect();
    for family in chips.chunk_by(|a, b| a.is_sister_of(b)) {
        body += &family_section(family[0].maker(), family);
    }
    assert_current("docs/commands.md", "Controller commands", "sim-core/src/chip", &body);
}

/// The times of a panel that others have measured.
fn measured_times(panel: &Panel) -> String {
    let times = [
        ("full_ms", "full"),
        ("fast_ms", "fast"),
        ("partial_ms", "partial"),
        ("forced", "forced"),
        ("power_on_ms", "power on"),
        ("power_off_ms", "power off"),
    ];
    let resting = times.into_iter().filter(|(key, _)| panel.profile().basis_of(key) == FigureBasis::Measured);
    resting.map(|(_, words)| words).collect::<Vec<_>>().join(", ")
}

fn panel_row(panel: &Panel) -> String {
    let profile = panel.profile();
    let cells = [
        profile.inches.to_string(),
        if profile.datasheet.is_empty() { panel.name().into() } else { format!("**{}**", panel.name()) },
        profile.aliases.join(", "),
        format!("{} x {}", panel.width(), panel.height()),
        panel.ink().to_string(),
        panel.chip().into(),
        profile.full_refresh_in_words(),
        measured_times(panel),
        // Each starts with the size and ink, which have their own columns.
        escaped(profile.description.split_once("; ").map_or("", |(_, note)| note)),
    ];
    format!("| {} |\n", cells.join(" | "))
}

#[test]
fn the_panel_list_is_current() {
    let introduction = "\
Find your panel by its size, then by your shop's name for it or the part number on its flat cable. Shops reuse a
product's name for new glass, so trust the part number when the two disagree. Any name or alias in the table works
wherever epdsim asks for a panel. [Panels](panels.md) explains how to search, and how to add one that is missing.

The full refresh is the length of the panel's built-in waveform at 25 °C. \"Measured\" means that someone timed that
glass and published the result; this project has timed none. A name in bold takes its limits and currents from its own
datasheet, and the others borrow them from similar glass. `epdsim panels NAME` gives the basis of every figure.

\"Measured times\" lists which refreshes, and which switchings of the high voltage, have been timed. \"Forced\" stands for
[extra waveforms](panels.md#built-in-waveforms) that a driver picks by giving the chip a false temperature.

| Inches | Name | Also called | Pixels | Ink | Chip | Full refresh | Measured times | Notes |
|---|---|---|---|---|---|---|---|---|
";
    let rows: String = PanelSearch::default().panels().iter().map(panel_row).collect();
    assert_current(
        "docs/panel-list.md",
        "Built-in panels",
        "sim-core/panels",
        &format!("{introduction}{rows}"),
    );
}
