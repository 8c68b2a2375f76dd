//! A text as a row of letters, for the algorithms that need no alphabet in advance.

use std::collections::BTreeSet;
use std::ops::Range;
use std::sync::Arc;

use super::{graphemes, prose};

/// Letters compare as their spellings do. 0 is left for an end mark, which so sorts first.
pub type Letter = u32;

const END_MARK: Letter = 0;
const MOST_SHOWN: usize = 24;

/// How letters are numbered, from 1.
#[derive(Clone, Debug)]
enum Numbering {
    /// Each is one character.
    CodePoints,
    /// Some have marks, so all are listed, in order.
    Listed(Arc<[String]>),
}

impl Numbering {
    fn of<'a>(letters: impl Iterator<Item = &'a str> + Clone) -> Self {
        if !letters.clone().any(graphemes::is_marked) {
            return Self::CodePoints;
        }
        let mut distinct = BTreeSet::new();
        distinct.extend(letters);
        Self::Listed(distinct.into_iter().map(String::from).collect())
    }

    #[inline]
    fn find(&self, spelling: &str) -> Option<Letter> {
        let index = match self {
            Self::CodePoints => spelling.parse::<char>().ok()?.into(),
            Self::Listed(listed) => {
                listed.binary_search_by(|known| known.as_str().cmp(spelling)).ok()? as u32
            }
        };
        Some(index + 1)
    }
}

/// A word whose letters are its [graphemes], as the algorithms on texts take it. The letters of two texts can
/// be compared only if one was made from the other, by [`Self::alike`].
#[derive(Clone, Debug)]
pub struct Text {
    letters: Vec<Letter>,
    numbering: Numbering,
    /// How the end mark is written: as `$`, unless the text has its own.
    mark: char,
}

impl Text {
    pub fn new(text: &str) -> Self {
        if !text.is_ascii() {
            return Self::of_letters(graphemes::of(text));
        }
        let mut letters = Vec::with_capacity(text.len() + 1);
        letters.extend(text.bytes().map(|byte| Letter::from(byte) + 1));
        Self { letters, numbering: Numbering::CodePoints, mark: '$' }
    }

    /// Of a text that is cut already.
    pub fn of_letters<'a>(spellings: impl Iterator<Item = &'a str> + Clone) -> Self {
        let numbering = Numbering::of(spellings.clone());
        let letters = spellings.filter_map(|spelling| numbering.find(spelling)).collect();
        Self { letters, numbering, mark: '$' }
    }

    pub fn with_end_mark(text: &str) -> Self {
        let mut marks = "$#@%&!".chars().chain('¡'..);
        let taken: rustc_hash::FxHashSet<char> =
            text.chars().filter(|c| !c.is_ascii_alphanumeric()).collect();
        Self::ending_in(text, marks.find(|mark| !taken.contains(mark)).unwrap_or('⊣'))
    }

    /// With an end mark that is written as `mark`, which the text must not have.
    pub fn ending_in(text: &str, mark: char) -> Self {
        let mut text = Self { mark, ..Self::new(text) };
        text.letters.push(END_MARK);
        text
    }

    /// The words end to end, and where each lies.
    pub fn of_words<S: AsRef<str>>(words: &[S]) -> (Self, Vec<Range<usize>>) {
        let mut end = 0;
        let place = |word: &S| {
            let start = end;
            end += graphemes::count(word.as_ref());
            start..end
        };
        let ranges = words.iter().map(place).collect();
        (Self::of_letters(words.iter().flat_map(|word| graphemes::of(word.as_ref()))), ranges)
    }

    /// The same text, with a number for each letter of the `others` too.
    pub fn among(mut self, others: &[&str]) -> Self {
        let is_plain = |other: &&str| other.is_ascii() || !graphemes::of(other).any(graphemes::is_marked);
        if matches!(self.numbering, Numbering::CodePoints) && others.iter().all(is_plain) {
            return self;
        }
        let old_letters = self.alphabet();
        let spellings: Vec<String> = old_letters.iter().map(|&letter| self.spelling(letter)).collect();
        let foreign = others.iter().flat_map(|other| graphemes::of(other));
        self.numbering = Numbering::of(spellings.iter().map(String::as_str).chain(foreign));
        let new_letters: Vec<Letter> = spellings.iter().filter_map(|spelling| self.find(spelling)).collect();
        for letter in &mut self.letters {
            *letter = old_letters.binary_search(letter).map_or(END_MARK, |index| new_letters[index]);
        }
        self
    }

    /// Another text, numbered as this one is. It must be one of those that this one is [`Self::among`].
    pub fn alike(&self, other: &str) -> Self {
        let letter = |spelling| self.find(spelling).expect("the text was put among the others");
        let letters = graphemes::of(other).map(letter).collect();
        Self { letters, numbering: self.numbering.clone(), mark: '$' }
    }

    pub fn extend(&mut self, letters: &[Letter]) {
        self.letters.extend_from_slice(letters);
    }

    /// The letter that is spelt so. If there is none, the text lacks it.
    #[inline]
    pub fn find(&self, spelling: &str) -> Option<Letter> {
        self.numbering.find(spelling)
    }

    fn write(&self, letter: Letter, out: &mut String) {
        match (letter.checked_sub(1), &self.numbering) {
            (None, _) => out.push(self.mark),
            (Some(code), Numbering::CodePoints) => out.extend(char::from_u32(code)),
            (Some(index), Numbering::Listed(listed)) => out.push_str(&listed[index as usize]),
        }
    }

    /// A letter exactly, as results give it.
    pub fn spelling(&self, letter: Letter) -> String {
        let mut spelling = String::new();
        self.write(letter, &mut spelling);
        spelling
    }

    /// A letter as a cell or a sentence shows it: blanks are made visible.
    pub fn name(&self, letter: Letter) -> String {
        prose::visible(&self.spelling(letter))
    }

    /// The letter at `index`, counted from 0, or nothing past the end.
    pub fn at(&self, index: usize) -> String {
        self.get(index).map(|&letter| self.name(letter)).unwrap_or_default()
    }

    /// A factor exactly, as results give it.
    pub fn spell(&self, factor: Range<usize>) -> String {
        let mut spelt = String::with_capacity(factor.len());
        self[factor].iter().for_each(|&letter| self.write(letter, &mut spelt));
        spelt
    }

    /// A factor as a sentence gives it: `ε` if empty, cut short if long.
    pub fn show(&self, factor: Range<usize>) -> String {
        self.show_up_to(factor, MOST_SHOWN)
    }

    pub fn show_up_to(&self, factor: Range<usize>, most: usize) -> String {
        prose::word(&self.spell(factor.start..factor.end.min(factor.start + most + 1)), most)
    }

    pub fn whole(&self) -> String {
        self.show(0..self.len())
    }

    /// Its different letters in order, without the end mark.
    pub fn alphabet(&self) -> Vec<Letter> {
        let mut seen = fixedbitset::FixedBitSet::with_capacity(char::MAX as usize + 2);
        seen.extend(self.iter().map(|&letter| letter as usize));
        seen.ones().map(|letter| letter as Letter).filter(|&letter| letter != END_MARK).collect()
    }
}

impl std::ops::Deref for Text {
    type Target = [Letter];

    #[inline]
    fn deref(&self) -> &[Letter] {
        &self.letters
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_end_mark_is_none_of_the_letters() {
        assert_eq!(["a b", "a$", "#$"].map(|text| Text::with_end_mark(text).whole()), ["a␣b$", "a$#", "#$@"]);
        assert_ne!(Text::new("\0")[0], END_MARK);
    }

    #[test]
    fn letters_with_marks_are_whole_and_in_order_across_texts() {
        let text = Text::with_end_mark("rqa").among(&["q̃a"]);
        let other = text.alike("q̃a");
        assert_eq!([text.whole(), other.at(0)], ["rqa$", "q̃"]);
        assert_eq!([other.len(), text.len()], [2, 4]);
        assert_eq!(other[1], text[2]);
        assert!([text[3], text[2], text[1], other[0], text[0]].is_sorted_by(|x, y| x < y));
    }
}
