//! The left and right Cayley graphs of an enumerated monoid, in time linear in their size.

use super::{Element, Fate, IDENTITY, Monoid};
use crate::engine::{Diagram, Structure, ToValue, Value, say};
use crate::model::{Alphabet, Symbol, Transitions};
use crate::views::Picture;

/// A Cayley graph has no direction of reading, so it is drawn in its own shape.
pub fn cayley_graph<T: Transitions>(picture: &Picture<T>) -> Diagram {
    Diagram { structure: Structure::Web, ..picture.graph() }
}

/// The side that a letter multiplies on.
#[derive(Clone, Copy, PartialEq)]
pub enum Side {
    Right,
    Left,
}

/// The product of each element with each letter, on either side.
#[derive(Clone)]
pub struct Graphs {
    letters: usize,
    /// By side, then by element and letter.
    edges: [Vec<u32>; 2],
}

impl Graphs {
    pub fn of(monoid: &Monoid) -> Self {
        let letters = monoid.letters();
        let mut map = monoid.action.identity.clone();
        let mut right = monoid.results.clone();
        for trial in (0..right.len()).filter(|&trial| monoid.fates[trial] == Fate::Skipped) {
            monoid.action.extend(monoid.maps.get(monoid.prefix(trial)), monoid.last_letter(trial), &mut map);
            right[trial] = monoid.find(&map).unwrap_or(IDENTITY) as u32;
        }
        // If x = ub, then ax = (au)b, and u comes before x.
        let mut left = right[..letters].to_vec();
        for spelling in &monoid.spellings[1..] {
            let u = monoid.prefix(spelling.trial as usize);
            let b = monoid.last_letter(spelling.trial as usize);
            for a in 0..letters {
                let au = left[u * letters + a] as Element;
                left.push(right[au * letters + b]);
            }
        }
        Self { letters, edges: [right, left] }
    }

    /// x·a or a·x.
    #[inline]
    pub fn next(&self, side: Side, x: Element, a: Symbol) -> Element {
        self.edges[side as usize][x * self.letters + a] as Element
    }

    /// The element of a letter.
    pub fn of_letter(&self, a: Symbol) -> Element {
        self.next(Side::Right, IDENTITY, a)
    }

    /// x·word.
    pub fn read(&self, x: Element, word: &[Symbol]) -> Element {
        word.iter().fold(x, |x, &a| self.next(Side::Right, x, a))
    }

    /// `x·a = y` or `a·x = y`, for each letter. `say` gives an element as the view shows it.
    pub fn say_products(
        &self,
        monoid: &Monoid,
        side: Side,
        x: Element,
        say: impl Fn(Element) -> Value,
    ) -> impl Iterator<Item = Value> {
        let alphabet = &monoid.automaton.alphabet;
        alphabet.letters().map(move |a| {
            let element = say(x);
            let letter = alphabet.say_letter(a);
            let product = say(self.next(side, x, a));
            let equation = match side {
                Side::Right => say!("{element}·{letter} = {product}", element, letter, product),
                Side::Left => say!("{letter}·{element} = {product}", letter, element, product),
            };
            equation.to_value()
        })
    }

    /// One graph as an automaton to draw, with the edges of the first `known` elements.
    pub fn drawn<'a>(&'a self, monoid: &'a Monoid, side: Side, known: usize) -> impl Transitions + 'a {
        Drawn { graphs: self, monoid, side, known }
    }
}

struct Drawn<'a> {
    graphs: &'a Graphs,
    monoid: &'a Monoid,
    side: Side,
    known: usize,
}

impl Transitions for Drawn<'_> {
    fn alphabet(&self) -> &Alphabet {
        &self.monoid.automaton.alphabet
    }

    fn len(&self) -> usize {
        self.monoid.len()
    }

    fn is_initial(&self, x: Element) -> bool {
        x == IDENTITY
    }

    fn is_final(&self, x: Element) -> bool {
        self.monoid.is_accepting(x)
    }

    fn edges(&self, x: Element) -> impl Iterator<Item = (Symbol, Element)> {
        self.alphabet()
            .letters()
            .filter(move |_| x < self.known)
            .map(move |a| (a, self.graphs.next(self.side, x, a)))
    }

    fn has_epsilon(&self) -> bool {
        false
    }
}
