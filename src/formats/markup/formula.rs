//! Notation as TeX's mathematics: `q0` with a subscript, stars raised, `─a→` as an arrow under its letter.

use std::ops::Range;

use unicode_normalization::UnicodeNormalization;

use super::latex::{is_subscript, is_superscript, latex, sign_name};

/// They stand between two things, and TeX puts room round them.
pub(super) const OPERATORS: &str = "→←↔⇒⇔↦⟶=≠≤≥<>≡≈∼≅∈∉⊆⊂⊇⊈∪∩∖∧∨+−×·∘|⊢⧢─╌";
/// In bytes. A formula that is longer may break after a comma, or inside a long word.
const LONGEST_UNBROKEN: usize = 24;
/// In characters, of what is written over an arrow.
const LONGEST_OVER_ARROW: usize = 40;

/// In characters. No decision looks further, so a long text takes linear time.
const HORIZON: usize = 120;

/// What is known of a part of a text.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Mark {
    Unknown,
    /// Plain language.
    Words,
    /// Any notation.
    Notation,
    /// The name of one thing, so `X1` has a subscript even in a rule.
    Name,
    /// Its digits are letters, so `a0` has no subscript.
    Expression,
    /// Its digits and its stars are letters.
    Letters,
}

/// Who reads the formula.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Dialect {
    /// LaTeX, on one line.
    Label,
    /// LaTeX, in a paragraph.
    Paragraph,
    /// MathJax or KaTeX, after Markdown has taken what it knows: `\{`, `*`, `|`, `<`, `[`, and some `_`.
    Markdown,
}

/// Whether letters read as a word of a language, rather than as `abba`, `xy` or `aSb` do.
pub(super) fn is_pronounced(letters: &str) -> bool {
    const EXCEPTIONS: &str = "add Add away bad by By eye gcd lcm BFS CNF CYK DFAs KMP LL LR NFAs SLR";
    let is_within = |alphabet: &str| letters.chars().all(|c| alphabet.contains(c.to_ascii_lowercase()));
    let is_capitals = letters.chars().all(char::is_uppercase);
    let has_one_case = is_capitals || letters.chars().skip(1).all(char::is_lowercase);
    let has_vowel = letters.chars().any(|c| "aeiouy".contains(c.to_ascii_lowercase()) || !c.is_ascii());
    let is_variables =
        is_within("abcd") || is_within("auvwxyz") && !letters.starts_with("wa") || is_within("exy");
    let shortest = if is_capitals { 3 } else { 2 };
    EXCEPTIONS.split(' ').any(|exception| exception == letters)
        || letters.chars().count() >= shortest
            && has_one_case
            && has_vowel
            && !is_variables
            && !(is_capitals && is_within("abcdes"))
}

/// A letter of a language that is written in Latin letters.
pub(super) fn is_latin(character: char) -> bool {
    character.is_ascii_alphabetic() || character.is_alphabetic() && ('À'..='ž').contains(&character)
}

/// In a grammar's rule, `T*F` and `A1` are three symbols and two.
fn is_rule(text: &str) -> bool {
    let is_right_side = text.starts_with("| ") || text.starts_with("→ ") && text.contains(char::is_uppercase);
    let from_name = text.trim_start_matches(|c: char| !c.is_alphanumeric());
    let left_side = from_name.split_once('→').map(|(left, _)| left.trim_end());
    is_right_side || left_side.is_some_and(|left| left.starts_with(char::is_uppercase) && !left.contains(' '))
}

/// Writes a part of a text, and looks at the rest of it to decide.
pub(super) struct Formula<'a> {
    text: &'a str,
    marks: &'a [Mark],
    /// What is still to write.
    rest: Range<usize>,
    dialect: Dialect,
    is_rule: bool,
    is_breakable: bool,
    is_in_quotes: bool,
    /// The `_` and the `^` that the last symbol has: TeX refuses a second of either.
    scripts: String,
    written: String,
}

impl<'a> Formula<'a> {
    /// Without dollars. None if Markdown has no safe way to say it. `marks` has one for each byte.
    pub fn write(text: &'a str, marks: &'a [Mark], part: Range<usize>, dialect: Dialect) -> Option<String> {
        let mut formula = Self {
            text,
            marks,
            is_breakable: dialect == Dialect::Paragraph && part.len() > LONGEST_UNBROKEN,
            rest: part,
            dialect,
            is_rule: is_rule(&text.chars().take(HORIZON).collect::<String>()),
            is_in_quotes: false,
            scripts: String::new(),
            written: String::new(),
        };
        while let Some(next) = formula.ahead().chars().next() {
            formula.write_next(next)?;
        }
        Some(formula.written)
    }

    fn ahead(&self) -> &'a str {
        &self.text[self.rest.clone()]
    }

    fn previous(&self) -> Option<char> {
        self.text[..self.rest.start].chars().next_back()
    }

    fn take_while(&mut self, belongs: impl Fn(char) -> bool) -> &'a str {
        let ahead = self.ahead();
        let length = ahead.find(|c| !belongs(c)).unwrap_or(ahead.len());
        self.rest.start += length;
        &ahead[..length]
    }

    /// As far as one value goes.
    fn take_alike(&mut self, mark: Mark, belongs: fn(&u8) -> bool) -> &'a str {
        let ahead = self.ahead();
        let bytes = ahead.bytes().zip(&self.marks[self.rest.clone()]);
        let length = bytes.take_while(|&(byte, &its_mark)| belongs(&byte) && its_mark == mark).count();
        self.rest.start += length;
        &ahead[..length]
    }

    /// With a blank, where a command's name would run into it.
    fn push(&mut self, source: &str) {
        let before_letters = self.written.trim_end_matches(|c: char| c.is_ascii_alphabetic());
        let ends_in_command = before_letters.len() < self.written.len() && before_letters.ends_with('\\');
        if ends_in_command && source.starts_with(|c: char| c.is_ascii_alphanumeric()) {
            self.written.push(' ');
        }
        self.written += source;
    }

    fn push_symbol(&mut self, source: &str) {
        self.scripts.clear();
        self.push(source);
    }

    fn push_script(&mut self, sign: char, source: &str) {
        if self.written.is_empty() || self.scripts.contains(sign) {
            self.push_symbol("{}");
        }
        self.scripts.push(sign);
        let may_start_emphasis = sign == '_' && !self.written.ends_with(|c: char| c.is_ascii_alphanumeric());
        let blank = if may_start_emphasis && self.dialect == Dialect::Markdown { " " } else { "" };
        let argument = if source.len() == 1 { source.to_owned() } else { format!("{{{source}}}") };
        self.written += &format!("{blank}{sign}{blank}{argument}");
    }

    fn write_next(&mut self, next: char) -> Option<()> {
        let follows_symbol = self.previous().is_some_and(|c| !" ([{,".contains(c));
        let is_letter =
            self.is_rule && self.previous() != Some('⇒') || self.marks[self.rest.start] == Mark::Letters;
        match next {
            ' ' => self.write_blanks(),
            _ if next.is_ascii_alphabetic() => self.write_letters(),
            _ if is_subscript(next) => self.write_script('_', is_subscript)?,
            _ if is_superscript(next) => self.write_script('^', is_superscript)?,
            '*' if follows_symbol && !is_letter => self.write_script('^', |c| c == '*')?,
            '\'' | '′' if follows_symbol && !self.is_in_quotes => {
                if self.written.is_empty() || self.scripts.contains('^') {
                    self.push_symbol("{}");
                }
                self.scripts.push('^');
                let primes = self.take_while(|c| "'′".contains(c)).chars().count();
                self.written += &"'".repeat(primes);
            }
            '─' | '━' | '╌' => self.write_arrow(next)?,
            _ => self.write_sign(next)?,
        }
        Some(())
    }

    fn write_blanks(&mut self) {
        let follows_operator = self.previous().is_some_and(|c| ",:".contains(c) || OPERATORS.contains(c));
        // As in the letters `+ ε`, where nothing is added.
        let follows_operator = follows_operator && !["+", "×", "·"].contains(&&self.text[..self.rest.start]);
        let before = self.rest.start.checked_sub(1);
        self.take_while(|c| c == ' ');
        let is_letter = |at: Option<usize>| at.and_then(|at| self.marks.get(at)) == Some(&Mark::Letters);
        let parts_letters = is_letter(before) && is_letter(Some(self.rest.start))
            || before.is_some_and(|at| self.text.as_bytes()[at] == b'(');
        let precedes_operator = self.text[self.rest.start..].starts_with(|c| OPERATORS.contains(c));
        if follows_operator == precedes_operator || parts_letters {
            self.push_symbol(if self.rest.is_empty() { "\\ {}" } else { "\\ " });
            self.allow_break();
        } else if self.rest.is_empty() || self.written.is_empty() {
            // An operator gets its room only between two things.
            self.push_symbol("{}");
        } else {
            self.push_symbol(" ");
        }
    }

    fn allow_break(&mut self) {
        if self.is_breakable {
            self.push_symbol("\\allowbreak");
        }
    }

    fn write_letters(&mut self) {
        let starts_name = !self.previous().is_some_and(|c| c.is_ascii_alphanumeric());
        let mark = self.marks[self.rest.start];
        let has_names = matches!(mark, Mark::Unknown | Mark::Notation | Mark::Name);
        let letters = self.take_alike(mark, u8::is_ascii_alphabetic);
        if letters.len() > LONGEST_UNBROKEN {
            for start in (0..letters.len()).step_by(LONGEST_UNBROKEN / 3) {
                self.push_symbol(&letters[start..letters.len().min(start + LONGEST_UNBROKEN / 3)]);
                self.allow_break();
            }
        } else if is_pronounced(letters) && !(self.is_rule && letters.bytes().all(|c| c.is_ascii_uppercase()))
        {
            let is_function = has_names && self.ahead().starts_with('(');
            self.push_symbol(&format!("\\{}{{{letters}}}", if is_function { "mathrm" } else { "mathit" }));
        } else {
            self.push_symbol(letters);
        }
        let after_digits = self.ahead().trim_start_matches(|c: char| c.is_ascii_digit());
        let has_index = after_digits.len() < self.rest.len() && !after_digits.starts_with(is_latin);
        if letters.len() == 1
            && (mark == Mark::Name || has_index && starts_name && has_names && !self.is_rule)
        {
            let digits = self.take_alike(mark, u8::is_ascii_digit);
            if !digits.is_empty() {
                self.push_script('_', digits);
            }
        }
    }

    fn write_script(&mut self, sign: char, belongs: fn(char) -> bool) -> Option<()> {
        let plain: String = self.take_while(belongs).nfkd().collect();
        let marks = vec![Mark::Letters; plain.len()];
        let dialect = if self.dialect == Dialect::Markdown { Dialect::Markdown } else { Dialect::Label };
        let source = Formula::write(&plain, &marks, 0..plain.len(), dialect)?;
        self.push_script(sign, &source);
        Some(())
    }

    /// `─a→`, `─▶` or `╌▶`.
    fn write_arrow(&mut self, shaft: char) -> Option<()> {
        self.take_while(|c| c == shaft);
        let mut near = self.ahead().char_indices().take(LONGEST_OVER_ARROW);
        let tip = near.find(|&(_, c)| "→▶─━╌".contains(c)).filter(|&(_, c)| "→▶".contains(c));
        let Some((length, tip)) = tip else {
            self.push_symbol("-");
            return Some(());
        };
        let label = self.rest.start..self.rest.start + length;
        self.rest.start = label.end + tip.len_utf8();
        let arrow = match shaft {
            '╌' if label.is_empty() => "\\dashrightarrow".to_owned(),
            _ if label.is_empty() => "\\rightarrow".to_owned(),
            _ => format!("\\xrightarrow{{{}}}", Formula::write(self.text, self.marks, label, self.dialect)?),
        };
        self.push_symbol(&arrow);
        Some(())
    }

    /// Whether the sign just taken is in a name such as `<p,X,q>`.
    fn is_in_angles(&self) -> bool {
        let at = self.rest.start - 1;
        let before = self.text[..=at].chars().rev().take(HORIZON);
        let after = self.text[at..].chars().take(HORIZON);
        before.take_while(|&c| c != ' ').any(|c| c == '<')
            && after.take_while(|&c| c != ' ').any(|c| c == '>')
    }

    fn write_sign(&mut self, sign: char) -> Option<()> {
        let stands_apart = self.previous().is_none_or(|c| c == ' ') && {
            let after = &self.text[self.rest.start + sign.len_utf8()..];
            after.starts_with(' ')
        };
        let is_letter = self.marks[self.rest.start] == Mark::Letters;
        self.rest.start += sign.len_utf8();
        self.is_in_quotes ^= sign == '\'';
        let is_markdown = self.dialect == Dialect::Markdown;
        let source = match sign {
            '<' if self.is_in_angles() => "\\langle".into(),
            '>' if self.is_in_angles() => "\\rangle".into(),
            '|' if stands_apart => "\\mid".into(),
            ',' if is_letter => "{,}".into(),
            '•' => "{\\bullet}".into(),
            '–' if is_markdown => return None,
            ':' if self.ahead().starts_with(' ') => "\\colon".into(),
            ':' => "{:}".into(),
            '0'..='9' | '(' | ')' | '+' | '-' | '=' | '/' | ',' | '.' | ';' | '!' | '?' => sign.into(),
            '*' => "\\ast".into(),
            '{' | '}' | '[' | ']' | '<' | '>' | '|' | '│' | '┃' if is_markdown => spelt_out(sign).into(),
            '[' | ']' => sign.into(),
            '{' | '}' | '#' | '$' | '%' | '&' | '_' if !is_markdown => format!("\\{sign}"),
            _ => match sign_name(sign) {
                Some(name) if is_markdown => name.replace("\\!", ""),
                Some(name) => name.into(),
                None if is_markdown => return None,
                None if is_latin(sign) => format!("\\textit{{{}}}", latex(&sign.to_string())),
                None => format!("\\mbox{{{}}}", latex(&sign.to_string())),
            },
        };
        self.push_symbol(&source);
        if sign == ',' && !is_letter {
            self.allow_break();
        }
        Some(())
    }
}

/// A name made of letters, for a sign that Markdown would read first.
fn spelt_out(sign: char) -> &'static str {
    match sign {
        '{' => "\\lbrace",
        '}' => "\\rbrace",
        '[' => "\\lbrack",
        ']' => "\\rbrack",
        '<' => "\\lt",
        '>' => "\\gt",
        _ => "\\vert",
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn latex_math(text: &str) -> String {
        let marks = vec![Mark::Notation; text.len()];
        let formula = Formula::write(text, &marks, 0..text.len(), Dialect::Label).unwrap_or_default();
        if formula.is_empty() { formula } else { format!("${formula}$") }
    }

    #[test]
    fn notation_is_set_as_a_book_sets_it() {
        for (text, expected) in [
            ("q0", r"$q_0$"),
            ("{q1,q10}", r"$\{q_1,q_{10}\}$"),
            ("(a+ε)*b₁", r"$(a+\varepsilon)^{\ast}b_1$"),
            ("p ─a→ sink", r"$p \xrightarrow{a} \mathit{sink}$"),
            ("T → T*F | A1", r"$T \rightarrow T\ast F \mid A1$"),
            ("a⁻¹*", r"$a^{-1}{}^{\ast}$"),
            ("S'", "$S'$"),
            ("", ""),
        ] {
            assert_eq!(latex_math(text), expected);
        }
    }

    #[test]
    fn a_command_in_a_name_is_only_printed() {
        assert_eq!(latex_math(r"\x{$}%^"), r"$\backslash x\{\$\}\%\mbox{\texttt{\char94}}$");
    }
}
