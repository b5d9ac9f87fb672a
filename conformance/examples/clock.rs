//! A clock that sleeps between minutes and refreshes only what moved. Saves the glass as `clock.png`, in which the
//! minute hand has left a ghost where the last full refresh drew it.

use std::convert::Infallible;
use std::time::Duration;

use embedded_graphics::mono_font::{MonoTextStyle, ascii::FONT_10X20};
use embedded_graphics::pixelcolor::BinaryColor;
use embedded_graphics::prelude::*;
use embedded_graphics::primitives::{Circle, Line, PrimitiveStyle, Rectangle};
use embedded_graphics::text::{Alignment, Text};
use epdsim::VirtualPanel;
use epdsim_driver::{Config, Display, Partial, Wiring, panels::Gdey0154d67};

const CENTRE: Point = Point::new(100, 100);
/// Holds the hands and the digits, and so everything that changes.
const MOVING: Rectangle = Rectangle::with_center(CENTRE, Size::new_equal(155));

/// The point at this distance from the centre, and this fraction of a turn from noon.
fn polar(radius: f32, turns: f32) -> Point {
    let (sin, cos) = (turns * std::f32::consts::TAU).sin_cos();
    CENTRE + Point::new((radius * sin).round() as i32, -(radius * cos).round() as i32)
}

fn draw(
    target: &mut impl DrawTarget<Color = BinaryColor, Error = Infallible>,
    minutes: u16,
) -> Result<(), Infallible> {
    let pen = |width| PrimitiveStyle::with_stroke(BinaryColor::On, width);
    target.clear(BinaryColor::Off)?;
    Circle::with_center(CENTRE, 193).into_styled(pen(3)).draw(target)?;
    for hour in 0..12u8 {
        let turns = f32::from(hour) / 12.0;
        Line::new(polar(82.0, turns), polar(94.0, turns)).into_styled(pen(3)).draw(target)?;
    }
    Line::new(CENTRE, polar(48.0, f32::from(minutes) / 720.0)).into_styled(pen(7)).draw(target)?;
    Line::new(CENTRE, polar(74.0, f32::from(minutes) / 60.0)).into_styled(pen(3)).draw(target)?;
    Circle::with_center(CENTRE, 11).into_styled(PrimitiveStyle::with_fill(BinaryColor::On)).draw(target)?;

    let (digits, font) = (
        format!("{:02}:{:02}", minutes / 60, minutes % 60),
        MonoTextStyle::new(&FONT_10X20, BinaryColor::On),
    );
    Text::with_alignment(&digits, CENTRE + Point::new(0, 50), font, Alignment::Center).draw(target)?;
    Ok(())
}

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let panel = VirtualPanel::named("GDEY0154D67")?;
    let wiring = Wiring {
        spi: panel.spi(),
        dc: panel.dc(),
        rst: panel.rst(),
        busy: panel.busy(),
        delay: panel.delay(),
    };
    let mut display = Display::new(Gdey0154d67, wiring).with_config(Config::new().full_after(5));
    let mut frame = Gdey0154d67::frame();

    for minutes in 10 * 60..=10 * 60 + 10 {
        draw(&mut frame, minutes)?;
        // The driver makes the first refresh a full one of the whole frame, and every sixth after it.
        let mode = display.refresh(Partial, frame.window(MOVING))?;
        println!("10:{:02} {mode}", minutes % 60);

        let sleeping = display.sleep()?;
        panel.advance(Duration::from_secs(60));
        display = sleeping.wake();
    }
    panel.assert_no_warnings();

    panel.frame().save_png("clock.png")?;
    println!("clock.png: {} refreshes and {:.1} mJ", panel.refreshes().len(), panel.energy_mj());
    Ok(())
}
