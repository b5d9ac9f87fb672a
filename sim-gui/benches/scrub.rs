//! What scrubbing costs: a view of the glass, and a seek. `docs/benchmarks.md` has the method.

use embedded_graphics::{pixelcolor::BinaryColor, prelude::*};
use epdsim::internal::base::Nanos;
use epdsim::internal::simulator::Simulator;
use epdsim::{Panel, VirtualPanel};
use epdsim_driver::{Display, Frame, Mode, Wiring, panels};
use epdsim_gui::internal::{Control, Layer, Run, Session, Source, image, simulate};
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
fn run_of(panel: Panel, refreshes: usize, ambient_c: f64) -> Run {
    let (spec, mut random) = (panels::named(panel.name()).unwrap(), Random(1));
    let picture = |_| {
        let mut frame =
            Frame::<BinaryColor, _>::new(spec, vec![0; spec.frame_bytes::<BinaryColor>()]).unwrap();
        let pixels = std::iter::repeat_with(|| BinaryColor::from(random.next() & 256 == 0));
        let Ok(()) = frame.fill_contiguous(&frame.bounding_box(), pixels);
        frame
    };
    let pictures: Vec<_> = (0..61).map(picture).collect();
    let live = VirtualPanel::builder(panel.clone()).ambient(ambient_c).keep_history().build();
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
    let (run, mut random) = (run_of(Panel::GDEW042T2, refreshes, ambient_c), Random(2));
    let (last, mut session) =
        (run.index.refreshes[refreshes - 1].play.clone(), Session::new(Source::Pipe, run));
    session.seek(last.end);
    let (states, finished) =
        (session.simulator().glass().states.len(), Layer::Ink.frame(&session, None).to_rgb());
    println!(
        "a view of 400 x 300 during refresh {refreshes} at {ambient_c} C, which leaves {states} pixel states"
    );
    for layer in Layer::ALL {
        let instant = || last.start + Nanos(random.next() % (last.end - last.start).0);
        let view = |time| {
            session.seek(time);
            millis(|| image(&layer.frame(&session, None)))
        };
        println!("  {layer:?}: {}", spread(instant, view));
    }
    let floor = spread(|| (), |()| millis(|| egui::ColorImage::from_rgb([400, 300], &finished)));
    println!("  baseline, a finished picture: {floor}");
}

/// Beside playing the trace from its start, which must reach the same glass.
fn seeks(panel: Panel) {
    let (run, mut random) = (run_of(panel.clone(), 10_000, 25.0), Random(3));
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
        // Far below any panel's rating: the most states that we have found a run of this driver to keep.
        views(440, -40.0);
        seeks(Panel::GDEY0213B74);
        seeks(Panel::GDEW042T2);
    }
}
