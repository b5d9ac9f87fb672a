#include "pipe.h"

#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#ifdef _WIN32
#include <io.h>
#else
#include <unistd.h>
#endif
#ifdef __linux__
#include <sched.h>
#endif

namespace epdsim {
namespace {

constexpr int STANDARD_INPUT = 0;
constexpr int STANDARD_OUTPUT = 1;
constexpr int STANDARD_ERROR = 2;
constexpr uint8_t WANTS_REPLY = 0x80;
constexpr size_t QUEUE_BYTES = 16384;

#ifdef _WIN32
const char *const NOTHING = "NUL";
#else
const char *const NOTHING = "/dev/null";
#endif

int to_command = -1;
int from_command = -1;

// There is always room for one more message and the question that follows it.
uint8_t queue[QUEUE_BYTES + 2 * Message::MAX_BYTES];
size_t queued = 0;

uint8_t reply[512];
size_t reply_length = 0;
size_t reply_taken = 0;

void enqueue(const uint8_t *bytes, size_t length) {
    memcpy(queue + queued, bytes, length);
    queued += length;
}

// A program that asks this much, as one that draws in the SRAM does, takes turns with the command. Waking
// an idle processor for each turn takes several times as long as the turn, so both move to one processor.
void count_question() {
#ifdef __linux__
    constexpr uint64_t MANY = 5000;
    static uint64_t questions = 0;
    const int processor = ++questions == MANY ? sched_getcpu() : -1;
    if (processor >= 0) {
        cpu_set_t only = {};
        CPU_SET(processor, &only);
        sched_setaffinity(0, sizeof only, &only);
        sched_setaffinity(getppid(), sizeof only, &only);
    }
#endif
}

}  // namespace

Message &Message::byte(uint8_t value) {
    bytes_[length_++] = value;
    return *this;
}

Message &Message::number(uint64_t value) {
    for (int shift = 0; shift < 64; shift += 8) {
        byte(static_cast<uint8_t>(value >> shift));
    }
    return *this;
}

void Message::tell() {
    enqueue(bytes_, length_);
    if (queued >= QUEUE_BYTES) {
        // The command stops a program only where it asks something, so that its output is always the same.
        Message(Op::Sync).ask();
        receive_number();
    }
}

void Message::ask() {
    count_question();
    bytes_[0] |= WANTS_REPLY;
    enqueue(bytes_, length_);
    flush_pipe();
}

void open_pipes() {
    to_command = dup(STANDARD_OUTPUT);
    from_command = dup(STANDARD_INPUT);
#ifdef _WIN32
    _setmode(to_command, _O_BINARY);
    _setmode(from_command, _O_BINARY);
#endif
    dup2(STANDARD_ERROR, STANDARD_OUTPUT);
    const int nothing = open(NOTHING, O_RDONLY);
    if (nothing >= 0) {
        dup2(nothing, STANDARD_INPUT);
        close(nothing);
    }
    // The program may be stopped at any call, and nothing that it has printed is to be lost.
    setvbuf(stdout, nullptr, _IONBF, 0);
    setvbuf(stderr, nullptr, _IONBF, 0);
}

void flush_pipe() {
    size_t sent = 0;
    while (sent < queued) {
        const long written = write(to_command, queue + sent, static_cast<unsigned>(queued - sent));
        if (written > 0) {
            sent += static_cast<size_t>(written);
        } else if (errno != EINTR) {
            _Exit(EXIT_FAILURE);
        }
    }
    queued = 0;
}

uint8_t receive_byte() {
    while (reply_taken == reply_length) {
        const long received = read(from_command, reply, sizeof reply);
        if (received > 0) {
            reply_length = static_cast<size_t>(received);
            reply_taken = 0;
        } else if (received == 0 || errno != EINTR) {
            _Exit(EXIT_FAILURE);
        }
    }
    return reply[reply_taken++];
}

uint64_t receive_number() {
    uint64_t value = 0;
    for (int shift = 0; shift < 64; shift += 8) {
        value |= static_cast<uint64_t>(receive_byte()) << shift;
    }
    return value;
}

}  // namespace epdsim
