"""Modules that take the place of the hardware's, even where the real ones are installed. None is a driver."""

from __future__ import annotations

import importlib
import sys
import time
from importlib.machinery import ModuleSpec, PathFinder
from types import ModuleType
from typing import Any

from .._patches import Patches

# The name that a program imports, and the module here that it gets.
_LINUX = {
    "spidev": "spidev",
    "RPi": "rpi",
    "RPi.GPIO": "rpi_gpio",
    "gpiod": "gpiod",
    "gpiod.line": "gpiod_line",
    "gpiod.line_settings": "gpiod",
    "gpiod.edge_event": "gpiod",
    "lgpio": "lgpio",
    "gpiozero.pins.lgpio": "gpiozero_factory",
    "gpiozero.pins.native": "gpiozero_factory",
    "gpiozero.pins.pigpio": "gpiozero_factory",
    "gpiozero.pins.rpigpio": "gpiozero_factory",
    "smbus": "smbus",
    "smbus2": "smbus",
    "board": "board",
    "busio": "busio",
    "bitbangio": "busio",
    "digitalio": "digitalio",
    "microcontroller": "microcontroller",
}
_MICROPYTHON = {
    "machine": "machine",
    "umachine": "machine",
    "framebuf": "framebuf",
    "micropython": "micropython",
    "utime": "utime",
    "uasyncio": "uasyncio",
}
_STAND_INS = _LINUX | _MICROPYTHON
# MicroPython also has these under their name with a `u` in front.
_STANDARD = (
    "array",
    "binascii",
    "collections",
    "errno",
    "hashlib",
    "heapq",
    "io",
    "json",
    "os",
    "random",
    "re",
)
_ALIASES = {f"u{name}": name for name in (*_STANDARD, "select", "socket", "struct", "sys")}


class _Finder:
    def __init__(self, patches: Patches) -> None:
        self._patches = patches

    def find_spec(self, name: str, path: object = None, target: object = None) -> ModuleSpec | None:
        if name not in _STAND_INS and name not in _ALIASES:
            return None
        if name in _LINUX and "." not in name and _is_beside_script(name):
            return None
        return ModuleSpec(name, self)  # type: ignore[arg-type]

    def create_module(self, spec: ModuleSpec) -> None:
        return None

    def exec_module(self, placeholder: ModuleType) -> None:
        name = placeholder.__name__
        module = importlib.import_module(_ALIASES.get(name) or f"{__name__}.{_STAND_INS[name]}")
        sys.modules[name] = module
        self._patches.on_undo(lambda: sys.modules.pop(name, None))
        if name in ("machine", "umachine", "utime", "uasyncio"):
            _speak_micropython(self._patches)


def _is_beside_script(name: str) -> bool:
    """A program's own `board.py` wins on a Raspberry Pi too."""
    spec = PathFinder.find_spec(name, sys.path[:1])
    return spec is not None and spec.origin is not None and "-packages" not in spec.origin


def _speak_micropython(patches: Patches) -> None:
    from . import dialect

    dialect.install(patches)


def _missing_from_time(patches: Patches, name: str) -> Any:
    """A MicroPython script may begin with `from time import sleep_ms`."""
    if name.startswith(("sleep_", "ticks_")):
        _speak_micropython(patches)
    if name not in vars(time):
        raise AttributeError(f"module 'time' has no attribute {name!r}")
    return vars(time)[name]


def _use_pin_factory(patches: Patches, gpiozero: Any) -> None:
    from .gpiozero_factory import Factory

    patches.set(gpiozero.Device, "pin_factory", Factory())


def _stand_in_for_waveshare_library(patches: Patches, ctypes: Any) -> None:
    real_init = ctypes.CDLL.__init__

    def init(library: Any, name: Any, *arguments: Any, **options: Any) -> None:
        if str(name).endswith(("DEV_Config_32.so", "DEV_Config_64.so")):
            from .dev_config import FUNCTIONS

            vars(library).update(FUNCTIONS, _name=name, _handle=0)
        else:
            real_init(library, name, *arguments, **options)

    patches.set(ctypes.CDLL, "__init__", init)


def install(patches: Patches) -> None:
    for name in _STAND_INS:
        if name in sys.modules:
            patches.set_item(sys.modules, name, None)
            del sys.modules[name]
    patches.add_finder(_Finder(patches))
    patches.set(time, "__getattr__", lambda name: _missing_from_time(patches, name))
    patches.when_imported("gpiozero", lambda gpiozero: _use_pin_factory(patches, gpiozero))
    patches.when_imported("ctypes", lambda ctypes: _stand_in_for_waveshare_library(patches, ctypes))
    if f"{__name__}.dialect" in sys.modules:
        # An earlier test imported a MicroPython driver, which will not import `machine` again.
        _speak_micropython(patches)
