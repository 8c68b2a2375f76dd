//! An automaton whose transitions carry expressions, which the three ways to an expression all work on.

use std::collections::{BTreeMap, BTreeSet};

use crate::legacy::old_prelude::*;
use crate::model::expr::Term;
use crate::model::{Expr, Regex, Syntax};

/// The input's states, then a start and an end, joined to the initial and final states by ε.
pub struct Generalised {
    pub names: Names,
    pub start: State,
    pub end: State,
    /// Gives the alphabet and the notation.
    notation: Regex,
    outgoing: Vec<BTreeMap<State, Expr>>,
    incoming: Vec<BTreeSet<State>>,
}

impl Generalised {
    pub fn of(automaton: &Automaton) -> Self {
        let (start, end, alphabet) = (automaton.len(), automaton.len() + 1, automaton.alphabet.clone());
        let mut graph = Self {
            names: automaton.names.with_fresh("i").with_fresh("f"),
            start,
            end,
            notation: Regex { expr: Expr::empty(), alphabet, syntax: Syntax::Course },
            outgoing: vec![BTreeMap::new(); end + 1],
            incoming: vec![BTreeSet::new(); end + 1],
        };
        let ends = automaton
            .initial
            .iter()
            .map(|&q| (start, EPSILON, q))
            .chain(automaton.finals.ones().map(|q| (q, EPSILON, end)));
        for (p, a, q) in automaton.transitions().chain(ends) {
            let letter = if a == EPSILON {
                Expr::epsilon()
            } else {
                Expr::new(Term::Letter(automaton.alphabet.name(a).into()))
            };
            graph.set(p, q, Expr::union([graph.label(p, q), letter]));
        }
        graph
    }

    /// ∅ where there is no transition.
    pub fn label(&self, p: State, q: State) -> Expr {
        self.outgoing[p].get(&q).cloned().unwrap_or_else(Expr::empty)
    }

    pub fn set(&mut self, p: State, q: State, label: Expr) {
        if label.is_empty() {
            self.outgoing[p].remove(&q);
            self.incoming[q].remove(&p);
        } else {
            self.outgoing[p].insert(q, label);
            self.incoming[q].insert(p);
        }
    }

    /// With `q` itself, if it has a loop.
    pub fn edges(&self, q: State) -> impl Iterator<Item = (State, &Expr)> {
        self.outgoing[q].iter().map(|(&target, label)| (target, label))
    }

    /// The other states that lead to `q`.
    pub fn sources(&self, q: State) -> Vec<State> {
        self.incoming[q].iter().copied().filter(|&p| p != q).collect()
    }

    /// The other states that `q` leads to.
    pub fn targets(&self, q: State) -> Vec<State> {
        self.outgoing[q].keys().copied().filter(|&r| r != q).collect()
    }

    /// How many paths of two transitions go through `q`.
    pub fn traffic(&self, q: State) -> usize {
        let own_loop = usize::from(self.incoming[q].contains(&q));
        (self.incoming[q].len() - own_loop) * (self.outgoing[q].len() - own_loop)
    }

    pub fn show(&self, expr: &Expr) -> String {
        self.notation.show_up_to(expr, 44)
    }

    /// As a factor of a product.
    pub fn show_factor(&self, expr: &Expr) -> String {
        if expr.summands().len() > 1 { format!("({})", self.show(expr)) } else { self.show(expr) }
    }

    /// For a cell, whose whole text can be inspected.
    pub fn cell(&self, expr: &Expr) -> Cell {
        cell(self.notation.show_up_to(expr, 240)).role(Role::Faint.when(expr.is_empty()))
    }

    pub fn draw_result(&self, scene: &mut Scene, expr: &Expr) {
        scene
            .paragraphs(
                "Expression",
                vec![vec![cell(self.notation.show_up_to(expr, 5000)).role(Role::Accepted)]],
            )
            .rank(Rank::Main);
    }

    pub fn outcome(self, expr: Expr) -> Outcome {
        Outcome::of(Object::Regex(Regex { expr, ..self.notation }))
    }
}

/// `direct + into · looping* · onward`: the words from p to q, once they may also pass through s.
pub fn bypass([direct, into, looping, onward]: [&Expr; 4], trace: &mut Trace) -> Result<Expr> {
    let expr = Expr::tidy_sum([
        direct.clone(),
        Expr::tidy_product([into.clone(), looping.tidy_star(), onward.clone()]),
    ]);
    trace.spend(into.factors().len() + onward.factors().len() + direct.summands().len())?;
    trace.limits().check_expression(&expr)?;
    Ok(expr)
}

#[cfg(test)]
mod tests {
    use crate::algorithms::testing::*;
    use crate::formats::yaml;
    use crate::model::Document;

    const METHODS: [&str; 3] = ["eliminate", "arden", "mcnaughton-yamada"];

    fn reread(outcome: crate::job::Outcome) -> String {
        yaml::write(&Document::of(outcome.object.unwrap()), false)
    }

    #[test]
    fn carton_examples_1_63_and_1_65_keep_the_empty_word() {
        for method in ["eliminate", "arden"] {
            assert_eq!(json_from(method, &["example:even-a"], &[])["regex"], "(b+ab*a)*");
        }
    }

    #[test]
    fn long_symbols_and_operators_as_letters_read_back() {
        let input = "initial: 0\nfinal: 0\ntransitions: [[0, coin, 1], [1, 'a+b', 0], [1, '*', 1], [1, c, \
                     0], [0, ' ', 0]]";
        for method in METHODS {
            assert_eq!(
                json_from("equivalent", &[&reread(outcome_from(method, &[input], &[])), input], &[])["holds"],
                true
            );
        }
    }

    #[test]
    fn an_exploding_expression_meets_a_limit() {
        let dense = crate::formats::examples::random_automaton(400, 1);
        assert!(error_from("eliminate", &[&dense], &[]).contains("--max-"));
    }

    proptest! {
        #![proptest_config(ProptestConfig { cases: 100, ..seeded() })]
        #[test]
        fn every_way_to_an_expression_and_back_keeps_the_language(input in nfas()) {
            for method in METHODS {
                let text = reread(outcome_of(method, vec![Object::Automaton(input.clone())], &[]));
                for back in ["glushkov", "thompson", "antimirov", "carton", "derivatives"] {
                    prop_assert_eq!(language(&automaton_from(back, &[&text], &[])), language(&input), "{} then {}", method, back);
                }
            }
        }
    }
}
