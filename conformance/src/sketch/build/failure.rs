//! Why a program could not be built, in words that say what to do.

use super::core::Core;
use epdsim::Error;
use std::path::Path;

/// How many lines of the compiler's messages are shown. Later errors mostly follow from the first.
const SHOWN_LINES: usize = 40;

/// How the headers of well-known libraries begin, and what the Arduino library manager calls those.
const LIBRARIES: [(&str, &str); 11] = [
    ("GxEPD2", "GxEPD2"),
    ("Adafruit_GFX", "Adafruit GFX Library"),
    ("Fonts/", "Adafruit GFX Library"),
    ("gfxfont", "Adafruit GFX Library"),
    ("Adafruit_I2CDevice", "Adafruit BusIO"),
    ("Adafruit_SPIDevice", "Adafruit BusIO"),
    ("Adafruit_BusIO", "Adafruit BusIO"),
    ("Adafruit_EPD", "Adafruit EPD"),
    ("Adafruit_ThinkInk", "Adafruit EPD"),
    ("U8g2_for_Adafruit_GFX", "U8g2_for_Adafruit_GFX"),
    ("ArduinoJson", "ArduinoJson"),
];

/// How the headers of a board's own core or kit begin.
const BOARD_HEADERS: [&str; 14] = [
    "WiFi",
    "ESP8266",
    "HTTPClient",
    "Preferences",
    "SPIFFS",
    "LittleFS",
    "FS.h",
    "esp_",
    "driver/",
    "freertos/",
    "avr/",
    "pico/",
    "hardware/",
    "stm32",
];

#[derive(Clone)]
pub struct Failure {
    pub error: Error,
    /// Headers that were not found. A library that has one may mend the build.
    pub missing_headers: Vec<String>,
}

impl From<Error> for Failure {
    fn from(error: Error) -> Self {
        Self { error, missing_headers: Vec::new() }
    }
}

impl Failure {
    /// From what the compiler or the linker printed. `verb` is what the program does not do.
    pub fn of_compiler(verb: &str, messages: &str) -> Self {
        if let Some(missing) = messages.lines().find_map(MissingHeader::parse) {
            let error = Error::new(format!("cannot find {}\n{}", missing.header, advice(missing.header)));
            let error = error.at_line(missing.line).in_file(Path::new(missing.file));
            return Self { error, missing_headers: vec![missing.header.into()] };
        }
        let mut lines: Vec<_> = messages.lines().map(|line| line.replace('\t', "    ")).collect();
        if lines.len() > SHOWN_LINES {
            let more = format!("and {} more lines", lines.len() - SHOWN_LINES);
            lines.truncate(SHOWN_LINES);
            lines.push(more);
        }
        if ["was not declared", "undeclared", "does not name a type", "unknown type name"]
            .iter()
            .any(|words| messages.contains(words))
        {
            lines.push("if a name belongs to one kind of board, give it with --define, or put its code inside `#ifndef EPDSIM`".into());
        }
        Error::new(format!("the program does not {verb}\n{}", lines.join("\n"))).into()
    }
}

#[derive(Debug, PartialEq)]
struct MissingHeader<'a> {
    file: &'a str,
    line: u64,
    header: &'a str,
}

impl<'a> MissingHeader<'a> {
    fn parse(message: &'a str) -> Option<Self> {
        let (place, cause) = message.split_once(": fatal error: ")?;
        let of_gcc = cause.strip_suffix(": No such file or directory");
        let of_clang = || cause.strip_prefix('\'')?.strip_suffix("' file not found");
        let header = of_gcc.or_else(of_clang)?;
        let (place, _column) = place.rsplit_once(':')?;
        let (file, line) = place.rsplit_once(':')?;
        Some(Self { file, line: line.parse().ok()?, header })
    }
}

fn advice(header: &str) -> String {
    if let Some(ours) = Core::header_like(header) {
        return format!("it is spelt {ours}, and case matters on this system");
    }
    if let Some((_, library)) = LIBRARIES.iter().find(|(start, _)| header.starts_with(start)) {
        return format!("install the library \"{library}\", or give its folder with --library DIR");
    }
    if BOARD_HEADERS.iter().any(|start| header.starts_with(start)) {
        return "it belongs to one kind of board, and the virtual board has only pins, SPI and Serial\n\
                put the code that needs it inside `#ifndef EPDSIM`, or give a stand-in with --library DIR"
            .into();
    }
    "give the folder of the library that has it with --library DIR".into()
}

#[test]
fn both_compilers_name_a_missing_header() {
    let expected = Some(MissingHeader { file: "C:\\a b\\c.ino", line: 6, header: "x/y.h" });
    assert_eq!(
        MissingHeader::parse("C:\\a b\\c.ino:6:10: fatal error: x/y.h: No such file or directory"),
        expected
    );
    assert_eq!(MissingHeader::parse("C:\\a b\\c.ino:6:10: fatal error: 'x/y.h' file not found"), expected);
}
