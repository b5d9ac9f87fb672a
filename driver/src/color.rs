//! Colour types, and the bits that stand for them in a buffer.

use embedded_graphics_core::pixelcolor::{BinaryColor, Gray2, GrayColor, PixelColor};

/// A pixel of three-colour glass.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum TriColor {
    /// Bare paper.
    #[default]
    White,
    /// Black ink.
    Black,
    /// Red or yellow, whichever the panel's [`Ink`](crate::Ink) is.
    Accent,
}

impl PixelColor for TriColor {
    type Raw = ();
}

impl From<BinaryColor> for TriColor {
    fn from(color: BinaryColor) -> Self {
        if color.is_on() { Self::Black } else { Self::White }
    }
}

/// A colour type that a panel can show: [`BinaryColor`] (`On` is black), [`Gray2`] or [`TriColor`].
pub trait Color: PixelColor + Encoding {
    /// Bare paper.
    const PAPER: Self;
    /// Black ink.
    const INK: Self;
}

/// What a picture's one or two planes mean.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Format {
    /// Plane 0 is set for white.
    BlackWhite,
    /// Plane 0 is the low bit of the brightness and plane 1 the high bit.
    Grey,
    /// Plane 0 is clear for black, and plane 1 set for the third colour.
    ThreeColor,
}

impl Format {
    pub(crate) const fn planes(self) -> usize {
        match self {
            Self::BlackWhite => 1,
            Self::Grey | Self::ThreeColor => 2,
        }
    }
}

/// The sealed half of [`Color`]. Bit n of a colour goes to plane n.
pub trait Encoding {
    const FORMAT: Format;
    fn to_bits(self) -> u8;
    fn from_bits(bits: u8) -> Self;
}

impl Color for BinaryColor {
    const PAPER: Self = Self::Off;
    const INK: Self = Self::On;
}

impl Encoding for BinaryColor {
    const FORMAT: Format = Format::BlackWhite;

    fn to_bits(self) -> u8 {
        self.is_off().into()
    }

    fn from_bits(bits: u8) -> Self {
        (bits == 0).into()
    }
}

impl Color for Gray2 {
    const PAPER: Self = Self::WHITE;
    const INK: Self = Self::BLACK;
}

impl Encoding for Gray2 {
    const FORMAT: Format = Format::Grey;

    fn to_bits(self) -> u8 {
        self.luma()
    }

    fn from_bits(bits: u8) -> Self {
        Self::new(bits)
    }
}

impl Color for TriColor {
    const PAPER: Self = Self::White;
    const INK: Self = Self::Black;
}

impl Encoding for TriColor {
    const FORMAT: Format = Format::ThreeColor;

    fn to_bits(self) -> u8 {
        match self {
            Self::Black => 0b00,
            Self::White => 0b01,
            Self::Accent => 0b11,
        }
    }

    fn from_bits(bits: u8) -> Self {
        match bits {
            0b00 => Self::Black,
            0b01 => Self::White,
            _ => Self::Accent,
        }
    }
}
