"""Stands in for CircuitPython's `microcontroller`."""

from __future__ import annotations

import re
from dataclasses import dataclass
from types import SimpleNamespace

from .. import _active

# The names are those of a Raspberry Pi under Blinka. Other boards count theirs as GP5 or IO5.
_NAMED = {
    "SDA": 2,
    "SCL": 3,
    "CE1": 7,
    "CE0": 8,
    "MISO": 9,
    "MOSI": 10,
    "SCK": 11,
    "SCLK": 11,
    "TX": 14,
    "RX": 15,
}
_NAMED |= {"TXD": 14, "RXD": 15, "MISO_1": 19, "MOSI_1": 20, "SCK_1": 21, "SCLK_1": 21, "LED": 200}
_NUMBERED = re.compile(r"(?:D|GP|GPIO|IO)([0-4]?[0-9])")


@dataclass(frozen=True)
class Pin:
    id: int


def pin_named(name: str) -> Pin:
    if number := _NUMBERED.fullmatch(name):
        return Pin(int(number[1]))
    if name not in _NAMED:
        raise AttributeError(f"the virtual board has no pin {name}: it has D0 to D49, {', '.join(_NAMED)}")
    return Pin(_NAMED[name])


class _Pins:
    def __getattr__(self, name: str) -> Pin:
        return pin_named(name)


pin = _Pins()
cpu = SimpleNamespace(frequency=125_000_000, temperature=25.0, voltage=3.3)


def delay_us(delay: int) -> None:
    _active.clock.sleep(delay / 1e6)
