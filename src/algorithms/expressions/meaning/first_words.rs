//! Union, product and star, on the first words of languages. The order is by length, then by the alphabet.
//! A product grows with each of its factors in that order, so a word that comes too late ends its row.

use std::collections::BTreeSet;
use std::ops::Bound;

use crate::engine::Trace;
use crate::model::{Result, Symbol};

/// Copying so many letters is a unit of work.
const LETTERS_IN_A_STEP: usize = 64;

/// In order, each once.
pub type Words = Vec<Vec<Symbol>>;

fn word_bytes(word: &[Symbol]) -> usize {
    size_of::<Ranked>() + size_of_val(word)
}

pub fn bytes_of(words: &Words) -> usize {
    words.iter().map(|word| word_bytes(word)).sum()
}

/// The order of the fields is that of the words.
#[derive(Clone, Default, PartialEq, Eq, PartialOrd, Ord)]
struct Ranked {
    length: usize,
    letters: Vec<Symbol>,
}

/// The first of the words that it is offered.
struct Shortlist {
    room: usize,
    words: BTreeSet<Ranked>,
    bytes: usize,
}

impl Shortlist {
    fn new(room: usize) -> Self {
        Self { room, words: BTreeSet::new(), bytes: 0 }
    }

    /// Offers `prefix` followed by each of the `endings`.
    fn offer(&mut self, prefix: &[Symbol], endings: &Words, trace: &mut Trace) -> Result<()> {
        for ending in endings {
            let word = Ranked { length: prefix.len() + ending.len(), letters: [prefix, ending].concat() };
            trace.spend(1 + word.length / LETTERS_IN_A_STEP)?;
            if self.words.len() == self.room && self.words.last().is_some_and(|last| *last <= word) {
                break;
            }
            let bytes = word_bytes(&word.letters);
            if self.words.insert(word) {
                self.bytes += bytes;
            }
            if self.words.len() > self.room {
                self.bytes -= self.words.pop_last().map_or(0, |last| word_bytes(&last.letters));
            }
            trace.limits().check_bytes(self.bytes, "the sets of words")?;
        }
        Ok(())
    }

    fn into_words(self) -> Words {
        self.words.into_iter().map(|word| word.letters).collect()
    }
}

pub fn union(branches: &[&Words], room: usize, trace: &mut Trace) -> Result<Words> {
    let mut list = Shortlist::new(room);
    for branch in branches {
        list.offer(&[], branch, trace)?;
    }
    Ok(list.into_words())
}

pub fn product(left: &Words, right: &Words, room: usize, trace: &mut Trace) -> Result<Words> {
    let mut list = Shortlist::new(room);
    for prefix in left {
        list.offer(prefix, right, trace)?;
    }
    Ok(list.into_words())
}

/// Each word of the list is extended in its turn, which only adds words after it.
pub fn star(operand: &Words, room: usize, trace: &mut Trace) -> Result<Words> {
    let mut list = Shortlist::new(room);
    list.offer(&[], &vec![Vec::new()], trace)?;
    let mut next = Some(Ranked::default());
    while let Some(word) = next {
        list.offer(&word.letters, operand, trace)?;
        next = list.words.range((Bound::Excluded(word), Bound::Unbounded)).next().cloned();
    }
    Ok(list.into_words())
}
