// What avr-libc adds to the C library. Windows has some of it already.
#include "Arduino.h"

#include "numbers.h"

char *utoa(unsigned value, char *text, int base) {
    return epdsim::unsigned_text(value, text, base);
}

#ifndef _WIN32

char *itoa(int value, char *text, int base) {
    return epdsim::signed_text(value, text, base);
}

char *ltoa(long value, char *text, int base) {
    return epdsim::signed_text(value, text, base);
}

char *ultoa(unsigned long value, char *text, int base) {
    return epdsim::unsigned_text(value, text, base);
}

#endif

size_t epdsim_strlcpy(char *to, const char *from, size_t room) {
    const size_t length = strlen(from);
    if (room > 0) {
        const size_t copied = min(length, room - 1);
        memcpy(to, from, copied);
        to[copied] = '\0';
    }
    return length;
}

size_t epdsim_strlcat(char *to, const char *from, size_t room) {
    const size_t length = strnlen(to, room);
    return length + epdsim_strlcpy(to + length, from, room - length);
}
