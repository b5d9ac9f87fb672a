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
/// The greys of black and white ink as we draw them.
const INK_RANGE: (u8, u8) = (0x52, 0xED);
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
        let pixels = samples[..info.buffer_size()].chunks(info.color_type.samples()).map(|pixel| {
            let (rgb, alpha) = match *pixel {
                [red, green, blue, ref alpha @ ..] => ([red, green, blue], alpha),
                _ => ([pixel[0]; 3], &pixel[1..]),
            };
            let alpha = alpha.first().map_or(255, |&alpha| u32::from(alpha));
            rgb.map(|channel| (255 - (255 - u32::from(channel)) * alpha / 255) as u8)
        });
        Ok(Self::from_pixels(info.width, info.height, &pixels.collect::<Vec<_>>()))
    }

    fn from_pixels(width: u32, height: u32, pixels: &[[u8; 3]]) -> Self {
        let index_with = |mask: u8| {
            let (mut places, mut colours) = (HashMap::new(), Vec::new());
            let index = pixels.iter().map(|rgb| {
                let place = *places.entry(rgb.map(|channel| channel & mask)).or_insert_with(|| {
                    colours.push(*rgb);
                    colours.len() - 1
                });
                u16::try_from(place).ok().filter(|&place| place < u16::MAX - 1)
            });
            Some((index.collect::<Option<Vec<_>>>()?, colours))
        };
        // A photograph may have too many colours for the index; five bits a channel always fit.
        let (index, colours) = index_with(0xFF).or_else(|| index_with(0xF8)).unwrap_or_default();
        let spread = |rgb: &[u8; 3]| rgb[0].max(rgb[1]).max(rgb[2]) - rgb[0].min(rgb[1]).min(rgb[2]);
        let is_pure = |rgb: &[u8; 3]| Self::SHADES.iter().any(|shade| shade.rgb() == *rgb);
        let in_ink_range =
            |rgb: &[u8; 3]| spread(rgb) > COLOURFUL || (INK_RANGE.0 - 8..=INK_RANGE.1 + 8).contains(&rgb[1]);
        let is_ink = colours.iter().all(in_ink_range) && !colours.iter().all(is_pure);
        let (black, white) = if is_ink { INK_RANGE } else { (0, 255) };
        let shade = |rgb: &[u8; 3]| match spread(rgb) {
            0..=COLOURFUL => Shade::grey((f64::from(rgb[1]) - f64::from(black)) / f64::from(white - black)),
            _ if rgb[1] > 128 => Shade::Yellow,
            _ => Shade::Red,
        };
        let swatches = colours.iter().map(|rgb| Swatch { rgb: *rgb, shade: shade(rgb) }).collect();
        Self { width, height, swatches, index: index.into(), border: Shade::White.into() }
    }
}
