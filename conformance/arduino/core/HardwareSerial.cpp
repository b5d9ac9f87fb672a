#include "Arduino.h"

#include "interrupts.h"

HardwareSerial Serial(true);
HardwareSerial Serial1(false);
HardwareSerial Serial2(false);

void HardwareSerial::begin(unsigned long baud, uint32_t /*framing*/, int /*rx_pin*/, int /*tx_pin*/) {
    // A start bit, eight data bits and a stop bit.
    constexpr uint64_t BITS = 10;
    if (baud > 0) {
        byte_ns_ = BITS * epdsim::SECOND / baud;
    }
}

int HardwareSerial::available() {
    epdsim::idle();
    return 0;
}

int HardwareSerial::read() {
    epdsim::idle();
    return -1;
}

size_t HardwareSerial::write(const uint8_t *bytes, size_t count) {
    // The terminal gets its own kind of line end, so carriage returns are left out.
    for (size_t start = 0; is_shown_ && start < count;) {
        size_t end = start;
        while (end < count && bytes[end] != '\r') {
            end++;
        }
        fwrite(bytes + start, 1, end - start, stdout);
        start = end + 1;
    }
    drained_at_ns_ = max(drained_at_ns_, epdsim::known_time()) + count * byte_ns_;
    wait_for_backlog(BUFFER_BYTES);
    return count;
}

void HardwareSerial::wait_for_backlog(int bytes) const {
    const epdsim::Nanos allowed_until = epdsim::known_time() + bytes * byte_ns_;
    if (drained_at_ns_ > allowed_until) {
        epdsim::pass_time(drained_at_ns_ - allowed_until);
    }
}
