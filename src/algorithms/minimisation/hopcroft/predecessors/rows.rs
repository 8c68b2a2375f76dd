//! The inverse of a table with many letters: for each state, a row of the transitions that enter it.

use crate::algorithms::minimisation::hopcroft::partition::{BATCH, Block, Partition, TINY};
use crate::model::{Automaton, State, Transitions, touch};

/// A transition, as its target sees it.
#[derive(Clone, Copy)]
struct Incoming {
    letter: u32,
    source: u32,
}

struct Transition {
    letter: u32,
    source: u32,
    target: u32,
}

/// A row is in the order of its sources.
#[derive(Default)]
pub struct Rows {
    offsets: Vec<u32>,
    /// The rows end to end; and one edge more, so that any offset can be read.
    edges: Vec<Incoming>,
    /// All that entered one block, sorted by letter. A block only ever shrinks, so none is missing later.
    sorted_block: Option<Block>,
    sorted: Vec<Transition>,
}

impl Rows {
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
        Self { offsets, edges, ..Self::default() }
    }

    #[inline]
    fn row(&self, q: u32) -> &[Incoming] {
        &self.edges[self.offsets[q as usize] as usize..self.offsets[q as usize + 1] as usize]
    }

    /// Brings the rows of these states into the cache.
    #[inline]
    fn fetch(&self, states: &[u32]) {
        touch(states.iter().map(|&q| self.offsets[q as usize]));
        touch(states.iter().map(|&q| self.edges[self.offsets[q as usize] as usize].letter));
    }

    /// The states, with their rows fetched a batch at a time.
    #[inline]
    fn fetching<'a>(&'a self, states: &'a [u32]) -> impl Iterator<Item = u32> + 'a {
        let fetch = |batch: &&[u32]| {
            if batch.len() > TINY {
                self.fetch(batch);
            }
        };
        states.chunks(BATCH).inspect(fetch).flatten().copied()
    }

    #[inline]
    pub fn letters_into<'a>(&'a self, states: &'a [u32]) -> impl Iterator<Item = u32> + 'a {
        self.fetching(states).flat_map(|q| self.row(q)).map(|edge| edge.letter)
    }

    #[inline]
    pub fn look_ahead(&self, states: &[u32], sources: &mut Vec<u32>) {
        self.fetch(states);
        for &q in states {
            sources.extend(self.row(q).iter().take(TINY).map(|edge| edge.source));
        }
    }

    #[inline]
    pub fn add_preimage(&mut self, partition: &Partition, block: Block, a: u32, sources: &mut Vec<u32>) {
        let members = partition.slice(block);
        if let &[q] = members
            && self.row(q).len() <= BATCH
        {
            return self.scan_row(q, a, sources);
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
    fn scan_row(&self, q: u32, a: u32, sources: &mut Vec<u32>) {
        // No branch could predict whether an edge has the letter, so it is written and then maybe dropped.
        for edge in self.row(q) {
            sources.push(edge.source);
            sources.truncate(sources.len() - usize::from(edge.letter != a));
        }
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
