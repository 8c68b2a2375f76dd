//! Resolves an INPUT (a file, `-`, `example:NAME` or an expression) to a document.

use std::borrow::Cow;
use std::io::Read;
use std::path::{Path, PathBuf};

use super::decode::{decode, normalise};
use super::detect::{self, FORMATS};
use super::disk::Stamp;
use super::reading::Reading;
use super::source::{Claim, Source};
use super::turing_programs::one_line;
use super::{equations, examples, lookalikes, native, rules};
use crate::model::prose::{clipped, grouped};
use crate::model::{Document, Error, Object, Result};

/// No title has room for more characters.
pub const LONGEST_LABEL: usize = 300;
/// A message quotes so many characters of a label.
const LONGEST_QUOTED_LABEL: usize = 60;

/// A document, and where it came from.
#[derive(Clone, Debug)]
pub struct Input {
    /// What to call it on screen. Empty if it only stands in for a job's options.
    pub label: String,
    pub document: Document,
    pub path: Option<PathBuf>,
    /// The file as it was when it was read.
    pub stamp: Option<Stamp>,
}

impl Input {
    /// One that is in no file.
    pub fn new(label: impl Into<String>, document: Document) -> Self {
        Self { label: label.into(), document, path: None, stamp: None }
    }

    /// Its label, for a line that has more to say.
    pub fn short_label(&self) -> String {
        clipped(&self.label, LONGEST_QUOTED_LABEL)
    }

    /// What to call it in a warning: many files may hold one name.
    pub fn origin(&self) -> String {
        self.path
            .as_ref()
            .and_then(|path| path.file_name())
            .map_or(self.short_label(), |name| name.to_string_lossy().into())
    }
}

/// What to call an object that has neither a name nor a file.
pub fn label_of(object: &Object) -> String {
    match object {
        Object::Regex(regex) => clipped(&regex.text(), LONGEST_LABEL),
        _ => object.describe(),
    }
}

/// In lower case, and empty if there is none.
pub fn extension(path: &Path) -> String {
    path.extension().map(|extension| extension.to_string_lossy().to_lowercase()).unwrap_or_default()
}

/// Whether some format has this extension.
pub fn has_known_extension(path: &Path) -> bool {
    let extension = extension(path);
    FORMATS.iter().any(|format| format.extensions.contains(&extension.as_str()))
}

/// Whether `argument` has what no file's name has, though it may have a slash or end in `.txt`.
fn is_surely_expression(argument: &str) -> bool {
    const MARKS: [&str; 12] = ["|", "]+", "]*", ")*", ")+", "(?", "^", "∪", "Σ", "\\d+", "\\w+", "\\cup"];
    let has_quoted_dot = argument.rsplit_once('.').is_some_and(|(stem, _)| stem.ends_with('\\'));
    has_quoted_dot || (!argument.starts_with('/') && MARKS.iter().any(|mark| argument.contains(mark)))
}

/// Text copied from a Markdown page. The fences' lines stay, so that line numbers do.
pub fn unfenced(text: &str) -> Cow<'_, str> {
    // Mermaid's reader needs its fences, to tell the diagram from the prose.
    if !text.trim_start().starts_with("```") || text.contains("```mermaid") {
        return Cow::Borrowed(text);
    }
    let lines: Vec<&str> = text.lines().map(|line| if line.starts_with("```") { "" } else { line }).collect();
    Cow::Owned(lines.join("\n"))
}

impl Reading {
    /// Whether `argument` names a file, which need not exist.
    pub fn is_path(&self, argument: &str) -> bool {
        let path = Path::new(argument);
        let looks_like_path = argument.replace("\\/", "").contains('/') || has_known_extension(path);
        (looks_like_path && !rules::is_inline(argument) && !is_surely_expression(argument))
            || self.disk.metadata(path).is_some_and(|metadata| !metadata.is_dir())
    }

    /// What an argument of the command line stands for.
    pub fn input(&self, argument: &str) -> Result<Input> {
        if let Some(name) = argument.strip_prefix("example:") {
            self.example(name)
        } else if argument == "-" {
            let origin = "standard input";
            let document =
                self.stream(self.disk.standard_input()?, "").map_err(|error| error.within(origin))?;
            Ok(Input::new(document.name.clone().unwrap_or(origin.into()), document))
        } else if self.is_path(argument) {
            let path = Path::new(argument);
            self.file(path).map_err(|error| self.with_hint_of_slash(error, path))
        } else {
            let document = self.typed(&normalise(argument.to_owned()))?;
            Ok(Input::new(clipped(if argument.is_empty() { "ε" } else { argument }, LONGEST_LABEL), document))
        }
    }

    /// A path that is not there may have been meant as an expression.
    fn with_hint_of_slash(&self, error: Error, path: &Path) -> Error {
        let is_missing = self.disk.metadata(path).is_none() && !has_known_extension(path);
        match error.cure.clone().filter(|_| is_missing) {
            Some(cure) => error.cure(format!("{cure}; in an expression, write `\\/` for a slash")),
            None => error,
        }
    }

    /// An input that is written out in the argument itself.
    fn typed(&self, text: &str) -> Result<Document> {
        if rules::is_inline(text) {
            self.text(text, "cfg").map_err(|error| error.within("grammar"))
        } else if equations::recognises(text) {
            self.text(text, equations::EXTENSION).map_err(|error| error.within("equations"))
        } else if one_line::claim(&Source { text, extension: "", reading: self }) >= Claim::Likely {
            self.text(text, "").map_err(|error| error.within("Turing machine"))
        } else {
            self.expression(text).map_err(|error| error.within("expression"))
        }
    }

    /// An input that goes with `others`.
    pub fn input_beside<'a>(
        &self,
        argument: &str,
        others: impl Iterator<Item = &'a Document>,
    ) -> Result<Input> {
        self.beside(others).input(argument)
    }

    /// Whether a text is one of nerode's own files, in YAML or JSON.
    pub fn is_native(&self, text: &str) -> bool {
        native::read(text, self).is_ok()
    }

    /// One of the built-in examples.
    pub fn example(&self, name: &str) -> Result<Input> {
        let source = examples::source(name)?;
        self.check_size(source.len())?;
        let document = self.text(&source, "yaml")?;
        Ok(Input::new(name, document))
    }

    /// Adds the examples that the first input names as its `partner`, as far as more inputs are `needed`.
    pub fn with_partner(&self, mut inputs: Vec<Input>, needed: usize) -> Result<Vec<Input>> {
        let first = inputs.first().filter(|input| input.path.is_none());
        let partners = first.and_then(|input| input.document.options.get("partner")).cloned();
        let missing = partners.iter().flat_map(|names| names.split_whitespace());
        for name in missing.take(needed.saturating_sub(1)).skip(inputs.len().saturating_sub(1)) {
            inputs.push(self.example(name)?);
        }
        Ok(inputs)
    }

    /// A file in any format.
    pub fn file(&self, path: &Path) -> Result<Input> {
        let stamp = self.disk.stamp(path);
        let read = self.disk.open(path).and_then(|file| self.stream(file, &extension(path)));
        let document = read.map_err(|error| error.within(&path.to_string_lossy()))?;
        let file_name = path.file_name().unwrap_or_default().to_string_lossy().into_owned();
        Ok(Input {
            label: document.name.clone().unwrap_or(file_name),
            document,
            path: Some(path.to_owned()),
            stamp,
        })
    }

    /// A file's text, and a warning if its encoding is a guess.
    pub fn file_text(&self, path: &Path) -> Result<(String, Option<String>)> {
        let read = if path == Path::new("-") {
            self.decoded(self.disk.standard_input()?)
        } else {
            self.disk.open(path).and_then(|file| self.decoded(file))
        };
        read.map_err(|error| error.within(&path.to_string_lossy()))
    }

    fn decoded(&self, stream: impl Read) -> Result<(String, Option<String>)> {
        let mut bytes = Vec::new();
        let most = self.limits.input_bytes;
        let read = self.progress.watch(stream).take((most as u64).saturating_add(1)).read_to_end(&mut bytes);
        read.map_err(|error| {
            Error::bad(format!("cannot be read: {}", error.kind())).cure("give a readable file")
        })?;
        self.check_size(bytes.len())?;
        decode(bytes)
    }

    fn check_size(&self, bytes: usize) -> Result<()> {
        let most = self.limits.input_bytes;
        let refusal = || {
            Error::bad(format!("the input is larger than {} bytes", grouped(most)))
                .limit_cure("raise the limit with --max-input BYTES")
        };
        if bytes <= most { Ok(()) } else { Err(refusal()) }
    }

    /// The bytes of a file, in any encoding.
    pub fn stream(&self, stream: impl Read, extension: &str) -> Result<Document> {
        let (text, warning) = self.decoded(stream)?;
        let read = self.text(&text, extension);
        let Some(warning) = warning else { return read };
        // Under a wrong guess an ε becomes a letter, which would quietly change the language.
        let cure = "save the file as UTF-8";
        let mut document = read.map_err(|error| error.cure(format!("{warning}; {cure}")))?;
        if let Some(letter) = document.object.alphabet().names().iter().find(|letter| !letter.is_ascii()) {
            return Err(Error::bad(format!(
                "the text is not UTF-8, so the letter `{letter}` is only a guess"
            ))
            .cure(cure));
        }
        document.warnings.push(warning);
        Ok(document)
    }

    /// The content decides the format; the extension only settles what the content leaves open.
    pub fn text(&self, text: &str, extension: &str) -> Result<Document> {
        let text = &*unfenced(text);
        if text.trim().is_empty() {
            return Err(Error::bad("the input is empty").cure("give an automaton or an expression"));
        }
        let source = Source { text, extension, reading: self };
        let format = detect::format_of(&source);
        let mut document = (format.read)(&source)?;
        lookalikes::warn_of_letters(&mut document);
        if !format.name.is_empty() {
            document.read_as = Some(format!("{}, which holds {}", format.name, document.object.describe()));
        }
        document.object = document.object.widened(&self.alphabet);
        Ok(document)
    }
}
