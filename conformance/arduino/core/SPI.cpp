#include "SPI.h"

#include "../link/board.h"

SPIClass SPI;
SPIClass SPI1;
SPISettings SPIClass::settings_;

namespace {

// What the board was last told. It starts with the same.
SPISettings in_force;

}  // namespace

uint8_t SPIClass::transfer(uint8_t byte) {
    transfer(&byte, &byte, 1);
    return byte;
}

uint16_t SPIClass::transfer16(uint16_t value) {
    const size_t high = settings_.lsb_first_ ? 1 : 0;
    const size_t low = 1 - high;
    uint8_t bytes[2];
    bytes[high] = highByte(value);
    bytes[low] = lowByte(value);
    transfer(bytes, sizeof bytes);
    return makeWord(bytes[high], bytes[low]);
}

void SPIClass::transfer(const void *sent, void *received, size_t count) {
    if (settings_ != in_force) {
        in_force = settings_;
        epdsim::configure_spi(settings_.hz_, settings_.mode_, settings_.lsb_first_);
    }
    auto *const answers = static_cast<uint8_t *>(received);
    if (sent != nullptr) {
        epdsim::transfer(static_cast<const uint8_t *>(sent), answers, count);
        return;
    }
    const uint8_t idle_line = 0xFF;
    for (size_t index = 0; index < count; index++) {
        epdsim::transfer(&idle_line, answers == nullptr ? nullptr : answers + index, 1);
    }
}
