//! An input as the screens hold it: with its edits, and what is known of its file.

mod drafting;
mod reloading;
mod saving;

use std::cell::RefCell;
use std::path::{Path, PathBuf};
use std::rc::Rc;

pub use self::saving::Overwrite;
use super::drafts::Unfinished;
use super::loading::Loading;
use crate::formats::disk::{Disk, Stamp};
use crate::formats::input::{extension, label_of};
use crate::formats::{FileFormat, Input, Reading, yaml};
use crate::job::options::WORD;
use crate::model::{Document, Object, Result};

/// Every screen on an input sees the same edits.
pub type Shared = Rc<RefCell<Source>>;

/// An input that can be edited, saved and reloaded.
pub struct Source {
    pub input: Input,
    disk: Disk,
    /// Counts the changes, so that a screen can tell when it is out of date.
    pub version: u64,
    pub has_unsaved_edits: bool,
    /// Whether an editor holds text with an error, which has not got this far.
    pub has_faulty_edits: bool,
    /// The text as last edited, comments and all.
    edited: Option<String>,
    /// The file as it was when last looked at.
    seen_as: Option<Stamp>,
    /// Why the file on disk is not what is on screen.
    pub trouble: Option<String>,
    reloading: Option<Loading<Input>>,
    /// The input that an algorithm made this one from.
    made_from: Option<Shared>,
    /// Whether the word was set outside the editor. That is saved, but is no reason to hold anyone back.
    has_unsaved_word: bool,
    /// The key of the exercise that it answers.
    pub exercise: Option<String>,
    /// From a draft, for the next editor to take up.
    pub unfinished: Option<Unfinished>,
    /// The version whose edits the user has given up.
    discarded_version: Option<u64>,
}

/// A source, then the one that it was made from, and so on back to what the user typed or opened.
pub fn lineage(source: &Shared) -> impl Iterator<Item = Shared> + use<> {
    std::iter::successors(Some(source.clone()), |source| source.borrow().made_from.clone())
}

impl Source {
    /// For an input that has just been read.
    pub fn shared(mut input: Input, disk: Disk) -> Shared {
        // A pipe can be neither read again nor saved to.
        input.path = input.path.filter(|path| disk.stamp(path).is_some());
        let stamp = input.stamp;
        Rc::new(RefCell::new(Self {
            input,
            disk,
            version: 0,
            has_unsaved_edits: false,
            has_faulty_edits: false,
            edited: None,
            seen_as: stamp,
            trouble: None,
            reloading: None,
            made_from: None,
            has_unsaved_word: false,
            exercise: None,
            unfinished: None,
            discarded_version: None,
        }))
    }

    /// For a document that is in no file.
    pub fn unnamed(label: &str, document: Document, disk: Disk) -> Shared {
        Self::shared(Input::new(label, document), disk)
    }

    /// Names the file that a save will make. Until then the input is edited as it was without one.
    pub fn destine_for(&mut self, path: PathBuf, reading: &Reading) {
        self.edited = Some(self.typed_text(reading));
        self.input.label = path.file_name().unwrap_or_default().to_string_lossy().into_owned();
        self.input.path = Some(path);
    }

    /// An algorithm's result, as the input of the next.
    pub fn derived(from: &Shared, document: Document) -> Shared {
        let derived = Self::unnamed(&from.borrow().input.label, document, from.borrow().disk);
        derived.borrow_mut().made_from = Some(from.clone());
        derived
    }

    /// Whether it is only an algorithm's result, to which the user has done nothing.
    pub fn is_mere_result(&self) -> bool {
        self.made_from.is_some() && self.edited.is_none() && self.input.path.is_none()
    }

    /// Takes the word that the user runs it on.
    pub fn set_word(&mut self, word: &str) {
        if self.word() != Some(word) {
            self.input.document.options.insert(WORD.spec.name.into(), word.into());
            self.has_unsaved_word = true;
        }
    }

    /// The user has chosen not to save them.
    pub fn discard_edits(&mut self) {
        self.has_unsaved_edits = false;
        self.discarded_version = Some(self.version);
    }

    /// Its file, if that is of a format which is edited as it stands.
    fn editable_file(&self) -> Option<&Path> {
        self.input.path.as_deref().filter(|path| {
            FileFormat::of(path)
                .ok()
                .is_none_or(|format| matches!(format, FileFormat::Yaml | FileFormat::Cfg))
                && !["jflap", "xml", "tsv", "md"].contains(&extension(path).as_str())
        })
    }

    /// Reads a text from the editor. Some formats are told only by their file's name.
    pub fn parse(&self, text: &str, reading: &Reading) -> Result<Document> {
        let named =
            self.editable_file().filter(|path| FileFormat::of(path).is_err() && !text.contains("kind:"));
        reading
            .text(if text.trim().is_empty() { "ε" } else { text }, &named.map(extension).unwrap_or_default())
    }

    /// Gives up an editor's faulty text. A change on disk that it held back is then taken in.
    pub fn drop_faulty_edits(&mut self) {
        if std::mem::take(&mut self.has_faulty_edits) {
            self.seen_as = self.input.stamp;
        }
    }

    /// The text to edit. It has the latest word, if it has a place for one.
    pub fn text(&self, reading: &Reading) -> String {
        let typed = self.typed_text(reading);
        self.with_unsaved_word(&typed, reading).unwrap_or(typed)
    }

    /// As the user wrote it, where that is known.
    fn typed_text(&self, reading: &Reading) -> String {
        self.edited
            .clone()
            .or_else(|| self.text_on_disk(reading))
            .or_else(|| self.bare_expression(reading))
            .unwrap_or_else(|| yaml::write(&self.input.document, false))
    }

    fn text_on_disk(&self, reading: &Reading) -> Option<String> {
        let path = self.editable_file().filter(|_| !self.has_changed_on_disk())?;
        reading.file_text(path).ok().map(|(text, _)| text)
    }

    /// For an expression that is in no file, and that reads back the same with nothing around it.
    fn bare_expression(&self, reading: &Reading) -> Option<String> {
        let (Object::Regex(regex), None) = (&self.input.document.object, &self.input.path) else {
            return None;
        };
        let text = regex.text();
        let Object::Regex(read) = reading.text(&text, "").ok()?.object else { return None };
        let has_no_tests = self.input.document.tests.is_empty();
        (has_no_tests && read.expr == regex.expr && read.alphabet == regex.alphabet).then_some(text)
    }

    /// Takes a new version from an editor, with the text that it was read from.
    pub fn edit(&mut self, document: Document, text: String) {
        // An expression that is in no file is its own name.
        if self.input.path.is_none() && document.name.is_none() && matches!(document.object, Object::Regex(_))
        {
            self.input.label = label_of(&document.object);
        }
        self.input.document = document;
        self.edited = Some(text);
        self.has_unsaved_edits = true;
        self.version += 1;
    }

    fn has_changed_on_disk(&self) -> bool {
        self.input.path.as_deref().is_some_and(|path| self.disk.stamp(path) != self.input.stamp)
    }
}
