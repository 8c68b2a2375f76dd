//! Equivalence by a bisimulation that is built only up to what follows from it. Both automata read the same
//! words, and are determinised on the fly. A pair of sets that follows from the pairs kept so far is skipped,
//! with all that lies beyond it.
//!
//! - For Hopcroft and Karp, a pair follows by a chain of others. Each one that is kept joins two classes, so
//!   DFAs of n states in all take O(|Σ| n α(n)), where their product may take O(|Σ| n²).
//! - For Bonchi and Pous, it may also follow by unions. That can save exponentially many sets of an NFA, but
//!   each test costs up to the size of the pairs kept.
//!
//! Words are tried by length and then in alphabet order, and a pair is tested only against those of earlier
//! words. If v tells a skipped pair apart, it tells one of those apart too. So the witness is the first.

mod classes;
mod classes_view;
mod rules;
mod rules_view;
mod sets;
#[cfg(test)]
mod tests;
mod view;

use self::classes::Classes;
use self::rules::Rules;
use self::sets::{Pair, Sets};
use crate::algorithms::automata::prepare;
use crate::engine::{Show, Trace, Value, say};
use crate::job::{Chapter, Entry, Job, Outcome, RandomInput};
use crate::model::{Automaton, Result, Symbol, folded_together, prose};

pub const HOPCROFT_KARP: Entry = Entry {
    name: "hopcroft-karp",
    title: "Hopcroft–Karp",
    chapter: Chapter::Decisions,
    summary: "Decide equivalence by merging the states that must agree",
    keywords: "équivalence égalité classes unir trouver union-find bisimulation equivalent equal",
    examples: &["even-a-square", "ends-with-abb", "guess-a-letter"],
    random_input: RandomInput::DfaWithTwins,
    run: |job, trace| run(job, hopcroft_karp, trace),
    ..Entry::ON_TWO_LANGUAGES
};

pub const UP_TO_CONGRUENCE: Entry = Entry {
    name: "up-to-congruence",
    aliases: &["hkc"],
    title: "Up to congruence",
    summary: "Decide equivalence of NFAs, skipping unions of known pairs",
    keywords: "équivalence bisimulation à congruence près modulo réécriture forme normale Bonchi Pous HKC \
               coinduction equivalent",
    examples: &["guess-a-letter", "even-a-square", "ends-with-abb"],
    random_input: RandomInput::NfaWithTwins,
    run: |job, trace| run(job, up_to_congruence, trace),
    ..HOPCROFT_KARP
};

/// So many states or transitions that are read are a unit of work.
const READS_IN_A_STEP: usize = 64;

/// What follows from the pairs that are kept.
trait Closure {
    /// Adds to `reads` what the test has cost.
    fn contains(&mut self, pair: Pair, sets: &Sets, reads: &mut usize) -> bool;
    fn add(&mut self, pair: Pair, sets: &Sets);
}

/// A pair, and the word that leads to it: that of an earlier pair, and a letter.
#[derive(Clone, Copy)]
struct Reached {
    pair: Pair,
    parent: u32,
    letter: u32,
}

struct Search<'a, C> {
    sets: Sets<'a>,
    /// The relation R. Its pairs are extended in this order, so it is the queue too.
    kept: Vec<Reached>,
    closure: C,
    /// Whether just one side accepts in the last pair. That one is not in the closure.
    is_refuted: bool,
    skipped: usize,
}

#[derive(Clone, Copy)]
enum Event {
    Start,
    Keep(Reached),
    Skip(Reached),
    Done,
}

/// What a comparison of two automata has found.
pub struct Finding {
    /// The first word that just one of them accepts.
    pub witness: Option<Vec<Symbol>>,
    /// Whether A accepts it.
    pub is_in_first: bool,
    /// How many were kept.
    pub pairs: usize,
}

/// The automata share one alphabet, and have no ε-transition. They may be partial, or nondeterministic.
pub fn hopcroft_karp(a: &Automaton, b: &Automaton, trace: &mut Trace) -> Result<Finding> {
    search(Sets::new(a, b), Classes::default(), trace)
}

fn up_to_congruence(a: &Automaton, b: &Automaton, trace: &mut Trace) -> Result<Finding> {
    let sets = Sets::new(a, b);
    let rules = Rules::new(sets.state_count());
    search(sets, rules, trace)
}

fn search<'a, C: Closure>(sets: Sets<'a>, closure: C, trace: &mut Trace) -> Result<Finding>
where
    Search<'a, C>: Show<Event = Event>,
{
    let mut state = Search { sets, kept: Vec::new(), closure, is_refuted: false, skipped: 0 };
    let pair = state.sets.initial();
    state.keep(Reached { pair, parent: 0, letter: 0 });
    trace.step(Event::Start, &state)?;

    let mut successors = Vec::new();
    let mut parent = 0;
    while parent < state.kept.len() && !state.is_refuted {
        trace.round();
        let mut reads = state.sets.follow(state.kept[parent].pair, &mut successors);
        for &(letter, pair) in &successors {
            let reached = Reached { pair, parent: parent as u32, letter: letter as u32 };
            if state.closure.contains(pair, &state.sets, &mut reads) {
                state.skipped += 1;
                trace.step(Event::Skip(reached), &state)?;
            } else {
                state.keep(reached);
                trace.step(Event::Keep(reached), &state)?;
            }
            if state.is_refuted {
                break;
            }
        }
        state.account(reads, trace)?;
        parent += 1;
    }
    trace.round();
    trace.conclude(Event::Done, &state)?;
    Ok(state.finding())
}

impl<C: Closure> Search<'_, C> {
    #[inline]
    fn keep(&mut self, reached: Reached) {
        let [left, right] = reached.pair;
        self.kept.push(reached);
        self.is_refuted = self.sets.accepts(left) != self.sets.accepts(right);
        if !self.is_refuted {
            self.closure.add(reached.pair, &self.sets);
        }
    }
}

impl<C> Search<'_, C> {
    #[inline]
    fn account(&self, reads: usize, trace: &mut Trace) -> Result<()> {
        trace.limits().check_count(self.kept.len(), "pairs")?;
        trace.limits().check_bytes(self.sets.bytes(), "the sets of states")?;
        if reads > READS_IN_A_STEP { trace.spend(reads / READS_IN_A_STEP) } else { Ok(()) }
    }

    /// The word of a pair that is kept, from its last letter to its first.
    fn letters_back(&self, index: usize) -> impl Iterator<Item = Symbol> {
        let lineage = std::iter::successors(Some(index), |&index| Some(self.kept[index].parent as usize));
        lineage.take_while(|&index| index > 0).map(|index| self.kept[index].letter as Symbol)
    }

    fn finding(&self) -> Finding {
        let last = self.kept.len() - 1;
        let witness = self.is_refuted.then(|| {
            let mut word: Vec<Symbol> = self.letters_back(last).collect();
            word.reverse();
            word
        });
        Finding { witness, is_in_first: self.sets.accepts(self.kept[last].pair[0]), pairs: self.kept.len() }
    }
}

fn run(
    job: &Job,
    compare: fn(&Automaton, &Automaton, &mut Trace) -> Result<Finding>,
    trace: &mut Trace,
) -> Result<Outcome> {
    let [a, b] = prepare::epsilon_free_operands(job, trace)?;
    let [a, b] = folded_together([&a, &b]);
    let Finding { witness, is_in_first, pairs } = compare(&a, &b, trace)?;
    let witness = witness.map(|word| a.alphabet.spell(&word));
    let text = match &witness {
        Some(word) => view::tell_difference(Value::word(prose::or_epsilon(word)), is_in_first),
        None => say!("The languages are equal, as {pairs} {pairs:pair shows|pairs show}.", pairs),
    };
    Ok(Outcome::decision(witness.is_none(), witness, text).size("pairs", pairs))
}
