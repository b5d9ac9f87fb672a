"""Runs a script or a module as the `python` command would."""

from __future__ import annotations

import os
import runpy
import sys
import threading

from . import _active
from ._places import Locator


class Restart(BaseException):
    """A microcontroller resets, as it does on waking from deep sleep, and runs its script from the top."""


def run_program(arguments: list[str], *, is_module: bool = False) -> None:
    """Runs the program until it, its threads and its timers have ended."""
    target = arguments[0]
    old_argv, old_path = sys.argv, sys.path[:]
    sys.argv = list(arguments)
    if not is_module:
        folder = os.path.dirname(os.path.realpath(target))
        sys.path.insert(0, folder)
        # Microcontrollers look for libraries here.
        sys.path.append(os.path.join(folder, "lib"))
    try:
        while True:
            loaded = set(sys.modules)
            try:
                if is_module:
                    names = runpy.run_module(target, run_name="__main__", alter_sys=True)
                else:
                    names = runpy.run_path(target, run_name="__main__")
                _wait_for_the_rest()
                # Its devices had to live until now.
                del names
                return
            except Restart:
                _forget_modules(set(sys.modules) - loaded)
    finally:
        sys.argv, sys.path[:] = old_argv, old_path


def _wait_for_the_rest() -> None:
    clock = _active.clock
    me = threading.current_thread()

    def holds_exit(thread: threading.Thread) -> bool:
        # The idle workers of a pool are only told to end when the interpreter does.
        return thread is not me and not thread.daemon and not thread.name.startswith("ThreadPoolExecutor")

    while threads := list(filter(holds_exit, clock.threads())):
        threads[0].join()
    if clock.has_timers():
        clock.wait(None, lambda: not clock.has_timers())


def _forget_modules(names: set[str]) -> None:
    locator = Locator()
    for name in names:
        path = getattr(sys.modules[name], "__file__", None)
        if path and locator.is_users(path):
            del sys.modules[name]
