//! A window with no display, a folder of files, and the traces that the tests share.

use egui::{Key, Modifiers, Pos2, Rect, Role, Shape, Vec2};
use egui_kittest::kittest::{NodeT, Queryable};
use egui_kittest::{Harness, Node};
use epdsim::internal::base::Nanos;
use epdsim::internal::formats::{Input, InputOptions};
use epdsim::{Frame, Panel, Shade};
use epdsim_gui::internal::{App, Options, Session};
use std::path::{Path, PathBuf};
use std::time::{Duration, Instant};

/// The real time that each frame stands for.
pub const FRAME_S: f64 = 0.02;
pub const PANEL: &str = "panel GDEY0213B74\n";
pub const SETUP: &str = "cmd 12\nwait\ncmd 01 F9 00 00\ncmd 11 03\ncmd 44 00 0F\ncmd 45 00 00 F9 00\n";
pub const FULL: &str = "cmd 22 F7\ncmd 20\nwait\n";
pub const PARTIAL: &str = "cmd 22 FF\ncmd 20\nwait\n";
pub const SLEEP: &str = "cmd 10 01\n";

/// Fills a RAM plane so that this many lines at the top are black.
pub fn ram(opcode: &str, lines: usize) -> String {
    format!("cmd {opcode} 00*{} FF*{}\n", 16 * lines, 4000 - 16 * lines)
}

/// A full refresh that leaves a black bar of 122 pixels by `lines`. It names no panel.
pub fn traffic(lines: usize) -> String {
    [SETUP, &ram("24", lines), &ram("26", lines), FULL].concat()
}

pub fn bar(lines: usize) -> String {
    [PANEL, &traffic(lines), SLEEP].concat()
}

/// A bar of 100 lines and, an hour later, a partial refresh that cuts it to 50.
pub fn two_bars() -> String {
    [PANEL, &traffic(100), "delay 3600s\n", &ram("24", 50), PARTIAL, SLEEP].concat()
}

/// A full refresh at 50 Hz in three groups: 20 frames, three times 10 and 10, and 20. The first row is for black.
pub fn own_table() -> String {
    let rows = "80 60 40 00*9 40 60 80 00*9 80 60 40 00*9 40 60 80 00*9 00*12";
    let table = format!("cmd 32 {rows} 14 00*6 0A 0A 00*4 02 14 00*6 00*63 22*6 00*3\ncmd 04 41 A8 32\n");
    [PANEL, SETUP, &table, &ram("24", 100), &ram("26", 100), "cmd 22 C7\ncmd 20\nwait\n", SLEEP].concat()
}

/// The pin levels of a short trace, as an analyser would save them.
pub fn capture() -> String {
    let trace = [PANEL, SETUP, "cmd 24 00*160 FF*160\n", FULL, SLEEP].concat();
    let (input, mut vcd) =
        (Input::from_bytes("", trace.into(), &InputOptions::default()).unwrap(), Vec::new());
    input.write_vcd(&mut vcd, Some(Panel::GDEY0213B74)).unwrap();
    String::from_utf8(vcd).unwrap()
}

#[derive(Debug)]
struct Dropped(PathBuf);

impl egui::DroppedFile for Dropped {
    fn path(&self) -> &Path {
        &self.0
    }

    fn bytes(&self) -> Result<Vec<u8>, String> {
        std::fs::read(&self.0).map_err(|error| error.to_string())
    }
}

pub struct Desk {
    pub window: Harness<'static, App>,
    folder: tempfile::TempDir,
}

impl Desk {
    /// `start` stands for the command's arguments.
    pub fn new(start: impl FnOnce(&mut App, &Path)) -> Self {
        let folder = tempfile::tempdir().unwrap();
        let builder = Harness::builder().with_size([1280.0, 720.0]).with_step_dt(FRAME_S as f32);
        let window = builder.with_max_steps(2).build_eframe(|context| {
            let mut app = App::new(context);
            app.files.system_dialog = false;
            start(&mut app, folder.path());
            app
        });
        Self { window, folder }
    }

    /// Starts to open a file with this content, to be paused at its end.
    pub fn opening(content: impl AsRef<[u8]>) -> Self {
        Self::new(|app, folder| {
            std::fs::write(folder.join("open.epd"), content).unwrap();
            app.workspace.open_at = Some(Nanos::NEVER);
            app.workspace.open_file(folder.join("open.epd"), Options::default());
        })
    }

    pub fn showing(content: impl AsRef<[u8]>) -> Self {
        let mut desk = Self::opening(content);
        desk.loaded();
        desk
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.folder.path().join(name)
    }

    pub fn write(&self, name: &str, content: impl AsRef<[u8]>) -> PathBuf {
        std::fs::write(self.path(name), content).unwrap();
        self.path(name)
    }

    pub fn app(&self) -> &App {
        self.window.state()
    }

    pub fn session(&self) -> &Session {
        self.app().workspace.session.as_ref().unwrap_or_else(|| panic!("nothing is open:\n{}", self.text()))
    }

    /// The picture that is on the screen.
    pub fn picture(&self) -> &Frame {
        self.app().glass.frame().unwrap()
    }

    pub fn black_lines(&self) -> usize {
        let count = self.picture().count(Shade::Black);
        assert_eq!(count % 122, 0);
        count / 122
    }

    /// All the words on the screen, bar those that are only painted.
    pub fn text(&self) -> String {
        let words = |node: Node<'_>| node.accesskit_node().label().into_iter().chain(node.value());
        // A label's runs of text only repeat it.
        let nodes = self
            .window
            .root()
            .children_recursive()
            .filter(|node| node.accesskit_node().role() != Role::TextRun);
        nodes.flat_map(words).collect::<Vec<_>>().join("\n")
    }

    pub fn shapes(&self) -> impl Iterator<Item = &Shape> {
        self.window.output().shapes.iter().map(|clipped| &clipped.shape)
    }

    /// Where these words were last painted.
    pub fn painted(&self, words: &str) -> Option<Rect> {
        let place = |shape: &Shape| match shape {
            Shape::Text(text) if text.galley.text() == words => {
                Some(text.galley.rect.translate(text.pos.to_vec2()))
            }
            _ => None,
        };
        self.shapes().filter_map(place).last()
    }

    pub fn paints(&self, words: &str) -> bool {
        self.painted(words).is_some()
    }

    pub fn resize(&mut self, size: Vec2) {
        self.window.set_size(size);
        self.settle();
    }

    #[track_caller]
    pub fn says(&self, words: &str) {
        assert!(self.text().contains(words), "{words:?} is not among:\n{}", self.text());
    }

    #[track_caller]
    pub fn does_not_say(&self, words: &str) {
        assert!(!self.text().contains(words), "{words:?} is among:\n{}", self.text());
    }

    /// Runs frames until other threads have made something true.
    #[track_caller]
    pub fn until(&mut self, done: impl Fn(&Self) -> bool) {
        let start = Instant::now();
        while !done(self) {
            assert!(start.elapsed() < Duration::from_secs(120), "gave up waiting:\n{}", self.text());
            std::thread::sleep(Duration::from_millis(2));
            self.window.step();
        }
        self.settle();
    }

    #[track_caller]
    pub fn until_it_says(&mut self, words: &str) {
        self.until(|desk| desk.text().contains(words));
    }

    #[track_caller]
    pub fn loaded(&mut self) {
        self.until(|desk| desk.app().workspace.job().is_none());
    }

    /// Takes in the queued input, and lets the frames after it show the result.
    pub fn settle(&mut self) {
        self.window.run_steps(3);
    }

    #[track_caller]
    pub fn node<'a>(&'a self, label: &'a str) -> Node<'a> {
        let named = |node: &Node<'_>| ![Role::Label, Role::TextRun].contains(&node.accesskit_node().role());
        // A dialog's widgets come last.
        let found = self.window.query_all_by_label(label).rfind(named);
        found.unwrap_or_else(|| panic!("no widget is named {label:?} among:\n{}", self.text()))
    }

    #[track_caller]
    pub fn rect(&self, label: &str) -> Rect {
        self.node(label).rect()
    }

    #[track_caller]
    pub fn click(&mut self, label: &str) {
        self.click_at(self.rect(label).center());
    }

    pub fn click_at(&mut self, at: Pos2) {
        self.drag(at, at);
    }

    pub fn drag(&mut self, from: Pos2, to: Pos2) {
        self.window.hover_at(from);
        self.window.drag_at(from);
        self.window.hover_at(to);
        self.window.drop_at(to);
        self.settle();
    }

    pub fn wheel(&mut self, at: Pos2, points: f32) {
        let (unit, phase) = (egui::MouseWheelUnit::Point, egui::TouchPhase::Move);
        self.window.hover_at(at);
        self.window.event(egui::Event::MouseWheel {
            unit,
            delta: egui::vec2(0.0, points),
            phase,
            source: egui::MouseWheelSource::Wheel,
            modifiers: Modifiers::NONE,
        });
        self.window.run_steps(30);
    }

    pub fn key(&mut self, key: Key) {
        self.chord(Modifiers::NONE, key);
    }

    pub fn chord(&mut self, modifiers: Modifiers, key: Key) {
        self.window.key_press_modifiers(modifiers, key);
        self.settle();
    }

    /// Replaces what a field holds.
    #[track_caller]
    pub fn fill(&mut self, label: &str, text: &str) {
        self.node(label).focus();
        self.settle();
        self.chord(Modifiers::COMMAND, Key::A);
        self.window.event(egui::Event::Text(text.into()));
        self.settle();
    }

    #[track_caller]
    pub fn enter(&mut self, label: &str, text: &str) {
        self.fill(label, text);
        self.key(Key::Enter);
    }

    pub fn drop_file(&mut self, path: PathBuf) {
        self.window.input_mut().dropped_files.push(std::sync::Arc::new(Dropped(path)));
        self.window.step();
    }

    /// Moves the playhead with no help from the window.
    pub fn go_to(&mut self, time: Nanos) {
        self.window.state_mut().workspace.session.as_mut().unwrap().go_to(time);
        self.settle();
    }
}
