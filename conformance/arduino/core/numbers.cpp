// Arithmetic, and numbers as text.
#include "Arduino.h"

#include "numbers.h"

namespace {

// Park and Miller's minimal standard generator. avr-libc has the same, so an Uno draws the same numbers.
constexpr uint64_t MULTIPLIER = 16807;
constexpr uint64_t MODULUS = 0x7FFFFFFF;
uint64_t random_state = 1;

}  // namespace

long random(long end) {
    if (end == 0) {
        return 0;
    }
    random_state = random_state * MULTIPLIER % MODULUS;
    return static_cast<long>(random_state) % end;
}

long random(long start, long end) {
    return start < end ? start + random(end - start) : start;
}

void randomSeed(unsigned long seed) {
    if (seed % MODULUS != 0) {
        random_state = seed % MODULUS;
    }
}

long map(long value, long from_low, long from_high, long to_low, long to_high) {
    // A microcontroller survives this division by zero, and a PC does not.
    if (from_high == from_low) {
        return to_low;
    }
    return (value - from_low) * (to_high - to_low) / (from_high - from_low) + to_low;
}

char *epdsim::unsigned_text(unsigned long long value, char *text, int base) {
    const unsigned radix = base < 2 || base > 36 ? 10 : base;
    size_t length = 1;
    for (unsigned long long rest = value / radix; rest > 0; rest /= radix) {
        length++;
    }
    text[length] = '\0';
    for (; length > 0; value /= radix) {
        text[--length] = "0123456789abcdefghijklmnopqrstuvwxyz"[value % radix];
    }
    return text;
}

char *epdsim::signed_text(long long value, char *text, int base) {
    const auto bits = static_cast<unsigned long long>(value);
    if (value >= 0) {
        return unsigned_text(bits, text, base);
    }
    if (base != 10) {
        // A board's `long` has 32 bits.
        return unsigned_text(value >= INT32_MIN ? static_cast<uint32_t>(bits) : bits, text, base);
    }
    text[0] = '-';
    unsigned_text(0 - bits, text + 1, base);
    return text;
}

char *dtostrf(double value, signed char width, unsigned char decimals, char *text) {
    char digits[epdsim::MAX_FLOAT_TEXT];
    const int length = snprintf(digits, sizeof digits, "%*.*f", width, decimals, value);
    return static_cast<char *>(memcpy(text, digits, static_cast<size_t>(length) + 1));
}
