//! An input as the screens hold it: with its edits, and what is known of its file.

use std::cell::RefCell;
use std::path::Path;
use std::rc::Rc;

use crate::formats::disk::{Disk, Stamp};
use crate::formats::input::{extension, label_of};
use crate::formats::tree::{Tree, Value};
use crate::formats::{FileFormat, Input, Reading, Written, yaml};
use crate::model::{Document, Error, Object, Result, grammar};
use crate::report::{self};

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
}

/// What saving an input under some name would destroy.
pub enum Overwrite {
    /// Nothing: the file is new, or only takes the edits.
    Harmless,
    /// Nothing, and the file has all there is to save.
    Needless,
    AnotherFile,
    ChangesOnDisk,
    /// The file would be written anew, in another layout.
    Layout,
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
        }))
    }

    /// For a document that is in no file.
    pub fn unnamed(label: &str, document: Document, disk: Disk) -> Shared {
        Self::shared(Input::new(label, document), disk)
    }

    /// Another input, made from this one.
    pub fn derived(&self, document: Document) -> Shared {
        Self::unnamed(&self.input.label, document, self.disk)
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

    /// What a save to `path` would destroy.
    pub fn overwrite(&self, path: &Path, reading: &Reading) -> Overwrite {
        let is_same_file = self.input.path.as_ref().is_some_and(|file| self.disk.is_same_file(file, path));
        if !self.disk.has(path) {
            Overwrite::Harmless
        } else if !is_same_file {
            Overwrite::AnotherFile
        } else if self.has_changed_on_disk() {
            Overwrite::ChangesOnDisk
        } else if !self.has_unsaved_edits {
            Overwrite::Needless
        } else if self.would_rewrite(reading) {
            Overwrite::Layout
        } else {
            Overwrite::Harmless
        }
    }

    /// Whether a save to its file would not be the text that is there, as edited.
    fn would_rewrite(&self, reading: &Reading) -> bool {
        let is_yaml = |text: &str| {
            Tree::parse(text, &reading.limits).is_ok_and(|tree| matches!(tree.root.value, Value::Map(_)))
        };
        match self.editable_file().map(|path| reading.file_text(path)) {
            Some(read) => read.is_ok_and(|(text, _)| !is_yaml(&text) && is_yaml(&self.text(reading))),
            None => self.input.path.as_deref().is_some_and(|path| extension(path) != "json"),
        }
    }

    /// Gives up an editor's faulty text. A change on disk that it held back is then taken in.
    pub fn drop_faulty_edits(&mut self) {
        if std::mem::take(&mut self.has_faulty_edits) {
            self.seen_as = self.input.stamp;
        }
    }

    /// The text to edit: as the user wrote it, where that is known.
    pub fn text(&self, reading: &Reading) -> String {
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
        (read.expr == regex.expr && read.alphabet == regex.alphabet).then_some(text)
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

    /// Takes in a change made by another program. Returns whether there was one.
    pub fn reload(&mut self, reading: &Reading) -> bool {
        let Some(path) = self.input.path.clone() else { return false };
        let stamp = self.disk.stamp(&path);
        if std::mem::replace(&mut self.seen_as, stamp) == stamp {
            return false;
        }
        let name = path.file_name().unwrap_or_default().to_string_lossy();
        if self.has_unsaved_edits || self.has_faulty_edits {
            self.trouble = Some(format!(
                "{name} has changed on disk. Your edits are kept; saving will ask which to keep."
            ));
            return true;
        }
        match reading.file(&path) {
            Ok(input) => {
                self.input = input;
                self.edited = None;
                self.trouble = None;
                self.version += 1;
            }
            Err(error) => {
                self.trouble = Some(format!("{name}, {}. This is the last good version.", error.one_line()))
            }
        }
        true
    }

    /// The text for a file of that name, and what its format cannot hold.
    fn written(&self, path: &Path, reading: &Reading) -> Result<Written> {
        let typed = self.text(reading);
        let as_typed = || {
            reading
                .text(&typed, &extension(path))
                .is_ok()
                .then(|| Written::whole(format!("{}\n", typed.trim_end_matches('\n'))))
        };
        let is_same_file = self.editable_file().is_some_and(|file| self.disk.is_same_file(file, path));
        if let Some(printed) = is_same_file.then(as_typed).flatten() {
            return Ok(printed);
        }
        let is_that_format = match FileFormat::of(path)? {
            FileFormat::Tikz | FileFormat::Svg => {
                return Err(
                    Error::bad("a picture cannot be opened again").cure("save as .yaml, or use :export")
                );
            }
            FileFormat::Cfg => grammar::recognises(&typed),
            format => format == FileFormat::Yaml && typed.contains(':') && !grammar::recognises(&typed),
        };
        if let Some(printed) = is_that_format.then(as_typed).flatten() {
            return Ok(printed);
        }
        let Written { text, mut losses } = report::file(&self.input.document, FileFormat::of(path)?, false)?;
        if !yaml::comments(&typed).is_empty() {
            losses.push("this format holds no comments".into());
        }
        Ok(Written { text, losses })
    }

    /// Returns what the format could not hold.
    pub fn save(&mut self, path: &Path, reading: &Reading) -> Result<Vec<String>> {
        let Written { text, losses } = self.written(path, reading)?;
        self.disk.save(path, &text)?;
        if self.input.document.name.is_none() {
            self.input.label = path.file_name().unwrap_or_default().to_string_lossy().into_owned();
        }
        self.input.path = Some(path.to_owned());
        self.input.stamp = self.disk.stamp(path);
        self.seen_as = self.input.stamp;
        self.has_unsaved_edits = false;
        self.trouble = None;
        Ok(losses)
    }
}
