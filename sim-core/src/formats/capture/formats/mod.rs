//! The file formats. To add one, write a module here that returns a [`Recording`], teach
//! `input::format` to recognise it, and add its arm to [`open`].

mod archive;
mod csv;
mod csv_levels;
pub mod csv_words;
mod dsview;
pub mod saleae_binary;
mod sigrok;
mod vcd;

use super::recording::Recording;
use super::{Capture, levels, words};
use crate::base::error::{Error, Result};
use crate::formats::input::format::Format;
use crate::formats::input::{InputOptions, Origin};
use archive::Archive;

pub fn open(format: Format, origin: Origin<'_>, options: &InputOptions) -> Result<Capture> {
    let recording: Recording = match format {
        Format::Vcd => vcd::open(origin.stream(), &options.channels)?,
        Format::SaleaeBinary => saleae_binary::open(origin, options)?,
        Format::Csv => match csv::Table::open(origin.stream())? {
            table if csv_words::holds_words(&table) => {
                return words::open(csv_words::WordList::open(table, &options.channels)?, options);
            }
            table => csv_levels::open(table)?,
        },
        Format::Zip => match Archive::open(origin)? {
            archive if archive.has("metadata") => sigrok::open(&archive)?,
            archive if archive.has("header") => dsview::open(&archive)?,
            archive if archive.has("meta.json") => {
                return Err(Error::new(
                    "this is a Saleae Logic 2 save file, whose layout is not published\n\
                     in Logic 2, choose File > Export Raw Data, as CSV or binary, and give that export",
                ));
            }
            _ => {
                return Err(Error::new(
                    "this ZIP file is not a sigrok or DSView session; if it holds a capture, unpack it first",
                ));
            }
        },
    };
    levels::open(recording, options)
}
