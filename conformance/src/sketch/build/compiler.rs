//! Finding GCC or Clang, and running it.

use super::failure::Failure;
use crate::sketch::ino;
use epdsim::{Error, Result};
use std::ffi::OsString;
use std::fs;
use std::io;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

const USUAL_NAMES: [&str; 3] = ["c++", "g++", "clang++"];

const HOW_TO_INSTALL: &str = if cfg!(windows) {
    "install MinGW-w64 (from MSYS2 or WinLibs) and put its bin folder on the PATH"
} else if cfg!(target_os = "macos") {
    "install one with `xcode-select --install`"
} else {
    "install g++ or clang, as with `apt install g++`"
};

#[derive(Clone, Copy, Hash, PartialEq)]
pub enum Language {
    C,
    Cpp,
}

#[derive(Hash)]
pub struct Compiler {
    /// The program and its first arguments, as in `ccache g++`.
    command: Vec<String>,
    /// Its predefined macros, which give its make, version and target.
    macros: String,
}

impl Compiler {
    pub fn find(asked: Option<&str>) -> Result<Self> {
        let from_environment = std::env::var("CXX").ok();
        if let Some(name) = asked.or(from_environment.as_deref()).filter(|name| !name.trim().is_empty()) {
            let source = if asked.is_some() { "--compiler" } else { "CXX" };
            return Self::probe(name).map_err(|cause| {
                Error::new(format!("cannot use the compiler `{name}`, from {source}: {cause}"))
            });
        }
        USUAL_NAMES.iter().find_map(|name| Self::probe(name).ok()).ok_or_else(|| {
            Error::new(format!(
                "no C++ compiler was found: none of c++, g++ and clang++ runs\n\
                 {HOW_TO_INSTALL}, or name yours with --compiler"
            ))
        })
    }

    fn probe(name: &str) -> Result<Self, String> {
        let is_path = Path::new(name).is_file() || Path::new(&format!("{name}.exe")).is_file();
        let command =
            if is_path { vec![name.into()] } else { name.split_whitespace().map(String::from).collect() };
        let mut compiler = Self { command, macros: String::new() };
        let output = match compiler.command().args(["-x", "c++", "-dM", "-E", "-"]).output() {
            Ok(output) => output,
            Err(error) if error.kind() == io::ErrorKind::NotFound => return Err("it was not found".into()),
            Err(error) => return Err(error.to_string()),
        };
        let mut macros: Vec<_> = String::from_utf8_lossy(&output.stdout).lines().map(String::from).collect();
        macros.sort();
        compiler.macros = macros.join("\n");
        if compiler.value_of("__GNUC__").is_none() && !compiler.is_clang() {
            return Err(format!("it is neither GCC nor Clang with C++\n{HOW_TO_INSTALL}"));
        }
        if ["__AVR__", "__XTENSA__"].iter().any(|board| compiler.value_of(board).is_some()) {
            return Err("it compiles for a board, and the sketch is to run on this computer".into());
        }
        Ok(compiler)
    }

    fn value_of(&self, name: &str) -> Option<&str> {
        let start = format!("#define {name} ");
        self.macros.lines().find_map(|line| line.strip_prefix(&start))
    }

    fn is_clang(&self) -> bool {
        self.value_of("__clang__").is_some()
    }

    fn command(&self) -> Command {
        let mut command = Command::new(&self.command[0]);
        // A missing header is recognised by the English of the message.
        command.args(&self.command[1..]).env("LC_ALL", "C").stdin(Stdio::null());
        command
    }

    /// The flags for a program's code and for the core's. They forgive what the Arduino IDE's flags forgive.
    pub fn program_flags(&self, language: Language) -> Vec<OsString> {
        // Without optimisation every call keeps its own line, and compiling is quickest.
        let mut flags =
            vec!["-O0", "-gdwarf-4", "-g1", "-w", "-fsigned-char", "-ffunction-sections", "-fdata-sections"];
        flags.extend(match (self.is_clang(), language) {
            (true, Language::C) => ["-std=gnu11", "-fcommon", "-Wno-everything"],
            (true, Language::Cpp) => ["-std=gnu++17", "-fno-strict-return", "-Wno-everything"],
            (false, Language::C) => ["-std=gnu11", "-fcommon", "-Wno-implicit-function-declaration"],
            (false, Language::Cpp) => ["-std=gnu++17", "-fpermissive", "-Wno-narrowing"],
        });
        // The hooks in link/calls.cpp follow the program's calls.
        flags.push(if self.is_clang() {
            "-finstrument-functions-after-inlining"
        } else {
            "-finstrument-functions"
        });
        // From version 13, GCC would crash a function that lacks its `return`.
        if self.value_of("__GNUC__").and_then(|major| major.parse().ok()) >= Some(13) {
            flags.push("-fno-unreachable-traps");
        }
        flags.into_iter().map(OsString::from).collect()
    }

    /// The flags for the link to the command, which runs for every byte and must not be followed itself.
    pub fn link_source_flags() -> Vec<OsString> {
        ["-O1", "-w", "-std=gnu++17"].map(OsString::from).into()
    }

    /// Compiles a file, and lists the files that were read.
    pub fn compile(
        &self,
        source: &Path,
        language: Language,
        flags: &[OsString],
        object: &Path,
    ) -> Result<Vec<PathBuf>, Failure> {
        let kind = if language == Language::C { "c" } else { "c++" };
        run_listing_inputs(self.command().args(flags).args(["-c", "-x", kind]).arg(source), object)
    }

    /// Compiles joined .ino files, with prototypes added between preprocessing and compiling.
    pub fn compile_tabs(
        &self,
        joined: &str,
        flags: &[OsString],
        object: &Path,
    ) -> Result<Vec<PathBuf>, Failure> {
        let source = object.with_extension("cpp");
        let preprocessed = object.with_extension("ii");
        fs::write(&source, joined).map_err(Error::from)?;
        let mut inputs =
            run_listing_inputs(self.command().args(flags).arg("-E").arg(&source), &preprocessed)?;
        inputs.retain(|input| input.file_name() != source.file_name());

        let text = fs::read(&preprocessed).map_err(Error::from)?;
        // A header may be in any encoding. With a character for each byte, it comes through whole.
        let declared = ino::add_prototypes(&text.into_iter().map(byte_to_character).collect::<String>());
        fs::write(&preprocessed, declared.chars().map(character_to_byte).collect::<Vec<_>>())
            .map_err(Error::from)?;
        run("compile", self.command().args(flags).arg("-c").arg(&preprocessed).arg("-o").arg(object))?;
        Ok(inputs)
    }

    pub fn link(&self, objects: &[&Path], executable: &Path) -> Result<(), Failure> {
        // As on a board, a function that is never called may refer to one that does not exist.
        let system_flag = if self.value_of("__APPLE__").is_some() {
            "-Wl,-dead_strip"
        } else if self.value_of("_WIN32").is_some() {
            // MinGW's own DLLs need not be on the PATH.
            "-static"
        } else {
            "-Wl,--gc-sections"
        };
        run("link", self.command().args(objects).arg(system_flag).arg("-o").arg(executable))
    }
}

/// Bytes above ASCII become letters, so that a name in UTF-8 stays one word.
const FIRST_STAND_IN: u32 = 0x100;

fn byte_to_character(byte: u8) -> char {
    let code = u32::from(byte) + if byte.is_ascii() { 0 } else { FIRST_STAND_IN };
    char::from_u32(code).unwrap_or_default()
}

fn character_to_byte(character: char) -> u8 {
    (u32::from(character) % FIRST_STAND_IN) as u8
}

fn run(verb: &str, command: &mut Command) -> Result<(), Failure> {
    let output = command.output().map_err(|error| Error::new(format!("cannot run the compiler: {error}")))?;
    if output.status.success() {
        return Ok(());
    }
    Err(Failure::of_compiler(verb, &String::from_utf8_lossy(&output.stderr)))
}

fn run_listing_inputs(command: &mut Command, output: &Path) -> Result<Vec<PathBuf>, Failure> {
    let list = output.with_extension("d");
    run("compile", command.args(["-MMD", "-MT", "inputs", "-MF"]).arg(&list).arg("-o").arg(output))?;
    Ok(prerequisites(&String::from_utf8_lossy(&fs::read(&list).map_err(Error::from)?)))
}

/// The files in a rule for `make`. A backslash escapes only a space, a `#` or the line's end, since Windows
/// paths are full of them.
fn prerequisites(rule: &str) -> Vec<PathBuf> {
    let list = rule.split_once(':').map_or("", |(_target, list)| list);
    let mut names = vec![String::new()];
    let mut characters = list.chars().peekable();
    while let Some(character) = characters.next() {
        let kept = match (character, characters.peek()) {
            ('\\', Some(' ' | '#' | ':')) | ('$', Some('$')) => characters.next(),
            ('\\', Some('\n' | '\r')) | (' ' | '\t' | '\n' | '\r', _) => None,
            _ => Some(character),
        };
        match (kept, names.last_mut()) {
            (Some(kept), Some(name)) => name.push(kept),
            _ => names.push(String::new()),
        }
    }
    names.into_iter().filter(|name| !name.is_empty()).map(PathBuf::from).collect()
}

#[test]
fn a_rule_for_make_gives_its_files() {
    let rule = "inputs: /a/my\\ lib/b.c \\\r\n C:\\Users\\é\\c$$.h D\\:/d\\#.h\n";
    assert_eq!(prerequisites(rule), ["/a/my lib/b.c", "C:\\Users\\é\\c$.h", "D:/d#.h"].map(PathBuf::from));
}
