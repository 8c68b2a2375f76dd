//! Why each class of a round is apart from the others: where a few contexts send it.

use super::{Refinement, Use};
use crate::engine::{Cell, Heading, Role, Scene, cell, faint};
use crate::model::{State, prose};

const REASONS: Heading = Heading::new("reasons", "Told apart");

const MOST_CLASSES: usize = 24;
const MOST_CONTEXTS: usize = 6;
/// In characters.
const LONGEST_NAME: usize = 16;

fn class_cell(class: usize) -> Cell {
    cell(prose::capital(class)).group(class)
}

impl Refinement<'_> {
    /// The first state of each class.
    fn representatives(&self) -> Vec<State> {
        let mut firsts = Vec::new();
        for (q, &class) in self.classes().iter().enumerate() {
            if class == firsts.len() && class < MOST_CLASSES {
                firsts.push(q);
            }
        }
        firsts
    }

    /// None if the context has no rule for the state.
    fn class_reached(&self, classes: &[usize], q: State, context: Use) -> Option<usize> {
        self.use_in(q, context.context).map(|usage| classes[self.target(usage)])
    }

    /// Enough to part each two of `states` that were in one of the `old` classes.
    fn parting_contexts(&self, old: &[usize], states: &[State]) -> Vec<Use> {
        let mut contexts: Vec<Use> = Vec::new();
        for (index, &q) in states.iter().enumerate() {
            for &p in states[..index].iter().filter(|&&p| old[p] == old[q]) {
                let parts = |&context: &Use| {
                    self.class_reached(old, p, context) != self.class_reached(old, q, context)
                };
                if contexts.len() < MOST_CONTEXTS && !contexts.iter().any(parts) {
                    let cut = self.cut_between(old, p, q).or_else(|| self.cut_between(old, q, p));
                    contexts.extend(cut.map(|cut| cut.usage));
                }
            }
        }
        contexts
    }

    fn class_and_member(&self, q: State) -> Cell {
        let name = prose::clipped(&self.dfa.names[q], LONGEST_NAME);
        class_cell(self.classes()[q]).before(format!(", as {name}"))
    }

    /// A row for each class. No two rows are alike.
    pub(super) fn draw_reasons(&self, scene: &mut Scene) {
        let states = self.representatives();
        let [.., old, _] = &self.rounds[..] else { return self.draw_first_reasons(scene, &states) };
        let contexts = self.parting_contexts(old, &states);
        let is_split = |q: State| states.iter().any(|&other| other != q && old[other] == old[q]);
        let entry = |row: usize, column: usize| {
            let q = states[row];
            let Some(index) = column.checked_sub(1) else { return class_cell(old[q]) };
            let reached = self
                .class_reached(old, q, contexts[index])
                .map_or(cell("no rule"), |class| class_cell(class).after("→ "));
            reached.role(Role::Faint.when(!is_split(q)))
        };
        let head = |column: usize| {
            column.checked_sub(1).map_or(faint("was"), |index| cell(self.say_context(contexts[index])))
        };
        scene
            .table(REASONS, (states.len(), 1 + contexts.len()), (0, 0))
            .note("→ the old class reached")
            .head(head)
            .stub(|row| self.class_and_member(states[row]))
            .cells(entry);
    }

    fn draw_first_reasons(&self, scene: &mut Scene, states: &[State]) {
        scene
            .table(REASONS, (states.len(), 1), (0, 0))
            .head(|_| faint("at the root"))
            .stub(|row| self.class_and_member(states[row]))
            .cells(|row, _| cell(if self.dfa.finals[states[row]] { "accepts" } else { "rejects" }));
    }
}
