//! `run --tests`: tries the test words of the input's own file.

use clap::ArgMatches;
use serde::Serialize;

use super::arguments::{TESTS, takes_many_words};
use super::batch::word_limits;
use super::settings::Settings;
use super::status::Status;
use crate::formats::Input;
use crate::model::prose::{clipped, or_epsilon};
use crate::model::{Error, Result};
use crate::teaching::Launch;
use crate::teaching::trial::{self, Finding};

const HEAD: [&str; 4] = ["word", "expected", "verdict", "test"];
const LONGEST_QUOTE: usize = 40;

/// What is said of one word.
#[derive(Serialize)]
struct Row<'a> {
    word: &'a str,
    expected: &'static str,
    accepted: Option<bool>,
    passed: Option<bool>,
    #[serde(skip)]
    verdict: String,
}

#[derive(Serialize)]
struct Report<'a> {
    passed: usize,
    tests: Vec<Row<'a>>,
}

impl Row<'_> {
    fn status(&self) -> Status {
        self.passed.map_or(Status::Undecided, |has_passed| if has_passed { Status::Done } else { Status::No })
    }

    fn cells(&self) -> Vec<String> {
        let test = self.passed.map_or("open", |has_passed| if has_passed { "passes" } else { "fails" });
        [or_epsilon(self.word), self.expected, &self.verdict, test].map(String::from).into()
    }
}

/// Whether they are asked for, or are all that a printed run has to read.
pub fn are_wanted(launch: &Launch, matches: &ArgMatches, settings: &Settings) -> bool {
    let Some(input) = launch.inputs.first().filter(|_| takes_many_words(launch.entry)) else { return false };
    let document = &input.document;
    let option = trial::option_for(&document.object).name;
    let has_word = launch.options.contains_key(option) || document.options.contains_key(option);
    let is_printed = !settings.has_screen() && settings.mode.is_none();
    matches!(matches.try_get_one(TESTS), Ok(Some(&true)))
        || (is_printed && !has_word && !document.tests.is_empty())
}

/// Prints a row for each.
pub fn run(input: &Input, matches: &ArgMatches, settings: &Settings) -> Result<Status> {
    settings.warn_of_input(input);
    let document = &input.document;
    if document.tests.is_empty() {
        return Err(Error::bad("there are no test words")
            .cure("add a line such as `tests: {accept: [ab], reject: [a]}` to a YAML file")
            .within(&input.origin()));
    }
    let mut tests = Vec::new();
    for test in &document.tests {
        let finding = Finding::of(&document.object, &test.word, word_limits(matches, settings));
        if let Finding::Unreadable(error) = &finding {
            let cause = format!("the test `{}` cannot be read: {error}", clipped(&test.word, LONGEST_QUOTE));
            return Err(Error::bad(cause).cure_of(error).within(&input.origin()));
        }
        tests.push(Row {
            word: &test.word,
            expected: test.expected.name(),
            accepted: finding.is_accepted(),
            passed: finding.meets(test.expected),
            verdict: finding.brief(),
        });
    }
    let status = tests.iter().map(Row::status).max().unwrap_or(Status::Done);
    let passed = tests.iter().filter(|row| row.passed == Some(true)).count();
    let rows = tests.iter().map(Row::cells).collect();
    settings.print_rows(&HEAD, rows, Report { passed, tests })?;
    Ok(status)
}
