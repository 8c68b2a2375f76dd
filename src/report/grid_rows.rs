//! A grid as the plain rows that a document's table has.

use crate::engine::{Cell, Cells, Grid, cell};

/// A grid with the rows' names and marks as a first column.
pub struct GridRows {
    pub head: Option<Cells>,
    pub rows: Vec<Cells>,
    /// At least one.
    pub columns: usize,
    pub has_row_names: bool,
}

impl GridRows {
    pub fn of(grid: &Grid) -> Self {
        let has_text = |cells: &[Cell]| cells.iter().any(|cell| !cell.text.is_empty());
        let has_row_names = has_text(&grid.stub);
        let mut head = grid.head.clone();
        let mut rows = grid.cells.clone();
        if has_row_names {
            head.insert(0, cell(&grid.corner));
            for (index, row) in rows.iter_mut().enumerate() {
                let name = grid.stub.get(index).cloned().unwrap_or_default();
                let marks = grid.margin.get(index).map_or("", |marks| marks.trim());
                row.insert(0, Cell { text: format!("{marks} {}", name.text).trim().into(), ..name });
            }
        }
        let head = has_text(&grid.head).then_some(head);
        let columns = head.iter().chain(&rows).map(Vec::len).max().unwrap_or(1).max(1);
        Self { head, rows, columns, has_row_names }
    }
}
