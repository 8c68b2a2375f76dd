//! The parsers that need the algorithms: options, formulas, scripts, sheets and typed answers.

use std::collections::BTreeMap;
use std::path::Path;
use std::sync::LazyLock;

use super::parser::{Parser, reading, texts};
use crate::algorithms::{CATALOGUE, find};
use crate::engine::{self, Sentence, Trace, Value};
use crate::formats::normalise;
use crate::job::{Entry, Job, OptKind};
use crate::model::{Document, Error, Limits, Result};
use crate::teaching::Launch;
use crate::teaching::grading::Effort;
use crate::teaching::homework::{Answer, Sheet, bank};
use crate::teaching::poll::Poll;
use crate::teaching::quiz::Question;
use crate::teaching::script::Script;

pub const PARSERS: &[Parser] = &[
    Parser::new("options", "job/words.rs model/notation model/maps.rs", option_lines, option),
    Parser::new("formulas", "algorithms/logic/formula", || texts(FORMULAS), formula),
    Parser::new("pairs", "model/expr", || texts(PAIRS), expression_over_pairs),
    Parser::new("scripts", "teaching/script", slides, script),
    Parser::new("sheets", "teaching/homework/read.rs teaching/homework/tests", sheets, sheet),
    Parser::new("homework", "teaching/homework/word_lists.rs", homework_lines, homework),
    Parser::new("answers", "teaching/quiz teaching/poll", || texts(ANSWERS), answer),
];

const FORMULAS: &[&str] = &[
    "∀x, y. (a(x) ∧ x < y → ∃Z (x ∈ Z ↔ ¬Z(y)))",
    "exists x: y = x + 2 or not last(x) & \"b\"(x) <-> X sub Y",
    r"\forall x [Q_a(x) => x - 1 != y | x not in X]",
];

const PAIRS: &[&str] = &["(a,c)*(b,ε)*+(a,ε)*(b,c)*", "{(ab,),(a^2,\\+)}⁺(,c)?", "((0,1)|(1,0)){2}"];

const ANSWERS: &[&str] = &["yes", "{q₂, q0}", "(p, [x])", "eps", "(a*b*)*", "12"];

/// Each algorithm on its first example.
static JOBS: LazyLock<Vec<Job>> = LazyLock::new(|| {
    let launch = |entry: &&'static Entry| Launch::gather(entry, &[], BTreeMap::new(), &reading());
    CATALOGUE.iter().flat_map(launch).map(|launch| launch.job()).collect()
});

/// Points are counted on thousands of words, unless their runs are cut short.
fn effort() -> Effort {
    let limits = reading().limits;
    Effort { limits, word_limits: Limits { steps: 12, ..limits }, length: Some(2) }
}

fn run(job: &Job) -> Result<()> {
    job.run(&mut Trace::unwatched(reading().limits)).map(drop)
}

fn run_named(name: &str, inputs: Vec<Document>, options: BTreeMap<String, String>) -> Result<()> {
    run(&Job::new(find(name).expect("the catalogue has it"), inputs, options))
}

/// For a mutant that has lost the words which say where its text goes.
fn misaddressed() -> Error {
    Error::bad("no parser takes this line")
}

/// As in `kmp pattern aba`.
fn option_lines() -> Vec<String> {
    let mut lines = Vec::new();
    for job in JOBS.iter() {
        for option in job.entry.options.iter().filter(|option| option.kind != OptKind::Flag) {
            let value = job.value(option.name).unwrap_or("1");
            lines.push(format!("{} {} {value}", job.entry.name, option.name));
        }
    }
    lines
}

fn option(line: &str) -> Result<()> {
    let (name, rest) = line.split_once(' ').ok_or_else(misaddressed)?;
    let (option, value) = rest.split_once(' ').ok_or_else(misaddressed)?;
    let job = JOBS.iter().find(|job| job.entry.name == name && job.entry.option(option).is_some());
    let job = job.ok_or_else(misaddressed)?;
    run(&Job { options: [(option.into(), normalise(value.into()))].into(), ..job.clone() })
}

fn formula(text: &str) -> Result<()> {
    run_named("mso", Vec::new(), [("formula".into(), text.into())].into())
}

fn expression_over_pairs(text: &str) -> Result<()> {
    run_named("to-transducer", vec![reading().expression(text)?], BTreeMap::new())
}

/// A script for each slide of the tour.
fn slides() -> Vec<String> {
    let tour = include_str!("../../demos/tour.yaml").split("\n  - ").skip(1);
    let others = [
        "algorithm: aho-corasick\n    options: {pattern: [a, b], text: ab}",
        "input: |\n      S -> a\n      S -> b",
        "question: {text: 'Which?', choices: [a, b], answer: a}",
    ];
    tour.chain(others).map(|slide| format!("slides:\n  - {slide}\n")).collect()
}

fn script(text: &str) -> Result<()> {
    Script::read(text, Path::new(""), &reading()).map(drop)
}

/// A sheet for each exercise of the bank.
fn sheets() -> Vec<String> {
    let items = bank::SHEETS.iter().flat_map(|sheet| sheet.split("\n\n").skip(1));
    let others = [
        "kind: exercise\nstatement: s\nbuild: dfa\nreference: a*\npoints: 2.5\nmax_states: 2",
        "kind: sheet\ntitle: t\nexercises: [dfa-no-bb, grammar-anbn]",
    ];
    items.map(|item| format!("kind: sheet\nexercises:\n{item}")).chain(texts(&others)).collect()
}

const WORD_LISTS: &str = "a^7, b, ab | ε, ba, bb";

/// An exercise that is read must be able to judge an answer.
fn sheet(text: &str) -> Result<()> {
    let sheet = Sheet::read(text, Path::new("sheet"), &reading(), bank::exercises())?;
    let exercise = &sheet.exercises[0];
    let answer = match exercise.blank() {
        Some(blank) => Answer::Machine(Box::new(blank)),
        None => exercise.read_answer(WORD_LISTS, &reading())?.0,
    };
    exercise.check(&answer, effort()).map(drop)
}

/// As in `dfa-no-bb (a+ba)*`.
fn homework_lines() -> Vec<String> {
    let answers = ["(a+ba)*", "S -> aSb | ε", WORD_LISTS].into_iter().cycle();
    let exercises = bank::exercises().iter().zip(answers);
    exercises.map(|(exercise, answer)| format!("{} {answer}", exercise.name)).collect()
}

fn homework(line: &str) -> Result<()> {
    let (name, typed) = line.split_once(' ').ok_or_else(misaddressed)?;
    let exercise = bank::find(name).ok_or_else(misaddressed)?;
    let (answer, _) = exercise.read_answer(typed, &reading())?;
    exercise.check(&answer, effort()).map(drop)
}

/// In practice and from the room, to a question of each kind.
fn answer(typed: &str) -> Result<()> {
    let values = [
        Value::written_set("{q0,q2}"),
        Value::word("ab"),
        Value::state("(p,x)"),
        Value::number(12),
        Value::expression("(a+b)*"),
    ];
    let answers = values.map(|expected| engine::Answer::Value { expected, others: Vec::new() });
    for answer in answers.into_iter().chain([engine::Answer::YesOrNo(true)]) {
        let question = Question { text: Sentence::default(), hint: Sentence::default(), answer };
        question.judge(typed);
        _ = Poll::of_step(&question).read(typed, effort());
    }
    Ok(())
}
