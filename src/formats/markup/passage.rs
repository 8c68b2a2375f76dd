//! Tells the notation in a text from its words, and sets the one as mathematics and the other as text.
//!
//! A sentence's values say what they are. Cells, titles and pseudo-code do not, so their look decides.
//! A wrong guess changes a typeface, and never what is printed.

use std::ops::Range;

use super::formula::{Dialect, Mark, OPERATORS, atoms_in, is_latin, is_pronounced, tex};
use super::{latex, markdown};

/// No article comes before one of these, so an `a` there is a letter.
const AFTER_NO_ARTICLE: &str = "of and or is if in to at on by as then from with gets gives has leads the";
/// A cell that holds only one of these is no word over an alphabet.
const ANSWERS: &str = "yes no none accept accepts reject rejects error shift reduce final done new all any";
const PUNCTUATION: &str = ".,;:?!\"“”‘’–—";

/// Words and notation, such as a title or a line of pseudo-code, for pdfLaTeX with amsmath and amssymb.
pub fn latex_mixed(text: &str) -> String {
    Passage::new(text).latex(0..text.len())
}

#[derive(Clone, Copy, PartialEq)]
enum Kind {
    Words,
    /// It looks the same either way, and is mathematics only as a part of more.
    Number,
    Notation,
}

struct Token {
    range: Range<usize>,
    kind: Kind,
}

/// A text whose formulas have been found.
pub struct Passage<'a> {
    text: &'a str,
    /// One for each byte.
    marks: Vec<Mark>,
    formulas: Vec<Range<usize>>,
}

fn is_among(word: &str, words: &str) -> bool {
    words.split(' ').any(|known| known == word)
}

fn is_word(text: &str) -> bool {
    text.chars().all(is_latin) && is_pronounced(text)
}

/// How many more brackets it opens than it closes.
fn depth(text: &str) -> isize {
    text.chars().map(|c| isize::from("([{⟨".contains(c)) - isize::from(")]}⟩".contains(c))).sum()
}

impl<'a> Passage<'a> {
    pub fn new(text: &'a str) -> Self {
        Self::marked(text, [])
    }

    /// A table's cell. With no blank but after commas it holds values, such as `banana`,
    /// unless it is a usual answer.
    pub fn of_cell(text: &'a str, known: impl IntoIterator<Item = (Range<usize>, Mark)>) -> Self {
        let is_value =
            !text.trim().split(", ").any(|item| item.contains([' ', '-'])) && !is_among(text.trim(), ANSWERS);
        let start = text.len() - text.trim_start().len();
        let whole = is_value.then_some((start..start + text.trim().len(), Mark::Notation));
        Self::marked(text, whole.into_iter().chain(known))
    }

    /// With what is known of some ranges of bytes. Later ones override earlier ones.
    pub fn marked(text: &'a str, known: impl IntoIterator<Item = (Range<usize>, Mark)>) -> Self {
        let mut passage = Self { text, marks: vec![Mark::Unknown; text.len()], formulas: Vec::new() };
        for (range, mark) in known {
            if let Some(marks) = passage.marks.get_mut(range) {
                marks.fill(mark);
            }
        }
        passage.formulas = passage.joined(passage.with_ends_of_arrows(passage.tokens()));
        passage
    }

    /// The range of all its bytes.
    pub fn whole(&self) -> Range<usize> {
        0..self.text.len()
    }

    fn is_known_notation(&self, at: usize) -> bool {
        !matches!(self.marks[at], Mark::Unknown | Mark::Words)
    }

    /// The parts of `range` between those characters that no value holds and that `separates`.
    fn split(&self, range: Range<usize>, separates: fn(char) -> bool) -> Vec<Range<usize>> {
        let mut parts = Vec::new();
        let mut start = range.start;
        for (offset, character) in self.text[range.clone()].char_indices() {
            let at = range.start + offset;
            if separates(character) && !self.is_known_notation(at) {
                parts.push(start..at);
                start = at + character.len_utf8();
            }
        }
        parts.push(start..range.end);
        parts.retain(|part| !part.is_empty());
        parts
    }

    fn tokens(&self) -> Vec<Token> {
        let mut tokens = Vec::new();
        for chunk in self.split(0..self.text.len(), |c| c == ' ') {
            let chunk = self.without_punctuation(chunk);
            if chunk.is_empty() {
                continue;
            }
            // As in `ε-rules`, `q's` and `(Arden)`.
            let parts = self.split(chunk.clone(), |c| "-'’/".contains(c));
            let kinds: Vec<Kind> = parts.iter().map(|part| self.kind(part.clone())).collect();
            let is_possessive = self.text[chunk.clone()].ends_with("'s") && parts.len() == 2;
            if is_possessive {
                tokens.push(Token { range: parts[0].clone(), kind: kinds[0] });
            } else if kinds.contains(&Kind::Words) {
                tokens.extend(parts.into_iter().zip(kinds).map(|(range, kind)| Token { range, kind }));
            } else {
                tokens.push(Token { kind: self.kind(chunk.clone()), range: chunk });
            }
        }
        tokens
    }

    /// What stands at either end of `─a→` is a name, even if it is spelt as a word.
    fn with_ends_of_arrows(&self, mut tokens: Vec<Token>) -> Vec<Token> {
        for index in 1..tokens.len().saturating_sub(1) {
            let text = &self.text[tokens[index].range.clone()];
            if text.starts_with('─') && text.ends_with('→') {
                for token in
                    tokens[index - 1..=index + 1].iter_mut().filter(|token| token.kind == Kind::Words)
                {
                    token.kind = Kind::Notation;
                }
            }
        }
        tokens
    }

    fn without_punctuation(&self, mut range: Range<usize>) -> Range<usize> {
        while let Some(last) = self.text[range.clone()].chars().next_back()
            && PUNCTUATION.contains(last)
            && !self.is_known_notation(range.end - 1)
        {
            range.end -= last.len_utf8();
        }
        range
    }

    fn kind(&self, range: Range<usize>) -> Kind {
        let token = &self.text[range.clone()];
        let bare = token.trim_matches(|c| "()".contains(c) || PUNCTUATION.contains(c));
        let is_number = bare.starts_with(|c: char| c.is_ascii_digit())
            && bare.chars().all(|c| c.is_ascii_digit() || ",.%".contains(c));
        if is_number && (bare == token || depth(token) != 0 || !bare.contains(',')) {
            Kind::Number
        } else if range.clone().any(|at| self.is_known_notation(at)) {
            Kind::Notation
        } else if self.marks[range.start] == Mark::Words
            || bare.split([',', ':']).all(is_word)
            || self.is_article(range)
        {
            Kind::Words
        } else {
            Kind::Notation
        }
    }

    fn is_article(&self, range: Range<usize>) -> bool {
        let before = self.text[..range.start].trim_end();
        let Some(after) = self.text[range.end..].strip_prefix(' ') else { return false };
        let next = after.split([' ', ',', '.', ':', ';', '?']).next().unwrap_or_default();
        let is_next_a_noun = match next.chars().count() {
            0 => false,
            _ if self.is_known_notation(range.end + 1) => next.starts_with(char::is_alphanumeric),
            1 => false,
            _ => next.split(['-', '\'', '(', ')']).any(is_word) && !is_among(next, AFTER_NO_ARTICLE),
        };
        match self.text[range].trim_start_matches('(') {
            "a" => is_next_a_noun && !before.ends_with(" letter"),
            "A" => {
                let is_verb = next.ends_with('s') && !next.ends_with("ss") && !next.ends_with("'s");
                is_next_a_noun && !is_verb && (before.is_empty() || before.ends_with(['.', '?']))
            }
            "I" => is_next_a_noun,
            _ => false,
        }
    }

    /// Tokens make one formula across an operator, and inside brackets.
    fn joined(&self, tokens: Vec<Token>) -> Vec<Range<usize>> {
        let is_operator = |c| OPERATORS.contains(c);
        let mut runs: Vec<Token> = Vec::new();
        let mut open_brackets = 0;
        for token in tokens.into_iter().filter(|token| token.kind != Kind::Words) {
            let opened = depth(&self.text[token.range.clone()]);
            if let Some(last) = runs.last_mut() {
                let so_far = &self.text[last.range.clone()];
                let gap = &self.text[last.range.end..token.range.start];
                let has_operator =
                    so_far.ends_with(is_operator) || self.text[token.range.clone()].starts_with(is_operator);
                if gap == " " && has_operator || [" ", ", ", "; "].contains(&gap) && open_brackets > 0 {
                    open_brackets += opened;
                    *last = Token { range: last.range.start..token.range.end, kind: Kind::Notation };
                    continue;
                }
            }
            open_brackets = opened;
            runs.push(token);
        }
        runs.into_iter().filter(|run| run.kind == Kind::Notation).map(|run| run.range).collect()
    }

    /// `part`, with `words` for its words, and for each formula that `formula` declines.
    fn set(
        &self,
        part: Range<usize>,
        words: impl Fn(&str) -> String,
        formula: impl Fn(Range<usize>) -> Option<String>,
    ) -> String {
        let mut written = String::new();
        let mut at = part.start;
        for whole in &self.formulas {
            let range = whole.start.max(part.start)..whole.end.min(part.end);
            if range.start < range.end
                && let Some(source) = formula(range.clone())
            {
                written += &words(&self.text[at..range.start]);
                written += &format!("${source}$");
                at = range.end;
            }
        }
        written + &words(&self.text[at..part.end])
    }

    /// A range of its bytes, for pdfLaTeX with amsmath and amssymb. Several blanks keep their width.
    pub fn latex(&self, part: Range<usize>) -> String {
        let words = |words: &str| latex(words).replace("{,}", ",").replace("  ", "\\ \\ ");
        self.set(part, words, |range| tex(&atoms_in(self.text, &self.marks, range), Dialect::Paragraph))
    }

    /// All of it, with `$…$` only where GitHub and pandoc both take that for mathematics. `spelt` may
    /// replace the characters of the rest.
    pub fn markdown(&self, is_bold: bool, spelt: impl Fn(&str) -> String) -> String {
        let formula = |range: Range<usize>| {
            let opens = self.text[..range.start].chars().next_back().is_none_or(|c| " (".contains(c));
            let closes = !self.text[range.end..].starts_with(char::is_alphanumeric);
            let source = tex(&atoms_in(self.text, &self.marks, range), Dialect::Markdown)?;
            let source = if is_bold { format!("\\boldsymbol{{{source}}}") } else { source };
            (opens && closes).then_some(source)
        };
        let words = |words: &str| {
            let words = markdown(&spelt(words));
            let core = words.trim();
            if is_bold && core.contains(char::is_alphanumeric) {
                words.replacen(core, &format!("**{core}**"), 1)
            } else {
                words
            }
        };
        self.set(self.whole(), words, formula)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn in_markdown(passage: &Passage) -> String {
        passage.markdown(false, str::to_owned)
    }

    #[test]
    fn pseudo_code_keeps_its_words_and_its_articles() {
        for (text, expected) in [
            ("a letter a gets A if A → a", r"a letter $a$ gets $A$ if $A \rightarrow a$"),
            ("strike q's ε-rules (Arden)", r"strike $q$'s $\varepsilon$\-rules (Arden)"),
            ("k ← 0; for 2 pairs (p, q):", r"$k \leftarrow 0$; for 2 pairs $(p, q)$:"),
            ("A word's rivals: is it a code?", "A word's rivals: is it a code?"),
            (
                "read,pop/push, as in odd ─a→ even",
                r"read,pop/push, as in $\mathit{odd} \xrightarrow{a} \mathit{even}$",
            ),
        ] {
            assert_eq!(in_markdown(&Passage::new(text)), expected);
        }
    }

    #[test]
    fn what_is_known_of_a_value_beats_its_look() {
        let passage = Passage::marked("on a0 go to end.", [(3..5, Mark::Letters), (12..15, Mark::Notation)]);
        assert_eq!(passage.latex(0..16), r"on $a0$ go to $\mathit{end}$.");
    }

    #[test]
    fn markdown_finds_nothing_of_its_own_in_a_formula() {
        assert_eq!(in_markdown(&Passage::of_cell("{a*|<}", [])), r"$\lbrace a^{\ast}\vert\lt\rbrace$");
        assert_eq!(in_markdown(&Passage::of_cell("a$_`", [])), r"a\$\_\`");
    }
}
