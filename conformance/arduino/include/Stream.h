// A Print that can be read too. Reads wait for the time-out in virtual time.
#pragma once

#include "Print.h"

class Stream : public Print {
public:
    virtual int available() = 0;
    virtual int read() = 0;
    virtual int peek() = 0;

    void setTimeout(unsigned long milliseconds) { _timeout = milliseconds; }
    unsigned long getTimeout() const { return _timeout; }

    bool find(const char *wanted) { return findUntil(wanted, ""); }
    bool find(char wanted) { return find(String(wanted).c_str()); }
    bool findUntil(const char *wanted, const char *last);
    long parseInt();
    float parseFloat();
    size_t readBytes(char *bytes, size_t count);
    size_t readBytes(uint8_t *bytes, size_t count) { return readBytes(reinterpret_cast<char *>(bytes), count); }
    size_t readBytesUntil(char last, char *bytes, size_t count);
    size_t readBytesUntil(char last, uint8_t *bytes, size_t count) {
        return readBytesUntil(last, reinterpret_cast<char *>(bytes), count);
    }
    String readString();
    String readStringUntil(char last);

protected:
    // Each gives -1 once the time-out has passed.
    int timedRead();
    int timedPeek();

    // Libraries use it by this name.
    unsigned long _timeout = 1000;

private:
    String read_number(const char *characters);
};
