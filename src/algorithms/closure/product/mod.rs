//! The product of two automata (Bégay §3.5.4), on reachable pairs only: time O(|A| · |B|). Union,
//! intersection and difference differ in which pairs are final, and in whether a pair goes on once
//! one of its runs has died.

#[cfg(test)]
mod tests;
pub mod view;

use crate::algorithms::automata::prepare;
use crate::engine::{Cell, Place, Rank, Scene, Sentence, Trace};
use crate::job::{Chapter, Entry, Job, Outcome};
use crate::loops::{Construction, explore};
use crate::model::{Alphabet, Automaton, Result, State, Symbol, Transitions, folded_together};

const BASE: Entry =
    Entry { chapter: Chapter::Closure, examples: &["even-a", "contains-aba"], ..Entry::ON_TWO_LANGUAGES };

pub const UNION: Entry = Entry {
    name: "union",
    title: "Union",
    summary: "Run two automata together; accept if either does",
    keywords: "réunion produit product or ou",
    run: |job, trace| run(job, Operation::Union, trace),
    ..BASE
};

pub const INTERSECT: Entry = Entry {
    name: "intersect",
    aliases: &["intersection"],
    title: "Intersection",
    summary: "Run two automata together; accept if both do",
    keywords: "automate produit product and et",
    run: |job, trace| run(job, Operation::Intersection, trace),
    ..BASE
};

pub const DIFFERENCE: Entry = Entry {
    name: "difference",
    title: "Difference",
    summary: "Run two automata together; accept if only the first does",
    keywords: "différence produit product minus privé de",
    run: |job, trace| run(job, Operation::Difference, trace),
    ..BASE
};

/// Which pairs of a product are final.
#[derive(Clone, Copy, PartialEq)]
pub enum Operation {
    Union,
    Intersection,
    Difference,
    /// None: all that matters is which pairs one word can lead to.
    Meeting,
}

/// A state of each factor. None stands for a run that has died.
pub type Pair = [Option<State>; 2];

/// What the sentences and the panes call the two factors.
pub type Sides = [&'static str; 2];

/// The factors as the command line has them.
pub const SIDES: Sides = ["A", "B"];

fn run(job: &Job, operation: Operation, trace: &mut Trace) -> Result<Outcome> {
    let [a, mut b] = folded_together(prepare::epsilon_free_operands(job, trace)?.each_ref());
    // One rejecting run of B proves nothing unless it is the only run.
    if operation == Operation::Difference && !b.is_deterministic() {
        b = prepare::dfa(&b, trace)?.into_automaton(false);
    }
    let (result, _) = product([&a, &b], SIDES, operation, trace)?;
    Ok(Outcome::automaton(result))
}

/// The product, and the pair that each of its states is. The factors share one alphabet, and have no
/// ε-transition.
pub fn product(
    factors: [&Automaton; 2],
    sides: Sides,
    operation: Operation,
    trace: &mut Trace,
) -> Result<(Automaton, Vec<Pair>)> {
    explore(&Product { factors, sides, operation }, trace)
}

struct Product<'a> {
    factors: [&'a Automaton; 2],
    sides: Sides,
    operation: Operation,
}

impl Product<'_> {
    /// Whether it follows two runs of one automaton.
    fn is_square(&self) -> bool {
        std::ptr::eq(self.factors[0], self.factors[1])
    }

    /// The pairs of these states that the operation has a use for.
    fn pairs(&self, states: [Vec<State>; 2], trace: &Trace) -> Result<Vec<Pair>> {
        trace.limits().check_count(states.iter().map(Vec::len).product(), "states")?;
        let runs = |states: Vec<State>| {
            if states.is_empty() { vec![None] } else { states.into_iter().map(Some).collect() }
        };
        let [left, right] = states.map(runs);
        let matters = |[p, q]: &Pair| match self.operation {
            Operation::Union => p.is_some() || q.is_some(),
            Operation::Intersection | Operation::Meeting => p.is_some() && q.is_some(),
            Operation::Difference => p.is_some(),
        };
        Ok(left.iter().flat_map(|&p| right.iter().map(move |&q| [p, q])).filter(matters).collect())
    }
}

impl Construction for Product<'_> {
    type Key = Pair;

    // The table of the pairs says more than a scrap of their diagram.
    const DIAGRAM_RANK: Rank = Rank::Extra;

    fn alphabet(&self) -> &Alphabet {
        &self.factors[0].alphabet
    }

    fn starts(&self, trace: &Trace) -> Result<Vec<Pair>> {
        self.pairs(self.factors.map(|factor| factor.initial.clone()), trace)
    }

    fn successors(&self, pair: &Pair, a: Symbol, trace: &mut Trace) -> Result<Vec<Pair>> {
        let targets =
            |side: usize| pair[side].into_iter().flat_map(|q| self.factors[side].targets(q, a)).collect();
        self.pairs(std::array::from_fn(targets), trace)
    }

    fn is_final(&self, &[p, q]: &Pair) -> bool {
        let [a, b] = self.factors;
        let in_a = p.is_some_and(|p| a.is_final(p));
        let in_b = q.is_some_and(|q| b.is_final(q));
        match self.operation {
            Operation::Union => in_a || in_b,
            Operation::Intersection => in_a && in_b,
            Operation::Difference => in_a && !in_b,
            Operation::Meeting => false,
        }
    }

    fn code(&self) -> &'static [&'static str] {
        view::code(self.operation)
    }

    fn name(&self, _: State, pair: &Pair) -> String {
        view::pair_name(self.factors, pair)
    }

    fn group(&self, _: State, pair: &Pair) -> usize {
        view::pair_group(self.factors, pair)
    }

    fn tell_start(&self) -> Sentence {
        view::tell_start(self)
    }

    fn tell_move(&self, pair: &Pair, a: Symbol, found: &[Pair]) -> Sentence {
        view::tell_move(self, pair, a, found)
    }

    fn tell_end(&self, size: Sentence) -> Sentence {
        view::tell_end(self, size)
    }

    fn ask_move(&self, scene: &mut Scene, pair: &Pair, a: Symbol, found: &[Pair]) {
        view::ask_move(scene, self, pair, a, found);
    }

    fn ask_final(&self, scene: &mut Scene, pair: &Pair) {
        view::ask_final(scene, self, pair, self.is_final(pair));
    }

    fn draw_working(&self, scene: &mut Scene, at: Option<(&Pair, Symbol)>) {
        let (pair, letter) = at.unzip();
        view::draw_factors(scene, self.factors, self.sides, pair, letter);
    }

    fn place(&self, pair: &Pair) -> Option<Place> {
        view::pair_place(self.factors, pair)
    }

    fn table_leads(&self) -> bool {
        false
    }

    fn legend(&self) -> String {
        view::legend(self.sides)
    }

    fn draw_found(
        &self,
        scene: &mut Scene,
        at: Option<(&Pair, Symbol)>,
        found: &dyn Fn(&Pair) -> Option<Cell>,
    ) {
        let (pair, _) = at.unzip();
        view::draw_pairs(scene, view::PAIRS, self.factors, self.sides, pair, found).lead();
    }
}
