//! Compares panes by what they hold, whatever a step has lit in them.

use crate::engine::{Content, Pane, Role};

/// Equal for panes that show the same thing, even under other titles, in other hues or other places.
#[derive(PartialEq)]
pub struct Likeness {
    text: String,
    /// What the text does not say: edges, parents and marks.
    shape: Vec<usize>,
}

impl Likeness {
    pub fn of(pane: &Pane) -> Self {
        let mut content = pane.content.clone();
        let cells = content.cells_mut();
        let mut text: String = cells.iter().flat_map(|cell| cell.text.split_whitespace()).collect();
        let shape = match &content {
            Content::Table(grid) | Content::Strips(grid) => {
                text.extend(grid.margin.iter().map(|marks| marks.trim()));
                vec![grid.rows.total]
            }
            Content::List(list) => vec![list.rows.total],
            Content::Tree(tree) => tree.nodes.iter().filter_map(|node| node.parent).collect(),
            Content::Diagram(diagram) => {
                let marks = diagram.nodes.iter().flat_map(|node| [node.initial, node.accepting]);
                let ends = diagram.edges.iter().flat_map(|edge| [edge.from, edge.to]);
                marks.map(usize::from).chain(ends).collect()
            }
        };
        Self { text, shape }
    }

    pub fn is_blank(&self) -> bool {
        self.text.is_empty()
    }
}

/// The texts that are in play in a pane, sorted.
#[derive(PartialEq)]
pub struct Holdings(Vec<String>);

impl Holdings {
    pub fn of(pane: &mut Pane) -> Self {
        let cells = pane.content.cells_mut().into_iter().filter(|cell| cell.role != Role::Faint);
        let words = cells.flat_map(|cell| cell.text.split([' ', ',']));
        let mut texts: Vec<String> = words.filter(|word| !word.is_empty()).map(String::from).collect();
        texts.sort_unstable();
        Self(texts)
    }

    /// Whether it has all of `other`, and more.
    pub fn exceeds(&self, other: &Self) -> bool {
        let mut rest = self.0.iter();
        self.0.len() > other.0.len() && other.0.iter().all(|text| rest.any(|held| held == text))
    }
}

/// Without the marks of what one step has read and written, which mean nothing once it is past.
pub fn at_rest(mut pane: Pane) -> Pane {
    for cell in pane.content.cells_mut() {
        if !matches!(cell.role, Role::Faint | Role::Accepted | Role::Rejected) {
            cell.role = Role::Plain;
        }
    }
    pane
}
