"""Answers the questions by which drivers find out that they are on a Raspberry Pi."""

from __future__ import annotations

import builtins
import fnmatch
import io
import os
import re
from typing import Any

from ._patches import Patches

MODEL = "Raspberry Pi 4 Model B Rev 1.4"
REVISION = 0xC03114
GPIO_CHIP = "/dev/gpiochip0"

_CPUINFO = f"processor\t: 0\nHardware\t: BCM2835\nRevision\t: {REVISION:x}\nModel\t\t: {MODEL}\n"
_FILES = {
    "/proc/cpuinfo": _CPUINFO.encode(),
    "/proc/device-tree/model": f"{MODEL}\0".encode(),
    "/proc/device-tree/system/linux,revision": REVISION.to_bytes(4, "big"),
    "/sys/firmware/devicetree/base/model": f"{MODEL}\0".encode(),
}
_DEVICES = (GPIO_CHIP, "/dev/gpiomem", "/dev/spidev0.0", "/dev/spidev0.1", "/dev/i2c-1")
# Older copies of Waveshare's drivers look for this folder, and newer ones ask a shell.
_KERNEL_DRIVER = "/sys/bus/platform/drivers/gpiomem-bcm2835"
_CAT_AND_GREP = re.compile(
    r"cat +(/proc/cpuinfo|/proc/device-tree/model) *(?:\| *grep +['\"]?([\w ]+)['\"]? *)?"
)


def _name(path: object) -> str | None:
    return os.fsdecode(path).replace("\\", "/") if isinstance(path, str | os.PathLike) else None


class _Files:
    """Bound methods, like the built-in functions they replace, stay as they are when stored in a class."""

    def __init__(self) -> None:
        self._open = builtins.open
        self._exists = os.path.exists

    def open(self, file: Any, mode: str = "r", *args: Any, **kwargs: Any) -> Any:
        content = _FILES.get(_name(file) or "")
        if content is None:
            return self._open(file, mode, *args, **kwargs)
        return io.BytesIO(content) if "b" in mode else io.StringIO(content.decode(errors="replace"))

    def exists(self, path: Any) -> bool:
        return _name(path) in (*_DEVICES, *_FILES, _KERNEL_DRIVER) or self._exists(path)


def install(patches: Patches) -> None:
    files = _Files()
    patches.set(builtins, "open", files.open)
    patches.set(io, "open", files.open)
    patches.set(os.path, "exists", files.exists)
    patches.when_imported("glob", lambda glob: _patch_glob(patches, glob))
    patches.when_imported("subprocess", lambda subprocess: _patch_shell(patches, subprocess))


def _patch_glob(patches: Patches, module: Any) -> None:
    real_glob = module.glob

    def glob(pathname: Any, **options: Any) -> Any:
        if isinstance(pathname, str) and pathname.startswith(("/dev/gpio", "/dev/spi", "/dev/i2c")):
            return fnmatch.filter(_DEVICES, pathname)
        return real_glob(pathname, **options)

    patches.set(module, "glob", glob)


def _patch_shell(patches: Patches, subprocess: Any) -> None:
    real_init = subprocess.Popen.__init__

    def init(process: Any, args: Any, *more: Any, **options: Any) -> None:
        if isinstance(args, str) and (command := _CAT_AND_GREP.fullmatch(args)):
            lines = _FILES[command[1]].decode().rstrip("\0").splitlines()
            # `echo` and `exit` are in the shell of Windows too.
            found = [f"echo {line}" for line in lines if (command[2] or "").strip() in line]
            args = "&&".join(found) or "exit 1"
        real_init(process, args, *more, **options)

    patches.set(subprocess.Popen, "__init__", init)
