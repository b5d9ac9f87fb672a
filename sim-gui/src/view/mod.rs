//! The window: it draws the model, and turns clicks and keys into changes to it.

mod action;
mod banners;
mod commands;
mod dialogs;
mod editor;
mod energy;
mod files;
mod findings;
mod gallery;
mod glass;
mod groups;
mod inspector;
mod lanes;
mod layer;
mod menu;
mod pad;
mod placement;
mod probe;
mod registers;
mod settings;
mod theme;
mod timeline;
mod transport;
mod waveform;
mod widgets;

pub use inspector::Tab;
pub use layer::{Layer, image};
pub use theme::icon;

use crate::model::Wake;
use crate::model::source::Options;
use crate::model::workspace::Workspace;
use action::Action;
use egui::{CentralPanel, Context, Frame, Margin, Panel, Ui, ViewportCommand, vec2};
use epdsim::Severity;
use settings::Settings;
use std::sync::Arc;

/// After a stall, play goes on from where it was instead of jumping.
const LONGEST_FRAME_S: f32 = 0.25;

pub struct App {
    pub workspace: Workspace,
    pub settings: Settings,
    pub gallery: gallery::Gallery,
    pub glass: glass::GlassView,
    pub timeline: timeline::Timeline,
    pub inspector: inspector::Inspector,
    pub files: files::Files,
    dialogs: dialogs::Dialogs,
    banners: banners::Banners,
    /// What this frame's widgets and keys have asked for.
    actions: Vec<Action>,
    title: String,
}

impl App {
    pub fn new(context: &eframe::CreationContext<'_>) -> Self {
        let ctx = context.egui_ctx.clone();
        theme::install(&ctx);
        let wake: Wake = Arc::new(move || ctx.request_repaint());
        Self {
            settings: context.storage.and_then(|s| eframe::get_value(s, eframe::APP_KEY)).unwrap_or_default(),
            gallery: gallery::Gallery::new(&wake),
            files: files::Files::new(&wake),
            workspace: Workspace::new(wake),
            glass: Default::default(),
            timeline: Default::default(),
            inspector: Default::default(),
            dialogs: Default::default(),
            banners: Default::default(),
            actions: Vec::new(),
            title: String::new(),
        }
    }

    fn update(&mut self, ctx: &Context) {
        let dropped = ctx.input(|input| input.raw.dropped_files.first().map(|file| file.path().to_owned()));
        if let Some(path) = self.files.poll(dropped) {
            self.workspace.open_file(path, Options::default());
        }
        let was_live = self.workspace.session.as_ref().is_some_and(|session| session.is_live());
        let opened = self.workspace.poll();
        let Some(session) = &mut self.workspace.session else { return };
        let has_error = || session.run.findings.iter().any(|finding| finding.severity() == Severity::Error);
        if (opened || (was_live && !session.is_live())) && has_error() {
            self.settings.tab = Tab::Findings;
        }
        if opened {
            (self.glass, self.timeline, self.inspector) = Default::default();
            self.banners = Default::default();
        } else {
            let seconds = ctx.input(|input| input.stable_dt).min(LONGEST_FRAME_S);
            session.advance(seconds.into(), self.settings.skip_idle);
        }
    }

    fn session_ui(&mut self, ui: &mut Ui) {
        let Some(session) = &mut self.workspace.session else { return };
        let fill = ui.visuals().panel_fill;
        let padded = Frame::new().fill(fill).inner_margin(Margin::symmetric(10, 8));
        // The panes grow with the window.
        let least = (ui.available_size() * vec2(0.33, 0.22)).max(vec2(470.0, 180.0));
        let most = (ui.available_size() * 0.6).max(least);
        let timeline = Panel::bottom("timeline").frame(padded).resizable(true).default_size(least.y);
        timeline.size_range(least.y..=most.y).show(ui, |ui| {
            transport::ui(ui, session, &mut self.settings, &mut self.actions);
            self.timeline.ui(ui, session, &mut self.actions);
        });
        let inspector = Panel::right("inspector").frame(padded).default_size(least.x);
        inspector.size_range(least.x..=most.x).show(ui, |ui| {
            let (pixel, range) = (&mut self.glass.pixel, self.timeline.places(&session.run));
            self.inspector.ui(ui, session, &mut self.settings, pixel, range, &mut self.actions);
        });
        CentralPanel::no_frame().frame(Frame::new().fill(theme::Palette::of(ui).desk)).show(ui, |ui| {
            self.banners.ui(ui, &mut self.workspace, &mut self.files);
            let Some(session) = &mut self.workspace.session else { return };
            let extras = self.inspector.on_glass(session, self.settings.tab);
            self.glass.ui(ui, session, &mut self.settings, &extras, &mut self.actions);
        });
    }

    fn set_title(&mut self, ctx: &Context) {
        let session = self.workspace.session.as_ref();
        let title = session.map_or("epdsim".into(), |session| format!("{} - epdsim", session.source.name()));
        if self.title != title {
            self.title.clone_from(&title);
            ctx.send_viewport_cmd(ViewportCommand::Title(title));
        }
    }
}

impl eframe::App for App {
    fn ui(&mut self, ui: &mut Ui, _: &mut eframe::Frame) {
        let ctx = ui.ctx().clone();
        self.update(&ctx);
        let in_dialog = self.dialogs.is_open() || self.files.is_asking() || self.workspace.question.is_some();
        if !in_dialog && !ctx.egui_wants_keyboard_input() {
            self.workspace.session.iter().for_each(|session| pad::claim_keys(&ctx, session));
            self.actions.extend(Action::pressed(&ctx));
        }
        self.menu_ui(ui);
        if self.workspace.session.is_some() {
            self.session_ui(ui);
        } else {
            CentralPanel::no_frame().frame(Frame::new().fill(theme::Palette::of(ui).desk)).show(ui, |ui| {
                self.banners.ui(ui, &mut self.workspace, &mut self.files);
                self.gallery.ui(ui, &mut self.workspace, &mut self.actions);
            });
        }
        self.dialogs.ui(&ctx, &mut self.workspace);
        self.files.ui(&ctx);
        let acted = !self.actions.is_empty();
        for action in std::mem::take(&mut self.actions) {
            self.perform(action, &ctx);
        }
        self.set_title(&ctx);
        if acted || self.workspace.session.as_ref().is_some_and(|session| session.is_moving()) {
            ctx.request_repaint();
        }
    }

    fn save(&mut self, storage: &mut dyn eframe::Storage) {
        eframe::set_value(storage, eframe::APP_KEY, &self.settings);
    }
}
