"""Stands in for CircuitPython's `busio` and `bitbangio`."""

from __future__ import annotations

from typing import Any

from .. import _active
from .wires import Port, low_bytes, no_answer


class _Bus:
    _is_locked = False

    def __enter__(self) -> Any:
        return self

    def __exit__(self, *error: object) -> None:
        self.deinit()

    def deinit(self) -> None:
        self._is_locked = False

    def try_lock(self) -> bool:
        if self._is_locked:
            # The caller spins until it has the lock.
            _active.board.sleep(0)
            return False
        self._is_locked = True
        return True

    def unlock(self) -> None:
        self._is_locked = False


class SPI(_Bus):
    def __init__(
        self, clock: object, MOSI: object = None, MISO: object = None, half_duplex: bool = False
    ) -> None:
        self._port = Port(hz=100_000)

    def configure(self, baudrate: int = 100_000, polarity: int = 0, phase: int = 0, bits: int = 8) -> None:
        self._port.hz = int(baudrate)
        self._port.mode = 2 * bool(polarity) + bool(phase)

    @property
    def frequency(self) -> int:
        return self._port.hz

    def write(self, buffer: Any, start: int = 0, end: int | None = None) -> None:
        self._port.transfer(low_bytes(buffer[start:end]))

    def readinto(self, buffer: Any, start: int = 0, end: int | None = None, write_value: int = 0) -> None:
        buffer[start:end] = self._port.transfer(bytes([write_value]) * len(buffer[start:end]))

    def write_readinto(
        self,
        buffer_out: Any,
        buffer_in: Any,
        out_start: int = 0,
        out_end: int | None = None,
        in_start: int = 0,
        in_end: int | None = None,
    ) -> None:
        sent = low_bytes(buffer_out[out_start:out_end])
        if len(sent) != len(buffer_in[in_start:in_end]):
            raise ValueError("buffer slices must be of equal length")
        buffer_in[in_start:in_end] = self._port.transfer(sent)


class I2C(_Bus):
    """A bus with nothing on it."""

    def __init__(self, scl: object, sda: object, frequency: int = 100_000, timeout: int = 255) -> None:
        pass

    def scan(self) -> list[int]:
        return []

    def writeto(self, address: int, *buffers: object, **options: object) -> None:
        raise no_answer(address)

    readfrom_into = writeto_then_readfrom = writeto


class UART:
    """Libraries name it in their type annotations."""

    def __init__(self, *pins: object, **options: object) -> None:
        raise NotImplementedError("the virtual board has no UART")
