"""Which lines of the program a call to the board came from: the user's own, and the driver's."""

from __future__ import annotations

import os
import re
import sys
from collections.abc import Iterable, Iterator
from types import FrameType
from typing import NamedTuple

Line = tuple[str, int]
Lines = tuple[Line, Line | None]

_OWN_FOLDER = os.path.dirname(__file__) + os.sep
_STANDARD_LIBRARY = os.path.dirname(os.__file__) + os.sep
_INSTALLED = re.compile(r"[\\/](?:site|dist)-packages[\\/]([^\\/]+)")
# Packages that stand between a driver and its pins, or round the whole program.
_NEVER_AT_FAULT = {"gpiozero", "gpiodevice", "adafruit_bus_device", "_pytest", "pytest", "pluggy"}
# Every command passes through a function such as `send_command`, so the line that tells is its caller's.
_PLUMBING = re.compile(
    r"(?:_|\d|spi|epd|gpio|pin|digital|hw|send|write|read|transfer|xfer|tx|wr"
    r"|command|cmd|data|bytes?|register|reg|buffer|buf|bulk|block|raw|shift|out)+",
    re.IGNORECASE,
)


class _File(NamedTuple):
    name: str
    is_installed: bool


class Locator:
    def __init__(self) -> None:
        self._folder = os.getcwd() + os.sep
        self._files: dict[str, _File | None] = {}
        self._plumbing: dict[str, bool] = {}

    def caller(self) -> Lines | None:
        return self.lines(stack(sys._getframe(1)))

    def lines(self, frames: Iterable[tuple[FrameType, int]], skip_plumbing: bool = True) -> Lines | None:
        """Chooses among frames, which are given innermost first."""
        inner: Line | None = None
        last: Line | None = None
        for frame, number in frames:
            file = self._file(frame.f_code.co_filename)
            if file is None:
                continue
            last = (file.name, number or 1)
            is_main = frame.f_globals.get("__name__") == "__main__"
            if inner is None:
                if skip_plumbing and self._is_plumbing(frame.f_code.co_name):
                    continue
                if is_main:
                    return last, None
                inner = last
            elif is_main or (not file.is_installed and file.name != inner[0]):
                return last, inner
        only = inner or last
        return None if only is None else (only, None)

    def is_users(self, path: str) -> bool:
        file = self._file(path)
        return file is not None and not file.is_installed

    def _is_plumbing(self, function: str) -> bool:
        if function not in self._plumbing:
            self._plumbing[function] = _PLUMBING.fullmatch(function) is not None
        return self._plumbing[function]

    def _file(self, path: str) -> _File | None:
        if path not in self._files:
            self._files[path] = self._describe(path)
        return self._files[path]

    def _describe(self, path: str) -> _File | None:
        if path.startswith(("<", _OWN_FOLDER)):
            return None
        package = _INSTALLED.search(path)
        if package[1] in _NEVER_AT_FAULT if package else path.startswith(_STANDARD_LIBRARY):
            return None
        name = os.path.normpath(os.path.join(self._folder, path)).removeprefix(self._folder)
        return _File(printable(name), is_installed=package is not None)


def stack(frame: FrameType | None) -> Iterator[tuple[FrameType, int]]:
    """A frame and its callers, as far as the runner."""
    while frame is not None and frame.f_globals.get("__name__") != "epdsim._program":
        yield frame, frame.f_lineno
        frame = frame.f_back


def printable(text: str) -> str:
    """Text that is valid Unicode, which a file name or an exception's message need not be."""
    return text.encode(errors="backslashreplace").decode()
