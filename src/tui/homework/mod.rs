//! The screens of homework: a list of exercises, and the one that is being done.

mod attempt;
mod checking;
mod desk;
mod form;
mod list;
mod listing;
mod page;
mod passage;

use crossterm::event::KeyEvent;
use ratatui::buffer::Buffer;
use ratatui::layout::Rect;

pub use self::attempt::WrongRun;
use self::attempt::{Attempt, Wish};
pub use self::desk::last_answer;
use self::list::{List, Pick};
use super::chrome::Hint;
use super::context::{Context, kept_to_exercise};
use super::editor::Editor;
use super::keys::{Command, Place};
use super::mouse::Mouse;
use super::request::Request;
use super::slide_text::SlideText;
use super::source::Shared;
use crate::model::Result;
use crate::teaching::homework::Assignment;

/// A list, with the exercise that covers it.
pub struct Homework {
    list: List,
    /// The bank while a lecturer's sheet shows, and the other way round.
    other_list: Option<List>,
    attempt: Option<Attempt>,
}

impl Homework {
    /// On the list. Its first exercise that is not solved is selected.
    pub fn new(assignment: Assignment, context: &Context) -> Self {
        let other_list = (!assignment.is_bank()).then(|| List::new(Assignment::bank(), &context.progress));
        Self { list: List::new(assignment, &context.progress), other_list, attempt: None }
    }

    /// Opens an exercise of the list. One that is to build something needs its [`last_answer`].
    pub fn begin(&mut self, index: usize, source: Option<Shared>, context: &mut Context) -> Result<()> {
        self.attempt = Some(Attempt::new(self.list.assignment.clone(), index, source, context)?);
        self.list.go_to(index);
        Ok(())
    }

    /// The list on screen, with the exercise that is open.
    pub fn assignment(&self) -> Assignment {
        let mut assignment = self.list.assignment.clone();
        assignment.first = self.attempt.as_ref().map(|attempt| attempt.index);
        assignment
    }

    /// The same with the exercise that is selected, if none is open.
    pub fn selected(&self) -> Option<Assignment> {
        let mut assignment = self.assignment();
        assignment.first = Some(assignment.first.or(self.list.selection())?);
        Some(assignment)
    }

    /// That of an exercise which is to build something.
    pub fn editor(&self) -> Option<&Editor> {
        self.attempt.as_ref()?.desk.editor()
    }

    /// Whether an exercise is open.
    pub fn has_attempt(&self) -> bool {
        self.attempt.is_some()
    }

    /// Records the answer as it stands, before its screen goes.
    pub fn keep_answer(&mut self, context: &mut Context) {
        if let Some(attempt) = &mut self.attempt {
            attempt.keep_answer(context);
        }
    }

    /// Whose keys apply.
    pub fn place(&self) -> Place {
        self.attempt.as_ref().map_or_else(|| self.list.place(), Attempt::place)
    }

    /// Whether a key that types a character is taken as one.
    pub fn is_typing(&self) -> bool {
        self.attempt.as_ref().is_some_and(Attempt::is_typing)
    }

    /// Whether the screen is about to be replaced by a worker's result.
    pub fn is_busy(&self) -> bool {
        self.attempt.as_ref().is_some_and(Attempt::is_busy)
    }

    /// Blocks until a check is done.
    pub fn wait(&mut self) {
        if let Some(attempt) = &mut self.attempt {
            attempt.wait();
        }
    }

    /// Takes in a check's result. Returns whether the screen has changed.
    pub fn tick(&mut self, context: &mut Context) -> bool {
        self.attempt.as_mut().is_some_and(|attempt| attempt.tick(context))
    }

    /// The run that a check has just asked to show.
    pub fn take_wrong_run(&mut self) -> Option<WrongRun> {
        self.attempt.as_mut()?.wrong_run.take()
    }

    pub fn key(
        &mut self,
        command: Option<Command>,
        key: KeyEvent,
        context: &mut Context,
    ) -> Result<Option<Request>> {
        let Some(attempt) = &mut self.attempt else {
            let pick = self.list.key(command, key);
            return Ok(self.follow(pick));
        };
        let next = match attempt.key(command, key, context)? {
            None => return Ok(None),
            Some(Wish::Of(request)) => return Ok(Some(request)),
            Some(_) if context.open_vote().is_some() => return Err(kept_to_exercise()),
            Some(Wish::Next) => self.list.next_unsolved(attempt.index, &context.progress),
            Some(Wish::Close) => None,
        };
        self.close_attempt(context);
        Ok(next.map(Request::BeginExercise))
    }

    /// Shows the list again.
    pub fn close_attempt(&mut self, context: &mut Context) {
        self.keep_answer(context);
        self.attempt = None;
    }

    fn follow(&mut self, pick: Option<Pick>) -> Option<Request> {
        match pick? {
            Pick::Exercise(index) => Some(Request::BeginExercise(index)),
            Pick::OtherList => {
                std::mem::swap(&mut self.list, self.other_list.as_mut()?);
                None
            }
            Pick::Of(request) => Some(request),
        }
    }

    /// Pastes a text.
    pub fn insert(&mut self, text: &str, context: &mut Context) {
        match &mut self.attempt {
            Some(attempt) => attempt.insert(text, context),
            None => self.list.insert(text),
        }
    }

    pub fn mouse(&mut self, mouse: Mouse, context: &mut Context) -> Result<Option<Request>> {
        match &mut self.attempt {
            Some(attempt) => attempt.mouse(mouse, context).map(|()| None),
            None => {
                let pick = self.list.mouse(mouse);
                Ok(self.follow(pick))
            }
        }
    }

    /// Returns the hints for the bottom bar.
    pub fn draw(&mut self, buffer: &mut Buffer, area: Rect, context: &Context) -> Vec<Hint> {
        match &mut self.attempt {
            Some(attempt) => page::draw(attempt, buffer, area, context),
            None => listing::draw(&mut self.list, self.other_list.is_some(), buffer, area, context),
        }
    }

    /// What an audience sees meanwhile.
    pub fn slide(&self) -> SlideText {
        let (title, caption) = match self.attempt.as_ref().map(Attempt::exercise) {
            Some(exercise) => (&exercise.title, format!("{} {}", exercise.statement, exercise.instruction())),
            None => (&self.list.assignment.title, "Any arrow opens these exercises for you.".into()),
        };
        SlideText {
            title: title.clone(),
            caption,
            position: String::new(),
            is_alone: self.editor().is_none(),
            board: None,
        }
    }
}
