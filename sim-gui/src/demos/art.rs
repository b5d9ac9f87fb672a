//! The demos' pictures, laid out for glass of any size.

use embedded_graphics::mono_font::ascii::{FONT_6X10, FONT_10X20};
use embedded_graphics::mono_font::{MonoFont, MonoTextStyle};
use embedded_graphics::pixelcolor::{BinaryColor, Gray2};
use embedded_graphics::prelude::*;
use embedded_graphics::primitives::{Circle, PrimitiveStyle, Rectangle};
use embedded_graphics::text::{Alignment, Baseline, Text, TextStyleBuilder};
use epdsim_driver::{Color, Error, Frame, Rotation, Spec, TriColor};
use std::convert::Infallible;

/// A frame on which places are given in hundredths of its width and height.
struct Canvas<C>(Frame<C, Vec<u8>>);

/// Draws each pixel as a square, about a centre.
struct Enlarged<'a, C>(&'a mut Frame<C, Vec<u8>>, Point, u32);

impl<C: Color> Dimensions for Enlarged<'_, C> {
    fn bounding_box(&self) -> Rectangle {
        Rectangle::with_center(Point::zero(), self.0.size())
    }
}

impl<C: Color> DrawTarget for Enlarged<'_, C> {
    type Color = C;
    type Error = Infallible;

    fn draw_iter<I: IntoIterator<Item = Pixel<C>>>(&mut self, pixels: I) -> Result<(), Infallible> {
        let Self(frame, centre, scale) = self;
        pixels.into_iter().try_for_each(|Pixel(point, colour)| {
            frame
                .fill_solid(&Rectangle::new(*centre + point * *scale as i32, Size::new_equal(*scale)), colour)
        })
    }
}

impl<C: Color> Canvas<C> {
    fn new(spec: &'static Spec) -> Result<Self, Error> {
        let rotation = if spec.size().height > spec.size().width { Rotation::Deg90 } else { Rotation::Deg0 };
        Ok(Self(Frame::new(spec, vec![0; spec.frame_bytes::<C>()])?.rotated(rotation)))
    }

    fn at(&self, [x, y]: [i32; 2]) -> Point {
        Point::new(self.0.size().width as i32 * x / 100, self.0.size().height as i32 * y / 100)
    }

    fn block(&mut self, from: [i32; 2], to: [i32; 2], colour: C) {
        let Ok(()) = self.0.fill_solid(&Rectangle::with_corners(self.at(from), self.at(to)), colour);
    }

    fn hill(&mut self, [x, y]: [i32; 2], reach: i32, colour: C) {
        // Line by line, because a `Triangle` this large overflows in a debug build.
        let (top, foot) = (self.at([x, y]), self.at([reach, 100 - y]));
        for down in 0..=foot.y {
            let half = foot.x * down / foot.y;
            let line = Rectangle::with_corners(top + Point::new(-half, down), top + Point::new(half, down));
            let Ok(()) = self.0.fill_solid(&line, colour);
        }
    }

    /// As large as fits in a box of this size round `centre`.
    fn text(&mut self, text: &str, font: &MonoFont<'_>, centre: [i32; 2], room: [i32; 2], colour: C) {
        let (room, letter, centre) = (self.at(room), font.character_size, self.at(centre));
        let scale = (room.x as u32 / (letter.width * text.len() as u32)).min(room.y as u32 / letter.height);
        let layout = TextStyleBuilder::new().alignment(Alignment::Center).baseline(Baseline::Middle).build();
        let text = Text::with_text_style(text, Point::zero(), MonoTextStyle::new(font, colour), layout);
        let Ok(_) = text.draw(&mut Enlarged(&mut self.0, centre, scale.max(1)));
    }

    /// A band along the top with a word in it.
    fn heading(&mut self, text: &str, colour: C) {
        self.block([0, 0], [100, 20], colour);
        self.text(text, &FONT_10X20, [50, 10], [90, 20], C::PAPER);
    }

    fn footnote(&mut self, text: &str) {
        self.text(text, &FONT_6X10, [50, 89], [90, 10], C::INK);
    }
}

pub fn greeting(spec: &'static Spec, text: &str) -> Result<Frame<BinaryColor, Vec<u8>>, Error> {
    let mut canvas = Canvas::new(spec)?;
    canvas.heading("epdsim", BinaryColor::On);
    canvas.text(text, &FONT_10X20, [50, 52], [90, 55], BinaryColor::On);
    canvas.footnote(spec.name());
    Ok(canvas.0)
}

pub fn clock(spec: &'static Spec, minute: u32) -> Result<Frame<BinaryColor, Vec<u8>>, Error> {
    let mut canvas = Canvas::new(spec)?;
    canvas.heading("Tuesday", BinaryColor::On);
    let time = format!("{:02}:{:02}", minute / 60, minute % 60);
    canvas.text(&time, &FONT_10X20, [50, 53], [90, 70], BinaryColor::On);
    canvas.footnote("asleep between minutes");
    Ok(canvas.0)
}

pub fn hills(spec: &'static Spec) -> Result<Frame<Gray2, Vec<u8>>, Error> {
    let mut canvas = Canvas::new(spec)?;
    let sun = Circle::with_center(canvas.at([84, 24]), canvas.0.size().height / 4);
    let Ok(()) = sun.into_styled(PrimitiveStyle::with_fill(Gray2::new(2))).draw(&mut canvas.0);
    for (top, reach, luma) in
        [([28, 28], 45, 2), ([62, 36], 42, 2), ([8, 50], 36, 1), ([80, 54], 40, 1), ([44, 66], 36, 0)]
    {
        canvas.hill(top, reach, Gray2::new(luma));
    }
    canvas.text("Four greys", &FONT_10X20, [36, 13], [66, 20], Gray2::BLACK);
    Ok(canvas.0)
}

pub fn price_tag(spec: &'static Spec) -> Result<Frame<TriColor, Vec<u8>>, Error> {
    let mut canvas = Canvas::new(spec)?;
    canvas.heading("Oat biscuits", TriColor::Black);
    canvas.block([4, 27], [34, 78], TriColor::Accent);
    canvas.text("-30%", &FONT_10X20, [19, 53], [30, 40], TriColor::White);
    canvas.text("1.75", &FONT_10X20, [68, 53], [58, 52], TriColor::Accent);
    canvas.footnote("300 g, was 2.50");
    Ok(canvas.0)
}

/// The bytes of a black and white picture, as RAM takes them.
pub fn page(spec: &'static Spec, text: &str) -> Result<Vec<u8>, Error> {
    let mut canvas = Canvas::new(spec)?;
    canvas.heading("Notes", BinaryColor::On);
    canvas.text(text, &FONT_10X20, [50, 60], [90, 60], BinaryColor::On);
    Ok(canvas.0.release())
}

/// The bytes of an upright post, which leans plainly when lines slip.
pub fn post(spec: &'static Spec) -> Result<Vec<u8>, Error> {
    let mut canvas = Canvas::new(spec)?;
    canvas.block([40, 10], [60, 90], BinaryColor::On);
    Ok(canvas.0.release())
}
