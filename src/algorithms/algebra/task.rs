//! A word, and operations on it: in `--ops`, `3=b` changes letter 3, and `2..5` asks about a factor.

use std::collections::HashSet;
use std::fmt::{self, Display};
use std::ops::Range;

use serde::Serialize;

use crate::algorithms::automata::prepare;
use crate::algorithms::minimisation::minimal_dfa;
use crate::engine::{Heading, Role, Scene, ToValue, Trace, Value, cell, say};
use crate::job::options::{OPS, WORD};
use crate::job::{Job, Opt, Outcome};
use crate::model::{
    Alphabet, Dfa, Error, Limits, Object, Result, Symbol, Transitions, Word, is_epsilon, prose,
};

/// `--word`, whose random values fill a tree of three levels exactly.
pub const EIGHT_LETTER_WORD: Opt<String> = WORD.random(|dice| dice.word(8..9));

pub const OPERATIONS: Heading = Heading::new("operations", "Operations");

/// The indexes of a factor's first and last letters. They count from 0, and are shown counting from 1.
#[derive(Clone, Copy, PartialEq)]
pub struct Factor {
    pub first: usize,
    pub last: usize,
}

impl Factor {
    pub fn indexes(self) -> Range<usize> {
        self.first..self.last + 1
    }

    pub fn contains(self, index: usize) -> bool {
        (self.first..=self.last).contains(&index)
    }
}

impl Display for Factor {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        write!(out, "{}..{}", self.first + 1, self.last + 1)
    }
}

impl ToValue for Factor {
    fn to_value(&self) -> Value {
        Value::formula(self)
    }
}

/// One item of `--ops`. `L` is a letter, by name or by number.
#[derive(Clone, Copy)]
pub enum Operation<L> {
    Update { index: usize, letter: L },
    Query(Factor),
}

impl<L: Copy> Operation<L> {
    fn letter(&self) -> Option<L> {
        if let Self::Update { letter, .. } = *self { Some(letter) } else { None }
    }

    fn map_letter<M>(self, convert: impl Fn(L) -> M) -> Operation<M> {
        match self {
            Self::Update { index, letter } => Operation::Update { index, letter: convert(letter) },
            Self::Query(factor) => Operation::Query(factor),
        }
    }
}

impl Display for Operation<&str> {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::Update { index, letter } => write!(out, "{}={letter}", index + 1),
            Self::Query(factor) => factor.fmt(out),
        }
    }
}

fn parse_operations(text: &str, length: usize) -> Result<Vec<Operation<&str>>> {
    let items = text.split(|sign: char| sign.is_whitespace() || sign == ',').filter(|item| !item.is_empty());
    items
        .map(|item| {
            let start = item.as_ptr() as usize - text.as_ptr() as usize;
            parse_operation(item, length).map_err(|error| error.at(text, start..start + item.len()))
        })
        .collect()
}

fn parse_operation(item: &str, length: usize) -> Result<Operation<&str>> {
    let malformed = || {
        Error::bad(format!("`{}` is no operation", prose::clipped(item, 30)))
            .cure("write `3=b` to change a letter, or `2..5` for a factor")
    };
    let index = |digits: &str| {
        let position: usize = digits.parse().map_err(|_| malformed())?;
        if (1..=length).contains(&position) {
            return Ok(position - 1);
        }
        let letters = prose::counted(length, "letter");
        Err(Error::bad(format!("there is no position {position}: the word has {letters}"))
            .cure("positions count from 1"))
    };
    if let Some((position, letter)) = item.split_once('=') {
        if is_epsilon(letter) {
            return Err(malformed());
        }
        return Ok(Operation::Update { index: index(position)?, letter });
    }
    let (first, last) = item.split_once("..").ok_or_else(malformed)?;
    let factor = Factor { first: index(first)?, last: index(last)? };
    if factor.first > factor.last {
        return Err(Error::bad("this range runs backwards").cure("write the smaller position first"));
    }
    Ok(Operation::Query(factor))
}

/// The name of the word's letter at `index`, once all the job's operations are done.
pub fn letter_after_operations(job: &Job, index: usize, limits: Limits) -> Option<String> {
    let word = job.word_in(WORD, job.object().alphabet(), &mut Trace::unwatched(limits)).ok()?;
    let operations = parse_operations(job.get(OPS), word.len()).ok()?;
    let written = operations.iter().rev().find_map(|operation| match *operation {
        Operation::Update { index: updated, letter } if updated == index => Some(letter),
        _ => None,
    });
    written.or_else(|| (index < word.len()).then(|| word.name(index))).map(Into::into)
}

/// The input of `maintain` and of `factor-index`.
pub struct Task {
    /// Over an alphabet that has all the letters used; the ones that the input lacks lead to a sink.
    pub dfa: Dfa,
    pub word: Vec<u32>,
    pub operations: Vec<Operation<Symbol>>,
}

#[derive(Serialize)]
struct Answers {
    answers: Vec<bool>,
    products: usize,
}

impl Task {
    /// From the input, `--word` and `--ops`.
    pub fn of(job: &Job, trace: &mut Trace) -> Result<Self> {
        let alphabet = job.object().alphabet();
        let word = job.word_in(WORD, alphabet, trace)?;
        let typed = parse_operations(job.get(OPS), word.len()).map_err(|error| error.within("--ops"))?;
        let mut dfa = dfa_of(job, trace)?;
        let foreign = foreign_letters(alphabet, &word, &typed);
        if !foreign.is_empty() {
            let letters = prose::and(foreign.names());
            trace.warn(format!("the alphabet lacks {letters}, so words with that are rejected"));
            dfa = trace.quietly(|trace| prepare::dfa(&dfa.widened(&foreign), trace))?;
        }
        let symbol = |name: &str| dfa.alphabet.find(name).unwrap_or(0);
        let operations = typed.iter().map(|operation| operation.map_letter(symbol)).collect();
        let word = (0..word.len()).map(|index| symbol(word.name(index)) as u32).collect();
        Ok(Self { dfa, word, operations })
    }

    /// The word is as the operations have left it.
    pub fn outcome(self, answers: Vec<bool>, products: usize) -> Outcome {
        let count = answers.len();
        let listed = answers.clone();
        Outcome::lazy(move || self.listing(&listed), move || Answers { answers: answers.clone(), products })
            .size("operations", count)
            .size("products", products)
    }

    fn listing(&self, answers: &[bool]) -> String {
        let dfa = &self.dfa;
        let verdict = |is_accepted| if is_accepted { "accepted" } else { "rejected" };
        let mut text = String::new();
        for (operation, &answer) in self.operations.iter().zip(answers) {
            text += &format!("{}: {}\n", operation.map_letter(|a| dfa.alphabet.name(a)), verdict(answer));
        }
        let end = self.word.iter().fold(dfa.start(), |q, &a| dfa.next(q, a as Symbol));
        text + &format!("the whole word is {}", verdict(dfa.is_final(end)))
    }
}

/// A deterministic input keeps its states, and any other is minimised.
fn dfa_of(job: &Job, trace: &mut Trace) -> Result<Dfa> {
    let input = job.nfa(trace)?;
    match job.object() {
        Object::Automaton(automaton) if automaton.is_deterministic() => prepare::dfa(&input, trace),
        _ => minimal_dfa(&input, say!("Fewer states make each product cheaper."), trace),
    }
}

/// The letters of the word and of the updates that `alphabet` lacks.
fn foreign_letters(alphabet: &Alphabet, word: &Word, operations: &[Operation<&str>]) -> Alphabet {
    let in_word =
        (0..word.len()).filter(|&index| word.letters[index] >= alphabet.len()).map(|index| word.name(index));
    let in_updates = operations.iter().filter_map(Operation::letter);
    let mut seen = HashSet::new();
    Alphabet::new(
        in_word.chain(in_updates).filter(|&name| alphabet.find(name).is_none() && seen.insert(name)),
    )
}

/// The operations, with the answers so far.
pub fn draw_operations(
    scene: &mut Scene,
    alphabet: &Alphabet,
    operations: &[Operation<Symbol>],
    answers: &[bool],
    current: Option<usize>,
) {
    if operations.is_empty() {
        return;
    }
    scene.list(OPERATIONS, operations.len(), answers.len().min(operations.len() - 1), |index| {
        let operation = operations[index].map_letter(|a| alphabet.name(a));
        let mut line = vec![cell(operation).role(Role::Current.when(current == Some(index)))];
        if let Some(&answer) = answers.get(index) {
            line.push(cell(if answer { " ✓ yes" } else { " ✗ no" }).role(Role::verdict(answer)));
        }
        line
    });
}
