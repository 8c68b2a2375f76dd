//! Lines are routed one by one, so an early one may stand in a later one's way for no gain. Here the two are
//! taken up, and routed again in the other order.

use std::collections::BTreeMap;

use super::{Laid, Route, Router, Use};
use crate::model::sorted_set;
use crate::panes::geometry::{Bounds, Point};

/// No further pair is tried after this effort.
const MOST_EFFORT: usize = 15_000;

/// Two routes that cross. Edges that have merged cross a line at one cell, and each is a crossing.
#[derive(Clone, Copy)]
struct Crossing {
    cell: Point,
    routes: [usize; 2],
}

/// The grid before any line but the loops.
pub struct Bare {
    cells: Vec<Use>,
    labels: Option<Vec<Bounds>>,
}

/// Wherever one route goes straight across and another straight up or down.
fn crossings(routes: &[Route]) -> Vec<Crossing> {
    let runs =
        || (0..routes.len()).flat_map(|index| routes[index].path.windows(3).map(move |run| (index, run)));
    let mut upright: BTreeMap<Point, Vec<usize>> = BTreeMap::new();
    for (index, run) in runs().filter(|(_, run)| run[0].x == run[2].x) {
        upright.entry(run[1]).or_default().push(index);
    }
    let mut crossings = Vec::new();
    for (level, run) in runs().filter(|(_, run)| run[0].y == run[2].y) {
        for &other in upright.get(&run[1]).into_iter().flatten() {
            crossings.push(Crossing { cell: run[1], routes: [level.min(other), level.max(other)] });
        }
    }
    crossings
}

/// How many crossings some routes have.
#[derive(Clone, Copy, Debug, Default)]
pub struct Crossings {
    /// The cells at which two lines cross. Edges that have merged are one line.
    pub drawn: usize,
    /// With each of the merged edges counted.
    pub by_edge: usize,
}

impl Crossings {
    pub fn of(routes: &[Route]) -> Self {
        let all = crossings(routes);
        Self { drawn: sorted_set(all.iter().map(|crossing| crossing.cell)).len(), by_edge: all.len() }
    }
}

impl Router<'_> {
    /// To be taken before the first line is routed.
    pub fn bare(&self) -> Bare {
        Bare { cells: self.cells.clone(), labels: self.labels.clone() }
    }

    /// Of all its lines.
    pub fn cost(&self) -> usize {
        let lines: u32 = self.laid.iter().map(|laid| laid.cost).sum();
        lines as usize + self.crossing_cost as usize * crossings(&self.routes).len()
    }

    pub fn untangle(&mut self, bare: &Bare) {
        let mut tried = Vec::new();
        let deadline = self.effort + MOST_EFFORT;
        while self.effort < deadline {
            let is_untried = |pair: &[usize; 2]| {
                !tried.contains(pair) && pair.iter().all(|&index| self.routes[index].name_width.is_none())
            };
            let mut pairs = crossings(&self.routes).into_iter().map(|crossing| crossing.routes);
            let Some(pair) = pairs.find(is_untried) else { return };
            tried.push(pair);
            self.retry(pair, bare);
        }
    }

    /// Keeps the new routes only if they are better.
    fn retry(&mut self, pair: [usize; 2], bare: &Bare) {
        let cost = self.cost();
        let routes = self.routes.clone();
        let laid = self.laid.clone();
        // The lines that have joined them go with them.
        let mut taken_up = Vec::new();
        for line in &laid {
            if pair.contains(&line.index) || line.trunk.is_some_and(|trunk| taken_up.contains(&trunk)) {
                taken_up.push(line.index);
            }
        }
        self.lay_anew(bare, laid.iter().filter(|line| !taken_up.contains(&line.index)).cloned());
        if let Some(later) = taken_up.iter().rposition(|index| pair.contains(index)) {
            taken_up[..=later].rotate_right(1);
        }
        if !taken_up.into_iter().all(|index| self.connect(index, false)) || self.cost() > cost {
            self.routes = routes;
            self.lay_anew(bare, laid);
        }
    }

    fn lay_anew(&mut self, bare: &Bare, lines: impl IntoIterator<Item = Laid>) {
        self.cells.clone_from(&bare.cells);
        self.labels.clone_from(&bare.labels);
        self.laid.clear();
        for line in lines {
            self.lay(line);
        }
    }
}
