//! GIF and APNG files, in which each picture after the first is only the rectangle that changed.

use crate::base::error::{Error, Result};
use crate::film::frame::Frame;
use std::borrow::Cow;
use std::collections::HashMap;
use std::io::Write;

type Rgb = [u8; 3];

/// A rectangle of a picture, and how long it shows.
struct Patch {
    left: usize,
    top: usize,
    width: usize,
    pixels: Vec<Rgb>,
    centiseconds: u16,
}

impl Patch {
    /// Where `now` differs from `before`. Neither format has empty pictures, so it is at least a pixel.
    fn between(before: &[Rgb], now: &[Rgb], width: usize, centiseconds: u16) -> Self {
        let mut columns = 0..width;
        let mut lines = 0..now.len() / width;
        if !before.is_empty() {
            let line = |y: usize| before[y * width..][..width].iter().zip(&now[y * width..][..width]);
            let span = |y| Some((y, line(y).position(|(a, b)| a != b)?, line(y).rposition(|(a, b)| a != b)?));
            let bounds = lines.filter_map(span).map(|(y, left, right)| (left..right + 1, y..y + 1));
            (columns, lines) = bounds
                .reduce(|(a, upper), (b, lower)| {
                    (a.start.min(b.start)..a.end.max(b.end), upper.start..lower.end)
                })
                .unwrap_or((0..1, 0..1));
        }
        let pixels = lines.clone().flat_map(|y| &now[y * width..][columns.clone()]).copied().collect();
        Self { left: columns.start, top: lines.start, width: columns.len(), pixels, centiseconds }
    }

    /// Left, top, width and height.
    fn place(&self, scale: u8) -> [u16; 4] {
        [self.left, self.top, self.width, self.pixels.len() / self.width]
            .map(|size| size as u16 * u16::from(scale))
    }

    /// One value for each of its pixels, scaled.
    fn scaled<T: Copy>(&self, values: &[T], scale: u8) -> Vec<T> {
        let mut all = Vec::with_capacity(values.len() * usize::from(scale).pow(2));
        for line in values.chunks(self.width) {
            let start = all.len();
            all.extend(line.iter().flat_map(|&value| std::iter::repeat_n(value, scale.into())));
            let line = start..all.len();
            (1..scale).for_each(|_| all.extend_from_within(line.clone()));
        }
        all
    }

    /// At most 256 colours, and each pixel's place among them. Low bits give way until they fit.
    fn indexed(&self) -> (Vec<Rgb>, Vec<u8>) {
        let with_mask = |mask: u8| {
            let mut places = HashMap::new();
            let mut palette = Vec::new();
            let mut index = Vec::new();
            for run in self.pixels.chunk_by(Rgb::eq) {
                let place = *places.entry(run[0].map(|channel| channel & mask)).or_insert_with(|| {
                    palette.push(run[0]);
                    palette.len() - 1
                });
                index.resize(index.len() + run.len(), u8::try_from(place).ok()?);
            }
            Some((palette, index))
        };
        (0..8).find_map(|dropped| with_mask(0xFF << dropped)).unwrap_or_default()
    }
}

fn failed(error: impl std::fmt::Display) -> Error {
    Error::new(format!("cannot write the animation: {error}"))
}

/// What a file says of itself before its first picture.
pub struct Heading {
    /// The sides of every picture, scaled.
    pub width: u16,
    pub height: u16,
    pub pictures: u32,
}

/// Writes pictures as they come, and keeps only the last.
pub struct Encoder<'a> {
    file: File<'a>,
    scale: u8,
    before: Vec<u8>,
}

enum File<'a> {
    Gif(gif::Encoder<&'a mut dyn Write>),
    Apng(png::Writer<&'a mut dyn Write>),
}

impl<'a> Encoder<'a> {
    pub fn gif(out: &'a mut dyn Write, heading: &Heading, scale: u8) -> Result<Self> {
        let mut encoder = gif::Encoder::new(out, heading.width, heading.height, &[]).map_err(failed)?;
        encoder.set_repeat(gif::Repeat::Infinite).map_err(failed)?;
        Ok(Self { file: File::Gif(encoder), scale, before: Vec::new() })
    }

    pub fn apng(out: &'a mut dyn Write, heading: &Heading, scale: u8) -> Result<Self> {
        const FOR_EVER: u32 = 0;
        let mut encoder = png::Encoder::new(out, heading.width.into(), heading.height.into());
        encoder.set_color(png::ColorType::Rgb);
        encoder.set_animated(heading.pictures, FOR_EVER).map_err(failed)?;
        let writer = encoder.write_header().map_err(failed)?;
        Ok(Self { file: File::Apng(writer), scale, before: Vec::new() })
    }

    pub fn add(&mut self, frame: &Frame, centiseconds: u16) -> Result<()> {
        let now = frame.to_rgb();
        let width = frame.width() as usize;
        let patch = Patch::between(self.before.as_chunks().0, now.as_chunks().0, width, centiseconds);
        self.before = now;
        match &mut self.file {
            File::Gif(encoder) => encoder.write_frame(&gif_frame(&patch, self.scale)).map_err(failed),
            File::Apng(writer) => write_apng_frame(writer, &patch, self.scale).map_err(failed),
        }
    }

    pub fn finish(self) -> Result<()> {
        match self.file {
            File::Gif(encoder) => encoder.into_inner().map(drop).map_err(failed),
            File::Apng(writer) => writer.finish().map_err(failed),
        }
    }
}

fn gif_frame(patch: &Patch, scale: u8) -> gif::Frame<'static> {
    let [left, top, width, height] = patch.place(scale);
    let (palette, index) = patch.indexed();
    gif::Frame {
        left,
        top,
        width,
        height,
        delay: patch.centiseconds,
        dispose: gif::DisposalMethod::Keep,
        palette: Some(palette.into_flattened()),
        buffer: Cow::Owned(patch.scaled(&index, scale)),
        ..gif::Frame::default()
    }
}

fn write_apng_frame(
    writer: &mut png::Writer<&mut dyn Write>,
    patch: &Patch,
    scale: u8,
) -> Result<(), png::EncodingError> {
    let [left, top, width, height] = patch.place(scale).map(u32::from);
    // The encoder checks each of these against the others' last values.
    writer.reset_frame_position()?;
    writer.set_frame_dimension(width, height)?;
    writer.set_frame_position(left, top)?;
    writer.set_frame_delay(patch.centiseconds, 100)?;
    writer.write_image_data(patch.scaled(&patch.pixels, scale).as_flattened())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_patch_is_the_least_rectangle_round_the_changes() {
        let before = [[0; 3]; 20];
        let mut now = before;
        (now[5 + 3], now[10 + 1]) = ([1; 3], [2; 3]);
        let patch = Patch::between(&before, &now, 5, 4);
        assert_eq!(patch.place(2), [2, 2, 6, 4]);
        assert_eq!(patch.pixels.iter().map(|rgb| rgb[0]).collect::<Vec<_>>(), [0, 0, 1, 2, 0, 0]);
        assert_eq!(Patch::between(&before, &before, 5, 4).place(1), [0, 0, 1, 1]);
    }

    #[test]
    fn more_colours_than_a_gif_holds_stay_near_their_own() {
        let pixels: Vec<Rgb> = (0..=255).flat_map(|red| [[red, 0, 0], [red, 128, 0]]).collect();
        let (palette, index) = Patch::between(&[], &pixels, 16, 4).indexed();
        assert_eq!((palette.len(), index.len()), (256, 512));
        for (rgb, place) in pixels.iter().zip(index) {
            assert!(rgb.iter().zip(palette[usize::from(place)]).all(|(a, b)| a.abs_diff(b) <= 1));
        }
    }
}
