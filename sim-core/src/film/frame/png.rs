//! Frames to and from PNG.

use super::{Frame, Swatch};
use crate::base::error::{Error, Result};
use crate::film::ink::Shade;
use ::png::{BitDepth, ColorType, Decoder, Encoder, Transformations};
use std::collections::HashMap;
use std::io::Cursor;
use std::path::Path;

/// The longest side of a picture that is read.
const MAX_SIDE: u32 = 8192;
/// The greys of black and of white ink as we draw them,
const INK_BLACK: u8 = 0x52;
const INK_WHITE: u8 = 0xED;
/// and how far outside them a picture's greys may lie and still count as ink.
const INK_MARGIN: u8 = 8;
/// Channels further apart than this make a colour, not a grey.
const COLOURFUL: u8 = 60;

impl Frame {
    /// The bytes of an 8-bit RGB PNG file. They are empty only for a frame with no pixels.
    pub fn to_png(&self) -> Vec<u8> {
        let mut bytes = Vec::new();
        let mut encoder = Encoder::new(&mut bytes, self.width, self.height);
        encoder.set_color(ColorType::Rgb);
        encoder.set_depth(BitDepth::Eight);
        let written = encoder.write_header().and_then(|mut writer| {
            writer.write_image_data(&self.to_rgb())?;
            writer.finish()
        });
        if written.is_ok() { bytes } else { Vec::new() }
    }

    /// Writes a PNG file, whole or not at all.
    pub fn save_png(&self, path: impl AsRef<Path>) -> Result<()> {
        crate::base::files::write_whole(path.as_ref(), |out| Ok(out.write_all(&self.to_png())?))
    }

    /// Reads a PNG file of any colour type. What is transparent counts as white.
    pub fn load_png(path: impl AsRef<Path>) -> Result<Self> {
        let load = |path| Self::from_png(&std::fs::read(path)?);
        load(path.as_ref()).map_err(|error| error.in_file(path.as_ref()))
    }

    /// Reads the bytes of a PNG file, as [`Frame::load_png`] does.
    pub fn from_png(bytes: &[u8]) -> Result<Self> {
        let unreadable = |error| Error::new(format!("not a PNG picture that can be read: {error}"));
        let mut decoder = Decoder::new(Cursor::new(bytes));
        decoder.set_transformations(Transformations::normalize_to_color8());
        let mut reader = decoder.read_info().map_err(unreadable)?;
        let (width, height) = reader.info().size();
        if width.max(height) > MAX_SIDE {
            return Err(Error::new(format!(
                "the picture is {width} x {height}, past the limit of {MAX_SIDE} a side"
            )));
        }
        let mut samples = vec![0; reader.output_buffer_size().unwrap_or_default()];
        let info = reader.next_frame(&mut samples).map_err(unreadable)?;
        let pixels = samples[..info.buffer_size()].chunks(info.color_type.samples()).map(over_white);
        Ok(Self::from_pixels(info.width, info.height, &pixels.collect::<Vec<_>>()))
    }

    fn from_pixels(width: u32, height: u32, pixels: &[[u8; 3]]) -> Self {
        // A photograph may have too many colours for the index; five bits a channel always fit.
        let palette = Palette::of(pixels, 0xFF).or_else(|| Palette::of(pixels, 0xF8)).unwrap_or_default();
        let is_ink = palette.is_ink();
        let swatches = palette.colours.iter().map(|&rgb| Swatch { rgb, shade: shade(rgb, is_ink) }).collect();
        Self {
            width,
            height,
            swatches,
            index: std::sync::Arc::new(palette.index.into()),
            border: Shade::White.into(),
        }
    }
}

/// The distinct colours of a picture, and each pixel's place among them.
#[derive(Default)]
struct Palette {
    colours: Vec<[u8; 3]>,
    index: Vec<u16>,
}

impl Palette {
    /// Leaves a frame room to add a border and a mark.
    const MAX_COLOURS: usize = u16::MAX as usize - 1;

    /// Colours that agree in the bits of `mask` count as one. None if there are too many.
    fn of(pixels: &[[u8; 3]], mask: u8) -> Option<Self> {
        let mut palette = Self::default();
        let mut places = HashMap::new();
        for rgb in pixels {
            let place = *places.entry(rgb.map(|channel| channel & mask)).or_insert_with(|| {
                palette.colours.push(*rgb);
                palette.colours.len() - 1
            });
            if place >= Self::MAX_COLOURS {
                return None;
            }
            palette.index.push(place as u16);
        }
        Some(palette)
    }

    /// Whether the picture is drawn as we draw ink, whose black and white are both greys.
    fn is_ink(&self) -> bool {
        let ink_greys = INK_BLACK - INK_MARGIN..=INK_WHITE + INK_MARGIN;
        let may_be_ink = |&rgb: &[u8; 3]| is_colourful(rgb) || ink_greys.contains(&rgb[1]);
        let is_pure = |rgb: &[u8; 3]| Frame::SHADES.iter().any(|shade| shade.rgb() == *rgb);
        self.colours.iter().all(may_be_ink) && !self.colours.iter().all(is_pure)
    }
}

/// The samples of a grey or RGB pixel, with or without alpha, as they look on white.
fn over_white(samples: &[u8]) -> [u8; 3] {
    let (rgb, alpha) = match *samples {
        [red, green, blue, ref alpha @ ..] => ([red, green, blue], alpha),
        _ => ([samples[0]; 3], &samples[1..]),
    };
    let alpha = alpha.first().map_or(255, |&alpha| u32::from(alpha));
    rgb.map(|channel| (255 - (255 - u32::from(channel)) * alpha / 255) as u8)
}

fn is_colourful([red, green, blue]: [u8; 3]) -> bool {
    red.max(green).max(blue) - red.min(green).min(blue) > COLOURFUL
}

/// The pure colour that a pixel of a picture stands for.
fn shade(rgb: [u8; 3], is_ink: bool) -> Shade {
    let [_, green, _] = rgb;
    if is_colourful(rgb) {
        return if green > 128 { Shade::Yellow } else { Shade::Red };
    }
    let black = if is_ink { INK_BLACK } else { u8::MIN };
    let white = if is_ink { INK_WHITE } else { u8::MAX };
    Shade::grey((f64::from(green) - f64::from(black)) / f64::from(white - black))
}
