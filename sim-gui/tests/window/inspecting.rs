//! Findings, commands, registers, temperature, energy, and what is remembered.

use crate::desk::*;
use egui::{Key, Modifiers, Theme};
use epdsim::internal::base::Nanos;

fn impatient() -> String {
    [PANEL, SETUP, &ram("24", 10), "cmd 22 F7\ncmd 20\ndelay 1s\n", &ram("24", 20), "wait\n", SLEEP].concat()
}

#[test]
fn an_error_opens_its_advice_and_a_click_goes_to_its_moment() {
    let mut desk = Desk::showing(impatient());
    desk.says(desk.session().run.findings[0].help());
    desk.click("Go to command-while-busy");
    let session = desk.session();
    let since_activation = session.time() - session.run.index.refreshes[0].pulse.start;
    assert!((Nanos::secs(1)..Nanos::millis(1001)).contains(&since_activation));
    let command = &session.run.index.commands[session.run.index.command_at(session.time()).unwrap()];
    assert_eq!(command.opcode, Some(0x24));
}

#[test]
fn the_commands_are_searched_in_words_and_by_opcode() {
    let mut desk = Desk::showing(impatient());
    desk.chord(Modifiers::COMMAND, Key::F);
    desk.says("10 commands");
    desk.window.event(egui::Event::Text("0x24".into()));
    desk.settle();
    desk.says("2 of 10");
    desk.fill("Search", "LOST ram");
    desk.says("1 of 10");
    let lost = desk.text().lines().find(|line| line.starts_with("24h ")).unwrap().to_owned();
    desk.click(&lost);
    assert_eq!(desk.session().time(), desk.session().run.index.commands[8].end);
    desk.fill("Search", "nothing like it");
    desk.says("None has all of these words");
    assert!(!desk.session().playing, "typing a space is no shortcut");
}

#[test]
fn the_registers_follow_the_playhead_and_changes_stand_first() {
    let mut desk = Desk::showing(bar(10));
    desk.click("Registers");
    desk.key(Key::Home);
    desk.says("0 changed since power-on");
    desk.key(Key::ArrowRight);
    desk.key(Key::ArrowRight);
    desk.says("1 changed since power-on\n");
    let text = desk.text();
    assert!(text.find("F9 00 00").unwrap() < text.find("unchanged").unwrap());
}

#[test]
fn the_cold_makes_the_same_trace_slower_and_keeps_the_moment() {
    let mut desk = Desk::showing(bar(10));
    let warm = desk.session().run.end;
    desk.enter("Temperature", "2");
    desk.loaded();
    let session = desk.session();
    assert!(session.run.ambient_c() == 2.0 && session.run.end > warm + Nanos::millis(500));
    assert_eq!((session.time(), desk.black_lines()), (session.run.end, 10));
    desk.write("open.epd", bar(120));
    desk.until(|desk| desk.black_lines() == 120);
    assert_eq!(desk.session().run.ambient_c(), 2.0);
}

#[test]
fn battery_life_follows_from_the_datasheet_currents() {
    // 3.236 s at 3.5 mA and 3 V, then 1 uA: 11.62 mA s in 300 s is 38.7 uA, which 220 mAh gives for 237 days.
    let mut desk = Desk::showing(bar(10));
    desk.click("Energy");
    desk.says("33.98 mJ");
    desk.says("237 days");
    // 11.33 + 3.60 mA s in an hour is 4.15 uA.
    desk.enter("Update interval", "3600");
    desk.says("6.1 years");

    // Left awake it draws 20 uA: 11.33 + 5.94 mA s in 300 s is 57.5 uA.
    let mut desk = Desk::showing([PANEL, &traffic(10)].concat());
    desk.click("Energy");
    desk.says("159 days");
    desk.says("With deep sleep in between: 237 days");
}

#[test]
fn the_list_of_refreshes_follows_the_playhead() {
    let mut desk = Desk::showing([PANEL, &traffic(10), &PARTIAL.repeat(29)].concat());
    desk.click("Energy");
    desk.says(" 30  partial");
    desk.key(Key::Home);
    desk.says(" 1  full");
    desk.does_not_say(" 30  partial");
}

#[test]
fn the_theme_changes_and_the_help_lists_the_keys() {
    let mut desk = Desk::showing(bar(10));
    desk.key(Key::T);
    assert_eq!(desk.window.ctx.theme(), Theme::Light);
    desk.click("View");
    desk.click("Light or dark theme");
    assert_eq!(desk.window.ctx.theme(), Theme::Dark);
    desk.key(Key::F1);
    desk.says("Probe a pixel");
    desk.key(Key::Escape);
    desk.does_not_say("Probe a pixel");
}
