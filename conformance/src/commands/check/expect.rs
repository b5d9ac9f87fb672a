//! `--expect`: the picture that must end on the glass.

use crate::report::{Mismatch, Picture};
use epdsim::internal::base::refuse_overwrite;
use epdsim::internal::simulator::Simulator;
use epdsim::{Frame, Golden, Result};
use std::path::{Path, PathBuf};

pub struct Expectation {
    path: PathBuf,
    picture: Frame,
    golden: Golden,
    /// Several traces are held to it, so each has its own picture of the difference.
    is_shared: bool,
}

impl Expectation {
    pub fn load(path: &Path, tolerance: u8, traces: &[PathBuf]) -> Result<Self> {
        let golden = Golden::new(path).tolerance(tolerance);
        Ok(Self { path: path.into(), picture: Frame::load_png(path)?, golden, is_shared: traces.len() > 1 })
    }

    /// Compares the glass of the `n`th trace, which was read from `inputs`.
    pub fn judge(&self, n: usize, simulator: &Simulator, inputs: &[PathBuf]) -> Result<Picture> {
        let frame = Frame::of(&simulator.glass());
        let mismatch = match self.golden.compare(&frame, &self.picture) {
            Ok(None) => None,
            Err(error) => Some(Mismatch {
                message: error.to_string(),
                pixels: None,
                drawn: None,
                help: self.advise(&frame),
            }),
            Ok(Some((pixels, difference))) => {
                let ending = if self.is_shared { format!("diff-{}.png", n + 1) } else { "diff.png".into() };
                let path = self.path.with_extension(ending);
                let inputs: Vec<&Path> = inputs.iter().chain([&self.path]).map(PathBuf::as_path).collect();
                // The verdict stands even where the picture of it cannot be written.
                let drawn = refuse_overwrite(&path, &inputs).and_then(|()| difference.save_png(&path));
                let drawn = drawn.map_err(crate::terminal::note).ok().map(|()| path.display().to_string());
                let message = format!("the glass differs in {pixels}");
                Some(Mismatch { message, pixels: Some(pixels.count), drawn, help: self.advise(&frame) })
            }
        };
        Ok(Picture { path: self.path.display().to_string(), mismatch })
    }

    /// Names a simple cause, if there is one.
    fn advise(&self, frame: &Frame) -> String {
        let matches = |frame: &Frame| matches!(self.golden.compare(frame, &self.picture), Ok(None));
        let same_size = (frame.width(), frame.height()) == (self.picture.width(), self.picture.height());
        if let Some(turns) = (1..4).find(|&turns| matches(&frame.rotated(turns))) {
            format!("the glass matches once it is turned {} degrees clockwise", 90 * u32::from(turns))
        } else if same_size && frame.flat() == self.picture.flat() {
            "only the tint of the ink differs; allow for it with --tolerance, or compare with `--view flat`"
                .into()
        } else if let Some(how) = self.golden.diagnose(frame, &self.picture) {
            how
        } else {
            "if the glass is right, store it with `epdsim render TRACE -o PNG`".into()
        }
    }
}
