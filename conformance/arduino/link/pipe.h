// The pipes to the `epdsim` command, which holds the board. src/sketch/wire.rs is the other end.
#pragma once

#include <stddef.h>
#include <stdint.h>

namespace epdsim {

// The first byte of a message. wire.rs gives the fields and the reply of each.
enum class Op : uint8_t {
    Hello,
    Stack,
    SetMode,
    WritePin,
    ReadPin,
    PeekPin,
    ConfigureSpi,
    Transfer,
    Delay,
    ReadClock,
    Idle,
    Sync,
    Crashed,
    Spinning,
};

// A message is put together apart from the pipe's buffer, so a crash never leaves half of one there.
class Message {
public:
    static constexpr size_t MAX_BYTES = 2048;

    explicit Message(Op op) { byte(static_cast<uint8_t>(op)); }

    Message &byte(uint8_t value);
    // Eight bytes, the lowest first.
    Message &number(uint64_t value);

    // Queues it.
    void tell();
    // Sends it, and all before it, with a request for its reply.
    void ask();

private:
    uint8_t bytes_[MAX_BYTES];
    size_t length_ = 0;
};

// Takes over standard input and output. What the program prints goes to standard error from here on.
void open_pipes();
void flush_pipe();

// These read a reply. If the command has gone, the program ends.
uint8_t receive_byte();
uint64_t receive_number();

}  // namespace epdsim
