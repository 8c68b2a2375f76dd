//! Text that is too long for its line.

use unicode_width::UnicodeWidthStr;

use super::look::Look;
use crate::engine::{Cell, Cells, Role, cell, faint};
use crate::model::graphemes;

/// Each with the space after it. A subscript stays with the word that it follows.
fn words(text: &str) -> impl Iterator<Item = &str> {
    let ends = text.match_indices(' ').map(|(at, _)| at + 1);
    let ends = ends.filter(|&end| !text[end..].starts_with(|c| matches!(c, '₀'..='₉'))).chain([text.len()]);
    ends.scan(0, |start, end| Some(&text[std::mem::replace(start, end)..end]))
}

/// Adds a piece of `source`'s text to a line.
fn append(line: &mut Cells, text: &str, source: &Cell) {
    match line.last_mut().filter(|last| last.role == source.role && last.group == source.group) {
        Some(last) => last.text += text,
        None if text.is_empty() => {}
        None => line.push(cell(text).role(source.role).group(source.group)),
    }
}

/// Breaks a line between words where it can, keeping each piece's role. A faint first piece is a
/// label, which the rest hangs under.
pub fn fold(line: &Cells, width: usize, look: Look) -> Vec<Cells> {
    let label = line.first().filter(|first| first.role == Role::Faint && line.len() > 1);
    let indent = label.map(|label| look.width(&label.text)).filter(|&indent| 2 * indent < width).unwrap_or(0);
    let mut lines = Vec::new();
    let mut current = Cells::new();
    let mut used = 0;
    for cell in line {
        for word in words(&look.text(&cell.text)) {
            let word_width = look.width(word.strip_suffix(' ').unwrap_or(word));
            if used + word_width <= width {
                append(&mut current, word, cell);
                used += word_width + usize::from(word.ends_with(' '));
                continue;
            }
            // A word that fits a line moves to the next one whole; a longer one is broken where the line
            // ends.
            let mut unbroken = if indent + word_width <= width { word_width } else { 0 };
            for letter in graphemes::of(word) {
                let columns = letter.width();
                if used > indent && letter != " " && used + unbroken.max(columns) > width {
                    let hanging = Vec::from_iter((indent > 0).then(|| faint(" ".repeat(indent))));
                    lines.push(std::mem::replace(&mut current, hanging));
                    used = indent;
                }
                append(&mut current, letter, cell);
                used += columns;
                unbroken = 0;
            }
        }
    }
    lines.push(current);
    lines
}

/// [`fold`] for plain text.
pub fn wrap(text: &str, width: usize, look: Look) -> Vec<String> {
    let plain = |line: Cells| line.first().map_or("", |only| only.text.trim_end()).to_owned();
    fold(&vec![cell(text)], width, look).into_iter().map(plain).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn text_breaks_at_spaces_and_inside_a_word_that_fits_no_line() {
        let wrapped = |text| wrap(text, 5, Look::default());
        assert_eq!(wrapped("a bc defgh i"), ["a bc", "defgh", "i"]);
        assert_eq!(wrapped("a bcdefghi 中中中"), ["a bcd", "efghi", "中中", "中"]);
        assert_eq!(wrapped("a bcd ₀"), ["a", "bcd ₀"]);
        assert_eq!(wrapped("abcdकिq̃"), ["abcd", "किq̃"]);
        assert_eq!(wrapped(""), [""]);
    }
}
