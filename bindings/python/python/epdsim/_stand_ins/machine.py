"""Stands in for MicroPython's `machine`. Constants have the values of the Raspberry Pi Pico's port."""

from __future__ import annotations

import re
from collections.abc import Callable, Sequence
from typing import Any, NoReturn

from .. import _active
from .._clock import NS_PER_SECOND, nanoseconds
from .._program import Restart
from . import utime
from .dialect import loosen_callers
from .framebuf import FrameBuffer
from .wires import Line, Port, byte_view, no_answer

PWRON_RESET, HARD_RESET, WDT_RESET, DEEPSLEEP_RESET, SOFT_RESET = 1, 2, 3, 4, 5

# A number for the LED that has only a name.
_LED = 200
_NUMBERED = re.compile(r"(?:GP|GPIO|D|IO)?(\d+)")


class _Chip:
    """What every object of the program shares, and what outlasts a reset."""

    def __init__(self) -> None:
        self.board = _active.board
        self.lines: dict[int, Line] = {}
        self.timers: set[Timer] = set()
        self.reset_cause = PWRON_RESET
        self.rtc_memory = b""


_chips: list[_Chip] = []


def _chip() -> _Chip:
    if not _chips or _chips[0].board is not _active.board:
        _chips[:] = [_Chip()]
    return _chips[0]


def _pin_number(name: object) -> int:
    if isinstance(name, Pin):
        return name._line.number
    if isinstance(name, int):
        return name
    if name in ("LED", "WL_GPIO0"):
        return _LED
    if number := _NUMBERED.fullmatch(str(name)):
        return int(number[1])
    raise ValueError(f"invalid pin {name!r}: the virtual board's pins have numbers")


class Pin:
    IN, OUT, OPEN_DRAIN, ALT = 0, 1, 2, 3
    PULL_UP, PULL_DOWN = 1, 2
    IRQ_FALLING, IRQ_RISING = 4, 8
    DRIVE_0, DRIVE_1, DRIVE_2, DRIVE_3 = range(4)

    def __init__(
        self, id: object, mode: int = -1, pull: int | None = -1, *, value: object = None, **more: object
    ):
        number = _pin_number(id)
        self._line = _chip().lines.setdefault(number, Line(number))
        self.init(mode, pull, value=value)

    def __repr__(self) -> str:
        return f"Pin(GPIO{self._line.number})"

    def init(self, mode: int = -1, pull: int | None = -1, *, value: object = None, **more: object) -> None:
        loosen_callers()
        if value is not None:
            self._line.write(bool(value))
        if mode in (Pin.OUT, Pin.OPEN_DRAIN):
            self._line.make_output(None)
        elif mode == Pin.IN or (pull != -1 and not self._line.is_output):
            self._line.make_input(pull == Pin.PULL_UP)

    def value(self, level: object = None) -> int | None:
        if level is None:
            return int(self._line.read())
        self._line.write(bool(level))
        return None

    __call__ = value

    def on(self) -> None:
        self._line.write(True)

    def off(self) -> None:
        self._line.write(False)

    high, low = on, off

    def toggle(self) -> None:
        self._line.write(not self._line.high)

    def irq(
        self,
        handler: Callable[[Pin], object] | None = None,
        trigger: int = IRQ_FALLING | IRQ_RISING,
        **more: object,
    ) -> None:
        def see(high: bool) -> None:
            if handler is not None and trigger & (Pin.IRQ_RISING if high else Pin.IRQ_FALLING):
                handler(self)

        self._line.watch(None if handler is None else see)


class Signal:
    def __init__(self, pin: object, *set_up: Any, invert: bool = False, **options: Any) -> None:
        self._pin = Pin(pin, *set_up, **options)
        self._invert = invert

    def value(self, level: object = None) -> int | None:
        if level is None:
            return int(bool(self._pin.value()) != self._invert)
        return self._pin.value(bool(level) != self._invert)

    __call__ = value

    def on(self) -> None:
        self.value(1)

    def off(self) -> None:
        self.value(0)


class SoftSPI:
    """Whichever pins it is given, it is the bus that the panel is on."""

    LSB, MSB = 0, 1
    MASTER = CONTROLLER = 0

    def __init__(self, baudrate: int = 500_000, **settings: Any) -> None:
        loosen_callers()
        self._port = Port(int(baudrate))
        self.init(**settings)

    def init(
        self,
        baudrate: int | None = None,
        *,
        polarity: int | None = None,
        phase: int | None = None,
        firstbit: int | None = None,
        **more: object,
    ) -> None:
        port = self._port
        if baudrate:
            port.hz = int(baudrate)
        if polarity is not None:
            port.mode = port.mode & 1 | 2 * bool(polarity)
        if phase is not None:
            port.mode = port.mode & 2 | bool(phase)
        if firstbit is not None:
            port.lsb_first = firstbit == self.LSB

    def deinit(self) -> None:
        pass

    def _exchange(self, buffer: Any) -> bytes:
        if isinstance(buffer, str):
            buffer = buffer.encode()
        elif isinstance(buffer, FrameBuffer):
            # Python calls this by itself only from 3.12 on.
            buffer = buffer.__buffer__(0)
        return self._port.transfer(bytes(memoryview(buffer)))

    def write(self, buffer: Any) -> None:
        self._exchange(buffer)

    def read(self, nbytes: int, write: int = 0) -> bytes:
        return self._exchange(bytes([write & 0xFF]) * nbytes)

    def readinto(self, buffer: Any, write: int = 0) -> None:
        view = byte_view(buffer)
        view[:] = self.read(len(view), write)

    def write_readinto(self, write_buf: Any, read_buf: Any) -> None:
        if len(write_buf) != len(read_buf):
            raise ValueError("buffers must be the same length")
        byte_view(read_buf)[:] = self._exchange(write_buf)


class SPI(SoftSPI):
    def __init__(self, id: object, baudrate: int = 1_000_000, **settings: Any) -> None:
        super().__init__(baudrate, **settings)


class Timer:
    ONE_SHOT, PERIODIC = 0, 1

    def __init__(self, id: int = -1, **settings: Any) -> None:
        if settings:
            self.init(**settings)

    def init(
        self,
        *,
        mode: int = PERIODIC,
        freq: float = -1,
        period: float = -1,
        callback: Callable[[Timer], object] | None = None,
        **more: object,
    ) -> None:
        self._mode = mode
        self._callback = callback
        self._period_ns = max(
            nanoseconds(1 / freq if freq > 0 else period / 1000), NS_PER_SECOND // 1_000_000
        )
        self._due = _active.board.now() + self._period_ns
        _chip().timers.add(self)
        _active.clock.set_timer(self._fire, self._due)

    def deinit(self) -> None:
        _chip().timers.discard(self)
        _active.clock.set_timer(self._fire, None)

    def _fire(self) -> None:
        due = self._due
        if self._callback is not None:
            self._callback(self)
        # A callback is never interrupted by itself, and may have stopped or restarted its timer.
        if self._mode == Timer.PERIODIC and self._due == due and self in _chip().timers:
            missed = (_active.board.now() - due) // self._period_ns
            self._due += (missed + 1) * self._period_ns
            _active.clock.set_timer(self._fire, self._due)


class RTC:
    def __init__(self, id: int = 0) -> None:
        pass

    def datetime(self, moment: Sequence[int] | None = None) -> tuple[int, ...] | None:
        if moment is None:
            year, month, day, hour, minute, second, weekday, _ = utime.localtime()
            return year, month, day, weekday, hour, minute, second, 0
        year, month, day, _, hour, minute, second = moment[:7]
        date_ns = utime.mktime((year, month, day, hour, minute, second)) * NS_PER_SECOND
        _active.clock.date_at_start_ns = date_ns - _active.board.now()
        return None

    def memory(self, data: bytes | str | None = None) -> bytes | None:
        if data is None:
            return _chip().rtc_memory
        _chip().rtc_memory = data.encode() if isinstance(data, str) else bytes(data)
        return None


class I2C:
    """A bus with nothing on it."""

    def __init__(self, *arguments: object, **settings: object) -> None:
        pass

    def scan(self) -> list[int]:
        return []

    def writeto(self, address: int, *arguments: object, **options: object) -> NoReturn:
        raise no_answer(address)

    readfrom = readfrom_into = readfrom_mem = readfrom_mem_into = writeto_mem = writevto = writeto


SoftI2C = I2C


class _Unwired:
    """A peripheral that reaches nothing. It takes any setting."""

    def __init__(self, *arguments: object, **settings: object) -> None:
        pass

    def init(self, *arguments: object, **settings: object) -> int:
        return 0

    deinit = init


class ADC(_Unwired):
    """It reads half of full scale."""

    CORE_TEMP = 4
    ATTN_0DB, ATTN_2_5DB, ATTN_6DB, ATTN_11DB = range(4)
    atten = width = _Unwired.init

    def read_u16(self) -> int:
        _active.board.sleep(0)
        return 0x8000

    def read(self) -> int:
        return self.read_u16() >> 4


class PWM(_Unwired):
    freq = duty = duty_u16 = duty_ns = _Unwired.init


class WDT(_Unwired):
    feed = _Unwired.init


def freq(hz: int | None = None) -> int | None:
    return 125_000_000 if hz is None else None


def unique_id() -> bytes:
    return b"epdsim\0\0"


def disable_irq() -> int:
    return 0


def enable_irq(state: int = 0) -> None:
    pass


def idle() -> None:
    _active.board.sleep(0)


def lightsleep(time_ms: int | None = None) -> None:
    _active.clock.wait(None if time_ms is None else time_ms / 1000)


def deepsleep(time_ms: int | None = None) -> NoReturn:
    _restart(DEEPSLEEP_RESET, time_ms or None)


def reset() -> NoReturn:
    _restart(HARD_RESET, 0)


def soft_reset() -> NoReturn:
    _restart(SOFT_RESET, 0)


def reset_cause() -> int:
    return _chip().reset_cause


def _restart(cause: int, asleep_ms: int | None) -> NoReturn:
    # Our assumption of the time from reset to the first line of the script.
    boot_ms = 100
    chip = _chip()
    for timer in list(chip.timers):
        timer.deinit()
    while chip.lines:
        chip.lines.popitem()[1].release()
    lightsleep(None if asleep_ms is None else asleep_ms + boot_ms)
    chip.reset_cause = cause
    raise Restart
