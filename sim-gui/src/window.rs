//! Showing a user's own running code.

use crate::button::{Button, Key};
use crate::model::live::{Link, Worker, connect};
use crate::model::session::SPEEDS;
use crate::view::App;
use epdsim::{Builder, Panel, Result, VirtualPanel};
use std::time::Duration;

/// A window with a virtual panel in it. See the [crate's example](crate).
#[must_use]
pub struct Window {
    worker: Worker,
    link: Link,
    title: String,
    speed: f64,
    quarter_turns: Option<u8>,
}

impl Window {
    /// For a panel on a 4-wire bus at 4 MHz and at 25 °C. A wait for a BUSY level that cannot come is stopped
    /// after 20 s.
    pub fn new(panel: Panel) -> Self {
        Self::from_builder(VirtualPanel::builder(panel).patience(Duration::from_secs(20)))
    }

    /// For a panel with other wiring, surroundings or rules.
    pub fn from_builder(builder: Builder) -> Self {
        let (worker, link) = connect(builder);
        Self { worker, link, title: "Your code".into(), speed: 1.0, quarter_turns: None }
    }

    /// Names the program in the window.
    pub fn title(self, title: &str) -> Self {
        Self { title: title.into(), ..self }
    }

    /// Starts at this many times real time, from 0.01 to 100.
    pub fn speed(self, speed: f64) -> Self {
        Self { speed: if speed.is_nan() { 1.0 } else { speed.clamp(*SPEEDS.start(), *SPEEDS.end()) }, ..self }
    }

    /// Starts with the glass turned clockwise by this many quarter turns.
    pub fn rotated(self, quarter_turns: u8) -> Self {
        Self { quarter_turns: Some(quarter_turns % 4), ..self }
    }

    /// Adds a button under the glass. Read it only from the code given to [`run`](Self::run).
    pub fn button(&mut self, label: &str, key: Key) -> Button {
        let (button, switch) = Button::new(label, key, self.worker.panel.clone());
        self.link.leash.switches.push(switch);
        button
    }

    /// Opens the window, runs `code` on another thread, and returns when the window is closed. Call it once, from
    /// the main thread.
    ///
    /// The code's delays and waits take as long as the window takes to play them, and pausing holds it. If it
    /// returns an error or panics, the window shows that and stays open. Once the window is closed, the code
    /// unwinds from its next use of the panel or of a button.
    ///
    /// # Errors
    /// If there is no display, or a system library is missing. The code has then not run.
    pub fn run(
        self,
        code: impl FnOnce(VirtualPanel) -> Result<(), Box<dyn std::error::Error>> + Send + 'static,
    ) -> Result<()> {
        crate::launch::launch(|app| self.start(app, code))
    }

    /// Starts the code in a window that exists already.
    #[doc(hidden)]
    pub fn start(
        self,
        app: &mut App,
        code: impl FnOnce(VirtualPanel) -> crate::Outcome + Send + 'static,
    ) -> Result<()> {
        if let Some(turns) = self.quarter_turns {
            app.settings.turns.insert(self.link.panel.name().into(), turns);
        }
        app.workspace.open_code(self.title, self.link)?;
        app.workspace.session.iter_mut().for_each(|session| session.speed = self.speed);
        Ok(self.worker.spawn(code)?)
    }
}

impl std::fmt::Debug for Window {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_struct("Window").field("panel", &self.link.panel).finish_non_exhaustive()
    }
}
