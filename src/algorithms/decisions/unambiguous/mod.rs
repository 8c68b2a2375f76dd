//! The test for ambiguity (Amarilli §3.1), in time O(transitions²). A run of the square is two runs on
//! one word, so the automaton is unambiguous exactly if the trimmed square has only pairs (q,q).

#[cfg(test)]
mod tests;
mod two_runs;
mod view;

use serde::Serialize;

use self::two_runs::{Merged, RunPair, TwoRuns};
use crate::algorithms::automata::prepare;
use crate::algorithms::automata::trim::trim;
use crate::algorithms::closure::product::{Operation, Pair, product};
use crate::engine::{Trace, say};
use crate::job::{Chapter, Entry, Job, Outcome, RandomInput};
use crate::loops::{Witness, first_word_quietly};
use crate::model::{Automaton, Object, Result, Symbol};

pub const ENTRY: Entry = Entry {
    name: "unambiguous",
    title: "Ambiguity",
    chapter: Chapter::Decisions,
    random_input: RandomInput::Nfa,
    summary: "Has each word at most one accepting run? Test the square",
    keywords: "automate inambigu non ambigu ambiguïté carré UFA",
    examples: &["contains-a", "from-end-2", "contains-aba"],
    run,
    ..Entry::ON_A_LANGUAGE
};

/// The two sides of the square.
const RUNS: [&str; 2] = ["run 1", "run 2"];

#[derive(Serialize)]
struct Fields {
    witness: Option<String>,
    /// The states of two accepting runs on it.
    runs: Option<[Vec<String>; 2]>,
}

fn run(job: &Job, trace: &mut Trace) -> Result<Outcome> {
    let input = job.nfa(trace)?;
    let merged = Merged::of(&input, trace)?;
    let input = prepare::epsilon_free(input, trace)?;
    let square = test_square(&input, Subject::of(job.object()), &merged, trace)?;

    let witness = square.witness.as_ref();
    let fields = Fields {
        witness: witness.map(|witness| input.alphabet.spell(&witness.word)),
        runs: witness.map(|Witness { path, .. }| {
            let one = path.iter().map(|pair| input.name(pair.one)).collect();
            let other = path.iter().map(|pair| input.name(pair.other)).collect();
            [one, other]
        }),
    };
    Ok(Outcome::stating(square.tell_answer(), fields).holds(witness.is_none()))
}

/// The first word with two accepting runs, in an automaton with no ε-transition. It shows no step.
pub fn first_ambiguous_word(input: &Automaton, trace: &mut Trace) -> Result<Option<Vec<Symbol>>> {
    let witness = first_word_quietly(&TwoRuns { input, merged: &Merged::default() }, trace)?;
    Ok(witness.map(|witness| witness.word))
}

/// The same where there may be ε-transitions: runs that differ only in those are two.
pub fn first_word_with_two_runs(input: Automaton, trace: &mut Trace) -> Result<Option<Vec<Symbol>>> {
    let merged = Merged::of(&input, trace)?;
    let input = trace.quietly(|trace| prepare::epsilon_free(input, trace))?;
    let witness = first_word_quietly(&TwoRuns { input: &input, merged: &merged }, trace)?;
    Ok(witness.map(|witness| witness.word))
}

/// Which automaton the answer is about. An expression has an ambiguity of its own, which is another matter.
#[derive(Clone, Copy)]
enum Subject {
    Automaton,
    Glushkov,
    Derivatives,
}

impl Subject {
    fn of(input: &Object) -> Self {
        match input {
            Object::Regex(regex) if regex.expr.is_extended() => Self::Derivatives,
            Object::Regex(_) => Self::Glushkov,
            _ => Self::Automaton,
        }
    }
}

struct Square<'a> {
    subject: Subject,
    input: &'a Automaton,
    trimmed: Automaton,
    /// What each state of the trimmed square is.
    pairs: Vec<Pair>,
    witness: Option<Witness<RunPair>>,
}

fn test_square<'a>(
    input: &'a Automaton,
    subject: Subject,
    merged: &Merged,
    trace: &mut Trace,
) -> Result<Square<'a>> {
    let (square, pairs) =
        trace.part("the square", |trace| product([input, input], RUNS, Operation::Intersection, trace))?;
    let why = say!("Only pairs from which both runs can still accept matter.");
    let trimmed = trace.phase("trimming", why, |trace| trim(&square, trace))?;
    // Every pair was reached, so those that trimming keeps are those that lead to a final one.
    let kept = square.reversed().accessible();
    let pairs: Vec<Pair> = kept.ones().map(|state| pairs[state]).collect();
    let witness = if pairs.iter().any(|[p, q]| p != q) || !merged.is_empty() {
        first_word_quietly(&TwoRuns { input, merged }, trace)?
    } else {
        None
    };
    let state = Square { subject, input, trimmed, pairs, witness };
    trace.conclude((), &state)?;
    Ok(state)
}
