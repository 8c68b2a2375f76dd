//! From an input to its draft, and back.

use std::time::SystemTime;

use super::{Shared, Source};
use crate::formats::{Disk, Reading};
use crate::job::options::WORD;
use crate::model::{Alphabet, Document, Object};
use crate::tui::drafts::{Draft, Unfinished};

impl Source {
    /// Whether it has work that the end of the program would lose. An answer is wanted again though saved.
    pub fn needs_draft(&self, has_unfinished_work: bool) -> bool {
        let is_answer = self.exercise.is_some() && self.edited.is_some();
        let is_discarded = self.discarded_version == Some(self.version) && !self.has_faulty_edits;
        (self.has_unsaved_edits || has_unfinished_work || is_answer) && !is_discarded
    }

    pub fn draft(&self, unfinished: Option<Unfinished>, reading: &Reading) -> Draft {
        let file = self.input.path.as_deref().and_then(|path| self.disk.absolute(path));
        Draft {
            label: self.input.label.clone(),
            description: self.input.document.object.describe(),
            text: self.typed_text(reading),
            word: self.word().map(String::from),
            unfinished,
            // The draft's format holds only Unicode. The work matters more than its file's name.
            file: file.filter(|file| file.to_str().is_some()),
            stamp: self.input.stamp.filter(|(modified, _)| *modified >= SystemTime::UNIX_EPOCH),
            exercise: self.exercise.clone(),
            changed_at: SystemTime::now(),
        }
    }

    /// Whether the draft is an edit of its file, and would replace no other edits.
    pub fn can_take(&self, draft: &Draft) -> bool {
        let files = self.input.path.as_deref().zip(draft.file.as_deref());
        let is_same = |(path, file)| self.disk.absolute(path).as_deref() == Some(file);
        !self.has_unsaved_edits && !self.has_faulty_edits && files.is_some_and(is_same)
    }

    /// An empty one, for a draft to be restored into.
    pub fn for_draft(draft: &Draft, disk: Disk) -> Shared {
        Self::unnamed(&draft.label, Document::of(Object::Blank(Alphabet::default())), disk)
    }

    /// Takes the draft as its edits.
    pub fn restore(&mut self, draft: Draft, reading: &Reading) {
        self.input.label = draft.label;
        self.input.path = self.input.path.take().or(draft.file);
        self.input.stamp = draft.stamp;
        self.seen_as = draft.stamp;
        self.reloading = None;
        self.exercise = draft.exercise;
        self.unfinished = draft.unfinished;
        match self.parse(&draft.text, reading) {
            Ok(document) => self.input.document = document,
            // It may have been read with other options. The editor shows it, and says what is wrong.
            Err(_) if matches!(self.unfinished, Some(Unfinished::Text(_))) => {}
            Err(_) => self.unfinished = Some(Unfinished::Text(draft.text.clone())),
        }
        self.edited = Some(draft.text);
        self.has_unsaved_edits = true;
        self.version += 1;
        if let Some(word) = draft.word {
            self.set_word(&word);
        }
    }

    /// The word that it is run on, unless another is given.
    pub fn word(&self) -> Option<&str> {
        self.input.document.options.get(WORD.spec.name).map(String::as_str)
    }
}
