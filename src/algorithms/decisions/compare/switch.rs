//! Which method answers: the plain search where a class can follow it or where it is fast, and else
//! antichains, or Hopcroft and Karp's classes for the equivalence of DFAs.

use super::{Comparison, Relation, Sets, image};
use crate::algorithms::decisions::antichains;
use crate::algorithms::decisions::bisimulation::hopcroft_karp;
use crate::engine::{Scene, Trace, Value, pseudo_code, say};
use crate::job::Outcome;
use crate::loops::{Decision, decide, first_word_quietly};
use crate::model::{Automaton, Limits, Result, Symbol, Transitions, prose};

/// Automata of so many states always get the plain search.
const CLASSROOM_STATES: usize = 12;
/// Those of so many get it if it keeps few pairs, which is tried unseen.
const MOST_STATES_TRIED: usize = 100;
const MOST_PAIRS_TRIED: usize = 200;

pseudo_code!(mod line {
    SAME: "if A and B are the same automaton: yes",
});

pseudo_code!(mod by_classes {
    ANSWER: "answer as Hopcroft–Karp does",
});

impl Comparison<'_> {
    /// The verdict and the first counterexample, which are the same by either method.
    pub(super) fn settle(&self, trace: &mut Trace) -> Result<Outcome> {
        if self.suits_the_plain_search() {
            decide(self, trace)
        } else if self.are_dfas() {
            self.settle_by_classes(trace)
        } else if self.relation != Relation::Universal && self.are_identical() {
            self.conclude_from_identity(trace)
        } else {
            let why = say!("This is past classroom size, so antichains decide it.");
            antichains::decide(self.relation, [self.a, self.b], why, trace)
        }
    }

    fn suits_the_plain_search(&self) -> bool {
        let states = self.a.len().max(self.b.len());
        let is_short = || {
            let limits = Limits { states: MOST_PAIRS_TRIED, ..Limits::default() };
            first_word_quietly(self, &mut Trace::unwatched(limits)).is_ok()
        };
        if states <= CLASSROOM_STATES {
            true
        } else if self.are_dfas() {
            // The sets of a DFA have one state each, so antichains have nothing to prune.
            self.relation != Relation::Equivalent || is_short()
        } else {
            states <= MOST_STATES_TRIED && is_short()
        }
    }

    fn are_dfas(&self) -> bool {
        self.a.is_deterministic() && self.b.is_deterministic()
    }

    /// Equivalence in nearly linear time, where the pairs of states may be quadratically many.
    fn settle_by_classes(&self, trace: &mut Trace) -> Result<Outcome> {
        let why = say!("This is past classroom size, so Hopcroft and Karp's algorithm decides it.");
        let word = trace.phase("Hopcroft–Karp", why, |trace| hopcroft_karp(self.a, self.b, trace))?.witness;
        let read = |side: &Automaton, word: &[Symbol]| {
            word.iter().fold(side.initial.clone(), |states, &letter| image(side, &states, letter))
        };
        let reached = word.as_ref().map(|word| Sets { in_a: read(self.a, word), in_b: read(self.b, word) });
        let witness = word.map(|word| self.a.alphabet.spell(&word));
        let shown = witness.as_deref().map(|word| Value::word(prose::or_epsilon(word)));
        let (holds, verdict) = self.tell_end(shown.zip(reached.as_ref()));
        let draw = |scene: &mut Scene| {
            self.draw_working(scene, &[], reached.as_slice(), None);
            scene.verdict(holds);
        };
        trace.tell_last(by_classes::ANSWER, &|| verdict.clone(), &draw)?;
        Ok(Outcome::decision(holds, witness, verdict))
    }

    fn are_identical(&self) -> bool {
        let Self { a, b, .. } = self;
        a.initial == b.initial && a.finals.ones().eq(b.finals.ones()) && a.transitions().eq(b.transitions())
    }

    /// Even antichains can take exponential time to find an automaton included in itself.
    fn conclude_from_identity(&self, trace: &mut Trace) -> Result<Outcome> {
        let verdict = if self.relation == Relation::Included {
            say!("A is included in B: state for state they are the same automaton, so no search is needed.")
        } else {
            say!("The languages are equal: state for state A and B are the same, so no search is needed.")
        };
        let draw = |scene: &mut Scene| {
            self.draw_working(scene, &[], &[], None);
            scene.verdict(true);
        };
        trace.tell_last(line::SAME, &|| verdict.clone(), &draw)?;
        Ok(Outcome::decision(true, None, verdict))
    }
}
