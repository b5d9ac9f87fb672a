"""The board that the stand-in modules talk to now. A driver that one test imported serves the next too."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any, NoReturn, cast

if TYPE_CHECKING:
    from ._clock import Clock
    from ._native import Board


class _Absent:
    def __getattr__(self, name: str) -> NoReturn:
        raise RuntimeError("no virtual panel is open: ask the `virtual_panel` fixture for one first")


ABSENT = cast(Any, _Absent())

board: Board = ABSENT
clock: Clock = ABSENT
