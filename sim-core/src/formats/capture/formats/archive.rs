//! ZIP files, whose members can be unpacked side by side, and the INI text in them.

use std::collections::BTreeMap;
use std::io::{self, BufRead, BufReader, Read, Seek, SeekFrom};
use std::sync::{Arc, Mutex};

use zip::CompressionMethod;
use zlib_rs::{Inflate, InflateFlush, Status};

use crate::base::error::{Error, Result};
use crate::base::text::{self, quoted};
use crate::formats::source::{Opened, Progress, Source};

/// The most text in a session's description.
const MAX_INI_BYTES: u64 = 1 << 20;

/// Deflate's largest window, as a power of two.
const WINDOW_BITS: u8 = 15;

fn damaged(cause: impl std::fmt::Display) -> io::Error {
    io::Error::other(format!("the ZIP file is damaged or cut short: {cause}"))
}

/// Where a member lies.
#[derive(Clone, Copy)]
pub struct Member {
    start: u64,
    packed_bytes: u64,
    deflated: bool,
    crc: u32,
}

pub struct Archive {
    file: Arc<Mutex<Box<dyn Source>>>,
    members: BTreeMap<String, Member>,
    progress: Progress,
}

impl Archive {
    pub fn open(file: Opened<'_>) -> Result<Self> {
        let Opened { mut source, start, progress, .. } = file;
        // A ZIP file's index is at its end, so one from a pipe has to be put somewhere first.
        if source.rewind().is_err() {
            let mut copy = tempfile::tempfile()?;
            io::copy(&mut start.chain(source), &mut copy)?;
            source = Box::new(copy);
        }
        let length = source.seek(SeekFrom::End(0))?;
        let members = index(&mut source)?;
        // Members that share their bytes would let a small file unpack without end.
        if members.values().fold(0, |sum, member| member.packed_bytes.saturating_add(sum)) > length {
            return Err(damaged("its members are larger than the file").into());
        }
        progress.start(length);
        Ok(Self { file: Arc::new(Mutex::new(source)), members, progress: progress.clone() })
    }

    pub fn has(&self, name: &str) -> bool {
        self.members.contains_key(name)
    }

    pub fn member(&self, name: &str) -> Option<Member> {
        self.members.get(name).copied()
    }

    /// The members named `prefix` and a number from `first` up, in numeric order.
    pub fn numbered(&self, prefix: &str, first: u64) -> Result<Vec<Member>> {
        let numbered =
            |(name, member): (&String, &Member)| Some((name.strip_prefix(prefix)?.parse().ok()?, *member));
        let found: BTreeMap<u64, Member> = self.members.iter().filter_map(numbered).collect();
        match (first..).zip(found.keys()).find(|(expected, number)| expected != *number) {
            Some((missing, _)) => {
                Err(damaged(format!("{} is missing", quoted(&format!("{prefix}{missing}")))).into())
            }
            None => Ok(found.into_values().collect()),
        }
    }

    /// The members' content, one after the other.
    pub fn unpack(&self, members: Vec<Member>) -> Unpacker {
        let span = Span { file: self.file.clone(), at: 0, left: 0, progress: self.progress.clone() };
        Unpacker {
            packed: BufReader::new(span),
            inflate: Inflate::new(false, WINDOW_BITS),
            members: members.into_iter(),
            current: None,
            crc: 0,
        }
    }

    /// The keys of a member of INI text, in lower case. The first of each counts, so sections matter
    /// only in that a second device is ignored.
    pub fn ini(&self, name: &str) -> Result<Ini> {
        let mut bytes = Vec::new();
        self.unpack(self.member(name).into_iter().collect()).take(MAX_INI_BYTES).read_to_end(&mut bytes)?;
        let mut keys = BTreeMap::new();
        let text = text::decode(&bytes).map_err(|_| damaged(format!("`{name}` is not text")))?;
        for line in text.lines().take_while(|line| line.trim() != "[device 2]") {
            if let Some((key, value)) = line.split_once('=') {
                let value = value.trim().replace("\\s", " ").replace("\\\\", "\\");
                keys.entry(key.trim().to_lowercase()).or_insert(value);
            }
        }
        Ok(Ini(keys))
    }
}

fn index(source: &mut dyn Source) -> Result<BTreeMap<String, Member>> {
    let mut zip = zip::ZipArchive::new(BufReader::new(source)).map_err(damaged)?;
    let mut members = BTreeMap::new();
    for number in 0..zip.len() {
        let entry = zip.by_index_raw(number).map_err(damaged)?;
        let deflated = entry.compression() == CompressionMethod::DEFLATE;
        if entry.encrypted() || !(deflated || entry.compression() == CompressionMethod::STORE) {
            return Err(Error::new("the ZIP file is encrypted, or packed by a method other than deflate"));
        }
        let start = entry.data_start().ok_or_else(|| damaged("a member has no data"))?;
        let member = Member { start, packed_bytes: entry.compressed_size(), deflated, crc: entry.crc32() };
        members.insert(text::lenient(entry.name_raw()).into_owned(), member);
    }
    Ok(members)
}

/// A session's description.
pub struct Ini(BTreeMap<String, String>);

impl Ini {
    pub fn get(&self, key: &str) -> Option<&str> {
        self.0.get(key).map(String::as_str)
    }

    pub fn require(&self, key: &str) -> Result<&str> {
        self.get(key).ok_or_else(|| Error::new(format!("the session does not give its `{key}`")))
    }

    pub fn number(&self, key: &str) -> Result<u64> {
        let text = self.require(key)?;
        text.parse()
            .map_err(|_| Error::new(format!("the session's `{key}` is {}, not a number", quoted(text))))
    }
}

/// A run of bytes in the shared file.
struct Span {
    file: Arc<Mutex<Box<dyn Source>>>,
    at: u64,
    left: u64,
    progress: Progress,
}

impl Read for Span {
    fn read(&mut self, out: &mut [u8]) -> io::Result<usize> {
        let mut file = self.file.lock().unwrap_or_else(std::sync::PoisonError::into_inner);
        file.seek(SeekFrom::Start(self.at))?;
        let count = self.progress.count(Read::take(&mut *file, self.left)).read(out)?;
        self.at += count as u64;
        self.left -= count as u64;
        Ok(count)
    }
}

/// Unpacks members as one stream, and checks each one's CRC.
pub struct Unpacker {
    packed: BufReader<Span>,
    inflate: Inflate,
    members: std::vec::IntoIter<Member>,
    current: Option<Member>,
    crc: u32,
}

impl Unpacker {
    /// Fills `out`, unless the stream ends first. Returns how many bytes there were.
    pub fn fill(&mut self, out: &mut [u8]) -> io::Result<usize> {
        let mut filled = 0;
        loop {
            match self.read(&mut out[filled..])? {
                0 => return Ok(filled),
                count => filled += count,
            }
        }
    }

    fn start_next(&mut self) -> Option<Member> {
        let member = self.members.next()?;
        self.packed.consume(self.packed.buffer().len());
        let span = self.packed.get_mut();
        span.at = member.start;
        span.left = member.packed_bytes;
        self.crc = 0;
        self.inflate.reset(false);
        Some(member)
    }

    /// Unpacks some bytes, and tells whether they end the member.
    fn inflate(&mut self, out: &mut [u8]) -> io::Result<(usize, bool)> {
        let used_before = self.inflate.total_in();
        let made_before = self.inflate.total_out();
        let status = self.inflate.decompress(self.packed.fill_buf()?, out, InflateFlush::NoFlush);
        let ended = status.map_err(|_| damaged("a member cannot be unpacked"))? == Status::StreamEnd;
        let used = self.inflate.total_in() - used_before;
        let made = self.inflate.total_out() - made_before;
        if used == 0 && made == 0 && !ended {
            return Err(damaged("a member ends early"));
        }
        self.packed.consume(used as usize);
        Ok((made as usize, ended))
    }
}

impl Read for Unpacker {
    fn read(&mut self, out: &mut [u8]) -> io::Result<usize> {
        while !out.is_empty() {
            let Some(member) = self.current.or_else(|| self.start_next()) else { break };
            let (count, ended) = if member.deflated {
                self.inflate(out)?
            } else {
                self.packed.read(out).map(|count| (count, count == 0))?
            };
            self.crc = zlib_rs::crc32::crc32(self.crc, &out[..count]);
            if ended && self.crc != member.crc {
                return Err(damaged("a member's checksum is wrong"));
            }
            self.current = (!ended).then_some(member);
            if count > 0 {
                return Ok(count);
            }
        }
        Ok(0)
    }
}
