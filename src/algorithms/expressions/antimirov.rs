//! Antimirov's partial derivatives (Bertrand): a derivative is kept as a set of terms, each a state.
//! There are at most as many as the expression has letters, plus one.

use super::derivation::{Derivation, Leading, automaton_of, leading};
use crate::engine::{Cell, Sentence, Trace, Value, cell, say};
use crate::job::{Chapter, Entry, Job, Outcome};
use crate::model::expr::ExprKind;
use crate::model::{Expr, Kind, Regex, Result, prose};

pub const ENTRY: Entry = Entry {
    name: "antimirov",
    title: "Antimirov",
    chapter: Chapter::Expressions,
    summary: "Build a small NFA from partial derivatives",
    keywords: "dérivées partielles automate des dérivées equation automaton",
    inputs: &[Kind::Expression],
    examples: &["ends-with-abb-expression", "abba-loops", "ab-or-ba"],
    run,
    ..Entry::ON_A_LANGUAGE
};

/// Of one term in a set, in characters.
const LONGEST_TERM: usize = 30;

fn run(job: &Job, trace: &mut Trace) -> Result<Outcome> {
    Ok(Outcome::automaton(automaton_of(super::plain(job)?, Antimirov, trace)?))
}

/// The terms whose union is what `expr` leaves after `letter`.
fn partial_derivatives(expr: &Expr, letter: &str) -> Vec<Expr> {
    let followed = |e: &Expr, rest: &[Expr]| -> Vec<Expr> {
        let terms = partial_derivatives(e, letter);
        terms.into_iter().map(|term| Expr::concat([&[term], rest].concat())).collect()
    };
    let mut terms = match expr.kind() {
        ExprKind::Star(e) | ExprKind::Plus(e) => followed(e, &[e.star()]),
        ExprKind::Concat(factors) => {
            leading(factors).flat_map(|Leading { factor, rest }| followed(factor, rest)).collect()
        }
        _ if expr.matches(letter) => vec![Expr::epsilon()],
        _ => expr.operands().iter().flat_map(|operand| partial_derivatives(operand, letter)).collect(),
    };
    terms.sort();
    terms.dedup();
    terms
}

fn show_terms(regex: &Regex, terms: &[Expr]) -> String {
    let shown = terms.iter().map(|term| regex.show_up_to(term, LONGEST_TERM));
    if terms.is_empty() { "∅".into() } else { format!("{{{}}}", prose::joined(shown, ", ")) }
}

struct Antimirov;

impl Derivation for Antimirov {
    const CODE: &'static [&'static str] = &[
        "the initial state is the expression",
        "for each state E found, and each letter x:",
        "    list the terms that E can leave after x",
        "    add E ─x→ F for each; F is a state if new",
        "a state is final if its term contains ε",
    ];
    const STATE_IS: &'static str = "term";

    fn derive(&self, expr: &Expr, letter: &str) -> Vec<Expr> {
        partial_derivatives(expr, letter)
    }

    fn weight(&self, expr: &Expr) -> usize {
        size_of::<usize>() * expr.factors().len()
    }

    fn cell(&self, regex: &Regex, terms: &[Expr]) -> Cell {
        cell(show_terms(regex, terms))
    }

    fn tell_idea(&self) -> Sentence {
        say!("A state is one way to go on matching.")
    }

    fn tell_move(&self, regex: &Regex, letter: Value, terms: &[Expr]) -> Sentence {
        if terms.is_empty() {
            return say!("No term is left, so there is no transition.");
        }
        let terms = Value::written_set(show_terms(regex, terms));
        say!("After {letter}, the set of terms left is {terms}.", letter, terms)
    }

    fn question(&self, expression: Value, letter: Value) -> Sentence {
        say!(
            "Which terms does {expression} leave after {letter}? Give their union, as one expression.",
            expression,
            letter
        )
    }

    fn tell_end(&self, size: Sentence) -> Sentence {
        say!("The automaton has {size}: a state is final if its term contains ε.", size)
    }
}

#[cfg(test)]
mod tests {
    use crate::testing::*;

    #[test]
    fn ends_with_abb_gives_the_guessing_nfa() {
        let expected = "\n→  E0: a→E0 a→E1 b→E0\n   E1: b→E2\n   E2: b→E3\n * E3:";
        assert_eq!(
            format!("{:?}", automaton_from("antimirov", &["example:ends-with-abb-expression"], &[])),
            expected
        );
    }

    #[test]
    fn is_no_larger_than_glushkov() {
        for_all(expressions(false), |regex| {
            let result = apply_to_expression("antimirov", &regex);
            assert!(result.len() <= apply_to_expression("glushkov", &regex).len());
            assert_eq!(language(&result), denoted(&regex));
        });
    }
}
