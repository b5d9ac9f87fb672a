//! What a test draws, and what the glass should then show, worked out without the driver.

use std::convert::Infallible;

use embedded_graphics::pixelcolor::{BinaryColor, Gray2};
use embedded_graphics::prelude::*;
use embedded_graphics::primitives::Rectangle;
use epdsim::Shade;
use epdsim_driver::{Color, Frame, Ink, Mode, Rotation, Spec, TriColor};

pub const ROTATIONS: [Rotation; 4] = [Rotation::Deg0, Rotation::Deg90, Rotation::Deg180, Rotation::Deg270];

pub fn rectangle(x: i32, y: i32, width: u32, height: u32) -> Rectangle {
    Rectangle::new(Point::new(x, y), Size::new(width, height))
}

/// The colour type of a picture.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Palette {
    BlackWhite,
    Greys,
    ThreeColors,
}

impl Palette {
    /// The richest one that a panel takes in a mode.
    pub fn of(spec: &Spec, mode: Mode) -> Self {
        match (mode, spec.ink()) {
            (Mode::Grey, _) => Self::Greys,
            (_, Ink::BlackWhite) => Self::BlackWhite,
            _ => Self::ThreeColors,
        }
    }

    /// How each pen should look.
    fn shades(self, ink: Ink) -> [Shade; 4] {
        let accent = if ink == Ink::Yellow { Shade::Yellow } else { Shade::Red };
        match self {
            Self::BlackWhite => [Shade::White, Shade::Black, Shade::White, Shade::Black],
            Self::Greys => [Shade::White, Shade::Black, Shade::LightGrey, Shade::DarkGrey],
            Self::ThreeColors => [Shade::White, Shade::Black, accent, accent],
        }
    }
}

/// A colour type with four pens, of which the first is white and the second black.
pub trait Pens: Color {
    const PENS: [Self; 4];
}

impl Pens for BinaryColor {
    const PENS: [Self; 4] = [Self::Off, Self::On, Self::Off, Self::On];
}

impl Pens for Gray2 {
    const PENS: [Self; 4] = [Self::new(3), Self::new(0), Self::new(2), Self::new(1)];
}

impl Pens for TriColor {
    const PENS: [Self; 4] = [Self::White, Self::Black, Self::Accent, Self::Accent];
}

/// A filled rectangle, which may hang over the edge of the glass.
#[derive(Clone, Copy, Debug)]
pub struct Stroke {
    pub rotation: Rotation,
    pub area: Rectangle,
    pub pen: usize,
}

impl Stroke {
    pub fn upright(area: Rectangle, pen: usize) -> Self {
        Self { rotation: Rotation::Deg0, area, pen }
    }

    /// The pixels that it covers, on glass of this size. Each quarter turn takes the top edge to the right edge.
    pub fn on_glass(&self, glass: Size) -> Rectangle {
        let turns = ROTATIONS.iter().position(|&rotation| rotation == self.rotation).unwrap();
        let turned = (0..turns).rev().fold(self.area, |Rectangle { top_left, size }, turns_left| {
            let right = if turns_left % 2 == 0 { glass.width } else { glass.height } as i32;
            rectangle(right - top_left.y - size.height as i32, top_left.x, size.height, size.width)
        });
        turned.intersection(&Rectangle::new(Point::zero(), glass))
    }
}

/// Strokes on white, first to last.
#[derive(Clone, Debug, Default)]
pub struct Scene(pub Vec<Stroke>);

impl Scene {
    /// Has no symmetry, uses every pen and touches every edge. No two numbers give the same card.
    pub fn test_card(spec: &Spec, number: usize) -> Self {
        let (Size { width, height }, shift) = (spec.size(), number as i32 * 3);
        let bars = (0..8).map(|n| (rectangle(5 + 13 * n + shift, 9 + 5 * n, 11, 40), n as usize + number));
        let edges = [
            (rectangle(0, 0, width / 2, 1), 1),
            (rectangle(0, 0, 1, height / 3), 3),
            (rectangle(width as i32 - 1, 20 + shift, 1, height), 1),
            (rectangle(30 + shift, height as i32 - 1, width, 1), 3),
        ];
        Self(bars.chain(edges).map(|(area, pen)| Stroke::upright(area, pen % 4)).collect())
    }

    pub fn draw<C: Pens>(&self, frame: &mut Frame<C, Vec<u8>>) -> Result<(), Infallible> {
        self.0.iter().try_for_each(|stroke| {
            frame.set_rotation(stroke.rotation);
            frame.fill_solid(&stroke.area, C::PENS[stroke.pen])
        })
    }

    /// Every pixel of the glass, row by row.
    pub fn expected(&self, spec: &Spec, palette: Palette) -> Vec<Shade> {
        let (size, shades) = (spec.size(), palette.shades(spec.ink()));
        let mut pixels = vec![Shade::White; (size.width * size.height) as usize];
        for stroke in &self.0 {
            let area = stroke.on_glass(size);
            for y in area.rows().filter(|_| !area.is_zero_sized()) {
                let start = (y * size.width as i32 + area.top_left.x) as usize;
                pixels[start..][..area.size.width as usize].fill(shades[stroke.pen]);
            }
        }
        pixels
    }
}
