"""What the stand-ins share: a pin, an SPI port and an I2C bus of the board."""

from __future__ import annotations

import errno
import struct
from collections.abc import Callable, Iterable
from typing import Any

from .. import _active
from .._native import Board

# The GPIO numbers of a Raspberry Pi's header.
PI_PINS = range(28)
# The pin that the SPI peripheral of a Raspberry Pi selects, by bus and device.
_PI_SELECTS = {(0, 0): 8, (0, 1): 7, (1, 0): 18, (1, 1): 17, (1, 2): 16}


class Line:
    """A pin. It remembers its set-up, and repeats it on the next test's board when it is first used there."""

    def __init__(self, number: int) -> None:
        self.number = number
        self.is_set_up = False
        self.is_output = False
        self.pull_up = False
        self.high = False
        self._on_edge: Callable[[bool], None] | None = None
        self._last_level = False
        self._board: Board | None = None

    @property
    def is_on_this_board(self) -> bool:
        return self._board is _active.board

    def attach(self) -> Board:
        board = _active.board
        if self._board is not board:
            self._board = board
            if self.is_output:
                board.write(self.number, self.high)
            if self.is_set_up:
                board.set_mode(self.number, self.is_output, self.pull_up)
            if self._on_edge is not None:
                _active.clock.watch(self._look)
                self._look()
        return board

    def make_output(self, high: bool | None) -> None:
        """With no level it starts at the one that was last written, or low."""
        board = self.attach()
        if high is not None:
            self.write(high)
        self.is_set_up = self.is_output = True
        board.set_mode(self.number, True, False)

    def make_input(self, pull_up: bool = False) -> None:
        board = self.attach()
        self.is_set_up, self.is_output, self.pull_up = True, False, pull_up
        board.set_mode(self.number, False, pull_up)
        self._last_level = board.level(self.number)

    def release(self) -> None:
        """Safe in a destructor, which may run when the board has stopped or gone."""
        self.watch(None)
        if self.is_output and self.is_on_this_board and _active.board.stop_reason() is None:
            self.make_input()
        self.is_set_up = self.is_output = False

    def write(self, high: bool) -> None:
        board = _active.board
        if self._board is not board:
            self.attach()
        self.high = high
        board.write(self.number, high)

    def read(self) -> bool:
        return self.attach().read(self.number)

    def watch(self, on_edge: Callable[[bool], None] | None) -> None:
        """Calls `on_edge` with each new level, on whichever thread moved the clock, like an interrupt."""
        if self._on_edge is not None and self.is_on_this_board:
            _active.clock.unwatch(self._look)
        self._on_edge = None
        if on_edge is not None:
            self._last_level = self.attach().level(self.number)
            self._on_edge = on_edge
            _active.clock.watch(self._look)

    def wait(self, seconds: float | None, done: Callable[[], object]) -> bool:
        """Waits for something that an edge of this pin brings about."""
        self.attach()
        return bool(done()) or _active.clock.wait(seconds, done, pin=self.number)

    def _look(self) -> None:
        level = _active.board.level(self.number)
        if level != self._last_level and self._on_edge is not None:
            self._last_level = level
            self._on_edge(level)


def pi_select(bus: int, device: int) -> int:
    if (bus, device) not in _PI_SELECTS:
        raise FileNotFoundError(errno.ENOENT, "No such file or directory", f"/dev/spidev{bus}.{device}")
    return _PI_SELECTS[bus, device]


def low_bytes(values: Iterable[Any]) -> bytes:
    """The low byte of each number, as C code takes it. Drivers rely on that when they send `~byte`."""
    if isinstance(values, bytes | bytearray | list | tuple):
        try:
            return bytes(values)
        except ValueError:
            pass
    return bytes([int(value) & 0xFF for value in values])


def byte_view(buffer: Any) -> memoryview:
    return memoryview(buffer).cast("B")


class Port:
    """The settings of an SPI peripheral."""

    def __init__(self, hz: int, select: int | None = None) -> None:
        self.hz = hz
        self.mode = 0
        self.lsb_first = False
        self.select = select

    def transfer(self, data: bytes) -> bytes:
        return _active.board.transfer(data, self.select, self.hz, self.mode, self.lsb_first)


INKY_EEPROM_ADDRESS = 0x50
_INKY_COLOURS = {"black": 1, "red": 2, "yellow": 3}
_INKY_PCB_VARIANT = 12


def inky_eeprom() -> bytes | None:
    """What Pimoroni's board for this panel holds in its EEPROM, if there is such a board.

    The variants are those of `DISPLAY_VARIANT` in the inky package.
    """
    panel = _active.board.panel()
    if not panel.chip.startswith("SSD"):
        return None
    if panel.size == (104, 212):
        size, variants = (212, 104), {"black": 4, "red": 1, "yellow": 5}
    elif panel.size == (122, 250):
        size, variants = (250, 122), {"black": 10, "red": 11, "yellow": 12}
    elif panel.size == (400, 300) and panel.chip == "SSD1683":
        size, variants = panel.size, {"black": 17, "red": 18, "yellow": 19}
    elif panel.size == (400, 300):
        size, variants = panel.size, {"black": 3, "red": 6, "yellow": 2}
    else:
        return None
    colour = panel.colour
    return struct.pack("<HHBBB22p", *size, _INKY_COLOURS[colour], _INKY_PCB_VARIANT, variants[colour], b"")


def no_answer(address: int) -> OSError:
    return OSError(
        errno.EIO, f"no I2C device answers at {address:#04x}: the virtual board has only the panel"
    )
