//! What the demo's board runs: a small weather station. Nothing here knows of the simulator.

use embedded_graphics::mono_font::iso_8859_1::{FONT_6X10, FONT_9X15_BOLD, FONT_10X20};
use embedded_graphics::mono_font::{MonoFont, MonoTextStyle};
use embedded_graphics::pixelcolor::BinaryColor::{self, Off as WHITE, On as BLACK};
use embedded_graphics::prelude::*;
use embedded_graphics::primitives::{Circle, Line, PrimitiveStyle, Rectangle};
use embedded_graphics::text::{Baseline, Text};
use epdsim_driver::panels::Gdey0213b74;
use epdsim_driver::{Display, Error, Full, Partial, Rotation, Wires};
use std::convert::Infallible;

/// How the glass is turned to read the screen.
pub const QUARTER_TURNS: u8 = 3;
/// Degrees C at each hour from midnight.
const DAY: [i32; 16] = [9, 8, 8, 7, 6, 6, 7, 9, 12, 14, 17, 19, 21, 23, 24, 22];
const FIRST_HOUR: usize = 12;

/// One full refresh, a partial one for each hour after it, and sleep.
pub fn run(wiring: impl Wires) -> Result<(), Error> {
    let mut display = Display::new(Gdey0213b74, wiring);
    let mut frame = Gdey0213b74::frame().rotated(Rotation::Deg90);
    let Ok(()) = draw(&mut frame, FIRST_HOUR);
    display.refresh(Full, &frame)?;
    for hour in FIRST_HOUR + 1..DAY.len() {
        let Ok(()) = draw(&mut frame, hour);
        display.refresh(Partial, &frame)?;
    }
    display.sleep()?;
    Ok(())
}

fn draw(
    screen: &mut impl DrawTarget<Color = BinaryColor, Error = Infallible>,
    hour: usize,
) -> Result<(), Infallible> {
    let text = |text, x, y, font: &'static MonoFont<'static>, colour| {
        Text::with_baseline(text, Point::new(x, y), MonoTextStyle::new(font, colour), Baseline::Top)
    };
    let (time, reading) = (format!("{hour:02}:00"), format!("{} °C", DAY[hour]));
    screen.clear(WHITE)?;
    screen.fill_solid(&Rectangle::new(Point::zero(), Size::new(250, 24)), BLACK)?;
    text("epdsim", 8, 2, &FONT_10X20, WHITE).draw(screen)?;
    text(&time, 197, 5, &FONT_9X15_BOLD, WHITE).draw(screen)?;
    text(&reading, 16, 86, &FONT_10X20, BLACK).draw(screen)?;
    text("a real driver on virtual pins", 72, 110, &FONT_6X10, BLACK).draw(screen)?;

    // The sun crosses the sky, and so leaves a ghost behind it.
    let sun = Point::new(26 + 12 * (hour - FIRST_HOUR) as i32, 55);
    Circle::with_center(sun, 21).into_styled(PrimitiveStyle::with_fill(BLACK)).draw(screen)?;
    for (x, y) in [(7, 0), (5, 5), (0, 7), (-5, 5)].into_iter().flat_map(|(x, y)| [(x, y), (-x, -y)]) {
        let ray = Point::new(x, y);
        Line::new(sun + ray * 2, sun + ray * 3)
            .into_styled(PrimitiveStyle::with_stroke(BLACK, 2))
            .draw(screen)?;
    }

    for (n, celsius) in (0..).zip(&DAY[..=hour]) {
        let top = Point::new(100 + 9 * n, 102 - 3 * celsius);
        let style = if n as usize == hour {
            PrimitiveStyle::with_fill(BLACK)
        } else {
            PrimitiveStyle::with_stroke(BLACK, 1)
        };
        Rectangle::with_corners(top, Point::new(top.x + 6, 104)).into_styled(style).draw(screen)?;
    }
    Ok(())
}
