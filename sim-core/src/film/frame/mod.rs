//! Pictures: of the glass, of the simulator's insides, and from files.

mod diagnosis;
mod golden;
mod png;
mod region;
mod rgb;
mod view;

pub(crate) use diagnosis::Change;
pub use golden::Golden;
pub(crate) use region::Region;
pub use view::View;
pub(crate) use view::ram_frame;

use crate::base::spare::Buffer;
use crate::film::glass::{Glass, PixelState};
use crate::film::ink::Shade;
use std::fmt;
use std::sync::Arc;

/// One colour of a frame, with the pure colour that it counts as.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
struct Swatch {
    rgb: [u8; 3],
    shade: Shade,
}

impl From<Shade> for Swatch {
    fn from(shade: Shade) -> Self {
        Self { rgb: shade.rgb(), shade }
    }
}

/// A picture of the glass, computed from its particles. Two are equal if every pixel is.
///
/// ```
/// use epdsim::{Frame, Shade};
///
/// let frame = Frame::from_shades(3, 2, |x, y| if x == y { Shade::Black } else { Shade::White });
/// assert_eq!(frame.to_string(), "#..\n.#.\n");
/// assert_eq!(frame.rotated(1).to_string(), ".#\n#.\n..\n");
/// assert_eq!(frame.count(Shade::Black), 2);
/// ```
#[derive(Clone)]
pub struct Frame {
    width: u32,
    height: u32,
    swatches: Vec<Swatch>,
    /// Each pixel's swatch, row by row.
    index: Arc<Buffer<u16>>,
    border: Swatch,
}

impl Frame {
    const SHADES: [Shade; 6] =
        [Shade::Black, Shade::DarkGrey, Shade::LightGrey, Shade::White, Shade::Red, Shade::Yellow];

    /// A picture in pure colours, to compare with or to start from.
    pub fn from_shades(width: u32, height: u32, mut shade: impl FnMut(u32, u32) -> Shade) -> Self {
        Self::from_places(width, height, Self::SHADES.map(Swatch::from).into(), |x, y| shade(x, y) as u16)
    }

    fn from_places(
        width: u32,
        height: u32,
        swatches: Vec<Swatch>,
        mut place: impl FnMut(u32, u32) -> u16,
    ) -> Self {
        let mut index = Vec::with_capacity(width as usize * height as usize);
        for y in 0..height {
            index.extend((0..width).map(|x| place(x, y)));
        }
        Self { width, height, swatches, index: Arc::new(index.into()), border: Shade::White.into() }
    }

    /// The ink as it looks.
    #[doc(hidden)]
    pub fn of(glass: &Glass) -> Self {
        Self::coloured(glass, |state| state.particles().rgb(glass.ink))
    }

    fn coloured(glass: &Glass, rgb: impl Fn(&PixelState) -> [u8; 3]) -> Self {
        let swatch = |state: &PixelState| Swatch {
            rgb: rgb(state),
            shade: state.particles().shade(glass.ink, glass.greys),
        };
        Self {
            width: glass.width,
            height: glass.height,
            swatches: glass.states.iter().map(swatch).collect(),
            index: glass.index.clone(),
            border: swatch(&glass.border),
        }
    }

    /// In pixels.
    pub fn width(&self) -> u32 {
        self.width
    }

    /// In pixels.
    pub fn height(&self) -> u32 {
        self.height
    }

    fn place(&self, x: u32, y: u32) -> u16 {
        assert!(
            x < self.width && y < self.height,
            "pixel {x}, {y} is outside a frame of {} x {}",
            self.width,
            self.height
        );
        self.index[y as usize * self.width as usize + x as usize]
    }

    fn swatches_in_order(&self) -> impl Iterator<Item = Swatch> + '_ {
        self.index.iter().map(|&place| self.swatches[usize::from(place)])
    }

    /// The colour of a pixel as red, green and blue.
    ///
    /// # Panics
    /// If it is outside the frame, as indexing a slice does.
    pub fn rgb(&self, x: u32, y: u32) -> [u8; 3] {
        self.swatches[usize::from(self.place(x, y))].rgb
    }

    /// The pure colour that a pixel is nearest to.
    ///
    /// # Panics
    /// If it is outside the frame, as indexing a slice does.
    pub fn shade(&self, x: u32, y: u32) -> Shade {
        self.swatches[usize::from(self.place(x, y))].shade
    }

    /// Every pixel as x, y and its pure colour, row by row.
    pub fn pixels(&self) -> impl Iterator<Item = (u32, u32, Shade)> + '_ {
        (0..self.height).flat_map(move |y| (0..self.width).map(move |x| (x, y, self.shade(x, y))))
    }

    /// How many pixels are nearest to this pure colour.
    pub fn count(&self, shade: Shade) -> usize {
        self.swatches_in_order().filter(|pixel| pixel.shade == shade).count()
    }

    /// With every pixel snapped to its [`Shade`], so that ghosts and the tint of the ink are gone.
    pub fn flat(&self) -> Self {
        let swatches = self.swatches.iter().map(|swatch| swatch.shade.into()).collect();
        Self { swatches, border: self.border.shade.into(), index: self.index.clone(), ..*self }
    }

    /// A frame whose pixels come from this one's, or from its border where `source` gives none.
    fn rearranged(&self, width: u32, height: u32, source: impl Fn(u32, u32) -> Option<(u32, u32)>) -> Self {
        let swatches = [&self.swatches[..], &[self.border]].concat();
        let place = |x, y| source(x, y).map_or(self.swatches.len() as u16, |(x, y)| self.place(x, y));
        Self { border: self.border, ..Self::from_places(width, height, swatches, place) }
    }

    /// Turned clockwise by this many quarter turns.
    pub fn rotated(&self, quarter_turns: u8) -> Self {
        let Self { width, height, .. } = *self;
        match quarter_turns % 4 {
            0 => self.clone(),
            1 => self.rearranged(height, width, |x, y| Some((y, height - 1 - x))),
            2 => self.rearranged(width, height, |x, y| Some((width - 1 - x, height - 1 - y))),
            _ => self.rearranged(height, width, |x, y| Some((width - 1 - y, x))),
        }
    }

    /// With each pixel this many times as wide and high.
    pub fn scaled(&self, factor: u8) -> Self {
        let factor = u32::from(factor.max(1));
        self.rearranged(self.width * factor, self.height * factor, |x, y| Some((x / factor, y / factor)))
    }

    /// With the panel's border electrode drawn round it, this many pixels wide.
    pub fn with_border(&self, pixels: u8) -> Self {
        let margin = u32::from(pixels);
        let inside = |at: u32, size: u32| at.checked_sub(margin).filter(|&at| at < size);
        self.rearranged(self.width + 2 * margin, self.height + 2 * margin, |x, y| {
            inside(x, self.width).zip(inside(y, self.height))
        })
    }

    /// As [`Header::glass`](crate::bus::Header::glass) gives a picture.
    pub(crate) fn runs(&self) -> Vec<(u8, u32)> {
        // Red and yellow share a code, since no glass has both.
        let code = |pixel: Swatch| (pixel.shade as u8).min(Shade::Red as u8);
        let codes: Vec<_> = self.swatches_in_order().map(code).collect();
        codes.chunk_by(u8::eq).map(|run| (run[0], run.len() as u32)).collect()
    }
}

impl PartialEq for Frame {
    fn eq(&self, other: &Self) -> bool {
        (self.width, self.height) == (other.width, other.height)
            && self.swatches_in_order().zip(other.swatches_in_order()).all(|(a, b)| a.rgb == b.rgb)
    }
}

impl Eq for Frame {}

/// One character a pixel, for text snapshots: `#` black, `+` dark grey, `:` light grey, `.` white,
/// `R` red and `Y` yellow.
impl fmt::Display for Frame {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mark = |x, y| ['#', '+', ':', '.', 'R', 'Y'][self.shade(x, y) as usize];
        for y in 0..self.height {
            let line: String = (0..self.width).map(|x| mark(x, y)).collect();
            writeln!(f, "{line}")?;
        }
        Ok(())
    }
}

impl fmt::Debug for Frame {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut counts = Vec::new();
        for shade in Self::SHADES {
            match self.count(shade) {
                0 => {}
                count => counts.push(format!("{count} {shade}")),
            }
        }
        write!(f, "Frame({} x {}: {})", self.width, self.height, counts.join(", "))
    }
}
