//! Runs, seeking and demos, against a simulator that is simply played from the start.

use crate::desk::*;
use epdsim::internal::base::Nanos;
use epdsim::internal::bus::{Event, Origin, Recording};
use epdsim::internal::film::View;
use epdsim::internal::formats::{Input, InputOptions};
use epdsim::internal::simulator::Simulator;
use epdsim::{Panel, Severity, Shade};
use epdsim_gui::internal::{Control, DEMOS, Run, Seeker, simulate, words};

fn recording(trace: &str) -> Recording {
    let input = Input::from_bytes("", trace.into(), &InputOptions::default()).unwrap();
    let mut recording = Recording::new(input.header().clone());
    let mut keep = |event: Event<'_>, line: Option<u64>| {
        recording.push(event, line.into());
        Ok(())
    };
    input.play(&mut keep).unwrap();
    recording
}

fn run(trace: &str) -> Run {
    simulate(&recording(trace), Panel::GDEY0213B74, None, &Control::default()).unwrap()
}

fn state(simulator: &Simulator) -> impl PartialEq + use<> {
    let ram = simulator.ram().each_ref().map(|plane| plane.bytes.to_vec());
    (simulator.now(), simulator.glass(), ram, simulator.registers().clone(), simulator.is_busy())
}

#[test]
fn seeking_in_any_order_gives_what_playing_from_the_start_gives() {
    let update = |n: usize| {
        [&ram("24", 1 + n * 37 % 240), "cmd 22 FF\ncmd 20\ndelay 170ms\nwait\ndelay 2s\n"].concat()
    };
    let run = run(&[PANEL, &traffic(10), &(0..250).map(update).collect::<String>()].concat());
    assert!(run.checkpoints.len() > 2);
    let (mut plain, mut wanted) =
        (Simulator::new(Panel::GDEY0213B74, &run.recording.header).unwrap(), Vec::new());
    for (n, (event, origin)) in run.recording.events().enumerate() {
        // Inside a pause, and inside a run of data, as well as between events.
        let part = match event {
            Event::Delay(time) => Event::Delay(Nanos(time.0 / 3)),
            Event::Data(bytes) => Event::Data(&bytes[..bytes.len() / 2]),
            whole => whole,
        };
        if n % 103 == 102 {
            let mut ahead = plain.clone();
            ahead.feed(part, origin).unwrap();
            wanted.push(ahead);
        }
        plain.feed(event, origin).unwrap();
    }
    let mut seeker = Seeker::new(&run);
    for n in (0..wanted.len()).flat_map(|n| [n, n * 7 % wanted.len()]) {
        seeker.seek(&run, wanted[n].now());
        assert!(state(seeker.simulator()) == state(&wanted[n]), "at {}", wanted[n].now());
    }
}

#[test]
fn a_run_that_is_looked_at_as_it_grows_ends_as_one_that_is_read_whole() {
    let trace =
        [&two_bars(), "rst low\ndelay 10ms\nrst high\ncmd 20\ndelay 100ms\nrst low\ndelay 5s\n"].concat();
    let (recording, whole) = (recording(&trace), run(&trace));
    let mut grown = Run::new(Panel::GDEY0213B74, recording.header.clone()).unwrap();
    let mut seeker = Seeker::new(&grown);
    for (event, origin) in recording.events() {
        grown.feed(event, origin).unwrap();
        grown.settle(true);
        seeker.seek(&grown, grown.end);
    }
    grown.settle(false);
    let summary = |run: &Run| format!("{:?}", (&run.index, &run.axis, &run.findings, run.end, run.energy_mj));
    assert_eq!(summary(&grown), summary(&whole));
    let mut fresh = Seeker::new(&whole);
    fresh.seek(&whole, whole.end);
    assert!(state(seeker.simulator()) == state(fresh.simulator()));
}

#[test]
fn a_refresh_that_is_still_running_at_the_end_is_played_out() {
    let mut run = run(&[PANEL, SETUP, &ram("24", 10), "cmd 22 F7\n"].concat());
    run.feed(Event::Command(0x20), Origin::Unknown).unwrap();
    run.settle(false);
    let mut seeker = Seeker::new(&run);
    seeker.seek(&run, run.end);
    assert_eq!(seeker.simulator().view(View::Flat).count(Shade::Black), 1220);
}

#[test]
fn words_have_their_bits_in_order_and_a_ninth_on_three_wires() {
    let bits = |bus: &str| {
        let run = run(&format!("bus {bus} 1MHz\ncmd 44 A5 0F\n"));
        let text = |bit: Option<bool>| if bit.unwrap() { '1' } else { '0' };
        let shown = words(&run, Nanos(10_000)..Nanos::secs(1));
        shown
            .map(|word| {
                format!(
                    "{} {};",
                    word.start.0,
                    word.cycles().map(|cycle| text(cycle.bit)).collect::<String>()
                )
            })
            .collect::<String>()
    };
    assert_eq!(bits("4-wire"), "8000 10100101;16000 00001111;");
    assert_eq!(bits("3-wire"), "9000 110100101;18000 100001111;");
}

#[test]
fn each_working_demo_breaks_no_rule_on_any_panel_and_each_broken_one_breaks_its_own() {
    for demo in &DEMOS {
        let panels: Vec<_> = Panel::all().filter(|panel| demo.runs_on(panel)).collect();
        assert!(!panels.is_empty());
        for panel in panels {
            let ran = demo.run(Some(&panel)).unwrap();
            // The window shows a replay, which must not differ.
            let replay =
                simulate(&ran.recording().unwrap(), panel.clone(), None, &Control::default()).unwrap();
            let faults = replay.findings.iter().filter(|finding| finding.severity() > Severity::Note);
            let rules: Vec<_> = faults.map(|finding| finding.rule()).collect();
            assert_eq!(rules, demo.breaks.as_slice(), "{} on {}", demo.name, panel.name());
            let mut seeker = Seeker::new(&replay);
            seeker.seek(&replay, replay.end);
            assert!(seeker.simulator().view(View::Ink).to_rgb() == ran.frame().to_rgb());
        }
    }
}
