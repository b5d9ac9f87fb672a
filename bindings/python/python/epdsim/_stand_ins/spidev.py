"""Stands in for spidev 3."""

from __future__ import annotations

import errno
import re
from collections.abc import Sequence
from typing import Any

from .wires import Port, low_bytes, pi_select

__version__ = "3.8"

# The kernel's default for one transfer.
_MAX_BYTES = 4096
# What the device tree of a Raspberry Pi allows, and so what a script gets if it sets no rate.
_DEFAULT_HZ = 125_000_000


class SpiDev:
    def __init__(self, bus: int = -1, client: int = -1) -> None:
        self._port = Port(_DEFAULT_HZ)
        self._select: int | None = None
        self._no_cs = False
        self.bits_per_word = 8
        self.cshigh = self.loop = self.threewire = self.read0 = self.mosi_idle_low = False
        if bus >= 0:
            self.open(bus, client)

    def __enter__(self) -> SpiDev:
        return self

    def __exit__(self, *error: object) -> None:
        self.close()

    def open(self, bus: int, device: int) -> None:
        self._select = pi_select(bus, device)
        self.no_cs = self._no_cs

    def open_path(self, path: str) -> None:
        numbers = re.fullmatch(r"/dev/spidev(\d+)\.(\d+)", str(path))
        if numbers is None:
            raise FileNotFoundError(errno.ENOENT, "No such file or directory", path)
        self.open(int(numbers[1]), int(numbers[2]))

    def close(self) -> None:
        self._select = None

    def fileno(self) -> int:
        return -1 if self._select is None else 3

    @property
    def max_speed_hz(self) -> int:
        return self._port.hz

    @max_speed_hz.setter
    def max_speed_hz(self, hz: int) -> None:
        self._check_open()
        if not isinstance(hz, int):
            raise TypeError("The max_speed_hz attribute must be an integer")
        if hz <= 0:
            raise OSError(errno.EINVAL, "Invalid argument")
        self._port.hz = hz

    @property
    def mode(self) -> int:
        return self._port.mode

    @mode.setter
    def mode(self, mode: int) -> None:
        self._check_open()
        if mode not in range(4):
            raise TypeError("The mode attribute must be an integer between 0 and 3.")
        self._port.mode = mode

    @property
    def lsbfirst(self) -> bool:
        return self._port.lsb_first

    @lsbfirst.setter
    def lsbfirst(self, lsb_first: bool) -> None:
        self._port.lsb_first = bool(lsb_first)

    @property
    def no_cs(self) -> bool:
        return self._no_cs

    @no_cs.setter
    def no_cs(self, no_cs: bool) -> None:
        self._no_cs = no_cs
        self._port.select = None if no_cs else self._select

    def writebytes(self, values: Sequence[int]) -> None:
        self._port.transfer(self._one_transfer(values))

    def writebytes2(self, values: Any) -> None:
        self._check_open()
        self._port.transfer(low_bytes(values))

    def readbytes(self, length: int) -> list[int]:
        self._check_open()
        return list(self._port.transfer(bytes(min(max(length, 1), _MAX_BYTES))))

    def xfer(
        self, values: Sequence[int], speed_hz: int = 0, delay_usecs: int = 0, bits_per_word: int = 0
    ) -> Any:
        reply = self._exchange(self._one_transfer(values), speed_hz)
        return tuple(reply) if isinstance(values, tuple) else list(reply)

    xfer2 = xfer

    def xfer3(
        self, values: Sequence[int], speed_hz: int = 0, delay_usecs: int = 0, bits_per_word: int = 0
    ) -> Any:
        self._check_open()
        return tuple(self._exchange(low_bytes(values), speed_hz))

    def _exchange(self, data: bytes, hz: int) -> bytes:
        usual_hz, self._port.hz = self._port.hz, hz or self._port.hz
        try:
            return self._port.transfer(data)
        finally:
            self._port.hz = usual_hz

    def _one_transfer(self, values: Sequence[int]) -> bytes:
        self._check_open()
        data = low_bytes(values)
        if not data:
            raise TypeError("Empty argument list.")
        if len(data) > _MAX_BYTES:
            raise OverflowError(f"Argument list size exceeds {_MAX_BYTES} bytes.")
        return data

    def _check_open(self) -> None:
        if self._select is None:
            raise OSError(errno.EBADF, "Bad file descriptor: the SPI device is not open")
