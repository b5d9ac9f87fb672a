#include "Arduino.h"

#include "numbers.h"

namespace {

// A board prints "ovf" for what does not fit its 32 bits.
constexpr double LARGEST_PRINTED = 4294967040.0;

size_t print_in_capitals(Print &out, char *text) {
    for (char *digit = text; *digit != '\0'; digit++) {
        *digit = static_cast<char>(toupper(*digit));
    }
    return out.write(text);
}

}  // namespace

size_t Print::write(const uint8_t *bytes, size_t count) {
    size_t written = 0;
    while (written < count && write(bytes[written]) != 0) {
        written++;
    }
    return written;
}

size_t Print::write(const char *text) {
    return text == nullptr ? 0 : write(text, strlen(text));
}

size_t Print::write(const char *text, size_t count) {
    return write(reinterpret_cast<const uint8_t *>(text), count);
}

size_t Print::print(const __FlashStringHelper *text) {
    return write(reinterpret_cast<const char *>(text));
}

size_t Print::print(const String &text) {
    return write(text.c_str(), text.length());
}

size_t Print::print(const char *text) {
    return write(text);
}

size_t Print::print(char character) {
    return write(static_cast<uint8_t>(character));
}

size_t Print::print(unsigned char value, int base) {
    return print(static_cast<long long>(value), base);
}

size_t Print::print(int value, int base) {
    return print(static_cast<long long>(value), base);
}

size_t Print::print(unsigned value, int base) {
    return print(static_cast<long long>(value), base);
}

size_t Print::print(long value, int base) {
    return print(static_cast<long long>(value), base);
}

size_t Print::print(unsigned long value, int base) {
    return print(static_cast<unsigned long long>(value), base);
}

// Base 0 means the byte itself.
size_t Print::print(long long value, int base) {
    char text[epdsim::MAX_INTEGER_TEXT];
    return base == 0 ? write(static_cast<uint8_t>(value))
                     : print_in_capitals(*this, epdsim::signed_text(value, text, base));
}

size_t Print::print(unsigned long long value, int base) {
    char text[epdsim::MAX_INTEGER_TEXT];
    return base == 0 ? write(static_cast<uint8_t>(value))
                     : print_in_capitals(*this, epdsim::unsigned_text(value, text, base));
}

// A board rounds a half away from zero, where printf() rounds it to the even digit.
size_t Print::print(double value, int decimals) {
    if (isnan(value)) {
        return write("nan");
    }
    if (isinf(value)) {
        return write("inf");
    }
    if (fabs(value) > LARGEST_PRINTED) {
        return write("ovf");
    }
    size_t printed = value < 0 ? print('-') : 0;
    const double rounded = fabs(value) + 0.5 / pow(10, max(decimals, 0));
    double whole = 0;
    double fraction = modf(rounded, &whole);
    printed += print(static_cast<unsigned long long>(whole));
    printed += decimals > 0 ? print('.') : 0;
    for (int place = 0; place < decimals; place++) {
        fraction = modf(fraction * 10, &whole);
        printed += print(static_cast<int>(whole));
    }
    return printed;
}

size_t Print::print(const Printable &value) {
    return value.printTo(*this);
}

size_t Print::println() {
    return write("\r\n");
}

size_t Print::printf(const char *format, ...) {
    va_list values;
    va_start(values, format);
    const int length = vsnprintf(nullptr, 0, format, values);
    va_end(values);
    if (length <= 0) {
        return 0;
    }
    String text;
    text.reserve(length);
    va_start(values, format);
    vsnprintf(text.begin(), static_cast<size_t>(length) + 1, format, values);
    va_end(values);
    return write(text.c_str(), length);
}
