"""However a program ends, it leaves its report and its picture, with the cause."""

import json
import os
import sys

import pytest
from conftest import PRELUDE
from PIL import Image


def glass_is_black(folder):
    return Image.open(folder / "glass.png").convert("L").getextrema()[1] < 128


@pytest.mark.parametrize(
    ("code", "status", "ending", "words"),
    [
        ("", 0, "finished", ""),
        ("raise SystemExit(0)", 0, "finished", ""),
        ("import os; os._exit(0)", 0, "finished", ""),
        ("import os; os.mkdir('elsewhere'); os.chdir('elsewhere')", 0, "finished", ""),
        ("1 / 0", 1, "failed", "ZeroDivisionError"),
        ("raise ValueError('\\udc80\\x1b[2J')", 1, "failed", "ValueError"),
        ("import sys; sys.exit('no weather')", 1, "failed", "no weather"),
        ("import os; os._exit(3)", 1, "failed", "status 3"),
        (
            "import threading; threading.Thread(target=lambda: 1 / 0).start()",
            1,
            "failed",
            "ZeroDivisionError",
        ),
        ("import os; os.abort()", 1, "failed", "crashed"),
        ("raise KeyboardInterrupt", 0, "stopped", "interrupted"),
        ("while True: time.sleep(60)", 0, "stopped", "--for"),
        ("while True: time.time()", 0, "stopped", "--for"),
        ("while True: pass", 0, "stopped", "nothing will do"),
        ("import signal; signal.pause()", 0, "stopped", "nothing will do"),
        ("import gpiozero; gpiozero.Button(5).wait_for_press()", 0, "stopped", "pin 5"),
        ("wait(); send(0x10, 1); wait()", 1, "hung", ""),
        ("wait(); GPIO.wait_for_edge(BUSY, GPIO.RISING)", 1, "hung", ""),
    ],
)
def test_an_ending(script, tmp_path, code, status, ending, words):
    run = script(f"paint()\n{code}")
    assert (run.status, run.trace["program"]["ending"]) == (status, ending), run.stderr
    assert words in (run.trace["program"]["message"] or "")
    assert ("busy-stuck" in run.rules) == (ending == "hung")
    assert glass_is_black(tmp_path)


@pytest.mark.skipif(sys.platform == "win32", reason="ctypes catches the fault there")
def test_a_segmentation_fault(script, tmp_path):
    run = script("paint(); import ctypes; ctypes.string_at(1)")
    assert run.status == 1
    assert "segmentation fault" in run.trace["program"]["message"]
    assert glass_is_black(tmp_path)


def test_a_loop_that_only_computes(script, tmp_path):
    run = script("""
        import epdsim._watchdog
        epdsim._watchdog.MAX_COMPUTING_SECONDS = 0.2
        paint()
        count = 0
        while count >= 0:
            count += 1
        """)
    assert run.status == 1
    assert "without using the board" in run.trace["program"]["message"]
    assert glass_is_black(tmp_path)


def test_no_handler_runs_at_the_limit(script, tmp_path):
    code = """
        paint()
        while True:
            try:
                time.sleep(7)
            except:
                paint(0xF7)
        """
    run = script(code, "--for", "1.5min")
    assert (run.status, run.trace["program"]["ending"], run.trace["duration_ms"]) == (0, "time-limit", 90_000)
    assert glass_is_black(tmp_path)


def test_exit_handlers_and_threads_still_have_the_board(script):
    run = script("""
        import atexit, threading
        atexit.register(send, 0x10, 1)
        threading.Timer(100, lambda: (paint(), wait())).start()
        """)
    assert (run.status, run.trace["power"], len(run.trace["refreshes"])) == (0, "asleep", 1)


def test_standard_output_holds_only_the_report(script):
    run = script("print('hello'); import os; os.system('echo child'); paint()")
    assert run.trace["panel"] == "GDEY0213B74"
    assert sorted(run.stderr.split()) == ["child", "hello"]


@pytest.mark.parametrize(
    ("code", "options", "words"),
    [
        ("import adafruit_epd_typo", [], "`adafruit_epd_typo`, which is not installed"),
        ("def (", [], "this is not Python"),
        ("paint()", ["--pins", "dc=5"], "never drove its D/C pin"),
        ("spi.open(0, 1); paint()", [], "selects pin 7"),
        ("paint(); wait(); paint()", ["--pins", "busy=6"], "reads pin 24"),
        ("import machine; machine.Pin(999, 1)", [], "pin 999"),
    ],
)
def test_what_cannot_run_gets_one_message(script, tmp_path, code, options, words):
    run = script(code, *options)
    assert run.status == 2
    assert words in run.stderr
    assert run.stderr.count("error:") == 1
    assert "Traceback" not in run.stderr
    assert words in json.loads(run.stdout)["unreadable"][0]["message"]
    assert (tmp_path / "glass.png").exists()


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        (["-p", "GDEY0213B47", "x.py"], "GDEY0213B74"),
        (["-p", "GDEY0213B74", "missing.py"], "missing.py"),
        (["-p", "GDEY0213B74", "-m", "missing"], "missing"),
        (["-p", "GDEY0213B74", "--pins", "led=3", "x.py"], "unknown pin `led`"),
        (["-p", "GDEY0213B74", "--for", "3", "x.py"], "such as `3min`"),
        (["x.py"], "--panel"),
    ],
)
def test_a_slip_in_the_command_line(command, arguments, words):
    run = command(*arguments)
    assert run.status == 2
    assert words in run.stderr
    assert "Traceback" not in run.stderr


@pytest.mark.parametrize("target", [["app.py"], ["-m", "app"]])
def test_a_program_gets_its_own_arguments(command, tmp_path, target):
    (tmp_path / "app.py").write_text("import sys; print(__name__, sys.argv[1:])")
    run = command("--panel", "GDEY0213B74", *target, "--panel", "x", "-o")
    assert run.stdout.startswith("__main__ ['--panel', 'x', '-o']\n")


def test_a_finding_names_the_users_line_and_the_drivers(command, tmp_path):
    (tmp_path / "driver.py").write_text(PRELUDE)
    (tmp_path / "app.py").write_text("import driver\ndriver.paint()\ndriver.paint()\n")
    run = command("--panel", "GDEY0213B74", "app.py")
    driver_line = PRELUDE.splitlines().index("    send(0x47, pattern)") + 1
    assert run.status == 1
    assert 0 < run.stdout.index("app.py:3") < run.stdout.index(f"driver.py:{driver_line}")


@pytest.mark.skipif(sys.platform == "win32", reason="the stand-in for the window is a shell script")
def test_the_window_is_sent_the_run(command, tmp_path):
    (tmp_path / "app.py").write_text(PRELUDE + "paint()")
    (tmp_path / "epdsim-gui").write_text("#!/bin/sh\ncat > shown.epd\n")
    (tmp_path / "epdsim-gui").chmod(0o755)
    environment = {**os.environ, "PATH": f"{tmp_path}{os.pathsep}{os.environ['PATH']}"}
    assert command("--panel", "GDEY0213B74", "--window", "app.py", env=environment).status == 0
    assert "cmd 22 F7" in (tmp_path / "shown.epd").read_text()
