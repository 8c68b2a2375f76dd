//! When practice asks about a growth. The companion has the questions.

use super::{Applied, Building, Event, Growth};
use crate::engine::{Scene, Value};
use crate::model::prose;

/// A tree with more nodes is too much to read in a question.
const LARGEST_ASKED: usize = 11;

impl Growth<'_> {
    pub(super) fn ask(&self, scene: &mut Scene, event: Event) {
        let Some(applied) = self.applied(event) else { return };
        match &self.building {
            Some(building) => self.ask_of_rule(scene, building, applied),
            None => self.ask_of_tree(scene, applied),
        }
    }

    fn ask_of_rule(&self, scene: &mut Scene, building: &Building, applied: Applied) {
        // The step before would show an answer.
        if let [.., before, last] = &building.rules[..]
            && before.label == last.label
            && before.children == last.children
        {
            return;
        }
        let label = self.leader.alphabet.name(self.leader.rules[applied.rule].label);
        let children = prose::joined(applied.children.iter().map(|&child| self.name(building, child)), ", ");
        let left_side = Value::formula(if applied.children.is_empty() {
            label.into()
        } else {
            format!("{label}({children})")
        });
        self.with_application(applied, |at| {
            building.builder.ask_of_rule(scene, at, self.item(applied.target), left_side)
        });
    }

    fn ask_of_tree(&self, scene: &mut Scene, applied: Applied) {
        if self.size_under(applied) > LARGEST_ASKED {
            return;
        }
        let tree = self.tree_under(applied).tree;
        let previous = self.order.iter().rfind(|&&item| item != applied.target);
        let is_on_screen = previous.is_some_and(|&item| {
            self.best[item].size == tree.len() && self.smallest_tree(item).tree.text() == tree.text()
        });
        if !is_on_screen {
            self.companion.ask_of_tree(scene, &tree, self.item(applied.target));
        }
    }
}
