//! Left and right quotients by a language (Bertrand, "Quotient"). The automaton stays; only its
//! initial or final states change, to those that a word of the divisor leads to. A product finds them.

#[cfg(test)]
mod tests;
mod view;

use fixedbitset::FixedBitSet;
use rustc_hash::FxHashSet;

use super::product::{Operation, SIDES, product};
use crate::algorithms::automata::prepare;
use crate::engine::Trace;
use crate::job::{Chapter, Entry, Job, Outcome};
use crate::model::{Automaton, Editable, Result, State, Transitions};

const BASE: Entry =
    Entry { chapter: Chapter::Closure, examples: &["contains-bb", "even-a"], ..Entry::ON_TWO_LANGUAGES };

pub const LEFT: Entry = Entry {
    name: "left-quotient",
    title: "Left quotient",
    summary: "Accept what is left of A's words after a word of B",
    keywords: "quotient à gauche résiduel dérivée",
    run: |job, trace| run(job, End::Left, trace),
    ..BASE
};

pub const RIGHT: Entry = Entry {
    name: "right-quotient",
    title: "Right quotient",
    summary: "Accept what is left of A's words before a word of B",
    keywords: "quotient à droite",
    run: |job, trace| run(job, End::Right, trace),
    ..BASE
};

/// Where a word of B is taken off.
#[derive(Clone, Copy)]
enum End {
    Left,
    Right,
}

impl End {
    /// The initial states or the final ones.
    fn marks(self, automaton: &mut Editable) -> &mut FixedBitSet {
        match self {
            Self::Left => &mut automaton.initial,
            Self::Right => &mut automaton.finals,
        }
    }
}

/// Where some word leads in A and in B, reading from that end.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Meeting {
    in_a: State,
    in_b: State,
}

struct Division<'a> {
    a: &'a Automaton,
    b: &'a Automaton,
    end: End,
    meetings: FxHashSet<Meeting>,
    /// A, with the marks at that end chosen afresh.
    quotient: Editable,
}

#[derive(Clone, Copy)]
enum Event {
    Start,
    Mark(Meeting),
    Done,
}

fn run(job: &Job, end: End, trace: &mut Trace) -> Result<Outcome> {
    let [a, b] = prepare::epsilon_free_operands(job, trace)?;
    Ok(Outcome::automaton(quotient(&a, &b, end, trace)?))
}

fn quotient(a: &Automaton, b: &Automaton, end: End, trace: &mut Trace) -> Result<Automaton> {
    let found = meetings(a, b, end, trace)?;
    let mut state =
        Division { a, b, end, meetings: found.iter().copied().collect(), quotient: Editable::of(a) };
    end.marks(&mut state.quotient).clear();
    trace.step(Event::Start, &state)?;
    for meeting in found {
        if state.has_read_a_word_of_b(meeting) && !end.marks(&mut state.quotient).put(meeting.in_a) {
            trace.step(Event::Mark(meeting), &state)?;
        }
    }
    trace.round();
    trace.conclude(Event::Done, &state)?;
    Ok(state.quotient.finish())
}

fn meetings(a: &Automaton, b: &Automaton, end: End, trace: &mut Trace) -> Result<Vec<Meeting>> {
    let (_, pairs) = match end {
        End::Left => {
            trace.part("A and B together", |trace| product([a, b], SIDES, Operation::Meeting, trace))?
        }
        End::Right => trace.part("A and B together, backwards", |trace| {
            let sides = ["A reversed", "B reversed"];
            product([&a.reversed(), &b.reversed()], sides, Operation::Meeting, trace)
        })?,
    };
    Ok(pairs.into_iter().filter_map(|[p, q]| Some(Meeting { in_a: p?, in_b: q? })).collect())
}

impl Division<'_> {
    fn has_read_a_word_of_b(&self, meeting: Meeting) -> bool {
        match self.end {
            End::Left => self.b.is_final(meeting.in_b),
            End::Right => self.b.is_initial(meeting.in_b),
        }
    }
}
