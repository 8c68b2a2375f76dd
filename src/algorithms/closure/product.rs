//! The product of two automata (Bégay §3.5.4), on reachable pairs only: time O(|A| · |B|). Union,
//! intersection and difference differ in which pairs are final, and in whether a pair goes on once
//! one of its runs has died.

use crate::algorithms::automata::prepare;
use crate::legacy::old_prelude::*;
use crate::loops::{Construction, explore};
use crate::model::Alphabet;
use crate::views;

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

#[derive(Clone, Copy, PartialEq)]
pub enum Operation {
    Union,
    Intersection,
    Difference,
}

/// None stands for a run that has died.
pub type Pair = [Option<State>; 2];

fn run(job: &Job, operation: Operation, trace: &mut Trace) -> Result<Outcome> {
    let [a, mut b] = prepare::epsilon_free_operands(job, trace)?;
    // One rejecting run of B proves nothing unless it is the only run.
    if operation == Operation::Difference && !b.is_deterministic() {
        b = prepare::dfa(&b, trace)?.into_automaton(false);
    }
    Ok(Outcome::automaton(product([&a, &b], SIDES, operation, trace)?.0))
}

/// What the sentences and the panes call the two factors.
pub type Sides = [&'static str; 2];
pub const SIDES: Sides = ["A", "B"];

/// The factors share one alphabet, and have no ε-transition.
pub fn product(
    factors: [&Automaton; 2],
    sides: Sides,
    operation: Operation,
    trace: &mut Trace,
) -> Result<(Automaton, Vec<Pair>)> {
    explore(&Product { factors, sides, operation }, trace)
}

pub fn pair_name(factors: [&Automaton; 2], pair: &Pair) -> String {
    let [p, q] = [0, 1].map(|side| pair[side].map_or("–".into(), |q| factors[side].name(q)));
    format!("({p},{q})")
}

/// Both factors, each in its half of the pair.
pub fn draw_factors(scene: &mut Scene, factors: [&Automaton; 2], sides: Sides, at: Option<(&Pair, Symbol)>) {
    for (side, title) in sides.into_iter().enumerate() {
        views::operand(
            scene,
            title,
            factors[side],
            at.map_or(&[], |(pair, _)| pair[side].as_slice()),
            at.map(|(_, a)| a),
        );
    }
}

struct Product<'a> {
    factors: [&'a Automaton; 2],
    sides: Sides,
    operation: Operation,
}

impl Product<'_> {
    fn pairs(&self, states: [Vec<State>; 2]) -> Vec<Pair> {
        let [left, right] =
            states.map(
                |states| if states.is_empty() { vec![None] } else { states.into_iter().map(Some).collect() },
            );
        let can_accept = |[p, q]: &Pair| match self.operation {
            Operation::Union => p.is_some() || q.is_some(),
            Operation::Intersection => p.is_some() && q.is_some(),
            Operation::Difference => p.is_some(),
        };
        left.iter().flat_map(|&p| right.iter().map(move |&q| [p, q])).filter(can_accept).collect()
    }

    fn targets(&self, pair: &Pair, a: Symbol) -> [Vec<State>; 2] {
        [0, 1].map(|side| pair[side].into_iter().flat_map(|q| self.factors[side].targets(q, a)).collect())
    }
}

impl Construction for Product<'_> {
    type Key = Pair;

    fn code(&self) -> &'static [&'static str] {
        macro_rules! ending_with {
            ($last:literal) => {
                &[
                    "start from the pairs of initial states",
                    "for each pair (p,q) found, and letter x:",
                    "    move p in A and q in B, both on x",
                    "    add the pairs that are new",
                    $last,
                ]
            };
        }
        match self.operation {
            Operation::Union => ending_with!("(p,q) is final if p is or q is"),
            Operation::Intersection => ending_with!("(p,q) is final if p is and q is"),
            Operation::Difference => ending_with!("(p,q) is final if p is and q is not"),
        }
    }

    fn alphabet(&self) -> &Alphabet {
        &self.factors[0].alphabet
    }

    fn starts(&self, trace: &Trace) -> Result<Vec<Pair>> {
        trace
            .limits()
            .check_count(self.factors[0].initial.len() * self.factors[1].initial.len(), "states")?;
        Ok(self.pairs(self.factors.map(|factor| factor.initial.clone())))
    }

    fn successors(&self, pair: &Pair, a: Symbol, trace: &mut Trace) -> Result<Vec<Pair>> {
        let targets = self.targets(pair, a);
        trace.limits().check_count(targets[0].len() * targets[1].len(), "states")?;
        Ok(self.pairs(targets))
    }

    fn is_final(&self, pair: &Pair) -> bool {
        let [in_a, in_b] = [0, 1].map(|side| pair[side].is_some_and(|q| self.factors[side].is_final(q)));
        match self.operation {
            Operation::Union => in_a || in_b,
            Operation::Intersection => in_a && in_b,
            Operation::Difference => in_a && !in_b,
        }
    }

    fn name(&self, _: State, pair: &Pair) -> String {
        pair_name(self.factors, pair)
    }

    fn tell_start(&self) -> Sentence {
        (|| -> String {
            let [a, b] = self.factors.map(|factor| factor.show_list(factor.initial.clone()));
            let [left, right] = self.sides;
            format!(
                "A state of the product is a pair: where a word leaves {left}, and where it leaves {right}. \
                 At the start {left} is in {a}, and {right} in {b}."
            )
        })()
        .into()
    }

    fn tell_move(&self, pair: &Pair, a: Symbol, found: &[Pair]) -> Sentence {
        (|| -> String {
            let targets = self.targets(pair, a);
            let [left, right] = [0, 1].map(|side| match (pair[side], targets[side].is_empty()) {
                (None, _) => "has stopped".into(),
                (Some(q), true) => format!("is stuck in {}", self.factors[side].name(q)),
                (Some(q), false) => format!(
                    "goes from {} to {}",
                    self.factors[side].name(q),
                    self.factors[side].show_list(targets[side].clone())
                ),
            });
            let ending = match found {
                [] => "no word that goes on this way is accepted".into(),
                _ => format!(
                    "{} leads to {}",
                    self.name(0, pair),
                    prose::and(found.iter().map(|pair| self.name(0, pair)))
                ),
            };
            format!(
                "On {}, {} {left} and {} {right}, so {ending}.",
                self.alphabet().name(a),
                self.sides[0],
                self.sides[1]
            )
        })()
        .into()
    }

    fn subject(&self) -> &'static str {
        "product"
    }

    fn tell_final(&self) -> Sentence {
        (|| -> String {
            ["A or B accepts there", "both sides accept there", "A accepts there and B does not"]
                [self.operation as usize]
                .into()
        })()
        .into()
    }

    fn draw_working(&self, scene: &mut Scene, at: Option<(&Pair, Symbol)>) {
        draw_factors(scene, self.factors, self.sides, at);
    }
}

#[cfg(test)]
mod tests {
    use crate::algorithms::testing::*;

    #[test]
    fn operands_may_have_different_alphabets() {
        let short = |name, operands: [&str; 2]| {
            language(&automaton_from(name, &operands, &[]))
                .into_iter()
                .filter(|word| word.len() < 3)
                .collect::<Vec<_>>()
        };
        assert_eq!(short("union", ["a*", "b"]), ["", "a", "b", "aa"]);
        assert_eq!(short("difference", ["Σ*a", "b*a"]), ["aa"]);
        assert_eq!(short("intersect", ["Σ*c", "example:even-a"]), [""; 0]);
    }

    proptest! {
        #![proptest_config(seeded())]
        #[test]
        fn computes_the_boolean_operations(a in nfas(), b in nfas()) {
            let operations: [fn(bool, bool) -> bool; 3] = [|x, y| x || y, |x, y| x && y, |x, y| x && !y];
            for (name, operation) in ["union", "intersect", "difference"].into_iter().zip(operations) {
                prop_assert_eq!(language(&automaton_in(apply_to_two(name, &a, &b))), ab_words_where(|word| operation(accepts(&a, word), accepts(&b, word))));
            }
        }
    }
}
