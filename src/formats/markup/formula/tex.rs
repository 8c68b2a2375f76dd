//! A formula's atoms in TeX.

use unicode_normalization::UnicodeNormalization;

use super::{Atom, AtomKind, Mark, OPERATORS, atoms_in, is_latin};
use crate::formats::markup::latex::{latex, sign_name};
use crate::model::graphemes;

/// In bytes. A formula that is longer may break after a comma, or inside a long word.
const LONGEST_UNBROKEN: usize = 24;
const FEWEST_IN_RANGE: usize = 3;
/// TeX puts no room round these, nor round letters and digits.
const ORDINARY: &str = "()[]{}⟨⟩/.,'\\#$%&_∅□⊥⊤∀∃∞•";

/// Who reads the formula.
#[derive(Clone, Copy, PartialEq)]
pub enum Dialect {
    /// LaTeX, in a paragraph or a table.
    Paragraph,
    /// LaTeX, in a TikZ node. Its width is foreseen from its characters, and `formats::tikz` reads it back.
    Figure,
    /// MathJax or KaTeX, after Markdown has taken what it knows: `\{`, `*`, `|`, `<`, `[`, and some `_`.
    Markdown,
}

struct Writer<'a> {
    atoms: &'a [Atom<'a>],
    dialect: Dialect,
    is_breakable: bool,
    is_over_arrow: bool,
    /// The `_` and the `^` that the last symbol has: TeX refuses a second of either.
    scripts: String,
    written: String,
}

/// Without dollars. None if Markdown has no safe way to say it.
pub fn tex(atoms: &[Atom], dialect: Dialect) -> Option<String> {
    let length: usize = atoms.iter().map(|atom| atom.text.len()).sum();
    let mut writer = Writer {
        atoms,
        dialect,
        is_breakable: dialect == Dialect::Paragraph && length > LONGEST_UNBROKEN,
        is_over_arrow: false,
        scripts: String::new(),
        written: String::new(),
    };
    for index in 0..atoms.len() {
        writer.write(index)?;
    }
    Some(writer.written)
}

fn is_spaced_operator(atom: &Atom) -> bool {
    match atom.kind {
        AtomKind::Sign { stands_apart, .. } => stands_apart && OPERATORS.contains(atom.text),
        AtomKind::Typed { .. } | AtomKind::Arrow { .. } | AtomKind::Shaft | AtomKind::Tip => true,
        _ => false,
    }
}

impl Writer<'_> {
    /// Parted from a command's name that would run into it. In a figure, a blank would be read back.
    fn push_symbol(&mut self, source: &str) {
        self.scripts.clear();
        let before_letters = self.written.trim_end_matches(|c: char| c.is_ascii_alphabetic());
        let ends_in_command = before_letters.len() < self.written.len() && before_letters.ends_with('\\');
        if ends_in_command && source.starts_with(|c: char| c.is_ascii_alphanumeric()) {
            self.written += if self.dialect == Dialect::Figure { "{}" } else { " " };
        }
        self.written += source;
    }

    /// Gives the script `sign` something to hang on, if it has nothing.
    fn open_script(&mut self, sign: char) {
        if self.written.is_empty() || self.scripts.contains(sign) {
            self.push_symbol("{}");
        }
        self.scripts.push(sign);
    }

    fn push_script(&mut self, sign: char, source: &str) {
        self.open_script(sign);
        let may_start_emphasis = sign == '_' && !self.written.ends_with(|c: char| c.is_ascii_alphanumeric());
        let blank = if may_start_emphasis && self.dialect == Dialect::Markdown { " " } else { "" };
        let argument = if source.len() == 1 { source.to_owned() } else { format!("{{{source}}}") };
        self.written += &format!("{blank}{sign}{blank}{argument}");
    }

    fn allow_break(&mut self) {
        if self.is_breakable && !self.is_over_arrow {
            self.push_symbol("\\allowbreak");
        }
    }

    fn write(&mut self, index: usize) -> Option<()> {
        let Atom { text, kind } = self.atoms[index];
        let is_figure = self.dialect == Dialect::Figure;
        match kind {
            AtomKind::Variables | AtomKind::Word | AtomKind::Function if text.len() > LONGEST_UNBROKEN => {
                self.write_long_word(text)
            }
            AtomKind::Variables => self.push_symbol(text),
            AtomKind::Word => self.push_symbol(&format!("\\mathit{{{text}}}")),
            AtomKind::Function => self.push_symbol(&format!("\\mathrm{{{text}}}")),
            AtomKind::Index => self.push_script('_', text),
            AtomKind::Subscript => {
                // So that the letter `a₁` is not read back as `a1`.
                if is_figure {
                    self.push_symbol("{}");
                }
                self.write_script('_', text)?
            }
            AtomKind::Superscript if is_figure && text == "*" => self.push_script('^', text),
            AtomKind::Superscript => self.write_script('^', text)?,
            AtomKind::Primes => {
                self.open_script('^');
                self.written += &"'".repeat(text.chars().count());
            }
            AtomKind::Blanks { are_implied } => self.write_blanks(index, are_implied),
            AtomKind::Arrow { is_dashed: true } => self.push_symbol("\\dashrightarrow"),
            AtomKind::Arrow { is_dashed: false } => self.push_symbol("\\rightarrow"),
            AtomKind::Shaft | AtomKind::Tip => {
                self.is_over_arrow = kind == AtomKind::Shaft;
                self.push_symbol(if self.is_over_arrow { "\\xrightarrow{" } else { "}" });
            }
            AtomKind::Typed { operator } => self.push_symbol(sign_name(operator)?),
            AtomKind::Line => self.push_symbol(if is_figure { "{-}" } else { "-" }),
            AtomKind::Angle if is_figure => self.push_symbol(&format!("{{{text}}}")),
            AtomKind::Angle => self.push_symbol(if text == "<" { "\\langle" } else { "\\rangle" }),
            AtomKind::Sign { stands_apart, is_letter } => self.write_sign(index, stands_apart, is_letter)?,
        }
        Some(())
    }

    fn write_long_word(&mut self, letters: &str) {
        const PIECE: usize = LONGEST_UNBROKEN / 3;
        for start in (0..letters.len()).step_by(PIECE) {
            self.push_symbol(&letters[start..letters.len().min(start + PIECE)]);
            self.allow_break();
        }
    }

    fn write_script(&mut self, sign: char, text: &str) -> Option<()> {
        let plain: String = text.nfkd().collect();
        let atoms = atoms_in(&plain, &vec![Mark::Letters; plain.len()], 0..plain.len());
        self.push_script(sign, &tex(&atoms, self.dialect)?);
        Some(())
    }

    fn write_blanks(&mut self, index: usize, mut are_implied: bool) {
        let before = self.atoms[..index].last();
        let after = self.atoms.get(index + 1);
        let mut count = 1;
        if self.dialect == Dialect::Figure {
            are_implied = before.is_some_and(|atom| atom.text == ",")
                || before.into_iter().chain(after).any(is_spaced_operator);
            count = self.atoms[index].text.len();
        }
        if !are_implied {
            self.push_symbol(&("\\ ".repeat(count) + if after.is_none() { "{}" } else { "" }));
            self.allow_break();
        } else if before.is_none() || after.is_none() {
            // An operator gets its room only between two things.
            self.push_symbol("{}");
        } else {
            self.push_symbol(" ");
        }
    }

    /// Whether the comma there parts the fields of a rule, which must not be read back as a list of letters.
    fn parts_fields(&self, index: usize) -> bool {
        let is_bracketed = self.atoms[0].text.starts_with(['(', '[', '{', '⟨'])
            && self.atoms[self.atoms.len() - 1].text.ends_with([')', ']', '}', '⟩']);
        self.dialect == Dialect::Figure
            && !is_bracketed
            && index + 1 < self.atoms.len()
            && !self.precedes_blank(index)
    }

    fn precedes_blank(&self, index: usize) -> bool {
        self.atoms.get(index + 1).is_some_and(|next| matches!(next.kind, AtomKind::Blanks { .. }))
    }

    /// Whether the hyphen is that of `a-z` or `0-9`, rather than the minus of `n-1` or `i-j`.
    fn joins_range(&self, index: usize) -> bool {
        let first = self.atoms[..index].last().and_then(|atom| atom.text.chars().next_back());
        let last = self.atoms.get(index + 1).and_then(|atom| atom.text.chars().next());
        first.zip(last).is_some_and(|(first, last)| {
            (first..=last).nth(FEWEST_IN_RANGE - 1).is_some() && (first..=last).all(char::is_alphanumeric)
        })
    }

    fn write_sign(&mut self, index: usize, stands_apart: bool, is_letter: bool) -> Option<()> {
        let atom = &self.atoms[index];
        let sign = atom.text.chars().next()?;
        let is_figure = self.dialect == Dialect::Figure;
        let ends_name = "←→".contains(sign)
            && index + 1 == self.atoms.len()
            && self.atoms[..index].last().is_some_and(|before| before.kind == AtomKind::Word);
        let is_tight = if is_figure {
            !is_spaced_operator(atom) && !sign.is_alphanumeric() && !ORDINARY.contains(sign)
        } else {
            ends_name || sign == '~' && !stands_apart
        };
        let source = match sign {
            '-' if !is_figure && self.joins_range(index) => {
                let command = if self.dialect == Dialect::Markdown { "text" } else { "mbox" };
                format!("\\{command}{{–}}")
            }
            _ if graphemes::is_marked(atom.text) => as_text(atom.text, self.dialect)?,
            '|' if stands_apart => "\\mid".into(),
            ',' if is_letter || self.parts_fields(index) => "{,}".into(),
            ':' if self.precedes_blank(index) && !is_figure => "\\colon".into(),
            ':' => "{:}".into(),
            '*' if is_figure => "{*}".into(),
            '&' if self.dialect == Dialect::Paragraph && !is_letter && !stands_apart => {
                "\\mathbin{\\&}".into()
            }
            _ if is_tight => format!("{{{}}}", spelt(sign, self.dialect)?),
            _ => spelt(sign, self.dialect)?,
        };
        self.push_symbol(&source);
        if sign == ',' && !is_letter {
            self.allow_break();
        }
        Some(())
    }
}

/// None if Markdown has no safe way to say it.
fn spelt(sign: char, dialect: Dialect) -> Option<String> {
    let is_markdown = dialect == Dialect::Markdown;
    Some(match sign {
        '•' => "{\\bullet}".into(),
        '0'..='9' | '(' | ')' | '+' | '-' | '=' | '/' | ',' | '.' | ';' | '!' | '?' => sign.into(),
        '*' => "\\ast".into(),
        '{' | '}' | '[' | ']' | '<' | '>' | '|' | '│' | '┃' if is_markdown => spelt_out(sign).into(),
        '[' | ']' => sign.into(),
        '{' | '}' | '#' | '$' | '%' | '&' | '_' if !is_markdown => format!("\\{sign}"),
        _ => match sign_name(sign) {
            Some(name) if is_markdown => name.replace("\\!", ""),
            Some(name) => name.into(),
            None => as_text(&sign.to_string(), dialect)?,
        },
    })
}

/// For a letter that has no name in mathematics. None in Markdown.
fn as_text(letter: &str, dialect: Dialect) -> Option<String> {
    let command = if letter.starts_with(is_latin) { "textit" } else { "mbox" };
    (dialect != Dialect::Markdown).then(|| format!("\\{command}{{{}}}", latex(letter)))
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
