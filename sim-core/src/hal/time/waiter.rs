//! Futures that wait for a time, or for an edge of BUSY.

use super::clock::Alarm;
use super::timeline;
use crate::base::time::Nanos;
use crate::bus::{Event, Level, Origin};
use crate::hal::board::{Board, Port};
use crate::hal::slot::Slot;
use std::collections::BTreeMap;
use std::pin::Pin;
use std::task::{Context, Poll, Waker};

/// Polls in which the clock stands still, after which an earlier future is taken to be abandoned.
const STALLED_POLLS: u32 = 1000;
/// Added to the patience, so that a time-out of just that length comes first, however its timer rounds.
const GRACE: Nanos = Nanos::millis(10);

/// The edges of one panel's BUSY input. They are counted as they happen, as an interrupt would latch
/// them, so a wait also sees a pulse that was over before its task ran again.
pub struct Edges {
    level: Level,
    count: u64,
    /// Something has happened that may have moved the next edge.
    news: bool,
}

impl Edges {
    pub fn starting_at(level: Level) -> Self {
        Self { level, count: 0, news: false }
    }

    /// After each event.
    pub fn see(&mut self, event: Event<'_>, level: Level) {
        let is_edge = level != self.level;
        self.level = level;
        self.count += u64::from(is_edge);
        self.news |= is_edge || !matches!(event, Event::Delay(_));
    }

    /// Has the waits look again at when they are due.
    pub fn may_move(&mut self) {
        self.news = true;
    }
}

/// What a method of `Wait` asks for.
#[derive(Clone, Copy)]
pub enum Wanted {
    Level(Level),
    EdgeTo(Level),
    AnyEdge,
}

impl Wanted {
    fn edges_from(self, present: Level) -> u64 {
        match self {
            Self::Level(level) if level == present => 0,
            Self::EdgeTo(level) if level == present => 2,
            _ => 1,
        }
    }
}

#[derive(Clone, Copy)]
enum Goal {
    Time(Nanos),
    /// A panel's BUSY input has had this many edges in all.
    Edges {
        slot: usize,
        count: u64,
    },
}

#[derive(Clone, Copy)]
struct Wait {
    goal: Goal,
    since: Nanos,
    origin: Origin,
}

/// The futures that are waiting on a board, by number.
#[derive(Default)]
pub struct Waiters {
    waiting: BTreeMap<u64, (Wait, Waker)>,
    issued: u64,
}

impl Waiters {
    pub fn is_empty(&self) -> bool {
        self.waiting.is_empty()
    }
}

impl Slot {
    /// When BUSY may next change. If it cannot, that is when the patience runs out.
    fn next_edge(&self, waiting_since: Nanos) -> Nanos {
        let switch = self.faults.next_switch().map_or(Nanos::NEVER, |switch| switch.at);
        match self.next_change().min(switch) {
            Nanos::NEVER => waiting_since.max(self.last_command) + self.watch.patience() + GRACE,
            time => time,
        }
    }
}

impl Board {
    /// Wakes the futures that this call has brought to their goal, or whose goal it may have moved.
    #[inline]
    pub fn wake_waiters(&mut self) {
        if self.waiters.is_empty() {
            return;
        }
        for (wait, waker) in self.waiters.waiting.values() {
            let has_news = match wait.goal {
                Goal::Time(time) => time <= self.now,
                Goal::Edges { slot, .. } => self.slots[slot].edges.news,
            };
            if has_news {
                waker.wake_by_ref();
            }
        }
        for slot in &mut self.slots {
            slot.edges.news = false;
        }
    }

    fn has_reached(&mut self, wait: Wait) -> bool {
        match wait.goal {
            Goal::Time(time) => time <= self.now,
            Goal::Edges { slot, count } => self.on(slot, wait.origin, |slot| slot.edges.count >= count),
        }
    }

    fn due(&mut self, wait: Wait) -> Nanos {
        match wait.goal {
            Goal::Time(time) => time,
            Goal::Edges { .. } if self.has_reached(wait) => self.now,
            Goal::Edges { slot, .. } => self.slots[slot].next_edge(wait.since),
        }
    }

    fn has_none_before(&mut self, time: Nanos) -> bool {
        let waits: Vec<Wait> = self.waiters.waiting.values().map(|(wait, _)| *wait).collect();
        waits.into_iter().all(|wait| self.due(wait).max(self.now) >= time)
    }

    /// Moves the clock to when a wait is due, or stops it if it can never end.
    fn jump(&mut self, wait: Wait, due: Nanos) {
        match wait.goal {
            Goal::Time(_) => self.delay(due - self.now, wait.origin),
            Goal::Edges { slot, .. } => self.on(slot, wait.origin, |slot| match slot.faults.next_switch() {
                Some(_) => slot.feed(Event::Delay(due - slot.simulator.now()), wait.origin),
                None => slot.wait_for(!slot.simulator.busy_input(), wait.origin),
            }),
        }
    }

    fn end_wait(&mut self, wait: Wait) {
        match wait.goal {
            Goal::Time(_) => self.delay(Nanos::ZERO, wait.origin),
            Goal::Edges { slot, .. } => self.slots[slot].note_wait(wait.origin),
        }
    }
}

/// What a future does after a look at its board.
enum Next {
    Finish,
    /// Lets the executor's other tasks run, and looks again.
    Yield,
    /// Sleeps for this long on the thread's timeline.
    Sleep(Nanos),
    /// Sleeps until its alarm rings.
    AwaitAlarm,
}

/// A future's place among the [`Waiters`], given up when it is dropped.
pub struct Waiter<'a> {
    port: &'a Port,
    id: u64,
    wait: Wait,
    has_yielded: bool,
    /// Polls since the board's clock last moved, and its time then.
    stalled_polls: u32,
    stalled_at: Nanos,
    /// On the clock that the board follows, with the board's time that it is set for.
    alarm: Option<(Alarm, Nanos)>,
}

impl Port {
    pub fn begin_delay(&self, time: Nanos, origin: Origin) -> Waiter<'_> {
        self.with(|board, _| self.waiter(Goal::Time(board.now + time), board, origin))
    }

    /// None if BUSY is as wanted already.
    pub fn begin_wait(&self, wanted: Wanted, origin: Origin) -> Option<Waiter<'_>> {
        self.with(|board, slot| {
            board.flush();
            let present = board.on(slot, origin, |slot| slot.simulator.busy_input());
            let edges = wanted.edges_from(present);
            if edges == 0 {
                board.slots[slot].wait_ends_at_once(origin);
            }
            let count = board.slots[slot].edges.count + edges;
            (edges > 0).then(|| self.waiter(Goal::Edges { slot, count }, board, origin))
        })
    }

    fn waiter(&self, goal: Goal, board: &mut Board, origin: Origin) -> Waiter<'_> {
        board.waiters.issued += 1;
        Waiter {
            port: self,
            id: board.waiters.issued,
            wait: Wait { goal, since: board.now, origin },
            has_yielded: false,
            stalled_polls: 0,
            stalled_at: board.now,
            alarm: None,
        }
    }
}

impl Waiter<'_> {
    fn look(&mut self, board: &mut Board) -> Next {
        // The first poll only takes a place, so that the futures beside this one can take theirs.
        if !self.has_yielded {
            self.has_yielded = true;
            return Next::Yield;
        }
        if board.has_reached(self.wait) {
            board.end_wait(self.wait);
            return Next::Finish;
        }
        let due = board.due(self.wait);
        if due > board.now {
            if timeline::is_in_charge_of(board) {
                return Next::Sleep(due - board.now);
            }
            if self.set_alarm(board, due) {
                return Next::AwaitAlarm;
            }
            if !self.has_stalled(board.now) && !board.has_none_before(due) {
                return Next::Yield;
            }
        }
        board.jump(self.wait, due);
        if board.has_reached(self.wait) { Next::Finish } else { Next::Yield }
    }

    /// Tells whether the board follows a clock that will wake this future.
    fn set_alarm(&mut self, board: &Board, due: Nanos) -> bool {
        if self.alarm.as_ref().is_none_or(|(_, set_for)| *set_for != due) {
            let alarm = board.clock.as_ref().and_then(|clock| clock.alarm((due - board.now).into()));
            self.alarm = alarm.map(|alarm| (alarm, due));
        }
        self.alarm.is_some()
    }

    fn has_stalled(&mut self, now: Nanos) -> bool {
        if now != self.stalled_at {
            self.stalled_at = now;
            self.stalled_polls = 0;
        }
        self.stalled_polls += 1;
        self.stalled_polls >= STALLED_POLLS
    }
}

impl Future for Waiter<'_> {
    type Output = ();

    fn poll(mut self: Pin<&mut Self>, cx: &mut Context<'_>) -> Poll<()> {
        let port = self.port;
        let next = port.with(|board, _| {
            board.waiters.waiting.insert(self.id, (self.wait, cx.waker().clone()));
            self.look(board)
        });
        match next {
            Next::Finish => return Poll::Ready(()),
            Next::Yield => cx.waker().wake_by_ref(),
            Next::Sleep(time) => {
                timeline::update();
                timeline::wake_at(timeline::now() + time, cx.waker());
            }
            Next::AwaitAlarm => {
                if self.alarm.take_if(|(alarm, _)| alarm.as_mut().poll(cx).is_ready()).is_some() {
                    cx.waker().wake_by_ref();
                }
            }
        }
        Poll::Pending
    }
}

impl Drop for Waiter<'_> {
    fn drop(&mut self) {
        // The waker outlives the lock, since dropping it may drop a task that uses the board.
        let _entry = self.port.lock().waiters.waiting.remove(&self.id);
    }
}
