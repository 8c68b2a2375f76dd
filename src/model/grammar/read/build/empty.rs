//! The ways to write an empty alternative, of which some could be terminals too.

use rustc_hash::{FxHashMap, FxHashSet};

use crate::model::grammar::read::lexicon::Lexicon;
use crate::model::grammar::read::notes::{Notes, QUOTE_IT};
use crate::model::grammar::read::pieces::{Form, Piece, Rule};
use crate::model::notation::{Doubt, Sign};
use crate::model::{LOOKALIKES, graphemes, is_epsilon};

const CERTAIN_WORDS: [&str; 4] = ["epsilon", "eps", "lambda", "%empty"];
/// Each is also a keyword of some language.
const DOUBTFUL_WORDS: [&str; 4] = ["null", "nil", "empty", "nothing"];
/// What is typed for want of an ε.
const STAND_INS: [&str; 5] = ["e", "^", "€", "Ɛ", "ξ"];

/// Knows what stands for the empty word in one grammar.
pub struct EmptyWords<'a> {
    lexicon: &'a Lexicon,
    /// The variables in brackets that have rules.
    named_heads: FxHashSet<&'a str>,
    /// The lookalikes that are read as ε.
    lookalikes: Vec<char>,
    /// Whether `null` has other words for company, and so is likely a terminal.
    has_keywords: bool,
    /// Whether the grammar shows that it has another way to write ε, or that `null` is a value.
    is_settled: bool,
}

fn is_doubtful_word(text: &str) -> bool {
    DOUBTFUL_WORDS.iter().any(|word| word.eq_ignore_ascii_case(text))
}

fn is_certain_word(text: &str) -> bool {
    is_epsilon(text) || CERTAIN_WORDS.iter().any(|word| word.eq_ignore_ascii_case(text))
}

fn alternatives(rules: &[Rule]) -> impl Iterator<Item = &[Piece]> {
    rules.iter().flat_map(|rule| rule.right.split(Piece::is_bar))
}

impl<'a> EmptyWords<'a> {
    /// Lookalikes are read as ε if `has_lookalike_epsilon`, but for one that is in quotes somewhere.
    pub fn of(rules: &'a [Rule], lexicon: &'a Lexicon, has_lookalike_epsilon: bool) -> Self {
        let pieces = || rules.iter().flat_map(|rule| &rule.right);
        let quoted = pieces().filter(|piece| piece.form == Form::Quoted);
        let letters: FxHashSet<char> = quoted.filter_map(|piece| piece.text.parse().ok()).collect();
        let is_epsilon = |sign: &char| {
            has_lookalike_epsilon && !letters.contains(sign) && !lexicon.is_head(&sign.to_string())
        };
        let is_keyword = |piece: &Piece| {
            let is_long = |name: &&str| graphemes::are_several(name) && !lexicon.is_variable(name);
            piece.form == Form::Bare
                && !is_doubtful_word(&piece.text)
                && lexicon.symbols(&piece.text).iter().any(is_long)
        };
        let has_epsilon = alternatives(rules).any(|alternative| match alternative {
            [only] => only.form == Form::Bare && is_certain_word(&only.text),
            other => other.is_empty(),
        });
        let heads = rules.iter().flat_map(|rule| &rule.left).filter(|piece| piece.form == Form::Named);
        Self {
            lexicon,
            named_heads: heads.map(|head| head.text.as_str()).collect(),
            lookalikes: LOOKALIKES.into_iter().filter(is_epsilon).collect(),
            has_keywords: lexicon.is_spaced && pieces().any(is_keyword),
            is_settled: has_epsilon || pieces().any(|piece| piece.is("true")),
        }
    }

    /// Whether a piece that is a whole alternative is the empty word.
    pub fn is_word(&self, piece: &Piece, notes: &mut Notes) -> bool {
        let text = piece.text.as_str();
        if piece.form == Form::Named {
            let name = text.trim_start_matches('<').trim_end_matches('>');
            return !self.named_heads.contains(text) && (is_certain_word(name) || is_doubtful_word(name));
        }
        if piece.form != Form::Bare || (self.lexicon.is_head(text) && !is_epsilon(text)) {
            return false;
        }
        if is_certain_word(text) {
            return true;
        }
        if !is_doubtful_word(text) || (self.is_settled && self.lexicon.is_spaced) {
            return false;
        }
        if self.has_keywords {
            notes.doubt(piece.span.start, as_terminal(text));
        } else if self.lexicon.is_spaced {
            let doubt = Doubt::new(text, "the empty word").or("a terminal", QUOTE_IT).confirmed_by("write ε");
            notes.doubt(piece.span.start, doubt);
        }
        !self.has_keywords
    }

    /// Whether a symbol of a bare word is the empty word.
    pub fn is_sign(&self, name: &str, at: usize, notes: &mut Notes) -> bool {
        let Ok(sign) = name.parse::<char>() else { return name == "%empty" };
        if !LOOKALIKES.contains(&sign) || self.lexicon.is_head(name) {
            return Sign::of_character(sign) == Some(Sign::EmptyWord);
        }
        let is_empty = self.lookalikes.contains(&sign);
        let code = u32::from(sign);
        let doubt = if is_empty {
            Doubt::new(name, format!("ε, though it is U+{code:04X}")).or("a letter", QUOTE_IT)
        } else {
            Doubt::new(name, format!("a letter (U+{code:04X})")).or("the empty word", "write ε")
        };
        notes.doubt(at, doubt);
        is_empty
    }

    /// Warns of an `e` or the like that is only ever a whole alternative, in a grammar with no ε.
    pub fn doubt_stand_ins(&self, rules: &[Rule], notes: &mut Notes) {
        if self.is_settled {
            return;
        }
        let mut lone_places = FxHashMap::<&str, usize>::default();
        let mut letters = FxHashSet::default();
        for rule in rules {
            let is_letter = |piece: &Piece| piece.is_bar() || graphemes::is_one(&piece.text);
            let lists_letters = rule.right.len() > 3
                && rule
                    .right
                    .chunks(2)
                    .all(|pair| is_letter(&pair[0]) && pair[1..].iter().all(Piece::is_bar));
            for alternative in rule.right.split(Piece::is_bar) {
                for piece in alternative.iter().filter(|piece| piece.form == Form::Bare) {
                    if alternative.len() == 1 && !lists_letters && STAND_INS.contains(&piece.text.as_str()) {
                        lone_places.entry(&piece.text).or_insert(piece.span.start);
                    } else {
                        letters.extend(self.lexicon.symbols(&piece.text));
                    }
                }
            }
        }
        // An alphabet that has come as far as `d` goes on to `e`.
        if letters.contains("d") {
            letters.insert("e");
        }
        for sign in
            STAND_INS.into_iter().filter(|sign| !letters.contains(sign) && !self.lexicon.is_variable(sign))
        {
            if let Some(&at) = lone_places.get(sign) {
                notes.doubt(at, as_terminal(sign));
            }
        }
    }
}

fn as_terminal(typed: &str) -> Doubt {
    Doubt::new(typed, "a terminal").or("the empty word", "write ε").confirmed_by(QUOTE_IT)
}
