//! A diagram as boxes and lines on the character grid.

use super::route::{Label, Route};
use super::states::Entry;
use crate::panes::geometry::{Bounds, Point, Size, path_through, point, size};

/// The inside of a zoomed pane at 80x24.
pub const SCREEN: Size = size(78, 17);

/// The line round an enclosure.
#[derive(Clone, Copy, Debug)]
pub struct Outline {
    /// Until there are lanes, the bounds of what it holds.
    pub bounds: Bounds,
    /// The index of the least one round it.
    pub parent: Option<usize>,
}

/// Where the states and the edges of a shape go.
#[derive(Clone, Debug, Default)]
pub struct Layout {
    /// A state is one row high, as `(0)` or the final `((0))`, or has its name in its border.
    pub is_compact: bool,
    pub size: Size,
    pub(super) boxes: Vec<Bounds>,
    pub(super) entries: Vec<Option<Entry>>,
    /// By link, then by stub.
    pub(super) routes: Vec<Route>,
    /// By enclosure.
    pub(super) outlines: Vec<Outline>,
    pub(super) untidiness: usize,
    /// What its lines took to route.
    pub(super) effort: usize,
}

impl Layout {
    /// With each column and each row where the tables say, in a picture of `size`. Its lines follow.
    pub(super) fn moved(&self, columns: &[usize], rows: &[usize], size: Size) -> Self {
        let moved = |at: Point| point(columns[at.x], rows[at.y]);
        let moved_box = |bounds: Bounds| {
            let last = moved(point(bounds.right(), bounds.bottom()));
            Bounds::of_cell(moved(point(bounds.x, bounds.y))).union(Bounds::of_cell(last))
        };
        let moved_route = |route: &Route| {
            let half = route.label.size.width / 2;
            let middle = point(route.label.start.x + half, route.label.start.y);
            let middle = match cell_of_line_by(route, middle) {
                Some(line) => point(moved(line).x, moved(line).y + middle.y - line.y),
                None => moved(middle),
            };
            Route {
                path: path_through(&route.path.iter().copied().map(moved).collect::<Vec<_>>()),
                label: Label { start: point(middle.x - half, middle.y), ..route.label },
                name_width: route.name_width,
            }
        };
        let moved_outline = |outline: &Outline| Outline { bounds: moved_box(outline.bounds), ..*outline };
        Self {
            size,
            boxes: self.boxes.iter().copied().map(moved_box).collect(),
            entries: self.entries.clone(),
            routes: self.routes.iter().map(moved_route).collect(),
            outlines: self.outlines.iter().map(moved_outline).collect(),
            ..*self
        }
    }
}

/// The cell of a route just above or below a label that is off its line, as a loop's is. The two stay
/// together however far the rows move apart.
fn cell_of_line_by(route: &Route, label: Point) -> Option<Point> {
    let by = route.path.iter().copied().find(|at| at.x == label.x && at.y.abs_diff(label.y) == 1);
    by.filter(|_| !route.path.contains(&label))
}
