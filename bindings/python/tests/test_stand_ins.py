"""Each hardware module drives the panel, waits for BUSY in each of its ways, and fails like the real one."""

import os
import select
import time

import pytest

DC, RST, BUSY = 25, 17, 24


@pytest.fixture
def panel(virtual_panel):
    return virtual_panel("GDEY0213B74")


def paint_black(panel, set_dc, write, wait):
    for command, data in [(0x47, b"\x77"), (0x22, b"\xf7"), (0x20, b"")]:
        set_dc(0)
        write(bytes([command]))
        if data:
            set_dc(1)
            write(data)
        if command != 0x22:
            wait()
    panel.assert_no_warnings()
    assert panel.frame(flat=True).getcolors() == [(122 * 250, (0, 0, 0))]
    (refresh,) = panel.refreshes()
    assert panel.elapsed * 1000 == pytest.approx(refresh.start_ms + refresh.busy_ms, abs=15)


def open_spidev():
    import spidev

    spi = spidev.SpiDev(0, 0)
    spi.max_speed_hz = 4_000_000
    return spi


@pytest.mark.parametrize("way", ["edge", "detected", "callback"])
def test_rpi_gpio(panel, way):
    from RPi import GPIO

    GPIO.setmode(GPIO.BCM)
    GPIO.setup(DC, GPIO.OUT)
    GPIO.setup(BUSY, GPIO.IN)
    edges = []
    if way != "edge":
        GPIO.add_event_detect(BUSY, GPIO.FALLING, callback=edges.append)

    def wait():
        if way == "edge":
            assert GPIO.wait_for_edge(BUSY, GPIO.FALLING, timeout=10_000) == BUSY
        while way == "detected" and not GPIO.event_detected(BUSY):
            pass
        while way == "callback" and not edges:
            time.sleep(0.01)
        edges.clear()

    paint_black(panel, lambda level: GPIO.output(DC, level), open_spidev().xfer2, wait)
    with pytest.raises(RuntimeError, match="OUTPUT"):
        GPIO.output(5, 1)
    with pytest.raises(ValueError, match="invalid"):
        GPIO.setup(40, GPIO.OUT)


@pytest.mark.parametrize("factory", ["default", "lgpio"])
def test_gpiozero(panel, factory):
    import gpiozero

    if factory == "lgpio":
        from gpiozero.pins.lgpio import LGPIOFactory

        gpiozero.Device.pin_factory = LGPIOFactory()
    with gpiozero.LED(DC) as dc, gpiozero.Button(BUSY, pull_up=False) as busy, gpiozero.PWMLED(5) as light:
        light.value = 0.5
        paint_black(
            panel, lambda level: setattr(dc, "value", level), open_spidev().writebytes, busy.wait_for_release
        )
        assert not busy.wait_for_press(timeout=1)


def test_gpiod(panel):
    import gpiod
    from gpiod.line import Direction, Edge, Value

    config = {
        "GPIO25": gpiod.LineSettings(Direction.OUTPUT),
        BUSY: gpiod.LineSettings(Direction.INPUT, Edge.BOTH),
    }
    with gpiod.request_lines("/dev/gpiochip0", config=config) as lines:

        def wait():
            assert lines.get_value(BUSY) == Value.ACTIVE
            assert os.name == "nt" or select.select([lines], [], [], 0)[0]
            kinds = [lines.read_edge_events(1)[0].event_type.name for _ in range(2)]
            assert kinds == ["RISING_EDGE", "FALLING_EDGE"]

        paint_black(panel, lambda level: lines.set_value(DC, Value(level)), open_spidev().xfer3, wait)
        assert not lines.wait_edge_events(0.5)
        assert os.name == "nt" or not select.select([lines], [], [], 0)[0]


def test_lgpio(panel):
    import lgpio

    chip, spi = lgpio.gpiochip_open(0), lgpio.spi_open(0, 0, 4_000_000)
    lgpio.gpio_claim_output(chip, DC)
    lgpio.gpio_claim_input(chip, BUSY)

    def wait():
        while lgpio.gpio_read(chip, BUSY):
            pass

    paint_black(
        panel, lambda level: lgpio.gpio_write(chip, DC, level), lambda data: lgpio.spi_write(spi, data), wait
    )


def test_micropython_interrupts(panel):
    from machine import SPI, Pin, idle

    busy, select, released = Pin(13, Pin.IN), Pin(9, Pin.OUT, value=0), []
    busy.irq(released.append, Pin.IRQ_FALLING)

    def wait():
        while not released:
            idle()
        assert released.pop() is busy

    paint_black(panel, Pin(8, Pin.OUT), SPI(1, 4_000_000).write, wait)
    assert select() == 0


def test_bit_banging(virtual_panel):
    panel = virtual_panel("GDEY0213B74", pins={"sck": 2, "sda": 3, "dc": 4, "cs": 5, "busy": 6})
    from machine import Pin

    clock, data, select, busy = Pin(2, Pin.OUT), Pin(3, Pin.OUT), Pin(5, Pin.OUT, value=1), Pin(6, Pin.IN)

    def write(sent):
        select(0)
        for bit in range(8):
            data(sent[0] << bit & 0x80)
            clock(1)
            clock(0)
        select(1)

    def wait():
        while busy():
            pass

    paint_black(panel, Pin(4, Pin.OUT), write, wait)


def test_spidev_has_the_limits_of_the_real_one(panel):
    spi = open_spidev()
    with pytest.raises(OverflowError):
        spi.writebytes([0] * 4097)
    with pytest.raises(FileNotFoundError):
        spi.open(0, 5)
    spi.close()
    with pytest.raises(OSError, match="not open"):
        spi.xfer2([0])


def test_an_unknown_pin_of_board_is_named(panel):
    import board

    with pytest.raises(AttributeError, match="no pin D99"):
        _ = board.D99


def test_micropython_dialect(script):
    code = """
        from time import sleep_ms, ticks_diff, ticks_ms
        import gc, time, ustruct, uasyncio as asyncio
        from machine import Pin, Timer

        Pin("LED", Pin.OUT).toggle()
        assert bytearray([~0x0F]) == b"\\xf0" and isinstance(b"".join([]) + bytearray(1), bytes)
        year, month, day, hour, minute, second, weekday, yearday = time.localtime()
        ticks, began = [], ticks_ms()
        timer = Timer(period=const(1000), callback=lambda _: ticks.append(ticks_diff(ticks_ms(), began)))
        sleep_ms(2500)
        while len(ticks) < 3:
            pass
        timer.deinit()
        assert ticks == [1000, 2000, 3000], ticks

        async def later():
            await asyncio.sleep_ms(500)
            ticks.clear()

        asyncio.create_task(later())
        asyncio.run(asyncio.sleep(1))
        assert not ticks and gc.mem_free()
        """
    run = script(code, prelude="")
    assert (run.status, run.trace["program"]["ending"]) == (0, "finished"), run.stderr


@pytest.mark.parametrize("loop", ["pass", "if due: due.clear(); time.sleep(2); print('drawn')"])
def test_a_timer_fires_while_the_script_spins(script, loop):
    code = f"""
        import machine, time
        due = []
        def tick(timer):
            time.sleep(1)
            due.append(print("tick"))
        machine.Timer(period=60_000, callback=tick)
        while True:
            {loop}
        """
    run = script(code, "--for", "200s", prelude="")
    assert run.trace["program"]["ending"] == "time-limit"
    assert run.stderr.split() == (["tick"] if loop == "pass" else ["tick", "drawn"]) * 3


def test_deep_sleep_runs_the_script_again(script):
    code = (
        "import machine; print(machine.reset_cause() == machine.DEEPSLEEP_RESET); machine.deepsleep(60_000)"
    )
    assert script(code, "--for", "150s", prelude="").stderr.split() == ["False", "True", "True"]
