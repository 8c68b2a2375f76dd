//! The image of a set of states under a letter, eight states at a time.

use super::state_set::unpack;
use super::{Automaton, State, StateSet, Subsets, Symbol, Transitions};

/// The table of [`Images`] is made of `[start, end]` in its `chunks`. Arrays of zeros are allocated
/// untouched.
type ChunkRange = [u32; 2];

/// No range starts at 0.
const UNKNOWN: ChunkRange = [0, 0];

/// Where a letter leads from sets of states. The image of each byte of a set is worked out when it is first
/// needed, and then costs one lookup for its eight states.
pub struct Images<'a> {
    automaton: &'a Automaton,
    /// By letter, by eight states, and by which of those are in the set: a range of `chunks`, or nothing yet.
    /// It is empty for an automaton too large for that.
    known: Vec<ChunkRange>,
    chunks: Vec<u64>,
    scratch: StateSet,
}

impl<'a> Images<'a> {
    const MOST_KNOWN: usize = 1 << 21;

    pub fn of(automaton: &'a Automaton) -> Self {
        // Each chunk of 32 states has 4 bytes, and each byte 256 values.
        let size = automaton.alphabet.len() * automaton.len().div_ceil(32) * 4 * 256;
        let known = vec![UNKNOWN; if size <= Self::MOST_KNOWN { size } else { 0 }];
        let scratch = StateSet::new(automaton.len());
        Self { automaton, known, chunks: vec![0], scratch }
    }

    #[cold]
    fn learn(&mut self, index: usize, states: impl Iterator<Item = State>, a: Symbol) {
        self.scratch.clear();
        for q in states {
            self.scratch.extend(self.automaton.targets(q, a));
        }
        let start = self.chunks.len() as u32;
        self.chunks.extend(self.scratch.packed());
        self.known[index] = [start, self.chunks.len() as u32];
    }

    /// Adds to `image` all that `a` leads to from a subset.
    #[inline]
    pub fn add(&mut self, subsets: &Subsets, subset: usize, a: Symbol, image: &mut StateSet) {
        if self.known.is_empty() || self.chunks.len() > Self::MOST_KNOWN {
            for q in subsets.members(subset) {
                image.extend(self.automaton.targets(q, a));
            }
            return;
        }
        let first_chunk = a * image.chunk_count();
        for &packed in subsets.packed(subset) {
            let mut bits = packed as u32;
            while bits != 0 {
                let shift = bits.trailing_zeros() & !7;
                let byte = bits & 0xff << shift;
                let place = 4 * (first_chunk + (packed >> 32) as usize) + shift as usize / 8;
                let index = 256 * place + (byte >> shift) as usize;
                if self.known[index] == UNKNOWN {
                    self.learn(index, unpack(packed >> 32 << 32 | u64::from(byte)), a);
                }
                let [start, end] = self.known[index];
                for &chunk in self.chunks[start as usize..end as usize].iter() {
                    image.insert_chunk(chunk);
                }
                bits ^= byte;
            }
        }
    }
}
