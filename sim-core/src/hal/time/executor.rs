//! An executor in virtual time.

use super::timeline::{self, Scope};
use crate::hal::panel::VirtualPanel;
use std::pin::pin;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::task::{Context, Poll, Wake, Waker};
use std::thread::Thread;
use std::time::{Duration, Instant};

/// The references to a [`Signal`] that `block_on` holds: its own, and that of its waker.
const OWN_REFERENCES: usize = 2;

const NEVER_WOKEN: &str = "The future given to `block_on` waits, but not for a delay, a timer or BUSY, and nothing \
                           has woken it. Its tasks may be waiting for each other. If it waits for a tokio timer, \
                           build the panel with `tokio_clock()` and await the future in the runtime instead.";

struct Signal {
    woken: AtomicBool,
    thread: Thread,
}

impl Wake for Signal {
    fn wake(self: Arc<Self>) {
        self.woken.store(true, Ordering::SeqCst);
        self.thread.unpark();
    }
}

impl Signal {
    fn is_woken(&self) -> bool {
        self.woken.load(Ordering::SeqCst)
    }

    /// Waits in real time, and tells whether the future was woken.
    fn wait(&self, limit: Duration) -> bool {
        let start = Instant::now();
        while !self.is_woken() && start.elapsed() < limit {
            std::thread::park_timeout(limit.saturating_sub(start.elapsed()));
        }
        self.is_woken()
    }
}

/// Running async code.
impl VirtualPanel {
    /// Runs a future to its end in virtual time. Whenever the future waits, the clock jumps to whichever
    /// comes first: the end of a [`delay`](Self::delay), an edge of [`busy`](Self::busy) or, with the
    /// `embassy-time` feature, an embassy timer.
    ///
    /// ```
    /// use embedded_hal_async::{delay::DelayNs, digital::Wait};
    ///
    /// let panel = epdsim::VirtualPanel::named("GDEY0213B74")?;
    /// panel.block_on(async {
    ///     panel.delay().delay_ms(600_000).await;
    ///     panel.busy().wait_for_low().await
    /// })?;
    /// assert_eq!(panel.elapsed().as_secs(), 600);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Panics
    /// If the future waits for a BUSY level that cannot come, or for something else that nothing will
    /// bring about. Another thread gets 20 s of real time to wake it, or the
    /// [`patience`](crate::Builder::patience) if that is set.
    #[track_caller]
    pub fn block_on<F: IntoFuture>(&self, future: F) -> F::Output {
        let _scope = Scope::enter();
        // Using the board also makes it share the thread's time.
        let patience = self.port.with(|board, slot| board.slots[slot].watch.real_patience());
        let signal = Arc::new(Signal { woken: AtomicBool::new(false), thread: std::thread::current() });
        let waker = Waker::from(signal.clone());
        let mut future = pin!(future.into_future());
        loop {
            signal.woken.store(false, Ordering::SeqCst);
            if let Poll::Ready(output) = future.as_mut().poll(&mut Context::from_waker(&waker)) {
                timeline::update();
                return output;
            }
            // A task that only yields must not keep the others' timers from running out.
            timeline::spin();
            while !signal.is_woken() {
                idle(&signal, patience.into());
            }
        }
    }
}

/// Lets time pass until the next thing that may wake the future.
#[track_caller]
fn idle(signal: &Arc<Signal>, patience: Duration) {
    match timeline::next_alarm() {
        Some(at) if timeline::is_in_real_time() => {
            signal.wait((at - timeline::now()).into());
            timeline::update();
        }
        Some(at) => timeline::sleep_until(at),
        None => {
            let can_be_woken = Arc::strong_count(signal) > OWN_REFERENCES;
            let limit = if can_be_woken { patience } else { Duration::ZERO };
            let was_woken = signal.wait(limit);
            assert!(was_woken, "epdsim stopped a wait that can never end\n\n{NEVER_WOKEN}\n");
        }
    }
}
