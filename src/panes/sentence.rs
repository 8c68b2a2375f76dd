//! A sentence on screen: folded to a width, with its values in the colours that they have in the panes.

use ratatui::style::Style;

use super::canvas::Canvas;
use super::folding::wrap;
use super::look::Look;
use crate::engine::{Cell, Role, Sentence, Span, ValueKind};

/// A piece of a line, in one style.
#[derive(Clone, Debug, PartialEq)]
pub struct Run {
    text: String,
    style: Style,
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
    wrap(sentence.as_str(), width, look).into_iter().map(&mut line_of).collect()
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
