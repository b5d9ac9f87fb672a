//! Each thread's own virtual time, and the tasks that are to be woken in it.
//!
//! An embassy timer names no panel, so time has to belong to the thread. It grows by what the thread's
//! boards spend, and when the thread sleeps, the same time passes on each of them.

use crate::base::time::Nanos;
use crate::bus::Origin;
use crate::hal::board::{Board, Port};
use std::cell::{Cell, RefCell};
use std::sync::{Arc, Mutex, Weak};
use std::task::Waker;

/// Rounds of a loop that cost nothing, so that code which merely looks at the clock does not move it.
const FREE_SPINS: u32 = 64;
/// Another executor does not say when all its tasks wait. This many polls of timers, with nothing else
/// moving the clock, are taken to mean that.
const IDLE_POLLS: u32 = 100;

thread_local! {
    static TIMELINE: RefCell<Timeline> = RefCell::default();
    /// Whether this thread has ever been in `block_on`. It is much quicker to read than the timeline.
    static HAS_BLOCKED: Cell<bool> = const { Cell::new(false) };
}

/// Nothing may use a board or wake a task while this is borrowed, since both can lead back here.
#[derive(Default)]
struct Timeline {
    now: Nanos,
    members: Vec<Member>,
    /// The earliest for each task. A task that is woken polls all its timers, which then ask again.
    alarms: Vec<Alarm>,
    in_block_on: bool,
    /// An embassy timer has been polled by another executor. Such a timer does not say when it is dropped.
    has_foreign_timers: bool,
    /// A member follows a clock that runs by itself.
    in_real_time: bool,
    stall: Stall,
}

/// A board that this thread has used.
#[derive(Clone)]
struct Member {
    board: Weak<Mutex<Board>>,
    /// The board's time that has been counted.
    counted: Nanos,
}

struct Alarm {
    at: Nanos,
    waker: Waker,
}

/// What the thread has done since it last slept, or spent time on a board.
#[derive(Default)]
struct Stall {
    spins: u32,
    spun: Nanos,
    timer_polls: u32,
}

impl Stall {
    /// What one more round of a loop costs. It grows, so that a long spin is soon over, but stays small
    /// beside the time spun, since the loop overshoots its end by that much.
    fn spin(&mut self) -> Nanos {
        self.spins = self.spins.saturating_add(1);
        let step = match self.spun {
            _ if self.spins <= FREE_SPINS => Nanos::ZERO,
            spun if spun < Nanos::micros(100) => Nanos::micros(1),
            spun if spun < Nanos::millis(10) => Nanos::micros(10),
            spun if spun < Nanos::secs(10) => Nanos::micros(100),
            _ => Nanos::millis(1),
        };
        self.spun += step;
        step
    }
}

impl Timeline {
    fn has(&self, board: *const Mutex<Board>) -> bool {
        self.members.iter().any(|member| member.board.as_ptr() == board)
    }
}

/// Makes a board that is being used share the thread's time from here on.
#[inline]
pub fn enlist(port: &Port, board_now: Nanos) {
    if !cfg!(feature = "embassy-time") && !HAS_BLOCKED.get() {
        return;
    }
    // A part may be used by a destructor after the thread's locals have gone.
    let _ = TIMELINE.try_with(|timeline| {
        let mut timeline = timeline.borrow_mut();
        let is_read = timeline.in_block_on || cfg!(feature = "embassy-time");
        if is_read && !timeline.has(Arc::as_ptr(&port.board)) {
            timeline.members.retain(|member| member.board.strong_count() > 0);
            timeline.members.push(Member { board: Arc::downgrade(&port.board), counted: board_now });
        }
    });
}

/// The thread's time when it was last brought up to date.
pub fn now() -> Nanos {
    TIMELINE.with_borrow(|timeline| timeline.now)
}

/// Whether a wait on this board has to take its turn among the thread's alarms.
pub fn is_in_charge_of(board: &Board) -> bool {
    TIMELINE.with_borrow(|timeline| {
        timeline.in_block_on || (timeline.has_foreign_timers && board.clock.is_none())
    })
}

pub fn is_in_real_time() -> bool {
    TIMELINE.with_borrow(|timeline| timeline.in_real_time)
}

pub fn next_alarm() -> Option<Nanos> {
    TIMELINE.with_borrow(|timeline| timeline.alarms.iter().map(|alarm| alarm.at).min())
}

/// Counts what the boards have spent, and wakes the tasks that are due.
pub fn update() {
    pass(Nanos::ZERO);
}

/// One round of a loop that may be waiting for time to pass.
pub fn spin() {
    update();
    let step = TIMELINE.with_borrow_mut(|timeline| timeline.stall.spin());
    if step > Nanos::ZERO {
        pass(step);
    }
}

pub fn sleep_until(time: Nanos) {
    pass(time - now());
    TIMELINE.with_borrow_mut(|timeline| timeline.stall = Stall::default());
}

/// Lets `idle` pass on every board, and counts that and whatever they have spent by themselves.
fn pass(idle: Nanos) {
    let mut members = TIMELINE.with_borrow(|timeline| timeline.members.clone());
    let mut spent = Nanos::ZERO;
    let mut in_real_time = false;
    for member in &mut members {
        let Some(board) = member.board.upgrade() else { continue };
        Port { board, slot: 0 }.with(|board, _| {
            spent = spent.max(board.now - member.counted);
            if idle > Nanos::ZERO {
                board.delay(idle, Origin::Unknown);
            }
            member.counted = board.now;
            in_real_time |= board.in_real_time;
            for slot in &mut board.slots {
                slot.watch.clock_was_read = true;
            }
        });
    }
    let due: Vec<Alarm> = TIMELINE.with_borrow_mut(|timeline| {
        timeline.members = members;
        timeline.in_real_time = in_real_time;
        timeline.now += spent + idle;
        if spent > Nanos::ZERO {
            timeline.stall = Stall::default();
        }
        let now = timeline.now;
        timeline.alarms.extract_if(.., |alarm| alarm.at <= now).collect()
    });
    due.into_iter().for_each(|alarm| alarm.waker.wake());
}

/// Has a task woken at a time, or sooner.
pub fn wake_at(at: Nanos, waker: &Waker) {
    if at >= Nanos::LIMIT {
        return;
    }
    let in_block_on = TIMELINE.with_borrow_mut(|timeline| {
        match timeline.alarms.iter_mut().find(|alarm| alarm.waker.will_wake(waker)) {
            Some(alarm) => alarm.at = alarm.at.min(at),
            None => timeline.alarms.push(Alarm { at, waker: waker.clone() }),
        }
        timeline.has_foreign_timers |= !timeline.in_block_on;
        timeline.in_block_on
    });
    if !in_block_on {
        sleep_if_idle();
        waker.wake_by_ref();
    }
}

/// Under another executor, the timers keep being polled, and themselves move the clock.
fn sleep_if_idle() {
    update();
    let is_idle = TIMELINE.with_borrow_mut(|timeline| {
        timeline.stall.timer_polls += 1;
        timeline.stall.timer_polls >= IDLE_POLLS
    });
    if is_idle {
        sleep_until(next_alarm().unwrap_or_else(now));
    }
}

/// The span of one `block_on`. Boards that it does not use, and earlier alarms, are set aside meanwhile.
pub struct Scope {
    members: Vec<Member>,
    alarms: Vec<Alarm>,
}

impl Scope {
    /// None within another `block_on`, whose boards and alarms carry on.
    pub fn enter() -> Option<Self> {
        HAS_BLOCKED.set(true);
        update();
        TIMELINE.with_borrow_mut(|timeline| {
            if timeline.in_block_on {
                return None;
            }
            timeline.in_block_on = true;
            timeline.stall = Stall::default();
            Some(Self {
                members: std::mem::take(&mut timeline.members),
                alarms: std::mem::take(&mut timeline.alarms),
            })
        })
    }
}

impl Drop for Scope {
    fn drop(&mut self) {
        TIMELINE.with_borrow_mut(|timeline| {
            timeline.in_block_on = false;
            std::mem::swap(&mut timeline.alarms, &mut self.alarms);
            self.members.retain(|member| !timeline.has(member.board.as_ptr()));
            timeline.members.append(&mut self.members);
        });
    }
}
