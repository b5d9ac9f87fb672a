//! A second run beside the open one, kept at the matching moment.

use super::Wake;
use super::job::Job;
use super::run::Run;
use super::session::{Session, Version};
use super::source::Options;
use super::workspace::Workspace;
use epdsim::internal::base::Nanos;
use epdsim::{Comparison, Difference};
use std::path::PathBuf;

/// A moment in each run.
#[derive(Clone, Copy)]
struct Moments {
    own: Nanos,
    other: Nanos,
}

pub struct Compare {
    /// It reads the second run, and reads it again when it changes.
    pub other: Workspace,
    /// None until both runs have been played.
    pub comparison: Option<Result<Comparison, String>>,
    job: Option<Job<Comparison>>,
    /// The states of the two runs that the last job was started for.
    started_for: Option<[Version; 2]>,
    /// The moments that the user has gone to. They hold until the playhead moves.
    pinned: Option<Moments>,
    wake: Wake,
}

impl Compare {
    pub fn open(path: PathBuf, options: Options, wake: &Wake) -> Self {
        let mut other = Workspace::new(wake.clone());
        other.open_file(path, options);
        Self { other, comparison: None, job: None, started_for: None, pinned: None, wake: wake.clone() }
    }

    pub fn is_working(&self) -> bool {
        self.job.is_some() || self.other.job().is_some()
    }

    /// Takes in what other threads have done, and follows the playhead of `own`.
    pub fn update(&mut self, own: &Session) {
        self.other.poll();
        // Traffic that names no panel is taken to be for the same one.
        self.other.answer(own.run.panel().clone());
        if let Some(result) = Job::take_result(&mut self.job) {
            self.comparison = Some(result.map_err(|error| error.to_string()));
        }
        let Some(other) = &self.other.session else { return };
        let versions = [own.version(), other.version()];
        let runs = |versions: [Version; 2]| versions.map(|version| version.run);
        if self.started_for.map(runs) != Some(runs(versions)) {
            self.job = None;
            self.comparison = None;
            self.pinned = None;
        }
        // A run that is still growing would cancel every job before its end, so the last one may finish.
        if self.started_for != Some(versions) && self.job.is_none() {
            self.started_for = Some(versions);
            let sides = [own, other].map(|side| (side.run.panel().clone(), side.run.recording.clone()));
            self.job = Some(Job::start(String::new(), &self.wake, move |_| {
                Comparison::of_recordings(
                    sides.each_ref().map(|(panel, recording)| (panel.clone(), &**recording)),
                )
            }));
        }
        self.pinned.take_if(|pinned| pinned.own != own.time());
        let time = self.pinned.map_or_else(|| self.matching_time(own, &other.run), |pinned| pinned.other);
        if let Some(other) = self.other.session.as_mut().filter(|other| other.playing || other.time() != time)
        {
            other.go_to(time);
        }
    }

    fn pairs(&self) -> &[[Option<usize>; 2]] {
        self.comparison.iter().flatten().next().map_or(&[], Comparison::pairs)
    }

    /// The same point of the refresh that is paired with the one in view.
    fn matching_time(&self, own: &Session, other: &Run) -> Nanos {
        let (time, pairs) = (own.time(), self.pairs());
        if time >= own.run.end {
            return other.end;
        }
        let Some((number, refresh, _)) = own.refresh() else { return time };
        let Some(place) = pairs.iter().position(|pair| pair[0] == Some(number)) else { return time };
        let Some(partner) = pairs[place][1].and_then(|partner| other.index.refreshes.get(partner)) else {
            return end_by(other, &pairs[..place], 1);
        };
        if time < refresh.play.start {
            partner.pulse.start
        } else if time < refresh.play.end {
            (partner.play.start + (time - refresh.play.start)).min(partner.play.end)
        } else {
            partner.pulse.end
        }
    }

    /// Moves both runs to where a difference shows.
    pub fn go_to(&mut self, difference: &Difference, own: &mut Session) {
        let Some(other) = &self.other.session else { return };
        let pairs = self.pairs();
        let moments = match pairs.iter().position(|pair| *pair == difference.refreshes()) {
            Some(place) => Moments {
                own: end_by(&own.run, &pairs[..=place], 0),
                other: end_by(&other.run, &pairs[..=place], 1),
            },
            None => Moments { own: own.run.end, other: other.run.end },
        };
        own.go_to(moments.own);
        self.pinned = Some(moments);
    }
}

/// When the last refresh that one side has among `pairs` is over.
fn end_by(run: &Run, pairs: &[[Option<usize>; 2]], side: usize) -> Nanos {
    let last = pairs.iter().rev().find_map(|pair| run.index.refreshes.get(pair[side]?));

    last.map_or(Nanos::ZERO, |refresh| refresh.pulse.end)
}
