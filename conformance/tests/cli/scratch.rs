//! A folder to run the command in, and traces to run it on.

use std::io::Write;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

/// Sets up 122 x 250 glass in 8 lines.
pub const SET_UP: &str = "panel GDEY0213B74\ncmd 12\nwait\ncmd 01 F9 00 00\ncmd 11 03\ncmd 44 00 0F\ncmd 45 00 00 F9 00\ncmd 3C 05\n";
/// Blackens the top 125 lines, in 5 lines.
pub const DRAW: &str = "cmd 24 00*2000 FF*2000\ncmd 26 00*2000 FF*2000\ncmd 22 F7\ncmd 20\nwait\n";

pub fn repository(path: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("..").join(path)
}

/// It holds `good.epd`; `bad.epd`, whose line 13 is lost to BUSY; and `warns.epd`, whose line 14 is a byte short.
pub struct Scratch(tempfile::TempDir);

#[derive(Debug)]
pub struct Done {
    pub status: Option<i32>,
    pub bytes: Vec<u8>,
    pub out: String,
    pub err: String,
}

impl Scratch {
    pub fn new() -> Self {
        let scratch = Self(tempfile::tempdir().unwrap());
        scratch.write("good.epd", [SET_UP, DRAW].concat());
        scratch.write("bad.epd", [SET_UP, &DRAW.replace("wait", "cmd 4E 01  # too soon")].concat());
        scratch.write("warns.epd", [SET_UP, DRAW, "cmd 4F 00\n"].concat());
        scratch
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    pub fn write(&self, name: &str, content: impl AsRef<[u8]>) {
        std::fs::create_dir_all(self.path(name).parent().unwrap()).unwrap();
        std::fs::write(self.path(name), content).unwrap();
    }

    pub fn read(&self, name: &str) -> Vec<u8> {
        std::fs::read(self.path(name)).unwrap()
    }

    pub fn text(&self, name: &str) -> String {
        String::from_utf8(self.read(name)).unwrap()
    }

    pub fn picture(&self, name: &str) -> epdsim::Frame {
        epdsim::Frame::load_png(self.path(name)).unwrap()
    }

    /// The arguments are split at spaces.
    pub fn command(&self, arguments: &str) -> Command {
        let mut command = Command::new(env!("CARGO_BIN_EXE_epdsim"));
        command.args(arguments.split(' ')).current_dir(self.0.path());
        command.env_remove("NO_COLOR").env_remove("CLICOLOR_FORCE");
        command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
        command
    }

    pub fn run(&self, arguments: &str) -> Done {
        finish(&mut self.command(arguments), b"")
    }

    pub fn pipe(&self, input: impl AsRef<[u8]>, arguments: &str) -> Done {
        finish(&mut self.command(arguments), input.as_ref())
    }
}

pub fn finish(command: &mut Command, input: &[u8]) -> Done {
    let mut child = command.spawn().unwrap();
    let mut stdin = child.stdin.take().unwrap();
    let output = std::thread::scope(|scope| {
        // A command that refuses its input need not read all of it.
        scope.spawn(move || stdin.write_all(input).ok());
        child.wait_with_output().unwrap()
    });
    // A sketch ends its lines as its system does.
    let line_end = if cfg!(windows) { "\r\n" } else { "\n" };
    let [out, err] =
        [&output.stdout, &output.stderr].map(|bytes| String::from_utf8_lossy(bytes).replace(line_end, "\n"));
    Done { status: output.status.code(), bytes: output.stdout, out, err }
}

impl Done {
    #[track_caller]
    pub fn exits(self, status: i32) -> Self {
        assert_eq!(self.status, Some(status), "{}{}", self.out, self.err);
        self
    }

    #[track_caller]
    pub fn prints(self, text: &str) -> Self {
        assert!(self.out.contains(text), "no {text:?} in:\n{}", self.out);
        self
    }

    #[track_caller]
    pub fn omits(self, text: &str) -> Self {
        assert!(!self.out.contains(text), "{text:?} in:\n{}", self.out);
        self
    }

    /// Exit status 2, with this on standard error.
    #[track_caller]
    pub fn refuses(self, cause: &str) -> Self {
        assert!(self.err.contains(cause), "no {cause:?} in:\n{}", self.err);
        self.exits(2)
    }

    /// The words of the first line that holds `text`, one space apart.
    #[track_caller]
    pub fn line(&self, text: &str) -> String {
        let line = self.out.lines().find(|line| line.contains(text));
        line.unwrap_or_else(|| panic!("no {text:?} in:\n{}", self.out))
            .split_whitespace()
            .collect::<Vec<_>>()
            .join(" ")
    }

    pub fn json(&self) -> serde_json::Value {
        serde_json::from_str(&self.out).unwrap()
    }
}
