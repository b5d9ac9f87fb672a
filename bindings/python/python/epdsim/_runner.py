"""`python -m epdsim`: runs a program, and leaves the report and the picture however it ends."""

from __future__ import annotations

import _thread
import atexit
import contextlib
import faulthandler
import io
import os
import signal
import sys
import threading
from collections.abc import Callable
from types import FrameType, TracebackType
from typing import NoReturn

from ._bench import Bench
from ._native import Run
from ._places import Lines, printable, stack
from ._program import run_program
from ._watchdog import MAX_COMPUTING_SECONDS, Watchdog

# The packages whose name is not that of their module.
_PACKAGES = {
    "PIL": "pillow",
    "epaper": "waveshare-epaper",
    "adafruit_epd": "adafruit-circuitpython-epd",
    "adafruit_framebuf": "adafruit-circuitpython-framebuf",
    "adafruit_bus_device": "adafruit-circuitpython-busdevice",
    "distutils": "setuptools",
    "gpiozero": "gpiozero",
    "gpiodevice": "gpiodevice",
    "inky": "inky",
    "numpy": "numpy",
}

_exit_now = os._exit


def main() -> NoReturn:
    if sys.platform == "win32" and "PYTHONIOENCODING" not in os.environ:
        # Into a pipe or a file, Windows would refuse most of the characters that a Raspberry Pi prints.
        for stream in (sys.stdout, sys.stderr):
            if isinstance(stream, io.TextIOWrapper):
                stream.reconfigure(encoding="utf-8", errors=stream.errors)
    sys.exit(_Runner(Run(sys.argv[1:])).run())


class _Runner:
    def __init__(self, run: Run) -> None:
        self._run = run
        self._board = run.board()
        self._process = os.getpid()
        self._ending = _thread.RLock()
        self._status: int | None = None
        # The first exception that ended another thread.
        self._thread_error: BaseException | None = None
        self._bench = Bench(self._board, self._on_stop)

    def run(self) -> int:
        self._catch_other_endings()
        error = self._run_program()
        if os.getpid() != self._process:
            # A forked child has come to the end of the script. The report is the parent's.
            _flush()
            _exit_now(int(error is not None))
        return self._finish(lambda: self._report(error or self._thread_error))

    def _run_program(self) -> BaseException | None:
        if not self._run.is_module and not getattr(sys.flags, "safe_path", False) and not sys.flags.isolated:
            # `python -m` put the current folder here, where `python script.py` has the script's.
            del sys.path[0]
        error: BaseException | None = None
        try:
            run_program(self._run.program, is_module=self._run.is_module)
        except SystemExit as ending:
            error = None if ending.code in (None, 0) else ending
        except KeyboardInterrupt:
            self._stop("the program was interrupted")
        except BaseException as raised:
            error = raised
            if _why_it_cannot_run(error) is None:
                sys.excepthook(type(error), error.with_traceback(_own_part(error)), error.__traceback__)
        # They may put the panel to sleep, so they run while there is a board.
        atexit._run_exitfuncs()
        return error

    def _catch_other_endings(self) -> None:
        print_thread_error = threading.excepthook

        def on_thread_error(failure: threading.ExceptHookArgs) -> None:
            print_thread_error(failure)
            if not isinstance(failure.exc_value, SystemExit):
                self._thread_error = self._thread_error or failure.exc_value

        def on_exit(status: int) -> NoReturn:
            if os.getpid() != self._process:
                _exit_now(status)
            cause = f"the program exited with status {status}"
            lines = self._bench.locator.caller()
            self._pull_the_plug(lambda: self._run.fail(cause, lines) if status else self._run.end(lines))

        threading.excepthook = on_thread_error
        self._bench.patches.set(os, "_exit", on_exit)
        signal.signal(signal.SIGTERM, lambda *_: self._stop("the program was told to end"))
        with contextlib.suppress(AttributeError, RuntimeError, ValueError):
            # It prints the line that crashed, and hands on to the native part's handler.
            faulthandler.enable(all_threads=False)
        Watchdog(self._board, self._bench, self._on_runaway).start()

    def _report(self, error: BaseException | None) -> int:
        if error is None:
            return self._run.end(self._bench.locator.caller())
        if cause := _why_it_cannot_run(error):
            return self._run.refuse(printable(cause))
        return self._run.fail(printable(_describe(error)), self._lines_of(error))

    def _lines_of(self, error: BaseException) -> Lines | None:
        import traceback

        frames = list(traceback.walk_tb(error.__traceback__))
        return self._bench.locator.lines(reversed(frames), skip_plumbing=False)

    def _stop(self, reason: str) -> NoReturn:
        self._board.halt(reason)
        self._on_stop()

    def _on_stop(self) -> NoReturn:
        self._pull_the_plug(lambda: self._report(self._thread_error))

    def _on_runaway(self, frame: FrameType | None) -> NoReturn:
        cause = (
            f"the program has computed for {MAX_COMPUTING_SECONDS} s without using the board or the clock\n"
            "virtual time stands still in such a loop; if it does end, call time.sleep(0) in it now and then"
        )
        lines = self._bench.locator.lines(stack(frame), skip_plumbing=False)
        self._pull_the_plug(lambda: self._run.fail(cause, lines))

    def _pull_the_plug(self, report: Callable[[], int]) -> NoReturn:
        """Ends the process at once. An exception could be caught, and its handler could clear the glass."""
        if os.getpid() != self._process:
            _exit_now(1)
        with self._ending:
            if self._status is not None:
                # The interpreter is shutting down, and this is a daemon thread or a destructor.
                raise SystemExit
            _exit_now(self._finish(report))

    def _finish(self, report: Callable[[], int]) -> int:
        with self._ending:
            _flush()
            sys.unraisablehook = lambda _: None
            self._status = report()
            return self._status


def _flush() -> None:
    for stream in (sys.stdout, sys.stderr, sys.__stdout__):
        with contextlib.suppress(AttributeError, OSError, ValueError, RuntimeError):
            stream.flush()  # type: ignore[union-attr]


def _own_part(error: BaseException) -> TracebackType | None:
    """Its traceback, less the runner's frames at the start."""
    entry = error.__traceback__
    while entry and entry.tb_frame.f_globals.get("__name__", "").startswith(("epdsim.", "runpy", "pkgutil")):
        entry = entry.tb_next
    return entry


def _why_it_cannot_run(error: BaseException) -> str | None:
    if isinstance(error, ModuleNotFoundError) and error.name:
        package = _PACKAGES.get(error.name.partition(".")[0])
        advice = (
            f"run `python -m pip install {package}`" if package else "install it, or put it beside the script"
        )
        return f"the program needs the module `{error.name}`, which is not installed\n{advice}"
    if _own_part(error) is not None:
        return None
    if isinstance(error, SyntaxError):
        return f"this is not Python: {error.msg}, on line {error.lineno or 1}"
    return str(error) if isinstance(error, ImportError | OSError | ValueError) else None


def _describe(error: BaseException) -> str:
    if not isinstance(error, SystemExit):
        return f"the program raised {type(error).__name__}" + (f": {error}" if str(error) else "")
    if isinstance(error.code, int):
        return f"the program exited with status {error.code}"
    return f"the program exited: {error.code}"
