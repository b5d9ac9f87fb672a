//! Panels: the built-in ones, and users' panel files, which have the same form.

mod keys;
mod profile;
mod read;
mod stand_in;
mod write;

pub use profile::{OtpSet, Profile};

use crate::base::error::{Error, Result, nearest};
use crate::base::text::quoted;
use crate::film::ink::Ink;
use std::io::Read;
use std::path::Path;
use std::sync::{Arc, OnceLock};

/// The largest panel file: a hundred times one with every OTP set filled.
const MAX_FILE_BYTES: u64 = 4 << 20;

/// A model of panel: its chip, size, ink, wiring, timings, limits and built-in waveforms.
///
/// ```
/// use epdsim::Panel;
///
/// assert_eq!(Panel::named("waveshare-2in13-v4")?, Panel::GDEY0213B74);
/// let mine = Panel::from_toml("extends = 'GDEY029T94'\nname = 'Short'\nheight = 200")?;
/// assert_eq!((mine.chip(), mine.width(), mine.height()), ("SSD1680", 128, 200));
/// # Ok::<(), epdsim::Error>(())
/// ```
#[derive(Clone)]
pub struct Panel(Source);

#[derive(Clone)]
enum Source {
    BuiltIn(BuiltIn),
    File(Arc<Profile>),
}

/// Declares the built-in panels. To add one, add its file to `panels/` and a line here.
macro_rules! built_in {
    ($($name:ident $doc:literal,)*) => {
        #[derive(Clone, Copy)]
        enum BuiltIn { $($name),* }

        const FILES: &[(&str, &str, BuiltIn)] =
            &[$((stringify!($name), include_str!(concat!("../../panels/", stringify!($name), ".toml")), BuiltIn::$name)),*];

        impl Panel {
            $(#[doc = $doc] pub const $name: Self = Self(Source::BuiltIn(BuiltIn::$name));)*
        }
    };
}

built_in! {
    GDEY0213B74 "2.13 inch, 122 x 250, SSD1680.",
    GDEM0154Z91 "1.54 inch, 152 x 152, red, SSD1680.",
    GDEH0213B73 "2.13 inch, 122 x 250, SSD1675B.",
    GDEW042C37 "4.2 inch, 400 x 300, yellow, UC8176.",
    GDEW0371W7 "3.71 inch, 240 x 416, UC8171.",
    GDEW029T5D "2.9 inch, 128 x 296, UC8151D.",
    GDEW029Z13 "2.9 inch, 128 x 296, red, UC8151D.",
    BADGER2040 "The glass of Pimoroni's Badger 2040: 128 x 296, UC8151C.",
    GDEY029T94 "2.9 inch, 128 x 296, SSD1680.",
    GDEM029T94 "Waveshare's 2.9 inch V2: 128 x 296, SSD1680.",
    DEPG0213BN "DKE's 2.13 inch: 122 x 250, SSD1680.",
    GDEY0213Z98 "2.13 inch, 122 x 250, red, SSD1680.",
    GDEH0213B72 "What Waveshare's 2.13 inch V2 driver speaks: 122 x 250, SSD1675A.",
    GDEW042T2 "4.2 inch, 400 x 300, UC8176.",
    GDEY0154D67 "1.54 inch, 200 x 200, SSD1681.",
}

impl Panel {
    /// Every built-in panel.
    pub fn all() -> impl Iterator<Item = Self> {
        FILES.iter().map(|file| Self(Source::BuiltIn(file.2)))
    }

    /// The built-in panel with this name or alias, in any letter case.
    pub fn named(name: &str) -> Result<Self> {
        let name = name.trim();
        // Names are tried first, because aliases are only known once the files have been read.
        if let Some(file) = FILES.iter().find(|file| file.0.eq_ignore_ascii_case(name)) {
            return Ok(Self(Source::BuiltIn(file.2)));
        }
        let panels: Vec<_> = Self::all().collect();
        let has_alias =
            |panel: &&Self| panel.profile().aliases.iter().any(|alias| alias.eq_ignore_ascii_case(name));
        panels.iter().find(has_alias).cloned().ok_or_else(|| {
            let aliases = panels.iter().flat_map(|panel| &panel.profile().aliases).map(String::as_str);
            let on_chip: Vec<_> = panels
                .iter()
                .filter(|panel| panel.chip().eq_ignore_ascii_case(name))
                .map(Self::name)
                .collect();
            let advice = match nearest(name, panels.iter().map(Self::name).chain(aliases)) {
                _ if !on_chip.is_empty() => {
                    format!("that is a chip, used by {}", crate::base::english::listed(&on_chip, "and"))
                }
                Some(near) => format!("did you mean {near}?"),
                None => "`epdsim panels` lists them".into(),
            };
            Error::new(format!("no panel is called {}; {advice}", quoted(name)))
        })
    }

    /// Reads the text of a panel file. An error names the line and the key.
    pub fn from_toml(text: &str) -> Result<Self> {
        Ok(Self(Source::File(Arc::new(read::read(text)?))))
    }

    /// Reads a panel file.
    pub fn load(path: impl AsRef<Path>) -> Result<Self> {
        let path = path.as_ref();
        let load = || {
            let mut bytes = Vec::new();
            std::fs::File::open(path)?.take(MAX_FILE_BYTES + 1).read_to_end(&mut bytes)?;
            if bytes.len() as u64 > MAX_FILE_BYTES {
                return Err(Error::new(format!(
                    "a panel file may have at most {} MiB",
                    MAX_FILE_BYTES >> 20
                )));
            }
            let profile = Profile {
                path: Some(std::path::absolute(path)?),
                ..read::read(&crate::base::text::decode(&bytes)?)?
            };
            Ok(Self(Source::File(Arc::new(profile))))
        };
        load().map_err(|error| error.in_file(path))
    }

    /// A name, or the path of a `.toml` file relative to `folder`, as traces and flags give them.
    #[doc(hidden)]
    pub fn resolve(name_or_path: &str, folder: &Path) -> Result<Self> {
        let path = folder.join(name_or_path);
        let is_file = path.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("toml"));
        if is_file { Self::load(path) } else { Self::named(name_or_path) }
    }

    /// The panel as a panel file, with every key and what it means.
    pub fn to_toml(&self) -> String {
        write::write(self.profile())
    }

    /// Its name.
    pub fn name(&self) -> &str {
        &self.profile().name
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

    /// All its data.
    #[doc(hidden)]
    pub fn profile(&self) -> &Profile {
        static READ: [OnceLock<Profile>; FILES.len()] = [const { OnceLock::new() }; FILES.len()];
        match self.0 {
            Source::File(ref profile) => profile,
            Source::BuiltIn(n) => READ[n as usize].get_or_init(|| {
                read::read(FILES[n as usize].1).expect("a test reads every built-in panel file")
            }),
        }
    }
}

impl PartialEq for Panel {
    fn eq(&self, other: &Self) -> bool {
        self.profile() == other.profile()
    }
}

impl std::fmt::Debug for Panel {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_tuple("Panel").field(&self.name()).finish()
    }
}
