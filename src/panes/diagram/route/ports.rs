//! Where a line may leave a box, or come to one.

use super::{Direction, Goal, Router, Wish};
use crate::panes::geometry::Bounds;

/// A cell just outside a box, where a line may start or end.
#[derive(Clone, Copy)]
pub(super) struct Port {
    pub cell: usize,
    pub way_out: Direction,
    /// The sides are best, then the middle of the bottom.
    pub cost: u32,
}

impl Router<'_> {
    /// How far off the middle of their boxes a line is best: two opposite ones in a column run side by side.
    pub(super) fn offset(&self, wish: Wish) -> isize {
        let Goal::Node(to) = wish.goal else { return 0 };
        let [source, target] = [self.boxes[wish.from], self.boxes[to]];
        let is_in_column = source.x + source.width / 2 == target.x + target.width / 2;
        match (is_in_column && self.shape.has_link(to, wish.from), source.y < target.y) {
            (false, _) => 0,
            (true, true) => -1,
            (true, false) => 1,
        }
    }

    pub(super) fn ports(&self, node: usize, offset: isize) -> Vec<Port> {
        let Bounds { x, y, width, height } = self.boxes[node];
        let port = |x: usize, y: usize, way_out, cost| Port { cell: y * self.width + x, way_out, cost };
        let corner = usize::from(height > 1);
        let middle = y + height / 2;
        let mut ports = Vec::new();
        for row in y + corner..y + height - corner {
            let off_centre = u32::from(row != middle);
            ports.extend([port(x + width, row, 1, off_centre), port(x - 1, row, 3, off_centre)]);
        }
        for column in x + corner..x + width - corner {
            let off_centre = u32::from(column != (x + width / 2).saturating_add_signed(offset));
            ports.extend([
                port(column, y + height, 2, 1 + off_centre),
                port(column, y - 1, 0, 3 + off_centre),
            ]);
        }
        ports.retain(|port| self.is_free(port.cell));
        ports
    }
}
