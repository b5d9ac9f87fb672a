/* The virtual board of `epdsim sketch`, for plain C firmware: pins, SPI, delays and BUSY.
 *
 * Pins are numbered from 0 to 255, and --pins says which of them reach the panel. No call fails: when the
 * run is over, the program is stopped inside the call. Call them from one thread only. */
#ifndef EPDSIM_H
#define EPDSIM_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

/* Makes a pin an output that starts at this level. */
void epdsim_pin_output(int pin, bool high);

/* Makes a pin an input, as BUSY must be. */
void epdsim_pin_input(int pin);

void epdsim_pin_write(int pin, bool high);

/* Reading takes a little virtual time, so a bare loop on BUSY ends when the panel is ready. */
bool epdsim_pin_read(int pin);

/* Sets the clock rate and the mode, 0 to 3. Until it is called they are 4 MHz and 0. */
void epdsim_spi_configure(uint32_t hz, int mode);

/* Sends bytes, highest bit first. Chip select is an ordinary pin that the program drives. */
void epdsim_spi_write(const uint8_t *bytes, size_t count);

/* Sends one byte and gives the one that came back, which is 0 if no chip answered. */
uint8_t epdsim_spi_transfer(uint8_t byte);

/* Let virtual time pass, and return at once. */
void epdsim_delay_ms(uint32_t milliseconds);
void epdsim_delay_us(uint32_t microseconds);

/* Virtual time since the start, in microseconds. */
uint64_t epdsim_time_us(void);

#ifdef __cplusplus
}
#endif

#endif
