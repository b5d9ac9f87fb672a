//! Every screen at extreme sizes and zooms, and saved settings that make no sense.

use crate::desk::*;
use egui::{Key, Modifiers, Shape, pos2, vec2};
use epdsim_gui::internal::{App, Options, Tab};
use std::collections::BTreeMap;

/// The window's size in pixels, and its zoom.
const EXTREMES: [([f32; 2], f32); 6] = [
    ([1.0, 1.0], 1.0),
    ([1280.0, 720.0], 5.0),
    ([1280.0, 720.0], 0.2),
    ([90.0, 3000.0], 1.0),
    ([3840.0, 70.0], 1.0),
    ([1000.0, 560.0], 1.0),
];

fn at_every_extreme(desk: &mut Desk) {
    for (size, zoom) in EXTREMES.into_iter().chain([([1280.0, 720.0], 1.0)]) {
        desk.window.ctx.options_mut(|options| options.zoom_factor = zoom);
        desk.window.set_size(egui::Vec2::from(size) / zoom);
        desk.window.run_steps(2);
        // Empty text has no bounds.
        let is_empty = |shape: &&Shape| matches!(shape, Shape::Text(text) if text.galley.text().is_empty());
        for shape in desk.shapes().filter(|shape| !is_empty(shape)) {
            assert!(!shape.visual_bounding_rect().any_nan(), "{size:?} at {zoom}: {shape:?}");
        }
    }
}

#[test]
fn the_gallery_can_be_zoomed_in_with_the_keys_and_still_scrolls_to_every_demo() {
    let mut desk = Desk::new(|_, _| {});
    (0..9).for_each(|_| desk.chord(Modifiers::COMMAND, Key::Plus));
    assert_eq!(desk.window.ctx.zoom_factor(), 1.9);
    desk.resize(vec2(1280.0, 720.0) / 1.9);
    (0..3).for_each(|_| desk.wheel(pos2(15.0, 200.0), -400.0));
    assert!(desk.window.ctx.content_rect().contains(desk.rect("Run Mode 0").center()));
}

#[test]
fn the_gallery_and_the_dialogs_are_drawn_at_any_size_and_zoom() {
    let mut desk = Desk::new(|_, _| {});
    at_every_extreme(&mut desk);
    for (button, title) in [
        ("Help", "Keys and mouse"),
        ("Panel", "Choose a panel"),
        ("Open a trace or capture…", "Type its path"),
    ] {
        desk.click(button);
        at_every_extreme(&mut desk);
        desk.says(title);
        desk.key(Key::Escape);
    }
    let mut desk = Desk::showing(traffic(10));
    at_every_extreme(&mut desk);
    desk.says("Which panel is it?");
}

#[test]
fn every_tab_and_view_is_drawn_at_any_size_and_zoom() {
    let mut desk = Desk::showing([PANEL, SETUP, "cmd 24 00*3200\n", FULL, SLEEP].concat());
    desk.click("Go to uninitialised-ram");
    let views = [Key::Num1, Key::Num2, Key::Num3, Key::Num4, Key::Num5, Key::Num6, Key::Num7];
    let tabs = ["Findings", "Commands", "Registers", "Pixel", "Waveform", "Energy", "Editor"];
    for (tab, view) in tabs.into_iter().zip(views) {
        desk.click(tab);
        desk.key(view);
        at_every_extreme(&mut desk);
    }
    desk.click("Replay the run");
    desk.until_it_says("Worst DC balance");
    desk.key(Key::B);
    at_every_extreme(&mut desk);
    desk.click("Paste…");
    at_every_extreme(&mut desk);
    desk.click("Cancel");
    let other = desk.write("other.epd", bar(10));
    desk.window.state_mut().compare_with(other, Options::default());
    desk.until_it_says("The first difference");
    at_every_extreme(&mut desk);
}

#[test]
fn a_wide_window_shows_the_commands_and_registers_beside_any_tab() {
    let mut desk = Desk::showing(bar(10));
    desk.does_not_say("unchanged");
    desk.resize(vec2(1920.0, 1080.0));
    for words in ["phases in", "24h Write RAM", "unchanged"] {
        desk.says(words);
    }
}

#[derive(Default)]
struct Memory(BTreeMap<String, String>);

impl eframe::Storage for Memory {
    fn get_string(&self, key: &str) -> Option<String> {
        self.0.get(key).cloned()
    }

    fn set_string(&mut self, key: &str, value: String) {
        self.0.insert(key.into(), value);
    }

    fn remove_string(&mut self, key: &str) {
        self.0.remove(key);
    }

    fn flush(&mut self) {}
}

/// Starts the window again with what was saved.
fn restart(memory: &Memory) -> App {
    let mut context = eframe::CreationContext::_new_kittest(egui::Context::default());
    context.storage = Some(memory);
    App::new(&context)
}

#[test]
fn the_layout_is_remembered_and_a_spoilt_memory_is_passed_over() {
    let (mut desk, mut memory) = (Desk::showing(bar(10)), Memory::default());
    desk.click("Energy");
    desk.enter("Update interval", "77");
    desk.key(Key::R);
    eframe::App::save(desk.window.state_mut(), &mut memory);
    let settings = restart(&memory).settings;
    assert_eq!((settings.tab, settings.turns["GDEY0213B74"], settings.interval_s), (Tab::Energy, 1, 77.0));

    memory.0.values_mut().for_each(|value| *value = value.replace("77.0", "NaN").replace("220.0", "-1.0"));
    let settings = restart(&memory).settings;
    assert_eq!((settings.tab, settings.interval_s, settings.capacity_mah), (Tab::Energy, 300.0, 220.0));

    memory.0.values_mut().for_each(|value| value.truncate(9));
    assert_eq!(restart(&memory).settings.tab, Tab::Waveform);
}
