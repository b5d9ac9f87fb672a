//! Saving a picture, an animation and the trace.

use crate::desk::*;
use egui::Key;
use epdsim::{Frame, Shade};

fn save(desk: &mut Desk, item: &str, name: &str) {
    desk.click("File");
    desk.click(item);
    desk.enter("Path", desk.path(name).to_str().unwrap());
    desk.until(|desk| desk.app().files.saving.is_none());
}

#[test]
fn the_picture_is_saved_as_it_is_shown() {
    let mut desk = Desk::showing(bar(10));
    desk.key(Key::Num2);
    desk.key(Key::R);
    save(&mut desk, "Save the picture…", "glass.png");
    desk.says("Saved ");
    let wanted = Frame::from_shades(250, 122, |x, _| if x >= 240 { Shade::Black } else { Shade::White });
    assert!(Frame::load_png(desk.path("glass.png")).unwrap().to_rgb() == wanted.to_rgb());
}

#[test]
fn an_animation_has_a_picture_for_each_moment() {
    let mut desk = Desk::showing(own_table());
    save(&mut desk, "Save an animation…", "film.apng");
    let film = std::fs::read(desk.path("film.apng")).unwrap();
    // 2 s at 25 a second, less any that repeat. Each has a frame control chunk.
    assert!((25..=55).contains(&film.windows(4).filter(|bytes| bytes == b"fcTL").count()));
    save(&mut desk, "Save an animation…", "film.GIF");
    assert!(std::fs::read(desk.path("film.GIF")).unwrap().starts_with(b"GIF89a\x7A\0\xFA\0"));
}

#[test]
fn a_saved_trace_replays_as_it_was_shown() {
    let mut desk = Desk::showing(two_bars());
    desk.enter("Temperature", "5");
    desk.loaded();
    save(&mut desk, "Save the trace…", "cold.epd");
    let again = Desk::showing(std::fs::read(desk.path("cold.epd")).unwrap());
    assert_eq!(again.session().run.end, desk.session().run.end);
    assert!(again.picture().to_rgb() == desk.picture().to_rgb());
    save(&mut desk, "Save the trace…", "cold.vcd");
    assert!(std::fs::read_to_string(desk.path("cold.vcd")).unwrap().contains("$enddefinitions"));
}

#[test]
fn nothing_is_written_over_the_input_or_under_a_wrong_name() {
    let mut desk = Desk::showing(bar(10));
    for (name, cause) in
        [("open.epd", "overwrite an input"), ("a.png", "must end in"), ("no/a.epd", "folder")]
    {
        save(&mut desk, "Save the trace…", name);
        desk.says("Nothing was saved");
        desk.says(cause);
    }
    assert_eq!(std::fs::read_to_string(desk.path("open.epd")).unwrap(), bar(10));
    assert_eq!(std::fs::read_dir(desk.path("")).unwrap().count(), 1);
}
