//! One exercise while it is being done: the answer, its check, and what the check has said.

use crossterm::event::KeyEvent;

use super::checking::{Checking, Judged};
use super::desk::{Desk, Rest};
use crate::engine::{Sentence, say};
use crate::model::{Document, Result};
use crate::panes::Tone;
use crate::teaching::grading::{Effort, Verdict};
use crate::teaching::homework::{Assignment, Exercise, Replay};
use crate::tui::context::{Context, advised};
use crate::tui::editor::Editor;
use crate::tui::keys::{self, Command, Place};
use crate::tui::mouse::Mouse;
use crate::tui::progress::Record;
use crate::tui::request::Request;
use crate::tui::source::Shared;
use crate::tui::view::Headline;

const SCROLL_ROWS: usize = 3;

/// What a key asks of the screens around the exercise.
pub enum Wish {
    Next,
    Close,
    Of(Request),
}

/// A wrong word's run on the student's machine, with what the check said of it.
pub struct WrongRun {
    pub document: Document,
    pub replay: Replay,
    pub remark: Headline,
    /// That of the check, so that an endless run stops where it did.
    pub effort: Effort,
}

/// What the last check said.
pub struct Feedback {
    pub headline: Headline,
    pub is_correct: bool,
    /// Whether the answer has changed since.
    pub is_outdated: bool,
}

pub struct Attempt {
    pub assignment: Assignment,
    pub index: usize,
    pub desk: Desk,
    /// The answer as it was last seen.
    texts: Vec<String>,
    /// Whether the answer has changed here.
    is_edited: bool,
    pub checking: Option<Checking>,
    pub feedback: Option<Feedback>,
    /// Whether no key has come since the check was asked for. Only then may its result take the screen.
    is_undisturbed: bool,
    /// The last key, if it would have lost work. It acts when it comes again.
    warned_of: Option<KeyEvent>,
    pub wrong_run: Option<WrongRun>,
    /// If the hint and all of the statement show, the first line that does.
    pub unfolded_from: Option<usize>,
}

impl Attempt {
    pub fn new(
        assignment: Assignment,
        index: usize,
        source: Option<Shared>,
        context: &mut Context,
    ) -> Result<Self> {
        let texts = context.progress.record(&assignment, index).answer;
        let desk = Desk::new(&assignment.exercises[index], source, &texts, context)?;
        Ok(Self {
            assignment,
            index,
            texts: desk.texts(),
            desk,
            is_edited: false,
            checking: None,
            feedback: None,
            is_undisturbed: false,
            warned_of: None,
            wrong_run: None,
            unfolded_from: None,
        })
    }

    pub fn exercise(&self) -> &Exercise {
        &self.assignment.exercises[self.index]
    }

    /// Whose keys apply, beside those of any exercise.
    pub fn place(&self) -> Place {
        self.desk.editor().map_or(Place::Answer, Editor::place)
    }

    pub fn is_typing(&self) -> bool {
        self.desk.editor().is_none_or(Editor::is_typing)
    }

    pub fn is_busy(&self) -> bool {
        self.checking.is_some() || self.desk.editor().is_some_and(Editor::is_busy)
    }

    /// Whether a right answer has just been told so, and Enter leads on.
    pub fn is_celebrating(&self) -> bool {
        self.is_undisturbed && self.feedback.as_ref().is_some_and(|feedback| feedback.is_correct)
    }

    pub fn wait(&mut self) {
        if let Some(checking) = &mut self.checking {
            checking.wait();
        }
    }

    /// Changes the exercise's record, and its answer if the student has written one.
    fn record(&self, context: &mut Context, change: impl FnOnce(&mut Record)) {
        let updated = context.progress.update(&self.assignment, self.index, context.reading.disk, |record| {
            change(record);
            if self.is_edited || record.checks > 0 {
                record.answer.clone_from(&self.texts);
            }
        });
        if let Err(error) = updated {
            context.warn(format!("Your progress cannot be kept: {}", error.one_line()));
        }
    }

    /// With the cell that is being typed.
    pub fn keep_answer(&mut self, context: &mut Context) {
        // What is refused has nothing to keep.
        let _ = self.desk.answer(context);
        self.notice_edits(context);
        self.record(context, |_| ());
    }

    /// What was said, or was about to be, of an answer that has changed no longer holds.
    fn notice_edits(&mut self, context: &mut Context) {
        let texts = self.desk.texts();
        if texts == self.texts {
            return;
        }
        self.texts = texts;
        self.is_edited = true;
        self.checking = None;
        self.feedback.take_if(|feedback| feedback.is_correct);
        if let Some(feedback) = &mut self.feedback {
            feedback.is_outdated = true;
        }
        // An editor's work has a draft instead, which is written in the background.
        if self.desk.editor().is_none() {
            self.record(context, |_| ());
        }
    }

    pub fn key(
        &mut self,
        command: Option<Command>,
        key: KeyEvent,
        context: &mut Context,
    ) -> Result<Option<Wish>> {
        let is_repeated = self.warned_of.take() == Some(key);
        let wish = self.act_on(command, key, is_repeated, context);
        self.notice_edits(context);
        let is_leaving = matches!(wish, Ok(Some(Wish::Next | Wish::Close)));
        if is_leaving && !is_repeated && self.desk.editor().is_some_and(Editor::has_fault) {
            self.warn_of(
                key,
                "The text has an error. The same key again leaves, and keeps its last good version.",
                context,
            );
            return Ok(None);
        }
        wish
    }

    fn warn_of(&mut self, key: KeyEvent, warning: &str, context: &mut Context) {
        self.warned_of = Some(key);
        context.warn(warning);
    }

    fn act_on(
        &mut self,
        command: Option<Command>,
        key: KeyEvent,
        is_repeated: bool,
        context: &mut Context,
    ) -> Result<Option<Wish>> {
        let was_celebrating = self.is_celebrating();
        self.is_undisturbed = false;
        let meaning = keys::lookup(Place::Exercise, key).or_else(|| keys::lookup(Place::Dialog, key));
        match (meaning, self.unfolded_from) {
            (Some(Command::Check), _) => self.check(context)?,
            (Some(Command::Exercise), _) => return Ok(Some(Wish::Next)),
            (Some(Command::Accept), _) if was_celebrating => return Ok(Some(Wish::Next)),
            (Some(Command::Back), _) if self.checking.is_some() => self.checking = None,
            (Some(Command::StartOver), _) if is_repeated => {
                self.desk = self.desk.cleared(self.exercise(), context)?;
                self.feedback = None;
            }
            (Some(Command::StartOver), _) => {
                self.warn_of(key, "The same key again erases this answer. Your points stay.", context);
            }
            (Some(Command::Unfold), unfolded) => self.unfolded_from = unfolded.xor(Some(0)),
            (Some(Command::PageUp), Some(line)) => {
                self.unfolded_from = Some(line.saturating_sub(SCROLL_ROWS))
            }
            (Some(Command::PageDown), Some(line)) => self.unfolded_from = Some(line + SCROLL_ROWS),
            _ => match self.desk.key(command, key, context)? {
                Rest::Nothing => {}
                Rest::Check => self.check(context)?,
                Rest::Of(Request::Back) => return Ok(Some(Wish::Close)),
                Rest::Of(request) => return Ok(Some(Wish::Of(request))),
            },
        }
        Ok(None)
    }

    /// Pastes a text.
    pub fn insert(&mut self, text: &str, context: &mut Context) {
        self.is_undisturbed = false;
        self.desk.insert(text, context);
        self.notice_edits(context);
    }

    pub fn mouse(&mut self, mouse: Mouse, context: &mut Context) -> Result<()> {
        self.is_undisturbed &= mouse.click.is_none();
        self.desk.mouse(mouse, context)?;
        self.notice_edits(context);
        Ok(())
    }

    fn check(&mut self, context: &mut Context) -> Result<()> {
        let mut checking = Checking::Queued(self.desk.answer(context)?);
        self.notice_edits(context);
        self.feedback = None;
        self.is_undisturbed = true;
        checking.poll(self.exercise(), context);
        self.checking = Some(checking);
        Ok(())
    }

    /// Takes in the workers' news. Returns whether the screen has changed.
    pub fn tick(&mut self, context: &mut Context) -> bool {
        let has_changed = self.desk.tick(context);
        let Some(mut checking) = self.checking.take() else { return has_changed };
        checking.poll(self.exercise(), context);
        match checking {
            Checking::Done(judged) => match *judged {
                Ok(judged) => self.receive(judged, context),
                Err(error) => context.warn(advised(error, context.is_guest).one_line()),
            },
            unfinished => self.checking = Some(unfinished),
        }
        true
    }

    fn receive(&mut self, Judged { check, replay, is_handed_in }: Judged, context: &mut Context) {
        let is_correct = check.grade.verdict == Verdict::Correct;
        let tone = if is_correct { Tone::Good } else { Tone::Bad };
        let mut sentence = check.explanation.iter().cloned().fold(Sentence::default(), Sentence::then);
        if is_handed_in {
            sentence = say!("Handed in.").then(sentence);
        }
        if let Some((editor, replay)) = self.desk.editor().zip(replay).filter(|_| self.is_undisturbed) {
            self.wrong_run = Some(WrongRun {
                document: editor.source.borrow().input.document.clone(),
                remark: Headline { tone, sentence: sentence.clone().then(replay.why.clone()) },
                replay,
                effort: Effort::within(context.reading.limits),
            });
        }
        self.desk.learn(&check, context);
        self.notice_edits(context);
        self.feedback =
            Some(Feedback { headline: Headline { tone, sentence }, is_correct, is_outdated: false });
        self.record(context, |record| {
            record.checks = record.checks.saturating_add(1);
            record.is_solved |= is_correct;
            record.points = record.points.max(check.grade.points.unwrap_or_default());
        });
    }
}
