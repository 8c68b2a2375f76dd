//! A text as a row of characters, for the algorithms that need no alphabet in advance.

use std::ops::Range;

/// A code point plus one, which leaves 0 for an end mark that no text contains and that sorts first.
pub type Letter = u32;

const END_MARK: Letter = 0;
const MOST_SHOWN: usize = 24;

/// A word whose letters are characters, as the algorithms on texts take it.
#[derive(Clone, Debug)]
pub struct Text {
    letters: Vec<Letter>,
    /// How the end mark is written: as `$`, unless the text has its own.
    mark: char,
}

impl Text {
    pub fn new(text: &str) -> Self {
        let mut letters = Vec::with_capacity(text.chars().count() + 1);
        letters.extend(text.chars().map(Self::letter));
        Self { letters, mark: '$' }
    }

    pub fn with_end_mark(text: &str) -> Self {
        let mut marks = "$#@%&!".chars().chain('¡'..);
        let taken: rustc_hash::FxHashSet<char> =
            text.chars().filter(|c| !c.is_ascii_alphanumeric()).collect();
        Self::ending_in(text, marks.find(|mark| !taken.contains(mark)).unwrap_or('⊣'))
    }

    /// With an end mark that is written as `mark`, which the text must not have.
    pub fn ending_in(text: &str, mark: char) -> Self {
        let mut letters = Self::new(text).letters;
        letters.push(END_MARK);
        Self { letters, mark }
    }

    /// The words end to end, and where each lies.
    pub fn of_words<S: AsRef<str>>(words: &[S]) -> (Self, Vec<Range<usize>>) {
        let mut text = Self::new("");
        let append = |word: &S| {
            let start = text.len();
            text.letters.extend(word.as_ref().chars().map(Self::letter));
            start..text.len()
        };
        let ranges = words.iter().map(append).collect();
        (text, ranges)
    }

    pub fn extend(&mut self, letters: &[Letter]) {
        self.letters.extend_from_slice(letters);
    }

    #[inline]
    pub fn letter(character: char) -> Letter {
        Letter::from(character) + 1
    }

    pub fn character(&self, letter: Letter) -> char {
        letter.checked_sub(1).and_then(char::from_u32).unwrap_or(self.mark)
    }

    /// A letter as a cell or a sentence shows it: blanks are made visible.
    pub fn name(&self, letter: Letter) -> String {
        super::prose::visible(self.character(letter)).into()
    }

    /// The letter at `index`, counted from 0, or nothing past the end.
    pub fn at(&self, index: usize) -> String {
        self.get(index).map(|&letter| self.name(letter)).unwrap_or_default()
    }

    /// A factor exactly, as results give it.
    pub fn spell(&self, factor: Range<usize>) -> String {
        self[factor].iter().map(|&letter| self.character(letter)).collect()
    }

    /// A factor as a sentence gives it: `ε` if empty, cut short if long.
    pub fn show(&self, factor: Range<usize>) -> String {
        self.show_up_to(factor, MOST_SHOWN)
    }

    pub fn show_up_to(&self, factor: Range<usize>, most: usize) -> String {
        super::prose::word(&self.spell(factor.start..factor.end.min(factor.start + most + 1)), most)
    }

    pub fn whole(&self) -> String {
        self.show(0..self.len())
    }

    /// Its different letters in order, without the end mark.
    pub fn alphabet(&self) -> Vec<Letter> {
        let mut seen = fixedbitset::FixedBitSet::with_capacity(Self::letter(char::MAX) as usize + 1);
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
}
