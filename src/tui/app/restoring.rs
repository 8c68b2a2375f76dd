//! Offers the work that was left unsaved, and brings it back.

use std::rc::Rc;

use super::App;
use super::screens::Screen;
use crate::model::{Error, Result};
use crate::panes::Tone;
use crate::tui::dialog::{Dialog, recovery};
use crate::tui::drafts::{Draft, DraftId, Drafts, LeftDraft};
use crate::tui::request::DraftAction;
use crate::tui::source::{Shared, Source};

/// Which drafts are to be offered as soon as the screen is free.
#[derive(Clone, Copy, PartialEq)]
pub enum Offer {
    /// Those of the files on screen; if they have none, all but the answers to exercises.
    AtStart,
    OfOpenFiles,
}

impl App {
    fn drafts(&self) -> Result<&Drafts> {
        self.disk().check()?;
        if self.lecture.is_some() {
            return Err(Error::bad("no drafts are kept during a demo").cure("close it first"));
        }
        let homeless = || Error::bad("no drafts are kept").cure("set HOME or XDG_STATE_HOME");
        self.context.drafts.as_ref().ok_or_else(homeless)
    }

    fn left_drafts(&self) -> Vec<LeftDraft> {
        self.context.drafts.as_ref().map(Drafts::left).unwrap_or_default()
    }

    /// The input on screen that the draft is an edit of.
    fn open_file_of(&self, draft: &Draft) -> Option<Shared> {
        self.screens.sources().iter().find(|source| source.borrow().can_take(draft)).cloned()
    }

    /// Returns whether it has opened a dialog.
    pub(super) fn make_offer(&mut self) -> bool {
        let is_free = self.dialog.is_none() && self.opening.is_none();
        let Some(offer) = self.offer.take_if(|_| is_free).filter(|_| self.lecture.is_none()) else {
            return false;
        };
        let (of_open_files, mut others): (Vec<_>, Vec<_>) =
            self.left_drafts().into_iter().partition(|left| self.open_file_of(&left.draft).is_some());
        // A presenter's other work is not for the class to see.
        let is_wanted = offer == Offer::AtStart && self.context.audience.is_none();
        others.retain(|left| is_wanted && left.draft.exercise.is_none());
        // Whoever starts an algorithm has keys ready for it, and a dialog would take them.
        let is_stepping = self.screens.stepper().is_some_and(|stepper| !stepper.is_overview());
        if is_stepping && of_open_files.is_empty() && !others.is_empty() {
            self.context.warn("Some work was left unsaved. Type :drafts to restore it.");
            return false;
        }
        self.dialog = self.dialog_for(if of_open_files.is_empty() { others } else { of_open_files });
        self.dialog.is_some()
    }

    fn dialog_for(&self, drafts: Vec<LeftDraft>) -> Option<Dialog> {
        match &drafts[..] {
            [] => None,
            [only] => Some(recovery::offer(only, self.disk()).into()),
            _ => Some(recovery::list(drafts).into()),
        }
    }

    pub(super) fn act_on_drafts(&mut self, action: DraftAction) -> Result<()> {
        match action {
            DraftAction::List => {
                self.dialog = self.dialog_for(self.drafts()?.left());
                if self.dialog.is_none() {
                    self.context.notify(Tone::Plain, "No work was left unsaved.");
                }
            }
            DraftAction::Offer(left) => self.show_dialog(recovery::offer(&left, self.disk())),
            DraftAction::AskToDiscard(left) => self.show_dialog(recovery::discard(&left)),
            DraftAction::Discard(id) => {
                let draft = self.drafts()?.claim(&id)?;
                self.drafts()?.remove(id);
                self.context.notify(Tone::Plain, format!("Discarded the draft of {}.", draft.label));
                self.offer = Some(Offer::AtStart).filter(|_| self.screens.stack.is_empty());
            }
            DraftAction::Restore(id) => self.restore(id)?,
        }
        Ok(())
    }

    /// Opens the editor on the draft, as it was left.
    fn restore(&mut self, id: DraftId) -> Result<()> {
        let draft = self.drafts()?.claim(&id)?;
        let open = self.open_file_of(&draft);
        let source = open.clone().unwrap_or_else(|| Source::for_draft(&draft, self.disk()));
        let is_its_editor =
            |top: &mut Screen| matches!(top, Screen::Editor(editor) if Rc::ptr_eq(&editor.source, &source));
        self.screens.stack.pop_if(is_its_editor);
        source.borrow_mut().restore(draft, &self.context.reading);
        self.keeper.adopt(source.clone(), id);
        if open.is_none() {
            self.open_overview(source.clone())?;
        }
        self.edit_source(source)?;
        self.context.notify(Tone::Good, "Restored. It is not saved yet: Ctrl-s saves it.");
        Ok(())
    }

    /// Makes a source the answer to the exercise with that key, and gives it what was left of that answer.
    pub(super) fn resume_answer(&mut self, exercise: &str, source: &Shared) {
        // The same exercise may just have been closed.
        self.keep_drafts();
        source.borrow_mut().exercise = Some(exercise.into());
        let is_answer = |left: &LeftDraft| left.draft.exercise.as_deref() == Some(exercise);
        let Some(LeftDraft { id, .. }) = self.left_drafts().into_iter().find(is_answer) else { return };
        if let Ok(draft) = self.drafts().and_then(|drafts| drafts.claim(&id)) {
            source.borrow_mut().restore(draft, &self.context.reading);
            self.keeper.adopt(source.clone(), id);
        }
    }
}
