//! Everything that a menu, a button or a key can ask for, with its name and its shortcut.

use super::dialogs::channels::ChannelChooser;
use super::dialogs::files::Opening;
use super::{App, Layer, Tab};
use crate::model::export::{Content, Kind};
use crate::model::session::SPEEDS;
use crate::model::step::{Direction, Unit};
use crate::model::wire_faults::is_about_wires;
use crate::model::write_path::plane_of;
use egui::{Button, Context, Key, KeyboardShortcut, Modifiers, Response, Theme, Ui, ViewportCommand};
use epdsim::internal::base::Nanos;
use epdsim::internal::controller::Fate;
use epdsim::internal::formats::Look;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Action {
    Open,
    Compare,
    StopComparing,
    Channels,
    ChoosePanel,
    Gallery,
    Save(Kind),
    Quit,
    Play,
    Start,
    End,
    Step(Unit, Direction),
    Slower,
    Faster,
    Layer(Layer),
    ZoomIn,
    ZoomOut,
    Fit,
    Rotate,
    Grid,
    Theme,
    ShowBits,
    ShowAll,
    Search,
    Undo,
    Redo,
    Help,
    /// Goes to the finding with this number.
    Finding(usize),
}

const fn plain(key: Key) -> KeyboardShortcut {
    KeyboardShortcut::new(Modifiers::NONE, key)
}

const fn shift(key: Key) -> KeyboardShortcut {
    KeyboardShortcut::new(Modifiers::SHIFT, key)
}

const fn command(key: Key) -> KeyboardShortcut {
    KeyboardShortcut::new(Modifiers::COMMAND, key)
}

const fn command_shift(key: Key) -> KeyboardShortcut {
    KeyboardShortcut::new(Modifiers::COMMAND.plus(Modifiers::SHIFT), key)
}

pub type Menu = (&'static str, &'static [(Action, &'static str, KeyboardShortcut)]);

pub const MENUS: [Menu; 4] = [
    (
        "File",
        &[
            (Action::Open, "Open a trace or capture…", command(Key::O)),
            (Action::Compare, "Compare with another run…", command(Key::D)),
            (Action::Channels, "Choose a capture's channels…", command(Key::L)),
            (Action::Gallery, "Close and show the demos", command(Key::W)),
            (Action::Save(Kind::Picture), "Save the picture…", command(Key::S)),
            (Action::Save(Kind::Animation), "Save an animation…", command(Key::E)),
            (Action::Save(Kind::Trace), "Save the trace…", command_shift(Key::S)),
            (Action::Quit, "Quit", command(Key::Q)),
        ],
    ),
    (
        "Edit",
        &[
            (Action::Undo, "Undo a change to the table", command(Key::Z)),
            (Action::Redo, "Redo it", command_shift(Key::Z)),
            (Action::Search, "Search the commands", command(Key::F)),
        ],
    ),
    (
        "View",
        &[
            (Action::Layer(Layer::Ink), "The ink", plain(Key::Num1)),
            (Action::Layer(Layer::Flat), "Pure colours", plain(Key::Num2)),
            (Action::Layer(Layer::Ram(0)), "First RAM plane", plain(Key::Num3)),
            (Action::Layer(Layer::Ram(1)), "Second RAM plane", plain(Key::Num4)),
            (Action::Layer(Layer::Rows), "Table rows", plain(Key::Num5)),
            (Action::Layer(Layer::Ghost), "Ghosting", plain(Key::Num6)),
            (Action::Layer(Layer::Balance), "DC balance", plain(Key::Num7)),
            (Action::ZoomIn, "Zoom in", plain(Key::Equals)),
            (Action::ZoomOut, "Zoom out", plain(Key::Minus)),
            (Action::Fit, "Fit the glass", plain(Key::F)),
            (Action::Rotate, "Turn the glass", plain(Key::R)),
            (Action::Grid, "Pixel grid, when zoomed in", plain(Key::G)),
            (Action::Theme, "Light or dark theme", plain(Key::T)),
        ],
    ),
    (
        "Time",
        &[
            (Action::Play, "Play or pause", plain(Key::Space)),
            (Action::Start, "Go to the start", plain(Key::Home)),
            (Action::End, "Go to the end", plain(Key::End)),
            (Action::Step(Unit::Byte, Direction::Back), "Previous byte", plain(Key::J)),
            (Action::Step(Unit::Byte, Direction::Forward), "Next byte", plain(Key::K)),
            (Action::Step(Unit::Command, Direction::Back), "Previous command", plain(Key::ArrowLeft)),
            (Action::Step(Unit::Command, Direction::Forward), "Next command", plain(Key::ArrowRight)),
            (Action::Step(Unit::Frame, Direction::Back), "Previous frame", plain(Key::Comma)),
            (Action::Step(Unit::Frame, Direction::Forward), "Next frame", plain(Key::Period)),
            (Action::Step(Unit::Phase, Direction::Back), "Previous phase", shift(Key::ArrowLeft)),
            (Action::Step(Unit::Phase, Direction::Forward), "Next phase", shift(Key::ArrowRight)),
            (Action::Step(Unit::Refresh, Direction::Back), "Previous refresh", plain(Key::PageUp)),
            (Action::Step(Unit::Refresh, Direction::Forward), "Next refresh", plain(Key::PageDown)),
            (Action::Slower, "Slower", plain(Key::ArrowDown)),
            (Action::Faster, "Faster", plain(Key::ArrowUp)),
            (Action::ShowBits, "Zoom to the command's bits", plain(Key::B)),
            (Action::ShowAll, "Show the whole run", plain(Key::A)),
        ],
    ),
];

const UNLISTED: [(Action, &str, KeyboardShortcut); 2] =
    [(Action::Help, "Keys and mouse", plain(Key::F1)), (Action::ZoomIn, "Zoom in", plain(Key::Plus))];

/// What Slower and Faster step through.
pub const SPEED_STEPS: [f64; 13] = [0.01, 0.02, 0.05, 0.1, 0.2, 0.5, 1.0, 2.0, 5.0, 10.0, 20.0, 50.0, 100.0];

impl Action {
    fn table() -> impl Iterator<Item = (Self, &'static str, KeyboardShortcut)> {
        MENUS.iter().flat_map(|menu| menu.1).chain(&UNLISTED).copied()
    }

    /// The actions whose keys were pressed in this frame.
    pub fn pressed(ctx: &Context) -> Vec<Self> {
        // A shortcut also matches with Shift held, so those that ask for Shift go first.
        let mut table: Vec<_> = Self::table().collect();
        table.sort_by_key(|row| !row.2.modifiers.shift);
        let presses = |(action, _, keys): (Self, &str, KeyboardShortcut)| {
            let count = ctx.input_mut(|input| input.count_and_consume_key(keys.modifiers, keys.logical_key));
            std::iter::repeat_n(action, count)
        };
        table.into_iter().flat_map(presses).collect()
    }

    pub fn name(self) -> &'static str {
        Self::table().find(|row| row.0 == self).map_or("", |row| row.1)
    }

    pub fn keys(self, ctx: &Context) -> String {
        let Some((.., keys)) = Self::table().find(|row| row.0 == self) else { return String::new() };
        match keys.logical_key {
            Key::Equals | Key::Minus | Key::Comma | Key::Period => keys.logical_key.symbol_or_name().into(),
            _ => keys.format(&egui::ModifierNames::NAMES, ctx.os().is_mac()),
        }
    }

    /// Makes a widget ask for this action, and tell of it.
    pub fn bind(self, widget: Response, actions: &mut Vec<Self>) {
        let hint = format!("{} ({})", self.name(), self.keys(&widget.ctx));
        if widget.on_hover_text(hint).clicked() {
            actions.push(self);
        }
    }

    pub fn menu_item(self, ui: &mut Ui, enabled: bool, actions: &mut Vec<Self>) {
        let item = ui.add_enabled(enabled, Button::new(self.name()).shortcut_text(self.keys(ui.ctx())));
        if item.accessible_name(self.name()).clicked() {
            actions.push(self);
        }
    }
}

impl App {
    pub(super) fn can(&self, action: Action) -> bool {
        let editing = self.settings.tab == Tab::Editor;
        match action {
            Action::Open | Action::ChoosePanel | Action::Quit | Action::Theme | Action::Help => true,
            Action::Channels => self.workspace.capture().is_some(),
            Action::Undo => editing && self.inspector.editor.model.can_undo(),
            Action::Redo => editing && self.inspector.editor.model.can_redo(),
            _ => self.workspace.session.is_some(),
        }
    }

    pub(super) fn perform(&mut self, action: Action, ctx: &Context) {
        match action {
            _ if !self.can(action) => {}
            Action::Open => self.files.ask_to_open(Opening::Run, self.workspace.session.as_ref()),
            Action::Compare => self.files.ask_to_open(Opening::SecondRun, self.workspace.session.as_ref()),
            Action::StopComparing => self.compare = None,
            Action::Channels => self.dialogs.channels = self.workspace.capture().map(ChannelChooser::new),
            Action::ChoosePanel => self.dialogs.changing_panel = true,
            Action::Gallery => {
                self.workspace.close();
                self.compare = None;
            }
            Action::Quit => ctx.send_viewport_cmd(ViewportCommand::Close),
            Action::Theme => {
                ctx.set_theme(if ctx.theme() == Theme::Dark { Theme::Light } else { Theme::Dark })
            }
            Action::Help => self.dialogs.help = true,
            _ => self.perform_in_session(action),
        }
    }

    fn perform_in_session(&mut self, action: Action) {
        let Some(session) = &mut self.workspace.session else { return };
        match action {
            Action::Save(kind) => {
                let quarter_turns = *self.settings.turns_of(session);
                let (run, layer) = (&session.run, self.glass.layer);
                let content = match kind {
                    Kind::Picture => {
                        let extras = self.inspector.on_glass(session, self.settings.tab);
                        Ok(Content::Picture(
                            layer.frame(session, extras.preview.as_ref()).rotated(quarter_turns),
                        ))
                    }
                    Kind::Animation => {
                        let look = Look { view: layer.view(), quarter_turns, ..Look::default() };
                        Content::animation(run, self.timeline.times(run), look)
                    }
                    Kind::Trace => Ok(Content::Trace(run.recording.clone(), run.panel().clone())),
                };
                self.files.ask_to_save(content, session);
            }
            Action::Play => session.toggle(),
            Action::Start => session.seek(Nanos::ZERO),
            Action::End => session.seek(Nanos::NEVER),
            Action::Step(unit, direction) => session.step(unit, direction),
            Action::Slower => {
                let slower = SPEED_STEPS.into_iter().rfind(|&speed| speed < session.speed);
                session.speed = slower.unwrap_or(*SPEEDS.start());
            }
            Action::Faster => {
                let faster = SPEED_STEPS.into_iter().find(|&speed| speed > session.speed);
                session.speed = faster.unwrap_or(*SPEEDS.end());
            }
            Action::Layer(layer) => self.glass.layer = layer,
            Action::ZoomIn => self.glass.camera.zoom_by(1.5),
            Action::ZoomOut => self.glass.camera.zoom_by(1.0 / 1.5),
            Action::Fit => self.glass.camera = Default::default(),
            Action::Rotate => {
                *self.settings.turns_of(session) += 1;
                self.glass.camera.pan = self.glass.camera.pan.rot90() * -1.0;
            }
            Action::Grid => self.settings.grid ^= true,
            Action::ShowBits => self.timeline.show_bits(session),
            Action::ShowAll => self.timeline.show_all(),
            Action::Search => {
                if !self.inspector.has_column {
                    self.settings.tab = Tab::Commands;
                }
                self.inspector.commands.wants_focus = true;
            }
            Action::Undo => self.inspector.editor.model.undo(),
            Action::Redo => self.inspector.editor.model.redo(),
            Action::Finding(number) => self.show_finding(number),
            // These need no run, and `perform` has done them.
            _ => {}
        }
    }

    /// Goes to a finding, in the views that hold its evidence.
    fn show_finding(&mut self, number: usize) {
        let Some(session) = &mut self.workspace.session else { return };
        self.settings.tab = Tab::Findings;
        self.inspector.findings.go_to(number, session);
        let run = &session.run;
        let Some(finding) = run.findings.get(number) else { return };
        let command = run.index.command_during(finding.time().into());
        let heard = command.filter(|&command| run.index.commands[command].fate == Fate::Obeyed);
        if is_about_wires(finding.rule()) {
            self.timeline.show_wires_at_playhead(session);
        } else if let Some(plane) = heard.and_then(|command| plane_of(run, command))
            && finding.pixels().is_none()
        {
            self.glass.layer = Layer::Ram(plane);
        } else if finding.pixels().is_some() && matches!(self.glass.layer, Layer::Ram(_)) {
            self.glass.layer = Layer::Ink;
        }
    }
}
