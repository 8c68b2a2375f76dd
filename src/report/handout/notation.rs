//! Sentences and cells as passages, with what they know of their values.

use std::ops::Range;

use crate::engine::{Cell, CellKind, Sentence, Span, ValueKind};
use crate::formats::markup::{Mark, Passage};

fn mark(span: &Span) -> Mark {
    match span.kind {
        ValueKind::Letter | ValueKind::Word | ValueKind::Number => Mark::Letters,
        ValueKind::State | ValueKind::Name => Mark::Name,
        ValueKind::Expression => Mark::Expression,
        ValueKind::Set | ValueKind::Element | ValueKind::Formula => Mark::Notation,
        // An input's title may be `A`.
        ValueKind::Text if span.range.len() == 1 => Mark::Name,
        ValueKind::Text => Mark::Words,
    }
}

pub fn passage(sentence: &Sentence) -> Passage<'_> {
    Passage::marked(sentence.as_str(), sentence.spans().iter().map(|span| (span.range.clone(), mark(span))))
}

/// Cells side by side, which read as one text.
pub struct Run<'a> {
    pub cells: &'a [Cell],
    text: String,
}

impl<'a> Run<'a> {
    pub fn of(cells: &'a [Cell]) -> Self {
        Self { cells, text: cells.iter().map(|cell| &*cell.text).collect() }
    }

    /// Each cell, with its bytes in the text.
    pub fn parts(&self) -> impl Iterator<Item = (Range<usize>, &'a Cell)> {
        self.cells.iter().scan(0, |end, cell| {
            *end += cell.text.len();
            Some((*end - cell.text.len()..*end, cell))
        })
    }

    /// Only a thing with a name has a group. A heading or a remark is mostly words, and else a value.
    pub fn passage(&self, is_heading: bool) -> Passage<'_> {
        let is_name = |cell: &Cell| cell.group.is_some() && cell.text.chars().all(char::is_alphanumeric);
        let names = self.parts().filter(|(_, cell)| is_name(cell)).map(|(range, _)| (range, Mark::Name));
        let is_remark = self.cells.iter().all(|cell| cell.kind == CellKind::Remark);
        if is_heading || is_remark {
            Passage::marked(&self.text, names)
        } else {
            Passage::of_cell(&self.text, names)
        }
    }
}
