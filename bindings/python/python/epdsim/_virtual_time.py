"""Makes `time` and `datetime` tell virtual time."""

from __future__ import annotations

import gc
import sys
import time
from collections.abc import Callable
from threading import current_thread
from types import SimpleNamespace
from typing import Any

from . import _active, _native
from ._clock import NS_PER_SECOND
from ._patches import Patches

real = SimpleNamespace(**vars(time))

# These wait for real things, or time the tests.
_KEEP_REAL_TIME = {
    "epdsim",
    "time",
    "subprocess",
    "selectors",
    "socket",
    "multiprocessing",
    "_pytest",
    "pytest",
}


def is_virtual() -> bool:
    """Whether the calling thread lives in virtual time."""
    clock = _active.clock
    return clock is not _active.ABSENT and clock.governs(current_thread())


class _Time:
    """The functions of `time`. A module may keep one after the run, so each falls back on the real one.

    They are bound methods because those, like built-in functions, stay as they are when stored in a class.
    """

    def sleep(self, seconds: float, /) -> None:
        if is_virtual() and seconds >= 0:
            _active.clock.sleep(seconds)
        else:
            real.sleep(seconds)

    def time_ns(self) -> int:
        if is_virtual():
            return _active.clock.date_at_start_ns + _active.board.read_clock()
        return int(real.time_ns())

    def time(self) -> float:
        return self.time_ns() / NS_PER_SECOND

    def monotonic_ns(self) -> int:
        return _UPTIME_NS + _active.board.read_clock() if is_virtual() else int(real.monotonic_ns())

    def monotonic(self) -> float:
        return self.monotonic_ns() / NS_PER_SECOND

    def perf_counter_ns(self) -> int:
        return self.monotonic_ns() if is_virtual() else int(real.perf_counter_ns())

    def perf_counter(self) -> float:
        return self.perf_counter_ns() / NS_PER_SECOND

    def localtime(self, seconds: float | None = None, /) -> Any:
        return real.localtime(self.time() if seconds is None else seconds)

    def gmtime(self, seconds: float | None = None, /) -> Any:
        return real.gmtime(self.time() if seconds is None else seconds)

    def ctime(self, seconds: float | None = None, /) -> Any:
        return real.ctime(self.time() if seconds is None else seconds)

    def asctime(self, *moment: Any) -> Any:
        return real.asctime(*moment or [self.localtime()])

    def strftime(self, layout: str, /, *moment: Any) -> Any:
        return real.strftime(layout, *moment or [self.localtime()])


# A Raspberry Pi has been up for a while when a script starts, and scripts rely on it: `last_update = 0`.
_UPTIME_NS = 3600 * NS_PER_SECOND

virtual = _Time()
_FUNCTIONS: dict[str, Callable[..., Any]] = {
    name: getattr(virtual, name) for name in vars(_Time) if not name.startswith("_")
}


def install(patches: Patches) -> None:
    _replace_imported_copies(patches)
    for name, function in _FUNCTIONS.items():
        patches.set(time, name, function)
    patches.when_imported("datetime", lambda datetime: _patch_datetime(patches, datetime))
    patches.when_imported("subprocess", lambda subprocess: _keep_real_time(patches, subprocess))


def _replace_imported_copies(patches: Patches) -> None:
    """Reaches the modules that have already done `from time import sleep`."""
    replacements = {id(getattr(real, name)): function for name, function in _FUNCTIONS.items()}
    for module_name, module in list(sys.modules.items()):
        if module_name.partition(".")[0] in _KEEP_REAL_TIME or type(module) is not type(sys):
            continue
        names = vars(module)
        for name in [name for name, value in list(names.items()) if id(value) in replacements]:
            patches.set_item(names, name, replacements[id(names[name])])


def _keep_real_time(patches: Patches, subprocess: Any) -> None:
    patches.set(subprocess, "time", real)
    patches.set(subprocess, "_time", real.monotonic)


def _patch_datetime(patches: Patches, datetime: Any) -> None:
    """Edits the built-in types themselves. Subclasses in their place would break `isinstance` and pickles."""

    def now(kind: Any, tz: Any = None) -> Any:
        return kind.fromtimestamp(virtual.time(), tz)

    def utcnow(kind: Any) -> Any:
        return now(kind, datetime.timezone.utc).replace(tzinfo=None)

    def today(kind: Any) -> Any:
        return kind.fromtimestamp(virtual.time())

    def replace(kind: type, method: Callable[..., Any]) -> None:
        (members,) = gc.get_referents(vars(kind))

        def put(value: object) -> None:
            # The interpreter's cache points at the old value, which must outlive it.
            old = members[method.__name__]
            members[method.__name__] = value
            _native.type_changed(kind)
            del old

        original = members[method.__name__]
        patches.on_undo(lambda: put(original))
        put(classmethod(method))

    replace(datetime.datetime, now)
    replace(datetime.datetime, utcnow)
    replace(datetime.date, today)
