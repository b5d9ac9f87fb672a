/* avr-libc's names for allowing and forbidding interrupts. There are no vectors. */
#pragma once

#include "../Arduino.h"

#define sei() interrupts()
#define cli() noInterrupts()
