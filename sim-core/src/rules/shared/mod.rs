//! Reasoning and wording that several rules share.

pub mod advice;
pub mod lost;
pub mod other_chip;
pub mod writes;
