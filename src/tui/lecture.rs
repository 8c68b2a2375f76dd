//! A script being played. A slide is an ordinary stepper under some text, so the presenter can leave the
//! script there.

use std::sync::Arc;
use std::time::{Duration, Instant};

use super::chrome::{Hint, hint};
use super::context::Context;
use super::keys::Command;
use super::request::{Departure, Pace, Request, Topic};
use super::slide_text::SlideText;
use crate::engine::Frame;
use crate::teaching::Launch;
use crate::teaching::script::{Script, Slide};

/// To take in a picture, and to read a word.
const GLANCE_SECONDS: f32 = 1.2;
const WORD_SECONDS: f32 = 0.22;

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
        Self { script, index: 0, left_at: None, pace, due: None, is_paused: false }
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
        self.index = index.min(self.script.slides.len() - 1);
        self.left_at = None;
        self.due = None;
        self.slide().launch.clone()
    }

    /// What one click forwards does. None at the end of the script.
    pub fn forwards(&mut self, progress: Option<Progress>) -> Option<Request> {
        self.due = None;
        let last_step = self.slide().last_step;
        match progress {
            Some(Progress { step, is_at_end: false })
                if self.first_step() < last_step && step < last_step =>
            {
                Some(Request::GoToStep(step + 1))
            }
            _ => (self.index + 1 < self.script.slides.len()).then(|| slide_request(self.index + 1)),
        }
    }

    fn backwards(&mut self, progress: Option<Progress>) -> Option<Request> {
        self.due = None;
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
        })
    }
}
