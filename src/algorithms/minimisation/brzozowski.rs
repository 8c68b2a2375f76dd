//! Brzozowski's minimisation (Bertrand; Carton 1.94): reverse, determinise, and both again. It takes
//! any NFA, and may take exponential time.

use crate::algorithms::automata::determinize::determinize_renamed;
use crate::algorithms::automata::reverse::reverse;
use crate::engine::{Checklist, Scene, Sentence, Trace, pseudo_code, say};
use crate::job::{Entry, Job, Outcome, options};
use crate::model::{Automaton, Dfa, Result, Transitions};
use crate::views;

pub const ENTRY: Entry = Entry {
    name: "brzozowski",
    title: "Brzozowski",
    summary: "Minimise by reversing and determinising, twice",
    keywords: "minimisation double renversement transposé miroir",
    examples: &["ends-with-abb", "contains-aba"],
    run,
    ..super::MINIMISER
};

pseudo_code!(mod line {
    FIRST: "reverse, and determinise",
    SECOND: "reverse, and determinise again",
    DONE: "the result is minimal",
});

const STAGES: [&str; 4] =
    ["1 of 4: reverse", "2 of 4: determinise", "3 of 4: reverse again", "4 of 4: determinise again"];

fn run(job: &Job, trace: &mut Trace) -> Result<Outcome> {
    let input = job.nfa(trace)?;
    Ok(Outcome::automaton(brzozowski(&input, trace)?.into_automaton(job.get(options::PARTIAL))))
}

fn brzozowski(input: &Automaton, trace: &mut Trace) -> Result<Dfa> {
    let mut stages = Checklist::new(STAGES);
    let mirror = trace.stage(&mut stages, |trace| reverse(input, trace))?;
    let middle = trace.stage(&mut stages, |trace| determinize_renamed(&mirror, false, trace))?;
    let back = trace.stage(&mut stages, |trace| reverse(&middle, trace))?;
    let minimal = trace.stage(&mut stages, |trace| determinize_renamed(&back, false, trace))?;
    let draw = |scene: &mut Scene| views::result(scene, super::MINIMAL, &minimal);
    trace.tell_last(line::DONE, &|| tell_sizes(input.len(), middle.len(), minimal.len()), &draw)?;
    Ok(Dfa::of(&minimal).expect("the subset construction gives a complete DFA"))
}

fn tell_sizes(input: usize, middle: usize, minimal: usize) -> Sentence {
    say!(
        "The number of states went from {input} to {middle} to {minimal}. The middle DFA leads each word to \
         one state, so reversed, no two of its states accept a common word: different subsets differ, and \
         the result is minimal.",
        input,
        middle,
        minimal
    )
}
