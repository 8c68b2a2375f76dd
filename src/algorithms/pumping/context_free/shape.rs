//! A parse tree, with what each node covers.

use std::iter::successors;
use std::ops::Range;

use rustc_hash::FxHashSet;

use crate::engine::Trace;
use crate::model::grammar::{ParseTree, Sym, Variable};
use crate::model::{Grammar, Result};

pub const ROOT: usize = 0;
/// About what a node takes, with its extent.
pub const NODE_BYTES: usize = 128;

/// What lies under a node.
#[derive(Clone, Default)]
pub struct Extent {
    pub letters: Range<usize>,
    /// Its part of the leftmost derivation.
    pub rules: Range<usize>,
    /// The most variables on a way down from it, itself included.
    pub height: usize,
}

pub struct Shape {
    /// The leftmost derivation.
    pub rules: Vec<usize>,
    pub tree: ParseTree,
    pub extents: Vec<Extent>,
}

impl Shape {
    pub fn of(grammar: &Grammar, rules: Vec<usize>) -> Self {
        let tree = ParseTree::of_leftmost(grammar, &rules);
        let mut extents = vec![Extent::default(); tree.nodes.len()];
        // A parent comes before its children, so sizes are summed backwards and then placed forwards.
        for (index, node) in tree.nodes.iter().enumerate().rev() {
            let is_letter = matches!(node.sym, Some(Sym::Terminal(_)));
            let is_variable = matches!(node.sym, Some(Sym::Variable(_)));
            let below = || node.children.iter().map(|&child| &extents[child]);
            extents[index] = Extent {
                letters: 0..usize::from(is_letter) + below().map(|child| child.letters.len()).sum::<usize>(),
                rules: 0..usize::from(is_variable) + below().map(|child| child.rules.len()).sum::<usize>(),
                height: usize::from(is_variable) + below().map(|child| child.height).max().unwrap_or(0),
            };
        }
        for (index, node) in tree.nodes.iter().enumerate() {
            let mut letter = extents[index].letters.start;
            let mut rule = extents[index].rules.start + 1;
            for &child in &node.children {
                let extent = &mut extents[child];
                extent.letters = letter..letter + extent.letters.len();
                extent.rules = rule..rule + extent.rules.len();
                letter = extent.letters.end;
                rule = extent.rules.end;
            }
        }
        Self { rules, tree, extents }
    }

    pub fn height(&self) -> usize {
        self.extents[ROOT].height
    }

    pub fn has_variable(&self, node: usize) -> bool {
        self.extents[node].height > 0
    }

    /// That of a node which has one.
    pub fn variable(&self, node: usize) -> Variable {
        self.tree.nodes[node].sym.and_then(Sym::variable).unwrap_or_default()
    }

    /// The leftmost of the lowest variables under a node.
    fn lowest_under(&self, top: usize) -> usize {
        let next = |&node: &usize| {
            let goes_on = |&child: &usize| self.extents[child].height + 1 == self.extents[node].height;
            self.tree.nodes[node].children.iter().copied().find(goes_on).filter(|&at| self.has_variable(at))
        };
        successors(Some(top), next).last().unwrap_or(top)
    }

    fn up_from(&self, node: usize) -> impl Iterator<Item = usize> {
        successors(Some(node), |&node| self.tree.nodes[node].parent)
    }

    /// A longest branch, from below. If no variable repeats there, one may still do so on a shorter branch.
    pub fn branch_to_climb(&self, trace: &mut Trace) -> Result<Vec<usize>> {
        let longest: Vec<usize> = self.up_from(self.lowest_under(ROOT)).collect();
        let variables: FxHashSet<Variable> = longest.iter().map(|&node| self.variable(node)).collect();
        if variables.len() < longest.len() {
            return Ok(longest);
        }
        for node in (0..self.extents.len()).filter(|&node| self.has_variable(node)) {
            trace.spend(longest.len())?;
            if self.up_from(node).skip(1).any(|above| self.variable(above) == self.variable(node)) {
                return Ok(self.up_from(self.lowest_under(node)).collect());
            }
        }
        Ok(longest)
    }
}
