/* The named pins have an Uno's numbers. `--define SS=5` gives one another. */
#pragma once

#include <stdint.h>

#ifndef F_CPU
#define F_CPU 16000000L
#endif

#ifndef LED_BUILTIN
#define LED_BUILTIN 13
#endif

#define NOT_A_PIN (-1)
#define NOT_AN_INTERRUPT (-1)
#define digitalPinToInterrupt(pin) (pin)

#ifndef SS
static const uint8_t SS = 10;
#endif
#ifndef MOSI
static const uint8_t MOSI = 11;
#endif
#ifndef MISO
static const uint8_t MISO = 12;
#endif
#ifndef SCK
static const uint8_t SCK = 13;
#endif
#ifndef SDA
static const uint8_t SDA = 18;
#endif
#ifndef SCL
static const uint8_t SCL = 19;
#endif

#ifndef A0
static const uint8_t A0 = 14;
#endif
#ifndef A1
static const uint8_t A1 = 15;
#endif
#ifndef A2
static const uint8_t A2 = 16;
#endif
#ifndef A3
static const uint8_t A3 = 17;
#endif
#ifndef A4
static const uint8_t A4 = 18;
#endif
#ifndef A5
static const uint8_t A5 = 19;
#endif
#ifndef A6
static const uint8_t A6 = 20;
#endif
#ifndef A7
static const uint8_t A7 = 21;
#endif
