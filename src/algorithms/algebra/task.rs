//! A word, and operations on it: in `--ops`, `3=b` changes letter 3, and `2..5` asks about a factor.

use serde_json::json;

use super::namer::verdict;
use crate::algorithms::automata::prepare;
use crate::legacy::old_prelude::*;
use crate::model::prose::clipped;
use crate::model::{Alphabet, is_epsilon};

/// Indexes count from 0, and a range includes both ends.
#[derive(Clone, Copy)]
pub enum Operation<L> {
    Update(usize, L),
    Query(usize, usize),
}

impl<L: Copy> Operation<L> {
    fn letter(&self) -> Option<L> {
        if let Self::Update(_, letter) = *self { Some(letter) } else { None }
    }

    pub fn map<M>(self, convert: impl Fn(L) -> M) -> Operation<M> {
        match self {
            Self::Update(index, letter) => Operation::Update(index, convert(letter)),
            Self::Query(first, last) => Operation::Query(first, last),
        }
    }
}

impl std::fmt::Display for Operation<&str> {
    fn fmt(&self, f: &mut std::fmt::Formatter) -> std::fmt::Result {
        match self {
            Self::Update(index, letter) => write!(f, "{}={letter}", index + 1),
            Self::Query(first, last) => write!(f, "{}..{}", first + 1, last + 1),
        }
    }
}

fn parse(text: &str, length: usize) -> Result<Vec<Operation<&str>>> {
    let operation = |item| -> Result<Operation<&str>> {
        let fault = |cause: String, cure: &str| {
            let start = str::as_ptr(item) as usize - text.as_ptr() as usize;
            Error::bad(cause).cure(cure).at(text, start..start + item.len())
        };
        let malformed = || {
            fault(
                format!("`{}` is no operation", clipped(item, 30)),
                "write `3=b` to change a letter, or `2..5` for a factor",
            )
        };
        let index = |digits: &str| match digits.parse::<usize>().map_err(|_| malformed())? {
            position if (1..=length).contains(&position) => Ok(position - 1),
            position => Err(fault(
                format!("there is no position {position}: the word has {}", counted(length, "letter")),
                "positions count from 1",
            )),
        };
        match (item.split_once('='), item.split_once("..")) {
            (Some((position, letter)), _) if !is_epsilon(letter) => {
                Ok(Operation::Update(index(position)?, letter))
            }
            (None, Some((first, last))) if index(first)? <= index(last)? => {
                Ok(Operation::Query(index(first)?, index(last)?))
            }
            (None, Some(_)) => {
                Err(fault("this range runs backwards".into(), "write the smaller position first"))
            }
            _ => Err(malformed()),
        }
    };
    text.split(|c: char| c.is_whitespace() || c == ',')
        .filter(|item| !item.is_empty())
        .map(operation)
        .collect()
}

pub struct Task {
    /// Over an alphabet that has all the letters used; the ones that the input lacks lead to a sink.
    pub dfa: Dfa,
    pub word: Vec<u32>,
    pub operations: Vec<Operation<Symbol>>,
}

impl Task {
    pub fn of(job: &Job, trace: &mut Trace) -> Result<Self> {
        let alphabet = job.object().alphabet();
        let word = job.word_in(old_named("word"), alphabet, trace)?;
        let written = parse(job.old_text("ops")?, word.len()).map_err(|error| error.within("--ops"))?;
        let mut dfa = match job.object() {
            Object::Automaton(automaton) if automaton.is_deterministic() => {
                prepare::dfa(&job.nfa(trace)?, trace)?
            }
            object => crate::algorithms::minimisation::minimal_dfa(
                &job.nfa_of(object, trace)?,
                "Fewer states make each product cheaper.",
                trace,
            )?,
        };
        let letters = (0..word.len())
            .filter(|&index| word.letters[index] >= alphabet.len())
            .map(|index| word.name(index));
        let mut seen = std::collections::HashSet::new();
        let foreign = Alphabet::new(
            letters
                .chain(written.iter().filter_map(Operation::letter))
                .filter(|&name| alphabet.find(name).is_none() && seen.insert(name)),
        );
        if !foreign.is_empty() {
            trace.warn(format!(
                "the alphabet lacks {}, so words with that are rejected",
                prose::and(foreign.names())
            ));
            dfa = trace.quietly(|trace| prepare::dfa(&dfa.widened(&foreign), trace))?;
        }
        let symbol = |name: &str| dfa.alphabet.find(name).unwrap_or(0);
        let operations = written.iter().map(|operation| operation.map(symbol)).collect();
        let word = (0..word.len()).map(|index| symbol(word.name(index)) as u32).collect();
        Ok(Self { dfa, word, operations })
    }

    /// The word is as the operations have left it.
    pub fn outcome(self, answers: Vec<bool>, products: usize) -> Outcome {
        let (count, verdicts) = (answers.len(), answers.clone());
        let text = move || {
            let Self { dfa, word, operations } = &self;
            let line = |(operation, &answer): (&Operation<Symbol>, _)| {
                format!("{}: {}\n", operation.map(|a| dfa.alphabet.name(a)), verdict(answer))
            };
            let end = word.iter().fold(dfa.start(), |q, &a| dfa.next(q, a as Symbol));
            operations.iter().zip(&verdicts).map(line).collect::<String>()
                + &format!("the whole word is {}", verdict(dfa.is_final(end)))
        };
        Outcome::lazy(text, move || json!({ "answers": answers, "products": products }))
            .size("operations", count)
            .size("products", products)
    }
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
    scene.list("Operations", operations.len(), answers.len().min(operations.len() - 1), |index| {
        let answer = answers
            .get(index)
            .map(|&answer| cell(if answer { " ✓ yes" } else { " ✗ no" }).role(Role::verdict(answer)));
        [cell(operations[index].map(|a| alphabet.name(a))).role(Role::Current.when(current == Some(index)))]
            .into_iter()
            .chain(answer)
            .collect()
    });
}
