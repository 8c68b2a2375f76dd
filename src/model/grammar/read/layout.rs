//! Gathers lines into rules: a rule may take several lines, and a line may hold several rules.

use std::ops::Range;

use super::notes::Notes;
use super::pieces::{ARROWS, Form, Piece, Rule, Scanner};
use crate::model::notation::Doubt;
use crate::model::{Error, Result};

/// They count only on a line with no other arrow, as they may be terminals.
pub const WEAK_ARROWS: &[&str] = &["==>", "=>", "⇒", "⟹", "↦", "➔", "➝", "➞", "⭢", "⇾"];
/// One of these is the arrow if the first rule has no other.
const DEFINERS: &[&str] = &[":=", "=", ":"];

/// The family of notations that the first arrow points to.
#[derive(Clone, Copy, PartialEq)]
pub enum Dialect {
    Arrow,
    /// `::=` or `:=`
    Bnf,
    /// `=`, as in Wirth's EBNF and ISO's.
    Equals,
    /// `:`, as in yacc.
    Colon,
}

/// The rules of a text.
pub struct Layout {
    pub rules: Vec<Rule>,
    pub dialect: Dialect,
    /// Whether some terminal is in quotes.
    pub has_quotes: bool,
}

impl Layout {
    /// The pieces of all right sides.
    pub fn right_pieces(&self) -> impl Iterator<Item = &Piece> {
        self.rules.iter().flat_map(|rule| &rule.right)
    }
}

/// The bytes of a rule's number, as in `1. S -> a`, `(2) S -> b` or `[3] S -> c`.
pub fn number_length(line: &str) -> usize {
    let digits = line.trim_start().trim_start_matches(['(', '[']);
    let rest = digits.trim_start_matches(|c: char| c.is_ascii_digit());
    let after = rest.strip_prefix(['.', ')', ']']).filter(|_| rest.len() < digits.len());
    let has_arrow = |rule: &str| ARROWS.iter().chain(WEAK_ARROWS).any(|arrow| rule.contains(arrow));
    let rule = after.filter(|rule| rule.starts_with([' ', '\t']) && has_arrow(rule));
    rule.map_or(0, |rule| line.len() - rule.len())
}

struct Line {
    /// There is at least one.
    pieces: Vec<Piece>,
    span: Range<usize>,
    indent: usize,
}

impl Line {
    fn arrow(&self) -> Option<usize> {
        self.pieces.iter().position(|piece| piece.form == Form::Arrow)
    }

    fn ends_with(&self, mark: &str) -> bool {
        self.pieces.last().is_some_and(|last| last.is(mark))
    }
}

fn lines(text: &str, definer: Option<&str>, scanner: Scanner) -> impl Iterator<Item = Line> {
    let mut offset = 0;
    text.split_inclusive('\n').filter_map(move |line| {
        let indent = line.len() - line.trim_start().len();
        let span = offset + indent.max(number_length(line))..offset + line.trim_end().len();
        offset += line.len();
        if span.is_empty() {
            return None;
        }
        let scan =
            |arrows| Line { pieces: scanner.pieces(text, span.clone(), arrows), span: span.clone(), indent };
        if let Some(definer) = &definer {
            return Some(scan(std::slice::from_ref(definer)));
        }
        let line = scan(ARROWS);
        Some(if line.arrow().is_some() { line } else { scan(WEAK_ARROWS) })
    })
}

/// What stands for the arrow, in a text whose first rule has none.
fn definer(text: &str, scanner: Scanner) -> Option<&'static str> {
    let first_arrow = |definer| {
        let mut pieces = lines(text, definer, scanner).take(2).flat_map(|line| line.pieces);
        pieces.find(|piece| piece.form == Form::Arrow).map(|arrow| arrow.span.start)
    };
    let arrow = first_arrow(None);
    let starts = DEFINERS.iter().filter_map(|&definer| Some((first_arrow(Some(definer))?, definer)));
    let (start, definer) = starts.min_by_key(|&(start, _)| start)?;
    arrow.is_none_or(|arrow| start < arrow && text[start..arrow].contains('\n')).then_some(definer)
}

/// Adds the pieces that follow an arrow to the last rule, and starts another after each `;` or `,` that has
/// a left side and an arrow behind it.
fn extend(rules: &mut Vec<Rule>, pieces: Vec<Piece>) {
    let has_full_stop = pieces.last().is_some_and(|last| last.is("."));
    let line_end = pieces.last().map_or(0, |last| last.span.end);
    let mut separator = None;
    for mut piece in pieces {
        let Some(rule) = rules.last_mut() else { return };
        if piece.form == Form::Arrow {
            if let Some(at) = separator.take().filter(|at| at + 1 < rule.right.len()) {
                let left = rule.right.split_off(at + 1);
                rule.separator = rule.right.pop();
                let span = left[0].span.start..line_end;
                rules.push(Rule { left, right: Vec::new(), span, separator: None });
                continue;
            }
            piece.form = Form::Bare;
        } else if piece.is(";") || piece.is(",") || (has_full_stop && piece.is(".")) {
            separator = Some(rule.right.len());
        } else if piece.is_bar() {
            separator = None;
        }
        rule.right.push(piece);
    }
}

/// Takes the lines one at a time.
struct Gatherer<'a> {
    text: &'a str,
    rules: Vec<Rule>,
    /// Of the line on which the last rule starts.
    indent: usize,
    /// The `;` or `.` that ends the text.
    terminator: Option<&'static str>,
}

impl Gatherer<'_> {
    fn fault(&self, span: &Range<usize>, cause: &str, cure: &str) -> Error {
        Error::bad(cause).cure(cure).at(self.text, span.clone())
    }

    fn start_rule(&mut self, mut line: Line, arrow: usize) -> Result<()> {
        let right = line.pieces.split_off(arrow + 1);
        line.pieces.truncate(arrow);
        if line.pieces.iter().any(Piece::is_bar) {
            return Err(self.fault(&line.span, "a left side cannot have a `|`", "write one rule for each"));
        }
        let left = match self.rules.last() {
            // Books leave out a left side that is the same as the one above.
            Some(above) if arrow == 0 => above.head().cloned().into_iter().collect(),
            _ => line.pieces,
        };
        self.indent = line.indent;
        self.rules.push(Rule { left, right: Vec::new(), span: line.span, separator: None });
        extend(&mut self.rules, right);
        Ok(())
    }

    fn continue_rule(&mut self, line: Line, notes: &mut Notes) -> Result<()> {
        let no_arrow = || self.fault(&line.span, "this rule has no arrow", "write it as `S -> aSb | ε`");
        let last = self.rules.last().ok_or_else(no_arrow)?.right.last();
        let is_unfinished = self.terminator.is_some_and(|mark| last.is_none_or(|last| !last.is(mark)));
        let is_announced = line.pieces[0].is_bar() || last.is_some_and(Piece::is_bar);
        if !is_announced && !is_unfinished {
            if line.indent <= self.indent {
                return Err(no_arrow());
            }
            if last.is_some() {
                let doubt = Doubt::new(&self.text[line.span.clone()], "the end of the line above")
                    .or("another alternative", "start it with `|`")
                    .confirmed_by("join the lines");
                notes.doubt(line.span.start, doubt);
            }
        }
        extend(&mut self.rules, line.pieces);
        Ok(())
    }
}

/// The rules of a text that has no comments.
pub fn read(text: &str, notes: &mut Notes) -> Result<Layout> {
    let scanner = Scanner::of(text);
    let lines: Vec<Line> = lines(text, definer(text, scanner), scanner).collect();
    let first_arrow = lines.iter().find_map(|line| Some(line.pieces[line.arrow()?].text.as_str()));
    let dialect = match first_arrow {
        Some("::=" | ":=" | "⩴") => Dialect::Bnf,
        Some("=") => Dialect::Equals,
        Some(":") => Dialect::Colon,
        _ => Dialect::Arrow,
    };
    let terminator =
        [";", "."].into_iter().find(|mark| lines.last().is_some_and(|last| last.ends_with(mark)));
    let mut gatherer = Gatherer { text, rules: Vec::new(), indent: 0, terminator };
    let mut lines = lines.into_iter().peekable();
    while let Some(mut line) = lines.next() {
        let is_lone_name = line.pieces.len() == 1 && line.pieces[0].text.contains(char::is_alphabetic);
        if is_lone_name && let Some(next) = lines.next_if(|next| next.arrow() == Some(0)) {
            line.pieces.extend(next.pieces);
        }
        match line.arrow() {
            Some(arrow) if !line.pieces[0].is_bar() => gatherer.start_rule(line, arrow)?,
            _ => gatherer.continue_rule(line, notes)?,
        }
    }
    let rules = gatherer.rules;
    let has_quotes = rules.iter().flat_map(|rule| &rule.right).any(|piece| piece.form == Form::Quoted);
    Ok(Layout { rules, dialect, has_quotes })
}
