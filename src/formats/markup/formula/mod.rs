//! Reads notation as mathematics: `q0` has an index, a star is raised, `─a→` is an arrow under its letter.
//! Handouts and figures, in TeX and in SVG, are all set from these atoms.

mod tex;

use std::ops::Range;

pub(super) use tex::{Dialect, tex};

use super::latex::{is_subscript, is_superscript};
use crate::model::graphemes;

/// They stand between two things, and TeX puts room round them.
pub(super) const OPERATORS: &str = "→←↔⇒⇔↦⟶=≠≤≥<>≡≈∼≅∈∉⊆⊂⊃⊇⊈∪∩∖∧∨+−×·∘|⊢⧢─╌";
/// How some operators are typed. They are taken for those where they stand between blanks.
const TYPED_OPERATORS: [(&str, char); 5] = [("->", '→'), ("<->", '↔'), ("<=", '≤'), (">=", '≥'), ("!=", '≠')];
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

/// A piece of a formula. In a row, their texts make the formula's.
pub struct Atom<'a> {
    pub text: &'a str,
    pub kind: AtomKind,
}

#[derive(Clone, Copy, PartialEq)]
pub enum AtomKind {
    /// Letters that each stand for something, as in `aSb`.
    Variables,
    /// The letters of one name, as in `sink`.
    Word,
    /// A word before its argument.
    Function,
    /// The digits of `q0`.
    Index,
    /// Characters that are low already, as in `q₀`.
    Subscript,
    /// Characters that are high already, or stars.
    Superscript,
    Primes,
    /// They are implied beside an operator or after a comma, where mathematics has room anyway.
    Blanks {
        are_implied: bool,
    },
    /// `─▶` or `╌▶`.
    Arrow {
        is_dashed: bool,
    },
    /// What comes before the label of `─a→`, and what comes after.
    Shaft,
    Tip,
    /// A shaft with no tip.
    Line,
    /// The `<` or the `>` of a name such as `<p,X,q>`.
    Angle,
    /// An operator in several characters, as `->` is.
    Typed {
        operator: char,
    },
    /// Any other character.
    Sign {
        stands_apart: bool,
        is_letter: bool,
    },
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

/// Of a text that is all notation.
pub fn atoms(text: &str) -> Vec<Atom<'_>> {
    atoms_in(text, &vec![Mark::Notation; text.len()], 0..text.len())
}

/// A text that is all notation, for a TikZ node and without dollars. Only signs that stand apart get room.
pub fn latex_label(text: &str) -> String {
    tex(&atoms(text), Dialect::Figure).unwrap_or_default()
}

/// Of a part of a text, the rest of which helps to decide. `marks` has one for each byte.
pub(super) fn atoms_in<'a>(text: &'a str, marks: &[Mark], part: Range<usize>) -> Vec<Atom<'a>> {
    let near = text.char_indices().nth(HORIZON).map_or(text, |(end, _)| &text[..end]);
    let mut reader =
        Reader { text, marks, rest: part, is_rule: is_rule(near), is_in_quotes: false, atoms: Vec::new() };
    while let Some(next) = reader.ahead().chars().next() {
        reader.read(next);
    }
    reader.atoms
}

struct Reader<'a, 'm> {
    text: &'a str,
    marks: &'m [Mark],
    /// What is still to read.
    rest: Range<usize>,
    is_rule: bool,
    is_in_quotes: bool,
    atoms: Vec<Atom<'a>>,
}

impl<'a> Reader<'a, '_> {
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
        let run = bytes.take_while(|&(byte, &its_mark)| belongs(&byte) && its_mark == mark).count();
        // A last character with an accent is an atom by itself.
        let length = if graphemes::is_boundary(ahead, run) { run } else { run - 1 };
        self.rest.start += length;
        &ahead[..length]
    }

    fn take_run(&mut self, kind: AtomKind, belongs: fn(char) -> bool) {
        let text = self.take_while(belongs);
        self.atoms.push(Atom { text, kind });
    }

    fn take_bytes(&mut self, kind: AtomKind, length: usize) {
        self.atoms.push(Atom { text: &self.ahead()[..length], kind });
        self.rest.start += length;
    }

    fn read(&mut self, next: char) {
        let follows_symbol = self.previous().is_some_and(|c| !" ([{,/".contains(c));
        let is_letter =
            self.is_rule && self.previous() != Some('⇒') || self.marks[self.rest.start] == Mark::Letters;
        if let Some((typed, operator)) = self.typed_operator() {
            return self.take_bytes(AtomKind::Typed { operator }, typed.len());
        }
        let whole = graphemes::beginning(self.ahead(), 1);
        match next {
            _ if next.is_alphanumeric() && graphemes::is_marked(whole) => {
                self.take_bytes(AtomKind::Sign { stands_apart: false, is_letter }, whole.len())
            }
            ' ' => self.read_blanks(),
            _ if next.is_ascii_alphabetic() => self.read_letters(),
            _ if is_subscript(next) => self.take_run(AtomKind::Subscript, is_subscript),
            _ if is_superscript(next) => self.take_run(AtomKind::Superscript, is_superscript),
            '*' if follows_symbol && !is_letter => self.take_run(AtomKind::Superscript, |c| c == '*'),
            '\'' | '′' if follows_symbol && !self.is_in_quotes => {
                self.take_run(AtomKind::Primes, |c| "'′".contains(c))
            }
            '─' | '━' | '╌' => self.read_arrow(next),
            '<' | '>' if self.is_in_angles() => self.take_bytes(AtomKind::Angle, next.len_utf8()),
            _ => self.read_sign(next),
        }
    }

    fn typed_operator(&self) -> Option<(&'static str, char)> {
        let is_ahead =
            |typed: &str| self.ahead().strip_prefix(typed).is_some_and(|after| after.starts_with(' '));
        TYPED_OPERATORS.into_iter().find(|(typed, _)| self.previous() == Some(' ') && is_ahead(typed))
    }

    fn read_blanks(&mut self) {
        let follows_operator = self.previous().is_some_and(|c| ",:".contains(c) || OPERATORS.contains(c));
        // As in the letters `+ ε`, where nothing is added.
        let follows_operator = follows_operator && !["+", "×", "·"].contains(&&self.text[..self.rest.start]);
        let follows_operator = follows_operator
            || self.atoms.last().is_some_and(|atom| matches!(atom.kind, AtomKind::Typed { .. }));
        let before = self.rest.start.checked_sub(1);
        let text = self.take_while(|c| c == ' ');
        let is_letter = |at: Option<usize>| at.and_then(|at| self.marks.get(at)) == Some(&Mark::Letters);
        let parts_letters = is_letter(before) && is_letter(Some(self.rest.start))
            || before.is_some_and(|at| self.text.as_bytes()[at] == b'(');
        let precedes_operator = self.text[self.rest.start..].starts_with(|c| OPERATORS.contains(c))
            || self.typed_operator().is_some();
        let are_implied = follows_operator != precedes_operator && !parts_letters;
        self.atoms.push(Atom { text, kind: AtomKind::Blanks { are_implied } });
    }

    fn read_letters(&mut self) {
        let starts_name = !self.previous().is_some_and(|c| c.is_ascii_alphanumeric());
        let mark = self.marks[self.rest.start];
        let has_names = matches!(mark, Mark::Unknown | Mark::Notation | Mark::Name);
        let letters = self.take_alike(mark, u8::is_ascii_alphabetic);
        let are_symbols = self.is_rule && letters.bytes().all(|c| c.is_ascii_uppercase());
        let kind = if are_symbols || !is_pronounced(letters) {
            AtomKind::Variables
        } else if has_names && self.ahead().starts_with('(') {
            AtomKind::Function
        } else {
            AtomKind::Word
        };
        self.atoms.push(Atom { text: letters, kind });
        let after_digits = self.ahead().trim_start_matches(|c: char| c.is_ascii_digit());
        let has_index = after_digits.len() < self.rest.len() && !after_digits.starts_with(is_latin);
        if letters.len() == 1
            && (mark == Mark::Name || has_index && starts_name && has_names && !self.is_rule)
        {
            let digits = self.take_alike(mark, u8::is_ascii_digit);
            if !digits.is_empty() {
                self.atoms.push(Atom { text: digits, kind: AtomKind::Index });
            }
        }
    }

    /// `─a→`, `─▶` or `╌▶`.
    fn read_arrow(&mut self, stroke: char) {
        let after_shaft = self.ahead().trim_start_matches(stroke);
        let shaft = self.rest.len() - after_shaft.len();
        let mut near = after_shaft.char_indices().take(LONGEST_OVER_ARROW);
        match near.find(|&(_, c)| "→▶─━╌".contains(c)).filter(|&(_, c)| "→▶".contains(c)) {
            None => self.take_bytes(AtomKind::Line, shaft),
            Some((0, tip)) => {
                self.take_bytes(AtomKind::Arrow { is_dashed: stroke == '╌' }, shaft + tip.len_utf8())
            }
            Some((length, tip)) => {
                self.take_bytes(AtomKind::Shaft, shaft);
                let label = self.rest.start..self.rest.start + length;
                self.rest.start = label.end;
                self.atoms.extend(atoms_in(self.text, self.marks, label));
                self.take_bytes(AtomKind::Tip, tip.len_utf8());
            }
        }
    }

    /// Whether the next sign is in a name such as `<p,X,q>`.
    fn is_in_angles(&self) -> bool {
        let at = self.rest.start;
        let before = self.text[..=at].chars().rev().take(HORIZON);
        let after = self.text[at..].chars().take(HORIZON);
        before.take_while(|&c| c != ' ').any(|c| c == '<')
            && after.take_while(|&c| c != ' ').any(|c| c == '>')
    }

    fn read_sign(&mut self, sign: char) {
        let after = &self.text[self.rest.start + sign.len_utf8()..];
        let stands_apart = self.previous().is_none_or(|c| c == ' ') && after.starts_with(' ');
        let is_letter = self.marks[self.rest.start] == Mark::Letters;
        self.is_in_quotes ^= sign == '\'';
        self.take_bytes(AtomKind::Sign { stands_apart, is_letter }, sign.len_utf8());
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn latex_math(text: &str) -> String {
        let formula = tex(&atoms(text), Dialect::Paragraph).unwrap_or_default();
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
            ("[0-9a-z]", r"$[0\mbox{–}9a\mbox{–}z]$"),
            ("n-1+i-j", "$n-1+i-j$"),
            ("x <= y -> a&~b", r"$x \leq y \rightarrow a\mathbin{\&}{\sim}b$"),
            ("go←", r"$\mathit{go}{\leftarrow}$"),
            ("aq̃", r"$a\textit{\~{q}}$"),
            ("", ""),
        ] {
            assert_eq!(latex_math(text), expected);
        }
    }

    #[test]
    fn a_figure_has_room_only_where_its_text_has_blanks() {
        for (text, expected) in [
            ("q0", "q_0"),
            ("{q10,p}", r"\{q_{10},p\}"),
            ("a, ε, +, →", r"a, \varepsilon, {+}, {\rightarrow}"),
            ("εa+even", r"\varepsilon{}a{+}\mathit{even}"),
            ("a/*,R", "a/{*}{,}R"),
            ("(ab)*", "(ab)^*"),
            ("a → b", r"a \rightarrow b"),
            ("\\input x%", r"\backslash\mathit{input}\ x\%"),
        ] {
            assert_eq!(latex_label(text), expected);
        }
    }

    #[test]
    fn atoms_make_up_their_text() {
        for text in ["q10'  ─a₁,b→ <p,X>*", "f(x)╌▶ ── 'é'", "─", "→ A1"] {
            assert_eq!(atoms(text).iter().map(|atom| atom.text).collect::<String>(), text);
        }
    }

    #[test]
    fn a_command_in_a_name_is_only_printed() {
        assert_eq!(latex_math(r"\x{$}%^"), r"$\backslash x\{\$\}\%\mbox{\texttt{\char94}}$");
    }
}
