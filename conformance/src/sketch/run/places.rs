//! From a chain of calls to the two lines worth showing: the user's, and the driver's.

use super::sites::Call;
use crate::hosted::Place;
use crate::sketch::absolute;
use crate::sketch::build::{Program, plain_name};
use addr2line::Loader;
use object::{Object, ObjectSymbol};
use std::path::{Path, PathBuf};

/// The function whose address a program tells when it starts.
const ANCHOR: &str = "epdsim_anchor";

/// Whose a source file is. The core's and the system's are never shown.
#[derive(Clone, Copy, Debug, PartialEq, PartialOrd)]
enum Whose {
    /// An .ino file, or a file that was named on the command line.
    Main,
    /// Another file in their folder.
    Folder,
    Library,
}

struct Frame {
    place: Place,
    whose: Whose,
    variety: u32,
}

/// The line tables of an executable.
pub struct Lines<'a> {
    program: &'a Program<'a>,
    loader: Loader,
    /// How far the system moved the code when it loaded it.
    slide: u64,
}

impl<'a> Lines<'a> {
    /// None if the compiler wrote tables that cannot be read. Findings then have no lines.
    pub fn load(program: &'a Program<'a>, loaded_anchor: u64) -> Option<Self> {
        let bytes = std::fs::read(&program.executable).ok()?;
        let file = object::File::parse(&*bytes).ok()?;
        let anchor = file
            .symbols()
            .find(|symbol| symbol.name().is_ok_and(|name| plain_name(&file, name) == ANCHOR))?;
        let loader = Loader::new(&program.executable).ok()?;
        Some(Self { program, loader, slide: loaded_anchor.wrapping_sub(anchor.address()) })
    }

    pub fn places(&self, calls: &[Call]) -> Vec<Place> {
        choose(&calls.iter().filter_map(|call| self.frame(call)).collect::<Vec<_>>())
    }

    fn frame(&self, call: &Call) -> Option<Frame> {
        // A return address may be on the next line already, so look one byte before it.
        let location =
            self.loader.find_location(call.address.wrapping_sub(self.slide).checked_sub(1)?).ok()??;
        let line = location.line.filter(|&line| line > 0)?.into();
        let (file, whose) = self.identify(Path::new(location.file?))?;
        Some(Frame { place: Place { file, line }, whose, variety: call.variety })
    }

    /// How the report is to spell a file, and whose it is.
    fn identify(&self, file: &Path) -> Option<(PathBuf, Whose)> {
        let real = |path: &Path| absolute(path).canonicalize().ok();
        let real_file = real(file)?;
        let project = self.program.project;
        let mut main_files = project.tabs.iter().map(|tab| &tab.path).chain(&project.named);
        if let Some(as_given) = main_files.find(|path| real(path).as_ref() == Some(&real_file)) {
            return Some((as_given.clone(), Whose::Main));
        }

        // A sketch may lie inside a library, as its examples do, or a library inside a sketch.
        let depth_in = |folder: &Path| {
            real(folder)
                .filter(|folder| real_file.starts_with(folder))
                .map(|folder| folder.components().count())
        };
        let in_library = self.program.libraries.iter().filter_map(|library| depth_in(&library.root)).max();
        let in_folder = depth_in(&project.folder);
        if depth_in(&self.program.core_folder).is_some() || in_library.or(in_folder).is_none() {
            return None;
        }
        let whose = if in_library > in_folder { Whose::Library } else { Whose::Folder };
        let below_here =
            real(Path::new("")).and_then(|here| Some(real_file.strip_prefix(here).ok()?.to_owned()));
        Some((below_here.unwrap_or_else(|| file.into()), whose))
    }
}

/// `frames` has the innermost first.
fn choose(frames: &[Frame]) -> Vec<Place> {
    // Leave out the helpers that every command passes through.
    let most_telling = (0..frames.len()).min_by_key(|&index| frames[index].variety).unwrap_or(0);
    let frames = &frames[most_telling..];
    // With no library, a driver that was copied into the sketch's folder takes its part.
    let has_library = frames.iter().any(|frame| frame.whose == Whose::Library);
    let drivers = if has_library { Whose::Library } else { Whose::Folder };
    let driver = frames.iter().position(|frame| frame.whose == drivers);
    let user = frames[driver.unwrap_or(0)..].iter().find(|frame| frame.whose < drivers);
    user.into_iter().chain(driver.map(|index| &frames[index])).map(|frame| frame.place.clone()).collect()
}

#[test]
fn the_users_line_and_the_drivers_are_chosen() {
    use Whose::{Folder, Library, Main};
    let chosen = |frames: &[(Whose, u32)]| -> Vec<u64> {
        let frame =
            |(&(whose, variety), line)| Frame { place: Place { file: "a".into(), line }, whose, variety };
        choose(&frames.iter().zip(0..).map(frame).collect::<Vec<_>>())
            .iter()
            .map(|place| place.line)
            .collect()
    };
    assert_eq!(chosen(&[(Library, 30), (Library, 1), (Library, 9), (Folder, 9), (Main, 30)]), [3, 1]);
    // The user's own pin functions, called by the driver.
    assert_eq!(chosen(&[(Main, 0), (Library, 0), (Library, 0), (Main, 0)]), [3, 1]);
    assert_eq!(chosen(&[(Folder, 30), (Folder, 1), (Main, 9)]), [2, 1]);
    assert_eq!(chosen(&[(Main, 30), (Main, 1), (Main, 9)]), [1]);
    assert_eq!(chosen(&[]), [0_u64; 0]);
}
