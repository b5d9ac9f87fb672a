"""Stands in for the `micropython` module."""

from __future__ import annotations

from collections.abc import Callable
from typing import TypeVar

_T = TypeVar("_T")


def const(value: _T) -> _T:
    return value


# These only make a function faster.
native = viper = const


def schedule(function: Callable[[_T], object], argument: _T) -> None:
    function(argument)


def _nothing(*arguments: object) -> int:
    return 0


alloc_emergency_exception_buf = mem_info = qstr_info = stack_use = opt_level = _nothing
heap_lock = heap_unlock = kbd_intr = _nothing
