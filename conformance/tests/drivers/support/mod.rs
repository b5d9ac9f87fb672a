//! What the tests of every crate share.

mod checks;
mod drawing;
mod pages;
mod sram;

pub use checks::*;
pub use drawing::*;
pub use pages::*;
pub use sram::bus_with_sram;

/// Makes a call to a crate that is async, or blocking with the `blocking-drivers` feature.
macro_rules! run {
    ($call:expr) => {{
        #[cfg(not(feature = "blocking-drivers"))]
        let result = pollster::block_on($call);
        #[cfg(feature = "blocking-drivers")]
        let result = $call;
        result.unwrap()
    }};
}
pub(crate) use run;
