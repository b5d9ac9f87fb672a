// Draws two boxes on a GDEY0213B74 with no library. Functions are used before they are defined, some of
// them in the other tab, as the Arduino IDE allows.
#include <SPI.h>

const int ROW_BYTES = 16;
const int HEIGHT = 250;

struct Box {
    int x, y, width, height;
};

byte frame[ROW_BYTES * HEIGHT];

void setup() {
    Serial.begin(9600);
    memset(frame, 0xFF, sizeof frame);
    fill({10, 20, 100, 50}, true);
    fill({30, 30, 20, 10}, false);
    wake();
    Serial.print(F("the refresh took "));
    Serial.print(show(frame, sizeof frame));
    Serial.print(" ms");
}

void loop() {}

/* Not a function: void commentedOut(Missing x) { } */

#if 0
void switchedOff(Missing x) {
#endif

void fill(const Box &box,
          boolean black) {
    for (int y = box.y; y < box.y + box.height; y++) {
        for (int x = box.x; x < box.x + box.width; x++) {
            bitWrite(frame[y * ROW_BYTES + x / 8], 7 - x % 8, !black);
        }
    }
}
