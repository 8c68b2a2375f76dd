//! The words of up to n letters, numbered by length and then alphabetically, so that a set of them is a row
//! of bits.

use fixedbitset::FixedBitSet;
use rustc_hash::FxHashMap;

use crate::algorithms::algebra::monoid::{Graphs, IDENTITY, Monoid};
use crate::model::{Limits, Result, Symbol};

/// With more letters, the classes are too many to show unless some letters are left out.
const MOST_KEPT_APART: usize = 3;

/// The letters that subwords are made of. Each stands for some of the alphabet's, and is named by the first.
pub struct Letters {
    kinds: Vec<Vec<Symbol>>,
}

impl Letters {
    /// The whole alphabet if it is small, and else the essential letters.
    pub fn to_show(monoid: &Monoid) -> Self {
        if monoid.letters() > MOST_KEPT_APART {
            return Self::essential(monoid);
        }
        Self { kinds: (0..monoid.letters()).map(|a| vec![a]).collect() }
    }

    /// Letters that act alike count as one, and those that do nothing are left out. Neither changes n.
    pub fn essential(monoid: &Monoid) -> Self {
        let graphs = Graphs::of(monoid);
        let mut kinds: Vec<Vec<Symbol>> = Vec::new();
        let mut numbers = FxHashMap::default();
        for a in (0..monoid.letters()).filter(|&a| graphs.of_letter(a) != IDENTITY) {
            let number = *numbers.entry(graphs.of_letter(a)).or_insert(kinds.len());
            kinds.resize_with(kinds.len().max(number + 1), Vec::new);
            kinds[number].push(a);
        }
        Self { kinds }
    }

    pub fn len(&self) -> usize {
        self.kinds.len()
    }

    /// The letters of the alphabet that one stands for.
    pub fn members(&self, letter: usize) -> &[Symbol] {
        &self.kinds[letter]
    }

    pub fn symbol(&self, letter: usize) -> Symbol {
        self.kinds[letter][0]
    }
}

/// The number of ε is 0, and that of wa is w · |letters| + a + 1.
pub struct Subwords<'a> {
    pub letters: &'a Letters,
    pub n: usize,
    count: usize,
}

impl<'a> Subwords<'a> {
    pub fn new(letters: &'a Letters, n: usize, limits: &Limits) -> Result<Self> {
        let count = (0..n).fold(1, |count: usize, _| count.saturating_mul(letters.len()).saturating_add(1));
        limits.check_count(count, "subwords")?;
        Ok(Self { letters, n, count })
    }

    pub fn len(&self) -> usize {
        self.count
    }

    pub fn of_empty_word(&self) -> FixedBitSet {
        let mut set = FixedBitSet::with_capacity(self.count);
        set.insert(0);
        set
    }

    /// From the subwords of a word, those of that word followed by a letter.
    pub fn extended(&self, set: &FixedBitSet, letter: usize) -> FixedBitSet {
        let longer = set.ones().map(|subword| subword * self.letters.len() + letter + 1);
        let mut extended = set.clone();
        extended.extend(longer.take_while(|&subword| subword < self.count));
        extended
    }

    /// By their numbers among the [`Letters`].
    pub fn letters_of(&self, mut subword: usize) -> Vec<usize> {
        let mut letters = Vec::new();
        while subword > 0 {
            letters.push((subword - 1) % self.letters.len());
            subword = (subword - 1) / self.letters.len();
        }
        letters.reverse();
        letters
    }

    pub fn word(&self, subword: usize) -> Vec<Symbol> {
        self.letters_of(subword).into_iter().map(|letter| self.letters.symbol(letter)).collect()
    }
}
