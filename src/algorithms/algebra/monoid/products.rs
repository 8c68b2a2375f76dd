//! The elements in their hues, the Cayley table, and one product as maps.

use std::collections::HashMap;

use super::{Element, IDENTITY, Monoid};
use crate::algorithms::algebra::CAYLEY_TABLE;
use crate::algorithms::algebra::composition::{Equation, Route};
use crate::engine::{Cell, PaneBuilder, Role, Scene, Spot, Value, cell};
use crate::model::{State, Transitions};

/// With more elements or states, a table beside each step would be slow, and too large to help.
const MOST_BESIDE_A_STEP: usize = 64;

/// The group of an element. The identity does nothing, and has no hue.
pub fn element_group(x: Element) -> Option<usize> {
    x.checked_sub(1)
}

impl Monoid {
    /// An element's name, in its hue.
    pub fn label(&self, x: Element) -> Cell {
        cell(self.name(x)).group(element_group(x))
    }

    /// The same, for a sentence.
    pub fn say_in_hue(&self, x: Element) -> Value {
        self.say(x).group(element_group(x))
    }

    pub fn is_small(&self) -> bool {
        self.len().max(self.automaton.len()) <= MOST_BESIDE_A_STEP
    }

    /// `lit` are the products that the step reads.
    pub fn draw_cayley_table<'s>(&self, scene: &'s mut Scene, lit: &[Spot]) -> PaneBuilder<'s> {
        // Each is needed by a whole column.
        let mut words = HashMap::new();
        scene
            .map(CAYLEY_TABLE, self.len(), lit.first().copied().unwrap_or_default())
            .corner("·")
            .head(|y| self.label(y))
            .margin(|x| self.marks(x))
            .stub(|x| self.label(x))
            .cells(|x, y| {
                let word = words.entry(y).or_insert_with(|| self.word(y));
                self.label(self.read(x, word).unwrap_or(IDENTITY))
                    .role(Role::Current.when(lit.contains(&(x, y))))
            })
            .note("row · column")
            .explain(|x, y| self.explain_product(x, y, |element| self.say_in_hue(element)))
    }

    /// `label` gives an element as the view shows it.
    pub fn draw_product<'s>(
        &self,
        scene: &'s mut Scene,
        (x, y): Spot,
        label: impl Fn(Element) -> Cell,
    ) -> PaneBuilder<'s> {
        let product = self.read(x, &self.word(y)).unwrap_or(IDENTITY);
        let equation = Equation { left: label(x), right: label(y), product: label(product) };
        self.draw_equation(scene, &equation, |q| Route {
            middle: self.image_text(x, q),
            end: cell(self.image_text(product, q)),
        })
    }

    pub(super) fn draw_equation<'s>(
        &self,
        scene: &'s mut Scene,
        equation: &Equation,
        route: impl Fn(State) -> Route,
    ) -> PaneBuilder<'s> {
        equation.draw(scene, self.automaton.len(), |q| self.automaton.name(q).to_string(), route)
    }
}
