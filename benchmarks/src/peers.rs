//! Races with embedded-graphics-simulator and embedded-hal-mock.

use crate::host::Host;
use crate::{in_own_process, pictures};
use embedded_graphics::image::{Image, ImageRaw};
use embedded_graphics::pixelcolor::BinaryColor;
use embedded_graphics::prelude::*;
use embedded_graphics_simulator::{OutputSettings, SimulatorDisplay};
use embedded_hal::spi::SpiDevice;
use embedded_hal_mock::eh1::spi::{Mock, Transaction};
use epdsim::Panel;
use std::hint::black_box;
use std::time::Instant;

/// 122 x 250, 400 x 300, 800 x 480 and 960 x 680.
const PANELS: [&str; 4] = ["GDEY0213B74", "GDEW042T2", "GDEY075T7", "GDEM133T91"];
const PICTURES: [&str; 2] = ["noise", "mostly-white"];
/// Each race is run in so many processes, and the least favourable is reported.
const RUNS: usize = if cfg!(debug_assertions) { 1 } else { 5 };
const TURNS: usize = if cfg!(debug_assertions) { 11 } else { 201 };

/// Times two jobs in turn, so that both meet the same machine, and prints their medians in milliseconds.
fn race<A, B>(ours: impl Fn() -> A, peer: impl Fn() -> B) {
    fn time<T>(job: &impl Fn() -> T) -> f64 {
        let start = Instant::now();
        black_box(job());
        start.elapsed().as_secs_f64() * 1e3
    }
    let (ours, peer): (Vec<_>, Vec<_>) = (0..TURNS).map(|_| (time(&ours), time(&peer))).unzip();
    for mut times in [ours, peer] {
        times.sort_by(f64::total_cmp);
        println!("{}", times[TURNS / 2]);
    }
}

pub fn frame_job(name: &str, picture: &str) {
    let model = Panel::named(name).expect("a built-in panel");
    let size = Size::new(model.width(), model.height());
    let stride = size.width.div_ceil(8) as usize;
    let picture = match picture {
        "noise" => pictures::noise(&mut 1, stride * size.height as usize),
        _ => pictures::mostly_white(stride, size.height as usize),
    };
    let show = || {
        let mut host = Host::new(name);
        host.show(&picture);
        host.panel
    };
    let peer = || {
        let mut display = SimulatorDisplay::<BinaryColor>::new(size);
        let raw = ImageRaw::<BinaryColor>::new(&picture, size.width);
        let Ok(()) = Image::new(&raw, Point::zero()).draw(&mut display);
        display.to_rgb_output_image(&OutputSettings::default())
    };
    race(|| show().frame().to_rgb(), peer);
    // Both sides must end with the same picture, or the race meant nothing.
    let panel = show();
    panel.assert_no_errors();
    assert!(panel.frame().flat().to_rgb() == peer().as_image_buffer().into_raw());
}

/// The mock's script is either kept to the end or dropped at once. The second way leaves thousands of small freed
/// blocks, which the C library then sorts in our time, at our first large allocation.
pub fn bytes_job(keeps_script: bool) {
    let bytes = pictures::noise(&mut 1, 4000);
    let ours = || {
        let mut host = Host::new(PANELS[0]);
        host.set_window();
        host.send_in_pieces(0x24, &bytes, 1);
        // Asking the time makes the panel take in every byte that it has gathered.
        host.panel.elapsed()
    };
    let peer = || {
        let write = |&byte| {
            [Transaction::transaction_start(), Transaction::write(byte), Transaction::transaction_end()]
        };
        let script: Vec<_> = bytes.iter().flat_map(write).collect();
        let mut spi = Mock::new(&script);
        let kept = keeps_script.then_some(script);
        bytes.iter().for_each(|&byte| spi.write(&[byte]).unwrap());
        spi.done();
        drop(spi);
        drop(kept);
    };
    race(ours, peer);
}

/// Prints the least favourable of several runs of a job, and gives our time in it.
fn report_job(title: &str, job: &[&str]) -> f64 {
    let ratio = |times: &Vec<f64>| times[1] / times[0];
    let mut runs: Vec<_> = (0..RUNS).map(|_| in_own_process(job)).collect();
    runs.sort_by(|a, b| ratio(a).total_cmp(&ratio(b)));
    let (worst, best) = (&runs[0], &runs[RUNS - 1]);
    println!(
        "{title}: {:.3} ms, peer {:.3} ms, {:.1}x as fast (at best {:.1}x)",
        worst[0],
        worst[1],
        ratio(worst),
        ratio(best)
    );
    worst[0]
}

pub fn report() {
    for name in PANELS {
        let model = Panel::named(name).expect("a built-in panel");
        for picture in PICTURES {
            let title = format!("{} x {}, {picture}", model.width(), model.height());
            let ours_ms = report_job(&title, &["frame", name, picture]);
            println!("    {:.2} ns a pixel", ours_ms * 1e6 / f64::from(model.width() * model.height()));
        }
    }
    for script in ["kept", "dropped"] {
        report_job(&format!("4000 one-byte writes, script {script}"), &["bytes", script]);
    }
    println!("960 x 680 peaks at {:.1} MiB", in_own_process(&["memory", PANELS[3]])[0]);
}
