"""Stands in for CircuitPython's `board`."""

from __future__ import annotations

from . import busio
from .microcontroller import Pin, pin_named

board_id = "RASPBERRY_PI_4B"

__all__ = ["I2C", "SPI"]
__all__ += ["CE0", "CE1", "MISO", "MOSI", "SCK", "SCL", "SCLK", "SDA"]  # noqa: F822
__all__ += [f"D{number}" for number in range(28)]


def __getattr__(name: str) -> Pin:
    return pin_named(name)


def SPI() -> busio.SPI:
    return busio.SPI(pin_named("SCK"), pin_named("MOSI"), pin_named("MISO"))


def I2C() -> busio.I2C:
    return busio.I2C(pin_named("SCL"), pin_named("SDA"))
