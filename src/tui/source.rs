//! An input as the screens hold it: with its edits, and what is known of its file.

use std::cell::RefCell;
use std::path::Path;
use std::rc::Rc;

use crate::formats::disk::{Disk, Stamp};
use crate::formats::input::extension;
use crate::formats::tree::{Tree, Value};
use crate::formats::{FileFormat, Input, Reading, yaml};
use crate::model::{Document, Error, Object, Result, grammar};

/// Every screen on an input sees the same edits.
pub type Shared = Rc<RefCell<Source>>;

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

impl Source {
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

    pub fn unnamed(label: &str, document: Document, disk: Disk) -> Shared {
        Self::shared(Input::new(label, document), disk)
    }

    /// Another input, made from this one.
    pub fn derived(&self, document: Document) -> Shared {
        Self::unnamed(&self.input.label, document, self.disk)
    }

    /// Its file, if that is of a format which is edited as it stands.
    fn own_file(&self) -> Option<&Path> {
        self.input.path.as_deref().filter(|path| {
            FileFormat::of(path)
                .ok()
                .is_none_or(|format| matches!(format, FileFormat::Yaml | FileFormat::Cfg))
                && !["jflap", "xml", "tsv", "md"].contains(&extension(path).as_str())
        })
    }

    /// Reads a text from the editor. Some formats are told only by their file's name.
    pub fn parse(&self, text: &str, reading: &Reading) -> Result<Document> {
        let named = self.own_file().filter(|path| FileFormat::of(path).is_err() && !text.contains("kind:"));
        reading
            .text(if text.trim().is_empty() { "ε" } else { text }, &named.map(extension).unwrap_or_default())
    }

    /// Whether a save to its own file would not be the text that is there, as edited.
    pub fn would_rewrite(&self, reading: &Reading) -> bool {
        let is_yaml = |text: &str| {
            Tree::parse(text, &reading.limits).is_ok_and(|tree| matches!(tree.root.value, Value::Map(_)))
        };
        match self.own_file().map(|path| reading.file_text(path)) {
            Some(read) => read.is_ok_and(|read| !is_yaml(&read.0) && is_yaml(&self.text(reading))),
            None => self.input.path.as_deref().is_some_and(|path| extension(path) != "json"),
        }
    }

    /// A change on disk that they held back is then taken in.
    pub fn drop_faulty_edits(&mut self) {
        if std::mem::take(&mut self.has_faulty_edits) {
            self.seen_as = self.input.stamp;
        }
    }

    /// The text to edit: the user's own where there is one.
    pub fn text(&self, reading: &Reading) -> String {
        let on_disk = || {
            self.own_file()
                .filter(|_| !self.has_changed_on_disk())
                .and_then(|path| reading.file_text(path).ok())
                .map(|read| read.0)
        };
        let bare = || match &self.input.document.object {
            Object::Regex(regex) if self.input.path.is_none() => {
                let is_enough = |text: &String| matches!(reading.text(text, "").map(|read| read.object), Ok(Object::Regex(read)) if read.expr == regex.expr && read.alphabet == regex.alphabet);
                Some(regex.text()).filter(is_enough)
            }
            _ => None,
        };
        self.edited
            .clone()
            .or_else(on_disk)
            .or_else(bare)
            .unwrap_or_else(|| yaml::write(&self.input.document, false))
    }

    pub fn edit(&mut self, document: Document, text: String) {
        (self.input.document, self.edited, self.has_unsaved_edits) = (document, Some(text), true);
        self.version += 1;
    }

    pub fn has_changed_on_disk(&self) -> bool {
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
                (self.input, self.edited, self.trouble) = (input, None, None);
                self.version += 1;
            }
            Err(error) => {
                self.trouble = Some(format!("{name}, {}. This is the last good version.", error.one_line()))
            }
        }
        true
    }

    /// The text for a file of that name, and what its format cannot hold.
    fn written(&self, path: &Path, reading: &Reading) -> Result<(String, Vec<String>)> {
        let own = self.text(reading);
        let as_typed = || {
            reading
                .text(&own, &extension(path))
                .is_ok()
                .then(|| (format!("{}\n", own.trim_end_matches('\n')), Vec::new()))
        };
        let is_own_file = self.own_file().is_some_and(|file| self.disk.is_same_file(file, path));
        if let Some(typed) = is_own_file.then(as_typed).flatten() {
            return Ok(typed);
        }
        let is_that_format = match FileFormat::of(path)? {
            FileFormat::Tikz | FileFormat::Svg => {
                return Err(
                    Error::bad("a picture cannot be opened again").cure("save as .yaml, or use :export")
                );
            }
            FileFormat::Cfg => grammar::recognises(&own),
            format => format == FileFormat::Yaml && own.contains(':') && !grammar::recognises(&own),
        };
        if let Some(typed) = is_that_format.then(as_typed).flatten() {
            return Ok(typed);
        }
        let (text, mut losses) = crate::report::file(&self.input.document, FileFormat::of(path)?, false)?;
        losses.extend((!yaml::comments(&own).is_empty()).then(|| "this format holds no comments".into()));
        Ok((text, losses))
    }

    /// Returns what the format could not hold.
    pub fn save(&mut self, path: &Path, reading: &Reading) -> Result<Vec<String>> {
        let (text, losses) = self.written(path, reading)?;
        self.disk.save(path, &text)?;
        if self.input.document.name.is_none() {
            self.input.label = path.file_name().unwrap_or_default().to_string_lossy().into_owned();
        }
        (self.input.path, self.input.stamp, self.seen_as) =
            (Some(path.to_owned()), self.disk.stamp(path), self.disk.stamp(path));
        (self.has_unsaved_edits, self.trouble) = (false, None);
        Ok(losses)
    }
}
