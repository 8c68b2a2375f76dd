//! A refinable partition (Valmari and Lehtinen). The states of a block lie together in one array,
//! the marked ones first, so a cut costs no more than the marking did.

use std::ops::Range;

use fixedbitset::FixedBitSet;

use crate::model::{State, touch};

/// Blocks are numbered from 0, in the order that they are made.
pub type Block = usize;

/// How many reads from memory are started at once.
pub const BATCH: usize = 64;
/// So few states are not worth a batch of their own.
pub const TINY: usize = 4;

/// The two halves of a block. The larger keeps its number, and the smaller is new.
pub struct Cut {
    pub larger: Block,
    pub smaller: Block,
}

/// The states in blocks, some of them marked for the next cuts.
pub struct Partition {
    /// The states, block after block.
    order: Vec<u32>,
    /// For each state.
    homes: Vec<Home>,
    /// For each block.
    spans: Vec<Span>,
    /// The blocks that have a marked state.
    touched: Vec<u32>,
    /// The states that have a block to themselves, and need no mark. Unlike the rest, this fits the cache.
    alone: FixedBitSet,
}

/// A state's block and its place in the order, kept together because they are always read together.
#[derive(Clone, Copy)]
struct Home {
    block: u32,
    place: u32,
}

/// A block's places in the order. Those before `unmarked` hold its marked states.
#[derive(Clone, Copy)]
struct Span {
    start: u32,
    unmarked: u32,
    end: u32,
}

impl Partition {
    /// One block.
    pub fn new(states: usize) -> Self {
        let all = 0..states as u32;
        Self {
            order: all.clone().collect(),
            homes: all.clone().map(|place| Home { block: 0, place }).collect(),
            spans: vec![Span { start: 0, unmarked: 0, end: all.end }],
            touched: Vec::new(),
            alone: FixedBitSet::with_capacity(states),
        }
    }

    pub fn len(&self) -> usize {
        self.spans.len()
    }

    #[inline]
    pub fn block_of(&self, q: State) -> Block {
        self.homes[q].block as Block
    }

    /// Where it stands in the order of all the states.
    pub fn place_of(&self, q: State) -> usize {
        self.homes[q].place as usize
    }

    #[inline]
    pub fn places(&self, block: Block) -> Range<usize> {
        self.spans[block].start as usize..self.spans[block].end as usize
    }

    #[inline]
    pub fn members(&self, block: Block) -> impl Iterator<Item = State> {
        self.at(self.places(block))
    }

    /// The states at these places.
    #[inline]
    pub fn at(&self, places: Range<usize>) -> impl Iterator<Item = State> {
        self.order[places].iter().map(|&q| q as State)
    }

    /// The members as they are stored.
    #[inline]
    pub fn slice(&self, block: Block) -> &[u32] {
        &self.order[self.places(block)]
    }

    /// Those of a batch that are not alone, copied to the front of `room`.
    #[inline]
    fn not_alone<'a>(&self, states: &[u32], room: &'a mut [u32; BATCH]) -> &'a [u32] {
        let mut count = 0;
        for &q in states {
            room[count] = q;
            count += usize::from(!self.alone.contains(q as State));
        }
        &room[..count]
    }

    /// Brings into the cache the homes of these states, their places, and their blocks.
    #[inline]
    fn fetch(&self, states: &[u32]) {
        let homes = || states.iter().map(|&q| self.homes[q as usize]);
        touch(homes().map(|home| home.place));
        touch(homes().map(|home| self.spans[home.block as usize].unmarked ^ self.order[home.place as usize]));
    }

    /// The same for the states at these places.
    #[inline]
    fn fetch_at(&self, places: impl Iterator<Item = u32>) {
        touch(places.map(|place| self.homes[self.order[place as usize] as usize].place));
    }

    /// Brings into the cache what marking these states is likely to read.
    #[inline]
    pub fn fetch_all(&self, states: &[u32]) {
        let mut room = [0; BATCH];
        for batch in states.chunks(BATCH) {
            let batch = self.not_alone(batch, &mut room);
            self.fetch(batch);
            self.fetch_at(batch.iter().map(|&q| self.spans[self.block_of(q as State)].start));
        }
    }

    /// Marks them in turn, but a batch goes through each stage together, so that its reads overlap.
    #[inline]
    pub fn mark_all(&mut self, states: &[u32]) {
        if states.len() <= TINY {
            for &q in states {
                self.mark(q as State);
            }
            return;
        }
        let mut room = [0; BATCH];
        let mut places = [0; BATCH];
        for batch in states.chunks(BATCH) {
            let batch = self.not_alone(batch, &mut room);
            self.fetch(batch);
            for (place, &q) in places.iter_mut().zip(batch) {
                *place = self.claim_place(q as State);
            }
            self.fetch_at(places[..batch.len()].iter().copied());
            for (&place, &q) in places.iter().zip(batch) {
                self.swap_into(place, q as State);
            }
        }
    }

    /// A state is marked at most once between cuts.
    #[inline]
    pub fn mark(&mut self, q: State) {
        if !self.alone.contains(q) {
            let place = self.claim_place(q);
            self.swap_into(place, q);
        }
    }

    /// Makes the marked part of its block one longer, and returns the new place.
    #[inline]
    fn claim_place(&mut self, q: State) -> u32 {
        let block = self.homes[q].block;
        let span = &mut self.spans[block as usize];
        let place = span.unmarked;
        span.unmarked += 1;
        // No branch could predict whether it is the block's first mark.
        let touched = self.touched.len() + usize::from(place == span.start);
        self.touched.push(block);
        self.touched.truncate(touched);
        place
    }

    #[inline]
    fn swap_into(&mut self, place: u32, q: State) {
        let old_place = self.homes[q].place;
        let displaced = std::mem::replace(&mut self.order[place as usize], q as u32);
        self.order[old_place as usize] = displaced;
        self.homes[displaced as usize].place = old_place;
        self.homes[q].place = place;
    }

    /// The blocks that have both marked and unmarked states.
    pub fn divided(&self) -> impl Iterator<Item = Block> {
        let is_divided = |&block: &Block| self.spans[block].unmarked < self.spans[block].end;
        self.touched.iter().rev().map(|&block| block as Block).filter(is_divided)
    }

    /// Cuts the next such block.
    #[inline]
    pub fn cut_next(&mut self) -> Option<Cut> {
        loop {
            let block = self.touched.pop()? as Block;
            let new = self.spans.len();
            let Span { start, unmarked, end } = self.spans[block];
            let half = |start, end| Span { start, unmarked: start, end };
            if unmarked == end {
                self.spans[block] = half(start, end);
                continue;
            }
            let marked = half(start, unmarked);
            let rest = half(unmarked, end);
            let (smaller, larger) =
                if unmarked - start <= end - unmarked { (marked, rest) } else { (rest, marked) };
            self.spans[block] = larger;
            self.spans.push(smaller);
            for &q in &self.order[smaller.start as usize..smaller.end as usize] {
                self.homes[q as usize].block = new as u32;
            }
            for half in [smaller, larger].iter().filter(|half| half.end - half.start == 1) {
                self.alone.insert(self.order[half.start as usize] as State);
            }
            return Some(Cut { larger: block, smaller: new });
        }
    }
}
