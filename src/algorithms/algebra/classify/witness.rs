//! For a monoid too large to draw: only the elements that decide a class, as maps of the states.

use super::{Classification, Counterexample, Relation};
use crate::algorithms::algebra::monoid::{Element, IDENTITY};
use crate::engine::{Heading, Role, Scene, cell};
use crate::model::{Transitions, prose};

const WITNESS: Heading = Heading::new("witness", "Where each state goes");

/// An element, under the name that says why it is shown.
struct Row {
    name: String,
    element: Element,
}

impl Classification<'_> {
    /// Up to the first that repeats.
    fn power_rows(&self, x: Element) -> Vec<Row> {
        let word = self.monoid.word(x);
        let mut rows: Vec<Row> = Vec::new();
        let mut element = x;
        loop {
            let is_repeat = rows.iter().any(|row| row.element == element);
            let name = format!("({}){}", self.monoid.name(x), prose::superscript(rows.len() + 1));
            rows.push(Row { name, element });
            if is_repeat {
                return rows;
            }
            element = self.green.graphs.read(element, &word);
        }
    }

    /// `to`, as a product that has `from` as a factor, on the sides that the relation allows.
    fn product_row(&self, relation: Relation, from: Element, to: Element) -> Option<Row> {
        let monoid = self.monoid;
        let times = |x, y| self.green.graphs.read(x, &monoid.word(y));
        let factors = |is_allowed: bool| 0..if is_allowed { monoid.len() } else { IDENTITY + 1 };
        let (left, right) = factors(relation != Relation::R)
            .flat_map(|left| factors(relation != Relation::L).map(move |right| (left, right)))
            .find(|&(left, right)| times(times(left, from), right) == to)?;
        let written = [(left != IDENTITY).then_some(left), Some(from), (right != IDENTITY).then_some(right)];
        let product = prose::joined(written.into_iter().flatten().map(|x| monoid.name(x)), "·");
        Some(Row { name: format!("{product} = {}", monoid.name(to)), element: to })
    }

    fn witness_rows(&self, counterexample: Option<Counterexample>) -> Vec<Row> {
        let word_row = |word: &[_]| Row {
            name: self.monoid.automaton.alphabet.show(word),
            element: self.green.graphs.read(IDENTITY, word),
        };
        match counterexample {
            Some(Counterexample::NotCommuting(a, b)) => vec![word_row(&[a, b]), word_row(&[b, a])],
            Some(Counterexample::NoInverse(a)) => vec![word_row(&[a])],
            Some(Counterexample::Counter(x)) => self.power_rows(x),
            Some(Counterexample::Related(relation, x, y)) => [(x, y), (y, x)]
                .into_iter()
                .filter_map(|(from, to)| self.product_row(relation, from, to))
                .collect(),
            Some(Counterexample::UsefulCycle) | None => {
                (0..self.monoid.letters()).map(|a| word_row(&[a])).collect()
            }
        }
    }

    /// Lights the states on which the last two elements differ, or those that a letter merges.
    pub(super) fn draw_witness(&self, counterexample: Option<Counterexample>, scene: &mut Scene) {
        let automaton = &self.monoid.automaton;
        let rows = self.witness_rows(counterexample);
        let image = |row: &Row, q| self.monoid.image(row.element, q);
        let is_lit = |q| match (counterexample, &rows[..]) {
            (Some(Counterexample::UsefulCycle) | None, _) => false,
            (_, [.., one, other]) => image(one, q) != image(other, q),
            (_, [letter]) => (0..automaton.len()).any(|p| p != q && image(letter, p) == image(letter, q)),
            (_, []) => false,
        };
        let entry = |row: usize, q| {
            cell(self.monoid.image_text(rows[row].element, q)).role(Role::Used.when(is_lit(q)))
        };
        scene
            .table(WITNESS, (rows.len(), automaton.len()), (0, 0))
            .head(|q| cell(automaton.name(q)))
            .stub(|row| cell(&rows[row].name))
            .cells(entry);
    }
}
