"""Stands in for gpiod 2."""

from __future__ import annotations

import errno
import os
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from datetime import timedelta
from enum import Enum
from types import SimpleNamespace

from .. import _active
from . import gpiod_line as line
from .gpiod_line import Bias, Clock, Direction, Drive, Edge, Value
from .wires import PI_PINS, Line

__all__ = ["Chip", "EdgeEvent", "LineRequest", "LineSettings", "is_gpiochip_device", "line", "request_lines"]
__path__: list[str] = []
__version__ = api_version = "2.2"

# A Raspberry Pi 5 has had its header on either.
_CHIPS = ("/dev/gpiochip0", "/dev/gpiochip4")

_Id = int | str


@dataclass
class LineSettings:
    direction: Direction = Direction.AS_IS
    edge_detection: Edge = Edge.NONE
    bias: Bias = Bias.AS_IS
    drive: Drive = Drive.PUSH_PULL
    active_low: bool = False
    debounce_period: timedelta = timedelta()
    event_clock: Clock = Clock.MONOTONIC
    output_value: Value = Value.INACTIVE


_Config = Mapping[_Id | Iterable[_Id], LineSettings | None]


@dataclass(frozen=True)
class EdgeEvent:
    class Type(Enum):
        RISING_EDGE = 1
        FALLING_EDGE = 2

    event_type: Type
    timestamp_ns: int
    line_offset: int
    global_seqno: int
    line_seqno: int


def _offset(name: _Id) -> int:
    number = name.removeprefix("GPIO") if isinstance(name, str) else name
    if not str(number).isdecimal():
        raise FileNotFoundError(errno.ENOENT, f"no line is named {name!r}")
    if int(number) not in PI_PINS:
        raise ValueError(f"line offset out of range: {name!r}")
    return int(number)


class LineRequest:
    def __init__(self, config: _Config, output_values: Mapping[_Id, Value] | None) -> None:
        self.chip_name = "gpiochip0"
        self._lines: dict[int, Line] = {}
        self._settings: dict[int, LineSettings] = {}
        self._is_resetting = False
        self._events: list[EdgeEvent] = []
        self._pipe: tuple[int, int] | None = None
        self._event_counts: dict[int, int] = {}
        self._configure(config, {_offset(name): value for name, value in (output_values or {}).items()})

    def __enter__(self) -> LineRequest:
        return self

    def __exit__(self, *error: object) -> None:
        self.release()

    @property
    def offsets(self) -> list[int]:
        return list(self._lines)

    lines = offsets

    @property
    def num_lines(self) -> int:
        return len(self._lines)

    @property
    def fd(self) -> int:
        """Readable while there are events, for `select` and asyncio."""
        if self._pipe is None:
            self._pipe = os.pipe()
            if self._events:
                os.write(self._pipe[1], b"!")
        return self._pipe[0]

    def fileno(self) -> int:
        return self.fd

    def release(self) -> None:
        for end in self._pipe or ():
            os.close(end)
        self._pipe = None
        while self._lines:
            self._lines.popitem()[1].release()

    def reconfigure_lines(self, config: _Config) -> None:
        self._configure(config, {})

    def set_value(self, line: _Id, value: Value) -> None:
        wire = self._line(line)
        if not wire.is_output:
            raise PermissionError(errno.EPERM, f"line {line} is not an output")
        # Our assumption: the fall of BUSY as a reset ends deep sleep leaves no event. One would end
        # every later wait of the inky package too soon, and its owners report no such thing.
        self._is_resetting = wire.attach().is_reset_pin(wire.number)
        try:
            wire.write((value is Value.ACTIVE) != self._settings[wire.number].active_low)
        finally:
            self._is_resetting = False

    def set_values(self, values: Mapping[_Id, Value]) -> None:
        for name, value in values.items():
            self.set_value(name, value)

    def get_value(self, line: _Id) -> Value:
        wire = self._line(line)
        return Value(int(wire.read() != self._settings[wire.number].active_low))

    def get_values(self, lines: Iterable[_Id] | None = None) -> list[Value]:
        return [self.get_value(name) for name in (self._lines if lines is None else lines)]

    def wait_edge_events(self, timeout: timedelta | float | None = None) -> bool:
        seconds = timeout.total_seconds() if isinstance(timeout, timedelta) else timeout
        watched = [pin for pin in self._lines if self._settings[pin].edge_detection is not Edge.NONE]
        if not watched:
            return _active.clock.wait(seconds)
        return self._lines[watched[0]].wait(seconds, lambda: self._events)

    def read_edge_events(self, max_events: int | None = None) -> list[EdgeEvent]:
        self.wait_edge_events()
        events = self._events[:max_events]
        del self._events[:max_events]
        if self._pipe is not None and not self._events:
            os.read(self._pipe[0], 1)
        return events

    def _line(self, name: _Id) -> Line:
        wire = self._lines.get(name if isinstance(name, int) else _offset(name))
        if wire is None:
            raise ValueError(f"line {name!r} is not part of this request")
        return wire

    def _configure(self, config: _Config, output_values: Mapping[int, Value]) -> None:
        for names, given in config.items():
            settings = given or LineSettings()
            for offset in map(_offset, [names] if isinstance(names, int | str) else names):
                self._set_up(offset, settings, output_values.get(offset, settings.output_value))

    def _set_up(self, offset: int, settings: LineSettings, value: Value) -> None:
        wire = self._lines.setdefault(offset, Line(offset))
        self._settings[offset] = settings
        if settings.direction is Direction.OUTPUT:
            wire.make_output((value is Value.ACTIVE) != settings.active_low)
        elif settings.direction is Direction.INPUT or not wire.is_set_up:
            wire.make_input(settings.bias is Bias.PULL_UP)
        is_watched = settings.edge_detection is not Edge.NONE
        wire.watch((lambda high: self._see_edge(offset, high)) if is_watched else None)

    def _see_edge(self, offset: int, high: bool) -> None:
        settings = self._settings[offset]
        rises = high != settings.active_low
        is_wanted = settings.edge_detection in (Edge.BOTH, Edge.RISING if rises else Edge.FALLING)
        if self._is_resetting or not is_wanted:
            return
        if self._pipe is not None and not self._events:
            os.write(self._pipe[1], b"!")
        now = _active.board.now()
        kind = EdgeEvent.Type.RISING_EDGE if rises else EdgeEvent.Type.FALLING_EDGE
        self._event_counts[offset] = self._event_counts.get(offset, 0) + 1
        self._events.append(
            EdgeEvent(kind, now, offset, sum(self._event_counts.values()), self._event_counts[offset])
        )


class Chip:
    def __init__(self, path: str | os.PathLike[str]) -> None:
        if not is_gpiochip_device(path):
            raise FileNotFoundError(errno.ENOENT, "No such file or directory", os.fspath(path))
        self.path = os.fspath(path)

    def __enter__(self) -> Chip:
        return self

    def __exit__(self, *error: object) -> None:
        self.close()

    def close(self) -> None:
        pass

    def get_info(self) -> SimpleNamespace:
        return SimpleNamespace(name="gpiochip0", label="pinctrl-bcm2711", num_lines=len(PI_PINS))

    def line_offset_from_id(self, id: _Id) -> int:
        return _offset(id)

    def get_line_info(self, line: _Id) -> SimpleNamespace:
        offset = _offset(line)
        return SimpleNamespace(
            offset=offset, name=f"GPIO{offset}", used=False, consumer=None, **vars(LineSettings())
        )

    def request_lines(
        self,
        config: _Config,
        consumer: str | None = None,
        event_buffer_size: int | None = None,
        output_values: Mapping[_Id, Value] | None = None,
    ) -> LineRequest:
        return LineRequest(config, output_values)


def is_gpiochip_device(path: str | os.PathLike[str]) -> bool:
    return os.fspath(path).replace("\\", "/") in _CHIPS


def request_lines(
    path: str,
    config: _Config,
    consumer: str | None = None,
    event_buffer_size: int | None = None,
    output_values: Mapping[_Id, Value] | None = None,
) -> LineRequest:
    return Chip(path).request_lines(config, consumer, event_buffer_size, output_values)
