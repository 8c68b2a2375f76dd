//! The classes of Simon's congruence ~ₙ (the slides), under which two words are equivalent if they have the
//! same subwords of up to n letters. A class is its set of subwords, so the classes are found breadth first.
//! The language is a union of classes exactly if no two words of a class reach different states of its
//! minimal automaton; n goes up from 0 until that is so. The number of classes is doubly exponential.

mod subwords;
mod view;

use fixedbitset::FixedBitSet;
use rustc_hash::FxHashMap;

pub use self::subwords::{Letters, Subwords};
pub use self::view::{Marks, line};
use super::monoid::Monoid;
use crate::engine::Trace;
use crate::model::{Dfa, Limits, Result, State, Symbol, Transitions};

/// What the search behind a plain `piecewise-testable` may spend, since its verdict must not wait for it.
const UNSEEN_STEPS: u64 = 2_000_000;
/// Going over so many subwords takes about as long as a step.
const SUBWORDS_PER_STEP: usize = 16;
/// What is kept for a class, besides two copies of its set.
const CLASS_BYTES: usize = 128;

/// A class's first word, and one more letter.
#[derive(Clone, Copy)]
struct Extension {
    class: usize,
    /// Its number among the [`Letters`].
    letter: usize,
}

pub struct Class {
    pub subwords: FixedBitSet,
    /// Where its first word leads.
    state: State,
    /// That of ε has none.
    origin: Option<Extension>,
}

/// A word that belongs to a known class, but leads to another state.
#[derive(Clone, Copy)]
struct Clash {
    word: Extension,
    class: usize,
}

/// Two equivalent words, of which the language has only one.
pub struct Witness {
    accepted: Vec<Symbol>,
    rejected: Vec<Symbol>,
}

/// The classes for one n.
pub struct Classes<'a> {
    monoid: &'a Monoid,
    pub dfa: Dfa,
    pub subwords: Subwords<'a>,
    pub found: Vec<Class>,
    clash: Option<Clash>,
    /// Why n − 1 is too small.
    shorter: Option<Witness>,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Event {
    Start,
    New,
    Clash,
    Complete,
    Least,
}

fn minimal_automaton(monoid: &Monoid) -> Dfa {
    Dfa::of(&monoid.automaton).expect("a syntactic monoid is that of a complete DFA")
}

/// The least n for the piecewise testable language of a syntactic monoid, with no step. None if it would
/// take long to find.
pub fn least_length(monoid: &Monoid, limits: &Limits) -> Option<usize> {
    let trace = &mut Trace::unwatched(Limits { steps: UNSEEN_STEPS, ..*limits });
    let letters = Letters::essential(monoid);
    // The depth always suffices (Klíma and Polák), which spares the largest search.
    let depth = depth(&minimal_automaton(monoid));
    for n in 0..depth {
        if Classes::explore(monoid, &letters, n, None, trace).ok()?.clash.is_none() {
            return Some(n);
        }
    }
    Some(depth)
}

/// The most changes of state along one word, where the only cycles are loops.
fn depth(dfa: &Dfa) -> usize {
    let others = |p: State| dfa.edges(p).map(|(_, q)| q).filter(move |&q| q != p);
    let mut entering = vec![0; dfa.len()];
    for q in dfa.states().flat_map(others) {
        entering[q] += 1;
    }
    let mut depths = vec![0; dfa.len()];
    let mut ready = vec![dfa.start()];
    while let Some(p) = ready.pop() {
        for q in others(p) {
            depths[q] = depths[q].max(depths[p] + 1);
            entering[q] -= 1;
            if entering[q] == 0 {
                ready.push(q);
            }
        }
    }
    depths.into_iter().max().unwrap_or(0)
}

impl<'a> Classes<'a> {
    /// For the least n. `monoid` is the syntactic one of a piecewise testable language.
    pub fn least(monoid: &'a Monoid, letters: &'a Letters, trace: &mut Trace) -> Result<Self> {
        let mut n = 0;
        let mut shorter = None;
        loop {
            let title = format!("with n = {n}");
            let classes = trace.part(&title, |trace| Self::explore(monoid, letters, n, shorter, trace))?;
            let Some(clash) = classes.clash else { return Ok(classes) };
            shorter = Some(classes.witness(clash));
            n += 1;
        }
    }

    /// All the classes, or those before the first clash.
    fn explore(
        monoid: &'a Monoid,
        letters: &'a Letters,
        n: usize,
        shorter: Option<Witness>,
        trace: &mut Trace,
    ) -> Result<Self> {
        let dfa = minimal_automaton(monoid);
        let subwords = Subwords::new(letters, n, trace.limits())?;
        let empty = Class { subwords: subwords.of_empty_word(), state: dfa.start(), origin: None };
        let mut numbers = FxHashMap::from_iter([(empty.subwords.clone(), 0)]);
        let mut classes = Self { monoid, dfa, subwords, found: vec![empty], clash: None, shorter };
        trace.step(Event::Start, &classes)?;
        let mut class = 0;
        while class < classes.found.len() {
            for letter in 0..letters.len() {
                classes.visit(Extension { class, letter }, &mut numbers, trace)?;
                if classes.clash.is_some() {
                    trace.conclude(Event::Clash, &classes)?;
                    return Ok(classes);
                }
            }
            class += 1;
        }
        trace.conclude(Event::Complete, &classes)?;
        Ok(classes)
    }

    fn visit(
        &mut self,
        word: Extension,
        numbers: &mut FxHashMap<FixedBitSet, usize>,
        trace: &mut Trace,
    ) -> Result<()> {
        trace.spend(self.subwords.len().div_ceil(SUBWORDS_PER_STEP))?;
        let subwords = self.subwords.extended(&self.found[word.class].subwords, word.letter);
        let state = self.state_after(word);
        if let Some(&class) = numbers.get(&subwords) {
            self.clash = (self.found[class].state != state).then_some(Clash { word, class });
            return Ok(());
        }
        let bytes = CLASS_BYTES + 2 * size_of_val(subwords.as_slice());
        numbers.insert(subwords.clone(), self.found.len());
        self.found.push(Class { subwords, state, origin: Some(word) });
        trace.limits().check_count(self.found.len(), "classes")?;
        trace.limits().check_bytes(self.found.len() * bytes, "the classes")?;
        trace.step(Event::New, self)
    }

    fn state_after(&self, word: Extension) -> State {
        self.dfa.next(self.found[word.class].state, self.subwords.letters.symbol(word.letter))
    }

    pub fn is_accepted(&self, class: usize) -> bool {
        self.dfa.is_final(self.found[class].state)
    }

    /// The first word of a class.
    pub fn word(&self, class: usize) -> Vec<Symbol> {
        self.found[class].origin.map_or(Vec::new(), |origin| self.spell(origin))
    }

    fn spell(&self, word: Extension) -> Vec<Symbol> {
        let backwards = std::iter::successors(Some(word), |word| self.found[word.class].origin);
        let mut letters = Vec::from_iter(backwards.map(|word| self.subwords.letters.symbol(word.letter)));
        letters.reverse();
        letters
    }

    /// The two words of a clash stay equivalent when a suffix is added, and some suffix parts their states.
    fn witness(&self, clash: Clash) -> Witness {
        let states = [self.found[clash.class].state, self.state_after(clash.word)];
        let verdicts = |x| states.map(|q| self.dfa.is_final(self.monoid.image(x, q)[0]));
        let parting = (0..self.monoid.len())
            .find(|&x| matches!(verdicts(x), [true, false] | [false, true]))
            .expect("the automaton is minimal");
        let suffix = self.monoid.word(parting);
        let [known, new] =
            [self.word(clash.class), self.spell(clash.word)].map(|word| [word, suffix.clone()].concat());
        match verdicts(parting) {
            [true, _] => Witness { accepted: known, rejected: new },
            [false, _] => Witness { accepted: new, rejected: known },
        }
    }
}
