//! The two factors, each in its half of the pair.

use super::{Operation, Pair, Product, Sides};
use crate::engine::{Cell, Heading, Rank, Scene, Sentence, Value, cell, faint, say};
use crate::model::{Automaton, State, Symbol, Transitions};
use crate::views;

const PAIRS: Heading = Heading::new("pairs", "Pairs found");

const fn code_ending_with(last: &'static str) -> [&'static str; 5] {
    [
        "start from the pairs of initial states",
        "for each pair (p,q) found, and letter x:",
        "    move p in A and q in B, both on x",
        "    add the pairs that are new",
        last,
    ]
}

pub(super) fn code(operation: Operation) -> &'static [&'static str] {
    match operation {
        Operation::Union => &const { code_ending_with("(p,q) is final if p is or q is") },
        Operation::Intersection => &const { code_ending_with("(p,q) is final if p is and q is") },
        Operation::Difference => &const { code_ending_with("(p,q) is final if p is and q is not") },
    }
}

/// `(p,q)`, with a dash for a run that has died.
pub fn pair_name([a, b]: [&Automaton; 2], &[p, q]: &Pair) -> String {
    let name = |factor: &Automaton, state: Option<State>| state.map_or("–".into(), |q| factor.name(q));
    format!("({},{})", name(a, p), name(b, q))
}

/// Its place in the grid of pairs. Those with a run that has died come after all the others.
pub fn pair_group([a, b]: [&Automaton; 2], pair: &Pair) -> usize {
    match *pair {
        [Some(p), Some(q)] => p * b.len() + q,
        [Some(p), None] => a.len() * b.len() + p,
        [None, q] => a.len() * (b.len() + 1) + q.unwrap_or(b.len()),
    }
}

pub fn say_pair(factors: [&Automaton; 2], pair: &Pair) -> Value {
    Value::state(pair_name(factors, pair)).group(pair_group(factors, pair))
}

/// A pane for each factor, with its half of the pair and the letter marked.
pub fn draw_factors(scene: &mut Scene, factors: [&Automaton; 2], sides: Sides, at: Option<(&Pair, Symbol)>) {
    for (side, title) in sides.into_iter().enumerate() {
        let states = at.map_or(&[][..], |(pair, _)| pair[side].as_slice());
        let heading = Heading::new("operand", title).numbered(side);
        views::operand(scene, heading, factors[side], states, at.map(|(_, a)| a));
    }
}

/// The product as a grid: a row for each state of one factor, and a column for each of the other.
pub fn draw_pairs(scene: &mut Scene, [a, b]: [&Automaton; 2], found: &dyn Fn(&Pair) -> Option<Cell>) {
    scene
        .table(PAIRS, (a.len(), b.len()), (0, 0))
        .rank(Rank::Extra)
        .head(|q| cell(b.name(q)))
        .margin(|p| a.marks(p))
        .stub(|p| cell(a.name(p)))
        .cells(|p, q| found(&[Some(p), Some(q)]).unwrap_or_else(|| faint("·")));
}

pub(super) fn tell_start(product: &Product) -> Sentence {
    let [left, right] = product.sides.map(Value::text);
    let [left_start, right_start] =
        product.factors.map(|factor| factor.say_states(factor.initial.iter().copied()));
    say!(
        "A state of the product is a pair: where a word leaves {left}, and where it leaves {right}. At the \
         start {left} is in {left_start}, and {right} in {right_start}.",
        left,
        right,
        left_start,
        right_start
    )
}

/// What a letter does to one factor, as a clause with its own subject.
fn say_half_move(side: &str, factor: &Automaton, state: Option<State>, a: Symbol) -> Sentence {
    let side = Value::text(side);
    let Some(q) = state else { return say!("{side} has stopped", side) };
    let state = factor.say_state(q);
    if factor.targets(q, a).len() == 0 {
        say!("{side} is stuck in {state}", side, state)
    } else {
        say!(
            "{side} goes from {state} to {targets}",
            side,
            state,
            targets = factor.say_states(factor.targets(q, a))
        )
    }
}

pub(super) fn tell_move(product: &Product, pair: &Pair, a: Symbol, found: &[Pair]) -> Sentence {
    let Product { factors, sides, .. } = *product;
    let [left, right] = std::array::from_fn(|side| say_half_move(sides[side], factors[side], pair[side], a));
    let letter = factors[0].alphabet.say_letter(a);
    if found.is_empty() {
        return say!(
            "On {letter}, {left} and {right}, so no word that goes on this way is accepted.",
            letter,
            left,
            right
        );
    }
    say!(
        "On {letter}, {left} and {right}, so {source} leads to {targets}.",
        letter,
        left,
        right,
        source = say_pair(factors, pair),
        targets = Value::list(found.iter().map(|pair| say_pair(factors, pair)))
    )
}

pub(super) fn tell_end(operation: Operation, size: Sentence) -> Sentence {
    match operation {
        Operation::Union => say!("The product has {size}: a state is final if A or B accepts there.", size),
        Operation::Intersection => {
            say!("The product has {size}: a state is final if both sides accept there.", size)
        }
        Operation::Difference => {
            say!("The product has {size}: a state is final if A accepts there and B does not.", size)
        }
    }
}
