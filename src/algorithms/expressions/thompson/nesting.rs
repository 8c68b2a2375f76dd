//! Where the states go. A fragment is a rectangle, entered on the left and left on the right: factors stand
//! in a line, branches one under the other, and a new way in and out on either side of them.
//!
//! An expression that is too large for a screen is shown a part at a time, with what is deep inside that
//! part folded to its two ends.

use crate::algorithms::expressions::ROOT;
use crate::engine::Place;
use crate::model::expr::ExprKind;
use crate::views::SyntaxTree;

/// A fragment's way in and way out take a column each.
const END_COLUMNS: usize = 2;
// What a small screen holds. The whole expression is worth a little scrolling.
const MOST_COLUMNS: usize = 8;
const MOST_COLUMNS_OF_THE_WHOLE: usize = 12;
const MOST_ROWS: usize = 4;
/// A node with more operands is never unfolded.
const MOST_OPERANDS: usize = 16;

/// A fragment, as far as it is unfolded. Its ends are in one row, which has so many above it and below it.
pub struct Nest {
    pub node: usize,
    is_product: bool,
    operands: Vec<Nest>,
    /// Whether nothing in it is folded.
    pub is_complete: bool,
    columns: usize,
    above: usize,
    below: usize,
}

/// The places of a fragment's ends.
pub struct Placed {
    pub node: usize,
    pub way_in: Place,
    pub way_out: Place,
    /// Whether it has more inside it than is drawn.
    pub is_folded: bool,
}

impl Nest {
    /// What is drawn while `node` is built: as much around it as fits in full, or else as much of it as fits.
    /// None if even its operands are too many.
    pub fn around(tree: &SyntaxTree, node: usize) -> Option<Self> {
        let mut around = Self::fitting(tree, ROOT, MOST_COLUMNS_OF_THE_WHOLE);
        if around.is_complete {
            return Some(around);
        }
        // A leaf alone would show nothing.
        let is_leaf = tree.expr(node).operands().is_empty();
        around = Self::fitting(tree, if is_leaf { tree.parent(node) } else { node }, MOST_COLUMNS);
        while around.node != ROOT {
            let parent = Self::fitting(tree, tree.parent(around.node), MOST_COLUMNS);
            if !parent.is_complete || !parent.fits(MOST_COLUMNS) {
                break;
            }
            around = parent;
        }
        (!around.operands.is_empty()).then_some(around)
    }

    /// Unfolded as deeply as there is room for, and by one level at least.
    fn fitting(tree: &SyntaxTree, node: usize, most_columns: usize) -> Self {
        let mut nest = Self::unfolded(tree, node, 1);
        for depth in 2..=most_columns {
            if nest.is_complete || !nest.fits(most_columns) {
                break;
            }
            let deeper = Self::unfolded(tree, node, depth);
            if !deeper.fits(most_columns) {
                break;
            }
            nest = deeper;
        }
        nest
    }

    fn unfolded(tree: &SyntaxTree, node: usize, depth: usize) -> Self {
        let expr = tree.expr(node);
        let is_open = depth > 0 && expr.operands().len() <= MOST_OPERANDS;
        let children = tree.children(node).take_while(|_| is_open);
        let operands: Vec<Self> = children.map(|child| Self::unfolded(tree, child, depth - 1)).collect();
        let is_product = is_open && matches!(expr.kind(), ExprKind::Concat(_));
        let is_complete =
            operands.len() == expr.operands().len() && operands.iter().all(|operand| operand.is_complete);
        let mut nest = Self { node, is_product, operands, is_complete, columns: 0, above: 0, below: 0 };
        if is_product {
            nest.measure_factors();
        } else {
            nest.measure_branches();
        }
        nest
    }

    fn rows(&self) -> usize {
        self.above + 1 + self.below
    }

    fn fits(&self, most_columns: usize) -> bool {
        self.columns <= most_columns && self.rows() <= MOST_ROWS
    }

    fn measure_factors(&mut self) {
        let factors = || self.operands.iter();
        self.columns = factors().map(|factor| factor.columns).sum();
        self.above = factors().map(|factor| factor.above).max().unwrap_or(0);
        self.below = factors().map(|factor| factor.below).max().unwrap_or(0);
    }

    /// A leaf has no branch, and a star has one. The ends are in line with a branch, since rows are scarce.
    fn measure_branches(&mut self) {
        let branches = &self.operands;
        self.columns = END_COLUMNS + branches.iter().map(|branch| branch.columns).max().unwrap_or(0);
        let middle = branches.len().saturating_sub(1) / 2;
        if let Some(in_line) = branches.get(middle) {
            self.above = branches[..middle].iter().map(Self::rows).sum::<usize>() + in_line.above;
            self.below = in_line.below + branches[middle + 1..].iter().map(Self::rows).sum::<usize>();
        }
    }

    /// It and the fragments in it, each before its operands.
    pub fn fragments(&self) -> Vec<Placed> {
        let mut placed = Vec::new();
        self.place(Place { column: 0, row: self.above }, &mut placed);
        placed
    }

    fn place(&self, way_in: Place, placed: &mut Vec<Placed>) {
        let way_out = Place { column: way_in.column + self.columns - 1, ..way_in };
        let is_folded = self.operands.is_empty() && !self.is_complete;
        placed.push(Placed { node: self.node, way_in, way_out, is_folded });
        let mut left = way_in.column;
        let mut top = way_in.row - self.above;
        for operand in &self.operands {
            if self.is_product {
                operand.place(Place { column: left, ..way_in }, placed);
                left += operand.columns;
            } else {
                let column = left + (self.columns - operand.columns) / 2;
                operand.place(Place { column, row: top + operand.above }, placed);
                top += operand.rows();
            }
        }
    }
}
