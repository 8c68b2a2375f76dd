//! The thread that writes drafts, so that no key waits for the disk.

use std::collections::BTreeMap;
use std::io::{self, ErrorKind};
use std::path::PathBuf;
use std::sync::mpsc::{Receiver, Sender};

use super::draft::Draft;
use super::folder::{DraftId, Folder, MOST_DRAFTS};
use crate::engine::Waker;
use crate::formats::disk::Lock;

/// What the writer is to do. Orders are carried out in turn.
pub enum Order {
    Write(DraftId, Box<Draft>),
    /// Takes over a draft that had been left.
    Hold(DraftId, Lock),
    /// Leaves the draft for another day.
    Release(DraftId),
    Remove(DraftId),
    /// Answers once all earlier orders are done.
    Answer(Sender<()>),
}

/// What the user has to be told.
#[derive(Clone, Debug, PartialEq)]
pub enum Trouble {
    NotWritten(ErrorKind),
    NotRemoved(ErrorKind),
    OldestRemoved,
    Damaged(PathBuf),
}

impl Trouble {
    pub fn sentence(&self, folder: &Folder) -> String {
        let folder = folder.path.display();
        match self {
            Self::NotWritten(ErrorKind::FileTooLarge) => {
                "This work is too large to be kept as a draft. Ctrl-s saves it.".into()
            }
            Self::NotWritten(cause) => {
                format!("No draft of your work can be kept in {folder}: {cause}. Ctrl-s saves it.")
            }
            Self::NotRemoved(cause) => {
                format!("An old draft cannot be removed from {folder}: {cause}. It will be offered again.")
            }
            Self::OldestRemoved => {
                format!("Only {MOST_DRAFTS} drafts are kept, so the oldest has gone. :drafts lists the rest.")
            }
            Self::Damaged(file) => {
                format!("A draft of unsaved work is damaged. What is left of it is in {}.", file.display())
            }
        }
    }
}

pub struct Writer {
    folder: Folder,
    locks: BTreeMap<DraftId, Lock>,
    troubles: Sender<Trouble>,
    wake: Waker,
}

impl Writer {
    pub fn new(folder: Folder, troubles: Sender<Trouble>, wake: Waker) -> Self {
        Self { folder, locks: BTreeMap::new(), troubles, wake }
    }

    /// Until no more orders can come.
    pub fn run(mut self, orders: &Receiver<Order>) {
        while let Ok(first) = orders.recv() {
            let mut batch = [first].into_iter().chain(orders.try_iter()).peekable();
            while let Some(order) = batch.next() {
                // Keys may come faster than the disk takes them.
                let is_outdated = matches!(
                    (&order, batch.peek()),
                    (Order::Write(id, _), Some(Order::Write(next, _))) if id == next
                );
                if !is_outdated {
                    self.carry_out(order);
                }
            }
        }
    }

    fn carry_out(&mut self, order: Order) {
        match order {
            Order::Write(id, draft) => {
                if let Err(error) = self.write(id, &draft) {
                    self.report(Trouble::NotWritten(error.kind()));
                }
            }
            Order::Hold(id, lock) => drop(self.locks.insert(id, lock)),
            Order::Release(id) => drop(self.locks.remove(&id)),
            Order::Remove(id) => {
                if let Err(error) = self.folder.remove(&id) {
                    self.report(Trouble::NotRemoved(error.kind()));
                }
                self.locks.remove(&id);
            }
            Order::Answer(asker) => asker.send(()).unwrap_or_default(),
        }
    }

    fn write(&mut self, id: DraftId, draft: &Draft) -> io::Result<()> {
        let is_new = !self.locks.contains_key(&id);
        if is_new {
            self.locks.insert(id.clone(), self.folder.lock(&id)?);
        }
        self.folder.write(&id, draft)?;
        if is_new && self.folder.tidy() {
            self.report(Trouble::OldestRemoved);
        }
        Ok(())
    }

    fn report(&self, trouble: Trouble) {
        if self.troubles.send(trouble).is_ok() {
            (self.wake)();
        }
    }
}
