//! How far a file has been read, for a thread that watches the one that reads.

use std::io::Read;
use std::sync::Arc;
use std::sync::atomic::Ordering::Relaxed;
use std::sync::atomic::{AtomicBool, AtomicU64};

/// A larger read would be one leap of the count.
const MOST_BYTES_AT_ONCE: usize = 1 << 20;

/// Its clones share one count.
#[derive(Clone, Debug, Default)]
pub struct Progress(Arc<Counts>);

#[derive(Debug, Default)]
struct Counts {
    bytes: AtomicU64,
    has_all_bytes: AtomicBool,
    is_stopped: AtomicBool,
}

/// A stream that reports to a [`Progress`].
struct Watched<'a, R> {
    stream: R,
    counts: &'a Counts,
}

impl Progress {
    /// How many bytes of the latest stream have come. None once they all have, and are being parsed.
    pub fn bytes_so_far(&self) -> Option<u64> {
        (!self.0.has_all_bytes.load(Relaxed)).then(|| self.0.bytes.load(Relaxed))
    }

    /// Makes every further read fail.
    pub fn stop(&self) {
        self.0.is_stopped.store(true, Relaxed);
    }

    pub(super) fn watch(&self, stream: impl Read) -> impl Read {
        self.0.bytes.store(0, Relaxed);
        self.0.has_all_bytes.store(false, Relaxed);
        Watched { stream, counts: &self.0 }
    }
}

impl<R: Read> Read for Watched<'_, R> {
    fn read(&mut self, buffer: &mut [u8]) -> std::io::Result<usize> {
        if self.counts.is_stopped.load(Relaxed) {
            return Err(std::io::Error::other("stopped"));
        }
        let room = buffer.len().min(MOST_BYTES_AT_ONCE);
        let length = self.stream.read(&mut buffer[..room])?;
        self.counts.bytes.fetch_add(length as u64, Relaxed);
        self.counts.has_all_bytes.store(length == 0, Relaxed);
        Ok(length)
    }
}
