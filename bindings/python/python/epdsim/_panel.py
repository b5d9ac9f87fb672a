"""The public API: a virtual panel for a test."""

from __future__ import annotations

import os
import threading
from collections.abc import Callable, Iterable, Mapping
from typing import TYPE_CHECKING, Any, Literal, NoReturn

from ._bench import Bench
from ._clock import NS_PER_SECOND, nanoseconds
from ._native import Board
from ._program import run_program
from ._watchdog import Watchdog

if TYPE_CHECKING:
    from PIL import Image


class BoardStopped(BaseException):
    """Raised by every use of a pin, the bus or the clock once the board has stopped.

    It stops at its limit, and when the program waits for something that can never come. This is not an
    `Exception`, so that a program's own `except Exception` lets it through.
    """


class _Record:
    """Named values. They are not tuples, so that later releases can add to them."""

    def __init__(self, **values: Any) -> None:
        vars(self).update(values)

    def __eq__(self, other: object) -> bool:
        return type(other) is type(self) and vars(other) == vars(self)

    def __repr__(self) -> str:
        values = ", ".join(f"{name}={value!r}" for name, value in vars(self).items() if name[0] != "_")
        return f"{type(self).__name__}({values})"


class Related(_Record):
    """A place that had a hand in a finding, such as the command that set a register."""

    message: str
    """What happened there."""
    time_ms: float
    file: str | None
    line: int | None
    driver_file: str | None
    driver_line: int | None


class Finding(_Record):
    """A broken rule. Repeats are counted in one finding. `str()` gives the whole report of it."""

    rule: str
    """Its name, such as `command-while-busy`."""
    severity: Literal["error", "warning", "note"]
    message: str
    """What the program did."""
    effect: str
    """What the chip did about it."""
    help: str
    """The fix."""
    time_ms: float
    count: int
    file: str | None
    """With `line`, the place in the user's own code."""
    line: int | None
    driver_file: str | None
    """With `driver_line`, the place in the driver, if that is another file."""
    driver_line: int | None
    related: list[Related]
    """The likeliest cause is first."""
    _report: str

    def __str__(self) -> str:
        return self._report


class Refresh(_Record):
    """One update of the glass."""

    kind: str
    """Such as `full` or `partial`."""
    start_ms: float
    busy_ms: float


def _related(lines: dict[str, Any], **values: Any) -> Related:
    return Related(**values, **lines)


def _finding(lines: dict[str, Any], related: list[dict[str, Any]], **values: Any) -> Finding:
    return Finding(**values, **lines, related=[_related(**place) for place in related])


def _names(rules: str | Iterable[str]) -> list[str]:
    return [rules] if isinstance(rules, str) else list(rules)


class VirtualPanel:
    """An e-paper panel on a virtual board.

    Inside `with VirtualPanel(...) as panel:`, the hardware modules and the clock are the board's. The panel
    can still be asked about afterwards. The arguments are the options of `python -m epdsim`, and `limit` is
    its `--for`, in seconds. A wrong one raises `ValueError`.
    """

    def __init__(
        self,
        panel: str | os.PathLike[str],
        *,
        pins: Mapping[str, int] | None = None,
        ambient: float | None = None,
        allow: str | Iterable[str] = (),
        deny: str | Iterable[str] = (),
        limit: float | None = None,
    ) -> None:
        if limit is not None and not limit >= 0:
            raise ValueError(f"the limit is a number of seconds, and cannot be {limit}")
        wires = ",".join(f"{signal}={pin}" for signal, pin in dict(pins or {}).items())
        limit_ns = None if limit is None else nanoseconds(limit)
        self._board = Board(os.fspath(panel), wires, ambient, _names(allow), _names(deny), limit_ns)
        self._panel = self._board.panel()
        self._bench: Bench | None = None
        self._watchdog: Watchdog | None = None

    def __enter__(self) -> VirtualPanel:
        self._thread = threading.current_thread()
        self._bench = Bench(self._board, self._on_stop)
        report = threading.excepthook

        def on_thread_error(failure: threading.ExceptHookArgs) -> None:
            if failure.exc_type is not BoardStopped:
                report(failure)

        self._bench.patches.set(threading, "excepthook", on_thread_error)
        return self

    def __exit__(self, *error: object) -> None:
        bench, self._bench = self._bench, None
        if bench is not None:
            # Threads that the program left behind end at their next wait.
            self._board.halt("the virtual panel is closed")
            bench.clock.release_threads()
            bench.close()

    def __repr__(self) -> str:
        return f"<VirtualPanel {self._panel.name} at {self.elapsed:.3f} s>"

    def _on_stop(self) -> NoReturn:
        if threading.current_thread() is not self._thread:
            raise BoardStopped(self._board.stop_reason())
        cause = self._board.wiring_error() or self._board.stop_reason()
        errors = [str(finding) for finding in self.findings() if finding.severity == "error"]
        raise BoardStopped("\n\n".join([str(cause), *errors]))

    def run(self, program: str | os.PathLike[str] | Callable[[], object], *arguments: str) -> None:
        """Runs a script, or calls a function, until it ends or the limit is reached, which is no failure."""
        __tracebackhide__ = True
        if self._bench is None:
            raise RuntimeError("the virtual panel is not open: use it in a `with` statement")
        if self._watchdog is None:
            self._watchdog = Watchdog(self._board, self._bench)
            self._watchdog.start()
        try:
            if callable(program):
                program(*arguments)
            else:
                run_program([os.fspath(program), *arguments])
        except BoardStopped:
            if self._board.stop_is_failure():
                raise
        except SystemExit as ending:
            if ending.code not in (None, 0):
                raise

    @property
    def elapsed(self) -> float:
        """Virtual seconds since the start."""
        return self._board.now() / NS_PER_SECOND

    def frame(self, *, flat: bool = False) -> Image.Image:
        """The glass, in RGB, once any running refresh has ended. `flat` makes its colours pure."""
        from PIL import Image

        return Image.frombytes("RGB", self._panel.size, self._panel.rgb(flat))

    def findings(self) -> list[Finding]:
        """The rules that were broken, in order of time."""
        return [_finding(**values) for values in self._panel.findings()]

    def refreshes(self) -> list[Refresh]:
        """Every refresh so far, a running one included."""
        return [Refresh(**values) for values in self._panel.refreshes()]

    def save_trace(self, path: str | os.PathLike[str]) -> None:
        """Writes the traffic as a text trace, which the `epdsim` command replays."""
        self._panel.save_trace(path)

    def assert_no_errors(self) -> None:
        """Fails, with every finding in full, if one is an error or the program's pins miss the panel."""
        __tracebackhide__ = True
        self._assert_none_is("error")

    def assert_no_warnings(self) -> None:
        """As `assert_no_errors`, but a warning fails too."""
        __tracebackhide__ = True
        self._assert_none_is("error", "warning")

    def assert_matches(self, golden: str | os.PathLike[str], *, tolerance: int = 0) -> None:
        """Fails unless the glass shows this PNG file. With `EPDSIM_UPDATE=1` set, it writes the file instead.

        Red, green and blue may each differ by `tolerance`, of 255.
        """
        __tracebackhide__ = True
        if not 0 <= tolerance <= 255:
            raise ValueError(f"the tolerance is from 0 to 255, and cannot be {tolerance}")
        if problem := self._board.wiring_error() or self._panel.golden_mismatch(golden, tolerance):
            raise AssertionError(problem)

    def _assert_none_is(self, *severities: str) -> None:
        __tracebackhide__ = True
        if problem := self._board.wiring_error():
            raise AssertionError(problem)
        findings = self.findings()
        if any(finding.severity in severities for finding in findings):
            raise AssertionError("\n\n".join([f"the {self._panel.name} saw a mistake", *map(str, findings)]))
