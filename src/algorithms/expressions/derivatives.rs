//! Brzozowski's derivatives (1964): a DFA whose states are expressions, the only construction here
//! that takes complement and intersection. Unions are kept as sorted sets, so the states are finite.

use super::derivation::{Derivation, Leading, automaton_of, leading};
use crate::engine::{Cell, Sentence, Trace, Value, cell, say};
use crate::job::{Chapter, Entry, Job, Outcome};
use crate::model::expr::ExprKind;
use crate::model::{Automaton, Expr, Kind, Regex, Result};

pub const ENTRY: Entry = Entry {
    name: "derivatives",
    title: "Brzozowski's derivatives",
    chapter: Chapter::Expressions,
    summary: "Build a DFA whose states are what is left of an expression",
    keywords: "dérivées dérivation Brzozowski quotient complément intersection",
    inputs: &[Kind::Expression],
    examples: &["ends-with-abb-expression", "no-aa-ends-b", "ab-or-ba"],
    run,
    ..Entry::ON_A_LANGUAGE
};

/// Of a derivative in the pane that works it out, in characters.
const LONGEST_DERIVATIVE: usize = 34;

fn run(job: &Job, trace: &mut Trace) -> Result<Outcome> {
    Ok(Outcome::automaton(derivatives(job.regex()?, trace)?))
}

/// A complete DFA for any expression.
pub fn derivatives(regex: &Regex, trace: &mut Trace) -> Result<Automaton> {
    automaton_of(regex, Brzozowski, trace)
}

/// The words w such that `letter`·w is in `expr`.
fn derivative(expr: &Expr, letter: &str) -> Expr {
    let each = || expr.operands().iter().map(|operand| derivative(operand, letter));
    match expr.kind() {
        ExprKind::Letter(_) | ExprKind::Class { .. } if expr.matches(letter) => Expr::epsilon(),
        ExprKind::Empty | ExprKind::Epsilon | ExprKind::Letter(_) | ExprKind::Class { .. } => Expr::empty(),
        ExprKind::Union(_) | ExprKind::Optional(_) => Expr::union(each()),
        ExprKind::Intersection(_) => Expr::intersection(each()),
        ExprKind::Complement(e) => derivative(e, letter).complement(),
        ExprKind::Star(e) | ExprKind::Plus(e) => Expr::concat([derivative(e, letter), e.star()]),
        ExprKind::Concat(factors) => Expr::union(leading(factors).map(|Leading { factor, rest }| {
            Expr::concat([derivative(factor, letter)].into_iter().chain(rest.iter().cloned()))
        })),
    }
}

struct Brzozowski;

impl Derivation for Brzozowski {
    const CODE: &'static [&'static str] = &[
        "the initial state is the expression",
        "for each state E found, and each letter x:",
        "    F ← what E leaves after x, simplified",
        "    add E ─x→ F; F is a state if it is new",
        "a state is final if its expression contains ε",
    ];
    const STATE_IS: &'static str = "expression";

    fn derive(&self, expr: &Expr, letter: &str) -> Vec<Expr> {
        vec![derivative(expr, letter)]
    }

    fn weight(&self, expr: &Expr) -> usize {
        size_of::<usize>() * expr.size()
    }

    fn cell(&self, regex: &Regex, derived: &[Expr]) -> Cell {
        cell(regex.show_up_to(&derived[0], LONGEST_DERIVATIVE))
    }

    fn tell_idea(&self) -> Sentence {
        say!("A state is the expression of what may still be read.")
    }

    fn tell_move(&self, regex: &Regex, letter: Value, derived: &[Expr]) -> Sentence {
        say!("After {letter}, what is left is {rest}.", letter, rest = regex.say(&derived[0]))
    }

    fn question(&self, expression: Value, letter: Value) -> Sentence {
        say!("Which expression is the derivative of {expression} by {letter}?", expression, letter)
    }

    fn tell_end(&self, size: Sentence) -> Sentence {
        say!("The automaton has {size}: a state is final if its derivative contains ε.", size)
    }
}

#[cfg(test)]
mod tests {
    use crate::testing::*;

    #[test]
    fn the_derivatives_of_ends_with_abb_are_its_four_residuals() {
        assert_eq!(automaton_from("derivatives", &["example:ends-with-abb-expression"], &[]).len(), 4);
    }

    #[test]
    fn accepts_what_the_expression_denotes() {
        for_all(expressions(true), |regex| {
            let result = apply_to_expression("derivatives", &regex);
            assert!(result.is_deterministic() && result.is_complete());
            assert_eq!(language(&result), denoted(&regex));
        });
    }
}
