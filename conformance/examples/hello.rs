//! Draws a greeting on a virtual 2.13 inch panel, and saves the glass as `hello.png`.

use embedded_graphics::mono_font::{MonoTextStyle, ascii::FONT_10X20};
use embedded_graphics::pixelcolor::BinaryColor;
use embedded_graphics::prelude::*;
use embedded_graphics::primitives::PrimitiveStyle;
use embedded_graphics::text::{Alignment, Text};
use epdsim::VirtualPanel;
use epdsim_driver::{Display, Error, Full, Rotation, Wires, Wiring, panels::Gdey0213b74};

/// The firmware. On a board, the wiring is made of its HAL's parts.
fn greet(wiring: impl Wires) -> Result<(), Error> {
    let mut frame = Gdey0213b74::frame().rotated(Rotation::Deg90);
    let (edge, font) = (frame.bounding_box(), MonoTextStyle::new(&FONT_10X20, BinaryColor::On));
    let Ok(()) =
        edge.offset(-4).into_styled(PrimitiveStyle::with_stroke(BinaryColor::On, 2)).draw(&mut frame);
    let Ok(_) = Text::with_alignment("Hello, e-paper!", Point::new(125, 66), font, Alignment::Center)
        .draw(&mut frame);

    let mut display = Display::new(Gdey0213b74, wiring);
    display.refresh(Full, &frame)?;
    display.sleep()?;
    Ok(())
}

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let panel = VirtualPanel::named("GDEY0213B74")?;
    greet(Wiring {
        spi: panel.spi(),
        dc: panel.dc(),
        rst: panel.rst(),
        busy: panel.busy(),
        delay: panel.delay(),
    })?;
    panel.assert_no_warnings();

    // Three more quarter turns stand the picture upright.
    panel.frame().rotated(3).save_png("hello.png")?;
    println!("hello.png: {:.1?} and {:.1} mJ", panel.elapsed(), panel.energy_mj());
    Ok(())
}
