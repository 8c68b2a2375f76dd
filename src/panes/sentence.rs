//! A sentence on screen: folded to a width, with its values in the colours that they have in the panes.

use ratatui::style::Style;

use super::canvas::Canvas;
use super::folding::wrap;
use super::look::Look;
use crate::engine::{Cell, Role, Sentence, Span, ValueKind};

/// In characters. A longer value may be broken at its blanks.
const LONGEST_UNBROKEN: usize = 24;
/// Stands for a blank while the text is folded. A no-break space would be spelt out, as all unseen signs are.
const TIE: char = '_';

/// A piece of a line, in one style.
#[derive(Clone, Debug, PartialEq)]
pub struct Run {
    text: String,
    style: Style,
}

impl Run {
    pub fn new(text: impl Into<String>, style: Style) -> Self {
        Self { text: text.into(), style }
    }
}

fn value_style(span: &Span, prose: Style, look: Look) -> Style {
    match (span.kind, span.group) {
        (ValueKind::Text, None) => prose,
        (_, Some(_)) => look.ink_style(Role::Plain, span.group),
        // So that the letter a is never taken for the article.
        (ValueKind::Letter | ValueKind::Word, None) if look.has_tints() => {
            look.tile_style(&Cell::default()).bold()
        }
        (ValueKind::Letter | ValueKind::Word, None) => prose.bold().underlined(),
        _ => prose.bold(),
    }
}

/// Its text, with the words of each short value, such as a rule, tied together.
pub fn with_values_whole(sentence: &Sentence) -> String {
    let text = sentence.as_str();
    let is_short = |span: &&Span| {
        span.kind != ValueKind::Text && text[span.range.clone()].chars().count() <= LONGEST_UNBROKEN
    };
    let is_in_value = |at| sentence.spans().iter().filter(is_short).any(|span| span.range.contains(&at));
    let kept = |(at, character)| if character == ' ' && is_in_value(at) { TIE } else { character };
    text.char_indices().map(kept).collect()
}

/// The lines of `sentence`, whose plain words are in the style `prose`.
pub fn lines(sentence: &Sentence, width: usize, prose: Style, look: Look) -> Vec<Vec<Run>> {
    let mut styles = vec![prose; sentence.as_str().len()];
    for span in sentence.spans() {
        styles[span.range.clone()].fill(value_style(span, prose, look));
    }
    // A character may be spelt out as several, which all have its style.
    let mut styled = sentence
        .as_str()
        .char_indices()
        .flat_map(|(at, character)| {
            let spelt = look.text(character.encode_utf8(&mut [0; 4])).into_owned();
            spelt.chars().map(|part| (part, styles[at])).collect::<Vec<_>>()
        })
        .peekable();
    let mut line_of = |text: String| {
        let mut runs: Vec<Run> = Vec::new();
        for character in text.chars() {
            let is_tie = character == TIE && !runs.is_empty() && matches!(styled.peek(), Some((' ', _)));
            let character = if is_tie { ' ' } else { character };
            // Folding drops the blanks at a line's end, and adds a caret before a raised digit in ASCII.
            while styled.next_if(|&(next, _)| next == ' ' && character != ' ').is_some() {}
            let style = styled.next_if(|&(next, _)| next == character).map_or(prose, |(_, style)| style);
            match runs.last_mut().filter(|run| run.style == style) {
                Some(run) => run.text.push(character),
                None => runs.push(Run { text: character.into(), style }),
            }
        }
        runs
    };
    wrap(&with_values_whole(sentence), width, look).into_iter().map(&mut line_of).collect()
}

impl Canvas<'_> {
    /// One of a sentence's [`lines`]. Returns the column after.
    pub fn runs(&mut self, x: usize, y: usize, runs: &[Run]) -> usize {
        runs.iter().fold(x, |x, run| self.clipped(x, y, &run.text, usize::MAX, run.style))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::engine::{Value, say};
    use crate::panes::{Background, Colors};

    #[test]
    fn a_rule_is_not_broken() {
        let sentence = say!("It is by {rule}.", rule = Value::formula("S → aSb"));
        let lines = lines(&sentence, 14, Style::new(), Look::default());
        let texts: Vec<String> =
            lines.iter().map(|line| line.iter().map(|run| &*run.text).collect()).collect();
        assert_eq!(texts, ["It is by", "S → aSb."]);
    }

    #[test]
    fn values_keep_their_colour_across_a_fold() {
        let look = Look { colors: Colors::Full, background: Background::Dark, ascii: true };
        let block = Value::name("P₁").group(1);
        let sentence = say!("On {letter}, a state enters {block}.", letter = Value::letter("a"), block);
        let lines = lines(&sentence, 14, Style::new(), look);
        let texts: Vec<Vec<&str>> =
            lines.iter().map(|line| line.iter().map(|run| &*run.text).collect()).collect();
        assert_eq!(texts, [vec!["On ", "a", ", a state"], vec!["enters ", "P1", "."]]);
        assert_eq!(lines[1][1].style, look.ink_style(Role::Plain, Some(1)));
    }
}
