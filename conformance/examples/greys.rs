//! Hills in four greys on a 2.9 inch panel, through the async display. Saves the glass as `greys.png`.

use std::convert::Infallible;

use embedded_graphics::mono_font::{MonoTextStyle, ascii::FONT_10X20};
use embedded_graphics::pixelcolor::Gray2;
use embedded_graphics::prelude::*;
use embedded_graphics::primitives::{Circle, PrimitiveStyle, Triangle};
use embedded_graphics::text::Text;
use epdsim::VirtualPanel;
use epdsim_driver::{AsyncDisplay, AsyncWires, Error, Grey, Rotation, Wiring, panels::Gdem029t94};

const LIGHT: Gray2 = Gray2::new(2);
const DARK: Gray2 = Gray2::new(1);

fn draw(target: &mut impl DrawTarget<Color = Gray2, Error = Infallible>) -> Result<(), Infallible> {
    Circle::new(Point::new(244, 8), 32).into_styled(PrimitiveStyle::with_fill(LIGHT)).draw(target)?;
    // The nearer a hill is, the lower and darker.
    for (shade, top, peaks) in
        [(LIGHT, 36, [40, 150, 225]), (DARK, 64, [-10, 100, 270]), (Gray2::BLACK, 96, [30, 180, 310])]
    {
        for x in peaks {
            Triangle::new(Point::new(x, top), Point::new(x - 110, 128), Point::new(x + 110, 128))
                .into_styled(PrimitiveStyle::with_fill(shade))
                .draw(target)?;
        }
    }
    Text::new("Four greys", Point::new(8, 22), MonoTextStyle::new(&FONT_10X20, Gray2::BLACK)).draw(target)?;
    Ok(())
}

/// The firmware: a task for any executor.
async fn show(wiring: impl AsyncWires) -> Result<(), Error> {
    let mut frame = Gdem029t94::grey_frame().rotated(Rotation::Deg90);
    let Ok(()) = draw(&mut frame);

    let mut display = AsyncDisplay::new(Gdem029t94, wiring);
    display.refresh(Grey, &frame).await?;
    display.sleep().await?;
    Ok(())
}

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let panel = VirtualPanel::named("GDEM029T94")?;
    let wiring = Wiring {
        spi: panel.spi(),
        dc: panel.dc(),
        rst: panel.rst(),
        busy: panel.busy(),
        delay: panel.delay(),
    };
    pollster::block_on(show(wiring))?;
    panel.assert_no_warnings();

    panel.frame().rotated(3).save_png("greys.png")?;
    println!("greys.png: {:.1?} and {:.1} mJ", panel.elapsed(), panel.energy_mj());
    Ok(())
}
