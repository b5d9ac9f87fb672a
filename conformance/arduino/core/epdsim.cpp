#include "epdsim.h"

#include "../link/board.h"

void epdsim_pin_output(int pin, bool high) {
    epdsim::write_pin(pin, high);
    epdsim::set_mode(pin, epdsim::Mode::Output);
}

void epdsim_pin_input(int pin) {
    epdsim::set_mode(pin, epdsim::Mode::Input);
}

void epdsim_pin_write(int pin, bool high) {
    epdsim::write_pin(pin, high);
}

bool epdsim_pin_read(int pin) {
    return epdsim::read_pin(pin);
}

void epdsim_spi_configure(uint32_t hz, int mode) {
    epdsim::configure_spi(hz, static_cast<uint8_t>(mode & 3), false);
}

void epdsim_spi_write(const uint8_t *bytes, size_t count) {
    epdsim::transfer(bytes, nullptr, count);
}

uint8_t epdsim_spi_transfer(uint8_t byte) {
    epdsim::transfer(&byte, &byte, 1);
    return byte;
}

void epdsim_delay_ms(uint32_t milliseconds) {
    epdsim::pass_time(milliseconds * epdsim::MILLISECOND);
}

void epdsim_delay_us(uint32_t microseconds) {
    epdsim::pass_time(microseconds * epdsim::MICROSECOND);
}

uint64_t epdsim_time_us(void) {
    return epdsim::read_clock() / epdsim::MICROSECOND;
}
