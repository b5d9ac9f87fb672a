"""Pixels in the caller's buffer, in each of the formats of `framebuf`."""

from __future__ import annotations

from typing import Any

from .wires import byte_view

MONO_VLSB, RGB565, GS4_HMSB, MONO_HLSB, MONO_HMSB, GS2_HMSB, GS8 = range(7)

_BITS = {MONO_VLSB: 1, MONO_HLSB: 1, MONO_HMSB: 1, GS2_HMSB: 2, GS4_HMSB: 4, GS8: 8, RGB565: 16}
# Whatever their names say, these have their first pixel in a byte's highest bits.
_HIGHEST_FIRST = (MONO_HLSB, GS4_HMSB)


class Canvas:
    def __init__(self, buffer: Any, width: int, height: int, format: int, stride: int | None = None) -> None:
        if format not in _BITS:
            raise ValueError("invalid format")
        stride = width if stride is None else stride
        if width < 1 or height < 1 or stride < width:
            raise ValueError("the width, height or stride is out of range")
        self.width = width
        self.height = height
        self._bits = _BITS[format]
        self._mask = (1 << self._bits) - 1
        self._is_vertical = format == MONO_VLSB
        self._is_highest_first = format in _HIGHEST_FIRST
        # A cell is a byte, or two for RGB565.
        self.bytes = self._cells = byte_view(buffer)
        if format == RGB565:
            self._cells = self._cells[: len(self._cells) // 2 * 2].cast("H")
        self._per_cell = 1 if self._is_vertical else max(8 // self._bits, 1)
        self._cells_in_row = -(-stride // self._per_cell)
        if self._place(width - 1, height - 1)[0] >= len(self._cells):
            raise ValueError("the buffer is too small")

    def _place(self, x: int, y: int) -> tuple[int, int]:
        """The cell of a pixel, and its shift within that."""
        if self._is_vertical:
            return y // 8 * self._cells_in_row + x, y % 8
        cell, slot = divmod(x, self._per_cell)
        if self._is_highest_first:
            slot = self._per_cell - 1 - slot
        return y * self._cells_in_row + cell, slot * self._bits

    def _value(self, colour: int) -> int:
        return int(colour != 0) if self._bits == 1 else colour & self._mask

    def holds(self, x: int, y: int) -> bool:
        return 0 <= x < self.width and 0 <= y < self.height

    def get(self, x: int, y: int) -> int:
        cell, shift = self._place(x, y)
        return self._cells[cell] >> shift & self._mask

    def set(self, x: int, y: int, colour: int) -> None:
        cell, shift = self._place(x, y)
        self._cells[cell] = self._cells[cell] & ~(self._mask << shift) | self._value(colour) << shift

    def plot(self, x: int, y: int, colour: int) -> None:
        if self.holds(x, y):
            self.set(x, y, colour)

    def fill(self, x: int, y: int, width: int, height: int, colour: int) -> None:
        rows = range(max(y, 0), min(y + height, self.height))
        columns = range(max(x, 0), min(x + width, self.width))
        if not rows or not columns:
            return
        # Every row has the same bits to change, so those are found once.
        masks: dict[int, int] = {}
        for column in columns:
            cell, shift = self._place(column, 0)
            masks[cell] = masks.get(cell, 0) | self._mask << shift
        value = self._value(colour)
        pattern = sum(
            value << slot * self._bits for slot in range(8 if self._is_vertical else self._per_cell)
        )
        cells = self._cells
        for row in rows:
            start, shift = self._place(0, row)
            for cell, mask in masks.items():
                bits = mask << shift if self._is_vertical else mask
                cells[start + cell] = cells[start + cell] & ~bits | pattern & bits
