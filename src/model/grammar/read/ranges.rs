//! Runs of characters that are written short: `[a-z]`, `"a".."z"` and `0 | … | 9`.

use super::notes::{Notes, QUOTE_IT};
use super::pieces::{Form, Found, Piece, Rule};
use crate::model::Result;
use crate::model::notation::{Doubt, Sign, unsupported};

const LONGEST_CLASS: usize = 80;
/// Each character becomes a rule.
const WIDEST_RANGE: usize = 256;

/// Whether both are digits, small letters or capitals, in order.
fn is_run(first: char, last: char) -> bool {
    let kinds = [char::is_numeric, char::is_lowercase, char::is_uppercase];
    first < last && kinds.iter().any(|is_of_kind| is_of_kind(first) && is_of_kind(last))
}

/// The class that `text` starts with. Unless classes are `expected`, it takes a range that is no subtraction.
/// One that cannot be listed has no characters.
pub fn class_at(text: &str, is_expected: bool) -> Option<Found> {
    let rest = text.strip_prefix('[')?;
    let (end, _) = rest.char_indices().take(LONGEST_CLASS).find(|&(_, character)| character == ']')?;
    let inside = &rest[..end];
    let length = end + "[]".len();
    if is_expected && (inside.starts_with('^') || inside.contains("#x") || inside.contains('\\')) {
        return Some(Found { text: String::new(), form: Form::Class, length });
    }
    let is_quoted = inside.matches(['"', '\'']).count() > 1;
    if inside.is_empty() || is_quoted || inside.contains([' ', '|', '<', '[', '^']) {
        return None;
    }
    let characters: Vec<char> = inside.chars().collect();
    let mut rest = &characters[..];
    let mut members = String::new();
    let mut has_usual_range = false;
    while let [first, after @ ..] = rest {
        match after {
            ['-', last, after @ ..] if last.is_ascii() && is_run(*first, *last) => {
                has_usual_range |= "aA01".contains(*first) && "zZfF79".contains(*last);
                members.extend(*first..=*last);
                rest = after;
            }
            _ => {
                members.push(*first);
                rest = after;
            }
        }
    }
    // `[sign]` is an option.
    let is_name = inside.len() > 3 && inside.chars().all(|c| c.is_lowercase() || c == '_');
    (has_usual_range || (is_expected && !is_name)).then_some(Found {
        text: members,
        form: Form::Class,
        length,
    })
}

fn is_ellipsis(piece: &Piece) -> bool {
    let sign = piece.text.parse().ok().and_then(Sign::of_character);
    piece.is("...") || (piece.form == Form::Bare && sign == Some(Sign::Ellipsis))
}

/// A class that stands for the first `length` of some pieces.
struct Run {
    first: char,
    last: char,
    length: usize,
}

fn run_at(pieces: &[Piece]) -> Option<Run> {
    let is_quoted = pieces.first()?.form == Form::Quoted;
    let length = match &pieces[1..] {
        [bar, dots, other_bar, _, ..] if bar.is_bar() && is_ellipsis(dots) && other_bar.is_bar() => 5,
        [dots, _, ..] if is_quoted && is_ellipsis(dots) => 3,
        [dot, other_dot, _, ..] if is_quoted && dot.is(".") && other_dot.is(".") => 4,
        _ => return None,
    };
    let first = pieces[0].text.parse().ok()?;
    let last = pieces[length - 1].text.parse().ok()?;
    let is_alone = length != 5 || pieces.get(5).is_none_or(|next| next.is_bar() || next.is(")"));
    let is_narrow = (first..last).nth(WIDEST_RANGE).is_none();
    (is_alone && is_narrow && is_run(first, last)).then_some(Run { first, last, length })
}

/// Makes a class of each run.
pub fn fill(rules: &mut [Rule], text: &str, notes: &mut Notes) -> Result<()> {
    let is_short = |piece: &Piece| piece.form == Form::Class || piece.is(".") || is_ellipsis(piece);
    for rule in rules.iter_mut().filter(|rule| rule.right.iter().any(is_short)) {
        let mut filled = Vec::<Piece>::new();
        let mut rest = &rule.right[..];
        while let Some(piece) = rest.first() {
            let starts_alternative = filled.last().is_none_or(|last| last.is_bar() || last.is("("));
            if let Some(run) = run_at(rest).filter(|run| starts_alternative || run.length != 5) {
                let span = piece.span.start..rest[run.length - 1].span.end;
                filled.push(Piece { text: (run.first..=run.last).collect(), form: Form::Class, span });
                rest = &rest[run.length..];
                continue;
            }
            if piece.form == Form::Class && piece.text.is_empty() {
                let refusal = unsupported("this class", "only letters and ranges of letters are listed");
                return Err(refusal.cure("write its terminals as alternatives").at(text, piece.span.clone()));
            }
            if is_ellipsis(piece) {
                let doubt = Doubt::new(&piece.text, "itself").or("what it leaves out", "write that in full");
                notes.doubt(piece.span.start, doubt.confirmed_by(QUOTE_IT));
            }
            filled.push(piece.clone());
            rest = &rest[1..];
        }
        rule.right = filled;
    }
    Ok(())
}
