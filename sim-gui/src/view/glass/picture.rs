//! One layer of a run as a texture, which is made again only when it would differ.

use super::layer::{Layer, Preview, PreviewVersion, image};
use super::placement::{BORDER, Placement};
use crate::model::session::{Session, Version};
use crate::view::theme::{BEZEL, PAPER};
use egui::{Color32, Painter, Shadow, StrokeKind, TextureHandle, TextureOptions};
use epdsim::Frame;
use epdsim::internal::base::Nanos;

/// All that a picture depends on.
#[derive(PartialEq)]
struct Key {
    layer: Layer,
    run: Version,
    time: Nanos,
    preview: Option<PreviewVersion>,
    crisp: bool,
}

struct Drawn {
    key: Key,
    texture: TextureHandle,
    frame: Frame,
    border: Color32,
}

#[derive(Default)]
pub struct Picture {
    drawn: Option<Drawn>,
}

impl Picture {
    /// What is on the screen, before it is turned.
    pub fn frame(&self) -> Option<&Frame> {
        self.drawn.as_ref().map(|drawn| &drawn.frame)
    }

    pub fn paint(
        &mut self,
        painter: &Painter,
        at: Placement,
        layer: Layer,
        session: &Session,
        preview: Option<&Preview>,
    ) {
        let physical = at.zoom * painter.pixels_per_point();
        let key = Key {
            layer,
            run: session.version(),
            time: session.time(),
            preview: preview.map(|preview| preview.version),
            crisp: physical >= 2.0 || physical.fract() == 0.0,
        };
        let drawn = match self.drawn.take() {
            Some(drawn) if drawn.key == key => drawn,
            old => {
                let frame = layer.frame(session, preview);
                let options = if key.crisp { TextureOptions::NEAREST } else { TextureOptions::LINEAR };
                let texture = match old {
                    Some(Drawn { mut texture, .. }) => {
                        texture.set(image(&frame), options);
                        texture
                    }
                    None => painter.ctx().load_texture("glass", image(&frame), options),
                };
                Drawn { key, texture, border: layer.border(session, preview), frame }
            }
        };
        let tint = if layer == Layer::Ink { PAPER } else { Color32::WHITE };
        if matches!(layer, Layer::Ram(_)) {
            painter.rect_stroke(at.whole(), 0.0, (1.0, Color32::GRAY), StrokeKind::Outside);
        } else {
            paint_module(painter, at, drawn.border * tint);
        }
        painter.add(at.mesh(drawn.texture.id(), tint));
        self.drawn = Some(drawn);
    }
}

/// The module's dead margin, and its border electrode.
fn paint_module(painter: &Painter, at: Placement, border: Color32) {
    let radius = 2.0 * at.zoom;
    let shadow = Shadow { offset: [0, 3], blur: 12, spread: 0, color: Color32::from_black_alpha(70) };
    painter.add(shadow.as_shape(at.module(), radius));
    painter.rect_filled(at.module(), radius, BEZEL);
    let edge = (1.0, Color32::from_black_alpha(28));
    painter.rect(at.whole().expand(BORDER * at.zoom), 0.0, border, edge, StrokeKind::Outside);
}
