//! The glass, or another layer in its place.

use super::action::Action;
use super::inspector::Tab;
use super::layer::{Layer, Preview, image};
use super::placement::{BORDER, Camera, MARGIN, Placement};
use super::settings::Settings;
use super::theme::{BEZEL, CURSOR, MARK, PAPER, Palette};
use crate::model::session::Session;
use egui::{
    Align, Color32, ColorImage, CursorIcon, Frame, Layout, Margin, Painter, Panel, Rect, Response, RichText,
};
use egui::{Role, Sense, Shadow, StrokeKind, TextureHandle, TextureOptions, Ui, WidgetInfo};
use epdsim::internal::base::Nanos;
use epdsim::internal::film::Pixels;
use std::sync::Arc;

/// The least zoom at which the grid is drawn.
const GRID_ZOOM: f32 = 6.0;

/// What the inspector adds to the glass.
#[derive(Default)]
pub struct Extras {
    pub preview: Option<Preview>,
    pub marks: Option<Pixels>,
}

/// All that a picture depends on.
type Key = (Layer, (u64, u64), Nanos, Option<(u64, u64)>, bool);

struct Picture {
    key: Key,
    texture: TextureHandle,
    frame: epdsim::Frame,
    border: Color32,
}

#[derive(Default)]
pub struct GlassView {
    pub layer: Layer,
    pub camera: Camera,
    /// The probed pixel.
    pub pixel: Option<[u32; 2]>,
    picture: Option<Picture>,
    marks: Option<(Arc<[bool]>, TextureHandle)>,
    under_pointer: String,
}

impl GlassView {
    /// The picture that is on the screen, before it is turned.
    pub fn frame(&self) -> Option<&epdsim::Frame> {
        self.picture.as_ref().map(|picture| &picture.frame)
    }

    pub fn ui(
        &mut self,
        ui: &mut Ui,
        session: &mut Session,
        settings: &mut Settings,
        extras: &Extras,
        actions: &mut Vec<Action>,
    ) {
        let bare = Frame::new().inner_margin(Margin::symmetric(10, 6));
        let bar = |panel: Panel| panel.frame(bare).show_separator_line(false);
        bar(Panel::top("layers")).show(ui, |ui| self.toolbar_ui(ui, session, settings, actions));
        bar(Panel::bottom("legend")).show(ui, |ui| {
            super::pad::ui(ui, session);
            ui.horizontal(|ui| self.legend_ui(ui, session, extras));
        });
        let (response, painter) = ui.allocate_painter(ui.available_size(), Sense::click_and_drag());
        response.widget_info(|| WidgetInfo::labeled(Role::Image, true, "Glass"));
        self.steer(ui, &response);
        let size = match self.layer {
            Layer::Ram(_) => [session.run.chip().sources, session.run.chip().ram_lines()].map(f32::from),
            _ => [session.run.panel().width(), session.run.panel().height()].map(|pixels| pixels as f32),
        };
        let placement =
            self.camera.place(response.rect, size.into(), *settings.turns_of(session), ui.pixels_per_point());
        self.paint_picture(ui, &painter, placement, session, extras.preview.as_ref());
        if settings.grid && placement.zoom >= GRID_ZOOM {
            paint_grid(&painter, placement);
        }
        self.pixel =
            self.pixel.filter(|&[x, y]| x < session.run.panel().width() && y < session.run.panel().height());
        match self.layer {
            Layer::Ram(plane) => paint_ram_cursor(&painter, placement, session, plane),
            _ => self.paint_marks(&painter, placement, extras.marks.as_ref(), settings.tab == Tab::Pixel),
        }
        let pointed = response.hover_pos().and_then(|pointer| placement.pixel_at(pointer));
        let words = pointed.map_or(String::new(), |at| self.describe(session, at));
        if std::mem::replace(&mut self.under_pointer, words) != self.under_pointer {
            ui.ctx().request_repaint();
        }
        if let Some(at) = pointed {
            ui.ctx().set_cursor_icon(if response.dragged() {
                CursorIcon::Grabbing
            } else {
                CursorIcon::Crosshair
            });
            if let Some(pixel) = response.clicked().then(|| self.glass_pixel(session, at)).flatten() {
                (self.pixel, settings.tab) = (Some(pixel), Tab::Pixel);
            }
        }
    }

    fn toolbar_ui(&self, ui: &mut Ui, session: &Session, settings: &Settings, actions: &mut Vec<Action>) {
        ui.horizontal_wrapped(|ui| {
            ui.spacing_mut().item_spacing.x = 2.0;
            for layer in Layer::ALL {
                let button = ui.selectable_label(self.layer == layer, layer.name(session.run.chip()));
                Action::Layer(layer).bind(button, actions);
            }
            let tools = [(Action::Grid, "Grid"), (Action::Rotate, "Turn"), (Action::Fit, "Fit")];
            let zooms = [(Action::ZoomIn, "+"), (Action::ZoomOut, "−")];
            if ui.available_size_before_wrap().x < 190.0 {
                ui.end_row();
            }
            ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
                for (action, label) in tools.into_iter().chain(zooms) {
                    let button = egui::Button::new(label).selected(action == Action::Grid && settings.grid);
                    action.bind(ui.add(button), actions);
                }
            });
        });
    }

    fn legend_ui(&self, ui: &mut Ui, session: &Session, extras: &Extras) {
        ui.spacing_mut().item_spacing.x = 4.0;
        let on_ink = matches!(self.layer, Layer::Ink | Layer::Flat);
        match (&extras.preview, &extras.marks) {
            (Some(preview), _) if on_ink => {
                drop(ui.label(RichText::new(&preview.caption).color(Palette::of(ui).accent)))
            }
            (_, Some(marks)) if on_ink => super::widgets::key(ui, MARK, &format!("This finding's {marks}")),
            _ => self.layer.legend_ui(ui, session),
        }
        ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
            ui.add(egui::Label::new(RichText::new(&self.under_pointer).monospace().weak()).truncate());
        });
    }

    fn steer(&mut self, ui: &Ui, response: &Response) {
        self.camera.pan += response.drag_delta();
        let factor = ui.input(|input| input.zoom_delta() * (input.smooth_scroll_delta().y / 200.0).exp());
        if let Some(pointer) = response.hover_pos().filter(|_| factor != 1.0) {
            self.camera.zoom_about(pointer - response.rect.center(), factor);
        }
    }

    fn paint_picture(
        &mut self,
        ui: &Ui,
        painter: &Painter,
        at: Placement,
        session: &Session,
        preview: Option<&Preview>,
    ) {
        let physical = at.zoom * ui.pixels_per_point();
        let crisp = physical >= 3.0 || physical.fract() == 0.0;
        let key =
            (self.layer, session.version(), session.time(), preview.map(|preview| preview.version), crisp);
        let picture = match self.picture.take() {
            Some(picture) if picture.key == key => picture,
            old => {
                let frame = self.layer.frame(session, preview);
                let options = if crisp { TextureOptions::NEAREST } else { TextureOptions::LINEAR };
                let texture = match old {
                    Some(Picture { mut texture, .. }) => {
                        texture.set(image(&frame), options);
                        texture
                    }
                    None => ui.ctx().load_texture("glass", image(&frame), options),
                };
                Picture { key, texture, border: self.layer.border(session, preview), frame }
            }
        };
        let (whole, tint) = (at.whole(), if self.layer == Layer::Ink { PAPER } else { Color32::WHITE });
        if matches!(self.layer, Layer::Ram(_)) {
            painter.rect_stroke(whole, 0.0, (1.0, Palette::of(ui).weak), StrokeKind::Outside);
        } else {
            let (module, radius) = (whole.expand(MARGIN * at.zoom), 2.0 * at.zoom);
            let shadow = Shadow { offset: [0, 3], blur: 12, spread: 0, color: Color32::from_black_alpha(70) };
            painter.add(shadow.as_shape(module, radius));
            painter.rect_filled(module, radius, BEZEL);
            let edge = (1.0, Color32::from_black_alpha(28));
            painter.rect(
                whole.expand(BORDER * at.zoom),
                0.0,
                picture.border * tint,
                edge,
                StrokeKind::Outside,
            );
        }
        painter.add(at.mesh(picture.texture.id(), tint));
        self.picture = Some(picture);
    }

    fn paint_marks(&mut self, painter: &Painter, at: Placement, marks: Option<&Pixels>, probing: bool) {
        if let Some(marks) = marks {
            self.marks.take_if(|(drawn, _)| !Arc::ptr_eq(drawn, &marks.marked));
            let (_, texture) = self.marks.get_or_insert_with(|| {
                let colour =
                    |&marked: &bool| if marked { MARK.gamma_multiply(0.6) } else { Color32::TRANSPARENT };
                let size = [at.size.x as usize, at.size.y as usize];
                let image = ColorImage::new(size, marks.marked.iter().map(colour).collect());
                (marks.marked.clone(), painter.ctx().load_texture("marks", image, TextureOptions::NEAREST))
            });
            painter.add(at.mesh(texture.id(), Color32::WHITE));
            let [left, top, right, bottom] = marks.bounds.map(|edge| edge as f32);
            painter.rect_stroke(
                at.rect([left, top], [right, bottom]).expand(2.0),
                2.0,
                (1.5, MARK),
                StrokeKind::Outside,
            );
        }
        if let Some(pixel) = self.pixel.filter(|_| probing) {
            let pixel = pixel.map(|at| at as f32);
            paint_target(painter, at.rect(pixel, pixel), CURSOR);
        }
    }

    fn describe(&self, session: &Session, [x, y]: [u32; 2]) -> String {
        let Layer::Ram(plane) = self.layer else { return format!("x {x}, y {y}") };
        let ram = &session.simulator().ram()[plane];
        let byte = ram.address(x as u16 / 8, y as u16).map_or(0, |address| ram.bytes[address]);
        format!("byte {}, line {y}: {byte:02X}", x / 8)
    }

    /// The pixel of the glass that a pixel of this layer stands for.
    fn glass_pixel(&self, session: &Session, at: [u32; 2]) -> Option<[u32; 2]> {
        let Layer::Ram(_) = self.layer else { return Some(at) };
        let (layout, wanted) = (&session.refresh()?.2.play.scan.layout, (at[0] as u16, at[1] as u16));
        let y = layout.lines.iter().position(|&line| line == Some(wanted.1))?;
        let x = layout.driven.clone().find(|&x| layout.ram_position(x, y) == Some(wanted))?;
        Some([x as u32, y as u32])
    }
}

/// An outline with four ticks, so that it can be found at any zoom.
fn paint_target(painter: &Painter, rect: Rect, colour: Color32) {
    painter.rect_stroke(rect, 0.0, (2.0, colour), StrokeKind::Outside);
    for edge in [rect.center_top(), rect.center_bottom(), rect.left_center(), rect.right_center()] {
        let out = (edge - rect.center()).normalized();
        painter.line_segment([edge + out * 5.0, edge + out * 14.0], (2.0, colour));
    }
}

fn paint_grid(painter: &Painter, at: Placement) {
    let (whole, stroke) = (at.whole(), (1.0, Color32::from_rgba_unmultiplied(128, 128, 128, 70)));
    let shown = whole.intersect(painter.clip_rect());
    let lines = |origin: f32, range: egui::Rangef| {
        let first = ((range.min - origin) / at.zoom).ceil() as i32;
        (first..).map(move |n| origin + n as f32 * at.zoom).take_while(move |&line| line <= range.max)
    };
    lines(whole.left(), shown.x_range()).for_each(|x| _ = painter.vline(x, shown.y_range(), stroke));
    lines(whole.top(), shown.y_range()).for_each(|y| _ = painter.hline(shown.x_range(), y, stroke));
}

fn paint_ram_cursor(painter: &Painter, at: Placement, session: &Session, plane: usize) {
    let cursor = session.simulator().ram_cursor();
    let bytes = |x: [u16; 2], y: [u16; 2]| {
        let (left, right) = (f32::from(x[0].min(x[1])), f32::from(x[0].max(x[1])));
        at.rect([8.0 * left, y[0].into()], [8.0 * right + 7.0, y[1].into()])
    };
    let (window, (x, y)) = (cursor.window, cursor.counters[plane]);
    let window = bytes([*window.x.start(), *window.x.end()], [*window.y.start(), *window.y.end()]);
    painter.rect_stroke(window, 0.0, (2.0, CURSOR), StrokeKind::Outside);
    paint_target(painter, bytes([x, x], [y, y]), MARK);
}
