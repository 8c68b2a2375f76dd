//! Shares a spine's arcs between its two sides, and nests them there.

use crate::panes::diagram::Shape;
use crate::panes::diagram::place::Placement;

/// What a choice of sides pays. An arc would rather go back below the spine and forward above it.
const CROSSING: usize = 12;
const LANE: usize = 3;
const EXTRA_PORT: usize = 4;
const UNUSUAL_SIDE: usize = 1;
/// The lines that the least box holds on one side. A loop counts as two.
const PORTS: usize = 2;
/// A line that joins others has its label on its upright, beside its neighbours'.
pub const WIDEST_UPRIGHT_LABEL: usize = 3;

/// Arcs that come to one state from one direction, on one line.
pub struct Bundle {
    pub links: Vec<usize>,
    pub is_below: bool,
    /// The columns of the spine where it has an upright, in order.
    pub pins: Vec<usize>,
    /// From 0, nearest the spine.
    pub lane: usize,
}

impl Bundle {
    pub fn first(&self) -> usize {
        self.pins[0]
    }

    pub fn last(&self) -> usize {
        self.pins[self.pins.len() - 1]
    }

    fn overlaps(&self, other: &Self) -> bool {
        self.is_below == other.is_below && self.first() < other.last() && other.first() < self.last()
    }

    /// By the uprights of a bundle further out.
    fn crossings(&self, outer: &Self) -> usize {
        outer.pins.iter().filter(|&&pin| self.first() < pin && pin < self.last()).count()
    }
}

/// A side for each arc and each loop.
pub struct Sides<'a> {
    shape: &'a Shape,
    placement: &'a Placement,
    arcs: &'a [usize],
    /// By link.
    pub is_below: Vec<bool>,
}

impl<'a> Sides<'a> {
    /// The best that moving one arc at a time finds, or all those to one state, or to every other state.
    pub fn best(shape: &'a Shape, placement: &'a Placement, arcs: &'a [usize]) -> Self {
        let links = &shape.links;
        let loops = (0..links.len()).filter(|&link| links[link].from == links[link].to);
        let singles = arcs.iter().copied().chain(loops).map(|link| vec![link]);
        let arriving = |node| arcs.iter().copied().filter(|&arc| links[arc].to == node).collect::<Vec<_>>();
        let groups = (0..placement.len()).map(arriving).filter(|group| group.len() > 1);
        let moves: Vec<Vec<usize>> = groups.chain(singles).collect();
        let improved = |is_below: Vec<bool>| {
            let mut sides = Self { shape, placement, arcs, is_below };
            sides.improve(&moves);
            sides
        };
        let usual =
            improved(links.iter().map(|link| placement[link.to].x < placement[link.from].x).collect());
        let is_even = |node: usize| placement[node].x.is_multiple_of(2);
        let alternating =
            improved(links.iter().map(|link| link.from != link.to && is_even(link.to)).collect());
        if alternating.cost() < usual.cost() { alternating } else { usual }
    }

    fn improve(&mut self, moves: &[Vec<usize>]) {
        let mut least = self.cost();
        loop {
            let before = least;
            for links in moves {
                self.flip(links);
                let cost = self.cost();
                if cost < least {
                    least = cost;
                } else {
                    self.flip(links);
                }
            }
            if least == before {
                return;
            }
        }
    }

    fn flip(&mut self, links: &[usize]) {
        for &link in links {
            self.is_below[link] = !self.is_below[link];
        }
    }

    fn goes_back(&self, link: usize) -> bool {
        let link = self.shape.links[link];
        self.placement[link.to].x < self.placement[link.from].x
    }

    fn may_join(&self, one: usize, other: usize) -> bool {
        let links = &self.shape.links;
        let kind =
            |arc: usize| (links[arc].to, links[arc].is_dashed, self.goes_back(arc), self.is_below[arc]);
        links[one].to == links[other].to
            && kind(one) == kind(other)
            && !self.shape.undirected
            && links[one].label.width.max(links[other].label.width) <= WIDEST_UPRIGHT_LABEL
    }

    /// The shorter come first, and lie further in.
    pub fn bundles(&self) -> Vec<Bundle> {
        let mut bundles: Vec<Bundle> = Vec::new();
        for &arc in self.arcs {
            let link = self.shape.links[arc];
            let [source, target] = [link.from, link.to].map(|node| self.placement[node].x);
            if let Some(bundle) = bundles.iter_mut().find(|bundle| self.may_join(bundle.links[0], arc)) {
                bundle.links.push(arc);
                bundle.pins.insert(bundle.pins.partition_point(|&pin| pin < source), source);
            } else {
                let pins = vec![source.min(target), source.max(target)];
                bundles.push(Bundle { links: vec![arc], is_below: self.is_below[arc], pins, lane: 0 });
            }
        }
        bundles.sort_by_key(|bundle| bundle.last() - bundle.first());
        for index in 0..bundles.len() {
            let outer = &bundles[index];
            // A crossing right beside a corner would look like part of it.
            let lane_past = |inner: &Bundle| inner.lane + 1 + usize::from(inner.crossings(outer) > 0);
            let inner = bundles[..index].iter().filter(|inner| inner.overlaps(outer));
            bundles[index].lane = inner.map(lane_past).max().unwrap_or(0);
        }
        bundles
    }

    fn cost(&self) -> usize {
        let bundles = self.bundles();
        let mut ports = vec![[0_usize; 2]; self.placement.len()];
        let mut lanes = [0; 2];
        for bundle in &bundles {
            let side = usize::from(bundle.is_below);
            lanes[side] = lanes[side].max(bundle.lane + 1);
            for &pin in &bundle.pins {
                ports[pin][side] += 1;
            }
        }
        let links = self.shape.links.iter().zip(&self.is_below);
        for (link, &is_below) in links.filter(|(link, _)| link.from == link.to) {
            ports[self.placement[link.from].x][usize::from(is_below)] += PORTS;
        }
        let unusual = (0..self.is_below.len()).filter(|&link| self.is_below[link] != self.goes_back(link));
        CROSSING * crossings(&bundles)
            + LANE * (lanes[0] + lanes[1])
            + EXTRA_PORT * ports.iter().flatten().map(|count| count.saturating_sub(PORTS)).sum::<usize>()
            + UNUSUAL_SIDE * unusual.count()
    }
}

pub fn crossings(bundles: &[Bundle]) -> usize {
    let by = |(index, outer): (usize, &Bundle)| -> usize {
        bundles[..index]
            .iter()
            .filter(|inner| inner.overlaps(outer))
            .map(|inner| inner.crossings(outer))
            .sum()
    };
    bundles.iter().enumerate().map(by).sum()
}
