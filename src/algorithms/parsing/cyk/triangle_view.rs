//! The triangle over the word. Each cell is centred over its factor, so the cells that it is made from lie on
//! the two diagonals under it.

use std::ops::Range;

use super::{Event, Factor, Triangle};
use crate::engine::{Cell, Heading, Role, Scene, Sentence, cell, faint, say};
use crate::model::grammar::Variable;
use crate::model::prose;
use crate::views;

pub const TRIANGLE: Heading = Heading::new("triangle", "Triangle");

/// Over a longer word the cells start with their factors, in a table, which can scroll.
const LONGEST_CENTRED: usize = 16;
/// Over a longer word there is no room for commas between names of one letter.
const LONGEST_WITH_COMMAS: usize = 8;
/// A cell has two columns, so that it can stand half over each of the two below.
const CELL_COLUMNS: usize = 2;

impl Factor {
    /// The cut of this factor that has `part` on one side.
    fn cut_giving(self, part: Self) -> Option<usize> {
        if part.start == self.start && part.end < self.end {
            Some(part.end)
        } else if part.end == self.end && part.start > self.start {
            Some(part.start)
        } else {
            None
        }
    }

    /// Those of its cell, in the centred triangle.
    fn columns(self) -> Range<usize> {
        let first = self.start + self.end - 1;
        first..first + CELL_COLUMNS
    }
}

impl Event {
    fn factor(self) -> Option<Factor> {
        if let Self::Filled(factor) = self { Some(factor) } else { None }
    }

    fn has_filled(self, factor: Factor) -> bool {
        self.factor().is_none_or(|last| (factor.len(), factor.start) <= (last.len(), last.start))
    }
}

impl Triangle<'_> {
    /// The variables that derive a factor. A lone one has its hue.
    pub(super) fn members_cell(&self, factor: Factor) -> Cell {
        let members: Vec<Variable> = self.members(factor).collect();
        let is_tight = self.word.len() > LONGEST_WITH_COMMAS && self.grammar.separator().is_empty();
        let names = members.iter().map(|&variable| self.grammar.variable(variable));
        match members[..] {
            [] => faint("∅"),
            [only] => views::variable(self.grammar, only),
            _ => cell(prose::joined(names, if is_tight { "" } else { "," })),
        }
    }

    fn entry(&self, factor: Factor, event: Event) -> Cell {
        if !event.has_filled(factor) {
            return faint("·");
        }
        let role = match event {
            Event::Filled(current) => {
                let is_joined = |cut: usize| !self.joining(current, cut).is_empty();
                Role::New
                    .when(current == factor)
                    .or(Role::Used.when(current.cut_giving(factor).is_some_and(is_joined)))
            }
            Event::Done if factor.len() == self.word.len() => Role::verdict(self.tree.is_some()),
            Event::Done if self.tree.is_some() => Role::Faint.when(!self.tree_factors.contains(&factor)),
            Event::Done => Role::Plain,
        };
        let entry = self.members_cell(factor);
        // A hue would hide that the cell is read.
        Cell { role: role.or(entry.role), group: entry.group.filter(|_| role == Role::Plain), ..entry }
    }

    fn letter(&self, at: usize, event: Event) -> Cell {
        let is_read = event.factor().is_some_and(|current| (current.start..current.end).contains(&at));
        cell(self.word.name(at)).role(Role::Used.when(is_read))
    }

    /// What inspecting the cell of `length` letters from `start` says. The row under the cells has length 0.
    fn tell_spot(&self, length: usize, start: Option<usize>, event: Event) -> Sentence {
        let n = self.word.len();
        match start.map(|start| Factor { start, end: start + length }) {
            Some(Factor { start, .. }) if length == 0 && start < n => {
                views::say_place(start, n, self.word.say_letter(start))
            }
            Some(factor) if length > 0 && factor.end <= n && event.has_filled(factor) => {
                self.tell_cell(factor)
            }
            _ => say!("No factor is worked out here."),
        }
    }

    pub(super) fn draw_triangle(&self, scene: &mut Scene, event: Event) {
        match self.word.len() {
            0 => {
                scene.strips(TRIANGLE, 1, 0).strip("word", |_| cell("ε")).lead();
            }
            1..=LONGEST_CENTRED => self.draw_centred(scene, event),
            _ => self.draw_as_table(scene, event),
        }
    }

    fn draw_centred(&self, scene: &mut Scene, event: Event) {
        let n = self.word.len();
        let focus = event.factor().map_or(0, |factor| factor.columns().start);
        let mut pane = scene.strips(TRIANGLE, CELL_COLUMNS * n, focus).lead().note("rows by length");
        for length in (1..=n).rev() {
            let factors = (0..=n - length).map(|start| Factor { start, end: start + length });
            pane =
                pane.bars(faint(length), factors.map(|factor| (factor.columns(), self.entry(factor, event))));
        }
        let letters = (0..n).map(|at| (Factor { start: at, end: at + 1 }.columns(), self.letter(at, event)));
        pane.bars(faint("word"), letters).explain(|row, column| {
            let length = n.saturating_sub(row);
            let start = column.checked_sub(length.saturating_sub(1)).map(|offset| offset / CELL_COLUMNS);
            self.tell_spot(length, start, event)
        });
    }

    fn draw_as_table(&self, scene: &mut Scene, event: Event) {
        let n = self.word.len();
        let entry = |row: usize, start: usize| match n - row {
            0 => self.letter(start, event),
            length if start + length <= n => self.entry(Factor { start, end: start + length }, event),
            _ => faint(""),
        };
        let focus = event.factor().map_or((0, 0), |factor| (n - factor.len(), factor.start));
        scene
            .table(TRIANGLE, (n + 1, n), focus)
            .lead()
            .stub(|row| if row < n { faint(n - row) } else { faint("word") })
            .cells(entry)
            .note("rows by length")
            .explain(|row, start| self.tell_spot(n - row, Some(start), event));
    }
}
