//! Names for a DFA's maps, without enumerating its whole monoid.

use std::cell::OnceCell;
use std::hash::BuildHasher;

use rustc_hash::FxBuildHasher;

use super::monoid::{Monoid, element_group};
use super::task::Factor;
use crate::engine::{Cell, Sentence, ToValue, Trace, Value, cell, say};
use crate::model::{Dfa, Limits, Maps, Transitions, prose};

/// A map is named by its first word if it is among so many elements, and else by its images.
const ELEMENTS_NAMED: usize = 2000;
const LONGEST_NAME: usize = 14;

/// What a map is the map of.
#[derive(Clone, Copy)]
pub enum Subject {
    Word,
    /// One whose positions have just been said.
    ThatFactor,
    Factor(Factor),
}

/// Puts the packed maps of a DFA into words.
pub struct Namer<'a> {
    dfa: &'a Dfa,
    packing: Maps,
    /// Found only once a view needs a name.
    first_elements: OnceCell<Option<Monoid>>,
}

impl<'a> Namer<'a> {
    pub fn new(dfa: &'a Dfa) -> Self {
        Self { dfa, packing: Maps::new(dfa.len(), dfa.len()), first_elements: OnceCell::new() }
    }

    fn find_first_elements(&self) -> Option<Monoid> {
        let mut trace = Trace::unwatched(Limits { states: ELEMENTS_NAMED, ..Limits::default() });
        let mut monoid = Monoid::new(self.dfa, &mut trace).ok()?;
        // Running into the limit is expected: the first elements are all that is wanted.
        let _ = monoid.enumerate(&mut trace);
        Some(monoid)
    }

    fn known(&self) -> Option<&Monoid> {
        self.first_elements.get_or_init(|| self.find_first_elements()).as_ref()
    }

    /// The maps of the elements that have words for names, in the order of those.
    pub fn first_maps(&self) -> impl Iterator<Item = &[u8]> {
        self.known().into_iter().flat_map(|monoid| (0..monoid.len()).map(|x| monoid.map(x)))
    }

    /// A map that is not among the first elements gets a hue from its images.
    fn group(&self, map: &[u8]) -> Option<usize> {
        match self.known().and_then(|monoid| monoid.find(map)) {
            Some(x) => element_group(x),
            None => Some(ELEMENTS_NAMED + FxBuildHasher.hash_one(map) as usize % ELEMENTS_NAMED),
        }
    }

    /// A short name.
    pub fn name(&self, map: &[u8]) -> String {
        let word = self.known().and_then(|monoid| Some(monoid.name(monoid.find(map)?)));
        let name = word.unwrap_or_else(|| {
            let images = self.dfa.states().map(|q| self.dfa.name(self.packing.image(map, q)));
            format!("⟨{}⟩", prose::joined(images, " "))
        });
        prose::clipped(&name, LONGEST_NAME)
    }

    /// That name, in the map's hue.
    pub fn label(&self, map: &[u8]) -> Cell {
        cell(self.name(map)).group(self.group(map))
    }

    /// The same, for a sentence.
    pub fn say(&self, map: &[u8]) -> Value {
        Value::element(self.name(map)).group(self.group(map))
    }

    /// `0 to 1, 1 to 2 and 2 to 2`.
    pub fn say_moves(&self, map: &[u8]) -> Value {
        Value::list(self.dfa.states().map(|q| {
            let image = self.dfa.say_state(self.packing.image(map, q));
            say!("{state} to {image}", state = self.dfa.say_state(q), image).to_value()
        }))
    }

    /// Where the map sends the initial state, and so whether its subject is accepted.
    pub fn tell_verdict(&self, map: &[u8], subject: Subject) -> Sentence {
        let image = self.packing.image(map, self.dfa.start());
        let is_accepted = self.dfa.is_final(image);
        let start = self.dfa.say_state(self.dfa.start());
        let end = self.dfa.say_state(image);
        match subject {
            Subject::Word if is_accepted => {
                say!("It sends {start} to {end}, which is final: the word is accepted.", start, end)
            }
            Subject::Word => {
                say!("It sends {start} to {end}, which is not final: the word is rejected.", start, end)
            }
            Subject::ThatFactor if is_accepted => {
                say!("It sends {start} to {end}, which is final: the factor is accepted.", start, end)
            }
            Subject::ThatFactor => {
                say!("It sends {start} to {end}, which is not final: the factor is rejected.", start, end)
            }
            Subject::Factor(factor) if is_accepted => say!(
                "It sends {start} to {end}, which is final: the factor {factor} is accepted.",
                start,
                end,
                factor
            ),
            Subject::Factor(factor) => say!(
                "It sends {start} to {end}, which is not final: the factor {factor} is rejected.",
                start,
                end,
                factor
            ),
        }
    }
}
