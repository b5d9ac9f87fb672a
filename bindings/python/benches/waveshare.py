"""Times Waveshare scripts on epdsim beside the same scripts on fakes that do nothing.

It needs a release build of the wheel, waveshare-epaper and gpiozero. Each time is that of a whole process.
"""

import os
import statistics
import subprocess
import sys
import time
from pathlib import Path

TURNS = 21
HERE = Path(__file__).parent
SCRIPTS = {"waveshare_progress.py": "GDEY0213B74", "waveshare_yellow.py": "GDEW042C37"}


def measure(arguments: list[str]) -> tuple[float, float]:
    """Seconds of processor time, and of real time."""
    began = time.perf_counter()
    process = subprocess.Popen(
        [sys.executable, *arguments], stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL
    )
    _, status, usage = os.wait4(process.pid, 0)
    process.returncode = os.waitstatus_to_exitcode(status)
    if process.returncode:
        sys.exit(f"this failed: python {' '.join(arguments)}")
    return usage.ru_utime + usage.ru_stime, time.perf_counter() - began


def main() -> None:
    for name, panel in SCRIPTS.items():
        script = str(HERE.parent / "tests" / "programs" / name)
        sides = {
            "epdsim": ["-m", "epdsim", "--panel", panel, script],
            "fake pins": [str(HERE / "fakes.py"), "pins", script],
            "fake gpiozero": [str(HERE / "fakes.py"), "gpiozero", script],
        }
        turns = [{side: measure(arguments) for side, arguments in sides.items()} for _ in range(TURNS)]
        for index, clock in enumerate(["processor", "real"]):
            medians = {side: statistics.median(turn[side][index] for turn in turns) for side in sides}
            ours = medians.pop("epdsim")
            peers = [
                f"{side} {seconds * 1000:.0f} ms ({ours / seconds:.2f}x)" for side, seconds in medians.items()
            ]
            print(f"{name}, {clock} time: epdsim {ours * 1000:.0f} ms; {'; '.join(peers)}")


if __name__ == "__main__":
    main()
