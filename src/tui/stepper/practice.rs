//! Practice: the stepper goes on to the next step that has a question, hides the answer, and asks.

use std::sync::Arc;

use crossterm::event::KeyEvent;

use super::Stepper;
use crate::engine::{Frame, Goal, Player};
use crate::model::prose::counted;
use crate::panes::{Canvas, Tone};
use crate::teaching::quiz::{self, Question};
use crate::tui::Context;
use crate::tui::chrome::Hint;
use crate::tui::keys::Command;
use crate::tui::prompt::Field;
use crate::tui::view::View;

/// Steps that a key waits for.
const MOST_AWAITED: usize = 50;

#[derive(Default)]
pub struct Practice {
    state: State,
    field: Field,
    /// The last step that was shown whole.
    before: Option<Arc<Frame>>,
    /// This step's, and how many of them are settled.
    questions: Vec<Question>,
    settled: usize,
    /// How many answers were right at once, right after a hint, and not found.
    score: [usize; 3],
}

#[derive(Default)]
enum State {
    #[default]
    Seeking,
    /// With what became of the step's last question, and the hint if one was given.
    Asking(String, Option<String>),
    /// Whether the last answer was right.
    Told(bool),
    Finished,
}

impl Practice {
    fn tally(&self) -> String {
        let ([at_once, hinted, missed], asked) = (self.score, self.score.iter().sum());
        match asked {
            0 => "No question was answered.".into(),
            _ => format!(
                "Score: {at_once} of {} right at once, {hinted} after a hint, and {missed} not found.",
                counted(asked, "answer")
            ),
        }
    }

    /// Takes an answer, or none if the user gives up.
    fn answer(&mut self, frame: &Frame, typed: Option<&str>) {
        let (State::Asking(_, hint), Some(question)) = (&self.state, self.questions.get_mut(self.settled))
        else {
            return;
        };
        let is_right = typed.is_some_and(|typed| question.take(typed));
        let new_hint =
            typed.filter(|_| !is_right && hint.is_none()).and_then(|typed| question.hint(frame, typed));
        self.field = Field::default();
        if new_hint.is_some() {
            self.state = State::Asking(String::new(), new_hint);
            return;
        }
        self.score[if is_right { usize::from(hint.is_some()) } else { 2 }] += 1;
        let said = verdict(question, is_right);
        self.settled += 1;
        self.state = match self.settled < self.questions.len() {
            true => State::Asking(said, None),
            false => State::Told(is_right),
        };
    }

    pub fn disguise(&self, view: View) -> View {
        let Some(frame) = &view.frame else { return view };
        let (answered, open) = self.questions.split_at(self.settled);
        match &self.state {
            State::Seeking => View { frame: self.before.clone(), caption: Default::default(), ..view },
            State::Asking(last, hint) => {
                let frame = quiz::hidden(frame, self.before.as_ref().unwrap_or(frame), answered, &open[0]);
                let before = self
                    .before
                    .as_ref()
                    .filter(|_| last.is_empty())
                    .map(|before| format!("Before: {}", before.sentence));
                let caption = match hint {
                    Some(hint) => (Tone::Warning, format!("Not that. {hint}")),
                    None => (Tone::Faint, before.unwrap_or(last.clone())),
                };
                View {
                    frame: Some(Arc::new(frame)),
                    caption,
                    status: Some((Tone::Accent, open[0].text.clone())),
                    ..view
                }
            }
            State::Told(is_right) => {
                let status = answered
                    .last()
                    .map(|own| (if *is_right { Tone::Good } else { Tone::Bad }, verdict(own, *is_right)));
                View { status, ..view }
            }
            State::Finished => View { status: Some((Tone::Accent, self.tally())), ..view },
        }
    }

    /// Draws the line to answer on.
    pub fn draw(&self, canvas: &mut Canvas) -> Vec<Hint> {
        use Command::*;
        let so_far =
            format!("{} of {} right ", self.score[0] + self.score[1], self.score.iter().sum::<usize>());
        canvas.text(canvas.width().saturating_sub(so_far.len()), 0, &so_far, Tone::Faint);
        match self.state {
            State::Asking(..) => {
                let x = canvas.text(1, 0, "answer: ", Tone::Accent);
                self.field.draw(canvas, x, 0);
                vec![
                    (&[Accept], "answer"),
                    (&[Complete], "give up"),
                    (&[Epsilon], "ε"),
                    (&[Exercise], "random exercise"),
                    (&[Back], "stop"),
                ]
            }
            State::Finished => vec![(&[Accept], "a random exercise"), (&[Back], "stop")],
            _ => vec![(&[Accept], "go on"), (&[Exercise], "random exercise"), (&[Back], "stop")],
        }
    }
}

fn verdict(question: &Question, is_right: bool) -> String {
    format!("{} {}.", if is_right { "✓ Right:" } else { "✗ The answer is" }, question.answer)
}

impl Stepper {
    #[cfg(test)]
    pub fn question(&self) -> Option<&Question> {
        self.practice.as_ref().and_then(|practice| practice.questions.get(practice.settled))
    }

    pub(super) fn begin_practice(&mut self) {
        self.seek(Goal::Step(if self.is_at_end() { 0 } else { self.position() }));
        (self.practice, self.due) = (Some(Practice::default()), None);
    }

    pub fn is_seeking_a_question(&self) -> bool {
        let is_seeking = matches!(self.practice, Some(Practice { state: State::Seeking, .. }));
        is_seeking && self.survey().is_some() && self.frame().is_some()
    }

    /// Goes on while steps are at hand and have no question. Returns whether anything changed.
    pub(super) fn seek_a_question(&mut self) -> bool {
        let was_seeking = self.is_seeking_a_question();
        while self.is_seeking_a_question() && !self.player.as_ref().is_some_and(Player::is_seeking) {
            let (writes, is_at_end) =
                (self.survey().is_some_and(|survey| survey.digest.writes), self.is_at_end());
            let (Some(frame), Some(practice)) = (self.frame().cloned(), &mut self.practice) else { break };
            // The step that practice starts from has been seen.
            let before = practice.before.as_ref().filter(|before| before.step < frame.step);
            (practice.questions, practice.settled) =
                (before.map_or(Vec::new(), |before| quiz::questions(&frame, before, writes)), 0);
            if !practice.questions.is_empty() {
                practice.state = State::Asking(String::new(), None);
            } else if is_at_end {
                practice.state = State::Finished;
            } else {
                practice.before = Some(frame.clone());
                self.seek(Goal::Step(frame.step + 1));
            }
        }
        was_seeking
    }

    pub fn insert(&mut self, text: &str) {
        self.practice.iter_mut().for_each(|practice| practice.field.insert(text));
    }

    pub(super) fn practice_key(
        &mut self,
        command: Option<Command>,
        key: KeyEvent,
        context: &mut Context,
    ) -> Option<Command> {
        // Keys may come faster than the questions.
        self.wait_briefly();
        for _ in 0..MOST_AWAITED {
            if command == Some(Command::Back) || !self.seek_a_question() {
                break;
            }
            self.wait();
        }
        let (frame, practice) = (self.frame().cloned().unwrap_or_default(), self.practice.as_mut()?);
        match (command, &practice.state) {
            (Some(Command::Back), _) => {
                context.notice = Some((Tone::Accent, practice.tally()));
                self.practice = None;
            }
            (Some(Command::Exercise), _) | (Some(Command::Accept), State::Finished) => {
                return Some(Command::Exercise);
            }
            (Some(Command::Accept), State::Told(_)) => {
                (practice.state, practice.before, practice.field) =
                    (State::Seeking, Some(frame), Field::default());
                self.seek_a_question();
            }
            (Some(Command::Accept), _) => practice.answer(&frame, Some(&practice.field.text())),
            (Some(Command::Complete), _) => practice.answer(&frame, None),
            (_, State::Asking(..)) => practice.field.key(key),
            _ => {}
        }
        None
    }
}
