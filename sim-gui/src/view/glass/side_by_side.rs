//! The glass of two runs, and the pixels in which they differ.

use super::layer::Layer;
use super::picture::Picture;
use super::placement::{Camera, Placement};
use crate::model::session::{Session, Version};
use crate::view::inspector::differences::SIDES;
use crate::view::theme::{MARK, Palette};
use egui::{Align, Color32, ColorImage, Label, Layout, Rect, RichText, TextureHandle, TextureOptions, Ui};
use egui::{UiBuilder, Vec2, vec2};
use epdsim::Frame;
use epdsim::internal::base::{Nanos, counted};
use epdsim::internal::film::Pixels;
use epdsim::internal::simulator::differing_pixels;

const CAPTION_HEIGHT: f32 = 20.0;
/// The two runs, and their difference.
const PICTURES: usize = 3;
/// Fades the pixels that are the same in both runs.
const SAME: Color32 = Color32::from_rgba_premultiplied(200, 200, 200, 200);

/// All that the differing pixels depend on.
#[derive(PartialEq)]
struct Key {
    layer: Layer,
    runs: [Version; 2],
    times: [Nanos; 2],
}

struct Mask {
    key: Key,
    pixels: Option<Pixels>,
    texture: TextureHandle,
}

#[derive(Default)]
pub struct SideBySide {
    pub other: Picture,
    mask: Option<Mask>,
}

/// What both runs are shown with.
pub struct Shared<'a> {
    pub layer: Layer,
    pub camera: &'a mut Camera,
    pub quarter_turns: u8,
}

impl SideBySide {
    pub fn ui(
        &mut self,
        ui: &mut Ui,
        room: Rect,
        shared: Shared<'_>,
        own: &mut Picture,
        runs: [&Session; 2],
    ) {
        let Shared { layer, camera, quarter_turns } = shared;
        let sizes = runs.map(|run| layer.size(run));
        let cells = cells(room, if quarter_turns.is_multiple_of(2) { sizes[0] } else { sizes[0].yx() });
        let mut paint = |ui: &mut Ui, cell: Rect, picture: &mut Picture, side: usize| {
            let body = cell.with_min_y(cell.top() + CAPTION_HEIGHT);
            let at = camera.place(body, sizes[side], quarter_turns, ui.pixels_per_point());
            picture.paint(&ui.painter_at(body), at, layer, runs[side], None);
            (body, at)
        };
        for (side, picture) in [&mut *own, &mut self.other].into_iter().enumerate() {
            let (_, at) = paint(ui, cells[side], picture, side);
            let run = runs[side];
            let begun = run.refresh().filter(|(_, refresh, _)| refresh.play.start <= run.time());
            let refresh =
                begun.map_or("no refresh yet".into(), |(number, ..)| format!("refresh {}", number + 1));
            let caption = format!("{}: {}, {refresh}", SIDES[side], run.source.name());
            caption_ui(ui, cells[side], at, RichText::new(caption).strong());
        }
        let (body, at) = paint(ui, cells[2], own, 0);
        let (Some(first), Some(second), true) = (own.frame(), self.other.frame(), sizes[0] == sizes[1])
        else {
            ui.painter_at(body).rect_filled(at.whole(), 0.0, SAME);
            return caption_ui(ui, cells[2], at, RichText::new("The two are not of one size").weak());
        };
        let key = Key { layer, runs: runs.map(Session::version), times: runs.map(Session::time) };
        self.mask.take_if(|mask| mask.key != key);
        let mask = self.mask.get_or_insert_with(|| Mask::new(ui, key, runs, [first, second]));
        ui.painter_at(body).add(at.mesh(mask.texture.id(), Color32::WHITE));
        let caption = match &mask.pixels {
            Some(pixels) => {
                RichText::new(format!("Different: {}", counted(pixels.count, "pixel"))).color(MARK)
            }
            None => RichText::new("No pixel differs").color(Palette::of(ui).good),
        };
        caption_ui(ui, cells[2], at, caption);
    }
}

impl Mask {
    fn new(ui: &Ui, key: Key, runs: [&Session; 2], frames: [&Frame; 2]) -> Self {
        let size = [frames[0].width() as usize, frames[0].height() as usize];
        let pixels = match key.layer {
            // As for `epdsim diff`, a ghost is not a difference in the picture.
            Layer::Ink | Layer::Flat => {
                differing_pixels(&runs[0].simulator().glass(), &runs[1].simulator().glass())
            }
            _ => {
                let [first, second] = frames.map(Frame::to_rgb);
                let marked = first.as_chunks::<3>().0.iter().zip(second.as_chunks().0).map(|(a, b)| a != b);
                Pixels::new(marked.collect(), size[0])
            }
        };
        let image = match &pixels {
            Some(pixels) => ColorImage::new(
                size,
                pixels.marked.iter().map(|&differs| if differs { MARK } else { SAME }).collect(),
            ),
            None => ColorImage::filled(size, SAME),
        };
        Self { key, pixels, texture: ui.ctx().load_texture("differences", image, TextureOptions::NEAREST) }
    }
}

/// Splits `room` in whichever way shows pictures of this size largest.
fn cells(room: Rect, size: Vec2) -> [Rect; PICTURES] {
    let cell_size = |columns: usize| room.size() / vec2(columns as f32, PICTURES.div_ceil(columns) as f32);
    let zoom = |columns: usize| ((cell_size(columns) - vec2(0.0, CAPTION_HEIGHT)) / size).min_elem();
    let columns = (1..=PICTURES).max_by(|&a, &b| zoom(a).total_cmp(&zoom(b))).unwrap_or(1);
    std::array::from_fn(|n| {
        let place = vec2((n % columns) as f32, (n / columns) as f32);
        Rect::from_min_size(room.min + place * cell_size(columns), cell_size(columns))
    })
}

/// Just above the picture, or at the top of its cell when it fills that.
fn caption_ui(ui: &mut Ui, cell: Rect, at: Placement, caption: RichText) {
    let top = (at.module().top() - CAPTION_HEIGHT - 3.0).clamp(cell.top(), cell.bottom());
    let rect = Rect::from_x_y_ranges(cell.x_range().shrink(4.0), top..=top + CAPTION_HEIGHT);
    let mut line = ui.new_child(UiBuilder::new().max_rect(rect).layout(Layout::top_down(Align::Center)));
    line.add(Label::new(caption).truncate());
}
