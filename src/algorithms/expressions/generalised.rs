//! An automaton whose transitions carry expressions, which the three ways to an expression all work on.

use std::collections::{BTreeMap, BTreeSet};

use crate::engine::{Cell, Heading, Rank, Role, Scene, Trace, Value, cell};
use crate::job::Outcome;
use crate::model::expr::ExprKind;
use crate::model::{
    Alphabet, Automaton, EPSILON, Expr, GeneralisedAutomaton, Names, Object, Passage, Regex, Result, State,
    Syntax,
};

const EXPRESSION: Heading = Heading::new("expression", "Expression");

// How many characters of an expression are shown.
const LONGEST_IN_SENTENCE: usize = 44;
const LONGEST_IN_CELL: usize = 240;
const LONGEST_RESULT: usize = 5000;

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
    /// With no transition yet.
    fn bare(names: &Names, alphabet: &Alphabet) -> Self {
        let start = names.len();
        let end = start + 1;
        Self {
            names: names.with_fresh("i").with_fresh("f"),
            start,
            end,
            notation: Regex { expr: Expr::empty(), alphabet: alphabet.clone(), syntax: Syntax::Course },
            outgoing: vec![BTreeMap::new(); end + 1],
            incoming: vec![BTreeSet::new(); end + 1],
        }
    }

    /// With the labels between two states summed into one.
    pub fn of_labels(automaton: &GeneralisedAutomaton) -> Self {
        let mut graph = Self::bare(&automaton.names, &automaton.alphabet);
        for Passage { from, label, to } in &automaton.passages {
            graph.add(*from, *to, label.normalised());
        }
        for &q in &automaton.initial {
            graph.add(graph.start, q, Expr::epsilon());
        }
        for (q, exit) in automaton.exits.iter().enumerate() {
            graph.add(q, graph.end, exit.normalised());
        }
        graph
    }

    /// With the letters between two states summed into one label.
    pub fn of(automaton: &Automaton) -> Self {
        let mut graph = Self::bare(&automaton.names, &automaton.alphabet);
        let Self { start, end, .. } = graph;
        let entries = automaton.initial.iter().map(|&q| (start, EPSILON, q));
        let exits = automaton.finals.ones().map(|q| (q, EPSILON, end));
        for (p, a, q) in automaton.transitions().chain(entries).chain(exits) {
            let letter = if a == EPSILON {
                Expr::epsilon()
            } else {
                Expr::new(ExprKind::Letter(automaton.alphabet.name(a).into()))
            };
            graph.add(p, q, letter);
        }
        graph
    }

    fn add(&mut self, p: State, q: State, label: Expr) {
        self.set(p, q, Expr::union([self.label(p, q), label]));
    }

    /// What stands between two factors of a product.
    pub fn gap(&self) -> &'static str {
        if self.notation.alphabet.has_long_symbol() { " " } else { "" }
    }

    /// ∅ where there is no transition.
    pub fn label(&self, p: State, q: State) -> Expr {
        self.outgoing[p].get(&q).cloned().unwrap_or_else(Expr::empty)
    }

    /// A label of ∅ removes the transition.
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
    pub fn paths_through(&self, q: State) -> usize {
        let loops = usize::from(self.incoming[q].contains(&q));
        (self.incoming[q].len() - loops) * (self.outgoing[q].len() - loops)
    }

    /// Short enough for a sentence.
    pub fn show(&self, expr: &Expr) -> String {
        self.notation.show_up_to(expr, LONGEST_IN_SENTENCE)
    }

    /// As a factor of a product.
    pub fn show_factor(&self, expr: &Expr) -> String {
        let is_loose = matches!(expr.kind(), ExprKind::Union(_) | ExprKind::Intersection(_));
        if is_loose { format!("({})", self.show(expr)) } else { self.show(expr) }
    }

    pub fn say(&self, expr: &Expr) -> Value {
        Value::expression(self.show(expr))
    }

    pub fn say_label(&self, p: State, q: State) -> Value {
        self.say(&self.label(p, q))
    }

    pub fn say_state(&self, q: State) -> Value {
        Value::state(self.names.get(q))
    }

    /// For a cell, whose whole text can be inspected.
    pub fn cell(&self, expr: &Expr) -> Cell {
        cell(self.notation.show_up_to(expr, LONGEST_IN_CELL)).role(Role::Faint.when(expr.is_empty()))
    }

    /// The pane of the last step.
    pub fn draw_result(&self, scene: &mut Scene, expr: &Expr) {
        let result = cell(self.notation.show_up_to(expr, LONGEST_RESULT)).role(Role::Accepted);
        scene.paragraphs(EXPRESSION, vec![vec![result]]).rank(Rank::Main);
    }

    /// `expr` as the result, over the input's alphabet.
    pub fn outcome(self, expr: Expr) -> Outcome {
        Outcome::of(Object::Regex(Regex { expr, ..self.notation }))
    }
}

/// The words from p to q, once they may also pass through s.
pub struct Bypass<'a> {
    /// From p to q, without s.
    pub direct: &'a Expr,
    /// From p to s.
    pub into: &'a Expr,
    /// From s to s.
    pub looping: &'a Expr,
    /// From s to q.
    pub onward: &'a Expr,
}

impl Bypass<'_> {
    /// `direct + into · looping* · onward`.
    pub fn sum(self, trace: &mut Trace) -> Result<Expr> {
        let Self { direct, into, looping, onward } = self;
        let detour = Expr::tidy_product([into.clone(), looping.tidy_star(), onward.clone()]);
        let expr = Expr::tidy_sum([direct.clone(), detour]);
        trace.spend(into.factors().len() + onward.factors().len() + direct.summands().len())?;
        trace.limits().check_expression(&expr)?;
        Ok(expr)
    }
}

#[cfg(test)]
mod tests {
    use crate::formats::yaml;
    use crate::model::Document;
    use crate::testing::*;

    const METHODS: [&str; 3] = ["eliminate", "arden", "mcnaughton-yamada"];

    fn reread(outcome: crate::job::Outcome) -> String {
        yaml::write(&Document::of(outcome.object().unwrap()), false)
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

    #[test]
    fn every_way_to_an_expression_and_back_keeps_the_language() {
        for_cases(100, nfas(), |input| {
            for method in METHODS {
                let text = reread(outcome_of(method, vec![Object::Automaton(input.clone())], &[]));
                for back in ["glushkov", "thompson", "antimirov", "carton", "derivatives"] {
                    let result = automaton_from(back, &[&text], &[]);
                    assert_eq!(language(&result), language(&input), "{method} then {back}");
                }
            }
        });
    }
}
