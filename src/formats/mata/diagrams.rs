//! Sets of numbers as reduced binary decision diagrams (Bryant), with the highest bit at the root.

use rustc_hash::FxHashMap;

use crate::model::{Limits, Result};

/// A set of numbers. Equal sets have equal values.
pub type Set = u32;
/// The empty set.
pub const NOTHING: Set = 0;
/// The set of all numbers.
pub const EVERYTHING: Set = 1;
const BYTES_PER_RESULT: usize = 128;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Node {
    /// One more than the bit that it tests, and 0 for the two leaves.
    level: u32,
    if_clear: Set,
    if_set: Set,
}

/// The nodes that all sets share.
pub struct Diagrams {
    nodes: Vec<Node>,
    sets: FxHashMap<Node, Set>,
    results: FxHashMap<[Set; 3], Set>,
    limits: Limits,
}

impl Diagrams {
    /// With the two leaves alone.
    pub fn new(limits: Limits) -> Self {
        let leaves = [NOTHING, EVERYTHING].map(|leaf| Node { level: 0, if_clear: leaf, if_set: leaf });
        Self { nodes: leaves.into(), sets: FxHashMap::default(), results: FxHashMap::default(), limits }
    }

    fn set_of(&mut self, node: Node) -> Set {
        if node.if_clear == node.if_set {
            return node.if_set;
        }
        *self.sets.entry(node).or_insert_with(|| {
            self.nodes.push(node);
            (self.nodes.len() - 1) as Set
        })
    }

    /// The numbers in which this bit is set.
    pub fn with_bit(&mut self, bit: usize) -> Set {
        self.set_of(Node { level: bit as u32 + 1, if_clear: NOTHING, if_set: EVERYTHING })
    }

    /// The members of `inside` that are in `test`, and those of `outside` that are not.
    fn choose(&mut self, test: Set, inside: Set, outside: Set) -> Result<Set> {
        if test == EVERYTHING || inside == outside {
            return Ok(inside);
        } else if test == NOTHING {
            return Ok(outside);
        }
        let operands = [test, inside, outside];
        if let Some(&known) = self.results.get(&operands) {
            return Ok(known);
        }
        self.limits.check_bytes(BYTES_PER_RESULT * self.results.len(), "the formulas over bits")?;
        let level = operands.iter().map(|&set| self.nodes[set as usize].level).max().unwrap_or(0);
        let [test, inside, outside] = operands.map(|set| match self.nodes[set as usize] {
            node if node.level == level => node,
            _ => Node { level, if_clear: set, if_set: set },
        });
        let if_clear = self.choose(test.if_clear, inside.if_clear, outside.if_clear)?;
        let if_set = self.choose(test.if_set, inside.if_set, outside.if_set)?;
        let result = self.set_of(Node { level, if_clear, if_set });
        self.results.insert(operands, result);
        Ok(result)
    }

    /// The numbers in both.
    pub fn intersection(&mut self, first: Set, second: Set) -> Result<Set> {
        self.choose(first, second, NOTHING)
    }

    /// The numbers in either.
    pub fn union(&mut self, first: Set, second: Set) -> Result<Set> {
        self.choose(first, EVERYTHING, second)
    }

    /// The numbers in the first alone.
    pub fn difference(&mut self, first: Set, second: Set) -> Result<Set> {
        self.choose(second, NOTHING, first)
    }

    /// Whether `number` is in `set`.
    pub fn contains(&self, mut set: Set, number: u128) -> bool {
        while set > EVERYTHING {
            let node = self.nodes[set as usize];
            set = if (number >> (node.level - 1)) & 1 == 1 { node.if_set } else { node.if_clear };
        }
        set == EVERYTHING
    }

    /// The least member of a set that is not empty.
    pub fn least(&self, mut set: Set) -> u128 {
        let mut number = 0;
        while set > EVERYTHING {
            let node = self.nodes[set as usize];
            if node.if_clear == NOTHING {
                number |= 1 << (node.level - 1);
                set = node.if_set;
            } else {
                set = node.if_clear;
            }
        }
        number
    }
}
