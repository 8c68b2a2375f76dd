//! Numbers the states of a file in order of first appearance.
//!
//! Each line names two states, and their names are short. One that fits a machine word is looked up as that
//! word, which spares hashing a string and comparing it with another.

use rustc_hash::FxHashMap;

use crate::model::State;

#[derive(Default)]
pub struct StateNames {
    names: Vec<String>,
    short: FxHashMap<u64, u32>,
    long: FxHashMap<String, u32>,
}

/// The bytes of a short name, after a 1 that marks where they start.
#[inline]
fn packed(name: &str) -> Option<u64> {
    (name.len() < size_of::<u64>())
        .then(|| name.bytes().fold(1, |word, byte| word << u8::BITS | u64::from(byte)))
}

impl StateNames {
    pub fn len(&self) -> usize {
        self.names.len()
    }

    #[inline]
    pub fn find(&self, name: &str) -> Option<State> {
        let state = match packed(name) {
            Some(word) => self.short.get(&word),
            None => self.long.get(name),
        };
        state.map(|&state| state as State)
    }

    #[inline]
    pub fn intern(&mut self, name: &str) -> State {
        self.find(name).unwrap_or_else(|| self.add(name))
    }

    #[cold]
    fn add(&mut self, name: &str) -> State {
        let state = self.names.len();
        match packed(name) {
            Some(word) => self.short.insert(word, state as u32),
            None => self.long.insert(name.into(), state as u32),
        };
        self.names.push(name.into());
        state
    }

    pub fn into_names(self) -> Vec<String> {
        self.names
    }
}
