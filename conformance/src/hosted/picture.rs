//! `-o`: the glass at the end, or the refreshes as an animation, as `render` draws them by default.

use crate::animate::LiveAnimation;
use epdsim::internal::base::write_whole;
use epdsim::internal::formats::{AnimationFormat, Look};
use epdsim::internal::simulator::Simulator;
use epdsim::{Error, Frame, Result, VirtualPanel};
use std::path::{Path, PathBuf};

pub struct Picture {
    path: PathBuf,
    /// None for a still picture.
    animation: Option<AnimationFormat>,
}

impl Picture {
    pub fn new(path: &Path) -> Result<Self> {
        let ending = path.extension().map(|ending| ending.to_string_lossy().to_lowercase());
        let animation = match ending.as_deref() {
            None | Some("png") => None,
            Some("gif") => Some(AnimationFormat::Gif),
            Some("apng") => Some(AnimationFormat::Apng),
            Some(_) => return Err(Error::new("the name must end in .png, .gif or .apng").in_file(path)),
        };
        Ok(Self { path: path.into(), animation })
    }

    pub fn is_animation(&self) -> bool {
        self.animation.is_some()
    }

    /// `finished` is the panel's simulator once its last refresh has run out.
    pub fn write(&self, panel: &VirtualPanel, finished: &Simulator) -> Result<()> {
        let Some(format) = self.animation else { return Frame::of(&finished.glass()).save_png(&self.path) };
        let advise =
            |error| Error::new(format!("{error}; --for TIME ends the run sooner")).in_file(&self.path);
        let animation = LiveAnimation::plan(panel, Look::default()).map_err(advise)?;
        write_whole(&self.path, |out| animation.write(out, format))
    }
}
