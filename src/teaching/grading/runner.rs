//! Runs the catalogue's algorithms unseen: above all `run`, on many words.

use std::cell::OnceCell;

use rustc_hash::FxHashMap;
use serde_json::Value;

use crate::algorithms::{HOPCROFT, RUN, to_nfa};
use crate::engine::Trace;
use crate::job::options::{PARTIAL, TREE, WORD};
use crate::job::{Entry, Job, Outcome};
use crate::model::{
    Alphabet, Automaton, Document, ErrorKind, Kind, Limits, Object, Result, StateSet, Symbol,
};

/// A runner remembers its answers on so many words.
const MOST_REMEMBERED: usize = 20_000;

pub(super) fn run(
    entry: &'static Entry,
    inputs: &[&Object],
    options: &[(&str, &str)],
    limits: Limits,
) -> Result<Outcome> {
    let inputs = inputs.iter().map(|&object| Document::of(object.clone())).collect();
    let options = options.iter().map(|&(name, value)| (name.into(), value.into())).collect();
    Job::new(entry, inputs, options).run(&mut Trace::unwatched(limits))
}

pub(super) fn minimise(object: &Object, is_partial: bool, limits: Limits) -> Result<Outcome> {
    let options: &[_] = if is_partial { &[(PARTIAL.spec.name, "true")] } else { &[] };
    run(&HOPCROFT, &[object], options, limits)
}

/// None if the language is not given as a regular one, or if the limits are too small.
pub fn minimal_automaton(object: &Object, is_partial: bool, limits: Limits) -> Option<Automaton> {
    match minimise(object, is_partial, limits).ok()?.object()? {
        Object::Automaton(automaton) => Some(automaton),
        _ => None,
    }
}

/// What a machine, a grammar or an expression makes of one word.
#[derive(Clone, PartialEq)]
pub struct Answer {
    /// None if a limit stopped the run.
    pub is_accepted: Option<bool>,
    /// What a transducer writes, or what a Turing machine leaves on its tape.
    pub outputs: Value,
}

/// The key of what such a machine writes, in the JSON of its run.
pub fn output_key(object: &Object) -> Option<&'static str> {
    match object {
        Object::Transducer(_) => Some("outputs"),
        Object::Turing(_) => Some("tape"),
        _ => None,
    }
}

/// For a tree automaton, the word is a tree.
pub fn answer(object: &Object, word: &str, limits: Limits) -> Result<Answer> {
    let option = if Kind::Trees.admits(object) { TREE } else { WORD };
    match run(&RUN, &[object], &[(option.spec.name, word)], limits) {
        Ok(outcome) => {
            let outputs = output_key(object).map_or(Value::Null, |key| (outcome.fields)()[key].take());
            Ok(Answer { is_accepted: outcome.answer(), outputs })
        }
        Err(error) if error.kind == ErrorKind::Limit => {
            Ok(Answer { is_accepted: None, outputs: Value::Null })
        }
        Err(error) => Err(error),
    }
}

/// Runs one object on many words.
pub struct Runner<'a> {
    pub(super) object: &'a Object,
    limits: Limits,
    /// A regular language is converted once, at the first word.
    simulation: OnceCell<Option<Simulation>>,
    remembered: FxHashMap<String, Answer>,
}

impl<'a> Runner<'a> {
    /// The limits are for each word.
    pub fn new(object: &'a Object, limits: Limits) -> Self {
        Self { object, limits, simulation: OnceCell::new(), remembered: FxHashMap::default() }
    }

    /// None if a limit stopped the run.
    pub fn accepts(&mut self, letters: &Alphabet, word: &[Symbol]) -> Result<Option<bool>> {
        Ok(self.answer(&letters.spell_apart(word))?.is_accepted)
    }

    pub(super) fn answer(&mut self, word: &str) -> Result<Answer> {
        self.simulation.get_or_init(|| Simulation::of(self.object, self.limits));
        if let Some(Some(simulation)) = self.simulation.get_mut() {
            return Ok(Answer { is_accepted: Some(simulation.accepts(word)), outputs: Value::Null });
        }
        // `run` would try to read foreign brackets and digits as notation.
        let reads_letters_only = !matches!(self.object, Object::Trees(_) | Object::Turing(_));
        if reads_letters_only && self.object.alphabet().read(word).has_foreign_letter() {
            return Ok(Answer { is_accepted: Some(false), outputs: Value::Null });
        }
        if let Some(known) = self.remembered.get(word) {
            return Ok(known.clone());
        }
        let found = answer(self.object, word, self.limits)?;
        if self.remembered.len() < MOST_REMEMBERED {
            self.remembered.insert(word.into(), found.clone());
        }
        Ok(found)
    }
}

/// An NFA, with room for the states that a run is in.
struct Simulation {
    automaton: Automaton,
    current: StateSet,
    next: StateSet,
}

impl Simulation {
    fn of(object: &Object, limits: Limits) -> Option<Self> {
        if !Kind::Language.admits(object) {
            return None;
        }
        let automaton = to_nfa(object, &mut Trace::unwatched(limits)).ok()?;
        let states = automaton.states().len();
        Some(Self { automaton, current: StateSet::new(states), next: StateSet::new(states) })
    }

    fn accepts(&mut self, word: &str) -> bool {
        let Self { automaton, current, next } = self;
        let word = automaton.alphabet.read(word);
        if word.has_foreign_letter() {
            return false;
        }
        current.clear();
        for &state in &automaton.initial {
            current.insert(state);
        }
        automaton.close(current);
        for letter in word.letters {
            next.clear();
            for target in current.iter().flat_map(|state| automaton.targets(state, letter)) {
                next.insert(target);
            }
            automaton.close(next);
            std::mem::swap(current, next);
        }
        current.meets(&automaton.finals)
    }
}
