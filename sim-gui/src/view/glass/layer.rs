//! The ways of looking at the glass, and what their colours mean.

use crate::model::probe::row_name;
use crate::model::session::Session;
use crate::view::theme::{BEZEL, REACH, rgb, row_colour};
use crate::view::widgets::key;
use egui::{Color32, ColorImage, Ui, Vec2, vec2};
use epdsim::Frame;
use epdsim::internal::base::Nanos;
use epdsim::internal::chip::Chip;
use epdsim::internal::film::{BORDER, Glass, OUTSIDE, Particles, Pixels, Play, UNSCANNED, View};
use epdsim::internal::simulator::Played;
use std::sync::Arc;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Layer {
    #[default]
    Ink,
    Flat,
    Ram(usize),
    Rows,
    Ghost,
    Balance,
}

/// Glass that is shown in place of the glass at the playhead.
pub struct Preview {
    pub glass: Glass,
    pub play: Arc<Play>,
    /// The pixels that miss the shade that was asked for.
    pub wrong: Option<Pixels>,
    pub caption: String,
    pub version: PreviewVersion,
}

/// Differs whenever the glass of a [`Preview`] does.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum PreviewVersion {
    Refresh {
        edit: u64,
        elapsed: Option<Nanos>,
    },
    WholeRun {
        serial: u64,
    },
    /// The end of the refresh at the playhead.
    Evidence,
}

impl Layer {
    pub const ALL: [Self; 7] =
        [Self::Ink, Self::Flat, Self::Ram(0), Self::Ram(1), Self::Rows, Self::Ghost, Self::Balance];

    pub fn view(self) -> View {
        match self {
            Self::Ink => View::Ink,
            Self::Flat => View::Flat,
            Self::Ram(plane) => View::Ram(plane),
            Self::Rows => View::Rows,
            Self::Ghost => View::Ghost,
            Self::Balance => View::Balance,
        }
    }

    pub fn name(self, chip: &Chip) -> &'static str {
        match self {
            Self::Ink => "Ink",
            Self::Flat => "Flat",
            Self::Ram(plane) => chip.plane_names()[plane],
            Self::Rows => "Rows",
            Self::Ghost => "Ghost",
            Self::Balance => "Balance",
        }
    }

    /// In pixels.
    pub fn size(self, session: &Session) -> Vec2 {
        let (chip, panel) = (session.run.chip(), session.run.panel());
        match self {
            Self::Ram(_) => vec2(chip.sources.into(), chip.ram_lines().into()),
            _ => vec2(panel.width() as f32, panel.height() as f32),
        }
    }

    pub fn frame(self, session: &Session, preview: Option<&Preview>) -> Frame {
        match (self, preview, session.refresh()) {
            (Self::Ram(_), ..) => session.simulator().view(self.view()),
            (_, Some(preview), _) => self.view().of_glass(&preview.glass, Some(&preview.play)),
            // The rows belong to the refresh that the panes are about, even before it has begun.
            (Self::Rows, _, Some((.., played))) => View::Rows.of_glass(&played.before, Some(&played.play)),
            _ => session.simulator().view(self.view()),
        }
    }

    /// The colour of the border electrode.
    pub fn border(self, session: &Session, preview: Option<&Preview>) -> Color32 {
        let simulator = session.simulator();
        let ink = simulator.panel().ink();
        let particles = match (preview, simulator.played()) {
            (Some(preview), _) => preview.glass.border.particles(),
            (None, Some(Played { play, before, end, .. })) => {
                let elapsed = session.time().min(*end) - play.start;
                play.waveform.transfer(BORDER, play.film, elapsed).apply(before.border.particles())
            }
            (None, None) => Particles::WHITE,
        };
        match self {
            Self::Ink => rgb(particles.rgb(ink)),
            Self::Flat => rgb(particles.shade(ink, false).rgb()),
            _ => BEZEL,
        }
    }

    pub(super) fn legend_ui(self, ui: &mut Ui, session: &Session) {
        let [blue, orange] = View::SCALE_ENDS.map(rgb);
        match self {
            Self::Ink => drop(ui.small("The ink, as modelled. Click a pixel to learn why it is so.")),
            Self::Flat => drop(ui.small("Each pixel snapped to its nearest pure colour.")),
            Self::Ram(_) => {
                key(ui, Color32::WHITE, "1");
                key(ui, Color32::BLACK, "0");
                key(ui, Color32::from_rgb(0xA8, 0x73, 0xA0), "never written");
                key(ui, REACH, "reaches the glass");
            }
            Self::Rows => {
                let Some((.., played)) = session.refresh() else { return drop(ui.small("No refresh.")) };
                for row in (0..=OUTSIDE).chain([UNSCANNED]) {
                    key(ui, row_colour(row), row_name(&played.registers, row));
                }
            }
            Self::Ghost => {
                key(ui, blue, "too dark");
                key(ui, orange, "too light");
                ui.small(format!("Full colour is {} L*.", View::FULL_GHOST_L));
            }
            Self::Balance => {
                key(ui, blue, "net drive to black");
                key(ui, orange, "to white");
                ui.small(format!("Full colour is {} V·s.", View::full_balance(session.run.panel().ink())));
            }
        }
    }
}

pub fn image(frame: &Frame) -> ColorImage {
    ColorImage::from_rgb([frame.width() as usize, frame.height() as usize], &frame.to_rgb())
}
