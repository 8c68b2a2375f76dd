//! The language of the `:` prompt: how a line reads, completes and is explained.

use super::request::{Asking, Destination, DraftAction, Export, Form, Random, Request, Topic};
use crate::algorithms::{self, CATALOGUE};
use crate::formats::{Disk, examples};
use crate::job::{Entry, OptKind};
use crate::model::{Error, Result, Template, prose};
use crate::teaching::homework::bank;
use crate::teaching::script;

const LARGEST_RANDOM: usize = 2000;

/// A command other than a step's number or an algorithm's name.
#[derive(Clone, Copy)]
enum Verb {
    Word,
    Set,
    New,
    Open,
    Random,
    Exercise,
    Demo,
    Ask,
    Tally,
    Save,
    Write,
    Drafts,
    Export,
    Quit,
}

/// One way to use the prompt.
#[derive(Clone, Copy)]
pub struct Usage {
    pub form: &'static str,
    pub help: &'static str,
}

struct Definition {
    verb: Verb,
    name: &'static str,
    usage: Usage,
}

const fn define(verb: Verb, name: &'static str, form: &'static str, help: &'static str) -> Definition {
    Definition { verb, name, usage: Usage { form, help } }
}

const VERBS: &[Definition] = &[
    define(Verb::Word, "word", "word WORD", "change the word"),
    define(Verb::Set, "set", "set OPTION VALUE", "change an option"),
    define(Verb::New, "new", "new KIND", "build an automaton, a grammar or another machine from nothing"),
    define(Verb::Open, "open", "open INPUT", "open a file, an example or an expression"),
    define(Verb::Random, "random", "random SIZE SEED", "open a random automaton"),
    define(
        Verb::Exercise,
        "exercise",
        "exercise SEED|NAME",
        "practise this algorithm on a random input, or open an exercise",
    ),
    define(Verb::Demo, "demo", "demo NAME", "play a lecture, or a script's file"),
    define(
        Verb::Ask,
        "ask",
        "ask QUESTION",
        "put `TEXT = ANSWER`, `TEXT | choice | *right one`, any text, or `exercise NAME` to the audience",
    ),
    define(Verb::Tally, "tally", "tally FILE", "save the audience's answers as CSV"),
    define(Verb::Save, "save", "save FILE", "save the result"),
    define(Verb::Write, "write", "write FILE", "save the input"),
    define(Verb::Drafts, "drafts", "drafts", "restore or discard work that was left unsaved"),
    define(
        Verb::Export,
        "export",
        "export WHAT FILE",
        "write the summary, frame, result, solution or rounds for a handout",
    ),
    define(Verb::Quit, "quit", "quit", "quit"),
];

/// For the manual, whose page of keys a test writes.
#[cfg(test)]
pub fn usages() -> impl Iterator<Item = Usage> {
    let without_verb = [
        Usage { form: "120", help: "go to that step" },
        Usage { form: "ALGORITHM", help: "apply it to the result; in the gallery, open its example" },
    ];
    without_verb.into_iter().chain(VERBS.iter().map(|definition| definition.usage))
}

fn definition(name: &str) -> Option<&'static Definition> {
    VERBS.iter().find(|definition| definition.name == name)
}

/// With the two short forms of vi.
fn verb(name: &str) -> Option<Verb> {
    match name {
        "w" => Some(Verb::Write),
        "q" => Some(Verb::Quit),
        _ => definition(name).map(|definition| definition.verb),
    }
}

fn names() -> impl Iterator<Item = &'static str> {
    VERBS.iter().map(|definition| definition.name).chain(CATALOGUE.iter().map(|entry| entry.name))
}

/// The first word, and the rest.
fn split_word(text: &str) -> (&str, &str) {
    text.split_once(' ').unwrap_or((text, ""))
}

/// What a line would do, or how it may go on.
pub fn guidance(line: &str) -> String {
    let (name, _) = split_word(line);
    if name.is_empty() {
        let verbs = prose::joined(VERBS.iter().map(|definition| definition.name), ", ");
        format!("A step number, an algorithm, or: {verbs}. Tab completes.")
    } else if name.parse::<u64>().is_ok() {
        format!("go to step {name}")
    } else if let Some(Definition { usage, .. }) = definition(name) {
        format!("{}: {}", usage.form, usage.help)
    } else if let Some(entry) = algorithms::find(name) {
        entry.summary.into()
    } else {
        prose::joined(names().filter(|known| known.starts_with(name)), "  ")
    }
}

/// Reads a size, and perhaps a seed.
pub fn random(form: Form, text: &str) -> Result<Request> {
    let numbers: Option<Vec<usize>> = text.split_whitespace().map(|number| number.parse().ok()).collect();
    match numbers.as_deref() {
        Some(&[size @ 1..=LARGEST_RANDOM]) => Ok(Request::OpenRandom(Random { form, size, seed: None })),
        Some(&[size @ 1..=LARGEST_RANDOM, seed]) => {
            Ok(Request::OpenRandom(Random { form, size, seed: Some(seed as u64) }))
        }
        _ => Err(Error::bad(format!("expected a size from 1 to {LARGEST_RANDOM}, then a seed"))
            .cure("type `5 42`")),
    }
}

/// Reads what follows `:ask`.
pub fn asking(text: &str) -> Asking {
    match split_word(text.trim()) {
        ("", _) => Asking::WhatIsOnScreen,
        ("exercise", name) => Asking::Exercise(name.trim().into()),
        _ => Asking::Typed(text.into()),
    }
}

/// The error for what needs an algorithm, in the gallery.
pub fn nothing_open() -> Error {
    Error::bad("no algorithm is open").cure("pick one in the gallery first")
}

/// What the meaning of a line depends on.
#[derive(Clone, Copy)]
pub struct CommandLine {
    /// The algorithm on screen, or none in the gallery.
    pub entry: Option<&'static Entry>,
    pub disk: Disk,
}

impl CommandLine {
    /// The whole lines that a line could become.
    pub fn completions(self, line: &str) -> Vec<String> {
        let Some((name, rest)) = line.split_once(' ') else {
            return names().filter(|name| name.starts_with(line)).map(|name| format!("{name} ")).collect();
        };
        let files = || self.disk.completions(rest);
        let endings: Vec<String> = match definition(name).map(|definition| definition.verb) {
            Some(Verb::Set) => {
                let options = self.entry.into_iter().flat_map(|entry| entry.options);
                options.map(|option| format!("{} ", option.name)).collect()
            }
            Some(Verb::New) => Template::ALL.map(|template| template.name().into()).into(),
            Some(Verb::Open) => {
                let examples = examples::names().into_iter().map(|name| format!("example:{name}"));
                files().into_iter().chain(examples).collect()
            }
            Some(Verb::Exercise) => {
                bank::exercises().iter().map(|exercise| exercise.name.clone()).chain(files()).collect()
            }
            Some(Verb::Demo) => script::names().map(Into::into).chain(files()).collect(),
            Some(Verb::Export) => Export::ALL.iter().map(|what| format!("{} ", what.name())).collect(),
            Some(Verb::Ask) => {
                bank::exercises().iter().map(|exercise| format!("exercise {}", exercise.name)).collect()
            }
            Some(Verb::Save | Verb::Write | Verb::Tally) => files(),
            _ => Vec::new(),
        };
        endings
            .iter()
            .filter(|ending| ending.starts_with(rest))
            .map(|ending| format!("{name} {ending}"))
            .collect()
    }

    /// What a line asks for.
    pub fn request(self, line: &str) -> Result<Request> {
        let (name, rest) = split_word(line.trim());
        let rest = rest.trim();
        if name.is_empty() {
            Ok(Request::Nothing)
        } else if let Ok(step) = name.replace(',', "").parse() {
            Ok(Request::GoToStep(step))
        } else if let Some(verb) = verb(name) {
            self.verb_request(verb, rest)
        } else if let Some(entry) = algorithms::find(name) {
            self.algorithm_request(entry, rest)
        } else {
            Err(Error::bad(format!("there is no command `{name}`")).suggest(name, names()))
        }
    }

    fn verb_request(self, verb: Verb, rest: &str) -> Result<Request> {
        let path = (!rest.is_empty()).then(|| self.disk.typed_path(rest));
        Ok(match verb {
            Verb::Word => Request::SetWord(rest.into()),
            Verb::Set => self.option_request(rest)?,
            Verb::New if rest.is_empty() => Request::Ask(Topic::Template),
            Verb::New => Request::OpenBlank(Template::named(rest)?),
            Verb::Open => Request::OpenInput(rest.into()),
            Verb::Random => random(Form::Automaton, rest)?,
            Verb::Exercise if rest.is_empty() && self.entry.is_none() => Request::OpenExercises,
            Verb::Exercise if rest.is_empty() => Request::Exercise { seed: None },
            Verb::Exercise => match rest.parse() {
                Ok(seed) => Request::Exercise { seed: Some(seed) },
                Err(_) => Request::OpenExercise(rest.into()),
            },
            Verb::Demo if rest.is_empty() => Request::Ask(Topic::Demo),
            Verb::Demo => Request::PlayDemo(rest.into()),
            Verb::Ask => Request::AskRoom(asking(rest)),
            Verb::Tally => Request::SaveTallies(path),
            Verb::Save => Request::SaveResult(path),
            Verb::Write => Request::SaveInput(path.map_or(Destination::SameFile, Destination::Path)),
            Verb::Drafts => Request::Drafts(DraftAction::List),
            Verb::Export => self.export_request(rest)?,
            Verb::Quit => Request::Quit,
        })
    }

    fn option_request(self, rest: &str) -> Result<Request> {
        let entry = self.entry.ok_or_else(nothing_open)?;
        let (name, value) = split_word(rest);
        let option = entry.option(name).ok_or_else(|| {
            Error::bad(format!("{} has no option `{name}`", entry.name))
                .suggest(name, entry.options.iter().map(|option| option.name))
        })?;
        let value = if option.kind == OptKind::Flag && value.is_empty() { "true" } else { value.trim() };
        Ok(Request::SetOption { option, value: value.into() })
    }

    /// `rest` is what to export and then a file; what it leaves out is asked for.
    fn export_request(self, rest: &str) -> Result<Request> {
        self.disk.check()?;
        self.entry.ok_or_else(nothing_open)?;
        let (name, file) = split_word(rest);
        if name.is_empty() {
            return Ok(Request::Ask(Topic::Export));
        }
        let what = Export::ALL.into_iter().find(|what| what.name() == name).ok_or_else(|| {
            Error::bad(format!("`{name}` cannot be exported"))
                .cure("write summary, frame, result, solution or rounds, then a file")
        })?;
        Ok(Request::Export { what, path: (!file.is_empty()).then(|| self.disk.typed_path(file)) })
    }

    fn algorithm_request(self, entry: &'static Entry, rest: &str) -> Result<Request> {
        if !rest.is_empty() {
            Err(Error::bad(format!(":{} takes no argument", entry.name)).cure("use :open INPUT first"))
        } else if self.entry.is_none() || entry.inputs.is_empty() {
            Ok(Request::OpenExample { entry, example: entry.examples[0] })
        } else {
            Ok(Request::Apply(entry))
        }
    }
}
