//! Fitting the window's content to a screen of any size and zoom.

use egui::{Rect, ScrollArea, Ui, UiBuilder, Vec2, vec2};

/// The least room, in points, that the panes are laid out in.
const LEAST_ROOM: Vec2 = vec2(1000.0, 560.0);

/// Draws `content` in at least [`LEAST_ROOM`]. A smaller window scrolls over it, so no pane is ever
/// squeezed to nothing.
pub fn with_least_room(ui: &mut Ui, content: impl FnOnce(&mut Ui)) {
    let room = ui.available_size();
    if room.x >= LEAST_ROOM.x && room.y >= LEAST_ROOM.y {
        return content(ui);
    }
    ScrollArea::both().id_salt("screen").auto_shrink(false).show(ui, |ui| {
        let rect = Rect::from_min_size(ui.cursor().min, ui.available_size().max(LEAST_ROOM));
        content(&mut ui.new_child(UiBuilder::new().max_rect(rect)));
        ui.advance_cursor_after_rect(rect);
    });
}

/// Keeps a turn of the wheel that a pane has used from scrolling the whole window too.
pub fn consume_wheel(ui: &Ui) {
    ui.input_mut(|input| input.smooth_scroll_delta = Vec2::ZERO);
}
