//! Any description of a regular language as an ordinary automaton.

use super::{alternating, two_way};
use crate::algorithms::expressions::expand;
use crate::algorithms::grammars::linear;
use crate::engine::{Trace, pseudo_code, say};
use crate::job::{Chapter, Entry, Job, Outcome};
use crate::loops::{AutomatonPiece, Workbench};
use crate::model::{Automaton, Editable, Object, Result};

pub const ENTRY: Entry = Entry {
    name: "to-nfa",
    title: "To an NFA",
    chapter: Chapter::Variants,
    summary: "Make an alternating, two-way or generalised automaton ordinary",
    keywords: "automate alternant bidirectionnel boustrophédon AFA 2NFA Shepherdson conversion généralisé \
               GNFA",
    examples: &["both-parities", "look-back", "there-and-back"],
    run,
    ..Entry::ON_A_LANGUAGE
};

pseudo_code!(mod line {
    KEEP: "an ordinary automaton stays as it is",
});

fn run(job: &Job, trace: &mut Trace) -> Result<Outcome> {
    let nfa = match job.object() {
        Object::Automaton(machine) if machine.is_alternating() => alternating::to_nfa(machine, trace)?,
        Object::Generalised(automaton) => expand::to_nfa(automaton, trace)?,
        Object::TwoWay(machine) => two_way::to_nfa(machine, trace)?,
        Object::Grammar(grammar) => linear::to_nfa(grammar, trace)?,
        _ => keep(&job.nfa(trace)?, trace)?,
    };
    Ok(Outcome::automaton(nfa))
}

fn keep(nfa: &Automaton, trace: &mut Trace) -> Result<Automaton> {
    Workbench(AutomatonPiece::new(Editable::of(nfa))).finish(trace, line::KEEP, &|_| {
        say!("This automaton has no universal state and reads from left to right, so it is an NFA already.")
    })
}
