import time

import RPi.GPIO as GPIO
import spidev

DC, RST, BUSY = 25, 17, 24
GPIO.setmode(GPIO.BCM)
GPIO.setup([DC, RST], GPIO.OUT, initial=GPIO.HIGH)
GPIO.setup(BUSY, GPIO.IN)
spi = spidev.SpiDev(0, 0)
spi.max_speed_hz = 4_000_000


def send(command, *data):
    GPIO.output(DC, 0)
    spi.writebytes([command])
    GPIO.output(DC, 1)
    spi.writebytes2(data)


def wait():
    while GPIO.input(BUSY):
        time.sleep(0.01)


def paint(pattern=0x77):
    send(0x47, pattern)
    wait()
    send(0x22, 0xF7)
    send(0x20)


