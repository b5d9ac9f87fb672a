//! Comparing a frame with a stored picture.

use super::{Change, Frame, Region, Swatch};
use crate::base::error::{Error, Result};
use crate::film::Pixels;
use crate::film::ink::Shade;
use std::path::PathBuf;

/// Set to `1`, it makes every comparison store its frame instead.
const UPDATE_VARIABLE: &str = "EPDSIM_UPDATE";

/// A PNG file that a frame should match, pixel by pixel.
///
/// A file drawn only in pure [`Shade`] colours is compared with the [flat](Frame::flat) frame, so
/// your own source picture will do; any other is compared with the ink. On a mismatch,
/// `NAME.actual.png` and `NAME.diff.png` are written beside it. Run with `EPDSIM_UPDATE=1` to store
/// the frames as they are.
///
/// ```
/// # let folder = tempfile::tempdir()?;
/// # let path = folder.path().join("blank.png");
/// let frame = epdsim::VirtualPanel::named("GDEY0213B74")?.frame();
/// frame.save_png(&path)?;
/// epdsim::Golden::new(&path).tolerance(4).region(0, 0, 122, 40).assert(&frame);
/// # Ok::<(), epdsim::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Golden {
    path: PathBuf,
    tolerance: u8,
    region: Option<Region>,
}

impl Golden {
    /// An exact comparison of the whole frame.
    pub fn new(path: impl Into<PathBuf>) -> Self {
        Self { path: path.into(), tolerance: 0, region: None }
    }

    /// Lets red, green and blue each differ by this much, of 255. A ghost is about 12.
    #[must_use]
    pub fn tolerance(self, tolerance: u8) -> Self {
        Self { tolerance, ..self }
    }

    /// Compares only this rectangle.
    #[must_use]
    pub fn region(self, x: u32, y: u32, width: u32, height: u32) -> Self {
        Self { region: Some(Region { x, y, width, height }), ..self }
    }

    /// Compares, and tells what differs.
    pub fn check(&self, frame: &Frame) -> Result<()> {
        let actual = self.path.with_extension("actual.png");
        let diff = self.path.with_extension("diff.png");
        let update = std::env::var_os(UPDATE_VARIABLE).is_some_and(|value| !value.is_empty() && value != "0");
        let golden = Frame::load_png(&self.path);
        let is_flat = golden.as_ref().is_ok_and(Frame::is_flat);
        let how = golden.as_ref().ok().and_then(|golden| self.diagnose(frame, golden));
        let how = how.map(|how| format!("\n{how}")).unwrap_or_default();
        let outcome = golden.and_then(|golden| self.compare(frame, &golden));
        if !matches!(outcome, Ok(None)) {
            self.path.parent().map_or(Ok(()), std::fs::create_dir_all)?;
        }
        let cause = match outcome {
            Ok(None) => None,
            _ if update => {
                let stored = if is_flat { frame.flat() } else { frame.clone() };
                stored.save_png(&self.path)?;
                None
            }
            Ok(Some((pixels, picture))) => {
                picture.save_png(&diff)?;
                Some(format!(
                    "{}: {pixels} differ{how}\nthe difference is in {}",
                    self.path.display(),
                    diff.display()
                ))
            }
            Err(error) => Some(error.in_file(&self.path).to_string()),
        };
        let Some(cause) = cause else {
            // Pictures of an earlier failure would mislead. Usually there are none to remove.
            [actual, diff].iter().for_each(|stale| drop(std::fs::remove_file(stale)));
            return Ok(());
        };
        frame.save_png(&actual)?;
        Err(Error::new(format!(
            "{cause}\nthe frame is in {}\nrun with {UPDATE_VARIABLE}=1 to accept it",
            actual.display()
        )))
    }

    /// Compares.
    ///
    /// # Panics
    /// With the message of [`Golden::check`], if the frame does not match.
    #[track_caller]
    pub fn assert(&self, frame: &Frame) {
        if let Err(error) = self.check(frame) {
            panic!("{error}");
        }
    }

    /// Says how the frame differs, as in "it is shifted: ...", if that is simple enough to tell.
    #[doc(hidden)]
    pub fn diagnose(&self, frame: &Frame, golden: &Frame) -> Option<String> {
        let is_comparable =
            frame.width == golden.width && frame.height == golden.height && self.region.is_none();
        let change = Change { before: None, expected: golden, actual: frame, region: Region::all_of(frame) };
        let diagnosis = is_comparable.then(|| change.diagnosis()).flatten()?;
        Some(format!("it is {}: {}", diagnosis.difference.word(), diagnosis.words))
    }

    /// The pixels that differ and a picture of them, if any do. It touches no file.
    #[doc(hidden)]
    pub fn compare(&self, frame: &Frame, golden: &Frame) -> Result<Option<(Pixels, Frame)>> {
        let Frame { width, height, .. } = *frame;
        if (golden.width, golden.height) != (width, height) {
            return Err(Error::new(format!(
                "the picture is {} x {}, but the frame is {width} x {height}",
                golden.width, golden.height
            )));
        }
        let region = self.region.unwrap_or(Region::all_of(frame));
        if !region.fits(frame) {
            return Err(Error::new(format!(
                "the region is empty, or not inside the frame of {width} x {height}"
            )));
        }
        let frame = if golden.is_flat() { frame.flat() } else { frame.clone() };
        let differs = |x: u32, y: u32| {
            let mut channels = frame.rgb(x, y).into_iter().zip(golden.rgb(x, y));
            region.contains(x, y) && channels.any(|(ours, theirs)| ours.abs_diff(theirs) > self.tolerance)
        };
        let marked = frame.pixels().map(|(x, y, _)| differs(x, y)).collect();
        let Some(pixels) = Pixels::new(marked, width as usize) else { return Ok(None) };
        let picture = frame.highlighted(&pixels);
        Ok(Some((pixels, picture)))
    }
}

impl Frame {
    /// Compares with a picture in memory, by each pixel's [`Shade`].
    ///
    /// # Panics
    /// With how many pixels differ, where, and how the first does.
    #[track_caller]
    pub fn assert_shows(&self, picture: &Self) {
        let differences = match Golden::new("").compare(self, &picture.flat()) {
            Ok(differences) => differences,
            Err(error) => panic!("{error}"),
        };
        let first = self.pixels().find(|&(x, y, shade)| picture.shade(x, y) != shade);
        if let Some(((pixels, _), (x, y, shade))) = differences.zip(first) {
            let how =
                Golden::new("").diagnose(self, picture).map(|how| format!("; {how}")).unwrap_or_default();
            panic!("{pixels} differ from the picture; {x}, {y} is {shade}, not {}{how}", picture.shade(x, y));
        }
    }

    /// The frame, paled, under these pixels in magenta.
    fn highlighted(&self, pixels: &Pixels) -> Self {
        let pale = |swatch: &Swatch| Swatch { rgb: swatch.rgb.map(|channel| 170 + channel / 3), ..*swatch };
        let mut swatches: Vec<_> = self.swatches.iter().map(pale).collect();
        let magenta = swatches.len() as u16;
        swatches.push(Swatch { rgb: [0xE0, 0x00, 0xA0], shade: Shade::Red });
        Self::from_places(self.width, self.height, swatches, |x, y| {
            let is_marked = pixels.marked[y as usize * self.width as usize + x as usize];
            if is_marked { magenta } else { self.place(x, y) }
        })
    }

    fn is_flat(&self) -> bool {
        self.swatches.iter().all(|swatch| swatch.rgb == swatch.shade.rgb())
    }
}
