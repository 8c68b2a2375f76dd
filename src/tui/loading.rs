//! Reads a large file on another thread, so that the screen goes on answering.

use std::path::Path;
use std::sync::mpsc::{Receiver, TryRecvError, channel};
use std::thread::JoinHandle;
use std::time::{Duration, Instant};

use crate::engine::{self, Waker};
use crate::formats::{Disk, Progress, Reading};
use crate::model::prose::clipped;
use crate::model::{Error, Result};

/// In bytes. Such a file is read within a keystroke's time.
const LARGEST_QUICK_FILE: u64 = 1 << 16;
/// Work that ends sooner is not worth a mention.
const NOTICEABLE: Duration = Duration::from_millis(150);
const LONGEST_NAME: usize = 40;
const KILOBYTE: u64 = 1000;
const MEGABYTE: u64 = 1000 * KILOBYTE;

/// A file that would hold up the screen.
#[derive(Clone)]
pub struct SlowFile {
    pub name: String,
    /// None for a pipe or a device, which may take any time.
    pub bytes: Option<u64>,
}

impl SlowFile {
    /// None if the file is small, or if reading it fails at once.
    pub fn at(path: &Path, disk: Disk) -> Option<Self> {
        let metadata = disk.metadata(path).filter(|metadata| !metadata.is_dir())?;
        let bytes = metadata.is_file().then_some(metadata.len());
        let name = clipped(&path.file_name()?.to_string_lossy(), LONGEST_NAME);
        bytes.is_none_or(|bytes| bytes > LARGEST_QUICK_FILE).then_some(Self { name, bytes })
    }
}

fn size_in_words(bytes: u64) -> String {
    if bytes < MEGABYTE {
        format!("{} kB", bytes / KILOBYTE)
    } else {
        format!("{:.1} MB", bytes as f64 / MEGABYTE as f64)
    }
}

/// How a reading is getting on.
#[derive(Clone)]
pub struct Status {
    pub file: SlowFile,
    started: Instant,
    progress: Progress,
}

impl Status {
    pub fn elapsed(&self) -> Duration {
        self.started.elapsed()
    }

    pub fn is_noticeable(&self) -> bool {
        self.elapsed() >= NOTICEABLE
    }

    /// The share of the bytes that have come. None where there is no telling how much work is left.
    pub fn share(&self) -> Option<f64> {
        Some(self.progress.bytes_so_far()? as f64 / self.file.bytes? as f64)
    }

    /// What is going on, and since when.
    pub fn sentence(&self) -> String {
        let seconds = self.elapsed().as_secs();
        match (self.progress.bytes_so_far().map(size_in_words), self.file.bytes.map(size_in_words)) {
            (Some(read), Some(size)) => format!("Read {read} of {size} in {seconds} s."),
            (Some(read), None) => format!("Read {read} in {seconds} s."),
            (None, Some(size)) => format!("Parsing its {size}: {seconds} s so far."),
            (None, None) => format!("Parsing it: {seconds} s so far."),
        }
    }
}

/// A reading that is under way. Dropping it stops it, though a parser that has begun runs to its end unseen.
pub struct Loading<T> {
    pub status: Status,
    result: Receiver<Result<T>>,
    worker: Option<JoinHandle<()>>,
}

impl<T: Send + 'static> Loading<T> {
    pub fn start(
        file: SlowFile,
        reading: &Reading,
        wake: &Waker,
        read: impl FnOnce(&Reading) -> Result<T> + Send + 'static,
    ) -> Self {
        let progress = Progress::default();
        let reading = Reading { progress: progress.clone(), ..reading.clone() };
        let wake = wake.clone();
        let (sender, result) = channel();
        let worker = engine::spawn(move || {
            if sender.send(read(&reading)).is_ok() {
                wake();
            }
        });
        Self { status: Status { file, started: Instant::now(), progress }, result, worker: Some(worker) }
    }

    /// The result, once it is there.
    pub fn poll(&self) -> Option<Result<T>> {
        match self.result.try_recv() {
            Ok(result) => Some(result),
            Err(TryRecvError::Empty) => None,
            Err(TryRecvError::Disconnected) => Some(Err(Error::cancelled())),
        }
    }

    /// Blocks until there is a result to poll.
    pub fn wait(&mut self) {
        if let Some(worker) = self.worker.take() {
            // If the worker has panicked, polling tells.
            let _ = worker.join();
        }
    }
}

impl<T> Drop for Loading<T> {
    fn drop(&mut self) {
        self.status.progress.stop();
    }
}
