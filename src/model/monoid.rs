//! A finite monoid given by its table, with a morphism from words and an accepting set.

use std::ops::Range;
use std::sync::Arc;

use fixedbitset::FixedBitSet;

use super::{Alphabet, Dfa, Names, is_epsilon};

/// Elements are numbered from 0.
pub type Element = usize;

/// A finite monoid by its table, with a morphism from words and an accepting part.
#[derive(Clone, Debug, PartialEq)]
pub struct MonoidTable {
    pub names: Vec<String>,
    pub identity: Element,
    products: Arc<[u32]>,
    pub alphabet: Alphabet,
    /// Each letter's element.
    pub morphism: Vec<Element>,
    pub accepting: FixedBitSet,
}

impl MonoidTable {
    /// Checking associativity is cubic, so no larger table is read or made.
    pub const LARGEST: usize = 1000;

    /// With no letter and no accepting element yet.
    pub fn new(names: Vec<String>, identity: Element, product: impl Fn(Element, Element) -> Element) -> Self {
        let n = names.len();
        let products = (0..n * n).map(|cell| product(cell / n, cell % n) as u32).collect();
        Self {
            names,
            identity,
            products,
            alphabet: Alphabet::default(),
            morphism: Vec::new(),
            accepting: FixedBitSet::with_capacity(n),
        }
    }

    pub fn len(&self) -> usize {
        self.names.len()
    }

    pub fn elements(&self) -> Range<Element> {
        0..self.len()
    }

    pub fn name(&self, x: Element) -> &str {
        &self.names[x]
    }

    #[inline]
    pub fn product(&self, x: Element, y: Element) -> Element {
        self.products[x * self.len() + y] as Element
    }

    /// The first x, y and z with (xy)z ≠ x(yz).
    pub fn non_associative_triple(&self) -> Option<[Element; 3]> {
        let mut pairs =
            self.elements().flat_map(|x| self.elements().map(move |y| (x, y, self.product(x, y))));
        pairs.find_map(|(x, y, xy)| {
            self.elements()
                .find(|&z| self.product(xy, z) != self.product(x, self.product(y, z)))
                .map(|z| [x, y, z])
        })
    }

    /// The elements as states, and the letters multiplying on the right.
    pub fn cayley_graph(&self) -> Dfa {
        let names = Names::listed(self.names.clone());
        Dfa::from_fn(
            self.alphabet.clone(),
            names,
            self.identity,
            |x| self.accepting[x],
            |x, a| self.product(x, self.morphism[a]),
        )
    }

    /// With one more letter for each of `elements`, named after it where that name is free.
    pub fn with_letters_for(mut self, elements: impl IntoIterator<Item = Element>) -> Self {
        let mut letters: Vec<(String, Element)> =
            self.alphabet.names().iter().cloned().zip(self.morphism).collect();
        for x in elements {
            let mut name = self.names[x].clone();
            while is_epsilon(&name) || letters.iter().any(|(taken, _)| *taken == name) {
                name.push('\'');
            }
            letters.push((name, x));
        }
        self.alphabet = Alphabet::new(letters.iter().map(|(name, _)| name));
        letters.sort_by_key(|(name, _)| self.alphabet.find(name));
        self.morphism = letters.into_iter().map(|(_, x)| x).collect();
        self
    }

    /// With letters added until every element is the image of a word.
    pub fn fully_generated(&self) -> Self {
        let mut monoid = self.clone();
        while let Some(missing) = monoid.cayley_graph().accessible().zeroes().next() {
            monoid = monoid.with_letters_for([missing]);
        }
        monoid
    }
}
