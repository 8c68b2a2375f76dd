//! The complement of a deterministic pushdown automaton (Amarilli §5). Swapping the final states is wrong if
//! a run stops before the end of the word, so first the machine is made to read every word: its stack never
//! empties, no ε-moves go on for ever, and a sink takes the missing letters. It is also wrong if ε-moves
//! pass both kinds of state, so each state then notes whether the run has accepted since the last letter.
//!
//! The textbook finds the loops by a counter of exponential size. Here the fate of each state and top is
//! worked out once, so the time and the result are linear in the table.

mod fates;
mod swap;
mod table;
#[cfg(test)]
mod tests;
mod view;

use self::fates::{Ending, Fates};
use self::table::{Head, Table};
use self::view::{Event, Repair};
use super::deterministic::clash;
use crate::engine::Trace;
use crate::job::{Entry, Job, Outcome, RandomInput};
use crate::model::memory::Pushdown;
use crate::model::{AnyMachine, Error, Kind, Object, Result};

pub const ENTRY: Entry = Entry {
    name: "pushdown-complement",
    title: "Pushdown complement",
    summary: "Complement a deterministic pushdown automaton",
    keywords: "complémentation complémentaire automate à pile déterministe DPDA clôture boucle puits",
    inputs: &[Kind::Pushdown],
    examples: &["spinning", "anbn-pushdown"],
    random_input: RandomInput::Machine,
    run,
    ..super::BASE
};

fn run(job: &Job, trace: &mut Trace) -> Result<Outcome> {
    let Object::Pushdown(pushdown) = job.object() else {
        unreachable!("the catalogue admits only pushdown automata")
    };
    require_one_run(pushdown, trace)?;
    let table = trace.part("reading every word", |trace| read_every_word(pushdown, trace))?;
    Ok(Outcome::of(Object::Pushdown(swap::swapped(&table, trace)?)))
}

fn require_one_run(pushdown: &Pushdown, trace: &mut Trace) -> Result<()> {
    let machine = &pushdown.machine;
    if pushdown.stacks.len() > 1 {
        let cause =
            format!("this machine has {} stacks, so its loops cannot be found", pushdown.stacks.len());
        return Err(Error::bad(cause).cure("give one with one stack"));
    }
    let reason = match clash(machine, 0..machine.rule_count(), trace)? {
        Some([first, second]) => {
            format!("{} and {} can apply at once", machine.show_rule(first), machine.show_rule(second))
        }
        None if machine.states.initial.len() > 1 => {
            format!("it has {} initial states", machine.states.initial.len())
        }
        None => return Ok(()),
    };
    Err(Error::bad(format!("this automaton is not deterministic: {reason}"))
        .cure("remove the choice; with one, the complement need not be context-free"))
}

/// The table of a machine for the same words, whose run on any word reaches its end.
fn read_every_word<'a>(pushdown: &'a Pushdown, trace: &mut Trace) -> Result<Table<'a>> {
    let mut repair = Repair { table: Table::of(pushdown, trace)?, filled: 0 };
    trace.step(Event::Start, &repair)?;
    trace.step(Event::Bottom, &repair)?;
    let spontaneous: Vec<Head> =
        repair.table.heads().filter(|&head| repair.table.spontaneous(head).is_some()).collect();
    let fates = Fates::of(&repair.table, &spontaneous);
    trace.round();
    for head in spontaneous {
        let fate = fates.get(head);
        if fate.ending == Ending::Loops {
            repair.table.divert(head, fate.accepts);
        }
        trace.step(Event::Follow(head, fate), &repair)?;
    }
    trace.round();
    for q in 0..repair.table.names.len() {
        repair.filled = q + 1;
        trace.step(Event::Fill(q), &repair)?;
    }
    Ok(repair.table)
}
