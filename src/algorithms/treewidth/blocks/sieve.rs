//! Finds the outer blocks that a feasible block fits in: it must lie inside, and the two borders together
//! must fit in a bag.
//!
//! The blocks are stored sideways, with a column of bits for each vertex, so one operation tests hundreds
//! of them. Each block has room for a few more vertices on its border, and these counters are stored
//! sideways too. Tamaki's sieve is a trie, which looks at fewer blocks, but at one at a time.

use std::array;

use super::matrix::Block;
use super::set::{Set, WORD_BITS, Words, ones};
use crate::model::graph::Vertex;

/// One bit for each of a batch of blocks. It is as long as a line of the cache.
type Lane = [u64; LANE_WORDS];
const LANE_WORDS: usize = 8;
const BATCH: usize = LANE_WORDS * WORD_BITS;
const NONE: Lane = [0; LANE_WORDS];
/// So many vertices inside a block are tested before its border, which costs more.
const FIRST_TESTED: usize = 2;

#[inline]
fn both(one: &Lane, other: &Lane) -> Lane {
    array::from_fn(|word| one[word] & other[word])
}

#[inline]
fn but_not(one: &Lane, other: &Lane) -> Lane {
    array::from_fn(|word| one[word] & !other[word])
}

#[inline]
fn is_none(lane: &Lane) -> bool {
    lane.iter().fold(0, |any, word| any | word) == 0
}

/// The blocks whose room has the same number of binary digits. Those with little room, which are the most,
/// fail after a few columns, and here no roomy one keeps their batch going.
struct Shelf {
    /// Of the blocks, as the search numbers them.
    numbers: Vec<u32>,
    /// For each vertex, the blocks that have it inside.
    inside: Vec<Vec<Lane>>,
    /// For each vertex, the blocks that have it on their border.
    border: Vec<Vec<Lane>>,
    /// For each binary digit, from the lowest, the blocks whose room has it.
    room: Vec<Vec<Lane>>,
}

#[derive(Default)]
pub struct Sieve {
    shelves: Vec<Shelf>,
    /// The lanes read since this was last taken.
    pub lanes_read: usize,
}

impl Sieve {
    /// `room` is how many vertices its border may gain, and is not zero.
    pub fn insert<W: Words>(&mut self, number: usize, block: &Block<W>, room: usize, vertices: usize) {
        let digits = room.ilog2() as usize + 1;
        while self.shelves.len() < digits {
            self.shelves.push(Shelf {
                numbers: Vec::new(),
                inside: vec![Vec::new(); vertices],
                border: vec![Vec::new(); vertices],
                room: vec![Vec::new(); self.shelves.len() + 1],
            });
        }
        let shelf = &mut self.shelves[digits - 1];
        let batch = shelf.numbers.len() / BATCH;
        let place = shelf.numbers.len() % BATCH;
        if place == 0 {
            for column in shelf.inside.iter_mut().chain(&mut shelf.border).chain(&mut shelf.room) {
                column.push(NONE);
            }
        }
        shelf.numbers.push(number as u32);
        let mark = |column: &mut Vec<Lane>| column[batch][place / WORD_BITS] |= 1 << (place % WORD_BITS);
        block.inside.members().for_each(|v| mark(&mut shelf.inside[v]));
        block.border.members().for_each(|v| mark(&mut shelf.border[v]));
        ones(room as u64).for_each(|digit| mark(&mut shelf.room[digit]));
    }

    /// The numbers of the blocks that `block` fits in.
    pub fn hosts<W: Words>(&mut self, block: &Block<W>) -> Vec<usize> {
        let list = |set: &Set<W>| set.members().collect::<Vec<Vertex>>();
        let inside = list(&block.inside);
        let border = list(&block.border);
        let mut hosts = Vec::new();
        for shelf in &self.shelves {
            self.lanes_read += shelf.sift(&inside, &border, &mut hosts);
        }
        hosts
    }
}

impl Shelf {
    /// Returns how many lanes it has read.
    fn sift(&self, inside: &[Vertex], border: &[Vertex], hosts: &mut Vec<usize>) -> usize {
        let inside: Vec<&[Lane]> = inside.iter().map(|&v| &self.inside[v][..]).collect();
        let border: Vec<&[Lane]> = border.iter().map(|&v| &self.border[v][..]).collect();
        let (first, later) = inside.split_at(FIRST_TESTED.min(inside.len()));
        let mut room = vec![NONE; self.room.len()];
        let mut lanes_read = 0;
        'batches: for (batch, numbers) in self.numbers.chunks(BATCH).enumerate() {
            let mut alive = first.iter().fold([!0; LANE_WORDS], |alive, column| both(&alive, &column[batch]));
            lanes_read += first.len();
            for (digit, column) in room.iter_mut().zip(&self.room) {
                *digit = column[batch];
            }
            for column in &border {
                if is_none(&alive) {
                    continue 'batches;
                }
                let lacking = but_not(&alive, &column[batch]);
                alive = but_not(&alive, &count_down(&mut room, lacking));
                lanes_read += room.len();
            }
            for column in later {
                if is_none(&alive) {
                    continue 'batches;
                }
                alive = both(&alive, &column[batch]);
                lanes_read += 1;
            }
            for (index, &word) in alive.iter().enumerate() {
                hosts.extend(ones(word).map(|bit| numbers[index * WORD_BITS + bit] as usize));
            }
        }
        lanes_read
    }
}

/// Takes one from the counters of these blocks. Returns those that were at zero.
#[inline]
fn count_down(digits: &mut [Lane], blocks: Lane) -> Lane {
    let mut borrow = blocks;
    for digit in digits {
        let before = *digit;
        *digit = array::from_fn(|word| before[word] ^ borrow[word]);
        borrow = but_not(&borrow, &before);
    }
    borrow
}
