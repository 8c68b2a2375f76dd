//! Antimirov's partial derivatives (Bertrand): a derivative is kept as a set of terms, each a state.
//! There are at most as many as the expression has letters, plus one.

use super::derivation::{LONGEST_IN_TABLE, Leading, charge, draw_derivation, leading, tell_rule};
use crate::engine::{Scene, Sentence, Trace, Value, cell, say};
use crate::job::{Chapter, Entry, Job, Outcome};
use crate::loops::{Construction, explore};
use crate::model::expr::ExprKind;
use crate::model::{Alphabet, Expr, Kind, Regex, Result, State, Symbol, prose};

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
    let (automaton, _) = explore(&Antimirov { regex: super::plain(job)? }, trace)?;
    Ok(Outcome::automaton(automaton))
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

struct Antimirov<'a> {
    regex: &'a Regex,
}

impl Antimirov<'_> {
    fn show_terms(&self, terms: &[Expr]) -> String {
        let shown = terms.iter().map(|term| self.regex.show_up_to(term, LONGEST_TERM));
        if terms.is_empty() { "∅".into() } else { format!("{{{}}}", prose::joined(shown, ", ")) }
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
        &self.regex.alphabet
    }

    fn starts(&self, _: &Trace) -> Result<Vec<Expr>> {
        Ok(vec![self.regex.expr.normalised()])
    }

    fn successors(&self, expr: &Expr, a: Symbol, trace: &mut Trace) -> Result<Vec<Expr>> {
        charge(expr, trace)?;
        Ok(partial_derivatives(expr, self.alphabet().name(a)))
    }

    fn is_final(&self, expr: &Expr) -> bool {
        expr.is_nullable()
    }

    fn weight(&self, expr: &Expr) -> usize {
        size_of::<usize>() * expr.factors().len()
    }

    fn name(&self, q: State, _: &Expr) -> String {
        format!("E{q}")
    }

    fn meaning(&self, expr: &Expr) -> Option<(&'static str, String)> {
        Some(("term", self.regex.show_up_to(expr, LONGEST_IN_TABLE)))
    }

    fn tell_start(&self) -> Sentence {
        say!(
            "A state is one way to go on matching. At the start that is all of {expression}, read {syntax}.",
            expression = self.regex.say(&self.regex.expr),
            syntax = Value::text(self.regex.syntax.reading())
        )
    }

    fn tell_move(&self, expr: &Expr, a: Symbol, found: &[Expr]) -> Sentence {
        let letter = self.alphabet().say_letter(a);
        let terms = Value::written_set(self.show_terms(found));
        say!("After {letter}, the terms left are {terms}.", letter, terms).then(tell_rule(expr))
    }

    fn tell_end(&self, size: Sentence) -> Sentence {
        say!("The automaton has {size}: a state is final if its term contains ε.", size)
    }

    fn draw_working(&self, scene: &mut Scene, at: Option<(&Expr, Symbol)>) {
        draw_derivation(scene, self.regex, at, |expr, letter| {
            cell(self.show_terms(&partial_derivatives(expr, letter)))
        });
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
