//! Where the states go. A fragment is a rectangle, entered on the left and left on the right: factors stand
//! in a line, branches one under the other, and a new way in and out on either side of them.

use crate::engine::Place;
use crate::model::expr::ExprKind;
use crate::views::SyntaxTree;

/// A fragment's way in and way out take a column each.
const END_COLUMNS: usize = 2;

/// The size of a fragment. Its ends are in one row, which has so many above it and below it.
#[derive(Clone, Copy, Default)]
struct Extent {
    columns: usize,
    above: usize,
    below: usize,
}

impl Extent {
    fn rows(self) -> usize {
        self.above + 1 + self.below
    }
}

/// The places of the fragments of a whole expression.
pub struct Nesting {
    /// By node.
    extents: Vec<Extent>,
    ways_in: Vec<Place>,
}

impl Nesting {
    pub fn of(tree: &SyntaxTree) -> Self {
        let mut nesting = Self {
            extents: vec![Extent::default(); tree.len()],
            ways_in: vec![Place::default(); tree.len()],
        };
        for node in (0..tree.len()).rev() {
            let parts: Vec<Extent> = tree.children(node).map(|child| nesting.extents[child]).collect();
            nesting.extents[node] = if is_product(tree, node) { in_line(&parts) } else { stacked(&parts) };
        }
        nesting.ways_in[0].row = nesting.extents[0].above;
        for node in 0..tree.len() {
            if is_product(tree, node) {
                nesting.place_factors(tree, node);
            } else {
                nesting.place_branches(tree, node);
            }
        }
        nesting
    }

    pub fn way_in(&self, node: usize) -> Place {
        self.ways_in[node]
    }

    pub fn way_out(&self, node: usize) -> Place {
        let way_in = self.ways_in[node];
        Place { column: way_in.column + self.extents[node].columns - 1, ..way_in }
    }

    fn place_factors(&mut self, tree: &SyntaxTree, node: usize) {
        let mut next = self.ways_in[node];
        for factor in tree.children(node) {
            self.ways_in[factor] = next;
            next.column += self.extents[factor].columns;
        }
    }

    fn place_branches(&mut self, tree: &SyntaxTree, node: usize) {
        let whole = self.extents[node];
        let way_in = self.ways_in[node];
        let mut top = way_in.row - whole.above;
        for branch in tree.children(node) {
            let extent = self.extents[branch];
            let column = way_in.column + (whole.columns - extent.columns) / 2;
            self.ways_in[branch] = Place { column, row: top + extent.above };
            top += extent.rows();
        }
    }
}

fn is_product(tree: &SyntaxTree, node: usize) -> bool {
    matches!(tree.expr(node).kind(), ExprKind::Concat(_))
}

fn in_line(factors: &[Extent]) -> Extent {
    Extent {
        columns: factors.iter().map(|factor| factor.columns).sum(),
        above: factors.iter().map(|factor| factor.above).max().unwrap_or(0),
        below: factors.iter().map(|factor| factor.below).max().unwrap_or(0),
    }
}

/// A leaf has no branch, and a star has one. The ends are in line with a branch, since rows are scarce.
fn stacked(branches: &[Extent]) -> Extent {
    let rows = |branches: &[Extent]| branches.iter().map(|branch| branch.rows()).sum::<usize>();
    let (upper, rest) = branches.split_at(branches.len().saturating_sub(1) / 2);
    let middle = rest.first().copied().unwrap_or_default();
    Extent {
        columns: END_COLUMNS + branches.iter().map(|branch| branch.columns).max().unwrap_or(0),
        above: rows(upper) + middle.above,
        below: middle.below + rows(rest.get(1..).unwrap_or_default()),
    }
}
