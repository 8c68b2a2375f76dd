//! A relation on states as a row of bits for each, so that 64 pairs are struck at once.

use fixedbitset::FixedBitSet;

use crate::model::State;

/// Which states simulate which.
pub struct Preorder {
    rows: Vec<FixedBitSet>,
}

/// The states that simulate each other, in the order of their first members.
pub struct Classes {
    pub members: Vec<Vec<State>>,
    /// By state.
    pub class_of: Vec<usize>,
}

impl Classes {
    pub fn len(&self) -> usize {
        self.members.len()
    }

    pub fn first(&self, class: usize) -> State {
        self.members[class][0]
    }
}

impl Preorder {
    pub(super) fn full(states: usize) -> Self {
        let mut all = FixedBitSet::with_capacity(states);
        all.insert_range(..);
        Self { rows: vec![all; states] }
    }

    /// The states that simulate `p`, itself among them.
    #[inline]
    pub fn above(&self, p: State) -> &FixedBitSet {
        &self.rows[p]
    }

    pub fn others_above(&self, p: State) -> impl Iterator<Item = State> {
        self.rows[p].ones().filter(move |&q| q != p)
    }

    /// Whether p ≤ q: `q` simulates `p`.
    #[inline]
    pub fn is_below(&self, p: State, q: State) -> bool {
        self.rows[p].contains(q)
    }

    /// Of two different states.
    pub fn pair_count(&self) -> usize {
        self.rows.iter().map(|row| row.count_ones(..) - 1).sum()
    }

    pub fn classes(&self) -> Classes {
        let mut members: Vec<Vec<State>> = Vec::new();
        let mut class_of = Vec::new();
        for p in 0..self.rows.len() {
            let earlier = self.rows[p].ones().take_while(|&q| q < p).find(|&q| self.is_below(q, p));
            let class = earlier.map_or(members.len(), |q| class_of[q]);
            if earlier.is_none() {
                members.push(Vec::new());
            }
            members[class].push(p);
            class_of.push(class);
        }
        Classes { members, class_of }
    }

    pub(super) fn row_mut(&mut self, p: State) -> &mut FixedBitSet {
        &mut self.rows[p]
    }

    /// Moves to `struck` what the row of `p` has outside `kept`, and says whether there was any.
    #[inline]
    pub(super) fn restrict(&mut self, p: State, kept: &FixedBitSet, struck: &mut FixedBitSet) -> bool {
        let mut any = 0;
        let blocks = self.rows[p].as_mut_slice().iter_mut().zip(kept.as_slice());
        for ((row, kept), struck) in blocks.zip(struck.as_mut_slice()) {
            *struck = *row & !kept;
            *row &= kept;
            any |= *struck;
        }
        any != 0
    }
}
