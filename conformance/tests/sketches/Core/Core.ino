// Prints what the core makes of text and numbers. expected.txt holds what the String, Print and Stream of
// Arduino's AVR core print when they are compiled for a PC, but for -1 in hex, which has a board's 32 bits.
#include <EEPROM.h>
#include <Wire.h>
#include <util/delay.h>
#include <wiring_private.h>

const char FIRST[] PROGMEM = "first";
const char SECOND[] PROGMEM = "second";
const char *const TABLE[] PROGMEM = {FIRST, SECOND};
const uint16_t WIDE[] PROGMEM = {0x1234, 0xABCD};

// A PC's C library has functions of these names.
int index = 1;
int y0 = 2;
int y1 = 3;

struct Point : Printable {
    size_t printTo(Print &out) const override { return out.print("(1, 2)"); }
};

// A stream that holds a text.
class Text : public Stream {
public:
    explicit Text(const char *text) : next_(text) {}
    int available() override { return static_cast<int>(strlen(next_)); }
    int peek() override { return *next_ == '\0' ? -1 : *next_; }
    int read() override { return *next_ == '\0' ? -1 : *next_++; }
    size_t write(uint8_t /*byte*/) override { return 0; }

private:
    const char *next_;
};

template <class... Values> void line(const char *title, Values... values) {
    Serial.print(title);
    ((Serial.print('|'), Serial.print(values)), ...);
    Serial.println();
}

void printing() {
    line("integers", 0, -42, 4000000000UL, byte{200}, 'c', true, Point());
    line("floats", 1.005F, -0.125, 2.5, 1e10, NAN, INFINITY);
    Serial.println(255, HEX);
    Serial.println(-1, HEX);
    Serial.println(5, BIN);
    Serial.println(2.5, 0);
    Serial.println(3.14159, 4);
    Serial.println(Serial.println(F("flash")));
}

void strings() {
    line("made", String(255, HEX), String(-7), String(1.5), String(5.0, 0), String('x'), String(byte{7}));
    line("sums", String("a") + 1 + 'b' + 2.5 + "c" + F("d") + 3UL, "left " + String("right"));
    String text = "  Hello, World  ";
    text.trim();
    line("found", text.length(), text.indexOf('o'), text.indexOf("o", 5), text.lastIndexOf('o'), text.indexOf('z'));
    line("parts", text.substring(7), text.substring(5, 1), text.substring(7, 99), text.substring(99), text[4]);
    line("tests", text.startsWith("Hell"), text.endsWith("x"), text.equalsIgnoreCase("hello, world"), text < "I");
    text.replace("l", "LL");
    text.remove(0, 2);
    text.setCharAt(99, '!');
    line("changed", text, static_cast<int>(text.charAt(99)));
    text.toLowerCase();
    text += 12;
    char buffer[5];
    text.toCharArray(buffer, sizeof buffer, 3);
    line("copied", text, static_cast<const char *>(buffer));
    text = 42;
    line("numbers", text, text == "42", String("12abc").toInt(), String("-1.5x").toFloat(), String("x").toInt());
}

void streams() {
    Text text("speed=-12, gain 2.50\nrest of it");
    const long whole = text.parseInt();
    const bool found = text.find("gain");
    const float fraction = text.parseFloat();
    text.read();
    const String first_word = text.readStringUntil(' ');
    line("read", whole, found, fraction, first_word, text.readString());
}

void arithmetic() {
    line("math", map(25, 0, 100, 10, 0), constrain(7, 1, 5), min(3, 2.5), max(byte{3}, 200L), sq(9), abs(3UL));
    line("bits", B1011, B00000001, highByte(0x1234), lowByte(0x1234), word(0x12, 0x34), bitRead(4, 2));
    line("names", index + y0 + y1);
    // NOLINTNEXTLINE(performance-no-int-to-ptr): this is how sketches for the AVR read such a table.
    line("flash", reinterpret_cast<const char *>(pgm_read_word(&TABLE[1])), pgm_read_word(&WIDE[1]));
    char buffer[20];
    line("dtostrf", dtostrf(-1.26, 6, 1, buffer));
    line("itoa", itoa(-35, buffer, 10));
}

void setup() {
    Serial.begin(115200);
    printing();
    strings();
    streams();
    arithmetic();
    exit(0);
}

void loop() {}
