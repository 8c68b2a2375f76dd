//! Places and sizes on the character grid.

use ratatui::layout::Rect;

/// A column and a row.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Point {
    pub x: usize,
    pub y: usize,
}

pub const fn point(x: usize, y: usize) -> Point {
    Point { x, y }
}

impl Point {
    /// The way to a neighbour: 0 is up, then clockwise.
    pub fn direction_to(self, neighbour: Self) -> usize {
        if self.x == neighbour.x {
            2 * usize::from(neighbour.y > self.y)
        } else {
            1 + 2 * usize::from(neighbour.x < self.x)
        }
    }
}

/// Every cell of the straight lines from corner to corner. A slant goes across first.
pub fn path_through(corners: &[Point]) -> Vec<Point> {
    let towards = |from: usize, to: usize| if from < to { from + 1 } else { from - 1 };
    let mut path = Vec::from_iter(corners.first().copied());
    for &corner in corners {
        while let Some(&Point { x, y }) = path.last().filter(|&&last| last != corner) {
            path.push(if x == corner.x {
                point(x, towards(y, corner.y))
            } else {
                point(towards(x, corner.x), y)
            });
        }
    }
    path
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Size {
    pub width: usize,
    pub height: usize,
}

pub const fn size(width: usize, height: usize) -> Size {
    Size { width, height }
}

impl Size {
    pub fn of(area: Rect) -> Self {
        size(area.width.into(), area.height.into())
    }

    /// The least size that holds both.
    pub fn covering(self, other: Self) -> Self {
        size(self.width.max(other.width), self.height.max(other.height))
    }

    pub fn fits(self, room: Self) -> bool {
        self.width <= room.width && self.height <= room.height
    }

    pub fn area(self) -> usize {
        self.width * self.height
    }
}

#[derive(Clone, Copy, Debug, Default)]
pub struct Bounds {
    pub x: usize,
    pub y: usize,
    pub width: usize,
    pub height: usize,
}

impl Bounds {
    pub fn of_cell(Point { x, y }: Point) -> Self {
        Self { x, y, width: 1, height: 1 }
    }

    /// Its last column.
    pub fn right(self) -> usize {
        self.x + self.width.max(1) - 1
    }

    /// Its last row.
    pub fn bottom(self) -> usize {
        self.y + self.height.max(1) - 1
    }

    /// The least bounds that hold both.
    pub fn union(self, other: Self) -> Self {
        let x = self.x.min(other.x);
        let y = self.y.min(other.y);
        let width = self.right().max(other.right()) + 1 - x;
        Self { x, y, width, height: self.bottom().max(other.bottom()) + 1 - y }
    }

    pub fn meets(self, other: Self) -> bool {
        self.x <= other.right()
            && other.x <= self.right()
            && self.y <= other.bottom()
            && other.y <= self.bottom()
    }

    /// With a margin on all sides, as far as there are columns and rows for it.
    pub fn grown(self, columns: usize, rows: usize) -> Self {
        let first = point(self.x.saturating_sub(columns), self.y.saturating_sub(rows));
        Self::of_cell(first).union(Self::of_cell(point(self.right() + columns, self.bottom() + rows)))
    }
}

/// A rectangle for ratatui, whose numbers are short.
pub fn rect(x: usize, y: usize, width: usize, height: usize) -> Rect {
    let short = |length: usize| length.min(30_000) as u16;
    Rect::new(short(x), short(y), short(width), short(height))
}
