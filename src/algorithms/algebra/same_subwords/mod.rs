//! Simon's congruence: have two words the same subwords up to a length? Each candidate is matched as
//! early as possible in both, so only the pair of places reached matters: O(|u| · |v|) pairs.

#[cfg(test)]
mod tests;
mod view;

use std::hash::{Hash, Hasher};

use crate::engine::Trace;
use crate::job::options::WORDS;
use crate::job::{Chapter, Entry, Job, Opt, Outcome};
use crate::loops::{Walk, decide};
use crate::model::{Alphabet, Error, Result, Symbol, graphemes, is_epsilon};

pub const ENTRY: Entry = Entry {
    name: "same-subwords",
    title: "Same subwords?",
    chapter: Chapter::Varieties,
    summary: "Have two words the same subwords, up to a length?",
    keywords: "congruence de Simon mêmes sous-mots subsequences",
    options: &[TWO_WORDS.spec, LENGTH.spec],
    examples: &["two-shuffles"],
    run,
    ..Entry::ON_OPTIONS
};

const TWO_WORDS: Opt<String> =
    WORDS.help("The two words, as in abab,baba").random(|dice| dice.words(2, 4..7));
const LENGTH: Opt<usize> = Opt::number("length", "The longest subwords to compare");

fn run(job: &Job, trace: &mut Trace) -> Result<Outcome> {
    let [u, v] = read_two_words(job, trace)?;
    let is_letter = |sign: &&str| !is_epsilon(sign.trim());
    let alphabet = Alphabet::new(graphemes::of(&u).chain(graphemes::of(&v)).filter(is_letter));
    let u = IndexedWord::new(&u, &alphabet);
    let v = IndexedWord::new(&v, &alphabet);
    decide(&Subwords { alphabet, u, v, longest: job.get(LENGTH) }, trace)
}

fn read_two_words(job: &Job, trace: &mut Trace) -> Result<[String; 2]> {
    let mut texts = job.items(TWO_WORDS, trace)?;
    if texts.len() == 1 {
        texts = job.words(TWO_WORDS, trace)?;
    }
    let words: Vec<String> = job.read(TWO_WORDS, &job.declared_alphabet(), trace, |reader, _| {
        texts.iter().map(|text| reader.of_characters(text)).collect()
    })?;
    words.try_into().map_err(|_| {
        Error::bad("--words takes exactly two words").command_line_cure("write --words abab,baba")
    })
}

/// A word in which the next occurrence of a letter is quick to find.
struct IndexedWord {
    letters: Vec<Symbol>,
    /// For each letter, its positions, counted from 1.
    positions: Vec<Vec<usize>>,
}

impl IndexedWord {
    fn new(text: &str, alphabet: &Alphabet) -> Self {
        let mut letters = alphabet.read(text).letters;
        letters.retain(|&a| a < alphabet.len());
        let mut positions = vec![Vec::new(); alphabet.len()];
        for (index, &a) in letters.iter().enumerate() {
            positions[a].push(index + 1);
        }
        Self { letters, positions }
    }

    /// The first position of `a` after `end`.
    fn next(&self, end: usize, a: Symbol) -> Option<usize> {
        let positions = &self.positions[a];
        positions.get(positions.partition_point(|&position| position <= end)).copied()
    }
}

struct Subwords {
    alphabet: Alphabet,
    u: IndexedWord,
    v: IndexedWord,
    longest: usize,
}

/// Where a candidate's earliest match ends in each word, if it has one, and the candidate's length.
#[derive(Clone, Copy)]
struct Ends {
    in_u: Option<usize>,
    in_v: Option<usize>,
    length: usize,
}

/// The length does not count: the search meets the shortest candidate first, and that has the most room left.
impl PartialEq for Ends {
    fn eq(&self, other: &Self) -> bool {
        self.in_u == other.in_u && self.in_v == other.in_v
    }
}

impl Eq for Ends {}

impl Hash for Ends {
    fn hash<H: Hasher>(&self, hasher: &mut H) {
        (self.in_u, self.in_v).hash(hasher);
    }
}

impl Walk for Subwords {
    type Key = Ends;

    fn alphabet(&self) -> &Alphabet {
        &self.alphabet
    }

    fn starts(&self) -> Vec<Ends> {
        vec![Ends { in_u: Some(0), in_v: Some(0), length: 0 }]
    }

    fn successors(&self, ends: &Ends, a: Symbol) -> Vec<Ends> {
        let in_u = ends.in_u.and_then(|end| self.u.next(end, a));
        let in_v = ends.in_v.and_then(|end| self.v.next(end, a));
        if in_u.is_some() || in_v.is_some() {
            vec![Ends { in_u, in_v, length: ends.length + 1 }]
        } else {
            Vec::new()
        }
    }

    fn is_extended(&self, ends: &Ends) -> bool {
        ends.length < self.longest
    }

    fn is_goal(&self, ends: &Ends) -> bool {
        ends.in_u.is_none() || ends.in_v.is_none()
    }
}
