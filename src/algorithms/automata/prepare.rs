//! Brings an automaton to the form that an algorithm needs. Each change is a phase: one step on the timeline,
//! which says why it was needed and can be entered. An automaton that has the form already costs no step.

use super::{complete, determinize, remove_epsilon, trim};
use crate::engine::{Sentence, Trace, say};
use crate::job::Job;
use crate::model::{Automaton, Dfa, Result, Transitions};

pub fn epsilon_free(automaton: Automaton, trace: &mut Trace) -> Result<Automaton> {
    if !automaton.has_epsilon() {
        return Ok(automaton);
    }
    let why = say!("Here every transition must read a letter.");
    trace.phase("ε removed", why, |trace| remove_epsilon::remove_epsilon(&automaton, trace))
}

/// Without the states that lie on no accepting run. `why` says what they would spoil.
pub fn trimmed(automaton: Automaton, why: Sentence, trace: &mut Trace) -> Result<Automaton> {
    if automaton.accessible().is_full() && automaton.reversed().accessible().is_full() {
        return Ok(automaton);
    }
    trace.phase("trimming", why, |trace| trim::trim(&automaton, trace))
}

/// A complete DFA.
pub fn dfa(automaton: &Automaton, trace: &mut Trace) -> Result<Dfa> {
    if let Some(dfa) = Dfa::of(automaton) {
        return Ok(dfa);
    }
    let result = match why_no_dfa(automaton) {
        Some(why) => {
            trace.phase("subsets", why, |trace| determinize::determinize_renamed(automaton, false, trace))?
        }
        None => {
            let why = say!("A full table is needed.");
            trace.phase("completion", why, |trace| complete::complete(automaton, trace))?
        }
    };
    Ok(Dfa::of(&result).expect("both constructions give a complete DFA"))
}

fn why_no_dfa(automaton: &Automaton) -> Option<Sentence> {
    let count = automaton.initial.len();
    if count == 0 {
        return Some(say!("A DFA is needed, and this is none: it has no initial state."));
    }
    if count > 1 {
        return Some(say!("A DFA is needed, and this is none: it has {count} initial states.", count));
    }
    if automaton.has_epsilon() {
        return Some(say!("A DFA is needed, and this is none: it has ε-transitions."));
    }
    let (q, a) = automaton.fork()?;
    Some(say!(
        "A DFA is needed, and this is none: {state} has {count} transitions on {letter}.",
        state = automaton.say_state(q),
        count = automaton.targets(q, a).len(),
        letter = automaton.alphabet.say_letter(a),
    ))
}

/// A complete DFA in which some word reaches each state.
pub fn accessible_dfa(automaton: &Automaton, trace: &mut Trace) -> Result<Dfa> {
    let dfa = dfa(automaton, trace)?;
    if dfa.accessible().is_full() {
        return Ok(dfa);
    }
    let why = say!("A state that no word reaches has no place in the result.");
    let accessible = trace.phase("reachable states", why, |trace| trim::accessible(&dfa, trace))?;
    Ok(dfa.accessible_part(&accessible))
}

/// A job's two inputs over both their alphabets. In an expression, Σ and complement then speak of both.
pub fn operands(job: &Job, trace: &mut Trace) -> Result<[Automaton; 2]> {
    operands_in_form(job, |automaton, _| Ok(automaton), trace)
}

/// The same, with no ε-transition.
pub fn epsilon_free_operands(job: &Job, trace: &mut Trace) -> Result<[Automaton; 2]> {
    operands_in_form(job, epsilon_free, trace)
}

fn operands_in_form(
    job: &Job,
    form: fn(Automaton, &mut Trace) -> Result<Automaton>,
    trace: &mut Trace,
) -> Result<[Automaton; 2]> {
    let alphabet = job.inputs[0].object.alphabet().union(job.inputs[1].object.alphabet());
    let mut operand = |index: usize| match &job.inputs[index].object {
        written if written.has_expressions() => form(job.nfa_of(&written.widened(&alphabet), trace)?, trace),
        // A universal state accepts any letter that it has no transition on, so widening comes last.
        machine => Ok(form(job.nfa_of(machine, trace)?, trace)?.widened(&alphabet)),
    };
    Ok([operand(0)?, operand(1)?])
}
