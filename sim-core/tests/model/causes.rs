//! What a finding points at, and the order in which findings are reported.

use crate::support::{Host, names, run};
use embedded_hal::digital::{InputPin, OutputPin};
use embedded_hal::spi::SpiBus;
use epdsim::internal::rules::{mend_first, threads};
use epdsim::{Finding, Frame, Golden, Panel, Rule, Severity, Shade, VirtualPanel};

/// Lines 1 to 5: a 122 x 250 Solomon panel with its window on the glass.
const SOLOMON: &str = "panel GDEY0213B74|cmd 01 F9 00 00|cmd 11 03|cmd 44 00 0F|cmd 45 00 00 F9 00";
/// A picture that is black on its first 50 lines, and a full refresh.
const PICTURE: &str = "cmd 24 00*800 FF*3200|cmd 22 F7|cmd 20|wait";
/// Lines 1 to 5: a 128 x 296 UltraChip panel, powered.
const ULTRACHIP: &str = "panel GDEW029T5D|cmd 00 1F|cmd 61 80 01 28|cmd 04|wait";

fn report(trace: &str) -> Vec<Finding> {
    let mut findings = run(trace).findings();
    mend_first(&mut findings);
    findings
}

fn words(finding: &Finding) -> String {
    format!("{} {} {}", finding.message(), finding.effect(), finding.help())
}

/// The first finding is of this rule, has this line as its likeliest cause, and says this.
#[track_caller]
fn assert_cause(trace: &str, rule: Rule, line: u64, says: &str) {
    let findings = report(trace);
    let first = findings.first().expect("there is no finding");
    assert_eq!(first.rule(), rule, "{findings:#?}");
    assert_eq!(first.related().first().and_then(|related| related.line()), Some(line), "{first}");
    assert!(words(first).contains(says), "{first}");
}

#[test]
fn a_command_sent_as_data_is_named_wherever_it_comes_to_light() {
    let unpowered = "panel GDEW029T5D|cmd 00 1F|cmd 61 80 01 28|data 04|cmd 13 FF*4736|cmd 12";
    assert_cause(unpowered, Rule::RefreshWithoutPower, 4, "04h was sent as data");
    let after_picture = format!("{SOLOMON}|cmd 24 0F*4000|data 22 F7|cmd 4E 00");
    assert_cause(&after_picture, Rule::RamOverflow, 7, "a command sent as data");
    let whole_picture = format!("{SOLOMON}|cmd 4E 00|data 24 0F*4000|cmd 22 F7|cmd 20");
    assert_cause(&whole_picture, Rule::UninitialisedRam, 7, "24h was sent as data");
    // On one line, as a live driver sends it, only the bytes tell.
    let findings = report("panel GDEY0213B74|cmd 11 03 44 00 0F");
    assert!(findings[0].message().contains("reads as 44h"), "{findings:?}");
}

#[test]
fn surplus_that_is_no_command_is_not_called_one() {
    for trace in [
        format!("{SOLOMON}|cmd 24 FF*4001"),
        format!("{ULTRACHIP}|cmd 13 00*4738"),
        format!("{SOLOMON}|cmd 11 03 44 00"),
    ] {
        let findings = report(&trace);
        assert!(!findings.is_empty() && !words(&findings[0]).contains("sent as data"), "{findings:?}");
    }
}

#[test]
fn an_address_in_the_wrong_form_is_named_with_its_command() {
    let write = "cmd 24 00*128|cmd 4E 00";
    assert_cause(
        &format!("{SOLOMON}|cmd 44 05 08|cmd 4E 28|{write}"),
        Rule::InvalidWindow,
        7,
        "4Eh takes bytes, not pixels",
    );
    assert_cause(
        &format!("{SOLOMON}|cmd 4F 00 50|{write}"),
        Rule::InvalidWindow,
        6,
        "4Fh takes the low byte first",
    );
    assert_cause(
        &format!("{SOLOMON}|cmd 44 00 79|{write}"),
        Rule::InvalidWindow,
        6,
        "44h takes bytes, not pixels",
    );
}

#[test]
fn advice_covers_both_of_two_faults() {
    // A window that is a byte and a line too large, and a counter in pixels.
    let findings = report(&format!(
        "{SOLOMON}|cmd 44 01 09|cmd 45 64 00 8C 00|cmd 4E 08|cmd 4F 64 00|cmd 24 00*320|cmd 4E 00"
    ));
    let help = findings[0].help();
    assert!(
        help.contains("exactly 8 bytes by 40 lines") && help.contains("4Eh takes bytes, not pixels"),
        "{help}"
    );
}

#[test]
fn a_missing_parameter_is_blamed_for_what_it_shifts() {
    // 01 28 are taken for the width and the height's high byte.
    let findings = report("panel GDEW029T5D|cmd 00 1F|cmd 61 01 28|cmd 04|wait|cmd 13 FF*4736|cmd 12");
    let first = &findings[0];
    assert_eq!((first.rule(), first.related()[0].line()), (Rule::GlassNotCovered, Some(3)));
    assert!(first.related()[0].message().contains("a missing parameter shifts the rest"), "{first}");
}

#[test]
fn a_setting_that_a_reset_undid_points_at_the_reset() {
    let trace = format!("{ULTRACHIP}|rst low|delay 1ms|rst high|delay 2ms|cmd 00 1F|cmd 13 FF*4736|cmd 4E");
    assert_cause(&trace, Rule::RamOverflow, 8, "61h has not been sent since a reset undid it");
}

#[test]
fn what_follows_from_a_lost_picture_is_folded_under_it() {
    let findings =
        report(&format!("{SOLOMON}|cmd 74 54|cmd 22 B1|cmd 20|cmd 24 0F*4000|wait|cmd 22 C7|cmd 20"));
    let threads = threads(&findings);
    let rules: Vec<Vec<_>> = threads
        .iter()
        .map(|thread| [thread.lead].iter().chain(&thread.followers).map(|finding| finding.rule()).collect())
        .collect();
    assert_eq!(rules, [vec![Rule::CommandWhileBusy, Rule::UninitialisedRam], vec![Rule::UnknownCommand]]);
    assert!(findings[1].message().contains("24h was lost to BUSY"), "{}", findings[1]);
}

#[test]
fn the_library_keeps_its_order_by_time() {
    let findings = run(&format!("{SOLOMON}|cmd 74 54|cmd 24 0F*4000|cmd 22 C7|cmd 20")).findings();
    assert_eq!(names(&findings), ["unknown-command", "no-waveform"]);
}

#[test]
fn repeats_tell_of_the_worst_and_keep_the_place_of_the_first() {
    let findings = report("panel GDEY0213B74|bus 25MHz|cmd 11 03|bus 40MHz|cmd 11 03|bus 30MHz|cmd 11 03");
    let [finding] = &findings[..] else { panic!("{findings:?}") };
    assert!(finding.message().contains("40 MHz"), "{finding}");
    assert_eq!((finding.count(), finding.line(), finding.related()[0].line()), (3, Some(3), Some(5)));
}

#[test]
fn losing_a_command_that_would_change_nothing_is_no_error() {
    let refreshing = format!("{SOLOMON}|cmd 24 0F*4000|cmd 22 F7|cmd 20");
    for (trace, severity) in [
        ("panel GDEY0213B74|cmd 10 01|cmd 10 01".to_string(), Severity::Warning),
        ("panel GDEY0213B74|cmd 10 01|cmd 10 01|cmd 24 00*16".to_string(), Severity::Error),
        ("panel GDEW029T5D|cmd 07 A5|cmd 02|cmd 07 A5".to_string(), Severity::Warning),
        (format!("{ULTRACHIP}|cmd 13 FF*4736|cmd 12|cmd 12"), Severity::Warning),
        (format!("{ULTRACHIP}|cmd 13 FF*4736|cmd 12|cmd 91"), Severity::Error),
        (format!("{refreshing}|cmd 22 F7|cmd 20"), Severity::Warning),
        (format!("{refreshing}|cmd 22 FF|cmd 20"), Severity::Error),
        (format!("{refreshing}|cmd 11 03|cmd 24 0F*4000"), Severity::Warning),
        (format!("{refreshing}|cmd 11 03|cmd 24 0F*3999 0E"), Severity::Error),
        (format!("{refreshing}|cmd 12"), Severity::Error),
    ] {
        let findings = report(&trace);
        assert_eq!(
            findings.iter().map(Finding::severity).collect::<Vec<_>>(),
            [severity],
            "{trace}\n{findings:#?}"
        );
    }
}

#[test]
fn each_pin_that_keeps_the_chip_deaf_is_named() {
    for (trace, pin) in [
        ("cs high|cmd 24 FF*100", "chip select (CS) was high"),
        ("rst low|cmd 24 FF*100", "the reset pin was low"),
        ("data 24 FF*100", "D/C is stuck high"),
        (&format!("cmd 24|{}", "cmd FF|".repeat(64)), "D/C is stuck low"),
        ("rst low|data 24|rst high|data FF*100", "those two are swapped"),
        (
            &["11", "44", "24"].map(|opcode| format!("cs low|cmd {opcode}|cs high|data 00*30|")).concat(),
            "CS and D/C",
        ),
    ] {
        let findings = report(&format!("panel GDEY0213B74|{trace}"));
        assert!(
            findings[0].rule() == Rule::NotSelected && findings[0].message().contains(pin),
            "{findings:#?}"
        );
    }
    assert_eq!(names(&report("panel GDEY0213B74|cs high|cmd 24 FF*62")), [""; 0]);
}

#[test]
fn a_live_driver_that_never_selects_its_panel_is_told() {
    let panel = VirtualPanel::new(Panel::GDEY0213B74);
    let (mut bus, mut dc, mut select) = (panel.spi_bus(), panel.dc(), panel.cs());
    select.set_high().unwrap();
    // With D/C at rest this may be an SD card's traffic.
    dc.set_high().unwrap();
    bus.write(&[0xFF; 512]).unwrap();
    assert_eq!(panel.findings(), []);
    dc.set_low().unwrap();
    bus.write(&[0x20]).unwrap();
    assert_eq!(names(&panel.findings()), ["not-selected"]);
    assert_eq!(names(&run(&panel.trace().unwrap()).findings()), ["not-selected"]);
}

#[test]
fn a_live_wait_loop_of_the_wrong_polarity_is_told() {
    let panel = VirtualPanel::new(Panel::GDEW029T5D);
    let mut busy = panel.busy();
    panel.send(0x04, &[]);
    let loop_line = line!() + 1;
    while busy.is_high().unwrap() {}
    panel.send(0x00, &[0x1F]);
    let first = &panel.findings()[0];
    assert_eq!(
        (first.rule(), first.location().map(|place| place.line())),
        (Rule::BusyPolarity, Some(loop_line))
    );
    assert!(first.related()[0].location().is_some(), "{first}");
}

#[test]
fn what_is_said_of_the_end_of_a_run_goes_when_it_goes_on() {
    let panel = VirtualPanel::new(Panel::GDEY0213B74);
    panel.send(0x24, &[0x01; 6512]);
    assert_eq!(names(&panel.findings()), ["never-shown"]);
    panel.send(0x22, &[0xF7]);
    panel.send(0x20, &[]);
    assert_eq!(names(&panel.findings()), ["mostly-black"]);
    panel.wait();
    panel.send(0x24, &[0xFF; 6512]);
    panel.send(0x20, &[]);
    assert_eq!(panel.findings(), []);
}

#[test]
fn the_net_says_how_a_picture_differs_and_which_register_did_it() {
    let rule = Rule::PictureNotAsSent;
    assert_cause(&format!("{SOLOMON}|cmd 4F 30 00|{PICTURE}"), rule, 6, "shifted");
    assert_cause(
        &format!("{SOLOMON}|cmd 21 08 80|cmd 24 00*1600 FF*2400|cmd 22 F7|cmd 20"),
        rule,
        6,
        "inverted",
    );
    let interlaced = "panel GDEY029T94|cmd 01 27 01 02|cmd 24 00*1100 FF*5412|cmd 22 F7|cmd 20";
    assert_cause(interlaced, rule, 2, "01h is 27 01 02");
    let cropped = format!("{ULTRACHIP}|cmd 13 00*800 FF*3936|cmd 91|cmd 90 00 7F 00 00 00 0F 01|cmd 12");
    assert_cause(&cropped, rule, 8, "cropped");
    let old_plane = format!("{ULTRACHIP}|cmd 10 00*800 FF*3936|cmd 13 FF*4736|cmd 12");
    assert_cause(&old_plane, rule, 6, "write the picture to DTM2 (13h)");
    // There it is in its right place, once the glass shows it.
    let clearing =
        format!("{ULTRACHIP}|cmd 13 00*800 FF*3936|cmd 12|wait|cmd 10 00*800 FF*3936|cmd 13 FF*4736|cmd 12");
    assert_eq!(names(&report(&clearing)), [""; 0]);
    // Inverting a buffer that is mostly zeros is a way to draw on white.
    assert_eq!(
        names(&report(&format!("{SOLOMON}|cmd 21 08 80|cmd 24 FF*800 00*3200|cmd 22 F7|cmd 20"))),
        [""; 0]
    );
}

#[test]
fn one_unwritten_line_at_the_edge_is_no_error() {
    let severity = |bytes| {
        let findings = report(&format!("{SOLOMON}|cmd 24 FF*{bytes}|cmd 22 F7|cmd 20"));
        findings.iter().find(|finding| finding.rule() == Rule::UninitialisedRam).map(Finding::severity)
    };
    assert_eq!([4000, 3984, 3968].map(severity), [None, Some(Severity::Warning), Some(Severity::Error)]);
}

#[test]
fn one_line_lost_to_a_window_past_ram_is_no_error() {
    // The write starts on the last line of RAM, and its second line is for line 296, which does not exist.
    let severity = |bytes| {
        let window = "panel GDEY029T94|cmd 44 00 0F|cmd 45 00 00 28 01|cmd 4F 27 01";
        let findings = report(&format!("{window}|cmd 24 FF*{bytes}|cmd 22 F7|cmd 20"));
        findings.iter().find(|finding| finding.rule() == Rule::UninitialisedRam).map(Finding::severity)
    };
    let lines = [297, 296, 295];
    assert_eq!(
        lines.map(|lines| severity(16 * lines)),
        [None, Some(Severity::Warning), Some(Severity::Error)]
    );
}

#[test]
fn a_fill_that_made_the_old_plane_stale_is_named_and_not_the_write_before_it() {
    for fill in ["cmd 46 F7|wait", "cmd 26 FF*4000"] {
        let clearing = format!("{fill}|cmd 24 FF*4000|cmd 22 FF|cmd 20");
        let trace = format!("{SOLOMON}|cmd 26 00*800 FF*3200|{PICTURE}|{clearing}");
        assert_cause(&trace, Rule::StaleOldImage, 11, "were skipped");
    }
}

#[test]
fn clearing_part_of_the_other_plane_is_not_a_picture() {
    let trace = format!("{SOLOMON}|cmd 46 F7|wait|cmd 24 FF*4000|cmd 26 00*3200|cmd 22 F7|cmd 20");
    assert!(report(&trace).iter().all(|finding| finding.rule() != Rule::PictureNotAsSent));
}

#[test]
fn black_that_fades_over_many_partial_refreshes_is_not_blamed_on_the_old_plane() {
    let partials = format!("cmd 22 FF|{}", "cmd 20|wait|".repeat(1000));
    let ended = run(&format!("{SOLOMON}|cmd 26 00*800 FF*3200|{PICTURE}|{partials}"));
    assert_eq!(Frame::of(&ended.glass()).count(Shade::Black), 0, "the run is too short to show the fading");
    assert!(ended.findings().iter().all(|finding| finding.severity() != Severity::Error));
}

#[test]
fn a_picture_is_shifted_by_the_write_that_left_the_counter() {
    let findings =
        report(&format!("{SOLOMON}|cmd 4E 00|cmd 4F 00 00|cmd 24 FF*4160|cmd 22 F7|cmd 20|wait|{PICTURE}"));
    let shifted = findings.iter().find(|finding| finding.rule() == Rule::PictureNotAsSent);
    let shifted = shifted.expect("the shift is not noticed");
    assert_eq!(shifted.related()[0].line(), Some(8), "{shifted}");
}

#[test]
fn an_older_chips_tables_are_not_taken_for_the_other_family() {
    let tables: Vec<_> = (0x20..=0x27).map(|opcode| format!("cmd {opcode:02X} 0A*15")).collect();
    let findings = report(&format!("{ULTRACHIP}|cmd 06 17 17 17|cmd 50 97|cmd 82 12|{}", tables.join("|")));
    assert!(findings.iter().all(|finding| finding.rule() != Rule::WrongController), "{findings:#?}");
}

#[test]
fn a_window_left_set_is_named_whatever_else_was_put_back() {
    let partial = format!("{SOLOMON}|cmd 44 02 09|cmd 45 64 00 8B 00|cmd 4E 02|cmd 4F 64 00|cmd 24 00*320");
    for put_back in ["cmd 4E 00|cmd 4F 00 00", "cmd 45 00 00 F9 00|cmd 4F 00 00"] {
        assert_cause(&format!("{partial}|{put_back}|cmd 24 0F*4000"), Rule::WindowLeftSet, 6, "44h and 45h");
    }
}

#[test]
fn two_reversals_cancel() {
    let lines_down = "cmd 11 01|cmd 44 00 18|cmd 45 C7 00 00 00|cmd 4F C7 00|cmd 24 3F*5000|cmd 22 F7|cmd 20";
    assert_cause(
        &format!("panel GDEY0154D67|cmd 01 C7 00 00|{lines_down}"),
        Rule::PictureMirrored,
        3,
        "11h counts lines down",
    );
    assert_eq!(names(&report(&format!("panel GDEY0154D67|cmd 01 C7 00 01|{lines_down}"))), [""; 0]);
}

#[test]
fn a_failed_comparison_with_a_stored_picture_says_how_it_differs() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("mark.png");
    let mark = |left: u32| {
        Frame::from_shades(32, 32, |x, y| {
            if (left..left + 4).contains(&x) && (3..9).contains(&y) { Shade::Black } else { Shade::White }
        })
    };
    mark(2).save_png(&path).unwrap();
    let error = Golden::new(&path).check(&mark(10)).unwrap_err().to_string();
    assert!(error.contains("it is shifted: the picture is moved 8 pixels right"), "{error}");
}

#[test]
fn each_byte_of_ram_knows_the_write_that_put_it_there() {
    // Words take 2 µs: the first 24h begins after the 14 of the set-up, and the second 4001 later.
    let simulator = run(&format!("{SOLOMON}|cmd 24 FF*4000|cmd 24 00*16"));
    let written_at = |address| simulator.ram_written_at(0, address).map(|time| time.0 / 1000);
    assert_eq!([written_at(0), written_at(22), written_at(16)], [Some(28 + 8002), Some(28), None]);
    // Far more writes than there are tags: the last is still known, and none is given to the wrong write.
    let simulator = run(&format!("{SOLOMON}|{}", "cmd 24 00|".repeat(1000)));
    for n in 0..1000 {
        let time = simulator.ram_written_at(0, n / 16 * 22 + n % 16).map(|time| time.0 / 1000);
        assert!(time == Some(28 + 4 * n as u64) || (time.is_none() && n < 900), "byte {n}: {time:?}");
    }
}

#[test]
fn a_finding_cites_the_datasheet_of_its_own_chip() {
    for panel in Panel::all() {
        let findings = run(&format!("panel {}|bus 60MHz|cmd 00", panel.name())).findings();
        let finding = findings.iter().find(|finding| finding.rule() == Rule::SpiTooFast).unwrap();
        let part = panel.profile().chip.datasheet.to_string().to_uppercase();
        let cited = finding.reference().to_uppercase();
        let is_own =
            |word: &str| word.len() > 5 && word.chars().any(|c| c.is_ascii_digit()) && part.contains(word);
        assert!(cited.split([' ', '\'']).any(is_own), "{}: {cited}", panel.chip());
    }
}
