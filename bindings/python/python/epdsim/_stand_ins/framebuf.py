"""Stands in for MicroPython's `framebuf`. The tests compare it with the real one, pixel for pixel.

Drivers subclass `FrameBuffer` and give it attributes and methods of their own, such as `width` and `fill`. In
MicroPython those never affect drawing, so the drawing is done by a canvas that they cannot reach.
"""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

from . import shapes
from .canvas import GS2_HMSB, GS4_HMSB, GS8, MONO_HLSB, MONO_HMSB, MONO_VLSB, RGB565, Canvas
from .font import COLUMNS, FIRST, LAST

__all__ = ["GS2_HMSB", "GS4_HMSB", "GS8", "MONO_HLSB", "MONO_HMSB", "MONO_VLSB", "MVLSB", "RGB565"]
__all__ += ["FrameBuffer", "FrameBuffer1"]

MVLSB = MONO_VLSB
_GLYPH_WIDTH = 8


class FrameBuffer:
    def __init__(self, buffer: Any, width: int, height: int, format: int, stride: int | None = None) -> None:
        self.__canvas = Canvas(buffer, width, height, format, stride)

    def __buffer__(self, flags: int) -> memoryview:
        return self.__canvas.bytes

    def fill(self, c: int) -> None:
        self.__canvas.fill(0, 0, self.__canvas.width, self.__canvas.height, c)

    def fill_rect(self, x: int, y: int, w: int, h: int, c: int) -> None:
        self.__canvas.fill(x, y, w, h, c)

    def pixel(self, x: int, y: int, c: int | None = None) -> int | None:
        if c is not None:
            self.__canvas.plot(x, y, c)
        elif self.__canvas.holds(x, y):
            return self.__canvas.get(x, y)
        return None

    def hline(self, x: int, y: int, w: int, c: int) -> None:
        self.__canvas.fill(x, y, w, 1, c)

    def vline(self, x: int, y: int, h: int, c: int) -> None:
        self.__canvas.fill(x, y, 1, h, c)

    def rect(self, x: int, y: int, w: int, h: int, c: int, f: bool = False) -> None:
        sides = [(x, y, w, 1), (x, y + h - 1, w, 1), (x, y, 1, h), (x + w - 1, y, 1, h)]
        for area in [(x, y, w, h)] if f else sides:
            self.__canvas.fill(*area, c)

    def line(self, x1: int, y1: int, x2: int, y2: int, c: int) -> None:
        shapes.line(self.__canvas, (x1, y1), (x2, y2), c)

    def ellipse(self, x: int, y: int, xr: int, yr: int, c: int, f: bool = False, m: int = 0b1111) -> None:
        shapes.ellipse(self.__canvas, (x, y), xr, yr, c, is_filled=bool(f), quadrants=m)

    def poly(self, x: int, y: int, coords: Sequence[int], c: int, f: bool = False) -> None:
        corners = [(x + dx, y + dy) for dx, dy in zip(coords[::2], coords[1::2], strict=False)]
        if f:
            shapes.filled_polygon(self.__canvas, corners, (x, y), c)
        else:
            shapes.polygon(self.__canvas, corners, c)

    def text(self, s: str | bytes, x: int, y: int, c: int = 1) -> None:
        for code in (s.encode() if isinstance(s, str) else s).partition(b"\0")[0]:
            start = ((code if FIRST <= code <= LAST else LAST) - FIRST) * _GLYPH_WIDTH
            for column in COLUMNS[start : start + _GLYPH_WIDTH]:
                for row in range(column.bit_length()):
                    if column >> row & 1:
                        self.__canvas.plot(x, y + row, c)
                x += 1

    def scroll(self, xstep: int, ystep: int) -> None:
        canvas = self.__canvas

        def targets(size: int, step: int) -> range:
            """In the order that reads each pixel before it is overwritten."""
            return range(size + step) if step < 0 else range(size - 1, step - 1, -1)

        for y in targets(canvas.height, ystep):
            for x in targets(canvas.width, xstep):
                canvas.set(x, y, canvas.get(x - xstep, y - ystep))

    def blit(self, fbuf: Any, x: int, y: int, key: int = -1, palette: Any = None) -> None:
        canvas, source = self.__canvas, FrameBuffer.__canvas_of(fbuf)
        colours = None if palette is None else FrameBuffer.__canvas_of(palette)
        for row in range(max(y, 0), min(y + source.height, canvas.height)):
            for column in range(max(x, 0), min(x + source.width, canvas.width)):
                colour = source.get(column - x, row - y)
                if colours is not None:
                    colour = colours.get(colour, 0)
                if colour != key:
                    canvas.set(column, row, colour)

    @staticmethod
    def __canvas_of(source: Any) -> Canvas:
        return source.__canvas if isinstance(source, FrameBuffer) else Canvas(*source)


def FrameBuffer1(buffer: Any, width: int, height: int, stride: int | None = None) -> FrameBuffer:
    return FrameBuffer(buffer, width, height, MONO_VLSB, stride)
