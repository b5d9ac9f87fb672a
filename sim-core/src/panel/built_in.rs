//! The built-in panels. To add one, add its file to `sim-core/panels`; `build.rs` lists them.

use super::{Panel, Profile, Source, file};
use std::sync::OnceLock;

/// A file of `sim-core/panels`. Its names are known without parsing it.
pub(super) struct BuiltIn {
    pub name: &'static str,
    pub aliases: &'static [&'static str],
    text: &'static str,
    profile: OnceLock<Profile>,
}

impl BuiltIn {
    /// Parses the file when it is first needed.
    pub fn profile(&self) -> &Profile {
        self.profile.get_or_init(|| match file::read(self.text) {
            Ok(profile) => profile,
            Err(error) => unreachable!("a test reads every built-in panel, yet {}.toml: {error}", self.name),
        })
    }

    /// Its name, then its aliases.
    pub fn names(&self) -> impl Iterator<Item = &'static str> + use<> {
        std::iter::once(self.name).chain(self.aliases.iter().copied())
    }
}

/// Declares [`BUILT_IN`], and a constant of [`Panel`] for each of its entries.
macro_rules! built_in {
    ($($place:literal $constant:ident $name:literal $aliases:tt $summary:literal;)*) => {
        pub(super) static BUILT_IN: [BuiltIn; [$($place),*].len()] = [$(
            BuiltIn {
                name: $name,
                aliases: &$aliases,
                text: include_str!(concat!(env!("CARGO_MANIFEST_DIR"), "/panels/", $name, ".toml")),
                profile: OnceLock::new(),
            }
        ),*];

        impl Panel {
            $(
                #[doc = $summary]
                pub const $constant: Self = Self(Source::BuiltIn($place));
            )*
        }
    };
}

include!(concat!(env!("OUT_DIR"), "/panels.rs"));

#[cfg(test)]
mod tests {
    use super::BUILT_IN;

    #[test]
    fn the_index_holds_the_names_that_the_files_give() {
        for panel in &BUILT_IN {
            assert_eq!(panel.profile().name, panel.name);
            assert_eq!(panel.profile().aliases, panel.aliases);
        }
    }
}
