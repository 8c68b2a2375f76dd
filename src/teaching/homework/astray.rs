//! Finds where the run of a wrong word goes astray on the student's automaton.

use std::collections::VecDeque;
use std::hash::Hash;

use rustc_hash::FxHashSet;

use crate::algorithms::to_nfa;
use crate::engine::Trace;
use crate::model::{Automaton, Dfa, Kind, Limits, Object, State, StateSet, Symbol, Transitions};
use crate::teaching::grading::{Failure, Way, minimal_automaton};

/// The search for two words that are confused looks at so many places.
const MOST_PLACES: usize = 5000;

/// The first place on a wrong word where the student's machine can be blamed.
#[derive(Clone, Debug, PartialEq)]
pub struct Astray {
    /// How many letters of the word have been read.
    pub read: usize,
    /// Those letters.
    pub prefix: String,
    /// The names of the states that it is in. It is empty for an expression or a grammar.
    pub states: Vec<String>,
    pub mistake: Mistake,
}

/// What is wrong at that place.
#[derive(Clone, Debug, PartialEq)]
pub enum Mistake {
    NoInitialState,
    /// No transition reads the next letter.
    Stuck {
        letter: String,
    },
    /// It accepts no word that starts with the prefix, but should.
    Trapped,
    /// No word of the language starts with the prefix, but it goes on to accept one.
    Hopeless,
    /// `other` leads to the same states, but `suffix` puts only one of the two in the language.
    Confused {
        other: String,
        suffix: String,
        is_prefix_accepted: bool,
    },
    /// The word has been read, and its states have the wrong mark.
    WrongMark {
        should_accept: bool,
    },
}

/// A shortest word for each place that can be reached, the nearest first.
fn breadth_first<P: Clone + Eq + Hash>(
    start: P,
    letters: usize,
    next: impl Fn(&P, Symbol) -> P,
) -> impl Iterator<Item = (P, Vec<Symbol>)> {
    let mut seen = FxHashSet::from_iter([start.clone()]);
    let mut waiting = VecDeque::from([(start, Vec::new())]);
    std::iter::from_fn(move || {
        let (place, word) = waiting.pop_front()?;
        for letter in 0..letters {
            let target = next(&place, letter);
            if seen.insert(target.clone()) {
                waiting.push_back((target, [&word[..], &[letter]].concat()));
            }
        }
        Some((place, word))
    })
}

/// The shortest word that leads just one of two states of a minimal automaton to a final state.
pub(super) fn separating_suffix(dfa: &Dfa, states: [State; 2]) -> Option<Vec<Symbol>> {
    let mut pairs =
        breadth_first(states, dfa.alphabet.len(), |pair, letter| pair.map(|q| dfa.next(q, letter)));
    pairs.find(|([p, q], _)| dfa.is_final(*p) != dfa.is_final(*q)).map(|(_, suffix)| suffix)
}

/// Where a word leads the student's automaton, and the reference if it is regular.
#[derive(Clone, PartialEq, Eq, Hash)]
struct Place {
    states: Vec<State>,
    residual: Option<State>,
}

/// Both automata, on one alphabet.
struct Pairing {
    student: Automaton,
    reference: Option<Dfa>,
}

impl Pairing {
    fn closed(&self, states: impl Iterator<Item = State>) -> Vec<State> {
        let mut set = StateSet::new(self.student.len());
        for state in states {
            set.insert(state);
        }
        self.student.close(&mut set);
        set.sorted()
    }

    fn start(&self) -> Place {
        let states = self.closed(self.student.initial.iter().copied());
        Place { states, residual: self.reference.as_ref().map(Dfa::start) }
    }

    fn next(&self, place: &Place, letter: Symbol) -> Place {
        let states = self.closed(place.states.iter().flat_map(|&state| self.student.targets(state, letter)));
        let residual =
            self.reference.as_ref().zip(place.residual).map(|(dfa, state)| dfa.next(state, letter));
        Place { states, residual }
    }

    /// A word that leads to the same states and has another residual. Before the end of the wrong word only
    /// the first word to reach them counts, as it is the one that they were drawn for.
    fn confusion(&self, place: &Place, is_end: bool, reached: &[(Place, Vec<Symbol>)]) -> Option<Mistake> {
        let dfa = self.reference.as_ref()?;
        let residual = place.residual?;
        let mut alike = reached.iter().filter(|(other, _)| other.states == place.states);
        let ends_otherwise =
            |other: &Place| other.residual.is_some_and(|q| dfa.is_final(q) != dfa.is_final(residual));
        let (other, word) = if is_end {
            alike.find(|(other, _)| ends_otherwise(other))?
        } else {
            alike.next().filter(|(first, _)| first != place)?
        };
        let suffix = separating_suffix(dfa, [residual, other.residual?])?;
        Some(Mistake::Confused {
            other: dfa.alphabet.spell(word),
            suffix: dfa.alphabet.spell(&suffix),
            is_prefix_accepted: dfa.is_final(dfa.read(residual, &suffix)),
        })
    }

    /// With `has_states`, the student has drawn the automaton, and can be told about its states.
    fn first_mistake(&self, word: &[Symbol], should_accept: bool, has_states: bool) -> Option<Astray> {
        let alphabet = &self.student.alphabet;
        let useful = self.student.reversed().accessible();
        let places = breadth_first(self.start(), alphabet.len(), |place, letter| self.next(place, letter));
        let reached: Vec<_> = places.take(if has_states { MOST_PLACES } else { 0 }).collect();
        let mut place = self.start();
        for read in 0..=word.len() {
            let next = word.get(read).map(|&letter| self.next(&place, letter));
            let is_trapped = !place.states.iter().any(|&state| useful[state]);
            let is_hopeless =
                self.reference.as_ref().zip(place.residual).is_some_and(|(dfa, q)| dfa.is_sink(q));
            let mistake = if has_states && place.states.is_empty() {
                Some(Mistake::NoInitialState)
            } else if let Some(confusion) = self.confusion(&place, next.is_none(), &reached) {
                Some(confusion)
            } else if has_states && next.as_ref().is_some_and(|next| next.states.is_empty()) {
                Some(Mistake::Stuck { letter: alphabet.name(word[read]).into() })
            } else if has_states && next.is_none() {
                Some(Mistake::WrongMark { should_accept })
            } else if is_trapped && read > 0 && !has_states {
                Some(Mistake::Trapped)
            } else {
                is_hopeless.then_some(Mistake::Hopeless)
            };
            if let Some(mistake) = mistake {
                let shown = place.states.iter().filter(|_| has_states);
                let states = shown.map(|&state| self.student.name(state)).collect();
                return Some(Astray { read, prefix: alphabet.spell(&word[..read]), states, mistake });
            }
            place = next?;
        }
        None
    }
}

/// For a finite automaton, an expression or a regular grammar. The replay finds the place in any other run.
pub(super) fn find(
    reference: &Object,
    machine: &Object,
    failure: &Failure,
    limits: Limits,
) -> Option<Astray> {
    let has_states = match machine {
        Object::Automaton(automaton) if !automaton.is_alternating() => true,
        Object::Regex(_) | Object::Grammar(_) if Kind::Language.admits(machine) => false,
        _ => return None,
    };
    let should_accept = match failure.way {
        Way::WronglyRejected => true,
        Way::WronglyAccepted => false,
        _ => return None,
    };
    let student = to_nfa(machine, &mut Trace::unwatched(limits)).ok()?.widened(reference.alphabet());
    let minimal = minimal_automaton(&reference.widened(&student.alphabet), false, limits);
    let reference = minimal.as_ref().and_then(Dfa::of).filter(|dfa| dfa.alphabet == student.alphabet);
    let word = Some(student.alphabet.read(&failure.word)).filter(|word| !word.has_foreign_letter())?;
    Pairing { student, reference }.first_mistake(&word.letters, should_accept, has_states)
}
