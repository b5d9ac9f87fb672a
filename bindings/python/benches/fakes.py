"""Runs a Waveshare script on fakes that do nothing: `python fakes.py pins|gpiozero SCRIPT`.

With `pins`, the real gpiozero runs on pins that do nothing. With `gpiozero`, that package is a fake too.
"""

import itertools
import runpy
import subprocess
import sys
import time
from types import SimpleNamespace
from typing import Any

# BUSY has one level and then the other, so that a wait for either ends at once.
levels = itertools.cycle([0, 1])


def nothing(*arguments: object, **options: object) -> None:
    pass


class Fake:
    __init__ = on = off = open = close = writebytes = writebytes2 = nothing
    value = property(lambda _: next(levels))


def fake_the_pins() -> None:
    from gpiozero import Device
    from gpiozero.pins.pi import PiFactory, PiPin

    def getter(value: object) -> Any:
        return lambda *_: value

    setters = [f"_set_{name}" for name in ("function", "state", "pull", "bounce", "edges")]
    members: dict[str, Any] = dict.fromkeys(
        [*setters, "_enable_event_detect", "_disable_event_detect"], nothing
    )
    members |= {
        "_get_state": lambda _: next(levels),
        "_get_pull": getter("down"),
        "_get_function": getter("input"),
    }
    factory = type("Factory", (PiFactory,), {"_get_revision": getter(0xC03114), "ticks": getter(0)})()
    factory.pin_class = type("Pin", (PiPin,), members)
    Device.pin_factory = factory


def main(what: str, script: str) -> None:
    modules: dict[str, Any] = sys.modules
    modules["spidev"] = SimpleNamespace(SpiDev=Fake)
    if what == "gpiozero":
        modules["gpiozero"] = SimpleNamespace(LED=Fake, Button=Fake)
    else:
        fake_the_pins()
    vars(time)["sleep"] = nothing
    vars(subprocess)["Popen"] = lambda *_, **__: SimpleNamespace(communicate=lambda: ("Raspberry", ""))
    runpy.run_path(script, run_name="__main__")


if __name__ == "__main__":
    main(*sys.argv[1:])
