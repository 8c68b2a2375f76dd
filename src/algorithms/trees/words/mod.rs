//! Lists a tree language by size, then by the root's label, then by the subtrees from left to right. The
//! first k trees of a state are made of the first k of other states, so no state needs more, and nothing is
//! determinised: a heap holds the next tree that each rule can make.

#[cfg(test)]
mod tests;
mod view;

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::input;
use super::tidy::trimmed;
use crate::algorithms::decisions::words::listing;
use crate::engine::{Trace, say};
use crate::job::{Entry, Job, Opt, Outcome};
use crate::model::{Result, Symbol, Term, TreeAutomaton};

const FIRST: Opt<usize> = Opt::number("first", "How many trees to list").or("10");
// About what each takes in memory.
const CANDIDATE_BYTES: usize = 160;
const CHILD_BYTES: usize = 16;
const LISTED_NODE_BYTES: usize = 128;

pub const ENTRY: Entry = Entry {
    name: "tree-words",
    title: "List the trees",
    summary: "List the trees that a tree automaton accepts, smallest first",
    keywords: "énumération énumérer automate d'arbres enumerate terms",
    serves: &["words"],
    options: &[FIRST.spec],
    examples: &["round-and-round", "some-a-leaf", "two-trees"],
    run,
    ..super::ON_ONE
};

fn run(job: &Job, trace: &mut Trace) -> Result<Outcome> {
    let why = say!("Only the states on accepting runs need trees.");
    let automaton = trimmed(input(job, 0), why, trace)?;
    let wanted = job.get(FIRST);
    let mut list = Listing::new(&automaton, wanted);
    list.fill(trace)?;
    trace.round();
    trace.conclude(Event::Done, &list)?;
    Ok(listing(list.accepted.iter().map(|&tree| list.term(tree).text()).collect(), wanted, trace))
}

/// A tree over earlier ones. Trees are numbered in the order of the list, which is this type's order too.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
struct Shared {
    size: usize,
    label: Symbol,
    children: Vec<usize>,
}

/// A rule, and for each child which of its state's trees it takes.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Recipe {
    rule: usize,
    picks: Vec<usize>,
}

#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Candidate {
    tree: Shared,
    recipe: Recipe,
}

struct Listing<'a> {
    automaton: &'a TreeAutomaton,
    wanted: usize,
    trees: Vec<Shared>,
    /// For each state, its first trees, and the recipes that wait for its next one.
    of_state: Vec<Vec<usize>>,
    waiting: Vec<Vec<Recipe>>,
    candidates: BinaryHeap<Reverse<Candidate>>,
    accepted: Vec<usize>,
    bytes: usize,
}

#[derive(Clone, Copy, PartialEq)]
enum Event {
    /// The last tree reaches the target of the rule.
    Reach {
        rule: usize,
        is_new_tree: bool,
        is_listed: bool,
    },
    Done,
}

impl<'a> Listing<'a> {
    fn new(automaton: &'a TreeAutomaton, wanted: usize) -> Self {
        Self {
            automaton,
            wanted,
            trees: Vec::new(),
            of_state: vec![Vec::new(); automaton.len()],
            waiting: (0..automaton.len()).map(|_| Vec::new()).collect(),
            candidates: BinaryHeap::new(),
            accepted: Vec::new(),
            bytes: 0,
        }
    }

    fn fill(&mut self, trace: &mut Trace) -> Result<()> {
        for (index, rule) in self.automaton.rules.iter().enumerate() {
            self.offer(Recipe { rule: index, picks: vec![0; rule.children.len()] }, trace)?;
        }
        while self.accepted.len() < self.wanted
            && let Some(Reverse(Candidate { tree, recipe })) = self.candidates.pop()
        {
            if self.of_state[self.automaton.rules[recipe.rule].to].len() == self.wanted {
                continue;
            }
            self.record(tree, recipe.rule, trace)?;
            // Only the last pick that has moved and those after it move on, so each recipe is met once.
            let last_moved = recipe.picks.iter().rposition(|&pick| pick > 0).unwrap_or(0);
            for place in last_moved..recipe.picks.len() {
                let mut picks = recipe.picks.clone();
                picks[place] += 1;
                self.offer(Recipe { rule: recipe.rule, picks }, trace)?;
            }
        }
        Ok(())
    }

    /// Makes the recipe's tree a candidate, or has it wait for a subtree that is not found yet.
    fn offer(&mut self, recipe: Recipe, trace: &mut Trace) -> Result<()> {
        let rule = &self.automaton.rules[recipe.rule];
        self.bytes += CANDIDATE_BYTES + CHILD_BYTES * rule.children.len();
        trace.limits().check_bytes(self.bytes, "the list of trees")?;
        trace.spend(1 + rule.children.len())?;
        let mut children = Vec::new();
        for (&q, &pick) in rule.children.iter().zip(&recipe.picks) {
            let Some(&child) = self.of_state[q].get(pick) else {
                self.waiting[q].push(recipe);
                return Ok(());
            };
            children.push(child);
        }
        let size = children.iter().fold(1usize, |size, &child| size.saturating_add(self.trees[child].size));
        self.candidates
            .push(Reverse(Candidate { tree: Shared { size, label: rule.label, children }, recipe }));
        Ok(())
    }

    /// Equal trees leave the heap one after the other, so only the last can be a repeat.
    fn record(&mut self, tree: Shared, rule: usize, trace: &mut Trace) -> Result<()> {
        let q = self.automaton.rules[rule].to;
        let size = tree.size;
        trace.limits().check_count(size, "nodes in the next tree")?;
        let is_new_tree = self.trees.last() != Some(&tree);
        if self.trees.last().is_some_and(|last| last.size < size) {
            trace.round();
        }
        if is_new_tree {
            self.trees.push(tree);
        }
        let tree = self.trees.len() - 1;
        if self.of_state[q].last() == Some(&tree) {
            return Ok(());
        }
        self.of_state[q].push(tree);
        let is_listed = self.automaton.finals[q] && self.accepted.last() != Some(&tree);
        if is_listed {
            self.accepted.push(tree);
            self.bytes += size * LISTED_NODE_BYTES;
            trace.limits().check_bytes(self.bytes, "the list of trees")?;
        }
        trace.step(Event::Reach { rule, is_new_tree, is_listed }, self)?;
        for recipe in std::mem::take(&mut self.waiting[q]) {
            self.offer(recipe, trace)?;
        }
        Ok(())
    }

    /// Without recursion, since the tree may be deep.
    fn term(&self, tree: usize) -> Term {
        // From the root down and from right to left, which is the reverse of the order wanted.
        let mut order = Vec::new();
        let mut pending = vec![tree];
        while let Some(next) = pending.pop() {
            order.push(&self.trees[next]);
            pending.extend(&self.trees[next].children);
        }
        let mut term = Term::default();
        for node in order.into_iter().rev() {
            term.add(self.automaton.alphabet.name(node.label), node.children.len());
        }
        term
    }
}
