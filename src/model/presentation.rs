//! A monoid given by generators and relations.

use std::cmp::Ordering;

use super::{Alphabet, Symbol, is_epsilon};

/// A side of a relation: a word of generators, or the zero, which absorbs them all.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Product {
    Zero,
    Word(Vec<Symbol>),
}

impl Product {
    /// How the zero is written, unless a generator has that name.
    pub const ZERO: &str = "0";

    pub fn word(&self) -> Option<&[Symbol]> {
        match self {
            Self::Zero => None,
            Self::Word(word) => Some(word),
        }
    }

    /// The product before·self·after.
    pub fn between(&self, before: &[Symbol], after: &[Symbol]) -> Self {
        self.word().map_or(Self::Zero, |word| Self::Word([before, word, after].concat()))
    }
}

/// The zero, then the words by length, then alphabetically.
impl Ord for Product {
    fn cmp(&self, other: &Self) -> Ordering {
        let [left, right] = [self, other].map(|product| product.word().map(|word| (word.len(), word)));
        left.cmp(&right)
    }
}

impl PartialOrd for Product {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

/// The words over some generators, of which the relations make some equal.
#[derive(Clone, Debug, PartialEq)]
pub struct Presentation {
    /// The generators.
    pub alphabet: Alphabet,
    pub relations: Vec<[Product; 2]>,
    /// The elements whose words make its language.
    pub accepting: Vec<Product>,
}

impl Presentation {
    /// In full, so that it reads back.
    pub fn spell(&self, product: &Product) -> String {
        match product.word() {
            None => Product::ZERO.into(),
            Some([]) => "ε".into(),
            Some(word) if is_epsilon(&self.alphabet.spell(word)) => {
                Vec::from_iter(word.iter().map(|&a| self.alphabet.name(a))).join(" ")
            }
            Some(word) => self.alphabet.spell(word),
        }
    }

    /// Cut short if it is long.
    pub fn show(&self, product: &Product) -> String {
        product.word().map_or(Product::ZERO.into(), |word| self.alphabet.show(word))
    }
}
