//! Letters that may have been meant as signs. One that the alphabet lists is never in doubt.

use super::{ANY_LETTER, Lexer, Token};
use crate::model::expr::ExprKind;
use crate::model::notation::Doubt;

/// What a letter or a word may have stood for, and how that is written.
#[derive(Clone, Copy)]
struct Meaning {
    name: &'static str,
    how: &'static str,
}

const EMPTY_WORD: Meaning = Meaning { name: "the empty word", how: "write ε or ()" };
const EMPTY_SET: Meaning = Meaning { name: "the empty language", how: "write ∅ or {}" };
const ALPHABET: Meaning = Meaning { name: "any letter", how: "write Σ" };
const UNION: Meaning = Meaning { name: "a union", how: "write ∪ or |" };
const INTERSECTION: Meaning = Meaning { name: "an intersection", how: "write ∩ or &" };
const DIFFERENCE: Meaning = Meaning { name: "a difference", how: "write \\ with a blank on each side" };
const COMPLEMENT: Meaning = Meaning { name: "a complement", how: "write ~ before its operand" };
const ANCHOR: Meaning = Meaning { name: "an anchor", how: "drop it: the whole word is always matched" };
const OPERATOR: Meaning = Meaning { name: "an operator", how: "write it with ∪, ∩, ~ and products" };
const OMEGA: Meaning = Meaning { name: "infinite words", how: "use another tool" };
const DEFINITION: Meaning = Meaning { name: "a definition", how: "give its right side alone" };
const INDEX: Meaning = Meaning { name: "an index", how: "list the whole symbol in the alphabet" };
const WHOLE_ALPHABET: Meaning =
    Meaning { name: "the alphabet", how: "give one that lacks it, such as --alphabet ab" };

/// What the rules need to know of all the letters written.
struct Survey {
    /// Capitals other than `A` and `U` that no alphabet lists.
    has_capitals: bool,
    /// Whether a letter near `e` in the alphabet, or another vowel, makes it an ordinary one.
    has_company_for_e: bool,
    /// Whether one digit alone is written among small letters: algebraists write 1 for ε, and 0 for ∅.
    has_lone_digit: bool,
}

impl Lexer<'_> {
    pub(super) fn weigh_letters(&mut self) {
        let written = || self.tokens.iter().flat_map(|spanned| spanned.token.letters());
        let is_written = |wanted: &str| written().any(|letter| &**letter == wanted);
        let is_capital = |letter: &str| matches!(letter.as_bytes(), [b'B'..=b'T' | b'V'..=b'Z']);
        let digits = ('0'..='9').filter(|digit| is_written(&digit.to_string())).count();
        let is_small = |letter: &str| matches!(letter.as_bytes(), [b'a'..=b'z']);
        let survey = Survey {
            has_lone_digit: digits == 1 && written().any(|letter| is_small(letter)),
            has_capitals: written().any(|letter| is_capital(letter) && !self.context.has_letter(letter)),
            has_company_for_e: ["d", "f", "i", "o", "s", "t", "D", "F"].into_iter().any(is_written)
                || (is_written("e") && is_written("E")),
        };
        for index in 0..self.tokens.len() {
            let Some(letter) = self.unquoted_letter(index) else { continue };
            if self.doubt_word(index) || self.is_declared(letter) {
                continue;
            }
            if letter == 'A' && self.context.is_alphabet_given && !survey.has_capitals {
                self.tokens[index].token = ANY_LETTER;
                self.findings.is_respelt = true;
            } else if let Some(meaning) = self.other_meaning(index, letter, &survey) {
                let doubt = Doubt::new(&self.text[self.tokens[index].span.clone()], "a letter");
                // A digit has no quoted form: `\s{1}` may be a count of blanks.
                if !letter.is_ascii_digit() {
                    self.findings.doubtful_letters.push(self.tokens[index].span.clone());
                }
                self.doubt(
                    doubt.or(meaning.name, meaning.how).confirmed_by("give an --alphabet that has it"),
                );
            }
        }
    }

    /// The letter at `index`, if it was typed as itself or as a LaTeX command.
    fn unquoted_letter(&self, index: usize) -> Option<char> {
        let Token::Leaf(ExprKind::Letter(letter)) = &self.tokens[index].token else { return None };
        let typed = &self.text[self.tokens[index].span.clone()];
        let is_command = !letter.is_ascii() && typed.is_ascii() && !typed.starts_with("\\s{");
        if typed == &**letter || is_command { letter.parse().ok() } else { None }
    }

    /// Warns of a sign's name, spelt out from `index` on.
    fn doubt_word(&mut self, index: usize) -> bool {
        let start = self.tokens[index].span.start;
        let (before, rest) = self.text.split_at(start);
        let length = rest.bytes().take(12).take_while(u8::is_ascii_alphabetic).count();
        let (word, after) = rest.split_at(length);
        let is_whole = !before.ends_with(|c: char| c.is_ascii_alphabetic());
        let is_spaced = before.ends_with(' ') && after.starts_with(' ');
        let (word, meaning) = match word {
            _ if word.starts_with("epsilon") => ("epsilon", EMPTY_WORD),
            _ if word.starts_with("Sigma") => ("Sigma", ALPHABET),
            _ if !is_whole => return false,
            "eps" | "Eps" | "EPS" | "Epsilon" | "EPSILON" | "lambda" | "Lambda" => (word, EMPTY_WORD),
            "empty" | "emptyset" | "phi" => (word, EMPTY_SET),
            "sigma" | "SIGMA" => (word, ALPHABET),
            "or" | "OR" | "union" | "cup" if is_spaced => (word, UNION),
            "and" | "AND" | "cap" if is_spaced => (word, INTERSECTION),
            _ => return false,
        };
        if word.chars().all(|letter| self.is_declared(letter)) {
            return false;
        }
        self.findings.doubtful_letters.push(self.tokens[index].span.clone());
        let doubt = Doubt::new(word, format!("{} letters", word.len())).or(meaning.name, meaning.how);
        self.doubt(doubt.confirmed_by("give an --alphabet that has them"));
        true
    }

    fn other_meaning(&self, index: usize, letter: char, survey: &Survey) -> Option<Meaning> {
        let span = &self.tokens[index].span;
        let previous = index.checked_sub(1).map(|previous| &self.tokens[previous].token);
        let next = self.tokens.get(index + 1).map(|next| &next.token);
        let before = &self.text[..span.start];
        let after = &self.text[span.end..];
        let follows_operand = previous.is_some_and(Token::ends_operand);
        let is_infix = follows_operand && next.is_some_and(Token::starts_operand);
        let is_spaced = before.ends_with(' ') && after.starts_with(' ');
        let is_alternative = matches!(previous, None | Some(Token::Open | Token::Or | Token::Bar))
            && matches!(next, None | Some(Token::Close | Token::Or | Token::Bar));
        let is_in_word = before.ends_with(char::is_lowercase) || after.starts_with(char::is_lowercase);
        let is_in_capitals = before.ends_with(|c: char| c.is_ascii_uppercase())
            || after.starts_with(|c: char| c.is_ascii_uppercase());
        let is_repeated = matches!(next, Some(Token::Repeat(bounds)) if bounds.most != Some(1));
        let is_between_sets =
            after.starts_with(['{', 'Σ']) || (before.ends_with('*') && after.starts_with('('));
        Some(match letter {
            'A' if self.context.is_alphabet_given => ALPHABET,
            'A' if is_repeated && !survey.has_capitals => WHOLE_ALPHABET,
            'U' if is_infix && (is_spaced || !(is_in_capitals || survey.has_capitals)) => UNION,
            'u' if is_infix && (is_spaced || !is_in_word) && !self.is_programmers => UNION,
            'e' | 'E' if is_alternative && !survey.has_company_for_e && !self.is_programmers => EMPTY_WORD,
            '1' if is_alternative && survey.has_lone_digit && !self.is_programmers => EMPTY_WORD,
            '0' if is_alternative && survey.has_lone_digit && !self.is_programmers => EMPTY_SET,
            'Ø' | 'ø' | 'Φ' | 'φ' | 'ϕ' if !is_in_word => EMPTY_SET,
            '$' if index > 0 && next.is_none() => ANCHOR,
            '-' if is_infix && (is_spaced || is_between_sets) && !self.is_programmers => DIFFERENCE,
            '−' | '–' | '—' if is_infix => DIFFERENCE,
            '!' if !follows_operand && next == Some(&Token::Open) => COMPLEMENT,
            '\'' | '′' if previous == Some(&Token::Close) && !self.is_programmers => COMPLEMENT,
            '×' | '⊕' | '⊗' | '⊖' | '⧢' | '△' | '∆' if is_infix => OPERATOR,
            'ω' if previous == Some(&Token::Close) => OMEGA,
            '=' if index == 1 && is_spaced => DEFINITION,
            '₀'..='₉' if follows_operand => INDEX,
            _ => return None,
        })
    }
}
