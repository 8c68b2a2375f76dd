//! Symbols, interned in alphabet order, and words over them.

use std::cmp::Ordering;
use std::sync::Arc;

use super::{LetterClasses, graphemes, prose};

/// An index into an [`Alphabet`], so symbols compare in alphabet order.
pub type Symbol = usize;

/// The label of a transition that reads nothing. It sorts after every letter.
pub const EPSILON: Symbol = u32::MAX as Symbol;

/// A sentence cuts a word short after so many characters.
const LONGEST_SHOWN: usize = 40;

/// From so many letters on, those that act alike are grouped.
const FEWEST_IN_WIDE: usize = 10;

/// What other programs, textbooks and pasted pages have for ε and λ. Some could be meant as letters.
pub const LOOKALIKES: [char; 10] = ['ɛ', '𝜀', '𝜖', '𝛆', '𝜺', '𝜆', '∈', 'Є', 'є', 'Λ'];

/// Whether it is one of the usual spellings of the empty word.
pub fn is_epsilon(text: &str) -> bool {
    matches!(text, "" | "ε" | "ϵ" | "λ" | "eps" | "epsilon" | "\\epsilon")
}

/// A sorted set of letters, which may have several characters each. Cloning shares them.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Alphabet {
    symbols: Arc<[String]>,
    has_long_symbol: bool,
    /// If it is folded: the classes that its letters stand for.
    classes: Option<Arc<LetterClasses>>,
}

/// Code-point order, except that numbers of several digits follow the single digits by value.
fn alphabet_order(x: &str, y: &str) -> Ordering {
    fn key(text: &str) -> (&str, usize, &str) {
        let is_number = text.len() > 1 && text.bytes().all(|byte| byte.is_ascii_digit());
        if is_number { ("9", text.len(), text) } else { (text, 0, text) }
    }
    key(x).cmp(&key(y))
}

impl Alphabet {
    pub fn new<S: Into<String>>(symbols: impl IntoIterator<Item = S>) -> Self {
        let mut symbols: Vec<String> = symbols.into_iter().map(Into::into).collect();
        symbols.sort_by(|x, y| alphabet_order(x, y));
        symbols.dedup();
        let has_long_symbol = symbols.iter().any(|symbol| graphemes::are_several(symbol));
        Self { symbols: symbols.into(), has_long_symbol, classes: None }
    }

    /// The folded alphabet: the first letter of each class.
    pub fn of_classes(classes: Arc<LetterClasses>) -> Self {
        let letters = classes.letters();
        Self {
            symbols: (0..classes.len()).map(|class| letters.name(classes.first(class)).to_owned()).collect(),
            has_long_symbol: letters.has_long_symbol,
            classes: Some(classes),
        }
    }

    /// What its letters stand for, if it is folded.
    pub fn classes(&self) -> Option<&Arc<LetterClasses>> {
        self.classes.as_ref()
    }

    /// All the letters that its own stand for.
    pub fn unfolded(&self) -> &Self {
        self.classes.as_ref().map_or(self, |classes| classes.letters())
    }

    /// How many letters this one stands for.
    #[inline]
    pub fn weight(&self, symbol: Symbol) -> usize {
        self.classes.as_ref().filter(|_| symbol != EPSILON).map_or(1, |classes| classes.members(symbol).len())
    }

    /// Whether it has too many letters to follow them one by one.
    pub fn is_wide(&self) -> bool {
        self.len() >= FEWEST_IN_WIDE
    }

    /// Reads `ab` as two letters, and `coin,push` or `coin push` as two symbols.
    pub fn parse(text: &str) -> Self {
        let symbols: Vec<String> = if text.contains(is_separator) {
            text.split(is_separator).map(Into::into).collect()
        } else if is_ranked(text) {
            vec![text.into()]
        } else {
            graphemes::of(text).map(Into::into).collect()
        };
        Self::new(symbols.into_iter().filter(|symbol| !is_epsilon(symbol)))
    }

    pub fn len(&self) -> usize {
        self.symbols.len()
    }

    pub fn is_empty(&self) -> bool {
        self.symbols.is_empty()
    }

    pub fn letters(&self) -> std::ops::Range<Symbol> {
        0..self.len()
    }

    pub fn names(&self) -> &[String] {
        &self.symbols
    }

    pub fn name(&self, symbol: Symbol) -> &str {
        if symbol == EPSILON { "ε" } else { &self.symbols[symbol] }
    }

    /// The name as the screen gives it: a blank would not be seen, and a folded letter is its class.
    pub fn sign(&self, symbol: Symbol) -> &str {
        if let Some(classes) = self.classes.as_ref().filter(|_| symbol != EPSILON) {
            return classes.label(symbol);
        }
        match self.name(symbol) {
            " " => "␣",
            "\n" => "↵",
            "\t" => "⇥",
            name => name,
        }
    }

    pub fn find(&self, name: &str) -> Option<Symbol> {
        self.symbols.binary_search_by(|symbol| alphabet_order(symbol, name)).ok()
    }

    pub fn union(&self, other: &Self) -> Self {
        Self::new(self.symbols.iter().chain(other.symbols.iter()))
    }

    pub fn has_long_symbol(&self) -> bool {
        self.has_long_symbol
    }

    /// Its symbols of several characters that occur in `text`, which can be read only if they are known.
    pub fn long_symbols_in(&self, text: &str) -> Self {
        Self::new(
            self.symbols.iter().filter(|symbol| symbol.chars().nth(1).is_some() && text.contains(*symbol)),
        )
    }

    fn separator(&self) -> &'static str {
        if self.has_long_symbol { " " } else { "" }
    }

    /// The whole word, as results give it: the empty word is the empty string.
    pub fn spell(&self, word: &[Symbol]) -> String {
        word.iter().map(|&a| self.name(a)).collect::<Vec<_>>().join(self.separator())
    }

    /// A word as `run` takes it. Set apart, e, p and s do not spell the empty word.
    pub fn spell_apart(&self, word: &[Symbol]) -> String {
        let separator = if self.find(" ").is_some() { "" } else { " " };
        word.iter().map(|&letter| self.name(letter)).collect::<Vec<_>>().join(separator)
    }

    /// The word as a sentence gives it: `ε` if empty, cut short if long.
    pub fn show(&self, word: &[Symbol]) -> String {
        if word.is_empty() {
            "ε".into()
        } else {
            prose::clipped(&self.spell(&word[..word.len().min(LONGEST_SHOWN + 1)]), LONGEST_SHOWN)
        }
    }

    pub fn read(&self, text: &str) -> Word {
        self.scan(if is_epsilon(text.trim()) && self.find(text).is_none() { "" } else { text }, true)
    }

    pub fn word(&self, letters: Vec<Symbol>) -> Word {
        Word { letters, alphabet: self.clone(), foreign: Interned::default() }
    }

    /// A text to search, in which a space is a character like any other unless symbols are long.
    pub fn read_text(&self, text: &str) -> Word {
        self.scan(text, self.has_long_symbol)
    }

    fn scan(&self, text: &str, skips_separators: bool) -> Word {
        let mut word = self.word(Vec::new());
        let mut rest = text;
        while let Some(first) = graphemes::first(rest) {
            let mut length = first.len();
            if let Some(symbol) = self.longest_prefix(rest) {
                length = self.name(symbol).len();
                word.letters.push(symbol);
            } else if let Some(gap) =
                first.chars().next().filter(|&gap| skips_separators && is_separator(gap))
            {
                length = gap.len_utf8();
            } else {
                if self.has_long_symbol {
                    length = rest.find(is_separator).unwrap_or(rest.len());
                }
                word.letters.push(self.len() + word.foreign.intern(&rest[..length]));
            }
            rest = &rest[length..];
        }
        word
    }

    /// The longest symbol that `text` starts with. A letter loses its marks only if they are symbols too.
    pub fn longest_prefix(&self, text: &str) -> Option<Symbol> {
        if !self.has_long_symbol {
            let first = graphemes::first(text)?;
            let found = self.find(first);
            if found.is_some() || !graphemes::is_marked(first) {
                return found;
            }
        }
        let ends_well = |end: usize| {
            graphemes::is_boundary(text, end) || self.symbols.iter().any(|next| text[end..].starts_with(next))
        };
        let fits = |name: &str| text.starts_with(name) && ends_well(name.len());
        self.letters().filter(|&a| fits(self.name(a))).max_by_key(|&a| self.name(a).len())
    }
}

/// The label and the arity of `f/2` or `f:2`.
pub fn split_rank(text: &str) -> Option<(&str, usize)> {
    let (name, arity) = text.rsplit_once(['/', ':']).filter(|(name, _)| !name.is_empty())?;
    Some((name, arity.parse().ok().filter(|&arity| arity <= 10_000)?))
}

/// A label with its arity, as in `g/1`.
fn is_ranked(text: &str) -> bool {
    text.starts_with(char::is_alphabetic) && text.contains('/') && split_rank(text).is_some()
}

fn is_separator(character: char) -> bool {
    character == ',' || character.is_whitespace()
}

/// Strings numbered in order of first appearance.
#[derive(Clone, Debug, Default)]
pub struct Interned {
    names: Vec<String>,
    ids: rustc_hash::FxHashMap<String, usize>,
}

impl Interned {
    pub fn intern(&mut self, name: &str) -> usize {
        self.find(name).unwrap_or_else(|| {
            self.ids.insert(name.to_owned(), self.names.len());
            self.names.push(name.to_owned());
            self.names.len() - 1
        })
    }

    pub fn find(&self, name: &str) -> Option<usize> {
        self.ids.get(name).copied()
    }

    pub fn names(&self) -> &[String] {
        &self.names
    }

    pub fn into_names(self) -> Vec<String> {
        self.names
    }

    /// These strings as an alphabet, and the symbol that each has become.
    pub fn into_alphabet(self) -> (Alphabet, Vec<Symbol>) {
        let alphabet = Alphabet::new(&self.names);
        let symbols = self.names.iter().filter_map(|name| alphabet.find(name)).collect();
        (alphabet, symbols)
    }
}

/// A word as the user typed it. Letters that the alphabet lacks are numbered after its own.
#[derive(Clone, Debug)]
pub struct Word {
    pub letters: Vec<Symbol>,
    alphabet: Alphabet,
    foreign: Interned,
}

impl Word {
    pub fn len(&self) -> usize {
        self.letters.len()
    }

    /// The letter at `index`, counted from 0.
    pub fn name(&self, index: usize) -> &str {
        let letter = self.letters[index];
        match letter.checked_sub(self.alphabet.len()) {
            Some(foreign) => &self.foreign.names()[foreign],
            None => self.alphabet.name(letter),
        }
    }

    pub fn show(&self) -> String {
        self.show_factor(0..self.len())
    }

    pub fn show_factor(&self, factor: std::ops::Range<usize>) -> String {
        prose::clipped(
            prose::or_epsilon(
                &self.spell_factor(factor.start..factor.end.min(factor.start + LONGEST_SHOWN + 1)),
            ),
            LONGEST_SHOWN,
        )
    }

    pub fn spell_factor(&self, factor: std::ops::Range<usize>) -> String {
        factor.map(|index| self.name(index)).collect::<Vec<_>>().join(self.alphabet.separator())
    }

    pub fn has_foreign_letter(&self) -> bool {
        !self.foreign.names().is_empty()
    }

    /// Says which letters the alphabet lacks, if any.
    pub fn complaint(&self) -> Option<String> {
        let foreign = self.foreign.names();
        (!foreign.is_empty()).then(|| {
            let letters = prose::and(foreign.iter().map(|name| format!("`{}`", prose::clipped(name, 20))));
            let verb = prose::agree(foreign.len(), "is", "are");
            format!("{letters} {verb} not in the alphabet {}", prose::set(self.alphabet.names()))
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn words_are_read_as_people_write_them() {
        let letters = Alphabet::parse("ba");
        assert_eq!(letters.read("a b,a").letters, [0, 1, 0]);
        for empty in ["", "ε", "ϵ", "λ", "eps", "epsilon", "\\epsilon"] {
            assert_eq!(letters.read(empty).len(), 0);
        }
        let symbols = Alphabet::parse("push,coin");
        assert_eq!(symbols.read("coin, push coincoin").letters, [0, 1, 0, 0]);
        assert_eq!(
            symbols.read("coin kick").complaint().unwrap(),
            "`kick` is not in the alphabet {coin,push}"
        );
    }

    #[test]
    fn a_letter_is_read_with_its_marks() {
        let letters = Alphabet::parse("q̃aq");
        assert_eq!(letters.names(), ["a", "q", "q̃"]);
        assert_eq!(letters.spell(&letters.read("q̃qa").letters), "q̃qa");
        assert_eq!(Alphabet::parse("q").read("qq̃").complaint().unwrap(), "`q̃` is not in the alphabet {q}");
        assert_eq!(Alphabet::new(['क', 'ि']).read("किक").letters, [0, 1, 0]);
    }

    #[test]
    fn numbers_sort_by_value() {
        assert_eq!(Alphabet::parse("a 10 9 2 100").names(), ["2", "9", "10", "100", "a"]);
    }
}
