//! Remembers where each letter led from each node of a trie, so that a search follows each chain of
//! failures once.

use crate::model::{Node, Trie};

/// Only so many moves are remembered: those of the first nodes, on ASCII letters.
const MOST_MOVES: usize = 1 << 24;
const ASCII: usize = 128;

// A move is packed into 32 bits. From the lowest: that it is known, whether it reports, its failures,
// its node.
const IS_KNOWN: u32 = 1;
const REPORTS: u32 = 2;
const FAILURES_SHIFT: u32 = 2;
const NODE_SHIFT: u32 = 8;
const FAILURES_LIMIT: usize = 1 << (NODE_SHIFT - FAILURES_SHIFT);
const NODE_LIMIT: usize = 1 << (u32::BITS - NODE_SHIFT);

/// What reading one letter of the text does.
pub struct Move {
    pub to: Node,
    /// How many failure links it follows.
    pub failures: usize,
    /// Whether some pattern ends there.
    pub reports: bool,
}

impl Move {
    /// None if its numbers are too large.
    #[inline]
    fn packed(&self) -> Option<u32> {
        if self.to.index() >= NODE_LIMIT || self.failures >= FAILURES_LIMIT {
            return None;
        }
        let flags = if self.reports { IS_KNOWN | REPORTS } else { IS_KNOWN };
        Some((self.to.index() as u32) << NODE_SHIFT | (self.failures as u32) << FAILURES_SHIFT | flags)
    }

    #[inline]
    fn unpack(bits: u32) -> Self {
        Self {
            to: Node::numbered((bits >> NODE_SHIFT) as usize),
            failures: (bits >> FAILURES_SHIFT) as usize % FAILURES_LIMIT,
            reports: bits & REPORTS != 0,
        }
    }
}

/// A table of the moves made so far, with a row for each node.
pub struct Memory {
    /// Each letter's column. Those that no pattern has share the first.
    columns: [u8; ASCII],
    width: usize,
    /// Packed, or 0 where the move is not known.
    moves: Vec<u32>,
}

impl Memory {
    /// With no move known.
    pub fn new(trie: &Trie) -> Self {
        let mut columns = [0; ASCII];
        let mut width = 1;
        let characters = trie.text.alphabet().into_iter().map(|letter| trie.text.character(letter));
        for character in characters.filter(char::is_ascii) {
            columns[character as usize] = width;
            width += 1;
        }
        let width = usize::from(width);
        Self { columns, width, moves: vec![0; MOST_MOVES.min(trie.len() * width)] }
    }

    /// The move from a node on a character. `find` is called only if it is not known.
    #[inline]
    pub fn recall(&mut self, from: Node, character: char, find: impl FnOnce() -> Move) -> Move {
        let column = self.columns.get(character as usize);
        let index = column.map(|&column| from.index() * self.width + usize::from(column));
        let Some(slot) = index.and_then(|index| self.moves.get_mut(index)) else { return find() };
        if *slot != 0 {
            return Move::unpack(*slot);
        }
        let found = find();
        if let Some(bits) = found.packed() {
            *slot = bits;
        }
        found
    }
}
