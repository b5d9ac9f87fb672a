/* avr-libc's delays. */
#pragma once

#include "../epdsim.h"

/* NOLINTBEGIN(bugprone-reserved-identifier): avr-libc's names. */
#define _delay_ms(milliseconds) epdsim_delay_us((uint32_t)(1000.0 * (milliseconds)))
#define _delay_us(microseconds) epdsim_delay_us((uint32_t)(microseconds))
/* NOLINTEND(bugprone-reserved-identifier) */
