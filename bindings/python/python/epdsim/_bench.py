"""Puts a board in the place of the hardware, and takes it away again."""

from __future__ import annotations

from collections.abc import Callable
from typing import NoReturn

from . import _active, _raspberry_pi, _stand_ins, _virtual_time, _virtual_waits
from ._clock import Clock
from ._native import Board
from ._patches import Patches
from ._places import Locator


class Bench:
    def __init__(self, board: Board, on_stop: Callable[[], NoReturn]) -> None:
        """`on_stop` is called by every use of the board once it has stopped."""
        if _active.board is not _active.ABSENT:
            raise RuntimeError("a virtual panel is open already, and a program can have only one")
        self.locator = Locator()
        self.clock = Clock(board)
        board.connect(self.locator.caller, self.clock.on_event, on_stop)
        self.patches = Patches()
        self.patches.set(_active, "board", board)
        self.patches.set(_active, "clock", self.clock)
        for part in (_virtual_time, _virtual_waits, _raspberry_pi, _stand_ins):
            part.install(self.patches)

    def close(self) -> None:
        self.patches.undo()
