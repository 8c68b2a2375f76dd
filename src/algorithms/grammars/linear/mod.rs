//! Right- and left-linear grammars to and from automata (Bégay, Theorem 11), in linear time. A variable is
//! a state: it derives what is left to read from there, or in a left-linear grammar what led there.

mod from_automaton;
#[cfg(test)]
mod tests;
mod to_automaton;

pub use self::from_automaton::to_grammar;
pub use self::to_automaton::to_nfa;
use crate::algorithms::automata::prepare;
use crate::engine::Trace;
use crate::job::{Entry, Job, Opt, Outcome};
use crate::model::grammar::Side;
use crate::model::{Kind, Object, Result};

const LEFT: Opt<bool> = Opt::flag("left", "Give a left-linear grammar");

pub const TO_GRAMMAR: Entry = Entry {
    name: "to-grammar",
    title: "Automaton to grammar",
    summary: "Turn an automaton or a regular grammar into a right- or left-linear grammar",
    keywords: "grammaire régulière linéaire à droite à gauche type 3 right-linear left-linear",
    inputs: &[Kind::Language],
    options: &[LEFT.spec],
    examples: &["contains-bb", "bs-then-as"],
    run: run_to_grammar,
    ..super::ON_A_GRAMMAR
};

pub const TO_NFA: Entry = Entry {
    name: "grammar-to-nfa",
    title: "Grammar to automaton",
    summary: "Turn a right- or left-linear grammar into an NFA",
    keywords: "grammaire régulière linéaire vers automate type 3",
    inputs: &[Kind::Grammar],
    serves: &["to-nfa"],
    examples: &["ends-in-a", "bs-then-as"],
    run: run_to_nfa,
    ..super::ON_A_GRAMMAR
};

fn run_to_grammar(job: &Job, trace: &mut Trace) -> Result<Outcome> {
    let automaton = prepare::epsilon_free(job.nfa(trace)?, trace)?;
    let side = if job.get(LEFT) { Side::Left } else { Side::Right };
    Ok(Outcome::of(Object::Grammar(to_grammar(&automaton, side, trace)?)))
}

fn run_to_nfa(job: &Job, trace: &mut Trace) -> Result<Outcome> {
    let grammar = job.grammar(trace)?;
    Ok(Outcome::automaton(to_nfa(&grammar, trace)?))
}
