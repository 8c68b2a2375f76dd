//! The forms of the lemma, which differ in where the defender may cut.

use rustc_hash::FxHashSet;
use serde::Serialize;

use crate::algorithms::pumping::factors::{Factors, Part, UVWXY, XYZ};
use crate::job::Choice;
use crate::model::Symbol;

/// Among the four for regular languages, each gives the attacker more than the one before.
#[derive(Clone, Copy, Debug, PartialEq, PartialOrd, Serialize)]
#[serde(rename_all = "kebab-case")]
pub enum Lemma {
    /// y is anywhere (Carton 1.99, Bertrand's first).
    Plain,
    /// |xy| ≤ N (Amarilli 2.6).
    Prefix,
    /// y is within a factor that the attacker marks (Bertrand's second).
    Factor,
    /// y is made of whole blocks, of N that the attacker marks (Carton 1.103, Bertrand's third).
    Blocks,
    ContextFree,
}

impl Choice for Lemma {
    const NAMED: &[(&str, Self)] = &[
        ("prefix", Self::Prefix),
        ("plain", Self::Plain),
        ("factor", Self::Factor),
        ("blocks", Self::Blocks),
    ];
}

/// A word, and the places where the attacker's marks let y start and end. Only two lemmas have marks.
#[derive(Clone, Default, PartialEq)]
pub struct Attack {
    pub word: Vec<Symbol>,
    pub cuts: Vec<usize>,
}

impl Lemma {
    pub fn name(self) -> &'static str {
        Self::NAMED.iter().find(|(_, lemma)| *lemma == self).map_or("context-free", |(name, _)| name)
    }

    /// The languages that it holds of.
    pub fn class(self) -> &'static str {
        if self == Self::ContextFree { "context-free" } else { "regular" }
    }

    pub fn parts(self) -> &'static [Part] {
        if self == Self::ContextFree { UVWXY } else { XYZ }
    }

    pub fn has_marks(self) -> bool {
        matches!(self, Self::Factor | Self::Blocks)
    }

    /// Whether its splits are so many that those which pump alike count as one.
    pub fn merges_splits(self) -> bool {
        matches!(self, Self::Plain | Self::ContextFree)
    }

    /// The ways to mark N blocks of one length, the shortest first. A factor is N blocks of one letter.
    pub fn even_cuts(self, bound: usize, length: usize) -> Vec<Vec<usize>> {
        let widest = match self {
            Self::Factor => 1,
            Self::Blocks => length / bound,
            _ => return vec![Vec::new()],
        };
        let of_width = |width: usize| {
            (0..=length - bound * width).map(move |start| (0..=bound).map(|at| start + at * width).collect())
        };
        (1..=widest).flat_map(of_width).collect()
    }

    /// All that the defender may play.
    pub fn splits(self, bound: usize, attack: &Attack) -> Vec<Factors> {
        let length = attack.word.len();
        let cuts: Vec<usize> = match self {
            Self::Plain => (0..=length).collect(),
            Self::Prefix => (0..=bound).collect(),
            Self::Factor | Self::Blocks => attack.cuts.clone(),
            Self::ContextFree => return splits_in_five(bound, length),
        };
        let from = |(at, &start): (usize, &usize)| {
            cuts[at + 1..].iter().map(move |&end| Factors::xyz(start..end, length))
        };
        cuts.iter().enumerate().flat_map(from).collect()
    }

    /// The same, perhaps with only the first of those that give the same words for so many `exponents`.
    pub fn distinct_splits(self, bound: usize, attack: &Attack, exponents: usize) -> Vec<Factors> {
        let mut splits = self.splits(bound, attack);
        if self.merges_splits() {
            let mut seen = FxHashSet::default();
            splits.retain(|split| {
                let words = (0..exponents).map(|exponent| split.pumped(&attack.word, exponent));
                seen.insert(words.collect::<Vec<_>>())
            });
        }
        splits
    }
}

/// Those with vx ≠ ε and |vwx| ≤ `bound`. Where only one factor is pumped, it is v, and w and x are empty.
fn splits_in_five(bound: usize, length: usize) -> Vec<Factors> {
    let mut splits = Vec::new();
    for start in 0..length {
        for end in start + 1..=length.min(start + bound) {
            splits.push(Factors::uvwxy(start..end, end..end, length));
            for w_start in start + 1..end {
                splits.extend((w_start..end).map(|w_end| Factors::uvwxy(start..end, w_start..w_end, length)));
            }
        }
    }
    splits
}
