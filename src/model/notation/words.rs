//! Words as people write them: `a³b`, `(ab)^2`, `$a\cdot b$`, `"ab"`.

use super::{Doubt, Doubts, Sign, latex, power_at, unsupported};
use crate::model::prose::clipped;
use crate::model::{Alphabet, Error, Limits, Result, graphemes, is_epsilon};

/// A longer text is data, and nobody's notation.
const LONGEST_NOTATION: usize = 10_000;
const QUOTES: [(char, char); 5] = [('"', '"'), ('\'', '\''), ('“', '”'), ('‘', '’'), ('«', '»')];

/// The characters of a text, without their marks.
fn bases(text: &str) -> impl Iterator<Item = char> {
    graphemes::of(text).filter_map(|grapheme| grapheme.chars().next())
}

/// Reads the words of one option, and gathers what is doubtful in them.
pub struct WordReader<'a> {
    /// A sign that is among these is a letter, and no sign.
    pub(super) letters: &'a Alphabet,
    limits: &'a Limits,
    /// What its powers have written so far. They share one limit, or a short list could fill the memory.
    bytes_written: usize,
    pub doubts: Doubts,
}

impl<'a> WordReader<'a> {
    pub fn new(letters: &'a Alphabet, limits: &'a Limits) -> Self {
        Self { letters, limits, bytes_written: 0, doubts: Doubts::default() }
    }

    /// A word for a machine or a grammar, written out so that [`Alphabet::read`] can take it.
    pub fn over_alphabet(&mut self, typed: &str) -> Result<String> {
        if typed.len() > LONGEST_NOTATION || !self.letters.read(typed).has_foreign_letter() {
            return Ok(typed.to_owned());
        }
        let word = self.without_wrapping(typed)?;
        if self.letters.read(&word).has_foreign_letter() { self.written_out(&word) } else { Ok(word) }
    }

    /// A word whose letters are its characters, whichever they are.
    pub fn of_characters(&mut self, typed: &str) -> Result<String> {
        if is_epsilon(typed) {
            return Ok(String::new());
        }
        if typed.len() > LONGEST_NOTATION || typed.bytes().all(|byte| byte.is_ascii_alphanumeric()) {
            return Ok(typed.to_owned());
        }
        // Any character may be a letter here, so `$ab$` and `"ab"` make sense as they stand.
        let is_latex = latex::has_command(typed) || typed.contains('^');
        let word = if is_latex { self.without_wrapping(typed)? } else { typed.to_owned() };
        if is_epsilon(&word) {
            return Ok(String::new());
        }
        if self.is_product_of_powers(&word) {
            return Ok(self.written_out(&word)?.replace(' ', ""));
        }
        self.question_literal(&word);
        Ok(word)
    }

    /// A text to search is always literal. This warns if the whole of it looks like a word with powers.
    pub fn question_text(&mut self, text: &str) {
        if text.len() <= LONGEST_NOTATION && !text.contains(' ') && self.is_product_of_powers(text) {
            let doubt = Doubt::new(text, "it stands, sign for sign").or("powers", "write them out");
            self.doubts.raise(doubt.confirmed_by("list the signs in --alphabet"));
        }
    }

    /// Warns if a word that is taken as it stands looks like an expression, or like a word in quotes.
    pub fn question_literal(&mut self, word: &str) {
        let reading = "one word, whose signs are letters";
        let doubt = if self.looks_like_expression(word) {
            Doubt::new(word, reading).or("an expression", "list its words with `nerode words`")
        } else if self.unquoted(word).is_some_and(|inside| bases(inside).all(char::is_alphanumeric)) {
            Doubt::new(word, reading).or("the word inside", "drop the quotes")
        } else {
            return;
        };
        self.doubts.raise(doubt.confirmed_by("list the signs in --alphabet"));
    }

    pub(super) fn is_letter(&self, character: char) -> bool {
        self.letters.find(character.encode_utf8(&mut [0; 4])).is_some()
    }

    /// Whether it has a star or a union, and else only letters and brackets.
    pub fn looks_like_expression(&self, text: &str) -> bool {
        let is_operand_end = |character: char| character.is_alphanumeric() || ")]}*^".contains(character);
        let is_operator = |character: char| {
            character == '⁺'
                || matches!(
                    Sign::of_character(character),
                    Some(Sign::Star | Sign::Plus | Sign::Bar | Sign::Union)
                )
        };
        let squeezed: Vec<char> = bases(text).filter(|character| !character.is_whitespace()).collect();
        let mut has_operator = false;
        for (index, &character) in squeezed.iter().enumerate() {
            if is_operator(character) && !self.is_letter(character) {
                if index == 0 || !is_operand_end(squeezed[index - 1]) {
                    return false;
                }
                has_operator = true;
            } else if !(character.is_alphanumeric() || "()[]{},.^?·".contains(character)) {
                return false;
            }
        }
        has_operator && text.contains(char::is_alphanumeric)
    }

    pub(super) fn unquoted<'t>(&self, text: &'t str) -> Option<&'t str> {
        let inside = |&(open, close): &(char, char)| {
            let inside = text.strip_prefix(open)?.strip_suffix(close)?;
            (!self.is_letter(open) && !inside.contains([open, close])).then_some(inside)
        };
        QUOTES.iter().find_map(inside)
    }

    /// Without the quotes, the LaTeX or the `w =` round it.
    fn without_wrapping(&self, typed: &str) -> Result<String> {
        let is_latex = if latex::has_command(typed) { !self.is_letter('\\') } else { !self.is_letter('$') };
        let text = if is_latex { latex::plain_if_latex(typed)? } else { typed.to_owned() };
        let word = match text.trim().split_once('=') {
            Some((name, word)) if ["u", "v", "w", "x"].contains(&name.trim()) && !self.is_letter('=') => word,
            _ => &text,
        };
        Ok(self.unquoted(word.trim()).unwrap_or(word.trim()).to_owned())
    }

    fn is_power_sign(&self, character: char) -> bool {
        "^⁰¹²³⁴⁵⁶⁷⁸⁹ⁿ".contains(character) && !self.is_letter(character)
    }

    fn is_product_sign(&self, character: char) -> bool {
        Sign::of_character(character) == Some(Sign::Product) && !self.is_letter(character)
    }

    /// Whether it has a power or a product, and nothing that has no place in one.
    fn is_product_of_powers(&self, text: &str) -> bool {
        let is_sign = |character| self.is_power_sign(character) || self.is_product_sign(character);
        let belongs = |character: char| character.is_alphanumeric() || "(){} ".contains(character);
        text.contains(is_sign)
            && !text.starts_with(is_sign)
            && !text.ends_with('^')
            && bases(text).all(|character| is_sign(character) || belongs(character))
    }

    /// With its powers written out, and its products, brackets and empty words dropped.
    fn written_out(&mut self, text: &str) -> Result<String> {
        let has_power = text.contains(|character| self.is_power_sign(character));
        let has_groups = (has_power || text.contains(|character| self.is_product_sign(character)))
            && !self.is_letter('(')
            && !self.is_letter(')');
        let mut word = String::new();
        // Places in `word`: where each open bracket was, and where the last factor starts.
        let mut open_groups = Vec::new();
        let mut last_factor = None;
        let mut at = 0;
        while let Some(character) = text[at..].chars().next() {
            let mut length = character.len_utf8();
            if let Some(symbol) = self.letters.longest_prefix(&text[at..]) {
                length = self.letters.name(symbol).len();
                last_factor = Some(word.len());
                word += self.letters.name(symbol);
            } else if let Some(start) = last_factor.filter(|_| self.is_power_sign(character)) {
                let Some(power) = self.power(text, at)? else { return Ok(text.to_owned()) };
                length = power.length;
                self.raise(&mut word, start, power.times)?;
            } else if character == '(' && has_groups {
                open_groups.push(word.len());
                last_factor = None;
            } else if character == ')' && has_groups && !open_groups.is_empty() {
                last_factor = open_groups.pop();
            } else if Sign::of_character(character) == Some(Sign::EmptyWord) {
                last_factor = Some(word.len());
            } else if character.is_whitespace() {
                word.push(' ');
            } else if !self.is_product_sign(character) {
                let letter = graphemes::beginning(&text[at..], 1);
                length = letter.len();
                last_factor = Some(word.len());
                word += letter;
            }
            at += length;
        }
        if open_groups.is_empty() {
            Ok(word)
        } else {
            Err(Error::bad(format!("a `(` in the word `{}` is never closed", clipped(text, 40)))
                .cure("add a `)`"))
        }
    }

    /// The exponent at the byte `at`, or none if this is a star and so no word at all.
    fn power(&mut self, text: &str, at: usize) -> Result<Option<super::Power>> {
        let rest = &text[at..];
        let Some(power) = power_at(rest) else {
            if rest.trim_start_matches(['^', '{']).starts_with(['*', '+']) {
                return Ok(None);
            }
            let error = unsupported("this exponent", "a word has a definite length");
            let end = at + rest.chars().take(2).map(char::len_utf8).sum::<usize>();
            return Err(error.cure("write a number, as in a^3b^3").at(text, at..end));
        };
        let spelt = &rest[..power.length];
        let has_bare_digits = spelt.starts_with('^') && !spelt.ends_with('}') && spelt.len() > "^1".len();
        if !has_bare_digits {
            return Ok(Some(power));
        }
        if rest[power.length..].starts_with('^') {
            // In 0^31^3 the 1 has an exponent of its own, so it is a letter.
            return Ok(power_at(&spelt[..spelt.len() - 1]));
        }
        if spelt.ends_with(|digit| self.is_letter(digit)) {
            let doubt =
                Doubt::new(spelt, "one exponent").or("a digit that is a letter", "put a blank before it");
            self.doubts.raise(doubt.confirmed_by(&format!("write ^{{{}}}", power.times)));
        }
        Ok(Some(power))
    }

    /// Replaces the end of `word`, from `start` on, by that many copies of it.
    fn raise(&mut self, word: &mut String, start: usize, times: usize) -> Result<()> {
        let factor = word.split_off(start);
        self.bytes_written = factor.len().saturating_mul(times).saturating_add(self.bytes_written);
        if self.bytes_written > self.limits.input_bytes {
            return Err(Error::limit("the word is too long once its powers are written out", "--max-input"));
        }
        if !factor.is_empty() {
            *word += &factor.repeat(times);
        }
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The word, then its warnings.
    fn read(letters: &str, typed: &str, how: fn(&mut WordReader, &str) -> Result<String>) -> String {
        let letters = Alphabet::parse(letters);
        let limits = Limits::default();
        let mut reader = WordReader::new(&letters, &limits);
        let word = how(&mut reader, typed).unwrap_or_else(|error| error.one_line());
        [vec![word], reader.doubts.into_warnings()].concat().join(" ! ")
    }

    #[test]
    fn all_the_powers_of_an_option_share_one_limit() {
        let letters = Alphabet::default();
        let limits = Limits { input_bytes: 1000, ..Limits::default() };
        let words = |typed| WordReader::new(&letters, &limits).words(typed);
        assert_eq!(words("a^{500}, b^{500}").unwrap().concat().len(), 1000);
        for typed in ["a^{600}, b^{600}", "(a^{600})^0(a^{600})^0", "((a^{600})^1)^1"] {
            assert!(words(typed).unwrap_err().cause.contains("too long"), "{typed}");
        }
    }

    fn over(letters: &str, typed: &str) -> String {
        read(letters, typed, |reader, typed| reader.over_alphabet(typed))
    }

    fn free(typed: &str) -> String {
        read("", typed, |reader, typed| reader.of_characters(typed))
    }

    #[test]
    fn powers_and_products_are_written_out() {
        for typed in
            ["ab^2a", "ab²a", "$ab^{2}a$", "a·b∘b\\cdot a", "\"abba\"", "w = a(b^1)^2(ab)^0a", "abεba"]
        {
            assert_eq!(over("ab", typed).replace(' ', ""), "abba", "{typed}");
        }
        assert_eq!(over("coin,push", "(coin push)^2"), "coin pushcoin push");
        assert_eq!(over("ab", "$\\varepsilon$"), "ε");
        assert_eq!([free("(ab)³"), free("a^2 b^2"), free("\\lambda")], ["ababab", "aabb", ""]);
    }

    #[test]
    fn a_digit_after_an_exponent_may_be_a_letter() {
        assert_eq!(over("01", "0^31^2"), "00011");
        assert_eq!(over("a", "a^10"), "a".repeat(10));
        assert!(over("01", "0^21").contains("`^21` is read as one exponent"));
    }

    #[test]
    fn a_sign_that_the_alphabet_has_is_a_letter() {
        assert_eq!(over("x^2", "x^2"), "x^2");
        assert_eq!(over("()", "(^2)^2"), "(())");
        assert_eq!(over("a$", "$a$"), "$a$");
        for plain in ["c++", "a-b", "(())", "a#b$", "^a", "été", "to be"] {
            assert_eq!(free(plain), plain);
        }
    }

    #[test]
    fn what_is_no_word_is_named() {
        assert!(over("ab", "a^nb^n").contains("column 2: this exponent cannot be read"));
        assert!(over("a", "(a^999999)^999999").contains("--max-input"));
        assert!(over("ab", "(ab^2").contains("never closed"));
        for expression in ["a*b", "(a+b)*", "a|b", "{a,b}^*"] {
            assert!(free(expression).contains("for an expression"), "{expression}");
        }
    }
}
