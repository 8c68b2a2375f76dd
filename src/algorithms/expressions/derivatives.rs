//! Brzozowski's derivatives (1964): a DFA whose states are expressions, the only construction here
//! that takes complement and intersection. Unions are kept as sorted sets, so the states are finite.

use super::derivation::{LONGEST_IN_TABLE, Leading, charge, draw_derivation, leading, tell_rule};
use crate::engine::{Holds, Scene, Sentence, Trace, Value, cell, say};
use crate::job::{Chapter, Entry, Job, Outcome};
use crate::loops::{Construction, explore};
use crate::model::expr::ExprKind;
use crate::model::{Alphabet, Automaton, Expr, Kind, Regex, Result, State, Symbol};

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
    let (automaton, _) = explore(&Derivatives { regex }, trace)?;
    Ok(automaton)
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

struct Derivatives<'a> {
    regex: &'a Regex,
}

impl Construction for Derivatives<'_> {
    type Key = Expr;

    fn code(&self) -> &'static [&'static str] {
        &[
            "the initial state is the expression",
            "for each state E found, and each letter x:",
            "    F ← what E leaves after x, simplified",
            "    add E ─x→ F; F is a state if it is new",
            "a state is final if its expression contains ε",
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
        Ok(vec![derivative(expr, self.alphabet().name(a))])
    }

    fn is_final(&self, expr: &Expr) -> bool {
        expr.is_nullable()
    }

    fn weight(&self, expr: &Expr) -> usize {
        size_of::<usize>() * expr.size()
    }

    fn name(&self, q: State, _: &Expr) -> String {
        format!("E{q}")
    }

    fn meaning(&self, expr: &Expr) -> Option<(&'static str, String)> {
        Some(("expression", self.regex.show_up_to(expr, LONGEST_IN_TABLE)))
    }

    fn tell_start(&self) -> Sentence {
        say!(
            "A state is the expression of what may still be read. At the start that is all of {expression}, \
             read {syntax}.",
            expression = self.regex.say(&self.regex.expr),
            syntax = Value::text(self.regex.syntax.reading())
        )
    }

    fn tell_move(&self, expr: &Expr, a: Symbol, found: &[Expr]) -> Sentence {
        let letter = self.alphabet().say_letter(a);
        say!("After {letter}, what is left is {rest}.", letter, rest = self.regex.say(&found[0]))
            .then(tell_rule(expr))
    }

    fn tell_end(&self, size: Sentence) -> Sentence {
        say!("The automaton has {size}: a state is final if its derivative contains ε.", size)
    }

    fn draw_working(&self, scene: &mut Scene, at: Option<(&Expr, Symbol)>) {
        draw_derivation(scene, self.regex, at, |expr, letter| {
            cell(self.regex.show_up_to(&derivative(expr, letter), LONGEST_DERIVATIVE))
                .holding(Holds::Expression)
        });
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
