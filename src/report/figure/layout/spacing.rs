//! From sites to points: how far apart nodes must stand for their sizes, their labels and their outlines.

use rustc_hash::FxHashMap;

use super::outlines::{Fence, MARGIN, margins};
use super::route::MOST_NODES;
use super::ways::Wish;
use crate::report::figure::drawing::Node;
use crate::report::figure::geometry::{Point, Size, point};
use crate::report::figure::lettering::LINE;

/// From a column to the next, and from a row to the next, at least.
const PITCH: Size = Size { width: 62.0, height: 56.0 };
/// Between two nodes' borders, and what an edge needs besides its label.
const GAP: f64 = 30.0;
const ROUND_A_LABEL: f64 = 20.0;
/// The text of a page of A4.
const PAGE_WIDTH: f64 = 500.0;

pub struct Spacing<'a> {
    nodes: &'a [Node],
    fences: &'a [Fence],
    /// The label between two nodes, the lesser first.
    labels: FxHashMap<[usize; 2], Size>,
}

/// Two nodes must be so far apart along an axis.
struct Need {
    /// Their lines of the lattice, in half steps.
    first: usize,
    last: usize,
    length: f64,
}

fn half_steps(position: f64) -> usize {
    (2.0 * position).round() as usize
}

/// Where each line of the lattice lies. What is lacking between two lines is shared by the gaps between them.
fn positions(lines: usize, pitch: f64, mut needs: Vec<Need>) -> Vec<f64> {
    let mut gaps = vec![pitch / 2.0; lines];
    needs.sort_by_key(|need| need.last - need.first);
    for Need { first, last, length } in needs {
        let lack = length - gaps[first..last].iter().sum::<f64>();
        for gap in &mut gaps[first..last] {
            *gap += lack.max(0.0) / (last - first) as f64;
        }
    }
    gaps.iter().scan(0.0, |sum, gap| Some(std::mem::replace(sum, *sum + gap))).collect()
}

impl<'a> Spacing<'a> {
    pub fn new(nodes: &'a [Node], wishes: &[Wish], fences: &'a [Fence]) -> Self {
        let mut labels = FxHashMap::<_, Size>::default();
        for wish in wishes.iter().filter(|wish| wish.from != wish.to) {
            let size = labels.entry([wish.from.min(wish.to), wish.from.max(wish.to)]).or_default();
            *size = size.covering(wish.label.unwrap_or_default());
        }
        Self { nodes, fences, labels }
    }

    /// From centre to centre, if two nodes stand side by side, and if one stands over the other.
    fn room(&self, one: usize, other: usize) -> Size {
        let label = self.labels.get(&[one.min(other), one.max(other)]).copied().unwrap_or_default();
        let [first, second] = [one, other].map(|node| self.nodes[node].size);
        Size {
            width: (first.width + second.width) / 2.0 + GAP.max(label.width + ROUND_A_LABEL),
            height: (first.height + second.height) / 2.0 + GAP.max(label.height + ROUND_A_LABEL),
        }
    }

    /// How many columns fit a page.
    pub fn columns(&self) -> usize {
        let widths = self.labels.keys().map(|&[one, other]| self.room(one, other).width);
        let usual = widths.sum::<f64>() / self.labels.len().max(1) as f64;
        (PAGE_WIDTH / usual.max(PITCH.width)) as usize
    }

    /// Rows and columns stay in line, and each gap is as wide as it must be.
    pub fn on_lattice(&self, sites: &[Point]) -> Vec<Point> {
        if sites.len() > MOST_NODES {
            let node = self.nodes.iter().fold(Size::default(), |all, node| all.covering(node.size));
            let label = self.labels.values().fold(Size::default(), |all, &label| all.covering(label));
            let pitch = point(node.width + label.width + GAP, node.height + label.height + GAP);
            return sites.iter().map(|site| point(site.x * pitch.x, site.y * pitch.y)).collect();
        }
        let [mut across, mut down] = [Vec::new(), Vec::new()];
        for (one, from) in sites.iter().enumerate() {
            for (other, to) in sites.iter().enumerate() {
                let room = self.room(one, other);
                let [leaving, entering] =
                    [margins(self.fences, one, other), margins(self.fences, other, one)];
                let is_bound =
                    leaving + entering > 0.0 || self.labels.contains_key(&[one.min(other), one.max(other)]);
                let step = *to - *from;
                if step.x >= 1.0 && (is_bound || step.y.abs() < 1.0) {
                    let length = room.width + MARGIN * (leaving + entering);
                    across.push(Need { first: half_steps(from.x), last: half_steps(to.x), length });
                }
                if step.y >= 1.0 && (is_bound || step.x.abs() < 1.0) {
                    let length = room.height + MARGIN * leaving + LINE * entering;
                    down.push(Need { first: half_steps(from.y), last: half_steps(to.y), length });
                }
            }
        }
        let lines = |part: fn(&Point) -> f64| 1 + half_steps(sites.iter().map(part).fold(0.0, f64::max));
        let xs = positions(lines(|site| site.x), PITCH.width, across);
        let ys = positions(lines(|site| site.y), PITCH.height, down);
        sites.iter().map(|site| point(xs[half_steps(site.x)], ys[half_steps(site.y)])).collect()
    }

    /// The same shape, just large enough.
    pub fn to_scale(&self, sites: &[Point]) -> Vec<Point> {
        /// Sites that are nearer are taken to be this far apart.
        const NEAREST: f64 = 0.02;
        let mut scale: f64 = 0.0;
        for (one, from) in sites.iter().enumerate() {
            for (other, to) in sites[..one].iter().enumerate() {
                let room = self.room(one, other);
                let step = point((to.x - from.x) / room.width, (to.y - from.y) / room.height);
                scale = scale.max(1.0 / step.length().max(NEAREST / room.width));
            }
        }
        sites.iter().map(|&site| site * scale).collect()
    }
}
