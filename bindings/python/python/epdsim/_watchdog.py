"""Notices a program that goes round a loop in which it never touches the board or the clock.

Virtual time stands still in such a loop. Many scripts end in `while True: pass`, and others spin on a flag
that a timer sets, so the watchdog interrupts the loop and does the waiting that it stands for.
"""

from __future__ import annotations

import _thread
import functools
import signal
import sys
import threading
from collections.abc import Callable
from time import process_time, sleep
from types import FrameType
from typing import TYPE_CHECKING

from ._bench import Bench
from ._native import Board

if TYPE_CHECKING:
    import ast

# Processor time that the program may use between two calls to the board.
MAX_COMPUTING_SECONDS = 20

_LOOK_EVERY_SECONDS = 0.1
# A loop that has just been helped will soon need it again.
_LOOK_AGAIN_SECONDS = 0.002

# No signal is sent. Python only needs a number that the program is unlikely to use itself.
if sys.platform == "win32":
    _INTERRUPT = signal.SIGBREAK
else:
    _INTERRUPT = signal.SIGVTALRM


class Watchdog:
    def __init__(
        self, board: Board, bench: Bench, on_runaway: Callable[[FrameType | None], None] | None = None
    ) -> None:
        self._board = board
        self._clock = bench.clock
        self._patches = bench.patches
        self._locator = bench.locator
        self._on_runaway = on_runaway
        self._main = threading.get_ident()
        self._calls_when_interrupted = -1
        self._has_helped = False

    def start(self) -> None:
        """It watches until the board stops. Only the main thread can be interrupted."""
        if threading.current_thread() is not threading.main_thread():
            return
        old_handler = signal.signal(_INTERRUPT, self._on_interrupt)
        self._patches.on_undo(lambda: signal.signal(_INTERRUPT, old_handler or signal.SIG_DFL))
        thread = threading.Thread(target=self._watch, name="epdsim watchdog", daemon=True)
        thread.start()
        self._clock.dismiss(thread)

    def _watch(self) -> None:
        calls, computed = -1, process_time()
        quick_looks = 0
        while self._board.stop_reason() is None:
            quick_looks = 10 if self._has_helped else max(quick_looks - 1, 0)
            self._has_helped = False
            sleep(_LOOK_AGAIN_SECONDS if quick_looks else _LOOK_EVERY_SECONDS)
            if self._board.calls() != calls:
                calls, computed = self._board.calls(), process_time()
            elif self._on_runaway and process_time() - computed > MAX_COMPUTING_SECONDS:
                self._on_runaway(sys._current_frames().get(self._main))
            elif self._board.stop_reason() is None:
                self._calls_when_interrupted = calls
                _thread.interrupt_main(_INTERRUPT)

    def _on_interrupt(self, number: int, frame: FrameType | None) -> None:
        if frame is None or self._board.calls() != self._calls_when_interrupted:
            return
        if not self._locator.is_users(frame.f_code.co_filename):
            return
        loop = _loop_round(frame)
        if loop is None:
            return
        is_empty = _does_nothing(loop)
        if is_empty and _is_endless(loop):
            self._clock.wait(None)
        elif (seconds := self._clock.seconds_to_next_event()) is not None:
            self._clock.wait(seconds)
            self._has_helped = True
        elif is_empty and len(self._clock.threads()) == 1:
            self._clock.wait(None)


@functools.cache
def _loops_in(path: str) -> list[ast.While | ast.For]:
    import ast
    import linecache

    try:
        tree = ast.parse("".join(linecache.getlines(path)))
    except (SyntaxError, ValueError):
        return []
    return [node for node in ast.walk(tree) if isinstance(node, ast.While | ast.For)]


def _loop_round(frame: FrameType) -> ast.While | None:
    """The innermost loop that a frame is in, unless that is a `for` loop, which is work and ends."""
    import ast

    line = frame.f_lineno or 0
    loops = [
        loop for loop in _loops_in(frame.f_code.co_filename) if loop.lineno <= line <= (loop.end_lineno or 0)
    ]
    return loops[-1] if loops and isinstance(loops[-1], ast.While) else None


def _does_nothing(loop: ast.While) -> bool:
    import ast

    is_empty = all(isinstance(line, ast.Pass | ast.Continue | ast.Expr) for line in loop.body)
    acts = ast.Call | ast.Await | ast.Yield | ast.YieldFrom | ast.NamedExpr
    return is_empty and not any(isinstance(node, acts) for node in ast.walk(loop))


def _is_endless(loop: ast.While) -> bool:
    import ast

    return isinstance(loop.test, ast.Constant)
