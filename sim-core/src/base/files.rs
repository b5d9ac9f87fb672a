//! Output files are written whole or not at all, and never over an input.

use std::fs::{self, File, OpenOptions};
use std::io::{self, BufWriter, Write};
use std::path::{Component, MAIN_SEPARATOR, Path, PathBuf, Prefix};
use std::sync::atomic::{AtomicU64, Ordering};
use std::sync::{Mutex, MutexGuard, PoisonError};

use crate::base::error::{Error, Result};

/// How many symbolic links in a row are followed, as on Linux.
const MAX_LINKS: usize = 40;

/// Writes a file beside `path` and renames it into place once `write` has succeeded. A symbolic
/// link is written through. A device or a pipe cannot be replaced, so it is written directly.
pub fn write_whole(path: &Path, write: impl FnOnce(&mut dyn Write) -> Result<()>) -> Result<()> {
    let cannot = |error: io::Error| Error::new(format!("cannot write: {error}")).in_file(path);
    let fill = |file: File| {
        let mut out = BufWriter::with_capacity(1 << 16, Watched { file, failure: None });
        let written = write(&mut out).and_then(|()| Ok(out.flush()?));
        // `write` may have been reading an input too, and have blamed a full disk on that.
        match out.into_parts().0.failure {
            Some(failure) => Err(cannot(failure)),
            None => written.map_err(|error| error.in_file(path)),
        }
    };
    // Merely asking about a named pipe would connect to it, so this comes first.
    if is_windows_device(path) {
        return fill(File::create(path).map_err(cannot)?);
    }
    let old = fs::metadata(path).ok();
    if old.as_ref().is_some_and(fs::Metadata::is_dir) {
        return Err(Error::new("this is a folder; give the name of a file").in_file(path));
    }
    let target = link_target(path).map_err(cannot)?;
    if is_descriptor(&target) || old.as_ref().is_some_and(|old| !old.is_file()) {
        return fill(OpenOptions::new().append(true).open(path).map_err(cannot)?);
    }
    if old.as_ref().is_some_and(|old| old.permissions().readonly()) {
        return Err(Error::new("cannot write: the file is read-only").in_file(path));
    }
    let (draft, file) = Draft::beside(&target).map_err(|error| match error.kind() {
        io::ErrorKind::NotFound => Error::new("cannot write: its folder does not exist").in_file(path),
        _ => cannot(error),
    })?;
    if let Some(old) = old {
        // Some file systems have no permissions to set, which is no reason to fail.
        let _ = file.set_permissions(old.permissions());
    }
    fill(file)?;
    fs::rename(&draft.0, &target).map_err(cannot)
}

/// Fails if `output` is one of `inputs` under any name. The input `-` is standard input.
pub fn refuse_overwrite(output: &Path, inputs: &[&Path]) -> Result<()> {
    if output.is_file() && inputs.iter().any(|input| same_file(output, input)) {
        return Err(Error::new("the output would overwrite an input; give it another name").in_file(output));
    }
    Ok(())
}

#[cfg(unix)]
fn same_file(output: &Path, input: &Path) -> bool {
    use std::os::fd::AsFd;
    use std::os::unix::fs::MetadataExt;
    let input = if input == Path::new("-") {
        // The descriptor itself is asked, since only on Linux is /dev/stdin a link to its file.
        io::stdin().as_fd().try_clone_to_owned().and_then(|stdin| File::from(stdin).metadata())
    } else {
        fs::metadata(input)
    };
    let (Ok(output), Ok(input)) = (fs::metadata(output), input) else { return false };
    output.dev() == input.dev() && output.ino() == input.ino()
}

#[cfg(not(unix))]
fn same_file(output: &Path, input: &Path) -> bool {
    matches!((output.canonicalize(), input.canonicalize()), (Ok(output), Ok(input)) if output == input)
}

/// A path with `/` between its parts, which every system reads.
pub fn with_forward_slashes(path: &str) -> String {
    path.replace(MAIN_SEPARATOR, "/")
}

/// Whether the path names a device of Windows, as `NUL` does, or one of its named pipes.
fn is_windows_device(path: &Path) -> bool {
    let Ok(whole) = std::path::absolute(path) else { return false };
    let Some(Component::Prefix(prefix)) = whole.components().next() else { return false };
    matches!(prefix.kind(), Prefix::DeviceNS(_))
}

/// Whether the path names a descriptor that is already open, as `/dev/stdout` does. The shell may
/// have pointed it at an ordinary file, which must be added to and not replaced.
fn is_descriptor(path: &Path) -> bool {
    path.starts_with("/dev/fd") || path.starts_with("/proc")
}

/// Where a chain of symbolic links ends, whether or not a file is there yet.
fn link_target(path: &Path) -> io::Result<PathBuf> {
    let mut path = path.to_owned();
    for _ in 0..MAX_LINKS {
        match fs::read_link(&path) {
            Ok(next) if !is_descriptor(&path) => path = path.parent().unwrap_or(&path).join(next),
            _ => return Ok(path),
        }
    }
    Err(io::Error::other("its symbolic links form a loop"))
}

/// A file that remembers why a write to it failed.
struct Watched {
    file: File,
    failure: Option<io::Error>,
}

impl Write for Watched {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        match self.file.write_all(bytes) {
            Ok(()) => Ok(bytes.len()),
            Err(error) => Err(self.failure.insert(error).kind().into()),
        }
    }

    fn flush(&mut self) -> io::Result<()> {
        self.file.flush()
    }
}

/// The temporary files that exist at this moment.
fn drafts() -> MutexGuard<'static, Vec<PathBuf>> {
    static DRAFTS: Mutex<Vec<PathBuf>> = Mutex::new(Vec::new());
    DRAFTS.lock().unwrap_or_else(PoisonError::into_inner)
}

/// Removes every file that is being written, for a program that is being stopped. No other is begun
/// while `stop` runs.
pub fn abandon_writing(stop: impl FnOnce()) {
    let drafts = drafts();
    for draft in drafts.iter() {
        let _ = fs::remove_file(draft);
    }
    stop();
}

/// A temporary file, which is removed unless it has been renamed.
struct Draft(PathBuf);

impl Draft {
    fn beside(target: &Path) -> io::Result<(Self, File)> {
        static COUNT: AtomicU64 = AtomicU64::new(0);
        let mut drafts = drafts();
        loop {
            let count = COUNT.fetch_add(1, Ordering::Relaxed);
            let path = target.with_file_name(format!(".epdsim-{}-{count}.tmp", std::process::id()));
            match File::create_new(&path) {
                Err(error) if error.kind() == io::ErrorKind::AlreadyExists => {}
                Err(error) => return Err(error),
                Ok(file) => {
                    drafts.push(path.clone());
                    return Ok((Self(path), file));
                }
            }
        }
    }
}

impl Drop for Draft {
    fn drop(&mut self) {
        let _ = fs::remove_file(&self.0);
        drafts().retain(|draft| *draft != self.0);
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn write(path: &Path, text: &str) -> Result<()> {
        write_whole(path, |out| Ok(out.write_all(text.as_bytes())?))
    }

    #[test]
    fn a_failure_leaves_the_old_file_and_nothing_else() {
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join("out.epd");
        write(&path, "old").unwrap();
        let failed = write_whole(&path, |out| {
            out.write_all(&[0; 100_000])?;
            Err(Error::new("stopped"))
        });
        assert!(failed.unwrap_err().to_string().ends_with("out.epd: stopped"));
        assert_eq!(fs::read_to_string(&path).unwrap(), "old");
        assert_eq!(fs::read_dir(folder.path()).unwrap().count(), 1);
    }

    #[test]
    fn a_missing_folder_is_named_as_the_cause() {
        let folder = tempfile::tempdir().unwrap();
        let error = write(&folder.path().join("no/out.epd"), "").unwrap_err();
        assert!(error.to_string().ends_with("out.epd: cannot write: its folder does not exist"));
    }

    #[test]
    fn a_path_is_written_with_forward_slashes() {
        let path = Path::new("traces").join("a b").join("run.epd");
        assert_eq!(with_forward_slashes(path.to_str().unwrap()), "traces/a b/run.epd");
    }

    #[test]
    fn output_can_be_thrown_away() {
        write(Path::new(if cfg!(windows) { "NUL" } else { "/dev/null" }), "gone").unwrap();
    }

    #[cfg(unix)]
    #[test]
    fn links_are_written_through_and_count_as_the_input() {
        let folder = tempfile::tempdir().unwrap();
        let [real, soft, hard, other] =
            ["real", "soft", "hard", "other"].map(|name| folder.path().join(name));
        std::os::unix::fs::symlink("real", &soft).unwrap();
        write(&soft, "new").unwrap();
        assert!(soft.is_symlink());
        assert_eq!(fs::read_to_string(&real).unwrap(), "new");

        fs::hard_link(&real, &hard).unwrap();
        write(&other, "").unwrap();
        assert!(refuse_overwrite(&soft, &[&other, &real]).is_err());
        assert!(refuse_overwrite(&hard, &[&real]).is_err());
        assert!(refuse_overwrite(&other, &[&real]).is_ok());
    }

    #[cfg(target_os = "linux")]
    #[test]
    fn a_full_disk_is_blamed_on_the_output() {
        let blame_input = |error| Error::from(error).in_file(Path::new("in.epd"));
        let failed =
            write_whole(Path::new("/dev/full"), |out| out.write_all(&[0; 100_000]).map_err(blame_input));
        assert!(failed.unwrap_err().to_string().starts_with("/dev/full: cannot write: "));
    }

    #[cfg(target_os = "linux")]
    #[test]
    fn an_open_descriptor_is_added_to() {
        use std::os::fd::AsRawFd;
        let mut log = tempfile::NamedTempFile::new().unwrap();
        log.write_all(b"first ").unwrap();
        write(Path::new(&format!("/dev/fd/{}", log.as_raw_fd())), "second").unwrap();
        assert_eq!(fs::read_to_string(log.path()).unwrap(), "first second");
    }
}
