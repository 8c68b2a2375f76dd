//! An algorithm on its inputs, and where its screen starts: from the command line, a slide, or a presenter.

use std::collections::BTreeMap;

use crate::algorithms::OVERVIEW;
use crate::formats::{Input, Reading, normalise};
use crate::job::{Entry, Job, OptKind, OptSpec};
use crate::model::prose::{clipped, counted};
use crate::model::{Document, Error, Object, Result};

/// An algorithm with its inputs, and where its screen starts. With no input, it is the gallery.
#[derive(Clone)]
pub struct Launch {
    pub entry: &'static Entry,
    pub inputs: Vec<Input>,
    pub options: BTreeMap<String, String>,
    /// As in a [`crate::engine::Plan`].
    pub choices: BTreeMap<u64, usize>,
    pub phase: Option<usize>,
    /// Past the end, it is the last.
    pub step: u64,
    /// A pane's title.
    pub focus: Option<String>,
    pub is_zoomed: bool,
    pub is_practice: bool,
}

impl Default for Launch {
    fn default() -> Self {
        Self::new(&OVERVIEW, Vec::new(), BTreeMap::new())
    }
}

impl Launch {
    /// At the first step of the entry that takes such inputs.
    pub fn new(entry: &'static Entry, inputs: Vec<Input>, options: BTreeMap<String, String>) -> Self {
        let entry = entry.for_inputs(inputs.iter().map(|input| &input.document));
        Self {
            entry,
            inputs,
            options,
            choices: BTreeMap::new(),
            phase: None,
            step: 0,
            focus: None,
            is_zoomed: false,
            is_practice: false,
        }
    }

    /// On a built-in example, with its partner if two inputs are needed.
    pub fn of_example(entry: &'static Entry, example: &str, reading: &Reading) -> Result<Self> {
        let inputs = reading.with_partner(vec![reading.example(example)?], entry.inputs.len())?;
        Ok(Self::new(entry, inputs, BTreeMap::new()))
    }

    /// For an algorithm whose options are all its input. That input has no name: the title shows the options.
    pub fn on_options(entry: &'static Entry, options: BTreeMap<String, String>, reading: &Reading) -> Self {
        let blank = Document::of(Object::Blank(reading.alphabet.clone()));
        let document = Document { syntax: reading.syntax, ..blank };
        Self::new(entry, vec![Input::new("", document)], options)
    }

    /// Reads the inputs that the arguments name.
    pub fn gather(
        entry: &'static Entry,
        arguments: &[String],
        mut options: BTreeMap<String, String>,
        reading: &Reading,
    ) -> Result<Self> {
        let is_text = |argument: &String| {
            !(argument == "-" || argument.starts_with("example:") || reading.is_path(argument))
        };
        let are_options = entry.inputs.is_empty() && arguments.iter().all(is_text);
        let arguments = if are_options { as_options(entry, arguments, &mut options) } else { arguments };
        if entry.inputs.is_empty() && arguments.is_empty() && replace_example(entry, &options) {
            return Ok(Self::on_options(entry, options, reading));
        }
        Ok(Self::new(entry, inputs(entry, arguments, reading)?, options))
    }

    /// What it runs.
    pub fn job(&self) -> Job {
        let inputs = self.inputs.iter().map(|input| input.document.clone()).collect();
        Job::new(self.entry, inputs, self.options.clone())
    }
}

/// The inputs named, or the default example. An example brings its partner if two are needed.
fn inputs(entry: &Entry, arguments: &[String], reading: &Reading) -> Result<Vec<Input>> {
    let most = entry.inputs.len().max(1);
    if let Some(extra) = arguments.get(most) {
        let cause = format!(
            "{} takes {}, so `{}` is one too many",
            entry.name,
            counted(most, "input"),
            clipped(extra, 40)
        );
        return Err(Error::bad(cause).cure("drop it, or put an expression with spaces in quotes"));
    }
    if arguments.iter().filter(|argument| argument.as_str() == "-").count() > 1 {
        return Err(
            Error::bad("standard input can be read only once").cure("put one of the inputs in a file")
        );
    }
    let mut inputs = arguments.iter().map(|argument| reading.input(argument)).collect::<Result<Vec<_>>>()?;
    // An expression is read again once the other input's letters are known. A pipe cannot be.
    for (index, argument) in arguments.iter().enumerate() {
        let Input { document, path, .. } = &inputs[index];
        let is_worth_reading = match path {
            Some(path) => {
                !document.warnings.is_empty()
                    && reading.disk.metadata(path).is_some_and(|file| file.is_file())
            }
            None => argument != "-",
        };
        if arguments.len() > 1 && matches!(document.object, Object::Regex(_)) && is_worth_reading {
            let others = inputs[..index].iter().chain(&inputs[index + 1..]);
            inputs[index] = reading.input_beside(argument, others.map(|input| &input.document))?;
        }
    }
    if inputs.is_empty()
        && let Some(name) = entry.examples.first()
    {
        inputs.push(reading.example(name)?);
    }
    reading.with_partner(inputs, entry.inputs.len())
}

/// Bare texts go to the options that are missing, in order, and a list takes those to spare. Returns the
/// rest.
fn as_options<'a>(
    entry: &Entry,
    mut texts: &'a [String],
    options: &mut BTreeMap<String, String>,
) -> &'a [String] {
    let value = |option: &OptSpec| options.get(option.name).map(String::as_str);
    let is_replaced =
        |option: &OptSpec| entry.options.iter().any(|other| other.stands_in_for(option, value(other)));
    let needed: Vec<&OptSpec> =
        entry.options.iter().filter(|option| option.is_required && !is_replaced(option)).collect();
    let missing =
        needed.iter().filter(|option| option.kind != OptKind::List && value(option).is_none()).count();
    for option in needed {
        if option.kind == OptKind::List && texts.len() > missing {
            let (more, rest) = texts.split_at(texts.len() - missing);
            let mut all: Vec<String> =
                options.get(option.name).and_then(|list| serde_json::from_str(list).ok()).unwrap_or_default();
            all.extend(more.iter().cloned().map(normalise));
            options.insert(option.name.into(), serde_json::Value::from(all).to_string());
            texts = rest;
        } else if option.kind != OptKind::List
            && !options.contains_key(option.name)
            && let [first, rest @ ..] = texts
        {
            options.insert(option.name.into(), normalise(first.clone()));
            texts = rest;
        }
    }
    texts
}

/// Whether the options replace the default example, rather than adjust it: the two must not mix.
fn replace_example(entry: &Entry, options: &BTreeMap<String, String>) -> bool {
    let is_given = |option: &OptSpec| options.contains_key(option.name);
    let mut required = entry.options.iter().filter(|option| option.is_required);
    entry
        .options
        .iter()
        .any(|option| is_given(option) && matches!(option.kind, OptKind::Text | OptKind::List))
        || (!options.is_empty() && required.all(is_given))
}
