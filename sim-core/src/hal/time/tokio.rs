//! The clock of a tokio runtime.

use super::clock::{Alarm, Clock};
use std::time::Duration;
use tokio::runtime::Handle;
use tokio::time::Instant;

/// Follows the runtime that the board was last used in. A panel may be built before there is one, and
/// asked about after it has returned.
pub struct TokioClock {
    followed: Option<Followed>,
}

struct Followed {
    runtime: Handle,
    last_lap: Instant,
}

impl TokioClock {
    pub fn start() -> Box<dyn Clock> {
        let mut clock = Self { followed: None };
        clock.lap();
        Box::new(clock)
    }
}

impl Clock for TokioClock {
    fn lap(&mut self) -> Duration {
        if let Ok(runtime) = Handle::try_current()
            && self.followed.as_ref().is_none_or(|followed| followed.runtime.id() != runtime.id())
        {
            self.followed = Some(Followed { runtime, last_lap: Instant::now() });
        }
        let Some(followed) = &mut self.followed else { return Duration::ZERO };
        // Outside its runtime, tokio's `Instant` gives the host's time, even if the runtime is paused.
        let _inside = followed.runtime.enter();
        let start = std::mem::replace(&mut followed.last_lap, Instant::now());
        followed.last_lap - start
    }

    /// Tokio has no call that tells, so this looks whether its clock moves when the host's does.
    fn is_running(&self) -> bool {
        let Some(followed) = &self.followed else { return false };
        let _inside = followed.runtime.enter();
        let before = Instant::now();
        let host = std::time::Instant::now();
        while host.elapsed().is_zero() {}
        Instant::now() > before
    }

    fn alarm(&self, after: Duration) -> Option<Alarm> {
        Handle::try_current().ok()?;
        Some(Box::pin(tokio::time::sleep(after)))
    }
}
