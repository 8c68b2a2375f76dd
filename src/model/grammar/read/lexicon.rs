//! Decides where the symbols of a bare word end, and which are variables.
//!
//! Symbols are single characters, primes attached, and capitals are variables. If the rules space their
//! symbols out, each word is one symbol, and the variables are those that have rules.

use rustc_hash::FxHashSet;
use unicode_normalization::char::is_combining_mark;

use super::pieces::{Form, Piece, Rule};
use crate::model::graphemes;

/// Of a variable that is seen inside a word, in letters.
const LONGEST_PACKED_NAME: usize = 8;

/// Whether it belongs to the character before it.
pub fn is_attached(character: char) -> bool {
    matches!(character, '\'' | '′' | '’' | '₀'..='₉')
}

/// One character with its primes, or a capital with a number.
pub fn is_short(name: &str) -> bool {
    let stem = name.trim_end_matches(is_attached);
    let is_capital = stem.starts_with(char::is_uppercase);
    let rest = &stem[graphemes::beginning(stem, 1).len()..];
    rest.is_empty()
        || (is_capital
            && rest.ends_with(|c: char| c.is_ascii_digit())
            && rest.trim_start_matches('_').bytes().all(|byte| byte.is_ascii_digit()))
}

/// As `T_a` is.
fn has_letter_index(name: &str) -> bool {
    matches!(name.as_bytes(), [b'A'..=b'Z', b'_', b'a'..=b'z'])
}

/// Whether a blank parts two symbols, or an operator from a symbol that is not its own.
fn has_blank(side: &[Piece]) -> bool {
    let is_operator = |piece: &Piece, signs: &str| {
        piece.form == Form::Operator && piece.sign().is_some_and(|sign| signs.contains(sign))
    };
    side.windows(2).any(|pair| {
        let is_padding = is_operator(&pair[0], "([{") || is_operator(&pair[1], ")]}*+?");
        !pair[0].touches(&pair[1]) && !is_padding && !pair.iter().any(Piece::is_bar)
    })
}

/// Knows which words of the rules are variables.
#[derive(Default)]
pub struct Lexicon {
    /// Whether a word is one symbol, as a rule.
    pub is_spaced: bool,
    /// With `<name>` in use, a capital that has no rule is a terminal.
    pub has_names: bool,
    /// The bare names that are a whole left side.
    heads: FxHashSet<String>,
    /// Whether those are all single letters, so that they can be seen inside a word.
    are_short: bool,
    /// The letters and digits that are terminals by themselves.
    letters: FxHashSet<String>,
}

impl Lexicon {
    /// For rules whose pieces are glued.
    pub fn of(rules: &[Rule]) -> Self {
        let bare_head =
            |rule: &Rule| rule.head().filter(|head| head.form == Form::Bare).map(|h| h.text.clone());
        let mut heads: FxHashSet<String> = rules.iter().filter_map(bare_head).collect();
        let words = || {
            let pieces = rules.iter().flat_map(|rule| &rule.right);
            pieces.filter(|piece| piece.form == Form::Bare).map(|piece| piece.text.as_str())
        };
        // `Expr` is a name, where `Ba` and `aBc` are a variable with its context.
        let is_name = |text: &str| {
            let is_small = |letter: &str| letter.starts_with(char::is_lowercase);
            graphemes::count(text) > 3 && graphemes::of(text).skip(1).all(is_small) && heads.contains(text)
        };
        let is_spaced = rules.iter().any(|rule| has_blank(&rule.left) || has_blank(&rule.right))
            || rules.first().and_then(bare_head).is_some_and(|start| !is_short(&start))
            || words().any(is_name);
        let are_short = heads.iter().all(|head| is_short(head) || (!is_spaced && has_letter_index(head)));
        if !is_spaced && !are_short {
            // Some left side is several symbols, so `A0` is two as well.
            heads.retain(|head| graphemes::is_one(head.trim_end_matches(is_attached)));
        }
        let mut lexicon = Self {
            is_spaced,
            has_names: rules.iter().flat_map(|rule| &rule.left).any(|piece| piece.form == Form::Named),
            heads,
            are_short: are_short || !is_spaced,
            letters: FxHashSet::default(),
        };
        let terminals =
            words().flat_map(|text| lexicon.symbols(text)).filter(|name| !lexicon.is_variable(name));
        let characters =
            terminals.filter(|name| graphemes::is_one(name) && name.starts_with(char::is_alphanumeric));
        lexicon.letters = characters.map(String::from).collect();
        lexicon
    }

    /// Whether it is a whole left side.
    pub fn is_head(&self, name: &str) -> bool {
        self.heads.contains(name)
    }

    /// For a symbol of a bare word.
    pub fn is_variable(&self, name: &str) -> bool {
        let is_capital = is_short(name) && name.starts_with(char::is_uppercase);
        self.is_head(name) || (is_capital && !self.has_names && self.are_short)
    }

    /// Into single characters, primes attached, but for numbered variables.
    fn characters<'t>(&self, mut text: &'t str) -> Vec<&'t str> {
        let mut symbols = Vec::new();
        while let Some(first) = graphemes::first(text) {
            let beginnings = (1..=LONGEST_PACKED_NAME).map(|count| graphemes::beginning(text, count));
            let name = beginnings.rev().find(|name| self.is_head(name)).unwrap_or(first);
            let rest = text[name.len()..].trim_start_matches(is_attached);
            symbols.push(&text[..text.len() - rest.len()]);
            text = rest;
        }
        symbols
    }

    /// A word of spaced rules is one symbol, unless a variable shows in it, as in `(Expr)` or `aSb`, or it
    /// is made of terminals, as `ab` beside `a S b`.
    pub fn symbols<'t>(&self, text: &'t str) -> Vec<&'t str> {
        if !self.is_spaced
            || (self.are_short && graphemes::of(text).all(|letter| self.letters.contains(letter)))
        {
            return self.characters(text);
        }
        if self.is_head(text) {
            return vec![text];
        }
        let is_wordy = |c: char| c.is_alphanumeric() || c == '_' || is_attached(c) || is_combining_mark(c);
        let mut parts = Vec::new();
        let mut rest = text;
        while let Some(first) = rest.chars().next() {
            let word_end = rest.find(|c| !is_wordy(c)).unwrap_or(rest.len());
            let (part, after) = rest.split_at(word_end.max(first.len_utf8()));
            let letters = self.characters(part);
            let capitals = || letters.iter().filter(|letter| letter.starts_with(char::is_uppercase));
            if self.are_short && capitals().next().is_some() && capitals().all(|letter| self.is_head(letter))
            {
                parts.extend(letters);
            } else {
                parts.push(part);
            }
            rest = after;
        }
        if parts.iter().any(|part| self.is_head(part)) { parts } else { vec![text] }
    }
}
