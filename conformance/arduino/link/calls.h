// The calls that the program is inside, so that a finding can point at its lines.
#pragma once

#include <stddef.h>
#include <stdint.h>

namespace epdsim {

// Deeper calls than this are not told.
constexpr size_t MAX_DEPTH = 250;

// These count up as the program runs, which is how the guard sees that it has stopped getting anywhere.
extern volatile uint32_t function_calls;
extern volatile uint32_t board_calls;

// Tells the command where the next message comes from.
void tell_calls();

// The same, with one more address inside the innermost function.
void tell_calls_and(uintptr_t address);

// The same for a list of return addresses, the outermost first.
void tell_calls(const uintptr_t *addresses, size_t count);

}  // namespace epdsim
