//! `run --words-file`, which prints a row for each word, and what it shares with `grade`.

use std::collections::BTreeMap;
use std::path::Path;

use clap::ArgMatches;
use serde::Serialize;
use serde_json::Value;

use super::settings::{Settings, letters_of};
use super::status::Status;
use crate::formats::{Input, Reading};
use crate::model::prose::{joined, or_epsilon};
use crate::model::{Alphabet, Kind, Limits, Object, Result};
use crate::teaching::grading::{Grader, answer, output_key};

/// The steps of one run among many, unless `--limit` says otherwise.
const STEPS_FOR_A_WORD: u64 = 1_000_000;

/// The limits of one run among many.
pub fn word_limits(matches: &ArgMatches, settings: &Settings) -> Limits {
    Limits { steps: matches.get_one("limit").copied().unwrap_or(STEPS_FOR_A_WORD), ..settings.reading.limits }
}

/// For a machine that will be given these letters.
pub fn expecting(reading: &Reading, letters: &Alphabet) -> Reading {
    Reading { expected: letters.clone(), ..reading.clone() }
}

/// A Turing machine's file may have wildcards, which must stand for the letters that it will be given.
pub fn reread(input: &Input, letters: &Alphabet, reading: &Reading) -> Result<Object> {
    match input.path.as_deref().filter(|path| Kind::Turing.admits(&input.document.object) && path.is_file()) {
        Some(path) => expecting(reading, letters).file(path).map(|input| input.document.object),
        None => Ok(input.document.object.clone()),
    }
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
