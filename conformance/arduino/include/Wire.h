// An I2C bus with nothing on it: no address is acknowledged. Adafruit GFX cannot be compiled without one.
#pragma once

#include "Arduino.h"

#define BUFFER_LENGTH 32
#define WIRE_HAS_END 1

class TwoWire : public Stream {
public:
    constexpr TwoWire() = default;
    constexpr explicit TwoWire(int /*bus*/) {}

    bool begin(int /*sda_or_address*/ = -1, int /*scl*/ = -1, uint32_t /*hz*/ = 0) { return true; }
    void end() {}
    void setClock(uint32_t /*hz*/) {}
    void onReceive(void (* /*handler*/)(int)) {}
    void onRequest(void (* /*handler*/)()) {}

    void beginTransmission(int /*address*/) {}
    uint8_t endTransmission(bool stop = true);
    uint8_t requestFrom(int address, size_t count, int stop = 1);

    size_t write(uint8_t /*byte*/) override { return 1; }
    size_t write(int /*byte*/) { return 1; }
    size_t write(unsigned /*byte*/) { return 1; }
    size_t write(long /*byte*/) { return 1; }
    size_t write(unsigned long /*byte*/) { return 1; }
    using Print::write;

    int available() override;
    int read() override { return -1; }
    int peek() override { return -1; }
};

extern TwoWire Wire;
extern TwoWire Wire1;
