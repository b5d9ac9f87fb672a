//! How much of an input has been read.

use std::io::{self, Read};
use std::sync::Arc;
use std::sync::atomic::AtomicU64;
use std::sync::atomic::Ordering::Relaxed;

/// How far the reading of an input has come. Clones share it, across threads.
#[derive(Clone, Debug, Default)]
pub struct Progress(Arc<Counts>);

#[derive(Debug, Default)]
struct Counts {
    done: AtomicU64,
    total: AtomicU64,
}

impl Progress {
    /// From 0 to 1. It stays 0 while the length is not known, as for a pipe.
    pub fn fraction(&self) -> f64 {
        match self.0.total.load(Relaxed) {
            0 => 0.0,
            total => (self.0.done.load(Relaxed) as f64 / total as f64).min(1.0),
        }
    }

    /// Starts again, with this many bytes to read.
    pub(crate) fn start(&self, total: u64) {
        self.0.done.store(0, Relaxed);
        self.0.total.store(total, Relaxed);
    }

    pub(crate) fn complete(&self) {
        self.start(1);
        self.0.done.store(1, Relaxed);
    }

    /// Counts the bytes that are read from `source`.
    pub(crate) fn count<R: Read>(&self, source: R) -> Counted<R> {
        Counted(source, self.clone())
    }
}

pub(crate) struct Counted<R>(R, Progress);

impl<R: Read> Read for Counted<R> {
    fn read(&mut self, out: &mut [u8]) -> io::Result<usize> {
        let count = self.0.read(out)?;
        self.1.0.done.fetch_add(count as u64, Relaxed);
        Ok(count)
    }
}
