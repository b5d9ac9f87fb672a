// Arduino's String. An index past the end is harmless, as it is on a board.
#pragma once

#include <stddef.h>

class __FlashStringHelper;  // NOLINT(bugprone-reserved-identifier): libraries use this name.
#define FPSTR(text) (reinterpret_cast<const __FlashStringHelper *>(text))
#define F(text) FPSTR(text)

class String {
public:
    String(const char *text = "");
    String(const char *text, unsigned length);
    String(const unsigned char *bytes, unsigned length);
    String(const __FlashStringHelper *text);
    String(const String &other);
    explicit String(char character);
    explicit String(unsigned char value, unsigned char base = 10);
    explicit String(int value, unsigned char base = 10);
    explicit String(unsigned value, unsigned char base = 10);
    explicit String(long value, unsigned char base = 10);
    explicit String(unsigned long value, unsigned char base = 10);
    explicit String(long long value, unsigned char base = 10);
    explicit String(unsigned long long value, unsigned char base = 10);
    explicit String(double value, unsigned char decimals = 2);
    ~String();

    String &operator=(const String &other);
    String &operator=(const char *text);
    // A board allows a character or a number here, by way of its helper for sums.
    template <class Value, class = decltype(Value() * 1)> String &operator=(Value value) {
        *this = String(value);
        return *this;
    }

    unsigned length() const { return length_; }
    bool isEmpty() const { return length_ == 0; }
    const char *c_str() const { return text_; }
    char *begin() { return text_; }
    char *end() { return text_ + length_; }
    const char *begin() const { return text_; }
    const char *end() const { return text_ + length_; }
    // On a board it is false only when memory has run out. Unlike a bool, this joins no arithmetic.
    using Truth = unsigned (String::*)() const;
    operator Truth() const { return &String::length; }
    bool reserve(unsigned length);
    void clear() { remove(0); }

    bool concat(const char *text, unsigned length);
    bool concat(const String &other) { return concat(other.text_, other.length_); }
    template <class Value> bool concat(Value value) { return concat(String(value)); }
    template <class Value> String &operator+=(const Value &value) {
        concat(value);
        return *this;
    }

    int compareTo(const String &other) const;
    bool equals(const String &other) const { return compareTo(other) == 0; }
    bool equalsIgnoreCase(const String &other) const;
    bool startsWith(const String &start, unsigned offset = 0) const;
    bool endsWith(const String &ending) const;

    char charAt(unsigned index) const { return index < length_ ? text_[index] : '\0'; }
    void setCharAt(unsigned index, char character) { (*this)[index] = character; }
    char operator[](unsigned index) const { return charAt(index); }
    char &operator[](unsigned index);
    void getBytes(unsigned char *bytes, unsigned room, unsigned index = 0) const;
    void toCharArray(char *text, unsigned room, unsigned index = 0) const;

    int indexOf(const String &wanted, unsigned from = 0) const;
    int indexOf(char wanted, unsigned from = 0) const { return indexOf(String(wanted), from); }
    int lastIndexOf(const String &wanted, unsigned from = TO_THE_END) const;
    int lastIndexOf(char wanted, unsigned from = TO_THE_END) const { return lastIndexOf(String(wanted), from); }
    String substring(unsigned from, unsigned to = TO_THE_END) const;

    void replace(const String &wanted, const String &replacement);
    void replace(char wanted, char replacement) { replace(String(wanted), String(replacement)); }
    void remove(unsigned index, unsigned count = TO_THE_END);
    void toLowerCase();
    void toUpperCase();
    void trim();

    long toInt() const;
    float toFloat() const { return static_cast<float>(toDouble()); }
    double toDouble() const;

private:
    static constexpr unsigned TO_THE_END = ~0U;

    // Once constructed it is never null, and always ends in a zero.
    char *text_ = nullptr;
    unsigned length_ = 0;
    unsigned room_ = 0;
};

using StringSumHelper = String;

inline String operator+(String left, const String &right) { return left += right; }

template <class Value, class = decltype(Value() * 1)> String operator+(String left, Value right) {
    return left += right;
}

template <class Value, class = decltype(Value() * 1)> String operator+(Value left, const String &right) {
    return String(left) += right;
}

inline bool operator==(const String &left, const String &right) { return left.compareTo(right) == 0; }
inline bool operator!=(const String &left, const String &right) { return left.compareTo(right) != 0; }
inline bool operator<(const String &left, const String &right) { return left.compareTo(right) < 0; }
inline bool operator>(const String &left, const String &right) { return left.compareTo(right) > 0; }
inline bool operator<=(const String &left, const String &right) { return left.compareTo(right) <= 0; }
inline bool operator>=(const String &left, const String &right) { return left.compareTo(right) >= 0; }
