//! The cells of a pane of any kind, in one order, and which of them a step has written.

use crate::engine::{Cell, Cells, Content, Grid, Holds, Pane, Role, TreeNode};
use crate::model::prose::clipped;

/// Of a row or a column, as a question quotes it.
const LONGEST_NAME: usize = 20;

/// Where a cell is in its pane.
pub enum Site {
    /// In a table, with the names of its row and its column if they have any.
    Entry {
        row: Option<String>,
        column: Option<String>,
    },
    /// In a list, after this start of its line.
    Listed {
        start: String,
    },
    /// All of the label of a tree's node.
    Child {
        parent: Option<usize>,
    },
    /// It names a row, a column or a vertex.
    Name,
    /// On the way to a node that the step writes too, which is the better question.
    Link,
    Elsewhere,
}

/// A cell, and where it is.
pub struct SitedCell<'a> {
    pub site: Site,
    pub cell: &'a mut Cell,
}

/// Whether the step gives it its value.
pub fn is_written(cell: &Cell) -> bool {
    matches!(cell.role, Role::New | Role::Changed)
}

/// What is to be found in a cell that the step writes. Marks and remarks have nothing to find.
pub fn written_value(cell: &Cell) -> Option<&str> {
    let is_mark = !cell.value().contains(|c: char| c.is_alphanumeric() || c == '∅');
    (is_written(cell) && !is_mark && cell.holds() != Holds::Remark).then(|| cell.value())
}

/// All of a pane's cells, but for the labels of a diagram's edges.
pub fn sited_cells(pane: &mut Pane) -> Vec<SitedCell<'_>> {
    match &mut pane.content {
        Content::Table(grid) => {
            of_grid(grid, |stub, head| Site::Entry { row: name_in(stub), column: name_in(head) })
        }
        Content::Strips(grid) => of_grid(grid, |_, _| Site::Elsewhere),
        Content::List(list) => list.lines.iter_mut().flat_map(of_line).collect(),
        Content::Tree(tree) => tree.nodes.iter_mut().flat_map(of_node).collect(),
        Content::Diagram(diagram) => diagram
            .nodes
            .iter_mut()
            .map(|vertex| SitedCell { site: Site::Name, cell: &mut vertex.label })
            .collect(),
    }
}

/// A name that the step writes would give an answer away.
fn name_in(cell: Option<&Cell>) -> Option<String> {
    let name = cell.filter(|cell| !is_written(cell))?.text.trim();
    (!name.is_empty()).then(|| clipped(name, LONGEST_NAME))
}

/// `site` is given the cells that name a row and a column.
fn of_grid(grid: &mut Grid, site: fn(Option<&Cell>, Option<&Cell>) -> Site) -> Vec<SitedCell<'_>> {
    let mut all = Vec::new();
    for (row, cells) in grid.cells.iter_mut().enumerate() {
        for (column, cell) in cells.iter_mut().enumerate() {
            all.push(SitedCell { site: site(grid.stub.get(row), grid.head.get(column)), cell });
        }
    }
    all.extend(grid.stub.iter_mut().chain(&mut grid.head).map(|cell| SitedCell { site: Site::Name, cell }));
    all
}

fn of_line(line: &mut Cells) -> Vec<SitedCell<'_>> {
    let mut given = line.iter().take_while(|cell| !is_written(cell)).map(|cell| cell.text.trim());
    let start = given.find(|text| text.contains(char::is_alphanumeric)).unwrap_or_default().to_owned();
    line.iter_mut().map(|cell| SitedCell { site: Site::Listed { start: start.clone() }, cell }).collect()
}

fn of_node(node: &mut TreeNode) -> Vec<SitedCell<'_>> {
    let elsewhere = |cell| SitedCell { site: Site::Elsewhere, cell };
    let is_label_written = node.label.iter().any(|cell| written_value(cell).is_some());
    let mut all = match &mut node.label[..] {
        [only] => vec![SitedCell { site: Site::Child { parent: node.parent }, cell: only }],
        several => several.iter_mut().map(elsewhere).collect(),
    };
    all.push(SitedCell {
        site: if is_label_written { Site::Link } else { Site::Elsewhere },
        cell: &mut node.link,
    });
    all.extend(node.below.iter_mut().map(elsewhere));
    all
}
