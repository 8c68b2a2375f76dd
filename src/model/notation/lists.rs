//! Lists, alphabets and maps as people write them: `X = {a, ab}`, `a-z`, `φ(a) = ab`.

use std::ops::RangeInclusive;

use super::{Doubt, Sign, WordReader, latex, unsupported};
use crate::model::prose::clipped;
use crate::model::{Alphabet, Error, Result, graphemes, is_epsilon};

const BRACKETS: [(char, char); 3] = [('{', '}'), ('[', ']'), ('(', ')')];
/// Between a letter and its image. Each comes before those that it contains.
const MAPS_TO: [&str; 7] = ["|->", "-->", "->", "=>", ":=", "⟼", "="];

/// What follows `X =`, if `text` starts with a short name and an equals sign.
fn after_name(text: &str) -> Option<&str> {
    let (name, rest) = text.split_once('=')?;
    let name = name.trim().trim_end_matches(':').trim_end();
    let is_name = name.starts_with(char::is_alphabetic) && name.chars().all(char::is_alphanumeric);
    is_name.then_some(rest.trim_start())
}

/// The inside of `text`, if it opens with a bracket that only its last character closes.
fn enclosed(text: &str, (open, close): (char, char)) -> Option<&str> {
    let inside = text.strip_prefix(open)?.strip_suffix(close)?;
    let deeper = |depth: usize, character: char| match character {
        _ if character == open => Some(depth + 1),
        _ if character == close => depth.checked_sub(1),
        _ => Some(depth),
    };
    (inside.chars().try_fold(0, deeper) == Some(0)).then_some(inside)
}

/// The members of `{a, b}`, `X = {a, b}`, `[a, b]` or `(a, b)`, still with their commas.
fn members(text: &str) -> Option<&str> {
    let text = text.trim();
    let text = after_name(text).unwrap_or(text);
    BRACKETS.into_iter().find_map(|brackets| {
        let inside = enclosed(text, brackets)?;
        // `(ab)` is one word, and `(,)` is two.
        let is_list = (brackets.0 == '{' || inside.contains(',')) && inside.contains(char::is_alphanumeric);
        is_list.then_some(inside)
    })
}

/// Plain text for a list or a map that is written in LaTeX.
fn without_latex(text: &str) -> Result<String> {
    if text.contains("\\{") || text.trim().starts_with("$\\") {
        latex::plain(text)
    } else {
        latex::plain_if_latex(text)
    }
}

impl WordReader<'_> {
    /// The items of a list, parted by commas, lines or semicolons. A blank between commas is an empty item.
    pub fn items(&self, typed: &str) -> Result<Vec<String>> {
        // A file of words, one a line, is data.
        let is_one_line = !typed.trim().contains('\n');
        let plain =
            if is_one_line && !self.is_letter('\\') { without_latex(typed)? } else { typed.to_owned() };
        let mut text = plain.as_str();
        let is_bracket_a_letter =
            text.trim().starts_with(|first| "{[(".contains(first) && self.is_letter(first));
        if !is_bracket_a_letter {
            if matches!(text.trim(), "∅" | "{}" | "{ }") {
                return Ok(Vec::new());
            }
            if text.trim().starts_with('{') && members(text).is_none() && self.looks_like_expression(text) {
                let cause =
                    format!("`{}` is an expression, but a list of words is expected", clipped(text, 40));
                return Err(Error::bad(cause).cure("list the words themselves, as in a,ab,ba"));
            }
            text = members(text).unwrap_or(text);
        }
        let has_semicolons = is_one_line
            && !self.is_letter(';')
            && !text.contains(',')
            && text.split(';').all(|item| item.contains(char::is_alphanumeric));
        let separator = if has_semicolons { ';' } else { ',' };
        let lines = text.lines().filter(|line| !line.trim().is_empty());
        let items: Vec<&str> = lines.flat_map(|line| line.split(separator)).map(str::trim).collect();
        if is_one_line && items.len() > 1 && items.iter().any(|item| matches!(*item, "…" | "..." | "⋯")) {
            return Err(unsupported("a list with `…`", "its words are not all there").cure("write each one"));
        }
        let unquoted: Option<Vec<&str>> = items.iter().map(|item| self.unquoted(item)).collect();
        Ok(unquoted.unwrap_or(items).into_iter().map(String::from).collect())
    }

    /// A word over the alphabet, cut into blocks by bars.
    pub fn blocks(&mut self, typed: &str) -> Result<Vec<String>> {
        let text = if self.is_letter('\\') { typed.to_owned() } else { latex::plain_if_latex(typed)? };
        let is_bar = |character: char| Sign::of_character(character) == Some(Sign::Bar);
        let separator = text.trim().chars().find(|&sign| ", ".contains(sign) && !self.is_letter(sign));
        if let Some(separator) = separator.filter(|_| !text.contains(is_bar)) {
            let doubt =
                Doubt::new(&separator.to_string(), "a gap between letters, so there is only one block");
            self.doubts.raise(doubt.or("a cut", "write a bar, as in 'a|ab|b'"));
        }
        text.split(is_bar).map(|block| self.over_alphabet(block)).collect()
    }

    /// A list of words whose letters are their characters. Blanks part words too.
    pub fn words(&mut self, typed: &str) -> Result<Vec<String>> {
        let items = self.items(typed)?;
        let mut words = Vec::new();
        for item in &items {
            if item.is_empty() {
                words.push(String::new());
            } else if item.contains(' ') {
                self.question_literal(item);
            }
            for word in item.split_whitespace() {
                words.push(self.of_characters(word)?);
            }
        }
        Ok(words)
    }
}

/// An alphabet as it is declared: `ab`, `coin,push`, `Σ = {a, b}` or `a-z0-9`.
pub fn alphabet(typed: &str) -> Alphabet {
    let plain = without_latex(typed).unwrap_or_else(|_| typed.to_owned());
    // In `{, a, }` and `{a}b` the braces are letters.
    let is_set = |inside: &&str| inside.split(',').all(|symbol| !symbol.trim().is_empty());
    let listed = members(&plain).filter(is_set).unwrap_or(&plain);
    let class = enclosed(listed.trim(), ('[', ']')).unwrap_or(listed);
    with_ranges(class).unwrap_or_else(|| Alphabet::parse(listed))
}

/// What three characters span, if they are a range.
fn range(first: &str, sign: &str, last: &str) -> Option<RangeInclusive<char>> {
    let first: char = first.parse().ok()?;
    let last: char = last.parse().ok()?;
    let kinds = [char::is_ascii_lowercase, char::is_ascii_uppercase, char::is_ascii_digit];
    // `0-1` spans nothing, so its dash is a letter.
    let spans_some = u32::from(first) + 1 < u32::from(last);
    let are_alike = kinds.iter().any(|is| is(&first) && is(&last));
    (matches!(sign, "-" | "…") && spans_some && are_alike).then_some(first..=last)
}

/// The alphabet, if it has a range such as `a-z`, `0..9` or `a, …, z`.
fn with_ranges(text: &str) -> Option<Alphabet> {
    let squeezed = text.replace(' ', "").replace("...", "…").replace("..", "…").replace(",…,", "…");
    let characters: Vec<&str> = graphemes::of(&squeezed).collect();
    let mut letters: Vec<String> = Vec::new();
    let mut has_range = false;
    let mut rest = &characters[..];
    while let [first, after @ ..] = rest {
        rest = after;
        if let [sign, last, beyond @ ..] = after
            && let Some(range) = range(first, sign, last)
        {
            letters.extend(range.map(String::from));
            has_range = true;
            rest = beyond;
        } else if first.starts_with(char::is_alphanumeric)
            && after.first().is_some_and(|next| next.starts_with(char::is_alphanumeric))
        {
            // Symbols such as `log-in` have dashes of their own.
            return None;
        } else if *first != "," {
            letters.push((*first).into());
        }
    }
    has_range.then(|| Alphabet::new(letters))
}

/// One clause of a map.
#[derive(Debug, PartialEq)]
pub struct Image {
    pub letter: String,
    /// As it was typed: a word or an expression.
    pub text: String,
}

/// A map from letters: `a=ab, b=ε`, `φ(a) = ab; φ(b) = a`, `h: a ↦ ab, b ↦ a` or `{a: ab, b: a}`.
pub fn map(typed: &str) -> Result<Vec<Image>> {
    let fault = |cause: String| Error::bad(cause).cure("write it as 'a=ab, b=ε'");
    let text = with_equals_signs(typed);
    let mut images: Vec<Image> = Vec::new();
    for clause in clauses(&text) {
        let Some((left, right)) = clause.split_once('=') else {
            return Err(fault(format!("`{}` gives no letter an image", clipped(clause, 40))));
        };
        let letter = argument(&latex::plain_if_latex(left.trim())?).to_owned();
        if is_epsilon(&letter) {
            return Err(fault("only a letter can be given an image".into()));
        }
        if images.iter().any(|known| known.letter == letter) {
            return Err(
                Error::bad(format!("`{}` is given two images", clipped(&letter, 40))).cure("keep one")
            );
        }
        images.push(Image { letter, text: bare(right).to_owned() });
    }
    Ok(images)
}

/// The clauses alone, with `=` for each arrow and a comma between any two.
fn with_equals_signs(typed: &str) -> String {
    let mut text = String::new();
    // Dollars are LaTeX's where they enclose a whole clause, and else a letter.
    let has_formulas = typed.trim().starts_with('$') && typed.trim().trim_end_matches('.').ends_with('$');
    let mut rest = typed.trim();
    while let Some(first) = rest.chars().next() {
        let arrow =
            Sign::at(rest).filter(|spelling| spelling.sign == Sign::Arrow).map(|spelling| spelling.length);
        let arrow =
            arrow.or_else(|| MAPS_TO.iter().find(|sign| rest.starts_with(**sign)).map(|sign| sign.len()));
        let conjunction = [" and ", " et ", "\\quad", "\\\\"].into_iter().find(|word| rest.starts_with(word));
        match (arrow, conjunction) {
            (Some(_), _) => text.push('='),
            (_, Some(_)) if text.contains('=') && rest.contains(['=', '>', '→', '↦', '\\']) => {
                text.push(',')
            }
            _ if first == '$' && has_formulas => {}
            _ => {
                text.push(first);
                rest = &rest[first.len_utf8()..];
                continue;
            }
        }
        rest = &rest[arrow.or(conjunction.map(str::len)).unwrap_or(first.len_utf8())..];
    }
    let text = text.trim();
    let text = enclosed(text, ('{', '}')).unwrap_or(text);
    match text.split_once(':') {
        _ if !text.contains('=') => text.replace(':', "="),
        Some((name, clauses)) if !name.trim().is_empty() && !name.contains(['=', ',', ';']) => {
            clauses.to_owned()
        }
        _ => text.to_owned(),
    }
}

/// Cuts at commas, semicolons and lines outside braces, and at the blank before another `x=`.
fn clauses(text: &str) -> Vec<&str> {
    let mut parts = Vec::new();
    let (mut start, mut depth) = (0, 0usize);
    let mut has_image = false;
    for (at, character) in text.char_indices() {
        let starts_clause = || {
            let next = text[at..].trim_start();
            let word = next.split([' ', '=', ',', ';', '\n']).next().unwrap_or_default();
            !word.is_empty() && next[word.len()..].trim_start().starts_with('=')
        };
        match character {
            '{' if has_image && text[at..].contains('}') => depth += 1,
            '}' => depth = depth.saturating_sub(1),
            '=' => has_image = true,
            _ if depth > 0 => {}
            ',' | ';' | '\n' | ' ' if character != ' ' || (has_image && starts_clause()) => {
                parts.push(&text[start..at]);
                (start, has_image) = (at + 1, false);
            }
            _ => {}
        }
    }
    parts.push(&text[start..]);
    parts.into_iter().map(str::trim).filter(|part| !part.is_empty()).collect()
}

/// The `a` of `φ(a)`.
fn argument(left: &str) -> &str {
    let applied = left.split_once('(').filter(|(name, _)| name.starts_with(char::is_alphabetic));
    let inside =
        applied.and_then(|(_, rest)| rest.strip_suffix(')')).filter(|inside| !inside.trim().is_empty());
    bare(inside.unwrap_or(left))
}

/// Without blanks or quotes round it.
fn bare(text: &str) -> &str {
    let text = text.trim();
    ['"', '\''].into_iter().find_map(|quote| text.strip_prefix(quote)?.strip_suffix(quote)).unwrap_or(text)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::model::Limits;

    fn words(typed: &str) -> Result<Vec<String>> {
        WordReader::new(&Alphabet::default(), &Limits::default()).words(typed)
    }

    #[test]
    fn a_list_may_be_written_as_a_set() {
        for typed in [
            "a,ab,b b",
            "{a, ab, b, b}",
            "X = {a,ab,b,b}",
            "$\\{a, ab, b, b\\}$",
            "['a', 'ab', 'b', 'b']",
            "(a, ab, b^{1}, b)",
            "a; ab; b; b",
            "a\nab\n\nb\nb\n",
        ] {
            assert_eq!(words(typed).unwrap(), ["a", "ab", "b", "b"], "{typed}");
        }
        assert_eq!(words("{ε, a²}").unwrap(), ["", "aa"]);
        assert_eq!(words("∅").unwrap(), [""; 0]);
    }

    #[test]
    fn brackets_may_be_the_letters_of_a_list() {
        assert_eq!(words("(,)").unwrap(), ["(", ")"]);
        assert_eq!(words("[a],[b]").unwrap(), ["[a]", "[b]"]);
        assert_eq!(words("(ab)").unwrap(), ["(ab)"]);
    }

    #[test]
    fn a_list_that_is_not_finite_is_refused() {
        assert!(words("{a,ab}*").unwrap_err().cause.contains("is an expression"));
        assert!(words("{a, aa, ...}").unwrap_err().cause.contains("`…`"));
    }

    #[test]
    fn an_alphabet_may_be_a_set_or_a_range() {
        for typed in ["abc", "{a,b,c}", "Σ = {a, b, c}", "\\{a,b,c\\}", "a-c", "[a-c]", "{a, ..., c}", "a..c"]
        {
            assert_eq!(alphabet(typed).names(), ["a", "b", "c"], "{typed}");
        }
        assert_eq!(alphabet("a-c0-2_").names().concat(), "012_abc");
        for literal in ["{}", "{,a,}", "0-1", "n+-*", "log-in,log-out", "e-mail,fax", "()", "$#"] {
            assert_eq!(alphabet(literal), Alphabet::parse(literal), "{literal}");
        }
    }

    #[test]
    fn a_map_may_be_written_as_in_a_book() {
        for typed in [
            "a=ab,b=ε",
            "φ(a)=ab, φ(b)=ε",
            "$\\varphi(a) = ab$ and $\\varphi(b) = ε$",
            "h: a ↦ ab; b \\mapsto ε",
            "{\"a\": \"ab\", \"b\": \"ε\"}",
            "a -> ab  b -> ε",
            "a => ab\nb |-> ε\n",
        ] {
            let read: Vec<String> =
                map(typed).unwrap().iter().map(|it| format!("{}/{}", it.letter, it.text)).collect();
            assert_eq!(read, ["a/ab", "b/ε"], "{typed}");
        }
        assert_eq!(map("a={a,b}*, b=a{2,3}").unwrap()[0].text, "{a,b}*");
        assert_eq!(map("(=a, )=b").unwrap()[1].letter, ")");
        assert!(map("a=b, a=c").is_err() && map("a=b, c").is_err() && map("ε=a").is_err());
    }
}
