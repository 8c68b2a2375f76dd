//! Unsaved work, kept in the user's state folder so that it outlives the program.

mod draft;
mod folder;
mod writer;

use std::io::ErrorKind;
use std::mem::discriminant;
use std::path::Path;
use std::sync::mpsc::{Receiver, Sender, channel};
use std::time::Duration;

pub use self::draft::{Draft, Unfinished};
use self::folder::Folder;
pub use self::folder::{DraftId, LeftDraft};
use self::writer::{Order, Trouble, Writer};
use crate::engine::{self, Waker};
use crate::formats::Disk;
use crate::model::{Error, Result};

/// A disk that hangs must not keep the program from ending.
const LONGEST_WAIT: Duration = Duration::from_secs(5);

/// The drafts of one user. Nothing that goes wrong with them is fatal.
pub struct Drafts {
    folder: Folder,
    orders: Sender<Order>,
    reports: Sender<Trouble>,
    troubles: Receiver<Trouble>,
    /// Each kind of trouble is told once.
    told: Vec<Trouble>,
}

impl Drafts {
    /// Those of the user who runs the program. None if there is no disk, or no home.
    pub fn of_user(disk: Disk, wake: Waker) -> Option<Self> {
        disk.state_folder().map(|folder| Self::kept_in(&folder, disk, wake))
    }

    pub(super) fn kept_in(state_folder: &Path, disk: Disk, wake: Waker) -> Self {
        let folder = Folder { path: state_folder.join("drafts"), disk };
        let (orders, inbox) = channel();
        let (reports, troubles) = channel();
        let writer = Writer::new(folder.clone(), reports.clone(), wake);
        engine::spawn(move || writer.run(&inbox));
        Self { folder, orders, reports, troubles, told: Vec::new() }
    }

    fn order(&self, order: Order) {
        // The writer lasts as long as this sender.
        let _ = self.orders.send(order);
    }

    /// Replaces that draft, and returns at once.
    pub(super) fn write(&self, id: DraftId, draft: Draft) {
        self.order(Order::Write(id, Box::new(draft)));
    }

    /// Leaves a draft on disk, to be offered.
    pub(super) fn release(&self, id: DraftId) {
        self.order(Order::Release(id));
    }

    /// For a draft that this program has written or claimed.
    pub(super) fn remove(&self, id: DraftId) {
        self.order(Order::Remove(id));
    }

    /// Blocks until the disk has all that it was given.
    pub(super) fn wait(&self) {
        let (asker, answer) = channel();
        self.order(Order::Answer(asker));
        let _ = answer.recv_timeout(LONGEST_WAIT);
    }

    /// Those that no running nerode works on, the newest first.
    pub(super) fn left(&self) -> Vec<LeftDraft> {
        self.wait();
        let contents = self.folder.contents();
        for file in contents.damaged {
            let _ = self.reports.send(Trouble::Damaged(file));
        }
        contents.left
    }

    /// Makes a draft this program's, and reads it again: another may have had it since it was offered.
    pub(super) fn claim(&self, id: &DraftId) -> Result<Draft> {
        let taken = || Error::bad("another nerode has taken this work").cure("go on with it there");
        let lock = match self.folder.lock(id) {
            Err(error) if error.kind() == ErrorKind::WouldBlock => return Err(taken()),
            // A folder that cannot be written can still be read.
            locked => locked.ok(),
        };
        let draft = self.folder.read(id).and_then(|read| read.ok()).ok_or_else(taken)?;
        if let Some(lock) = lock {
            self.order(Order::Hold(id.clone(), lock));
        }
        Ok(draft)
    }

    /// What has gone wrong, if its like has not been told before.
    pub(super) fn news(&mut self) -> Option<String> {
        let is_told =
            |trouble: &Trouble| self.told.iter().any(|old| discriminant(old) == discriminant(trouble));
        let trouble = self.troubles.try_iter().find(|trouble| !is_told(trouble))?;
        let sentence = trouble.sentence(&self.folder);
        self.told.push(trouble);
        Some(sentence)
    }

    /// Whether some draft could not be written.
    pub(super) fn has_failed(&self) -> bool {
        self.told.iter().any(|trouble| matches!(trouble, Trouble::NotWritten(_)))
    }
}
