// clang-tidy knows nothing of .ino files, so it reads Boxes through this, with the prototypes written out.
#include <Arduino.h>

struct Box;
void fill(const Box &box, boolean black);
void wake();
unsigned long show(const byte *pixels, size_t length);
void waitWhileBusy();
static void send(int dc, byte value);

// NOLINTBEGIN(bugprone-suspicious-include,misc-definitions-in-headers)
#include "Boxes/Boxes.ino"
#include "Boxes/panel.ino"
// NOLINTEND(bugprone-suspicious-include,misc-definitions-in-headers)
