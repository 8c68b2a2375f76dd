//! A smallest DFA that accepts one finite set and rejects another (Bertrand, "Classification"). The
//! problem is NP-complete. For each size in turn, a SAT solver is asked to colour the tree of
//! prefixes with that many states (the encoding of Heule and Verwer).

mod clauses;
mod formula;
mod prefixes;
mod questions;
#[cfg(test)]
mod tests;
mod view;

use self::clauses::Demand;
use self::formula::Formula;
use self::prefixes::{Prefix, Sample, prefix_tree};
use crate::engine::Trace;
use crate::job::{Chapter, Entry, Job, Opt, Outcome};
use crate::model::{Alphabet, Automaton, Dfa, Result, State, graphemes, is_epsilon};

const ACCEPT: Opt<String> =
    Opt::text("accept", "The words to accept, as in a,ab").or("").random(|dice| dice.words(3, 1..4));
const REJECT: Opt<String> =
    Opt::text("reject", "The words to reject").or("").random(|dice| dice.words(3, 1..4));

pub const ENTRY: Entry = Entry {
    name: "separate",
    title: "Separation",
    chapter: Chapter::Variants,
    summary: "Find a smallest DFA that accepts some words and rejects others",
    keywords: "séparation classification apprentissage inférence SAT identification learning",
    inputs: &[],
    options: &[ACCEPT.spec, REJECT.spec],
    examples: &["multiples-of-3-or-not"],
    run,
    ..Entry::ON_A_LANGUAGE
};

fn run(job: &Job, trace: &mut Trace) -> Result<Outcome> {
    let rejected = read_words(job, REJECT, trace)?;
    let accepted = read_words(job, ACCEPT, trace)?;
    let mut samples = Vec::from_iter(rejected.into_iter().map(|text| Sample { text, is_accepted: false }));
    samples.extend(accepted.into_iter().map(|text| Sample { text, is_accepted: true }));
    let alphabet = alphabet_for(&samples, &job.declared_alphabet());
    Ok(Outcome::automaton(separate(&alphabet, &samples, trace)?))
}

/// An empty list has no word, while a blank between commas is the empty word.
fn read_words(job: &Job, option: Opt<String>, trace: &mut Trace) -> Result<Vec<String>> {
    job.read(option, &job.declared_alphabet(), trace, |reader, typed| {
        reader.items(typed)?.iter().map(|item| reader.of_characters(item)).collect()
    })
}

/// The declared letters, and those of the samples: their characters, unless blanks part longer symbols.
fn alphabet_for(samples: &[Sample], declared: &Alphabet) -> Alphabet {
    let texts = || samples.iter().map(|sample| sample.text.as_str());
    let used = if declared.has_long_symbol() || texts().any(|text| text.contains(' ')) {
        Alphabet::new(texts().flat_map(str::split_whitespace).filter(|symbol| !is_epsilon(symbol)))
    } else {
        let characters = texts().filter(|text| !is_epsilon(text)).flat_map(graphemes::of);
        Alphabet::new(characters.filter(|letter| !is_epsilon(letter.trim())))
    };
    declared.union(&used)
}

struct Separation<'a> {
    alphabet: &'a Alphabet,
    prefixes: Vec<Prefix>,
    /// With one state, with two, and so on.
    attempts: Vec<Attempt>,
    /// The clauses of the last attempt, by family.
    demands: Vec<Demand>,
    /// The state of each prefix, once a size is enough.
    colours: Vec<State>,
}

struct Attempt {
    variables: u32,
    clauses: usize,
    /// None until the solver has answered.
    is_enough: Option<bool>,
}

#[derive(Clone, Copy)]
enum Event<'a> {
    Tree,
    Encode,
    Solve,
    Done(&'a Automaton),
}

fn separate(alphabet: &Alphabet, samples: &[Sample], trace: &mut Trace) -> Result<Automaton> {
    let prefixes = prefix_tree(alphabet, samples, trace)?;
    let mut state =
        Separation { alphabet, prefixes, attempts: Vec::new(), demands: Vec::new(), colours: Vec::new() };
    trace.step(Event::Tree, &state)?;
    loop {
        trace.round();
        if let Some(dfa) = state.attempt(state.attempts.len() + 1, trace)? {
            trace.round();
            trace.conclude(Event::Done(&dfa), &state)?;
            return Ok(dfa.into_automaton(false));
        }
    }
}

impl Separation<'_> {
    /// A DFA with `size` states that gives each word its verdict, if there is one.
    fn attempt(&mut self, size: usize, trace: &mut Trace) -> Result<Option<Dfa>> {
        let mut formula = Formula::new(&self.prefixes, self.alphabet, size, trace)?;
        self.demands = formula.demands();
        self.attempts.push(Attempt {
            variables: formula.variables(),
            clauses: self.demands.iter().map(|demand| demand.count).sum(),
            is_enough: None,
        });
        trace.step(Event::Encode, self)?;
        let is_enough = formula.solve(trace)?;
        if is_enough {
            self.colours = formula.colours();
        }
        self.attempts[size - 1].is_enough = Some(is_enough);
        trace.step(Event::Solve, self)?;
        Ok(is_enough.then(|| formula.dfa()))
    }
}
