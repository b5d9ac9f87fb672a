//! What the edited table does over the whole run, refresh by refresh.

use super::plots::{Chart, Series};
use crate::model::editor::Editor;
use crate::model::job::Job;
use crate::model::session::{Session, Version};
use crate::model::trial::{Standing, Trial};
use crate::view::theme::Palette;
use crate::view::widgets::{signed, waker};
use egui::{Label, RichText, Ui};
use epdsim::internal::base::counted;
use epdsim::internal::film::View;

/// Picks one figure out of a refresh's standing.
type Figure = fn(&Standing) -> f64;

#[derive(Default)]
pub struct TrialView {
    /// The last one that was finished. It stays in view while the next is worked out.
    pub trial: Option<Trial>,
    /// Differs whenever `trial` does.
    pub serial: u64,
    job: Option<Job<Trial>>,
    /// The run and the state of the table that the last job was started for.
    started_for: Option<(Version, u64)>,
    error: Option<String>,
}

impl TrialView {
    pub fn is_working(&self) -> bool {
        self.job.is_some()
    }

    /// Keeps the trial up to date with the table and the run.
    pub fn update(&mut self, ui: &Ui, session: &Session, editor: &Editor) {
        if let Some(result) = Job::take_result(&mut self.job) {
            self.error = result.as_ref().err().map(ToString::to_string);
            self.trial = result.ok();
            self.serial += 1;
        }
        let wanted = Some((session.version(), editor.version));
        // A run that is still growing would otherwise cancel every job before its end.
        let table_is_same = self.started_for.is_some_and(|(_, version)| version == editor.version);
        if self.started_for == wanted || (table_is_same && self.is_working()) {
            return;
        }
        let (Some(original), Some(preview)) = (editor.original(), editor.preview()) else { return };
        let (original, edit) = (original.played.registers.clone(), preview.played.registers.clone());
        let (recording, panel) = (session.run.recording.clone(), session.run.panel().clone());
        self.started_for = wanted;
        self.job = Some(Job::start(String::new(), &waker(ui.ctx()), move |control| {
            Trial::run(&recording, panel, &original, &edit, control)
        }));
    }

    /// The picture, the ghost and the balance over the run, a line each.
    pub fn verdict(&self, palette: &Palette) -> [RichText; 3] {
        let Some(trial) = &self.trial else {
            let state = self.error.as_deref().unwrap_or("Replaying the run…");
            return [state, "", ""].map(RichText::new);
        };
        let first_wrong = trial.edited.iter().position(|standing| standing.wrong_pixels > 0);
        let picture = match first_wrong {
            Some(first) => {
                let count = trial.edited.iter().filter(|standing| standing.wrong_pixels > 0).count();
                let all = trial.edited.len();
                RichText::new(format!(
                    "Pixels are wrong after {count} of {all} refreshes, first after {}",
                    first + 1
                ))
                .color(palette.error)
            }
            None => {
                RichText::new("Every pixel ends in the shade asked for, in every refresh").color(palette.good)
            }
        };
        let worst = |standings: &[Standing], figure: Figure| {
            standings.iter().map(figure).max_by(|a, b| a.abs().total_cmp(&b.abs())).unwrap_or(0.0)
        };
        let [ghost, own_ghost] = [&trial.edited, &trial.own].map(|all| worst(all, |one| one.ghost_l));
        let [sum, own_sum] = [&trial.edited, &trial.own].map(|all| worst(all, |one| one.volt_seconds));
        let limit = View::full_balance(trial.glass.ink);
        let ghost = format!(
            "Worst ghost {ghost:.1} L* (was {own_ghost:.1}); the table plays {}",
            counted(trial.replaced as u64, "time")
        );
        let balance = format!(
            "Worst DC balance {} V·s (was {}); the limit is {limit}",
            signed(sum, 1),
            signed(own_sum, 1)
        );
        let colour = if sum.abs() > limit { palette.warning } else { palette.text };
        [picture.strong(), RichText::new(ghost), RichText::new(balance).color(colour)]
    }

    pub fn plots_ui(&self, ui: &mut Ui, height: f32) {
        let palette = Palette::of(ui);
        let Some(trial) = &self.trial else { return ui.add_space(height) };
        let charts: [(&str, Figure); 2] =
            [("Worst ghost (L*)", |one| one.ghost_l), ("Worst DC balance (V·s)", |one| one.volt_seconds)];
        ui.columns(charts.len(), |columns| {
            for (ui, (title, figure)) in columns.iter_mut().zip(charts) {
                let series = |standings: &[Standing], colour| {
                    let points = standings.iter().zip(1..).map(|(one, n)| [f64::from(n), figure(one)]);
                    Series { points: [[0.0, 0.0]].into_iter().chain(points).collect(), colour }
                };
                let chart = Chart::over_refreshes(title, trial.own.len());
                let lines = vec![series(&trial.own, palette.weak), series(&trial.edited, palette.accent)];
                chart.show(ui, height - 18.0, lines, None);
            }
        });
        let note = "Blue is your table, and grey the run's own. Other tables in the run are kept.";
        ui.add(Label::new(RichText::new(note).small().weak()).truncate());
    }
}
