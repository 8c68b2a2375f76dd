//! The parts of a language's words (Bertrand, "Propriétés de clôture"): prefixes, suffixes, factors
//! and subwords, and the words that have one of them as a subword. All are linear.

#[cfg(test)]
mod tests;
mod view;

use self::view::{subwords_line, upward_line};
use crate::algorithms::automata::{board, prepare};
use crate::engine::{Scene, Trace, say};
use crate::job::{Chapter, Entry, Job, Outcome};
use crate::loops::{AutomatonPiece, Board, Workbench};
use crate::model::{Automaton, EPSILON, Result, State, Symbol, Transitions, sorted_set};

const BASE: Entry = Entry {
    chapter: Chapter::Closure,
    examples: &["useless-states", "two-words", "ab-star"],
    ..Entry::ON_A_LANGUAGE
};

pub const PREFIXES: Entry = Entry {
    name: "prefixes",
    title: "Prefixes",
    summary: "Accept the beginnings of a language's words",
    keywords: "préfixes prefix closure",
    run: |job, trace| run_open_ends(job, Part::Prefixes, trace),
    ..BASE
};

pub const SUFFIXES: Entry = Entry {
    name: "suffixes",
    title: "Suffixes",
    summary: "Accept the ends of a language's words",
    keywords: "suffixes suffix closure",
    run: |job, trace| run_open_ends(job, Part::Suffixes, trace),
    ..BASE
};

pub const FACTORS: Entry = Entry {
    name: "factors",
    title: "Factors",
    summary: "Accept the unbroken pieces of a language's words",
    keywords: "facteurs infix substring",
    run: |job, trace| run_open_ends(job, Part::Factors, trace),
    ..BASE
};

pub const SUBWORDS: Entry = Entry {
    name: "subwords",
    title: "Subwords",
    summary: "Accept a language's words with any letters left out",
    keywords: "sous-mots clôture par le bas downward closure subsequence Higman",
    examples: &["ab-word", "two-words"],
    run: run_subwords,
    ..BASE
};

pub const UPWARD_CLOSURE: Entry = Entry {
    name: "upward-closure",
    aliases: &["superwords"],
    title: "Upward closure",
    summary: "Accept a language's words with any letters put in",
    keywords: "sur-mots clôture par le haut idéal supersequence Higman",
    examples: &["ab-word", "two-words"],
    run: run_upward_closure,
    ..BASE
};

/// The parts that are read by a piece of an accepting run.
#[derive(Clone, Copy, PartialEq)]
enum Part {
    Prefixes,
    Suffixes,
    Factors,
}

impl Part {
    fn makes_initial(self, input: &Automaton, q: State) -> bool {
        self != Self::Prefixes && !input.is_initial(q)
    }

    fn makes_final(self, input: &Automaton, q: State) -> bool {
        self != Self::Suffixes && !input.is_final(q)
    }
}

fn run_open_ends(job: &Job, part: Part, trace: &mut Trace) -> Result<Outcome> {
    let why = say!("Only the pieces of accepting runs count.");
    let input = prepare::trimmed(job.nfa(trace)?, why, trace)?;
    Ok(Outcome::automaton(open_ends(&input, part, trace)?))
}

fn run_subwords(job: &Job, trace: &mut Trace) -> Result<Outcome> {
    let input = job.nfa(trace)?;
    Ok(Outcome::automaton(subwords(&input, trace)?))
}

fn run_upward_closure(job: &Job, trace: &mut Trace) -> Result<Outcome> {
    let input = job.nfa(trace)?;
    Ok(Outcome::automaton(upward_closure(&input, trace)?))
}

/// Lets the runs of a trim automaton start anywhere, stop anywhere, or both.
fn open_ends(input: &Automaton, part: Part, trace: &mut Trace) -> Result<Automaton> {
    let mut bench = Workbench(AutomatonPiece::changing(input).on(board::same_transitions(input)));
    bench.step(trace, part.line(view::line::TRIM), &|_| view::tell_trim(input))?;
    for q in input.states() {
        if part.makes_initial(input, q) {
            bench.set_initial(q, true);
        }
        if part.makes_final(input, q) {
            bench.set_final(q, true);
        }
        if bench.has_news() {
            let ask = |scene: &mut Scene| part.ask_word(scene, input, q);
            bench.step_beside(trace, part.line(view::line::MARK), &ask, &|_| part.tell_marks(input, q))?;
        }
    }
    bench.finish_showing(trace, part.line(view::line::DONE), &view::ask_result, &|_| part.tell_result())
}

fn subwords(input: &Automaton, trace: &mut Trace) -> Result<Automaton> {
    let mut bench = Workbench(AutomatonPiece::changing(input).on(Board::default()));
    for p in input.states() {
        let mut targets = sorted_set(input.edges(p).map(|(_, q)| q).filter(|&q| q != p));
        targets.retain(|&q| !input.targets(p, EPSILON).any(|known| known == q));
        for &q in &targets {
            bench.add(p, EPSILON, q);
        }
        if bench.has_news() {
            bench.current = Some(p);
            let ask = |scene: &mut Scene| view::ask_skips(scene, input, p, &targets);
            bench.step_beside(trace, subwords_line::SKIP, &ask, &|_| view::tell_skips(input, p, &targets))?;
        }
    }
    bench.finish_showing(trace, subwords_line::DONE, &view::ask_result, &|_| view::tell_subwords())
}

fn upward_closure(input: &Automaton, trace: &mut Trace) -> Result<Automaton> {
    let mut bench = Workbench(AutomatonPiece::changing(input).on(Board::default()));
    for q in input.states() {
        for a in missing_loops(input, q) {
            bench.add(q, a, q);
        }
        if bench.has_news() {
            bench.current = Some(q);
            let ask = |scene: &mut Scene| view::ask_loops(scene, input, q);
            bench.step_beside(trace, upward_line::LOOP, &ask, &|_| view::tell_loops(input, q))?;
        }
    }
    bench.finish_showing(trace, upward_line::DONE, &view::ask_result, &|_| view::tell_upward_closure())
}

fn missing_loops(input: &Automaton, q: State) -> impl Iterator<Item = Symbol> {
    input.alphabet.letters().filter(move |&a| !input.targets(q, a).any(|target| target == q))
}
