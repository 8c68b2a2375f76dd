//! A table that the steps write a row at a time.

use std::collections::VecDeque;

use crate::engine::{Cell, Content, Grid, Heading, NotedCell, Pane, Rank, Window, faint};

/// A longer table has its first rows, a gap, and its last rows.
const FIRST_ROWS: usize = 48;
const LAST_ROWS: usize = 12;

pub struct Rows {
    pub heading: Heading,
    heads: Vec<String>,
    first: Vec<Vec<Cell>>,
    last: VecDeque<Vec<Cell>>,
    has_gap: bool,
}

impl Rows {
    pub fn new(heading: Heading) -> Self {
        Self { heading, heads: Vec::new(), first: Vec::new(), last: VecDeque::new(), has_gap: false }
    }

    pub fn push(&mut self, entries: Vec<NotedCell>) {
        self.heads.extend(entries.iter().skip(self.heads.len()).map(|entry| entry.head.clone()));
        let row = entries.into_iter().map(|entry| entry.cell).collect();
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
            id: self.heading.id,
            title: self.heading.title.into_owned(),
            notes: Vec::new(),
            rank: Rank::Main,
            is_lead: false,
            content: Content::Table(grid),
        }
    }
}
