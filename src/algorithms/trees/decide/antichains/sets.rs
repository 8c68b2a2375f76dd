//! The subset construction of the second automaton, carried out only where a search asks.
//!
//! Many rules of the leader put the same label over the same sets, so each answer is remembered: on automata
//! from model checking, fewer than one question in ten is new. A new one walks down a trie of the rules, by
//! one child at each level, and so never sees a rule whose first child does not fit.

use std::collections::VecDeque;
use std::ops::Range;

use fixedbitset::FixedBitSet;
use rustc_hash::FxHashMap;

use crate::model::tree_automaton::{Rank, TreeRule};
use crate::model::{Interner, State, StateSet, Subsets, TreeAutomaton};

/// Equal sets have the same number.
pub type SetId = u32;

/// Beyond so many bytes of questions, the answers are forgotten. They only save time.
const MOST_REMEMBERED: usize = 4 << 20;
/// About what a set takes besides its members.
const SET_BYTES: usize = 32;
/// Looking for a state among a node's branches costs about as much as testing so many of them.
const TESTS_PER_SEARCH: usize = 8;
/// Comparing two sets takes a look for about every so many members.
const MEMBERS_PER_LOOK: usize = 32;

/// Each rule is a path: from the root of its rank, through its children, to its target.
struct RuleTrie {
    roots: FxHashMap<Rank, u32>,
    /// The state on the way into each node. The branches of a node are adjacent and sorted.
    states: Vec<u32>,
    first_branch: Vec<u32>,
}

impl RuleTrie {
    /// The root of the ranks that have no rule.
    const BARE: u32 = 0;

    fn of(automaton: &TreeAutomaton) -> Self {
        let mut roots = FxHashMap::default();
        // The rules through each node that has no branches yet, and its depth.
        let mut pending: VecDeque<(&[TreeRule], usize)> = VecDeque::from([(&[][..], 0)]);
        for rules in automaton.rules.chunk_by(|x, y| x.rank() == y.rank()) {
            roots.insert(rules[0].rank(), pending.len() as u32);
            pending.push_back((rules, 0));
        }
        let mut states = vec![0; pending.len()];
        let mut first_branch = Vec::new();
        while let Some((rules, depth)) = pending.pop_front() {
            first_branch.push(states.len() as u32);
            let next = |rule: &TreeRule| rule.children.get(depth).copied().unwrap_or(rule.to);
            for branch in rules.chunk_by(|x, y| next(x) == next(y)) {
                states.push(next(&branch[0]) as u32);
                let is_target = depth == branch[0].children.len();
                pending.push_back((if is_target { &[] } else { branch }, depth + 1));
            }
        }
        first_branch.push(states.len() as u32);
        Self { roots, states, first_branch }
    }

    #[inline]
    fn branches(&self, node: u32) -> Range<usize> {
        self.first_branch[node as usize] as usize..self.first_branch[node as usize + 1] as usize
    }
}

/// A walk down the trie along all the paths that fit, with buffers that outlive it.
struct Walk {
    nodes: Vec<u32>,
    next_nodes: Vec<u32>,
    members: Vec<State>,
    is_member: Vec<bool>,
    looks: usize,
}

impl Walk {
    /// Goes down the branches whose state is in the set.
    fn descend(&mut self, trie: &RuleTrie, set: impl Iterator<Item = State>) {
        self.members.clear();
        self.members.extend(set);
        self.members.iter().for_each(|&q| self.is_member[q] = true);
        self.next_nodes.clear();
        let cost_of_searching = self.members.len() * TESTS_PER_SEARCH;
        for &node in &self.nodes {
            let branches = trie.branches(node);
            let first = branches.start as u32;
            let states = &trie.states[branches];
            self.looks += states.len().min(cost_of_searching);
            if cost_of_searching < states.len() {
                let places = self.members.iter().filter_map(|&q| states.binary_search(&(q as u32)).ok());
                self.next_nodes.extend(places.map(|place| first + place as u32));
            } else {
                let fitting = (first..).zip(states).filter(|&(_, &q)| self.is_member[q as usize]);
                self.next_nodes.extend(fitting.map(|(branch, _)| branch));
            }
        }
        self.members.iter().for_each(|&q| self.is_member[q] = false);
        self.looks += self.members.len();
        std::mem::swap(&mut self.nodes, &mut self.next_nodes);
    }
}

struct Summary {
    size: u32,
    accepts: bool,
}

pub struct Sets {
    subsets: Subsets,
    summaries: Vec<Summary>,
    finals: FixedBitSet,
    trie: RuleTrie,
    /// For each rule of the leader, the root with its label and arity.
    roots: Vec<u32>,
    /// Each is a root, and then the children's sets.
    questions: Interner<u32>,
    answers: Vec<SetId>,
    question: Vec<u32>,
    walk: Walk,
    targets: StateSet,
}

impl Sets {
    /// Labels are matched by name, so the two need not have one alphabet.
    pub fn new(leader: &TreeAutomaton, automaton: &TreeAutomaton) -> Self {
        let trie = RuleTrie::of(automaton);
        let labels: Vec<_> =
            leader.alphabet.names().iter().map(|name| automaton.alphabet.find(name)).collect();
        let root = |rule: &TreeRule| trie.roots.get(&(labels[rule.label]?, rule.children.len())).copied();
        let roots = leader.rules.iter().map(|rule| root(rule).unwrap_or(RuleTrie::BARE)).collect();
        let walk = Walk {
            nodes: Vec::new(),
            next_nodes: Vec::new(),
            members: Vec::new(),
            is_member: vec![false; automaton.len()],
            looks: 0,
        };
        Self {
            subsets: Subsets::new(),
            summaries: Vec::new(),
            finals: automaton.finals.clone(),
            trie,
            roots,
            questions: Interner::new(),
            answers: Vec::new(),
            question: Vec::new(),
            walk,
            targets: StateSet::new(automaton.len()),
        }
    }

    /// The set of a node that has the label of this rule of the leader, over children with these sets.
    #[inline]
    pub fn above(&mut self, rule: usize, children: impl Iterator<Item = SetId>) -> SetId {
        if self.questions.bytes() > MOST_REMEMBERED {
            self.questions = Interner::new();
            self.answers.clear();
        }
        self.question.clear();
        self.question.push(self.roots[rule]);
        self.question.extend(children);
        let (number, is_new) = self.questions.intern(&self.question);
        if is_new {
            let answer = self.work_out_answer();
            self.answers.push(answer);
        }
        self.answers[number]
    }

    fn work_out_answer(&mut self) -> SetId {
        self.walk.nodes.clear();
        self.walk.nodes.push(self.question[0]);
        for &set in &self.question[1..] {
            self.walk.descend(&self.trie, self.subsets.members(set as usize));
        }
        self.targets.clear();
        for &node in &self.walk.nodes {
            let targets = &self.trie.states[self.trie.branches(node)];
            self.targets.extend(targets.iter().map(|&q| q as State));
            self.walk.looks += targets.len();
        }
        let (set, is_new) = self.subsets.intern(&self.targets);
        if is_new {
            let size = self.targets.iter().count() as u32;
            self.summaries.push(Summary { size, accepts: self.targets.iter().any(|q| self.finals[q]) });
        }
        set as SetId
    }

    pub fn members(&self, set: SetId) -> impl Iterator<Item = State> {
        self.subsets.members(set as usize)
    }

    pub fn contains(&self, set: SetId, q: State) -> bool {
        self.subsets.contains(set as usize, q)
    }

    #[inline]
    pub fn size(&self, set: SetId) -> usize {
        self.summaries[set as usize].size as usize
    }

    /// Whether it has a final state.
    pub fn accepts(&self, set: SetId) -> bool {
        self.summaries[set as usize].accepts
    }

    /// Whether `one` is a proper subset of `other`.
    #[inline]
    pub fn is_smaller(&self, one: SetId, other: SetId) -> bool {
        self.size(one) < self.size(other) && self.subsets.is_within(one as usize, other as usize)
    }

    /// In looks.
    pub fn cost_of_comparing(&self, set: SetId) -> usize {
        1 + self.size(set) / MEMBERS_PER_LOOK
    }

    /// The rules and states looked at since it was last asked.
    #[inline]
    pub fn take_looks(&mut self) -> usize {
        std::mem::take(&mut self.walk.looks)
    }

    pub fn bytes(&self) -> usize {
        self.subsets.bytes() + self.summaries.len() * SET_BYTES
    }
}
