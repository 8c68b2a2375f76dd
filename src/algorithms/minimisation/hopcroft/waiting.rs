//! The splitters that are still to be used: a queue that also fetches what its next pairs will read.

use std::collections::VecDeque;

use super::partition::{BATCH, Block, Partition, TINY};
use super::predecessors::Predecessors;
use crate::model::{Symbol, touch};

/// A block and a letter, in eight bytes.
#[derive(Clone, Copy)]
pub struct Splitter {
    block: u32,
    letter: u32,
}

impl Splitter {
    #[inline]
    pub fn new(block: Block, letter: Symbol) -> Self {
        Self { block: block as u32, letter: letter as u32 }
    }

    #[inline]
    pub fn block(self) -> Block {
        self.block as Block
    }

    #[inline]
    pub fn letter(self) -> Symbol {
        self.letter as Symbol
    }
}

/// The splitters, oldest first.
#[derive(Default)]
pub struct WaitingList {
    splitters: VecDeque<Splitter>,
    /// How many have been taken out, and how many the last block added.
    taken: usize,
    last_added: usize,
    /// For each letter, the last block that was found to have it entering.
    last_entered: Vec<u32>,

    // Empty or stale between calls, and kept only so as not to be allocated again.
    letters: Vec<u32>,
    next_states: Vec<u32>,
    next_sources: Vec<u32>,
}

impl WaitingList {
    pub fn new(letter_count: usize) -> Self {
        Self { last_entered: vec![u32::MAX; letter_count], ..Self::default() }
    }

    #[inline]
    pub fn len(&self) -> usize {
        self.splitters.len()
    }

    #[inline]
    pub fn is_empty(&self) -> bool {
        self.splitters.is_empty()
    }

    pub fn get(&self, index: usize) -> Splitter {
        self.splitters[index]
    }

    pub fn iter(&self) -> impl Iterator<Item = Splitter> {
        self.splitters.iter().copied()
    }

    /// How many splitters, at the end of the list, are those of the block that was added last.
    pub fn last_added(&self) -> usize {
        self.last_added
    }

    #[inline]
    pub fn add_with_each_letter(&mut self, block: Block) {
        let letter_count = self.last_entered.len();
        for a in 0..letter_count {
            self.splitters.push_back(Splitter::new(block, a));
        }
        self.last_added = letter_count;
    }

    /// In alphabet order. A block is added only once.
    #[inline]
    pub fn add_with_entering_letters(
        &mut self,
        block: Block,
        partition: &Partition,
        predecessors: &Predecessors,
    ) {
        let members = partition.slice(block);
        let block = block as u32;
        predecessors.visit_letters_into(members, |letter| {
            if std::mem::replace(&mut self.last_entered[letter as usize], block) != block {
                self.letters.push(letter);
            }
        });
        self.letters.sort_unstable();
        self.last_added = self.letters.len();
        self.splitters.extend(self.letters.drain(..).map(|letter| Splitter { block, letter }));
    }

    /// Takes out the splitter at `index`. The other two are read only to bring them into the cache.
    #[inline]
    pub fn take(&mut self, index: usize, partition: &Partition, predecessors: &Predecessors) -> Splitter {
        if self.taken.is_multiple_of(BATCH) && self.len() > BATCH {
            self.look_ahead(partition, predecessors);
        }
        self.taken += 1;
        let splitter = if index == 0 { self.splitters.pop_front() } else { self.splitters.remove(index) };
        splitter.expect("the index is one of the list's")
    }

    /// Most splitters are tiny, and each would wait for memory six times in a row. This fetches what the next
    /// ones start with, a stage at a time. It changes nothing but the time.
    fn look_ahead(&mut self, partition: &Partition, predecessors: &Predecessors) {
        let blocks = self.splitters.iter().take(BATCH).map(|splitter| splitter.block());
        touch(blocks.clone().map(|block| partition.slice(block)[0]));

        self.next_states.clear();
        let mut previous = None;
        for block in blocks {
            if previous.replace(block) != Some(block) {
                self.next_states.extend(partition.slice(block).iter().take(TINY));
            }
        }

        self.next_sources.clear();
        predecessors.look_ahead(&self.next_states, &mut self.next_sources);
        partition.fetch_all(&self.next_sources);
    }
}
