"""The pin factory through which the real gpiozero reaches the board."""

from __future__ import annotations

import threading
from collections import defaultdict
from typing import Any

from gpiozero.exc import PinFixedPull, PinInvalidFunction, PinSetInput
from gpiozero.pins.local import LocalPiFactory
from gpiozero.pins.pi import PiPin

from .. import _active
from .._clock import NS_PER_SECOND
from .._raspberry_pi import REVISION
from .._virtual_time import is_virtual
from .wires import Line


class Factory(LocalPiFactory):
    """Its parent gives SPI devices, by way of spidev."""

    def __init__(self, *arguments: object, **options: object) -> None:
        super().__init__()
        # The parent shares these among all factories, but each test has a board of its own.
        self.pins: dict[object, Pin] = {}
        self._reservations: dict[object, list[object]] = defaultdict(list)
        self.pin_class = Pin

    def _get_revision(self) -> int:
        return REVISION

    @staticmethod
    def ticks() -> float:
        return _active.board.now() / NS_PER_SECOND


# A script may ask for one of gpiozero's own factories by name.
LGPIOFactory = NativeFactory = PiGPIOFactory = RPiGPIOFactory = Factory


class _PinEvent(threading.Event):
    """Tells the board which pin is waited for, so that it can say why a wait cannot end."""

    def __init__(self, line: Line) -> None:
        super().__init__()
        self._line = line

    def wait(self, timeout: float | None = None) -> bool:
        if not is_virtual():
            return super().wait(timeout)
        # The look takes time, so that a loop of waits ends even if each is over at once.
        self._line.read()
        return self._line.wait(timeout, self.is_set)


class Pin(PiPin):
    def __init__(self, factory: Factory, info: Any) -> None:
        super().__init__(factory, info)
        self._line = Line(self._number)
        self._pull: str = info.pull or "floating"
        self._bounce: float | None = None
        self._edges = "both"
        self._frequency: float | None = None
        self._duty = 0.0

    def close(self) -> None:
        self.when_changed = None
        self._line.release()

    def output_with_state(self, state: float) -> None:
        self._line.make_output(bool(state))

    def _get_function(self) -> str:
        return "output" if self._line.is_output else "input"

    def _set_function(self, function: str) -> None:
        if function == "output":
            self._line.make_output(None)
        elif function == "input":
            self._line.make_input(self._pull == "up")
        else:
            raise PinInvalidFunction(f"invalid function {function!r} for pin {self!r}")

    def _get_state(self) -> float:
        return self._line.read() if self._frequency is None else self._duty

    def _set_state(self, state: float) -> None:
        if not self._line.is_output:
            raise PinSetInput(f"cannot set state of pin {self!r}")
        self._duty = state
        self._line.write(bool(state))

    def _get_pull(self) -> str:
        return self._pull

    def _set_pull(self, pull: str) -> None:
        if self._line.is_output or (self.info.pull and pull != self.info.pull):
            raise PinFixedPull(f"cannot set the pull of pin {self!r}")
        self._pull = pull
        self._line.make_input(pull == "up")

    def _get_frequency(self) -> float | None:
        return self._frequency

    def _set_frequency(self, frequency: float | None) -> None:
        self._frequency = frequency

    def _get_bounce(self) -> float | None:
        return self._bounce

    def _set_bounce(self, bounce: float | None) -> None:
        self._bounce = bounce

    def _get_edges(self) -> str:
        return self._edges

    def _set_edges(self, edges: str) -> None:
        self._edges = edges

    def _enable_event_detect(self) -> None:
        device = getattr(self._when_changed(), "__self__", None)
        if device is not None and getattr(device, "_last_active", False) is None:
            device._active_event = _PinEvent(self._line)
            device._inactive_event = _PinEvent(self._line)
        self._line.watch(self._see_edge)

    def _disable_event_detect(self) -> None:
        self._line.watch(None)

    def _see_edge(self, high: bool) -> None:
        if self._edges in ("both", "rising" if high else "falling"):
            self._call_when_changed(self.factory.ticks(), high)
