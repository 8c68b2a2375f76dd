//! A set of vertices, as bits. The search is compiled for a few fixed lengths, whose sets live in registers,
//! and once more for sets of any length.

use std::hash::Hash;

use crate::model::graph::Vertex;

pub const WORD_BITS: usize = u64::BITS as usize;

/// Where a set keeps its bits.
pub trait Words: Clone + Eq + Hash + AsRef<[u64]> + AsMut<[u64]> {
    fn zeroed(vertices: usize) -> Self;
}

impl<const LENGTH: usize> Words for [u64; LENGTH] {
    fn zeroed(_: usize) -> Self {
        [0; LENGTH]
    }
}

impl Words for Box<[u64]> {
    fn zeroed(vertices: usize) -> Self {
        vec![0; vertices.div_ceil(WORD_BITS)].into()
    }
}

#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Set<W>(W);

/// The places of a word's ones, in increasing order.
#[inline]
pub fn ones(mut word: u64) -> impl Iterator<Item = usize> {
    std::iter::from_fn(move || {
        let first = (word != 0).then(|| word.trailing_zeros() as usize)?;
        word &= word - 1;
        Some(first)
    })
}

impl<W: Words> Set<W> {
    /// In a graph with so many `vertices`.
    pub fn of(vertices: usize, members: impl IntoIterator<Item = Vertex>) -> Self {
        let mut set = Self(W::zeroed(vertices));
        for v in members {
            set.insert(v);
        }
        set
    }

    #[inline]
    pub fn words(&self) -> &[u64] {
        self.0.as_ref()
    }

    #[inline]
    pub fn insert(&mut self, v: Vertex) {
        self.0.as_mut()[v / WORD_BITS] |= 1 << (v % WORD_BITS);
    }

    #[inline]
    pub fn has(&self, v: Vertex) -> bool {
        self.words()[v / WORD_BITS] >> (v % WORD_BITS) & 1 == 1
    }

    #[inline]
    pub fn len(&self) -> usize {
        self.words().iter().map(|word| word.count_ones() as usize).sum()
    }

    #[inline]
    pub fn is_empty(&self) -> bool {
        self.words().iter().fold(0, |any, word| any | word) == 0
    }

    #[inline]
    pub fn is_within(&self, other: &Self) -> bool {
        self.words().iter().zip(other.words()).fold(0, |any, (ours, theirs)| any | ours & !theirs) == 0
    }

    #[inline]
    pub fn first(&self) -> Option<Vertex> {
        let index = self.words().iter().position(|&word| word != 0)?;
        Some(index * WORD_BITS + self.words()[index].trailing_zeros() as usize)
    }

    /// In increasing order.
    #[inline]
    pub fn members(&self) -> impl Iterator<Item = Vertex> {
        let words = self.words().iter().enumerate();
        words.flat_map(|(index, &word)| ones(word).map(move |bit| index * WORD_BITS + bit))
    }

    #[inline]
    fn combine(&mut self, other: &Self, operation: impl Fn(u64, u64) -> u64) {
        for (ours, &theirs) in self.0.as_mut().iter_mut().zip(other.words()) {
            *ours = operation(*ours, theirs);
        }
    }

    #[inline]
    pub fn add_all(&mut self, other: &Self) {
        self.combine(other, |ours, theirs| ours | theirs);
    }

    #[inline]
    pub fn remove_all(&mut self, other: &Self) {
        self.combine(other, |ours, theirs| ours & !theirs);
    }

    #[inline]
    pub fn union(&self, other: &Self) -> Self {
        let mut union = self.clone();
        union.add_all(other);
        union
    }

    #[inline]
    pub fn without(&self, other: &Self) -> Self {
        let mut rest = self.clone();
        rest.remove_all(other);
        rest
    }

    #[inline]
    pub fn common(&self, other: &Self) -> Self {
        let mut common = self.clone();
        common.combine(other, |ours, theirs| ours & theirs);
        common
    }
}
