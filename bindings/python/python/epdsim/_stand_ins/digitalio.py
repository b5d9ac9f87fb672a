"""Stands in for CircuitPython's `digitalio`."""

from __future__ import annotations

from enum import Enum

from .microcontroller import Pin
from .wires import Line


class Direction(Enum):
    INPUT = 0
    OUTPUT = 1


class Pull(Enum):
    UP = 0
    DOWN = 1


class DriveMode(Enum):
    PUSH_PULL = 0
    OPEN_DRAIN = 1


class DigitalInOut:
    def __init__(self, pin: Pin) -> None:
        if not isinstance(pin, Pin):
            raise TypeError(f"expected a pin such as board.D22, not {pin!r}")
        self._line = Line(pin.id)
        self.drive_mode = DriveMode.PUSH_PULL
        self.switch_to_input()

    def __enter__(self) -> DigitalInOut:
        return self

    def __exit__(self, *error: object) -> None:
        self.deinit()

    def deinit(self) -> None:
        self._line.release()

    def switch_to_output(self, value: bool = False, drive_mode: DriveMode = DriveMode.PUSH_PULL) -> None:
        self.drive_mode = drive_mode
        self._line.make_output(bool(value))

    def switch_to_input(self, pull: Pull | None = None) -> None:
        self._pull = pull
        self._line.make_input(pull is Pull.UP)

    @property
    def direction(self) -> Direction:
        return Direction.OUTPUT if self._line.is_output else Direction.INPUT

    @direction.setter
    def direction(self, direction: Direction) -> None:
        if direction is Direction.OUTPUT:
            self.switch_to_output()
        elif direction is Direction.INPUT:
            self.switch_to_input()
        else:
            raise AttributeError("Not a Direction")

    @property
    def value(self) -> bool:
        return self._line.read()

    @value.setter
    def value(self, value: object) -> None:
        if not self._line.is_output:
            raise AttributeError("Not an output")
        self._line.write(bool(value))

    @property
    def pull(self) -> Pull | None:
        return self._pull

    @pull.setter
    def pull(self, pull: Pull | None) -> None:
        if self._line.is_output:
            raise AttributeError("Not an input")
        self.switch_to_input(pull)
