//! Left and right quotients by a language (Bertrand, "Quotient"). The automaton stays; only its
//! initial or final states change, to those that a word of the divisor leads to. A product finds them.

#[cfg(test)]
mod tests;
mod view;

use self::view::line;
use super::product::{Operation, SIDES, product};
use crate::algorithms::automata::prepare;
use crate::engine::{Scene, Trace};
use crate::job::{Chapter, Entry, Job, Outcome};
use crate::loops::{AutomatonPiece, Workbench};
use crate::model::{Automaton, Result, State, Transitions};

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

/// Where some word leads in A and in B, reading from that end.
#[derive(Clone, Copy)]
struct Meeting {
    in_a: State,
    in_b: State,
}

struct Division<'a> {
    a: &'a Automaton,
    b: &'a Automaton,
    end: End,
    meetings: Vec<Meeting>,
}

fn run(job: &Job, end: End, trace: &mut Trace) -> Result<Outcome> {
    let [a, b] = prepare::epsilon_free_operands(job, trace)?;
    let meetings = meetings(&a, &b, end, trace)?;
    Ok(Outcome::automaton(Division { a: &a, b: &b, end, meetings }.quotient(trace)?))
}

fn meetings(a: &Automaton, b: &Automaton, end: End, trace: &mut Trace) -> Result<Vec<Meeting>> {
    let (_, pairs) = match end {
        End::Left => {
            trace.part("A and B together", |trace| product([a, b], SIDES, Operation::Intersection, trace))?
        }
        End::Right => trace.part("A and B together, backwards", |trace| {
            let sides = ["A reversed", "B reversed"];
            product([&a.reversed(), &b.reversed()], sides, Operation::Intersection, trace)
        })?,
    };
    Ok(pairs.into_iter().filter_map(|[p, q]| Some(Meeting { in_a: p?, in_b: q? })).collect())
}

impl Division<'_> {
    fn quotient(&self, trace: &mut Trace) -> Result<Automaton> {
        let mut bench = Workbench(AutomatonPiece::changing(self.a));
        for q in self.a.states() {
            self.set_mark(&mut bench, q, false);
        }
        bench.step_beside(trace, self.line(line::START), &|scene| self.draw(scene, None), &|_| {
            self.tell_start()
        })?;
        for (index, &meeting) in self.meetings.iter().enumerate() {
            if self.has_read_a_word_of_b(meeting) {
                self.set_mark(&mut bench, meeting.in_a, true);
            }
            if bench.has_news() {
                let draw = |scene: &mut Scene| self.draw(scene, Some(index));
                bench.step_beside(trace, self.line(line::MARK), &draw, &|_| self.tell_mark(meeting))?;
            }
        }
        bench.finish(trace, self.line(line::DONE), &|_| self.tell_result())
    }

    fn has_read_a_word_of_b(&self, meeting: Meeting) -> bool {
        match self.end {
            End::Left => self.b.is_final(meeting.in_b),
            End::Right => self.b.is_initial(meeting.in_b),
        }
    }

    fn set_mark(&self, piece: &mut AutomatonPiece, q: State, is_marked: bool) {
        match self.end {
            End::Left => piece.set_initial(q, is_marked),
            End::Right => piece.set_final(q, is_marked),
        }
    }
}
