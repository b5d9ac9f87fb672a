#include "TinyPanel.h"

TinyPanel::TinyPanel() {
    const int outputs[] = {SELECT_PIN, RESET_PIN, DC_PIN};
    for (const int pin : outputs) {
        digitalWrite(pin, HIGH);
        pinMode(pin, OUTPUT);
    }
    pinMode(BUSY_PIN, INPUT);
}

void TinyPanel::begin() {
    digitalWrite(RESET_PIN, LOW);
    delay(10);
    digitalWrite(RESET_PIN, HIGH);
    delay(10);
    command(0x12);
    wait();
    command(0x01);
    data(0xF9);
    data(0x00);
    data(0x00);
    command(0x44);
    data(0x00);
    data(0x0F);
    command(0x45);
    data(0x00);
    data(0x00);
    data(0xF9);
    data(0x00);
}

void TinyPanel::command(uint8_t opcode) {
    digitalWrite(DC_PIN, LOW);
    data(opcode);
    digitalWrite(DC_PIN, HIGH);
}

uint8_t TinyPanel::data(uint8_t value) {
    digitalWrite(SELECT_PIN, LOW);
    const uint8_t answer = exchange(value);
    digitalWrite(SELECT_PIN, HIGH);
    return answer;
}

void TinyPanel::fill(int black_lines) {
    command(0x24);
    for (int index = 0; index < BYTES; index++) {
        data(index < 16 * black_lines ? 0x00 : 0xFF);
    }
}

void TinyPanel::startRefresh() {
    command(0x22);
    data(0xF7);
    command(0x20);
}

void TinyPanel::wait() {
    while (digitalRead(BUSY_PIN) == HIGH) {
        delay(1);
    }
}

void TinyPanel::sleep() {
    command(0x10);
    data(0x01);
}
