#include "Wire.h"

#include "../link/board.h"

TwoWire Wire;
TwoWire Wire1;

namespace {

// An address at 100 kHz, with its start, acknowledge and stop.
constexpr unsigned ADDRESS_US = 110;
constexpr uint8_t ADDRESS_NOT_ACKNOWLEDGED = 2;

}  // namespace

uint8_t TwoWire::endTransmission(bool /*stop*/) {
    delayMicroseconds(ADDRESS_US);
    return ADDRESS_NOT_ACKNOWLEDGED;
}

uint8_t TwoWire::requestFrom(int /*address*/, size_t /*count*/, int /*stop*/) {
    delayMicroseconds(ADDRESS_US);
    return 0;
}

int TwoWire::available() {
    epdsim::idle();
    return 0;
}
