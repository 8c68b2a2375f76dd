//! Brings an input to the form that an algorithm needs. Each conversion is a phase: one step on the
//! timeline, which says why it was needed and can be entered.

use super::automata::{complete, determinize, trim};
use super::expressions::{derivatives, glushkov};
use super::minimisation::hopcroft;
use super::prelude::*;

/// An automaton with no universal state.
pub fn nfa(object: &Object, trace: &mut Trace) -> Result<Automaton> {
    match object {
        Object::Automaton(automaton) if automaton.is_alternating() => {
            Err(Error::bad("alternating automata are not supported").cure("remove the `universal` key"))
        }
        Object::Automaton(automaton) => Ok(automaton.clone()),
        Object::Regex(regex) => {
            let why = format!("The input is an expression, read {}.", regex.syntax.reading());
            match regex.expr.is_extended() {
                true => trace.phase("derivatives", &why, |trace| derivatives::derivatives(regex, trace)),
                false => trace.phase("Glushkov", &why, |trace| glushkov::glushkov(regex, trace)),
            }
        }
    }
}

pub fn dfa(object: &Object, trace: &mut Trace) -> Result<Dfa> {
    let automaton = nfa(object, trace)?;
    dfa_of(&automaton, trace)
}

pub fn dfa_of(automaton: &Automaton, trace: &mut Trace) -> Result<Dfa> {
    if let Some(dfa) = Dfa::of(automaton) {
        return Ok(dfa);
    }
    let result = match automaton.nondeterminism() {
        Some(reason) => {
            let why = format!("A DFA is needed, and this is none: {reason}.");
            let mut subsets =
                trace.phase("subsets", &why, |trace| determinize::determinize(automaton, false, trace))?;
            subsets.names = Names::computed(subsets.len(), prose::capital);
            subsets
        }
        None => trace
            .phase("completion", "A full table is needed.", |trace| complete::complete(automaton, trace))?,
    };
    Ok(Dfa::of(&result).expect("both constructions give a complete DFA"))
}

/// A complete DFA in which some word reaches each state.
pub fn accessible_dfa(object: &Object, trace: &mut Trace) -> Result<Dfa> {
    let dfa = dfa(object, trace)?;
    if dfa.accessible().is_full() {
        return Ok(dfa);
    }
    let why = "A state that no word reaches has no place in the result.";
    let accessible = trace.phase("reachable states", why, |trace| trim::accessible(&dfa, trace))?;
    Ok(dfa.accessible_part(&accessible))
}

/// `why` says what it is needed for.
pub fn minimal_dfa(object: &Object, why: &str, trace: &mut Trace) -> Result<Dfa> {
    let dfa = accessible_dfa(object, trace)?;
    trace.phase("Hopcroft", why, |trace| hopcroft::hopcroft(&dfa, false, trace))
}
