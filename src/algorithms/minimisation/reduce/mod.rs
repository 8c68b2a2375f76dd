//! Makes an NFA smaller by its simulation (Bustan and Grumberg). States that simulate each other are merged.
//! Where a letter then leads from one state to two, and one of them simulates the other, that other is a
//! little brother, and the transition to it goes. Beyond the simulation, it takes O(d m) for m transitions,
//! at most d of them from a state on a letter. The result need not be the smallest NFA.

#[cfg(test)]
mod tests;
mod view;

use rustc_hash::FxHashSet;

use super::quotient::class_name;
use crate::algorithms::automata::prepare;
use crate::algorithms::automata::simulation::{BACKWARD, Classes, Preorder, facing, simulation};
use crate::engine::{Trace, say};
use crate::job::{Chapter, Entry, Job, Outcome, RandomInput};
use crate::model::{Automaton, Names, Result, State, Symbol, Transitions};

pub const ENTRY: Entry = Entry {
    name: "reduce",
    title: "Reduction by simulation",
    chapter: Chapter::Minimisation,
    summary: "Make an NFA smaller without determinising it",
    keywords: "réduction réduire simulation quotient petits frères élagage little brothers prune shrink",
    options: &[BACKWARD.spec],
    examples: &["little-brothers", "early-choice"],
    random_input: RandomInput::NfaWithTwins,
    run,
    ..Entry::ON_A_LANGUAGE
};

/// So many comparisons of two brothers are a unit of work.
const COMPARISONS_IN_A_STEP: usize = 64;

/// Where a run has a choice of states.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Fork {
    Initial,
    Move(State, Symbol),
}

struct Reduction<'a> {
    input: &'a Automaton,
    is_mirror: bool,
    sim: Preorder,
    classes: Classes,
    /// Its states are the classes.
    quotient: Automaton,
    /// The little brothers found so far.
    dropped: FxHashSet<(Fork, State)>,
}

#[derive(Clone, Copy)]
enum Event<'a> {
    Class(usize),
    Merge,
    Prune(Fork),
    /// With the quotient as it is pruned.
    Strand(&'a Automaton),
    Done(&'a Automaton),
}

fn run(job: &Job, trace: &mut Trace) -> Result<Outcome> {
    let input = prepare::epsilon_free(job.nfa(trace)?, trace)?;
    let why = say!("A move that leads to no final state would have to be answered too.");
    let input = facing(prepare::trimmed(input, why, trace)?, job, trace)?.folded();
    Ok(Outcome::automaton(reduce(&input, job.get(BACKWARD), trace)?))
}

/// If `input` is a mirror, the result is turned round again.
fn reduce(input: &Automaton, is_mirror: bool, trace: &mut Trace) -> Result<Automaton> {
    let why = say!("First, which states simulate which?");
    let sim = trace.phase("simulation", why, |trace| simulation(input, trace))?;
    let classes = sim.classes();
    let quotient = quotient(input, &classes);
    let mut state = Reduction { input, is_mirror, sim, classes, quotient, dropped: FxHashSet::default() };
    for class in (0..state.classes.len()).filter(|&class| state.classes.members[class].len() > 1) {
        trace.step(Event::Class(class), &state)?;
    }
    trace.step(Event::Merge, &state)?;

    trace.round();
    for fork in state.forks() {
        let brothers = state.brothers(fork);
        trace.spend(brothers.len() * brothers.len() / COMPARISONS_IN_A_STEP)?;
        for &x in &brothers {
            if state.big_brother(x, &brothers).is_some() {
                state.dropped.insert((fork, x));
            }
        }
        trace.step(Event::Prune(fork), &state)?;
    }

    trace.round();
    let pruned = state.pruned();
    let reached = pruned.accessible();
    if !reached.is_full() {
        trace.step(Event::Strand(&pruned), &state)?;
    }
    let reduced = pruned.restricted(&reached);
    let result = if is_mirror { reduced.reversed() } else { reduced };
    trace.conclude(Event::Done(&result), &state)?;
    Ok(result)
}

fn quotient(input: &Automaton, classes: &Classes) -> Automaton {
    let class = |q: State| classes.class_of[q];
    let members = classes.members.clone();
    let names = input.names.clone();
    Automaton::new(
        input.alphabet.clone(),
        Names::computed(classes.len(), move |x| class_name(&names, members[x].iter().copied())),
        input.initial.iter().copied().map(class),
        input.finals.ones().map(class),
        input.transitions().map(|(p, a, q)| (class(p), a, class(q))),
    )
}

impl Reduction<'_> {
    fn forks(&self) -> Vec<Fork> {
        let mut forks = Vec::from_iter((self.quotient.initial.len() > 1).then_some(Fork::Initial));
        for x in self.quotient.states() {
            let letters: Vec<Symbol> = self.quotient.edges(x).map(|(a, _)| a).collect();
            let repeated = letters.chunk_by(|a, b| a == b).filter(|run| run.len() > 1);
            forks.extend(repeated.map(|run| Fork::Move(x, run[0])));
        }
        forks
    }

    fn brothers(&self, fork: Fork) -> Vec<State> {
        match fork {
            Fork::Initial => self.quotient.initial.clone(),
            Fork::Move(x, a) => self.quotient.targets(x, a).collect(),
        }
    }

    /// Of the quotient's states. No two of them simulate each other, so every fork keeps a greatest.
    fn is_under(&self, x: State, y: State) -> bool {
        x != y && self.sim.is_below(self.classes.first(x), self.classes.first(y))
    }

    fn big_brother(&self, x: State, brothers: &[State]) -> Option<State> {
        brothers.iter().copied().find(|&y| self.is_under(x, y))
    }

    fn is_dropped(&self, fork: Fork, x: State) -> bool {
        self.dropped.contains(&(fork, x))
    }

    fn pruned(&self) -> Automaton {
        let quotient = &self.quotient;
        Automaton::new(
            quotient.alphabet.clone(),
            quotient.names.clone(),
            quotient.initial.iter().copied().filter(|&x| !self.is_dropped(Fork::Initial, x)),
            quotient.finals.ones(),
            quotient.transitions().filter(|&(x, a, y)| !self.is_dropped(Fork::Move(x, a), y)),
        )
    }
}
