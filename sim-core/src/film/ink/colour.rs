//! From particle state to colour.

use super::{Ink, Particles};
use libm::pow;

/// L* of white: 35 % reflectance, typical in the panel datasheets.
pub const WHITE_L: f64 = 66.0;
/// L* of black: the datasheets' typical contrast of 10:1.
pub const BLACK_L: f64 = 22.0;
/// L* half way between them.
pub const MID_L: f64 = (WHITE_L + BLACK_L) / 2.0;
/// f: the share of the image that stuck pigment makes.
const STUCK_SHARE: f64 = 0.08;
/// γ: bends the travel of free pigment into lightness.
const GAMMA: f64 = 0.75;
/// Makes paper look white on a monitor, and keeps the contrast ratio.
const DISPLAY_GAIN: f64 = 2.4;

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
    pub fn settled(whiteness: f64) -> Self {
        Self { free: pow(whiteness, 1.0 / GAMMA), stuck: whiteness, colour: 0.0 }
    }

    /// How far from black to white (or colour) the pixel is, from 0 to 1.
    fn whiteness(self) -> f64 {
        (1.0 - STUCK_SHARE) * pow(self.free, GAMMA) + STUCK_SHARE * self.stuck
    }

    /// How much lighter (positive) or darker the stuck pigment makes the pixel look, in L*.
    pub fn ghost_l(self) -> f64 {
        (WHITE_L - BLACK_L) * STUCK_SHARE * (self.stuck - pow(self.free, GAMMA))
    }

    /// CIE L*, a* and b*.
    pub fn lab(self, ink: Ink) -> [f64; 3] {
        // Assumed: the datasheets give no a* or b*.
        let pigment = match ink {
            Ink::BlackWhite => [WHITE_L, 0.0, 0.0],
            Ink::Red => [27.0, 40.0, 28.0],
            Ink::Yellow => [57.0, 8.0, 60.0],
        };
        let (light, cover) = (self.whiteness(), self.colour * self.colour);
        let mix = |black: f64, white: f64, pigment: f64| {
            (1.0 - light) * black + light * ((1.0 - cover) * white + cover * pigment)
        };
        [mix(BLACK_L, WHITE_L, pigment[0]), mix(0.0, 0.0, pigment[1]), mix(0.0, 0.0, pigment[2])]
    }

    /// How different two states look: CIE 1976 ΔE.
    pub fn distance(self, other: Self, ink: Ink) -> f64 {
        let (a, b) = (self.lab(ink), other.lab(ink));
        (0..3).map(|axis| (a[axis] - b[axis]) * (a[axis] - b[axis])).sum::<f64>().sqrt()
    }

    /// The nearest pure colour; with `greys`, the two middle greys count as well.
    pub fn shade(self, ink: Ink, greys: bool) -> Shade {
        let light = self.whiteness();
        match ink {
            _ if greys && !ink.has_colour() => Shade::grey(light),
            _ if light < 0.5 => Shade::Black,
            Ink::Red if self.colour * self.colour > 0.5 => Shade::Red,
            Ink::Yellow if self.colour * self.colour > 0.5 => Shade::Yellow,
            _ => Shade::White,
        }
    }

    /// sRGB as shown on a monitor.
    pub fn rgb(self, ink: Ink) -> [u8; 3] {
        let [l, a, b] = self.lab(ink);
        let fy = (l + 16.0) / 116.0;
        if a == 0.0 && b == 0.0 {
            return [encode(from_lab(fy)); 3];
        }
        // CIE XYZ under D65, then the sRGB matrix of IEC 61966-2-1.
        let (x, y, z) =
            (0.95047 * from_lab(fy + a / 500.0), from_lab(fy), 1.08883 * from_lab(fy - b / 200.0));
        [
            encode(3.2406 * x - 1.5372 * y - 0.4986 * z),
            encode(-0.9689 * x + 1.8758 * y + 0.0415 * z),
            encode(0.0557 * x - 0.2040 * y + 1.0570 * z),
        ]
    }
}

fn from_lab(f: f64) -> f64 {
    const KNEE: f64 = 6.0 / 29.0;
    if f > KNEE { f * f * f } else { 3.0 * KNEE * KNEE * (f - 4.0 / 29.0) }
}

fn encode(reflectance: f64) -> u8 {
    let linear = (reflectance * DISPLAY_GAIN).clamp(0.0, 1.0);
    let coded = if linear <= 0.003_130_8 { 12.92 * linear } else { 1.055 * pow(linear, 1.0 / 2.4) - 0.055 };
    (coded * 255.0).round() as u8
}
