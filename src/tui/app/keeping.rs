//! Keeps a draft of each input with unsaved work, as it changes.

use std::rc::Rc;
use std::time::{Duration, Instant};

use super::App;
use crate::formats::Reading;
use crate::tui::drafts::{DraftId, Drafts, Unfinished};
use crate::tui::source::{Shared, Source};

/// The next key would clear a warning, and it comes while the user types.
const TIME_TO_READ_A_WARNING: Duration = Duration::from_secs(5);

/// Enough to tell that a draft is out of date.
#[derive(PartialEq)]
struct Work {
    version: u64,
    word: Option<String>,
    unfinished: Option<Unfinished>,
}

impl Work {
    /// None if there is nothing to lose. `in_editor` is what an editor holds beyond the source.
    fn on(source: &Source, in_editor: Option<Unfinished>) -> Option<Self> {
        let unfinished = in_editor.or_else(|| source.unfinished.clone());
        source.needs_draft(unfinished.is_some()).then(|| Self {
            version: source.version,
            word: source.word().map(String::from),
            unfinished,
        })
    }
}

/// An input that has a draft.
struct Kept {
    source: Shared,
    id: DraftId,
    /// None until this program has written it.
    written: Option<Work>,
}

impl Kept {
    fn update(&mut self, work: Work, drafts: &Drafts, reading: &Reading) {
        if self.written.as_ref() != Some(&work) {
            drafts.write(self.id.clone(), self.source.borrow().draft(work.unfinished.clone(), reading));
            self.written = Some(work);
        }
    }
}

struct Warning {
    text: String,
    until: Instant,
}

/// Knows which inputs have drafts.
#[derive(Default)]
pub struct Keeper {
    kept: Vec<Kept>,
    warning: Option<Warning>,
}

impl Keeper {
    /// From now on, that draft follows this source.
    pub fn adopt(&mut self, source: Shared, id: DraftId) {
        self.kept.push(Kept { source, id, written: None });
    }

    fn has(&self, source: &Shared) -> bool {
        self.kept.iter().any(|kept| Rc::ptr_eq(&kept.source, source))
    }
}

impl App {
    /// Writes the drafts that are out of date, and removes those of work that was saved or discarded.
    pub(super) fn keep_drafts(&mut self) {
        let Some(drafts) = &self.context.drafts else { return };
        let work_on = |source: &Shared| Work::on(&source.borrow(), self.screens.unfinished(source));
        // What is changed during a demo is not meant to last.
        let open = if self.lecture.is_some() { Vec::new() } else { self.screens.all_sources() };
        for source in &open {
            if !self.keeper.has(source) && work_on(source).is_some() {
                self.keeper.adopt(source.clone(), DraftId::fresh());
            }
        }
        self.keeper.kept.retain_mut(|kept| {
            let Some(work) = work_on(&kept.source) else {
                drafts.remove(kept.id.clone());
                return false;
            };
            kept.update(work, drafts, &self.context.reading);
            let is_open = open.iter().any(|source| Rc::ptr_eq(source, &kept.source));
            if !is_open {
                drafts.release(kept.id.clone());
            }
            is_open
        });
    }

    /// Shows what has gone wrong with the drafts, for a while. Returns whether the screen has changed.
    pub(super) fn warn_of_drafts(&mut self, now: Instant) -> bool {
        if self.dialog.is_some() {
            return false;
        }
        self.keeper.warning.take_if(|warning| warning.until <= now);
        if self.keeper.warning.is_none() {
            let news = self.context.drafts.as_mut().and_then(Drafts::news);
            self.keeper.warning = news.map(|text| Warning { text, until: now + TIME_TO_READ_A_WARNING });
        }
        let Some(warning) = self.keeper.warning.as_ref().filter(|_| self.context.notice.is_none()) else {
            return false;
        };
        self.context.warn(&warning.text);
        true
    }

    /// Whether closing the source loses nothing, since its exercise brings it back.
    pub(super) fn comes_back(&self, source: &Source) -> bool {
        let keeps_drafts = self.context.drafts.as_ref().is_some_and(|drafts| !drafts.has_failed());
        source.exercise.is_some() && keeps_drafts && self.lecture.is_none()
    }
}

/// The last keys count too, whether the user has quit or the terminal has gone.
impl Drop for App {
    fn drop(&mut self) {
        self.keep_drafts();
        if let Some(drafts) = &self.context.drafts {
            for kept in self.keeper.kept.drain(..) {
                drafts.release(kept.id);
            }
            drafts.wait();
        }
    }
}
