//! Tells UTF-16 and UTF-32 from UTF-8 and the code pages, and turns them into UTF-8.
//!
//! A log may start with noise or zero bytes that look like the start of a wide encoding, so that is
//! only believed if what follows reads as text in it.

use std::io::{self, BufRead, Read};

/// How many bytes are looked at together.
const SAMPLE_BYTES: u64 = 28;

/// A file with a byte-order mark has two ASCII characters in a row within this many bytes.
const MAX_SAMPLE_BYTES: usize = 1024;

/// The byte-order marks. That of UTF-32 starts as that of UTF-16 does, so it comes first.
const MARKS: [(&[u8], Encoding); 5] = [
    (&[0xEF, 0xBB, 0xBF], Encoding::NARROW),
    (&[0xFF, 0xFE, 0, 0], Encoding::UTF_32_LE),
    (&[0, 0, 0xFE, 0xFF], Encoding::UTF_32_BE),
    (&[0xFF, 0xFE], Encoding::UTF_16_LE),
    (&[0xFE, 0xFF], Encoding::UTF_16_BE),
];

/// How code units are laid out.
#[derive(Clone, Copy, PartialEq, Eq)]
struct Encoding {
    unit_bytes: usize,
    big_endian: bool,
}

impl Encoding {
    /// UTF-8 or a code page.
    const NARROW: Self = Self { unit_bytes: 1, big_endian: false };
    const UTF_16_LE: Self = Self { unit_bytes: 2, big_endian: false };
    const UTF_16_BE: Self = Self { unit_bytes: 2, big_endian: true };
    const UTF_32_LE: Self = Self { unit_bytes: 4, big_endian: false };
    const UTF_32_BE: Self = Self { unit_bytes: 4, big_endian: true };
    const WIDE: [Self; 4] = [Self::UTF_32_LE, Self::UTF_32_BE, Self::UTF_16_LE, Self::UTF_16_BE];

    fn units(self, bytes: &[u8]) -> impl Iterator<Item = u32> {
        let join = |unit: u32, byte: &u8| unit << 8 | u32::from(*byte);
        bytes.chunks_exact(self.unit_bytes).map(move |bytes| {
            if self.big_endian { bytes.iter().fold(0, join) } else { bytes.iter().rev().fold(0, join) }
        })
    }

    /// Whether text with no mark is in this encoding. Every format here starts with ASCII.
    fn is_mostly_ascii(self, start: &[u8]) -> bool {
        let starts_well = self.units(start).next().is_some_and(is_ascii_text);
        starts_well
            && self.units(start).filter(|&unit| is_ascii_text(unit)).count() * 4 > self.units(start).count()
    }

    /// Reads on until it is clear whether text that starts with this encoding's mark is in it.
    fn bears_out_mark(self, start: &mut Vec<u8>, source: &mut impl Read) -> io::Result<bool> {
        while start.len() < MAX_SAMPLE_BYTES {
            let has_ended = source.take(SAMPLE_BYTES).read_to_end(start)? == 0;
            let is_ascii: Vec<bool> = self.units(start).map(is_ascii_text).collect();
            if is_ascii.windows(2).any(|pair| pair == [true, true]) {
                return Ok(true);
            }
            if has_ended {
                return Ok(start.len() < SAMPLE_BYTES as usize);
            }
        }
        Ok(false)
    }
}

fn is_ascii_text(unit: u32) -> bool {
    matches!(u8::try_from(unit), Ok(b' '..=b'~' | b'\t' | b'\n' | b'\r'))
}

/// Passes bytes on without their mark, and turns UTF-16 and UTF-32 into UTF-8.
pub struct Narrow<R> {
    source: io::Chain<io::Cursor<Vec<u8>>, R>,
    encoding: Encoding,
    /// Bytes of a character that is not yet whole.
    wide: Vec<u8>,
    ready: io::Cursor<Vec<u8>>,
}

impl<R: Read> Narrow<R> {
    /// Reads as many bytes as tell the encoding: four, unless those could be of a wide one.
    pub fn new(mut source: R) -> io::Result<Self> {
        let mut start = Vec::new();
        source.by_ref().take(4).read_to_end(&mut start)?;
        let marked = MARKS.iter().find(|(mark, _)| start.starts_with(mark));
        let mut encoding = Encoding::NARROW;
        match marked {
            Some(&(mark, Encoding::NARROW)) => drop(start.drain(..mark.len())),
            Some(&(mark, wide)) if wide.bears_out_mark(&mut start, &mut source)? => {
                encoding = wide;
                start.drain(..mark.len());
            }
            None if start.contains(&0) => {
                source.by_ref().take(SAMPLE_BYTES).read_to_end(&mut start)?;
                encoding =
                    Encoding::WIDE.into_iter().find(|wide| wide.is_mostly_ascii(&start)).unwrap_or(encoding);
            }
            _ => {}
        }
        let source = io::Cursor::new(start).chain(source);
        Ok(Self { source, encoding, wide: Vec::new(), ready: io::Cursor::default() })
    }

    /// Converts every whole character in `wide`.
    fn convert(&mut self) {
        let unit_bytes = self.encoding.unit_bytes;
        let mut units: Vec<u32> = self.encoding.units(&self.wide).collect();
        // The first half of a surrogate pair waits for its second.
        units.pop_if(|last| (0xD800..0xDC00).contains(last));
        self.wide.drain(..units.len() * unit_bytes);
        let known = |c: Option<char>| c.unwrap_or(char::REPLACEMENT_CHARACTER);
        let text: String = if unit_bytes == 2 {
            char::decode_utf16(units.iter().map(|&unit| unit as u16)).map(|c| known(c.ok())).collect()
        } else {
            units.iter().map(|&unit| known(char::from_u32(unit))).collect()
        };
        self.ready = io::Cursor::new(text.into_bytes());
    }
}

impl<R: Read> Read for Narrow<R> {
    fn read(&mut self, out: &mut [u8]) -> io::Result<usize> {
        if self.encoding.unit_bytes == 1 {
            return self.source.read(out);
        }
        while self.ready.fill_buf()?.is_empty() {
            let mut block = [0; 4096];
            match self.source.read(&mut block)? {
                0 => break,
                count => self.wide.extend(&block[..count]),
            }
            self.convert();
        }
        self.ready.read(out)
    }
}
