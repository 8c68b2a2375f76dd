//! Stacks that share their lower parts, so that each is one number, and equal stacks are the same number.

use crate::model::{Interner, Symbol};

/// The number of a stack.
pub type Pile = u64;
pub const EMPTY: Pile = 0;

/// About what a symbol takes, with its place in the hash table.
const SYMBOL_BYTES: usize = 32;

/// All the stacks that a search has met.
pub struct Piles {
    /// Stack i + 1 is entry i: its top, and the stack below.
    cells: Interner<u32>,
    heights: Vec<u32>,
}

/// A stack that is not empty, taken apart.
#[derive(Clone, Copy)]
pub struct Popped {
    pub top: Symbol,
    pub below: Pile,
}

impl Piles {
    pub fn new() -> Self {
        Self { cells: Interner::of_length(2), heights: vec![0] }
    }

    pub fn push(&mut self, below: Pile, top: Symbol) -> Pile {
        let (id, is_new) = self.cells.intern(&[top as u32, below as u32]);
        if is_new {
            self.heights.push(self.heights[below as usize] + 1);
        }
        id as Pile + 1
    }

    /// `word` is top first.
    pub fn push_all(&mut self, below: Pile, word: &[Symbol]) -> Pile {
        word.iter().rfold(below, |below, &top| self.push(below, top))
    }

    pub fn pop(&self, pile: Pile) -> Option<Popped> {
        let cell = self.cells.get((pile as usize).checked_sub(1)?);
        Some(Popped { top: cell[0] as Symbol, below: cell[1].into() })
    }

    /// What lies under `word`, if the stack starts with that.
    pub fn pop_all(&self, pile: Pile, word: &[Symbol]) -> Option<Pile> {
        word.iter().try_fold(pile, |pile, &wanted| {
            self.pop(pile).filter(|popped| popped.top == wanted).map(|popped| popped.below)
        })
    }

    /// Top first.
    pub fn symbols(&self, pile: Pile) -> impl Iterator<Item = Symbol> {
        std::iter::successors(self.pop(pile), |popped| self.pop(popped.below)).map(|popped| popped.top)
    }

    pub fn height(&self, pile: Pile) -> usize {
        self.heights[pile as usize] as usize
    }

    pub fn bytes(&self) -> usize {
        SYMBOL_BYTES * self.heights.len()
    }
}
