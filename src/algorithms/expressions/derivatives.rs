//! Brzozowski's derivatives (1964): a DFA whose states are expressions, the only construction here
//! that takes complement and intersection. Unions are kept as sorted sets, so the states are finite.

use crate::legacy::old_prelude::*;
use crate::loops::{Construction, explore};
use crate::model::expr::Term;
use crate::model::{Alphabet, Expr, Regex};

pub const ENTRY: Entry = Entry {
    name: "derivatives",
    title: "Brzozowski's derivatives",
    chapter: Chapter::Expressions,
    summary: "Build a DFA whose states are what is left of an expression",
    keywords: "dérivées dérivation Brzozowski quotient complément intersection",
    inputs: &[Kind::Expression],
    examples: &["ends-with-abb-expression", "no-aa-ends-b", "ab-or-ba"],
    run: |job, trace| Ok(Outcome::automaton(derivatives(job.regex()?, trace)?)),
    ..Entry::ON_A_LANGUAGE
};

pub fn derivatives(regex: &Regex, trace: &mut Trace) -> Result<Automaton> {
    Ok(explore(&Derivatives(regex), trace)?.0)
}

/// The words w such that `letter`·w is in `expr`.
fn derivative(expr: &Expr, letter: &str) -> Expr {
    let each = || expr.operands().iter().map(|operand| derivative(operand, letter));
    match expr.term() {
        Term::Letter(_) | Term::Class { .. } if expr.matches(letter) => Expr::epsilon(),
        Term::Empty | Term::Epsilon | Term::Letter(_) | Term::Class { .. } => Expr::empty(),
        Term::Union(_) | Term::Optional(_) => Expr::union(each()),
        Term::Intersection(_) => Expr::intersection(each()),
        Term::Complement(e) => derivative(e, letter).complement(),
        Term::Star(e) | Term::Plus(e) => Expr::concat([derivative(e, letter), e.star()]),
        Term::Concat(factors) => Expr::union(leading(factors).map(|(factor, rest)| {
            Expr::concat([derivative(factor, letter)].into_iter().chain(rest.iter().cloned()))
        })),
    }
}

/// The factors that can read a product's first letter, each with the factors after it.
pub fn leading(factors: &[Expr]) -> impl Iterator<Item = (&Expr, &[Expr])> {
    let count =
        factors.iter().position(|factor| !factor.is_nullable()).map_or(factors.len(), |solid| solid + 1);
    (0..count).map(|index| (&factors[index], &factors[index + 1..]))
}

/// Charges for deriving `expr`, before it is done: each leading factor copies the rest.
pub fn charge(expr: &Expr, trace: &mut Trace) -> Result<()> {
    fn cost(expr: &Expr) -> usize {
        match expr.term() {
            Term::Concat(factors) => leading(factors).map(|(factor, rest)| cost(factor) + rest.len()).sum(),
            _ => 1 + expr.operands().iter().map(cost).sum::<usize>(),
        }
    }
    trace.limits().check_count(expr.size(), "symbols in one derivative")?;
    trace.spend(cost(expr))
}

/// The rule that applies at the top of `expr`, and the operands that it derives.
pub fn rule(expr: &Expr) -> (&'static str, Vec<&Expr>) {
    let all = || expr.operands().iter().take(6).collect();
    match expr.term() {
        Term::Empty | Term::Epsilon => ("no word of it has a first letter", Vec::new()),
        Term::Letter(_) | Term::Class { .. } => {
            ("a letter leaves ε if it is the one read, and else nothing", Vec::new())
        }
        Term::Union(_) | Term::Optional(_) => ("each branch of a union is derived on its own", all()),
        Term::Intersection(_) => ("each side of an intersection is derived on its own", all()),
        Term::Complement(_) => ("a complement is derived under its sign", all()),
        Term::Star(_) | Term::Plus(_) => {
            ("the letter starts one turn of the loop, and more turns may follow", all())
        }
        Term::Concat(factors) if factors[0].is_nullable() => (
            "the first factor can be empty, so the next may read the letter too",
            leading(factors).take(6).map(|(factor, _)| factor).collect(),
        ),
        Term::Concat(factors) => {
            ("the first factor must read the letter, and the rest stays", vec![&factors[0]])
        }
    }
}

/// A derivation unfolded two levels deep. `derive` gives the result for a subexpression.
pub fn draw_derivation(
    scene: &mut Scene,
    regex: &Regex,
    at: Option<(&Expr, Symbol)>,
    derive: impl Fn(&Expr, &str) -> String,
) {
    let mut tree = Tree::new(TreeStyle::Outline);
    let mut pending: Vec<_> =
        at.map(|(expr, a)| (None, 0, expr, regex.alphabet.name(a))).into_iter().collect();
    while let Some((parent, depth, expr, letter)) = pending.pop() {
        let result = cell(derive(expr, letter)).role(Role::New.when(depth == 0));
        let node = tree.add(
            parent,
            cell(""),
            vec![cell(regex.show_up_to(expr, 26)), faint(format!(" ─{letter}→ ")), result],
        );
        if depth < 2 {
            pending.extend(
                rule(expr).1.into_iter().rev().map(|operand| (Some(node), depth + 1, operand, letter)),
            );
        }
    }
    scene.tree("Derivation", tree).rank(Rank::Side);
}

struct Derivatives<'a>(&'a Regex);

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
        &self.0.alphabet
    }

    fn starts(&self, _: &Trace) -> Result<Vec<Expr>> {
        Ok(vec![self.0.expr.normalised()])
    }

    fn successors(&self, expr: &Expr, a: Symbol, trace: &mut Trace) -> Result<Vec<Expr>> {
        charge(expr, trace)?;
        Ok(vec![derivative(expr, self.0.alphabet.name(a))])
    }

    fn is_final(&self, expr: &Expr) -> bool {
        expr.is_nullable()
    }

    fn weight(&self, expr: &Expr) -> usize {
        8 * expr.size()
    }

    fn name(&self, q: State, _: &Expr) -> String {
        format!("E{q}")
    }

    fn meaning(&self, expr: &Expr) -> Option<(&'static str, String)> {
        Some(("expression", self.0.show_up_to(expr, 200)))
    }

    fn tell_start(&self) -> Sentence {
        (|| -> String {
            format!(
                "A state is the expression of what may still be read. At the start that is all of {}, read \
                 {}.",
                self.0.show(&self.0.expr),
                self.0.syntax.reading()
            )
        })()
        .into()
    }

    fn tell_move(&self, expr: &Expr, a: Symbol, found: &[Expr]) -> Sentence {
        (|| -> String {
            format!(
                "After {}, what is left is {}: {}.",
                self.0.alphabet.name(a),
                self.0.show(&found[0]),
                rule(expr).0
            )
        })()
        .into()
    }

    fn tell_final(&self) -> Sentence {
        (|| -> String { "its derivative contains ε".into() })().into()
    }

    fn draw_working(&self, scene: &mut Scene, at: Option<(&Expr, Symbol)>) {
        draw_derivation(scene, self.0, at, |expr, letter| self.0.show_up_to(&derivative(expr, letter), 34));
    }
}

#[cfg(test)]
mod tests {
    use crate::algorithms::testing::*;

    #[test]
    fn the_derivatives_of_ends_with_abb_are_its_four_residuals() {
        assert_eq!(automaton_from("derivatives", &["example:ends-with-abb-expression"], &[]).len(), 4);
    }

    proptest! {
        #![proptest_config(seeded())]
        #[test]
        fn accepts_what_the_expression_denotes(regex in expressions(true)) {
            let result = apply_to_expression("derivatives", &regex);
            prop_assert!(result.is_deterministic() && result.is_complete());
            prop_assert_eq!(language(&result), denoted(&regex));
        }
    }
}
