// The base of everything that takes text, from Serial to a display.
#pragma once

#include <stddef.h>
#include <stdint.h>

#include "Printable.h"
#include "WString.h"

#define BIN 2
#define OCT 8
#define DEC 10
#define HEX 16

class Print {
public:
    virtual size_t write(uint8_t byte) = 0;
    virtual size_t write(const uint8_t *bytes, size_t count);
    size_t write(const char *text);
    size_t write(const char *text, size_t count);
    virtual int availableForWrite() { return 0; }
    virtual void flush() {}

    size_t print(const __FlashStringHelper *text);
    size_t print(const String &text);
    size_t print(const char *text);
    size_t print(char character);
    size_t print(unsigned char value, int base = DEC);
    size_t print(int value, int base = DEC);
    size_t print(unsigned value, int base = DEC);
    size_t print(long value, int base = DEC);
    size_t print(unsigned long value, int base = DEC);
    size_t print(long long value, int base = DEC);
    size_t print(unsigned long long value, int base = DEC);
    size_t print(double value, int decimals = 2);
    size_t print(const Printable &value);

    size_t println();
    size_t println(const __FlashStringHelper *text) { return end_line(print(text)); }
    size_t println(const String &text) { return end_line(print(text)); }
    size_t println(const char *text) { return end_line(print(text)); }
    size_t println(char character) { return end_line(print(character)); }
    size_t println(unsigned char value, int base = DEC) { return end_line(print(value, base)); }
    size_t println(int value, int base = DEC) { return end_line(print(value, base)); }
    size_t println(unsigned value, int base = DEC) { return end_line(print(value, base)); }
    size_t println(long value, int base = DEC) { return end_line(print(value, base)); }
    size_t println(unsigned long value, int base = DEC) { return end_line(print(value, base)); }
    size_t println(long long value, int base = DEC) { return end_line(print(value, base)); }
    size_t println(unsigned long long value, int base = DEC) { return end_line(print(value, base)); }
    size_t println(double value, int decimals = 2) { return end_line(print(value, decimals)); }
    size_t println(const Printable &value) { return end_line(print(value)); }

    // Most 32-bit boards have this.
    size_t printf(const char *format, ...);

    int getWriteError() const { return write_error_; }
    void clearWriteError() { write_error_ = 0; }

protected:
    void setWriteError(int error = 1) { write_error_ = error; }

private:
    size_t end_line(size_t printed) { return printed + println(); }

    int write_error_ = 0;
};
