//! Source pictures, and putting them on a driver's canvas.

use embedded_graphics::framebuffer::Framebuffer;
use embedded_graphics::image::GetPixel;
use embedded_graphics::mono_font::{MonoTextStyle, ascii::FONT_10X20};
use embedded_graphics::pixelcolor::raw::{BigEndian, RawU1};
use embedded_graphics::pixelcolor::{BinaryColor, Gray2};
use embedded_graphics::prelude::*;
use embedded_graphics::primitives::{Circle, PrimitiveStyle, Rectangle, Triangle};
use embedded_graphics::text::Text;
use embedded_graphics_core_03 as old;
use epdsim::kit::Picture;
use epdsim::{Frame, Shade};
use std::fmt::Debug;

pub const GREYS: [Shade; 4] = [Shade::Black, Shade::DarkGrey, Shade::LightGrey, Shade::White];

/// Text, an outline and a triangle in black, and a disc in `accent`. The disc has x 24 to 71, y 40 to 87.
pub fn scene(width: u32, height: u32, text: &str, accent: Shade) -> Frame {
    const DISC: Circle = Circle::new(Point::new(24, 40), 48);
    let mut canvas = Framebuffer::<BinaryColor, RawU1, BigEndian, 400, 300, 15_000>::new();
    let outline = Rectangle::new(Point::zero(), Size::new(width, height));
    let (ink, corner) = (BinaryColor::On, Point::new(width as i32 - 6, height as i32 - 6));
    let Ok(()) = outline.into_styled(PrimitiveStyle::with_stroke(ink, 1)).draw(&mut canvas);
    let Ok(_) = Text::new(text, Point::new(8, 24), MonoTextStyle::new(&FONT_10X20, ink)).draw(&mut canvas);
    let triangle = Triangle::new(corner, corner - Point::new(40, 0), corner - Point::new(0, 25));
    let Ok(()) = triangle.into_styled(PrimitiveStyle::with_fill(ink)).draw(&mut canvas);
    Frame::from_shades(width, height, |x, y| match point(x, y) {
        point if DISC.contains(point) => accent,
        point if canvas.pixel(point) == Some(ink) => Shade::Black,
        _ => Shade::White,
    })
}

pub fn point(x: u32, y: u32) -> Point {
    Point::new(x as i32, y as i32)
}

pub fn rectangle(window: &Picture) -> Rectangle {
    Rectangle::new(point(window.x(), window.y()), Size::new(window.width(), window.height()))
}

/// A scene, or a picture from the kit.
pub trait Source {
    fn shades(&self) -> impl Iterator<Item = (u32, u32, Shade)>;
}

impl Source for Frame {
    fn shades(&self) -> impl Iterator<Item = (u32, u32, Shade)> {
        self.pixels()
    }
}

impl Source for Picture {
    fn shades(&self) -> impl Iterator<Item = (u32, u32, Shade)> {
        self.pixels()
    }
}

/// Draws with embedded-graphics 0.8.
pub fn paint<T: DrawTarget<Error: Debug>>(
    canvas: &mut T,
    source: &impl Source,
    colour: impl Fn(Shade) -> T::Color,
) {
    canvas.draw_iter(source.shades().map(|(x, y, shade)| Pixel(point(x, y), colour(shade)))).unwrap();
}

/// Draws with embedded-graphics 0.7.
pub fn paint_07<T>(canvas: &mut T, source: &impl Source, colour: impl Fn(Shade) -> T::Color)
where
    T: old::draw_target::DrawTarget<Error: Debug>,
{
    let pixel = |(x, y, shade)| old::Pixel(old::geometry::Point::new(x as i32, y as i32), colour(shade));
    canvas.draw_iter(source.shades().map(pixel)).unwrap();
}

/// For a canvas of one plane: `ink` where the shade is `wanted`, and `paper` elsewhere.
pub fn only<C: Copy>(wanted: Shade, ink: C, paper: C) -> impl Fn(Shade) -> C {
    move |shade| if shade == wanted { ink } else { paper }
}

pub fn on_is(wanted: Shade) -> impl Fn(Shade) -> BinaryColor {
    only(wanted, BinaryColor::On, BinaryColor::Off)
}

pub fn three_colours<C: Copy>(white: C, black: C, colour: C) -> impl Fn(Shade) -> C {
    move |shade| match shade {
        Shade::White => white,
        Shade::Black => black,
        _ => colour,
    }
}

pub fn gray2(shade: Shade) -> Gray2 {
    Gray2::new(GREYS.iter().position(|&grey| grey == shade).unwrap() as u8)
}

pub fn is_white(shade: Shade) -> bool {
    shade == Shade::White
}
