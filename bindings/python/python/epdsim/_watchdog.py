"""Notices a program that goes round a loop in which it never touches the board or the clock."""

from __future__ import annotations

import sys
import threading
from collections.abc import Callable
from time import process_time, sleep
from types import FrameType
from typing import TYPE_CHECKING

from ._clock import Clock
from ._native import Board

if TYPE_CHECKING:
    import ast

_LOOK_EVERY_SECONDS = 0.2
# Processor time that the program may use between two calls to the board.
MAX_COMPUTING_SECONDS = 20


class Watchdog:
    def __init__(self, board: Board, clock: Clock, on_runaway: Callable[[FrameType | None], None]) -> None:
        self._board = board
        self._clock = clock
        self._on_runaway = on_runaway
        self._main = threading.current_thread()

    def start(self) -> None:
        thread = threading.Thread(target=self._watch, name="epdsim watchdog", daemon=True)
        thread.start()

    def _frame(self) -> FrameType | None:
        return sys._current_frames().get(self._main.ident or 0)

    def _watch(self) -> None:
        self._clock.dismiss(threading.current_thread())
        calls, computed = -1, process_time()
        while self._board.stop_reason() is None:
            sleep(_LOOK_EVERY_SECONDS)
            frame = self._frame()
            if frame is not None and (loop := _empty_loop_round(frame)):
                self._wait_in_its_place(frame, loop)
            if self._board.calls() != calls:
                calls, computed = self._board.calls(), process_time()
            elif process_time() - computed > MAX_COMPUTING_SECONDS:
                self._on_runaway(frame)

    def _wait_in_its_place(self, frame: FrameType, loop: ast.While) -> None:
        """`while True: pass` ends many scripts, and `while not flag: pass` waits for a timer or a thread."""
        import ast

        is_endless = isinstance(loop.test, ast.Constant)
        lines = range(loop.lineno, (loop.end_lineno or loop.lineno) + 1)

        def has_left() -> bool:
            if is_endless:
                return False
            # The loop needs the interpreter for a moment to see its flag.
            sleep(0.001)
            return self._frame() is not frame or frame.f_lineno not in lines

        calls = self._board.calls()
        # A test such as `busy.value` looks like a flag, but moves the clock by itself.
        if not has_left() and self._board.calls() == calls:
            self._clock.wait(None, has_left, thread=self._main)


def _empty_loop_round(frame: FrameType) -> ast.While | None:
    """The loop that a frame is in, if that calls nothing and has nothing in its body."""
    import linecache

    number = frame.f_lineno or 0
    source = linecache.getlines(frame.f_code.co_filename)
    nearby = "".join(source[max(number - 1, 0) : number + 3])
    if not any(word in nearby for word in ("pass", "continue", "...")):
        return None
    import ast

    try:
        tree = ast.parse("".join(source))
    except (SyntaxError, ValueError):
        return None
    for loop in ast.walk(tree):
        if isinstance(loop, ast.While) and loop.lineno <= number <= (loop.end_lineno or 0):
            is_empty = all(isinstance(line, ast.Pass | ast.Continue | ast.Expr) for line in loop.body)
            if is_empty and not any(isinstance(node, ast.Call | ast.Await) for node in ast.walk(loop)):
                return loop
    return None
