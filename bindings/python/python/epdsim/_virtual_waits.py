"""Makes threads, queues, asyncio and `signal.pause` wait in virtual time."""

from __future__ import annotations

import _thread
import contextlib
import signal
import threading
from collections.abc import Callable
from typing import Any

from . import _active
from ._patches import Patches
from ._virtual_time import is_virtual, real

# With sockets open, asyncio keeps real time in steps of this many seconds, or its time-outs would all fire.
_NETWORK_SLICE = 0.02


def install(patches: Patches) -> None:
    _patch_threads(patches)
    _patch_conditions(patches)
    patches.set(signal, "pause", _pause)
    # The built-in SimpleQueue, on which thread pools wait, blocks where the clock cannot see it.
    patches.when_imported("queue", lambda queue: patches.set(queue, "SimpleQueue", queue._PySimpleQueue))
    patches.when_imported("asyncio", lambda asyncio: _patch_asyncio(patches, asyncio))


def _pause() -> None:
    _active.clock.wait(None)


def _patch_threads(patches: Patches) -> None:
    real_start, real_join = threading.Thread.start, threading.Thread.join

    def start(thread: threading.Thread) -> None:
        # Each gpiozero button has a thread that wakes ten times a second to see whether it is held.
        if not is_virtual() or type(thread).__name__ == "HoldThread":
            return real_start(thread)
        _active.clock.admit(thread)
        try:
            real_start(thread)
        except RuntimeError:
            if thread.ident is None:
                _active.clock.dismiss(thread)
            raise

    def join(thread: threading.Thread, timeout: float | None = None) -> None:
        if is_virtual() and _active.clock.governs(thread) and thread is not threading.current_thread():
            _active.clock.wait(timeout, lambda: not thread.is_alive())
        else:
            real_join(thread, timeout)

    def start_new_thread(function: Callable[..., object], args: Any, kwargs: Any = None) -> int | None:
        thread = threading.Thread(target=function, args=args, kwargs=kwargs, daemon=True)
        thread.start()
        return thread.ident

    patches.set(threading.Thread, "start", start)
    patches.set(threading.Thread, "join", join)
    patches.set(_thread, "start_new_thread", start_new_thread)


class _Ticket:
    """Stands in a condition's list of waiters, in place of the lock that `notify` releases."""

    def __init__(self) -> None:
        self._clock = _active.clock
        self._thread = threading.current_thread()
        self.is_notified = False

    def release(self) -> None:
        self.is_notified = True
        self._clock.wake(self._thread)


def _patch_conditions(patches: Patches) -> None:
    """Events, queues, semaphores, timers and futures are all built on `Condition.wait`."""
    real_wait = threading.Condition.wait

    def wait(condition: Any, timeout: float | None = None) -> bool:
        if not is_virtual() or not condition._is_owned():
            return real_wait(condition, timeout)
        ticket = _Ticket()
        condition._waiters.append(ticket)
        saved = condition._release_save()
        try:
            return _active.clock.wait(timeout, lambda: ticket.is_notified)
        finally:
            condition._acquire_restore(saved)
            with contextlib.suppress(ValueError):
                condition._waiters.remove(ticket)

    patches.set(threading.Condition, "wait", wait)


class _Selector:
    """What an event loop sleeps in, whether that is a selector or the completion port of Windows."""

    def __init__(self, selector: Any) -> None:
        self._selector = selector
        self._polling = _thread.allocate_lock()

    def __getattr__(self, name: str) -> Any:
        return getattr(self._selector, name)

    def _has_sockets(self) -> bool:
        waited_for = self._selector.get_map() if hasattr(self._selector, "get_map") else self._selector._cache
        # One is the loop's own, by which other threads wake it.
        return len(waited_for) > 1

    def select(self, timeout: float | None = None) -> Any:
        if not is_virtual() or timeout == 0:
            return self._selector.select(timeout)
        if self._has_sockets():
            began = real.monotonic()
            ready = self._selector.select(min(timeout or _NETWORK_SLICE, _NETWORK_SLICE))
            _active.clock.sleep(real.monotonic() - began)
            return ready

        events: list[Any] = []

        def has_events() -> bool:
            with self._polling:
                if not events and is_waiting:
                    events.extend(self._selector.select(0))
            return bool(events)

        is_waiting = True
        try:
            _active.clock.wait(timeout, has_events)
        finally:
            with self._polling:
                is_waiting = False
        return events


def _patch_asyncio(patches: Patches, asyncio: Any) -> None:
    run_once = asyncio.BaseEventLoop._run_once

    def run_once_in_virtual_time(loop: Any) -> None:
        if not isinstance(loop._selector, _Selector):
            loop._selector = _Selector(loop._selector)
        run_once(loop)

    patches.set(asyncio.BaseEventLoop, "_run_once", run_once_in_virtual_time)
