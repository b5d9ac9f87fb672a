//! From particle state to colour.

use super::lab::Lab;
use super::pigments::Pigments;
use super::{Ink, Particles};

/// L* of white: 35 % reflectance, typical in the panel datasheets.
pub const WHITE_L: f64 = 66.0;
/// L* of black: the datasheets' typical contrast of 10:1.
pub const BLACK_L: f64 = 22.0;
/// L* half way between them.
pub const MID_L: f64 = (WHITE_L + BLACK_L) / 2.0;
/// f: the share of the image that stuck pigment makes.
const STUCK_SHARE: f64 = 0.08;

const WHITE: Lab = Lab { l: WHITE_L, a: 0.0, b: 0.0 };
const BLACK: Lab = Lab { l: BLACK_L, a: 0.0, b: 0.0 };
// Assumed: the datasheets give no a* or b*.
const RED: Lab = Lab { l: 27.0, a: 40.0, b: 28.0 };
const YELLOW: Lab = Lab { l: 57.0, a: 8.0, b: 60.0 };

/// The pure colour that a pixel is nearest to.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Shade {
    /// `#000000`
    Black,
    /// `#555555`, only after a grey refresh.
    DarkGrey,
    /// `#AAAAAA`, only after a grey refresh.
    LightGrey,
    /// `#FFFFFF`
    White,
    /// `#FF0000`
    Red,
    /// `#FFFF00`
    Yellow,
}

impl Shade {
    pub(crate) const GREYS: [Self; 4] = [Self::Black, Self::DarkGrey, Self::LightGrey, Self::White];

    /// The pure colour, as red, green and blue.
    pub fn rgb(self) -> [u8; 3] {
        match self {
            Self::Black => [0x00; 3],
            Self::DarkGrey => [0x55; 3],
            Self::LightGrey => [0xAA; 3],
            Self::White => [0xFF; 3],
            Self::Red => [0xFF, 0x00, 0x00],
            Self::Yellow => [0xFF, 0xFF, 0x00],
        }
    }

    /// The nearest of the four greys to a whiteness from 0 to 1.
    pub(crate) fn grey(whiteness: f64) -> Self {
        Self::GREYS[(whiteness.clamp(0.0, 1.0) * 3.0).round() as usize]
    }
}

/// In lower-case words.
impl std::fmt::Display for Shade {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.pad(match self {
            Self::Black => "black",
            Self::DarkGrey => "dark grey",
            Self::LightGrey => "light grey",
            Self::White => "white",
            Self::Red => "red",
            Self::Yellow => "yellow",
        })
    }
}

impl Particles {
    /// The settled state that shows `whiteness`, from 0 to 1.
    pub fn settled(whiteness: f64, ink: Ink) -> Self {
        Self { free: Pigments::of(ink).travel_for(whiteness), stuck: whiteness, colour: 0.0 }
    }

    /// How far from black to white (or colour) the pixel is, from 0 to 1.
    fn whiteness(self, ink: Ink) -> f64 {
        (1.0 - STUCK_SHARE) * Pigments::of(ink).showing(self.free) + STUCK_SHARE * self.stuck
    }

    /// How much lighter (positive) or darker the stuck pigment makes the pixel look, in L*.
    pub fn ghost_l(self, ink: Ink) -> f64 {
        (WHITE_L - BLACK_L) * STUCK_SHARE * (self.stuck - Pigments::of(ink).showing(self.free))
    }

    /// How much of the white the coloured pigment hides, from 0 to 1.
    fn cover(self) -> f64 {
        self.colour * self.colour
    }

    pub(super) fn in_lab(self, ink: Ink) -> Lab {
        let pigment = match ink {
            Ink::BlackWhite => WHITE,
            Ink::Red => RED,
            Ink::Yellow => YELLOW,
        };
        let light_side = WHITE.towards(pigment, self.cover());
        BLACK.towards(light_side, self.whiteness(ink))
    }

    /// CIE L*: 0 is a perfect black and 100 a perfect white.
    pub fn lightness(self, ink: Ink) -> f64 {
        self.in_lab(ink).l
    }

    /// How different two states look: CIE 1976 ΔE.
    pub fn distance(self, other: Self, ink: Ink) -> f64 {
        self.in_lab(ink).distance(other.in_lab(ink))
    }

    /// The nearest pure colour; with `greys`, the two middle greys count as well.
    pub fn shade(self, ink: Ink, greys: bool) -> Shade {
        let whiteness = self.whiteness(ink);
        match ink {
            Ink::BlackWhite if greys => Shade::grey(whiteness),
            _ if whiteness < 0.5 => Shade::Black,
            Ink::Red if self.cover() > 0.5 => Shade::Red,
            Ink::Yellow if self.cover() > 0.5 => Shade::Yellow,
            _ => Shade::White,
        }
    }

    /// sRGB as shown on a monitor.
    pub fn rgb(self, ink: Ink) -> [u8; 3] {
        self.in_lab(ink).on_monitor()
    }
}
