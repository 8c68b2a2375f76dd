//! A table that the steps write a row at a time.

use std::collections::VecDeque;

use crate::engine::{Cell, Content, Grid, NotedCell, Pane, PaneId, Rank, Window, faint};

/// A longer table has its first rows, a gap, and its last rows.
const FIRST_ROWS: usize = 48;
const LAST_ROWS: usize = 12;

pub struct Rows {
    pub title: &'static str,
    heads: Vec<String>,
    first: Vec<Vec<Cell>>,
    last: VecDeque<Vec<Cell>>,
    has_gap: bool,
}

impl Rows {
    pub fn new(title: &'static str) -> Self {
        Self { title, heads: Vec::new(), first: Vec::new(), last: VecDeque::new(), has_gap: false }
    }

    /// The first with that head from `first` on: a user's letter may be called as another column is.
    fn column(&mut self, head: String, first: usize) -> usize {
        (first..self.heads.len()).find(|&column| self.heads[column] == head).unwrap_or_else(|| {
            self.heads.push(head);
            self.heads.len() - 1
        })
    }

    pub fn push(&mut self, entries: Vec<NotedCell>) {
        let mut row = Vec::new();
        for NotedCell { head, cell } in entries {
            let column = self.column(head, row.len());
            row.resize(column, Cell::default());
            row.push(cell);
        }
        if self.first.len() < FIRST_ROWS {
            self.first.push(row);
            return;
        }
        if self.last.len() == LAST_ROWS {
            self.last.pop_front();
            self.has_gap = true;
        }
        self.last.push_back(row);
    }

    /// Some steps go unseen, so their rows are missing.
    pub fn skip(&mut self) {
        self.last.clear();
        self.has_gap = true;
    }

    pub fn into_pane(self) -> Pane {
        let columns = self.heads.len();
        let gap = self.has_gap.then(|| vec![faint("…"); columns]);
        let mut cells: Vec<Vec<Cell>> = self.first.into_iter().chain(gap).chain(self.last).collect();
        for row in &mut cells {
            row.resize(columns, Cell::default());
        }
        let whole = |total| Window { held: 0..total, total };
        let grid = Grid {
            rows: whole(cells.len()),
            columns: whole(columns),
            head: self.heads.into_iter().map(faint).collect(),
            cells,
            ..Grid::default()
        };
        Pane {
            id: PaneId { name: self.title, number: 0 },
            title: self.title.into(),
            notes: Vec::new(),
            rank: Rank::Main,
            is_lead: false,
            content: Content::Table(grid),
        }
    }
}
