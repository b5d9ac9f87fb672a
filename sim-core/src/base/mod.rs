//! Time, errors, text and files. Nothing here knows of e-paper.

mod encoding;
pub mod english;
pub mod error;
pub mod files;
pub mod hex;
pub mod scanner;
pub mod spare;
pub mod text;
pub mod time;
pub mod units;
