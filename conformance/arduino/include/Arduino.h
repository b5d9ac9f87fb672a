/* The Arduino core of `epdsim sketch`. It is no particular board, so libraries take their portable paths. */
#ifndef Arduino_h
#define Arduino_h

/* A PC's C library declares these names and avr-libc does not, so sketches use them for variables. */
#define gamma epdsim_hidden_gamma
#define index epdsim_hidden_index
#define j0 epdsim_hidden_j0
#define j1 epdsim_hidden_j1
#define y0 epdsim_hidden_y0
#define y1 epdsim_hidden_y1
#include <math.h>
#include <stdlib.h>
#include <string.h>
#undef gamma
#undef index
#undef j0
#undef j1
#undef y0
#undef y1

#include <ctype.h>
#include <inttypes.h>
#include <limits.h>
#include <stdarg.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <stdio.h>

#include "avr/interrupt.h"
#include "avr/pgmspace.h"
#include "binary.h"
#include "pins_arduino.h"

#define LOW 0
#define HIGH 1

#define INPUT 0
#define OUTPUT 1
#define INPUT_PULLUP 2
#define INPUT_PULLDOWN 3

#define CHANGE 2
#define FALLING 3
#define RISING 4

#define EXTERNAL 0
#define DEFAULT 1
#define INTERNAL 3

#define PI 3.14159265358979323846
#define HALF_PI (PI / 2)
#define TWO_PI (PI * 2)
#define DEG_TO_RAD (PI / 180)
#define RAD_TO_DEG (180 / PI)
#define EULER 2.71828182845904523536

#define constrain(value, low, high) ((value) < (low) ? (low) : (value) > (high) ? (high) : (value))
#define radians(angle) ((angle) * DEG_TO_RAD)
#define degrees(angle) ((angle) * RAD_TO_DEG)
#define sq(value) ((value) * (value))

#define bit(index) (1UL << (index))
#define _BV(index) (1 << (index)) /* NOLINT(bugprone-reserved-identifier): avr-libc's name. */
#define bitRead(value, index) (((value) >> (index)) & 1)
#define bitSet(value, index) ((value) |= bit(index))
#define bitClear(value, index) ((value) &= ~bit(index))
#define bitToggle(value, index) ((value) ^= bit(index))
#define bitWrite(value, index, is_set) ((is_set) ? bitSet(value, index) : bitClear(value, index))
#define lowByte(value) ((uint8_t)(value))
#define highByte(value) ((uint8_t)((value) >> 8))

#define clockCyclesPerMicrosecond() (F_CPU / 1000000L)
#define clockCyclesToMicroseconds(cycles) ((cycles) / clockCyclesPerMicrosecond())
#define microsecondsToClockCycles(time) ((time) * clockCyclesPerMicrosecond())

/* These place code or data in one of a board's memories. A PC has only one. */
#define IRAM_ATTR
#define ICACHE_RAM_ATTR
#define RTC_DATA_ATTR

typedef bool boolean;
typedef uint8_t byte;
typedef uint16_t word;

typedef enum BitOrder { LSBFIRST = 0, MSBFIRST = 1 } BitOrder;

#ifdef __cplusplus
extern "C" {
#endif

void pinMode(int pin, int mode);
void digitalWrite(int pin, int level);
int digitalRead(int pin);
void shiftOut(int data_pin, int clock_pin, int order, uint8_t value);
uint8_t shiftIn(int data_pin, int clock_pin, int order);

/* Nothing analogue is wired: every input reads half of its range. */
int analogRead(int pin);
void analogReadResolution(int bits);
void analogReference(int source);
void analogWrite(int pin, int duty);
void analogWriteResolution(int bits);

void delay(unsigned long milliseconds);
void delayMicroseconds(unsigned microseconds);
unsigned long millis(void);
unsigned long micros(void);
void yield(void);

void attachInterrupt(int pin, void (*handler)(void), int trigger);
void detachInterrupt(int pin);
void interrupts(void);
void noInterrupts(void);

char *dtostrf(double value, signed char width, unsigned char decimals, char *text);
char *utoa(unsigned value, char *text, int base);
#ifndef _WIN32
char *itoa(int value, char *text, int base);
char *ltoa(long value, char *text, int base);
char *ultoa(unsigned long value, char *text, int base);
#endif

/* Every board's C library has these two, and not every PC's. */
size_t epdsim_strlcpy(char *to, const char *from, size_t room);
size_t epdsim_strlcat(char *to, const char *from, size_t room);
#undef strlcpy
#undef strlcat
#define strlcpy epdsim_strlcpy
#define strlcat epdsim_strlcat

void setup(void);
void loop(void);

#ifdef __cplusplus
}

unsigned long pulseIn(int pin, int level, unsigned long timeout_us = 1000000);
void tone(int pin, unsigned hz, unsigned long milliseconds = 0);
void noTone(int pin);

long random(long end);
long random(long start, long end);
void randomSeed(unsigned long seed);
long map(long value, long from_low, long from_high, long to_low, long to_high);

/* As functions they take mixed types, as the AVR's macros do, and yet leave the standard library whole. */
template <class A, class B> constexpr auto min(A a, B b) { return b < a ? b : a; }
template <class A, class B> constexpr auto max(A a, B b) { return a < b ? b : a; }

/* The AVR's abs() is a macro, so sketches give it unsigned values too. */
constexpr unsigned abs(unsigned value) { return value; }
constexpr unsigned long abs(unsigned long value) { return value; }
constexpr unsigned long long abs(unsigned long long value) { return value; }

constexpr word makeWord(word value) { return value; }
constexpr word makeWord(byte high, byte low) { return static_cast<word>(high << 8 | low); }
#define word(...) makeWord(__VA_ARGS__)

#include "HardwareSerial.h"
#include "WCharacter.h"
#include "WString.h"

#else

#define min(a, b) ((b) < (a) ? (b) : (a))
#define max(a, b) ((a) < (b) ? (b) : (a))

#endif

#endif
