"""Whole programs, each beside the picture that it draws. Their head comments give the options.

`EPDSIM_PROGRAMS` names a folder of more.
"""

import json
import os
import re
import shutil
import subprocess
from pathlib import Path

import pytest
from PIL import Image

FOLDERS = [Path(__file__).with_name("programs"), *map(Path, filter(None, [os.getenv("EPDSIM_PROGRAMS")]))]
PICTURES = [picture for folder in FOLDERS for picture in sorted(folder.resolve().glob("*.png"))]


@pytest.mark.parametrize("picture", PICTURES, ids=lambda picture: picture.stem)
def test_a_program_draws_its_picture_and_its_recording_replays(picture, command, tmp_path):
    program = picture.with_suffix(".py")
    head = dict(re.findall(r"^# (panel|pins|for|expect): (.*)$", program.read_text(), re.MULTILINE))
    expected_errors = head.pop("expect", "").split()
    options = [f"--{name}={value}" for name, value in head.items()]
    shutil.copy(picture, tmp_path / "expected.png")

    run = command(
        *options, "--format=json", "--expect=expected.png", "-o=glass.png", "--record=run.epd", program
    )

    errors = [finding["rule"] for finding in run.trace["findings"] if finding["severity"] == "error"]
    assert errors == expected_errors
    assert run.trace["expect"]["matches"]
    assert run.status == len(expected_errors)
    if epdsim := os.getenv("EPDSIM_COMMAND"):
        assert_replays(epdsim, run, tmp_path)


def assert_replays(epdsim, run, folder):
    subprocess.run([epdsim, "render", "run.epd", "-o", "replayed.png"], cwd=folder, check=True)
    assert Image.open(folder / "replayed.png").tobytes() == Image.open(folder / "glass.png").tobytes()
    report = subprocess.run([epdsim, "check", "run.epd", "--format=json"], cwd=folder, capture_output=True)
    replayed = json.loads(report.stdout)["traces"][0]
    assert replayed["refreshes"] == run.trace["refreshes"]

    def summary(trace):
        return [(finding["rule"], finding["time_ms"], finding["count"]) for finding in trace["findings"]]

    assert summary(replayed) == summary(run.trace)
