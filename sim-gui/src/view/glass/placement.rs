//! Where a picture's pixels land on the screen.

use egui::emath::Rot2;
use egui::epaint::Vertex;
use egui::{Color32, Mesh, Pos2, Rect, TextureId, Vec2, pos2, vec2};

/// The border electrode and the module's dead margin, in pixels of the glass.
pub const BORDER: f32 = 3.0;
const MARGIN: f32 = 7.0;
/// The least share of the room that a fitted picture fills.
const LEAST_FILL: f32 = 0.8;

#[derive(Clone, Copy, Debug, Default)]
pub struct Camera {
    /// Screen points to a pixel; none to fit.
    pub zoom: Option<f32>,
    /// From the middle of the view to the middle of the picture, in points.
    pub pan: Vec2,
    /// The zoom that last fitted.
    fitted: f32,
}

impl Camera {
    pub fn zoom_by(&mut self, factor: f32) {
        self.zoom_about(Vec2::ZERO, factor);
    }

    /// Keeps still what is `offset` from the middle of the view.
    pub fn zoom_about(&mut self, offset: Vec2, factor: f32) {
        let old = self.zoom.unwrap_or(self.fitted).max(0.1);
        let new = (old * factor).clamp(0.25, 64.0);
        (self.zoom, self.pan) = (Some(new), offset + (self.pan - offset) * new / old);
    }

    pub fn place(&mut self, room: Rect, size: Vec2, quarter_turns: u8, pixels_per_point: f32) -> Placement {
        let turned = if quarter_turns.is_multiple_of(2) { size } else { size.yx() };
        let fit = ((room.size() - Vec2::splat(12.0)) / (turned + Vec2::splat(2.0 * MARGIN))).min_elem();
        // Whole screen pixels keep the picture even, unless that would waste too much room.
        let physical = fit * pixels_per_point;
        self.fitted = if physical.floor() >= LEAST_FILL * physical && physical >= 1.0 {
            physical.floor() / pixels_per_point
        } else {
            fit.max(0.1)
        };
        let zoom = self.zoom.unwrap_or(self.fitted);
        let reach = ((room.size() + turned * zoom) / 2.0 - Vec2::splat(24.0)).max(Vec2::ZERO);
        self.pan = self.pan.clamp(-reach, reach);
        let corner =
            ((room.center() + self.pan - turned * zoom / 2.0) * pixels_per_point).round() / pixels_per_point;
        let turn = Rot2::from_angle(f32::from(quarter_turns) * std::f32::consts::FRAC_PI_2);
        Placement { centre: corner + turned * zoom / 2.0, size, zoom, turn }
    }
}

#[derive(Clone, Copy, Debug)]
pub struct Placement {
    centre: Pos2,
    pub size: Vec2,
    pub zoom: f32,
    turn: Rot2,
}

impl Placement {
    pub fn to_screen(self, at: Pos2) -> Pos2 {
        self.centre + self.turn * (at.to_vec2() - self.size / 2.0) * self.zoom
    }

    pub fn pixel_at(self, screen: Pos2) -> Option<[u32; 2]> {
        let at = self.turn.inverse() * (screen - self.centre) / self.zoom + self.size / 2.0;
        (at.min_elem() >= 0.0 && at.x < self.size.x && at.y < self.size.y)
            .then_some([at.x as u32, at.y as u32])
    }

    /// The rectangle from one pixel to another, both included.
    pub fn rect(self, first: [f32; 2], last: [f32; 2]) -> Rect {
        let pixels = Rect::from_two_pos(first.into(), last.into());
        Rect::from_two_pos(self.to_screen(pixels.min), self.to_screen(pixels.max + vec2(1.0, 1.0)))
    }

    /// The way that a direction in the picture points on the screen.
    pub fn direction(self, way: Vec2) -> Vec2 {
        self.turn * way
    }

    /// The same with a margin of so many pixels all round.
    pub fn grown(self, margin: f32) -> Self {
        Self { size: self.size + Vec2::splat(2.0 * margin), ..self }
    }

    /// The picture with the margin of the module round it.
    pub fn module(self) -> Rect {
        self.whole().expand(MARGIN * self.zoom)
    }

    pub fn whole(self) -> Rect {
        Rect::from_two_pos(self.to_screen(Pos2::ZERO), self.to_screen(self.size.to_pos2()))
    }

    pub fn mesh(self, texture: TextureId, color: Color32) -> Mesh {
        let mut mesh = Mesh::with_texture(texture);
        for uv in [pos2(0.0, 0.0), pos2(1.0, 0.0), pos2(0.0, 1.0), pos2(1.0, 1.0)] {
            mesh.vertices.push(Vertex {
                pos: self.to_screen((uv.to_vec2() * self.size).to_pos2()),
                uv,
                color,
            });
        }
        mesh.indices = vec![0, 1, 2, 2, 1, 3];
        mesh
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_click_finds_the_pixel_that_a_turned_frame_has_there() {
        let room = Rect::from_min_size(Pos2::ZERO, vec2(400.0, 400.0));
        // The pixel in the top left corner of the screen, for each turn clockwise.
        for (turns, corner) in [[0, 0], [0, 19], [9, 19], [9, 0]].into_iter().enumerate() {
            let placement = Camera::default().place(room, vec2(10.0, 20.0), turns as u8, 1.0);
            assert_eq!(placement.pixel_at(placement.whole().min + vec2(1.0, 1.0)), Some(corner));
            assert_eq!(placement.pixel_at(placement.whole().min - vec2(1.0, 1.0)), None);
        }
    }
}
