"""Every way of waiting, and of telling the time, is virtual."""

import asyncio
import concurrent.futures
import datetime
import queue
import sched
import subprocess
import sys
import threading
import time
from time import sleep

import epdsim
import pytest

HOUR = 3600


@pytest.fixture
def panel(virtual_panel):
    return virtual_panel("GDEY0213B74")


def spin_on_the_clock():
    end = time.monotonic() + HOUR
    while time.monotonic() < end:
        pass


def join_a_sleeper():
    thread = threading.Thread(target=time.sleep, args=[HOUR])
    thread.start()
    thread.join()


def time_a_queue_out():
    with pytest.raises(queue.Empty):
        queue.Queue().get(timeout=HOUR)


def run_a_schedule():
    schedule = sched.scheduler(time.monotonic, time.sleep)
    schedule.enter(HOUR, 0, lambda: None)
    schedule.run()


def use_a_pool():
    with concurrent.futures.ThreadPoolExecutor() as pool:
        list(pool.map(time.sleep, [HOUR / 2, HOUR, HOUR / 4]))


async def time_a_task_out():
    with pytest.raises(asyncio.TimeoutError):
        await asyncio.wait_for(asyncio.sleep(2 * HOUR), HOUR)


async def sleep_in_a_thread():
    await asyncio.to_thread(time.sleep, HOUR / 2)
    await asyncio.sleep(HOUR / 2)


@pytest.mark.parametrize(
    "wait_an_hour",
    [
        lambda: sleep(HOUR),
        lambda: threading.Event().wait(HOUR),
        spin_on_the_clock,
        join_a_sleeper,
        time_a_queue_out,
        run_a_schedule,
        use_a_pool,
        lambda: asyncio.run(time_a_task_out()),
        lambda: asyncio.run(sleep_in_a_thread()),
    ],
)
def test_a_wait(panel, wait_an_hour):
    wait_an_hour()
    assert panel.elapsed == pytest.approx(HOUR, abs=5)


def test_threads_wake_in_order(panel):
    woken = []

    def tick(name, period):
        for _ in range(3):
            time.sleep(period)
            woken.append(name)

    threads = [threading.Thread(target=tick, args=each) for each in [("a", 200), ("b", 330)]]
    for thread in threads:
        thread.start()
    time.sleep(1000)
    assert "".join(woken) == "abaabb"


def test_every_calendar_follows_the_clock(monkeypatch, virtual_panel):
    monkeypatch.setenv("SOURCE_DATE_EPOCH", "1700000000")
    virtual_panel("GDEY0213B74")
    time.sleep(48 * HOUR)
    then = datetime.datetime.fromtimestamp(1_700_000_000 + 48 * HOUR)
    assert datetime.datetime.now().replace(microsecond=0) == then
    assert datetime.date.today() == then.date()
    assert time.strftime("%F %T") == str(then)
    assert time.ctime() == then.ctime()
    assert datetime.datetime.now(datetime.timezone.utc).timestamp() == pytest.approx(time.time(), abs=0.01)


def test_a_child_process_is_waited_for_in_real_time(panel):
    subprocess.run([sys.executable, "-c", "import time; time.sleep(0.1)"], timeout=60, check=True)
    assert panel.elapsed < 0.1


def test_everything_is_put_back():
    def state():
        return (
            time.sleep,
            sleep,
            open,
            threading.Thread.start,
            vars(datetime.datetime)["now"],
            sys.meta_path[:],
        )

    before, began = state(), datetime.datetime.now()
    with epdsim.VirtualPanel("GDEY0213B74"):
        import machine  # noqa: F401

        time.sleep(48 * HOUR)
    assert state() == before
    assert datetime.datetime.now() - began < datetime.timedelta(hours=1)
    assert "machine" not in sys.modules
    assert not hasattr(time, "sleep_ms")
