//! Rational relations (Carton §1.13.2): Kleene's theorem over pairs of words, and two closure properties.

pub mod compose;
pub mod kleene;
mod product;
pub mod restrict;
mod sample;
#[cfg(test)]
mod tests;

use std::ops::Range;

use crate::engine::{Heading, PaneBuilder, Rank, Role, Scene, Trace, Value, cell, say};
use crate::job::{Chapter, Entry};
use crate::model::{AnyMachine, Kind, Machine, Object, Result, Rewrite, State, prose};
use crate::views;

type Transducer = Machine<Rewrite>;

const ON_A_RELATION: Entry = Entry {
    chapter: Chapter::Variants,
    inputs: &[Kind::Relation],
    advice: |object| {
        matches!(object, Object::Regex(_)).then_some("write it over pairs of words, as in (a,c)*(b,ε)*")
    },
    ..Entry::ON_A_LANGUAGE
};

/// Of a word that is written, in characters.
const LONGEST_OUTPUT: usize = 40;
/// A larger operand takes less room as a list.
const MOST_IN_OPERAND_DIAGRAM: usize = 6;
/// With more rules, an operand's diagram has no room on a small screen beside the result.
const MOST_RULES_BESIDE: usize = 6;

const AT_HAND: Heading = Heading::new("at-hand", "Transitions at hand");

/// An input of [`Kind::Relation`]. An expression is converted in one step, which can be entered.
fn transducer_of(object: &Object, trace: &mut Trace) -> Result<Transducer> {
    match object {
        Object::Transducer(machine) => Ok(machine.clone()),
        Object::Regex(regex) => {
            let why = say!("The input {expression} is an expression.", expression = regex.say(&regex.expr));
            trace.phase("to a transducer", why, |trace| kleene::to_transducer(regex, trace))
        }
        _ => unreachable!("a job's inputs are checked before it runs"),
    }
}

fn say_output(output: &str) -> Value {
    Value::word(prose::word(output, LONGEST_OUTPUT))
}

fn say_rule(machine: &Transducer, rule: usize) -> Value {
    Value::formula(machine.show_rule(rule))
}

/// A transducer that a construction reads, with the state and the rule in use.
fn draw_operand<'s>(
    scene: &'s mut Scene,
    heading: Heading,
    machine: &Transducer,
    state: Option<State>,
    rule: Option<usize>,
) -> PaneBuilder<'s> {
    let rule_role = |other| Role::Used.when(rule == Some(other));
    if machine.states.names.len() > MOST_IN_OPERAND_DIAGRAM {
        let focus = rule.or(state.map(|q| machine.leaving(q).start)).unwrap_or(0);
        let count = machine.rules.len();
        return scene.list(heading, count, focus.min(count.saturating_sub(1)), |rule| {
            vec![cell(machine.show_rule(rule)).role(rule_role(rule))]
        });
    }
    let diagram =
        views::machine_graph(machine, state, rule, |q| Role::Current.when(state == Some(q)), rule_role);
    scene.diagram(heading, diagram).rank(if is_dense(machine) { Rank::Extra } else { Rank::Side })
}

fn is_dense(machine: &Transducer) -> bool {
    machine.rules.len() > MOST_RULES_BESIDE
}

/// Where a product stands in one of its transducers.
struct Operand<'a> {
    name: &'static str,
    machine: &'a Transducer,
    state: Option<State>,
    rule: Option<usize>,
}

impl Operand<'_> {
    /// From its state, or else from where it starts.
    fn leaving(&self) -> Range<usize> {
        let state = self.state.or(self.machine.states.initial.first().copied());
        state.map_or(0..0, |q| self.machine.leaving(q))
    }
}

/// If some operand is too dense to be always on screen, a row for each with the rules that it can take.
fn draw_rules_at_hand(scene: &mut Scene, operands: &[Operand]) {
    if !operands.iter().any(|operand| is_dense(operand.machine)) {
        return;
    }
    let columns = operands.iter().map(|operand| operand.leaving().len()).max().unwrap_or(0).max(1);
    let in_use = operands[0].rule.map_or(0, |rule| rule - operands[0].leaving().start);
    let entry = |row: usize, column: usize| {
        let operand = &operands[row];
        let written =
            |rule| cell(operand.machine.show_rule(rule)).role(Role::Used.when(operand.rule == Some(rule)));
        operand.leaving().nth(column).map(written).unwrap_or_default()
    };
    scene
        .table(AT_HAND, (operands.len(), columns), (0, in_use))
        .stub(|row| cell(operands[row].name))
        .cells(entry);
}
