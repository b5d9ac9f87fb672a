//! Panels: the built-in ones, and users' panel files, which have the same form.

mod basis;
mod built_in;
mod file;
mod names;
mod profile;
mod search;
mod stand_in;

pub use basis::FigureBasis;
pub use profile::{Forced, OtpSet, Profile};
pub use search::PanelSearch;

use crate::base::error::Result;
use crate::film::ink::Ink;
use built_in::{BUILT_IN, BuiltIn};
use std::path::Path;
use std::sync::Arc;

/// A model of panel: its chip, size, ink, wiring, timings, limits and built-in waveforms.
///
/// ```
/// use epdsim::Panel;
///
/// assert_eq!(Panel::named("waveshare-2in13-v3")?, Panel::GDEY0213B74);
/// let mine = Panel::from_toml("extends = 'GDEY029T94'\nname = 'Short'\nheight = 200")?;
/// assert_eq!((mine.chip(), mine.width(), mine.height()), ("SSD1680", 128, 200));
/// # Ok::<(), epdsim::Error>(())
/// ```
#[derive(Clone)]
pub struct Panel(Source);

#[derive(Clone)]
enum Source {
    /// A place in [`BUILT_IN`].
    BuiltIn(usize),
    File(Arc<Profile>),
}

impl Panel {
    /// Every built-in panel.
    pub fn all() -> impl Iterator<Item = Self> {
        (0..BUILT_IN.len()).map(|place| Self(Source::BuiltIn(place)))
    }

    /// The built-in panel with this name or alias. Letter case, dashes, underscores and an `epd` prefix
    /// do not matter, so `epd2in13_V2` is `waveshare-2in13-v2`.
    pub fn named(name: &str) -> Result<Self> {
        let name = name.trim();
        let place = names::find(name).ok_or_else(|| names::unknown(name))?;
        Ok(Self(Source::BuiltIn(place)))
    }

    /// Reads the text of a panel file. An error names the line and the key.
    pub fn from_toml(text: &str) -> Result<Self> {
        let profile = file::read(text)?;
        Ok(Self(Source::File(Arc::new(profile))))
    }

    /// Reads a panel file.
    pub fn load(path: impl AsRef<Path>) -> Result<Self> {
        let path = path.as_ref();
        let profile = file::load(path).map_err(|error| error.in_file(path))?;
        Ok(Self(Source::File(Arc::new(profile))))
    }

    /// A name, or the path of a `.toml` file relative to `folder`, as traces and flags give them.
    #[doc(hidden)]
    pub fn resolve(name_or_path: &str, folder: &Path) -> Result<Self> {
        let mut path = folder.join(name_or_path);
        // A trace that was typed on Windows may have `\` between its folders.
        let portable = folder.join(name_or_path.replace('\\', "/"));
        if portable != path && !path.exists() && portable.exists() {
            path = portable;
        }
        let is_file = path.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("toml"));
        if is_file { Self::load(path) } else { Self::named(name_or_path) }
    }

    /// The panel as a panel file, with every key and what it means.
    pub fn to_toml(&self) -> String {
        file::write(self.profile())
    }

    /// Its name.
    pub fn name(&self) -> &str {
        match &self.0 {
            Source::BuiltIn(place) => BUILT_IN[*place].name,
            Source::File(profile) => &profile.name,
        }
    }

    /// Its chip, size and colour: `SSD1680, 122 x 250, red`.
    #[doc(hidden)]
    pub fn summary(&self) -> String {
        let colour = if self.ink() == Ink::BlackWhite { String::new() } else { format!(", {}", self.ink()) };
        format!("{}, {} x {}{colour}", self.chip(), self.width(), self.height())
    }

    /// The part number of its controller.
    pub fn chip(&self) -> &str {
        self.profile().chip.name
    }

    /// Pixels along the sources: the true width, so 122 and not 128.
    pub fn width(&self) -> u32 {
        self.profile().width
    }

    /// Pixels along the gates.
    pub fn height(&self) -> u32 {
        self.profile().height
    }

    /// Its pigments.
    pub fn ink(&self) -> Ink {
        self.profile().ink
    }

    fn built_in(&self) -> Option<&'static BuiltIn> {
        match self.0 {
            Source::BuiltIn(place) => Some(&BUILT_IN[place]),
            Source::File(_) => None,
        }
    }

    /// All its data.
    #[doc(hidden)]
    pub fn profile(&self) -> &Profile {
        match &self.0 {
            Source::BuiltIn(place) => BUILT_IN[*place].profile(),
            Source::File(profile) => profile,
        }
    }
}

impl PartialEq for Panel {
    fn eq(&self, other: &Self) -> bool {
        match (&self.0, &other.0) {
            (Source::BuiltIn(this), Source::BuiltIn(other)) => this == other,
            _ => self.profile() == other.profile(),
        }
    }
}

impl std::fmt::Debug for Panel {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_tuple("Panel").field(&self.name()).finish()
    }
}
