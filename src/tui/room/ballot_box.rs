//! The only thing that viewers and the presenter both write to.

use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use crate::model::{Error, Result};
use crate::teaching::homework::Assignment;
use crate::teaching::poll::{Ballot, Poll, Results, Tally};

/// Whoever joins again is a new voter, so the seats alone do not bound a tally.
const MOST_VOTERS: usize = 2000;

/// The answers to one question. They come judged, so its lock is only ever held for a moment.
pub struct BallotBox {
    pub poll: Arc<Poll>,
    /// For an exercise, what each viewer's editor opens.
    pub assignment: Option<Assignment>,
    tally: Mutex<Tally>,
    is_open: AtomicBool,
    /// Beside the tally, so that the presenter's screen waits for no lock.
    answered: AtomicUsize,
    voters: AtomicUsize,
}

/// One viewer's right to answer one question. Its number is new for each question, so answers to two
/// questions cannot be told to be one person's.
#[derive(Clone)]
pub struct Voter {
    pub ballot_box: Arc<BallotBox>,
    number: u64,
}

impl BallotBox {
    pub fn new(poll: Arc<Poll>, assignment: Option<Assignment>) -> Arc<Self> {
        Arc::new(Self {
            assignment: assignment.or_else(|| poll.exercise().cloned().map(Assignment::of_one)),
            tally: Mutex::new(Tally::new(poll.clone())),
            poll,
            is_open: AtomicBool::new(true),
            answered: AtomicUsize::new(0),
            voters: AtomicUsize::new(0),
        })
    }

    fn tally(&self) -> MutexGuard<'_, Tally> {
        self.tally.lock().unwrap_or_else(PoisonError::into_inner)
    }

    pub fn admit(self: &Arc<Self>) -> Voter {
        Voter { ballot_box: self.clone(), number: self.voters.fetch_add(1, Ordering::Relaxed) as u64 }
    }

    pub fn is_open(&self) -> bool {
        self.is_open.load(Ordering::SeqCst)
    }

    /// Results that are taken after this are final.
    pub fn close(&self) {
        self.is_open.store(false, Ordering::SeqCst);
    }

    pub fn answered(&self) -> usize {
        self.answered.load(Ordering::Relaxed)
    }

    pub fn results(&self) -> Results {
        self.tally().results()
    }
}

impl Voter {
    /// It replaces this voter's earlier one.
    pub fn cast(&self, ballot: Ballot) -> Result<()> {
        let mut tally = self.ballot_box.tally();
        if !self.ballot_box.is_open() {
            return Err(Error::bad("this answer came too late, and does not count"));
        }
        if self.number >= MOST_VOTERS as u64 {
            return Err(Error::bad(format!("a question takes answers from {MOST_VOTERS} viewers at most")));
        }
        tally.add(self.number, ballot);
        self.ballot_box.answered.store(tally.answered(), Ordering::Relaxed);
        Ok(())
    }
}
