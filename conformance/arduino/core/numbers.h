// Numbers as text, for Print, String and itoa().
#pragma once

#include <stddef.h>

namespace epdsim {

// 64 binary digits, a sign and the closing zero.
constexpr size_t MAX_INTEGER_TEXT = 66;
// The largest double has 309 digits, and may be given 255 decimals.
constexpr size_t MAX_FLOAT_TEXT = 600;

// Letters are lower case. Each gives `text` back.
char *unsigned_text(unsigned long long value, char *text, int base);
char *signed_text(long long value, char *text, int base);

}  // namespace epdsim
