#include "Arduino.h"

#include "numbers.h"

namespace {

// The text of a number, which lives until the end of the expression.
struct Digits {
    char text[epdsim::MAX_FLOAT_TEXT];

    Digits(long long value, unsigned char base) { epdsim::signed_text(value, text, base); }
    Digits(unsigned long long value, unsigned char base) { epdsim::unsigned_text(value, text, base); }
    // A board pads to this width, so String(5.0, 0) is " 5".
    Digits(double value, unsigned char decimals) {
        dtostrf(value, static_cast<signed char>(decimals + 2), decimals, text);
    }
};

bool is_space(char character) {
    return isSpace(static_cast<unsigned char>(character));
}

}  // namespace

String::String(const char *text, unsigned length) {
    concat(text, text == nullptr ? 0 : length);
}

String::String(const char *text) : String(text, text == nullptr ? 0 : strlen(text)) {}
String::String(const unsigned char *bytes, unsigned length)
    : String(reinterpret_cast<const char *>(bytes), length) {}
String::String(const __FlashStringHelper *text) : String(reinterpret_cast<const char *>(text)) {}
String::String(const String &other) : String(other.text_, other.length_) {}
String::String(char character) : String(&character, character == '\0' ? 0 : 1) {}
String::String(unsigned char value, unsigned char base) : String(static_cast<long long>(value), base) {}
String::String(int value, unsigned char base) : String(static_cast<long long>(value), base) {}
String::String(unsigned value, unsigned char base) : String(static_cast<long long>(value), base) {}
String::String(long value, unsigned char base) : String(static_cast<long long>(value), base) {}
String::String(unsigned long value, unsigned char base)
    : String(static_cast<unsigned long long>(value), base) {}
String::String(long long value, unsigned char base) : String(Digits(value, base).text) {}
String::String(unsigned long long value, unsigned char base) : String(Digits(value, base).text) {}
String::String(double value, unsigned char decimals) : String(Digits(value, decimals).text) {}

String::~String() {
    free(text_);
}

String &String::operator=(const String &other) {
    if (this != &other) {
        length_ = 0;
        concat(other);
    }
    return *this;
}

String &String::operator=(const char *text) {
    *this = String(text);
    return *this;
}

bool String::reserve(unsigned length) {
    if (text_ != nullptr && length <= room_) {
        return true;
    }
    room_ = max(length, 2 * room_);
    char *const grown = static_cast<char *>(realloc(text_, size_t{room_} + 1));
    if (grown == nullptr) {
        abort();
    }
    text_ = grown;
    text_[length_] = '\0';
    return true;
}

bool String::concat(const char *text, unsigned length) {
    // The text may be this string's own, which growing moves.
    const bool is_own = text_ != nullptr && text >= text_ && text <= text_ + length_;
    const ptrdiff_t offset = is_own ? text - text_ : 0;
    reserve(length_ + length);
    if (length > 0) {
        memmove(text_ + length_, is_own ? text_ + offset : text, length);
    }
    length_ += length;
    text_[length_] = '\0';
    return true;
}

int String::compareTo(const String &other) const {
    return strcmp(text_, other.text_);
}

bool String::equalsIgnoreCase(const String &other) const {
    String left = *this;
    String right = other;
    left.toLowerCase();
    right.toLowerCase();
    return left == right;
}

bool String::startsWith(const String &start, unsigned offset) const {
    const bool fits = offset <= length_ && start.length_ <= length_ - offset;
    return fits && memcmp(text_ + offset, start.text_, start.length_) == 0;
}

bool String::endsWith(const String &ending) const {
    return ending.length_ <= length_ && startsWith(ending, length_ - ending.length_);
}

char &String::operator[](unsigned index) {
    static char nowhere;
    nowhere = '\0';
    return index < length_ ? text_[index] : nowhere;
}

void String::getBytes(unsigned char *bytes, unsigned room, unsigned index) const {
    toCharArray(reinterpret_cast<char *>(bytes), room, index);
}

void String::toCharArray(char *text, unsigned room, unsigned index) const {
    if (text != nullptr) {
        strlcpy(text, text_ + min(index, length_), room);
    }
}

int String::indexOf(const String &wanted, unsigned from) const {
    for (unsigned index = from; index < length_; index++) {
        if (startsWith(wanted, index)) {
            return static_cast<int>(index);
        }
    }
    return -1;
}

int String::lastIndexOf(const String &wanted, unsigned from) const {
    for (unsigned after = from < length_ ? from + 1 : length_; after > 0; after--) {
        if (startsWith(wanted, after - 1)) {
            return static_cast<int>(after - 1);
        }
    }
    return -1;
}

String String::substring(unsigned from, unsigned to) const {
    const unsigned first = min(min(from, to), length_);
    const unsigned last = min(max(from, to), length_);
    return {text_ + first, last - first};
}

void String::replace(const String &wanted, const String &replacement) {
    if (wanted.isEmpty()) {
        return;
    }
    String result;
    for (unsigned index = 0; index < length_;) {
        if (startsWith(wanted, index)) {
            result.concat(replacement);
            index += wanted.length_;
        } else {
            result.concat(text_ + index, 1);
            index++;
        }
    }
    *this = result;
}

void String::remove(unsigned index, unsigned count) {
    if (index < length_) {
        const unsigned removed = min(count, length_ - index);
        memmove(text_ + index, text_ + index + removed, length_ - index - removed + 1);
        length_ -= removed;
    }
}

void String::toLowerCase() {
    for (char &character : *this) {
        character = static_cast<char>(tolower(static_cast<unsigned char>(character)));
    }
}

void String::toUpperCase() {
    for (char &character : *this) {
        character = static_cast<char>(toupper(static_cast<unsigned char>(character)));
    }
}

void String::trim() {
    unsigned first = 0;
    unsigned last = length_;
    while (first < last && is_space(text_[first])) {
        first++;
    }
    while (last > first && is_space(text_[last - 1])) {
        last--;
    }
    remove(last);
    remove(0, first);
}

long String::toInt() const {
    return strtol(text_, nullptr, 10);
}

double String::toDouble() const {
    return strtod(text_, nullptr);
}
