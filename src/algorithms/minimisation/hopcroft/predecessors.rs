//! The transitions read backwards, and the states that a letter sends into a block.

use super::partition::{BATCH, Block, Partition, TINY};
use crate::legacy::old_prelude::*;
use crate::model::touch;

/// With no more letters than this, it is cheapest to read all that enters a block again for each.
const FEW_LETTERS: usize = 4;

#[derive(Default)]
pub struct Predecessors {
    offsets: Vec<u32>,
    /// For each target, its letters and sources; and one more, so that any offset can be read.
    edges: Vec<(u32, u32)>,
    has_few_letters: bool,
    /// All that entered one block, as letter, source and target, sorted by letter. A block only ever shrinks.
    entering: (Option<Block>, Vec<[u32; 3]>),
}

impl Predecessors {
    pub fn of(dfa: &Automaton) -> Self {
        let (mut offsets, mut edges) = (vec![0u32; dfa.len() + 2], vec![(0, 0); dfa.transition_count() + 1]);
        dfa.transitions().for_each(|(.., q)| offsets[q + 2] += 1);
        (2..offsets.len()).for_each(|q| offsets[q] += offsets[q - 1]);
        dfa.transitions().for_each(|(p, a, q)| {
            edges[offsets[q + 1] as usize] = (a as u32, p as u32);
            offsets[q + 1] += 1;
        });
        Self { offsets, edges, has_few_letters: dfa.alphabet.len() <= FEW_LETTERS, ..Self::default() }
    }

    #[inline]
    pub fn row(&self, q: u32) -> &[(u32, u32)] {
        &self.edges[self.offsets[q as usize] as usize..self.offsets[q as usize + 1] as usize]
    }

    /// Brings the rows of these states into the cache.
    #[inline]
    pub fn fetch(&self, states: &[u32]) {
        touch(states.iter().map(|&q| self.offsets[q as usize]));
        touch(states.iter().map(|&q| self.edges[self.offsets[q as usize] as usize].0));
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

    #[inline]
    pub fn preimage(&mut self, partition: &Partition, block: Block, a: Symbol, sources: &mut Vec<u32>) {
        let (members, a) = (partition.slice(block), a as u32);
        sources.clear();
        if self.has_few_letters || members.len() == 1 && self.row(members[0]).len() <= BATCH {
            return self.fetching(members).for_each(|q| {
                // Whether an edge has the letter is a toss-up, so it is written either way.
                for &(letter, p) in self.row(q) {
                    sources.push(p);
                    sources.truncate(sources.len() - usize::from(letter != a));
                }
            });
        }
        if self.entering.0.replace(block) != Some(block) {
            let mut all = std::mem::take(&mut self.entering.1);
            all.clear();
            self.fetching(members).for_each(|q| all.extend(self.row(q).iter().map(|&(a, p)| [a, p, q])));
            all.sort_unstable_by_key(|edge| edge[0]);
            self.entering.1 = all;
        }
        let all = &self.entering.1;
        let own = all[all.partition_point(|edge| edge[0] < a)..].iter().take_while(|edge| edge[0] == a);
        sources.extend(own.filter(|edge| partition.block_of(edge[2] as State) == block).map(|edge| edge[1]));
    }
}
