//! Steps one viewer's machine over the question that it answers.

use std::sync::mpsc::{Receiver, TryRecvError, channel};

use super::App;
use crate::engine::{Sentence, say, spawn};
use crate::model::{Document, Error, Result};
use crate::panes::Tone;
use crate::teaching::grading::Effort;
use crate::teaching::homework::Exercise;
use crate::teaching::poll::Submission;
use crate::tui::homework::WrongRun;
use crate::tui::room::RoomQuestion;
use crate::tui::view::Headline;

/// A machine that the presenter has asked to see.
pub enum Exhibit {
    /// A thread looks for the step at which it goes wrong.
    Sought(Receiver<Option<WrongRun>>),
    /// Its run covers the question, and so many screens.
    Shown { screens_below: usize },
}

fn wrong_run(submission: &Submission, exercise: &Exercise, effort: Effort) -> Option<WrongRun> {
    let replay = submission.replay(exercise, effort)?;
    let told = submission
        .check
        .explanation
        .iter()
        .cloned()
        .fold(say!("This is one of the room's answers."), Sentence::then);
    let remark = Headline { tone: Tone::Bad, sentence: told.then(replay.why.clone()) };
    Some(WrongRun { document: Document::of(submission.machine.clone()), replay, remark, effort })
}

/// The error for what would show the room a machine that only the presenter has seen.
pub fn not_revealed() -> Error {
    Error::bad("the room cannot see this machine yet").cure("Esc, then Enter, reveals the answers")
}

impl App {
    pub(super) fn open_machine(&mut self) -> Result<()> {
        let Some(question) = self.question.as_mut().filter(|_| self.machine.is_none()) else { return Ok(()) };
        let submission = question.next_machine()?;
        let poll = question.ballot_box.poll.clone();
        let effort = Effort::within(self.context.reading.limits);
        let wake = self.context.wake.clone();
        let (sender, receiver) = channel();
        spawn(move || {
            let _ =
                sender.send(poll.exercise().and_then(|exercise| wrong_run(&submission, exercise, effort)));
            wake();
        });
        self.machine = Some(Exhibit::Sought(receiver));
        Ok(())
    }

    /// Shows the machine's run once it is found, and notices when it is closed. Returns whether either was.
    pub(super) fn follow_machine(&mut self) -> bool {
        let screens_below = self.screens.stack.len();
        let run = match &self.machine {
            Some(Exhibit::Sought(receiver)) => match receiver.try_recv() {
                Err(TryRecvError::Empty) => return false,
                found => found.ok().flatten(),
            },
            Some(Exhibit::Shown { .. }) if !self.is_on_machine() => return self.machine.take().is_some(),
            _ => return false,
        };
        let run = run.ok_or_else(|| Error::bad("this machine has no run to show").cure("m tries the next"));
        match run.and_then(|run| self.open_wrong_run("an anonymous answer", run)) {
            Ok(()) => self.machine = Some(Exhibit::Shown { screens_below }),
            Err(error) => {
                self.machine = None;
                self.report(error);
            }
        }
        true
    }

    /// How many screens a viewer's machine covers, while it or what was opened from it is on top.
    pub(super) fn screens_below_machine(&self) -> Option<usize> {
        let Some(Exhibit::Shown { screens_below }) = self.machine else { return None };
        (self.screens.stack.len() > screens_below).then_some(screens_below)
    }

    pub(super) fn is_on_machine(&self) -> bool {
        self.screens_below_machine().is_some()
    }

    /// Before the reveal, a viewer's machine is for the presenter's eyes only.
    pub(super) fn is_on_private_machine(&self) -> bool {
        self.is_on_machine() && !self.question.as_ref().is_some_and(RoomQuestion::is_revealed)
    }

    /// A machine that the room has seen stays, as an ordinary screen.
    pub(super) fn put_machine_away(&mut self) {
        if let Some(screens_below) = self.screens_below_machine().filter(|_| self.is_on_private_machine()) {
            self.screens.stack.truncate(screens_below);
        }
        self.machine = None;
    }

    /// A question about the machine's run takes the place of the exercise, if the room may see that run.
    pub(super) fn practise_on_machine(&mut self) {
        if !self.is_on_private_machine() {
            self.file_question();
        } else if let Some(stepper) = self.screens.stepper_mut() {
            stepper.drop_question(false);
            self.report(not_revealed());
        }
    }
}
