"""Stands in for `DEV_Config.so`, the ARM library through which some of Waveshare's drivers reach SPI."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

from .wires import Port, low_bytes, pi_select

# The library moves the pins itself. Its rate is our assumption.
_port = Port(hz=1_000_000, select=pi_select(0, 0))

FUNCTIONS: dict[str, Callable[..., Any]] = {
    "DEV_Module_Init": lambda: 0,
    "DEV_Module_Exit": lambda: 0,
    "DEV_SPI_SendData": lambda byte: len(_port.transfer(low_bytes([byte]))),
    "DEV_SPI_SendnData": lambda data: len(_port.transfer(low_bytes(data))),
    "DEV_SPI_ReadData": lambda: _port.transfer(b"\0")[0],
}
