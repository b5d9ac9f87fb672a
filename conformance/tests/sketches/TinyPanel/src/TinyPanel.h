// A driver for the GDEY0213B74, laid out as an Arduino library.
#pragma once

#include <SPI.h>

class TinyPanel {
public:
    static const int BUSY_PIN = 4;
    static const int SELECT_PIN = 5;
    static const int RESET_PIN = 16;
    static const int DC_PIN = 17;
    static const int BYTES = 4000;

    // Like many a real driver, it uses the board before main() has begun.
    TinyPanel();

    void begin();
    void command(uint8_t opcode);
    uint8_t data(uint8_t value);
    // Blackens so many lines from the top.
    void fill(int black_lines);
    void startRefresh();
    void wait();
    void sleep();

    uint8_t (*exchange)(uint8_t) = [](uint8_t value) { return SPI.transfer(value); };
};
