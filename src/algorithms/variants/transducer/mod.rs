//! Runs a transducer (Carton §1.13.2). The configurations (state, letters read) form an automaton
//! over the output, whose language is the set of outputs; it is infinite exactly if that automaton,
//! trimmed, has a cycle that writes something.

mod retrace;
#[cfg(test)]
mod tests;
mod view;

use rustc_hash::FxHashMap;
use serde::Serialize;

pub use self::retrace::{Translation, retrace};
use crate::algorithms::automata::prepare;
use crate::algorithms::decisions::finite::is_finite;
use crate::algorithms::decisions::words::words;
use crate::engine::{Sentence, Trace};
use crate::job::Outcome;
use crate::model::{
    Alphabet, Automaton, EPSILON, Editable, Machine, Names, Result, Rewrite, State, Symbol, Transitions,
    Word, graphemes,
};

/// Of infinitely many outputs, the first so many are listed.
const FIRST_OUTPUTS: usize = 10;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Configuration {
    state: State,
    /// How many letters have been read.
    read: usize,
}

/// A configuration that has been reached.
struct Node {
    at: Configuration,
    /// The index of the move that found it, unless it is initial.
    found_by: Option<usize>,
}

/// From a node to a node.
#[derive(Clone, Copy)]
struct Move {
    from: usize,
    rule: usize,
    to: usize,
}

#[derive(Default, Serialize)]
struct Outputs {
    #[serde(rename = "outputs")]
    words: Vec<String>,
    #[serde(rename = "infinite")]
    is_infinite: bool,
}

struct Run<'a> {
    machine: &'a Machine<Rewrite>,
    word: &'a Word,
    /// The initial ones first.
    nodes: Vec<Node>,
    indexes: FxHashMap<Configuration, usize>,
    moves: Vec<Move>,
    outputs: Outputs,
}

#[derive(Clone, Copy, PartialEq)]
enum Event {
    Start,
    Move,
    Done,
}

/// What a transducer can write while it reads a word.
pub fn run(machine: &Machine<Rewrite>, word: &Word, trace: &mut Trace) -> Result<Outcome> {
    let run = explore(machine, word, trace)?;
    trace.round();
    trace.conclude(Event::Done, &run)?;
    let is_accepted = !run.outputs.words.is_empty();
    Ok(Outcome::stating(run.result_text(), run.outputs).accepted(is_accepted))
}

/// Makes every move, and finds the outputs.
fn explore<'a>(machine: &'a Machine<Rewrite>, word: &'a Word, trace: &mut Trace) -> Result<Run<'a>> {
    let mut run = Run {
        machine,
        word,
        nodes: Vec::new(),
        indexes: FxHashMap::default(),
        moves: Vec::new(),
        outputs: Outputs::default(),
    };
    for &state in &machine.states.initial {
        run.reach(Configuration { state, read: 0 }, None);
    }
    trace.step(Event::Start, &run)?;
    let mut from = 0;
    while from < run.nodes.len() {
        trace.round();
        run.expand(from, trace)?;
        from += 1;
    }
    run.outputs = trace.quietly(|trace| outputs_of(run.output_automaton(), trace))?;
    Ok(run)
}

/// The words that have an output.
pub fn domain(machine: &Machine<Rewrite>) -> Automaton {
    let mut automaton = Editable::of(&machine.states);
    for rule in &machine.rules {
        add_path(&mut automaton, rule.from, &rule.label.input, rule.to);
    }
    automaton.finish()
}

impl Run<'_> {
    /// The node of a configuration, which is added if it is new.
    fn reach(&mut self, at: Configuration, found_by: Option<usize>) -> usize {
        *self.indexes.entry(at).or_insert_with(|| {
            self.nodes.push(Node { at, found_by });
            self.nodes.len() - 1
        })
    }

    /// Takes each transition whose input comes next.
    fn expand(&mut self, from: usize, trace: &mut Trace) -> Result<()> {
        let Configuration { state, read } = self.nodes[from].at;
        for rule in self.machine.leaving(state) {
            let transition = &self.machine.rules[rule];
            if self.word.letters[read..].starts_with(&transition.label.input) {
                let next = Configuration { state: transition.to, read: read + transition.label.input.len() };
                let to = self.reach(next, Some(self.moves.len()));
                self.moves.push(Move { from, rule, to });
                trace.limits().check_count(self.moves.len(), "moves")?;
                trace.step(Event::Move, self)?;
            }
        }
        Ok(())
    }

    fn is_accepting(&self, node: usize) -> bool {
        let Configuration { state, read } = self.nodes[node].at;
        read == self.word.len() && self.machine.states.is_final(state)
    }

    fn output(&self, rule: usize) -> &str {
        &self.machine.rules[rule].label.output
    }

    /// The nodes, joined by what the moves write.
    fn output_automaton(&self) -> Automaton {
        let alphabet =
            Alphabet::new(self.machine.rules.iter().flat_map(|rule| graphemes::of(&rule.label.output)));
        let mut automaton = Editable::blank(alphabet.clone(), Names::numbered(self.nodes.len()));
        automaton.initial.insert_range(..self.machine.states.initial.len());
        automaton.finals.extend((0..self.nodes.len()).filter(|&node| self.is_accepting(node)));
        for &Move { from, rule, to } in &self.moves {
            let letters: Vec<Symbol> =
                graphemes::of(self.output(rule)).filter_map(|letter| alphabet.find(letter)).collect();
            add_path(&mut automaton, from, &letters, to);
        }
        automaton.finish()
    }
}

fn outputs_of(automaton: Automaton, trace: &mut Trace) -> Result<Outputs> {
    let automaton = prepare::epsilon_free(automaton, trace)?;
    let automaton = prepare::trimmed(automaton, Sentence::default(), trace)?;
    let is_infinite = !is_finite(&automaton, trace)?;
    let found = words(&automaton, if is_infinite { FIRST_OUTPUTS } else { usize::MAX }, trace)?;
    Ok(Outputs { words: found.iter().map(|word| automaton.alphabet.spell(word)).collect(), is_infinite })
}

/// Spells `letters` from one state to another, through new ones.
fn add_path(automaton: &mut Editable, from: State, letters: &[Symbol], to: State) {
    let (&last, inner) = letters.split_last().unwrap_or((&EPSILON, &[]));
    let first_new = automaton.len();
    automaton.grow(Names::numbered(first_new + inner.len()));
    let mut p = from;
    for (q, &a) in (first_new..).zip(inner) {
        automaton.add(p, a, q);
        p = q;
    }
    automaton.add(p, last, to);
}
