//! The transitions read backwards, and the states that a letter sends into a block.

use super::partition::{BATCH, Block, Partition, TINY};
use crate::model::{Automaton, State, Symbol, Transitions, touch};

/// With no more letters than this, it is cheapest to read all that enters a block again for each.
const FEW_LETTERS: usize = 4;

/// A transition, as its target sees it.
#[derive(Clone, Copy)]
pub struct Incoming {
    pub letter: u32,
    pub source: u32,
}

struct Transition {
    letter: u32,
    source: u32,
    target: u32,
}

/// For each state, a row of the transitions that enter it.
#[derive(Default)]
pub struct Predecessors {
    offsets: Vec<u32>,
    /// The rows end to end; and one edge more, so that any offset can be read.
    edges: Vec<Incoming>,
    has_few_letters: bool,
    /// All that entered one block, sorted by letter. A block only ever shrinks, so none is missing later.
    sorted_block: Option<Block>,
    sorted: Vec<Transition>,
}

impl Predecessors {
    /// By a counting sort.
    pub fn of(dfa: &Automaton) -> Self {
        let mut offsets = vec![0u32; dfa.len() + 2];
        for p in dfa.states() {
            for (_, q) in dfa.edges(p) {
                offsets[q + 2] += 1;
            }
        }
        for q in 2..offsets.len() {
            offsets[q] += offsets[q - 1];
        }
        // `offsets[q + 1]` starts where the row of q does, and ends where the next one starts.
        let mut edges = vec![Incoming { letter: 0, source: 0 }; dfa.transition_count() + 1];
        for p in dfa.states() {
            for (a, q) in dfa.edges(p) {
                edges[offsets[q + 1] as usize] = Incoming { letter: a as u32, source: p as u32 };
                offsets[q + 1] += 1;
            }
        }
        Self { offsets, edges, has_few_letters: dfa.alphabet.len() <= FEW_LETTERS, ..Self::default() }
    }

    #[inline]
    pub fn row(&self, q: u32) -> &[Incoming] {
        &self.edges[self.offsets[q as usize] as usize..self.offsets[q as usize + 1] as usize]
    }

    /// Brings the rows of these states into the cache.
    #[inline]
    pub fn fetch(&self, states: &[u32]) {
        touch(states.iter().map(|&q| self.offsets[q as usize]));
        touch(states.iter().map(|&q| self.edges[self.offsets[q as usize] as usize].letter));
    }

    /// The states, with their rows fetched a batch at a time.
    #[inline]
    pub fn fetching<'a>(&'a self, states: &'a [u32]) -> impl Iterator<Item = u32> + 'a {
        let fetch = |batch: &&[u32]| {
            if batch.len() > TINY {
                self.fetch(batch);
            }
        };
        states.chunks(BATCH).inspect(fetch).flatten().copied()
    }

    /// Sets `sources` to the states that `a` sends into `block`.
    #[inline]
    pub fn preimage(&mut self, partition: &Partition, block: Block, a: Symbol, sources: &mut Vec<u32>) {
        let members = partition.slice(block);
        let a = a as u32;
        sources.clear();
        if self.has_few_letters || members.len() == 1 && self.row(members[0]).len() <= BATCH {
            return self.scan_rows(members, a, sources);
        }
        if self.sorted_block.replace(block) != Some(block) {
            self.sort_rows(members);
        }
        let first = self.sorted.partition_point(|edge| edge.letter < a);
        let on_letter = self.sorted[first..].iter().take_while(|edge| edge.letter == a);
        let still_entering = on_letter.filter(|edge| partition.block_of(edge.target as State) == block);
        sources.extend(still_entering.map(|edge| edge.source));
    }

    #[inline]
    fn scan_rows(&self, targets: &[u32], a: u32, sources: &mut Vec<u32>) {
        // `for_each` compiles the batches to nested loops, where `for` would test for a batch's end at each
        // state.
        self.fetching(targets).for_each(|q| {
            // No branch could predict whether an edge has the letter, so it is written and then maybe
            // dropped.
            for edge in self.row(q) {
                sources.push(edge.source);
                sources.truncate(sources.len() - usize::from(edge.letter != a));
            }
        });
    }

    #[inline]
    fn sort_rows(&mut self, targets: &[u32]) {
        let mut sorted = std::mem::take(&mut self.sorted);
        sorted.clear();
        for target in self.fetching(targets) {
            let row = self.row(target).iter();
            sorted.extend(row.map(|&Incoming { letter, source }| Transition { letter, source, target }));
        }
        sorted.sort_unstable_by_key(|edge| edge.letter);
        self.sorted = sorted;
    }
}
