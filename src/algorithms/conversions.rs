//! From one kind of input to another. Each conversion is a phase: one step on the timeline, which says why it
//! was needed and can be entered.

use super::algebra::{presentation, to_dfa};
use super::automata::prepare;
use super::expressions::{derivatives, expand, glushkov};
use super::grammars::linear;
use super::machines::triples;
use super::searching::failures;
use super::variants::{alternating, two_way};
use crate::engine::{Trace, Value, say};
use crate::model::grammar::Side;
use crate::model::presentation::Presentation;
use crate::model::{Automaton, Error, Grammar, MonoidTable, Object, Result};

/// The most characters of an expression that its conversion quotes.
const LONGEST_QUOTE: usize = 24;

/// An automaton with no universal state.
pub fn to_nfa(object: &Object, trace: &mut Trace) -> Result<Automaton> {
    match object {
        Object::Automaton(automaton) if automaton.is_alternating() => {
            let why = say!("The input has universal states.");
            trace.phase("to an NFA", why, |trace| alternating::to_nfa(automaton, trace))
        }
        Object::Automaton(automaton) => Ok(automaton.clone()),
        Object::Generalised(automaton) => {
            let why = if automaton.is_system {
                say!("Each unknown is a state, and each term a transition that carries its coefficient.")
            } else {
                say!("The input's labels are expressions.")
            };
            trace.phase("to an NFA", why, |trace| expand::to_nfa(automaton, trace))
        }
        Object::TwoWay(machine) => {
            let why = say!("The input can move its head back.");
            trace.phase("to one way", why, |trace| two_way::to_nfa(machine, trace))
        }
        Object::Failing(automaton) => {
            let why = say!("The input has failure transitions.");
            trace.phase("to a DFA", why, |trace| failures::to_dfa(automaton, trace))
        }
        Object::Monoid(monoid) => {
            trace.phase("to a DFA", say!("The input is a monoid."), |trace| to_dfa::to_dfa(monoid, trace))
        }
        Object::Presentation(given) => to_nfa(&Object::Monoid(to_monoid(given, trace)?), trace),
        Object::Grammar(grammar) => {
            trace.phase("to an NFA", say!("The input is a grammar."), |trace| linear::to_nfa(grammar, trace))
        }
        Object::Regex(regex) => {
            let why = say!(
                "The expression {expression} is read {way}.",
                expression = Value::expression(regex.show_up_to(&regex.expr, LONGEST_QUOTE)),
                way = Value::text(regex.syntax.reading()),
            );
            if regex.expr.is_extended() {
                trace.phase("derivatives", why, |trace| derivatives::derivatives(regex, trace))
            } else {
                trace.phase("Glushkov", why, |trace| glushkov::glushkov(regex, trace))
            }
        }
        _ => Err(Error::bad(format!("{} is no finite automaton", object.describe()))
            .cure("give an automaton or an expression")),
    }
}

pub fn to_monoid(given: &Presentation, trace: &mut Trace) -> Result<MonoidTable> {
    trace.phase("to a monoid", say!("The input is a presentation."), |trace| {
        presentation::monoid(given, trace)
    })
}

pub fn to_grammar(object: &Object, trace: &mut Trace) -> Result<Grammar> {
    match object {
        Object::Grammar(grammar) => Ok(grammar.clone()),
        Object::Pushdown(pushdown) => {
            let why = say!("The input is a pushdown automaton.");
            trace.phase("to a grammar", why, |trace| triples::to_grammar(pushdown, trace))
        }
        other => {
            let automaton = prepare::epsilon_free(to_nfa(other, trace)?, trace)?;
            let why = say!("A grammar is needed.");
            trace.phase("to a grammar", why, |trace| linear::to_grammar(&automaton, Side::Right, trace))
        }
    }
}
