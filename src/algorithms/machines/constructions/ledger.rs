//! For a construction that translates a machine transition by transition: each beside what it has become.

use crate::engine::{Heading, PaneBuilder, Role, Scene, cell, faint};
use crate::model::{AnyMachine, prose};
use crate::views;

const LEDGER: Heading = Heading::new("ledger", "Transition by transition");
const INPUT: Heading = Heading::new("input", "Input");
const HEADS: [&str; 2] = ["given", "becomes"];
/// Of a cell, in characters.
const LONGEST_ENTRY: usize = 40;

pub struct Ledger<'a> {
    pub input: &'a dyn AnyMachine,
    /// What the first few rules of the input have become.
    pub made: Vec<String>,
}

impl<'a> Ledger<'a> {
    pub fn new(input: &'a dyn AnyMachine) -> Self {
        Self { input, made: Vec::new() }
    }

    /// With the rule that the step translates lit, here and in the input's diagram.
    pub fn draw<'s>(&self, scene: &'s mut Scene, current: Option<usize>) -> PaneBuilder<'s> {
        let role = |rule: usize| Role::Used.when(current == Some(rule));
        scene.diagram(INPUT, views::machine_graph(self.input, None, current, |_| Role::Plain, role));
        let entry = |rule: usize, column: usize| match (column, self.made.get(rule)) {
            (0, _) => cell(prose::clipped(&self.input.show_rule(rule), LONGEST_ENTRY)).role(role(rule)),
            (_, Some(made)) => {
                cell(prose::clipped(made, LONGEST_ENTRY)).role(Role::New.when(current == Some(rule)))
            }
            (_, None) => cell(""),
        };
        scene.summarise(|notes| notes.keep(LEDGER));
        scene
            .table(LEDGER, (self.input.rule_count(), HEADS.len()), (self.made.len().saturating_sub(1), 1))
            .head(|column| faint(HEADS[column]))
            .cells(entry)
    }
}
