//! An outline round a set of pixels. It lies outside them, so they can still be seen.

use super::placement::Placement;
use crate::view::theme::MARK;
use egui::{Color32, ColorImage, Painter, TextureHandle, TextureOptions};
use epdsim::internal::film::Pixels;
use std::sync::Arc;

/// The thickness that the outline aims for, in points.
const THICKNESS: f32 = 1.5;
/// The longest side of a texture that every graphics card takes.
const LONGEST_SIDE: usize = 2040;
/// The most texels that a pixel is split into, each way.
const FINEST: usize = 8;

struct Drawn {
    marked: Arc<[bool]>,
    texels_per_pixel: usize,
    texture: TextureHandle,
    image: Arc<ColorImage>,
}

/// It is a texture, because noise can have a hundred thousand edges.
#[derive(Default)]
pub struct Outline {
    drawn: Option<Drawn>,
}

impl Outline {
    pub fn paint(&mut self, painter: &Painter, at: Placement, marks: &Pixels) {
        let width = at.size.x as usize;
        let finest = (LONGEST_SIDE / at.size.max_elem() as usize).clamp(1, FINEST);
        let texels_per_pixel = ((at.zoom / THICKNESS).round() as usize).clamp(1, finest);
        self.drawn.take_if(|drawn| {
            !Arc::ptr_eq(&drawn.marked, &marks.marked) || drawn.texels_per_pixel != texels_per_pixel
        });
        let drawn = self.drawn.get_or_insert_with(|| {
            let image = Arc::new(trace(&marks.marked, width, texels_per_pixel));
            let texture = painter.ctx().load_texture("outline", image.clone(), TextureOptions::NEAREST);
            Drawn { marked: marks.marked.clone(), texels_per_pixel, texture, image }
        });
        let with_margin = at.grown(1.0 / texels_per_pixel as f32);
        painter.add(with_margin.mesh(drawn.texture.id(), Color32::WHITE));
    }

    pub fn clear(&mut self) {
        self.drawn = None;
    }

    /// Whether the outline that is on the screen lies on any part of this pixel.
    pub fn covers(&self, x: usize, y: usize) -> bool {
        let Some(Drawn { image, texels_per_pixel, .. }) = &self.drawn else { return false };
        let texels = |pixel: usize| 1 + pixel * texels_per_pixel..=(pixel + 1) * texels_per_pixel;
        texels(y).any(|y| texels(x).any(|x| image[(x, y)] != Color32::TRANSPARENT))
    }
}

/// The texels that touch a marked pixel but are not in one. The picture has a margin of one texel, so
/// that pixels at the edge of the glass are outlined too.
fn trace(marked: &[bool], width: usize, texels_per_pixel: usize) -> ColorImage {
    let height = marked.len() / width;
    let size = [width, height].map(|pixels| pixels * texels_per_pixel + 2);
    let mut image = ColorImage::filled(size, Color32::TRANSPARENT);
    for (margin, colour) in [(1, MARK), (0, Color32::TRANSPARENT)] {
        let texels = |first: usize, count: usize| {
            1 + first * texels_per_pixel - margin..1 + (first + count) * texels_per_pixel + margin
        };
        for (y, line) in marked.chunks(width).enumerate() {
            let mut x = 0;
            for run in line.chunk_by(|a, b| a == b) {
                if run[0] {
                    for row in texels(y, 1) {
                        image.pixels[row * size[0]..][texels(x, run.len())].fill(colour);
                    }
                }
                x += run.len();
            }
        }
    }
    image
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_outline_goes_round_the_pixels_even_at_the_edge() {
        let image = trace(&[true, false, true, false, false, false], 3, 2);
        let sign = |colour: &Color32| if *colour == MARK { '#' } else { '.' };
        let lines: Vec<String> = image.pixels.chunks(8).map(|line| line.iter().map(sign).collect()).collect();
        assert_eq!(lines, ["########", "#..##..#", "#..##..#", "########", "........", "........"]);
    }
}
