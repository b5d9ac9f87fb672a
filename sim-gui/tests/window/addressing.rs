//! The RAM views: their axes, readout, path and reach, and stepping by byte.

use crate::desk::*;
use egui::{Color32, Key, Rect, Shape, Vec2};
use epdsim::Shade;
use epdsim::internal::base::Nanos;

const COUNTER: Color32 = Color32::from_rgb(0xFF, 0xE6, 0x00);
const PATH: Color32 = Color32::from_rgb(0xFF, 0x8A, 0x00);
const WINDOW: Color32 = Color32::from_rgb(0x00, 0xA5, 0xE0);
const REACH: Color32 = Color32::from_rgb(0x22, 0xC5, 0x5E);

/// Shows the first RAM plane, just after the command that begins the write to it.
fn before_the_data(trace: &str, opcode: u8) -> Desk {
    let mut desk = Desk::showing(trace);
    let commands = &desk.session().run.index.commands;
    let start = commands.iter().find(|command| command.opcode == Some(opcode)).unwrap().start;
    desk.key(Key::Num3);
    desk.go_to(start);
    desk.click("Next byte");
    desk
}

/// The lines of one colour and at least some width, each as the way from its start to its end.
fn lines(desk: &Desk, colour: Color32, width: f32) -> Vec<Vec2> {
    let way = |shape: &Shape| match shape {
        Shape::LineSegment { points, stroke } if stroke.color == colour && stroke.width >= width => {
            Some(points[1] - points[0])
        }
        _ => None,
    };
    desk.shapes().filter_map(way).collect()
}

fn outline(desk: &Desk, colour: Color32) -> Rect {
    let rect = |shape: &Shape| match shape {
        Shape::Rect(rect) if rect.stroke.color == colour => Some(rect.rect),
        _ => None,
    };
    desk.shapes().find_map(rect).unwrap()
}

fn heading(way: Vec2) -> [i32; 2] {
    [way.normalized().x.round() as i32, way.normalized().y.round() as i32]
}

#[test]
fn stepping_by_byte_moves_the_counter_through_the_window_in_each_entry_mode() {
    // A window of bytes 2 to 4 and lines 10 to 11. The counter is after one byte, and after four.
    for (mode, x, y, words, arrow, counters) in [
        (0, "04 02", "0B 00 0A 00", "X down, then Y down", [-1, 0], ["X 03h, Y 00Bh", "X 03h, Y 00Ah"]),
        (1, "02 04", "0B 00 0A 00", "X up, then Y down", [1, 0], ["X 03h, Y 00Bh", "X 03h, Y 00Ah"]),
        (2, "04 02", "0A 00 0B 00", "X down, then Y up", [-1, 0], ["X 03h, Y 00Ah", "X 03h, Y 00Bh"]),
        (3, "02 04", "0A 00 0B 00", "X up, then Y up", [1, 0], ["X 03h, Y 00Ah", "X 03h, Y 00Bh"]),
        (4, "04 02", "0B 00 0A 00", "Y down, then X down", [0, -1], ["X 04h, Y 00Ah", "X 02h, Y 00Bh"]),
        (5, "02 04", "0B 00 0A 00", "Y down, then X up", [0, -1], ["X 02h, Y 00Ah", "X 04h, Y 00Bh"]),
        (6, "04 02", "0A 00 0B 00", "Y up, then X down", [0, 1], ["X 04h, Y 00Bh", "X 02h, Y 00Ah"]),
        (7, "02 04", "0A 00 0B 00", "Y up, then X up", [0, 1], ["X 02h, Y 00Bh", "X 04h, Y 00Ah"]),
    ] {
        let (first_x, first_y) = (&x[..2], &y[..5]);
        let setup = format!("cmd 11 0{mode}\ncmd 44 {x}\ncmd 45 {y}\ncmd 4E {first_x}\ncmd 4F {first_y}\n");
        let mut desk = before_the_data(&[PANEL, &setup, "cmd 24 00*6\n"].concat(), 0x24);
        desk.says(&format!("0{mode}h: {words}"));
        desk.says("X 02h to 04h, Y 00Ah to 00Bh");
        desk.says("0 of 6 bytes");
        assert_eq!(heading(lines(&desk, COUNTER, 3.0)[0]), arrow, "mode {mode}");
        desk.click("Next byte");
        desk.says(counters[0]);
        (0..4).for_each(|_| desk.key(Key::K));
        desk.click("Previous byte");
        desk.says("4 of 6 bytes");
        desk.says(counters[1]);
    }
}

#[test]
fn a_step_by_byte_crosses_pauses_in_both_directions() {
    let mut desk = Desk::showing([PANEL, "cmd 11 03\ndelay 5ms\ncmd 3C 05\ndelay 5ms\n"].concat());
    let mut step = |key| {
        desk.key(key);
        desk.session().time()
    };
    // A word takes 2 us.
    let ends = [2, 4, 5006, 5008].map(Nanos::micros);
    assert_eq!([Key::J; 5].map(&mut step), [ends[3], ends[2], ends[1], ends[0], Nanos::ZERO]);
    assert_eq!([Key::K; 4].map(&mut step), ends);
}

#[test]
fn the_path_of_a_write_is_drawn_as_far_as_it_has_come_and_turns_with_the_picture() {
    let mut desk = before_the_data(&bar(100), 0x24);
    assert!(lines(&desk, PATH, 0.0).is_empty());
    // A hundred lines of 16 bytes, and 9 more.
    desk.go_to(desk.session().time() + Nanos::micros(2 * 1609));
    desk.says("1609 of 4000 bytes");
    let byte_width = outline(&desk, WINDOW).width() / 16.0;
    let newest = lines(&desk, PATH, 2.0)[0];
    assert!((newest.x / byte_width - 8.0).abs() < 0.01 && newest.y == 0.0, "{newest:?}");
    assert!(lines(&desk, PATH, 0.0).len() > 5, "earlier lines are drawn too");
    desk.click("Turn");
    assert_eq!([PATH, COUNTER].map(|colour| heading(lines(&desk, colour, 2.0)[0])), [[0, 1]; 2]);
    desk.key(Key::End);
    desk.says("none at this moment");
    assert!(lines(&desk, PATH, 0.0).is_empty());
}

#[test]
fn the_axes_and_the_readout_are_in_the_chips_own_addresses() {
    let desk = before_the_data(&bar(100), 0x24);
    assert!(["X 00h", "10h", "Y 000h", "100h"].iter().all(|label| desk.paints(label)));
    // An UltraChip counts X in pixels.
    let mut desk = before_the_data("panel GDEW029T5D\ncmd 61 80 01 28\ncmd 10 FF*20\n", 0x10);
    (0..18).for_each(|_| desk.key(Key::K));
    assert!(desk.paints("X 000h"));
    for words in ["X 010h, Y 001h", "X 000h to 078h, Y 000h to 127h", "fixed: X up, then Y up"] {
        desk.says(words);
    }
}

#[test]
fn the_part_of_ram_that_reaches_the_glass_is_outlined() {
    // The window is 128 x 250. This glass starts at source 8, so without bit B7 it shows RAM from column 8.
    for (source_mode, first_column) in [("80", 0.0), ("00", 8.0)] {
        let desk =
            before_the_data(&[PANEL, SETUP, "cmd 21 00 ", source_mode, "\ncmd 24 00\n"].concat(), 0x24);
        desk.says("reaches the glass");
        let (window, reach) = (outline(&desk, WINDOW), outline(&desk, REACH).shrink(2.0));
        let zoom = window.width() / 128.0;
        let edges = [(reach.min - window.min) / zoom, reach.size() / zoom].map(Vec2::round);
        assert_eq!(edges, [Vec2::new(first_column, 0.0), Vec2::new(122.0, 250.0)]);
    }
}

#[test]
fn the_demos_of_entry_modes_open_on_ram_and_put_the_heading_where_the_mode_says() {
    let mut desk = Desk::new(|_, _| {});
    for (mode, heading_y) in [(0, 195), (6, 4)] {
        desk.click(&format!("Run Mode {mode}"));
        desk.until_it_says(" of 5000 bytes");
        desk.says(&format!("0{mode}h: "));
        desk.key(Key::End);
        desk.key(Key::Num2);
        assert_eq!(
            [heading_y, 199 - heading_y].map(|y| desk.picture().shade(4, y)),
            [Shade::Black, Shade::White]
        );
        desk.click("Demos");
    }
}

#[test]
fn in_the_demo_of_a_narrow_window_each_line_slips_by_a_byte() {
    let mut desk = Desk::new(|_, _| {});
    desk.click("Run Window too narrow");
    desk.loaded();
    desk.key(Key::End);
    desk.click("Go to ram-overflow");
    desk.says("5000 of 5000 bytes");
    desk.key(Key::End);
    desk.key(Key::Num2);
    // The post starts at x 80 of line 20, which is byte 510: byte 6 of line 21 in a window of 24.
    let left_edge = |y| (0..200).find(|&x| desk.picture().shade(x, y) == Shade::Black);
    assert_eq!([20, 21, 22, 23].map(left_edge), [None, Some(48), Some(56), Some(64)]);
}
