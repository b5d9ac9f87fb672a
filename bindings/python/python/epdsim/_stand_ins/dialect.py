"""Where MicroPython differs from CPython in ways that e-paper scripts rely on.

It is installed when a program first imports `machine`, `utime` or `uasyncio`.
"""

from __future__ import annotations

import builtins
import gc
import sys
import time
from collections.abc import Callable
from typing import Any

from .._patches import Patches
from .._places import Locator, stack
from . import micropython, utime
from .wires import byte_view, low_bytes

# About what a Raspberry Pi Pico has.
_FREE_BYTES = 200_000
_ALLOCATED_BYTES = 20_000

_locator = Locator()


def install(patches: Patches) -> None:
    if "ticks_ms" in vars(time):
        return
    for name in ("sleep_ms", "sleep_us", "ticks_ms", "ticks_us", "ticks_cpu", "ticks_add", "ticks_diff"):
        patches.set(time, name, getattr(utime, name))
    for name in ("time", "localtime", "gmtime", "mktime"):
        patches.set(time, name, _Either(getattr(utime, name), getattr(time, name)))
    # Its compiler knows these without an import.
    pointers = {"ptr8": byte_view, "ptr16": _pointer("H"), "ptr32": _pointer("I"), "uint": int}
    for name, value in {"const": micropython.const, "micropython": micropython, **pointers}.items():
        patches.set(builtins, name, value)
    patches.set(gc, "mem_free", lambda: _FREE_BYTES)
    patches.set(gc, "mem_alloc", lambda: _ALLOCATED_BYTES)
    patches.set(gc, "threshold", lambda *amount: -1)
    patches.set(sys, "print_exception", _print_exception)
    patches.when_imported("asyncio", lambda asyncio: _extend_asyncio(patches, asyncio))


class _Either:
    """MicroPython's function for the user's files, and CPython's for its own libraries."""

    def __init__(self, micro: Callable[..., Any], standard: Callable[..., Any]) -> None:
        self._micro = micro
        self._standard = standard

    def __call__(self, *arguments: Any) -> Any:
        is_micro = _locator.is_users(sys._getframe(1).f_code.co_filename) and "machine" in sys.modules
        return (self._micro if is_micro else self._standard)(*arguments)


def _pointer(kind: Any) -> Callable[[Any], Any]:
    return lambda buffer: byte_view(buffer).cast(kind)


def _print_exception(error: BaseException, file: Any = None) -> None:
    import traceback

    traceback.print_exception(error, file=file or sys.stdout)


def _extend_asyncio(patches: Patches, asyncio: Any) -> None:
    # `uasyncio` may be what is importing asyncio, so it is only looked at once it is needed.
    def find(name: str) -> Any:
        if name not in ("sleep_ms", "wait_for_ms", "ThreadSafeFlag"):
            raise AttributeError(f"module 'asyncio' has no attribute {name!r}")
        from . import uasyncio

        return getattr(uasyncio, name)

    patches.set(asyncio, "__getattr__", find)


class _AnyBytearray(type):
    def __instancecheck__(cls, value: object) -> bool:
        return isinstance(value, bytearray) if cls is LooseBytearray else super().__instancecheck__(value)


class LooseBytearray(bytearray, metaclass=_AnyBytearray):
    """Keeps the low byte of any number, as MicroPython's does. Drivers send `bytearray([~byte])`."""

    def __init__(self, source: Any = 0, *encoding: Any) -> None:
        if isinstance(source, str):
            source = source.encode(*encoding)
        elif isinstance(source, list | tuple) or hasattr(source, "__next__"):
            source = low_bytes(source)
        super().__init__(source)

    def __setitem__(self, index: Any, value: Any) -> None:
        super().__setitem__(index, value & 0xFF if isinstance(value, int) else value)

    def append(self, value: Any) -> None:
        super().append(value & 0xFF)

    def __repr__(self) -> str:
        return repr(bytearray(self))


def loosen_callers() -> None:
    """Gives that `bytearray` to the user's files that are now setting up hardware."""
    for frame, _ in stack(sys._getframe(1)):
        if _locator.is_users(frame.f_code.co_filename):
            frame.f_globals.setdefault("bytearray", LooseBytearray)
