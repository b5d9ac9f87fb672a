// The SPI peripheral. The board has one bus, and every SPIClass is on it.
#pragma once

#include "Arduino.h"

#define SPI_HAS_TRANSACTION 1

#define SPI_MODE0 0
#define SPI_MODE1 1
#define SPI_MODE2 2
#define SPI_MODE3 3

#define SPI_CLOCK_DIV2 2
#define SPI_CLOCK_DIV4 4
#define SPI_CLOCK_DIV8 8
#define SPI_CLOCK_DIV16 16
#define SPI_CLOCK_DIV32 32
#define SPI_CLOCK_DIV64 64
#define SPI_CLOCK_DIV128 128

class SPISettings {
public:
    constexpr SPISettings() = default;
    constexpr SPISettings(uint32_t hz, int order, int mode)
        : hz_(hz), mode_(static_cast<uint8_t>(mode & 3)), lsb_first_(order == LSBFIRST) {}

    bool operator==(const SPISettings &other) const {
        return hz_ == other.hz_ && mode_ == other.mode_ && lsb_first_ == other.lsb_first_;
    }
    bool operator!=(const SPISettings &other) const { return !(*this == other); }

private:
    friend class SPIClass;

    uint32_t hz_ = 4000000;
    uint8_t mode_ = SPI_MODE0;
    bool lsb_first_ = false;
};

// As on an Uno its functions are static. Adafruit's SRAM code calls them through a null pointer.
class SPIClass {
public:
    constexpr SPIClass() = default;
    constexpr explicit SPIClass(int /*bus*/) {}

    // Espressif's boards take the pins here. The bus reaches the panel whichever they are.
    static void begin(int /*sck*/ = -1, int /*miso*/ = -1, int /*mosi*/ = -1, int /*ss*/ = -1) {}
    static void end() {}

    // Settings outlast the transaction, as on an Uno. Drivers end transactions that they never began.
    static void beginTransaction(SPISettings settings) { settings_ = settings; }
    static void endTransaction() {}
    static void usingInterrupt(int /*interrupt*/) {}
    static void notUsingInterrupt(int /*interrupt*/) {}

    static void setBitOrder(int order) { settings_.lsb_first_ = order == LSBFIRST; }
    static void setDataMode(int mode) { settings_.mode_ = static_cast<uint8_t>(mode & 3); }
    static void setClockDivider(int divider) { settings_.hz_ = F_CPU / max(divider, 1); }
    static void setFrequency(uint32_t hz) { settings_.hz_ = hz; }

    static uint8_t transfer(uint8_t byte);
    static uint16_t transfer16(uint16_t value);
    // Each byte is replaced by the one that came back.
    static void transfer(void *bytes, size_t count) { transfer(bytes, bytes, count); }

    // The rest is what Espressif's and Raspberry Pi's boards add. Either buffer may be null.
    static void transfer(const void *sent, void *received, size_t count);
    static void transferBytes(const uint8_t *sent, uint8_t *received, size_t count) {
        transfer(sent, received, count);
    }
    static void write(uint8_t byte) { transfer(byte); }
    static void write16(uint16_t value) { transfer16(value); }
    static void writeBytes(const uint8_t *bytes, size_t count) { transfer(bytes, nullptr, count); }

private:
    static SPISettings settings_;
};

extern SPIClass SPI;
extern SPIClass SPI1;
