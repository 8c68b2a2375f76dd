//! The drafts' files. `ID.json` is a draft, and whoever works on it holds a lock on `ID.lock`. The system
//! drops the lock when that process ends, however it ends: so an unlocked draft has been left.

use std::cmp::Reverse;
use std::io::{self, ErrorKind, Read};
use std::path::{Path, PathBuf};
use std::time::Duration;

use super::draft::{Draft, Unreadable};
use crate::formats::Disk;
use crate::formats::disk::Lock;
use crate::formats::input::extension;

pub const MOST_DRAFTS: usize = 200;
const MOST_BYTES: usize = 2_000_000;
/// What a kill or a damaged draft leaves behind stays so long.
const LIFE_OF_LEFTOVERS: Duration = Duration::from_secs(30 * 24 * 60 * 60);

const DRAFT: &str = "json";
const LOCK: &str = "lock";
const DAMAGED: &str = "damaged";

/// The name of a draft's files.
#[derive(Clone, Debug, Eq, Ord, PartialEq, PartialOrd)]
pub struct DraftId(String);

impl DraftId {
    pub fn fresh() -> Self {
        Self(format!("{:016x}", fastrand::u64(..)))
    }
}

/// A draft that nobody works on.
#[derive(Clone)]
pub struct LeftDraft {
    pub id: DraftId,
    pub draft: Draft,
}

/// What a look into the folder finds.
#[derive(Default)]
pub struct Contents {
    /// The newest first.
    pub left: Vec<LeftDraft>,
    /// Where the drafts that cannot be read now are.
    pub damaged: Vec<PathBuf>,
}

#[derive(Clone)]
pub struct Folder {
    pub path: PathBuf,
    pub disk: Disk,
}

impl Folder {
    fn file(&self, id: &DraftId, ending: &str) -> PathBuf {
        self.path.join(format!("{}.{ending}", id.0))
    }

    /// The newest first.
    fn ids(&self) -> Vec<DraftId> {
        let mut files = self.disk.regular_files(&self.path);
        files.retain(|file| extension(file) == DRAFT);
        files.sort_by_cached_key(|file| Reverse(self.disk.stamp(file)));
        files.iter().filter_map(|file| Some(DraftId(file.file_stem()?.to_str()?.into()))).collect()
    }

    /// Fails with [`ErrorKind::WouldBlock`] if somebody works on that draft.
    pub fn lock(&self, id: &DraftId) -> io::Result<Lock> {
        let file = self.file(id, LOCK);
        self.disk.make_folder_for(&file);
        self.disk.lock(&file)
    }

    fn is_in_use(&self, id: &DraftId) -> bool {
        self.disk.is_locked(&self.file(id, LOCK))
    }

    /// None if it has gone.
    pub fn read(&self, id: &DraftId) -> Option<Result<Draft, Unreadable>> {
        let path = self.file(id, DRAFT);
        let Ok(file) = self.disk.open(&path) else {
            return self.disk.has(&path).then_some(Err(Unreadable::Damaged));
        };
        let mut bytes = Vec::new();
        let read = file.take(MOST_BYTES as u64).read_to_end(&mut bytes);
        Some(read.map_err(|_| Unreadable::Damaged).and_then(|_| Draft::from_json(&bytes)))
    }

    /// A damaged draft is set aside, so that it is found only once.
    pub fn contents(&self) -> Contents {
        let mut contents = Contents::default();
        for id in self.ids().into_iter().filter(|id| !self.is_in_use(id)).take(MOST_DRAFTS) {
            match self.read(&id) {
                Some(Ok(draft)) => contents.left.push(LeftDraft { id, draft }),
                Some(Err(Unreadable::Damaged)) => contents.damaged.push(self.set_aside(&id)),
                Some(Err(Unreadable::Newer)) | None => {}
            }
        }
        contents.left.sort_by_key(|left| Reverse(left.draft.changed_at));
        contents
    }

    fn set_aside(&self, id: &DraftId) -> PathBuf {
        let old = self.file(id, DRAFT);
        let new = self.file(id, DAMAGED);
        if self.disk.rename(&old, &new).is_ok() { new } else { old }
    }

    /// For the holder of the draft's lock.
    pub fn write(&self, id: &DraftId, draft: &Draft) -> io::Result<()> {
        let text = draft.to_json()?;
        if text.len() > MOST_BYTES {
            return Err(ErrorKind::FileTooLarge.into());
        }
        self.disk.save_privately(&self.file(id, DRAFT), &text)
    }

    /// For the holder of the draft's lock.
    pub fn remove(&self, id: &DraftId) -> io::Result<()> {
        self.disk.remove(&self.file(id, DRAFT))?;
        self.disk.remove(&self.file(id, LOCK))
    }

    /// Removes old leftovers, and the oldest drafts of too many. Returns whether a draft went.
    pub fn tidy(&self) -> bool {
        for file in self.disk.regular_files(&self.path).iter().filter(|file| self.is_old_leftover(file)) {
            // One that stays does no harm.
            let _ = self.disk.remove(file);
        }
        let remove = |id: &&DraftId| self.lock(id).and_then(|_lock| self.remove(id)).is_ok();
        self.ids().iter().skip(MOST_DRAFTS).filter(remove).count() > 0
    }

    fn is_old_leftover(&self, file: &Path) -> bool {
        let age = self.disk.stamp(file).and_then(|(modified, _)| modified.elapsed().ok());
        age.is_some_and(|age| age > LIFE_OF_LEFTOVERS) && !self.disk.has(&file.with_extension(DRAFT))
    }
}
