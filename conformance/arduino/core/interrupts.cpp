#include "interrupts.h"

#include "Arduino.h"

namespace {

struct Interrupt {
    void (*handler)();
    int pin;
    int trigger;
    bool was_high;
};

Interrupt attached[16];
bool are_enabled = true;
bool is_serving = false;

// A level fires once when it is reached, where hardware would fire for as long as it lasts.
bool fires(int trigger, bool is_high) {
    return trigger == CHANGE || is_high == (trigger == RISING || trigger == HIGH);
}

}  // namespace

epdsim::Nanos epdsim::serve_interrupts() {
    Nanos until_next = UINT64_MAX;
    if (!are_enabled || is_serving) {
        return until_next;
    }
    is_serving = true;
    for (Interrupt &interrupt : attached) {
        if (interrupt.handler == nullptr) {
            continue;
        }
        const Level level = peek_pin(interrupt.pin);
        const bool has_moved = level.high != interrupt.was_high;
        interrupt.was_high = level.high;
        until_next = min(until_next, level.lasts);
        if (has_moved && fires(interrupt.trigger, level.high)) {
            interrupt.handler();
        }
    }
    is_serving = false;
    return until_next;
}

void attachInterrupt(int pin, void (*handler)(), int trigger) {
    detachInterrupt(pin);
    for (Interrupt &interrupt : attached) {
        if (interrupt.handler == nullptr && pin >= 0) {
            interrupt = {handler, pin, trigger, epdsim::peek_pin(pin).high};
            return;
        }
    }
}

void detachInterrupt(int pin) {
    for (Interrupt &interrupt : attached) {
        if (interrupt.pin == pin) {
            interrupt.handler = nullptr;
        }
    }
}

void interrupts() {
    are_enabled = true;
    epdsim::serve_interrupts();
}

void noInterrupts() {
    are_enabled = false;
}
