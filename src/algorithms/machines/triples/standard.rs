//! Brings a pushdown automaton into the form that the triples need.

use crate::algorithms::machines::constructions::switched;
use crate::algorithms::machines::tell_size;
use crate::engine::{Trace, Value, pseudo_code, say};
use crate::loops::{PushdownPiece, Workbench};
use crate::model::memory::{Pushdown, StackMove};
use crate::model::{AnyMachine, EPSILON, Result, Rule};

pseudo_code!(mod line {
    NOTHING: "a rule that pops nothing: pop any symbol, and put it back",
    SEVERAL: "one that pops several: pop them one by one",
    RETURN: "return the machine",
});

/// A machine for the same words that accepts by empty stack, and whose every rule pops one symbol.
pub fn standard(pushdown: &Pushdown, trace: &mut Trace) -> Result<Pushdown> {
    let mut pushdown = pushdown.clone();
    // A rule that pops nothing applies to the empty stack too, and one that pops several may empty it half
    // way.
    if pushdown.by_empty_stack && !pushdown.machine.rules.iter().all(pops_one) {
        let why = say!("Some rules do not pop exactly one symbol, so they need a bottom to stand on.");
        pushdown = trace.phase("a bottom", why, |trace| switched(&pushdown, trace))?;
    }
    if !pushdown.by_empty_stack {
        let why = say!("The construction needs acceptance by empty stack.");
        pushdown = trace.phase("to empty stack", why, |trace| switched(&pushdown, trace))?;
    }
    if pushdown.machine.rules.iter().all(pops_one) {
        return Ok(pushdown);
    }
    let why = say!("Each rule must pop exactly one symbol.");
    trace.phase("single pops", why, |trace| with_single_pops(&pushdown, trace))
}

fn pops_one(rule: &Rule<StackMove>) -> bool {
    rule.label.popped().len() == 1
}

fn with_single_pops(pushdown: &Pushdown, trace: &mut Trace) -> Result<Pushdown> {
    let machine = &pushdown.machine;
    let symbols = pushdown.symbols();
    let mut bench = Workbench(PushdownPiece::like(pushdown));
    bench.keep(machine.rules.iter().filter(|rule| pops_one(rule)).cloned());
    for (index, rule) in machine.rules.iter().enumerate().filter(|(_, rule)| !pops_one(rule)) {
        let say_rule = || Value::formula(machine.show_rule(index));
        if rule.label.popped().is_empty() {
            for top in symbols.names().chunks(1) {
                bench.add(rule.from, rule.label.read, top, rule.to, &[rule.label.pushed(), top].concat());
            }
            bench.step(trace, line::NOTHING, &|_| {
                say!(
                    "{rule} applies whatever is on top, so it becomes one rule for each stack symbol.",
                    rule = say_rule()
                )
            })?;
        } else {
            pop_one_by_one(&mut bench, rule);
            bench.step(trace, line::SEVERAL, &|_| {
                say!("{rule} pops its symbols one by one, through new states.", rule = say_rule())
            })?;
        }
    }
    bench.finish(trace, line::RETURN, &|result| {
        say!("The machine now pops one symbol at each move.").then(tell_size(result))
    })
}

fn pop_one_by_one(piece: &mut PushdownPiece, rule: &Rule<StackMove>) {
    let popped = rule.label.popped();
    let (upper, lowest) = popped.split_at(popped.len() - 1);
    let mut from = rule.from;
    for top in upper.chunks(1) {
        let next = piece.add_state(piece.names.len().to_string());
        piece.add(from, EPSILON, top, next, &[]);
        from = next;
    }
    piece.add(from, rule.label.read, lowest, rule.to, rule.label.pushed());
}
