//! The product of two automata (Bégay §3.5.4), on reachable pairs only: time O(|A| · |B|). Union,
//! intersection and difference differ in which pairs are final, and in whether a pair goes on once
//! one of its runs has died.

#[cfg(test)]
mod tests;
pub mod view;

use crate::algorithms::automata::prepare;
use crate::engine::{Cell, Place, Rank, Scene, Sentence, Trace, say};
use crate::job::{Chapter, Entry, Job, Outcome};
use crate::loops::{Construction, explore};
use crate::model::{Alphabet, Automaton, Names, Result, State, Symbol, Transitions, folded_together};

/// With more pairs times letters than this, only the transitions that exist are visited.
const MOST_CELLS_ALL_SHOWN: usize = 20_000;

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

    /// Whether it is past classroom size, where a letter that leads nowhere is not worth a step.
    fn is_sparse(&self) -> bool {
        let [a, b] = self.factors;
        a.len().saturating_mul(b.len()).saturating_mul(a.alphabet.len()) > MOST_CELLS_ALL_SHOWN
    }

    /// Whether the operation has a use for a pair in which these runs are alive.
    fn goes_on(&self, in_a: bool, in_b: bool) -> bool {
        match self.operation {
            Operation::Union => in_a || in_b,
            Operation::Intersection | Operation::Meeting => in_a && in_b,
            Operation::Difference => in_a,
        }
    }

    /// The pairs of these states that the operation has a use for.
    fn pairs<I>(&self, [left, right]: [Option<I>; 2], trace: &Trace) -> Result<Vec<Pair>>
    where
        I: ExactSizeIterator<Item = State> + Clone,
    {
        let [left, right] = [left, right].map(|states| states.filter(|states| states.len() > 0));
        Ok(match (left, right) {
            (left, right) if !self.goes_on(left.is_some(), right.is_some()) => Vec::new(),
            (Some(left), Some(right)) => {
                trace.limits().check_count(left.len() * right.len(), "states")?;
                let mut pairs = Vec::with_capacity(left.len() * right.len());
                for p in left {
                    pairs.extend(right.clone().map(|q| [Some(p), Some(q)]));
                }
                pairs
            }
            (left, None) => left.into_iter().flatten().map(|p| [Some(p), None]).collect(),
            (None, Some(right)) => right.map(|q| [None, Some(q)]).collect(),
        })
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
        self.pairs(self.factors.map(|factor| Some(factor.initial.iter().copied())), trace)
    }

    /// The two rows are sorted by letter, so they are merged.
    fn add_letters(&self, pair: &Pair, letters: &mut Vec<Symbol>) {
        if !self.is_sparse() {
            return letters.extend(self.alphabet().letters());
        }
        let [mut left, mut right] =
            [0, 1].map(|side| pair[side].map_or(&[][..], |q| self.factors[side].labels(q)));
        while let Some(&letter) = left.first().into_iter().chain(right.first()).min() {
            let [in_a, in_b] =
                [left, right].map(|row| row.iter().take_while(|&&label| label == letter).count());
            if self.goes_on(in_a > 0, in_b > 0) {
                letters.push(letter as Symbol);
            }
            left = &left[in_a..];
            right = &right[in_b..];
        }
    }

    fn successors(&self, pair: &Pair, a: Symbol, trace: &mut Trace) -> Result<Vec<Pair>> {
        self.pairs([0, 1].map(|side| pair[side].map(|q| self.factors[side].targets(q, a))), trace)
    }

    fn grid_cells(&self) -> Option<usize> {
        let [a, b] = self.factors;
        (a.len() + 1).checked_mul(b.len() + 1)
    }

    fn grid_cell(&self, pair: &Pair) -> usize {
        view::pair_group(self.factors, pair)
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

    fn names(&self, pairs: &[Pair]) -> Names {
        let factors = self.factors.map(Automaton::clone);
        let pairs = pairs.to_vec();
        Names::computed(pairs.len(), move |q| view::pair_name(factors.each_ref(), &pairs[q]))
    }

    fn group(&self, _: State, pair: &Pair) -> usize {
        view::pair_group(self.factors, pair)
    }

    fn tell_start(&self) -> Sentence {
        let start = view::tell_start(self);
        if self.is_sparse() {
            start.then(say!("At this size, a letter that leads nowhere gets no step."))
        } else {
            start
        }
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
