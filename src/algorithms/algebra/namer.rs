//! Names for a DFA's maps, without enumerating its whole monoid.

use std::cell::OnceCell;

use super::monoid::Monoid;
use crate::legacy::old_prelude::*;
use crate::model::{Limits, Maps};

/// A map is named by its first word if it is among so many elements, and else by its images.
const ELEMENTS_NAMED: usize = 2000;

pub fn verdict(accepted: bool) -> &'static str {
    if accepted { "accepted" } else { "rejected" }
}

pub struct Namer<'a> {
    dfa: &'a Dfa,
    packing: Maps,
    /// Found only once a view needs a name.
    known: OnceCell<Option<Monoid>>,
}

impl<'a> Namer<'a> {
    pub fn new(dfa: &'a Dfa) -> Self {
        Self { dfa, packing: Maps::new(dfa.len(), dfa.len()), known: OnceCell::new() }
    }

    pub fn name(&self, map: &[u8]) -> String {
        let known = self.known.get_or_init(|| {
            let mut trace = Trace::unwatched(Limits { states: ELEMENTS_NAMED, ..Limits::default() });
            let mut monoid = Monoid::new(self.dfa, &mut trace).ok()?;
            // Running into the limit is expected: the first elements are all that is wanted.
            let _ = monoid.enumerate(&mut trace);
            Some(monoid)
        });
        let word = known.as_ref().and_then(|monoid| Some(monoid.name(monoid.find(map)?)));
        prose::clipped(&word.unwrap_or_else(|| format!("⟨{}⟩", prose::joined(self.images(map), " "))), 14)
    }

    pub fn images(&self, map: &[u8]) -> impl Iterator<Item = String> {
        self.dfa.states().map(move |q| self.dfa.name(self.packing.image(map, q)))
    }

    pub fn tell_verdict(&self, map: &[u8], subject: &str) -> String {
        let (dfa, end) = (self.dfa, self.packing.image(map, self.dfa.start()));
        let negation = if dfa.is_final(end) { "" } else { "not " };
        format!(
            "It sends {} to {}, which is {negation}final: {subject} is {}.",
            dfa.name(dfa.start()),
            dfa.name(end),
            verdict(dfa.is_final(end))
        )
    }
}
