//! A script being played. A slide is an ordinary stepper under some text, so the presenter can leave the
//! script there.

use std::sync::Arc;
use std::time::{Duration, Instant};

use super::chrome::{Hint, hint};
use super::context::Context;
use super::keys::Command;
use super::request::{Departure, Pace, Request, Topic};
use super::slide_question::SlideQuestion;
use super::slide_text::SlideText;
use crate::engine::Frame;
use crate::teaching::Launch;
use crate::teaching::poll::Poll;
use crate::teaching::script::{Script, Slide};

/// To take in a picture, and to read a word.
const GLANCE_SECONDS: f32 = 1.2;
const WORD_SECONDS: f32 = 0.22;
/// Before the answer to a question is shown.
const THINKING_SECONDS: f32 = 5.0;

/// The position in a script.
pub struct Lecture {
    pub script: Arc<Script>,
    pub index: usize,
    /// While the presenter is off the script, the step to come back to.
    left_at: Option<u64>,
    pace: Option<Pace>,
    /// When it plays unattended, the time of the next click.
    due: Option<Instant>,
    is_paused: bool,
    /// The slide's question, while it is up.
    question: Option<SlideQuestion>,
    /// Whether whoever has the keyboard may answer the questions.
    pub takes_answers: bool,
}

/// How far a slide's algorithm has got.
#[derive(Clone, Copy)]
pub struct Progress {
    pub step: u64,
    pub is_at_end: bool,
}

fn slide_request(index: usize) -> Request {
    Request::ShowSlide { index, step: None }
}

impl Lecture {
    /// With a pace, it plays unattended.
    pub fn new(script: Arc<Script>, pace: Option<Pace>) -> Self {
        Self {
            script,
            index: 0,
            left_at: None,
            pace,
            due: None,
            is_paused: false,
            question: None,
            takes_answers: pace.is_none(),
        }
    }

    fn slide(&self) -> &Slide {
        &self.script.slides[self.index]
    }

    fn first_step(&self) -> u64 {
        self.slide().launch.as_ref().map_or(0, |launch| launch.step)
    }

    pub fn is_on_script(&self) -> bool {
        self.left_at.is_none()
    }

    /// Lets the presenter explore from this step.
    pub fn leave_at(&mut self, step: u64) {
        self.left_at = Some(step);
    }

    /// To where the presenter left the script, if they have.
    pub fn way_back(&self) -> Option<Departure> {
        Some(Departure::ShowSlide { index: self.index, step: self.left_at? })
    }

    /// Goes to a slide, or past the end to the last. Returns its algorithm, if it has one.
    pub fn turn_to(&mut self, index: usize) -> Option<Launch> {
        let index = index.min(self.script.slides.len() - 1);
        let is_return = self.left_at.take().is_some() && index == self.index;
        self.index = index;
        self.due = None;
        if !is_return {
            self.question = None;
            if self.slide().is_only_a_question() {
                self.ask();
            }
        }
        self.slide().launch.clone()
    }

    fn ask(&mut self) {
        self.question =
            self.slide().question.clone().map(|poll| SlideQuestion::new(poll, self.takes_answers));
    }

    /// The slide's question, while it is on screen and its answer is not.
    pub fn open_question(&self) -> Option<Arc<Poll>> {
        self.shown_question().filter(|question| question.is_open()).map(|question| question.poll.clone())
    }

    fn shown_question(&self) -> Option<&SlideQuestion> {
        self.question.as_ref().filter(|_| self.is_on_script())
    }

    /// The same, if its answer is being typed.
    pub fn question_to_answer(&mut self) -> Option<&mut SlideQuestion> {
        self.question.as_mut().filter(|question| self.left_at.is_none() && question.typed().is_some())
    }

    /// Whether the next click shows the answer to a question.
    pub fn has_an_answer_to_show(&self) -> bool {
        self.shown_question().is_some_and(SlideQuestion::has_more)
    }

    /// The exercise that is being asked for, as the command line would name it.
    pub fn exercise(&self) -> Option<&str> {
        self.shown_question().and(self.slide().exercise.as_deref())
    }

    /// Puts up the slide's question, if this is its step and it has not been up yet. Returns whether it did.
    pub fn raise_question(&mut self, progress: Option<Progress>) -> bool {
        self.is_on_script() && self.question.is_none() && self.go_on_asking(progress)
    }

    /// Once a room is done with the question. If its answer was not revealed, the next click asks it again.
    pub fn close_question(&mut self, is_revealed: bool) {
        match &mut self.question {
            Some(question) if is_revealed => question.reveal(None),
            _ => self.question = None,
        }
    }

    /// Whether it plays unattended, and so cannot wait for a room's answers.
    pub fn is_playing_itself(&self) -> bool {
        self.pace.is_some() && !self.is_paused
    }

    /// Shows the question or its answer, if that comes next. Returns whether it did.
    fn go_on_asking(&mut self, progress: Option<Progress>) -> bool {
        let wanted = self.slide().question_step;
        let is_due = progress.is_none_or(|at| at.step == wanted || (at.is_at_end && at.step < wanted));
        match &mut self.question {
            Some(question) if question.has_more() => question.reveal(None),
            Some(_) => return false,
            None if is_due => self.ask(),
            None => {}
        }
        self.question.is_some()
    }

    /// What one click forwards does. None at the end of the script.
    pub fn forwards(&mut self, progress: Option<Progress>) -> Option<Request> {
        self.due = None;
        if self.go_on_asking(progress) {
            return Some(Request::Nothing);
        }
        let last_step = self.slide().last_step;
        match progress {
            Some(Progress { step, is_at_end: false })
                if self.first_step() < last_step && step < last_step =>
            {
                self.question = None;
                Some(Request::GoToStep(step + 1))
            }
            _ => (self.index + 1 < self.script.slides.len()).then(|| slide_request(self.index + 1)),
        }
    }

    fn backwards(&mut self, progress: Option<Progress>) -> Option<Request> {
        self.due = None;
        if !self.slide().is_only_a_question() && self.question.take().is_some() {
            return None;
        }
        match progress {
            Some(Progress { step, .. }) if step > self.first_step() => Some(Request::GoToStep(step - 1)),
            _ => {
                let index = self.index.checked_sub(1)?;
                Some(Request::ShowSlide { index, step: Some(self.script.slides[index].last_step) })
            }
        }
    }

    /// Takes one of the keys that a demo has.
    pub fn key(
        &mut self,
        command: Command,
        progress: Option<Progress>,
        context: &mut Context,
    ) -> Option<Request> {
        match command {
            Command::Play if self.pace.is_some() => {
                self.is_paused = !self.is_paused;
                self.due = None;
                None
            }
            Command::Next | Command::Play => {
                let request = self.forwards(progress);
                if request.is_none() {
                    context.warn("That was the last slide. Esc closes the demo, and q quits.");
                }
                request
            }
            Command::Previous => self.backwards(progress),
            Command::NextRound => Some(slide_request(self.index + 1)),
            Command::PreviousRound => Some(slide_request(self.index.saturating_sub(1))),
            Command::First => Some(slide_request(0)),
            Command::Last => Some(slide_request(usize::MAX)),
            Command::Search => Some(Request::Ask(Topic::Slide)),
            Command::Accept => Some(Request::LeaveScript),
            Command::Back => Some(Request::Ask(Topic::ClosingDemo)),
            _ => None,
        }
    }

    /// How long it takes to read what the last click brought.
    pub fn reading_time(&self, frame: Option<&Frame>, speed: f32) -> Duration {
        if let Some(question) = &self.question {
            let thought = if question.is_open() { THINKING_SECONDS } else { GLANCE_SECONDS };
            return Duration::from_secs_f32((thought + WORD_SECONDS * question.word_count() as f32) / speed);
        }
        let count = |text: &str| text.split_whitespace().count();
        let mut words = frame.map_or(0, |frame| count(frame.sentence.as_str()));
        let is_new_slide = frame.is_none_or(|frame| frame.step <= self.first_step());
        if is_new_slide {
            words += count(&self.slide().title) + count(&self.slide().caption);
        }
        Duration::from_secs_f32((GLANCE_SECONDS + WORD_SECONDS * words as f32) / speed)
    }

    /// Whether it plays unattended, and the time to read this frame is up.
    pub fn is_due(&mut self, now: Instant, frame: Option<&Frame>) -> bool {
        let Some(pace) = self.pace.filter(|_| self.is_on_script() && !self.is_paused) else { return false };
        let wait = self.reading_time(frame, pace.speed);
        *self.due.get_or_insert(now + wait) <= now
    }

    /// Whether it starts again at the end.
    pub fn repeats(&self) -> bool {
        self.pace.is_some_and(|pace| pace.repeats)
    }

    /// For the bottom bar.
    pub fn hints(&self) -> Vec<Hint> {
        let mut hints: Vec<Hint> = vec![
            hint(&[Command::Previous, Command::Next], "go on"),
            hint(&[Command::PreviousRound, Command::NextRound], "slide"),
            hint(&[Command::Accept], "explore"),
            hint(&[Command::Back], "close"),
            hint(&[Command::Help], "help"),
        ];
        if let Some(question) = self.shown_question().filter(|question| question.is_open()) {
            if question.poll.written_answer().is_some() {
                hints[0] = hint(&[Command::Next], "show the answer");
            }
            if question.typed().is_some() {
                hints.splice(1..3, [hint(&[], "or type yours"), hint(&[Command::Accept], "check")]);
            } else if self.exercise().is_some() {
                hints[2] = hint(&[Command::Accept], "do the exercise");
            }
        }
        if self.pace.is_some() {
            hints.insert(0, hint(&[Command::Play], if self.is_paused { "play on" } else { "pause" }));
        }
        hints
    }

    /// None off the script.
    pub fn text(&self) -> Option<SlideText> {
        let slide = self.slide();
        let is_alone = slide.launch.is_none();
        let series = if is_alone { format!("{} · ", self.script.title) } else { String::new() };
        self.is_on_script().then(|| SlideText {
            title: slide.title.clone(),
            caption: slide.caption.clone(),
            position: format!("{series}slide {} of {}", self.index + 1, self.script.slides.len()),
            is_alone,
            board: self.question.as_ref().map(SlideQuestion::board),
        })
    }
}
