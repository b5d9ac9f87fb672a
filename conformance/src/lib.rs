//! This package is the `epdsim` command. Its library is empty, and only runs the manual's examples.

/// Makes each page's Rust blocks into doctests.
macro_rules! pages {
    ($($name:ident $path:literal,)*) => {$(
        #[cfg(doctest)]
        #[doc = include_str!(concat!("../../", $path))]
        mod $name {}
    )*};
}

pages! {
    readme "README.md",
    driver "driver/README.md",
    drivers "docs/drivers.md",
    kit "docs/kit.md",
    testing "docs/testing.md",
}
