// Waiting for a reply costs about as much as a thousand queued messages. So the command says in advance
// which replies are already known, and this file asks only for the others. The board sees every call.
#include "board.h"

#include "calls.h"
#include "pipe.h"

#include <string.h>

namespace epdsim {
namespace {

constexpr size_t MAX_TRANSFER = 255;
constexpr int NO_PIN = -1;

// Which SPI bytes may be answered. `Listening` in wire.rs says what the fields mean.
struct Listening {
    static constexpr uint8_t NEVER = 255;

    int command_pin = NO_PIN;
    int memory_pin = NO_PIN;
    uint8_t silent_bytes[256] = {};

    bool command_pin_is_low = false;
    bool memory_is_selected = false;
    bool awaits_instruction = false;
    uint8_t silent_bytes_left = 0;
    bool panel_will_answer = false;

    void receive() {
        command_pin = static_cast<int>(receive_number());
        command_pin_is_low = receive_byte() == 0;
        memory_pin = static_cast<int>(receive_number());
        see_pin(memory_pin, receive_byte() != 0);
        for (uint8_t &count : silent_bytes) {
            count = receive_byte();
        }
    }

    void see_pin(int pin, bool high) {
        if (pin == command_pin) {
            command_pin_is_low = !high;
        }
        if (pin == memory_pin && memory_is_selected == high) {
            memory_is_selected = !high;
            awaits_instruction = true;
        }
    }

    bool memory_may_answer(uint8_t byte) {
        if (awaits_instruction) {
            awaits_instruction = false;
            silent_bytes_left = silent_bytes[byte];
        }
        if (silent_bytes_left == 0) {
            return true;
        }
        if (silent_bytes_left != NEVER) {
            silent_bytes_left--;
        }
        return false;
    }

    bool may_answer(uint8_t byte) {
        return memory_is_selected ? memory_may_answer(byte) : command_pin_is_low || panel_will_answer;
    }
};

// Drivers poll BUSY and the clock between short delays. For a while after each reply, that needs no more.
struct Forecast {
    // The clock here lags by what the looks cost, which these two keep well below the margin.
    static constexpr int DELAYS = 20;
    static constexpr int LOOKS_PER_DELAY = 4;
    static constexpr Nanos MARGIN = MILLISECOND;

    Nanos now = 0;
    int pin = NO_PIN;
    bool high = false;
    Nanos steady_until = 0;
    int delays_left = 0;
    int looks_left = 0;

    void receive_time() {
        now = receive_number();
        delays_left = DELAYS;
    }

    void see_delay(Nanos time) {
        now += time;
        looks_left = delays_left > 0 ? LOOKS_PER_DELAY : 0;
        delays_left -= delays_left > 0 ? 1 : 0;
    }

    bool take_look() {
        const bool may_look = looks_left > 0;
        looks_left -= may_look ? 1 : 0;
        return may_look;
    }

    // The program has done something whose effect only the board knows.
    void forget() {
        pin = NO_PIN;
        delays_left = 0;
        looks_left = 0;
    }
};

// A program may run this far ahead of the board, so it prints next to nothing after its time is up.
constexpr Nanos MAX_LEAD = 20 * MILLISECOND;
constexpr int MAX_IDLES_AHEAD = 64;

Listening listening;
Forecast forecast;
Nanos lead = 0;
int idles_ahead = 0;

uint64_t wide(int pin) {
    return static_cast<uint64_t>(static_cast<int64_t>(pin));
}

void ask_with_time(Message &message) {
    message.ask();
    forecast.receive_time();
    lead = 0;
    idles_ahead = 0;
}

Level ask_level(Op op, int pin) {
    ask_with_time(Message(op).number(wide(pin)));
    forecast.pin = pin;
    forecast.high = receive_byte() != 0;
    forecast.steady_until = receive_number();
    return {forecast.high, forecast.steady_until - forecast.now};
}

void transfer_part(const uint8_t *sent, uint8_t *received, size_t count) {
    Message message(Op::Transfer);
    message.byte(static_cast<uint8_t>(count));
    bool may_answer = false;
    for (size_t index = 0; index < count; index++) {
        message.byte(sent[index]);
        may_answer = listening.may_answer(sent[index]) || may_answer;
    }
    uint8_t answers[MAX_TRANSFER];
    if (may_answer) {
        ask_with_time(message);
        listening.panel_will_answer = receive_byte() != 0;
    } else {
        message.tell();
    }
    for (size_t index = 0; index < count; index++) {
        answers[index] = may_answer ? receive_byte() : 0;
    }
    if (received != nullptr) {
        memcpy(received, answers, count);
    }
}

}  // namespace

void set_mode(int pin, Mode mode) {
    tell_calls();
    ask_with_time(Message(Op::SetMode).number(wide(pin)).byte(static_cast<uint8_t>(mode)));
    listening.receive();
    forecast.forget();
}

void write_pin(int pin, bool high) {
    tell_calls();
    Message(Op::WritePin).number(wide(pin)).byte(high ? 1 : 0).tell();
    listening.see_pin(pin, high);
    forecast.forget();
}

bool read_pin(int pin) {
    tell_calls();
    if (pin == forecast.pin && forecast.now + Forecast::MARGIN < forecast.steady_until && forecast.take_look()) {
        Message(Op::ReadPin).number(wide(pin)).tell();
        return forecast.high;
    }
    return ask_level(Op::ReadPin, pin).high;
}

Level peek_pin(int pin) {
    return ask_level(Op::PeekPin, pin);
}

void configure_spi(uint32_t hz, uint8_t mode, bool lsb_first) {
    Message(Op::ConfigureSpi).number(hz).byte(mode).byte(lsb_first ? 1 : 0).tell();
}

void transfer(const uint8_t *sent, uint8_t *received, size_t count) {
    tell_calls();
    for (size_t done = 0; done < count; done += MAX_TRANSFER) {
        const size_t part = count - done < MAX_TRANSFER ? count - done : MAX_TRANSFER;
        transfer_part(sent + done, received == nullptr ? nullptr : received + done, part);
    }
    forecast.forget();
}

void pass_time(Nanos time) {
    if (time == 0) {
        idle();
        return;
    }
    tell_calls();
    Message message(Op::Delay);
    message.number(time);
    forecast.see_delay(time);
    if (time < MAX_LEAD - lead) {
        lead += time;
        message.tell();
    } else {
        ask_with_time(message);
    }
}

Nanos read_clock() {
    tell_calls();
    Message message(Op::ReadClock);
    if (forecast.take_look()) {
        message.tell();
    } else {
        ask_with_time(message);
    }
    return forecast.now;
}

void idle() {
    tell_calls();
    Message message(Op::Idle);
    if (++idles_ahead < MAX_IDLES_AHEAD) {
        message.tell();
    } else {
        ask_with_time(message);
    }
    if (!forecast.take_look()) {
        forecast.forget();
    }
}

Nanos known_time() {
    return forecast.now;
}

}  // namespace epdsim
