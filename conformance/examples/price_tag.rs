//! A 400 x 300 price tag in black, white and yellow, drawn from a buffer of 1 KiB where a frame would take 30 000
//! bytes. Saves the glass as `price_tag.png`.

use std::convert::Infallible;

use embedded_graphics::mono_font::{MonoTextStyle, iso_8859_15::FONT_10X20};
use embedded_graphics::prelude::*;
use embedded_graphics::primitives::{Circle, PrimitiveStyle, Rectangle};
use embedded_graphics::text::{Baseline, Text};
use epdsim::VirtualPanel;
use epdsim_driver::TriColor::{self, Accent, Black, White};
use epdsim_driver::{Display, Full, Paged, Wiring, panels::Gdew042c37};

/// Draws each pixel as a square, since embedded-graphics has no font large enough for a price.
struct Magnified<'a, T> {
    target: &'a mut T,
    origin: Point,
    factor: u32,
}

impl<T: DrawTarget> Dimensions for Magnified<'_, T> {
    fn bounding_box(&self) -> Rectangle {
        self.target.bounding_box()
    }
}

impl<T: DrawTarget> DrawTarget for Magnified<'_, T> {
    type Color = T::Color;
    type Error = T::Error;

    fn draw_iter<I: IntoIterator<Item = Pixel<T::Color>>>(&mut self, pixels: I) -> Result<(), T::Error> {
        pixels.into_iter().try_for_each(|Pixel(point, color)| {
            let square =
                Rectangle::new(self.origin + point * self.factor as i32, Size::new_equal(self.factor));
            self.target.fill_solid(&square, color)
        })
    }
}

/// Draws the whole tag. Each page keeps the rows that are its own.
fn draw(page: &mut impl DrawTarget<Color = TriColor, Error = Infallible>) -> Result<(), Infallible> {
    page.fill_solid(&Rectangle::new(Point::zero(), Size::new(400, 64)), Black)?;
    page.fill_solid(&Rectangle::new(Point::new(0, 64), Size::new(400, 150)), Accent)?;
    Circle::new(Point::new(290, 89), 100).into_styled(PrimitiveStyle::with_fill(Black)).draw(page)?;

    let mut x = 230;
    for (n, width) in (0..52).map(|n| (n, 1 + n * n % 7 % 4)) {
        let color = if n % 2 == 0 { Black } else { White };
        page.fill_solid(&Rectangle::new(Point::new(x, 232), Size::new(width + 1, 50)), color)?;
        x += width as i32 + 1;
    }

    for (text, x, y, factor, color) in [
        ("Lemons, 500 g", 16, 12, 2, White),
        ("€1.49", 16, 90, 5, Black),
        ("-25%", 299, 120, 2, Accent),
        ("was €1.99\n€2.98 a kilogram", 16, 236, 1, Black),
    ] {
        Text::with_baseline(text, Point::zero(), MonoTextStyle::new(&FONT_10X20, color), Baseline::Top)
            .draw(&mut Magnified { target: page, origin: Point::new(x, y), factor })?;
    }
    Ok(())
}

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let panel = VirtualPanel::named("GDEW042C37")?;
    let wiring = Wiring {
        spi: panel.spi(),
        dc: panel.dc(),
        rst: panel.rst(),
        busy: panel.busy(),
        delay: panel.delay(),
    };

    let mut display = Display::new(Gdew042c37, wiring);
    display.refresh(Full, &mut Paged::new(Gdew042c37, [0; 1024], draw)?)?;
    display.sleep()?;
    panel.assert_no_warnings();

    panel.frame().save_png("price_tag.png")?;
    println!("price_tag.png: {:.1?} and {:.1} mJ", panel.elapsed(), panel.energy_mj());
    Ok(())
}
