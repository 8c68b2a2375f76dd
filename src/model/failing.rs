//! Deterministic automata with failure transitions (Amarilli §6.2). A state that lacks a letter tries it
//! again where its failure transition leads. With none, it skips the letter.

use std::collections::VecDeque;

use super::{Alphabet, Automaton, Error, Result, State, Symbol, Transitions, prose};

/// The usual label of a failure transition.
pub const FAIL: &str = "fail";

/// A DFA, perhaps partial, whose failure transitions make no cycle.
#[derive(Clone, Debug)]
pub struct Failing {
    /// The states, and the transitions that read a letter.
    pub plain: Automaton,
    /// By state.
    pub failure: Vec<Option<State>>,
    /// What its file calls a failure transition. It is none of the letters.
    pub label: String,
}

impl Failing {
    /// `label` is primed if it is a letter.
    pub fn new(plain: Automaton, failure: Vec<Option<State>>, label: &str) -> Self {
        let is_free = |name: &String| plain.alphabet.find(name).is_none();
        let label = prose::primed(label).find(is_free).expect("some name is free");
        Self { plain, failure, label }
    }

    /// Takes the transitions on any of the `marks` as failures.
    pub fn of(marked: &Automaton, marks: &[Symbol], label: &str) -> Result<Self> {
        let failure: Vec<_> = marked.states().map(|q| failure_of(marked, marks, q)).collect::<Result<_>>()?;
        if let Some((q, a)) = marked.fork() {
            let cause = format!(
                "this is not deterministic: {} has several transitions on {}",
                marked.name(q),
                marked.alphabet.name(a)
            );
            return Err(Error::bad(cause).cure("keep one"));
        }
        if let Some(q) = state_on_a_cycle(&failure) {
            let cause = format!("the failure transitions go round in a cycle through {}", marked.name(q));
            return Err(Error::bad(cause).cure("remove one, so that every chain of them ends"));
        }
        let letters: Vec<Symbol> = marked.alphabet.letters().filter(|a| !marks.contains(a)).collect();
        let alphabet = Alphabet::new(letters.iter().map(|&a| marked.alphabet.name(a)));
        let transitions =
            marked.transitions().filter_map(|(p, a, q)| Some((p, letters.binary_search(&a).ok()?, q)));
        Ok(Self::new(with_states_of(marked, alphabet, transitions), failure, label))
    }

    /// With its label as one more letter, which is how it is written.
    pub fn marked(&self) -> Automaton {
        let wide = self.plain.widened(&Alphabet::new([&self.label]));
        let mark = wide.alphabet.find(&self.label);
        let failures = wide.states().filter_map(|q| Some((q, mark?, self.failure[q]?)));
        with_states_of(&wide, wide.alphabet.clone(), wide.transitions().chain(failures))
    }

    pub fn widened(&self, more: &Alphabet) -> Self {
        Self::new(self.plain.widened(more), self.failure.clone(), &self.label)
    }

    pub fn failure_count(&self) -> usize {
        self.failure.iter().flatten().count()
    }

    /// With the failures.
    pub fn transition_count(&self) -> usize {
        self.plain.transition_count() + self.failure_count()
    }

    /// Whether each failure leads nearer to the start, as counted in letters. A letter leads at most one
    /// further, so a run then fails no more often than it reads.
    pub fn always_falls_back(&self) -> bool {
        let mut distance = vec![None; self.plain.len()];
        let mut queue: VecDeque<_> = self.plain.initial.iter().map(|&q| (q, 0)).collect();
        while let Some((q, letters)) = queue.pop_front() {
            if distance[q].is_none() {
                distance[q] = Some(letters);
                queue.extend(self.plain.edges(q).map(|(_, next)| (next, letters + 1)));
            }
        }
        let falls_back = |q: State| match (distance[q], self.failure[q]) {
            (Some(before), Some(target)) => distance[target].is_some_and(|after: usize| after < before),
            _ => true,
        };
        self.plain.states().all(falls_back)
    }
}

fn with_states_of(
    model: &Automaton,
    alphabet: Alphabet,
    transitions: impl Iterator<Item = (State, Symbol, State)>,
) -> Automaton {
    Automaton::new(alphabet, model.names.clone(), model.initial.clone(), model.finals.ones(), transitions)
}

fn failure_of(marked: &Automaton, marks: &[Symbol], q: State) -> Result<Option<State>> {
    let targets: Vec<State> = marks.iter().flat_map(|&mark| marked.targets(q, mark)).collect();
    if targets.len() > 1 {
        let cause = format!("{} has {} failure transitions", marked.name(q), targets.len());
        return Err(Error::bad(cause).cure("keep one"));
    }
    Ok(targets.first().copied())
}

/// Each chain is followed until it meets a state that some chain has passed.
fn state_on_a_cycle(failure: &[Option<State>]) -> Option<State> {
    let mut passed_from = vec![None; failure.len()];
    for first in 0..failure.len() {
        for q in std::iter::successors(Some(first), |&q| failure[q]) {
            match passed_from[q] {
                None => passed_from[q] = Some(first),
                Some(chain) if chain == first => return Some(q),
                Some(_) => break,
            }
        }
    }
    None
}
