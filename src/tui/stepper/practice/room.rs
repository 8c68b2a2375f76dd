//! Practice before an audience, which answers in the presenter's place.

use super::{Practice, State};
use crate::engine::Goal;
use crate::panes::Tone;
use crate::teaching::poll::Poll;
use crate::tui::notice::Notice;
use crate::tui::stepper::Stepper;

impl Stepper {
    /// Goes on to the next question, for a room, and stops practice after it.
    pub fn ask_once(&mut self) {
        self.go_to(Goal::Step(self.position()));
        self.practice = Some(Practice { once_from: Some(self.position()), ..Practice::default() });
    }

    /// The question that waits for an answer. The step's sentence is the reason that shows with the answer.
    pub fn poll(&self) -> Option<Poll> {
        Some(Poll { reason: self.frame()?.sentence.clone(), ..Poll::of_step(self.question()?) })
    }

    pub fn give_hint(&mut self) {
        if let Some(Practice { state: State::Asking(asking), .. }) = &mut self.practice {
            asking.give_hint();
        }
    }

    /// Shows the step that a room was asked about. Practice goes on from it, unless it was for one question.
    pub fn show_answer(&mut self) {
        self.practice.take_if(|practice| practice.once_from.is_some());
        if let Some((question, practice)) = self.question().cloned().zip(self.practice.as_mut()) {
            let answer = format!("The answer is {}.", question.written_answer());
            practice.state = State::Told(Notice::new(Tone::Good, answer));
        }
    }

    /// Stops practice. Unless the room has had the answer, its step stays ahead.
    pub fn drop_question(&mut self, is_revealed: bool) {
        let before = self.practice.take().and_then(|practice| practice.before);
        if let Some(before) = before.filter(|_| !is_revealed) {
            self.go_to(Goal::Step(before.step));
        }
    }

    /// For a room, which has no score to be told. Returns whether practice had run out of questions.
    pub fn end_finished_practice(&mut self) -> bool {
        let finished = self.practice.take_if(|practice| matches!(practice.state, State::Finished));
        if let Some(step) = finished.as_ref().and_then(|practice| practice.once_from) {
            self.go_to(Goal::Step(step));
        }
        finished.is_some()
    }
}
