//! The thread that reads and judges typed answers, so that neither the presenter nor the connections wait.

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::mpsc;

use tokio::sync::oneshot;

use super::threads::{Duty, spawn};
use crate::model::{Error, Result};
use crate::teaching::grading::Effort;
use crate::teaching::poll::Ballot;
use crate::tui::Voter;

/// Resolves once an answer has been counted, or refused.
pub type Receipt = oneshot::Receiver<Result<Ballot>>;

struct Order {
    voter: Voter,
    text: String,
    done: oneshot::Sender<Result<Ballot>>,
}

/// The way to the thread, which ends when this is dropped.
pub struct Judge {
    /// A viewer waits for one receipt before sending more, so none can crowd the others out.
    orders: mpsc::Sender<Order>,
}

impl Judge {
    pub fn start(effort: Effort) -> std::io::Result<Self> {
        let (orders, inbox) = mpsc::channel();
        spawn(Duty::Judging, move || {
            for Order { voter, text, done } in inbox {
                let counted = catch_unwind(AssertUnwindSafe(|| count(&voter, &text, effort)));
                let _ = done.send(counted.unwrap_or_else(|_| Err(unjudged())));
            }
        })?;
        Ok(Self { orders })
    }

    /// The answer counts even if its viewer leaves meanwhile.
    pub fn submit(&self, voter: Voter, text: String) -> Receipt {
        let (done, receipt) = oneshot::channel();
        let _ = self.orders.send(Order { voter, text, done });
        receipt
    }
}

pub fn unjudged() -> Error {
    Error::bad("this answer could not be judged").cure("try another spelling")
}

fn count(voter: &Voter, text: &str, effort: Effort) -> Result<Ballot> {
    let ballot = voter.ballot_box.poll.read(text, effort)?;
    voter.cast(ballot.clone())?;
    Ok(ballot)
}
