import json
import subprocess
import sys
import textwrap
from pathlib import Path

import pytest

pytest_plugins = ["pytester"]

# The start of a script for an SSD1680 panel on Waveshare's pins. `paint()` starts to turn the glass black.
PRELUDE = Path(__file__).with_name("programs").joinpath("prelude.py").read_text()


class Run:
    def __init__(self, *arguments, cwd=None, **options):
        command = [sys.executable, "-m", "epdsim", *map(str, arguments)]
        done = subprocess.run(command, cwd=cwd, capture_output=True, encoding="utf-8", timeout=120, **options)
        self.status, self.stdout, self.stderr = done.returncode, done.stdout, done.stderr

    @property
    def trace(self):
        return json.loads(self.stdout)["traces"][0]

    @property
    def rules(self):
        return [finding["rule"] for finding in self.trace["findings"]]


@pytest.fixture
def command(tmp_path):
    """Runs `python -m epdsim` in an empty folder."""
    return lambda *arguments, **options: Run(*arguments, cwd=tmp_path, **options)


@pytest.fixture
def script(tmp_path, command):
    """Runs some code after the prelude, with a JSON report and the glass in glass.png."""

    def run(code, *options, prelude=PRELUDE):
        (tmp_path / "script.py").write_text(prelude + textwrap.dedent(code))
        return command("--panel", "GDEY0213B74", "--format", "json", "-o", "glass.png", *options, "script.py")

    return run
