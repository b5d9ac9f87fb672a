#include "EEPROM.h"

EEPROMClass EEPROM;

uint8_t &EEPROMClass::operator[](size_t address) {
    // The constructor cannot do this, since a sketch's own global objects may be constructed first.
    if (!is_erased_) {
        is_erased_ = true;
        memset(bytes_, 0xFF, sizeof bytes_);
    }
    return bytes_[address % BYTES];
}
