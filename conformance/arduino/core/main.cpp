// Like every file of this folder, it is linked only if the program lacks what it defines.
#include "Arduino.h"

#include "interrupts.h"

int main() {
    setup();
    for (;;) {
        loop();
        epdsim::idle();
        epdsim::serve_interrupts();
    }
}
