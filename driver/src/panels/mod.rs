//! The panels that come with the driver: a type for each, and a list for choosing one at run time.

mod parts;

use crate::Spec;

/// The panel in [`ALL`] with this part number, in any letter case.
pub fn named(name: &str) -> Option<&'static Spec> {
    ALL.iter().copied().find(|spec| spec.name().eq_ignore_ascii_case(name))
}

/// Takes each `file::Type` into this module, and into [`ALL`].
macro_rules! list {
    ($($file:ident::$panel:ident,)*) => {
        $(
            mod $file;
            pub use $file::$panel;
        )*

        /// Every panel in this module.
        pub const ALL: &[&Spec] = &[$(&$panel::SPEC),*];
    };
}

// A new panel is one file in this folder, and one line at the end of this list.
list! {
    gdey0213b74::Gdey0213b74,
    gdem0154z91::Gdem0154z91,
    gdeh0213b73::Gdeh0213b73,
    gdew042c37::Gdew042c37,
    gdew0371w7::Gdew0371w7,
    gdew029t5d::Gdew029t5d,
    gdew029z13::Gdew029z13,
    badger2040::Badger2040,
    gdey029t94::Gdey029t94,
    gdem029t94::Gdem029t94,
    depg0213bn::Depg0213bn,
    gdey0213z98::Gdey0213z98,
    gdeh0213b72::Gdeh0213b72,
    gdew042t2::Gdew042t2,
    gdey0154d67::Gdey0154d67,
    gdey042t81::Gdey042t81,
    gdey042z98::Gdey042z98,
    gdeq0426t82::Gdeq0426t82,
    gdey075t7::Gdey075t7,
    gdey075z08::Gdey075z08,
    gdey037t03::Gdey037t03,
}
