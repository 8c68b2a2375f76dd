//! The greatest simulation of an NFA (Henzinger, Henzinger and Kopke). A state q simulates p if it is final
//! whenever p is, and answers each move of p with a move on the same letter to a state that simulates p's
//! target. It then accepts all that p does. The row sim(p) holds the states that may still simulate p, and
//! only shrinks.
//!
//! With n states, m transitions and at most d of them from a state on a letter, the answers are found in
//! O(d m n), and each time that a row shrinks, each transition into its state costs n/64 more. It keeps two
//! bits for a pair of states. The paper's counters would save the factor d, at a word for each pair and
//! letter.

mod answers;
mod order;
mod preorder;
mod sentences;
#[cfg(test)]
mod tests;
mod view;

use std::collections::VecDeque;
use std::sync::Arc;

use fixedbitset::FixedBitSet;
use rustc_hash::FxHashMap;
use serde::Serialize;

use self::answers::Answers;
pub use self::order::draw_order;
pub use self::preorder::{Classes, Preorder};
use super::prepare;
use super::reverse::reverse;
use crate::engine::{Trace, say};
use crate::job::{Chapter, Entry, Job, Opt, Outcome, RandomInput};
use crate::model::{Automaton, Result, State, Symbol, Transitions, prose};

pub const BACKWARD: Opt<bool> =
    Opt::flag("backward", "Compare how states are reached, in place of what follows them");

pub const ENTRY: Entry = Entry {
    name: "simulation",
    title: "Simulation",
    chapter: Chapter::Minimisation,
    summary: "Find which states of an NFA can match which, move for move",
    keywords: "simulation préordre simule jeu preorder similarity game Henzinger Kopke HHK",
    options: &[BACKWARD.spec],
    examples: &["early-choice", "little-brothers"],
    random_input: RandomInput::Nfa,
    run,
    ..Entry::ON_A_LANGUAGE
};

/// Among more states, the move that struck a pair is not kept for the screen.
const MOST_STATES_WITH_REASONS: usize = 40;
/// So many bits of rows are a unit of work.
const BITS_IN_A_STEP: usize = 1 << 12;

#[derive(Clone, Copy, PartialEq)]
struct Move {
    source: State,
    letter: Symbol,
    target: State,
}

struct Refinement<'a> {
    automaton: &'a Automaton,
    sim: Preorder,
    /// Each row as it was when its state was last taken.
    taken: Preorder,
    /// The states whose rows have shrunk since then.
    waiting: VecDeque<State>,
    is_waiting: FixedBitSet,
    /// What the last move struck from its source's row.
    struck: FixedBitSet,
    reasons: FxHashMap<(State, State), Move>,
}

#[derive(Clone, Copy, PartialEq)]
enum Event {
    Start,
    Finals,
    Letter(Symbol),
    Challenge(Move),
    Done,
}

/// The greatest simulation of an automaton that has no ε-transition. That of its mirror is the backward one.
pub fn simulation(automaton: &Automaton, trace: &mut Trace) -> Result<Preorder> {
    let n = automaton.len();
    let rows = 2 * n + automaton.alphabet.len();
    trace.limits().check_bytes(rows.saturating_mul(n) / 8, "the table of pairs")?;
    let mut answers = Answers::new(automaton);
    let mut state = Refinement::new(automaton);
    state.strike_at_sight(&answers, trace)?;
    state.queue_all();

    while let Some(target) = state.waiting.pop_front() {
        trace.round();
        state.is_waiting.remove(target);
        answers.aim_at(state.sim.above(target), state.taken.above(target));
        state.taken.row_mut(target).clone_from(state.sim.above(target));
        for letter in answers.letters_into(target) {
            let work = answers.find(letter, state.taken.above(target));
            trace.spend(work)?;
            for source in answers.sources(letter, target) {
                let challenge = Move { source, letter, target };
                state.keep_only(challenge, answers.found());
                trace.step(Event::Challenge(challenge), &state)?;
            }
        }
    }
    trace.round();
    trace.conclude(Event::Done, &state)?;
    Ok(state.sim)
}

impl<'a> Refinement<'a> {
    fn new(automaton: &'a Automaton) -> Self {
        let n = automaton.len();
        Self {
            automaton,
            sim: Preorder::full(n),
            taken: Preorder::full(n),
            waiting: VecDeque::new(),
            is_waiting: FixedBitSet::with_capacity(n),
            struck: FixedBitSet::with_capacity(n),
            reasons: FxHashMap::default(),
        }
    }

    /// Strikes the pairs that fail wherever the moves lead.
    fn strike_at_sight(&mut self, answers: &Answers, trace: &mut Trace) -> Result<()> {
        let automaton = self.automaton;
        trace.step(Event::Start, self)?;
        for p in automaton.finals.ones() {
            self.sim.row_mut(p).intersect_with(&automaton.finals);
        }
        trace.step(Event::Finals, self)?;
        for letter in automaton.alphabet.letters() {
            let readers = answers.readers(letter);
            for p in readers.ones() {
                self.sim.row_mut(p).intersect_with(&readers);
            }
            trace.spend(readers.count_ones(..) * automaton.len() / BITS_IN_A_STEP)?;
            trace.step(Event::Letter(letter), self)?;
        }
        Ok(())
    }

    /// A short row strikes the most, so those go first. A full one strikes nothing.
    fn queue_all(&mut self) {
        let mut states = Vec::from_iter(self.automaton.states().filter(|&p| !self.sim.above(p).is_full()));
        states.sort_by_cached_key(|&p| self.sim.above(p).count_ones(..));
        self.is_waiting.extend(states.iter().copied());
        self.waiting = states.into();
    }

    #[inline]
    fn keep_only(&mut self, challenge: Move, answering: &FixedBitSet) {
        let p = challenge.source;
        if !self.sim.restrict(p, answering, &mut self.struck) {
            return;
        }
        if !self.is_waiting.put(p) {
            self.waiting.push_back(p);
        }
        if self.automaton.len() <= MOST_STATES_WITH_REASONS {
            self.reasons.extend(self.struck.ones().map(|q| ((p, q), challenge)));
        }
    }
}

/// The automaton whose forward simulation is the one that the job asks for.
pub fn facing(automaton: Automaton, job: &Job, trace: &mut Trace) -> Result<Automaton> {
    if !job.get(BACKWARD) {
        return Ok(automaton);
    }
    let why = say!("Backward simulation is the simulation of the mirror.");
    trace.phase("mirror", why, |trace| reverse(&automaton, trace))
}

#[derive(Serialize)]
struct Found {
    simulated_by: serde_json::Map<String, serde_json::Value>,
    classes: Vec<Vec<String>>,
}

fn run(job: &Job, trace: &mut Trace) -> Result<Outcome> {
    let input = facing(prepare::epsilon_free(job.nfa(trace)?, trace)?, job, trace)?.folded();
    let sim = Arc::new(simulation(&input, trace)?);
    let pairs = sim.pair_count();
    let classes = sim.classes();
    let class_count = classes.len();
    let text = {
        let (sim, names) = (sim.clone(), input.names.clone());
        move || listing(&sim, &names.distinct())
    };
    let fields = move || {
        let names = input.names.distinct();
        let row = |p: State| sim.others_above(p).map(|q| names[q].as_str()).collect();
        let named = |class: &Vec<State>| class.iter().map(|&q| names[q].clone()).collect();
        Found {
            simulated_by: input.states().map(|p| (names[p].clone(), row(p))).collect(),
            classes: classes.members.iter().map(named).collect(),
        }
    };
    Ok(Outcome::lazy(text, fields).size("pairs", pairs).size("classes", class_count))
}

/// A line for each state that another simulates.
fn listing(sim: &Preorder, names: &[String]) -> String {
    let line = |p: State| {
        let others = prose::joined(sim.others_above(p).map(|q| &names[q]), ", ");
        format!("{} ≤ {others}\n", names[p])
    };
    let lines: String =
        (0..names.len()).filter(|&p| sim.others_above(p).next().is_some()).map(line).collect();
    if lines.is_empty() { "no state simulates another".into() } else { lines }
}
