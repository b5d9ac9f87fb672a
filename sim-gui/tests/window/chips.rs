//! The RAM views, the editor and its arrays on every chip.

use crate::desk::*;
use crate::editor::{copy_as, paste};
use egui::Key;
use epdsim::internal::base::Nanos;
use epdsim::internal::chip::{Chip, Role, Takes};
use epdsim::{Panel, Shade};
use epdsim_gui::internal::Options;

/// Fills RAM with upright stripes, four pixels wide, and shows them with the built-in waveform.
fn stripes(chip: &Chip) -> String {
    let writes = chip.commands().filter(|command| matches!(command.takes, Takes::Ram(_)));
    let count = u32::from(chip.sources / 8) * u32::from(chip.gates);
    let [first, second] = if chip.has(Role::EntryMode) { [0x24, 0x26] } else { [0x10, 0x13] };
    let writes = writes.filter(|command| [first, second].contains(&command.opcode));
    let writes: String = writes.map(|command| format!("cmd {:02X} 0F*{count}\n", command.opcode)).collect();
    match chip.has(Role::EntryMode) {
        true => format!("cmd 11 03\n{writes}cmd 22 F7\ncmd 20\nwait\n"),
        false => format!("cmd 00 1F\ncmd 04\nwait\n{writes}cmd 12\nwait\n"),
    }
}

fn open(desk: &mut Desk, chip: &Chip) {
    let glass = format!("name = 'Small'\nchip = '{}'\nwidth = 64\nheight = 32\n", chip.name);
    let options = Options { panel: Some(Panel::from_toml(&glass).unwrap()), ..Options::default() };
    let path = desk.write(&format!("{}.epd", chip.name), stripes(chip));
    let workspace = &mut desk.window.state_mut().workspace;
    workspace.open_at = Some(Nanos::NEVER);
    workspace.open_file(path, options);
    desk.loaded();
}

fn takes(desk: &Desk) -> String {
    desk.text().lines().find(|line| line.starts_with("Takes ")).unwrap().to_owned()
}

#[test]
fn every_chip_shows_its_ram_and_has_a_table_that_can_be_edited_copied_and_pasted() {
    let mut desk = Desk::showing(bar(10));
    for chip in Chip::all() {
        println!("{}", chip.name);
        open(&mut desk, chip);
        desk.click("Editor");
        desk.says("All 2048 pixels end in the shade asked for");
        assert_eq!(desk.picture().count(Shade::Black), 1024);
        let own = takes(&desk);
        desk.enter("Group 0 frames A", "3");
        desk.enter("Group 0 frames B", "14");
        let edited = takes(&desk);
        assert_ne!(edited, own);
        let array = copy_as(&mut desk, "Rust");
        desk.click("Revert");
        paste(&mut desk, &array);
        assert_eq!(takes(&desk), edited);

        let write = desk.session().run.index.commands.iter().find(|command| command.count > 1000).unwrap();
        // The command and three bytes, at 2 us each.
        desk.go_to(write.start + Nanos::micros(8));
        desk.key(Key::Num3);
        let in_pixels = chip.name == "SSD1677" || !chip.has(Role::EntryMode);
        desk.says(if in_pixels { "X 018h, Y 000h" } else { "X 03h, Y 000h" });
        let ram = desk.picture();
        assert_eq!([ram.width(), ram.height()], [chip.sources, chip.ram_lines()].map(u32::from));
        assert!(ram.rgb(19, 0) == [0; 3] && ram.rgb(20, 0) == [255; 3] && ram.rgb(24, 0) != [0; 3]);
    }
}
