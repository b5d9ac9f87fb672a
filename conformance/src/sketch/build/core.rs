//! Our Arduino core, which the command carries within itself and unpacks into the cache.

use super::cache::{Cache, digest};
use epdsim::internal::base::write_whole;
use epdsim::{Error, Result};
use std::path::{Path, PathBuf};

const LOWER_CASE: &str = "lower-case";

struct File {
    name: &'static str,
    text: &'static str,
}

macro_rules! files {
    ($($name:literal,)*) => {
        &[$(File { name: $name, text: include_str!(concat!("../../../arduino/", $name)) },)*]
    };
}

const FILES: &[File] = files![
    "core/EEPROM.cpp",
    "core/HardwareSerial.cpp",
    "core/Print.cpp",
    "core/SPI.cpp",
    "core/Stream.cpp",
    "core/WString.cpp",
    "core/Wire.cpp",
    "core/epdsim.cpp",
    "core/interrupts.cpp",
    "core/interrupts.h",
    "core/libc.cpp",
    "core/main.cpp",
    "core/numbers.cpp",
    "core/numbers.h",
    "core/pins.cpp",
    "core/sleep.cpp",
    "core/yield.cpp",
    "include/Arduino.h",
    "include/EEPROM.h",
    "include/HardwareSerial.h",
    "include/Print.h",
    "include/Printable.h",
    "include/SPI.h",
    "include/Stream.h",
    "include/WCharacter.h",
    "include/WString.h",
    "include/Wire.h",
    "include/avr/interrupt.h",
    "include/avr/pgmspace.h",
    "include/binary.h",
    "include/epdsim.h",
    "include/pgmspace.h",
    "include/pins_arduino.h",
    "include/util/delay.h",
    "include/wiring_private.h",
    "link/board.cpp",
    "link/board.h",
    "link/calls.cpp",
    "link/calls.h",
    "link/guard.cpp",
    "link/guard.h",
    "link/pipe.cpp",
    "link/pipe.h",
];

pub struct Core {
    pub folder: PathBuf,
}

impl Core {
    pub fn unpack(cache: &Cache) -> Result<Self> {
        let version = digest(&FILES.iter().map(|file| (file.name, file.text)).collect::<Vec<_>>());
        let folder = cache.folder().join(format!("core-{version:016x}"));
        for file in FILES {
            store(&folder.join(file.name), file.text)?;
        }
        // Code written on Windows, Waveshare's among it, includes <arduino.h> and <spi.h>.
        for header in headers().filter(|header| header.contains(char::is_uppercase)) {
            let text = format!("#include \"../include/{header}\"\n");
            store(&folder.join(LOWER_CASE).join(header.to_lowercase()), &text)?;
        }
        Ok(Self { folder })
    }

    pub fn include_folder(&self) -> PathBuf {
        self.folder.join("include")
    }

    /// The same headers by their names in lower case. Search it last, since a driver may have its own `spi.h`.
    pub fn lower_case_folder(&self) -> PathBuf {
        self.folder.join(LOWER_CASE)
    }

    /// The link to the command, which every program has.
    pub fn link_sources(&self) -> Vec<PathBuf> {
        self.sources("link/")
    }

    /// What a program may call.
    pub fn library_sources(&self) -> Vec<PathBuf> {
        self.sources("core/")
    }

    fn sources(&self, part: &str) -> Vec<PathBuf> {
        let files = FILES.iter().filter(|file| file.name.starts_with(part) && file.name.ends_with(".cpp"));
        files.map(|file| self.folder.join(file.name)).collect()
    }

    /// The header of ours that differs from this name only in case.
    pub fn header_like(name: &str) -> Option<&'static str> {
        headers().find(|header| header.eq_ignore_ascii_case(name))
    }
}

fn headers() -> impl Iterator<Item = &'static str> {
    FILES.iter().filter_map(|file| file.name.strip_prefix("include/"))
}

fn store(path: &Path, text: &str) -> Result<()> {
    if std::fs::read(path).is_ok_and(|stored| stored == text.as_bytes()) {
        return Ok(());
    }
    let made = std::fs::create_dir_all(path.parent().unwrap_or(path));
    made.map_err(|error| Error::new(format!("cannot write: {error}")).in_file(path))?;
    write_whole(path, |out| Ok(out.write_all(text.as_bytes())?))
}

#[test]
fn every_file_of_the_core_is_carried() {
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).join("arduino");
    for part in ["core", "include", "include/avr", "include/util", "link"] {
        for path in crate::sketch::entries(&root.join(part)).unwrap().iter().filter(|path| path.is_file()) {
            assert!(
                FILES.iter().any(|file| root.join(file.name) == *path),
                "{} is not listed",
                path.display()
            );
        }
    }
}
