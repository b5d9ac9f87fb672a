// The virtual board, one function for each thing that a program can do to it.
#pragma once

#include <stddef.h>
#include <stdint.h>

namespace epdsim {

using Nanos = uint64_t;

constexpr Nanos MICROSECOND = 1000;
constexpr Nanos MILLISECOND = 1000 * MICROSECOND;
constexpr Nanos SECOND = 1000 * MILLISECOND;

// In the order of `Reader::pin_mode` in wire.rs.
enum class Mode : uint8_t { Input, InputPullUp, Output };

struct Level {
    bool high;
    // How long it will stay so if the program does nothing.
    Nanos lasts;
};

void set_mode(int pin, Mode mode);
void write_pin(int pin, bool high);
bool read_pin(int pin);
// What an interrupt controller sees. Unlike a read, it takes no time.
Level peek_pin(int pin);

void configure_spi(uint32_t hz, uint8_t mode, bool lsb_first);
// Sends `count` bytes. `received` may be null, or the same as `sent`.
void transfer(const uint8_t *sent, uint8_t *received, size_t count);

void pass_time(Nanos time);
Nanos read_clock();
// The program does something that reaches nothing, such as a pass of loop().
void idle();
// A time that the clock has certainly reached. It takes no time and asks nothing.
Nanos known_time();

}  // namespace epdsim
