//! What each step of a growth says.

use super::{Applied, Building, Event, Growth};
use crate::algorithms::trees::wording::say_tree;
use crate::engine::{Line, Sentence, ToValue, Value, say};
use crate::model::tree_automaton::show_rule;

/// A tree with more nodes is neither written nor drawn.
pub const LARGEST_SHOWN: usize = 2000;

impl Growth<'_> {
    pub(super) fn size_under(&self, root: Applied) -> usize {
        root.children.iter().fold(1, |size: usize, &child| size.saturating_add(self.best[child].size))
    }

    fn say_under(&self, root: Applied) -> Value {
        match self.size_under(root) {
            size if size > LARGEST_SHOWN => say!("a tree of {size} nodes", size).to_value(),
            _ => say_tree(&self.tree_under(root).tree),
        }
    }

    pub(super) fn say_smallest(&self, item: usize) -> Value {
        self.say_under(self.best_root(item))
    }

    pub(super) fn tell_smallest(&self, item: usize) -> Sentence {
        self.companion.tell_item(self.say_smallest(item), self.item(item))
    }

    fn tell_rule(&self, building: &Building, applied: Applied, has_new_target: bool) -> Sentence {
        let added = building.rules.last().expect("a rule has just been added");
        let rule = Value::formula(show_rule(&self.leader.alphabet, added, |item| self.name(building, item)));
        let target = self.item(applied.target);
        let reason = self.with_application(applied, |at| building.builder.tell_rule(at, target, rule));
        let state = Value::state(self.name(building, applied.target)).group(applied.target);
        reason.then(match (has_new_target, self.companion.is_goal(target)) {
            (true, true) => say!("The state {state} is new, and final.", state),
            (true, false) => say!("The state {state} is new.", state),
            (false, _) => Sentence::default(),
        })
    }

    pub(super) fn tell_size(&self) -> Sentence {
        say!(
            "The result has {states} {states:state|states} and {rules} {rules:rule|rules}.",
            states = self.items.len(),
            rules = self.rule_count()
        )
    }

    fn tell_tried(&self, event: Event, applied: Applied) -> Sentence {
        let reached = self.companion.tell_item(self.say_under(applied), self.item(applied.target));
        reached.then(match event {
            Event::Repeat { item, .. } => {
                say!("That is nothing new: {tree} gave it already.", tree = self.say_smallest(item))
            }
            Event::Dominated { by, .. } => self.companion.tell_dominated(self.say_smallest(by)),
            _ if applied.children.is_empty() => Sentence::default(),
            _ => say!("No smaller tree does that."),
        })
    }

    pub(super) fn tell_step(&self, event: Event) -> (Line, Sentence) {
        let lines = self.companion.lines();
        let Some(applied) = self.applied(event) else {
            let is_exhausted = self.building.is_none() && self.goal.is_none();
            let reason = if is_exhausted { say!("No rule gives anything new.") } else { Sentence::default() };
            return (lines.end, reason.then(self.conclusion.clone()));
        };
        let sentence = match (event, &self.building) {
            (Event::Rule { has_new_target, .. }, Some(building)) => {
                self.tell_rule(building, applied, has_new_target)
            }
            _ => self.tell_tried(event, applied),
        };
        (if applied.children.is_empty() { lines.leaf } else { lines.inner }, sentence)
    }
}
