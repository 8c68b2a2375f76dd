//! Finds the state that a key stands for.
//!
//! Keys are hashed at first. A large product then spends most of its time waiting for the hash table's
//! memory, so where the keys are the cells of a grid, and fill enough of it, the grid itself becomes the
//! table.

use std::hash::Hash;

use rustc_hash::FxHashMap;

use crate::model::{Limits, State};

/// The grid takes over once it has at most so many cells for each key.
const MOST_CELLS_PER_KEY: usize = 128;

pub enum Ids<K> {
    Hashed(FxHashMap<K, u32>),
    /// One more than the state of each cell, so that the table starts as untouched zeros.
    Grid(Vec<u32>),
}

impl<K: Clone + Eq + Hash> Ids<K> {
    pub fn new() -> Self {
        Self::Hashed(FxHashMap::default())
    }

    #[inline]
    pub fn get(&self, key: &K, cell_of: impl Fn(&K) -> usize) -> Option<State> {
        match self {
            Self::Hashed(states) => states.get(key).map(|&q| q as State),
            Self::Grid(states) => (states[cell_of(key)] as State).checked_sub(1),
        }
    }

    #[inline]
    pub fn insert(&mut self, key: &K, q: State, cell_of: impl Fn(&K) -> usize) {
        match self {
            Self::Hashed(states) => drop(states.insert(key.clone(), q as u32)),
            Self::Grid(states) => states[cell_of(key)] = q as u32 + 1,
        }
    }

    /// Moves to a grid of so many cells, if that pays by now.
    #[inline]
    pub fn consider_grid(&mut self, cells: usize, limits: &Limits, cell_of: impl Fn(&K) -> usize) {
        let Self::Hashed(states) = self else { return };
        if cells / MOST_CELLS_PER_KEY < states.len() && cells <= limits.most_bytes() / size_of::<u32>() {
            let mut grid = vec![0; cells];
            for (key, &q) in states.iter() {
                grid[cell_of(key)] = q + 1;
            }
            *self = Self::Grid(grid);
        }
    }
}
