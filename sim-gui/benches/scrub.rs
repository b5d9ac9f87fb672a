//! What scrubbing costs: a view of the glass, and a seek. `docs/benchmarks.md` has the method.

use embedded_graphics::{pixelcolor::BinaryColor, prelude::*};
use epdsim::internal::base::Nanos;
use epdsim::internal::bus::{Event, Origin, Recording};
use epdsim::internal::simulator::Simulator;
use epdsim::{Panel, VirtualPanel};
use epdsim_driver::{Display, Frame, Mode, Wiring, panels};
use epdsim_gui::internal::{Control, Layer, Run, Session, Source, WritePath, image, simulate};
use std::hint::black_box;
use std::time::Instant;

/// Xorshift64.
struct Random(u64);

impl Random {
    fn next(&mut self) -> u64 {
        self.0 ^= self.0 << 13;
        self.0 ^= self.0 >> 7;
        self.0 ^= self.0 << 17;
        self.0
    }
}

/// Our driver's full refresh, then partial ones. Their pixels are random.
fn run_of(panel: Panel, refreshes: usize) -> Run {
    let (spec, mut random) = (panels::named(panel.name()).unwrap(), Random(1));
    let picture = |_| {
        let mut frame =
            Frame::<BinaryColor, _>::new(spec, vec![0; spec.frame_bytes::<BinaryColor>()]).unwrap();
        let pixels = std::iter::repeat_with(|| BinaryColor::from(random.next() & 256 == 0));
        let Ok(()) = frame.fill_contiguous(&frame.bounding_box(), pixels);
        frame
    };
    let pictures: Vec<_> = (0..61).map(picture).collect();
    let live = VirtualPanel::builder(panel.clone()).keep_history().build();
    let (spi, dc, rst, busy, delay) = (live.spi(), live.dc(), live.rst(), live.busy(), live.delay());
    let mut display = Display::new(spec, Wiring { spi, dc, rst, busy, delay });
    for n in 0..refreshes {
        let mode = if n == 0 { Mode::Full } else { Mode::Partial };
        display.refresh(mode, &pictures[random.next() as usize % pictures.len()]).unwrap();
    }
    let run = simulate(&live.recording().unwrap(), panel, None, &Control::default()).unwrap();
    assert_eq!(run.index.refreshes.len(), refreshes);
    run
}

/// The same on 800 x 480 glass. The chip is an SSD1677, whose RAM of 960 x 688 is the largest to draw.
fn large_run_of(refreshes: usize, ambient_c: f64) -> Run {
    const FULL: u8 = 0xF7;
    const PARTIAL: u8 = 0xFC;
    let (panel, mut random) = (Panel::named("GDEQ0426T82").unwrap(), Random(1));
    let mut picture = || (0..800 / 8 * 480).map(|_| (random.next() >> 8) as u8).collect::<Vec<_>>();
    let mut recording = Recording::default();
    let mut send = |opcode: u8, data: &[u8]| {
        for event in [Event::Command(opcode), Event::Data(data), Event::Wait(None)] {
            recording.push(event, Origin::Unknown);
        }
    };
    // 480 gate lines, and a window of the whole glass.
    send(0x01, &[0xDF, 0x01, 0x02]);
    send(0x44, &[0x00, 0x00, 0x1F, 0x03]);
    send(0x45, &[0x00, 0x00, 0xDF, 0x01]);
    let mut shown = picture();
    for n in 0..refreshes {
        send(0x26, &shown);
        shown = picture();
        send(0x24, &shown);
        send(0x22, &[if n == 0 { FULL } else { PARTIAL }]);
        send(0x20, &[]);
    }
    let run = simulate(&recording, panel, Some(ambient_c), &Control::default()).unwrap();
    assert_eq!(run.index.refreshes.len(), refreshes);
    run
}

fn millis<T>(work: impl FnOnce() -> T) -> f64 {
    let start = Instant::now();
    black_box(work());
    start.elapsed().as_secs_f64() * 1e3
}

/// Times each of 200 cases three times, and keeps the best, so that the worst is the code's and not the machine's.
fn spread<C: Copy>(mut case: impl FnMut() -> C, mut time: impl FnMut(C) -> f64) -> String {
    let best = |case| [case; 3].map(&mut time).into_iter().fold(f64::MAX, f64::min);
    let mut times: Vec<_> = std::iter::repeat_with(&mut case).take(200).map(best).collect();
    times.sort_by(f64::total_cmp);
    format!("median {:.2} ms, worst {:.2} ms", times[100], times[199])
}

/// Beside the least that any view must do: handing a finished picture to egui.
fn views(refreshes: usize, ambient_c: f64) {
    let (run, mut random) = (large_run_of(refreshes, ambient_c), Random(2));
    let (last, mut session) =
        (run.index.refreshes[refreshes - 1].play.clone(), Session::new(Source::Pipe, run));
    session.seek(last.end);
    let (states, finished) =
        (session.simulator().glass().states.len(), Layer::Ink.frame(&session, None).to_rgb());
    println!(
        "a view of 800 x 480 during refresh {refreshes} at {ambient_c} C, which leaves {states} pixel states"
    );
    for layer in Layer::ALL {
        let instant = || last.start + Nanos(random.next() % (last.end - last.start).0);
        let view = |time| {
            session.seek(time);
            millis(|| image(&layer.frame(&session, None)))
        };
        println!("  {layer:?}: {}", spread(instant, view));
    }
    let floor = spread(|| (), |()| millis(|| egui::ColorImage::from_rgb([800, 480], &finished)));
    println!("  baseline, a finished picture: {floor}");
}

/// A RAM view follows each write once, byte by byte, and then only draws its path.
fn write_path() {
    let run = large_run_of(1, 25.0);
    let end = run.index.commands.iter().find(|command| command.opcode == Some(0x24)).unwrap().end;
    let follow = |()| millis(|| WritePath::follow(&mut None, &run, 0, 0, end));
    println!("following a write of 48000 bytes, once: {}", spread(|| (), follow));
    let mut path = None;
    WritePath::follow(&mut path, &run, 0, 0, end);
    let path = path.unwrap();
    assert_eq!(path.strokes(end).len(), 480);
    println!("  its path, on each frame: {}", spread(|| (), |()| millis(|| path.strokes(end))));
}

/// Beside playing the trace from its start, which must reach the same glass.
fn seeks(panel: Panel) {
    let (run, mut random) = (run_of(panel.clone(), 10_000), Random(3));
    let (end, mut session) = (run.end, Session::new(Source::Pipe, run));
    let seek = |[from, to]: [Nanos; 2]| {
        session.seek(from);
        millis(|| session.seek(to))
    };
    let times = spread(|| [(); 2].map(|()| Nanos(random.next() % end.0)), seek);
    println!("a seek in 10000 refreshes of {} x {}: {times}", panel.width(), panel.height());

    let (recording, half) = (session.run.recording.clone(), session.run.recording.len() / 2);
    let mut plain = Simulator::new(panel, &recording.header).unwrap();
    let replay =
        millis(|| recording.events().take(half).for_each(|(event, at)| plain.feed(event, at).unwrap()));
    session.seek(plain.now());
    assert!(Layer::Ink.frame(&session, None).to_rgb() == plain.view(Layer::Ink.view()).to_rgb());
    println!("  baseline, replaying to the middle: {replay:.0} ms");
}

fn main() {
    // `cargo test --all-targets` runs this too, unoptimised and without the flag.
    if std::env::args().any(|argument| argument == "--bench") {
        views(1, 25.0);
        // In the cold the ink falls short, so pixels keep more of their past and share fewer states.
        views(200, -15.0);
        // Far below any panel's rating, for more states still.
        views(440, -40.0);
        write_path();
        seeks(Panel::GDEY0213B74);
        seeks(Panel::GDEW042T2);
    }
}
