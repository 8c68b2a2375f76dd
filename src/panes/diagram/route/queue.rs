//! The router's priority queue. Its priorities are small numbers that seldom fall, so each has a bucket.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

/// Set in the key of an open state, which so comes after those to finish at.
const OPEN: u32 = 1 << 31;

pub struct Entry {
    pub priority: u32,
    /// The state is to be expanded, and else the line ends there.
    pub is_open: bool,
    pub state: usize,
}

#[derive(Default)]
pub struct Queue {
    /// By priority. Ties go to the lesser state, so that like edges take like ways.
    buckets: Vec<BinaryHeap<Reverse<u32>>>,
    /// The buckets before it are empty.
    least: usize,
}

impl Queue {
    pub fn push(&mut self, Entry { priority, is_open, state }: Entry) {
        let priority = priority as usize;
        if priority >= self.buckets.len() {
            self.buckets.resize_with(priority + 1, BinaryHeap::new);
        }
        self.buckets[priority].push(Reverse(state as u32 | if is_open { OPEN } else { 0 }));
        self.least = self.least.min(priority);
    }

    pub fn pop(&mut self) -> Option<Entry> {
        loop {
            if let Some(Reverse(key)) = self.buckets.get_mut(self.least)?.pop() {
                let state = (key & !OPEN) as usize;
                return Some(Entry { priority: self.least as u32, is_open: key & OPEN != 0, state });
            }
            self.least += 1;
        }
    }
}
