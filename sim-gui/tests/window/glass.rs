//! The glass, its other views, and the probe.

use crate::desk::*;
use egui::{Key, vec2};
use epdsim::Shade;
use epdsim::internal::base::Nanos;
use epdsim::internal::film::View;
use epdsim_gui::internal::Tab;

#[test]
fn a_full_refresh_flashes_and_a_partial_one_does_not() {
    let mut desk = Desk::showing(two_bars());
    let darkens = [0, 1].map(|number| {
        let play = desk.session().run.index.refreshes[number].play.clone();
        (0..12).any(|n| {
            desk.go_to(play.start + Nanos((play.end - play.start).0 * n / 12));
            desk.picture().shade(60, 200) == Shade::Black
        })
    });
    assert_eq!(darkens, [true, false]);
}

#[test]
fn the_views_tell_what_a_partial_refresh_did() {
    let mut desk = Desk::showing(two_bars());
    // Black throughout, black then white, and white throughout.
    let mut look = |view: &str| {
        desk.click(view);
        [25, 75, 200].map(|y| desk.picture().rgb(60, y))
    };
    let [black, erased, white] = look("Ink");
    assert!(black[0] < erased[0] && erased[0] < white[0], "the erased part leaves a ghost");
    assert_eq!(look("Flat"), [[0; 3], [255; 3], [255; 3]]);
    // The row is twice the old bit plus the new one.
    assert_eq!(look("Rows"), [0, 1, 3].map(|row| View::ROW_COLOURS[row]));
    let [_, erased, white] = look("Ghost");
    assert!(erased[2] > erased[0] && erased[0] < white[0], "too dark is blue");
    let [black, erased, _] = look("Balance");
    assert!(erased[2] < black[2], "erasing drives towards white, which is orange");
}

#[test]
fn the_waveform_says_how_many_pixels_take_each_row() {
    let desk = Desk::showing(two_bars());
    assert!(["VCOM", "6100 px", "0 px", "18300 px"].iter().all(|words| desk.paints(words)));
}

#[test]
fn ram_fills_as_its_bytes_arrive() {
    let mut desk = Desk::showing(bar(100));
    let commands = &desk.session().run.index.commands;
    let start = commands.iter().find(|command| command.opcode == Some(0x24)).unwrap().start;
    desk.key(Key::Num3);
    // At 4 MHz a word takes 2 us: the command, 10 lines of 16 bytes, and 3 more.
    desk.go_to(start + Nanos(2000 * 164));
    desk.says("never written");
    assert_eq!(desk.session().simulator().ram_cursor().counters[0], (3, 10));
    let is_written = |x, y| desk.picture().rgb(x, y) == [0; 3];
    assert!(is_written(127, 9) && is_written(23, 10) && !is_written(24, 10) && !is_written(128, 0));
    desk.key(Key::Num4);
    assert!(desk.picture().pixels().all(|(x, y, _)| desk.picture().rgb(x, y) != [0; 3]));
}

#[test]
fn a_click_probes_the_pixel_under_it_however_the_glass_is_zoomed_moved_and_turned() {
    let mut desk = Desk::showing(bar(100));
    let middle = desk.rect("Glass").center();
    let probe = |desk: &mut Desk, x: f32, y: f32| {
        desk.click_at(middle + vec2(x, y));
        desk.app().glass.pixel.unwrap().map(|at| at as i32)
    };
    let is_near =
        |[x, y]: [i32; 2], wanted: [i32; 2]| (x - wanted[0]).abs() <= 1 && (y - wanted[1]).abs() <= 1;
    assert!(is_near(probe(&mut desk, 0.0, 0.0), [61, 125]));
    assert_eq!(desk.app().settings.tab, Tab::Pixel);
    desk.wheel(middle, 300.0);
    let zoom = desk.app().glass.camera.zoom.unwrap();
    assert!(zoom > 4.0 && is_near(probe(&mut desk, 20.0 * zoom, 0.0), [81, 125]));
    desk.drag(middle, middle + vec2(0.0, 10.0 * zoom));
    assert!(is_near(probe(&mut desk, 0.0, 0.0), [61, 115]));
    // A quarter turn clockwise puts the top of the glass on the right.
    desk.click("Turn");
    assert!(is_near(probe(&mut desk, 20.0 * zoom, 0.0), [61, 95]));
    desk.click("Fit");
    assert!(is_near(probe(&mut desk, 0.0, 0.0), [61, 125]));
}

#[test]
fn the_grid_draws_a_line_for_each_pixel_when_zoomed_in() {
    let mut desk = Desk::showing(bar(100));
    desk.wheel(desk.rect("Glass").center(), 500.0);
    let (room, zoom) = (desk.rect("Glass").size(), desk.app().glass.camera.zoom.unwrap());
    let with = desk.window.output().shapes.len();
    desk.key(Key::G);
    let lines = (with - desk.window.output().shapes.len()) as f32;
    assert!((lines - (room.x + room.y) / zoom).abs() < 3.0, "{lines} lines");
}

#[test]
fn the_probe_follows_a_pixel_from_ram_to_the_ink() {
    let mut desk = Desk::showing(two_bars());
    desk.click("Pixel");
    desk.enter("x", "19");
    desk.enter("y", "75");
    desk.says("X 02h, Y 04Bh, bit 4");
    desk.says("In refresh 2 this pixel took row LUT1");
    desk.says("white, L*");
    desk.key(Key::PageUp);
    desk.key(Key::PageUp);
    desk.says("0 now, in byte 00");
    desk.says("black, L*");
}
