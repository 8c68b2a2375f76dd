//! The search that the decisions share: breadth first, for the first word that reaches a goal.
//!
//! What one word reaches is expanded together, a letter at a time. A plain queue of states would
//! try ub before ua when u reaches two states, and so miss the first word in alphabet order.

mod view;

use std::hash::Hash;
use std::ops::Range;

use rustc_hash::FxHashSet;

use crate::engine::{Scene, Sentence, Trace, Value};
use crate::job::Outcome;
use crate::model::{Alphabet, Result, Symbol, prose};

/// So many states of a key are part of its step, and each further batch is a unit of work.
const STATES_IN_A_STEP: usize = 64;

/// Where words lead, and which places are sought.
pub trait Walk {
    /// A place that a word can reach.
    type Key: Clone + Eq + Hash;

    fn alphabet(&self) -> &Alphabet;
    fn starts(&self) -> Vec<Self::Key>;
    fn successors(&self, key: &Self::Key, a: Symbol) -> Vec<Self::Key>;
    fn is_goal(&self, key: &Self::Key) -> bool;
    /// Whether words are tried beyond it.
    fn is_extended(&self, _: &Self::Key) -> bool {
        true
    }
    /// About how many states a key lists.
    fn weight(&self, _: &Self::Key) -> usize {
        1
    }
}

/// A walk that answers a question, and how it is shown.
pub trait Decision: Walk {
    /// The five lines of the search's pseudo-code (in `view.rs`), in the decision's own words.
    fn code(&self) -> &'static [&'static str];
    fn name(&self, key: &Self::Key) -> String;
    /// Whether names are too long to stand side by side, so that each word gets a line of its own.
    fn has_long_names(&self) -> bool {
        false
    }
    fn tell_start(&self) -> Sentence;
    /// Why `letter` leads nowhere from `keys`, if there is more to say than that it does.
    fn tell_dead_end(&self, _keys: &[Self::Key], _letter: Symbol) -> Option<Sentence> {
        None
    }
    /// What the question finds at a place that has just been reached.
    fn tell_reached(&self, _: &Self::Key) -> Sentence {
        Sentence::default()
    }
    /// The same in a sign or two, beside the place's name, and the legend for those signs.
    fn sign(&self, _: &Self::Key) -> &'static str {
        ""
    }
    fn legend(&self) -> &'static str {
        ""
    }
    /// What becomes of `word`, where the search's own sentences on states and letters would not fit.
    fn tell_word(&self, _word: &[Symbol], _is_new: bool) -> Option<Sentence> {
        None
    }
    /// The answer and the reason for it, given the witness as shown and where it leads, if there is one.
    fn tell_end(&self, found: Option<(Value, &Self::Key)>) -> (bool, Sentence);
    /// What practice asks about `word`, which leads to `keys`, followed by `letter`.
    fn ask_extension(&self, _: &mut Scene, _word: &[Symbol], _keys: &[Self::Key], _letter: Symbol) {}
    /// What practice asks about the conclusion, given as to `tell_end`.
    fn ask_end(&self, _: &mut Scene, _found: Option<(Value, &Self::Key)>) {}
    /// The panes that show where `word` leads, and where `letter` will lead from there.
    fn draw_working(&self, scene: &mut Scene, word: &[Symbol], keys: &[Self::Key], letter: Option<Symbol>);
}

/// The first word that reaches a goal.
pub struct Witness<K> {
    pub word: Vec<Symbol>,
    /// Where each of its prefixes leads, on the way to the goal.
    pub path: Vec<K>,
}

/// A word that is the first to reach something.
struct Node {
    parent: usize,
    letter: Symbol,
    keys: Range<usize>,
}

struct Search<'a, Q: Walk> {
    question: &'a Q,
    nodes: Vec<Node>,
    keys: Vec<Q::Key>,
    /// For each key, the one that it was reached from.
    origins: Vec<usize>,
    seen: FxHashSet<Q::Key>,
    bytes: usize,
    goal: Option<usize>,
}

#[derive(Clone, Copy, PartialEq)]
enum Event {
    Start,
    /// A word, a letter after it, and whether that reached anything new.
    Extend {
        node: usize,
        letter: Symbol,
        is_new: bool,
    },
    Done,
}

/// `step` is called after each step, the conclusion included.
fn search<'a, Q: Walk>(
    question: &'a Q,
    trace: &mut Trace,
    step: impl Fn(&mut Trace, Event, &Search<'a, Q>) -> Result<()>,
) -> Result<Option<Witness<Q::Key>>> {
    let mut search = Search {
        question,
        nodes: Vec::new(),
        keys: Vec::new(),
        origins: Vec::new(),
        seen: FxHashSet::default(),
        bytes: 0,
        goal: None,
    };
    search.reach(question.starts(), 0, trace)?;
    search.nodes.push(Node { parent: 0, letter: 0, keys: 0..search.keys.len() });
    step(trace, Event::Start, &search)?;
    let mut node = 0;
    while node < search.nodes.len() && search.goal.is_none() && !search.keys.is_empty() {
        if !search.keys[search.nodes[node].keys.clone()].iter().any(|key| question.is_extended(key)) {
            node += 1;
            continue;
        }
        trace.round();
        for letter in question.alphabet().letters() {
            let known = search.keys.len();
            for origin in search.nodes[node].keys.clone() {
                search.reach(question.successors(&search.keys[origin], letter), origin, trace)?;
            }
            let keys = known..search.keys.len();
            let is_new = !keys.is_empty();
            if is_new {
                search.nodes.push(Node { parent: node, letter, keys });
            }
            step(trace, Event::Extend { node, letter, is_new }, &search)?;
            if search.goal.is_some() {
                break;
            }
        }
        node += 1;
    }
    trace.round();
    step(trace, Event::Done, &search)?;
    Ok(search.goal.map(|goal| {
        let word = search.word(search.nodes.len() - 1);
        let back = std::iter::successors(Some(goal), |&key| Some(search.origins[key])).take(word.len() + 1);
        let mut path: Vec<Q::Key> = back.map(|key| search.keys[key].clone()).collect();
        path.reverse();
        Witness { word, path }
    }))
}

/// For a search that serves another algorithm: it has no steps, but counts as work.
pub fn first_word_quietly<W: Walk>(walk: &W, trace: &mut Trace) -> Result<Option<Witness<W::Key>>> {
    trace.quietly(|trace| search(walk, trace, |trace, _, _| trace.spend(1)))
}

/// Runs the search, and gives its answer as a result.
pub fn decide<Q: Decision>(question: &Q, trace: &mut Trace) -> Result<Outcome> {
    let witness = search(question, trace, |trace, event, search| {
        if event == Event::Done { trace.conclude(event, search) } else { trace.step(event, search) }
    })?;
    let alphabet = question.alphabet();
    let spelt = witness.as_ref().map(|witness| alphabet.spell(&witness.word));
    let shown = spelt.as_deref().map(|word| Value::word(prose::or_epsilon(word)));
    let (holds, text) =
        question.tell_end(shown.zip(witness.as_ref().and_then(|witness| witness.path.last())));
    Ok(Outcome::decision(holds, spelt, text))
}

impl<Q: Walk> Search<'_, Q> {
    fn reach(&mut self, keys: Vec<Q::Key>, origin: usize, trace: &mut Trace) -> Result<()> {
        let work: usize = keys.iter().map(|key| self.question.weight(key)).sum();
        for key in keys {
            if self.seen.insert(key.clone()) {
                self.bytes += 2 * (size_of::<Q::Key>() + 8 * self.question.weight(&key));
                self.goal = self.goal.or(self.question.is_goal(&key).then_some(self.keys.len()));
                self.keys.push(key);
                self.origins.push(origin);
            }
        }
        trace.limits().check_count(self.keys.len(), "states")?;
        trace.limits().check_bytes(self.bytes, "the search")?;
        if work > STATES_IN_A_STEP { trace.spend(work / STATES_IN_A_STEP) } else { Ok(()) }
    }

    /// From `node` up to the root's child.
    fn lineage(&self, node: usize) -> impl Iterator<Item = usize> {
        std::iter::successors(Some(node), |&node| Some(self.nodes[node].parent)).take_while(|&node| node > 0)
    }

    fn word(&self, node: usize) -> Vec<Symbol> {
        let mut word: Vec<Symbol> = self.lineage(node).map(|node| self.nodes[node].letter).collect();
        word.reverse();
        word
    }
}
