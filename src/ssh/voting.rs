//! One viewer's part in one question: their line, and their answer on its way to the judge.

use std::sync::Arc;

use crossterm::event::Event;

use super::judge::{Judge, Receipt, unjudged};
use crate::tui::{AnswerLine, BallotBox};

pub struct Voting {
    pub line: AnswerLine,
    /// Whether the viewer has been called out of their private copy to see how the question ended.
    pub has_ended: bool,
    receipt: Option<Receipt>,
    /// The latest of the texts that were sent while the judge had another.
    queued: Option<String>,
}

impl Voting {
    pub fn new(ballot_box: &Arc<BallotBox>) -> Self {
        Self { line: AnswerLine::new(ballot_box.admit()), has_ended: false, receipt: None, queued: None }
    }

    pub fn is_for(&self, ballot_box: &Arc<BallotBox>) -> bool {
        Arc::ptr_eq(&self.line.voter.ballot_box, ballot_box)
    }

    pub fn take(&mut self, event: &Event, judge: &Judge) {
        self.queued = self.line.take(event).or(self.queued.take());
        self.send_queued(judge);
    }

    fn send_queued(&mut self, judge: &Judge) {
        if self.receipt.is_none() {
            self.receipt = self.queued.take().map(|text| judge.submit(self.line.voter.clone(), text));
        }
    }

    /// Waits for the judge, and puts its word on the line. None at once if the judge has nothing.
    pub async fn hear(&mut self, judge: &Judge) -> Option<()> {
        let outcome = self.receipt.as_mut()?.await;
        self.receipt = None;
        self.line.receive(outcome.unwrap_or_else(|_| Err(unjudged())));
        self.send_queued(judge);
        Some(())
    }
}
