//! A table with a row for each state, and a column for each letter.

use rustc_hash::FxHashSet;

use super::cells::{Row, Table};
use super::marks::{Marked, flag};
use super::states::Builder;
use super::{headings, lacking, shapes};
use crate::model::prose::{clipped, counted};
use crate::model::{Document, Error, Limits, Result, State, Symbol};

fn other_kind(kind: &str) -> Error {
    Error::bad(format!("this is {kind} machine's table, and only an automaton's table is read"))
        .cure("give a row for each state and a column for each letter, or use YAML")
}

/// Refuses a table in which a target that has no row shows another kind of machine.
fn check_stray(name: &str) -> Result<()> {
    if name.contains('/') {
        Err(other_kind("a Mealy"))
    } else if ["L", "R", "L)", "R)"].contains(&name) || name.ends_with(",L)") || name.ends_with(",R)") {
        Err(other_kind("a Turing"))
    } else {
        Ok(())
    }
}

struct Grid<'a> {
    table: &'a Table<'a>,
    header: &'a Row<'a>,
    body: Vec<&'a Row<'a>>,
    /// The columns of yes and no.
    initial: Option<usize>,
    accepting: Option<usize>,
}

impl<'a> Grid<'a> {
    fn of(table: &'a Table<'a>) -> Result<Self> {
        let rows = &table.rows[shapes::header_row(&table.rows)..];
        let (header, body) = rows.split_first().ok_or_else(|| lacking("there is no table here"))?;
        if header.cells.iter().any(|title| headings::is_titled(title, &["output"])) {
            return Err(table.placed(other_kind("a Moore"), header.line));
        }
        let is_note = |row: &Row| row.width() == 1 && Marked::of(row.cell(0)).name.contains(' ');
        let body: Vec<&Row> = body.iter().filter(|row| !is_note(row) && !row.is_filler()).collect();
        let width = header.width();
        if let Some(row) = body.iter().find(|row| row.width() > width) {
            let cause = format!("this row has {}, but the header has {width}", counted(row.width(), "cell"));
            return Err(table.placed(Error::bad(cause).cure("write several states as {p,q}"), row.line));
        }
        let flags = |is_title: fn(&str) -> bool| {
            let column = header.cells.iter().position(|title| is_title(title))?;
            let is_flag = |row: &&Row| flag(row.cell(column)).is_some();
            // nerode writes no such column, so that there `start` is a letter.
            let is_empty = body.iter().all(|row| row.cell(column).is_empty());
            (body.iter().all(is_flag) && !(table.is_literal && is_empty)).then_some(column)
        };
        let initial = flags(headings::is_initial);
        let accepting = flags(headings::is_final);
        Ok(Self { table, header, body, initial, accepting })
    }

    fn is_flag(&self, column: usize) -> bool {
        [self.initial, self.accepting].contains(&Some(column))
    }

    /// The column of the states' names.
    fn stub(&self) -> Result<usize> {
        let holds_names = |&column: &usize| {
            !self.is_flag(column) && self.body.iter().any(|row| !Marked::of(row.cell(column)).name.is_empty())
        };
        let stub = (0..self.header.width()).find(holds_names);
        stub.ok_or_else(|| self.table.placed(lacking("the table has no state"), self.header.line))
    }

    fn add_states(&self, stub: usize, builder: &mut Builder) -> Result<()> {
        let marks_of = |row: &Row| row.cells.iter().take(stub).map(String::as_str).collect::<String>();
        let has_marks_apart = self.body.iter().any(|row| !marks_of(row).is_empty());
        let cells: FxHashSet<&str> =
            self.body.iter().flat_map(|row| row.cells.iter().skip(stub + 1)).map(String::as_str).collect();
        for row in &self.body {
            let marks = marks_of(row);
            let mut state = Marked::of(row.cell(stub));
            // Brackets stand for the double circle, if the cells name the state without them.
            let circled = state.name.strip_prefix('(').and_then(|rest| rest.strip_suffix(')'));
            if has_marks_apart {
                state = Marked { name: row.cell(stub), ..Marked::of(&marks) };
            } else if let Some(name) = circled.filter(|name| cells.contains(name)) {
                state = Marked { name, is_final: true, ..state };
            }
            let fault =
                |cause| self.table.placed(Error::bad(cause).cure("give each state one row"), row.line);
            if state.name.is_empty() {
                return Err(fault("this row has no state".into()));
            } else if builder.has_exactly(state.name) {
                return Err(fault(format!("the state `{}` has two rows", clipped(state.name, 40))));
            }
            let says_yes =
                |column: Option<usize>| column.and_then(|column| flag(row.cell(column))) == Some(true);
            state.is_initial |= says_yes(self.initial);
            state.is_final |= says_yes(self.accepting);
            let q = builder.add(state.name);
            builder.mark(q, state);
        }
        Ok(())
    }

    /// None for a column that is passed over.
    fn letters(&self, column: usize, builder: &mut Builder) -> Result<Option<Vec<Symbol>>> {
        let title = headings::letter(self.header.cell(column));
        if headings::is_remarks(title) {
            builder.machine.warn(format!("the column `{title}` is skipped"));
            Ok(None)
        } else if !title.is_empty() {
            Ok(Some(builder.letters(title)))
        } else if self.body.iter().all(|row| row.cell(column).is_empty()) {
            Ok(None)
        } else {
            let error = Error::bad(format!("column {} has no letter", column + 1)).cure("write one, or ε");
            Err(self.table.placed(error, self.header.line))
        }
    }

    fn target(&self, name: &str, row: &Row, builder: &mut Builder) -> Result<State> {
        if let Some(q) = builder.find(name).or_else(|| builder.find(Marked::of(name).name)) {
            return Ok(q);
        }
        check_stray(name).map_err(|error| self.table.placed(error, row.line))?;
        builder
            .machine
            .warn(format!("the state `{}` has no row, so no transition leaves it", clipped(name, 40)));
        Ok(builder.add(name))
    }
}

/// The automaton whose states head the rows, or else the columns.
pub fn read(mut table: Table, limits: &Limits) -> Result<Document> {
    if table.is_aligned {
        shapes::align(&mut table.rows);
    }
    shapes::straighten(&mut table.rows);
    let grid = Grid::of(&table)?;
    limits.check_count(grid.body.len(), "states")?;
    let stub = grid.stub()?;
    let mut builder = Builder::new(table.is_literal);
    grid.add_states(stub, &mut builder)?;
    let mut transitions = Vec::new();
    for column in (stub + 1..grid.header.width()).filter(|&column| !grid.is_flag(column)) {
        let Some(letters) = grid.letters(column, &mut builder)? else { continue };
        for (p, row) in grid.body.iter().enumerate() {
            for name in builder.targets(row.cell(column)) {
                let q = grid.target(name, row, &mut builder)?;
                transitions.extend(letters.iter().map(|&a| (p, a, q)));
            }
            limits.check_bytes(size_of_val(&transitions[..]), "the transitions")?;
        }
    }
    Ok(builder.finish().automaton(&transitions))
}
