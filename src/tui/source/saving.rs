//! Writes an input to a file: as it was typed where that can be, and with its word.

use std::path::{Path, PathBuf};

use super::Source;
use crate::formats::input::extension;
use crate::formats::tree::{Tree, Value};
use crate::formats::{FileFormat, Reading, Written, fields, yaml};
use crate::job::options::WORD;
use crate::model::{Document, Error, Object, Result, grammar};
use crate::report;
use crate::tui::file_names::{self, YAML};

/// In bytes. To put a word into a larger file would hold up the screen.
const LARGEST_FILE_TO_TAKE_A_WORD: u64 = 1_000_000;
const WORD_IS_LOST: &str = "this format holds no word";

/// What saving an input under some name would destroy.
pub enum Overwrite {
    /// Nothing: the file is new, or only takes the edits.
    Harmless,
    /// Nothing, and the file has all there is to save.
    Needless,
    /// Nothing, and only the word is new, for which the file has no place.
    Wordless,
    /// The same, for a file that is too large to be written for the sake of a word.
    TooLarge,
    AnotherFile,
    ChangesOnDisk,
    /// The file would be written anew, in another layout.
    Layout,
}

fn is_yaml(text: &str, reading: &Reading) -> bool {
    Tree::parse(text, &reading.limits).is_ok_and(|tree| matches!(tree.root.value, Value::Map(_)))
}

impl Source {
    /// A name to offer for it.
    pub fn suggested_name(&self) -> PathBuf {
        let Document { object, name, .. } = &self.input.document;
        match &self.input.path {
            Some(path) if FileFormat::of(path).is_ok() => path.clone(),
            Some(path) => path.with_extension(YAML),
            // Its label is that of the input that it was made from.
            None if self.made_from.is_some() => file_names::from_title("result"),
            // Its label is the expression itself.
            None if name.is_none() && matches!(object, Object::Regex(_)) => {
                file_names::from_title("expression")
            }
            None => file_names::from_title(&self.input.label),
        }
    }

    /// What a save to `path` would destroy.
    pub fn overwrite(&self, path: &Path, reading: &Reading) -> Overwrite {
        let is_same_file = self.input.path.as_ref().is_some_and(|file| self.disk.is_same_file(file, path));
        if !self.disk.has(path) {
            Overwrite::Harmless
        } else if !is_same_file {
            Overwrite::AnotherFile
        } else if self.has_changed_on_disk() {
            Overwrite::ChangesOnDisk
        } else if !self.has_unsaved_edits && !self.has_unsaved_word {
            Overwrite::Needless
        } else if !self.has_unsaved_edits && self.is_too_large_for_a_word() {
            Overwrite::TooLarge
        } else if !self.has_unsaved_edits && !self.file_holds_words(reading) {
            Overwrite::Wordless
        } else if self.would_rewrite(reading) {
            Overwrite::Layout
        } else {
            Overwrite::Harmless
        }
    }

    /// Whether a save to its file would not be the text that is there, as edited.
    fn would_rewrite(&self, reading: &Reading) -> bool {
        if self.editable_file().is_some_and(|path| self.bare_rules(path, reading).is_some()) {
            return false;
        }
        match self.editable_file().map(|path| reading.file_text(path)) {
            Some(read) => {
                read.is_ok_and(|(text, _)| !is_yaml(&text, reading) && is_yaml(&self.text(reading), reading))
            }
            None => self.input.path.as_deref().is_some_and(|path| extension(path) != "json"),
        }
    }

    fn is_too_large_for_a_word(&self) -> bool {
        self.input.stamp.is_some_and(|(_, bytes)| bytes > LARGEST_FILE_TO_TAKE_A_WORD)
    }

    /// Whether its file, as that is now written, has a place for the word.
    fn file_holds_words(&self, reading: &Reading) -> bool {
        let takes_word = |text: String| self.with_word(&text, reading).is_some();
        self.input.path.as_deref().is_some_and(|path| extension(path) == "json")
            || self.text_on_disk(reading).is_some_and(takes_word)
    }

    fn has_its_word(&self, read: &Document) -> bool {
        self.word().is_none_or(|word| read.options.get(WORD.spec.name).is_some_and(|other| other == word))
    }

    /// None if the text has no place for it.
    fn with_word(&self, text: &str, reading: &Reading) -> Option<String> {
        let word = self.word().filter(|_| is_yaml(text, reading))?;
        let has_word = |text: &String| self.parse(text, reading).is_ok_and(|read| self.has_its_word(&read));
        [text.to_owned(), yaml::with_word(text, word)].into_iter().find(has_word)
    }

    /// None if there is no such word, or no place for it.
    pub(super) fn with_unsaved_word(&self, text: &str, reading: &Reading) -> Option<String> {
        self.has_unsaved_word.then(|| self.with_word(text, reading)).flatten()
    }

    /// For a file of rules, which has no place for the keys round them, unless it has such keys already.
    fn bare_rules(&self, path: &Path, reading: &Reading) -> Option<Written> {
        let limits = &reading.limits;
        let mut rules =
            fields::bare_rules(&self.text(reading), &self.input.document, &extension(path), limits)?;
        if self.word().is_some() {
            rules.losses.push(WORD_IS_LOST.into());
        }
        let has_keys = reading.file_text(path).is_ok_and(|(text, _)| fields::has_keys(&text, limits));
        (!has_keys).then_some(rules)
    }

    /// The text for a file of that name, and what its format cannot hold.
    fn written(&self, path: &Path, reading: &Reading) -> Result<Written> {
        if let Some(rules) = self.bare_rules(path, reading) {
            return Ok(rules);
        }
        let typed = self.text(reading);
        let as_typed = |may_lose_word: bool| {
            let has_word = self.has_its_word(&reading.text(&typed, &extension(path)).ok()?);
            let losses = if has_word { Vec::new() } else { vec![WORD_IS_LOST.into()] };
            (has_word || may_lose_word)
                .then(|| Written { text: format!("{}\n", typed.trim_end_matches('\n')), losses })
        };
        let is_same_file = self.editable_file().is_some_and(|file| self.disk.is_same_file(file, path));
        let stays_wordless = || self.disk.has(path) && !self.file_holds_words(reading);
        if let Some(printed) = is_same_file.then(|| as_typed(stays_wordless())).flatten() {
            return Ok(printed);
        }
        let format = FileFormat::of(path)?;
        let printed = match format {
            FileFormat::Tikz | FileFormat::Svg => {
                return Err(
                    Error::bad("a picture cannot be opened again").cure("save as .yaml, or use :export")
                );
            }
            FileFormat::Cfg if grammar::recognises(&typed) => as_typed(true),
            FileFormat::Yaml if typed.contains(':') && !grammar::recognises(&typed) => as_typed(false),
            _ => None,
        };
        printed.map_or_else(|| self.written_anew(format, &typed), Ok)
    }

    fn written_anew(&self, format: FileFormat, typed: &str) -> Result<Written> {
        let mut written = report::file(&self.input.document, format, false)?;
        if !yaml::comments(typed).is_empty() {
            written.losses.push("this format holds no comments".into());
        }
        Ok(written)
    }

    /// Returns what the format could not hold.
    pub fn save(&mut self, path: &Path, reading: &Reading) -> Result<Vec<String>> {
        let Written { text, losses } = self.written(path, reading)?;
        self.disk.save(path, &text)?;
        if self.input.document.name.is_none() {
            self.input.label = path.file_name().unwrap_or_default().to_string_lossy().into_owned();
        }
        if self.edited.is_some() {
            self.edited = Some(self.text(reading));
        }
        self.input.path = Some(path.to_owned());
        self.input.stamp = self.disk.stamp(path);
        self.seen_as = self.input.stamp;
        self.reloading = None;
        self.has_unsaved_edits = false;
        self.has_unsaved_word = false;
        self.trouble = None;
        Ok(losses)
    }
}
