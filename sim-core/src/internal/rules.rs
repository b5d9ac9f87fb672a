//! The pages of the rules, and which of them count.

pub use crate::rules::{Page, Policy, Thread, mend_first, threads};
