//! Costs plotted against a parameter, in characters.

use super::costs::MOST_RACERS;
use crate::engine::{Cell, CellKind, Cells, cell, faint};
use crate::model::prose::grouped;

const WIDTH: usize = 34;
const HEIGHT: usize = 12;
/// The room for each of the two numbers under the plot.
const NUMBER_WIDTH: usize = 8;
/// Of each racer's points.
pub const MARKS: [&str; MOST_RACERS] = ["●", "■", "▲"];
/// Costs that span more than this factor get a logarithmic axis.
const WIDEST_LINEAR: u64 = 500;

/// The racers' costs on one member of a family.
#[derive(Clone, serde::Serialize)]
pub struct Measurement {
    pub n: usize,
    /// None where a limit stopped the racer.
    pub costs: Vec<Option<u64>>,
}

/// The ranges of a plot.
pub struct Axes {
    first_n: usize,
    last_n: usize,
    greatest_cost: f64,
    pub is_logarithmic: bool,
}

#[derive(Clone, Copy)]
struct Point {
    column: usize,
    /// In rows, from the bottom.
    height: f64,
}

/// What is at one place of the plot.
#[derive(Clone, Copy)]
enum Ink {
    Blank,
    Dot { racer: usize },
    Mark { racer: usize },
    SeveralMarks,
}

impl Ink {
    fn cell(self) -> Cell {
        match self {
            Self::Blank => cell(" "),
            Self::Dot { racer } => cell("·").group(racer),
            Self::Mark { racer } => cell(MARKS[racer]).group(racer),
            Self::SeveralMarks => cell("*"),
        }
    }
}

impl Axes {
    /// The least that hold all of `measurements`, of which there is at least one.
    pub fn around(measurements: &[Measurement]) -> Self {
        let costs = || measurements.iter().flat_map(|row| row.costs.iter().flatten().copied());
        let greatest = costs().max().unwrap_or(0).max(1);
        let least = costs().min().unwrap_or(0).max(1);
        Self {
            first_n: measurements[0].n,
            last_n: measurements[measurements.len() - 1].n,
            greatest_cost: greatest as f64,
            is_logarithmic: greatest > WIDEST_LINEAR * least,
        }
    }

    fn point(&self, n: usize, cost: u64) -> Point {
        let cost = cost as f64;
        let share = if self.is_logarithmic {
            cost.max(1.0).ln() / self.greatest_cost.ln()
        } else {
            cost / self.greatest_cost
        };
        Point {
            column: (n - self.first_n) * (WIDTH - 1) / (self.last_n - self.first_n).max(1),
            height: share * (HEIGHT - 1) as f64,
        }
    }

    /// Each racer's points, joined by dots. The bottom row comes first.
    fn curves(&self, measurements: &[Measurement], racers: usize) -> [[Ink; WIDTH]; HEIGHT] {
        let points = |racer: usize| -> Vec<Point> {
            measurements.iter().filter_map(|row| Some(self.point(row.n, row.costs[racer]?))).collect()
        };
        let mut rows = [[Ink::Blank; WIDTH]; HEIGHT];
        for racer in 0..racers {
            for pair in points(racer).windows(2) {
                let [left, right] = [pair[0], pair[1]];
                let columns = right.column - left.column;
                for offset in 0..columns {
                    let height = left.height + (right.height - left.height) * offset as f64 / columns as f64;
                    rows[height.round() as usize][left.column + offset] = Ink::Dot { racer };
                }
            }
        }
        for racer in 0..racers {
            for point in points(racer) {
                let ink = &mut rows[point.height.round() as usize][point.column];
                *ink = match ink {
                    Ink::Blank | Ink::Dot { .. } => Ink::Mark { racer },
                    Ink::Mark { .. } | Ink::SeveralMarks => Ink::SeveralMarks,
                };
            }
        }
        rows
    }

    fn cost_at(&self, row: usize) -> u64 {
        let share = row as f64 / (HEIGHT - 1) as f64;
        let cost =
            if self.is_logarithmic { self.greatest_cost.powf(share) } else { self.greatest_cost * share };
        cost.round() as u64
    }

    /// The lines of the plot, with its axes.
    pub fn plot(&self, measurements: &[Measurement], racers: usize) -> Vec<Cells> {
        let margin = grouped(self.greatest_cost as u64).len();
        let mut lines = Vec::new();
        for (row, inks) in self.curves(measurements, racers).into_iter().enumerate().rev() {
            let axis = if [0, HEIGHT / 2, HEIGHT - 1].contains(&row) {
                format!("{:>margin$} ┤", grouped(self.cost_at(row)))
            } else {
                format!("{:margin$} │", "")
            };
            lines
                .push([faint(axis).kind(CellKind::Drawing)].into_iter().chain(inks.map(Ink::cell)).collect());
        }
        let Self { first_n, last_n, .. } = self;
        let middle = WIDTH - 2 * NUMBER_WIDTH;
        let scale = format!("{first_n:<NUMBER_WIDTH$}{:^middle$}{last_n:>NUMBER_WIDTH$}", "n");
        lines.push(vec![faint(format!("{:margin$} ╰{}", "", "─".repeat(WIDTH))).kind(CellKind::Drawing)]);
        lines.push(vec![faint(format!("{:margin$}  {scale}", ""))]);
        lines
    }
}
