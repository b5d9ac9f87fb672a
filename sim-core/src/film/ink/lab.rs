//! CIE L*a*b* colours, and how they are drawn on a monitor.

use libm::pow;

/// Makes paper look white on a monitor, and keeps the contrast ratio.
const DISPLAY_GAIN: f64 = 2.4;
/// X and Z of the D65 white point, whose Y is 1.
const WHITE_X: f64 = 0.95047;
const WHITE_Z: f64 = 1.08883;

/// A colour in which equal distances look about equally different.
#[derive(Clone, Copy, Debug)]
pub(super) struct Lab {
    /// Lightness, from 0 to 100.
    pub l: f64,
    /// From green (negative) to red.
    pub a: f64,
    /// From blue (negative) to yellow.
    pub b: f64,
}

impl Lab {
    /// The colour that lies `share` of the way to `other`.
    pub fn towards(self, other: Self, share: f64) -> Self {
        let mix = |from: f64, to: f64| (1.0 - share) * from + share * to;
        Self { l: mix(self.l, other.l), a: mix(self.a, other.a), b: mix(self.b, other.b) }
    }

    /// CIE 1976 ΔE.
    pub fn distance(self, other: Self) -> f64 {
        let square = |difference: f64| difference * difference;
        (square(self.l - other.l) + square(self.a - other.a) + square(self.b - other.b)).sqrt()
    }

    /// As sRGB, with the display gain.
    pub fn on_monitor(self) -> [u8; 3] {
        let root_y = (self.l + 16.0) / 116.0;
        let y = cubed(root_y);
        if self.a == 0.0 && self.b == 0.0 {
            return [encode(y); 3];
        }
        let x = WHITE_X * cubed(root_y + self.a / 500.0);
        let z = WHITE_Z * cubed(root_y - self.b / 200.0);
        // The matrix of IEC 61966-2-1.
        let red = 3.2406 * x - 1.5372 * y - 0.4986 * z;
        let green = -0.9689 * x + 1.8758 * y + 0.0415 * z;
        let blue = 0.0557 * x - 0.2040 * y + 1.0570 * z;
        [red, green, blue].map(encode)
    }
}

/// Undoes the cube root of L*a*b*, which is a straight line near black.
fn cubed(root: f64) -> f64 {
    const KNEE: f64 = 6.0 / 29.0;
    if root > KNEE { root * root * root } else { 3.0 * KNEE * KNEE * (root - 4.0 / 29.0) }
}

/// One channel, through the tone curve of sRGB.
fn encode(reflectance: f64) -> u8 {
    let linear = (reflectance * DISPLAY_GAIN).clamp(0.0, 1.0);
    let coded = if linear <= 0.003_130_8 { 12.92 * linear } else { 1.055 * pow(linear, 1.0 / 2.4) - 0.055 };
    (coded * 255.0).round() as u8
}
