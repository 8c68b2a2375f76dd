//! Any description of a regular language as an ordinary automaton.

use super::{alternating, two_way};
use crate::algorithms::workbench::Workbench;
use crate::legacy::old_prelude::*;

pub const ENTRY: Entry = Entry {
    name: "to-nfa",
    title: "To an NFA",
    chapter: Chapter::Variants,
    summary: "Turn an alternating or two-way automaton into an ordinary one",
    keywords: "automate alternant bidirectionnel boustrophédon AFA 2NFA Shepherdson conversion",
    examples: &["both-parities", "look-back", "there-and-back"],
    run: |job, trace| {
        Ok(Outcome::automaton(match job.object() {
            Object::Automaton(machine) if machine.is_alternating() => alternating::to_nfa(machine, trace)?,
            Object::TwoWay(machine) => two_way::to_nfa(machine, trace)?,
            Object::Grammar(grammar) => crate::algorithms::grammars::linear::to_nfa(grammar, trace)?,
            other => Workbench::new(
                &["an ordinary automaton stays as it is"],
                Editable::of(&job.nfa_of(other, trace)?),
            )
            .finish(trace, &|_| {
                "This automaton has no universal state and reads from left to right, so it is an NFA already."
                    .into()
            })?,
        }))
    },
    ..Entry::ON_A_LANGUAGE
};
