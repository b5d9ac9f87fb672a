"""Waiting in virtual time.

Time jumps to whatever is due next, but only when every thread of the program is waiting. While one of them
computes or is blocked on something real, time first stands still and then passes at its real pace.
"""

from __future__ import annotations

import _thread
import contextlib
import math
import os
import threading
import time
from collections.abc import Callable
from time import monotonic as real_monotonic
from time import process_time
from time import sleep as real_sleep

from ._native import Board

NS_PER_SECOND = 1_000_000_000
_LONGEST_SECONDS = 100 * 365 * 86_400

# These are in real seconds. A waiting thread looks this often for what nobody tells it of.
_POLL = 0.002
# Time stands still for this long after a thread has begun to run.
_GRACE = 0.25
# At its real pace, time passes in steps of this length.
_SLICE = 0.02
# A daemon thread, such as a server's, is no longer waited for after this many steps with nothing computed.
_QUIET_SLICES = 10


def nanoseconds(seconds: float) -> int:
    return math.ceil(min(seconds, _LONGEST_SECONDS) * NS_PER_SECOND)


class _Wait:
    def __init__(self, deadline: int | None, done: Callable[[], object] | None, pin: int | None) -> None:
        self.deadline = deadline
        self.done = done
        self.pin = pin

    def is_done(self) -> bool:
        return self.done is not None and bool(self.done())

    def is_over(self, now: int) -> bool:
        return (self.deadline is not None and now >= self.deadline) or self.is_done()


class _Member:
    """A thread of the program."""

    def __init__(self, is_daemon: bool) -> None:
        self.is_daemon = is_daemon
        self.wait: _Wait | None = None
        self._bell = _thread.allocate_lock()
        self.begin_running()

    def begin_running(self) -> None:
        self.running_since = real_monotonic()
        self.quiet_slices = 0

    def ring(self) -> None:
        with contextlib.suppress(RuntimeError):
            self._bell.release()

    def doze(self, real_seconds: float) -> bool:
        """Tells whether it was rung."""
        return self._bell.acquire(timeout=real_seconds)


class Clock:
    def __init__(self, board: Board) -> None:
        self._board = board
        self._members = {threading.current_thread(): _Member(is_daemon=False)}
        self._advancing = _thread.RLock()
        self._timers: dict[Callable[[], None], int] = {}
        self._watchers: list[Callable[[], None]] = []
        # The variable is the usual way to ask a program for the same output every time.
        fixed_date = os.environ.get("SOURCE_DATE_EPOCH", "")
        self.date_at_start_ns = int(fixed_date) * NS_PER_SECOND if fixed_date.isdecimal() else time.time_ns()

    def admit(self, thread: threading.Thread) -> None:
        self._members[thread] = _Member(thread.daemon)

    def dismiss(self, thread: threading.Thread) -> None:
        self._members.pop(thread, None)

    def governs(self, thread: threading.Thread) -> bool:
        """Threads that were there first, such as a debugger's, keep real time."""
        return thread in self._members

    def threads(self) -> list[threading.Thread]:
        return [thread for thread in list(self._members) if thread.is_alive()]

    def release_threads(self) -> None:
        """Gives the program's other threads a moment to learn that the board has stopped."""
        others = [thread for thread in self.threads() if thread is not threading.current_thread()]
        give_up = real_monotonic() + _GRACE
        while any(thread.is_alive() for thread in others) and real_monotonic() < give_up:
            real_sleep(_POLL)

    def wake(self, thread: threading.Thread) -> None:
        if member := self._members.get(thread):
            member.ring()

    def watch(self, watcher: Callable[[], None]) -> None:
        """Calls `watcher` after each edge of BUSY, and perhaps at other times."""
        self._watchers.append(watcher)
        self._board.watch_busy()

    def unwatch(self, watcher: Callable[[], None]) -> None:
        self._watchers.remove(watcher)

    def set_timer(self, callback: Callable[[], None], at_ns: int | None) -> None:
        """Calls `callback` once at that time or, with none, cancels it."""
        if at_ns is None:
            self._timers.pop(callback, None)
        else:
            self._timers[callback] = at_ns
        self._set_alarm()

    def has_timers(self) -> bool:
        return bool(self._timers)

    def seconds_to_next_event(self) -> float | None:
        """The time until a timer fires, another thread wakes, or a watched BUSY moves."""
        edge = self._board.next_edge() if self._watchers else None
        times = self._due_times() + ([] if edge is None else [edge])
        return (min(times) - self._board.now()) / NS_PER_SECOND if times else None

    def sleep(self, seconds: float) -> None:
        is_alone = len(self._members) == 1 and not self._timers
        if is_alone and not self._watchers:
            self._board.sleep(nanoseconds(seconds))
        else:
            self.wait(seconds)

    def wait(
        self,
        seconds: float | None,
        done: Callable[[], object] | None = None,
        *,
        pin: int | None = None,
    ) -> bool:
        """Waits until `done()` or for `seconds`, and tells whether it is done. Any thread may ask `done`.

        `pin` is the pin that is waited for, if one is.
        """
        board = self._board
        wait = _Wait(None if seconds is None else board.now() + nanoseconds(max(seconds, 0)), done, pin)
        if wait.is_over(board.now()):
            board.sleep(0)
            return wait.is_done()
        member = self._members.get(threading.current_thread()) or _Member(is_daemon=True)
        # A callback may wait while the thread that it interrupted is waiting.
        outer, member.wait = member.wait, wait
        try:
            while not wait.is_over(board.now()):
                if not self._try_to_advance(member):
                    member.doze(_POLL)
                if board.stop_reason() is not None:
                    board.sleep(0)
        finally:
            member.begin_running()
            member.wait = outer
        return wait.is_done()

    def on_event(self) -> None:
        """The board's alarm has rung, or BUSY has moved."""
        for watcher in list(self._watchers):
            watcher()
        now = self._board.now()
        for callback, due in sorted(self._timers.items(), key=lambda timer: timer[1]):
            if due <= now and self._timers.get(callback) == due:
                del self._timers[callback]
                self._set_alarm()
                callback()
        self._set_alarm()
        caller = self._members.get(threading.current_thread())
        if caller is not None and caller.wait is None:
            self._let_sleepers_run(now)

    def _let_sleepers_run(self, now: int) -> None:
        """A thread that spins on a pin or the clock must not race past those whose sleep has ended."""
        for member in list(self._members.values()):
            wait = member.wait
            if wait is None or wait.deadline is None or wait.deadline > now:
                continue
            member.ring()
            give_up = real_monotonic() + _GRACE
            while member.wait in (wait, None) and real_monotonic() < give_up:
                real_sleep(_POLL / 10)

    def _due_times(self) -> list[int]:
        waits = [member.wait for member in list(self._members.values())]
        deadlines = [wait.deadline for wait in waits if wait is not None and wait.deadline is not None]
        return deadlines + list(self._timers.values())

    def _set_alarm(self) -> None:
        now = self._board.now()
        # A timer that is overdue must still fire, but a sleeper that is has been woken already.
        times = [due for due in self._due_times() if due > now] + list(self._timers.values())
        self._board.set_alarm(min(times, default=None))

    def _try_to_advance(self, me: _Member) -> bool:
        if not self._advancing.acquire(blocking=False):
            return False
        try:
            return self._advance(me)
        finally:
            self._advancing.release()

    def _advance(self, me: _Member) -> bool:
        """Moves time on by one step, unless another thread must run first."""
        board = self._board
        now = board.now()
        running = []
        for thread, member in list(self._members.items()):
            wait = member.wait
            if wait is not None and wait.is_over(now):
                member.ring()
                return False
            if wait is None and thread.ident is not None and not thread.is_alive():
                self.dismiss(thread)
                return True
            if wait is None:
                running.append(member)

        assert me.wait is not None
        times = [due for due in (*self._due_times(), me.wait.deadline, board.next_edge()) if due is not None]
        step = max(min(times) - now, 0) if times else None
        if step is None or any(not m.is_daemon or m.quiet_slices < _QUIET_SLICES for m in running):
            if running:
                self._set_alarm()
                return self._keep_real_pace(me, running, step)
            self._wait_for_ever(me)
        elif me.wait.pin is None or step == 0:
            board.sleep(step)
        else:
            board.wait_for_change(me.wait.pin, step)
        return True

    def _keep_real_pace(self, me: _Member, running: list[_Member], step: int | None) -> bool:
        if real_monotonic() - max(member.running_since for member in running) < _GRACE:
            return False
        computed_before = process_time()
        if me.doze(_SLICE) or any(member.wait is not None for member in running):
            return True
        is_quiet = process_time() - computed_before < _SLICE / 10
        for member in running:
            member.quiet_slices = member.quiet_slices + 1 if is_quiet else 0
        self._board.sleep(nanoseconds(_SLICE) if step is None else min(step, nanoseconds(_SLICE)))
        return True

    def _wait_for_ever(self, me: _Member) -> None:
        """Every thread waits, and nothing is due. This stops the board."""
        waits = [wait for member in list(self._members.values()) if (wait := member.wait) is not None]
        for wait in waits:
            if wait.pin is not None:
                self._board.wait_for_change(wait.pin, None)
                return
        # A thread that keeps real time may be about to answer.
        give_up = real_monotonic() + _GRACE
        while real_monotonic() < give_up:
            me.doze(_POLL)
            if any(wait.is_done() for wait in waits):
                return
        self._board.halt("the program waits for something that nothing will do, and was stopped")
