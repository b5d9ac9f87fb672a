"""Stands in for the pins and SPI of lgpio."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

from .. import _active
from .wires import PI_PINS, Line, Port, low_bytes, pi_select

LOW, HIGH = 0, 1
OFF, ON = 0, 1
RISING_EDGE, FALLING_EDGE, BOTH_EDGES = 1, 2, 3
SET_ACTIVE_LOW, SET_OPEN_DRAIN, SET_OPEN_SOURCE = 4, 8, 16
SET_PULL_UP, SET_PULL_DOWN, SET_PULL_NONE = 32, 64, 128

# The bit of `gpio_get_mode` that marks an output.
_IS_OUTPUT = 2


class error(Exception):
    pass


_lines: dict[int, Line] = {}
_flags: dict[int, int] = {}
_ports: dict[int, Port] = {}


def _claim(gpio: int, flags: int) -> Line:
    if gpio not in PI_PINS:
        raise error(f"bad GPIO number: {gpio!r}")
    _flags[gpio] = flags
    if gpio not in _lines or not _lines[gpio].is_on_this_board:
        _lines[gpio] = Line(gpio)
    return _lines[gpio]


def _is_inverted(gpio: int) -> bool:
    return bool(_flags[gpio] & SET_ACTIVE_LOW)


def gpiochip_open(gpiochip: int) -> int:
    return 0


def gpiochip_close(handle: int) -> int:
    for gpio in list(_lines):
        gpio_free(handle, gpio)
    return 0


def gpio_claim_output(handle: int, gpio: int, level: int = 0, lFlags: int = 0) -> int:
    _claim(gpio, lFlags).make_output(bool(level) != _is_inverted(gpio))
    return 0


def gpio_claim_input(handle: int, gpio: int, lFlags: int = 0) -> int:
    _claim(gpio, lFlags).make_input(bool(lFlags & SET_PULL_UP))
    return 0


def gpio_claim_alert(
    handle: int, gpio: int, eFlags: int, lFlags: int = 0, notify_handle: object = None
) -> int:
    return gpio_claim_input(handle, gpio, lFlags)


def gpio_free(handle: int, gpio: int) -> int:
    if gpio in _lines:
        _lines.pop(gpio).release()
    return 0


def gpio_get_mode(handle: int, gpio: int) -> int:
    return _flags[gpio] | _IS_OUTPUT * _lines[gpio].is_output if gpio in _lines else 0


def gpio_set_debounce_micros(handle: int, gpio: int, debounce_micros: int) -> int:
    return 0


def tx_pwm(handle: int, gpio: int, *settings: object, **named: object) -> int:
    """It could only dim a light or sound a buzzer, and the board has neither."""
    return 0


def gpio_write(handle: int, gpio: int, level: int) -> int:
    if gpio not in _lines or not _lines[gpio].is_output:
        return gpio_claim_output(handle, gpio, level)
    _lines[gpio].write(bool(level) != _is_inverted(gpio))
    return 0


def gpio_read(handle: int, gpio: int) -> int:
    if gpio not in _lines:
        gpio_claim_input(handle, gpio)
    return int(_lines[gpio].read() != _is_inverted(gpio))


class callback:
    def __init__(
        self, handle: int, gpio: int, edge: int = RISING_EDGE, func: Callable[..., object] | None = None
    ):
        self._line = _lines.get(gpio) or _claim(gpio, 0)
        self._count = 0

        def see(high: bool) -> None:
            level = high != _is_inverted(gpio)
            if edge & (RISING_EDGE if level else FALLING_EDGE):
                self._count += 1
                if func is not None:
                    func(handle, gpio, int(level), _active.board.now())

        self._line.watch(see)

    def cancel(self) -> None:
        self._line.watch(None)

    def tally(self) -> int:
        self._line.read()
        return self._count

    def reset_tally(self) -> None:
        self._count = 0


def spi_open(spi_device: int, spi_channel: int, baud: int, spi_flags: int = 0) -> int:
    port = Port(int(baud), pi_select(spi_device, spi_channel))
    port.mode = spi_flags & 3
    handle = max(_ports, default=0) + 1
    _ports[handle] = port
    return handle


def spi_close(handle: int) -> int:
    _ports.pop(handle, None)
    return 0


def spi_xfer(handle: int, data: Any) -> tuple[int, bytearray]:
    if handle not in _ports:
        raise error("unknown handle")
    reply = _ports[handle].transfer(data.encode("latin-1") if isinstance(data, str) else low_bytes(data))
    return len(reply), bytearray(reply)


def spi_write(handle: int, data: Any) -> int:
    return spi_xfer(handle, data)[0]


def spi_read(handle: int, count: int) -> tuple[int, bytearray]:
    return spi_xfer(handle, bytes(count))
