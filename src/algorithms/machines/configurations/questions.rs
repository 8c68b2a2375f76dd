//! What practice asks of the search: where one move leads.

use super::{Fate, Search};
use crate::engine::{Scene, Value, say};

/// Of the configurations that follow one, so many count as right answers.
const MOST_TIES: usize = 100;

impl Search<'_> {
    /// `node` has just been expanded, so its joins are the last.
    pub(super) fn ask(&self, scene: &mut Scene, node: usize) {
        let from = self.say_node(node);
        if self.fates[node] == Fate::Cut || from.is_cut_short() {
            return;
        }
        let joins = self.joins.iter().rev().take_while(|join| join.from as usize == node);
        let successors = self.children(node).chain(joins.map(|join| join.to as usize));
        let successors: Vec<usize> = successors.take(MOST_TIES).collect();
        let answers: Vec<String> = successors.iter().map(|&next| self.show(self.nodes.get(next))).collect();
        let question = say!(
            "Where can one move lead from {from}? Answer as {notation}, or none.",
            from,
            notation = Value::formula(self.system.notation())
        );
        scene
            .ask(question, answers.first().map_or(Value::set([]), Value::formula))
            .or(answers)
            .or(successors.iter().map(|&next| self.say_node(next).to_string()))
            .hint(say!("Find a transition of that state which fits all that it reads, and carry it out."));
    }
}
