"""Stands in for MicroPython's `time`."""

from __future__ import annotations

from collections.abc import Sequence

from .. import _active
from .._virtual_time import real, virtual

# As on the 32-bit ports, so that a script that forgets `ticks_diff` goes wrong where it would there.
_TICKS_PERIOD = 1 << 30

time_ns = virtual.time_ns


def time() -> int:
    return int(virtual.time())


def localtime(seconds: float | None = None) -> tuple[int, ...]:
    return tuple(virtual.localtime(seconds))[:8]


def gmtime(seconds: float | None = None) -> tuple[int, ...]:
    return tuple(virtual.gmtime(seconds))[:8]


def mktime(moment: Sequence[int]) -> int:
    return int(real.mktime((*moment[:6], 0, 1, -1)))


def sleep(seconds: float) -> None:
    virtual.sleep(max(seconds, 0))


def sleep_ms(ms: int) -> None:
    sleep(ms / 1e3)


def sleep_us(us: int) -> None:
    sleep(us / 1e6)


def ticks_ms() -> int:
    return _active.board.read_clock() // 1_000_000 % _TICKS_PERIOD


def ticks_us() -> int:
    return _active.board.read_clock() // 1_000 % _TICKS_PERIOD


ticks_cpu = ticks_us


def ticks_add(ticks: int, delta: int) -> int:
    return (ticks + delta) % _TICKS_PERIOD


def ticks_diff(later: int, earlier: int) -> int:
    half = _TICKS_PERIOD // 2
    return (later - earlier + half) % _TICKS_PERIOD - half
