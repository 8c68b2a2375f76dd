//! The two factors, each in its half of the pair, and the product as a grid: a row for each state of one
//! factor, and a column for each of the other.

use super::{Operation, Pair, Product, Sides};
use crate::engine::{Cell, Heading, PaneBuilder, Place, Scene, Sentence, Value, cell, faint, say};
use crate::model::{Automaton, State, Symbol, Transitions, sorted_set};
use crate::views;

pub const PAIRS: Heading = Heading::new("pairs", "Pairs found");
// With more states in a factor, a diagram of the grid is a tangle, and a table of the pairs serves.
const MOST_ROWS: usize = 5;
const MOST_COLUMNS: usize = 6;
/// With more pairs the product needs the room, so its factors are tables.
const MOST_PAIRS_BESIDE_DIAGRAMS: usize = 9;

const fn code_ending_with(last: &'static str) -> [&'static str; 5] {
    [
        "start from the pairs of initial states",
        "for each pair (p,q) found, and letter x:",
        "    move p and q at once, both on x",
        "    add the pairs that are new",
        last,
    ]
}

pub(super) fn code(operation: Operation) -> &'static [&'static str] {
    match operation {
        Operation::Union => &const { code_ending_with("(p,q) is final if p is or q is") },
        Operation::Intersection => &const { code_ending_with("(p,q) is final if p is and q is") },
        Operation::Difference => &const { code_ending_with("(p,q) is final if p is and q is not") },
        Operation::Meeting => &const { code_ending_with("no word leads to any other pair") },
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

/// Each of them once.
pub fn say_pairs(factors: [&Automaton; 2], pairs: &[Pair]) -> Value {
    Value::set(sorted_set(pairs.iter().copied()).iter().map(|pair| say_pair(factors, pair)))
}

/// A pane for each factor, with its half of the pair and the letter marked.
pub fn draw_factors(
    scene: &mut Scene,
    factors: [&Automaton; 2],
    sides: Sides,
    pair: Option<&Pair>,
    letter: Option<Symbol>,
) {
    let is_large = factors[0].len() * factors[1].len() > MOST_PAIRS_BESIDE_DIAGRAMS;
    if is_large && std::ptr::eq(factors[0], factors[1]) {
        let states = sorted_set(pair.into_iter().flatten().flatten().copied());
        return views::subject_table(scene, views::AUTOMATON, factors[0], &states, letter);
    }
    let draw = if is_large { views::subject_table } else { views::subject };
    for (side, title) in sides.into_iter().enumerate() {
        let states = pair.map_or(&[][..], |pair| pair[side].as_slice());
        draw(scene, Heading::new("operand", title).numbered(side), factors[side], states, letter);
    }
}

/// The runs that have died have the last row and the last column.
pub fn pair_place([a, b]: [&Automaton; 2], &[p, q]: &Pair) -> Option<Place> {
    let place = Place { row: p.unwrap_or(a.len()), column: q.unwrap_or(b.len()) };
    (a.len() <= MOST_ROWS && b.len() <= MOST_COLUMNS).then_some(place)
}

pub fn legend([rows, columns]: Sides) -> String {
    format!("rows: {rows}, columns: {columns}")
}

/// The grid as a table, with the pair `at` in view.
pub fn draw_pairs<'s>(
    scene: &'s mut Scene,
    heading: Heading,
    [a, b]: [&Automaton; 2],
    sides: Sides,
    at: Option<&Pair>,
    found: &dyn Fn(&Pair) -> Option<Cell>,
) -> PaneBuilder<'s> {
    let [row, column] = at.copied().unwrap_or_default().map(Option::unwrap_or_default);
    scene
        .table(heading, (a.len(), b.len()), (row, column))
        .note(legend(sides))
        .head(|q| cell(b.marks(q) + &b.name(q)))
        .margin(|p| a.marks(p))
        .stub(|p| cell(a.name(p)))
        .cells(|p, q| found(&[Some(p), Some(q)]).unwrap_or_else(|| faint("·")))
}

fn tell_square_start(product: &Product) -> Sentence {
    let [left, right] = product.sides.map(Value::text);
    let idea = say!(
        "The square follows two runs on the same word: the pair (p,q) means that {left} is in p, and \
         {right} in q.",
        left,
        right
    );
    let [automaton, _] = product.factors;
    let initial = automaton.say_states(automaton.initial.iter().copied());
    idea.then(match automaton.initial.len() {
        0 => say!("There is no initial state, so there is no pair to start from."),
        1 => say!("Both start in {initial}.", initial),
        _ => say!("Each may start in any of {initial}.", initial),
    })
}

pub(super) fn tell_start(product: &Product) -> Sentence {
    if product.is_square() {
        return tell_square_start(product);
    }
    let [left, right] = product.sides.map(Value::text);
    let idea = say!("A state of the product is a pair: a state of {left}, and one of {right}.", left, right);
    let [left_start, right_start] =
        product.factors.map(|factor| factor.say_states(factor.initial.iter().copied()));
    idea.then(match product.factors.map(|factor| factor.initial.is_empty()) {
        [false, false] => {
            say!(
                "At the start {left} is in {left_start}, and {right} in {right_start}.",
                left,
                right,
                left_start,
                right_start
            )
        }
        [true, true] => say!("Neither has an initial state, so there is no pair to start from."),
        [is_left, _] => {
            say!(
                "There is no initial state in {side}, so it accepts nothing.",
                side = if is_left { left } else { right }
            )
        }
    })
}

/// What a letter does to one half of a pair.
enum HalfMove {
    Goes { from: Value, to: Value },
    IsStuck(Value),
    HasDied,
}

impl HalfMove {
    fn of(factor: &Automaton, state: Option<State>, a: Symbol) -> Self {
        match state {
            None => Self::HasDied,
            Some(q) if factor.targets(q, a).len() == 0 => Self::IsStuck(factor.say_state(q)),
            Some(q) => Self::Goes {
                from: factor.say_state(q),
                to: Value::joined(factor.targets(q, a).map(|next| factor.say_state(next)), " or "),
            },
        }
    }
}

pub(super) fn tell_move(product: &Product, pair: &Pair, a: Symbol, found: &[Pair]) -> Sentence {
    use HalfMove::{Goes, HasDied, IsStuck};
    let factors = product.factors;
    let letter = factors[0].alphabet.say_letter(a);
    let source = say_pair(factors, pair);
    let targets = Value::list(found.iter().map(|pair| say_pair(factors, pair)));
    let [left, right] =
        [0, 1].map(|side| (Value::text(product.sides[side]), HalfMove::of(factors[side], pair[side], a)));
    match (left, right) {
        ((left, Goes { from: p, to: next_p }), (right, Goes { from: q, to: next_q })) => say!(
            "On {letter}, {left} goes from {p} to {next_p}, and {right} from {q} to {next_q}, so {source} \
             leads to {targets}.",
            letter,
            left,
            p,
            next_p,
            right,
            q,
            next_q,
            source,
            targets
        ),
        ((left, IsStuck(_)), (right, IsStuck(_))) => {
            say!(
                "On {letter}, {left} and {right} are both stuck, so {source} leads nowhere.",
                letter,
                left,
                right,
                source
            )
        }
        ((side, IsStuck(state)), _) | (_, (side, IsStuck(state)))
            if product.operation == Operation::Meeting =>
        {
            say!(
                "On {letter}, {side} is stuck in {state}, so {source} leads nowhere.",
                letter,
                side,
                state,
                source
            )
        }
        ((side, IsStuck(state)), _) | (_, (side, IsStuck(state))) if found.is_empty() => say!(
            "On {letter}, {side} is stuck in {state}, so {source} leads nowhere: no word that goes on this \
             way is accepted.",
            letter,
            side,
            state,
            source
        ),
        ((side, Goes { from, to }), (other, IsStuck(state)))
        | ((other, IsStuck(state)), (side, Goes { from, to })) => say!(
            "On {letter}, {side} goes from {from} to {to}, but {other} is stuck in {state} and gets a dash: \
             {source} leads to {targets}.",
            letter,
            side,
            from,
            to,
            other,
            state,
            source,
            targets
        ),
        ((side, Goes { from, to }), (_, HasDied)) | ((_, HasDied), (side, Goes { from, to })) => say!(
            "Only {side} is still running. On {letter} it goes from {from} to {to}, so {source} leads to \
             {targets}.",
            side,
            letter,
            from,
            to,
            source,
            targets
        ),
        _ => say!("On {letter}, {source} leads nowhere.", letter, source),
    }
}

pub(super) fn tell_end(product: &Product, size: Sentence) -> Sentence {
    match product.operation {
        _ if product.is_square() => {
            say!("The square has {size}: a pair is final if both its states are.", size)
        }
        Operation::Union => say!("The product has {size}: a state is final if A or B accepts there.", size),
        Operation::Intersection => {
            say!("The product has {size}: a state is final if both A and B accept there.", size)
        }
        Operation::Difference => {
            say!("The product has {size}: a state is final if A accepts there and B does not.", size)
        }
        Operation::Meeting => {
            say!("No pair is waiting. A pair (p,q) was found exactly if one word leads both to p and to q.")
        }
    }
}

pub(super) fn ask_move(scene: &mut Scene, product: &Product, pair: &Pair, a: Symbol, found: &[Pair]) {
    let factors = product.factors;
    let letter = factors[0].alphabet.say_letter(a);
    let question = say!(
        "To which pairs (p,q) does {letter} lead from {source}?",
        letter,
        source = say_pair(factors, pair)
    );
    let hint = match product.operation {
        Operation::Intersection | Operation::Meeting => {
            say!(
                "Both states of the pair move on {letter} at once. If one is stuck, there is no pair.",
                letter
            )
        }
        // Whether a pair that can accept nothing is written down is a mere convention.
        Operation::Union | Operation::Difference if found.is_empty() => return,
        Operation::Union | Operation::Difference => {
            say!("Both states of the pair move on {letter} at once. One that is stuck gets a dash.", letter)
        }
    };
    scene.ask(question, say_pairs(factors, found)).hint(hint);
}

pub(super) fn ask_final(scene: &mut Scene, product: &Product, pair: &Pair, is_final: bool) {
    let question =
        say!("The next pair found is {pair}. Is it final?", pair = say_pair(product.factors, pair));
    let hint = match product.operation {
        _ if product.is_square() => say!("Both runs must accept, so look at each state of the pair."),
        Operation::Union => say!("A word is in the union if at least one side accepts it."),
        Operation::Intersection => say!("A word is in the intersection if both sides accept it."),
        Operation::Difference => say!("A word is in the difference if A accepts it and B does not."),
        Operation::Meeting => return,
    };
    scene.ask_whether(question, is_final).hint(hint);
}
