//! Checks an answer on another thread, so that the screen never waits for it.

use std::sync::Arc;
use std::sync::mpsc::{Receiver, TryRecvError, channel};

use crate::engine::spawn;
use crate::model::{Error, Result};
use crate::teaching::grading::Effort;
use crate::teaching::homework::{Answer, Check, Exercise, Replay};
use crate::teaching::poll::Ballot;
use crate::tui::context::Context;
use crate::tui::room::Voter;

/// A check, with the run that shows its wrong word.
pub struct Judged {
    pub check: Check,
    pub replay: Option<Replay>,
    /// Whether it counts as an answer to the presenter's question.
    pub is_handed_in: bool,
}

/// A check that has been asked for. Dropping it gives up its result.
pub enum Checking {
    /// A check that was given up is still running. An app runs one at a time, since none can be stopped.
    Queued(Answer),
    Running(Receiver<Result<Judged>>),
    Done(Box<Result<Judged>>),
}

fn judge(exercise: &Exercise, answer: &Answer, effort: Effort, voter: Option<&Voter>) -> Result<Judged> {
    let check = exercise.check(answer, effort)?;
    let is_handed_in = voter.is_some_and(|voter| voter.cast(Ballot::of_check(answer, check.clone())).is_ok());
    let replay =
        if let Answer::Machine(machine) = answer { exercise.replay(machine, &check, effort) } else { None };
    Ok(Judged { check, replay, is_handed_in })
}

fn broken() -> Result<Judged> {
    Err(Error::bad("the check broke off").cure("try again"))
}

impl Checking {
    /// Starts the work if it may, and takes in its result if that has come.
    pub fn poll(&mut self, exercise: &Exercise, context: &Context) {
        match self {
            Self::Queued(answer) if Arc::strong_count(&context.turn_to_check) == 1 => {
                let (sender, receiver) = channel();
                let exercise = exercise.clone();
                let answer = answer.clone();
                let effort = Effort::within(context.reading.limits);
                let turn = context.turn_to_check.clone();
                let wake = context.wake.clone();
                let voter = context.open_vote().cloned();
                spawn(move || {
                    let judged = judge(&exercise, &answer, effort, voter.as_ref());
                    drop(turn);
                    let _ = sender.send(judged);
                    wake();
                });
                *self = Self::Running(receiver);
            }
            Self::Running(receiver) => match receiver.try_recv() {
                Ok(judged) => *self = Self::Done(Box::new(judged)),
                Err(TryRecvError::Disconnected) => *self = Self::Done(Box::new(broken())),
                Err(TryRecvError::Empty) => {}
            },
            Self::Queued(_) | Self::Done(_) => {}
        }
    }

    /// Blocks while it is running.
    pub fn wait(&mut self) {
        if let Self::Running(receiver) = self {
            *self = Self::Done(Box::new(receiver.recv().unwrap_or_else(|_| broken())));
        }
    }
}
