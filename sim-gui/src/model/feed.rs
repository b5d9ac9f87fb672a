//! Events that arrive while the window is open, from a pipe or from running code.

use super::Wake;
use super::run::Run;
use crossbeam_channel::{Receiver, Sender, bounded};
use epdsim::internal::base::Nanos;
use epdsim::internal::bus::{Event, Origin};
use epdsim::internal::formats::Input;
use epdsim::{Error, Result};
use std::sync::{Arc, OnceLock};
use std::time::{Duration, Instant};

/// How long one frame may spend on taking events in.
const BUDGET: Duration = Duration::from_millis(10);
/// How many messages may wait before their sender has to.
const BACKLOG: usize = 4096;

/// How a feed came to its end.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Ending {
    Finished,
    Failed(String),
}

pub enum Message {
    /// An event, the bytes that it had borrowed, and the sender's clock after it, if it has one.
    Event(Event<'static>, Box<[u8]>, Origin, Nanos),
    Waited(Nanos, Origin),
    End(Ending),
}

impl Message {
    pub fn event(event: Event<'_>, origin: Origin, clock: Nanos) -> Self {
        let bytes = match event {
            Event::Data(bytes) | Event::Read { expected: bytes, .. } => bytes,
            _ => &[],
        };
        Self::Event(event.detached(), bytes.into(), origin, clock)
    }
}

/// The sending end of a feed.
#[derive(Clone)]
pub struct Outlet {
    messages: Sender<Message>,
    wake: Arc<OnceLock<Wake>>,
}

impl Outlet {
    /// Tells whether anyone still listens.
    pub fn send(&self, message: Message) -> bool {
        let heard = self.messages.send(message).is_ok();
        // With more waiting, the window has been woken already.
        if let Some(wake) = self.wake.get().filter(|_| self.messages.len() <= 1) {
            wake();
        }
        heard
    }
}

pub struct Feed {
    messages: Receiver<Message>,
    wake: Arc<OnceLock<Wake>>,
    /// The sender's clock at the last event that was taken in.
    pub clock: Nanos,
    /// When that was.
    pub last_heard: Instant,
    pub ending: Option<Ending>,
}

impl Feed {
    pub fn new() -> (Outlet, Self) {
        let ((sender, messages), wake) = (bounded(BACKLOG), Arc::<OnceLock<Wake>>::default());
        let outlet = Outlet { messages: sender, wake: wake.clone() };
        (outlet, Self { messages, wake, clock: Nanos::ZERO, last_heard: Instant::now(), ending: None })
    }

    /// Reads the rest of `input` on a thread of its own.
    pub fn following(input: Input) -> Self {
        let (outlet, feed) = Self::new();
        std::thread::spawn(move || {
            let played = input.play(&mut |event, line| {
                let heard = outlet.send(Message::event(event, line.into(), Nanos::ZERO));
                if heard { Ok(()) } else { Err(Error::new("the window has closed")) }
            });
            outlet.send(Message::End(
                played.map_or_else(|e| Ending::Failed(e.to_string()), |()| Ending::Finished),
            ));
        });
        feed
    }

    pub fn wake_with(&self, wake: &Wake) {
        self.wake.get_or_init(|| wake.clone());
    }

    pub fn has_backlog(&self) -> bool {
        self.ending.is_none() && !self.messages.is_empty()
    }

    /// Adds what has arrived to `run`, and tells whether anything had.
    pub fn pour_into(&mut self, run: &mut Run) -> bool {
        if !self.has_backlog() {
            return false;
        }
        self.last_heard = Instant::now();
        while self.ending.is_none()
            && self.last_heard.elapsed() < BUDGET
            && let Ok(message) = self.messages.try_recv()
        {
            if let Err(error) = self.take(message, run) {
                self.ending = Some(Ending::Failed(error.to_string()));
                // Hanging up stops the sender.
                self.messages = crossbeam_channel::never();
            }
        }
        run.settle(self.ending.is_none());
        true
    }

    fn take(&mut self, message: Message, run: &mut Run) -> Result<()> {
        match message {
            Message::Event(event, bytes, origin, clock) => {
                self.clock = clock;
                let event = match event {
                    Event::Data(_) => Event::Data(&bytes),
                    Event::Read { count, .. } => Event::Read { count, expected: &bytes },
                    other => other,
                };
                run.feed(event, origin)
            }
            Message::Waited(ago, origin) => run.note_wait(ago, origin),
            Message::End(ending) => {
                self.ending = Some(ending);
                Ok(())
            }
        }
    }
}
