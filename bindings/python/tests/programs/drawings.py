"""Draws at random in every format of `framebuf`, and prints a checksum for each format and method.

It runs in MicroPython too, which wrote drawings.txt: `micropython drawings.py > drawings.txt`.
"""
import array
import binascii

import framebuf

state = 1


def between(low, high):
    global state
    state = (state * 1103515245 + 12345) % 2**31
    return low + (state >> 8) % (high - low + 1)


def noise(format, width, height, stride):
    buffer = bytearray([between(0, 255) for _ in range(2 * (stride + 8) * (height + 8))])
    return buffer, framebuf.FrameBuffer(buffer, width, height, format, stride)


def place():
    return between(-8, 40), between(-8, 32)


def colour():
    return (0, 1, 2, 256, between(0, 65535))[between(0, 4)]


def small_picture():
    return noise(between(0, 6), between(1, 9), between(1, 9), 9)[1]


ARGUMENTS = [
    ("fill", lambda: (colour(),)),
    ("pixel", lambda: place() + (colour(),)),
    ("hline", lambda: place() + (between(-2, 40), colour())),
    ("vline", lambda: place() + (between(-2, 40), colour())),
    ("fill_rect", lambda: place() + place() + (colour(),)),
    ("rect", lambda: place() + place() + (colour(), between(0, 1))),
    ("line", lambda: place() + place() + (colour(),)),
    ("ellipse", lambda: place() + (between(0, 20), between(0, 20), colour(), between(0, 1), between(0, 15))),
    ("poly", lambda: place() + (array.array("h", [between(-15, 25) for _ in range(between(0, 13))]), colour(), between(0, 1))),
    ("text", lambda: ("".join([chr(between(30, 130)) for _ in range(4)]),) + place() + (colour(),)),
    ("scroll", lambda: (between(-40, 40), between(-30, 30))),
    ("blit", lambda: (small_picture(),) + place() + (between(-1, 1),)),
    ("blit", lambda: (noise(0, 5, 6, 5)[1],) + place() + (between(-1, 1), noise(between(0, 6), 2, 1, 2)[1])),
]

for format in range(7):
    for name, arguments in ARGUMENTS:
        buffer, picture = noise(format, 33, 27, between(33, 42))
        checksum = 0
        for _ in range(100):
            getattr(picture, name)(*arguments())
            checksum = binascii.crc32(buffer + repr(picture.pixel(*place())).encode(), checksum)
        print(format, name, checksum)
