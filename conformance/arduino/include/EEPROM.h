// An EEPROM that is erased at the start of each run.
#pragma once

#include "Arduino.h"

class EEPROMClass {
public:
    bool begin(size_t /*size*/ = 0) { return true; }
    bool commit() { return true; }
    void end() {}
    uint16_t length() const { return BYTES; }

    // An address past the end wraps round.
    uint8_t &operator[](size_t address);
    uint8_t read(size_t address) { return (*this)[address]; }
    void write(size_t address, uint8_t byte) { (*this)[address] = byte; }
    void update(size_t address, uint8_t byte) { write(address, byte); }

    template <class Value> Value &get(size_t address, Value &value) {
        for (size_t index = 0; index < sizeof value; index++) {
            reinterpret_cast<uint8_t *>(&value)[index] = read(address + index);
        }
        return value;
    }

    template <class Value> const Value &put(size_t address, const Value &value) {
        for (size_t index = 0; index < sizeof value; index++) {
            write(address + index, reinterpret_cast<const uint8_t *>(&value)[index]);
        }
        return value;
    }

private:
    static constexpr uint16_t BYTES = 4096;

    uint8_t bytes_[BYTES] = {};
    bool is_erased_ = false;
};

extern EEPROMClass EEPROM;
