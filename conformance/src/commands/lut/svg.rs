//! Tables as a plot: a lane for each row, with the shades that it ends in.

use super::{Found, Outcome};
use crate::phrases;
use epdsim::internal::base::Nanos;
use epdsim::internal::film::View;
use std::io::{self, Write};

const WIDTH: f64 = 980.0;
/// The left and right ends of the time axis.
const LEFT: f64 = 130.0;
const RIGHT: f64 = 740.0;
const HEADING: f64 = 48.0;
const LANE: f64 = 84.0;
/// From a lane's middle to its highest voltage.
const SWING: f64 = 30.0;
const AXIS: f64 = 44.0;

fn height(table: &Found) -> f64 {
    HEADING + LANE * table.outcomes().len() as f64 + AXIS
}

fn escaped(text: &str) -> String {
    text.replace('&', "&amp;")
        .replace('<', "&lt;")
        .replace('>', "&gt;")
        .replace(['\u{fffe}', '\u{ffff}'], "\u{fffd}")
}

fn colour([red, green, blue]: [u8; 3]) -> String {
    format!("#{red:02x}{green:02x}{blue:02x}")
}

pub fn write(out: &mut dyn Write, tables: &[Found]) -> io::Result<()> {
    let whole: f64 = tables.iter().map(height).sum();
    writeln!(
        out,
        r##"<svg xmlns="http://www.w3.org/2000/svg" width="{WIDTH}" height="{whole}" viewBox="0 0 {WIDTH} {whole}" font-family="sans-serif" font-size="12" fill="#222">"##
    )?;
    writeln!(out, r#"<rect width="{WIDTH}" height="{whole}" fill="white"/>"#)?;
    let mut top = 0.0;
    for table in tables {
        writeln!(out, r#"<g transform="translate(0 {top})">"#)?;
        plot(out, table)?;
        writeln!(out, "</g>")?;
        top += height(table);
    }
    writeln!(out, "</svg>")
}

fn plot(out: &mut dyn Write, table: &Found) -> io::Result<()> {
    let (duration, outcomes) = (table.waveform.duration(), table.outcomes());
    writeln!(
        out,
        r#"<text x="12" y="22" font-size="15" font-weight="bold">{}</text>"#,
        escaped(&table.heading())
    )?;
    let caption = format!(
        "{duration}; volts across the ink, positive towards black; shades from the ink model at {} °C",
        table.celsius
    );
    writeln!(out, r##"<text x="12" y="40" fill="#666">{caption}</text>"##)?;
    let x = |time: Nanos| LEFT + (RIGHT - LEFT) * time.0 as f64 / duration.0.max(1) as f64;
    let bottom = height(table) - AXIS;
    let step = tick_step(duration);
    for time in (0..=duration.0 / step.0).map(|n| step * n) {
        let (x, label) = (x(time), phrases::instant(time));
        writeln!(out, r##"<path d="M{x:.1} {HEADING}V{bottom}" stroke="#e4e4e4"/>"##)?;
        writeln!(out, r#"<text x="{x:.1}" y="{}" text-anchor="middle">{label}</text>"#, bottom + 16.0)?;
    }
    let runs = outcomes.iter().flat_map(|outcome| table.waveform.runs(outcome.row));
    let peak = runs.map(|(volts, _)| volts.abs()).fold(15.0, f64::max);
    for (n, outcome) in outcomes.iter().enumerate() {
        writeln!(out, r#"<g transform="translate(0 {})">"#, HEADING + LANE * (n as f64 + 0.5))?;
        lane(out, table, outcome, peak, &x)?;
        writeln!(out, "</g>")?;
    }
    Ok(())
}

/// 1, 2 or 5 times a power of ten, for at most ten ticks.
fn tick_step(duration: Nanos) -> Nanos {
    let steps = (0..19).flat_map(|power| [1, 2, 5].map(|digit| digit * 10u64.pow(power)));
    Nanos(steps.into_iter().find(|step| duration.0 / step < 10).unwrap_or(u64::MAX))
}

fn lane(
    out: &mut dyn Write,
    table: &Found,
    outcome: &Outcome,
    peak: f64,
    x: &dyn Fn(Nanos) -> f64,
) -> io::Result<()> {
    let y = |volts: f64| 0.0 - SWING * volts / peak;
    writeln!(out, r#"<text x="12" y="-2" font-weight="bold">{}</text>"#, outcome.name)?;
    writeln!(out, r##"<text x="12" y="14" fill="#666">{}</text>"##, phrases::balance(outcome.volt_seconds))?;
    for volts in [peak, 0.0, -peak] {
        let (y, label, end) = (y(volts), phrases::volts(volts), LEFT - 6.0);
        writeln!(out, r##"<path d="M{LEFT} {y}H{RIGHT}" stroke="#e4e4e4"/>"##)?;
        writeln!(
            out,
            r##"<text x="{end}" y="{}" text-anchor="end" font-size="10" fill="#666">{label}</text>"##,
            y + 3.0
        )?;
    }
    write!(out, r#"<path d="M{LEFT} 0"#)?;
    let mut time = Nanos::ZERO;
    for (volts, length) in table.waveform.runs(outcome.row) {
        time += length;
        write!(out, "V{:.1}H{:.2}", y(volts), x(time))?;
    }
    let line = colour(View::ROW_COLOURS[usize::from(outcome.row)]);
    writeln!(out, r#"V0" stroke="{line}" stroke-width="1.5" fill="{line}" fill-opacity="0.15"/>"#)?;
    for ((start, end), y) in ["black", "white"].into_iter().zip(outcome.ends).zip([-22.0, 4.0]) {
        let fill = colour(end.rgb(table.film.ink));
        writeln!(
            out,
            r##"<rect x="{}" y="{y}" width="18" height="18" fill="{fill}" stroke="#888"/>"##,
            RIGHT + 16.0
        )?;
        writeln!(
            out,
            r#"<text x="{}" y="{}">from {start}: {}</text>"#,
            RIGHT + 42.0,
            y + 13.0,
            table.shade(end)
        )?;
    }
    Ok(())
}
