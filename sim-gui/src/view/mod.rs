//! The window: it draws the model, and turns clicks and keys into changes to it.

mod action;
mod banners;
mod dialogs;
mod gallery;
mod glass;
mod inspector;
mod menu;
mod screen;
mod settings;
mod theme;
mod timeline;
mod widgets;

pub use glass::layer::{Layer, image};
pub use inspector::Tab;
pub use theme::icon;

use crate::demos::Shows;
use crate::model::Wake;
use crate::model::compare::Compare;
use crate::model::source::{Options, Source};
use crate::model::workspace::Workspace;
use action::Action;
use dialogs::files::Opening;
use egui::{CentralPanel, Context, Frame, Margin, Panel, Ui, ViewportCommand};
use epdsim::Severity;
use glass::Extras;
use inspector::Around;
use settings::Settings;
use std::path::PathBuf;

/// After a stall, play goes on from where it was instead of jumping.
const LONGEST_FRAME_S: f32 = 0.25;
/// From this width on, the commands and registers have a column of their own.
const WIDE: f32 = 1600.0;
/// The least heights of the timeline, without and with the wires of the bus.
const TIMELINE_HEIGHT: f32 = 180.0;
const WIRES_HEIGHT: f32 = 245.0;
const INSPECTOR_WIDTH: f32 = 480.0;
const COLUMN_WIDTH: f32 = 380.0;

pub struct App {
    pub workspace: Workspace,
    /// A second run, to compare the open one with.
    pub compare: Option<Compare>,
    pub settings: Settings,
    pub gallery: gallery::Gallery,
    pub glass: glass::GlassView,
    pub timeline: timeline::Timeline,
    pub inspector: inspector::Inspector,
    pub files: dialogs::files::Files,
    dialogs: dialogs::Dialogs,
    banners: banners::Banners,
    /// What this frame's widgets and keys have asked for.
    actions: Vec<Action>,
    title: String,
    wake: Wake,
}

impl App {
    pub fn new(context: &eframe::CreationContext<'_>) -> Self {
        let ctx = &context.egui_ctx;
        theme::install(ctx);

        let wake = widgets::waker(ctx);
        Self {
            settings: Settings::load(context.storage),
            gallery: gallery::Gallery::new(&wake),
            files: dialogs::files::Files::new(&wake),
            workspace: Workspace::new(wake.clone()),
            compare: None,
            glass: Default::default(),
            timeline: Default::default(),
            inspector: Default::default(),
            dialogs: Default::default(),
            banners: Default::default(),
            actions: Vec::new(),
            title: String::new(),
            wake,
        }
    }

    /// Opens a second run beside the one that is open, or is being opened.
    pub fn compare_with(&mut self, path: PathBuf, options: Options) {
        self.compare = Some(Compare::open(path, options, &self.wake));
        self.settings.tab = Tab::Compare;
    }

    fn update(&mut self, ctx: &Context) {
        let dropped = ctx.input(|input| input.raw.dropped_files.first().map(|file| file.path().to_owned()));
        let is_comparing = self.settings.tab == Tab::Compare && self.workspace.session.is_some();
        let dropped_as = if is_comparing { Opening::SecondRun } else { Opening::Run };
        match self.files.poll(dropped.map(|path| (dropped_as, path))) {
            Some((Opening::Run, path)) => self.workspace.open_file(path, Options::default()),
            Some((Opening::SecondRun, path)) => self.compare_with(path, Options::default()),
            None => {}
        }
        let was_live = self.workspace.session.as_ref().is_some_and(|session| session.is_live());
        let opened = self.workspace.poll();
        let Some(session) = &mut self.workspace.session else { return };
        let has_fault = || session.run.findings.iter().any(|finding| finding.severity() >= Severity::Warning);
        if (opened || (was_live && !session.is_live())) && has_fault() && self.compare.is_none() {
            self.settings.tab = Tab::Findings;
        }
        if opened {
            self.begin_session();
        } else {
            let seconds = ctx.input(|input| input.stable_dt).min(LONGEST_FRAME_S);
            session.advance(seconds.into(), self.settings.skip_idle);
            // The tab is drawn before the glass, so it must hear of a new comparison here too.
            self.compare.iter_mut().for_each(|compare| compare.update(session));
        }
    }

    /// Starts the panes afresh. A demo opens on the view that it is about.
    fn begin_session(&mut self) {
        self.glass = Default::default();
        self.timeline = Default::default();
        self.inspector = Default::default();
        self.banners = Default::default();
        let Some(session) = &mut self.workspace.session else { return };
        let Source::Demo(demo) = session.source else { return };
        match demo.shows {
            Shows::Ink => {}
            Shows::Ram => self.glass.layer = Layer::Ram(0),
            Shows::Wires => {
                let has_data = session.run.index.commands.iter().find(|command| command.count > 1);
                if let Some(command) = has_data.filter(|_| session.playing) {
                    session.go_to(command.end);
                }
                self.timeline.show_bits(session);
            }
        }
    }

    fn content_ui(&mut self, ui: &mut Ui) {
        self.menu_ui(ui);
        if self.workspace.session.is_some() {
            return self.session_ui(ui);
        }
        CentralPanel::no_frame().frame(Frame::new().fill(theme::Palette::of(ui).desk)).show(ui, |ui| {
            self.banners.ui(ui, &mut self.workspace, &mut self.files, &mut self.actions);
            self.gallery.ui(ui, &mut self.workspace, &mut self.actions);
        });
    }

    fn session_ui(&mut self, ui: &mut Ui) {
        let Some(session) = &mut self.workspace.session else { return };
        let padded = Frame::new().fill(ui.visuals().panel_fill).inner_margin(Margin::symmetric(10, 8));
        // Each pane takes a share of the window, and can be dragged larger.
        let pane = |panel: Panel, room: f32, share: f32, least: f32| {
            let least = least.max(room * share);
            panel.frame(padded).resizable(true).default_size(least).size_range(least..=least.max(room * 0.55))
        };
        let room = ui.available_size();
        let timeline = match self.timeline.shows_wires {
            true => pane(Panel::bottom("wires"), room.y, 0.28, WIRES_HEIGHT),
            false => pane(Panel::bottom("timeline"), room.y, 0.2, TIMELINE_HEIGHT),
        };
        timeline.show(ui, |ui| {
            timeline::transport::ui(ui, session, &mut self.settings, &mut self.actions);
            let blame = self.inspector.findings.blame(session);
            self.timeline.ui(ui, session, &blame, &mut self.actions);
        });
        self.inspector.has_column = room.x >= WIDE;
        if self.inspector.has_column {
            pane(Panel::right("column"), room.x, 0.2, COLUMN_WIDTH)
                .show(ui, |ui| self.inspector.column_ui(ui, session));
        }
        pane(Panel::right("inspector"), ui.available_width(), 0.35, INSPECTOR_WIDTH).show(ui, |ui| {
            let around = Around {
                settings: &mut self.settings,
                pixel: &mut self.glass.pixel,
                places: self.timeline.places(&session.run),
                compare: self.compare.as_mut(),
            };
            self.inspector.ui(ui, session, around, &mut self.actions);
        });
        CentralPanel::no_frame().frame(Frame::new().fill(theme::Palette::of(ui).desk)).show(ui, |ui| {
            self.banners.ui(ui, &mut self.workspace, &mut self.files, &mut self.actions);
            let Some(session) = &mut self.workspace.session else { return };
            self.compare.iter_mut().for_each(|compare| compare.update(session));
            let compare = self.compare.as_ref().filter(|_| self.settings.tab == Tab::Compare);
            let other = compare.and_then(|compare| compare.other.session.as_ref());
            let extras = Extras { other, ..self.inspector.on_glass(session, self.settings.tab) };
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
            self.workspace.session.iter().for_each(|session| glass::pad::claim_keys(&ctx, session));
            self.actions.extend(Action::pressed(&ctx));
        }
        screen::with_least_room(ui, |ui| self.content_ui(ui));
        self.dialogs.ui(&ctx, &mut self.workspace, &mut self.gallery.options.panel);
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
