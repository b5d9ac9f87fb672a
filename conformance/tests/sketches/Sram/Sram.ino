// Keeps the frame in the SPI SRAM. As Adafruit's driver does, it then selects both chips, and sends the
// panel each byte that the SRAM has just answered.
#include <TinyPanel.h>

const int SRAM_PIN = 6;
const byte WRITE = 0x02;
const byte READ = 0x03;

TinyPanel panel;

void selectSram(byte instruction, word address) {
    digitalWrite(SRAM_PIN, LOW);
    SPI.transfer(instruction);
    SPI.transfer16(address);
}

void setup() {
    digitalWrite(SRAM_PIN, HIGH);
    pinMode(SRAM_PIN, OUTPUT);
    panel.begin();

    static byte frame[TinyPanel::BYTES];
    memset(frame + 640, 0xFF, sizeof frame - 640);
    selectSram(WRITE, 0x1234);
    SPI.transfer(frame, sizeof frame);
    digitalWrite(SRAM_PIN, HIGH);

    panel.command(0x24);
    selectSram(READ, 0x1234);
    byte next = SPI.transfer(0);
    for (int index = 0; index < TinyPanel::BYTES; index++) {
        next = panel.data(next);
    }
    digitalWrite(SRAM_PIN, HIGH);
    panel.startRefresh();
    panel.wait();
    panel.sleep();
}

void loop() {}
