//! The stack against time. Each symbol is a bar for as long as it lies there, with a hill on it while it is
//! being worked off, so a rule of the grammar is a mountain that is climbed down one symbol at a time.

use std::ops::Range;

use crate::engine::{Cell, Heading, Rank, Role, Scene, cell, faint, mark};
use crate::views::Labelled;

const MOUNTAIN: Heading = Heading::new("mountain", "The stack, as time goes by");
/// A higher mountain is drawn from this height down.
pub const MOST_SLOPES: usize = 6;
/// A slope has a column for the state that it starts in, and one for the moves up to the next state.
const SLOPE_COLUMNS: usize = 2;

/// A stretch of a run at whose end a symbol is gone.
pub struct Slope {
    pub state: String,
    pub symbol: Cell,
    /// The letter or the variable that stands for what is read on the way.
    pub reads: Cell,
}

pub struct Mountain {
    /// The move that pops a symbol, and pushes those of the slopes.
    pub first_move: Option<Slope>,
    /// The top symbol's comes first.
    pub slopes: Vec<Slope>,
    pub last_state: String,
    /// The variable that stands for all of it.
    pub whole: Cell,
}

impl Mountain {
    fn stretches(&self) -> impl Iterator<Item = &Slope> {
        self.first_move.iter().chain(&self.slopes)
    }

    /// The column of the state that a slope starts in.
    fn start_of(&self, slope: usize) -> usize {
        SLOPE_COLUMNS * (usize::from(self.first_move.is_some()) + slope)
    }

    /// What lies at a height, which counts from 0.
    fn bars_at(&self, level: usize) -> Vec<Labelled> {
        let mut bars = Vec::new();
        if let (0, Some(first)) = (level, &self.first_move) {
            bars.push((0..1, first.symbol.clone()));
        }
        if let Some(slope) = self.slopes.len().checked_sub(level + 1) {
            bars.push((self.start_of(0)..self.start_of(slope + 1), self.slopes[slope].symbol.clone()));
        }
        if let Some(below) = self.slopes.len().checked_sub(level).filter(|_| level > 0) {
            bars.push((self.moves_of(below), faint("…")));
        }
        bars
    }

    fn moves_of(&self, slope: usize) -> Range<usize> {
        self.start_of(slope) + 1..self.start_of(slope + 1)
    }

    fn state_at(&self, column: usize) -> Cell {
        if !column.is_multiple_of(SLOPE_COLUMNS) {
            return mark("→");
        }
        let stretch = self.stretches().nth(column / SLOPE_COLUMNS);
        cell(stretch.map_or(&self.last_state, |stretch| &stretch.state)).role(Role::Used)
    }

    /// `height` is that of the run's highest, so that the floor stays where it is.
    pub fn draw(&self, scene: &mut Scene, height: usize) {
        let columns = self.start_of(self.slopes.len()) + 1;
        let mut pane = scene.strips(MOUNTAIN, columns, 0).rank(Rank::Main);
        for level in (0..=height).rev() {
            pane = pane.bars(faint(if level == 0 { "stack" } else { "" }), self.bars_at(level));
        }
        let reads = self.stretches().enumerate().map(|(index, stretch)| {
            let moves = SLOPE_COLUMNS * index + 1;
            (moves..moves + 1, stretch.reads.clone())
        });
        pane.strip("state", |column| self.state_at(column))
            .bars(faint("reads"), reads)
            .braces([(0..columns, self.whole.clone())])
            .note("… pushed and popped again");
    }
}
