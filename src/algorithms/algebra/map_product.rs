//! One product of a DFA's maps: its place in the Cayley table, and its working.

use super::CAYLEY_TABLE;
use super::composition::{Equation, Route};
use super::namer::Namer;
use crate::engine::{Rank, Role, Scene, cell, say};
use crate::model::{Dfa, Maps, Transitions};

/// With more states, the products of a table would be slow to find.
const MOST_STATES: usize = 100;
/// A monoid with more elements shows only part of its table.
const MOST_ELEMENTS: usize = 64;
const SIDE_OF_A_PART: usize = 5;

/// The product that a step looks at.
pub struct MapProduct<'a> {
    pub dfa: &'a Dfa,
    pub namer: &'a Namer<'a>,
    pub left: &'a [u8],
    pub right: &'a [u8],
    /// `Plain` if the step multiplies nothing.
    pub role: Role,
}

/// The rows or the columns of the table.
struct Side<'a> {
    maps: Vec<&'a [u8]>,
    /// Where the factor is among them.
    place: usize,
}

impl<'a> Side<'a> {
    /// A factor that is not among the `first` elements takes the last place.
    fn with_factor(first: &[&'a [u8]], factor: &'a [u8]) -> Self {
        let mut maps = first.to_vec();
        let place = maps.iter().position(|&map| map == factor).unwrap_or(maps.len() - 1);
        maps[place] = factor;
        Self { maps, place }
    }
}

impl MapProduct<'_> {
    fn packing(&self) -> Maps {
        Maps::new(self.dfa.len(), self.dfa.len())
    }

    fn multiply(&self, left: &[u8], right: &[u8]) -> Vec<u8> {
        let mut product = left.to_vec();
        self.packing().compose(left, right, &mut product);
        product
    }

    pub fn draw(&self, scene: &mut Scene) {
        if self.dfa.len() <= MOST_STATES {
            self.draw_cayley_table(scene);
            self.draw_working(scene);
        }
    }

    fn draw_cayley_table(&self, scene: &mut Scene) {
        let namer = self.namer;
        let mut first: Vec<&[u8]> = namer.first_maps().take(MOST_ELEMENTS + 1).collect();
        if first.is_empty() {
            return;
        }
        let is_whole = first.len() <= MOST_ELEMENTS;
        if !is_whole {
            first.truncate(SIDE_OF_A_PART);
        }
        let rows = Side::with_factor(&first, self.left);
        let columns = Side::with_factor(&first, self.right);
        let lit = (rows.place, columns.place);
        let product = |row: usize, column: usize| self.multiply(rows.maps[row], columns.maps[column]);
        scene
            .map(CAYLEY_TABLE, first.len(), lit)
            .corner("·")
            .head(|column| namer.label(columns.maps[column]))
            .stub(|row| namer.label(rows.maps[row]))
            .cells(|row, column| {
                namer.label(&product(row, column)).role(self.role.when((row, column) == lit))
            })
            .note(if is_whole { "row · column" } else { "a part" })
            .rank(Rank::Side)
            .explain(|row, column| {
                let product = product(row, column);
                say!(
                    "{left} · {right} = {product}, which sends {moves}.",
                    left = namer.say(rows.maps[row]),
                    right = namer.say(columns.maps[column]),
                    moves = namer.say_moves(&product),
                    product = namer.say(&product)
                )
            });
    }

    fn draw_working(&self, scene: &mut Scene) {
        let product = self.multiply(self.left, self.right);
        let equation = Equation {
            left: self.namer.label(self.left),
            right: self.namer.label(self.right),
            product: self.namer.label(&product).role(self.role),
        };
        let name = |q| self.dfa.name(q).to_string();
        let image = |map, q| name(self.packing().image(map, q));
        let route = |q| Route { middle: image(self.left, q), end: cell(image(&product, q)) };
        equation.draw(scene, self.dfa.len(), name, route);
    }
}
