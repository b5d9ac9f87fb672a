"""The public API."""

import time
from pathlib import Path

import epdsim
import pytest

PROGRAMS = Path(__file__).with_name("programs")


def test_findings(virtual_panel):
    panel = virtual_panel("GDEY0213B74")
    script = PROGRAMS / "mistake_short_sleep.py"
    panel.run(script)
    finding = panel.findings()[0]
    assert (finding.rule, finding.severity) == ("command-while-busy", "error")
    assert Path(finding.file).samefile(script)
    assert script.read_text().splitlines()[finding.line - 1] == "    send(0x4E, [0])"
    assert script.read_text().splitlines()[finding.related[0].line - 1] == "    send(0x20)"
    with pytest.raises(AssertionError, match=r"(?s)command-while-busy.*mistake_short_sleep\.py"):
        panel.assert_no_errors()


def test_allow(virtual_panel):
    panel = virtual_panel("GDEY0213B74", allow="command-while-busy")
    panel.run(PROGRAMS / "mistake_short_sleep.py")
    panel.assert_no_warnings()


def test_golden_frames(virtual_panel, tmp_path, monkeypatch):
    monkeypatch.delenv("EPDSIM_UPDATE", raising=False)
    panel, golden = virtual_panel("GDEY0154D67"), tmp_path / "golden.png"
    panel.frame().save(golden)
    panel.assert_matches(golden)
    panel.run(PROGRAMS / "raw_spidev.py")
    panel.assert_matches(PROGRAMS / "raw_spidev.png")
    with pytest.raises(AssertionError, match="differ"):
        panel.assert_matches(golden)
    assert (tmp_path / "golden.diff.png").exists()
    panel.save_trace(tmp_path / "run.epd")
    assert "GDEY0154D67" in (tmp_path / "run.epd").read_text()


def test_the_limit_ends_a_run_and_stays(virtual_panel):
    panel = virtual_panel("GDEM029T94", limit=180)
    panel.run(PROGRAMS / "waveshare_clock.py")
    assert [refresh.kind for refresh in panel.refreshes()] == ["full", "partial", "partial"]
    assert panel.elapsed == 180
    with pytest.raises(epdsim.BoardStopped):
        time.sleep(1)


def test_a_run_may_end_in_an_empty_loop(virtual_panel):
    def main():
        time.sleep(5)
        while True:
            pass

    panel = virtual_panel("GDEY0213B74")
    panel.run(main)
    assert panel.elapsed == pytest.approx(5, abs=0.01)


def test_a_hang_fails_with_its_finding(virtual_panel):
    panel = virtual_panel("GDEY0213B74", pins={"dc": 20, "rst": 21, "busy": 26, "cs": 17})

    def wait_for_the_wrong_level():
        from machine import Pin

        while not Pin(26).value():
            time.sleep(0.1)

    with pytest.raises(epdsim.BoardStopped, match="busy-stuck"):
        panel.run(wait_for_the_wrong_level)


def test_wrong_pins_fail_an_assertion(virtual_panel):
    panel = virtual_panel("GDEY0213B74", pins={"dc": 5})
    panel.run(PROGRAMS / "mistake_short_sleep.py")
    with pytest.raises(AssertionError, match="D/C"):
        panel.assert_no_errors()


@pytest.mark.parametrize(
    "options", [{"pins": {"led": 3}}, {"allow": ["typo"]}, {"ambient": 900}, {"limit": -1}, {"panel": "typo"}]
)
def test_wrong_arguments(options):
    with pytest.raises(ValueError):
        epdsim.VirtualPanel(**{"panel": "GDEY0213B74", **options})


def test_the_example_in_the_manual(pytester, monkeypatch):
    """It imports its driver at the top, where there is no fixture yet."""
    manual = (Path(__file__).parents[3] / "docs" / "python.md").read_text(encoding="utf-8")
    pytester.makepyfile(test_example=manual.partition("```python\n")[2].partition("```")[0])
    monkeypatch.setenv("EPDSIM_UPDATE", "1")
    pytester.runpytest_subprocess().assert_outcomes(passed=1)
    monkeypatch.delenv("EPDSIM_UPDATE")
    pytester.runpytest_subprocess().assert_outcomes(passed=1)
