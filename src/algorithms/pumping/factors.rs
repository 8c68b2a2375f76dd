//! A word cut as xyz or as uvwxy. Its second and fourth parts are the ones that are pumped.

use std::ops::Range;

use crate::engine::{Scene, cell};
use crate::model::prose;
use crate::views::{self, Labelled};

/// A part of the word: its name, and its hue in panes and sentences.
#[derive(Clone, Copy, PartialEq)]
pub struct Part {
    pub name: &'static str,
    pub group: usize,
}

pub const OUTER: usize = 0;
pub const PUMPED: usize = 1;
pub const INNER: usize = 2;

const fn part(name: &'static str, group: usize) -> Part {
    Part { name, group }
}

pub const XYZ: &[Part] = &[part("x", OUTER), part("y", PUMPED), part("z", INNER)];
/// Parts that come from one piece of the parse tree have one hue.
pub const UVWXY: &[Part] =
    &[part("u", OUTER), part("v", PUMPED), part("w", INNER), part("x", PUMPED), part("y", OUTER)];

/// `xy²z` or `uv²wx²y`, and with no exponent `xyⁱz`.
pub fn formula(parts: &[Part], exponent: Option<usize>) -> String {
    let power = exponent.map_or("ⁱ".to_owned(), prose::superscript);
    let spell = |part: &Part| format!("{}{}", part.name, if part.group == PUMPED { &power } else { "" });
    parts.iter().map(spell).collect()
}

/// One way to cut a word.
#[derive(Clone, Copy, PartialEq)]
pub struct Factors {
    pub parts: &'static [Part],
    /// Where each part starts, and then where the word ends.
    cuts: [usize; 6],
}

/// One copy of a part, in a pumped word.
pub struct Piece {
    pub part: Part,
    pub indexes: Range<usize>,
}

impl Factors {
    pub fn xyz(y: Range<usize>, length: usize) -> Self {
        Self { parts: XYZ, cuts: [0, y.start, y.end, length, length, length] }
    }

    pub fn uvwxy(vwx: Range<usize>, w: Range<usize>, length: usize) -> Self {
        Self { parts: UVWXY, cuts: [0, vwx.start, w.start, w.end, vwx.end, length] }
    }

    /// The parts, where they are in the word itself.
    pub fn pieces(self) -> impl Iterator<Item = Piece> {
        let piece =
            move |(at, &part): (usize, &Part)| Piece { part, indexes: self.cuts[at]..self.cuts[at + 1] };
        self.parts.iter().enumerate().map(piece)
    }

    /// y, or vwx.
    pub fn window(self) -> Range<usize> {
        self.cuts[1]..self.cuts[self.parts.len() - 1]
    }

    pub fn pumped_length(self, exponent: usize) -> usize {
        let lengths = self.pieces().map(|piece| piece.indexes.len().saturating_mul(piece.copies(exponent)));
        lengths.fold(0, usize::saturating_add)
    }

    pub fn pumped<T: Copy>(self, word: &[T], exponent: usize) -> Vec<T> {
        let mut pumped = Vec::with_capacity(self.pumped_length(exponent));
        for piece in self.pieces().filter(|piece| !piece.indexes.is_empty()) {
            for _ in 0..piece.copies(exponent) {
                pumped.extend_from_slice(&word[piece.indexes.clone()]);
            }
        }
        pumped
    }

    /// The copy that a letter of the pumped word is in.
    pub fn piece_at(self, exponent: usize, index: usize) -> Option<Piece> {
        let mut start = 0;
        for piece in self.pieces() {
            let length = piece.indexes.len();
            let end = start + length * piece.copies(exponent);
            if index < end {
                let first = index - (index - start) % length;
                return Some(Piece { part: piece.part, indexes: first..first + length });
            }
            start = end;
        }
        None
    }

    pub fn group_at(self, exponent: usize, index: usize) -> Option<usize> {
        self.piece_at(exponent, index).map(|piece| piece.part.group)
    }

    /// The braces under the pumped word, for the pane that is added next. Each copy has its own.
    pub fn braces(self, exponent: usize, scene: &Scene) -> Vec<Labelled> {
        views::spans_in_view(scene, self.pumped_length(exponent), self.window().start, |index| {
            let Piece { part, indexes } = self.piece_at(exponent, index)?;
            Some((indexes, cell(part.name).group(part.group)))
        })
    }
}

impl Piece {
    fn copies(&self, exponent: usize) -> usize {
        if self.part.group == PUMPED { exponent } else { 1 }
    }
}
