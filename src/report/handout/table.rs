//! Grids and lists as the rows and columns of a printed table.

use std::ops::Range;

use unicode_width::UnicodeWidthStr;

use crate::engine::{Cell, Cells, Content, Grid, List, Role, SpanShape, Tab, cell};
use crate::model::prose::joined;

/// In characters. A column with a longer entry reads best from its left edge.
const LONGEST_CENTRED: usize = 14;

#[derive(Clone, Copy, PartialEq)]
pub enum Style {
    /// With rules above, under the head and below.
    Ruled,
    /// Narrow columns under a ruler.
    Strips,
    /// Lines, with no rule.
    List,
    /// Two columns that meet at an arrow or an equals sign.
    Aligned,
    Stack,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Alignment {
    Left,
    Centre,
    Right,
}

/// What one column of one row holds.
#[derive(Clone, Default)]
pub struct Entry {
    pub cells: Cells,
    /// Neighbours with the same are one thing, whose text is in the first.
    pub span: Option<Span>,
}

#[derive(Clone, Copy, PartialEq)]
pub struct Span {
    pub number: usize,
    pub shape: SpanShape,
}

#[derive(Clone, Default)]
pub struct Row {
    /// One for each column.
    pub entries: Vec<Entry>,
    /// Whether a rule parts it from the row above.
    pub starts_box: bool,
}

#[derive(Clone)]
pub struct Table {
    pub style: Style,
    pub head: Option<Row>,
    pub rows: Vec<Row>,
    pub alignments: Vec<Alignment>,
    /// How many columns name the rows: their marks, then their names.
    pub stub_columns: usize,
}

impl Entry {
    fn of(shown: &Cell) -> Self {
        Self { cells: vec![Cell { text: shown.text.trim().into(), ..shown.clone() }], span: None }
    }

    pub fn length(&self) -> usize {
        self.cells.iter().map(|cell| cell.text.width()).sum()
    }
}

impl Row {
    fn of(entries: Vec<Entry>) -> Self {
        Self { entries, starts_box: false }
    }

    fn is_blank(&self) -> bool {
        self.entries.iter().all(|entry| entry.length() == 0 && entry.span.is_none())
    }
}

fn has_text(cells: &[Cell]) -> bool {
    cells.iter().any(|cell| !cell.is_blank())
}

fn text_of(line: &[Cell]) -> String {
    line.iter().map(|cell| &*cell.text).collect()
}

/// What a line has in a range of its bytes, without the blanks round that.
fn slice(line: &[Cell], range: Range<usize>) -> Entry {
    let text = text_of(line);
    let end = range.start + text[range.clone()].trim_end().len();
    let start = end - text[range.start..end].trim_start().len();
    let mut cells = Vec::new();
    let mut at = 0;
    for whole in line {
        let part = start.max(at)..end.min(at + whole.text.len());
        at += whole.text.len();
        if part.start < part.end {
            cells.push(Cell { text: text[part].into(), ..whole.clone() });
        }
    }
    Entry { cells, span: None }
}

/// None if it has no relation.
fn at_relation(line: &[Cell]) -> Option<Row> {
    let left_side = |(index, cell): (usize, &Cell)| match cell.tab {
        Some(Tab::Relation { at }) => Some(text_of(&line[..index]).len() + cell.text.get(..at)?.len()),
        Some(Tab::Column) | None => None,
    };
    let at = line.iter().enumerate().find_map(left_side)?;
    Some(Row::of(vec![slice(line, 0..at), slice(line, at..text_of(line).len())]))
}

fn whole(cells: &[Cell]) -> Entry {
    slice(cells, 0..text_of(cells).len())
}

fn in_columns(line: &[Cell]) -> Row {
    Row::of(line.chunk_by(|_, next| next.tab != Some(Tab::Column)).map(whole).collect())
}

impl Table {
    /// None for a tree or a diagram.
    pub fn of(content: &Content) -> Option<Self> {
        match content {
            Content::Table(grid) => Some(Self::of_grid(grid, Style::Ruled)),
            Content::Strips(grid) => Some(Self::of_grid(grid, Style::Strips)),
            Content::List(list) => Some(Self::of_list(list)),
            Content::Tree(_) | Content::Diagram(_) => None,
        }
    }

    fn of_grid(grid: &Grid, style: Style) -> Self {
        let has_marks = grid.margin.iter().any(|marks| !marks.trim().is_empty());
        let has_names = has_text(&grid.stub);
        let row = |marks: &str, name: &Cell, cells: &[Cell]| {
            // With blanks between them, a star is no exponent of an arrow.
            let marks = cell(joined(marks.chars().filter(|&mark| mark != ' '), " "));
            let stub = has_marks.then_some(&marks).into_iter().chain(has_names.then_some(name));
            Row::of(stub.chain(cells).map(Entry::of).collect())
        };
        let mut rows = Vec::new();
        for (index, cells) in grid.cells.iter().enumerate() {
            let marks = grid.margin.get(index).map_or("", String::as_str);
            let name = grid.stub.get(index).cloned().unwrap_or_default();
            let box_of = |index: usize| grid.boxes.get(index).map(|place| place.number);
            let starts_box = index > 0 && box_of(index) != box_of(index - 1);
            rows.push(Row { starts_box, ..row(marks, &name, cells) });
        }
        // A screen dims a column's title, but a book does not.
        let undimmed = |title: &Cell| title.clone().role(title.role.max(Role::Plain));
        let titles: Cells = grid.head.iter().map(undimmed).collect();
        let head = has_text(&titles).then(|| row("", &cell(&grid.corner), &titles));
        let stub_columns = usize::from(has_marks) + usize::from(has_names);
        let mut table = Self::padded(style, head, rows, stub_columns);
        for (number, spanning) in grid.spans.iter().enumerate() {
            let Some(row) = table.rows.get_mut(spanning.row) else { continue };
            let first = stub_columns + spanning.columns.start.saturating_sub(grid.columns.held.start);
            for entry in row.entries.iter_mut().skip(first).take(spanning.columns.len()) {
                entry.span = Some(Span { number, shape: spanning.shape });
            }
        }
        if style == Style::Strips {
            // On a screen these keep room for later steps.
            table.rows.retain(|row| !row.is_blank());
        }
        if has_marks {
            table.alignments[0] = Alignment::Right;
        }
        table
    }

    fn of_list(list: &List) -> Self {
        let lines = || list.lines.iter().filter(|line| has_text(line));

        let aligned = || lines().map(|line| at_relation(line)).collect::<Option<Vec<Row>>>();
        let (style, rows) = if list.is_stack {
            (Style::Stack, lines().map(|line| Row::of(vec![whole(line)])).collect())
        } else if let Some(rows) = aligned() {
            (Style::Aligned, rows)
        } else {
            (Style::List, lines().map(|line| in_columns(line)).collect())
        };
        Self::padded(style, None, rows, 0)
    }

    /// With rows of one length, which is at least 1.
    fn padded(style: Style, mut head: Option<Row>, mut rows: Vec<Row>, stub_columns: usize) -> Self {
        let columns = head.iter().chain(&rows).map(|row| row.entries.len()).fold(1, usize::max);
        for row in head.iter_mut().chain(&mut rows) {
            row.entries.resize(columns, Entry::default());
        }
        let is_flush = |column| rows.iter().any(|row| row.entries.get(column).is_some_and(reads_from_left));
        let alignment = |column: usize| match style {
            Style::Aligned if column == 0 => Alignment::Right,
            Style::Aligned | Style::List => Alignment::Left,
            Style::Strips if column < stub_columns => Alignment::Right,
            Style::Ruled if column < stub_columns || is_flush(column) => Alignment::Left,
            Style::Ruled | Style::Strips | Style::Stack => Alignment::Centre,
        };
        let alignments = (0..columns).map(alignment).collect();
        Self { style, head, rows, alignments, stub_columns }
    }

    pub fn all_rows(&self) -> impl Iterator<Item = &Row> {
        self.head.iter().chain(&self.rows)
    }

    pub fn is_blank(&self) -> bool {
        self.all_rows().all(Row::is_blank)
    }

    /// Some of its rows and columns, with its head and the rows' names.
    pub fn part(&self, rows: Range<usize>, columns: Range<usize>) -> Self {
        let kept = || (0..self.stub_columns).chain(columns.clone());
        let cut = |row: &Row| Row {
            entries: kept().map(|column| row.entries[column].clone()).collect(),
            starts_box: row.starts_box,
        };
        Self {
            head: self.head.as_ref().map(cut),
            rows: self.rows[rows].iter().map(cut).collect(),
            alignments: kept().map(|column| self.alignments[column]).collect(),
            ..*self
        }
    }
}

/// Whether it is long, or a rule.
fn reads_from_left(entry: &Entry) -> bool {
    entry.length() > LONGEST_CENTRED
        || entry.cells.iter().any(|cell| matches!(cell.tab, Some(Tab::Relation { .. })))
}
