//! What practice asks: a tree's set, and which set prunes which.

use super::pairs::PairId;
use super::sentences::MOST_MEMBERS;
use super::trees::MOST_NODES;
use super::{Event, Search};
use crate::engine::{Scene, say};

/// In a larger antichain, a subset is too hard to spot.
const MOST_KEPT: usize = 12;

impl Search<'_> {
    pub(super) fn ask(&self, scene: &mut Scene, event: Event) {
        match event {
            Event::Keep(pair) if self.is_small(pair) => self.ask_for_set(scene, pair),
            Event::Prune { pair, by } if self.is_small(pair) => self.ask_for_subset(scene, pair, by),
            Event::Drop { pair, by } if self.is_small(pair) => self.ask_for_superset(scene, pair, by),
            _ => {}
        }
    }

    fn is_small(&self, pair: PairId) -> bool {
        let pair = &self.pairs[pair];
        pair.size() <= MOST_NODES
            && self.sets.size(pair.set) <= MOST_MEMBERS
            && self.pairs.kept(pair.state()).len() <= MOST_KEPT
    }

    fn ask_for_set(&self, scene: &mut Scene, pair: PairId) {
        let tree = self.say_tree_of(pair);
        // The step before shows the set, if its tree is the same.
        let is_on_screen = pair
            .checked_sub(1)
            .is_some_and(|before| self.written_tree(before).text() == self.written_tree(pair).text());
        if is_on_screen || tree.is_cut_short() {
            return;
        }
        let question = if self.is_on_pairs() {
            let second = self.claim.second.say();
            say!("In which set of states do the runs of {second} end on the tree {tree}?", second, tree)
        } else {
            say!("In which set of states do the runs on the tree {tree} end?", tree)
        };
        scene.ask(question, self.say_set_of(pair)).hint(say!(
            "Find the sets of the root's subtrees first, and then take every rule that fits them."
        ));
    }

    fn ask_for_subset(&self, scene: &mut Scene, pair: PairId, by: PairId) {
        let others = self.pairs.covering(pair, self.sets).map(|other| self.say_set_of(other).to_string());
        let hint = if self.is_on_pairs() {
            say!(
                "Look among the kept pairs with the same state. With fewer states, a tree is rejected \
                 sooner."
            )
        } else {
            say!("Look among the kept sets. With fewer states, a tree is rejected sooner.")
        };
        let question = self.tell_origin(pair).then(say!("Which kept set prunes it?"));
        scene.ask(question, self.say_set_of(by)).or(others).hint(hint);
    }

    fn ask_for_superset(&self, scene: &mut Scene, pair: PairId, by: PairId) {
        let others = self.pairs.covered(by, self.sets).into_iter();
        let question = say!("Now that {new} is kept, which kept set is needless?", new = self.say_pair(by));
        scene
            .ask(question, self.say_set_of(pair))
            .or(others.map(|other| self.say_set_of(other).to_string()))
            .hint(say!("In an antichain, no set contains another."));
    }
}
