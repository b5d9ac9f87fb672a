//! One pixel, followed from RAM to the glass.

use super::session::Session;
use epdsim::internal::base::Nanos;
use epdsim::internal::chip::Registers;
use epdsim::internal::film::{BORDER, OUTSIDE, Particles, Phase, Play, UNSCANNED};
use epdsim::internal::simulator::Played;

/// How many instants of a refresh the lightness is worked out for.
const SAMPLES: u64 = 160;

/// One pixel at the playhead. It is worked out alone, since the whole glass would cost a pass over every pixel.
pub struct PixelNow {
    pub particles: Particles,
    /// Across the ink; positive drives to black.
    pub volts: f64,
    /// The running sum of volts times seconds.
    pub volt_seconds: f64,
}

impl PixelNow {
    pub fn of(session: &Session, pixel: [u32; 2]) -> Option<Self> {
        let [x, y] = pixel;
        let Some(played) = session.simulator().played().filter(|played| session.time() < played.end) else {
            let state = session.simulator().glass().pixel(x, y)?;
            return Some(Self {
                particles: state.particles(),
                volts: 0.0,
                volt_seconds: state.volt_seconds(),
            });
        };
        let before = played.before.pixel(x, y)?;
        let (play, row) = (&played.play, row_of(played, pixel));
        let elapsed = session.time() - play.start;
        let transfer = play.waveform.transfer(row, play.film, elapsed);
        Some(Self {
            particles: transfer.apply(before.particles()),
            volts: phase_at(play, elapsed).map_or(0.0, |(_, phase, _)| phase.volts(row)),
            volt_seconds: before.volt_seconds() + transfer.volt_seconds,
        })
    }
}

/// The phase that plays after `elapsed`: its number, itself, and the frame within it.
pub fn phase_at(play: &Play, mut elapsed: Nanos) -> Option<(usize, Phase, u64)> {
    for (number, phase) in play.waveform.phases.iter().enumerate() {
        if elapsed < phase.duration() {
            return Some((number, *phase, elapsed.0 / phase.frame.0));
        }
        elapsed = elapsed - phase.duration();
    }
    None
}

/// The table row that a pixel takes in a refresh.
pub fn row_of(played: &Played, [x, y]: [u32; 2]) -> u8 {
    let scan = &played.play.scan;
    scan.row(scan.cells[(y * played.before.width + x) as usize])
}

/// How many pixels take each row of the table.
pub fn pixels_by_row(play: &Play) -> [usize; OUTSIDE as usize] {
    let mut cells = [0; 256];
    play.scan.cells.iter().for_each(|&cell| cells[usize::from(cell)] += 1);
    let taking = |row| (0..=255).zip(cells).filter(move |&(cell, _)| usize::from(play.scan.row(cell)) == row);
    std::array::from_fn(|row| taking(row).map(|(_, count)| count).sum())
}

/// A row's name in the datasheet, or what it stands for.
pub fn row_name(registers: &Registers, row: u8) -> &'static str {
    match row {
        0..OUTSIDE => registers.row_names()[usize::from(row)],
        OUTSIDE => "outside the window",
        BORDER => "border",
        _ => "not scanned",
    }
}

/// The voltage across the ink of a row, as the corners of a line in milliseconds and volts.
pub fn voltage(play: &Play, row: u8) -> Vec<[f64; 2]> {
    let mut start = Nanos::ZERO;
    let corners = |(volts, length): (f64, Nanos)| {
        start += length;
        [[(start - length).as_millis(), volts], [start.as_millis(), volts]]
    };
    play.waveform.runs(row).flat_map(corners).collect()
}

/// A pixel's lightness through a refresh, in milliseconds and L*.
pub fn lightness(played: &Played, pixel: [u32; 2]) -> Vec<[f64; 2]> {
    let Some(before) = played.before.pixel(pixel[0], pixel[1]) else { return Vec::new() };
    let (play, row, length) = (&played.play, row_of(played, pixel), played.end - played.play.start);
    // The ink is driven once, from sample to sample, and every change of voltage is a sample too.
    let mut transfer = play.waveform.transfer(row, play.film, Nanos::ZERO);
    let mut points = vec![[0.0, before.particles().lightness(play.film.ink)]];
    let (mut now, stride) = (Nanos::ZERO, Nanos(length.0 / SAMPLES + 1));
    for (volts, duration) in play.waveform.runs(row) {
        let end = (now + duration).min(length);
        while now < end {
            let step = stride.min(end - now);
            if row != UNSCANNED {
                transfer.drive(volts, step.as_secs());
            }
            now += step;
            points.push([now.as_millis(), transfer.apply(before.particles()).lightness(play.film.ink)]);
        }
    }
    points
}
