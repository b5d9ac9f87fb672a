"""Stands in for smbus2. The only device on the bus is the EEPROM that names a Pimoroni Inky board."""

from __future__ import annotations

from collections.abc import Sequence

from .wires import INKY_EEPROM_ADDRESS, inky_eeprom, no_answer

_ERASED = b"\xff"


class SMBus:
    def __init__(self, bus: int | str | None = None, force: bool = False) -> None:
        self._pointer = 0

    def __enter__(self) -> SMBus:
        return self

    def __exit__(self, *error: object) -> None:
        self.close()

    def open(self, bus: int | str) -> None:
        pass

    def close(self) -> None:
        pass

    def _memory(self, address: int) -> bytes:
        memory = inky_eeprom() if address == INKY_EEPROM_ADDRESS else None
        if memory is None:
            raise no_answer(address)
        return memory

    def write_i2c_block_data(
        self, i2c_addr: int, register: int, data: Sequence[int], force: object = None
    ) -> None:
        """The first two bytes are an address. The EEPROM is write-protected."""
        self._memory(i2c_addr)
        self._pointer = register << 8 | data[0] if data else 0

    def read_i2c_block_data(
        self, i2c_addr: int, register: int, length: int = 32, force: object = None
    ) -> list[int]:
        start, self._pointer = self._pointer, self._pointer + length
        return list(self._memory(i2c_addr)[start : start + length].ljust(length, _ERASED))

    def write_quick(self, i2c_addr: int, force: object = None) -> None:
        self._memory(i2c_addr)

    def write_byte(self, i2c_addr: int, value: int, force: object = None) -> None:
        self.write_i2c_block_data(i2c_addr, value, [])

    def write_byte_data(self, i2c_addr: int, register: int, value: int, force: object = None) -> None:
        self.write_i2c_block_data(i2c_addr, register, [value])

    def write_word_data(self, i2c_addr: int, register: int, value: int, force: object = None) -> None:
        self.write_i2c_block_data(i2c_addr, register, [value & 0xFF])

    def read_byte(self, i2c_addr: int, force: object = None) -> int:
        return self.read_i2c_block_data(i2c_addr, 0, 1)[0]

    def read_byte_data(self, i2c_addr: int, register: int, force: object = None) -> int:
        return self.read_byte(i2c_addr)

    def read_word_data(self, i2c_addr: int, register: int, force: object = None) -> int:
        return int.from_bytes(self.read_i2c_block_data(i2c_addr, register, 2), "little")
