//! The picture beside a table of rules, with the rule and the state under the cursor lit.

use super::MachineSheet;
use super::column::Field;
use crate::algorithms::lit_graph;
use crate::engine::{Heading, Rank, Role, Scene, faint};
use crate::model::{AnyMachine, Object, State, TreeAutomaton};
use crate::views::{DIAGRAM, Forest, RulePicture, machine_graph};

const TREES: Heading = Heading::new("trees", "As trees");
const RULES_AS_TREES: usize = 4;

/// `lit` has those of its rules that are lit.
fn draw_machine(scene: &mut Scene, machine: &dyn AnyMachine, lit: &dyn AnyMachine, state: Option<State>) {
    let lit_rows = lit.rows();
    let is_lit: Vec<bool> = machine.rows().iter().map(|row| lit_rows.contains(row)).collect();
    let diagram = machine_graph(
        machine,
        state,
        is_lit.iter().position(|&is_lit| is_lit),
        |q| Role::Current.when(state == Some(q)),
        |rule| Role::Current.when(is_lit[rule]),
    );
    scene.diagram(DIAGRAM, diagram).rank(Rank::Main);
}

/// A few rules round the one that is lit.
fn draw_trees(scene: &mut Scene, automaton: &TreeAutomaton, lit: &TreeAutomaton) {
    let count = automaton.rules.len();
    let current = automaton.rules.iter().position(|rule| lit.rules.contains(rule));
    let end = current.map_or(count, |rule| (rule + 1).max(RULES_AS_TREES).min(count));
    let picture = RulePicture::of(automaton);
    let mut forest = Forest::default();
    let at_root = if automaton.is_top_down { "initial" } else { "final" };
    for rule in end.saturating_sub(RULES_AS_TREES)..end {
        let caption = faint(if automaton.finals[automaton.rules[rule].to] { at_root } else { "" });
        picture.plant(&mut forest, caption, rule, Role::Current.when(current == Some(rule)));
    }
    if count > 0 {
        forest.draw(scene, TREES);
    }
}

impl MachineSheet {
    pub(super) fn draw_picture(&self, scene: &mut Scene, state: Option<State>, rule: Option<usize>) {
        let row = rule.map(|rule| self.row(rule));
        let whole = self.object_with(self.rows());
        let lit = self.object_with(row.into_iter());
        match (&whole, &lit) {
            (Object::Trees(automaton), Object::Trees(lit)) => draw_trees(scene, automaton, lit),
            (Object::Graph(graph), _) => {
                let edge = row.and_then(|row| row.state(Field::From).zip(row.state(Field::To)));
                lit_graph(scene, graph, state, edge);
            }
            _ => {
                if let Some((machine, lit)) = whole.machine_on_screen().zip(lit.machine()) {
                    draw_machine(scene, machine, lit, state);
                }
            }
        }
    }
}
