//! The automaton of a formula's models, for each way to make a formula. It accepts only words in which each
//! position variable is marked exactly once, so a complement has to check that again.

use super::formula::{Atom, Connective};
use super::tracks::Tracks;
use crate::algorithms::automata::determinize::determinize;
use crate::algorithms::minimisation::minimised;
use crate::engine::Trace;
use crate::model::{Automaton, Dfa, Interner, Names, Result, State, Symbol, Transitions};

/// What a transition takes in memory, with its share of the minimisation.
const TRANSITION_BYTES: usize = 32;
/// In place of a state: the word can be no model.
const FAILED: State = State::MAX;

/// The words with tracks that satisfy a formula.
pub struct Models {
    pub tracks: Tracks,
    /// Minimal. Its sink, if it has one, is its last state.
    pub dfa: Dfa,
    /// How many states it had before it was minimised.
    pub reached: usize,
}

/// An automaton that has lost a track.
pub struct Erased {
    pub tracks: Tracks,
    pub nfa: Automaton,
}

/// The states of up to two automata that run together.
type Pair = [State; 2];

impl Models {
    pub fn of_atom(atom: &Atom, is_denied: bool, tracks: Tracks, trace: &mut Trace) -> Result<Self> {
        let next = |[memory, _]: Pair, symbol| {
            let next = if memory == FAILED { None } else { watch(atom, memory, symbol, &tracks) };
            [next.unwrap_or(FAILED), 0]
        };
        let dfa = explore(&tracks, [0, 0], &next, &|[memory, _]| (memory == FAILED) == is_denied, trace)?;
        Self::minimal(tracks, &dfa, trace)
    }

    /// On its own tracks or more: the same models, or with `is_denied` all the others.
    pub fn on(&self, tracks: Tracks, is_denied: bool, trace: &mut Trace) -> Result<Self> {
        let seen = tracks.projection(&self.tracks);
        let next = |[q, _]: Pair, symbol: Symbol| [self.dfa.next(q, seen[symbol]), 0];
        let is_final = |[q, _]: Pair| self.dfa.is_final(q) != is_denied;
        let dfa = explore(&tracks, [self.dfa.start(), 0], &next, &is_final, trace)?;
        Self::minimal(tracks, &dfa, trace)
    }

    /// Each operand reads only its own tracks.
    pub fn product(
        connective: Connective,
        [left, right]: [&Self; 2],
        tracks: Tracks,
        trace: &mut Trace,
    ) -> Result<Self> {
        let seen_left = tracks.projection(&left.tracks);
        let seen_right = tracks.projection(&right.tracks);
        let next = |[p, q]: Pair, symbol: Symbol| {
            [left.dfa.next(p, seen_left[symbol]), right.dfa.next(q, seen_right[symbol])]
        };
        let is_final = |[p, q]: Pair| connective.holds(left.dfa.is_final(p), right.dfa.is_final(q));
        let dfa = explore(&tracks, [left.dfa.start(), right.dfa.start()], &next, &is_final, trace)?;
        Self::minimal(tracks, &dfa, trace)
    }

    /// With only these tracks left. The sink goes too, since it would only double the subsets.
    pub fn erased(&self, tracks: Tracks) -> Erased {
        let seen = self.tracks.projection(&tracks);
        let old = self.dfa.clone().into_automaton(true);
        let transitions = old.transitions().map(|(p, symbol, q)| (p, seen[symbol], q));
        let names = Names::numbered(old.len());
        let nfa = Automaton::new(
            tracks.alphabet.clone(),
            names,
            old.initial.clone(),
            old.finals.ones(),
            transitions,
        );
        Erased { tracks, nfa }
    }

    pub fn of_subsets(erased: &Erased, trace: &mut Trace) -> Result<Self> {
        let subsets = trace.quietly(|trace| determinize(&erased.nfa, false, trace))?;
        let dfa = Dfa::of(&subsets).expect("the subset construction gives a complete DFA");
        Self::minimal(erased.tracks.clone(), &dfa, trace)
    }

    fn minimal(tracks: Tracks, dfa: &Dfa, trace: &mut Trace) -> Result<Self> {
        check_size(dfa.len(), &tracks, trace)?;
        Ok(Self { tracks, dfa: with_sink_last(&minimised(dfa, trace)?), reached: dfa.len() })
    }

    pub fn has_sink(&self) -> bool {
        self.dfa.is_sink(self.dfa.len() - 1)
    }

    pub fn accepts(&self, word: &[Symbol]) -> bool {
        self.dfa.is_final(self.dfa.read(self.dfa.start(), word))
    }
}

fn check_size(states: usize, tracks: &Tracks, trace: &Trace) -> Result<()> {
    let bytes = states.saturating_mul(tracks.alphabet.len() * TRANSITION_BYTES);
    trace.limits().check_count(states, "states")?;
    trace.limits().check_bytes(bytes, "the automaton")
}

/// What an atom remembers after one more column, or none if that refutes it. It starts with 0, and may take
/// for granted that each position is marked once.
fn watch(atom: &Atom, memory: State, symbol: Symbol, tracks: &Tracks) -> Option<State> {
    let at = |variable| tracks.is_marked(symbol, variable);
    let is_past = memory > 0;
    let (holds, next) = match *atom {
        Atom::True => (true, 0),
        Atom::Letter(ref letter, x) => {
            (!at(x) || tracks.letters.name(tracks.column(symbol).letter) == letter, 0)
        }
        Atom::Equal(x, y) => (at(x) == at(y), 0),
        Atom::Within(x, y) => (!at(x) || at(y), 0),
        // These remember whether the first position is past.
        Atom::First(x) => (!at(x) || !is_past, 1),
        // These, whether x is.
        Atom::Last(x) => (!is_past, at(x).into()),
        Atom::Less(x, y) => (!at(y) || is_past, (is_past || at(x)).into()),
        Atom::AtMost(x, y) => (!at(y) || is_past || at(x), (is_past || at(x)).into()),
        // This one counts the columns since `from`, until it is past `to`.
        Atom::Shift { from, to, distance } => {
            let count = if is_past { (memory + 1).min(distance + 1) } else { at(from).into() };
            (at(to) == (memory == distance), count)
        }
    };
    holds.then_some(next)
}

/// The reachable part of an automaton on pairs, beside one that checks that each position is marked once.
fn explore(
    tracks: &Tracks,
    start: Pair,
    next: &dyn Fn(Pair, Symbol) -> Pair,
    is_final: &dyn Fn(Pair) -> bool,
    trace: &mut Trace,
) -> Result<Dfa> {
    // Each is a pair, and the bits of the positions marked so far.
    let mut states: Interner<usize> = Interner::of_length(3);
    states.intern(&[start[0], start[1], 0]);
    let mut table: Vec<u32> = Vec::new();
    let mut finals = Vec::new();
    while finals.len() < states.len() {
        let &[p, q, marked] = states.get(finals.len()) else { unreachable!("a state has three parts") };
        finals.push(marked == tracks.positions && is_final([p, q]));
        for symbol in tracks.alphabet.letters() {
            let marks = tracks.column(symbol).bits & tracks.positions;
            let target = if marked == FAILED || marked & marks != 0 {
                [FAILED; 3]
            } else {
                let [p, q] = next([p, q], symbol);
                [p, q, marked | marks]
            };
            table.push(states.intern(&target).0 as u32);
        }
        check_size(states.len(), tracks, trace)?;
        trace.spend(tracks.alphabet.len())?;
    }
    let width = tracks.alphabet.len();
    let names = Names::numbered(finals.len());
    Ok(Dfa::from_fn(tracks.alphabet.clone(), names, 0, |q| finals[q], |q, a| table[q * width + a] as State))
}

/// Numbered so that a picture without the sink has no gap.
fn with_sink_last(dfa: &Dfa) -> Dfa {
    let mut old: Vec<State> = dfa.states().collect();
    old.sort_by_cached_key(|&q| dfa.is_sink(q));
    let mut new = vec![0; old.len()];
    for (index, &q) in old.iter().enumerate() {
        new[q] = index;
    }
    Dfa::from_fn(
        dfa.alphabet.clone(),
        Names::numbered(old.len()),
        new[dfa.start()],
        |q| dfa.is_final(old[q]),
        |q, a| new[dfa.next(old[q], a)],
    )
}
