//! Numbers for the states of a file, in order of first appearance.

use std::hint::select_unpredictable;

use crate::model::touch;

/// A state comes as its place in a table, and leaves as its number.
pub struct Numbering {
    /// For each place, its state's number plus one, or 0 if it has not appeared.
    ids: Vec<u32>,
    /// For each number; and one more, which is written over.
    places: Vec<u32>,
    count: u32,
}

impl Numbering {
    pub fn new(places: usize) -> Self {
        Self { ids: vec![0; places], places: vec![0; places + 1], count: 0 }
    }

    /// Brings the numbers of these places into the cache.
    #[inline]
    pub fn fetch(&self, places: impl Iterator<Item = u32>) {
        touch(places.map(|place| self.ids[place as usize]));
    }

    /// It has no branch, since none could predict whether the state is new.
    #[inline]
    pub fn rename(&mut self, state: &mut u32) {
        let id = &mut self.ids[*state as usize];
        self.places[self.count as usize] = *state;
        self.count += u32::from(*id == 0);
        *id = select_unpredictable(*id == 0, self.count, *id);
        *state = *id - 1;
    }

    /// The place of each number.
    pub fn into_places(mut self) -> Vec<u32> {
        self.places.truncate(self.count as usize);
        self.places.shrink_to_fit();
        self.places
    }
}
