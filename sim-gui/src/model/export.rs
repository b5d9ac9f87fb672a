//! Saving a picture, an animation or the trace. Files are written whole or not at all.

use super::job::Control;
use super::replay::each_refresh;
use super::run::Run;
use epdsim::internal::base::{Nanos, refuse_overwrite, write_whole};
use epdsim::internal::bus::Recording;
use epdsim::internal::formats::{Animation, AnimationFormat, Look, TakeRefresh, write_vcd};
use epdsim::internal::simulator::Snapshot;
use epdsim::{Error, Frame, Panel, Result};
use std::ops::Range;
use std::path::{Path, PathBuf};
use std::sync::Arc;

const MAX_REFRESHES: usize = Animation::MAX_REFRESHES;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    Picture,
    Animation,
    Trace,
}

impl Kind {
    /// The endings that its file may have, the usual one first.
    pub fn extensions(self) -> &'static [&'static str] {
        match self {
            Self::Picture => &["png"],
            Self::Animation => &["gif", "apng"],
            Self::Trace => &["epd", "vcd"],
        }
    }

    /// Refuses a name whose ending says nothing, or the wrong thing, about the format.
    fn extension_of(self, path: &Path) -> Result<&'static str> {
        let given = path.extension().unwrap_or_default();
        self.extensions().iter().copied().find(|known| given.eq_ignore_ascii_case(known)).ok_or_else(|| {
            Error::new(format!("the name must end in .{}", self.extensions().join(" or ."))).in_file(path)
        })
    }
}

/// What is to be saved, taken from the window as it was when the user asked.
pub enum Content {
    Picture(Frame),
    /// The waveforms that play in these stretches of time.
    Animation(Arc<Recording>, Panel, Vec<Range<Nanos>>, Look),
    Trace(Arc<Recording>, Panel),
}

impl Content {
    /// The refreshes of `run` that overlap `range`.
    pub fn animation(run: &Run, range: Range<Nanos>, look: Look) -> Result<Self> {
        let plays = run.index.refreshes.iter().map(|refresh| refresh.play.clone());
        let plays: Vec<_> = plays.filter(|play| play.end >= range.start && play.start <= range.end).collect();
        match plays.len() {
            0 => Err(Error::new("the timeline shows no refresh to animate")),
            1..=MAX_REFRESHES => Ok(Self::Animation(run.recording.clone(), run.panel().clone(), plays, look)),
            count => Err(Error::new(format!(
                "the timeline shows {count} refreshes, and an animation may have {MAX_REFRESHES}; zoom in"
            ))),
        }
    }

    pub fn kind(&self) -> Kind {
        match self {
            Self::Picture(_) => Kind::Picture,
            Self::Animation(..) => Kind::Animation,
            Self::Trace(..) => Kind::Trace,
        }
    }

    pub fn save(self, path: &Path, input: Option<PathBuf>, control: &Control) -> Result<()> {
        let extension = self.kind().extension_of(path)?;
        refuse_overwrite(path, input.as_deref().as_slice())?;
        match self {
            Self::Picture(frame) => frame.save_png(path),
            Self::Trace(recording, _) if extension == "epd" => write_whole(path, |out| {
                recording.write_trace(out)?;
                control.proceed()
            }),
            Self::Trace(recording, panel) => write_whole(path, |out| {
                write_vcd(out, &recording.header, Some(panel), |sink| {
                    recording.events().enumerate().try_for_each(|(n, (event, _))| {
                        control.report(n, recording.len())?;
                        sink(event)
                    })
                })
            }),
            Self::Animation(recording, panel, plays, look) => {
                let run = |take: TakeRefresh<'_>| {
                    let mut glass = None;
                    each_refresh(
                        &recording,
                        panel.clone(),
                        control,
                        |Snapshot { played, after, .. }| {
                            if plays.binary_search_by_key(&played.play.start, |play| play.start).is_ok() {
                                take(&played)?;
                                glass = Some(after);
                            }
                            Ok(())
                        },
                    )?;
                    glass.ok_or_else(|| Error::new("there is no refresh to animate"))
                };
                let animation = Animation::plan(look, run)?;
                let format = if extension == "gif" { AnimationFormat::Gif } else { AnimationFormat::Apng };
                write_whole(path, |out| {
                    animation.write(out, format, &|_| (), run)?;
                    control.proceed()
                })
            }
        }
    }
}
