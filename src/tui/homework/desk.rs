//! Where an answer is written: in an editor, or in a form.

use crossterm::event::KeyEvent;

use super::form::Form;
use crate::formats::Reading;
use crate::model::{Document, Expected, Result};
use crate::teaching::grading::Way;
use crate::teaching::homework::{Answer, Assignment, Check, Exercise};
use crate::tui::context::Context;
use crate::tui::editor::Editor;
use crate::tui::keys::Command;
use crate::tui::mouse::Mouse;
use crate::tui::request::Request;
use crate::tui::source::{Shared, Source};

pub enum Desk {
    Editor {
        editor: Box<Editor>,
        /// On the exercise's alphabet.
        reading: Box<Reading>,
    },
    Form(Box<Form>),
}

/// What a key has left to be done.
pub enum Rest {
    Nothing,
    Check,
    Of(Request),
}

fn blank(exercise: &Exercise, reading: &Reading) -> Option<Shared> {
    Some(Source::unnamed(&exercise.name, Document::of(exercise.blank()?), reading.disk))
}

/// The machine on record if it can still be read, or else a blank one. None if the task is not to build.
pub fn last_answer(assignment: &Assignment, index: usize, context: &Context) -> Option<Shared> {
    let source = blank(&assignment.exercises[index], &context.reading)?;
    if let Some(text) = context.progress.record(assignment, index).answer.pop() {
        let parsed = source.borrow().parse(&text, &context.reading);
        if let Ok(document) = parsed {
            source.borrow_mut().edit(document, text);
        }
    }
    Some(source)
}

/// An editor reads its text as the context says, so the context is lent the exercise's way of reading.
fn reading_as<T>(reading: &mut Reading, context: &mut Context, work: impl FnOnce(&mut Context) -> T) -> T {
    std::mem::swap(reading, &mut context.reading);
    let result = work(context);
    std::mem::swap(reading, &mut context.reading);
    result
}

impl Desk {
    /// An editor of the source, if there is one. Otherwise a form that has these texts.
    pub fn new(
        exercise: &Exercise,
        source: Option<Shared>,
        texts: &[String],
        context: &mut Context,
    ) -> Result<Self> {
        let Some(source) = source else {
            return Ok(Self::Form(Box::new(Form::new(exercise.task.clone(), texts))));
        };
        let mut reading = Box::new(exercise.reading(&context.reading));
        let mut editor = Box::new(reading_as(&mut reading, context, |context| Editor::new(source, context))?);
        reading_as(&mut reading, context, |context| editor.resume(context));
        Ok(Self::Editor { editor, reading })
    }

    /// An empty one. A machine keeps its source, so that its draft follows.
    pub fn cleared(&self, exercise: &Exercise, context: &mut Context) -> Result<Self> {
        let source = self.editor().map(|editor| editor.source.clone());
        let reading = exercise.reading(&context.reading);
        if let Some((source, blank)) = source.as_ref().zip(blank(exercise, &reading)) {
            let blank = blank.borrow();
            source.borrow_mut().edit(blank.input.document.clone(), blank.text(&reading));
        }
        Self::new(exercise, source, &[], context)
    }

    pub fn editor(&self) -> Option<&Editor> {
        if let Self::Editor { editor, .. } = self { Some(editor) } else { None }
    }

    /// The answer, as a record keeps it.
    pub fn texts(&self) -> Vec<String> {
        match self {
            Self::Editor { editor, reading } => vec![editor.source.borrow().text(reading)],
            Self::Form(form) => form.texts(),
        }
    }

    /// With the cell that is being typed. It fails if the text has an error.
    pub fn answer(&mut self, context: &mut Context) -> Result<Answer> {
        match self {
            Self::Editor { editor, reading } => {
                reading_as(reading, context, |context| editor.commit(context))?;
                Ok(Answer::Machine(Box::new(editor.source.borrow().input.document.object.clone())))
            }
            Self::Form(form) => form.answer(),
        }
    }

    /// Keeps what a check has shown. A wrong word joins the tests, if the verdict that it needs is known.
    pub fn learn(&mut self, check: &Check, context: &mut Context) {
        match (self, &check.grade.failure) {
            (Self::Form(form), _) => form.learn(&check.facts),
            (Self::Editor { editor, reading }, Some(failure)) => {
                let expected = match failure.way {
                    Way::WronglyRejected | Way::WrongOutput => Expected::Accept,
                    Way::WronglyAccepted => Expected::Reject,
                    Way::DoesNotHalt | Way::ReferenceDoesNotHalt | Way::DoesNotSeparate => return,
                };
                reading_as(reading, context, |context| editor.add_test(&failure.word, expected, context));
            }
            (Self::Editor { .. }, None) => {}
        }
    }

    /// Returns whether the screen has changed.
    pub fn tick(&mut self, context: &mut Context) -> bool {
        match self {
            Self::Editor { editor, reading } => reading_as(reading, context, |context| editor.tick(context)),
            Self::Form(_) => false,
        }
    }

    pub fn key(&mut self, command: Option<Command>, key: KeyEvent, context: &mut Context) -> Result<Rest> {
        Ok(match self {
            Self::Editor { editor, reading } => {
                let request = reading_as(reading, context, |context| editor.key(command, key, context))?;
                request.map_or(Rest::Nothing, Rest::Of)
            }
            Self::Form(_) if command == Some(Command::Back) => Rest::Of(Request::Back),
            Self::Form(form) => {
                if form.key(command, key) {
                    Rest::Check
                } else {
                    Rest::Nothing
                }
            }
        })
    }

    /// Pastes a text.
    pub fn insert(&mut self, text: &str, context: &mut Context) {
        match self {
            Self::Editor { editor, reading } => {
                reading_as(reading, context, |context| editor.insert(text, context))
            }
            Self::Form(form) => form.insert(text),
        }
    }

    pub fn mouse(&mut self, mouse: Mouse, context: &mut Context) -> Result<()> {
        match self {
            Self::Editor { editor, reading } => {
                reading_as(reading, context, |context| editor.mouse(mouse, context))?
            }
            Self::Form(form) => form.mouse(mouse),
        }
        Ok(())
    }
}
