//! What each step says. For universality there is no first automaton, and a pair is just its set.

use super::pairs::{Fate, Order, PairId};
use super::{Event, Search};
use crate::algorithms::trees::wording::{say_set, say_tinted, say_tree};
use crate::engine::{Line, Sentence, ToValue, Value, pseudo_code, say};

/// A sentence lists no more members of a set, but counts them.
pub const MOST_MEMBERS: usize = 8;

pseudo_code!(mod line {
    LEAVES: "meet the pairs that the leaves give",
    TAKE: "while some wait, take one with least |S|:",
    RULES: "    meet the pairs that rules give over it",
    PRUNE: "prune a new (p, S) by a kept (p, T), T ⊆ S",
    KEEP: "keep a new pair that nothing prunes",
    DROP: "    let it prune the kept with larger sets",
    VERDICT: "fail if p is final, and nothing in S is",
});

const ON_SETS: &[&str] = &[
    "meet the sets that the leaves give",
    "while some wait, take a smallest:",
    "    meet the sets that labels give over it",
    "prune a new S by a kept T ⊆ S",
    "keep a new set that nothing prunes",
    "    let it prune its kept supersets",
    "fail if nothing in S is final",
];

const SMALLEST_TREE_FIRST: &[&str] = &[
    "meet what the leaves give",
    "while some wait, take the smallest tree:",
    "    meet what the rules give over it",
    "prune a newcomer by a subset ahead of it",
    "keep a newcomer that nothing prunes",
    "    let it prune the supersets behind it",
    "stop on taking a counterexample",
];

impl Search<'_> {
    pub(super) fn is_on_pairs(&self) -> bool {
        self.claim.first.is_some()
    }

    pub(super) fn say_tree_of(&self, pair: PairId) -> Value {
        say_tree(&self.written_tree(pair))
    }

    pub(super) fn say_set_of(&self, pair: PairId) -> Value {
        let set = self.pairs[pair].set;
        match self.sets.size(set) {
            count if count > MOST_MEMBERS => say!("a set of {count} states", count).to_value(),
            _ => say_set(self.claim.second.automaton, self.sets.members(set)),
        }
    }

    pub(super) fn say_pair(&self, pair: PairId) -> Value {
        let set = self.say_set_of(pair);
        if !self.is_on_pairs() {
            return set;
        }
        say!("({state}, {set})", state = say_tinted(self.leader, self.pairs[pair].state()), set).to_value()
    }

    pub(super) fn tell_origin(&self, pair: PairId) -> Sentence {
        say!("The tree {tree} gives {pair}.", tree = self.say_tree_of(pair), pair = self.say_pair(pair))
    }

    fn tell_why_pruned(&self, by: PairId) -> Sentence {
        say!(
            "It is pruned: {tree} gave {pair}, a subset, which leads to a counterexample wherever this \
             would.",
            tree = self.say_tree_of(by),
            pair = self.say_pair(by)
        )
    }

    /// What inspecting a pair says.
    pub(super) fn explain(&self, pair: PairId) -> Sentence {
        self.tell_origin(pair).then(match self.pairs[pair].fate {
            Fate::PrunedBy(by) => self.tell_why_pruned(by),
            Fate::Taken => say!("It is kept, and has been taken."),
            Fate::Waiting | Fate::Open => say!("It is kept, and waits to be taken."),
        })
    }

    fn tell_take(&self, pair: PairId) -> Sentence {
        let taken = self.say_pair(pair);
        let choice = match self.pairs.order {
            Order::SmallestSet => say!("Take {taken}: no smaller set waits.", taken),
            Order::SmallestTree => say!("Take {taken}: no smaller tree waits.", taken),
        };
        let state = self.pairs[pair].state();
        if !self.is_on_pairs() {
            return choice
                .then(say!("Each label that has children is tried over it, and the sets taken before."));
        }
        let is_child = self.leader.rules.iter().any(|rule| rule.children.contains(&state));
        let state = say_tinted(self.leader, state);
        choice.then(if is_child {
            say!("Each rule with {state} as a child is tried over it, and the pairs taken before.", state)
        } else {
            say!("No rule has {state} as a child, so nothing comes of it.", state)
        })
    }

    fn tell_refutation(&self, pair: PairId) -> Sentence {
        if !self.is_on_pairs() {
            return say!("No state in it is final, so the tree is a counterexample.");
        }
        let state = say_tinted(self.leader, self.pairs[pair].state());
        say!("As {state} is final and nothing in the set is, the tree is a counterexample.", state)
    }

    fn tell_keep(&self, pair: PairId) -> Sentence {
        let state = say_tinted(self.leader, self.pairs[pair].state());
        match (self.pairs.order, self.is_on_pairs()) {
            _ if self.counterexample == Some(pair) => self.tell_refutation(pair),
            (Order::SmallestSet, true) => {
                say!("It is kept, as no kept pair has {state} with a subset of that.", state)
            }
            (Order::SmallestSet, false) => say!("It is kept, as no kept set is a subset of it."),
            (Order::SmallestTree, true) => {
                say!("It is kept, as no pair that is ahead of it has {state} with a subset of that.", state)
            }
            (Order::SmallestTree, false) => say!("It is kept, as no set that is ahead of it is a subset."),
        }
    }

    fn tell_drop(&self, pair: PairId, by: PairId) -> Sentence {
        say!(
            "In turn, {new} prunes {old}, which {tree} gave: a subset leads to a counterexample wherever \
             the larger set would.",
            new = self.say_pair(by),
            old = self.say_pair(pair),
            tree = self.say_tree_of(pair)
        )
    }

    fn tell_end(&self) -> Sentence {
        let verdict = || (self.claim.tell_verdict)(self.witness.as_ref().map(say_tree));
        let kept = self.pairs.kept_count();
        match self.counterexample {
            Some(pair) if self.pairs.order == Order::SmallestTree => say!(
                "The first counterexample that it takes has {count} {count:node|nodes}.",
                count = self.pairs[pair].size()
            ),
            Some(_) => verdict(),
            None if kept == 0 => say!("There is no leaf to start from.").then(verdict()),
            None if self.is_on_pairs() => say!(
                "Nothing waits, and no counterexample is among the {kept} {kept:pair|pairs} kept of {met}.",
                kept,
                met = self.pairs.len()
            )
            .then(verdict()),
            None => say!(
                "Nothing waits, and there is a final state in every kept set: {kept} of the {met} met.",
                kept,
                met = self.pairs.len()
            )
            .then(verdict()),
        }
    }

    pub(super) fn tell_step(&self, event: Event) -> (Line, Sentence) {
        let (line, sentence) = match event {
            Event::Take(pair) => (line::TAKE, self.tell_take(pair)),
            Event::Keep(pair) => {
                let line = if self.counterexample.is_some() { line::VERDICT } else { line::KEEP };
                (line, self.tell_origin(pair).then(self.tell_keep(pair)))
            }
            Event::Prune { pair, by } => (line::PRUNE, self.tell_origin(pair).then(self.tell_why_pruned(by))),
            Event::Drop { pair, by } => (line::DROP, self.tell_drop(pair, by)),
            Event::Done => (line::VERDICT, self.tell_end()),
        };
        if self.pairs.order == Order::SmallestTree {
            return (line.reworded(SMALLEST_TREE_FIRST), sentence);
        }
        let is_first = event == Event::Keep(0) || self.pairs.len() == 0;
        let sentence = if is_first { self.claim.opening.clone().then(sentence) } else { sentence };
        (if self.is_on_pairs() { line } else { line.reworded(ON_SETS) }, sentence)
    }
}
