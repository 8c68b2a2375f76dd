//! Alternating automata (Amarilli §4.1). A run is an and/or tree; a state at a position is evaluated
//! once however often the tree has it, so the time is O(|w| · transitions).

mod obligations;
#[cfg(test)]
mod tests;
mod view;

pub use self::obligations::to_nfa;
use crate::algorithms::decisions::compare::image;
use crate::engine::Trace;
use crate::job::Outcome;
use crate::model::{Automaton, Result, State, Transitions, Word};

/// What a level takes besides its nodes, counted in nodes.
const LEVEL_OVERHEAD: usize = 2;

struct Evaluation<'a> {
    automaton: &'a Automaton,
    word: &'a Word,
    /// The states met after each prefix, sorted.
    levels: Vec<Vec<Node>>,
}

struct Node {
    state: State,
    /// Whether it accepts the rest of the word, once that is known.
    accepts: Option<bool>,
}

#[derive(Clone, Copy, PartialEq)]
enum Event {
    Unfold,
    Evaluate { level: usize, state: State },
    Done,
}

/// Whether an alternating automaton accepts a word.
pub fn run(automaton: &Automaton, word: &Word, trace: &mut Trace) -> Result<Outcome> {
    let mut evaluation = Evaluation { automaton, word, levels: Vec::new() };
    evaluation.unfold(trace)?;
    for level in (0..evaluation.levels.len()).rev() {
        trace.round();
        for index in 0..evaluation.levels[level].len() {
            let state = evaluation.levels[level][index].state;
            evaluation.levels[level][index].accepts = Some(evaluation.evaluate(level, state));
            trace.step(Event::Evaluate { level, state }, &evaluation)?;
        }
    }
    trace.round();
    trace.conclude(Event::Done, &evaluation)?;
    Ok(Outcome::of_run(word, evaluation.accepting_root().is_some(), ()))
}

impl Evaluation<'_> {
    /// Adds a level for each prefix that leads anywhere.
    fn unfold(&mut self, trace: &mut Trace) -> Result<()> {
        let mut states = self.automaton.initial.clone();
        let mut nodes = 0;
        for read in 0..=self.word.len() {
            nodes += LEVEL_OVERHEAD + states.len();
            trace.limits().check_bytes(size_of::<Node>() * nodes, "the tree of the run")?;
            self.levels.push(states.iter().map(|&state| Node { state, accepts: None }).collect());
            trace.step(Event::Unfold, self)?;
            states =
                self.word.letters.get(read).map(|&a| image(self.automaton, &states, a)).unwrap_or_default();
            if states.is_empty() {
                break;
            }
        }
        Ok(())
    }

    /// Whether `q` accepts the rest of the word, given the values of the next level.
    fn evaluate(&self, level: usize, q: State) -> bool {
        let mut children = self.children(level, q);
        let accepts = |child| self.value(level + 1, child) == Some(true);
        if level == self.word.len() {
            self.automaton.is_final(q)
        } else if self.is_foreign(level) {
            // The word is rejected, even where no transition at all would be enough.
            false
        } else if self.automaton.is_universal(q) {
            children.all(accepts)
        } else {
            children.any(accepts)
        }
    }

    /// Whether the alphabet lacks the letter at `index`.
    fn is_foreign(&self, index: usize) -> bool {
        self.word.letters[index] >= self.automaton.alphabet.len()
    }

    fn children(&self, level: usize, q: State) -> impl Iterator<Item = State> {
        self.word.letters.get(level).into_iter().flat_map(move |&a| self.automaton.targets(q, a))
    }

    fn value(&self, level: usize, q: State) -> Option<bool> {
        let nodes = self.levels.get(level)?;
        nodes[nodes.binary_search_by_key(&q, |node| node.state).ok()?].accepts
    }

    fn accepting_root(&self) -> Option<State> {
        let root = self.levels[0].iter().find(|node| node.accepts == Some(true))?;
        self.word.complaint().is_none().then_some(root.state)
    }
}
