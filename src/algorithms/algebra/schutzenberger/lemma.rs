//! The conditions of lemma 1.151, each as a bar under the part of a word that it is about.

use std::ops::Range;

use super::{Element, IDENTITY, Induction, Piece, Set, Side};
use crate::engine::{Cell, Heading, Role, Scene, cell, faint};
use crate::model::Symbol;

const LEMMA: &str = "lemma";

/// A piece has a letter, the words of an element and a letter, or some of these.
const COLUMNS: usize = 3;
const WHOLE: Range<usize> = 0..COLUMNS;
/// The most that a piece has.
const CONDITIONS: usize = 3;

/// What the lemma asks of a part of a piece.
struct Condition {
    text: &'static str,
    columns: Range<usize>,
}

/// A letter of a piece, or the words of its element.
struct Part {
    /// As the conditions call it.
    name: &'static str,
    columns: Range<usize>,
}

/// The form that the pieces of a set have.
struct Form {
    title: &'static str,
    parts: &'static [Part],
    conditions: &'static [Condition],
}

const PREFIX: Form = Form {
    title: "A prefix in U",
    parts: &[Part { name: "⟨n⟩", columns: 0..2 }, Part { name: "x", columns: 2..3 }],
    conditions: &[
        Condition { text: "n ∉ mM", columns: 0..2 },
        Condition { text: "nxM = mM", columns: WHOLE },
    ],
};

const SUFFIX: Form = Form {
    title: "A suffix in V",
    parts: &[Part { name: "x", columns: 0..1 }, Part { name: "⟨n⟩", columns: 1..3 }],
    conditions: &[
        Condition { text: "n ∉ Mm", columns: 1..3 },
        Condition { text: "Mxn = Mm", columns: WHOLE },
    ],
};

const LETTER: Form = Form {
    title: "A letter in W",
    parts: &[Part { name: "x", columns: WHOLE }],
    conditions: &[Condition { text: "m ∉ MxM", columns: WHOLE }],
};

const FACTOR: Form = Form {
    title: "A factor in W",
    parts: &[
        Part { name: "x", columns: 0..1 },
        Part { name: "⟨n⟩", columns: 1..2 },
        Part { name: "y", columns: 2..3 },
    ],
    conditions: &[
        Condition { text: "m ∈ MxnM", columns: 0..2 },
        Condition { text: "m ∈ MnyM", columns: 1..3 },
        Condition { text: "m ∉ MxnyM", columns: WHOLE },
    ],
};

impl Form {
    fn of(set: Set, piece: Option<Piece>) -> &'static Self {
        match set {
            Set::U => &PREFIX,
            Set::V => &SUFFIX,
            Set::W if piece.is_some_and(|piece| piece.element.is_none()) => &LETTER,
            Set::W => &FACTOR,
        }
    }
}

impl Induction<'_> {
    /// The elements that the conditions on a piece are about, in their order. The last is that of the whole.
    pub(super) fn products(&self, piece: Piece) -> Vec<Element> {
        let graphs = &self.green.graphs;
        let Some(n) = piece.element else {
            return Vec::from_iter(piece.before.map(|x| graphs.of_letter(x)));
        };
        let xn = piece.before.map(|x| graphs.next(Side::Left, n, x));
        let ny = piece.after.map(|y| graphs.next(Side::Right, n, y));
        match xn.zip(piece.after) {
            Some((xn, y)) => vec![xn, graphs.next(Side::Right, n, y), graphs.next(Side::Right, xn, y)],
            None => [Some(n), xn, ny].into_iter().flatten().collect(),
        }
    }

    fn part_cells(&self, piece: Piece) -> Vec<Cell> {
        let letter = |a: Symbol| cell(self.regex.alphabet.name(a));
        let words = |n| cell(self.words_name(n)).group(self.green.box_of(n));
        [piece.before.map(letter), piece.element.map(words), piece.after.map(letter)]
            .into_iter()
            .flatten()
            .collect()
    }

    /// A piece of a set over its products, or with none, what the pieces of that set are like.
    pub(super) fn draw_piece(&self, set: Set, piece: Option<Piece>, scene: &mut Scene) {
        let form = Form::of(set, piece);
        let cells = match piece {
            Some(piece) => self.part_cells(piece),
            None => form.parts.iter().map(|part| cell(part.name)).collect(),
        };
        let products = piece.map(|piece| self.products(piece)).unwrap_or_default();
        let names: Vec<&str> = form.parts.iter().map(|part| part.name).collect();
        let parts = form.parts.iter().map(|part| part.columns.clone()).zip(cells);
        let mut pane =
            scene.strips(Heading::new(LEMMA, form.title), COLUMNS, 0).bars(faint(names.concat()), parts);
        for row in 0..CONDITIONS {
            let Some(condition) = form.conditions.get(row) else {
                pane = pane.bars(faint(""), []);
                continue;
            };
            let product = products.get(row).map_or(faint("?"), |&product| {
                let role = Role::Current.when(row + 1 == products.len());
                cell(self.monoid.name(product)).group(self.green.box_of(product)).role(role)
            });
            pane = pane.bars(cell(condition.text), [(condition.columns.clone(), product)]);
        }
    }

    /// What the three sets say of a word of `m`.
    pub(super) fn draw_word_of(&self, m: Option<Element>, scene: &mut Scene) {
        let words = m.map_or(cell("⟨m⟩"), |m| cell(self.words_name(m)).group(self.green.box_of(m)));
        let any = || faint("Σ*");
        scene
            .strips(Heading::new(LEMMA, "A word of m"), COLUMNS, 0)
            .bars(faint(""), [(WHOLE, words)])
            .bars(cell("is in"), [(0..1, cell("U")), (1..3, any())])
            .bars(cell("and in"), [(0..2, any()), (2..3, cell("V"))])
            .bars(cell("not in"), [(0..1, any()), (1..2, cell("W").role(Role::Rejected)), (2..3, any())]);
    }

    /// The identity has no U, V or W: its words are those whose letters all give it.
    pub(super) fn draw_word_of_identity(&self, scene: &mut Scene) {
        let words = cell(self.words_name(IDENTITY)).group(self.green.box_of(IDENTITY));
        let letter = cell("μ(x) ≠ 1").role(Role::Rejected);
        scene
            .strips(Heading::new(LEMMA, "A word of the identity"), COLUMNS, 0)
            .bars(faint(""), [(WHOLE, words)])
            .bars(cell("not in"), [(0..1, faint("Σ*")), (1..2, letter), (2..3, faint("Σ*"))]);
    }
}
