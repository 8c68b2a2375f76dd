//! Practice: the stepper goes on to the next step that has a question, hides the answer, and asks.

mod room;

use std::sync::Arc;

use crossterm::event::KeyEvent;

use super::Stepper;
use crate::engine::{Frame, Goal};
use crate::model::prose::counted;
use crate::panes::{Canvas, Tone};
use crate::teaching::quiz::{self, Judgement, Question};
use crate::tui::chrome::{Hint, hint};
use crate::tui::context::Context;
use crate::tui::field::Field;
use crate::tui::keys::Command;
use crate::tui::notice::Notice;
use crate::tui::request::Request;
use crate::tui::view::{Headline, View};

/// Steps that a key waits for.
const MOST_AWAITED: usize = 50;

/// The question of the current step, and the score so far.
#[derive(Default)]
pub struct Practice {
    state: State,
    field: Field,
    /// The last step that was shown whole.
    before: Option<Arc<Frame>>,
    score: Score,
    /// If only one question is to be asked, the step to go back to should there be none.
    once_from: Option<u64>,
}

#[derive(Default)]
enum State {
    #[default]
    Seeking,
    Asking(Box<Asking>),
    /// The step is shown, with what became of its question.
    Told(Notice),
    Finished,
}

struct Asking {
    question: Question,
    has_had_hint: bool,
    /// Under the picture.
    remark: Option<Notice>,
}

impl Asking {
    fn give_hint(&mut self) {
        self.has_had_hint = true;
        self.remark = Some(Notice::new(Tone::Accent, self.question.hint.as_str()));
    }
}

#[derive(Clone, Copy, Default)]
struct Score {
    at_once: usize,
    after_a_hint: usize,
    not_found: usize,
}

impl Score {
    fn right(self) -> usize {
        self.at_once + self.after_a_hint
    }

    fn asked(self) -> usize {
        self.right() + self.not_found
    }

    fn summary(self) -> String {
        if self.asked() == 0 {
            return "No question was answered.".into();
        }
        let Self { at_once, after_a_hint, not_found } = self;
        let answers = counted(self.asked(), "answer");
        format!(
            "Score: {at_once} of {answers} right at once, {after_a_hint} after a hint, and {not_found} not \
             found."
        )
    }
}

impl Practice {
    fn answer(&mut self) {
        let State::Asking(asking) = &mut self.state else { return };
        let Asking { question, has_had_hint, remark } = &mut **asking;
        match question.judge(&std::mem::take(&mut self.field).text()) {
            Judgement::Right(answer) => {
                *if *has_had_hint { &mut self.score.after_a_hint } else { &mut self.score.at_once } += 1;
                self.state = State::Told(Notice::new(Tone::Good, format!("✓ Right: {answer}.")));
            }
            Judgement::Wrong if question.allows_a_second_try() && !*has_had_hint => {
                *has_had_hint = true;
                *remark = Some(Notice::new(Tone::Warning, format!("Not that. {}", question.hint)));
            }
            Judgement::Wrong => self.give_up(),
            Judgement::NoAnswer if *has_had_hint => {}
            Judgement::NoAnswer => {
                let wanted = if question.allows_a_second_try() { "an answer" } else { "yes or no" };
                *remark = Some(Notice::new(Tone::Faint, format!("Type {wanted}, or press Tab for a hint.")));
            }
        }
    }

    /// Gives the hint, or the answer once that has been had.
    fn help(&mut self) {
        match &mut self.state {
            State::Asking(asking) if !asking.has_had_hint => asking.give_hint(),
            _ => self.give_up(),
        }
    }

    fn give_up(&mut self) {
        let State::Asking(asking) = &self.state else { return };
        let answer = asking.question.written_answer();
        self.score.not_found += 1;
        self.state = State::Told(Notice::new(Tone::Bad, format!("✗ The answer is {answer}.")));
    }

    /// Goes on from a step that has now been seen whole.
    fn pass(&mut self, frame: Arc<Frame>) {
        self.state = State::Seeking;
        self.before = Some(frame);
        self.field = Field::default();
    }

    /// The screen with the answer hidden, and the question or the verdict on it.
    pub fn disguise(&self, view: View) -> View {
        match &self.state {
            State::Seeking => View { frame: self.before.clone(), headline: Headline::default(), ..view },
            State::Asking(asking) => View {
                frame: self.before.as_deref().map(quiz::backdrop).map(Arc::new),
                headline: Headline { tone: Tone::Plain, sentence: asking.question.text.clone() },
                status: asking.remark.clone(),
                ..view
            },
            State::Told(verdict) => View { status: Some(verdict.clone()), ..view },
            State::Finished => View { status: Some(Notice::new(Tone::Accent, self.score.summary())), ..view },
        }
    }

    /// Draws the line to answer on.
    pub fn draw(&self, canvas: &mut Canvas) -> Vec<Hint> {
        use Command::{Accept, Back, Complete, Epsilon, Exercise};
        let so_far = format!("{} of {} right ", self.score.right(), self.score.asked());
        canvas.text(canvas.width().saturating_sub(so_far.len()), 0, &so_far, Tone::Faint);
        match &self.state {
            State::Asking(asking) => {
                let x = canvas.text(1, 0, "answer: ", Tone::Accent);
                self.field.draw(canvas, x, 0);
                vec![
                    hint(&[Accept], "answer"),
                    hint(&[Complete], if asking.has_had_hint { "give up" } else { "hint" }),
                    hint(&[Epsilon], "ε"),
                    hint(&[Exercise], "random exercise"),
                    hint(&[Back], "stop"),
                ]
            }
            State::Finished => vec![hint(&[Accept], "a random exercise"), hint(&[Back], "stop")],
            _ => vec![hint(&[Accept], "go on"), hint(&[Exercise], "random exercise"), hint(&[Back], "stop")],
        }
    }
}

impl Stepper {
    /// The one that waits for an answer.
    pub fn question(&self) -> Option<&Question> {
        let State::Asking(asking) = &self.practice.as_ref()?.state else { return None };
        Some(&asking.question)
    }

    pub(super) fn begin_practice(&mut self) {
        self.go_to(Goal::Step(if self.is_at_end() { 0 } else { self.position() }));
        self.practice = Some(Practice::default());
    }

    /// Whether practice is passing over steps that have no question.
    pub fn is_seeking_a_question(&self) -> bool {
        let is_seeking = matches!(self.practice, Some(Practice { state: State::Seeking, .. }));
        is_seeking && self.survey().is_some() && self.frame().is_some()
    }

    /// Goes on while steps are at hand and have no question. Returns whether anything changed.
    pub(super) fn seek_a_question(&mut self) -> bool {
        let was_seeking = self.is_seeking_a_question();
        while self.is_seeking_a_question() && !self.is_seeking() {
            let is_at_end = self.is_at_end();
            let (Some(frame), Some(practice)) = (self.frame().cloned(), &mut self.practice) else { break };
            // The step that practice starts from has been seen.
            let before = practice.before.as_ref().filter(|before| before.step < frame.step);
            if let Some(question) = before.and_then(|before| Question::on(&frame, before)) {
                practice.state =
                    State::Asking(Box::new(Asking { question, has_had_hint: false, remark: None }));
            } else if is_at_end {
                practice.state = State::Finished;
            } else {
                practice.before = Some(frame.clone());
                self.seek(Goal::Step(frame.step + 1));
            }
        }
        was_seeking
    }

    /// Pastes a text into the answer.
    pub fn insert(&mut self, text: &str) {
        if let Some(practice) = &mut self.practice {
            practice.field.insert(text);
        }
    }

    pub(super) fn practice_key(
        &mut self,
        command: Option<Command>,
        key: KeyEvent,
        context: &mut Context,
    ) -> Option<Request> {
        // Keys may come faster than the questions.
        self.wait_briefly();
        for _ in 0..MOST_AWAITED {
            if command == Some(Command::Back) || !self.seek_a_question() {
                break;
            }
            self.wait();
        }
        let frame = self.frame().cloned().unwrap_or_default();
        let practice = self.practice.as_mut()?;
        match (command, &practice.state) {
            (Some(Command::Back), _) => {
                if context.audience.is_none() {
                    context.notify(Tone::Accent, practice.score.summary());
                }
                self.practice = None;
            }
            (Some(Command::Exercise), _) | (Some(Command::Accept), State::Finished) => {
                return Some(Request::Exercise { seed: None });
            }
            (Some(Command::Accept), State::Told(_)) => {
                practice.pass(frame);
                self.seek_a_question();
            }
            (Some(Command::Accept), _) => practice.answer(),
            (Some(Command::Complete), _) => practice.help(),
            (_, State::Asking(_)) => practice.field.key(key),
            _ => {}
        }
        None
    }
}
