//! Reasoning and wording that several rules share.

pub mod addresses;
pub mod advice;
pub mod asked;
pub mod lost;
pub mod other_chip;
mod placing;
mod sent_as_data;
mod swap;
pub mod targets;
pub mod undone;
pub mod writes;
