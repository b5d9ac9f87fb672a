//! The formats of captures, one a file. To add one, write a module here that returns [`Levels`], teach
//! `source::detect` to recognise it, and add its arm to [`open`]. `archive`, `csv` and `iso_8601` are what they share.

mod archive;
mod csv;
mod csv_levels;
mod dsview;
mod iso_8601;
pub mod saleae_binary;
pub mod saleae_words;
mod sigrok;
mod sigrok_csv;
mod vcd;

use super::changes::Levels;
use crate::base::error::{Error, Result};
use crate::formats::source::detect::Format;
use crate::formats::source::{Channels, Opened, Stream};
use archive::Archive;
use saleae_words::WordList;

/// What a capture's file holds.
pub enum Content {
    Levels(Levels),
    /// Words that the analyser has decoded already.
    Words(Box<WordList>),
}

pub fn open(format: Format, file: Opened<'_>, asked: &Channels) -> Result<Content> {
    let levels = match format {
        Format::Vcd => vcd::open(file.stream(), asked)?,
        Format::SaleaeBinary => saleae_binary::open(file, asked)?,
        Format::Csv => {
            let table = csv::Table::open(file.stream())?;
            if saleae_words::holds_words(&table) {
                return Ok(Content::Words(Box::new(WordList::open(table, asked)?)));
            }
            if sigrok_csv::counts_samples(&table) {
                sigrok_csv::open(table)?
            } else {
                csv_levels::open(table, csv_levels::Clock::Times)?
            }
        }
        Format::Zip => open_session(&Archive::open(file)?)?,
    };
    Ok(Content::Levels(levels))
}

/// Whether this is a table of voltages, with no digital channel.
pub fn is_analogue_table(source: Stream) -> bool {
    csv::Table::open(source)
        .is_ok_and(|table| !saleae_words::holds_words(&table) && csv_levels::is_analogue(table))
}

fn open_session(archive: &Archive) -> Result<Levels> {
    if archive.has("metadata") {
        sigrok::open(archive)
    } else if archive.has("header") {
        dsview::open(archive)
    } else if archive.has("meta.json") {
        Err(Error::new(
            "this is a Saleae Logic 2 save file, whose layout is not published\n\
             in Logic 2, choose File > Export Raw Data, as CSV or binary, and give that export",
        ))
    } else {
        Err(Error::new(
            "this ZIP file is not a sigrok or DSView session; if it holds a capture, unpack it first",
        ))
    }
}
