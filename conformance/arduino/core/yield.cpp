// A sketch may define its own yield(), so this one has a file to itself.
#include "Arduino.h"

#include "interrupts.h"

void yield() {
    epdsim::idle();
    epdsim::serve_interrupts();
}
