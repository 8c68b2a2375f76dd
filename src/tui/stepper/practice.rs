//! Practice: the stepper goes on to the next step that has a question, hides the answer, and asks.

use std::sync::Arc;

use crossterm::event::KeyEvent;

use super::Stepper;
use crate::engine::{Frame, Goal, say};
use crate::model::prose::counted;
use crate::panes::{Canvas, Tone};
use crate::teaching::quiz::{self, Question};
use crate::tui::chrome::{Hint, hint};
use crate::tui::context::{Context, Notice};
use crate::tui::field::Field;
use crate::tui::keys::Command;
use crate::tui::request::Request;
use crate::tui::view::{Headline, View};

/// Steps that a key waits for.
const MOST_AWAITED: usize = 50;

/// The questions of the current step, and the score so far.
#[derive(Default)]
pub struct Practice {
    state: State,
    field: Field,
    /// The last step that was shown whole.
    before: Option<Arc<Frame>>,
    /// This step's, and how many of them are settled.
    questions: Vec<Question>,
    settled: usize,
    score: Score,
}

#[derive(Default)]
enum State {
    #[default]
    Seeking,
    Asking {
        /// What became of the step's last question.
        last_verdict: Option<String>,
        hint: Option<String>,
    },
    /// The step's questions are all settled.
    Told {
        was_right: bool,
    },
    Finished,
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

fn verdict(question: &Question, is_right: bool) -> String {
    if is_right {
        format!("✓ Right: {}.", question.answer)
    } else {
        format!("✗ The answer is {}.", question.answer)
    }
}

impl Practice {
    /// Takes an answer, or none if the user gives up.
    fn answer(&mut self, frame: &Frame, typed: Option<&str>) {
        let State::Asking { hint, .. } = &self.state else { return };
        let Some(question) = self.questions.get_mut(self.settled) else { return };
        let had_hint = hint.is_some();
        let is_right = typed.is_some_and(|typed| question.take(typed));
        let hint = typed.filter(|_| !is_right && !had_hint).and_then(|typed| question.hint(frame, typed));
        self.field = Field::default();
        if hint.is_some() {
            self.state = State::Asking { last_verdict: None, hint };
            return;
        }
        if !is_right {
            self.score.not_found += 1;
        } else if had_hint {
            self.score.after_a_hint += 1;
        } else {
            self.score.at_once += 1;
        }
        let last_verdict = Some(verdict(question, is_right));
        self.settled += 1;
        self.state = if self.settled < self.questions.len() {
            State::Asking { last_verdict, hint: None }
        } else {
            State::Told { was_right: is_right }
        };
    }

    /// Goes on from a step that has now been seen whole.
    fn pass(&mut self, frame: Arc<Frame>) {
        self.state = State::Seeking;
        self.before = Some(frame);
        self.field = Field::default();
    }

    /// The screen with the answers hidden, and the question or the verdict on it.
    pub fn disguise(&self, view: View) -> View {
        let Some(frame) = &view.frame else { return view };
        let (answered, open) = self.questions.split_at(self.settled);
        match &self.state {
            State::Seeking => View { frame: self.before.clone(), headline: Headline::default(), ..view },
            State::Asking { last_verdict, hint } => {
                let frame = quiz::hidden(frame, self.before.as_ref().unwrap_or(frame), answered, &open[0]);
                let headline = match (hint, last_verdict, &self.before) {
                    (Some(hint), ..) => Headline::plain(Tone::Warning, &format!("Not that. {hint}")),
                    (_, Some(verdict), _) => Headline::plain(Tone::Faint, verdict),
                    (.., Some(before)) => Headline {
                        tone: Tone::Faint,
                        sentence: say!("Before:").then(before.sentence.clone()),
                    },
                    _ => Headline::default(),
                };
                let status = Some(Notice::new(Tone::Accent, open[0].text.clone()));
                View { frame: Some(Arc::new(frame)), headline, status, ..view }
            }
            &State::Told { was_right } => {
                let tone = if was_right { Tone::Good } else { Tone::Bad };
                View {
                    status: answered.last().map(|question| Notice::new(tone, verdict(question, was_right))),
                    ..view
                }
            }
            State::Finished => View { status: Some(Notice::new(Tone::Accent, self.score.summary())), ..view },
        }
    }

    /// Draws the line to answer on.
    pub fn draw(&self, canvas: &mut Canvas) -> Vec<Hint> {
        use Command::{Accept, Back, Complete, Epsilon, Exercise};
        let so_far = format!("{} of {} right ", self.score.right(), self.score.asked());
        canvas.text(canvas.width().saturating_sub(so_far.len()), 0, &so_far, Tone::Faint);
        match self.state {
            State::Asking { .. } => {
                let x = canvas.text(1, 0, "answer: ", Tone::Accent);
                self.field.draw(canvas, x, 0);
                vec![
                    hint(&[Accept], "answer"),
                    hint(&[Complete], "give up"),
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
    #[cfg(test)]
    pub fn question(&self) -> Option<&Question> {
        self.practice.as_ref().and_then(|practice| practice.questions.get(practice.settled))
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
            let writes = self.survey().is_some_and(|survey| survey.digest.writes);
            let is_at_end = self.is_at_end();
            let (Some(frame), Some(practice)) = (self.frame().cloned(), &mut self.practice) else { break };
            // The step that practice starts from has been seen.
            let before = practice.before.as_ref().filter(|before| before.step < frame.step);
            practice.questions = before.map_or(Vec::new(), |before| quiz::questions(&frame, before, writes));
            practice.settled = 0;
            if !practice.questions.is_empty() {
                practice.state = State::Asking { last_verdict: None, hint: None };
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
                context.notify(Tone::Accent, practice.score.summary());
                self.practice = None;
            }
            (Some(Command::Exercise), _) | (Some(Command::Accept), State::Finished) => {
                return Some(Request::Exercise { seed: None });
            }
            (Some(Command::Accept), State::Told { .. }) => {
                practice.pass(frame);
                self.seek_a_question();
            }
            (Some(Command::Accept), _) => practice.answer(&frame, Some(&practice.field.text())),
            (Some(Command::Complete), _) => practice.answer(&frame, None),
            (_, State::Asking { .. }) => practice.field.key(key),
            _ => {}
        }
        None
    }
}
