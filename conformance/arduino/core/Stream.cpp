#include "Arduino.h"

int Stream::timedPeek() {
    for (unsigned long waited = 0; peek() < 0 && waited < _timeout; waited++) {
        delay(1);
    }
    return peek();
}

int Stream::timedRead() {
    int next = read();
    for (unsigned long waited = 0; next < 0 && waited < _timeout; waited++) {
        delay(1);
        next = read();
    }
    return next;
}

bool Stream::findUntil(const char *wanted, const char *last) {
    String seen;
    while (!seen.endsWith(wanted)) {
        const int next = *last != '\0' && seen.endsWith(last) ? -1 : timedRead();
        if (next < 0) {
            return false;
        }
        seen += static_cast<char>(next);
    }
    return true;
}

// Skips to a sign or one of `characters`, and takes all of those that follow.
String Stream::read_number(const char *characters) {
    String number;
    for (int next = timedPeek(); next >= 0; next = timedPeek()) {
        const bool is_sign = next == '-' && number.isEmpty();
        if (is_sign || (next != 0 && strchr(characters, next) != nullptr)) {
            number += static_cast<char>(next);
        } else if (!number.isEmpty()) {
            break;
        }
        read();
    }
    return number;
}

long Stream::parseInt() {
    return read_number("0123456789").toInt();
}

float Stream::parseFloat() {
    return read_number("0123456789.").toFloat();
}

size_t Stream::readBytes(char *bytes, size_t count) {
    for (size_t index = 0; index < count; index++) {
        const int next = timedRead();
        if (next < 0) {
            return index;
        }
        bytes[index] = static_cast<char>(next);
    }
    return count;
}

size_t Stream::readBytesUntil(char last, char *bytes, size_t count) {
    for (size_t index = 0; index < count; index++) {
        const int next = timedRead();
        if (next < 0 || static_cast<char>(next) == last) {
            return index;
        }
        bytes[index] = static_cast<char>(next);
    }
    return count;
}

String Stream::readString() {
    String text;
    for (int next = timedRead(); next >= 0; next = timedRead()) {
        text += static_cast<char>(next);
    }
    return text;
}

String Stream::readStringUntil(char last) {
    String text;
    for (int next = timedRead(); next >= 0 && static_cast<char>(next) != last; next = timedRead()) {
        text += static_cast<char>(next);
    }
    return text;
}
