//! The buttons of a user's running code, and how that code is doing.

use crate::button::Key;
use crate::model::feed::Ending;
use crate::model::session::Session;
use crate::view::theme::Palette;
use egui::{Button, Context, Modifiers, Ui, vec2};
use epdsim::Rule;
use epdsim::internal::base::Nanos;
use std::time::Duration;

/// After this long without a sign of life, the code is said to be silent.
const SILENCE: Duration = Duration::from_secs(2);
/// After this long with no traffic, that is said too.
const QUIET: Nanos = Nanos::secs(5);

fn egui_key(key: Key) -> Option<egui::Key> {
    match key {
        Key::Up => Some(egui::Key::ArrowUp),
        Key::Down => Some(egui::Key::ArrowDown),
        Key::Left => Some(egui::Key::ArrowLeft),
        Key::Right => Some(egui::Key::ArrowRight),
        Key::Enter => Some(egui::Key::Enter),
        Key::Space => Some(egui::Key::Space),
        Key::Char(c) => egui::Key::from_name(&c.to_string()).filter(|_| c.is_ascii_alphanumeric()),
    }
}

/// Takes the buttons' keys before the window's shortcuts see them.
pub fn claim_keys(ctx: &Context, session: &Session) {
    for switch in session.leash.iter().filter(|_| session.is_live()).flat_map(|leash| &leash.switches) {
        let Some(key) = egui_key(switch.key) else { continue };
        let is_press = |event: &&egui::Event| matches!(event, egui::Event::Key { key: k, pressed: true, repeat: false, modifiers, .. } if *k == key && modifiers.is_none());
        ctx.input_mut(|input| {
            (0..input.events.iter().filter(is_press).count()).for_each(|_| switch.press());
            input.consume_key(Modifiers::NONE, key);
        });
    }
}

pub fn ui(ui: &mut Ui, session: &mut Session) {
    let Some(feed) = &session.feed else { return };
    let (palette, live, mut pressed) = (Palette::of(ui), session.is_live(), false);
    ui.horizontal_wrapped(|ui| {
        for switch in session.leash.iter().flat_map(|leash| &leash.switches) {
            let key = egui_key(switch.key);
            let button = Button::new(&switch.label)
                .shortcut_text(key.map_or(String::new(), |key| format!("[{}]", key.name())));
            let button = button.min_size(vec2(84.0, 32.0)).selected(switch.is_held());
            let button = ui.add_enabled(live, button).accessible_name(&switch.label);
            let by_mouse = button.is_pointer_button_down_on();
            // A quick click goes down and up within one frame.
            if (by_mouse || button.clicked()) && !switch.is_held() {
                switch.press();
            }
            switch.set_held(
                by_mouse || (switch.is_held() && key.is_some_and(|key| ui.input(|i| i.key_down(key)))),
            );
            pressed |= switch.take_news();
        }
        let stuck = session.run.findings.iter().any(|finding| finding.rule() == Rule::BusyStuck);
        let (waiting, quiet) =
            (session.playing && !session.is_moving(), session.run.now() - session.run.last_activity());
        let (colour, status) = match &feed.ending {
            Some(Ending::Failed(_)) => (palette.error, "Stopped".into()),
            Some(Ending::Finished) if session.leash.is_some() => {
                (palette.weak, "Your code has returned".into())
            }
            Some(Ending::Finished) => (palette.weak, "The input has ended".into()),
            None if !live => (palette.good, "Following the input".into()),
            None if stuck => {
                (palette.error, "Waiting for a BUSY level that will never come: see Findings".into())
            }
            None if !session.playing => (palette.weak, "Your code is held while paused".into()),
            None if waiting && feed.last_heard.elapsed() > SILENCE => {
                (palette.warning, "Your code is not using the panel, its delay or a button".into())
            }
            None if quiet > QUIET => {
                (palette.good, format!("Running; nothing sent for {:.0} s", quiet.as_secs()))
            }
            None => (palette.good, "Running".into()),
        };
        ui.colored_label(colour, status);
        if let Some(left) = SILENCE.checked_sub(feed.last_heard.elapsed()).filter(|_| live && waiting) {
            ui.ctx().request_repaint_after(left);
        }
    });
    if pressed {
        session.catch_up();
    }
}
