//! The commands that print a row for each of many things: `grade`, and `run --words-file`.

use std::path::Path;

use clap::ArgMatches;
use serde_json::{Value, json};

use super::arguments::Settings;
use super::{NO, UNDECIDED};
use crate::formats::{Input, Reading};
use crate::model::prose::{joined, or_epsilon};
use crate::model::{Alphabet, Error, Kind, Limits, Object, Result};
use crate::report::{self, Format};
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

pub fn grade(matches: &ArgMatches, settings: &Settings) -> Result<u8> {
    let (reading, format) = (&settings.reading, settings.format.unwrap_or(Format::Text));
    let named = matches.get_one::<String>("reference").map_or("-", String::as_str);
    let reference = reading.input(named)?;
    settings.warn(Some(&reference.origin()), &reference.document.warnings);
    Grader::check(&reference.document.object).map_err(|error| error.within(&reference.label))?;
    let (is_turing, compares_tapes) =
        (Kind::Turing.admits(&reference.document.object), matches.get_flag("tapes"));
    let graded = |file: &String| {
        let expecting = expecting(reading, reference.document.object.alphabet());
        let Input { document, .. } = match Path::new(file).is_dir() {
            true => reading.file(Path::new(file))?,
            false => expecting.input_beside(file, [&reference.document].into_iter())?,
        };
        let grader = Grader {
            reference: reread(&reference, document.object.alphabet(), reading)?,
            letters: reading.alphabet.clone(),
            length: matches.get_one("length").copied(),
            compares_tapes,
            limits: reading.limits,
            word_limits: word_limits(matches, settings),
        };
        // A name that is not there reads as an expression, most likely with letters of its own.
        let known = reference.document.object.alphabet();
        let is_foreign = document.object.alphabet().names().iter().any(|letter| known.find(letter).is_none());
        if is_foreign
            && file != "-"
            && file.chars().all(|c| c.is_alphanumeric() || "._- ".contains(c))
            && !reading.is_path(file)
        {
            return Err(
                Error::bad("no such file").cure("check the path; to mean an expression, put it in brackets")
            );
        }
        Ok(Grade { note: document.warnings.join("; "), ..grader.grade(&document.object)? })
    };
    let (mut rows, mut data, mut status) = (Vec::new(), Vec::new(), 0);
    for file in matches.get_many::<String>("input").into_iter().flatten() {
        let grade = graded(file).unwrap_or_else(|error: Error| Grade::failed(&error));
        let is_exact = grade.is_exact();
        let Grade { verdict, failure, tried, size, minimum, note } = grade;
        let checked = match &tried {
            Some(WordsTried { letters, length }) => {
                let tapes = if is_turing && !compares_tapes { ", tapes ignored" } else { "" };
                format!("words on {{{}}} up to length {length}{tapes}", joined(letters.names(), ","))
            }
            None => if is_exact { "exactly" } else { "" }.into(),
        };
        let way = failure.as_ref().map(|failure| failure.way.name());
        let word = failure.map(|failure| failure.word);
        let number = |number: Option<usize>| number.map(|number| number.to_string()).unwrap_or_default();
        let cells = [
            file.as_str(),
            verdict.name(),
            word.as_deref().map_or("", or_epsilon),
            way.unwrap_or_default(),
            &number(size),
            &number(minimum),
            &checked,
            &note,
        ];
        rows.push(cells.map(String::from).into());
        data.push(json!({
            "file": file, "verdict": verdict.name(), "word": word, "way": way, "states": size, "minimum": minimum,
            "exact": is_exact, "length": tried.map(|tried| tried.length), "note": note,
        }));
        status = if verdict == Verdict::Correct { status } else { NO };
    }
    let head = ["file", "verdict", "word", "way", "states", "minimum", "checked", "note"];
    settings
        .print(report::rows(&head, rows, json!({ "submissions": data }), format, settings.look)?)
        .map(|()| status)
}

pub fn run_words(input: &Input, path: &Path, matches: &ArgMatches, settings: &Settings) -> Result<u8> {
    Grader::check(&input.document.object)?;
    let (mut rows, mut data, mut status) = (Vec::new(), Vec::new(), 0);
    let text = settings.file_text(path)?;
    let letters = super::arguments::letters_of(text.lines(), &settings.reading.limits);
    let object = &reread(input, &letters, &settings.reading)?;
    let key = output_key(object);
    for (line, word) in text
        .lines()
        .enumerate()
        .filter(|(_, word)| !(word.trim().is_empty() && matches!(object, Object::Trees(_))))
    {
        let found = answer(object, word, word_limits(matches, settings))
            .map_err(|error| error.within(&format!("{}, line {}", path.display(), line + 1)))?;
        let (verdict, own) = found.is_accepted.map_or(("undecided", UNDECIDED), |is_accepted| {
            if is_accepted { ("accepted", 0) } else { ("rejected", NO) }
        });
        let all = found.outputs.as_array().into_iter().flatten().chain([&found.outputs]);
        let outputs = joined(all.filter_map(Value::as_str).map(or_epsilon), " ");
        rows.push(
            [or_epsilon(word).into(), verdict.into()].into_iter().chain(key.map(|_| outputs)).collect(),
        );
        let mut fields = json!({ "word": word, "accepted": found.is_accepted });
        if let Some(key) = key {
            fields[key] = found.outputs;
        }
        data.push(fields);
        status = status.max(own);
    }
    let head: &Vec<&str> = &["word", "verdict"].into_iter().chain(key).collect();
    let format = settings.format.unwrap_or(Format::Text);
    settings
        .print(report::rows(head, rows, json!({ "words": data }), format, settings.look)?)
        .map(|()| status)
}
