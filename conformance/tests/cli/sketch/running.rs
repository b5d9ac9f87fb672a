//! Programs that work, and the lines that a mistake is laid at.

use super::{DRAW, assert_drawn, assert_shows, sketch, sketchbook, with_panel};
use serde_json::Value;

#[test]
#[ignore = "needs a C++ compiler"]
fn a_sketch_of_two_tabs_draws_and_its_recording_replays() {
    let scratch = sketchbook();
    // The sketch leaves its last line open, and the report still starts one of its own.
    let done = sketch(&scratch, "Boxes -o glass.png --record run.epd").exits(0);
    assert!(done.out.starts_with("the refresh took "), "{}", done.out);
    done.prints(" ms\nnote: ").prints("stopped after 15 min").prints("no findings");
    let in_box = |x, y| (10..110).contains(&x) && (20..70).contains(&y);
    let in_hole = |x, y| (30..50).contains(&x) && (30..40).contains(&y);
    assert_shows(&scratch.picture("glass.png"), |x, y| in_box(x, y) && !in_hole(x, y));
    scratch.run("check run.epd --expect glass.png --deny warnings").exits(0);
}

#[test]
#[ignore = "needs a C++ compiler"]
fn the_clock_of_a_sketch_is_the_panels() {
    let scratch = sketchbook();
    let done = sketch(&scratch, "Boxes/panel.ino --for 1min --format json").exits(0);
    let trace = &done.json()["traces"][0];
    assert_eq!(trace["program"]["ending"], "time-limit");
    assert_eq!(trace["duration_ms"], 60_000.0);
    let measured: f64 = done.err.split(' ').nth(3).unwrap().parse().unwrap();
    assert!((measured - trace["refreshes"][0]["busy_ms"].as_f64().unwrap()).abs() <= 1.0, "{measured}");
}

#[test]
#[ignore = "needs a C++ compiler"]
fn polling_between_delays_sees_busy_end_on_time() {
    let code = "void setup() { panel.begin(); panel.fill(40); panel.startRefresh();
        unsigned long start = micros(), last = start;
        while (digitalRead(4)) { delay(1); if (micros() < last + 900) abort(); last = micros(); }
        Serial.println(micros() - start); exit(0); } void loop() {}";
    let done = with_panel(&sketchbook(), code, "--format json").exits(0);
    let busy_us = 1000.0 * done.json()["traces"][0]["refreshes"][0]["busy_ms"].as_f64().unwrap();
    let late_us = done.err.trim().parse::<f64>().unwrap() - busy_us;
    assert!((-100.0..1100.0).contains(&late_us), "{late_us}");
}

#[test]
#[ignore = "needs a C++ compiler"]
fn the_core_prints_what_arduinos_does() {
    let scratch = sketchbook();
    let done = sketch(&scratch, "Core --format json").exits(0);
    assert_eq!(
        done.err.lines().collect::<Vec<_>>(),
        scratch.text("Core/expected.txt").lines().collect::<Vec<_>>()
    );
}

#[test]
#[ignore = "needs a C++ compiler"]
fn serial_takes_time_once_its_buffer_is_full() {
    // At 10000 baud a byte takes 1 ms, and 64 of them wait in the buffer.
    let code = "void setup() { Serial1.begin(10000); for (int i = 0; i < 100; i++) Serial1.write('x');
        printf(\"%lu \", millis()); Serial1.flush(); printf(\"%lu\\n\", millis()); exit(0); } void loop() {}";
    with_panel(&sketchbook(), code, "").exits(0).prints("36 100\n").omits("xx");
}

#[test]
#[ignore = "needs a C++ compiler"]
fn the_sram_answers_while_the_panel_listens() {
    let scratch = sketchbook();
    sketch(&scratch, "Sram -l TinyPanel --pins dc=17,sram=6 --for 10s -o glass.png -D warnings").exits(0);
    assert_drawn(&scratch);
}

#[test]
#[ignore = "needs a C++ compiler"]
fn pins_that_no_usual_board_has_are_worked_out() {
    let scratch = sketchbook();
    let header = scratch.text("TinyPanel/src/TinyPanel.h");
    let rewired = header.replace("= 4;", "= 30;").replace("= 5;", "= 31;").replace("= 16;", "= 32;");
    scratch.write("TinyPanel/src/TinyPanel.h", rewired.replace("= 17;", "= 33;"));
    sketch(&scratch, "Sram -l TinyPanel --for 10s -o glass.png")
        .exits(0)
        .prints("dc=33,rst=32,busy=30,cs=31,sram=6");
    assert_drawn(&scratch);

    // An LED blinks and stays low, a supply is switched on, and a button is read.
    let code = format!(
        "void setup() {{ Serial.println(\"once\"); pinMode(40, OUTPUT); pinMode(41, OUTPUT); digitalWrite(41, HIGH);
        delay(5); digitalWrite(40, HIGH); delay(5); digitalWrite(40, LOW); digitalRead(42); {DRAW} }}
        void loop() {{ digitalRead(42); }}"
    );
    let done = with_panel(&scratch, &code, "--for 10s").exits(0).prints("dc=33,rst=32,busy=30,cs=31\n");
    assert_eq!(done.out.matches("once").count(), 1);
    assert_drawn(&scratch);
}

#[test]
#[ignore = "needs a C++ compiler"]
fn the_panel_answers_a_read() {
    // 4Eh and 4Fh point at the last black byte, and the first byte of 27h is a dummy.
    let code = "void setup() { panel.begin(); panel.fill(1);
        panel.command(0x4E); panel.data(15); panel.command(0x4F); panel.data(0); panel.data(0);
        panel.command(0x27); byte got[3] = {}; digitalWrite(5, LOW);
        for (byte &each : got) each = SPI.transfer(0);
        Serial.printf(\"%02X %02X\\n\", got[1], got[2]); exit(0); } void loop() {}";
    with_panel(&sketchbook(), code, "").exits(0).prints("00 FF\n");
}

#[test]
#[ignore = "needs a C++ compiler"]
fn pins_can_be_bit_banged_and_busy_can_interrupt() {
    let scratch = sketchbook();
    let done = sketch(&scratch, "BitBanged -l TinyPanel --pins sck=13,sda=11 --for 10s -o glass.png");
    done.exits(0).prints("at the end: asleep");
    assert_drawn(&scratch);
}

#[test]
#[ignore = "needs a C++ compiler"]
fn the_sram_answers_on_a_bit_banged_bus() {
    let code = "void send(byte instruction, byte address) { digitalWrite(6, HIGH); digitalWrite(6, LOW);
            shiftOut(MOSI, SCK, MSBFIRST, instruction); shiftOut(MOSI, SCK, MSBFIRST, 1);
            shiftOut(MOSI, SCK, MSBFIRST, address); }
        void setup() { pinMode(6, OUTPUT); pinMode(SCK, OUTPUT); pinMode(MOSI, OUTPUT); pinMode(MISO, INPUT);
            panel.exchange = [](byte value) { shiftOut(MOSI, SCK, MSBFIRST, value); return value; }; panel.begin();
            send(0x02, 7); shiftOut(MOSI, SCK, MSBFIRST, 0x12); shiftOut(MOSI, SCK, MSBFIRST, 0xC5);
            send(0x03, 8); Serial.println(shiftIn(MISO, SCK, MSBFIRST), HEX); exit(0); } void loop() {}";
    with_panel(&sketchbook(), code, "--pins dc=17,sck=13,sda=11,sram=6").exits(0).prints("C5\n");
}

#[test]
#[ignore = "needs a C++ compiler"]
fn spi_settings_reach_the_panel() {
    let code = "void setup() { SPI.beginTransaction(SPISettings(40000000, MSBFIRST, SPI_MODE1));
        panel.begin(); exit(0); } void loop() {}";
    with_panel(&sketchbook(), code, "").exits(1).prints("[spi-mode]").prints("[spi-too-fast]");
}

#[test]
#[ignore = "needs a C++ compiler"]
fn a_finding_points_at_the_users_line_and_the_drivers() {
    let scratch = sketchbook();
    let code = "void setup() {\npanel.begin(); panel.fill(40); panel.startRefresh();\ndelay(500);\n\
                panel.fill(80);\nexit(0); }\nvoid loop() {}";
    with_panel(&scratch, code, "")
        .exits(1)
        .prints("a.ino:6")
        .prints("6 | panel.fill(80);")
        .prints("command(0x24);");
    with_panel(&scratch, code, "--format github")
        .exits(1)
        .prints("::error file=a.ino,line=6,title=command-while-busy");

    let live = with_panel(&scratch, code, "--format json --record run.epd").exits(1).json();
    let finding = &live["traces"][0]["findings"][0];
    assert_eq!((&finding["line"], &finding["places"][0]["file"]), (&6.into(), &"a.ino".into()));
    assert!(finding["places"][1]["file"].as_str().unwrap().ends_with("TinyPanel.cpp"));

    let replayed = scratch.run("check run.epd --format json --expect glass.png").exits(1).json();
    let told = |report: &Value| -> Vec<_> {
        let findings = report["traces"][0]["findings"].as_array().unwrap().iter();
        findings
            .map(|finding| ["rule", "time_ms", "count", "message"].map(|key| finding[key].clone()))
            .collect()
    };
    assert_eq!(told(&replayed), told(&live));
    assert_eq!(replayed["traces"][0]["expect"]["matches"], true);
    with_panel(&scratch, code, "--allow command-while-busy").exits(0);
}

#[test]
#[ignore = "needs a C++ compiler"]
fn the_picture_can_be_expected_and_animated() {
    let scratch = sketchbook();
    let code = format!("void setup() {{ {DRAW} exit(0); }} void loop() {{}}");
    with_panel(&scratch, &code, "--record run.epd").exits(0);
    sketch(&scratch, "a.ino -l TinyPanel --expect glass.png -o live.gif")
        .exits(0)
        .prints("the glass matches");
    scratch.run("render run.epd -o replayed.gif").exits(0);
    assert!(scratch.read("live.gif") == scratch.read("replayed.gif"));

    scratch.run("render good.epd -o other.png").exits(0);
    with_panel(&scratch, &code, "--expect other.png").exits(1).prints("[wrong-picture]");
}

#[test]
#[ignore = "needs a C++ compiler"]
fn c_firmware_needs_only_the_header() {
    let scratch = sketchbook();
    scratch.write(
        "send.c",
        "#include <epdsim.h>\nvoid send_byte(bool dc, uint8_t byte) {
        epdsim_pin_write(9, dc); epdsim_spi_transfer(byte); }",
    );
    scratch.write("other.c", "int main(void) { return 7; }");
    scratch.write("main.c", "#include <epdsim.h>\n#include <stdio.h>\n#include <unistd.h>
        #ifdef ARDUINO\n#error\n#endif
        void send_byte(bool dc, uint8_t byte);
        int main(void) { int class = 9; epdsim_pin_output(class, true); epdsim_pin_input(7);
            send_byte(0, 0x47); send_byte(1, 0x77); while (epdsim_pin_read(7)) {}
            send_byte(0, 0x22); send_byte(1, 0xF7); send_byte(0, 0x20);
            uint64_t start = epdsim_time_us(); sleep(20); usleep(500000); epdsim_delay_ms(3);
            printf(\"%d ms\\n\", (int)((epdsim_time_us() - start) / 1000)); send_byte(0, 0x10); send_byte(1, 1); }");
    sketch(&scratch, "main.c -o glass.png").exits(0).prints("20503 ms\n").prints("at the end: asleep");
    assert_shows(&scratch.picture("glass.png"), |_, _| true);
}

#[test]
#[ignore = "needs a C++ compiler"]
fn the_other_peripherals_are_empty() {
    let code = "#include <EEPROM.h>\n#include <Wire.h>\n#include <util/delay.h>
        void setup() { _delay_ms(2.5); long time = micros() / 100, kept = 0;
            Wire.begin(); Wire.beginTransmission(0x3C); Wire.write(0); int answer = Wire.endTransmission();
            int erased = EEPROM.read(9); EEPROM.put(7, 123456L); pinMode(2, INPUT_PULLUP);
            Serial.printf(\"%ld %d %d %ld %d %d %d %ld\\n\", time, answer, erased, EEPROM.get(7, kept), digitalRead(2),
                digitalRead(3), analogRead(A0), random(100000)); exit(0); } void loop() {}";
    // 16807 is the first number of the minimal standard generator.
    with_panel(&sketchbook(), code, "").exits(0).prints("25 2 255 123456 1 0 512 16807\n");
}
