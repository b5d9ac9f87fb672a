// Serial prints on the terminal, and takes the virtual time that its baud rate would. Nothing arrives on it.
#pragma once

#include "Stream.h"

#define SERIAL_8N1 0x06

class HardwareSerial : public Stream {
public:
    constexpr explicit HardwareSerial(bool is_shown) : is_shown_(is_shown) {}

    void begin(unsigned long baud, uint32_t framing = SERIAL_8N1, int rx_pin = -1, int tx_pin = -1);
    void end() {}
    operator bool() const { return true; }

    int available() override;
    int read() override;
    int peek() override { return read(); }

    size_t write(uint8_t byte) override { return write(&byte, 1); }
    size_t write(const uint8_t *bytes, size_t count) override;
    size_t write(int byte) { return write(static_cast<uint8_t>(byte)); }
    size_t write(unsigned byte) { return write(static_cast<uint8_t>(byte)); }
    size_t write(long byte) { return write(static_cast<uint8_t>(byte)); }
    size_t write(unsigned long byte) { return write(static_cast<uint8_t>(byte)); }
    using Print::write;
    int availableForWrite() override { return BUFFER_BYTES - 1; }
    void flush() override { wait_for_backlog(0); }

private:
    // As on an Uno, printing waits only once this many bytes are still to go out.
    static constexpr int BUFFER_BYTES = 64;

    void wait_for_backlog(int bytes) const;

    bool is_shown_;
    // 115200 baud, until begin() says otherwise.
    uint64_t byte_ns_ = 86806;
    uint64_t drained_at_ns_ = 0;
};

extern HardwareSerial Serial;
// These lead to other devices, so what is sent to them is not shown.
extern HardwareSerial Serial1;
extern HardwareSerial Serial2;

#define SerialUSB Serial
