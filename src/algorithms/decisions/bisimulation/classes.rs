//! The closure under symmetry and transitivity: a union-find, with union by size and path halving.

use super::Closure;
use super::sets::{Pair, Set, Sets};

/// The size of a class that has one member, as a root holds it.
const ALONE: i32 = -1;

#[derive(Default)]
pub struct Classes {
    /// By set, its parent, or at a root the size of its class, negated. The sets beyond are alone.
    links: Vec<i32>,
}

impl Classes {
    #[inline]
    fn parent(&self, set: Set) -> Option<Set> {
        Set::try_from(*self.links.get(set as usize)?).ok()
    }

    /// The root of a set's class, unless it is alone. This leaves the paths as they are.
    pub fn class(&self, set: Set) -> Option<Set> {
        let root = std::iter::successors(Some(set), |&set| self.parent(set)).last()?;
        self.links.get(root as usize).is_some_and(|&link| link != ALONE).then_some(root)
    }

    #[inline]
    fn find(&mut self, mut set: Set) -> Set {
        while let Some(parent) = self.parent(set) {
            let Some(grandparent) = self.parent(parent) else { return parent };
            self.links[set as usize] = grandparent as i32;
            set = grandparent;
        }
        set
    }
}

impl Closure for Classes {
    #[inline]
    fn contains(&mut self, [left, right]: Pair, _: &Sets, _: &mut usize) -> bool {
        self.find(left) == self.find(right)
    }

    #[inline]
    fn add(&mut self, pair: Pair, _: &Sets) {
        let [left, right] = pair.map(|set| self.find(set) as usize);
        if left == right {
            return;
        }
        if self.links.len() <= left.max(right) {
            self.links.resize(left.max(right) + 1, ALONE);
        }
        let (larger, smaller) =
            if self.links[left] <= self.links[right] { (left, right) } else { (right, left) };
        self.links[larger] += self.links[smaller];
        self.links[smaller] = larger as i32;
    }
}
