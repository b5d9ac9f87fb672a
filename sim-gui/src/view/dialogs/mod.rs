//! The dialogs that ask for a panel and for channels, the list of keys, and the hint while a file is
//! dragged in.

pub mod channels;
pub mod files;
pub mod panel_chooser;

use super::action::MENUS;
use crate::demos::DEMOS;
use crate::model::source::Source;
use crate::model::workspace::Workspace;
use channels::ChannelChooser;
use egui::{
    Align2, Color32, Context, FontId, Grid, Id, LayerId, Modal, ModalResponse, Order, ScrollArea, Ui, Vec2,
    vec2,
};
use epdsim::Panel;
use panel_chooser::{Choice, Offer, PanelChooser};

const MOUSE: [(&str, &str); 7] = [
    ("Probe a pixel", "click the glass"),
    ("Zoom the glass", "wheel"),
    ("Move the glass", "drag"),
    ("Scrub", "drag the timeline"),
    ("Zoom the timeline", "wheel"),
    ("Move the timeline", "right-drag"),
    ("Zoom to a bar", "double-click it"),
];

/// What a dialog's frame and title take, and the most that its content needs.
const MODAL_MARGINS: Vec2 = vec2(60.0, 90.0);
const ROOM_FOR_ANY_MODAL: Vec2 = vec2(900.0, 480.0);

#[derive(Default)]
pub struct Dialogs {
    pub help: bool,
    /// The user has asked to change the panel.
    pub changing_panel: bool,
    pub channels: Option<ChannelChooser>,
    panels: PanelChooser,
}

pub fn modal<T>(ctx: &Context, title: &str, content: impl FnOnce(&mut Ui) -> T) -> ModalResponse<T> {
    let frame = egui::Frame::popup(&ctx.global_style()).inner_margin(16).corner_radius(8.0);
    Modal::new(Id::unique(title)).frame(frame).show(ctx, |ui| {
        ui.heading(title);
        ui.add_space(4.0);
        // On a small screen the dialog scrolls, so that its buttons can be reached.
        let room = ctx.content_rect().size() - MODAL_MARGINS;
        let area = ScrollArea::both().max_width(room.x.max(1.0)).max_height(room.y.max(1.0));
        if room.x < ROOM_FOR_ANY_MODAL.x || room.y < ROOM_FOR_ANY_MODAL.y {
            area.show(ui, content).inner
        } else {
            content(ui)
        }
    })
}

impl Dialogs {
    pub fn is_open(&self) -> bool {
        self.help || self.changing_panel || self.channels.is_some()
    }

    /// `for_demos` is the panel that the gallery has been asked to use.
    pub fn ui(&mut self, ctx: &Context, workspace: &mut Workspace, for_demos: &mut Option<Panel>) {
        if self.help {
            let shown = modal(ctx, "Keys and mouse", help_ui);
            self.help = !(shown.inner || shown.should_close());
        }
        if workspace.question.is_some() {
            self.question_ui(ctx, workspace);
        } else if self.changing_panel {
            self.change_panel_ui(ctx, workspace, for_demos);
        }
        self.channels.take_if(|channels| !channels.ui(ctx, workspace));
        if ctx.input(|input| !input.raw.hovered_files.is_empty()) {
            let (painter, all) =
                (ctx.layer_painter(LayerId::new(Order::Foreground, Id::unique("drop"))), ctx.content_rect());
            painter.rect_filled(all, 0.0, Color32::from_black_alpha(170));
            painter.text(
                all.center(),
                Align2::CENTER_CENTER,
                "Drop to open",
                FontId::proportional(26.0),
                Color32::WHITE,
            );
        }
    }

    fn question_ui(&mut self, ctx: &Context, workspace: &mut Workspace) {
        let Some(question) = &workspace.question else { return };
        let offer =
            Offer { allows: &|_| true, allows_files: true, fitting: &question.fitting, present: None };
        let mut why = format!("Nothing in {} names its panel.", question.request.source.name());
        if question.fitting.is_empty() && question.request.source.path().is_some() {
            why += " None of these fits its traffic.";
        }
        match self.choose_panel(ctx, "Which panel is it?", &why, &offer) {
            Some(Choice::Panel(panel)) => workspace.answer(panel),
            Some(Choice::Cancelled) => workspace.cancel(),
            None => {}
        }
    }

    fn change_panel_ui(&mut self, ctx: &Context, workspace: &mut Workspace, for_demos: &mut Option<Panel>) {
        let session = workspace.session.as_ref();
        let source = session.map(|session| &session.source);
        let allows = |panel: &Panel| match source {
            None => DEMOS.iter().any(|demo| demo.runs_on(panel)),
            Some(Source::Demo(demo)) => demo.runs_on(panel),
            Some(_) => true,
        };
        let is_demo = matches!(source, None | Some(Source::Demo(_)));
        let present = session.map(|session| session.run.panel()).or(for_demos.as_ref());
        let offer = Offer { allows: &allows, allows_files: !is_demo, fitting: &[], present };
        let what = if is_demo {
            "These are the panels that the demo's driver knows."
        } else {
            "The same traffic is played again on it."
        };
        let Some(choice) = self.choose_panel(ctx, "Choose a panel", what, &offer) else { return };
        self.changing_panel = false;
        match choice {
            Choice::Panel(panel) if session.is_some() => workspace.rerun(Some(panel), None),
            Choice::Panel(panel) => *for_demos = Some(panel),
            Choice::Cancelled => {}
        }
    }

    fn choose_panel(&mut self, ctx: &Context, title: &str, about: &str, offer: &Offer<'_>) -> Option<Choice> {
        let shown = modal(ctx, title, |ui| {
            ui.label(about);
            self.panels.ui(ui, offer)
        });
        let cancelled = shown.should_close().then_some(Choice::Cancelled);
        shown.inner.or(cancelled).inspect(|_| self.panels = PanelChooser::default())
    }
}

/// Tells whether the user has had enough.
fn help_ui(ui: &mut Ui) -> bool {
    let section = |ui: &mut Ui, title: &str, rows: &mut dyn Iterator<Item = (&str, String)>| {
        ui.strong(title);
        Grid::new(title).spacing([14.0, 2.0]).min_row_height(16.0).show(ui, |ui| {
            for (what, how) in rows {
                ui.label(what.trim_end_matches('…'));
                ui.weak(how);
                ui.end_row();
            }
        });
        ui.add_space(8.0);
    };
    let ctx = ui.ctx().clone();
    ui.horizontal_top(|ui| {
        for (menus, with_mouse) in [(&MENUS[3..], false), (&MENUS[2..3], true), (&MENUS[..2], false)] {
            ui.vertical(|ui| {
                for (title, items) in menus {
                    section(ui, title, &mut items.iter().map(|item| (item.1, item.0.keys(&ctx))));
                }
                if with_mouse {
                    section(ui, "Mouse", &mut MOUSE.into_iter().map(|(what, how)| (what, how.into())));
                }
            });
            ui.add_space(18.0);
        }
    });
    ui.button("Close").clicked()
}
