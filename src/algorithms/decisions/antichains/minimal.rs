//! The antichain itself: for each state of A, the minimal sets that it is paired with.
//!
//! A new set is compared with all those of its state, which is quadratic where few sets contain another. So a
//! state's list has a bounded length. The sets that find no room are hashed, and prune only their equals, as
//! in the plain search.

use rustc_hash::FxHashMap;

use super::sets::{Chunk, Set, Sets, Standing};
use crate::model::{Interner, State};

/// A full list rests once so many times its length of new sets in a row have met no smaller or larger one.
const PATIENCE: usize = 4;
/// It is then tried on one new set in so many.
const RETRY_PERIOD: usize = 64;

/// A pair of the antichain, by its number in the search.
#[derive(Clone, Copy)]
pub struct Member {
    pair: u32,
    set: u32,
}

impl Member {
    pub fn pair(self) -> usize {
        self.pair as usize
    }

    pub fn set(self) -> Set {
        self.set as Set
    }
}

pub struct Antichain {
    by_state: Vec<Vec<Member>>,
    most_listed: usize,
    unlisted_sets: Interner<Chunk>,
    unlisted: FxHashMap<[u32; 2], u32>,
    /// The new sets since one last met a smaller or a larger one.
    fruitless: usize,
    pub comparisons: usize,
    /// The pairs that the last one admitted has put out.
    pub displaced: Vec<usize>,
}

impl Antichain {
    pub fn new(states: usize, most_listed: usize) -> Self {
        Self {
            by_state: vec![Vec::new(); states],
            most_listed,
            unlisted_sets: Interner::new(),
            unlisted: FxHashMap::default(),
            fruitless: 0,
            comparisons: 0,
            displaced: Vec::new(),
        }
    }

    pub fn members(&self, p: State) -> &[Member] {
        &self.by_state[p]
    }

    /// Whether some set has found no room.
    pub fn has_overflowed(&self) -> bool {
        !self.unlisted.is_empty()
    }

    pub fn bytes(&self) -> usize {
        self.unlisted_sets.bytes()
    }

    /// Admits `pair`, which is `p` with the newest set, or else gives a pair that subsumes it.
    #[inline]
    pub fn admit(&mut self, pair: usize, p: State, sets: &mut Sets) -> Result<(), usize> {
        self.displaced.clear();
        self.fruitless += 1;
        if self.is_worth_comparing(p) {
            self.compare(p, sets)?;
        }
        if self.by_state[p].len() < self.most_listed {
            self.by_state[p].push(Member { pair: pair as u32, set: sets.newest() as u32 });
            return Ok(());
        }
        let (set, _) = self.unlisted_sets.intern(sets.chunks(sets.newest()));
        let first = *self.unlisted.entry([p as u32, set as u32]).or_insert(pair as u32) as usize;
        if first == pair { Ok(()) } else { Err(first) }
    }

    fn is_worth_comparing(&self, p: State) -> bool {
        self.by_state[p].len() < self.most_listed
            || self.fruitless <= PATIENCE * self.most_listed
            || self.fruitless.is_multiple_of(RETRY_PERIOD)
    }

    /// Puts out the sets of `p` that contain the newest, or else gives the pair of one that lies in it.
    #[inline]
    fn compare(&mut self, p: State, sets: &mut Sets) -> Result<(), usize> {
        let members = &mut self.by_state[p];
        self.comparisons += members.len();
        for member in members.iter() {
            match sets.standing(member.set()) {
                Standing::Within => {
                    if sets.size(member.set()) < sets.size(sets.newest()) {
                        self.fruitless = 0;
                    }
                    return Err(member.pair());
                }
                Standing::Around => self.displaced.push(member.pair()),
                Standing::Apart => {}
            }
        }
        if !self.displaced.is_empty() {
            self.fruitless = 0;
            members.retain(|member| sets.standing(member.set()) == Standing::Apart);
        }
        Ok(())
    }
}
