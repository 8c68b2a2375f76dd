//! Finds what can be reached from the leaves up, smallest tree first (Knuth's form of Dijkstra's algorithm).
//! An item is a state of a leading automaton, with whatever a companion works out beside it. The subset
//! construction, the product and the decisions differ only in that companion.

mod companion;
mod questions;
mod sentences;
mod view;

use std::cmp::Reverse;
use std::collections::BinaryHeap;

pub use companion::{
    Application, Builder, Companion, Facet, Item, Lines, draw_rules, following_rules, leading_rules, parts,
};

use super::tuples::each_prefix;
use crate::engine::{Sentence, Trace};
use crate::model::tree_automaton::TreeRule;
use crate::model::{Interner, Result, State, Term, TreeAutomaton};

// About what each takes in memory.
const ITEM_BYTES: usize = 200;
const RULE_BYTES: usize = 160;
const CHILD_BYTES: usize = 16;
/// Trying a rule costs about as much as so many steps, beside reading its children.
const OFFER_COST: usize = 8;
/// So many tests of dominance cost about as much as a step.
const COMPARISONS_PER_STEP: usize = 16;

/// The smallest tree so far that reaches an item.
struct Best {
    size: usize,
    /// The leader's rule at its root, and the items of that root's children.
    rule: usize,
    children: Vec<usize>,
    /// Whether no smaller one can come.
    is_settled: bool,
}

/// Ordered by size first.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Candidate {
    size: usize,
    item: usize,
}

/// Where a state of the leader is a child.
#[derive(Clone, Copy)]
struct Use {
    rule: usize,
    place: usize,
}

/// A rule of the leader, the items below it and the one that it gives.
#[derive(Clone, Copy)]
struct Applied<'a> {
    rule: usize,
    children: &'a [usize],
    target: usize,
}

/// A tree, and the item at each of its nodes.
struct RunOnTree {
    tree: Term,
    items: Vec<usize>,
}

/// The automaton that is being built.
struct Building<'a> {
    builder: &'a dyn Builder,
    /// Between items.
    rules: Vec<TreeRule>,
}

/// The items that trees reach, as they are found.
pub struct Growth<'a> {
    leader: &'a TreeAutomaton,
    companion: &'a dyn Companion,
    /// Each is the leader's state, and then the companion's part.
    items: Interner<State>,
    best: Vec<Best>,
    pending: BinaryHeap<Reverse<Candidate>>,
    /// The items whose smallest tree is known: in order, and by the leader's state.
    order: Vec<usize>,
    settled: Vec<Vec<usize>>,
    building: Option<Building<'a>>,
    /// The items below the root of the last tree that was tried in vain.
    repeated: Vec<usize>,
    goal: Option<usize>,
    conclusion: Sentence,
}

/// A step of a [`Growth`].
#[derive(Clone, Copy, PartialEq)]
pub enum Event {
    Settle(usize),
    /// The last rule was added, by this rule of the leader.
    Rule {
        rule: usize,
        has_new_target: bool,
    },
    /// This rule of the leader gave an item that is settled already.
    Repeat {
        rule: usize,
        item: usize,
    },
    /// The item is dropped, since one that is settled does all that it could.
    Dominated {
        item: usize,
        by: usize,
    },
    Done,
}

impl<'a> Growth<'a> {
    fn new(leader: &'a TreeAutomaton, companion: &'a dyn Companion, building: Option<Building<'a>>) -> Self {
        Self {
            leader,
            companion,
            items: Interner::new(),
            best: Vec::new(),
            pending: BinaryHeap::new(),
            order: Vec::new(),
            settled: vec![Vec::new(); leader.len()],
            building,
            repeated: Vec::new(),
            goal: None,
            conclusion: Sentence::default(),
        }
    }

    /// The automaton of the items, whose goals are final. `claim` is what holds of it.
    pub fn build(
        leader: &TreeAutomaton,
        builder: &dyn Builder,
        claim: Sentence,
        trace: &mut Trace,
    ) -> Result<TreeAutomaton> {
        let mut growth = Growth::new(leader, builder, Some(Building { builder, rules: Vec::new() }));
        growth.grow(trace)?;
        growth.conclude(claim.then(growth.tell_size()), trace)?;
        let rules = growth.building.take().map_or(Vec::new(), |building| building.rules);
        let ids = 0..growth.items.len();
        let names = ids.clone().map(|id| builder.name(growth.item(id))).collect();
        Ok(leader.with(names, ids.filter(|&id| builder.is_goal(growth.item(id))), rules))
    }

    /// Stops at the first goal. The caller concludes.
    pub fn search(
        leader: &'a TreeAutomaton,
        companion: &'a dyn Companion,
        trace: &mut Trace,
    ) -> Result<Self> {
        let mut growth = Self::new(leader, companion, None);
        growth.grow(trace)?;
        let size = growth.goal.map_or(0, |goal| growth.best[goal].size);
        trace.limits().check_count(size, "nodes in the smallest witness")?;
        Ok(growth)
    }

    /// A smallest tree that reaches a goal.
    pub fn witness(&self) -> Option<Term> {
        self.goal.map(|goal| self.smallest_tree(goal).tree)
    }

    /// The same, with the leader's state at each node.
    pub fn run_on_witness(&self) -> Option<(Term, Vec<State>)> {
        let RunOnTree { tree, items } = self.smallest_tree(self.goal?);
        Some((tree, items.into_iter().map(|item| self.item(item).state).collect()))
    }

    pub fn conclude(&mut self, sentence: Sentence, trace: &mut Trace) -> Result<()> {
        self.conclusion = sentence;
        trace.round();
        trace.conclude(Event::Done, self)
    }

    fn grow(&mut self, trace: &mut Trace) -> Result<()> {
        let mut uses = vec![Vec::new(); self.leader.len()];
        for (rule, TreeRule { children, .. }) in self.leader.rules.iter().enumerate() {
            for (place, &q) in children.iter().enumerate() {
                uses[q].push(Use { rule, place });
            }
            if children.is_empty() {
                self.offer(rule, &[], trace)?;
            }
        }
        while let Some(Reverse(Candidate { size, item })) = self.pending.pop() {
            let q = self.item(item).state;
            trace.spend(self.settled[q].len() / COMPARISONS_PER_STEP)?;
            if size > self.best[item].size {
                continue;
            }
            if let Some(by) = self.dominator(item) {
                trace.step(Event::Dominated { item, by }, self)?;
                continue;
            }
            self.best[item].is_settled = true;
            self.order.push(item);
            self.settled[q].push(item);
            trace.round();
            if self.building.is_none() {
                self.goal = self.companion.is_goal(self.item(item)).then_some(item);
                trace.step(Event::Settle(item), self)?;
                if self.goal.is_some() {
                    break;
                }
            }
            for &usage in &uses[q] {
                self.offer_tuples_with(item, usage, trace)?;
            }
        }
        Ok(())
    }

    /// The newly settled item is at `place` and at no earlier one, so each tuple is met once.
    fn offer_tuples_with(&mut self, item: usize, Use { rule, place }: Use, trace: &mut Trace) -> Result<()> {
        let leader = self.leader;
        let states = &leader.rules[rule].children;
        let choices = |at: usize| {
            let is_earlier_twin = at < place && states[at] == states[place];
            if at == place { 1 } else { self.settled[states[at]].len() - usize::from(is_earlier_twin) }
        };
        let counts: Vec<usize> = (0..states.len()).map(choices).collect();
        let mut children = Vec::new();
        each_prefix(&counts, |prefix| {
            let Some(at) = prefix.len().checked_sub(1) else { return Ok(true) };
            children.truncate(at);
            children.push(if at == place { item } else { self.settled[states[at]][prefix[at]] });
            if children.len() == states.len() {
                self.offer(rule, &children, trace)?;
                return Ok(false);
            }
            trace.spend(children.len())?;
            Ok(self
                .companion
                .may_go_on(&leader.rules[rule], &mut children.iter().map(|&child| self.item(child))))
        })
    }

    /// Applies a rule of the leader to settled items.
    fn offer(&mut self, rule: usize, children: &[usize], trace: &mut Trace) -> Result<()> {
        let applied = &self.leader.rules[rule];
        let items: Vec<Item> = children.iter().map(|&child| self.item(child)).collect();
        let size = children.iter().fold(1usize, |size, &child| size.saturating_add(self.best[child].size));
        trace.spend(OFFER_COST + items.iter().map(|item| 1 + item.part.len()).sum::<usize>())?;
        for part in self.companion.next(Application { rule: applied, children: &items }) {
            let (item, is_new) = self.items.intern(&[&[applied.to], &part[..]].concat());
            if is_new || size < self.best[item].size {
                let best = Best { size, rule, children: children.to_vec(), is_settled: false };
                if is_new {
                    self.best.push(best)
                } else {
                    self.best[item] = best
                }
                self.pending.push(Reverse(Candidate { size, item }));
            } else if self.best[item].is_settled && self.companion.shows_repeats() {
                children.clone_into(&mut self.repeated);
                trace.step(Event::Repeat { rule, item }, self)?;
            }
            self.check_size(children.len(), trace)?;
            if let Some(Building { rules, .. }) = &mut self.building {
                rules.push(TreeRule { label: applied.label, children: children.to_vec(), to: item });
                trace.step(Event::Rule { rule, has_new_target: is_new }, self)?;
            }
        }
        Ok(())
    }

    #[inline]
    fn item(&self, id: usize) -> Item<'_> {
        let packed = self.items.get(id);
        Item { state: packed[0], part: &packed[1..] }
    }

    fn dominator(&self, id: usize) -> Option<usize> {
        let item = self.item(id);
        self.settled[item.state]
            .iter()
            .copied()
            .find(|&other| self.companion.dominates(self.item(other), item))
    }

    fn rule_count(&self) -> usize {
        self.building.as_ref().map_or(0, |building| building.rules.len())
    }

    fn check_size(&self, arity: usize, trace: &Trace) -> Result<()> {
        let items = self.items.bytes() + ITEM_BYTES * self.items.len();
        let rules = self.rule_count() * (RULE_BYTES + CHILD_BYTES * arity);
        trace.limits().check_bytes(items + rules, "the automaton")
    }

    /// The root of an item's smallest tree.
    fn best_root(&self, target: usize) -> Applied<'_> {
        let Best { rule, children, .. } = &self.best[target];
        Applied { rule: *rule, children, target }
    }

    fn smallest_tree(&self, item: usize) -> RunOnTree {
        self.tree_under(self.best_root(item))
    }

    /// With the smallest trees of its children. Without recursion, since the tree may be deep.
    fn tree_under(&self, root: Applied) -> RunOnTree {
        enum Task<'a> {
            Expand(Applied<'a>),
            Add(Applied<'a>),
        }
        let mut run = RunOnTree { tree: Term::default(), items: Vec::new() };
        let mut pending = vec![Task::Expand(root)];
        while let Some(task) = pending.pop() {
            match task {
                Task::Expand(node) => {
                    pending.push(Task::Add(node));
                    pending
                        .extend(node.children.iter().rev().map(|&child| Task::Expand(self.best_root(child))));
                }
                Task::Add(node) => {
                    let rule = &self.leader.rules[node.rule];
                    run.tree.add(self.leader.alphabet.name(rule.label), rule.children.len());
                    run.items.push(node.target);
                }
            }
        }
        run
    }
}
