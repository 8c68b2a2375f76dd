//! Antimirov's partial derivatives (Bertrand): a derivative is kept as a set of terms, each a state.
//! There are at most as many as the expression has letters, plus one.

use super::derivatives::{charge, draw_derivation, leading, rule};
use crate::legacy::old_prelude::*;
use crate::loops::{Construction, explore};
use crate::model::expr::Term;
use crate::model::{Alphabet, Expr, Regex};

pub const ENTRY: Entry = Entry {
    name: "antimirov",
    title: "Antimirov",
    chapter: Chapter::Expressions,
    summary: "Build a small NFA from partial derivatives",
    keywords: "dérivées partielles automate des dérivées equation automaton",
    inputs: &[Kind::Expression],
    examples: &["ends-with-abb-expression", "abba-loops", "ab-or-ba"],
    run: |job, trace| Ok(Outcome::automaton(explore(&Antimirov(super::plain(job)?), trace)?.0)),
    ..Entry::ON_A_LANGUAGE
};

fn partial_derivatives(expr: &Expr, letter: &str) -> Vec<Expr> {
    let followed = |e: &Expr, rest: &[Expr]| -> Vec<Expr> {
        partial_derivatives(e, letter)
            .into_iter()
            .map(|term| Expr::concat([&[term], rest].concat()))
            .collect()
    };
    let mut terms = match expr.term() {
        Term::Star(e) | Term::Plus(e) => followed(e, &[e.star()]),
        Term::Concat(factors) => leading(factors).flat_map(|(factor, rest)| followed(factor, rest)).collect(),
        _ if expr.matches(letter) => vec![Expr::epsilon()],
        _ => expr.operands().iter().flat_map(|operand| partial_derivatives(operand, letter)).collect(),
    };
    terms.sort();
    terms.dedup();
    terms
}

struct Antimirov<'a>(&'a Regex);

impl Antimirov<'_> {
    fn show(&self, terms: &[Expr]) -> String {
        if terms.is_empty() {
            "∅".into()
        } else {
            format!("{{{}}}", prose::joined(terms.iter().map(|term| self.0.show_up_to(term, 30)), ", "))
        }
    }
}

impl Construction for Antimirov<'_> {
    type Key = Expr;

    fn code(&self) -> &'static [&'static str] {
        &[
            "the initial state is the expression",
            "for each state E found, and each letter x:",
            "    list the terms that E can leave after x",
            "    add E ─x→ F for each; F is a state if new",
            "a state is final if its term contains ε",
        ]
    }

    fn alphabet(&self) -> &Alphabet {
        &self.0.alphabet
    }

    fn starts(&self, _: &Trace) -> Result<Vec<Expr>> {
        Ok(vec![self.0.expr.normalised()])
    }

    fn successors(&self, expr: &Expr, a: Symbol, trace: &mut Trace) -> Result<Vec<Expr>> {
        charge(expr, trace)?;
        Ok(partial_derivatives(expr, self.0.alphabet.name(a)))
    }

    fn is_final(&self, expr: &Expr) -> bool {
        expr.is_nullable()
    }

    fn weight(&self, expr: &Expr) -> usize {
        8 * expr.factors().len()
    }

    fn name(&self, q: State, _: &Expr) -> String {
        format!("E{q}")
    }

    fn meaning(&self, expr: &Expr) -> Option<(&'static str, String)> {
        Some(("term", self.0.show_up_to(expr, 200)))
    }

    fn tell_start(&self) -> Sentence {
        (|| -> String {
            format!(
                "A state is one way to go on matching. At the start that is all of {}, read {}.",
                self.0.show(&self.0.expr),
                self.0.syntax.reading()
            )
        })()
        .into()
    }

    fn tell_move(&self, expr: &Expr, a: Symbol, found: &[Expr]) -> Sentence {
        (|| -> String {
            format!(
                "After {}, the terms left are {}: {}.",
                self.0.alphabet.name(a),
                self.show(found),
                rule(expr).0
            )
        })()
        .into()
    }

    fn tell_final(&self) -> Sentence {
        (|| -> String { "its term contains ε".into() })().into()
    }

    fn draw_working(&self, scene: &mut Scene, at: Option<(&Expr, Symbol)>) {
        draw_derivation(scene, self.0, at, |expr, letter| self.show(&partial_derivatives(expr, letter)));
    }
}

#[cfg(test)]
mod tests {
    use crate::algorithms::testing::*;

    #[test]
    fn ends_with_abb_gives_the_guessing_nfa() {
        let expected = "\n→  E0: a→E0 a→E1 b→E0\n   E1: b→E2\n   E2: b→E3\n * E3:";
        assert_eq!(
            format!("{:?}", automaton_from("antimirov", &["example:ends-with-abb-expression"], &[])),
            expected
        );
    }

    proptest! {
        #![proptest_config(seeded())]
        #[test]
        fn is_no_larger_than_glushkov(regex in expressions(false)) {
            let result = apply_to_expression("antimirov", &regex);
            prop_assert!(result.len() <= apply_to_expression("glushkov", &regex).len());
            prop_assert_eq!(language(&result), denoted(&regex));
        }
    }
}
