//! Comparing a frame with a stored picture.

use super::{Frame, Swatch};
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
    region: Option<[u32; 4]>,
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
        Self { region: Some([x, y, width, height]), ..self }
    }

    /// Compares, and tells what differs.
    pub fn check(&self, frame: &Frame) -> Result<()> {
        let [actual, diff] = ["actual.png", "diff.png"].map(|extension| self.path.with_extension(extension));
        let update = std::env::var_os(UPDATE_VARIABLE).is_some_and(|value| !value.is_empty() && value != "0");
        let golden = Frame::load_png(&self.path);
        let is_flat = golden.as_ref().is_ok_and(Frame::is_flat);
        let outcome = golden.and_then(|golden| self.compare(frame, &golden));
        if !matches!(outcome, Ok(None)) {
            self.path.parent().map_or(Ok(()), std::fs::create_dir_all)?;
        }
        let cause = match outcome {
            Ok(None) => None,
            _ if update => {
                (if is_flat { frame.flat() } else { frame.clone() }).save_png(&self.path)?;
                None
            }
            Ok(Some((pixels, picture))) => {
                picture.save_png(&diff)?;
                Some(format!(
                    "{}: {pixels} differ\nthe difference is in {}",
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

    /// The pixels that differ and a picture of them, if any do. It touches no file.
    #[doc(hidden)]
    pub fn compare(&self, frame: &Frame, golden: &Frame) -> Result<Option<(Pixels, Frame)>> {
        let (width, height) = (frame.width, frame.height);
        if (golden.width, golden.height) != (width, height) {
            return Err(Error::new(format!(
                "the picture is {} x {}, but the frame is {width} x {height}",
                golden.width, golden.height
            )));
        }
        let [left, top, across, down] = self.region.unwrap_or([0, 0, width, height]);
        if across.min(down) == 0 || left.saturating_add(across) > width || top.saturating_add(down) > height {
            return Err(Error::new(format!(
                "the region is empty, or not inside the frame of {width} x {height}"
            )));
        }
        let frame = if golden.is_flat() { frame.flat() } else { frame.clone() };
        let differs = |x: u32, y: u32| {
            let far =
                frame.rgb(x, y).iter().zip(golden.rgb(x, y)).any(|(a, b)| a.abs_diff(b) > self.tolerance);
            far && (left..left + across).contains(&x) && (top..top + down).contains(&y)
        };
        let marked = (0..height).flat_map(|y| (0..width).map(move |x| (x, y))).map(|(x, y)| differs(x, y));
        Ok(Pixels::new(marked.collect(), width as usize).map(|pixels| {
            // The frame, paled, under the differences in magenta.
            let pale =
                |swatch: &Swatch| Swatch { rgb: swatch.rgb.map(|channel| 170 + channel / 3), ..*swatch };
            let swatches = frame
                .swatches
                .iter()
                .map(pale)
                .chain([Swatch { rgb: [0xE0, 0x00, 0xA0], shade: Shade::Red }]);
            let place = |x, y| if differs(x, y) { frame.swatches.len() as u16 } else { frame.place(x, y) };
            (pixels, Frame::from_places(width, height, swatches.collect(), place))
        }))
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
            panic!("{pixels} differ from the picture; {x}, {y} is {shade}, not {}", picture.shade(x, y));
        }
    }

    fn is_flat(&self) -> bool {
        self.swatches.iter().all(|swatch| swatch.rgb == swatch.shade.rgb())
    }
}
