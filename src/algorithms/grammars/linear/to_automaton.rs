//! From a linear grammar to an automaton: each rule becomes a path.

use crate::engine::{Rank, Role, Scene, Sentence, Trace, Value, pseudo_code, say};
use crate::loops::{AutomatonPiece, Board, Workbench};
use crate::model::grammar::Side;
use crate::model::{Automaton, EPSILON, Editable, Error, Grammar, Names, Result, State, Symbol, Transitions};
use crate::views;

pseudo_code!(mod line {
    STATES: "a state for each variable, and a final one, T",
    WITH_VARIABLE: "A → wB: w leads from A to B",
    WITHOUT_VARIABLE: "A → w: w leads from A to T;  A → ε: A is final",
    START: "the start is initial",
});

const LEFT_CODE: &[&str] = &[
    "a state for each variable, and an initial one, I",
    "A → Bw: w leads from B to A",
    "A → w: w leads from I to A;  A → ε: A is initial",
    "the start is final",
];

/// What a rule other than an ε-rule becomes.
struct Path {
    from: State,
    word: Vec<Symbol>,
    to: State,
}

/// The automaton of a right- or left-linear grammar. Any other grammar is refused.
pub fn to_nfa(grammar: &Grammar, trace: &mut Trace) -> Result<Automaton> {
    let side = grammar.linear_side().ok_or_else(|| refusal(grammar))?;
    let code = if side == Side::Right { line::CODE } else { LEFT_CODE };
    let names =
        Names::listed(grammar.variables().map(|variable| grammar.variable(variable).into()).collect());
    let mut bench = Workbench(AutomatonPiece::new(Editable::blank(grammar.alphabet.clone(), names)));
    bench.board = Some(Board::default());
    bench.hues = grammar.variables().map(|variable| views::variable(grammar, variable).group).collect();
    match side {
        Side::Right => bench.set_initial(grammar.start, true),
        Side::Left => bench.set_final(grammar.start, true),
    }
    let mut end = None;
    if grammar.rules.iter().any(|rule| !rule.right.is_empty() && rule.variables().next().is_none()) {
        let state = bench.add_state(if side == Side::Right { "T" } else { "I" });
        let_derivations_stop(&mut bench, state, side);
        end = Some(state);
    }
    let aside = |scene: &mut Scene| draw_grammar(scene, grammar, None);
    bench.step_beside(trace, line::STATES.reworded(code), &aside, &|_| tell_start(side))?;

    let numbered = bench.result.names.numbered_after();
    for (index, rule) in grammar.rules.iter().enumerate() {
        let head = rule.head();
        let variable = rule.variables().next();
        let word = rule.right.iter().filter_map(|sym| sym.terminal()).collect();
        let path = variable.or(end).filter(|_| !rule.right.is_empty()).map(|other| match side {
            Side::Right => Path { from: head, word, to: other },
            Side::Left => Path { from: other, word, to: head },
        });
        match &path {
            Some(path) => add_path(&mut bench, path, &numbered),
            None => let_derivations_stop(&mut bench, head, side),
        }
        bench.current = Some(head);
        let line = if variable.is_some() { line::WITH_VARIABLE } else { line::WITHOUT_VARIABLE };
        let aside = |piece: &AutomatonPiece, scene: &mut Scene| {
            draw_grammar(scene, grammar, Some(index));
            if let Some(path) = &path {
                ask_path(scene, grammar.say_rule(index), path, side, piece);
            }
        };
        bench.step_showing(trace, line.reworded(code), &aside, &|piece| {
            tell_rule(grammar, index, path.as_ref(), side, piece)
        })?;
    }
    bench.finish_beside(trace, line::START.reworded(code), &aside, &tell_result)
}

fn let_derivations_stop(piece: &mut AutomatonPiece, q: State, side: Side) {
    match side {
        Side::Right => piece.set_final(q, true),
        Side::Left => piece.set_initial(q, true),
    }
}

/// With a new state between each two letters. `numbered` gives the names of so many states.
fn add_path(piece: &mut AutomatonPiece, path: &Path, numbered: impl Fn(usize) -> Names) {
    let (&last, others) = path.word.split_last().unwrap_or((&EPSILON, &[]));
    let first_new = piece.grow(numbered(piece.result.len() + others.len()));
    let mut p = path.from;
    for (q, &a) in (first_new..).zip(others) {
        piece.add(p, a, q);
        p = q;
    }
    piece.add(p, last, path.to);
}

fn refusal(grammar: &Grammar) -> Error {
    let not_right = grammar.unlinear_rule(Side::Right).unwrap_or(0);
    let not_left = grammar.unlinear_rule(Side::Left).unwrap_or(0);
    let cause = if not_right == not_left {
        format!("{} is neither right- nor left-linear", grammar.show_rule(not_right))
    } else {
        format!(
            "{} is not right-linear, and {} is not left-linear",
            grammar.show_rule(not_right),
            grammar.show_rule(not_left)
        )
    };
    Error::bad(format!("the grammar is not regular: {cause}"))
        .cure("`to-pushdown` takes any context-free grammar")
}

fn tell_start(side: Side) -> Sentence {
    match side {
        Side::Right => {
            say!("The grammar is right-linear: a variable derives what is left to read from its state.")
        }
        Side::Left => {
            say!("The grammar is left-linear: a variable derives the words that lead to its state.")
        }
    }
}

fn tell_rule(
    grammar: &Grammar,
    rule: usize,
    path: Option<&Path>,
    side: Side,
    piece: &AutomatonPiece,
) -> Sentence {
    let head = piece.say_state(grammar.rules[rule].head());
    let rule = grammar.say_rule(rule);
    match (path, side) {
        (Some(path), _) => say!(
            "By {rule}, reading {word} leads from {from} to {to}.",
            rule,
            word = grammar.alphabet.say_word(&path.word),
            from = piece.say_state(path.from),
            to = piece.say_state(path.to)
        ),
        (None, Side::Right) => {
            say!("By {rule}, a derivation can stop at {head}, so that state is final.", rule, head)
        }
        (None, Side::Left) => {
            say!("By {rule}, a derivation can stop at {head}, so that state is initial.", rule, head)
        }
    }
}

fn tell_result(result: &Automaton) -> Sentence {
    say!(
        "Each derivation is a run, and each run a derivation. The automaton has {size}.",
        size = views::say_size(result.len(), result.transition_count())
    )
}

fn draw_grammar(scene: &mut Scene, grammar: &Grammar, current: Option<usize>) {
    views::rules(scene, views::GRAMMAR, grammar, |rule| Role::Current.when(current == Some(rule)))
        .rank(Rank::Main);
}

fn ask_path(scene: &mut Scene, rule: Value, path: &Path, side: Side, piece: &AutomatonPiece) {
    let question = say!("Between which states does {rule} make a path? Answer as (from, to).", rule);
    let answer = say!("({from}, {to})", from = piece.say_state(path.from), to = piece.say_state(path.to));
    scene.ask(question, answer).hint(match side {
        Side::Right => say!(
            "A variable derives what is left to read from its state. Where none is left, the word may end."
        ),
        Side::Left => say!(
            "A variable derives what has been read up to its state. Where there is none, the word begins."
        ),
    });
}
