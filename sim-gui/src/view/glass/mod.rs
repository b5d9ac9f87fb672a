//! The glass, or another layer in its place.

pub mod layer;
pub mod outline;
pub mod pad;
pub mod picture;
pub mod placement;
pub mod ram;
pub mod side_by_side;

use super::action::Action;
use super::inspector::Tab;
use super::screen::consume_wheel;
use super::settings::Settings;
use super::theme::{CURSOR, MARK, Palette};
use super::widgets::key;
use crate::model::session::Session;
use crate::model::write_path::Address;
use egui::{Align, Color32, CursorIcon, Frame, Layout, Margin, Painter, Panel, Pos2, Rect, Response};
use egui::{RichText, Role, Sense, StrokeKind, Ui, WidgetInfo};
use epdsim::internal::film::Pixels;
use layer::{Layer, Preview};
use outline::Outline;
use picture::Picture;
use placement::{Camera, Placement};
use ram::RamView;
use side_by_side::{Shared, SideBySide};

/// The least zoom at which the grid is drawn.
const GRID_ZOOM: f32 = 6.0;

/// What the inspector adds to the glass.
#[derive(Default)]
pub struct Extras<'a> {
    /// A second run, to show beside the open one.
    pub other: Option<&'a Session>,
    pub preview: Option<Preview>,
    /// The pixels of the chosen finding.
    pub marks: Option<Pixels>,
}

impl Extras<'_> {
    fn outlined(&self) -> Option<&Pixels> {
        self.preview.as_ref().map_or(self.marks.as_ref(), |preview| preview.wrong.as_ref())
    }
}

#[derive(Default)]
pub struct GlassView {
    pub layer: Layer,
    pub camera: Camera,
    /// The probed pixel.
    pub pixel: Option<[u32; 2]>,
    pub outline: Outline,
    pub ram: RamView,
    pub side_by_side: SideBySide,
    picture: Picture,
    under_pointer: String,
}

impl GlassView {
    /// The picture that is on the screen, before it is turned.
    pub fn frame(&self) -> Option<&epdsim::Frame> {
        self.picture.frame()
    }

    pub fn ui(
        &mut self,
        ui: &mut Ui,
        session: &mut Session,
        settings: &mut Settings,
        extras: &Extras<'_>,
        actions: &mut Vec<Action>,
    ) {
        let bare = Frame::new().inner_margin(Margin::symmetric(10, 6));
        let bar = |panel: Panel| panel.frame(bare).show_separator_line(false);
        bar(Panel::top("layers")).show(ui, |ui| self.toolbar_ui(ui, session, settings, actions));
        bar(Panel::bottom("legend")).show(ui, |ui| {
            pad::ui(ui, session);
            if let (Layer::Ram(plane), None) = (self.layer, extras.other) {
                self.ram.follow(session, plane);
                self.ram.readout_ui(ui, session, plane);
            }
            ui.horizontal(|ui| self.legend_ui(ui, session, extras));
        });
        let (response, painter) = ui.allocate_painter(ui.available_size(), Sense::click_and_drag());
        response.widget_info(|| WidgetInfo::labeled(Role::Image, true, "Glass"));
        let quarter_turns = *settings.turns_of(session);
        if let Some(other) = extras.other {
            // Each picture zooms about its own middle.
            let middle = response.hover_pos().unwrap_or_default();
            self.steer(ui, &response, middle);
            let shared = Shared { layer: self.layer, camera: &mut self.camera, quarter_turns };
            return self.side_by_side.ui(ui, response.rect, shared, &mut self.picture, [session, other]);
        }
        let room = match self.layer {
            Layer::Ram(_) => Rect::from_min_max(response.rect.min + ram::AXES_ROOM, response.rect.max),
            _ => response.rect,
        };
        self.steer(ui, &response, room.center());
        let placement =
            self.camera.place(room, self.layer.size(session), quarter_turns, ui.pixels_per_point());
        let in_room = painter.with_clip_rect(room);
        self.picture.paint(&in_room, placement, self.layer, session, extras.preview.as_ref());
        if settings.grid && placement.zoom >= GRID_ZOOM {
            paint_grid(&in_room, placement);
        }
        self.pixel =
            self.pixel.filter(|&[x, y]| x < session.run.panel().width() && y < session.run.panel().height());
        match self.layer {
            Layer::Ram(plane) => self.ram.paint(ui, &painter, room, placement, session, plane),
            _ => self.paint_marks(&painter, placement, extras.outlined(), settings.tab == Tab::Pixel),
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
                self.pixel = Some(pixel);
                settings.tab = Tab::Pixel;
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

    fn legend_ui(&self, ui: &mut Ui, session: &Session, extras: &Extras<'_>) {
        ui.spacing_mut().item_spacing.x = 4.0;
        let on_ink = matches!(self.layer, Layer::Ink | Layer::Flat);
        let preview = extras.preview.as_ref().filter(|_| on_ink);
        let outlined = extras.outlined().filter(|_| on_ink);
        if let Some(preview) = preview {
            ui.label(RichText::new(&preview.caption).color(Palette::of(ui).accent));
            ui.add_space(6.0);
        }
        match outlined {
            Some(pixels) if extras.marks.is_some() => key(ui, MARK, &format!("This finding's {pixels}")),
            Some(_) => key(ui, MARK, "the wrong pixels"),
            None if preview.is_some() || (on_ink && extras.other.is_some()) => {}
            None => self.layer.legend_ui(ui, session),
        }
        ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
            ui.add(egui::Label::new(RichText::new(&self.under_pointer).monospace().weak()).truncate());
        });
    }

    fn steer(&mut self, ui: &Ui, response: &Response, middle: Pos2) {
        self.camera.pan += response.drag_delta();
        let factor = ui.input(|input| input.zoom_delta() * (input.smooth_scroll_delta().y / 200.0).exp());
        if let Some(pointer) = response.hover_pos().filter(|_| factor != 1.0) {
            self.camera.zoom_about(pointer - middle, factor);
            consume_wheel(ui);
        }
    }

    fn paint_marks(&mut self, painter: &Painter, at: Placement, marks: Option<&Pixels>, probing: bool) {
        match marks {
            Some(marks) => self.outline.paint(painter, at, marks),
            None => self.outline.clear(),
        }
        if let Some(pixel) = self.pixel.filter(|_| probing) {
            let pixel = pixel.map(|at| at as f32);
            paint_target(painter, at.rect(pixel, pixel), CURSOR);
        }
    }

    fn describe(&self, session: &Session, [x, y]: [u32; 2]) -> String {
        let Layer::Ram(plane) = self.layer else { return format!("x {x}, y {y}") };
        let (memory, at) = (&session.simulator().ram()[plane], Address { x: x as u16 / 8, y: y as u16 });
        let byte = memory.address(at.x, at.y).map_or(0, |address| memory.bytes[address]);
        format!("{} holds {byte:02X}", ram::address(session.run.chip(), at))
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
