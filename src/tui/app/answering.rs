//! A viewer's own copy while the presenter's exercise is before the room.

use super::App;
use super::launching::MOST_GUEST_SCREENS;
use crate::model::Result;
use crate::panes::Tone;
use crate::teaching::homework::Assignment;
use crate::tui::context::kept_to_exercise;
use crate::tui::request::{Departure, Request, Topic};
use crate::tui::room::Voter;

/// The exercise, and the run of a word on the answer.
const SCREENS_OF_AN_EXERCISE: usize = 2;

/// Whether it only works on the viewer's own answer, or leaves the lecture.
fn stays_in_exercise(request: &Request) -> bool {
    matches!(
        request,
        Request::Nothing
            | Request::Ask(Topic::Word | Topic::Search)
            | Request::StepWord { .. }
            | Request::SetWord(_)
            | Request::SetOption { .. }
            | Request::GoToStep(_)
            | Request::Search(_)
            | Request::Choose { .. }
            | Request::EnterPhase
            | Request::Edit
            | Request::Back
            | Request::CloseScreen
            | Request::Leave(Departure::Quit)
    )
}

impl App {
    /// Covers all else with the voter's exercise, and keeps to it for as long as it takes answers.
    pub fn take_exercise(&mut self, voter: Voter) {
        let Some(assignment) = voter.ballot_box.assignment.clone() else { return };
        self.dialog = None;
        self.help = None;
        self.lecture = None;
        self.context.voter = Some(voter);
        if let Err(error) = self.turn_to_exercise(assignment) {
            self.screens.stack.clear();
            return self.report(error);
        }
        self.context
            .notify(Tone::Accent, "This one is for the room. Ctrl-k checks your answer and hands it in.");
    }

    /// If the viewer is at it already, it stays as it is.
    fn turn_to_exercise(&mut self, assignment: Assignment) -> Result<()> {
        let key_of = |assignment: &Assignment| assignment.first.map(|index| assignment.key(index));
        if self.screens.homework_mut().is_some_and(|open| key_of(&open.assignment()) == key_of(&assignment)) {
            return Ok(());
        }
        self.keep_answers();
        self.screens.stack.truncate(MOST_GUEST_SCREENS - SCREENS_OF_AN_EXERCISE);
        self.open_assignment(assignment)
    }

    /// Refuses what would lead a viewer away from the presenter's exercise, and so perhaps to its answer.
    pub(super) fn check_leave_for(&self, request: &Request) -> Result<()> {
        if self.context.open_vote().is_none() || stays_in_exercise(request) {
            Ok(())
        } else {
            Err(kept_to_exercise())
        }
    }
}
