//! epdsim beside the fakes that it replaces, with every rule on. `docs/benchmarks.md` has the method.

use embedded_graphics::image::{Image, ImageRaw};
use embedded_graphics::pixelcolor::BinaryColor;
use embedded_graphics::prelude::*;
use embedded_graphics_simulator::{OutputSettings, SimulatorDisplay};
use embedded_hal::digital::{InputPin, OutputPin};
use embedded_hal::spi::SpiDevice;
use embedded_hal_mock::eh1::spi::{Mock, Transaction};
use epdsim::internal::bus::Level;
use epdsim::{Panel, VirtualPanel};
use std::hint::black_box;
use std::time::{Duration, Instant};

/// Bytes that do not compress or repeat (xorshift64).
fn noise(state: &mut u64, len: usize) -> Vec<u8> {
    let mut next = || {
        *state ^= *state << 13;
        *state ^= *state >> 7;
        *state ^= *state << 17;
        state.to_le_bytes()
    };
    std::iter::repeat_with(&mut next).flatten().take(len).collect()
}

/// Sends each command, and waits for BUSY after it.
fn send(panel: &VirtualPanel, commands: &[(u8, &[u8])]) {
    let (mut spi, mut dc, mut busy) = (panel.spi(), panel.dc(), panel.busy());
    let busy_is_high = panel.panel().profile().chip.busy_level() == Level::High;
    for (opcode, data) in commands {
        dc.set_low().unwrap();
        spi.write(&[*opcode]).unwrap();
        dc.set_high().unwrap();
        spi.write(data).unwrap();
        while busy.is_high().unwrap() == busy_is_high {}
    }
}

fn small_panel(picture: &[u8]) -> VirtualPanel {
    let panel = VirtualPanel::new(Panel::GDEY0213B74);
    send(&panel, &[(0x12, &[]), (0x01, &[0xF9, 0, 0]), (0x44, &[0, 15]), (0x45, &[0, 0, 0xF9, 0])]);
    send(&panel, &[(0x24, picture), (0x26, picture), (0x22, &[0xF7]), (0x20, &[])]);
    panel
}

fn large_panel(picture: &[u8]) -> VirtualPanel {
    let panel = VirtualPanel::new(Panel::GDEW042T2);
    send(&panel, &[(0x04, &[]), (0x00, &[0x1F]), (0x10, picture), (0x13, picture), (0x12, &[]), (0x02, &[])]);
    panel
}

/// The glass fills the chip's RAM, so the reset values are all the set-up that it needs.
fn largest_panel(picture: &[u8]) -> VirtualPanel {
    let panel = VirtualPanel::new(Panel::GDEM133T91);
    send(&panel, &[(0x12, &[]), (0x24, picture), (0x26, picture), (0x22, &[0xF7]), (0x20, &[])]);
    panel
}

/// Times two jobs in turn, so that both meet the same machine, and gives their medians in milliseconds.
fn race<A, B>(ours: impl Fn() -> A, peer: impl Fn() -> B) -> [f64; 2] {
    fn time<T>(job: &impl Fn() -> T) -> Duration {
        let start = Instant::now();
        black_box(job());
        start.elapsed()
    }
    let rounds = if cfg!(debug_assertions) { 31 } else { 501 };
    let (mut ours, mut peer): (Vec<_>, Vec<_>) = (0..rounds).map(|_| (time(&ours), time(&peer))).unzip();
    [&mut ours, &mut peer].map(|times| times.select_nth_unstable(rounds / 2).1.as_secs_f64() * 1e3)
}

fn compare<A, B>(work: &str, ours: impl Fn() -> A, peer: impl Fn() -> B) {
    let [ours, peer] = race(ours, peer);
    println!("{work}: {ours:.3} ms, peer {peer:.3} ms, {:.1}x as fast", peer / ours);
}

fn refresh_and_picture(width: u32, height: u32, show: fn(&[u8]) -> VirtualPanel) {
    let picture = noise(&mut 1, (width.div_ceil(8) * height) as usize);
    let peer = || {
        let mut display = SimulatorDisplay::<BinaryColor>::new(Size::new(width, height));
        let Ok(()) =
            Image::new(&ImageRaw::<BinaryColor>::new(&picture, width), Point::zero()).draw(&mut display);
        display.to_rgb_output_image(&OutputSettings::default())
    };
    // Both sides must end with the same picture, or the race means nothing.
    let panel = show(&picture);
    panel.assert_no_errors();
    assert!(panel.frame().flat().to_rgb() == peer().as_image_buffer().into_raw());
    compare(&format!("{width} x {height}, refresh to RGB"), || show(&picture).frame().to_rgb(), peer);
}

const LARGEST_PIXELS: usize = 960 * 680;
const LARGE_PIXELS: usize = 400 * 300;

/// The largest glass beside 400 x 300, for each pixel.
fn time_a_pixel() {
    let largest_picture = noise(&mut 1, LARGEST_PIXELS / 8);
    let large_picture = noise(&mut 1, LARGE_PIXELS / 8);
    let [largest_ms, large_ms] = race(
        || largest_panel(&largest_picture).frame().to_rgb(),
        || large_panel(&large_picture).frame().to_rgb(),
    );
    let largest_ns = largest_ms * 1e6 / LARGEST_PIXELS as f64;
    let large_ns = large_ms * 1e6 / LARGE_PIXELS as f64;
    let [peak_kib] = in_own_process(&["largest"])[..] else { panic!("one number is printed") };
    println!(
        "960 x 680, refresh to RGB: {largest_ns:.2} ns a pixel against {large_ns:.2} at 400 x 300, and {:.1} MiB",
        peak_kib / 1024.0
    );
}

/// The most memory that this process has held, in KiB, if Linux tells it.
fn peak_kib() -> f64 {
    let status = std::fs::read_to_string("/proc/self/status").unwrap_or_default();
    let peak = status.split_whitespace().skip_while(|word| *word != "VmHWM:").nth(1);
    peak.map_or(f64::NAN, |kib| kib.parse().unwrap())
}

/// Runs a job in a process of its own, so that it has its own peak, and gives the numbers that it prints.
fn in_own_process(arguments: &[&str]) -> Vec<f64> {
    let run = std::process::Command::new(std::env::current_exe().unwrap()).args(arguments).output();
    let printed = String::from_utf8(run.unwrap().stdout).unwrap();
    printed.split_whitespace().map(|number| number.parse().unwrap()).collect()
}

fn single_bytes() {
    let bytes = noise(&mut 1, 4000);
    let ours = || {
        let panel = VirtualPanel::new(Panel::GDEY0213B74);
        send(&panel, &[(0x24, &[])]);
        let mut spi = panel.spi();
        bytes.iter().for_each(|&byte| spi.write(&[byte]).unwrap());
        panel
    };
    let peer = || {
        let write = |&byte| {
            [
                Transaction::transaction_start(),
                Transaction::write_vec(vec![byte]),
                Transaction::transaction_end(),
            ]
        };
        let mut spi = Mock::new(&bytes.iter().flat_map(write).collect::<Vec<_>>());
        bytes.iter().for_each(|&byte| spi.write(&[byte]).unwrap());
        spi.done();
    };
    compare("4000 one-byte writes", ours, peer);
}

/// Prints the seconds that a run of partial refreshes takes, and the peak memory in KiB if Linux tells it.
fn partials(count: u64) {
    let (mut state, start) = (1, Instant::now());
    let panel = small_panel(&noise(&mut state, 4000));
    for _ in 0..count {
        send(&panel, &[(0x24, &noise(&mut state, 4000)), (0x22, &[0xFF]), (0x20, &[])]);
    }
    panel.assert_no_errors();
    println!("{} {}", start.elapsed().as_secs_f64(), peak_kib());
}

fn scaling() {
    let [short, long] = ["1000", "10000"].map(|count| in_own_process(&["partials", count]));
    let (time, memory) = (long[0] / short[0], long[1] / short[1]);
    println!(
        "10000 partial refreshes: {:.2} s and {:.1} MiB, {time:.1}x the time and {memory:.2}x the memory of 1000",
        long[0],
        long[1] / 1024.0
    );
}

fn main() {
    let arguments: Vec<_> = std::env::args().collect();
    if let [_, job, count] = &arguments[..]
        && job == "partials"
    {
        return partials(count.parse().unwrap());
    }
    if arguments.get(1).is_some_and(|job| job == "largest") {
        black_box(largest_panel(&noise(&mut 1, LARGEST_PIXELS / 8)).frame().to_rgb());
        return println!("{}", peak_kib());
    }
    refresh_and_picture(122, 250, small_panel);
    refresh_and_picture(400, 300, large_panel);
    refresh_and_picture(960, 680, largest_panel);
    time_a_pixel();
    single_bytes();
    if !cfg!(debug_assertions) {
        scaling();
    }
}
