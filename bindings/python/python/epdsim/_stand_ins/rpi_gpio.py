"""Stands in for RPi.GPIO 0.7."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from typing import Any

from .. import _active
from .._raspberry_pi import REVISION
from .wires import PI_PINS, Line

VERSION = "0.7.1"
RPI_REVISION = 3
RPI_INFO = {
    "P1_REVISION": RPI_REVISION,
    "REVISION": f"{REVISION:x}",
    "TYPE": "Pi 4 Model B",
    "MANUFACTURER": "Sony UK",
    "PROCESSOR": "BCM2711",
    "RAM": "4G",
}
LOW, HIGH = 0, 1
OUT, IN = 0, 1
UNKNOWN, BOARD, BCM = -1, 10, 11
PUD_OFF, PUD_DOWN, PUD_UP = 20, 21, 22
RISING, FALLING, BOTH = 31, 32, 33
SERIAL, SPI, I2C, HARD_PWM = 40, 41, 42, 43

# The position on the header of GPIO 0, 1, 2 and so on.
_POSITIONS = (
    27,
    28,
    3,
    5,
    7,
    29,
    31,
    26,
    24,
    21,
    19,
    23,
    32,
    33,
    8,
    10,
    36,
    11,
    12,
    35,
    38,
    40,
    15,
    16,
    18,
    22,
    37,
    13,
)

_Channels = int | Sequence[int]


class _Edges:
    """The edges of one kind on a pin."""

    def __init__(self, channel: int, edge: int) -> None:
        if edge not in (RISING, FALLING, BOTH):
            raise ValueError("The edge must be set to RISING, FALLING or BOTH")
        self._channel = channel
        self._edge = edge
        self.callbacks: list[Callable[[int], object]] = []
        self.is_detected = False

    def see(self, high: bool) -> None:
        if self._edge in (BOTH, RISING if high else FALLING):
            self.is_detected = True
            for callback in self.callbacks:
                callback(self._channel)


class _Numbering:
    mode: int | None = None
    # Each test may choose afresh.
    chosen_on: object = None


_lines: dict[int, Line] = {}
_detecting: dict[int, _Edges] = {}


def _gpio(channel: int) -> int:
    if _Numbering.mode is None:
        raise RuntimeError(
            "Please set pin numbering mode using GPIO.setmode(GPIO.BOARD) or GPIO.setmode(GPIO.BCM)"
        )
    if channel not in (PI_PINS if _Numbering.mode == BCM else _POSITIONS):
        raise ValueError(f"The channel sent is invalid on a Raspberry Pi: {channel!r}")
    return channel if _Numbering.mode == BCM else _POSITIONS.index(channel)


def _each(channels: _Channels) -> Sequence[int]:
    return channels if isinstance(channels, Sequence) else (channels,)


def _input_line(channel: int) -> Line:
    line = _lines.get(_gpio(channel))
    if line is None or line.is_output:
        raise RuntimeError("You must setup() the GPIO channel as an input first")
    return line


def setwarnings(state: bool) -> None:
    pass


def setmode(mode: int) -> None:
    if mode not in (BOARD, BCM):
        raise ValueError("An invalid mode was passed to setmode()")
    if _Numbering.mode not in (None, mode) and _Numbering.chosen_on is _active.board:
        raise ValueError("A different mode has already been set!")
    _Numbering.mode, _Numbering.chosen_on = mode, _active.board


def getmode() -> int | None:
    return _Numbering.mode


def setup(channel: _Channels, direction: int, pull_up_down: int = PUD_OFF, initial: int = -1) -> None:
    if direction not in (IN, OUT):
        raise ValueError("An invalid direction was passed to setup()")
    for gpio in map(_gpio, _each(channel)):
        if gpio not in _lines or not _lines[gpio].is_on_this_board:
            _lines[gpio] = Line(gpio)
            _detecting.pop(gpio, None)
        if direction == OUT:
            _lines[gpio].make_output(None if initial == -1 else bool(initial))
        else:
            _lines[gpio].make_input(pull_up_down == PUD_UP)


def gpio_function(channel: int) -> int:
    line = _lines.get(_gpio(channel))
    return OUT if line is not None and line.is_output else IN


def output(channel: _Channels, value: Any) -> None:
    if not isinstance(channel, int):
        channels = list(channel)
        values = value if isinstance(value, Sequence) else [value] * len(channels)
        if len(values) != len(channels):
            raise RuntimeError("Number of channels != number of values")
        for one, its_value in zip(channels, values, strict=True):
            output(one, its_value)
        return
    line = _lines.get(_gpio(channel))
    if line is None or not line.is_output:
        raise RuntimeError("The GPIO channel has not been set up as an OUTPUT")
    line.write(bool(value))


def input(channel: int) -> int:
    line = _lines.get(_gpio(channel))
    if line is None:
        raise RuntimeError("You must setup() the GPIO channel first")
    return int(line.read())


def wait_for_edge(channel: int, edge: int, bouncetime: int = 0, timeout: int | None = -1) -> int | None:
    line, edges = _input_line(channel), _Edges(channel, edge)
    if line.number in _detecting:
        raise RuntimeError("Conflicting edge detection events already exist for this GPIO channel")
    line.watch(edges.see)
    try:
        seconds = None if timeout is None or timeout < 0 else timeout / 1000
        return channel if line.wait(seconds, lambda: edges.is_detected) else None
    finally:
        line.watch(None)


def add_event_detect(
    channel: int, edge: int, callback: Callable[[int], object] | None = None, bouncetime: int = 0
) -> None:
    line, edges = _input_line(channel), _Edges(channel, edge)
    if line.number in _detecting:
        raise RuntimeError("Conflicting edge detection already enabled for this GPIO channel")
    if callback is not None:
        edges.callbacks.append(callback)
    _detecting[line.number] = edges
    line.watch(edges.see)


def add_event_callback(channel: int, callback: Callable[[int], object]) -> None:
    if _gpio(channel) not in _detecting:
        raise RuntimeError("Add event detection using add_event_detect first before adding a callback")
    _detecting[_gpio(channel)].callbacks.append(callback)


def remove_event_detect(channel: int) -> None:
    if _detecting.pop(_gpio(channel), None):
        _lines[_gpio(channel)].watch(None)


def event_detected(channel: int) -> bool:
    edges = _detecting.get(_gpio(channel))
    if edges is None:
        return False
    # The look takes time, so that a loop round it ends.
    _lines[_gpio(channel)].read()
    was_detected, edges.is_detected = edges.is_detected, False
    return was_detected


def cleanup(channel: _Channels | None = None) -> None:
    if _Numbering.mode is None:
        return
    for gpio in list(_lines) if channel is None else map(_gpio, _each(channel)):
        _detecting.pop(gpio, None)
        if gpio in _lines:
            _lines.pop(gpio).release()
    if channel is None:
        _Numbering.mode = None


class PWM:
    """It could only dim a light or sound a buzzer, and the board has neither."""

    def __init__(self, channel: int, frequency: float) -> None:
        _gpio(channel)

    def start(self, dutycycle: float) -> None:
        pass

    def stop(self) -> None:
        pass

    def ChangeDutyCycle(self, dutycycle: float) -> None:
        pass

    def ChangeFrequency(self, frequency: float) -> None:
        pass
