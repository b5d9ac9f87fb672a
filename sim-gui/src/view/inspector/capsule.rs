//! A cross-section of one capsule of ink. The model keeps one number for each pigment, not its
//! particles, so the dots are a fixed scatter that those numbers move.

use crate::view::theme::{Palette, rgb, small};
use crate::view::widgets::signed;
use egui::{Align2, Color32, Pos2, Rect, Role, Sense, Ui, Vec2, WidgetInfo, pos2, vec2};
use epdsim::Ink;
use epdsim::internal::film::Particles;
use std::f32::consts::PI;

/// How many dots stand for each free pigment, and for the pigment that is stuck to the wall.
const FREE_DOTS: usize = 34;
const STUCK_DOTS: usize = 10;
/// A dot's radius, as a share of the capsule's.
const DOT: f32 = 0.062;
/// The room above and below the capsule, for an electrode and its caption.
const CAPTION_HEIGHT: f32 = 19.0;

pub const BLACK_PIGMENT: Color32 = Color32::from_rgb(0x0A, 0x0A, 0x0C);
pub const WHITE_PIGMENT: Color32 = Color32::from_rgb(0xFC, 0xFC, 0xF8);
const OIL: Color32 = Color32::from_rgb(0x80, 0x8C, 0x9A);

/// Draws the capsule with the viewer above it. `volts` is across it now, positive towards black.
pub fn ui(ui: &mut Ui, size: Vec2, particles: Particles, ink: Ink, volts: f64) {
    let palette = Palette::of(ui);
    let (response, painter) = ui.allocate_painter(size, Sense::hover());
    response.widget_info(|| WidgetInfo::labeled(Role::Image, true, "Capsule, as modelled"));
    let body = response.rect.shrink2(vec2(0.0, CAPTION_HEIGHT));
    let radius = body.size().min_elem() / 2.0;
    painter.circle(body.center(), radius, OIL, (1.5, palette.weak));
    let dot = |at: Vec2, colour| painter.circle_filled(body.center() + at * radius, DOT * radius, colour);

    let white_height = particles.free as f32;
    for n in 0..FREE_DOTS {
        dot(free_place(n, 0.0, 1.0 - white_height), BLACK_PIGMENT);
        dot(free_place(n, 0.37, white_height), WHITE_PIGMENT);
    }
    if let Some(colour) = coloured_pigment(ink) {
        // It shows only where white would, so it rises no higher than the white has.
        let height = white_height * particles.colour as f32;
        (0..FREE_DOTS).for_each(|n| _ = dot(free_place(n, 0.71, height), colour));
    }
    let stuck_white = (particles.stuck * STUCK_DOTS as f64).round() as usize;
    for n in 0..STUCK_DOTS {
        // A stride with no factor in common with the count mixes the two kinds along the wall.
        let is_white = n * 3 % STUCK_DOTS < stuck_white;
        let angle = -PI * (0.28 + 0.44 * n as f32 / (STUCK_DOTS - 1) as f32);
        dot(Vec2::angled(angle) * (1.0 - DOT), if is_white { WHITE_PIGMENT } else { BLACK_PIGMENT });
    }

    let electrode = |y: f32| Rect::from_center_size(pos2(body.center().x, y), vec2(2.0 * radius, 4.0));
    painter.rect_filled(electrode(body.top() - 3.0), 1.0, rgb(particles.rgb(ink)));
    painter.rect_filled(electrode(body.bottom() + 3.0), 1.0, palette.weak);
    let caption = |at: Pos2, anchor, text: String| painter.text(at, anchor, text, small(), palette.weak);
    caption(response.rect.center_top(), Align2::CENTER_TOP, "Model, viewer above".into());
    caption(response.rect.center_bottom(), Align2::CENTER_BOTTOM, format!("{} V below", signed(volts, 1)));
    response.on_hover_text(
        "A drawing of the model's state, not a measurement. The dots in the oil are free pigment. \
         Those on the upper wall are stuck there, and make the ghost.",
    );
}

fn coloured_pigment(ink: Ink) -> Option<Color32> {
    match ink {
        Ink::Red => Some(rgb(epdsim::Shade::Red.rgb())),
        Ink::Yellow => Some(rgb(epdsim::Shade::Yellow.rgb())),
        _ => None,
    }
}

/// Dot number `n` of a cloud, in a circle of radius 1. `height` is 0 at the back and 1 at the viewer.
/// `shift` makes one cloud's scatter differ from another's.
fn free_place(n: usize, shift: f32, height: f32) -> Vec2 {
    // Steps of the golden ratio spread points evenly without a pattern.
    const GOLDEN: f32 = 0.618_034;
    /// How much of the capsule's depth a cloud fills.
    const CLOUD_DEPTH: f32 = 0.3;
    let across = 1.6 * ((n as f32 + shift) / FREE_DOTS as f32 - 0.5);
    let in_cloud = (n as f32 * GOLDEN + shift).fract();
    let depth = (1.0 - height) * (1.0 - CLOUD_DEPTH) + in_cloud * CLOUD_DEPTH;
    let inner_radius = 1.0 - 2.6 * DOT;
    let half_chord = (inner_radius * inner_radius - across * across).max(0.0).sqrt();
    vec2(across, half_chord * (2.0 * depth - 1.0))
}
