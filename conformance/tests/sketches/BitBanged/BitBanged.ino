// Moves the clock and data pins itself, and hears of the end of the refresh through an interrupt.
#include <TinyPanel.h>

TinyPanel panel;
volatile bool is_ready = false;

void setup() {
    pinMode(SCK, OUTPUT);
    pinMode(MOSI, OUTPUT);
    panel.exchange = [](uint8_t value) {
        shiftOut(MOSI, SCK, MSBFIRST, value);
        return uint8_t{0};
    };
    panel.begin();
    panel.fill(40);
    attachInterrupt(digitalPinToInterrupt(TinyPanel::BUSY_PIN), [] { is_ready = true; }, FALLING);
    panel.startRefresh();
}

void loop() {
    if (is_ready) {
        panel.sleep();
        exit(0);
    }
}
