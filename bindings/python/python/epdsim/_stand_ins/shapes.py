"""Lines, ellipses and polygons that round as those of MicroPython's `framebuf` do."""

from __future__ import annotations

from collections.abc import Iterator

from .canvas import Canvas

Point = tuple[int, int]

# The signs of x and y in each quadrant, in the order of the bits of the mask.
_QUADRANTS = ((1, -1), (-1, -1), (-1, 1), (1, 1))


def line(canvas: Canvas, start: Point, end: Point, colour: int) -> None:
    """Bresenham's line. A tie moves towards the end."""
    across, down = end[0] - start[0], end[1] - start[1]
    steps = max(abs(across), abs(down), 1)

    def moved(distance: int, step: int) -> int:
        rounded = (2 * abs(distance) * step + steps) // (2 * steps)
        return rounded if distance > 0 else -rounded

    for step in range(steps + 1):
        canvas.plot(start[0] + moved(across, step), start[1] + moved(down, step), colour)


def _steep_arc(radius: int, other_radius: int) -> Iterator[Point]:
    """The arc from `(radius, 0)` to where its slope is 45 degrees, by John Kennedy's method."""

    def error(x: int, y: int) -> int:
        return (other_radius * x) ** 2 + (radius * y) ** 2 - (radius * other_radius) ** 2

    x, y = radius, 0
    while other_radius**2 * x >= radius**2 * y:
        yield x, y
        y += 1
        if error(x, y) + error(x - 1, y) > 0:
            x -= 1


def ellipse(
    canvas: Canvas,
    centre: Point,
    x_radius: int,
    y_radius: int,
    colour: int,
    *,
    is_filled: bool,
    quadrants: int,
) -> None:
    if x_radius == y_radius == 0:
        points = [(0, 0)]
    else:
        points = [*_steep_arc(x_radius, y_radius), *((x, y) for y, x in _steep_arc(y_radius, x_radius))]
    for bit, (x_sign, y_sign) in enumerate(_QUADRANTS):
        if not quadrants >> bit & 1:
            continue
        for x, y in points:
            column, row = centre[0] + x_sign * x, centre[1] + y_sign * y
            if is_filled:
                canvas.fill(min(column, centre[0]), row, x + 1, 1, colour)
            else:
                canvas.plot(column, row, colour)


def _edges(corners: list[Point]) -> list[tuple[Point, Point]]:
    """Each from its later corner to its earlier, which decides how it is rounded."""
    return [(corner, corners[index - 1]) for index, corner in enumerate(corners)]


def polygon(canvas: Canvas, corners: list[Point], colour: int) -> None:
    for start, end in _edges(corners):
        line(canvas, start, end, colour)


def _divide(dividend: int, divisor: int) -> int:
    """Rounds towards zero, as C does."""
    quotient = abs(dividend) // abs(divisor)
    return quotient if (dividend < 0) == (divisor < 0) else -quotient


def filled_polygon(canvas: Canvas, corners: list[Point], origin: Point, colour: int) -> None:
    """Fills each row between pairs of the edges that cross it."""
    fraction = 32
    rows = [y for _, y in corners]
    for row in range(min(rows, default=0), max(rows, default=-1) + 1):
        crossings = []
        for (x1, y1), (x2, y2) in _edges(corners):
            if min(y1, y2) <= row < max(y1, y2):
                exact = fraction * (x1 - origin[0]) + _divide(fraction * (x2 - x1) * (row - y1), y2 - y1)
                crossings.append(origin[0] + _divide(exact + fraction // 2, fraction))
            elif row == y1 == y2:
                line(canvas, (x1, y1), (x2, y2), colour)
            elif row == max(y1, y2):
                canvas.plot(x1 if y1 == row else x2, row, colour)
        crossings.sort()
        for left, right in zip(crossings[::2], crossings[1::2], strict=True):
            canvas.fill(left, row, right - left + 1, 1, colour)
