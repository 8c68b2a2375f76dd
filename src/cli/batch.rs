//! The commands that print a row for each of many things: `grade`, and `run --words-file`.

use std::collections::BTreeMap;
use std::path::Path;

use clap::ArgMatches;
use serde::Serialize;
use serde_json::Value;

use super::settings::{Settings, letters_of};
use super::status::Status;
use crate::formats::{Input, Reading};
use crate::model::prose::{joined, or_epsilon};
use crate::model::{Alphabet, Error, Kind, Limits, Object, Result};
use crate::teaching::grading::{Grade, Grader, Verdict, WordsTried, answer, output_key};

/// The steps of one run among many, unless `--limit` says otherwise.
const STEPS_FOR_A_WORD: u64 = 1_000_000;

fn word_limits(matches: &ArgMatches, settings: &Settings) -> Limits {
    Limits { steps: matches.get_one("limit").copied().unwrap_or(STEPS_FOR_A_WORD), ..settings.reading.limits }
}

fn expecting(reading: &Reading, letters: &Alphabet) -> Reading {
    Reading { expected: letters.clone(), ..reading.clone() }
}

/// A Turing machine's file may have wildcards, which must stand for the letters that it will be given.
fn reread(input: &Input, letters: &Alphabet, reading: &Reading) -> Result<Object> {
    match input.path.as_deref().filter(|path| Kind::Turing.admits(&input.document.object) && path.is_file()) {
        Some(path) => expecting(reading, letters).file(path).map(|input| input.document.object),
        None => Ok(input.document.object.clone()),
    }
}

/// What `grade` says of one file.
#[derive(Serialize)]
struct Submission<'a> {
    file: &'a str,
    verdict: &'static str,
    word: Option<String>,
    way: Option<&'static str>,
    states: Option<usize>,
    minimum: Option<usize>,
    exact: bool,
    length: Option<usize>,
    note: String,
    /// How far the comparison went, for a person.
    #[serde(skip)]
    checked: String,
}

#[derive(Serialize)]
struct Submissions<'a> {
    submissions: Vec<Submission<'a>>,
}

impl<'a> Submission<'a> {
    const HEAD: [&'static str; 8] =
        ["file", "verdict", "word", "way", "states", "minimum", "checked", "note"];

    fn new(file: &'a str, grade: Grade, ignores_tapes: bool) -> Self {
        let exact = grade.is_exact();
        let Grade { verdict, failure, tried, size, minimum, note } = grade;
        let checked = match &tried {
            Some(WordsTried { letters, length }) => {
                let tapes = if ignores_tapes { ", tapes ignored" } else { "" };
                format!("words on {{{}}} up to length {length}{tapes}", joined(letters.names(), ","))
            }
            None if exact => "exactly".into(),
            None => String::new(),
        };
        Self {
            file,
            verdict: verdict.name(),
            way: failure.as_ref().map(|failure| failure.way.name()),
            word: failure.map(|failure| failure.word),
            states: size,
            minimum,
            exact,
            length: tried.map(|tried| tried.length),
            note,
            checked,
        }
    }

    fn cells(&self) -> Vec<String> {
        let number = |number: Option<usize>| number.map(|number| number.to_string()).unwrap_or_default();
        vec![
            self.file.into(),
            self.verdict.into(),
            self.word.as_deref().map_or("", or_epsilon).into(),
            self.way.unwrap_or_default().into(),
            number(self.states),
            number(self.minimum),
            self.checked.clone(),
            self.note.clone(),
        ]
    }
}

/// A name that is not there reads as an expression, most likely with letters that the reference lacks.
fn is_missing_file(name: &str, read: &Object, reference: &Object, reading: &Reading) -> bool {
    read.alphabet().names().iter().any(|letter| reference.alphabet().find(letter).is_none())
        && name != "-"
        && name.chars().all(|c| c.is_alphanumeric() || "._- ".contains(c))
        && !reading.is_path(name)
}

fn grade_file(file: &str, reference: &Input, matches: &ArgMatches, settings: &Settings) -> Result<Grade> {
    let reading = &settings.reading;
    let Input { document, .. } = if Path::new(file).is_dir() {
        reading.file(Path::new(file))?
    } else {
        expecting(reading, reference.document.object.alphabet())
            .input_beside(file, [&reference.document].into_iter())?
    };
    let grader = Grader {
        reference: reread(reference, document.object.alphabet(), reading)?,
        letters: reading.alphabet.clone(),
        length: matches.get_one("length").copied(),
        compares_tapes: matches.get_flag("tapes"),
        limits: reading.limits,
        word_limits: word_limits(matches, settings),
    };
    if is_missing_file(file, &document.object, &reference.document.object, reading) {
        return Err(
            Error::bad("no such file").cure("check the path; to mean an expression, put it in brackets")
        );
    }
    Ok(Grade { note: document.warnings.join("; "), ..grader.grade(&document.object)? })
}

/// Compares each submission with the reference. One that cannot be read gets a row like any other.
pub fn grade(matches: &ArgMatches, settings: &Settings) -> Result<Status> {
    let reference =
        settings.reading.input(matches.get_one::<String>("reference").map_or("-", String::as_str))?;
    settings.warn_of_input(&reference);
    Grader::check(&reference.document.object).map_err(|error| error.within(&reference.short_label()))?;
    let ignores_tapes = Kind::Turing.admits(&reference.document.object) && !matches.get_flag("tapes");
    let mut submissions = Vec::new();
    let mut status = Status::Done;
    for file in matches.get_many::<String>("input").into_iter().flatten() {
        let grade =
            grade_file(file, &reference, matches, settings).unwrap_or_else(|error| Grade::failed(&error));
        if grade.verdict != Verdict::Correct {
            status = Status::No;
        }
        submissions.push(Submission::new(file, grade, ignores_tapes));
    }
    let rows = submissions.iter().map(Submission::cells).collect();
    settings.print_rows(&Submission::HEAD, rows, Submissions { submissions })?;
    Ok(status)
}

/// What `run` says of one word.
#[derive(Serialize)]
struct Trial<'a> {
    word: &'a str,
    accepted: Option<bool>,
    /// What the machine writes, if it is of a kind that does, under that kind's key.
    #[serde(flatten)]
    written: BTreeMap<&'static str, Value>,
}

#[derive(Serialize)]
struct Trials<'a> {
    words: Vec<Trial<'a>>,
}

impl Trial<'_> {
    fn status(&self) -> Status {
        match self.accepted {
            Some(true) => Status::Done,
            Some(false) => Status::No,
            None => Status::Undecided,
        }
    }

    fn cells(&self) -> Vec<String> {
        let verdict = match self.accepted {
            Some(true) => "accepted",
            Some(false) => "rejected",
            None => "undecided",
        };
        let mut cells = vec![or_epsilon(self.word).into(), verdict.into()];
        for written in self.written.values() {
            let words = written.as_array().map_or(std::slice::from_ref(written), Vec::as_slice);
            cells.push(joined(words.iter().filter_map(Value::as_str).map(or_epsilon), " "));
        }
        cells
    }
}

/// Runs the input on each line of a file.
pub fn run_words(input: &Input, path: &Path, matches: &ArgMatches, settings: &Settings) -> Result<Status> {
    settings.warn_of_input(input);
    Grader::check(&input.document.object)?;
    let text = settings.file_text(path)?;
    let letters = letters_of(text.lines(), &settings.reading.limits);
    let object = &reread(input, &letters, &settings.reading)?;
    let key = output_key(object);
    let mut words = Vec::new();
    for (line, word) in text.lines().enumerate() {
        // There is an empty word, but no empty tree.
        if word.trim().is_empty() && matches!(object, Object::Trees(_)) {
            continue;
        }
        let found = answer(object, word, word_limits(matches, settings))
            .map_err(|error| error.within(&format!("{}, line {}", path.display(), line + 1)))?;
        let written = key.map(|key| (key, found.outputs)).into_iter().collect();
        words.push(Trial { word, accepted: found.is_accepted, written });
    }
    let status = words.iter().map(Trial::status).max().unwrap_or(Status::Done);
    let head: Vec<&str> = ["word", "verdict"].into_iter().chain(key).collect();
    let rows = words.iter().map(Trial::cells).collect();
    settings.print_rows(&head, rows, Trials { words })?;
    Ok(status)
}
