//! Tables and strips, as HTML tables whose columns keep their widths from step to step.

use unicode_width::UnicodeWidthStr;

use super::text::{cell_class, cell_text, class, escaped, when};
use crate::engine::{Cell, Grid, Role, SpanShape, Spanning};

/// Longer texts are easier to compare when they start together.
const WIDEST_CENTRED: usize = 10;
/// What a column of strips takes beyond its text, in characters.
const PADDING: f64 = 2.2;
/// Of the label of a brace or a pointer, which is in a smaller face.
const LABEL_CHARACTER: f64 = 0.85;

/// In characters, the greatest over a stage.
#[derive(Default)]
pub struct Widths {
    margin: usize,
    stub: usize,
    columns: Vec<usize>,
}

fn width(cell: &Cell) -> usize {
    cell.text.trim().width()
}

impl Widths {
    /// The head of strips is a ruler, which takes no width.
    pub fn widen(&mut self, grid: &Grid, is_strips: bool) {
        self.margin = grid.margin.iter().map(|marks| marks.trim().width()).fold(self.margin, usize::max);
        self.stub = grid.stub.iter().map(width).fold(self.stub.max(grid.corner.width()), usize::max);
        self.columns.resize(self.columns.len().max(grid.columns.held.len()), 1);
        let has_spans = |row| grid.spans.iter().any(|span| span.row == row);
        let plain_rows = (0..grid.cells.len()).filter(|&row| !has_spans(row)).map(|row| &grid.cells[row]);
        for cells in plain_rows.chain(Some(&grid.head).filter(|_| !is_strips)) {
            for (column, cell) in self.columns.iter_mut().zip(cells) {
                *column = width(cell).max(*column);
            }
        }
        for span in grid.spans.iter().filter(|span| span.shape == SpanShape::Bar) {
            let first = span.columns.start - grid.columns.held.start;
            let Some(cell) = grid.cells.get(span.row).and_then(|cells| cells.get(first)) else { continue };
            let gaps = (PADDING * (span.columns.len() - 1) as f64) as usize;
            let share = width(cell).saturating_sub(gaps).div_ceil(span.columns.len());
            // Equal spans should look equal.
            self.columns.iter_mut().for_each(|column| *column = share.max(*column));
        }
    }

    /// Of some columns of strips, in characters.
    fn across(&self, offsets: std::ops::Range<usize>) -> f64 {
        self.columns[offsets].iter().map(|&width| width as f64 + PADDING).sum()
    }

    fn column_group(&self) -> String {
        let column = |kind: &str, width: usize| format!("<col{} style=\"--width:{width}\">", class(&[kind]));
        let named =
            [("margin", self.margin), ("stub", self.stub)].into_iter().filter(|&(_, width)| width > 0);
        let all = named.chain(self.columns.iter().map(|&width| ("", width)));
        format!("<colgroup>{}</colgroup>", all.map(|(kind, width)| column(kind, width)).collect::<String>())
    }
}

struct Setter<'a> {
    grid: &'a Grid,
    widths: &'a Widths,
    is_strips: bool,
}

impl Setter<'_> {
    /// The row and the column, among those held, of the cell that a table's step is about.
    fn lit_spot(&self) -> Option<(usize, usize)> {
        let row = self.grid.focus.0.checked_sub(self.grid.rows.held.start)?;
        let column = self.grid.focus.1.checked_sub(self.grid.columns.held.start)?;
        (self.grid.cells.get(row)?.get(column)?.role >= Role::Used).then_some((row, column))
    }

    /// A row's or a column's name, which is lit with a cell of it.
    fn name(&self, scope: &str, name: &Cell, is_long: bool, is_lit: bool) -> String {
        let role = if is_lit && !self.is_strips { name.role.max(Role::Used) } else { name.role };
        let class = cell_class(&[when(is_long, "is-long")], &name.clone().role(role));
        format!("<th scope=\"{scope}\"{class}>{}</th>", escaped(name.text.trim()))
    }

    fn head(&self) -> String {
        if self.grid.head.iter().all(|name| name.text.is_empty()) {
            return String::new();
        }
        let mut html = String::from(when(self.widths.margin > 0, "<td></td>"));
        if self.widths.stub > 0 {
            html += &format!("<td class=\"corner\">{}</td>", escaped(&self.grid.corner));
        }
        for (offset, (name, &width)) in self.grid.head.iter().zip(&self.widths.columns).enumerate() {
            let is_lit = self.lit_spot().is_some_and(|(_, column)| column == offset);
            html += &self.name("col", name, width > WIDEST_CENTRED && !self.is_strips, is_lit);
        }
        format!("<thead><tr>{html}</tr></thead>")
    }

    fn cell(&self, row: usize, offset: usize, cell: &Cell) -> String {
        let text = cell.text.trim();
        if text.is_empty() {
            return "<td></td>".into();
        }
        let is_bare = self.is_strips && cell.is_bare();
        let is_long = !self.is_strips && self.widths.columns[offset] > WIDEST_CENTRED;
        let class = cell_class(&[when(is_bare, "is-bare"), when(is_long, "is-long")], cell);
        let focus = when(self.lit_spot() == Some((row, offset)), " data-focus");
        format!("<td{class}{focus}>{}</td>", cell_text(text, cell.role))
    }

    /// Where the label of a brace or a pointer goes, so that it meets neither its neighbours nor the edge.
    fn label_place(&self, span: &Spanning, label: &Cell) -> &'static str {
        let held = &self.grid.columns.held;
        let others = || self.grid.spans.iter().filter(|other| other.row == span.row && *other != span);
        let across = |start: usize, end: usize| self.widths.across(start - held.start..end - held.start);
        let next = others().map(|other| other.columns.start).filter(|&start| start >= span.columns.end).min();
        let after = across(span.columns.end, next.unwrap_or(held.end));
        // The room between two spans belongs to the first.
        let is_first = others().all(|other| other.columns.start > span.columns.start);
        let before =
            if is_first { across(held.start, span.columns.start) + self.widths.stub as f64 } else { 0.0 };
        let excess = LABEL_CHARACTER * width(label) as f64 - across(span.columns.start, span.columns.end);
        if excess <= 2.0 * before.min(after) {
            ""
        } else if excess <= after {
            "from-start"
        } else if excess <= before {
            "from-end"
        } else if next.is_none() {
            "from-start"
        } else {
            "is-cut"
        }
    }

    fn spanning(&self, span: &Spanning, cell: &Cell) -> String {
        let text = cell_text(cell.text.trim(), cell.role);
        let label = || format!("<span{}>{text}</span>", class(&["label", self.label_place(span, cell)]));
        let (kind, content) = match span.shape {
            SpanShape::Bar => ("bar", format!("<span>{text}</span>")),
            SpanShape::Brace => ("is-bare brace", label()),
            SpanShape::Pointer => ("is-bare pointer", label()),
        };
        format!("<td colspan=\"{}\"{}>{content}</td>", span.columns.len(), cell_class(&[kind], cell))
    }

    fn row(&self, row: usize, cells: &[Cell]) -> String {
        let grid = self.grid;
        let mut html = String::new();
        if self.widths.margin > 0 {
            let marks = grid.margin.get(row).map_or("", |marks| marks.trim());
            html += &format!("<td class=\"margin\">{}</td>", escaped(marks));
        }
        if self.widths.stub > 0 {
            let is_lit = self.lit_spot().is_some_and(|(lit, _)| lit == row);
            html += &self.name("row", &grid.stub.get(row).cloned().unwrap_or_default(), false, is_lit);
        }
        let spans: Vec<&Spanning> = grid.spans.iter().filter(|span| span.row == row).collect();
        let mut offset = 0;
        while let Some(cell) = cells.get(offset) {
            let span = spans.iter().rfind(|span| span.columns.start == grid.columns.held.start + offset);
            html += &span.map_or_else(|| self.cell(row, offset, cell), |span| self.spanning(span, cell));
            offset += span.map_or(1, |span| span.columns.len());
        }
        format!("<tr>{html}</tr>\n")
    }

    fn rows(&self) -> String {
        let rows: String =
            self.grid.cells.iter().enumerate().map(|(row, cells)| self.row(row, cells)).collect();
        format!("{}{}<tbody>\n{rows}</tbody>", self.widths.column_group(), self.head())
    }
}

/// `widths` must have been widened for it.
pub fn table(grid: &Grid, widths: &Widths) -> String {
    format!("<table>{}</table>", Setter { grid, widths, is_strips: false }.rows())
}

/// `widths` must have been widened for it.
pub fn strips(grid: &Grid, widths: &Widths) -> String {
    let least = widths.across(0..widths.columns.len()) + widths.stub as f64 + PADDING;
    let rows = Setter { grid, widths, is_strips: true }.rows();
    format!("<table class=\"strips\" style=\"--least:{least:.1}\">{rows}</table>")
}
