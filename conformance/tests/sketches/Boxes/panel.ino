const int BUSY_PIN = 7;
const int RESET_PIN = 8;
const int DC_PIN = 9;

// A command, the number of its parameters, and those.
const byte SET_UP[] PROGMEM = {
    0x01, 3, 0xF9, 0x00, 0x00, 0x11, 1, 0x03, 0x44, 2, 0x00, 0x0F, 0x45, 4, 0x00, 0x00, 0xF9, 0x00,
};

void wake() {
    digitalWrite(SS, HIGH);
    pinMode(SS, OUTPUT);
    pinMode(DC_PIN, OUTPUT);
    pinMode(RESET_PIN, OUTPUT);
    pinMode(BUSY_PIN, INPUT);
    delay(10);
    digitalWrite(RESET_PIN, HIGH);
    delay(10);
    SPI.begin();
    send(LOW, 0x12);
    waitWhileBusy();
    for (unsigned index = 0; index < sizeof SET_UP;) {
        send(LOW, pgm_read_byte(&SET_UP[index++]));
        for (byte left = pgm_read_byte(&SET_UP[index++]); left > 0; left--) {
            send(HIGH, pgm_read_byte(&SET_UP[index++]));
        }
    }
}

unsigned long show(const byte *pixels, size_t length)
{
    send(LOW, 0x24);
    for (size_t index = 0; index < length; index++) {
        send(HIGH, pixels[index]);
    }
    send(LOW, 0x22);
    send(HIGH, 0xF7);
    const unsigned long start = millis();
    send(LOW, 0x20);
    waitWhileBusy();
    const unsigned long took = millis() - start;
    send(LOW, 0x10);
    send(HIGH, 0x01);
    return took;
}

void waitWhileBusy() {
    while (digitalRead(BUSY_PIN) == HIGH) {
    }
}

static void send(int dc, byte value) {
    digitalWrite(DC_PIN, dc);
    digitalWrite(SS, LOW);
    SPI.transfer(value);
    digitalWrite(SS, HIGH);
}
