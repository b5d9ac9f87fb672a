//! A user's code on a worker thread, held to the pace of the playhead.

use super::feed::{Ending, Feed, Message, Outlet};
use crate::button::Switch;
use crossbeam_channel::{Receiver, Sender, bounded};
use epdsim::internal::base::Nanos;
use epdsim::internal::bus::Header;
use epdsim::internal::hal::Tapped;
use epdsim::{Builder, Panel, Rule, VirtualPanel};
use std::sync::Arc;
use std::sync::atomic::AtomicU64;
use std::sync::atomic::Ordering::Relaxed;

/// The window's hold on running code. Dropping it stops the code at its next use of the panel.
pub struct Leash {
    /// The code is held once its clock has passed this many nanoseconds.
    horizon: Arc<AtomicU64>,
    moved: Sender<()>,
    pub switches: Vec<Arc<Switch>>,
}

impl Leash {
    pub fn let_run_to(&self, horizon: Nanos) {
        self.horizon.store(horizon.0, Relaxed);
        // If the channel is full, the code has yet to look.
        let _ = self.moved.try_send(());
    }
}

/// Everything that the window needs to show running code.
pub struct Link {
    pub panel: Panel,
    pub header: Header,
    pub feed: Feed,
    pub leash: Leash,
}

/// The code's side of a [`Link`].
pub struct Worker {
    pub panel: VirtualPanel,
    outlet: Outlet,
}

pub fn connect(builder: Builder) -> (Worker, Link) {
    let (panel, header) = builder.setup();
    let (panel, header, (outlet, feed)) = (panel.clone(), header.clone(), Feed::new());
    let (horizon, (moved, on_move)) = (Arc::<AtomicU64>::default(), bounded(1));
    let leash = Leash { horizon: horizon.clone(), moved, switches: Vec::new() };
    let sender = outlet.clone();
    let tap = move |tapped: Tapped<'_>| {
        let carry_on = match tapped {
            Tapped::Event(event, origin, now) => {
                sender.send(Message::event(event, origin, now)) && hold(now, &horizon, &on_move)
            }
            Tapped::Waited(ago, origin) => sender.send(Message::Waited(ago, origin)),
        };
        if !carry_on {
            stop();
        }
    };
    (Worker { panel: builder.tap(tap).build(), outlet }, Link { panel, header, feed, leash })
}

/// Waits for the horizon to reach `now`; false if it never will.
fn hold(now: Nanos, horizon: &AtomicU64, on_move: &Receiver<()>) -> bool {
    while horizon.load(Relaxed) < now.0 {
        if on_move.recv().is_err() {
            return false;
        }
    }
    true
}

/// Firmware loops for ever and its parts cannot fail, so unwinding is the one way to end it.
fn stop() {
    if cfg!(panic = "abort") {
        loop {
            std::thread::park();
        }
    }
    // A destructor may use the panel on the way out, and a second panic would abort.
    if !std::thread::panicking() {
        std::panic::resume_unwind(Box::new("the window has closed"));
    }
}

impl Worker {
    pub fn spawn(
        self,
        code: impl FnOnce(VirtualPanel) -> crate::Outcome + Send + 'static,
    ) -> std::io::Result<()> {
        // Firmware keeps its frame buffers on the stack, so it gets as much as a main thread has.
        let thread = std::thread::Builder::new().name("firmware".into()).stack_size(8 << 20);
        let work = move || {
            let ending = match crate::panics::catch(|| code(self.panel).map_err(|error| error.to_string())) {
                Ok(Ok(())) => Ending::Finished,
                Ok(Err(error)) => Ending::Failed(format!("Your code returned an error: {error}")),
                // This panic is the virtual panel's own, and its finding says the rest.
                Err(panic) if panic.contains(&format!("[{}]", Rule::BusyStuck)) => {
                    Ending::Failed("Your code was stopped in a wait that can never end: see Findings.".into())
                }
                Err(panic) => Ending::Failed(format!("Your code {panic}")),
            };
            self.outlet.send(Message::End(ending));
        };
        thread.spawn(work).map(drop)
    }
}
