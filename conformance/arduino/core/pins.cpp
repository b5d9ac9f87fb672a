// Pins and time.
#include "Arduino.h"

#include "interrupts.h"

namespace {

int analog_bits = 10;

// Drivers use -1 for a pin that is not wired, and some keep it in a byte.
bool is_wired(int pin) {
    return pin != -1 && pin != UINT8_MAX;
}

void wait_serving_interrupts(epdsim::Nanos time) {
    do {
        const epdsim::Nanos part = min(time, max(epdsim::serve_interrupts(), epdsim::Nanos{1}));
        epdsim::pass_time(part);
        time -= part;
    } while (time > 0);
    epdsim::serve_interrupts();
}

epdsim::Nanos now() {
    epdsim::serve_interrupts();
    return epdsim::read_clock();
}

}  // namespace

void pinMode(int pin, int mode) {
    if (!is_wired(pin)) {
        return;
    }
    if (mode == OUTPUT) {
        epdsim::set_mode(pin, epdsim::Mode::Output);
    } else if (mode == INPUT_PULLUP) {
        // On the AVR the pull-up is the output latch, so the pin stays high if it becomes an output.
        epdsim::set_mode(pin, epdsim::Mode::InputPullUp);
        epdsim::write_pin(pin, true);
    } else {
        epdsim::set_mode(pin, epdsim::Mode::Input);
    }
}

void digitalWrite(int pin, int level) {
    if (is_wired(pin)) {
        epdsim::write_pin(pin, level != LOW);
    }
}

int digitalRead(int pin) {
    epdsim::serve_interrupts();
    if (!is_wired(pin)) {
        epdsim::idle();
        return LOW;
    }
    return epdsim::read_pin(pin) ? HIGH : LOW;
}

int analogRead(int /*pin*/) {
    // The length of one conversion on an Uno.
    delayMicroseconds(100);
    return 1 << (analog_bits - 1);
}

void analogReadResolution(int bits) {
    analog_bits = constrain(bits, 1, 30);
}

void analogReference(int /*source*/) {}

void analogWrite(int /*pin*/, int /*duty*/) {
    epdsim::idle();
}

void analogWriteResolution(int /*bits*/) {}

void tone(int /*pin*/, unsigned /*hz*/, unsigned long /*milliseconds*/) {
    epdsim::idle();
}

void noTone(int /*pin*/) {
    epdsim::idle();
}

void shiftOut(int data_pin, int clock_pin, int order, uint8_t value) {
    for (int index = 0; index < 8; index++) {
        digitalWrite(data_pin, bitRead(value, order == LSBFIRST ? index : 7 - index));
        digitalWrite(clock_pin, HIGH);
        digitalWrite(clock_pin, LOW);
    }
}

uint8_t shiftIn(int data_pin, int clock_pin, int order) {
    uint8_t value = 0;
    for (int index = 0; index < 8; index++) {
        digitalWrite(clock_pin, HIGH);
        value |= digitalRead(data_pin) << (order == LSBFIRST ? index : 7 - index);
        digitalWrite(clock_pin, LOW);
    }
    return value;
}

unsigned long pulseIn(int pin, int level, unsigned long timeout_us) {
    const unsigned long start = micros();
    const auto wait_while = [&](bool is_at_level) {
        while ((digitalRead(pin) == level) == is_at_level) {
            if (micros() - start >= timeout_us) {
                return false;
            }
        }
        return true;
    };
    if (!wait_while(true) || !wait_while(false)) {
        return 0;
    }
    const unsigned long edge = micros();
    return wait_while(true) ? micros() - edge : 0;
}

// A board takes 32 bits, which matters when a sketch passes a negative difference.
void delay(unsigned long milliseconds) {
    wait_serving_interrupts(static_cast<uint32_t>(milliseconds) * epdsim::MILLISECOND);
}

void delayMicroseconds(unsigned microseconds) {
    wait_serving_interrupts(microseconds * epdsim::MICROSECOND);
}

unsigned long millis() {
    return static_cast<unsigned long>(now() / epdsim::MILLISECOND);
}

unsigned long micros() {
    return static_cast<unsigned long>(now() / epdsim::MICROSECOND);
}
