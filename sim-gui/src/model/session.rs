//! An open run with its playhead.

use super::feed::Feed;
use super::index::Refresh;
use super::live::Leash;
use super::run::Run;
use super::seek::Seeker;
use super::source::{Reading, Source};
use super::step::{Direction, Unit, step};
use epdsim::internal::base::Nanos;
use epdsim::internal::simulator::{Played, Simulator};
use std::ops::RangeInclusive;
use std::sync::atomic::AtomicU64;
use std::sync::atomic::Ordering::Relaxed;

pub const SPEEDS: RangeInclusive<f64> = 0.01..=100.0;
/// How far running code may get ahead of the playhead, in real seconds, beyond one frame.
const LEAD_S: f64 = 0.04;

/// Tells apart the states in which runs have been shown.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Version {
    /// Differs for each run.
    pub run: u64,
    /// How many times that run has grown.
    pub growth: u64,
}

impl Version {
    fn of_new_run() -> Self {
        static RUNS: AtomicU64 = AtomicU64::new(1);
        Self { run: RUNS.fetch_add(1, Relaxed), growth: 0 }
    }
}

pub struct Session {
    pub source: Source,
    pub reading: Reading,
    pub run: Run,
    pub feed: Option<Feed>,
    pub leash: Option<Leash>,
    pub playing: bool,
    pub speed: f64,
    time: Nanos,
    seeker: Seeker,
    /// The refresh in view, with its number.
    refresh: Option<(usize, Played)>,
    version: Version,
}

impl Session {
    pub fn new(source: Source, run: Run) -> Self {
        let mut session = Self {
            source,
            reading: Reading::default(),
            seeker: Seeker::new(&run),
            run,
            feed: None,
            leash: None,
            playing: true,
            speed: 1.0,
            time: Nanos::ZERO,
            refresh: None,
            version: Version::of_new_run(),
        };
        session.seek(Nanos::ZERO);
        session
    }

    /// Shows another run of the same source, at the matching moment.
    pub fn replace_run(&mut self, run: Run) {
        let time = self.matching_time(&run);
        self.seeker = Seeker::new(&run);
        self.refresh = None;
        self.version = Version::of_new_run();
        self.run = run;
        self.seek(time);
    }

    /// The cold makes refreshes longer, so the moment is counted from the refresh in view.
    fn matching_time(&self, other: &Run) -> Nanos {
        let number = self.run.index.refresh_at(self.time);
        let pair = number.and_then(|n| Some((&self.run.index.refreshes[n], other.index.refreshes.get(n)?)));
        match pair.map(|(old, new)| (&old.pulse, &new.pulse)) {
            _ if self.time >= self.run.end => other.end,
            Some((old, new)) if self.time >= old.end => new.end + (self.time - old.end),
            Some((old, new)) if self.time >= old.start => (new.start + (self.time - old.start)).min(new.end),
            _ => self.time,
        }
    }

    pub fn time(&self) -> Nanos {
        self.time
    }

    pub fn version(&self) -> Version {
        self.version
    }

    /// The simulator at the playhead.
    pub fn simulator(&self) -> &Simulator {
        self.seeker.simulator()
    }

    /// The refresh at the playhead, or else the one before it, or else the first: its number, from 0,
    /// and its pixels.
    pub fn refresh(&self) -> Option<(usize, &Refresh, &Played)> {
        let (number, played) = self.refresh.as_ref()?;
        Some((*number, self.run.index.refreshes.get(*number)?, played))
    }

    /// Whether more events may come.
    pub fn is_open_ended(&self) -> bool {
        self.feed.as_ref().is_some_and(|feed| feed.ending.is_none())
    }

    /// Whether a user's code is running.
    pub fn is_live(&self) -> bool {
        self.leash.is_some() && self.is_open_ended()
    }

    pub fn seek(&mut self, time: Nanos) {
        self.time = time.min(self.run.end);
        self.seeker.seek(&self.run, self.time);
        let Some(number) = self.run.index.refresh_at(self.time) else { return self.refresh = None };
        let play = &self.run.index.refreshes[number].play;
        let is_it = |played: &&Played| played.play.start == play.start;
        let known = self.refresh.as_ref().map(|refresh| &refresh.1);
        let played = self.simulator().played().filter(is_it).or(known.filter(is_it)).cloned().or_else(|| {
            let mut ahead = self.seeker.clone();
            ahead.seek(&self.run, play.start);
            ahead.simulator().played().cloned()
        });
        self.refresh = played.map(|played| (number, Played { end: play.end, ..played }));
    }

    /// Pauses at `time`.
    pub fn go_to(&mut self, time: Nanos) {
        self.playing = false;
        self.seek(time);
    }

    pub fn step(&mut self, unit: Unit, direction: Direction) {
        self.go_to(step(&self.run, self.time, unit, direction));
    }

    /// Pauses or plays; at the end, from the start.
    pub fn toggle(&mut self) {
        self.playing = !self.playing;
        if self.playing && self.time >= self.run.end && !self.is_open_ended() {
            self.seek(Nanos::ZERO);
        }
    }

    /// Plays on from the last thing that running code did, if the playhead has been left behind.
    pub fn catch_up(&mut self) {
        self.playing = true;
        let last = self.run.index.commands.last().map_or(Nanos::ZERO, |command| command.start);
        let idle = self.run.axis.gaps.last().filter(|gap| gap.end == self.run.now());
        self.seek(idle.map_or(last, |gap| gap.end).max(self.time));
    }

    /// Takes in the events that have arrived.
    pub fn listen(&mut self) {
        if self.feed.as_mut().is_some_and(|feed| feed.pour_into(&mut self.run)) {
            self.version.growth += 1;
            self.seek(self.time);
        }
    }

    /// Lets `seconds` of real time pass. Running code is always shown at its true pace.
    pub fn advance(&mut self, seconds: f64, skip_idle: bool) {
        if self.playing && self.time < self.run.end {
            let (axis, span) = (&self.run.axis, seconds * self.speed);
            let plain = self.time + Nanos::from_secs_f64(span);
            let folded = axis.time(axis.place(self.time) + span);
            self.seek(if skip_idle && !self.is_live() { folded.max(plain) } else { plain });
        }
        self.playing &= self.time < self.run.end || self.is_open_ended();
        if let (Some(leash), Some(feed)) = (&self.leash, &self.feed) {
            // After a rerun at another temperature, the code's clock and the run's differ.
            let lead = if self.playing {
                Nanos::from_secs_f64((seconds + LEAD_S) * self.speed)
            } else {
                Nanos::ZERO
            };
            leash.let_run_to(feed.clock + self.time + lead - self.run.now());
        }
    }

    /// Whether the next frame will differ with no input from anyone.
    pub fn is_moving(&self) -> bool {
        (self.playing && self.time < self.run.end) || self.feed.as_ref().is_some_and(Feed::has_backlog)
    }
}
